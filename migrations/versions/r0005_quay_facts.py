"""Reports of arrival and progress, unloaders, weather, movement rules, laytime and stocks.

Operators' own columns, indexes, triggers, views and grants stay. Each step looks before it acts,
since MariaDB commits as it goes and an upgrade may be cut short.
"""

import re
from collections.abc import Callable
from datetime import timedelta
from typing import Any

import sqlalchemy as sa
from alembic import op

from berthplan.db.backends import sqlite_tables
from berthplan.db.types import TABLE_OPTIONS, Instant, LongText, WallTime

revision = "0005"
down_revision = "0004"

Name, Word = sa.String(190), sa.String(20)

STAY: dict[str, Any] = {
    "unloaders": sa.Integer,
    "unloaders_lost": sa.Integer,
    "work_hours": sa.Double,
    "work_done": sa.Double,
    **dict.fromkeys(("work_ends_at", "began_at", "missed_at"), Instant),
}
CALL_TIMES = ("arrived_at", "ready_at", "shifted_at", "tonnes_left_at", "nor_at", "laytime_ends_at")
CALL_SIZES = ("sailing_draft_m", "laytime_hours", "laytime_tpd")
CALL_AMOUNTS = ("tonnes_left", "demurrage_per_day", "despatch_per_day", "turn_hours")
CALL_COUNTS = ("min_unloaders", "max_unloaders")
COLUMNS: dict[str, dict[str, Any]] = {
    "quays": {"unloaders": sa.Integer, "unloader_rate_tph": sa.Double},
    "quay_cargoes": {"unloader_rate_tph": sa.Double},
    "vessel_calls": {
        "on_hold": sa.Boolean,
        "follows": Name,
        **dict.fromkeys(CALL_TIMES, Instant),
        **dict.fromkeys(CALL_SIZES + CALL_AMOUNTS, sa.Double),
        **dict.fromkeys(CALL_COUNTS, sa.Integer),
    },
    "closures": {"kind": Word, "unloaders_out": sa.Integer},
    "runs": {"live_since": Instant},
    "commitments": {**STAY, "was_delayed": sa.SmallInteger},
    "run_tentative": STAY,
}
DEFAULTS: dict[str, Any] = {"on_hold": sa.false(), "kind": "closed"}
# The columns that name a quay, and whether their row is deleted with it.
QUAY_KEYS = (
    ("quay_cargoes", "quay", "CASCADE"),
    ("closures", "quay", "CASCADE"),
    ("call_quays", "quay", None),
    ("vessel_calls", "berthed_quay", None),
    ("vessel_calls", "pinned_quay", None),
)


def upgrade() -> None:
    for table, columns in COLUMNS.items():
        present = {column["name"] for column in _inspect().get_columns(table)}
        for name, kind in columns.items():
            if name not in present:
                op.add_column(table, sa.Column(name, kind, server_default=DEFAULTS.get(name)))
    for column in ("eta", "departed_at"):
        op.create_index(f"ix_vessel_calls_{column}", "vessel_calls", [column], if_not_exists=True)
    _create_tables()
    _allow_closing_the_port()
    _allow_renaming_quays()
    _add_checks("quays", _positive("unloaders", "unloader_rate_tph"))
    _add_checks("quay_cargoes", _positive("unloader_rate_tph"))
    _add_checks(
        "vessel_calls",
        {"on_hold_is_true_or_false": "on_hold IN (TRUE, FALSE)"}
        | _positive(*CALL_COUNTS, *CALL_SIZES)
        | _not_negative(*CALL_AMOUNTS)
        | _finite(*CALL_TIMES),
    )
    _add_checks(
        "closures",
        {"kind_is_known": "kind IN ('closed', 'no_movement', 'no_work')"}
        | _positive("unloaders_out"),
    )
    _store_earlier_holds()


