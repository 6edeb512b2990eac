"""Placing the calls that a run is free to place: onto the grid, through the solver, and back."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from ....db.records import Stay, Unplanned, in_berthing_order
from ....solver import Assignment
from ..cost import Rates, rates_of
from ..facts.moment import Moment
from ..facts.review import Review
from ..grid import Grid
from ..port import Port
from ..port.terms import unmet_terms
from ..port.timing import is_of_stretch
from ..problem.building import NO_ROOM, DayProblem, build_problem
from ..problem.entries import Entry, entries_for
from ..problem.packing import packed
from ..problem.solving import Solution, Solve, plan_finder, solve_day
from ..problem.weights import priced
from .check import check_stays
from .openings import terms_now_met
from .reasons import why
from .supply import needs_of


@dataclass(frozen=True)
class Placing:
    stays: tuple[Stay, ...]
    unplanned: tuple[Unplanned, ...]
    built: DayProblem
    rates: Mapping[str, Rates]
    warm_start: Sequence[Assignment]
    solution: Solution


def place_calls(review: Review, grid: Grid, horizon_end: datetime, solve: Solve | None) -> Placing:
    moment, port = review.moment, review.moment.port
    entries, left_out = entries_for(review, terms_now_met(review, grid), grid, horizon_end)
    placing = {entry.call.call_id for entry in entries}
    occupied = [
        it for it in (*review.standing.values(), *review.holds) if it.call_id not in placing
    ]

    # The solver cannot let a stay's length depend on its position, so two cautious ways are tried.
    ports = [port]
    stops = (
        it for it in port.snapshot.closures if it.kind != "closed" and it.ends_at > grid.origin
    )
    if any(map(is_of_stretch, stops)):
        ports.append(Port(port.snapshot, port.settings, avoids_stretches=True))
    limit_s = port.settings.time_limit_s / len(ports)
    tries = [
        _place(entries, occupied, replace(moment, port=it), grid, solve, limit_s) for it in ports
    ]
    best = min(tries, key=lambda it: _badness(it, tries[0].rates, moment))

    check_stays(best.stays, best.built.occupied, port, moment.now)
    return replace(best, unplanned=(*left_out, *best.unplanned))


def _place(
    entries: Sequence[Entry],
    occupied: Sequence[Stay],
    moment: Moment,
    grid: Grid,
    solve: Solve | None,
    limit_s: float,
) -> Placing:
    port, settings = moment.port, moment.settings
    day = build_problem(entries, occupied, port, grid, plan_finder(solve, limit_s))
    calls = [entry.call for entry in entries]
    rates = rates_of(calls, needs_of(day, moment), grid.origin, settings)
    day = priced(day, rates, grid, settings)

    warm_start = list(_earlier_places(day, port, grid))
    solution = solve_day(day, warm_start, solve, limit_s)
    if settings.is_live and solution.method != "fcfs":
        solution = _packed(solution, day, warm_start)

    in_reach = [place for place in solution.assignments if place.start < grid.reach]
    too_late = (port.calls[it.vessel] for it in solution.assignments if it.start >= grid.reach)
    return Placing(
        stays=_stays(in_reach, day, rates, port, grid),
        unplanned=(
            *day.unplanned,
            *(Unplanned(it.call_id, it.vessel_name, NO_ROOM) for it in too_late),
        ),
        built=day,
        rates=rates,
        warm_start=warm_start,
        solution=solution,
    )


def _badness(
    placing: Placing, rates: Mapping[str, Rates], moment: Moment
) -> tuple[int, int, float]:
    """The calls with no place, the terms not met, and the cost."""
    calls, settings = moment.port.calls, moment.settings
    stays = [it for it in (*placing.stays, *placing.built.occupied) if it.call_id in rates]
    unmet = sum(len(unmet_terms(calls[it.call_id], it, settings.zone)) for it in stays)
    return len(placing.unplanned), unmet, sum(rates[it.call_id].cost(it, settings) for it in stays)


def _packed(solution: Solution, day: DayProblem, warm_start: Sequence[Assignment]) -> Solution:
    """A promise or a notice that the solver has kept stays just where it is."""
    entries = {call_id: candidate.entry for call_id, candidate in day.candidates.items()}
    fixed = [it for it in warm_start if entries[it.vessel].promise or entries[it.vessel].noticed]
    settled = [it for it in warm_start if not entries[it.vessel].is_in_port]
    plan = packed(solution.problem, solution.assignments, fixed, settled)
    return replace(solution, assignments=plan)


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
