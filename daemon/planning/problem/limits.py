"""Where and when one call may lie. Every stay that the solver sees gets its limits here."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from itertools import product
from typing import NamedTuple

from ....db.language import Words, listed, tr
from ....db.records import Movement, Quay, Stay
from ..grid import FOREVER, SECOND, Grid, Span
from ..port import Port
from ..port.movements import first_open
from ..port.orders import goes_first, leader_of, orders_of
from ..port.overlaps import TOLERANCE_M, share_stretch
from ..port.suitability import why_unsuited
from .requests import Request

_VERBS = Words[Movement]({"berthing": "berth", "sailing": "sail"})


@dataclass(frozen=True)
class QuayChoice:
    usable: list[Quay] = field(default_factory=list)
    # Why each other quay is not usable.
    ruled_out: dict[str, str] = field(default_factory=dict)
    # The quays that would do if the tide and the rules let the vessel in and out.
    suited: list[str] = field(default_factory=list)


class Times(NamedTuple):
    """One range of times that a stay may have."""

    not_before: datetime
    start_by: datetime
    depart_by: datetime | None
    # Whether it starts at `not_before` to the second. If not, it starts on a period boundary,
    # unless a window is too narrow to hold one.
    is_exact: bool


class Limits(NamedTuple):
    quays: Sequence[Quay]
    # `None` leaves the position to the solver.
    from_m: float | None
    # The stay lies within one of these.
    times: Sequence[Times]


class _Wish(NamedTuple):
    """What an operator or an earlier plan asks of a stay. `None` asks nothing."""

    quay: str | None
    from_m: float | None
    berth_at: datetime | None
    depart_by: datetime | None


def choose_quays(request: Request, port: Port, grid: Grid) -> QuayChoice:
    choice, call = QuayChoice(), request.call
    if request.promise and request.keeps_place:
        return QuayChoice([q for q in port.quays.values() if q.name == request.promise.quay])
    for quay in port.quays.values():
        segments, reason = grid.segments_for(call.loa_m), why_unsuited(call, quay, port.settings)
        if call.pinned_quay not in (None, quay.name):
            reason = tr("the call is pinned to {pinned_quay}", pinned_quay=call.pinned_quay)
        elif not reason and segments > grid.quay_segments(quay.length_m):
            reason = tr(
                "it is {length_m:g} m long, and the vessel needs {needed_m:g} m with its gaps, "
                "in whole segments",
                length_m=quay.length_m,
                needed_m=segments * grid.segment_m,
            )
        if not reason:
            choice.suited.append(quay.name)
            reason = _why_no_way_in_or_out(request, quay, port, grid)
        if reason:
            choice.ruled_out[quay.name] = reason
        else:
            choice.usable.append(quay)
    return choice


def limits_of(
    request: Request,
    quays: Sequence[Quay],
    occupied: Sequence[Stay],
    alongside: Sequence[Stay],
    port: Port,
    grid: Grid,
) -> Iterator[Limits]:
    """The limits to try, from those that meet all of the call's orders to those that meet fewest.

    This run cannot change the `occupied` stays. Of those `alongside` it can change only the end.
    """
    free_spans = _free_spans(request, occupied, alongside, port)
    for wish in _wishes(request, grid):
        times = []
        for start, (free_from, free_until) in product(_starts(request, wish, grid), free_spans):
            not_before = max(start.not_before, free_from)
            depart_by = min(free_until, wish.depart_by or FOREVER)
            if not_before <= start.start_by and not_before < depart_by:
                deadline = depart_by if depart_by < FOREVER else None
                times.append(start._replace(not_before=not_before, depart_by=deadline))
        yield Limits([q for q in quays if wish.quay in (None, q.name)], wish.from_m, times)


def _wishes(request: Request, grid: Grid) -> list[_Wish]:
    call, deadline = request.call, request.call.depart_by
    if stay := request.promise:
        on_grid_m = grid.hull_from_m(grid.segment_holding(stay.from_m - grid.gap_m / 2))
        is_off_grid = abs(on_grid_m - stay.from_m) > TOLERANCE_M
        keeps_position = request.keeps_place or is_off_grid or call.pinned_from_m == stay.from_m
        # A latest departure that the promise meets must stay met.
        met = deadline if deadline and stay.depart_at <= deadline else None
        return [_Wish(stay.quay, stay.from_m if keeps_position else None, None, met)]
    wishes = [
        _Wish(None, from_m, berth_at, depart_by)
        for berth_at, depart_by, from_m in product(
            {call.pinned_at, None}, {deadline, None}, {call.pinned_from_m, None}
        )
    ]
    if (stay := request.near_stay) and stay.terms == orders_of(call):
        wishes[:0] = (_Wish(stay.quay, stay.from_m, stay.berth_at, by) for by in {deadline, None})

    def orders_dropped(wish: _Wish) -> tuple[int, list[bool]]:
        """As few as can be. Then a time counts before a deadline, and that before a position."""
        dropped = [
            call.pinned_at not in (None, wish.berth_at),
            deadline not in (None, wish.depart_by),
            call.pinned_from_m not in (None, wish.from_m),
        ]
        return sum(dropped), dropped

    return sorted(wishes, key=orders_dropped)


def _starts(request: Request, wish: _Wish, grid: Grid) -> Iterator[Times]:
    """When the stay may start, whatever the other vessels do."""

    def exactly(moment: datetime) -> Times:
        return Times(moment, moment, None, True)

    call, promise = request.call, request.promise
    # A pinned time that cannot be met still means "not before".
    ready_at = max(request.ready_at, grid.opens_at, call.pinned_at or grid.opens_at)
    soonest = max(ready_at, request.earliest_start)
    if request.stands_until:
        yield exactly(request.stands_until)
    elif promise:
        if request.keeps_place:
            # It may only go back towards the time from which it has just slid.
            soonest = max(soonest, request.old_time or promise.berth_at)
        if soonest < promise.berth_at:
            yield Times(soonest, promise.berth_at, None, False)
        if soonest >= promise.berth_at or not grid.is_boundary(promise.berth_at):
            yield exactly(promise.berth_at)
    elif wish.berth_at is None:
        yield Times(soonest, FOREVER, None, False)
    # A stay that the last plan had, and so names its quay, has had its notice already.
    elif wish.berth_at >= (ready_at if wish.quay else soonest):
        yield exactly(wish.berth_at)


def _free_spans(
    request: Request, occupied: Sequence[Stay], alongside: Sequence[Stay], port: Port
) -> list[Span]:
    """When the call may be alongside, given the call that it follows, those that follow it, and
    the other calls of its ship."""
    call, promise, settings, gap = request.call, request.promise, port.settings, port.settings.gap
    leader = leader_of(call, port.calls)
    ahead = [leader.departed_at] if leader and leader.departed_at else []
    behind, either_side = [], []
    for stay in (*occupied, *alongside) if call.hull or leader or promise else ():
        other = port.call_of(stay)
        is_same_hull = bool(call.hull) and other.hull == call.hull
        if promise and promise.depart_at <= stay.berth_at:
            # The solver lets a vessel that is alongside overlap other stays, so it is told of them.
            wants_its_place = request.stands_until and share_stretch(promise, stay, settings.gap_m)
            if is_same_hull or other.follows == call.call_id or wants_its_place:
                behind.append(max(stay.berth_at - gap, promise.depart_at))
        elif stay in alongside:
            # Its end is still open, so a link in the solver keeps the two apart.
            continue
        elif other is leader or (is_same_hull and (promise or goes_first(port, other, call))):
            ahead.append(stay.depart_at)
        elif is_same_hull:
            either_side.append(stay)
    if promise and request.stands_until:
        closed_from = (closure.starts_at for closure in port.closures("closed", promise))
        behind += (start for start in closed_from if start >= promise.depart_at)
        return [(request.stands_until, min(behind, default=FOREVER))]

    spans, first = [], max([request.ready_at, *(min(left + gap, FOREVER) for left in ahead)])
    for stay in sorted(either_side, key=lambda stay: stay.berth_at):
        spans.append((first, stay.berth_at - gap))
        first = max(first, stay.depart_at + gap)
    return [*spans, (first, min(behind, default=FOREVER))]


def _why_no_way_in_or_out(request: Request, quay: Quay, port: Port, grid: Grid) -> str | None:
    call, time = request.call, max(request.ready_at, grid.opens_at)
    for movement, verb in _VERBS.items():
        limits = port.limits(call, quay.name, movement)
        if (opens := first_open(limits, time)) is None:
            closed = [limit for limit in limits if first_open([limit], time) is None]
            if closed and closed[0].kind == "tide":
                height = closed[0].name
                return tr(
                    "the vessel needs {height} to {verb}, and the tide table shows none that "
                    "high before it runs out",
                    height=height,
                    verb=verb,
                )
            names = listed(limit.name for limit in closed or limits)
            return tr(
                "no time is left for the vessel to {verb}, as it must wait for {names}",
                verb=verb,
                names=names,
            )
        time = opens + (port.work(call, quay.name) or SECOND)
    return None
