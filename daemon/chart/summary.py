"""What a planner looks for first: who is where, what happens next, and what money is at risk."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Literal

from ...db.records import Call, Closure, Stay
from ..planning.grid import HOUR
from ..runs.states import State, state_of
from .scene import Scene
from .unloaders import handovers
from .visits import Visit

NEXT = timedelta(hours=24)
# A ship whose work ends this little before its laytime does is at risk of demurrage.
CLOSE_CALL = timedelta(hours=6)


@dataclass(frozen=True)
class Event:
    at: datetime
    kind: Literal["sails", "unloaders", "berths"]
    stay: Stay
    # With `unloaders`: how many come to the stay, and from which ship.
    count: int = 0
    giver: str = ""


@dataclass(frozen=True)
class Waiting:
    call: Call
    hours: float
    visit: Visit | None


def _is_at_risk(visit: Visit) -> bool:
    return visit.laytime is not None and visit.stay.work_end > visit.laytime.ends_at - CLOSE_CALL


class Summary:
    def __init__(self, scene: Scene) -> None:
        self._scene, now = scene, scene.now
        self.alongside = [visit for visit in scene.visits if visit.look in ("alongside", "held")]
        self.at_anchor = sorted(self._at_anchor(), key=lambda waiting: -waiting.hours)
        order = {"sails": 0, "unloaders": 1, "berths": 2}
        events = (event for event in self._events() if event.at < now + NEXT)
        self.events = sorted(events, key=lambda event: (event.at, order[event.kind]))
        self.stops: list[Closure] = [c for c in scene.closures if c.starts_at <= now < c.ends_at]
        self.with_terms = [v for v in scene.visits if v.laytime and v.look != "departed"]
        at_risk = filter(_is_at_risk, self.with_terms)
        self.at_risk = sorted(at_risk, key=lambda visit: -(visit.demurrage or 0))
        self.late = [visit for visit in scene.visits if visit.is_late and scene.is_latest]

    def _at_anchor(self) -> Iterator[Waiting]:
        scene, visits = self._scene, {visit.stay.call_id: visit for visit in self._scene.visits}
        for call in scene.calls.values():
            visit = visits.get(call.call_id)
            state = visit.state if visit else state_of(call, None, scene.now, scene.run.live_since)
            has_come = call.arrived_at and state is State.BERTHING_UNREPORTED
            if (state is State.AT_ANCHOR or has_come) and not (call.cancelled or call.fault):
                yield Waiting(call, (scene.now - call.arrival) / HOUR, visit)

    def _events(self) -> Iterator[Event]:
        """A berthing or a sailing that is due, and has not been reported, is still to happen."""
        scene = self._scene
        for visit in (visit for visit in scene.visits if visit.look != "departed"):
            if visit.look in ("committed", "tentative"):
                yield Event(visit.stay.berth_at, "berths", visit.stay)
            yield Event(visit.stay.depart_at, "sails", visit.stay)
        stays = {visit.stay.call_id: visit.stay for visit in scene.visits}
        moves: dict[tuple[datetime, str, str], int] = {}
        for turns in scene.unloader_turns.values():
            for old, new in handovers(turns, scene.settings.period_minutes):
                if old.call_id and new.call_id and new.starts_at >= scene.now:
                    key = new.starts_at, old.call_id, new.call_id
                    moves[key] = moves.get(key, 0) + 1
        for (at, giver, taker), count in moves.items():
            yield Event(at, "unloaders", stays[taker], count, stays[giver].vessel_name)
