"""First come, first served, in plain Python: the baseline, and a fallback that needs no Numba."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from .problem import Assignment, Mode, Problem, Spells, Vessel, Work
from .rules import TimeRules, allowed_positions
from .stays import demands_of, mode_of, modes_of, shortest_handling, stay_end, working_periods
from .timelines import QuayTimeline, Timeline, unreserved


def first_come_first_served(problem: Problem) -> tuple[Assignment, ...]:
    """Place the vessels in arrival order, each at its `earliest_place`.

    Those alongside come first, and those that arrive together keep the problem's order. One that
    has no place is left out.
    """
    occupancy = _Occupancy(problem)
    occupancy.claims = sum(map(_claims, problem.vessels), Counter[str]())
    plan = []
    for vessel in sorted(problem.vessels, key=lambda it: (not it.alongside, it.arrival)):
        occupancy.claims.subtract(_claims(vessel))
        if place := occupancy.earliest_place(vessel):
            occupancy.add(vessel, place)
            plan.append(place)
    return tuple(plan)


def _claims(vessel: Vessel) -> Counter[str]:
    works = (mode.work for mode in vessel.modes if vessel.alongside and mode.work)
    return Counter({work.resource: work.least for work in works})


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


class _Stay(NamedTuple):
    end: int
    finish: int
    position: int
    start: int
    spells: Spells | None


class _Occupancy:
    """What the blocks, the reservations and the stays placed so far leave free.

    Those stays keep their units, so a new one gets what they leave. It starts only if that is its
    least throughout, or else all that an outage leaves.
    """

    def __init__(self, problem: Problem) -> None:
        self._quays = {quay.id: (number, quay) for number, quay in enumerate(problem.quays)}
        self._rules = TimeRules()
        self._resources = unreserved(problem)
        # The units that are in order, and those of them that no stay has.
        self._running = unreserved(problem, problem.outages)
        self._idle = unreserved(problem, problem.outages)
        # By resource: the units to leave for vessels alongside that are still to be placed.
        self.claims = Counter[str]()
        self._room = {quay.id: QuayTimeline(quay.length) for quay in problem.quays}
        for block in problem.blocked:
            high = block.position + block.length
            self._room[block.quay].take(block.position, high, block.start, block.end)

    def add(self, vessel: Vessel, place: Assignment) -> None:
        high, start, mode = place.position + vessel.length, place.start, mode_of(vessel, place)
        self._room[place.quay].take(place.position, high, start, stay_end(vessel, place))
        for demand in demands_of(mode):
            self._resources[demand.resource].take(demand.amount, start, start + demand.periods)
        if work := mode.work:
            self._resources[work.resource].take(work.least, start, start + working_periods(place))
            for units, periods in place.spells or ():
                self._idle[work.resource].take(units, start, start + periods)
                start += periods

    def earliest_place(self, vessel: Vessel) -> Assignment | None:
        ranked = []
        for index, mode in modes_of(vessel):
            if mode.quay in self._quays and (stay := self._earliest_in(vessel, mode)):
                rank = (*stay[:3], self._quays[mode.quay][0], index)
                place = vessel.id, mode.quay, stay.position, stay.start, index, stay.spells
                ranked.append((rank, place))
        return Assignment(*min(ranked)[1]) if ranked else None

    def _earliest_in(self, vessel: Vessel, mode: Mode) -> _Stay | None:
        """The vessel's earliest stay in this mode."""
        rules, room = self._rules, self._room[mode.quay]
        positions = allowed_positions(vessel, self._quays[mode.quay][1])
        if not positions or (times := rules.allowed(vessel, mode)) is None:
            return None
        wanted: list[tuple[Timeline, int, int]] = []
        wanted += [] if vessel.alongside else [(room, vessel.length, shortest_handling(mode))]
        wanted += [(self._resources[d.resource], d.total, d.periods) for d in demands_of(mode)]
        start: int | None = times.earliest
        while start is not None:
            later = start
            for timeline, amount, periods in wanted:
                if (stretch := timeline.next_stretch(amount, later, periods)) is None:
                    return None
                later = stretch
            spells = None
            if later == start and mode.work:
                spells, retry = self._spells(mode.work, start, vessel.alongside)
                if retry is None:
                    return None
                later = retry
            if later == start:
                finish = start + sum(periods for _, periods in spells or ()) + mode.handling
                if finish > times.last_finish:
                    return None
                end = rules.next_sailing(times, finish)
                position = vessel.position
                if not vessel.alongside:
                    position = room.lowest_position(vessel.length, positions, start, end)
                if position is not None:
                    return _Stay(end, finish, position, start, spells)
                later = room.next_change(start)
            start = rules.next_start(times, later)
        return None

    def _spells(self, work: Work, start: int, is_alongside: bool) -> tuple[Spells, int | None]:
        """The spells from `start` on, with `start`. If the work cannot go on without a break from
        then, gives the next start that is worth trying, if there is one."""
        timelines = [it[work.resource] for it in (self._resources, self._running, self._idle)]
        spells: list[tuple[int, int]] = []
        period, left = start, work.amount
        while left > 0:
            steps = [timeline.step_at(period) for timeline in timelines]
            until = min((end for end, _ in steps if end is not None), default=None)
            unclaimed, running, idle = (amount for _, amount in steps)
            units = min(idle, len(work.paces), max(work.least, idle - self.claims[work.resource]))
            is_short = units < work.least
            if (unclaimed < work.least and not is_alongside) or (is_short and idle < running):
                return (), until
            if until is None and not units:
                return (), None
            periods = -(-left // work.paces[units - 1]) if units else math.inf
            periods = int(min(periods, math.inf if until is None else until - period))
            left -= periods * work.paces[units - 1] if units else 0
            period += periods
            if spells and spells[-1][0] == units:
                periods += spells.pop()[1]
            spells.append((units, periods))
        return tuple(spells), start
