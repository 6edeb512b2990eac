"""One run of the rolling rule: a snapshot in, a checked plan out.

The daemon, a dry run and a replay all come through `draft_plan`.
"""

import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import combinations, product

from ... import solver
from ...db.records import CarryOver, Plan, Run, Snapshot, SolverInput, Stay, Unplanned
from ...solver import Assignment
from ..errors import RunError
from ..settings import Settings
from . import words
from .alerts import plan_alerts, terminal_alerts
from .days import PlanningDay
from .grid import Grid
from .overlaps import closes, stays_overlap
from .problem import DayProblem, build_problem
from .reasons import why
from .review import Review
from .revision import digest_after
from .solving import Solve, any_plan, solve_day

# The share of the time limit for each question of whether some pins and deadlines go together.
TERMS_SHARE = 0.05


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
    horizon_end = grid.origin + settings.horizon

    review = Review(snapshot, settings, now)
    occupied = [*review.standing.values(), *review.holds]
    day_problem = build_problem(
        [call for call in review.waiting if call.eta < horizon_end],
        occupied,
        snapshot,
        settings,
        grid,
        lambda trial: any_plan(trial, solve, TERMS_SHARE * settings.time_limit_s),
    )
    warm_start = list(_earlier_places(snapshot, day_problem, grid))
    solution = solve_day(day_problem, warm_start, solve, settings.time_limit_s)
    stays = _stays(solution.assignments, day_problem, occupied, snapshot, settings, grid)
    _verify(stays, occupied, snapshot, settings, now)

    by_arrival = settings.commit_rule == "arrival"
    committed = [s for s in stays if (s.eta if by_arrival else s.berth_at) < day.ends_at]
    tentative = [stay for stay in stays if stay not in committed]

    latest, unit = snapshot.latest_run, day_problem.cost_unit
    excess = solution.objective - solution.lower_bound
    plan = Plan(
        run=Run(
            planning_day=day.date,
            revision=latest.revision + 1 if latest and latest.planning_day == day.date else 0,
            planned_at=now,
            day_starts_at=day.starts_at,
            day_ends_at=day.ends_at,
            horizon_starts_at=grid.origin,
            horizon_ends_at=horizon_end,
            method=solution.method,
            quality=solution.quality,
            objective=solution.objective * unit,
            lower_bound=solution.lower_bound * unit,
            gap=excess / solution.lower_bound if excess else 0.0,
            seconds=time.perf_counter() - started,
            digest="",
        ),
        solver_input=SolverInput(
            solver.problem_to_json(replace(day_problem.problem, name=day.date.isoformat())),
            solver.assignments_to_json(warm_start),
            solver.assignments_to_json(solution.assignments),
            settings.seed,
            settings.period_minutes,
            unit,
        ),
        releases=tuple(review.releases),
        committed=(*review.amended, *committed),
        tentative=tuple(tentative),
        carry_over=tuple(_carry_over(review, committed, [*tentative, *day_problem.unplanned], day)),
        unplanned=(*review.unplanned, *day_problem.unplanned),
        alerts=(
            *review.alerts,
            *plan_alerts(
                review, day_problem, solution, [*review.standing.values(), *stays], settings, now
            ),
            *terminal_alerts(snapshot, day_problem, grid.origin, settings),
        ),
        finished=review.finished,
        holds=tuple(review.holds),
    )
    return replace(plan, run=replace(plan.run, digest=digest_after(plan, snapshot, settings)))


def _earlier_places(snapshot: Snapshot, day: DayProblem, grid: Grid) -> Iterator[Assignment]:
    """The last run's tentative places, which the solver keeps where that costs nothing."""
    for stay in snapshot.tentative:
        candidate = day.candidates.get(stay.call_id)
        if candidate and stay.quay in candidate.vessel.handling and stay.berth_at >= grid.origin:
            position = max(0, grid.segment_holding(stay.from_m - grid.gap_m / 2))
            yield Assignment(stay.call_id, stay.quay, position, grid.period_holding(stay.berth_at))


def _stays(
    assignments: Sequence[Assignment],
    day: DayProblem,
    occupied: list[Stay],
    snapshot: Snapshot,
    settings: Settings,
    grid: Grid,
) -> list[Stay]:
    quays = {quay.name: quay for quay in snapshot.quays}
    stays = [day.candidates[a.vessel].stay(a, quays[a.quay], grid) for a in assignments]
    stays.sort(key=lambda stay: (stay.berth_at, stay.quay, stay.from_m))
    others = occupied + stays
    return [
        replace(stay, why=why(stay, day.options[stay.call_id], others, snapshot, settings, grid))
        for stay in stays
    ]


def _verify(
    stays: list[Stay], occupied: list[Stay], snapshot: Snapshot, settings: Settings, now: datetime
) -> None:
    """The solver's checker saw the grid; this one sees the metres and instants to be stored."""
    lengths = {quay.name: quay.length_m for quay in snapshot.quays}
    faults = [
        f"{words.vessel(stay)} is placed in the past, before its ETA or off the quay"
        for stay in stays
        if stay.berth_at < max(now, stay.eta) or stay.to_m > lengths[stay.quay] + 0.01
    ]
    faults += (
        f"{words.vessel(one)} overlaps {words.vessel(other)}"
        for one, other in (*combinations(stays, 2), *product(stays, occupied))
        if stays_overlap(one, other, settings.gap_m, settings.gap)
    )
    faults += (
        f"{words.vessel(stay)} overlaps {words.closure(closure, settings.zone)}"
        for stay, closure in product(stays, snapshot.closures)
        if closes(closure, stay)
    )
    if faults:
        raise RunError(f"The plan failed its check: {'; '.join(faults)}.")


def _carry_over(
    review: Review, committed: list[Stay], waiting: list[Stay | Unplanned], day: PlanningDay
) -> Iterator[CarryOver]:
    for stay in (*review.standing.values(), *committed, *review.holds):
        # Nobody knows when an overstaying vessel will go, so it is not counted as gone.
        if stay.depart_at > day.ends_at or stay.basis == "overstay":
            remaining = max(timedelta(), stay.depart_at - max(stay.berth_at, day.ends_at))
            yield CarryOver(
                stay.call_id,
                stay.vessel_name,
                "alongside",
                stay.quay,
                stay.from_m,
                stay.to_m,
                remaining / timedelta(hours=1),
            )
    for item in waiting:
        yield CarryOver(item.call_id, item.vessel_name, "waiting")
