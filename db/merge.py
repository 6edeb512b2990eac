"""Reading and writing the input tables for imports. Rows are dicts of column to value."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, NamedTuple

import sqlalchemy as sa

from . import tables as t
from .batches import batches
from .facts import MARGIN
from .rows import as_text

Values = dict[str, Any]


class KnownCall(NamedTuple):
    """What tells one call from another when a row gives no id."""

    call_id: str
    vessel_name: str
    imo: str | None
    eta: datetime
    # By a report or, with none, by a commitment that has ended.
    has_come: bool
    departed_at: datetime | None


class Update(NamedTuple):
    stored: Values
    # Only the values that differ.
    changed: Values


@dataclass
class Changes:
    added: list[Values] = field(default_factory=list)
    updated: list[Update] = field(default_factory=list)
    unchanged: int = 0


class _Listing(NamedTuple):
    """A table of names and numbers that appears as one dict in its owner's row."""

    field: str
    table: sa.Table
    owner: str
    name: str
    number: str


_TABLES = {"calls": t.vessel_calls, "quays": t.quays, "closures": t.closures, "tides": t.tides}
_LISTINGS = {
    "calls": _Listing("quays", t.call_quays, "call_id", "quay", "handling_hours"),
    "quays": _Listing("cargoes", t.quay_cargoes, "quay", "cargo", "rate_tph"),
}
_DEFAULTS = {"weight": 1.0, "cancelled": False, "on_hold": False, "kind": "closed"}


def call_ids(connection: sa.Connection) -> set[str]:
    return set(connection.scalars(sa.select(t.vessel_calls.c.call_id)))


def known_calls(
    connection: sa.Connection, first: datetime, last: datetime, now: datetime
) -> list[KnownCall]:
    """The calls with a readable ETA from about `first` to about `last`."""
    call, stay = t.vessel_calls.c, t.commitments.c
    standing = sa.and_(stay.call_id == call.call_id, stay.standing == 1)
    query = (
        sa.select(call.call_id, call.vessel_name, call.imo, call.eta)
        .add_columns(call.berthed_at, call.departed_at, stay.depart_at)
        .outerjoin_from(t.vessel_calls, t.commitments, standing)
        .where(call.eta.between(first - MARGIN, last + MARGIN))
    )
    known = []
    for call_id, name, imo, *times in connection.execute(query):
        eta, berthed, left, planned = (at if isinstance(at, datetime) else None for at in times)
        has_come = bool(berthed or left or (planned and planned <= now))
        if eta:
            known.append(
                KnownCall(call_id, as_text(name), imo and as_text(imo), eta, has_come, left)
            )
    return known


def quay_lengths(connection: sa.Connection) -> dict[str, float]:
    return {quay.name: quay.length_m for quay in connection.execute(sa.select(t.quays))}


def stored_by_key(connection: sa.Connection, kind: str, keys: Sequence[str]) -> dict[str, Values]:
    """The calls or quays with these ids or names, each with its quays or cargoes."""
    table, listing = _TABLES[kind], _LISTINGS[kind]
    [key] = table.primary_key
    entries = [listing.table.c[name] for name in (listing.owner, listing.name, listing.number)]
    stored: dict[str, Values] = {}
    for batch in batches(keys):
        for row in connection.execute(sa.select(table).where(key.in_(batch))).mappings():
            stored[row[key.name]] = {**row, listing.field: {}}
        of_batch = sa.select(*entries).where(listing.table.c[listing.owner].in_(batch))
        for owner, name, number in connection.execute(of_batch):
            # SQLite lets other programs leave entries behind when they delete the owner.
            if owner in stored:
                stored[owner][listing.field][name] = number
    return stored


def stored_closures(connection: sa.Connection) -> list[Values]:
    query = sa.select(t.closures).order_by(t.closures.c.closure_id)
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
        rows = [{name: row.get(name, _DEFAULTS.get(name)) for name in columns} for row in batch]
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
        lists = {row[key.name]: row.get(listing.field, {}) for row in changes.added}
        for stored, changed in changes.updated:
            if listing.field in changed:
                lists[stored[key.name]] = changed[listing.field]
        _replace_lists(connection, listing, lists)


class _AsIs(sa.types.UserDefinedType[Any]):
    """A parameter that goes back to the driver just as the driver gave it."""

    cache_ok = True


def _replace_lists(connection: sa.Connection, listing: _Listing, lists: dict[str, Values]) -> None:
    _, table, owner, name, number = listing
    for batch in batches(list(lists)):
        connection.execute(table.delete().where(table.c[owner].in_(batch)))
        rows = [
            {owner: key, name: entry, number: value}
            for key in batch
            for entry, value in lists[key].items()
        ]
        if rows:
            connection.execute(table.insert(), rows)
