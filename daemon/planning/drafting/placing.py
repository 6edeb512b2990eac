"""Placing the calls that a run is free to place: onto the grid, through the solver, and back."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime

from ....db.language import mark, tr
from ....db.records import Stay, Unplanned, in_berthing_order
from ....db.records.copying import replace
from ....solver import Assignment
from ..cost import Rates, rates_of
from ..facts.known import Facts, says_the_same
from ..facts.review import Review
from ..grid import Grid
from ..port import Port
from ..port.obstacles import is_clear
from ..port.orders import unmet_orders
from ..port.timing import is_of_stretch
from ..problem.building import DayProblem, build_problem, no_room
from ..problem.packing import packed
from ..problem.requests import Request, carried_on, imminent_stays, requests_for, with_this_period
from ..problem.solving import Solution, Solve, plan_finder, solve_day
from ..problem.weights import priced
from .moving import LEAST_GAIN, with_unloaders_moved
from .openings import orders_now_met
from .reasons import why
from .supply import needs_of

# A plan that is not proven replaces the last one only if it saves this share of the objective.
LEAST_SHARE_GAINED = 0.005

_NEEDS = {
    "start": mark("The stock of {cargo} needs work on it to start by {time}."),
    "finish": mark("The stock of {cargo} needs work on it to finish by {time}."),
}


@dataclass(frozen=True)
class Scope:
    """How far a run looks, and how it weighs the vessels."""

    # It commits the stays that start before this, and plans the calls that are due before that.
    day_ends_at: datetime
    horizon_ends_at: datetime
    # Weights grow with each vessel's wait up to this time.
    aged_at: datetime


@dataclass(frozen=True)
class Placing:
    # By call: the stays that it placed, and the commitments whose unloaders it planned.
    stays: Mapping[str, Stay]
    unplanned: tuple[Unplanned, ...]
    grid: Grid
    built: DayProblem
    rates: Mapping[str, Rates]
    warm_start: Sequence[Assignment]
    solution: Solution
    # The commitments that were placed afresh, because their orders can now be met.
    reopened: Sequence[str] = ()


def place_calls(review: Review, grid: Grid, scope: Scope, solve: Solve | None) -> Placing:
    facts, port = review.facts, review.facts.port
    imminent = imminent_stays(review, grid)
    reopened = orders_now_met(review, list(imminent.values()), grid)
    waiting = [call for call in review.waiting if call.call_id not in imminent]
    grid = with_this_period(grid, waiting, facts)
    requests, left_out = requests_for(review, imminent, reopened, grid, scope.horizon_ends_at)
    free = {request.call_id for request in requests}
    stays = (*review.standing.values(), *review.holds, *imminent.values())
    occupied = [stay for stay in stays if stay.call_id not in free]

    # The solver cannot let a stay's length depend on its position. So a stoppage on one stretch is
    # solved twice: as covering the whole quay, and as closing that stretch. The cheaper plan wins.
    ports = [port]
    stops = (c for c in facts.snapshot.closures if c.kind != "closed" and c.ends_at > grid.origin)
    if any(map(is_of_stretch, stops)):
        ports.append(Port(port.snapshot, port.settings, avoids_stretches=True))
    limit_s = port.settings.time_limit_s / len(ports)
    tries = [_solved(requests, occupied, p, facts, grid, scope, solve, limit_s) for p in ports]
    best = min(tries, key=lambda p: (len(p.unplanned), *_unmet_and_cost(p, tries[0].rates, facts)))
    best = _last_unless_beaten(best, facts, scope)
    # The reason for having no place must not depend on which was the cheaper.
    reasons = {item.call_id: item for item in tries[0].unplanned}
    return replace(
        best,
        stays=imminent | _explained(best, facts),
        unplanned=(*left_out, *(reasons.get(item.call_id, item) for item in best.unplanned)),
        reopened=reopened,
    )


def _solved(
    requests: Sequence[Request],
    occupied: Sequence[Stay],
    port: Port,
    facts: Facts,
    grid: Grid,
    scope: Scope,
    solve: Solve | None,
    limit_s: float,
) -> Placing:
    day = build_problem(requests, occupied, port, grid, plan_finder(solve, limit_s))
    # A vessel that has berthed waits no more, so its weight no longer grows.
    served = {r.call_id for r in requests if r.promise and facts.has_begun(r.promise)}
    calls = [request.call for request in requests]
    rates = rates_of(calls, needs_of(day, facts), served, scope.aged_at, port)
    day = priced(day, rates, grid, facts.settings)

    warm_start = list(_earlier_places(day, port, grid))
    solution = solve_day(day, warm_start, solve, limit_s)
    if facts.settings.is_live and solution.method != "fcfs":
        solution = _packed(solution, day, warm_start)

    placed, unplanned = [], list(day.unplanned)
    for place in solution.assignments:
        if place.start < grid.reach:
            placed.append(day.calls[place.vessel].stay(place, facts.port, grid))
        else:
            unplanned.append(
                Unplanned(place.vessel, port.calls[place.vessel].vessel_name, no_room())
            )
    promises = (call.request.promise for call in day.calls.values() if call.request.promise)
    earlier = {s.call_id: s for s in (*facts.snapshot.tentative, *day.occupied, *promises)}
    stays = with_unloaders_moved(placed, day.occupied, facts, earlier, rates)
    return Placing(stays, tuple(unplanned), grid, day, rates, warm_start, solution)


def _earlier_places(day: DayProblem, port: Port, grid: Grid) -> Iterator[Assignment]:
    """The promised and the tentative places, which the solver keeps where that costs nothing."""
    promised = {call_id for call_id, call in day.calls.items() if call.request.promise}
    yield from (place for place in day.reserved if place.vessel in promised)
    for stay in port.snapshot.tentative:
        call = day.calls.get(stay.call_id)
        if call and stay.call_id not in promised and stay.berth_at >= grid.origin:
            yield from filter(None, [call.place_of(stay, grid)])


def _packed(solution: Solution, day: DayProblem, warm_start: Sequence[Assignment]) -> Solution:
    """The solution with its stays moved along their quays, to leave the longest stretches free.

    A promise or a notice that the solver has kept stays just where it is.
    """
    earlier = {(p.vessel, p.quay, p.position, p.start) for p in warm_start}
    fixed, not_arrived = [], []
    for place in solution.assignments:
        request = day.calls[place.vessel].request
        if (place.vessel, place.quay, place.position, place.start) in earlier:
            if request.promise or request.near_stay:
                fixed.append(place)
            elif not request.call.is_in_port:
                not_arrived.append(place)
    plan = packed(solution.problem, solution.assignments, fixed, not_arrived)
    return replace(solution, assignments=plan)


def _unmet_and_cost(
    placing: Placing, rates: Mapping[str, Rates], facts: Facts
) -> tuple[int, float]:
    """How many orders are not met, and the cost."""
    by_call = {stay.call_id: stay for stay in placing.built.occupied} | dict(placing.stays)
    stays, zone = [by_call[i] for i in by_call if i in rates], facts.settings.zone
    unmet = sum(len(unmet_orders(facts.calls[stay.call_id], stay, zone)) for stay in stays)
    return unmet, sum(rates[stay.call_id].cost(stay, facts.settings) for stay in stays)


def _last_unless_beaten(new: Placing, facts: Facts, scope: Scope) -> Placing:
    """The last plan, if it still serves and the new one is no real gain. Otherwise the new one."""
    solution, unit = new.solution, new.built.cost_unit
    stays = _last_plan(new, facts, scope)
    if stays is None or solution.failure:
        return new
    pairs = [(stays[call_id], stay) for call_id, stay in new.stays.items() if call_id in stays]
    if all(says_the_same(*pair) for pair in pairs) or _must_replace(pairs, new, facts):
        return new
    old = replace(new, stays=stays)
    (old_unmet, old_cost), (unmet, cost) = (
        _unmet_and_cost(p, new.rates, facts) for p in (old, new)
    )
    least_gain = LEAST_GAIN if any(stay.unloaders for stay in stays.values()) else 1e-6
    if solution.quality != "optimal":
        least_gain = max(least_gain, LEAST_SHARE_GAINED * solution.objective * unit)
    if old_unmet > unmet or old_cost > cost + least_gain:
        return new
    if solution.quality != "optimal":
        dearer_by = round(max(0.0, old_cost - cost) / unit)
        solution = replace(solution, objective=solution.objective + dearer_by)
    if not all(before.berths_as(after) for before, after in pairs):
        # `explain` works from these, so they must be the places that are stored.
        places = (call.place_of(stays[i], new.grid) for i, call in new.built.calls.items())
        solution = replace(solution, assignments=[place for place in places if place])
    return replace(old, solution=solution)


def _last_plan(new: Placing, facts: Facts, scope: Scope) -> dict[str, Stay] | None:
    """The same calls as the last plan has them, if it has them all and can still be carried out."""
    day, port = new.built, facts.port
    stays = [call.request.promise for call in day.calls.values() if call.request.promise]
    promised, tentative = {stay.call_id: stay for stay in (*day.occupied, *stays)}, list[Stay]()
    for old in in_berthing_order(facts.snapshot.tentative):
        if old.call_id in day.calls and old.call_id not in promised:
            request = day.calls[old.call_id].request
            stay = carried_on(request.call, old, [*promised.values(), *tentative], facts)
            # A vessel that has just arrived is about to be committed, and gets the best place.
            has_arrived = request.call.is_in_port and old.berth_at < scope.day_ends_at
            if stay is None or stay.berth_at < new.grid.opens_at or has_arrived:
                return None
            tentative.append(replace(stay, missed_at=request.missed_at))
    if len(stays) + len(tentative) < len(day.calls) or len(new.unplanned) > len(day.unplanned):
        return None
    found = with_unloaders_moved([*stays, *tentative], day.occupied, facts)
    everyone = promised | found
    others = list(everyone.values())
    for stay in tentative:
        if not is_clear(port, port.call_of(stay), found[stay.call_id], others, with_grace=True):
            return None
    in_order = (found[a].berth_at < found[b].berth_at or may_swap for a, b, may_swap in day.links)
    on_time = (everyone[call_id].work_end <= stay.work_end for call_id, stay in promised.items())
    return found if all(in_order) and all(on_time) else None


def _must_replace(pairs: Sequence[tuple[Stay, Stay]], new: Placing, facts: Facts) -> bool:
    """Whether the new stays do what a rule asks, whatever they save. Each pair is (old, new)."""
    requests = {call_id: call.request for call_id, call in new.built.calls.items()}
    is_anyone_overdue = any(request.gives_way for request in requests.values())
    is_nobody_later = all(after.depart_at <= before.depart_at for before, after in pairs)
    for before, after in pairs:
        if (request := requests.get(before.call_id)) is None:
            continue
        call = request.call
        waits_for_overdue = is_anyone_overdue and call.is_in_port and not request.gives_way
        berths_sooner = after.berth_at < before.berth_at
        if berths_sooner and (request.old_time or waits_for_overdue):
            return True
        leaves_sooner = after.depart_at + new.grid.period <= before.depart_at
        is_past_deadline = call.depart_by and call.depart_by < before.depart_at
        if leaves_sooner and ((berths_sooner and is_nobody_later) or is_past_deadline):
            return True
    return False


def _explained(placing: Placing, facts: Facts) -> dict[str, Stay]:
    """Its stays, each with why it lies where and when it does."""
    day, stays = placing.built, dict(placing.stays)
    others = list(({stay.call_id: stay for stay in day.occupied} | stays).values())
    for call_id, call in day.calls.items():
        if call_id in stays and not call.request.keeps_place:
            lines = why(stays[call_id], call.request, others, facts.port, placing.grid)
            ruled_out, need = day.quays[call_id].ruled_out, placing.rates[call_id].need
            lines[:0] = (
                tr("Quay {quay} is ruled out: {cause}.", quay=quay, cause=cause)
                for quay, cause in ruled_out.items()
            )
            if need:
                by = facts.clock(need.at)
                lines.append(tr(_NEEDS[need.on], cargo=need.cargo, time=by))
            stays[call_id] = replace(stays[call_id], why="\n".join(lines))
    return stays
