"""Building the day's solver problem, so that it is sure to have a plan.

The promises go in first, with places that show that they can all be kept. A stay does not always
round to a place on the grid: it may have slid to 12:20, or have a changeover that the grace has
shortened. Such a promise is left as it stands. Then the other calls go in, one by one.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from itertools import combinations

from .... import solver
from ....db.language import commas, tr
from ....db.records import Call, Stay, Unplanned, spells_between
from ....db.snapshot import longest_spacing
from ....solver import Assignment, Problem, Surcharge, Vessel
from .. import words
from ..grid import FOREVER, REACH, Grid
from ..port import Port
from ..port.obstacles import obstacles
from ..port.orders import goes_first, leader_of
from ..port.timing import precedence
from .limits import QuayChoice, choose_quays, limits_of
from .links import FindPlan, Link, broken_link, ending_by, starting_within, waiting_for
from .modes import OPEN_END
from .requests import Request
from .room import Room
from .vessels import GridCall, on_grid

# The cost of a period's delay to a promised berthing, where a period past a deadline costs 1.
DELAY_RATE = 1000


@dataclass(frozen=True)
class DayProblem:
    problem: Problem
    links: tuple[Link, ...]
    # The calls that are in the problem.
    calls: Mapping[str, GridCall]
    # Of those calls, and of the unplanned ones.
    quays: Mapping[str, QuayChoice]
    # Places for the vessels that others could crowd out: the proof that a plan exists.
    reserved: tuple[Assignment, ...]
    # The stays that the plan must go round.
    occupied: tuple[Stay, ...]
    unplanned: tuple[Unplanned, ...]
    # Weight times hours for one unit of the solver's objective.
    cost_unit: float = 1.0


def build_problem(
    requests: Sequence[Request],
    occupied: Sequence[Stay],
    port: Port,
    grid: Grid,
    find_plan: FindPlan,
) -> DayProblem:
    """The problem of placing the requests around the `occupied` places and the closures.

    Every vessel still has the weight 1.
    """
    while True:
        # A promise that stands to the end of its work leaves the solver nothing to plan.
        whole = {r.call_id: r.promise for r in requests if r.promise and _stands_whole(r)}
        requests = [request for request in requests if request.call_id not in whole]
        occupied = [*occupied, *whole.values()]
        builder = _Builder(requests, occupied, port, grid, find_plan)
        firsts = (next(builder.attempts(r), None) for r in requests if r.promise)
        promised = {call.vessel.id: call for call in firsts if call}
        has_all = len(promised) == sum(request.promise is not None for request in requests)
        if has_all and (kept := _keep_promises(promised, builder.links, builder.room, find_plan)):
            break
        requests = _with_more_left_standing(requests, promised, builder.links, builder.room)

    builder.admitted, builder.reserved = kept
    for request in sorted(requests, key=_order_of_admission):
        builder.admit(request)
    admitted = builder.admitted
    calls = {r.call_id: admitted[r.call_id] for r in requests if r.call_id in admitted}
    return DayProblem(
        problem=builder.room.problem([call.vessel for call in calls.values()]),
        links=tuple(link for link in builder.links if {link.leader, link.follower} <= calls.keys()),
        calls=calls,
        quays=builder.quays,
        reserved=tuple(builder.reserved),
        occupied=tuple(occupied),
        unplanned=tuple(builder.unplanned(r) for r in requests if r.call_id not in calls),
    )


def _stands_whole(request: Request) -> bool:
    stay, until = request.promise, request.stands_until
    return bool(stay and until and (stay.work_end <= until or not stay.unloaders))


def _keep_promises(
    promised: Mapping[str, GridCall], links: Sequence[Link], room: Room, find_plan: FindPlan
) -> tuple[dict[str, GridCall], Sequence[Assignment]] | None:
    """The promised calls and a place for each, or `None` if no such places are found.

    A promise that has just slid is brought back as near to its old time as moving vessels along the
    quay, and moving unloaders, allows. Then a vessel alongside that would miss its deadline is
    brought as near to that. The calls are narrowed so that the day's plan keeps those gains.
    """
    grid, calls = room.grid, dict(promised)
    places = _present_places(list(calls.values()), room)
    old_starts, deadlines = {}, {}
    for call_id, grid_call in calls.items():
        request, depart_by = grid_call.request, grid_call.request.call.depart_by
        if request.old_time:
            old_starts[call_id] = max(0, grid.period_holding(request.old_time))
        is_late = request.promise and depart_by and depart_by < request.promise.depart_at
        if depart_by and is_late and request.stands_until:
            deadlines[call_id] = max(0, grid.period_holding(depart_by + grid.gap))
    # Spells seldom fit the grid as they are, so with unloaders only the solver can tell.
    fits = all(place.spells is None for place in places) and _fit([*calls.values()], links, room)
    if fits and not old_starts:
        return calls, places

    vessels = []
    for place in places:
        vessel, surcharges = calls[place.vessel].vessel, []
        if vessel.id in old_starts:
            surcharges.append(Surcharge("start", old_starts[vessel.id], DELAY_RATE))
        if vessel.id in deadlines:
            surcharges.append(Surcharge("finish", deadlines[vessel.id], 1))
        vessels.append(replace(vessel, weight=0, surcharges=tuple(surcharges)))
    found = find_plan(room.problem(vessels), links, places) if len(places) == len(calls) else ()
    if not (found or fits):
        return None
    for place in found or places:
        vessel, request = calls[place.vessel].vessel, calls[place.vessel].request
        if vessel.id in old_starts:
            first = place.start if request.keeps_place else 0
            vessel = starting_within(vessel, first, max(place.start, old_starts[vessel.id]))
        if vessel.id in deadlines:
            vessel = ending_by(vessel, max(solver.stay_end(vessel, place), deadlines[vessel.id]))
        calls[vessel.id] = replace(calls[vessel.id], vessel=vessel)
    return calls, found or places


def _with_more_left_standing(
    requests: Sequence[Request], promised: Mapping[str, GridCall], links: Sequence[Link], room: Room
) -> list[Request]:
    """The requests, with less asked of the solver, after no places were found for the promises."""
    grid = room.grid
    if stay := next(_misfits(requests, promised, links, room), None):
        # One that had no place even as a vessel alongside is taken out of the problem.
        first = grid.boundary_from(stay.berth_at)
        until = FOREVER if any(r.promise is stay and r.stands_until for r in requests) else first
        return [_standing(r, until) if r.promise is stay else r for r in requests]
    # Only the unloaders' quick handover keeps the next promise, so all spells stand until then.
    stays = [r.promise for r in requests if r.promise and r.promise.unloaders]
    stood_until = min((r.stands_until for r in requests if r.stands_until), default=grid.origin)
    next_at = min((s.berth_at for s in stays if s.berth_at >= stood_until), default=FOREVER)
    until = grid.moment(grid.period_holding(next_at) + 1)
    return [
        _standing(r, max(until, r.stands_until or until))
        if r.promise and r.promise.berth_at < until and (r.promise.unloaders or next_at == FOREVER)
        else r
        for r in requests
    ]


def _standing(request: Request, until: datetime) -> Request:
    return replace(request, keeps_place=True, stands_until=until, old_time=None)


def _misfits(
    requests: Sequence[Request], promised: Mapping[str, GridCall], links: Sequence[Link], room: Room
) -> Iterator[Stay]:
    """The promises whose present stays break a rule once they are rounded to the grid."""
    promises = [request.promise for request in requests if request.promise]
    yield from (stay for stay in promises if stay.call_id not in promised)
    plain = [stay for stay in promises if not stay.unloaders]
    for count, stay in enumerate(plain, 1):
        if not _fit([promised[stay.call_id] for stay in plain[:count]], links, room):
            yield stay
    for stay in promises:
        request = promised[stay.call_id].request
        if stay.unloaders and not request.stands_until:
            is_tight = any(obstacles(room.port, request.call, stay, [*room.occupied, *promises]))
            if is_tight or not room.grid.is_boundary(stay.berth_at):
                yield stay


def _fit(calls: Sequence[GridCall], links: Sequence[Link], room: Room) -> bool:
    places = _present_places(calls, room)
    problem = room.problem([call.vessel for call in calls])
    try:
        solver.check_plan(problem, places)
    except solver.InfeasiblePlan:
        return False
    return not broken_link(problem, links, places)


def _present_places(calls: Sequence[GridCall], room: Room) -> Sequence[Assignment]:
    places = (c.request.promise and c.place_of(c.request.promise, room.grid) for c in calls)
    return [place for place in places if place]


def _order_of_admission(request: Request) -> tuple[object, ...]:
    """When not all orders can be met: pins, then notices, deadlines, and the earlier arrival."""
    call = request.call
    return (
        call.pinned_at is None,
        request.near_stay is None,
        call.depart_by is None,
        precedence(call),
    )


class _Builder:
    """Takes in each call under the most orders for which a plan is known to exist."""

    def __init__(
        self,
        requests: Sequence[Request],
        occupied: Sequence[Stay],
        port: Port,
        grid: Grid,
        find_plan: FindPlan,
    ) -> None:
        self._port, self._grid, self._find_plan = port, grid, find_plan
        self._requests = {request.call_id: request for request in requests}
        self._until = _queue_ends_by(requests, occupied, port, grid)
        standing = [(r.promise, r.stands_until) for r in requests if r.promise and r.stands_until]
        self._occupied, self._alongside = occupied, [stay for stay, _ in standing]
        self.room = Room(port, grid, [*occupied, *(_up_to(*pair, grid) for pair in standing)])
        self.links = links_between(requests, port)
        self._linked = {call_id for link in self.links for call_id in link[:2]}
        self.quays = {r.call_id: choose_quays(r, port, grid) for r in requests}
        self.admitted: dict[str, GridCall] = {}
        self.reserved: Sequence[Assignment] = ()
        self._tried: set[str] = set()

    def attempts(self, request: Request) -> Iterator[GridCall]:
        port, grid, quays = self._port, self._grid, self.quays[request.call_id].usable
        for limits in limits_of(request, quays, self._occupied, self._alongside, port, grid):
            yield from filter(None, [on_grid(request, limits, self._until, port, grid)])

    def admit(self, request: Request) -> None:
        call_id = request.call_id
        if call_id in self._tried or call_id in self.admitted:
            return
        self._tried.add(call_id)
        for link in self.links:
            if link.follower == call_id and not link.may_swap:
                self.admit(self._requests[link.leader])
        if self._lacks_leader(request):
            return
        for call in self.attempts(request):
            if self.room.endless & {timed.mode.quay for timed in call.modes}:
                call = replace(call, vessel=ending_by(call.vessel, self._grid.reach))
            if not (call.may_not_fit or call_id in self._linked) or self._reserve(call.vessel):
                self.admitted[call_id] = call
                return

    def _reserve(self, vessel: Vessel) -> bool:
        """Find a place for the vessel beside those that have one reserved, if there is any."""
        rivals = {place.vessel: self.admitted[place.vessel].vessel for place in self.reserved}
        trial = self.room.problem([*rivals.values(), vessel])
        linked = {call_id for link in self.links if vessel.id in link[:2] for call_id in link[:2]}
        ends = [solver.stay_end(rivals[p.vessel], p) for p in self.reserved if p.vessel in linked]
        in_turn = starting_within(vessel, max(ends), OPEN_END) if ends else vessel
        place = solver.earliest_place(trial, in_turn, self.reserved)
        places: Sequence[Assignment] = (*self.reserved, place) if place else ()
        if not places or broken_link(trial, self.links, places):
            may_fit = self.reserved and solver.earliest_place(trial, vessel)
            places = self._find_plan(trial, self.links, ()) if may_fit else ()
        self.reserved = places or self.reserved
        return bool(places)

    def _lacks_leader(self, request: Request) -> bool:
        """Whether the call follows one that has no place, and has not left."""
        leader = leader_of(request.call, self._port.calls)
        if leader is None or leader.call_id in self.admitted or leader.departed_at:
            return False
        return all(stay.call_id != leader.call_id for stay in self._occupied)

    def unplanned(self, request: Request) -> Unplanned:
        call = request.call
        reason = why_no_place(
            call, self.quays[call.call_id], self._port, self._lacks_leader(request)
        )
        return Unplanned(call.call_id, call.vessel_name, reason)


def why_no_place(call: Call, choice: QuayChoice, port: Port, lacks_leader: bool) -> str:
    if lacks_leader:
        leader = words.vessel(port.calls[call.follows or ""])
        return tr("It follows {leader}, which has no place yet.", leader=leader)
    if not port.quays:
        return tr("The terminal has no quays.")
    if call.pinned_quay and call.pinned_quay not in port.quays:
        return tr("It is pinned to {pinned_quay}, which is no quay.", pinned_quay=call.pinned_quay)
    if call.quays and not port.quays.keys() & call.quays.keys():
        return tr("None of its quays exists: {names}.", names=commas(call.quays))
    if cause := choice.ruled_out.get(call.pinned_quay or ""):
        return tr(
            "Its pin to {pinned_quay} cannot be met: {cause}.",
            pinned_quay=call.pinned_quay,
            cause=cause,
        )
    if not choice.usable:
        causes = " ".join(
            tr("Not {quay}: {cause}.", quay=quay, cause=cause)
            for quay, cause in choice.ruled_out.items()
        )
        return tr("No quay suits it. {causes}", causes=causes)
    tides = port.snapshot.tides
    if tides and all(port.needs_tide(call, quay.name) for quay in choice.usable):
        end = words.clock(tides[-1].at, port.settings.zone)
        return tr(
            "No place is free on a high enough tide up to {end}, where the tides read run out.",
            end=end,
        )
    return no_room()


def no_room() -> str:
    return tr("No place that suits it is free within {days} days.", days=REACH.days)


def _up_to(stay: Stay, until: datetime, grid: Grid) -> Stay:
    """The part of a stay that comes before its unloaders may move."""
    spells = spells_between(stay.spells, grid.origin, until)
    return replace(stay, depart_at=until - grid.gap, spells=spells)


def _queue_ends_by(
    requests: Sequence[Request], occupied: Sequence[Stay], port: Port, grid: Grid
) -> datetime:
    """A time by which all would be gone, even one by one and each with long waits to move."""
    snapshot, rules = port.snapshot, port.snapshot.movement_rules
    times = [grid.origin, *(stay.depart_at for stay in occupied)]
    times += (closure.ends_at for closure in snapshot.closures)
    times += (tide.at for tide in snapshot.tides[-1:])
    waits = timedelta(days=2) + grid.gap + port.settings.notice + longest_spacing(rules)
    queue = waits
    for request in requests:
        times += request.ready_at, request.call.pinned_at or grid.origin
        if (stay := request.promise) and stay.spells:
            # It may be left with its fewest unloaders.
            crew, left = stay.spells[-1].crew, stay.depart_at - grid.origin
            times.append(grid.origin + min(left * crew.most / crew.least, REACH))
        if rules and not request.keeps_place:
            works = (port.work(request.call, quay) or timedelta() for quay in port.quays)
            queue += waits + max(works, default=timedelta())
    return min(max(times) + min(queue, REACH), grid.origin + REACH)


def links_between(requests: Sequence[Request], port: Port) -> list[Link]:
    """Who must wait for whom to leave: by `follows`, and since a ship has one place at a time."""
    by_call, links = {request.call_id: request for request in requests}, []
    for request in requests:
        leader = leader_of(request.call, port.calls)
        if leader and leader.call_id in by_call:
            links.append(Link(leader.call_id, request.call_id))
    by_hull = defaultdict(list)
    for request in sorted((r for r in requests if r.call.hull), key=lambda r: precedence(r.call)):
        by_hull[request.call.hull].append(request)
    for voyages in by_hull.values():
        for pair in combinations(voyages, 2):
            ordered = [(a, b) for a, b in (pair, pair[::-1]) if _must_lead(a, b, port)]
            leader_id, follower_id = (request.call_id for request in (ordered or [pair])[0])
            # `follows` beats the order of voyages, so no link may close a circle.
            if leader_id in waiting_for({follower_id}, links):
                links.append(Link(follower_id, leader_id))
            else:
                links.append(Link(leader_id, follower_id, may_swap=not ordered))
    # A follower with a fixed start needs no link: its leader's limits make that leave in time.
    return [link for link in dict.fromkeys(links) if not by_call[link.follower].stands_until]


def _must_lead(one: Request, other: Request, port: Port) -> bool:
    if one.promise and other.promise:
        return one.promise.berth_at < other.promise.berth_at
    return bool(one.stands_until) or (not other.promise and goes_first(port, one.call, other.call))
