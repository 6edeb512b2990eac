"""Why a stay lies where and when it does, in plain words. Stored with the stay."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from ....db.language import tr
from ....db.records import Call, Stay
from ....db.records.copying import replace
from .. import words
from ..grid import Grid
from ..port import Port
from ..port.obstacles import delays, obstacles
from ..port.orders import unmet_orders
from ..port.overlaps import closes_stretch, share_stretch
from ..problem.requests import Request


def why(stay: Stay, request: Request, others: Sequence[Stay], port: Port, grid: Grid) -> list[str]:
    unmet = unmet_orders(request.call, stay, port.settings.zone).values()
    lines = [tr("No plan was found that meets {order}.", order=order) for order in unmet]
    return lines + _why_then(stay, request, others, port, grid) + delays(request.call, stay, port)


def _why_then(
    stay: Stay, request: Request, others: Sequence[Stay], port: Port, grid: Grid
) -> list[str]:
    call, zone = request.call, port.settings.zone
    if call.pinned_at == stay.berth_at:
        return [tr("It berths at its pinned time.")]
    if stay.berth_at < call.arrival + grid.period:
        return [tr("It berths on arrival.")]
    lines = []
    if request.ready_at > call.arrival:
        time = words.clock(request.ready_at, zone)
        if request.ready_at == call.ready_at:
            lines.append(tr("It is not ready until {time}.", time=time))
        else:
            lines.append(tr("It is overdue, and next expected at {time}.", time=time))
    ready_at = max(request.ready_at, grid.opens_at, request.earliest_start)
    ready_at = max(ready_at, call.pinned_at or ready_at)
    if stay.berth_at < ready_at + grid.period:
        return [*lines, tr("It berths at the first time that was open to this run.")]
    causes = list(_place_taken(stay, ready_at, others, port, grid))
    causes += _rules(call, stay, others, port, grid)
    if not causes:
        lines.append(
            tr("Nothing holds this place just before then; an earlier start would not end sooner.")
        )
    return lines + [tr("It waits for {cause}.", cause=cause) for cause in causes]


def _place_taken(
    stay: Stay, ready_at: datetime, others: Sequence[Stay], port: Port, grid: Grid
) -> Iterator[str]:
    """What uses the stay's stretch of quay between its being ready and its berthing."""
    gap_m, zone = port.settings.gap_m, port.settings.zone
    # Rounding to segments can keep two hulls up to a segment further apart than the gap each.
    reach_m = gap_m + 2 * grid.segment_m
    first, last = ready_at - grid.gap, stay.berth_at - grid.gap
    before = [other for other in others if first < other.depart_at <= last]
    before.sort(key=lambda other: other.depart_at, reverse=True)
    near = [other for other in before if share_stretch(stay, other, gap_m)]
    for other in (near or [other for other in before if share_stretch(stay, other, reach_m)])[:3]:
        yield tr(
            "{vessel} to leave at {time}",
            vessel=words.vessel(other),
            time=words.clock(other.depart_at, zone),
        )
    for closure in port.snapshot.closures:
        is_in_the_way = closure.kind != "no_movement" and closes_stretch(closure, stay, reach_m)
        if is_in_the_way and ready_at < closure.ends_at <= stay.berth_at:
            yield words.end_of(closure, zone)


def _rules(call: Call, stay: Stay, others: Sequence[Stay], port: Port, grid: Grid) -> Iterator[str]:
    """The unloaders, orders, tides and rules that keep it from berthing a period sooner."""
    start = stay.berth_at - grid.period
    spells = tuple(
        spell._replace(starts_at=start, ends_at=stay.berth_at, unloaders=spell.crew.least)
        for spell in stay.spells[:1]
    )
    sooner = replace(stay, berth_at=start, spells=spells)
    near = [other for other in others if other.berth_at < stay.depart_at]
    for obstacle in obstacles(port, call, sooner, near):
        if obstacle.kind not in ("closure", "vessel"):
            yield obstacle.what