def _create_tables() -> None:
    _create(
        "movement_rules",
        ["name"],
        sa.Column("name", Name),
        sa.Column("applies_to", Word, server_default="both"),
        sa.Column("quay", Name),
        sa.Column("min_loa_m", sa.Double),
        sa.Column("min_draft_m", sa.Double),
        sa.Column("from_time", Word),
        sa.Column("to_time", Word),
        sa.Column("spacing_minutes", sa.Double),
        sa.ForeignKeyConstraint(
            ["quay"],
            ["quays.name"],
            "fk_movement_rules_quay",
            onupdate="CASCADE",
            ondelete="CASCADE",
        ),
        checks={"applies_to_is_known": "applies_to IN ('berthing', 'sailing', 'both')"}
        | _not_negative("min_loa_m", "min_draft_m", "spacing_minutes"),
    )
    _create(
        "stocks",
        ["cargo"],
        sa.Column("cargo", Name),
        *_required(tonnes=sa.Double, counted_at=Instant, use_tpd=sa.Double),
        sa.Column("minimum_tonnes", sa.Double),
        sa.Column("shortage_cost_per_day", sa.Double),
        checks=_not_negative("tonnes", "use_tpd", "minimum_tonnes", "shortage_cost_per_day")
        | _finite("counted_at"),
    )
    _create(
        "run_holds",
        ["run_id", "call_id"],
        *_required(run_id=sa.Integer, call_id=Name, vessel_name=sa.Text, quay=Name),
        *_required(from_m=sa.Double, to_m=sa.Double, berth_at=Instant, depart_at=Instant),
        *_required(berth_at_local=WallTime, depart_at_local=WallTime, eta=Instant),
        *_required(weight=sa.Double, basis=Word, terms=sa.Text, why=LongText),
        *(sa.Column(name, kind) for name, kind in STAY.items()),
        sa.ForeignKeyConstraint(["run_id"], ["runs.run_id"], "fk_run_holds_run_id"),
        checks={"stay_is_not_empty": "to_m > from_m AND depart_at > berth_at"},
    )
    _create(
        "run_stocks",
        ["run_id", "cargo"],
        *_required(run_id=sa.Integer, cargo=Name, minimum_tonnes=sa.Double),
        sa.Column("days_of_cover", sa.Double),
        *_required(lowest_tonnes=sa.Double, lowest_at=Instant),
        sa.Column("short_from", Instant),
        *_required(levels=LongText),
        sa.ForeignKeyConstraint(["run_id"], ["runs.run_id"], "fk_run_stocks_run_id"),
        checks={},
    )


def _allow_closing_the_port() -> None:
    if _dialect() == "sqlite":
        _edit_sqlite("closures", lambda sql: re.sub(r"(\squay \S+) NOT NULL", r"\1", sql, count=1))
    else:
        op.alter_column("closures", "quay", existing_type=Name, nullable=True)


def _allow_renaming_quays() -> None:
    if _dialect() == "sqlite":
        key = r"REFERENCES quays \(name\)( ON DELETE CASCADE)?"
        for table in {table for table, _, _ in QUAY_KEYS}:
            _edit_sqlite(table, lambda sql: re.sub(key, r"\g<0> ON UPDATE CASCADE", sql))
        return
    if _dialect() == "mariadb":
        # It allows no check on a column that cascades. A trigger takes over: see db/triggers.py.
        check = "vessel_calls_pinned_from_m_needs_pinned_quay"
        op.execute(f"ALTER TABLE vessel_calls DROP CONSTRAINT IF EXISTS {check}")
    for table, column, on_delete in QUAY_KEYS:
        name = f"fk_{table}_{column}"
        if name in {key["name"] for key in _inspect().get_foreign_keys(table)}:
            op.drop_constraint(name, table, type_="foreignkey")
        op.create_foreign_key(
            name, table, "quays", [column], ["name"], onupdate="CASCADE", ondelete=on_delete
        )


