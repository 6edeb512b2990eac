"""What a file's rows would change, given what is stored."""

from collections.abc import Mapping

import sqlalchemy as sa

from ....db import merge
from ....db.language import tr
from ....db.merge import Changes, Values
from ..fields import KEY, NOT_STORED, Status
from ..plausible import why_inconsistent
from ..rows import Reading, Row
from ..ships import Ship
from . import last_look
from .calls import call_changes
from .checks import check_quays, compare, complete, keyed_changes
from .identity import identify
from .matching import name_new_calls


def find_changes(reading: Reading, connection: sa.Connection) -> Changes:
    """Faults go to the reading's errors, and their rows are left out of the changes."""
    kind = reading.kind
    lengths = merge.quay_lengths(connection) if kind not in ("tides", "vessels", "stocks") else {}
    if kind == "calls":
        return call_changes(reading, connection, lengths)
    if kind in KEY:
        keys = [row.values[KEY[kind]] for row in reading.rows if KEY[kind] in row.values]
        changes = _keyed(reading, merge.stored_by_key(connection, kind, keys), lengths)
        last_look.at_counts(reading, changes)
        return changes
    rows = _whole_rows(reading, lengths)
    if kind == "tides":
        times = [row.values["at"] for row in rows]
        stored = merge.stored_tides(connection, min(times), max(times)) if rows else []
        return _tides(reading, rows, stored)
    compared = _closures if kind == "closures" else _vessels
    return compared(reading, rows, merge.stored_rows(connection, kind))


def new_rows(reading: Reading, lengths: Mapping[str, float] | None) -> list[Values]:
    """The rows as they would be added to an empty database, or to one with just these quays."""
    if reading.kind == "calls":
        name_new_calls(identify(reading), set(), reading.settings.zone)
    for values in (row.values for row in reading.rows):
        if values.get("status") == Status.CANCELLED:
            values.setdefault("cancelled", True)
    if reading.kind in KEY:
        rows = _keyed(reading, {}, lengths).added
    elif reading.kind == "forecasts":
        rows = [row.values for row in _whole_rows(reading, lengths)]
    else:
        compared = _closures if reading.kind == "closures" else _tides
        rows = compared(reading, _whole_rows(reading, lengths), []).added
    return [{name: v for name, v in row.items() if name not in NOT_STORED} for row in rows]


def _keyed(
    reading: Reading, stored: Mapping[str, Values], lengths: Mapping[str, float] | None
) -> Changes:
    key = KEY[reading.kind]
    if reading.kind != "calls":
        complete(reading, [row for row in reading.rows if key not in row.values])
    rows = [row for row in reading.rows if key in row.values]
    for row in rows:
        if row.values[key] not in stored:
            row.values |= reading.defaults | row.values
    check_quays(reading, lengths)
    return keyed_changes(reading, rows, stored)


def _whole_rows(reading: Reading, lengths: Mapping[str, float] | None) -> list[Row]:
    """For the kinds in which every row says all of itself."""
    for row in reading.rows:
        row.values |= reading.defaults | row.values
        for field, cause in why_inconsistent(row.values, row.values, reading.kind):
            reading.refuse(row, field, None, cause)
    check_quays(reading, lengths)
    return complete(reading, reading.rows)


def _tides(reading: Reading, rows: list[Row], stored: list[Values]) -> Changes:
    return compare(reading, rows, lambda tide: tide["at"], {tide["at"]: tide for tide in stored})


def _vessels(reading: Reading, rows: list[Row], stored: list[Values]) -> Changes:
    def identity(vessel: Values) -> str:
        ship = Ship.of(vessel.get("imo"), str(vessel["vessel_name"]))
        return ship.imo or ship.name

    matched = {identity(vessel): vessel for vessel in stored}
    listed = {identity(row.values) for row in rows}
    # A ship that was known by name alone may now come with its number.
    for row in rows:
        name = Ship.of(None, row.values["vessel_name"]).name
        if identity(row.values) not in matched and name in matched and name not in listed:
            matched[identity(row.values)] = matched.pop(name)
    return compare(reading, rows, identity, matched)


def _closures(reading: Reading, rows: list[Row], stored: list[Values]) -> Changes:
    def place(closure: Values) -> tuple[object, ...]:
        start = closure.get("quay"), closure["starts_at"]
        return *start, closure.get("from_m") or 0, closure.get("to_m")

    def identity(closure: Values) -> tuple[object, ...]:
        kind = closure.get("kind") or kinds.get(place(closure)) or "closed"
        return *place(closure), kind, closure["ends_at"]

    # A row that gives no kind leaves the stored one, as with any other field.
    kinds = {place(closure): closure["kind"] for closure in stored}
    for row in rows:
        if not row.values.keys() & {"quay", "kind"}:
            reading.warn(row, None, tr("it names no quay, so it closes the whole port"))
    matched = {identity(closure): closure for closure in stored}
    listed = {identity(row.values) for row in rows}
    # A closure of the same stretch from the same moment, with another end, has been rescheduled.
    unlisted = {key[:-1]: closure for key, closure in matched.items() if key not in listed}
    for key in (identity(row.values) for row in rows):
        if key not in matched and key[:-1] in unlisted:
            matched[key] = unlisted.pop(key[:-1])
    return compare(reading, rows, identity, matched)
