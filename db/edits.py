"""Changing single rows of the input tables, and the log of such changes."""

import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass
from datetime import UTC, datetime
from typing import Any, Literal

import sqlalchemy as sa

from . import tables as t
from .batches import batches, rows_by_call
from .plans import tentative_stays
from .records import Stay
from .rows import as_text, values_for
from .runs import latest_run
from .tables.people import edit_counter, edit_log
from .types import Instant

Table = Literal[
    "vessel_calls",
    "closures",
    "stocks",
    "quays",
    "quay_cargoes",
    "movement_rules",
    "tides",
    "vessels",
]
Values = dict[str, Any]

# Stands for a key that is made of a row's own values: a quay and a cargo, or a tide's time.
ROW_ID = "row_id"
KEYS: dict[str, str] = {
    "vessel_calls": "call_id",
    "closures": "closure_id",
    "stocks": "cargo",
    "quays": "name",
    "quay_cargoes": ROW_ID,
    "movement_rules": "name",
    "tides": ROW_ID,
    "vessels": "vessel_id",
}
# The database numbers the rows of these.
NUMBERED = ("closures", "vessels")
# Nobody types the key of a new row of these.
SELF_KEYED = (*NUMBERED, "quay_cargoes", "tides")
# The `table_name` of a release in the log.
RELEASES = "release_requests"


@dataclass(frozen=True)
class LoggedChange:
    """What happened to one field. `None` is an empty value."""

    table_name: str
    row_key: str
    call_id: str | None
    field: str
    old_value: str | None
    new_value: str | None


@dataclass(frozen=True)
class LoggedEdit:
    edit_id: int
    edited_at: datetime
    user_name: str
    undoes: int | None
    changes: Sequence[LoggedChange]


def field_types(table: Table) -> dict[str, type]:
    """A call's rows of `call_quays` count as one more field of it, `quays`."""
    types: dict[str, type] = {
        column.name: datetime if isinstance(column.type, Instant) else column.type.python_type
        for column in _table(table).c
    }
    types.setdefault(KEYS[table], str)
    return types | {"quays": dict} if table == "vessel_calls" else types


def required_fields(table: Table) -> list[str]:
    """Those that have no default, and may not be empty."""
    columns = (column for column in _table(table).c if column.name != KEYS[table])
    return [column.name for column in columns if not (column.nullable or column.server_default)]


def begin_edit(connection: sa.Connection) -> int:
    """A number for the edit. Other edits wait until the transaction ends."""
    last = edit_counter.c.last_edit_id
    connection.execute(edit_counter.update().values(last_edit_id=last + 1))
    edit_id: int = connection.execute(sa.select(last)).scalar_one()
    return edit_id


def read_row(
    connection: sa.Connection, table: Table, key: str, *, lock: bool = False
) -> Values | None:
    query = sa.select(_table(table)).where(_is_keyed(table, key))
    row = connection.execute(query.with_for_update() if lock else query).mappings().first()
    if row is None or table != "vessel_calls":
        return None if row is None else {KEYS[table]: key, **row}
    listed = t.call_quays.c
    quays = sa.select(listed.quay, listed.handling_hours).where(listed.call_id == key)
    return {**row, "quays": dict(connection.execute(quays).all())}


def vessel_names(connection: sa.Connection, changes: Sequence[LoggedChange]) -> dict[str, str]:
    query = sa.select(t.vessel_calls.c.call_id, t.vessel_calls.c.vessel_name)
    call_ids = sorted({change.call_id for change in changes if change.call_id})
    rows = rows_by_call(connection, query, call_ids)
    return {row["call_id"]: as_text(row["vessel_name"]) for row in rows}


def current_closures(connection: sa.Connection, now: datetime) -> list[Values]:
    """Those that have not ended, or whose end cannot be read."""
    rows = connection.execute(sa.select(t.closures).order_by("starts_at", "closure_id")).mappings()
    return [
        dict(row)
        for row in rows
        if not isinstance(row["ends_at"], datetime) or row["ends_at"] > now
    ]


def all_rows(connection: sa.Connection, table: Table) -> list[Values]:
    """Of one of the small tables that describe the terminal."""
    query = sa.select(_table(table)).order_by(*_table(table).primary_key)
    return [{ROW_ID: key_of(table, row), **row} for row in connection.execute(query).mappings()]


def key_of(table: Table, row: Mapping[Any, Any]) -> str:
    if table == "tides":
        return str(row["at"].astimezone(UTC))
    if table == "quay_cargoes":
        return json.dumps([as_text(row["quay"]), as_text(row["cargo"])], ensure_ascii=False)
    return as_text(row[KEYS[table]])


def own_key_fields(table: Table) -> list[str]:
    """Those that its `ROW_ID` is made of."""
    return _table(table).primary_key.columns.keys() if KEYS[table] == ROW_ID else []


def tables_naming_quay(connection: sa.Connection, name: str) -> list[str]:
    keys = (key for table in t.metadata.sorted_tables for key in table.foreign_keys)
    columns = (key.parent for key in keys if key.references(t.quays))
    used = (
        it for it in columns if connection.execute(sa.select(it).where(it == name).limit(1)).first()
    )
    return sorted({column.table.name for column in used})


def insert_row(connection: sa.Connection, table: Table, values: Values) -> str:
    """Gives the row's key."""
    columns = {name: value for name, value in _columns(values).items() if value is not None}
    key = _insert(connection, _table(table), columns)
    if table == "vessel_calls":
        _replace_quays(connection, key, values.get("quays") or {})
    return key_of(table, values) if KEYS[table] == ROW_ID else key


def update_row(connection: sa.Connection, table: Table, key: str, values: Values) -> None:
    if columns := _columns(values):
        connection.execute(_table(table).update().where(_is_keyed(table, key)).values(columns))
    if "quays" in values:
        _replace_quays(connection, key, values["quays"] or {})


