"""Building the day's solver problem, so that it is sure to have a plan."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from itertools import combinations

from .... import solver
from ....db.records import Stay, Unplanned, spells_between
from ....solver import Assignment, Problem, Vessel
from .. import words
from ..grid import FOREVER, REACH, Grid, hours
from ..port import Port
from ..port.obstacles import left_at
from ..port.order import depth, hull_of, leader_of
from ..port.overlaps import share_stretch
from .candidates import Candidate, Candidates, first_met
from .entries import Entry
from .links import FindPlan, Link, broken_link, ending_by, starting_within
from .promises import least_delayed, misfit
from .room import Room
from .ways import OPEN_END, Bounds

NO_ROOM = f"No place that suits it is free within {REACH.days} days."


@dataclass(frozen=True)
class DayProblem:
    problem: Problem
    links: tuple[Link, ...]
    candidates: Mapping[str, Candidate]
    options: Mapping[str, Candidates]
    # Places for the vessels that others could crowd out: the proof that a plan exists.
    reserved: tuple[Assignment, ...]
    # The stays that the plan must go round.
    occupied: tuple[Stay, ...]
    unplanned: tuple[Unplanned, ...]
    # Weight times hours for one unit of the solver's objective.
    cost_unit: float = 1.0


def build_problem(
    entries: Sequence[Entry],
    occupied: Sequence[Stay],
    port: Port,
    grid: Grid,
    find_plan: FindPlan,
    moves_from: datetime | None = None,
) -> DayProblem:
    """The problem of placing the entries around the `occupied` places and the closures.

    Every vessel still has the weight 1. The promises that berth before `moves_from`, by default the
    grid's start, keep their places, and keep their unloaders until then.
    """
    moves_from = moves_from or grid.origin
    options = _options(entries, occupied, port, grid, moves_from)
    begun = {i: it for i, it in options.items() if it.bounds.is_alongside}
    links = [link for link in _links(entries, port) if link.follower not in begun]
    room = Room(port, grid, [*occupied, *(_so_far(it, grid) for it in begun.values())])
    promised = {i: next(iter(it), None) for i, it in options.items() if it.entry.promise}
    if stuck := misfit(entries, promised, links, room):
        # The grid cannot show this promise as it stands, so it stays just where it is.
        rest = [entry for entry in entries if entry.call.call_id != stuck.call_id]
        return build_problem(rest, [*occupied, stuck], port, grid, find_plan, moves_from)
    if not (kept := least_delayed(promised, links, room, find_plan)):
        # Only the spells as they stand keep the next promise, so they stand until it has berthed.
        stays = [it.promise for it in entries if it.promise and it.promise.unloaders]
        next_at = min((it.berth_at for it in stays if it.call_id not in begun), default=FOREVER)
        moves_from = grid.moment(grid.period_holding(next_at) + 1)
        done = {it.call_id: it for it in stays if it.work_end <= moves_from}
        rest = [entry for entry in entries if entry.call.call_id not in done]
        return build_problem(rest, [*occupied, *done.values()], port, grid, find_plan, moves_from)

    admission = _Admission(room, options, links, find_plan)
    admission.admitted, admission.reserved = kept
    for option in sorted(options.values(), key=_precedence):
        admission.admit(option.entry.call.call_id)

    admitted = admission.admitted
    vessels = [admitted[call_id].vessel for call_id in options if call_id in admitted]
    unplanned = (option for call_id, option in options.items() if call_id not in admitted)
    return DayProblem(
        problem=room.problem(vessels),
        links=tuple(
            link for link in links if link.leader in admitted and link.follower in admitted
        ),
        candidates=admitted,
        options=options,
        reserved=tuple(admission.reserved),
        occupied=tuple(occupied),
        unplanned=tuple(_unplanned(option, admission, port) for option in unplanned),
    )


class _Admission:
    """Takes in each call under the most terms for which a plan is known to exist."""

    def __init__(
        self,
        room: Room,
        options: Mapping[str, Candidates],
        links: Sequence[Link],
        find_plan: FindPlan,
    ) -> None:
        self.admitted: dict[str, Candidate] = {}
        self.reserved: Sequence[Assignment] = ()
        self._room, self._options, self._links, self._find_plan = room, options, links, find_plan
        self._linked = {call_id for link in links for call_id in link}
        self._tried: set[str] = set()

    def admit(self, call_id: str) -> None:
        if call_id in self._tried or call_id in self.admitted:
            return
        self._tried.add(call_id)
        for leader in self._leaders(call_id):
            self.admit(leader)
        if self.lacks_leader(call_id):
            return
        for candidate in self._options[call_id]:
            if self._room.endless & {way.mode.quay for way in candidate.ways}:
                candidate = replace(
                    candidate, vessel=ending_by(candidate.vessel, self._room.grid.reach)
                )
            needs_place = candidate.may_not_fit or call_id in self._linked
            if not needs_place or self._reserve(candidate.vessel):
                self.admitted[call_id] = candidate
                return

    def lacks_leader(self, call_id: str) -> bool:
        """Whether the call follows one that has no place, and has not left."""
        port = self._room.port
        leader = leader_of(port.calls[call_id], port.calls)
        if leader is None or leader.call_id in self.admitted:
            return False
        return left_at(port, leader, self._room.occupied) is None

    def _leaders(self, call_id: str) -> list[str]:
        return [link.leader for link in self._links if link.follower == call_id]

    def _reserve(self, vessel: Vessel) -> bool:
        rivals = {place.vessel: self.admitted[place.vessel].vessel for place in self.reserved}
        trial, leaders = self._room.problem([*rivals.values(), vessel]), self._leaders(vessel.id)
        ends = [
            solver.stay_end(rivals[it.vessel], it) for it in self.reserved if it.vessel in leaders
        ]
        in_turn = starting_within(vessel, max(ends), OPEN_END) if ends else vessel
        places: Sequence[Assignment] = ()
        if place := solver.earliest_place(trial, in_turn, self.reserved):
            places = (*self.reserved, place)
        elif self.reserved and solver.earliest_place(trial, vessel):
            places = self._find_plan(trial, self._links, ())
        if places and not broken_link(trial, self._links, places):
            self.reserved = places
            return True
        return False


def _precedence(option: Candidates) -> tuple[bool, bool, bool, datetime]:
    """When not all terms can be met: pins, then notices, deadlines, and the earlier arrival."""
    call = option.entry.call
    return (
        call.pinned_at is None,
        option.entry.noticed is None,
        call.depart_by is None,
        call.arrival,
    )


def _options(
    entries: Sequence[Entry], occupied: Sequence[Stay], port: Port, grid: Grid, moves_from: datetime
) -> dict[str, Candidates]:
    until, options = _queue_ends_by(entries, occupied, port, grid), {}
    for entry in entries:
        bounds, stay = _bounds(entry, occupied, until, port, grid), entry.promise
        if stay and stay.unloaders and (stay.basis != "planned" or stay.berth_at < moves_from):
            first = max(moves_from, grid.moment(grid.period_from(stay.berth_at)))
            deadlines = (bounds.depart_by, *_wanted_from(stay, occupied, port))
            bounds = Bounds(first, until, depart_by=first_met(stay, deadlines), is_alongside=True)
        options[entry.call.call_id] = Candidates(entry, bounds, port, grid)
    return options


def _wanted_from(stay: Stay, occupied: Sequence[Stay], port: Port) -> Iterator[datetime]:
    """When a closure or a standing stay wants its place. To the solver, a vessel alongside may
    overlap those."""
    settings = port.settings
    for other in occupied:
        if share_stretch(stay, other, settings.gap_m):
            yield max(other.berth_at - settings.gap, min(other.berth_at, stay.depart_at))
    yield from (closure.starts_at for closure in port.closures("closed", stay))


def _so_far(option: Candidates, grid: Grid) -> Stay:
    """The part of a stay that comes before its unloaders may move."""
    stay, moves_from = option.entry.promise, option.bounds.not_before
    assert stay is not None
    spells = spells_between(stay.spells, grid.origin, moves_from)
    return replace(stay, depart_at=moves_from - grid.gap, spells=spells)


def _queue_ends_by(
    entries: Sequence[Entry], occupied: Sequence[Stay], port: Port, grid: Grid
) -> datetime:
    """A time by which all would be gone, even one by one and each with long waits to move."""
    snapshot, calls = port.snapshot, [entry.call for entry in entries]
    times = [grid.origin, *(stay.depart_at for stay in occupied), *(it.ready_at for it in entries)]
    times += [*(it.ends_at for it in snapshot.closures), *(it.at for it in snapshot.tides[-1:])]
    # A vessel alongside may be left with its fewest unloaders.
    for stay in (it.promise for it in entries if it.promise and it.promise.spells):
        crew, left = stay.spells[-1].crew, stay.depart_at - grid.origin
        times.append(grid.origin + min(left * crew.most / crew.least, REACH))
    times += (call.pinned_at for call in calls if call.pinned_at)
    waits = timedelta(days=2) + grid.gap + port.settings.notice
    waits += sum(
        (hours((it.spacing_minutes or 0) / 60) for it in snapshot.movement_rules), timedelta()
    )
    queue = timedelta()
    queueing = (entry.call for entry in entries if not entry.is_settled)
    for call in queueing if snapshot.movement_rules else ():
        works = (port.work(call, quay) or timedelta() for quay in port.quays)
        queue += waits + max(works, default=timedelta())
    return min(max(times) + min(queue + waits, REACH), grid.origin + REACH)


def _bounds(
    entry: Entry, occupied: Sequence[Stay], until: datetime, port: Port, grid: Grid
) -> Bounds:
    """After the standing stays that it must wait for, and before those that wait for it."""
    call, hull = entry.call, hull_of(entry.call)
    leader = leader_of(call, port.calls)
    ahead = [left] if leader and (left := left_at(port, leader, occupied)) else []
    behind = []
    for stay in occupied if hull or entry.promise else ():
        other = port.calls.get(stay.call_id)
        is_later = entry.promise and entry.promise.berth_at < stay.berth_at
        is_same_hull = other and hull and hull_of(other) == hull
        if is_later and (is_same_hull or (other and other.follows == call.call_id)):
            behind.append(stay.berth_at - grid.gap)
        elif is_same_hull:
            ahead.append(stay.depart_at)
    not_before = max(
        [grid.origin, entry.ready_at, *(min(left + grid.gap, FOREVER) for left in ahead)]
    )
    return Bounds(not_before, until, depart_by=min(behind, default=None))


def _links(entries: Sequence[Entry], port: Port) -> list[Link]:
    return list(dict.fromkeys([*_orders(entries, port), *_legs(entries, port)]))


def _orders(entries: Sequence[Entry], port: Port) -> Iterator[Link]:
    placing = {entry.call.call_id for entry in entries}
    for entry in entries:
        leader = leader_of(entry.call, port.calls)
        if leader and leader.call_id in placing:
            yield Link(leader.call_id, entry.call.call_id)


def _legs(entries: Sequence[Entry], port: Port) -> Iterator[Link]:
    """The calls of one hull go in turn: promised ones first, then as ordered, then by arrival."""

    def turn(entry: Entry) -> tuple[datetime, int, datetime]:
        promised_at = entry.promise.berth_at if entry.promise else FOREVER
        return promised_at, depth(entry.call, port.calls), entry.call.arrival

    hulls = defaultdict(list)
    for entry in sorted((entry for entry in entries if hull_of(entry.call)), key=turn):
        hulls[hull_of(entry.call)].append(entry.call.call_id)
    for call_ids in hulls.values():
        # Every pair, since a call in between may get no place.
        yield from (Link(*pair) for pair in combinations(call_ids, 2))


def _unplanned(option: Candidates, admission: _Admission, port: Port) -> Unplanned:
    call = option.entry.call
    if admission.lacks_leader(call.call_id):
        reason = (
            f"It follows {words.vessel(port.calls[call.follows or ''])}, which has no place yet."
        )
    else:
        reason = _why_no_place(option, port)
    return Unplanned(call.call_id, call.vessel_name, reason)


def _why_no_place(option: Candidates, port: Port) -> str:
    call, tides = option.entry.call, port.snapshot.tides
    if not port.quays:
        return "The terminal has no quays."
    if call.pinned_quay and call.pinned_quay not in port.quays:
        return f"It is pinned to {call.pinned_quay}, which is no quay."
    if call.quays and not port.quays.keys() & call.quays.keys():
        return f"None of its quays exists: {', '.join(call.quays)}."
    if call.pinned_quay in option.ruled_out:
        return f"Its pin to {call.pinned_quay} cannot be met: {option.ruled_out[call.pinned_quay]}."
    if not option.quays:
        causes = " ".join(f"Not {quay}: {cause}." for quay, cause in option.ruled_out.items())
        return f"No quay suits it. {causes}"
    if tides and all(port.needs_tide(call, quay.name) for quay in option.quays):
        end = words.clock(tides[-1].at, port.settings.zone)
        return f"No place is free on a high enough tide up to {end}, where the tides read run out."
    return NO_ROOM
