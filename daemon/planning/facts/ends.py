"""Until when each reported vessel lies there: by its work, by a report, or as an overstay.

The vessels at one quay are timed together, since a late report on one changes how many unloaders
the others had. That takes in the unreported vessels whose berthing time has passed.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from ....db.records import Call, Crew, Spell, Stay, spells_between
from ....db.records.copying import replace
from ..grid import FOREVER, HOUR, hours
from ..port.sharing import Job
from ..port.unloaders import ending_at, job_for, resized, timed, timed_together
from .commitments import may_still_change, own_cause, taken_over_at
from .known import RECENT, Facts

# Most overstays are short, so in its first hour one is waited for only this long at a time.
FIRST_STEP = timedelta(minutes=30)


class Berthing(NamedTuple):
    """A reported vessel's stay, not yet with its end."""

    call: Call
    stay: Stay
    # The stay that the call had when it berthed.
    expected: Stay | None
    # Whether it is, or will be, a commitment.
    is_stored: bool

    @property
    def recorded(self) -> Stay | None:
        """The expected stay, if that began at the same time."""
        is_same = self.expected and self.expected.berth_at == self.stay.berth_at
        return self.expected if is_same else None


def with_ends(
    berthings: Sequence[Berthing], commitments: Sequence[Stay], facts: Facts
) -> dict[str, Stay]:
    """By call: each reported stay with its end, and the unreported ones that share unloaders."""
    port, stays, jobs, sharing, reported = facts.port, {}, {}, [], []
    for berthing in berthings:
        call, stay, recorded = berthing.call, berthing.stay, berthing.recorded
        job = job_for(port, call, stay) if berthing.is_stored else None
        if berthing.is_stored:
            reported.append(replace(stay, depart_at=call.departed_at or FOREVER))
        is_over = recorded and recorded.depart_at == call.departed_at
        if recorded and is_over and not (job and _is_shared(recorded, facts)):
            stays[call.call_id] = replace(
                stay, depart_at=recorded.depart_at, work_ends_at=recorded.work_ends_at
            )
        elif job is None:
            stays[call.call_id] = _with_end(berthing, timed(port, call, stay, (), facts.now), facts)
        else:
            jobs[call.call_id] = _reported_job(job, berthing)
            sharing.append(berthing)

    jobs |= {job.stay.call_id: job for job in _unreported_jobs(commitments, reported, facts)}
    return _shared_out(sharing, jobs, facts) | stays


