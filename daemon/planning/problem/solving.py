"""A checked plan for the day: from the solver, or else first come, first served."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

import structlog

from .... import solver
from ....solver import Assignment, Problem, Result
from . import links as linking
from .building import DayProblem
from .links import FindPlan, Link, Solve, starting_within, with_links, with_vessels
from .modes import OPEN_END

__all__ = ["Solution", "Solve", "lagrangian", "plan_finder", "solve_day"]

# The share of the time limit for each question of whether some pins and deadlines go together.
ORDERS_SHARE = 0.05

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
    solve = partial(solver.solve, seed=seed, stop=stop, effort=effort)
    return lambda problem, places, limit: solve(problem, warm_start=places, time_limit=limit)


def plan_finder(solve: Solve | None, time_limit: float) -> FindPlan:
    def find_plan(
        problem: Problem, links: Sequence[Link], warm_start: Sequence[Assignment]
    ) -> Sequence[Assignment]:
        if solve is None:
            return ()
        try:
            result = with_links(solve, links)(problem, warm_start, ORDERS_SHARE * time_limit)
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
            day, warm_start, with_links(solve, day.links, day.reserved), time_limit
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
    problem = linking.keeping(problem, day.links, result.assignments)
    quality: Literal["optimal", "feasible"] = "optimal" if bound == cost else "feasible"
    return Solution(problem, result.assignments, "lr", quality, cost, bound)


def _solve_keeping_no_berth_idle(
    day: DayProblem, warm_start: Sequence[Assignment], solve: Solve, time_limit: float
) -> tuple[Problem, Result]:
    """Never keep a berth empty for an overdue vessel while another waits at anchor.

    So each vessel in port starts no later than it would in a plan without the overdue ones. That
    holds only until they are expected again, since the day is revised by then. The bound is that
    of the problem without this rule, because another such plan might allow a cheaper result.
    """
    problem = day.problem
    overdue = [call for call in day.calls.values() if call.request.gives_way]
    yielding = linking.waiting_for([call.vessel.id for call in overdue], day.links)
    sure = {vessel.id: vessel for vessel in problem.vessels if vessel.id not in yielding}
    requests = (day.calls[call_id].request for call_id in sure)
    in_port = {r.call_id for r in requests if r.call.is_in_port and not r.keeps_place}
    if not (overdue and in_port):
        return problem, solve(problem, warm_start, time_limit)
    # One that has lost its turn is in port, and is not expected again at any time.
    until = max(OPEN_END if c.request.call.is_in_port else c.vessel.arrival for c in overdue)

    whole = solve(problem, warm_start, time_limit / 3)
    starts = {place.vessel: place.start for place in whole.assignments if place.vessel in in_port}
    sooner = (starting_within(sure[i], 0, min(start, until) - 1) for i, start in starts.items())
    if not any(solver.earliest_place(problem, vessel) for vessel in sooner):
        return problem, whole
    known = [place for place in warm_start if place.vessel in sure]
    first = solve(replace(problem, vessels=tuple(sure.values())), known, time_limit / 3).assignments
    due = [place for place in first if place.vessel in starts and place.start < until]
    if all(starts[place.vessel] <= place.start for place in due):
        return problem, whole
    narrowed = with_vessels(problem, *(starting_within(sure[p.vessel], 0, p.start) for p in due))
    result = solve(narrowed, warm_start, time_limit / 3)
    # There may be no plan if an overdue vessel has only a few tides left.
    if not result.assignments:
        return problem, whole
    return narrowed, replace(result, lower_bound=whole.lower_bound)


def _first_come_first_served(day: DayProblem, failure: str | None = None) -> Solution:
    problem = day.problem
    plan = solver.first_come_first_served(problem)
    # A solver's failure is no reason to move a promise.
    has_promises = failure and any(call.request.promise for call in day.calls.values())
    if (
        has_promises
        or len(plan) < len(problem.vessels)
        or linking.broken_link(problem, day.links, plan)
    ):
        # Earlier arrivals took the only places of some, so those get their reserved ones first.
        plan, reserved = tuple(day.reserved), {place.vessel for place in day.reserved}
        for vessel in sorted(problem.vessels, key=lambda vessel: vessel.arrival):
            if vessel.id not in reserved:
                plan += tuple(filter(None, [solver.earliest_place(problem, vessel, plan)]))
    cost, bound = solver.check_plan(problem, plan), _bound_without_search(problem)
    problem = linking.keeping(problem, day.links, plan)
    return Solution(problem, plan, "fcfs", "fallback", cost, bound, failure)


def _bound_without_search(problem: Problem) -> int:
    """Each vessel's weighted time in port, if it were alone."""
    return sum(
        vessel.weight * (solver.stay_end(vessel, place) - vessel.arrival)
        for vessel in problem.vessels
        if (place := solver.earliest_place(problem, vessel))
    )
