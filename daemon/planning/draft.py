"""One run of the rolling rule: a snapshot in, a checked plan out.

The daemon, a dry run and a replay all come through `draft_plan`.
"""

import time
from dataclasses import replace
from datetime import datetime

from ... import solver
from ...db.records import Plan, Run, Snapshot, SolverInput
from ..settings import Settings
from .days import PlanningDay
from .drafting.alerts import plan_alerts
from .drafting.committing import carry_over, commit
from .drafting.placing import Placing, place_calls
from .drafting.supply import outlooks, stock_alerts
from .facts.review import Review, review_facts
from .grid import Grid
from .problem.solving import Solve
from .revision.digest import digest_after


def draft_plan(
    snapshot: Snapshot,
    settings: Settings,
    day: PlanningDay,
    now: datetime,
    solve: Solve | None,
    not_before: datetime | None = None,
) -> Plan:
    """Plan the day as of `now`. With no `solve`, plan it first come, first served."""
    started = time.perf_counter()
    grid = Grid.for_day(day, max(now, not_before or now), settings)
    # A day is longer than the horizon only just after `day_start` has been moved.
    horizon_end = max(grid.origin + settings.horizon, day.ends_at)

    review = review_facts(snapshot, settings, now)
    placing = place_calls(review, grid, horizon_end, solve)
    commitments = commit(review, placing.stays, placing.unplanned, day)

    stays = {
        it.call_id: it
        for it in (*commitments.standing.values(), *commitments.tentative, *review.holds)
    }
    stocks = outlooks(review, stays, placing.unplanned, horizon_end)
    alerts = (
        *review.alerts,
        *plan_alerts(review, placing, commitments, grid),
        *stock_alerts(stocks, review, stays),
    )
    plan = Plan(
        run=_run(review, placing, day, grid, horizon_end, time.perf_counter() - started),
        solver_input=_solver_input(placing, day, settings),
        releases=commitments.releases,
        committed=commitments.new,
        tentative=commitments.tentative,
        carry_over=tuple(carry_over(commitments, review.holds, placing.unplanned, day)),
        unplanned=(*review.unplanned, *placing.unplanned),
        alerts=alerts,
        finished=review.finished,
        holds=review.holds,
        stocks=stocks,
    )
    return replace(plan, run=replace(plan.run, digest=digest_after(plan, snapshot, settings)))


def _run(
    review: Review,
    placing: Placing,
    day: PlanningDay,
    grid: Grid,
    horizon_end: datetime,
    seconds: float,
) -> Run:
    latest, solution, unit = (
        review.moment.port.snapshot.latest_run,
        placing.solution,
        placing.built.cost_unit,
    )
    excess = solution.objective - solution.lower_bound
    return Run(
        planning_day=day.date,
        revision=latest.revision + 1 if latest and latest.planning_day == day.date else 0,
        planned_at=review.moment.now,
        day_starts_at=day.starts_at,
        day_ends_at=day.ends_at,
        horizon_starts_at=grid.origin,
        horizon_ends_at=horizon_end,
        method=solution.method,
        quality=solution.quality,
        objective=solution.objective * unit,
        lower_bound=solution.lower_bound * unit,
        gap=excess / solution.lower_bound if excess else 0.0,
        seconds=seconds,
        digest="",
        live_since=review.moment.live_since,
    )


def _solver_input(placing: Placing, day: PlanningDay, settings: Settings) -> SolverInput:
    return SolverInput(
        problem=solver.problem_to_json(
            replace(placing.solution.problem, name=day.date.isoformat())
        ),
        warm_start=solver.assignments_to_json(placing.warm_start),
        assignments=solver.assignments_to_json(placing.solution.assignments),
        seed=settings.seed,
        period_minutes=settings.period_minutes,
        cost_unit=placing.built.cost_unit,
    )
