"""One laytime for the legs of a ship, and what undoing needs.

Each step is safe to repeat, since MariaDB commits as it goes.
"""

import sqlalchemy as sa
from alembic import op

from berthplan.db.types import TABLE_OPTIONS, Instant
from berthplan.migrations.versions.r0003_views import HOURS_BETWEEN, LATEST_RUN
from berthplan.migrations.versions.r0006_views import PLUS_HOURS, TO_THE_CENT

revision = "0010"
down_revision = "0009"

Name, Word = sa.String(190), sa.String(20)

DIGITS = {
    # SQLite has no regular expressions, so it looks at each of an IMO number's 20 characters.
    "sqlite": " || ".join(
        f"CASE WHEN substr({{imo}}, {n}, 1) GLOB '[0-9]' THEN substr({{imo}}, {n}, 1) ELSE '' END"
        for n in range(1, 21)
    ),
    "postgresql": "regexp_replace(coalesce({imo}, ''), '[^0-9]', '', 'g')",
    "mariadb": "regexp_replace(coalesce({imo}, ''), '[^0-9]', '')",
}


def upgrade() -> None:
    present = {column["name"] for column in sa.inspect(op.get_bind()).get_columns("runs")}
    if "restores_revision" not in present:
        op.add_column("runs", sa.Column("restores_revision", sa.Integer))
    op.create_index("ix_vessel_calls_follows", "vessel_calls", ["follows"], if_not_exists=True)
    op.create_table(
        "edit_marks",
        sa.Column("edit_id", sa.Integer, nullable=False),
        sa.Column("call_id", Name, nullable=False),
        sa.Column("field", Word, nullable=False),
        sa.Column("origin", Word),
        sa.Column("value", sa.Text),
        sa.Column("marked_at", Instant),
        sa.PrimaryKeyConstraint("edit_id", "call_id", "field", name="pk_edit_marks"),
        if_not_exists=True,
        **TABLE_OPTIONS,
    )
    _replace_demurrage()


def _replace_demurrage() -> None:
    connection = op.get_bind()
    dialect = connection.dialect.name.replace("mysql", "mariadb")
    if dialect != "sqlite":
        # Replacing a view keeps its grants, and the views that are built on it.
        op.execute(f"CREATE OR REPLACE VIEW demurrage AS {demurrage(dialect)}")
        return
    op.execute("DROP VIEW IF EXISTS demurrage")
    op.execute(f"CREATE VIEW demurrage AS {demurrage(dialect)}")


def _links(dialect: str) -> str:
    """The calls that follow another leg of the same hull, on the same terms."""
    hull, hull_ahead = (DIGITS[dialect].format(imo=imo) for imo in ("c.imo", "ahead.imo"))
    same_terms = " AND ".join(
        f"coalesce(c.{term}, 0) = coalesce(ahead.{term}, 0)"
        for term in ("despatch_per_day", "laytime_hours", "laytime_tpd", "turn_hours")
    )
    ends_apart = HOURS_BETWEEN[dialect].format(
        first="c.laytime_ends_at", last="ahead.laytime_ends_at"
    )
    # Comparing with '' keeps every database on the index, past the calls that follow none.
    return f"""
        SELECT call_id, follows FROM (
            SELECT c.call_id, c.follows, c.vessel_name, ahead.vessel_name AS name_ahead,
                {hull} AS hull, {hull_ahead} AS hull_ahead
            FROM vessel_calls c JOIN vessel_calls ahead ON ahead.call_id = c.follows
            WHERE c.follows > '' AND c.follows <> c.call_id
                AND NOT c.cancelled AND NOT ahead.cancelled
                AND c.demurrage_per_day = ahead.demurrage_per_day AND {same_terms}
                AND (coalesce(c.laytime_ends_at, ahead.laytime_ends_at) IS NULL OR {ends_apart} = 0)
        ) pairs
        WHERE CASE WHEN replace(hull, '0', '') <> '' THEN hull = hull_ahead
            ELSE replace(hull_ahead, '0', '') = '' AND vessel_name = name_ahead END"""


