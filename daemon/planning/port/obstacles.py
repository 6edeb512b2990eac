"""What can keep a stay from beginning where and when it would, or from ending sooner."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Literal

from ....db.language import listed, tr
from ....db.records import Call, Closure, Stay, spells_between
from .. import words
from ..grid import FOREVER, SECOND
from .movements import first_open
from .orders import leader_of
from .overlaps import closes, share_stretch, times_overlap
from .timing import Port
from .unloaders import first_shortage


@dataclass(frozen=True)
class Obstacle:
    kind: Literal["closure", "vessel", "order", "unloaders", "spacing", "tide", "movement"]
    # Words to follow "It clashes with" or "It waits for".
    what: str
    # No start before this gets round it.
    until: datetime

    @property
    def sentence(self) -> str:
        if self.kind in ("closure", "vessel"):
            return tr("It clashes with {what}.", what=self.what)
        return tr("It must wait for {what}.", what=self.what)


def obstacles(
    port: Port,
    call: Call,
    stay: Stay,
    others: Sequence[Stay],
    planned_with: Collection[Stay] = (),
    *,
    with_grace: bool = False,
) -> Iterator[Obstacle]:
    """Everything in the stay's way.

    A new stay must keep the whole changeover and spacing. One that is already in the plan is
    judged `with_grace`, so they may fall short by that much. The
    stays that it was `planned_with` are taken to lie clear of it.
    """
    settings, zone = port.settings, port.settings.zone
    grace, spacings = settings.grace if with_grace else timedelta(), port.spacings(call, stay.quay)
    changeover = max(timedelta(), settings.gap - grace)
    reach = max([settings.gap, *spacings.values()])
    first, last = stay.berth_at - reach, stay.depart_at + reach
    near = [other for other in others if first < other.depart_at and other.berth_at < last]
    near = [other for other in near if other.call_id != stay.call_id]

    for closure in port.snapshot.closures:
        if closes(closure, stay):
            yield Obstacle("closure", words.closure(closure, zone), closure.ends_at)

    neighbours = {other.call_id for other in planned_with if other.basis == "planned"}
    for other in near:
        is_rival = other.call_id not in neighbours and share_stretch(stay, other, settings.gap_m)
        if is_rival and times_overlap(stay, other, changeover):
            what = words.vessel_at(other, zone)
            if other.depart_at <= stay.berth_at:
                what = tr("the changeover after {what}", what=what)
            yield Obstacle("vessel", what, other.depart_at + settings.gap)

    if leader := leader_of(call, port.calls):
        ends = (other.depart_at for other in others if other.call_id == leader.call_id)
        left = next(ends, leader.departed_at)
        if left is None or stay.berth_at < left + changeover:
            what = tr("{vessel}, which it follows", vessel=words.vessel(leader))
            yield Obstacle("order", what, left + settings.gap if left else FOREVER)
    for other in near if call.hull else ():
        twin = port.call_of(other)
        if twin is not leader and twin.hull == call.hull and times_overlap(stay, other, changeover):
            what = tr(
                "the same hull's call {call_id}, at {place}",
                call_id=other.call_id,
                place=words.place(other, zone),
            )
            yield Obstacle("order", what, other.depart_at + settings.gap)

    if rivals := first_shortage(port, call, stay, near, grace):
        names = listed(words.vessel(other) for _, other in rivals)
        until = min(spell.ends_at for spell, _ in rivals)
        yield Obstacle(
            "unloaders",
            tr("the unloaders of {quay}, at work on {names}", quay=stay.quay, names=names),
            until,
        )

    for rule, spacing in spacings.items():
        for other in near:
            is_near = abs(other.work_start - stay.berth_at) < spacing - grace
            if is_near and rule in port.spacings(port.call_of(other), other.quay):
                what = tr(
                    "the rule '{rule}', which keeps its berthing {spacing_minutes:g} minutes "
                    "from that of {vessel}",
                    rule=rule.name,
                    spacing_minutes=rule.spacing_minutes,
                    vessel=words.vessel(other),
                )
                yield Obstacle("spacing", what, other.work_start + spacing)

    for limit in port.limits(call, stay, "berthing"):
        if not limit.allows(stay.berth_at):
            until = first_open([limit], stay.berth_at) or FOREVER
            yield Obstacle("tide" if limit.kind == "tide" else "movement", limit.name, until)


def why_cannot_sail(port: Port, call: Call, stay: Stay) -> str | None:
    """What leaves the vessel no way out once its work has ended."""
    limits = port.limits(call, stay, "sailing")
    has_way_out = first_open(limits, stay.work_end)
    return None if has_way_out else listed(limit.name for limit in limits)


def is_clear(
    port: Port, call: Call, stay: Stay, others: Sequence[Stay], *, with_grace: bool = False
) -> bool:
    """Whether nothing is in the stay's way, and its vessel can sail afterwards."""
    found = obstacles(port, call, stay, others, with_grace=with_grace)
    return not (any(found) or why_cannot_sail(port, call, stay))


def delays(call: Call, stay: Stay, port: Port) -> list[str]:
    """Sentences on what makes the stay longer than its work."""
    zone = port.settings.zone
    lines = [
        tr("Its work is held up by {closure}.", closure=words.closure(closure, zone))
        for closure in port.closures("no_work", stay)
        if closure.starts_at < stay.work_end and stay.berth_at < closure.ends_at
        if not (closure.unloaders_out and stay.unloaders) or _is_slowed(stay, closure)
    ]
    limits = port.limits(call, stay, "sailing") if stay.work_ends_at else []
    waiting = stay.work_end, stay.depart_at - SECOND
    if names := [limit.name for limit in limits if not all(map(limit.allows, waiting))]:
        ends = words.clock(stay.work_end, zone)
        lines.append(
            tr(
                "Its work ends at {ends}, and it waits to sail for {names}.",
                ends=ends,
                names=listed(names),
            )
        )
    return lines


def _is_slowed(stay: Stay, breakdown: Closure) -> bool:
    during = spells_between(stay.spells, breakdown.starts_at, breakdown.ends_at)
    return any(spell.unloaders < spell.crew.most for spell in during)
