"""What a file's rows would change, given what is stored, and the checks that need to know that."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping
from datetime import datetime, timedelta
from difflib import get_close_matches
from typing import Any

import sqlalchemy as sa

from ....db import merge
from ....db.merge import Changes, Update, Values
from ..fields import KEY, REQUIRED
from ..findings import Finding
from ..rows import Reading, Row
from ..text import fold, quote
from .matching import VOYAGE_WINDOW, assign_ids

_QUAY_FIELDS = ("quay", "berthed_quay", "pinned_quay")


def find_changes(reading: Reading, connection: sa.Connection, now: datetime) -> Changes:
    """Faults go to the reading's errors, and their rows are left out of the changes."""
    if reading.kind in ("calls", "closures"):
        check_quays(reading, merge.quay_lengths(connection))
    if reading.kind == "closures":
        return _closures(reading, merge.stored_closures(connection))
    if reading.kind == "tides":
        rows = _complete(reading, reading.rows)
        times = [row.values["at"] for row in rows]
        stored = merge.stored_tides(connection, min(times), max(times)) if rows else []
        return _compare(reading, rows, lambda tide: tide["at"], {row["at"]: row for row in stored})
    rows = _keyed_rows(reading, connection, now)
    key = KEY[reading.kind]
    keys = [row.values[key] for row in rows]
    return _keyed(reading, rows, merge.stored_by_key(connection, reading.kind, keys))


def new_rows(reading: Reading) -> list[Values]:
    """The calls or quays, as they would be added to an empty database."""
    return _keyed(reading, _keyed_rows(reading, None, None), {}).added


def check_quays(reading: Reading, lengths: Mapping[str, float]) -> None:
    """Refuse unknown quays, and spell the known ones as they are stored."""
    spellings = defaultdict(list)
    for name in lengths:
        spellings[fold(name)].append(name)

    def resolve(row: Row, field: str, name: str) -> str:
        if name in lengths:
            return name
        if len(alike := spellings.get(fold(name), [])) == 1:
            return alike[0]
        if not lengths:
            hint = "there are none yet, so import the quays first"
        else:
            likely = lengths if len(lengths) <= 8 else get_close_matches(name, lengths, cutoff=0)
            hint = f"the quays include {', '.join(map(quote, sorted(likely)))}"
        reading.refuse(row, field, name, f"is not a known quay; {hint}")
        return name

    for row in reading.rows:
        values = row.values
        for field in _QUAY_FIELDS:
            if field in values:
                values[field] = resolve(row, field, values[field])
        if "quays" in values:
            values["quays"] = {resolve(row, "quays", q): h for q, h in values["quays"].items()}
        for quay, start in zip(
            _QUAY_FIELDS, ("from_m", "berthed_from_m", "pinned_from_m"), strict=True
        ):
            length = lengths.get(values.get(quay, ""))
            if isinstance(length, int | float) and values.get(start, 0) >= length:
                reading.refuse(row, start, values[start], "is past the end of the quay")


def _complete(reading: Reading, rows: list[Row]) -> list[Row]:
    """The rows that have every required field, and no fault so far."""
    for row in rows:
        for field in REQUIRED[reading.kind]:
            if field not in row.values and (row.number, field) not in reading.unreadable:
                absent = "the cell is empty" if field in reading.headings else "it has no column"
                reading.refuse(row, field, None, f"{field} is needed, but {absent}")
    bad = reading.bad_rows()
    return [row for row in rows if row.number not in bad]


def _keyed_rows(
    reading: Reading, connection: sa.Connection | None, now: datetime | None
) -> list[Row]:
    """The rows that have a key, after giving one to each call that can be told by ship and ETA."""
    key = KEY[reading.kind]
    keyless = [row for row in reading.rows if key not in row.values]
    if reading.kind == "quays":
        _complete(reading, keyless)
    elif keyless:
        # A row with a bad cell still claims its call, lest the ship's next voyage take it.
        told = {
            row.number
            for row in keyless
            if {"vessel_name", "eta"} <= row.values.keys()
            and (row.number, key) not in reading.unreadable
        }
        _complete(reading, [row for row in keyless if row.number not in told])
        window = timedelta(days=reading.options.match_days)
        known, taken = [], set()
        if told and connection and now:
            etas = [row.values["eta"] for row in keyless if row.number in told]
            reach = max(window, VOYAGE_WINDOW)
            known = merge.known_calls(connection, min(etas) - reach, max(etas) + reach, now)
            taken = merge.call_ids(connection)
        rows = [row for row in reading.rows if key in row.values or row.number in told]
        assign_ids(rows, known, taken, window, reading.zone)
    return [row for row in reading.rows if key in row.values]