def delete_row(connection: sa.Connection, table: Table, key: str) -> None:
    connection.execute(_table(table).delete().where(_is_keyed(table, key)))


def request_release(connection: sa.Connection, call_id: str, reason: str) -> str:
    """Gives the request's key."""
    return _insert(connection, t.release_requests, {"call_id": call_id, "reason": reason})


def withdraw_release(
    connection: sa.Connection, key: str, call_id: str | None, handled_since: datetime | None = None
) -> bool:
    """Delete the request if no run has acted on it or, given a time, if one has since then."""
    request, run = t.release_requests.c, t.runs.c
    is_in_time: sa.ColumnElement[bool] = request.handled_run_id.is_(None)
    if handled_since:
        is_in_time = sa.exists().where(
            run.run_id == request.handled_run_id, run.planned_at >= handled_since
        )
    named = request.request_id == int(key), request.call_id == call_id
    return connection.execute(t.release_requests.delete().where(*named, is_in_time)).rowcount == 1


def commitment(connection: sa.Connection, call_id: str) -> Stay | None:
    stay = t.commitments.c
    query = sa.select(t.commitments).where(stay.call_id == call_id, stay.standing == 1)
    row = connection.execute(query).mappings().first()
    return Stay(**values_for(Stay, row)) if row else None


def planned_stay(connection: sa.Connection, call_id: str) -> Stay | None:
    """Its commitment, or else its tentative stay in the latest run."""
    if stay := commitment(connection, call_id):
        return stay
    run = latest_run(connection)
    stays = tentative_stays(connection, run.run_id) if run else ()
    return next((stay for stay in stays if stay.call_id == call_id), None)


def ids_alongside(connection: sa.Connection) -> list[str]:
    """The calls that are reported berthed, and not departed."""
    call = t.vessel_calls.c
    query = sa.select(call.call_id).where(call.departed_at.is_(None), call.berthed_at.is_not(None))
    return sorted(map(as_text, connection.scalars(query)))


def log_edit(connection: sa.Connection, edit: LoggedEdit) -> None:
    shared = {name: value for name, value in vars(edit).items() if name != "changes"}
    for batch in batches(edit.changes):
        connection.execute(edit_log.insert(), [shared | asdict(change) for change in batch])


def latest_edits(connection: sa.Connection, count: int) -> list[LoggedEdit]:
    ids = sa.select(edit_log.c.edit_id).distinct().order_by(edit_log.c.edit_id.desc()).limit(count)
    return [_read_edit(connection, edit_id) for edit_id in connection.scalars(ids).all()]


def last_standing_edit(connection: sa.Connection, user: str, since: datetime) -> LoggedEdit | None:
    """The user's latest edit that neither is an undoing nor has been undone."""
    entry, later = edit_log.c, edit_log.alias()
    query = sa.select(sa.func.max(entry.edit_id)).where(
        entry.edited_at >= since,
        entry.user_name == user,
        entry.undoes.is_(None),
        ~sa.exists().where(later.c.undoes == entry.edit_id),
    )
    edit_id = connection.scalar(query)
    return None if edit_id is None else _read_edit(connection, edit_id)


def who_set(
    connection: sa.Connection, table: Table, key: str, field: str, value: str | None
) -> str | None:
    """`None` if the value came by another way than an edit."""
    entry = edit_log.c
    query = sa.select(entry.user_name, entry.new_value).order_by(entry.entry_id.desc()).limit(1)
    query = query.where(entry.table_name == table, entry.row_key == key, entry.field == field)
    last = connection.execute(query).first()
    return last.user_name if last and last.new_value == value else None


def _read_edit(connection: sa.Connection, edit_id: int) -> LoggedEdit:
    query = sa.select(edit_log).where(edit_log.c.edit_id == edit_id).order_by("entry_id")
    rows = connection.execute(query).mappings().all()
    changes = [LoggedChange(**values_for(LoggedChange, row)) for row in rows]
    return LoggedEdit(**values_for(LoggedEdit, rows[0]), changes=changes)


def _insert(connection: sa.Connection, table: sa.Table, values: Values) -> str:
    key: Any = connection.execute(table.insert().values(values)).inserted_primary_key
    return str(key[0])


def _table(table: Table) -> sa.Table:
    return t.metadata.tables[table]


def _is_keyed(table: Table, key: str) -> sa.ColumnElement[bool]:
    if table == "tides":
        return _is_tide_at(key)
    if table == "quay_cargoes":
        with suppress(ValueError, TypeError, RecursionError):
            quay, cargo = (name.replace("\0", "") for name in map(str, json.loads(key)))
            return sa.and_(t.quay_cargoes.c.quay == quay, t.quay_cargoes.c.cargo == cargo)
        return sa.false()
    column = _table(table).c[KEYS[table]]
    if table not in NUMBERED:
        return column == key
    return column == int(key) if key.isdecimal() and len(key) < 10 else sa.false()


def _is_tide_at(key: str) -> sa.ColumnElement[bool]:
    with suppress(ValueError, OverflowError):
        return t.tides.c.at == datetime.fromisoformat(key).astimezone(UTC)
    return sa.false()


def _columns(values: Values) -> Values:
    return {name: value for name, value in values.items() if name not in ("quays", ROW_ID)}


def _replace_quays(connection: sa.Connection, call_id: str, quays: Mapping[str, Any]) -> None:
    connection.execute(t.call_quays.delete().where(t.call_quays.c.call_id == call_id))
    for quay, hours in quays.items():
        insert = t.call_quays.insert().values(call_id=call_id, quay=quay, handling_hours=hours)
        connection.execute(insert)
