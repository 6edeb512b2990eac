"""How many of the open calls have got how far."""

from collections import Counter
from datetime import datetime

import sqlalchemy as sa

from ...db.plans import read_plan
from ...db.records.legs import with_legs_joined
from ...db.snapshot import read_snapshot
from ..settings import Settings
from .states import State, state_of

_UNUSUAL = (State.OVERDUE, State.BERTHING_UNREPORTED, State.WAITING_TO_SAIL)


def states_worth_telling(
    connection: sa.Connection, settings: Settings, now: datetime
) -> dict[State, int]:
    """The vessels in each state. Empty under fixed commitments, unless a state is unusual."""
    snapshot = read_snapshot(connection, now, settings.horizon)
    latest = snapshot.latest_run
    holds = read_plan(connection, latest).holds if latest else ()
    stays = {stay.call_id: stay for stay in (*holds, *snapshot.commitments)}
    live_since = latest.live_since if latest else None
    counts = Counter(
        state_of(call, stays.get(call.call_id), now, live_since)
        for call in with_legs_joined(snapshot.calls)
        if not call.cancelled and not call.fault
    )
    if not (settings.is_live or counts.keys() & _UNUSUAL):
        return {}
    return {state: counts[state] for state in State if counts[state] and state != State.DEPARTED}
