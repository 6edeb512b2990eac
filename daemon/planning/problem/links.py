"""Solving when some vessels must wait for others to leave, which the solver does not know of.

If a plan breaks such a link, then for any period t between the follower's start and the leader's
end, a plan that keeps it has the leader gone by t or the follower starting after t. Solving both
halves, the cheapest first, keeps the proof. If either may go first, the halves are the two orders.
"""

import heapq
import time
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from ....solver import Assignment, Problem, Result, Status, Vessel, stay_end
from .modes import OPEN_END

# Takes a problem, a warm start and a time limit in seconds.
Solve = Callable[[Problem, Sequence[Assignment], float], Result]

MAX_SPLITS = 60
# The share of the time limit that one solve may take.
SOLVE_SHARE = 0.25


class Link(NamedTuple):
    leader: str
    follower: str
    # Whether either may go first, so long as they are not alongside together.
    may_swap: bool = False


# Gives a plan that keeps the links, starting from some places; or none.
FindPlan = Callable[[Problem, Sequence[Link], Sequence[Assignment]], Sequence[Assignment]]
# A link, its follower's start, and its leader's end.
_Timed = tuple[Link, int, int]


def waiting_for(leaders: Collection[str], links: Sequence[Link]) -> set[str]:
    """These calls, and all that must wait for one of them, directly or through others."""
    found, strict = set(leaders), [link for link in links if not link.may_swap]
    while behind := {link.follower for link in strict if link.leader in found} - found:
        found |= behind
    return found


def starting_within(vessel: Vessel, first: int, last: int) -> Vessel:
    windows = ((0, OPEN_END),) if vessel.start_windows is None else vessel.start_windows
    clipped = ((max(first, opens), min(last, closes)) for opens, closes in windows)
    return replace(vessel, start_windows=tuple(span for span in clipped if span[0] <= span[1]))


def ending_by(vessel: Vessel, period: int) -> Vessel:
    return replace(
        vessel, deadline=period if vessel.deadline is None else min(period, vessel.deadline)
    )


def with_vessels(problem: Problem, *changed: Vessel) -> Problem:
    vessels = {vessel.id: vessel for vessel in (*problem.vessels, *changed)}
    return replace(problem, vessels=tuple(vessels.values()))


def broken_link(
    problem: Problem, links: Sequence[Link], plan: Sequence[Assignment]
) -> _Timed | None:
    """The first link that the plan breaks."""
    timed = (_timed(problem, link, plan) for link in links)
    return next((times for times in timed if times and times[1] < times[2]), None)


def keeping(problem: Problem, links: Sequence[Link], plan: Sequence[Assignment]) -> Problem:
    """The problem narrowed so that any plan keeps the links, as this one does."""
    for link, _, end in filter(None, [_timed(problem, link, plan) for link in links]):
        problem = _split(problem, link, end)
    return problem


def with_links(solve: Solve, links: Sequence[Link], known: Sequence[Assignment] = ()) -> Solve:
    """`known` are places that keep the links. The search falls back on their order."""

    def solve_linked(problem: Problem, warm_start: Sequence[Assignment], limit: float) -> Result:
        return _Search(solve, links, warm_start, limit).run(problem, known)

    return solve_linked if links else solve


class _Half(NamedTuple):
    """A part of the problem, the links that hold there, and its best plan without them."""

    problem: Problem
    links: Sequence[Link]
    plan: Sequence[Assignment]


class _Search:
    def __init__(
        self, solve: Solve, links: Sequence[Link], warm_start: Sequence[Assignment], limit: float
    ) -> None:
        self._solve, self._links, self._warm_start, self._limit = solve, links, warm_start, limit
        self._started = time.monotonic()
        self._best: Result | None = None
        # The bounds of the halves whose plan kept the links, or for which no plan was found.
        self._bounds: list[int] = []
        # The halves whose plan breaks a link, the one with the lowest bound first.
        self._open: list[tuple[int, int, _Half]] = []
        self._numbers = count()

    def run(self, problem: Problem, known: Sequence[Assignment]) -> Result:
        self._visit(problem, self._links)
        if self._open:
            self._dive(problem, self._open[0][-1].plan)
        in_problem = {vessel.id for vessel in problem.vessels}
        if self._best is None and (known := [p for p in known if p.vessel in in_problem]):
            self._warm_start = known
            self._solved(keeping(problem, self._links, known))
        for _ in range(MAX_SPLITS):
            if not self._open or self._open[0][0] >= self._best_cost() or self._time_left() <= 0:
                break
            lowest, _, half = heapq.heappop(self._open)
            self._halve(half, lowest)
        seconds = time.monotonic() - self._started
        if self._best is None:
            return Result("unknown", None, None, seconds)
        bound = min([*self._bounds, *(entry[0] for entry in self._open), self._best_cost()])
        status: Status = "optimal" if bound == self._best.objective else "feasible"
        return replace(self._best, status=status, lower_bound=int(bound), seconds=seconds)

    def _halve(self, half: _Half, bound: int) -> None:
        broken = broken_link(*half)
        assert broken is not None
        (link, start, end), (part, links, _) = broken, half
        if link.may_swap:
            for order in (Link(link.leader, link.follower), Link(link.follower, link.leader)):
                in_order = half._replace(links=[order, *links])
                heapq.heappush(self._open, (bound, next(self._numbers), in_order))
            return
        vessels, middle = {vessel.id: vessel for vessel in part.vessels}, (start + end) // 2
        later = starting_within(vessels[link.follower], middle + 1, OPEN_END)
        self._visit(with_vessels(part, ending_by(vessels[link.leader], middle)), links)
        self._visit(with_vessels(part, later), links)

    def _visit(self, problem: Problem, links: Sequence[Link]) -> None:
        result = self._solved(problem)
        half, bound = _Half(problem, links, result.assignments), result.lower_bound or 0
        if broken_link(*half):
            heapq.heappush(self._open, (bound, next(self._numbers), half))
        elif result.status != "infeasible":
            self._bounds.append(bound)

    def _dive(self, problem: Problem, plan: Sequence[Assignment]) -> None:
        """A first plan that keeps the links: each follower waits for its leader's present end."""
        while broken := broken_link(problem, self._links, plan):
            problem = _split(problem, broken[0], broken[2])
            plan = self._solved(problem).assignments

    def _solved(self, problem: Problem) -> Result:
        limit = max(0.01, min(self._time_left(), SOLVE_SHARE * self._limit))
        result = self._solve(problem, self._warm_start, limit)
        is_cheaper = result.objective is not None and result.objective < self._best_cost()
        if is_cheaper and not broken_link(problem, self._links, result.assignments):
            self._best = result
        return result

    def _best_cost(self) -> float:
        return float("inf") if self._best is None else self._best.objective or 0

    def _time_left(self) -> float:
        return self._limit - (time.monotonic() - self._started)


def _timed(problem: Problem, link: Link, plan: Sequence[Assignment]) -> _Timed | None:
    places = {place.vessel: place for place in plan if place.vessel in link[:2]}
    if len(places) < 2:
        return None
    if link.may_swap and places[link.follower].start < places[link.leader].start:
        link = Link(link.follower, link.leader, may_swap=True)
    leader = next(vessel for vessel in problem.vessels if vessel.id == link.leader)
    return link, places[link.follower].start, stay_end(leader, places[link.leader])


def _split(problem: Problem, link: Link, period: int) -> Problem:
    vessels = {vessel.id: vessel for vessel in problem.vessels}
    follower = starting_within(vessels[link.follower], period, OPEN_END)
    return with_vessels(problem, ending_by(vessels[link.leader], period), follower)
