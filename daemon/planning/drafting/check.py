"""The last check before a plan is stored. The solver's own saw the grid; this sees the metres and
instants that people will act on."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime

from ....db.records import Call, Spell, Stay
from ...errors import RunError
from .. import words
from ..port import Port
from ..port.obstacles import obstacles
from ..port.overlaps import TOLERANCE_M, closes, closes_stretch, stays_overlap
from ..port.suitability import handling_hours, why_unsuited


def check_stays(stays: Sequence[Stay], occupied: Sequence[Stay], port: Port, now: datetime) -> None:
    """Raises `RunError` unless the new `stays` keep every rule, beside each other and the rest."""
    everyone = [*occupied, *stays]
    _refuse([(it, _faults(port.calls[it.call_id], it, everyone, port, now)) for it in stays])


def check_work(
    stays: Sequence[Stay],
    everyone: Sequence[Stay],
    before: Mapping[str, Stay],
    port: Port,
    now: datetime,
) -> None:
    """Raises `RunError` unless the spells of `stays` can be worked from now on, and no commitment
    has been made to run into something. `before` has the commitments as the facts left them."""
    _refuse([(it, _work_faults(it, everyone, port, now)) for it in stays if it.unloaders])
    longer = [it for it in stays if it.call_id in before and it.unloaders]
    _refuse([(it, _new_clashes(it, before, everyone, port)) for it in longer])


def _refuse(found: Sequence[tuple[Stay, Iterator[str]]]) -> None:
    if faults := [f"{words.vessel(stay)} {fault}" for stay, own in found for fault in own]:
        raise RunError(f"The plan failed its check: {'; '.join(faults[:20])}.")


def _faults(
    call: Call, stay: Stay, others: Sequence[Stay], port: Port, now: datetime
) -> Iterator[str]:
    quay = port.quay(stay.quay)
    if stay.berth_at < now:
        yield "is placed in the past"
    if stay.berth_at < call.ready_from:
        yield "berths before it is there and ready"
    if stay.from_m < 0 or stay.to_m > quay.length_m + 10 * TOLERANCE_M:
        yield f"lies off the end of {quay.name}"
    if unsuited := why_unsuited(call, quay, port.settings):
        yield f"lies at {quay.name}, but {unsuited}"
    if not quay.unloaders and stay.work_end < port.timed(call, stay).work_end:
        yield "leaves before its work is done"
    if quay.unloaders and _hours_undone(call, stay, port) > 1e-3:
        yield "leaves before its work is done"
    for limit in port.limits(call, stay, "sailing"):
        if not limit.allows(stay.depart_at):
            yield f"sails without waiting for {limit.name}"
    for obstacle in obstacles(port, call, stay, others):
        yield f"clashes with {obstacle.what}"


def _hours_undone(call: Call, stay: Stay, port: Port) -> float:
    """Worked out here from the spells alone, and not by the simulation that made them."""
    quay, efficiency = port.quay(stay.quay), port.settings.unloader_efficiency
    (_, crew, is_by_rate), left = port.handling(call, quay.name), handling_hours(call, quay) or 0
    assert crew is not None
    usual = 1 if is_by_rate else crew.least * efficiency ** (crew.least - 1)
    for spell in stay.spells:
        if stay.berth_at <= spell.starts_at and spell.ends_at <= stay.work_end:
            speed = spell.unloaders * efficiency ** (spell.unloaders - 1)
            left -= spell.seconds / 3600 * speed / usual
    return left


def _work_faults(stay: Stay, everyone: Sequence[Stay], port: Port, now: datetime) -> Iterator[str]:
    quay = port.quay(stay.quay)
    crew = port.handling(port.calls[stay.call_id], quay.name).crew
    stops = [it for it in port.snapshot.closures if it.kind == "no_work"]
    stops = [it for it in stops if it.quay in (None, quay.name) and it.ends_at > now]
    here = [it for other in everyone for it in other.spells if it.quay == quay.name]
    here = [spell for spell in here if spell.ends_at > now]
    starts = {max(now, spell.starts_at) for spell in here}
    starts.update(max(now, at) for stop in stops for at in (stop.starts_at, stop.ends_at))
    for moment in sorted(starts):
        if not (crew and (own := _holding(stay.spells, moment))):
            continue
        count, active = (
            own[0].unloaders,
            [it for it in stops if it.starts_at <= moment < it.ends_at],
        )
        running = crew.total - sum(it.unloaders_out or 0 for it in active)
        at_work = _holding(here, moment)
        others = sum(max(it.unloaders, it.crew.least) for it in at_work if it is not own[0])
        if any(not it.unloaders_out and closes_stretch(it, stay) for it in active):
            if count:
                yield "is worked during a stoppage"
        elif count and sum(spell.unloaders for spell in at_work) > running:
            yield "counts on an unloader that is out of order, or at work on another vessel"
        elif count > crew.most or (count < crew.least and others + crew.least <= running):
            yield f"cannot be worked by {words.count(count, 'unloader')}"


def _holding(spells: Sequence[Spell], moment: datetime) -> list[Spell]:
    return [spell for spell in spells if spell.starts_at <= moment < spell.ends_at]


def _new_clashes(
    stay: Stay, before: Mapping[str, Stay], everyone: Sequence[Stay], port: Port
) -> Iterator[str]:
    old, settings = before[stay.call_id], port.settings
    if stay.depart_at <= old.depart_at:
        return
    for other in everyone:
        clashed = stays_overlap(old, before.get(other.call_id, other), settings.gap_m, settings.gap)
        if stays_overlap(stay, other, settings.gap_m, settings.gap) and not clashed:
            yield f"is kept until it clashes with {words.vessel(other)}"
    for closure in port.snapshot.closures:
        if closes(closure, stay) and not closes(closure, old):
            yield f"is kept until it clashes with {words.closure(closure, settings.zone)}"
