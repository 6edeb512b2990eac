"""One run of the rolling rule: a snapshot in, a checked plan out.

The daemon, a dry run and a replay all come through `draft_plan`.
"""

import time
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from functools import partial

from ... import solver
from ...db.records import Plan, Run, Snapshot, SolverInput, Unplanned
from ..checking import check_plan
from ..settings import Settings
from .days import PlanningDay
from .drafting.alerts import plan_alerts
from .drafting.committing import carry_over, commit
from .drafting.placing import Placing, Scope, place_calls
from .drafting.supply import LookAhead, outlooks, stock_alerts
from .facts.review import Review, review_facts
from .grid import Grid
from .problem.solving import Solve
from .revising import as_it_was, as_revision_of, is_sound, plans_to_go_back_to, stays_differ


def draft_plan(
    snapshot: Snapshot,
    settings: Settings,
    day: PlanningDay,
    now: datetime,
    solve: Solve | None,
    not_before: datetime | None = None,
    *,
    has_news: bool = True,
    look_ahead: LookAhead | None = None,
) -> Plan:
    """Plan the day as of `now`. With no `solve`, plan it first come, first served.

    Unless it `has_news`, it looks no further than the latest run did, and ages no weight further.
    So time alone changes a plan only where something has become overdue.
    With no `look_ahead`, the stocks take the ships past the horizon to berth as they come.
    """
    draft = partial(_draft, day=day, solve=solve, has_news=has_news, look_ahead=look_ahead)
    # A change was undone if the plan from before it would have stood under today's facts, at the
    # time when it was replaced, and can still stand now.
    for earlier in plans_to_go_back_to(snapshot, day, now):
        before = as_it_was(snapshot, earlier)
        for moment in sorted({earlier.replaced_at, now}):
            review = review_facts(before, settings, moment, not_before if moment == now else None)
            plan = draft(review) if is_sound(review) else None
            if plan is None or stays_differ(plan, before):
                break
        else:
            assert plan is not None
            return as_revision_of(snapshot, plan, before)
    return draft(review_facts(snapshot, settings, now, not_before))


def _draft(
    review: Review,
    day: PlanningDay,
    solve: Solve | None,
    has_news: bool,
    look_ahead: LookAhead | None,
) -> Plan:
    started, facts, settings = time.perf_counter(), review.facts, review.facts.settings
    grid, latest = Grid.for_day(day, facts.not_before, settings), facts.snapshot.latest_run
    # A day is longer than the horizon only just after `day_start` has been moved.
    scope = Scope(day.ends_at, max(grid.origin + settings.horizon, day.ends_at), grid.origin)
    if latest and latest.day_ends_at == day.ends_at and not has_news:
        aged_at = latest.horizon_ends_at - settings.horizon
        if latest.day_starts_at <= aged_at <= grid.origin:
            scope = Scope(day.ends_at, latest.horizon_ends_at, aged_at)

    placing = place_calls(review, grid, scope, solve)
    commitments = commit(review, placing.stays.values(), placing.unplanned, day)
    everyone = (*commitments.standing.values(), *commitments.tentative, *review.holds)
    stays = {stay.call_id: stay for stay in everyone}
    unplanned = (*review.unplanned, *placing.unplanned)
    promises = [stay for stay in review.standing.values() if stay.call_id not in placing.reopened]
    end = scope.horizon_ends_at
    check_plan(facts.snapshot, settings, facts.now, everyone, promises, unplanned, end)

    left_out: Sequence[Unplanned] = placing.unplanned
    if look_ahead and facts.snapshot.stocks and settings.outlook_days:
        later, left_out = look_ahead(review, everyone, left_out, scope.aged_at + settings.outlook)
        stays |= {stay.call_id: stay for stay in later}
    stocks = outlooks(review, stays, left_out, end)
    alerts = *review.alerts, *plan_alerts(review, placing, commitments)
    return Plan(
        run=_run(review, placing, day, scope, time.perf_counter() - started),
        solver_input=_solver_input(placing, day, settings),
        releases=commitments.releases,
        committed=commitments.new,
        tentative=commitments.tentative,
        carry_over=tuple(carry_over(commitments, review.holds, placing.unplanned, day)),
        unplanned=unplanned,
        alerts=(*alerts, *stock_alerts(stocks, review, stays)),
        finished=review.finished,
        holds=review.holds,
        stocks=stocks,
    )


def _run(review: Review, placing: Placing, day: PlanningDay, scope: Scope, seconds: float) -> Run:
    facts, solution, unit = review.facts, placing.solution, placing.built.cost_unit
    latest, excess = facts.snapshot.latest_run, solution.objective - solution.lower_bound
    return Run(
        planning_day=day.date,
        revision=latest.revision + 1 if latest and latest.planning_day == day.date else 0,
        planned_at=facts.now,
        day_starts_at=day.starts_at,
        day_ends_at=day.ends_at,
        horizon_starts_at=placing.grid.origin,
        horizon_ends_at=scope.horizon_ends_at,
        method=solution.method,
        quality=solution.quality,
        objective=solution.objective * unit,
        lower_bound=solution.lower_bound * unit,
        gap=excess / solution.lower_bound if excess else 0.0,
        seconds=seconds,
        live_since=facts.live_since,
    )


def _solver_input(placing: Placing, day: PlanningDay, settings: Settings) -> SolverInput:
    problem = replace(placing.solution.problem, name=day.date.isoformat())
    return SolverInput(
        problem=solver.problem_to_json(problem),
        warm_start=solver.assignments_to_json(placing.warm_start),
        assignments=solver.assignments_to_json(placing.solution.assignments),
        seed=settings.seed,
        period_minutes=settings.period_minutes,
        cost_unit=placing.built.cost_unit,
    )
