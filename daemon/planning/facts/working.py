"""The work on the vessels whose time has come. Those at one quay are timed together, since a late
report on one changes what the others had."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime

from ....db.records import Call, Spell, Stay, spells_between
from ....db.records.copying import replace
from ..port.sharing import Job
from ..port.unloaders import ending_at, job_for, resized, timed_together
from ..states import has_begun
from .breaking import own_cause
from .moment import RECENT, Moment
from .proofs import taken_over_at


def unreported_jobs(
    moment: Moment, commitments: Sequence[Stay], places: Sequence[tuple[Stay, datetime]]
) -> Iterator[Job]:
    """The work on the commitments that no report speaks of, and whose berthing time has passed.

    `places` has each reported stay, and when it is known to have gone.
    """
    port = moment.port
    for stay in commitments:
        call = port.calls.get(stay.call_id)
        if stay.berth_at >= moment.now or not port.quay(stay.quay).unloaders:
            continue
        if not is_shared(stay, moment):
            continue
        if (
            not call
            or call.fault
            or call.is_reported
            or stay.is_reported
            or own_cause(stay, moment)
        ):
            continue
        is_under_way = has_begun(stay, moment.now, moment.live_since)
        trial = replace(stay, basis="assumed") if is_under_way else stay
        if job := job_for(port, call, resized(call, trial)):
            yield _as_it_goes_on(job, call, stay, places, moment) if is_under_way else job


def is_shared(stay: Stay, moment: Moment) -> bool:
    """Whether its work can still be shared anew. One that ended with no spells never gets any."""
    return moment.is_recent(stay) if stay.spells else stay.depart_at > moment.reviewed_at


def is_open(call: Call, stay: Stay, moment: Moment) -> bool:
    """Whether a stay that has begun may still change. One that the last run saw end is history."""
    return max(stay.depart_at, call.etd or stay.depart_at) > moment.reviewed_at


def _as_it_goes_on(
    job: Job, call: Call, stay: Stay, places: Sequence[tuple[Stay, datetime]], moment: Moment
) -> Job:
    if call.etd and call.etd > moment.reviewed_at - RECENT:
        job = replace(job, works_until=call.etd)
    reported = [replace(other, depart_at=left_at) for other, left_at in places]
    if gone_at := taken_over_at(stay, job.stay, reported, moment):
        return replace(job, ends_by=gone_at)
    # One that was cut short goes on again if the report that cut it is withdrawn.
    if is_open(call, stay, moment) or stay.basis == "assumed":
        return job
    return ending_at(job, max(stay.work_end, job.works_until or stay.work_end))


def time_together(jobs: Iterable[Job], moment: Moment) -> dict[str, Stay]:
    port, by_quay, timed = moment.port, defaultdict[str, list[Job]](list), dict[str, Stay]()
    jobs = sorted(jobs, key=lambda job: (job.stay.work_start, job.stay.call_id))
    for job in jobs:
        by_quay[job.stay.quay].append(job)
    taken = _taken_by_others({job.stay.call_id: job.stay for job in jobs}, moment)
    for quay, here in by_quay.items():
        there = [spell for spell in taken if spell.quay == quay]
        timed |= {it.call_id: it for it in timed_together(port, here, moment.now, there)}
    return timed


def _taken_by_others(stays: Mapping[str, Stay], moment: Moment) -> list[Spell]:
    """The spells that no job will change: before a shift, of long ago, or of an unreadable call."""
    taken = [
        spell
        for stay in stays.values()
        if stay.began_at
        for spell in spells_between(stay.spells, stay.work_start, stay.berth_at)
    ]
    for stay in moment.port.snapshot.commitments:
        call = moment.port.calls.get(stay.call_id)
        if stay.call_id not in stays and ((call and call.fault) or not is_shared(stay, moment)):
            taken += stay.spells
    return taken