def _store_earlier_holds() -> None:
    """So that an earlier run's chart still shows the quay that it held for a vessel."""
    connection = op.get_bind()
    if connection.scalar(sa.text("SELECT count(*) FROM run_holds")):
        return
    query = sa.text(
        """
        SELECT h.*, r.planned_at, r.day_ends_at, c.berthed_at, c.eta
        FROM run_unplanned u
            JOIN run_carry_over h ON h.run_id = u.run_id AND h.call_id = u.call_id
            JOIN runs r ON r.run_id = u.run_id
            LEFT JOIN vessel_calls c ON c.call_id = u.call_id
        WHERE h.state = 'alongside' AND h.to_m > h.from_m"""
    ).columns(**dict.fromkeys(("planned_at", "day_ends_at", "berthed_at", "eta"), Instant))
    holds = sa.Table("run_holds", sa.MetaData(), autoload_with=connection)
    for name in ("berth_at", "depart_at", "eta", "berth_at_local", "depart_at_local"):
        holds.c[name].type = WallTime() if name.endswith("_local") else Instant()
    for row in connection.execute(query).all():
        is_time = isinstance(row.berthed_at, type(row.planned_at))
        berth_at = min(row.berthed_at, row.planned_at) if is_time else row.planned_at
        depart_at = row.day_ends_at + timedelta(hours=row.remaining_hours or 0)
        kept = ("run_id", "call_id", "vessel_name", "quay", "from_m", "to_m")
        values = {name: getattr(row, name) for name in kept}
        values |= dict.fromkeys(("berth_at", "berth_at_local"), berth_at)
        values |= dict.fromkeys(("depart_at", "depart_at_local"), depart_at)
        values["eta"] = row.eta if isinstance(row.eta, type(berth_at)) else berth_at
        if depart_at > berth_at:
            insert = holds.insert().values(weight=1, basis="reported", terms="", why="")
            connection.execute(insert, values)


def _create(table: str, key: list[str], *parts: Any, checks: dict[str, str]) -> None:
    op.create_table(
        table,
        *parts,
        sa.PrimaryKeyConstraint(*key, name=f"pk_{table}"),
        *(sa.CheckConstraint(test, f"{table}_{name}") for name, test in checks.items()),
        if_not_exists=True,
        **TABLE_OPTIONS,
    )


def _add_checks(table: str, checks: dict[str, str]) -> None:
    present = {check["name"] for check in _inspect().get_check_constraints(table)}
    clauses = [
        f"CONSTRAINT {table}_{name} CHECK ({test})"
        for name, test in checks.items()
        if f"{table}_{name}" not in present
    ]
    if clauses and _dialect() == "sqlite":
        added = "".join(f", \n\t{clause}" for clause in clauses)
        _edit_sqlite(table, lambda sql: _with_items(sql, added))
    elif clauses:
        op.execute(f"ALTER TABLE {table} {', '.join(f'ADD {clause}' for clause in clauses)}")


def _with_items(sql: str, added: str) -> str:
    head, items, tail = sqlite_tables.parse(sql)
    last = items[-1] if "--" in items[-1] else items[-1].rstrip()
    return f"{head}{','.join([*items[:-1], last])}{added}\n{tail}"


def _edit_sqlite(table: str, edit: Callable[[str], str]) -> None:
    """In defensive mode, as on a Mac, SQLite does not let a table's text be edited in place."""
    sql = sqlite_tables.stored_sql(op.get_bind(), "table", table)
    if edit(sql) != sql:
        # The new checks are of new columns, and an old row is not ours to refuse.
        sqlite_tables.rebuild(op.get_bind(), table, edit(sql), check_rows=False)


def _required(**types: Any) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False) for name, kind in types.items()]


def _positive(*columns: str) -> dict[str, str]:
    return {f"{name}_is_a_positive_number": f"{name} > 0 AND {name} < 1e15" for name in columns}


def _not_negative(*columns: str) -> dict[str, str]:
    return {f"{name}_is_a_number_from_0": f"{name} >= 0 AND {name} < 1e15" for name in columns}


def _finite(*columns: str) -> dict[str, str]:
    between = "BETWEEN '0001-01-02 00:00+00' AND '9999-12-31 23:59:59+00'"
    checks = {f"{name}_is_finite": f"{name} {between}" for name in columns}
    return checks if _dialect() == "postgresql" else {}


def _inspect() -> sa.Inspector:
    return sa.inspect(op.get_bind())


def _dialect() -> str:
    return op.get_bind().dialect.name.replace("mysql", "mariadb")
