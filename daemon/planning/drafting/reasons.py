"""Why a stay lies where and when it does, in plain words. Stored with the stay."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from itertools import islice

from ....db.records import Call, Stay
from ....db.records.copying import replace
from .. import words
from ..cost import Rates
from ..grid import Grid
from ..port import Port
from ..port.obstacles import delays, obstacles
from ..port.overlaps import closes_stretch, share_stretch
from ..port.terms import unmet_terms
from ..problem.candidates import Candidates


def why(
    stay: Stay, option: Candidates, rates: Rates, others: Sequence[Stay], port: Port, grid: Grid
) -> str:
    call, zone = option.entry.call, port.settings.zone
    lines = [f"Quay {quay} is ruled out: {cause}." for quay, cause in option.ruled_out.items()]
    lines += (
        f"No plan was found that meets {term}." for term in unmet_terms(call, stay, zone).values()
    )
    lines += _why_then(stay, option, others, port, grid)
    lines += delays(call, stay, port)
    if need := rates.need:
        by = words.clock(need.at, zone)
        lines.append(f"The stock of {need.cargo} needs work on it to {need.on} by {by}.")
    return "\n".join(lines)


def _why_then(
    stay: Stay, option: Candidates, others: Sequence[Stay], port: Port, grid: Grid
) -> list[str]:
    entry, call, zone = option.entry, option.entry.call, port.settings.zone
    if call.pinned_at == stay.berth_at:
        return ["It berths at its pinned time."]
    if stay.berth_at < call.arrival + grid.period:
        return ["It berths on arrival."]
    lines = []
    if entry.ready_at > call.arrival:
        state = (
            "not ready until"
            if entry.ready_at == call.ready_at
            else "overdue, and next expected at"
        )
        lines.append(f"It is {state} {words.clock(entry.ready_at, zone)}.")
    ready_at = max(entry.ready_at, grid.origin, entry.notice_ends_at, call.pinned_at or grid.origin)
    if stay.berth_at < ready_at + grid.period:
        return [*lines, "It berths at the first time that was open to this run."]
    causes = [
        *_place_taken(stay, ready_at, others, port, grid),
        *_rules(call, stay, others, port, grid),
    ]
    return lines + (
        [f"It waits for {cause}." for cause in causes]
        or ["Nothing holds this place just before then; an earlier start would not end sooner."]
    )


def _place_taken(
    stay: Stay, ready_at: datetime, others: Sequence[Stay], port: Port, grid: Grid
) -> Iterator[str]:
    """What uses the stay's stretch of quay between its being ready and its berthing."""
    gap_m, zone = port.settings.gap_m, port.settings.zone
    # Rounding to segments can keep two hulls up to a segment further apart than the gap each.
    reach_m = gap_m + 2 * grid.segment_m
    first, last = ready_at - grid.gap, stay.berth_at - grid.gap
    before = [it for it in others if first < it.depart_at <= last]
    before.sort(key=lambda other: other.depart_at, reverse=True)
    near = (
        list(islice((it for it in before if share_stretch(stay, it, m)), 3))
        for m in (gap_m, reach_m)
    )
    for other in next(filter(None, near), []):
        yield f"{words.vessel(other)} to leave at {words.clock(other.depart_at, zone)}"
    for closure in port.snapshot.closures:
        is_in_the_way = closure.kind != "no_movement" and closes_stretch(closure, stay, reach_m)
        if is_in_the_way and ready_at < closure.ends_at <= stay.berth_at:
            yield words.end_of(closure, zone)


def _rules(call: Call, stay: Stay, others: Sequence[Stay], port: Port, grid: Grid) -> Iterator[str]:
    """The unloaders, orders, tides and rules that keep it from berthing a period sooner."""
    start = stay.berth_at - grid.period
    spells = tuple(
        it._replace(starts_at=start, ends_at=stay.berth_at, unloaders=it.crew.least)
        for it in stay.spells[:1]
    )
    sooner = replace(stay, berth_at=start, spells=spells)
    near = [it for it in others if it.berth_at < stay.depart_at]
    for obstacle in obstacles(port, call, sooner, near):
        if obstacle.kind not in ("closure", "vessel"):
            yield obstacle.what
