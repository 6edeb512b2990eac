"""Placing the calls that a run is free to place: onto the grid, through the solver, and back."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from ....db.records import Stay, Unplanned, in_berthing_order
from ....db.records.copying import replace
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
from .check import check_stays, check_work
from .moving import with_unloaders_moved
from .openings import terms_now_met
from .reasons import why
from .supply import needs_of


@dataclass(frozen=True)
class Placing:
    # Those that it placed, and the commitments whose unloaders it planned.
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
    tries = [_place(entries, occupied, it, moment, grid, solve, limit_s) for it in ports]
    best = min(tries, key=lambda it: _badness(it, tries[0].rates, moment))

    free = {call_id for call_id, it in best.built.candidates.items() if not it.is_settled}
    standing = {
        it.call_id: it for it in (*best.built.occupied, *best.stays) if it.call_id not in free
    }
    new = [stay for stay in best.stays if stay.call_id in free]
    check_stays(new, list(standing.values()), port, moment.now)
    check_work(best.stays, [*new, *standing.values()], review.standing, port, moment.now)
    return replace(best, unplanned=(*left_out, *best.unplanned))


def _place(
    entries: Sequence[Entry],
    occupied: Sequence[Stay],
    port: Port,
    moment: Moment,
    grid: Grid,
    solve: Solve | None,
    limit_s: float,
) -> Placing:
    settings = moment.settings
    day = build_problem(entries, occupied, port, grid, plan_finder(solve, limit_s))
    # A vessel that shares unloaders is served once it is committed, and needs no more ageing.
    served = {it.call.call_id for it in entries if it.promise and it.promise.unloaders}
    calls, needs = [entry.call for entry in entries], needs_of(day, moment)
    rates = rates_of(calls, needs, served, grid.origin, port)
    day = priced(day, rates, grid, settings)

    warm_start = list(_earlier_places(day, port, grid))
    solution = solve_day(day, warm_start, solve, limit_s)
    if settings.is_live and solution.method != "fcfs":
        solution = _packed(solution, day, warm_start)

    in_reach = [place for place in solution.assignments if place.start < grid.reach]
    too_late = (port.calls[it.vessel] for it in solution.assignments if it.start >= grid.reach)
    return Placing(
        stays=_stays(in_reach, day, rates, moment, grid),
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
    by_call = {it.call_id: it for it in (*placing.built.occupied, *placing.stays)}
    stays = [stay for call_id, stay in by_call.items() if call_id in rates]
    unmet = sum(len(unmet_terms(calls[it.call_id], it, settings.zone)) for it in stays)
    return len(placing.unplanned), unmet, sum(rates[it.call_id].cost(it, settings) for it in stays)


def _packed(solution: Solution, day: DayProblem, warm_start: Sequence[Assignment]) -> Solution:
    """A promise or a notice that the solver has kept stays just where it is."""
    entries = {call_id: candidate.entry for call_id, candidate in day.candidates.items()}
    earlier = {(it.vessel, it.quay, it.position, it.start) for it in warm_start}
    kept = [
        it for it in solution.assignments if (it.vessel, it.quay, it.position, it.start) in earlier
    ]
    fixed = [it for it in kept if entries[it.vessel].promise or entries[it.vessel].noticed]
    settled = [it for it in kept if not entries[it.vessel].is_in_port]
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
    moment: Moment,
    grid: Grid,
) -> tuple[Stay, ...]:
    port = moment.port
    placed = [day.candidates[it.vessel].stay(it, port, grid) for it in places]
    promises = (it.entry.promise for it in day.candidates.values() if it.entry.promise)
    earlier = {it.call_id: it for it in (*port.snapshot.tentative, *day.occupied, *promises)}
    stays = {stay.call_id: stay for stay in placed}
    stays |= with_unloaders_moved(placed, day.occupied, earlier, rates, moment)
    others = list(({it.call_id: it for it in day.occupied} | stays).values())
    for call_id, candidate in day.candidates.items():
        if call_id in stays and not candidate.is_settled:
            reasons = why(stays[call_id], day.options[call_id], rates[call_id], others, port, grid)
            stays[call_id] = replace(stays[call_id], why=reasons)
    return in_berthing_order(stays.values())
