"""Which call each row of a line-up is."""

from datetime import datetime, timedelta

import sqlalchemy as sa

from ....db import known_calls
from ....db.known_calls import KnownCall
from ....db.language import tr
from ..fields import Status
from ..rows import Reading, Row
from ..ships import Ship
from .checks import complete
from .matching import (
    MATCH_DAYS,
    VOYAGE_WINDOW,
    CallsByShip,
    is_near,
    match,
    name_new_calls,
    ship_in,
)
from .register import Register
from .status import HAS_COME
from .unlisted import Unlisted


def give_ids(reading: Reading, connection: sa.Connection, register: Register) -> Unlisted | None:
    """Returns the calls that the file leaves out, if it is a list and no mere update."""
    keyless = [row for row in reading.rows if "call_id" not in row.values]
    for values in (row.values for row in keyless):
        lacks_name = "vessel_name" not in values and "imo" in values
        if lacks_name and (ship := register.find(Ship.of(values["imo"], ""))):
            values["vessel_name"] = ship.vessel_name
    is_list = "eta" in reading.headings and not reading.headings.keys().isdisjoint(
        ("vessel_name", "imo")
    )
    options = reading.options
    if not (keyless or options.whole_list or (is_list and known_calls.may_read_plan(connection))):
        return None
    assumed_until = _assumed_until(reading, connection)
    _find_those_with_no_eta(reading, connection, keyless)
    rows = identify(reading)
    claimed = {row.values["call_id"] for row in rows if "call_id" in row.values}
    window = timedelta(days=MATCH_DAYS if options.match_days is None else options.match_days)
    reach = max(window, VOYAGE_WINDOW)
    etas = [row.values["eta"] for row in rows if "call_id" not in row.values]
    near = (
        known_calls.calls_between(connection, min(etas) - reach, max(etas) + reach) if etas else []
    )
    match(
        rows,
        near,
        claimed,
        lambda call, row: is_near(call, row.values["eta"], window, assumed_until),
        reach,
    )
    unlisted = Unlisted(reading, connection, claimed, assumed_until)
    unlisted.follow_moves(rows, near)
    if new := [row for row in rows if "call_id" not in row.values]:
        unlisted.doubt_second_calls(new, near, window)
        name_new_calls(rows, known_calls.call_ids(connection), reading.settings.zone)
    return unlisted


def _assumed_until(reading: Reading, connection: sa.Connection) -> datetime:
    """Up to when a commitment is taken to have been kept, with no report."""
    since = known_calls.live_since(connection) if reading.settings.is_live else None
    return min(reading.now, since or reading.now)


def _find_those_with_no_eta(
    reading: Reading, connection: sa.Connection, keyless: list[Row]
) -> None:
    """Lists often leave the ETA out once a ship has come. It is then the ship's present call."""
    rows = [
        row
        for row in keyless
        if "eta" not in row.values
        and "vessel_name" in row.values
        and (row.number, "eta") not in reading.unreadable
        and row.values.get("status") in (*HAS_COME, Status.CANCELLED)
    ]
    if not rows:
        return
    now = reading.now
    recent = CallsByShip(
        known_calls.calls_between(connection, now - 3 * VOYAGE_WINDOW, now + VOYAGE_WINDOW)
    )
    unknown = set()
    for row in rows:
        status = row.values["status"]
        call = min(
            (
                c
                for c in recent.around(ship_in(row), now)
                if status == Status.SAILED or not c.departed_at
            ),
            key=lambda call: _unlikeliness(call, now),
            default=None,
        )
        if call:
            row.values["call_id"] = call.call_id
        elif status in (Status.SAILED, Status.CANCELLED):
            reading.warn(
                row,
                row.values["vessel_name"],
                tr("has no ETA and no stored call, so it is left out"),
            )
            unknown.add(row.number)
        else:
            row.values["eta"] = min(row.values.get("listed_berthing", now), now)
            reading.warn(
                row, row.values["vessel_name"], tr("has come and has no ETA, so one is inferred")
            )
    reading.rows = [row for row in reading.rows if row.number not in unknown]
    reading.errors = [error for error in reading.errors if error.row not in unknown]


def _unlikeliness(call: KnownCall, now: datetime) -> tuple[bool, bool, timedelta]:
    is_alongside = call.berthed_at and not call.departed_at
    return not is_alongside, call.eta > now, abs((call.departed_at or call.eta) - now)


def identify(reading: Reading) -> list[Row]:
    """The rows that have an id, or can be given one by ship and ETA. The others are refused."""
    rows: list[Row] = []
    untold: list[Row] = []
    for row in reading.rows:
        # A row with a bad cell still claims its call, lest the ship's next voyage take it.
        is_told = "vessel_name" in row.values and "eta" in row.values
        is_told = is_told and (row.number, "call_id") not in reading.unreadable
        (rows if is_told or "call_id" in row.values else untold).append(row)
    complete(reading, untold, ("vessel_name", "eta"))
    return rows
