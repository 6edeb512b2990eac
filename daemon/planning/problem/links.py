"""Solving when some vessels must wait for others to leave, which the solver does not know of.

If a plan breaks such a link, then for any period t between the follower's start and the leader's
end, a plan that keeps it has the leader gone by t or the follower starting after t. Solving both
halves, the cheapest first, keeps the proof.
"""

import heapq
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from ....solver import Assignment, Problem, Result, Status, Vessel, stay_end
from .ways import OPEN_END

# Takes a problem, a warm start and a time limit in seconds.
Solve = Callable[[Problem, Sequence[Assignment], float], Result]

MAX_SPLITS = 60
# The share of the time limit that one solve may take.
SOLVE_SHARE = 0.25


class Link(NamedTuple):
    leader: str
    follower: str


# Gives a plan that keeps the links, starting from some places; or none.
FindPlan = Callable[[Problem, Sequence[Link], Sequence[Assignment]], Sequence[Assignment]]
# A link, its follower's start, and its leader's end.
_Timed = tuple[Link, int, int]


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
    return next((it for it in timed if it and it[1] < it[2]), None)


def keeping(problem: Problem, links: Sequence[Link], plan: Sequence[Assignment]) -> Problem:
    """The problem narrowed so that any plan keeps the links, as this one does."""
    for link, _, end in filter(None, [_timed(problem, link, plan) for link in links]):
        problem = _split(problem, link, end)
    return problem


def with_links(solve: Solve, links: Sequence[Link]) -> Solve:
    def solve_linked(problem: Problem, warm_start: Sequence[Assignment], limit: float) -> Result:
        return _Search(solve, links, warm_start, limit).run(problem)

    return solve_linked if links else solve


class _Search:
    def __init__(
        self, solve: Solve, links: Sequence[Link], warm_start: Sequence[Assignment], limit: float
    ) -> None:
        self._solve, self._links, self._warm_start, self._limit = solve, links, warm_start, limit
        self._started = time.monotonic()
        self._best: Result | None = None
        # The bounds of the halves whose plan kept the links, or for which no plan was found.
        self._bounds: list[int] = []
        # The halves still to split: the bound, a tie-break, the problem, and the link that
        # its plan breaks.
        self._open: list[tuple[int, int, Problem, _Timed]] = []
        self._numbers = count()

    def run(self, problem: Problem) -> Result:
        self._visit(problem)
        if self._open:
            _, _, _, broken = self._open[0]
            self._dive(problem, broken)
        for _ in range(MAX_SPLITS):
            if not self._open or self._open[0][0] >= self._best_cost() or self._time_left() <= 0:
                break
            _, _, part, (link, start, end) = heapq.heappop(self._open)
            vessels, middle = {vessel.id: vessel for vessel in part.vessels}, (start + end) // 2
            self._visit(with_vessels(part, ending_by(vessels[link.leader], middle)))
            self._visit(
                with_vessels(part, starting_within(vessels[link.follower], middle + 1, OPEN_END))
            )
        seconds = time.monotonic() - self._started
        if self._best is None:
            return Result("unknown", None, None, seconds)
        bound = min([*self._bounds, *(entry[0] for entry in self._open), self._best_cost()])
        status: Status = "optimal" if bound == self._best.objective else "feasible"
        return replace(self._best, status=status, lower_bound=int(bound), seconds=seconds)

    def _visit(self, problem: Problem) -> None:
        result = self._solved(problem)
        if broken := broken_link(problem, self._links, result.assignments):
            heapq.heappush(
                self._open, (result.lower_bound or 0, next(self._numbers), problem, broken)
            )
        elif result.status != "infeasible":
            self._bounds.append(result.lower_bound or 0)

    def _dive(self, problem: Problem, broken: _Timed | None) -> None:
        """A first plan that keeps the links: each follower waits for its leader's present end."""
        while broken:
            problem = _split(problem, broken[0], broken[2])
            broken = broken_link(problem, self._links, self._solved(problem).assignments)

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
    places = {place.vessel: place for place in plan if place.vessel in link}
    if len(places) < 2:
        return None
    leader = next(vessel for vessel in problem.vessels if vessel.id == link.leader)
    return link, places[link.follower].start, stay_end(leader, places[link.leader])


def _split(problem: Problem, link: Link, period: int) -> Problem:
    vessels = {vessel.id: vessel for vessel in problem.vessels}
    follower = starting_within(vessels[link.follower], period, OPEN_END)
    return with_vessels(problem, ending_by(vessels[link.leader], period), follower)
