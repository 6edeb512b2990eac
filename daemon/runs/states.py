"""How far a vessel has got: what is known by a report, and what is only taken to be so."""

from datetime import datetime
from enum import StrEnum, auto

from ...db.language import Words
from ...db.records import Call, Stay
from ..planning.facts.known import UNREPORTED_AFTER, has_begun, needs_report


class State(StrEnum):
    EXPECTED = auto()
    # Only under live commitments: its ETA has passed, and no arrival is reported.
    OVERDUE = auto()
    AT_ANCHOR = auto()
    # A later leg with no arrival of its own, whose ship has come with an earlier leg.
    IN_PORT = auto()
    # Only under live commitments: its berthing time has passed, and no berthing is reported.
    BERTHING_UNREPORTED = auto()
    ASSUMED_ALONGSIDE = auto()
    REPORTED_ALONGSIDE = auto()
    WAITING_TO_SAIL = auto()
    DEPARTED = auto()

    @property
    def words(self) -> str:
        return _WORDS[self]


_WORDS = Words(
    {
        State.EXPECTED: "expected",
        State.OVERDUE: "overdue",
        State.AT_ANCHOR: "at anchor",
        State.IN_PORT: "in port",
        State.BERTHING_UNREPORTED: "berthing unreported",
        State.ASSUMED_ALONGSIDE: "assumed alongside",
        State.REPORTED_ALONGSIDE: "reported alongside",
        State.WAITING_TO_SAIL: "waiting to sail",
        State.DEPARTED: "departed",
    }
)


def state_of(
    call: Call | None, commitment: Stay | None, now: datetime, live_since: datetime | None
) -> State:
    """`commitment` is the call's commitment or hold, never a tentative stay."""
    if call and call.departed_at and call.departed_at <= now:
        return State.DEPARTED
    is_reported = bool(call and call.berthed_at and call.berthed_at <= now)
    if (
        commitment
        and commitment.work_end <= now < commitment.depart_at
        and (is_reported or has_begun(commitment, now, live_since))
    ):
        return State.WAITING_TO_SAIL
    if is_reported:
        return State.REPORTED_ALONGSIDE
    if commitment and commitment.berth_at <= now:
        if not needs_report(commitment, live_since):
            return State.DEPARTED if commitment.depart_at <= now else State.ASSUMED_ALONGSIDE
        if commitment.berth_at + UNREPORTED_AFTER <= now:
            return State.BERTHING_UNREPORTED
    came_at = call.came_with_earlier_leg_at if call and not call.arrived_at else None
    if came_at and came_at <= now:
        return State.IN_PORT
    if call is None or call.arrival > now:
        return State.EXPECTED
    if call.arrived_at or not live_since:
        return State.AT_ANCHOR
    # A second leg needs no arrival of its own.
    return State.EXPECTED if call.follows else State.OVERDUE
