"""A checked plan for the day: from the solver, or else first come, first served."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import structlog

from .... import solver
from ....solver import Assignment, Problem, Result
from .building import DayProblem
from .candidates import Candidate
from .links import (
    FindPlan,
    Link,
    Solve,
    broken_link,
    keeping,
    starting_within,
    with_links,
    with_vessels,
)
from .ways import OPEN_END

__all__ = ["Solution", "Solve", "lagrangian", "plan_finder", "solve_day"]

# The share of the time limit for each question of whether some pins and deadlines go together.
TERMS_SHARE = 0.05

log = structlog.get_logger()


@dataclass(frozen=True)
class Solution:
    # The problem that the assignments and the bound belong to.
    problem: Problem
    assignments: Sequence[Assignment]
    method: str
    quality: Literal["optimal", "feasible", "fallback"]
    objective: int
    lower_bound: int
    # Why the solver's plan was not used.
    failure: str | None = None


def lagrangian(seed: int = 0, stop: Callable[[], bool] | None = None, effort: float = 1.0) -> Solve:
    def solve(problem: Problem, warm_start: Sequence[Assignment], time_limit: float) -> Result:
        return solver.solve(
            problem,
            time_limit=time_limit,
            seed=seed,
            stop=stop,
            warm_start=warm_start,
            effort=effort,
        )

    return solve


def plan_finder(solve: Solve | None, time_limit: float) -> FindPlan:
    def find_plan(
        problem: Problem, links: Sequence[Link], warm_start: Sequence[Assignment]
    ) -> Sequence[Assignment]:
        if solve is None:
            return ()
        try:
            result = with_links(solve, links)(problem, warm_start, TERMS_SHARE * time_limit)
            solver.check_plan(problem, result.assignments)
        except Exception:  # A broken solver fails again on the whole day, and is reported then.
            return ()
        return result.assignments

    return find_plan


def solve_day(
    day: DayProblem, warm_start: Sequence[Assignment], solve: Solve | None, time_limit: float
) -> Solution:
    """With no solver, first come, first served is the policy rather than the fallback."""
    if not day.problem.vessels:
        return Solution(day.problem, (), "lr" if solve else "fcfs", "optimal", 0, 0)
    if solve is None:
        return _first_come_first_served(day)
    try:
        problem, result = _solve_keeping_no_berth_idle(
            day, warm_start, with_links(solve, day.links), time_limit
        )
        if not result.assignments:
            return _first_come_first_served(day, f"it ended '{result.status}', with no plan")
        cost, bound = solver.check_plan(problem, result.assignments), result.lower_bound
        if cost != result.objective or bound is None or bound > cost:
            raise ValueError(f"its plan costs {cost}, not {result.objective} with bound {bound}")
    except Exception as error:  # Whatever went wrong, the day must get a plan.
        log.exception("solver_failed")
        return _first_come_first_served(day, f"{type(error).__name__}: {error}")
    bound = max(bound, _bound_without_search(problem)) if bound <= 0 else bound
    problem = keeping(problem, day.links, result.assignments)
    quality: Literal["optimal", "feasible"] = "optimal" if bound == cost else "feasible"
    return Solution(problem, result.assignments, "lr", quality, cost, bound)


def _solve_keeping_no_berth_idle(
    day: DayProblem, warm_start: Sequence[Assignment], solve: Solve, time_limit: float
) -> tuple[Problem, Result]:
    """A vessel in port starts no later than it would without those that yield.

    That binds only until an overdue one is expected again, since the day is revised by then.
    """
    problem, yielding = day.problem, _yielding(day)
    sure = {vessel.id: vessel for vessel in problem.vessels if vessel.id not in yielding}
    entries = (day.candidates[call_id].entry for call_id in sure)
    in_port = {it.call.call_id for it in entries if it.is_in_port and not it.is_settled}
    if not (yielding and in_port):
        return problem, solve(problem, warm_start, time_limit)
    own = (it for it in yielding.values() if it.entry.yields)
    until = max(OPEN_END if it.entry.is_in_port else it.vessel.arrival for it in own)

    whole = solve(problem, warm_start, time_limit / 3)
    starts = {it.vessel: it.start for it in whole.assignments if it.vessel in in_port}
    sooner = (starting_within(sure[i], 0, min(start, until) - 1) for i, start in starts.items())
    if not any(solver.earliest_place(problem, vessel) for vessel in sooner):
        return problem, whole
    known = [place for place in warm_start if place.vessel in sure]
    first = solve(replace(problem, vessels=tuple(sure.values())), known, time_limit / 3).assignments
    due = [place for place in first if place.vessel in starts and place.start < until]
    if all(starts[place.vessel] <= place.start for place in due):
        return problem, whole
    narrowed = with_vessels(problem, *(starting_within(sure[it.vessel], 0, it.start) for it in due))
    result = solve(narrowed, warm_start, time_limit / 3)
    # There may be none if one that yields has only a few tides left.
    return (narrowed, result) if result.assignments else (problem, whole)


def _yielding(day: DayProblem) -> dict[str, Candidate]:
    """The calls for which no berth is kept idle, with those that follow them."""
    call_ids = {call_id for call_id, it in day.candidates.items() if it.entry.yields}
    while behind := {it.follower for it in day.links if it.leader in call_ids} - call_ids:
        call_ids |= behind
    return {call_id: day.candidates[call_id] for call_id in call_ids}


def _first_come_first_served(day: DayProblem, failure: str | None = None) -> Solution:
    problem = day.problem
    plan = solver.first_come_first_served(problem)
    # A solver's failure is no reason to move a promise.
    has_promises = failure and any(it.entry.promise for it in day.candidates.values())
    if has_promises or len(plan) < len(problem.vessels) or broken_link(problem, day.links, plan):
        # Earlier arrivals took the only places of some, so those get their reserved ones first.
        plan, reserved = tuple(day.reserved), {place.vessel for place in day.reserved}
        for vessel in sorted(problem.vessels, key=lambda vessel: vessel.arrival):
            if vessel.id not in reserved:
                plan += tuple(filter(None, [solver.earliest_place(problem, vessel, plan)]))
    cost, bound = solver.check_plan(problem, plan), _bound_without_search(problem)
    return Solution(
        keeping(problem, day.links, plan), plan, "fcfs", "fallback", cost, bound, failure
    )


def _bound_without_search(problem: Problem) -> int:
    """Each vessel's weighted time in port, if it were alone."""
    return sum(
        vessel.weight * (solver.stay_end(vessel, place) - vessel.arrival)
        for vessel in problem.vessels
        if (place := solver.earliest_place(problem, vessel))
    )
