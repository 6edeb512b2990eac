"""The line-up: every open call, however far off, with the closures, stocks and latest edits."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime

import sqlalchemy as sa

from ...db import edits, plans
from ...db.edits import LoggedEdit, Values
from ...db.records import Call, Stay, Stock
from ...db.records.legs import with_legs_joined
from ...db.snapshot import read_snapshot
from ..runs.edits.values import write_value
from ..runs.edits.words import describe, readable
from ..runs.states import State, state_of
from ..settings import Settings

LATEST_EDITS = 15


@dataclass(frozen=True)
class OpenCall:
    call: Call
    state: State
    stay: Stay | None
    # How firm the stay is, or why there is none.
    note: str


@dataclass(frozen=True)
class Lineup:
    # In order of arrival.
    calls: Sequence[OpenCall]
    # As text, so that one with an unreadable value can be seen and mended.
    closures: Sequence[Values]
    stocks: Sequence[Stock]
    edits: Sequence[tuple[LoggedEdit, list[str]]]


def read_lineup(connection: sa.Connection, settings: Settings, now: datetime) -> Lineup:
    snapshot, zone = read_snapshot(connection, now, settings.horizon), settings.zone
    run = snapshot.latest_run
    plan = plans.read_plan(connection, run) if run else None
    firm = {stay.call_id: stay for stay in (*(plan.holds if plan else ()), *snapshot.commitments)}
    tentative = {stay.call_id: stay for stay in snapshot.tentative}
    reasons = {item.call_id: item.reason for item in (plan.unplanned if plan else ())}

    def note(call: Call) -> str:
        if call.call_id in reasons:
            return reasons[call.call_id]
        if call.call_id in firm:
            return "" if call.is_reported else "committed"
        if call.call_id in tentative:
            return "tentative"
        is_far = run and call.arrival >= run.horizon_ends_at
        return "Past the horizon" if is_far else "Not planned yet"

    def open_calls() -> Iterator[OpenCall]:
        calls = with_legs_joined(snapshot.calls)
        for call in sorted(calls, key=lambda call: (call.arrival, call.call_id)):
            commitment = firm.get(call.call_id)
            state = state_of(call, commitment, now, run.live_since if run else None)
            if state != State.DEPARTED and (call.berthed_at or not call.cancelled):
                yield OpenCall(call, state, commitment or tentative.get(call.call_id), note(call))

    closures = [
        {name: value and readable(write_value(value, zone), zone) for name, value in row.items()}
        for row in edits.current_closures(connection, now)
    ]
    latest = edits.latest_edits(connection, LATEST_EDITS)
    described = [(edit, describe(connection, edit.changes, zone)) for edit in latest]
    return Lineup(list(open_calls()), closures, snapshot.stocks, described)
