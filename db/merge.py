"""Reading and writing the input tables for imports. Rows are dicts of column to value."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, NamedTuple

import sqlalchemy as sa

from . import tables as t
from .backends.base import LOCK_TIMEOUT_S
from .batches import batches
from .errors import DatabaseUnavailable
from .facts import MARGIN
from .import_marks import Mark, Place, store_marks

Values = dict[str, Any]


class Update(NamedTuple):
    stored: Values
    # Only the values that differ.
    changed: Values


@dataclass
class Changes:
    added: list[Values] = field(default_factory=list)
    updated: list[Update] = field(default_factory=list)
    unchanged: int = 0
    # How many of the updates withdraw a call that is no longer listed, or end its stay.
    withdrawn: int = 0
    sailed: int = 0
    # Set by a whole list: the calls that it lacks, though a person has reported them alongside.
    unlisted_alongside: dict[str, str] | None = None
    marks: dict[Place, Mark | None] = field(default_factory=dict)


class _Listing(NamedTuple):
    """A table of names and numbers that appears as one dict in its owner's row."""

    field: str
    table: sa.Table
    owner: str
    name: str
    number: str
    # A second dict, with another number for some of the names, and that number's column.
    second: tuple[str, str] | None = None


_TABLES = {
    "calls": t.vessel_calls,
    "vessels": t.imports.vessels,
    "quays": t.quays,
    "closures": t.closures,
    "tides": t.tides,
    "movement_rules": t.movement_rules,
    "stocks": t.stocks,
}
_UNLOADER_RATES = ("cargo_unloader_rates", "unloader_rate_tph")
_LISTINGS = {
    "calls": _Listing("quays", t.call_quays, "call_id", "quay", "handling_hours"),
    "quays": _Listing("cargoes", t.quay_cargoes, "quay", "cargo", "rate_tph", _UNLOADER_RATES),
}
_DEFAULTS = {
    "weight": 1.0,
    "cancelled": False,
    "on_hold": False,
    "kind": "closed",
    "applies_to": "both",
}


def await_turn(connection: sa.Connection) -> None:
    """Until the connection closes. Two imports at once would each find the same ship new."""
    run = connection.exec_driver_sql
    if connection.dialect.name == "postgresql":
        run(f"SELECT pg_advisory_xact_lock({int.from_bytes(b'berthimp')})")
    elif connection.dialect.name != "sqlite":
        name = "md5(concat('berthplan import', database()))"
        if run(f"SELECT get_lock({name}, {LOCK_TIMEOUT_S})").scalar() != 1:
            raise DatabaseUnavailable("Another import is under way; try again when it has ended.")


def quay_lengths(connection: sa.Connection) -> dict[str, float]:
    return {quay.name: quay.length_m for quay in connection.execute(sa.select(t.quays))}


def stored_by_key(connection: sa.Connection, kind: str, keys: Sequence[str]) -> dict[str, Values]:
    """The rows with these keys. A call comes with its quays, and a quay with its cargoes."""
    table, listing = _TABLES[kind], _LISTINGS.get(kind)
    [key] = table.primary_key
    names = table.c.keys()
    stored: dict[str, Values] = {}
    for batch in batches(keys):
        rows = connection.execute(sa.select(table).where(key.in_(batch)))
        found = {row[0]: dict(zip(names, row, strict=True)) for row in rows}
        if listing and found:
            _add_lists(connection, listing, found)
        stored |= found
    return stored


def _add_lists(connection: sa.Connection, listing: _Listing, owners: dict[str, Values]) -> None:
    for owner in owners.values():
        owner[listing.field] = {}
        if listing.second:
            owner[listing.second[0]] = {}
    query = sa.select(listing.table).where(listing.table.c[listing.owner].in_(list(owners)))
    for entry in connection.execute(query).mappings():
        owner, name = owners[entry[listing.owner]], entry[listing.name]
        owner[listing.field][name] = entry[listing.number]
        if listing.second and entry[listing.second[1]]:
            owner[listing.second[0]][name] = entry[listing.second[1]]


def stored_rows(connection: sa.Connection, kind: str) -> list[Values]:
    query = sa.select(_TABLES[kind]).order_by(*_TABLES[kind].primary_key)
    return [dict(row) for row in connection.execute(query).mappings()]


def stored_tides(connection: sa.Connection, first: datetime, last: datetime) -> list[Values]:
    at = t.tides.c.at
    # On SQLite, another program may have spelt the key differently from how we would.
    spelling = sa.type_coerce(at, sa.types.NullType()).label("key")
    query = sa.select(t.tides, spelling).where(at.between(first - MARGIN, last + MARGIN))
    return [dict(row) for row in connection.execute(query).mappings()]


def store(connection: sa.Connection, kind: str, changes: Changes) -> None:
    table, listing = _TABLES[kind], _LISTINGS.get(kind)
    [key] = table.primary_key
    columns = [column.name for column in table.c if column is not table.autoincrement_column]
    for batch in batches(changes.added):
        given = {name for row in batch for name in row} | _DEFAULTS.keys()
        names = [name for name in columns if name in given]
        rows = [{name: row.get(name, _DEFAULTS.get(name)) for name in names} for row in batch]
        connection.execute(table.insert(), rows)

    # Only changed columns are written, so that what others write meanwhile is kept.
    alike: dict[tuple[str, ...], list[Values]] = defaultdict(list)
    for stored, changed in changes.updated:
        if values := {name: changed[name] for name in columns if name in changed}:
            alike[tuple(values)].append({**values, "key": stored.get("key", stored[key.name])})
    is_keyed = sa.type_coerce(key, sa.types.NullType()) == sa.bindparam("key", type_=_AsIs())
    for rows in alike.values():
        connection.execute(table.update().where(is_keyed), rows)

    if listing:
        owners = {row[key.name]: row for row in changes.added}
        for stored, changed in changes.updated:
            if listing.field in changed or (listing.second and listing.second[0] in changed):
                owners[stored[key.name]] = stored | changed
        _replace_lists(connection, listing, owners)
    store_marks(connection, changes.marks)


class _AsIs(sa.types.UserDefinedType[Any]):
    """A parameter that goes back to the driver just as the driver gave it."""

    cache_ok = True


def _replace_lists(connection: sa.Connection, listing: _Listing, owners: dict[str, Values]) -> None:
    field, table, owner, name, number, second = listing
    for batch in batches(list(owners)):
        connection.execute(table.delete().where(table.c[owner].in_(batch)))
        rows = [
            {owner: key, name: entry, number: value}
            | ({second[1]: owners[key].get(second[0], {}).get(entry)} if second else {})
            for key in batch
            for entry, value in owners[key].get(field, {}).items()
        ]
        if rows:
            connection.execute(table.insert(), rows)
