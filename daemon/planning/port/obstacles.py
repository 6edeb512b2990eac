"""What can keep a stay from beginning where and when it would, or from ending sooner."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from ....db.records import Call, Closure, Stay, spells_between
from .. import words
from ..grid import FOREVER, SECOND
from .movements import first_open
from .order import hull_of, leader_of
from .overlaps import closes, stays_overlap, times_overlap
from .timing import Port
from .unloaders import first_shortage


@dataclass(frozen=True)
class Obstacle:
    kind: Literal["closure", "vessel", "order", "unloaders", "spacing", "tide", "movement"]
    # To follow "It clashes with" or "It waits for".
    what: str
    # No start before this gets round it.
    until: datetime


def obstacles(
    port: Port, call: Call, stay: Stay, others: Sequence[Stay], planned_with: Collection[Stay] = ()
) -> Iterator[Obstacle]:
    """The stays that it was `planned_with` are taken to lie clear of it, even if the settings for
    the gaps have grown since."""
    neighbours = {other.call_id for other in planned_with if other.basis == "planned"}
    reach = max([port.settings.gap, *port.spacings(call, stay.quay).values()])
    first, last = stay.berth_at - reach, stay.depart_at + reach
    near = [it for it in others if first < it.depart_at and it.berth_at < last]
    near = [other for other in near if other.call_id != stay.call_id]
    yield from _closures(port, stay)
    yield from _vessels(port, stay, [other for other in near if other.call_id not in neighbours])
    yield from _order(port, call, stay, others if call.follows else near)
    yield from _unloaders(port, call, stay, near)
    yield from _spacing(port, call, stay, near)
    yield from _berthing_limits(port, call, stay)


def why_cannot_sail(port: Port, call: Call, stay: Stay) -> str | None:
    """What leaves the vessel no way out once its work has ended."""
    limits = port.limits(call, stay, "sailing")
    return None if first_open(limits, stay.work_end) else words.listed(it.name for it in limits)


def is_clear(port: Port, call: Call, stay: Stay, others: Sequence[Stay]) -> bool:
    """Whether nothing is in the stay's way, and its vessel can sail afterwards."""
    return not (any(obstacles(port, call, stay, others)) or why_cannot_sail(port, call, stay))


def delays(call: Call, stay: Stay, port: Port) -> list[str]:
    """Sentences on what makes the stay longer than its work."""
    zone = port.settings.zone
    lines = [
        f"Its work is held up by {words.closure(closure, zone)}."
        for closure in port.closures("no_work", stay)
        if closure.starts_at < stay.work_end and stay.berth_at < closure.ends_at
        if not (closure.unloaders_out and stay.unloaders) or _is_slowed(stay, closure)
    ]
    if stay.work_ends_at:
        last_moment = stay.depart_at - SECOND
        limits = port.limits(call, stay, "sailing")
        names = (
            it.name for it in limits if not (it.allows(stay.work_end) and it.allows(last_moment))
        )
        ends = words.clock(stay.work_end, zone)
        lines.append(f"Its work ends at {ends}, and it waits to sail for {words.listed(names)}.")
    return lines


def _is_slowed(stay: Stay, breakdown: Closure) -> bool:
    during = spells_between(stay.spells, breakdown.starts_at, breakdown.ends_at)
    return any(spell.unloaders < spell.crew.most for spell in during)


def left_at(port: Port, call: Call, stays: Sequence[Stay]) -> datetime | None:
    """When the call leaves or left, if that is known."""
    return next((it.depart_at for it in stays if it.call_id == call.call_id), call.departed_at)


def _closures(port: Port, stay: Stay) -> Iterator[Obstacle]:
    for closure in port.snapshot.closures:
        if closes(closure, stay):
            yield Obstacle("closure", words.closure(closure, port.settings.zone), closure.ends_at)


def _vessels(port: Port, stay: Stay, others: Sequence[Stay]) -> Iterator[Obstacle]:
    gap_m, gap, zone = port.settings.gap_m, port.settings.gap, port.settings.zone
    for other in others:
        if stays_overlap(stay, other, gap_m, gap):
            what = f"{words.vessel(other)}, at {words.place(other, zone)}"
            if other.depart_at <= stay.berth_at:
                what = f"the changeover after {what}"
            yield Obstacle("vessel", what, other.depart_at + gap)


def _order(port: Port, call: Call, stay: Stay, others: Sequence[Stay]) -> Iterator[Obstacle]:
    gap, zone = port.settings.gap, port.settings.zone
    if leader := leader_of(call, port.calls):
        left = left_at(port, leader, others)
        if left is None or stay.berth_at < left + gap:
            what = f"{words.vessel(leader)}, which it follows"
            yield Obstacle("order", what, left + gap if left else FOREVER)
    if hull := hull_of(call):
        for other in others:
            twin = port.calls.get(other.call_id) if times_overlap(stay, other, gap) else None
            if twin and twin not in (call, leader) and hull_of(twin) == hull:
                what = f"the same hull's call {other.call_id}, at {words.place(other, zone)}"
                yield Obstacle("order", what, other.depart_at + gap)


def _unloaders(port: Port, call: Call, stay: Stay, others: Sequence[Stay]) -> Iterator[Obstacle]:
    if rivals := first_shortage(port, call, stay, others):
        names = words.listed(words.vessel(other) for _, other in rivals)
        until = min(spell.ends_at for spell, _ in rivals)
        yield Obstacle("unloaders", f"the unloaders of {stay.quay}, at work on {names}", until)


def _spacing(port: Port, call: Call, stay: Stay, others: Sequence[Stay]) -> Iterator[Obstacle]:
    for rule, spacing in port.spacings(call, stay.quay).items():
        for other in others:
            is_near = abs(other.work_start - stay.berth_at) < spacing
            if is_near and rule in port.spacings(port.calls.get(other.call_id), other.quay):
                what = (
                    f"the rule '{rule.name}', which keeps its berthing {rule.spacing_minutes:g} "
                    f"minutes from that of {words.vessel(other)}"
                )
                yield Obstacle("spacing", what, other.work_start + spacing)


def _berthing_limits(port: Port, call: Call, stay: Stay) -> Iterator[Obstacle]:
    for limit in port.limits(call, stay, "berthing"):
        if not limit.allows(stay.berth_at):
            until = first_open([limit], stay.berth_at) or FOREVER
            yield Obstacle("tide" if limit.kind == "tide" else "movement", limit.name, until)
