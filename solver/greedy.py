"""First come, first served, in plain Python: the baseline, and a fallback that needs no Numba."""

from collections.abc import Sequence
from operator import attrgetter

from .problem import Assignment, Mode, Problem, Vessel
from .rules import TimeRules, allowed_positions
from .stays import mode_of, modes_of, needs_of, stay_end
from .timelines import QuayTimeline, Timeline, unreserved


def first_come_first_served(problem: Problem) -> tuple[Assignment, ...]:
    """Place the vessels in arrival order, each at its `earliest_place`.

    Vessels that arrive together keep the problem's order. One that has no place is left out.
    """
    occupancy = _Occupancy(problem)
    plan = []
    for vessel in sorted(problem.vessels, key=attrgetter("arrival")):
        if place := occupancy.earliest_place(vessel):
            occupancy.add(vessel, place)
            plan.append(place)
    return tuple(plan)


def earliest_place(
    problem: Problem, vessel: Vessel, placed: Sequence[Assignment] = ()
) -> Assignment | None:
    """Where the vessel's stay ends earliest, with what the blocks, the reservations and the other
    vessels in `placed` leave. `None` if there is no place.

    Ties go to the earliest finish, the lowest position, the first quay, and then the first mode.
    """
    occupancy = _Occupancy(problem)
    vessels = {other.id: other for other in problem.vessels} if placed else {}
    for place in placed:
        if place.vessel != vessel.id:
            occupancy.add(vessels[place.vessel], place)
    return occupancy.earliest_place(vessel)


class _Occupancy:
    """What the blocks, the reservations and the stays placed so far leave free."""

    def __init__(self, problem: Problem) -> None:
        self._quays = {quay.id: (number, quay) for number, quay in enumerate(problem.quays)}
        self._rules = TimeRules()
        self._resources = unreserved(problem)
        self._room = {quay.id: QuayTimeline(quay.length) for quay in problem.quays}
        for block in problem.blocked:
            high = block.position + block.length
            self._room[block.quay].take(block.position, high, block.start, block.end)

    def add(self, vessel: Vessel, place: Assignment) -> None:
        high, start = place.position + vessel.length, place.start
        self._room[place.quay].take(place.position, high, start, stay_end(vessel, place))
        for need in needs_of(mode_of(vessel, place)):
            self._resources[need.resource].take(need.amount, start, start + need.periods)

    def earliest_place(self, vessel: Vessel) -> Assignment | None:
        ranked = []
        for index, mode in modes_of(vessel):
            if mode.quay in self._quays and (found := self._earliest_in(vessel, mode)):
                position, start, end = found
                rank = (end, start + mode.handling, position, self._quays[mode.quay][0], index)
                ranked.append((rank, Assignment(vessel.id, mode.quay, position, start, index)))
        return min(ranked)[1] if ranked else None

    def _earliest_in(self, vessel: Vessel, mode: Mode) -> tuple[int, int, int] | None:
        """The position, start and end of the vessel's earliest stay in this mode."""
        rules, room = self._rules, self._room[mode.quay]
        positions = allowed_positions(vessel, self._quays[mode.quay][1])
        if not positions or (times := rules.allowed(vessel, mode)) is None:
            return None
        wanted: list[tuple[Timeline, int, int]] = [(room, vessel.length, mode.handling)]
        wanted += [(self._resources[n.resource], n.total, n.periods) for n in needs_of(mode)]
        start: int | None = times.earliest
        while start is not None:
            later = start
            for timeline, amount, periods in wanted:
                if (stretch := timeline.next_stretch(amount, later, periods)) is None:
                    return None
                later = stretch
            if later == start:
                end = rules.next_sailing(times, start + mode.handling)
                position = room.lowest_position(vessel.length, positions, start, end)
                if position is not None:
                    return position, start, end
                later = room.next_change(start)
            start = rules.next_start(times, later)
        return None