def _with_end(berthing: Berthing, stay: Stay, facts: Facts) -> Stay:
    """`stay` ends when its work should. Its reports, or the lack of one, may say otherwise."""
    port, now, call, recorded = facts.port, facts.now, berthing.call, berthing.recorded
    if call.etd and call.etd > stay.berth_at:
        has_progress = call.tonnes_left is not None
        stay = port.leaving(call, stay, max(call.etd, stay.work_end) if has_progress else call.etd)
    # Work that has ended is not taken up again because the vessel is slow to sail.
    ended_at = stay.work_end if stay.work_ends_at or call.tonnes_left == 0 else None
    if call.departed_at:
        ended_at = ended_at or (recorded.work_ends_at if recorded else None)
        work_ends_at = ended_at if ended_at and ended_at < call.departed_at else None
        return replace(stay, depart_at=call.departed_at, work_ends_at=work_ends_at)

    due, settings = stay.depart_at, facts.settings
    if now < due + min(settings.grace, settings.gap):
        return stay
    if now < due + settings.grace:
        # The changeover is used up, so it needs its place for the rest of the grace.
        return replace(stay, depart_at=due + settings.grace, work_ends_at=stay.work_end)

    overstay = replace(stay, basis="overstay")
    # It is renewed only when it runs out, or every run would push the next vessel a little further.
    if recorded and recorded.basis == "overstay":
        kept = port.leaving(call, overstay, recorded.depart_at if ended_at else recorded.work_end)
        if min(kept.depart_at, recorded.depart_at) > now:
            return replace(kept, work_ends_at=ended_at or kept.work_ends_at)
    step = hours(settings.overstay_hours)
    if berthing.is_stored:
        until = now + (min(step, FIRST_STEP) if now < due + HOUR else step)
    else:
        # With no stored stay to remember it, the end moves in whole steps from when it was due.
        until = due + step * ((now - due) // step + 1)
    overstay = port.leaving(call, overstay, until)
    return replace(overstay, work_ends_at=ended_at or overstay.work_ends_at)


def _shared_out(
    berthings: Sequence[Berthing], jobs: dict[str, Job], facts: Facts
) -> dict[str, Stay]:
    """The stays of the jobs, of which `berthings` are the reported ones.

    The work is first shared out by the cargoes alone. A reported end, and then an overstay, can
    change what the neighbours get, so after each the work is shared out again.
    """
    worked, unsettled = _timed_together(jobs.values(), facts), list(berthings)
    ends: dict[str, Stay] = {}

    def find_ends() -> None:
        for berthing in unsettled:
            stay = replace(worked[berthing.call.call_id], basis="reported")
            ends[stay.call_id] = _with_end(berthing, stay, facts)

    find_ends()
    # Reported ends get two rounds, since one can turn a neighbour's wait to sail into work.
    for basis in ("reported", "reported", "overstay"):
        is_changed = False
        for berthing in unsettled[:]:
            call, stay = berthing.call, ends[berthing.call.call_id]
            is_given = basis == "overstay" or stay.work_end in (call.departed_at, call.etd)
            if stay.basis == basis and is_given:
                unsettled.remove(berthing)
                done_at = worked[call.call_id].work_end
                jobs[call.call_id] = _job_until(jobs[call.call_id], call, stay, done_at)
                is_changed |= basis == "overstay" or stay.work_end != done_at
        if is_changed:
            worked = _timed_together(jobs.values(), facts)
            find_ends()
    return worked | {
        call_id: replace(stay, spells=worked[call_id].spells, unloaders=worked[call_id].unloaders)
        for call_id, stay in ends.items()
    }


def _reported_job(job: Job, berthing: Berthing) -> Job:
    """The job, with its reported departure and with when it failed to begin as expected."""
    job = replace(job, ends_by=berthing.call.departed_at or FOREVER)
    if (expected := berthing.expected) is None:
        return job
    if expected.work_start < job.stay.work_start:
        return replace(job, missed_at=expected.work_start)
    if expected.began_at and expected.berth_at > job.stay.berth_at:
        return replace(job, missed_at=expected.berth_at)
    if berthing.recorded and expected.basis == "overstay":
        return replace(job, stay=replace(job.stay, basis="overstay"))
    return job


def _job_until(job: Job, call: Call, stay: Stay, done_at: datetime) -> Job:
    """The job of a stay whose end is reported, or that overstays. By its cargo alone, its work
    would be `done_at`."""
    if stay.basis != "overstay":
        crew = job.crew if call.departed_at else _crew_enough_for(job, stay.work_end)
        job = replace(job, stay=replace(job.stay, basis="reported"), crew=crew)
        return ending_at(job, stay.work_end)
    if call.etd and (job.recount is None or call.etd > done_at):
        job = replace(job, work=0, recount=None, works_until=call.etd)
    return replace(job, holds_until=stay.work_end, stay=replace(job.stay, basis="overstay"))


def _crew_enough_for(job: Job, etd: datetime) -> Crew:
    """The job's crew, with no more unloaders than it takes to do its work by then."""
    first, work = job.recount or (job.stay.berth_at, job.work)
    crew, seconds = job.crew, (etd - first).total_seconds()
    enough = (n for n in range(crew.least, crew.most) if job.pace(n, crew) * seconds >= work)
    return crew._replace(most=next(enough, crew.most))


def _unreported_jobs(
    commitments: Sequence[Stay], reported: Sequence[Stay], facts: Facts
) -> Iterator[Job]:
    """The work on the commitments whose berthing time has passed with no report."""
    port = facts.port
    for stay in commitments:
        call = facts.calls.get(stay.call_id)
        if not call or call.fault or call.is_reported or stay.is_reported:
            continue
        has_unloaders = port.quay(stay.quay).unloaders and _is_shared(stay, facts)
        if stay.berth_at >= facts.now or not has_unloaders or own_cause(stay, facts):
            continue
        is_under_way = facts.has_begun(stay)
        trial = replace(stay, basis="assumed") if is_under_way else stay
        if job := job_for(port, call, resized(call, trial)):
            yield _assumed_job(job, call, stay, reported, facts) if is_under_way else job


def _assumed_job(job: Job, call: Call, stay: Stay, reported: Sequence[Stay], facts: Facts) -> Job:
    """The job of a vessel taken to be alongside, ending as `commitments.py` ends its stay."""
    if call.etd and call.etd > facts.reviewed_at - RECENT:
        job = replace(job, works_until=call.etd)
    if gone_at := taken_over_at(stay, job.stay, reported, facts):
        return replace(job, ends_by=gone_at)
    if may_still_change(call, stay, facts) or stay.basis == "assumed":
        return job
    return ending_at(job, max(stay.work_end, job.works_until or stay.work_end))


def _is_shared(stay: Stay, facts: Facts) -> bool:
    """Whether its work can still be shared anew. One that ended with no spells never gets any."""
    return facts.is_recent(stay) if stay.spells else stay.depart_at > facts.reviewed_at


def _timed_together(jobs: Iterable[Job], facts: Facts) -> dict[str, Stay]:
    by_quay, taken, call_ids = defaultdict(list), list[Spell](), set()
    for job in sorted(jobs, key=lambda job: facts.port.berthing_order(job.stay)):
        by_quay[job.stay.quay].append(job)
        call_ids.add(job.stay.call_id)
        # No job changes the spells from before a shift.
        taken += spells_between(job.stay.spells, job.stay.work_start, job.stay.berth_at)
    for stay in facts.snapshot.commitments:
        call = facts.calls.get(stay.call_id)
        if stay.call_id not in call_ids and ((call and call.fault) or not _is_shared(stay, facts)):
            taken += stay.spells
    stays: list[Stay] = []
    for quay, here in by_quay.items():
        stays += timed_together(facts.port, here, facts.now, [s for s in taken if s.quay == quay])
    return {stay.call_id: stay for stay in stays}