def _keyed(reading: Reading, rows: list[Row], stored: Mapping[str, Values]) -> Changes:
    key = KEY[reading.kind]
    new = [row for row in rows if row.values[key] not in stored]
    if missing := [field for field in REQUIRED[reading.kind] if field not in reading.headings]:
        cause = f"is new, so it needs {' and '.join(missing)}, which no column holds"
        option = f'--map "HEADING={missing[0]}"'
        heading = reading.headings[key]
        reading.errors += (Finding(r.number, heading, r.values[key], cause, option) for r in new)
    else:
        _complete(reading, new)
    for row in rows if reading.kind == "calls" else ():
        row.values.pop("voyage", None)
        _check_call(reading, row, stored.get(row.values[key], {}))
    bad = reading.bad_rows()
    good = [row for row in rows if row.number not in bad]
    return _compare(reading, good, lambda values: values[key], stored)


def _check_call(reading: Reading, row: Row, stored: Values) -> None:
    call = stored | row.values
    berthed, departed = call.get("berthed_at"), call.get("departed_at")
    if isinstance(berthed, datetime) and isinstance(departed, datetime) and departed <= berthed:
        field = "departed_at" if "departed_at" in row.values else "berthed_at"
        reading.refuse(row, field, None, "departed_at must be after berthed_at")
    if call.get("pinned_from_m") is not None and not call.get("pinned_quay"):
        reading.refuse(row, "pinned_from_m", None, "pinned_from_m needs a pinned_quay")
    if stored.get("cancelled") and "cancelled" not in row.values:
        cause = "is a cancelled call, and stays cancelled"
        reading.warnings.append(Finding(row.number, "", call["call_id"], cause))


def _closures(reading: Reading, stored: list[Values]) -> Changes:
    for row in reading.rows:
        closure = row.values
        if {"starts_at", "ends_at"} <= closure.keys() and closure["ends_at"] <= closure[
            "starts_at"
        ]:
            reading.refuse(row, "ends_at", None, "ends_at must be after starts_at")
        if "to_m" in closure and closure["to_m"] <= closure.get("from_m", 0):
            reading.refuse(row, "to_m", None, "to_m must be past from_m")
    rows = _complete(reading, reading.rows)

    def identity(closure: Values) -> tuple[object, ...]:
        start = closure["quay"], closure["starts_at"], closure.get("from_m") or 0
        return *start, closure.get("to_m"), closure["ends_at"]

    matched = {identity(closure): closure for closure in stored}
    listed = {identity(row.values) for row in rows}
    # A closure of the same stretch from the same moment, with another end, has been rescheduled.
    unlisted = {key[:-1]: closure for key, closure in matched.items() if key not in listed}
    for key in (identity(row.values) for row in rows):
        if key not in matched and key[:-1] in unlisted:
            matched[key] = unlisted.pop(key[:-1])
    return _compare(reading, rows, identity, matched)


def _compare(
    reading: Reading,
    rows: list[Row],
    identity: Callable[[Values], Hashable],
    stored: Mapping[Any, Values],
) -> Changes:
    changes = Changes()
    first_rows: dict[Hashable, Row] = {}
    for row in rows:
        key = identity(row.values)
        first = first_rows.setdefault(key, row)
        if first is not row:
            _report_repeat(reading, row, first)
        elif key not in stored:
            changes.added.append(row.values)
        elif changed := _differences(stored[key], row.values):
            changes.updated.append(Update(stored[key], changed))
        else:
            changes.unchanged += 1
    return changes


def _report_repeat(reading: Reading, row: Row, first: Row) -> None:
    differing = [name for name, value in row.values.items() if first.values.get(name) != value]
    if differing:
        noun = reading.kind.removesuffix("s")
        cause = f"row {first.number} gives the same {noun} with another {differing[0]}"
        if key := KEY.get(reading.kind):
            cause += f" (duplicate {key} {quote(row.values[key])})"
        reading.refuse(row, differing[0], None, cause)
    else:
        cause = "it repeats an earlier row, and counts once"
        reading.warnings.append(Finding(row.number, "", None, cause))


def _differences(stored: Values, values: Values) -> Values:
    changed = {}
    for name, value in values.items():
        if isinstance(value, dict):
            # "main|aux" leaves out the hours, so it keeps those of "main:30|aux:41".
            value = {entry: number or stored[name].get(entry) for entry, number in value.items()}
        if value != stored[name]:
            changed[name] = value
    return changed