def _legs(dialect: str) -> str:
    """Each leg that shares a laytime. The walk starts at first legs, so it enters no circle."""
    eta = "julianday(c.eta)" if dialect == "sqlite" else "c.eta"
    call_id = 'c.call_id COLLATE "C"' if dialect == "postgresql" else "c.call_id"
    return f"""
        WITH RECURSIVE links AS ({_links(dialect)}),
        chains AS (
            SELECT DISTINCT follows AS call_id, follows AS first_id, 0 AS legs_before FROM links
            WHERE follows NOT IN (SELECT call_id FROM links)
            UNION ALL
            SELECT links.call_id, chains.first_id, chains.legs_before + 1
            FROM chains JOIN links ON links.follows = chains.call_id
        )
        SELECT c.call_id, first_id, sum(c.tonnes) OVER (PARTITION BY first_id) AS tonnes,
            row_number() OVER (PARTITION BY first_id
                ORDER BY legs_before DESC, {eta} DESC, {call_id} DESC) AS place_from_last
        FROM chains JOIN vessel_calls c ON c.call_id = chains.call_id"""


def demurrage(dialect: str) -> str:
    """The same sum as daemon/planning/laytime.py. `f` is the first leg, or else the call itself."""
    over = HOURS_BETWEEN[dialect].format(first="counts_from", last="work_ends_at") + " - allowed"
    rate = f"CASE WHEN {over} > 0 THEN demurrage_per_day ELSE despatch_per_day END"
    ends_at = PLUS_HOURS[dialect].format(time="counts_from", hours="allowed")
    # A vessel has come by the time it berths, whatever its other times say.
    began_at = """CASE WHEN legs.call_id IS NULL
        THEN coalesce(s.began_at, s.berth_at, t.berth_at, c.berthed_at) ELSE f.berthed_at END"""
    reported, due = (
        HOURS_BETWEEN[dialect].format(first=time, last=began_at)
        for time in ("f.arrived_at", "f.eta")
    )
    arrival = f"""CASE WHEN f.arrived_at IS NOT NULL AND coalesce({reported}, 0) >= 0
        THEN f.arrived_at WHEN {due} < 0 THEN {began_at} ELSE f.eta END"""
    tonnes = "nullif(coalesce(legs.tonnes, c.tonnes), 0)"
    laytime = f"coalesce(c.laytime_hours, 24 * {tonnes} / c.laytime_tpd)"
    return f"""
        SELECT call_id, vessel_name, {ends_at} AS laytime_ends_at, work_ends_at,
            {TO_THE_CENT[dialect].format(f"({over}) / 24 * {rate} + 0")} AS amount
        FROM (
            SELECT c.call_id, c.vessel_name, c.demurrage_per_day,
                coalesce(c.despatch_per_day, 0) AS despatch_per_day,
                coalesce(c.laytime_ends_at, f.nor_at, {arrival}) AS counts_from,
                CASE WHEN c.laytime_ends_at IS NULL THEN coalesce(c.turn_hours, 0) + {laytime}
                    ELSE 0 END AS allowed,
                coalesce(s.work_ends_at, s.depart_at, t.work_ends_at, t.depart_at, c.departed_at)
                    AS work_ends_at
            FROM vessel_calls c
                LEFT JOIN ({_legs(dialect)}) legs ON legs.call_id = c.call_id
                LEFT JOIN vessel_calls f ON f.call_id = coalesce(legs.first_id, c.call_id)
                LEFT JOIN commitments s ON s.call_id = c.call_id AND s.standing = 1
                LEFT JOIN run_tentative t ON t.call_id = c.call_id AND t.run_id = {LATEST_RUN}
            WHERE c.demurrage_per_day >= coalesce(c.despatch_per_day, 0)
                AND coalesce(legs.place_from_last, 1) = 1
        ) terms WHERE allowed <= 87600 AND {over} IS NOT NULL"""
