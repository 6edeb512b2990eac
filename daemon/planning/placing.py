"""Placing the calls that a run is free to place: onto the grid, through the solver, and back."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from ...db.records import Stay, Unplanned, in_berthing_order
from ...solver import Assignment
from .check import check_stays
from .cost import Rates, rates_of
from .facts.review import Review
from .grid import Grid
from .openings import terms_now_met
from .port import Port
from .problem.building import NO_ROOM, DayProblem, build_problem
from .problem.entries import entries_for
from .reasons import why
from .solving import Solution, Solve, plan_finder, solve_day
from .supply import needs_of


@dataclass(frozen=True)
class Placing:
    stays: tuple[Stay, ...]
    unplanned: tuple[Unplanned, ...]
    day: DayProblem
    warm_start: Sequence[Assignment]
    solution: Solution


def place_calls(review: Review, grid: Grid, horizon_end: datetime, solve: Solve | None) -> Placing:
    port, settings = review.moment.port, review.moment.settings
    entries, left_out = entries_for(review, terms_now_met(review, grid), grid, horizon_end)
    calls = {entry.call.call_id: entry.call for entry in entries}
    occupied = [it for it in (*review.standing.values(), *review.holds) if it.call_id not in calls]
    rates = rates_of(list(calls.values()), needs_of(entries, review), grid.origin, settings)

    day = build_problem(
        entries, occupied, rates, port, grid, plan_finder(solve, settings.time_limit_s)
    )
    warm_start = list(_earlier_places(day, port, grid))
    solution = solve_day(day, warm_start, solve, settings.time_limit_s)

    stays = _stays(
        [it for it in solution.assignments if it.start < grid.reach], day, rates, port, grid
    )
    check_stays(stays, day.occupied, port, review.moment.now)
    too_late = (calls[it.vessel] for it in solution.assignments if it.start >= grid.reach)
    unplanned = (
        *left_out,
        *day.unplanned,
        *(Unplanned(it.call_id, it.vessel_name, NO_ROOM) for it in too_late),
    )
    return Placing(stays, unplanned, day, warm_start, solution)


def _earlier_places(day: DayProblem, port: Port, grid: Grid) -> Iterator[Assignment]:
    """The promised and the tentative places, which the solver keeps where that costs nothing."""
    promised = {call_id for call_id, it in day.candidates.items() if it.entry.promise}
    yield from (place for place in day.reserved if place.vessel in promised)
    for stay in port.snapshot.tentative:
        candidate = day.candidates.get(stay.call_id)
        if candidate and stay.call_id not in promised and stay.berth_at >= grid.origin:
            yield from filter(None, [candidate.place_of(stay, grid)])


def _stays(
    places: Sequence[Assignment],
    day: DayProblem,
    rates: Mapping[str, Rates],
    port: Port,
    grid: Grid,
) -> tuple[Stay, ...]:
    stays = in_berthing_order(day.candidates[it.vessel].stay(it, port, grid) for it in places)
    others = [*day.occupied, *stays]
    return tuple(
        replace(it, why=why(it, day.options[it.call_id], rates[it.call_id], others, port, grid))
        for it in stays
    )
