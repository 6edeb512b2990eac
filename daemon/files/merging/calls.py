"""A line-up's changes: which call each row is, what it lacks, and what its status means."""

from collections import Counter
from collections.abc import Mapping
from datetime import datetime

import sqlalchemy as sa

from ....db import known_calls, merge
from ....db.import_marks import Origin, read_marks
from ....db.language import commas, listed, mark, ntr, tr
from ....db.merge import Changes, Values
from ..fields import Status
from ..findings import some
from ..phrases import advised, particular, phrase
from ..rows import Reading, Row
from ..ships import Ship
from . import last_look
from .berths import name_listed_quays
from .checks import check_quays, keyed_changes
from .identity import give_ids
from .marks import Marks
from .matching import ship_in
from .register import Register
from .status import CallStatus


def call_changes(
    reading: Reading, connection: sa.Connection, quays: Mapping[str, float]
) -> Changes:
    _drop_what_needs_rights(reading, connection)
    register = Register(connection)
    unlisted = give_ids(reading, connection, register)
    rows = [row for row in reading.rows if "call_id" in row.values]
    ids = [row.values["call_id"] for row in rows]
    stored = merge.stored_by_key(connection, "calls", ids)
    marks = Marks(read_marks(connection, ids), stored, rows, reading.now)
    _fill_in(reading, rows, stored, register, marks)
    name_listed_quays(reading, quays)
    check_quays(reading, quays)

    with_status = [row.values["call_id"] for row in rows if "status" in row.values]
    known = {call.call_id: call for call in known_calls.calls_by_id(connection, with_status)}
    for row in rows:
        call_id = row.values["call_id"]
        call = stored.get(call_id, {})
        _restore(reading, row, call, marks)
        if "status" in row.values or marks.has_any:
            CallStatus(reading, marks, row, call, known.get(call_id)).apply()
        is_progress = row.values.get("tonnes_left", call.get("tonnes_left")) != call.get(
            "tonnes_left"
        )
        if is_progress and "tonnes_left_at" not in row.values:
            marks.infer(row, "tonnes_left_at", reading.now, Origin.TIME_OF_IMPORT)
    _doubt_past_departures(reading, rows, stored)
    _doubt_twins(reading, rows)
    last_look.at_rows(reading, rows, stored)

    changes = keyed_changes(reading, rows, stored)
    bad = reading.bad_rows()
    good = {row.values["call_id"] for row in rows if row.number not in bad}
    changes.marks = {place: mark for place, mark in marks.changed.items() if place[0] in good}
    _say_inferred(reading, changes)
    # The bad rows of a file that will be refused are the better reason to give.
    if unlisted and (reading.options.skip_bad_rows or not bad):
        unlisted.settle(changes)
    last_look.at_changes(reading, changes, connection, quays)
    return changes


def _drop_what_needs_rights(reading: Reading, connection: sa.Connection) -> None:
    """An account that may only write calls can still import them, but can infer nothing."""
    names = sorted(reading.headings.keys() & {"status", "tonnes_left"})
    if "tonnes_left_at" in reading.headings and "tonnes_left" in names:
        names.remove("tonnes_left")
    if names and not (
        known_calls.may_read_plan(connection) and known_calls.may_read_marks(connection)
    ):
        reading.file_warnings.append(
            tr(
                "{fields} cannot be used without rights on commitments and import_marks.",
                fields=listed(names),
            )
        )
        for row in reading.rows:
            row.values = {name: value for name, value in row.values.items() if name not in names}


