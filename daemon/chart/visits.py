"""A plan's stays, each with how far its vessel has got and what it stands to cost."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

import sqlalchemy as sa

from ...db.plans import StoredPlan
from ...db.records import Call, Stay, in_berthing_order
from ..planning.laytime import Laytime, laytime_of
from ..runs.legs import read_joined_calls
from ..runs.states import State, state_of

# reported: it takes up quay by its reports alone, with no commitment.
# held: the same at an unknown position, so the whole quay is kept for it.
Footing = Literal["committed", "tentative", "reported", "held"]
Look = Literal["alongside", "committed", "tentative", "departed", "held"]

_ALONGSIDE = (State.ASSUMED_ALONGSIDE, State.REPORTED_ALONGSIDE, State.WAITING_TO_SAIL)


@dataclass(frozen=True)
class Visit:
    stay: Stay
    footing: Footing
    state: State
    laytime: Laytime | None

    @property
    def look(self) -> Look:
        """How its hull is filled and outlined."""
        if self.state is State.DEPARTED:
            return "departed"
        if self.footing in ("held", "tentative"):
            return "held" if self.footing == "held" else "tentative"
        return "alongside" if self.state in _ALONGSIDE else "committed"

    @property
    def is_late(self) -> bool:
        """Whether its arrival or its berthing should have been reported by now."""
        return self.state in (State.OVERDUE, State.BERTHING_UNREPORTED)

    @property
    def demurrage(self) -> float | None:
        """Despatch is negative. `None` for a call with no terms."""
        return self.laytime.amount(self.stay.work_end) if self.laytime else None


def read_plan_calls(connection: sa.Connection, plan: StoredPlan) -> dict[str, Call]:
    """The calls that the plan names, as they stand today."""
    call_ids = {stay.call_id for stay in (*plan.committed, *plan.tentative, *plan.holds)}
    call_ids |= {item.call_id for item in plan.carry_over}
    call_ids |= {item.call_id for item in plan.unplanned}
    return read_joined_calls(connection, call_ids)


def visits_of(plan: StoredPlan, calls: Mapping[str, Call], now: datetime) -> list[Visit]:
    """In order of berthing."""
    unplanned = {item.call_id for item in plan.unplanned}
    footings: dict[Stay, Footing] = {
        stay: "held" if stay.call_id in unplanned else "reported" for stay in plan.holds
    }
    footings |= dict.fromkeys(plan.committed, "committed")
    footings |= dict.fromkeys(plan.tentative, "tentative")
    visits = []
    for stay in in_berthing_order(footings):
        call, footing = calls.get(stay.call_id), footings[stay]
        state = state_of(call, None if footing == "tentative" else stay, now, plan.run.live_since)
        visits.append(Visit(stay, footing, state, laytime_of(call, stay) if call else None))
    return visits


def demurrage_and_despatch(visits: Iterable[Visit]) -> tuple[float, float]:
    """The two totals, neither negative."""
    amounts = [visit.demurrage or 0.0 for visit in visits]
    return sum(max(0.0, it) for it in amounts), sum(max(0.0, -it) for it in amounts)
