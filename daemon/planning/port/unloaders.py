"""Timing stays at a quay that counts its unloaders, and finding those that it has too few for."""

from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta

from ....db.records import Call, Spell, Stay, spells_between
from ....db.records.copying import replace
from ..grid import FOREVER, SECOND
from .sharing import Job, share, speed
from .timing import Port


def job_for(port: Port, call: Call, stay: Stay) -> Job | None:
    """The work that the call's facts give the stay. `None` if its quay counts no unloaders."""
    _, crew, is_by_rate = port.handling(call, stay.quay)
    if not crew:
        return None
    stops = [stop for stop in port.closures("no_work", stay) if stop.ends_at > stay.berth_at]
    efficiency = port.settings.unloader_efficiency
    whole = port.work_seconds(call, stay) * (speed(crew.most, efficiency) if is_by_rate else 1)
    progress = port.progress(call, stay)
    recount = progress and (progress[0], progress[1] * whole)
    work = whole * (1 - (stay.work_done or 0))
    return Job(stay, crew, is_by_rate, efficiency, stops, work, recount)


def ending_at(job: Job, work_ends_at: datetime) -> Job:
    """The job, with an end that a report has settled."""
    # A stay lasts a second even if it has no work.
    until = work_ends_at if work_ends_at > job.stay.berth_at + SECOND else None
    return replace(job, work=0, recount=None, works_until=until, ends_by=work_ends_at)


def with_spells(port: Port, call: Call, stay: Stay, spells: Sequence[Spell]) -> Stay:
    """The stay, worked in these spells since it came to its place, and leaving after them."""
    earlier = spells_between(stay.spells, stay.work_start, stay.berth_at)
    in_order = [spell.unloaders for spell in spells if spell.unloaders and spell.crew.out == 0]
    fewest = min(in_order, default=0) or min((spell.crew.least for spell in spells), default=1)
    work_hours = port.work_seconds(call, stay) / 3600
    stay = replace(stay, spells=(*earlier, *spells), unloaders=fewest, work_hours=work_hours)
    return port.leaving(call, stay, spells[-1].ends_at if spells else stay.berth_at)


def timed_together(
    port: Port, jobs: Sequence[Job], now: datetime, taken: Sequence[Spell] = (), **how: bool
) -> list[Stay]:
    """The stays of one quay's jobs, with their ends. `how` has the options of `share`."""
    return [
        with_spells(port, port.calls[job.stay.call_id], job.stay, spells)
        for job, spells in zip(jobs, share(jobs, now, taken, **how), strict=True)
    ]


def timed(
    port: Port, call: Call, stay: Stay, others: Iterable[Stay], now: datetime, insists: bool = True
) -> Stay:
    """The stay with its end, beside stays that have the first claim to the unloaders.

    If it `insists`, it gets its least even where they leave fewer, which is then an obstacle to it.
    """
    if not (job := job_for(port, call, stay)):
        return port.timed(call, stay)
    taken = spells_between(spells_of_rivals(stay, others), now, FOREVER)
    return with_spells(port, call, stay, share([job], now, taken, insists=insists)[0])


def worked(
    port: Port, call: Call, stay: Stay, others: Iterable[Stay], now: datetime, insists: bool = True
) -> Stay:
    """An unreported stay as its call now has it: its length, its unloaders and its end."""
    return timed(port, call, resized(call, stay), others, now, insists)


def time_short_handed(stay: Stay) -> timedelta:
    """For how long the stay has fewer than its least unloaders, though none is out of order."""
    short = (s for s in stay.spells if s.unloaders < s.crew.least and s.crew.out == 0)
    return timedelta(seconds=sum(spell.seconds for spell in short))


def resized(call: Call, stay: Stay) -> Stay:
    to_m = round(stay.from_m + call.loa_m, 6)
    return stay if to_m == stay.to_m else replace(stay, to_m=to_m)


def spells_of_rivals(stay: Stay, others: Iterable[Stay]) -> list[Spell]:
    return [spell for spell, _ in _rivals(stay, others)]


def first_shortage(
    port: Port, call: Call, stay: Stay, others: Iterable[Stay], grace: timedelta
) -> list[tuple[Spell, Stay]]:
    """The others' spells at the first moment when the quay has too few for this stay as well.

    The vessels' least numbers may add up to more than the quay has, if one is done within `grace`.
    """
    if not stay.unloaders or not (crew := port.handling(call, stay.quay).crew):
        return []
    rivals = [rival for rival in _rivals(stay, others) if rival[0].starts_at < stay.work_end]
    starts = (spell.starts_at for spell in (*stay.spells, *(spell for spell, _ in rivals)))
    for moment in sorted({stay.berth_at, *(at for at in starts if at > stay.berth_at)}):
        at_work = [(spell, other) for spell, other in rivals if spell.covers(moment)]
        own = next((spell for spell in stay.spells if spell.covers(moment)), None)
        limits = own.crew if own else crew
        needed = sum(s.crew.least for s, other in at_work if other.work_end > moment + grace)
        in_use = sum(spell.unloaders for spell, _ in at_work)
        is_overbooked = limits.least + needed > limits.total and stay.work_end > moment + grace
        if is_overbooked or (own and own.unloaders and own.unloaders + in_use > limits.running):
            return at_work
    return []


def _rivals(stay: Stay, others: Iterable[Stay]) -> list[tuple[Spell, Stay]]:
    return [
        (spell, other)
        for other in others
        if other.call_id != stay.call_id
        for spell in other.spells
        if spell.ends_at > stay.berth_at and spell.quay == stay.quay
    ]