def _fill_in(
    reading: Reading,
    rows: list[Row],
    stored: Mapping[str, Values],
    register: Register,
    marks: Marks,
) -> None:
    """What a new call lacks comes from the register, then earlier calls, then the defaults."""
    from_register = from_default = 0
    for row in rows:
        values, call = row.values, stored.get(row.values["call_id"])
        if call and not marks.origin(row, "loa_m"):
            continue
        said = (call or {}) | values
        ship = Ship.of(said.get("imo"), str(said.get("vessel_name", "")))
        lacks = [
            n
            for n in ("vessel_name", "loa_m")
            if n not in values and (row.number, n) not in reading.unreadable
        ]
        known = register.find(ship) if lacks else None
        if call:
            if known:
                marks.take_back(row, "loa_m", known.loa_m)
            continue
        if known:
            values |= {name: getattr(known, name) for name in lacks}
            from_register += "loa_m" in lacks
        if (
            "imo" not in values
            and (registered := register.registered.find(ship))
            and registered.imo
        ):
            values["imo"] = registered.imo
        if "loa_m" in reading.defaults and "loa_m" not in values:
            marks.infer(row, "loa_m", reading.defaults["loa_m"], Origin.DEFAULT)
            from_default += 1
            if "loa_m" in reading.headings and "imo" not in values and "status" in values:
                cause = tr(
                    "has neither a length nor an IMO number; if it is no ship, cancel its call"
                )
                reading.warn(row, values.get("vessel_name"), cause)
        if reading.defaults:
            values |= reading.defaults | values
    if from_register:
        reading.notes.append(
            ntr(
                "{count:,} length taken from the register or an earlier call.",
                "{count:,} lengths taken from the register or an earlier call.",
                from_register,
            )
        )
    if from_default:
        reading.notes.append(
            ntr(
                "{count:,} length taken from the default.",
                "{count:,} lengths taken from the default.",
                from_default,
            )
        )


def _restore(reading: Reading, row: Row, stored: Values, marks: Marks) -> None:
    """Only what a list cancelled can a list bring back."""
    status = row.values.get("status")
    if not stored.get("cancelled") or "cancelled" in row.values or status == Status.CANCELLED:
        return
    origin = marks.origin(row, "cancelled")
    if origin == Origin.WHOLE_LIST or (origin and status):
        marks.take_back(row, "cancelled", False)
        reading.warn(row, stored["call_id"], tr("is listed again, so it is no longer cancelled"))
    else:
        reading.warn(row, stored["call_id"], tr("is a cancelled call, and stays cancelled"))


def _doubt_past_departures(reading: Reading, rows: list[Row], stored: Mapping[str, Values]) -> None:
    if "etd" not in reading.headings:
        return
    new = [row.values for row in rows if row.values["call_id"] not in stored]
    told = ("status", "berthed_at", "departed_at", "cancelled")
    past = [
        values.get("vessel_name")
        for values in new
        if values.get("etd", reading.now) < reading.now and not any(map(values.get, told))
    ]
    if past:
        reading.file_warnings.append(
            ntr(
                "The ETD has passed for {count:,} new call, still to be planned as nothing says "
                "sailed: {vessels}.",
                "The ETD has passed for {count:,} new calls, still to be planned as nothing says "
                "sailed: {vessels}.",
                len(past),
                vessels=some(past),
            )
        )
    if new and not any(values.keys() & {"handling_hours", "tonnes"} for values in new):
        reading.notes.append(
            advised(
                tr("No row gives its handling time"), tr("--stay-from-etd takes it from the ETD")
            )
        )


def _doubt_twins(reading: Reading, rows: list[Row]) -> None:
    firsts: dict[tuple[str, datetime], Row] = {}
    for row in rows:
        values = row.values
        if (
            "eta" in values
            and "vessel_name" in values
            and not values.keys() & {"follows", "cancelled"}
        ):
            ship = ship_in(row)
            first = firsts.setdefault((ship.imo or ship.name, values["eta"]), row)
            if first.values["call_id"] != values["call_id"] and not ship.is_unnamed:
                cause = phrase(
                    mark("is the ship of row {row} at the same ETA, but another call"),
                    row=particular(first.number),
                )
                reading.warn(row, values["vessel_name"], cause)


def _say_inferred(reading: Reading, changes: Changes) -> None:
    marks = changes.marks.items()
    fields = Counter(f for (_, f), mark in marks if mark and mark.origin == Origin.STATUS)
    if fields:
        counts = commas(
            tr("{count} {field}", count=count, field=field) for field, count in fields.items()
        )
        reading.notes.append(
            tr("Inferred from the status, until reported: {counts}.", counts=counts)
        )
