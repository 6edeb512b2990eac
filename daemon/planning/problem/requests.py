"""Which calls a run places, from when, and what it has already told each."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import islice

from ....db.language import tr
from ....db.records import Call, Stay, Unplanned, in_berthing_order
from ....db.records.copying import replace
from ....solver.limits import MAX_VESSELS
from ..facts.commitments import slid_from, why_misfit
from ..facts.known import Facts
from ..facts.review import Review
from ..grid import REACH, Grid
from ..port.movements import open_spans
from ..port.obstacles import is_clear
from ..port.orders import orders_of
from ..port.overlaps import closes_stretch
from ..port.timing import is_of_stretch
from ..port.unloaders import worked


@dataclass(frozen=True)
class Request:
    """One call that the solver is to place, or to give unloaders."""

    call: Call
    # When it is there and ready.
    ready_at: datetime
    # It is not newly placed, or moved, to start sooner than this.
    earliest_start: datetime
    # Its commitment: this quay, and no later than this.
    promise: Stay | None = None
    # Whether the promise keeps its very place, and does not come forward.
    keeps_place: bool = False
    # If set, the promise stands whole until then, and the solver only plans its unloaders after.
    stands_until: datetime | None = None
    # The time that it was promised before it was pushed, if it may go back towards that.
    old_time: datetime | None = None
    # Its tentative stay, if that is so near that no other would give it its notice.
    near_stay: Stay | None = None
    # Whether no berth is kept empty for it, because it is overdue or has lost its turn.
    gives_way: bool = False
    # The first berthing time that passed with no report. Its next stay carries that on.
    missed_at: datetime | None = None

    @property
    def call_id(self) -> str:
        return self.call.call_id


def requests_for(
    review: Review,
    imminent: Mapping[str, Stay],
    reopened: Collection[str],
    grid: Grid,
    horizon_end: datetime,
) -> tuple[list[Request], list[Unplanned]]:
    """Also gives the calls that are due, but left out.

    The `imminent` stays stand as if they were committed. `reopened` commitments are placed afresh.
    """
    facts, left_out = review.facts, []
    promises = (s for i, s in {**review.standing, **imminent}.items() if i not in reopened)
    requests = list(_promised(sorted(promises, key=facts.port.berthing_order), review, grid))
    tentative = {stay.call_id: stay for stay in facts.snapshot.tentative}
    # A call with a pinned time is planned however far off it is, so that its place is kept.
    due = [call for call in review.waiting if call.arrival < horizon_end or call.pinned_at]
    due = [call for call in due if call.call_id not in imminent]
    for call in (*(facts.calls[call_id] for call_id in reopened), *due):
        if reason := why_left_out(call, len(requests)):
            left_out.append(Unplanned(call.call_id, call.vessel_name, reason))
        else:
            requests.append(_waiting(call, tentative.get(call.call_id), review))
    return requests, left_out


def imminent_stays(review: Review, grid: Grid) -> dict[str, Stay]:
    """The tentative stays that begin before the grid does, and can still be carried out.

    Say that a vessel is to berth at 10:00, and its arrival is reported at 10:03. The solver could
    give it no start before 11:00. So it keeps its stay, 3 minutes later.
    """
    facts, found = review.facts, dict[str, Stay]()
    waiting = {call.call_id: call for call in review.waiting}
    for old in in_berthing_order(facts.snapshot.tentative):
        call = waiting.get(old.call_id)
        if call is None or old.berth_at >= grid.first_boundary or old.missed_at:
            continue
        # Until its vessel has come, the stay waits at its old time, and does not creep forward.
        start = max(old.berth_at, call.ready_from)
        soonest = max(start, facts.not_before)
        start = start if facts.awaits_arrival(call) else soonest
        others = [*review.standing.values(), *review.holds, *found.values()]
        stay = carried_on(call, replace(old, berth_at=start), others, facts)
        is_on_time = soonest <= old.berth_at + facts.settings.grace
        if is_on_time and stay and is_clear(facts.port, call, stay, others, with_grace=True):
            found[call.call_id] = stay
    return found


def carried_on(call: Call, old: Stay, others: list[Stay], facts: Facts) -> Stay | None:
    """A tentative stay as its call now has it. `None` if the call itself rules it out."""
    not_before = max(call.ready_from, facts.expected_at(call), call.pinned_at or call.ready_from)
    if call.fault or call.on_hold or old.berth_at < not_before or why_misfit(call, old, facts):
        return None
    stay = replace(old, vessel_name=call.vessel_name, eta=call.arrival, weight=call.weight)
    return worked(facts.port, call, replace(stay, terms=orders_of(call)), others, facts.now)


def with_this_period(grid: Grid, calls: Sequence[Call], facts: Facts) -> Grid:
    """The grid, with the rest of the current period if a pinned time or a window ends in that."""
    earlier = grid.origin - grid.period
    wider = replace(grid, origin=earlier, opens_at=max(facts.not_before, earlier))
    for call in (call for call in calls if not (call.fault or call.on_hold)):
        start = max(wider.opens_at, facts.earliest_start, call.ready_from, facts.expected_at(call))
        limits = (facts.port.limits(call, quay, "berthing") for quay in facts.port.quays)
        ends = (last for here in limits for _, last in islice(open_spans(here, start), 1))
        chances = [call.pinned_at] if call.pinned_at else ends
        if start < grid.origin and any(start <= chance < grid.origin for chance in chances):
            return wider
    return grid


def why_left_out(call: Call, placed: int) -> str | None:
    if call.fault:
        return tr("Its {fault}.", fault=call.fault)
    if call.on_hold:
        return tr("It is on hold.")
    if placed >= MAX_VESSELS:
        return tr(
            "A run plans at most {max_vessels:,} calls, and that many come before it.",
            max_vessels=MAX_VESSELS,
        )
    return None


def _waiting(call: Call, tentative: Stay | None, review: Review) -> Request:
    facts, verdict = review.facts, review.verdicts.get(call.call_id)
    stored = verdict.stored if verdict and verdict.kind == "broken" else None
    missed_at = tentative.missed_at if tentative else None
    if stored and facts.has_lost_turn(stored):
        missed_at = stored.missed_at or stored.berth_at
    # An operator who sets a later `ready_at` has explained the silence.
    if not facts.settings.is_live or (call.ready_at and call.ready_at > facts.now):
        missed_at = None
    is_near = tentative and tentative.berth_at < facts.now + facts.settings.notice
    return Request(
        call=call,
        ready_at=max(call.ready_from, facts.expected_at(call)),
        earliest_start=facts.earliest_start,
        near_stay=tentative if is_near else None,
        gives_way=facts.is_overdue(call) or missed_at is not None,
        missed_at=missed_at,
    )


def _promised(stays: list[Stay], review: Review, grid: Grid) -> Iterator[Request]:
    """The commitments that may still come forward, move along their quay, or share unloaders."""
    facts, first = review.facts, grid.first_boundary
    for stay in stays:
        call, verdict = facts.calls.get(stay.call_id), review.verdicts.get(stay.call_id)
        if call is None or call.fault or not may_share(call, stay, facts, grid):
            continue
        is_to_come = stay.basis == "planned" and stay.berth_at >= first and not call.is_reported
        may_move = is_to_come and facts.is_live(stay) and stay.berth_at >= facts.earliest_start
        may_move = may_move and call.pinned_at != stay.berth_at and verdict is not None
        if may_move or stay.unloaders:
            yield Request(
                call=call,
                ready_at=call.ready_from,
                earliest_start=facts.earliest_start,
                promise=stay if may_move else under_way(call, stay, facts),
                keeps_place=not may_move,
                stands_until=None if is_to_come else max(first, grid.boundary_from(stay.berth_at)),
                old_time=slid_from(verdict, facts) if verdict and is_to_come else None,
                gives_way=may_move and stay.missed_at is not None,
                missed_at=stay.missed_at,
            )


def has_given_end(call: Call, stay: Stay, facts: Facts) -> bool:
    """Whether its end comes from elsewhere than its work, so that it keeps its unloaders."""
    if call.fault or call.departed_at or stay.basis == "overstay" or stay.work_end <= facts.now:
        return True
    is_under_way = call.is_reported or facts.has_begun(stay)
    return is_under_way and call.etd is not None and call.etd > facts.now


def under_way(call: Call, stay: Stay, facts: Facts) -> Stay:
    """The stay, with the basis that its row gets if it changes after it has begun."""
    if stay.basis != "planned":
        return stay
    if call.is_reported:
        return replace(stay, basis="reported")
    return replace(stay, basis="assumed") if facts.has_begun(stay) else stay


def may_share(call: Call, stay: Stay, facts: Facts, grid: Grid) -> bool:
    """Whether the solver can say when the stay would end with other unloaders.

    It cannot if a stoppage or fog lies over just this stretch of the quay.
    """
    stops = (c for c in facts.snapshot.closures if c.kind != "closed" and is_of_stretch(c))
    return not stay.unloaders or (
        grid.first_boundary < stay.work_end < grid.origin + REACH
        and not has_given_end(call, stay, facts)
        and not any(stop.ends_at > facts.now and closes_stretch(stop, stay) for stop in stops)
    )
