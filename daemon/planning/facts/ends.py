"""Until when each reported vessel lies there: by its work, by a report, or as an overstay."""

from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from ....db.records import Call, Crew, Stay
from ....db.records.copying import replace
from ..grid import FOREVER, hours
from ..port.sharing import Job
from ..port.unloaders import ending_at, job_for, timed
from .moment import Moment
from .working import is_shared, time_together, unreported_jobs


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
    berthings: Sequence[Berthing], commitments: Sequence[Stay], moment: Moment
) -> dict[str, Stay]:
    """By call: each reported stay with its end, and the unreported ones that share unloaders.

    The work is first shared out by the cargoes alone. A reported end, and then an overstay, can
    change what the neighbours get, so each calls for sharing it out again.
    """
    port, stays, jobs = moment.port, {}, {}
    for it in berthings:
        call, recorded = it.call, it.recorded
        job = job_for(port, call, it.stay) if it.is_stored else None
        is_over = recorded and recorded.depart_at == call.departed_at
        if recorded and is_over and not (job and is_shared(recorded, moment)):
            stays[call.call_id] = replace(
                it.stay, depart_at=recorded.depart_at, work_ends_at=recorded.work_ends_at
            )
        elif job is None:
            stays[call.call_id] = _with_end(it, timed(port, call, it.stay, (), moment.now), moment)
        else:
            job = replace(job, ends_by=call.departed_at or FOREVER)
            jobs[call.call_id] = _beside_its_plan(job, it)
    sharing = [it for it in berthings if it.call.call_id in jobs]
    places = [(it.stay, it.call.departed_at or FOREVER) for it in berthings if it.is_stored]
    jobs |= {job.stay.call_id: job for job in unreported_jobs(moment, commitments, places)}

    worked, ended = time_together(jobs.values(), moment), dict[str, Stay]()

    def end_of(berthing: Berthing) -> Stay:
        return _with_end(berthing, replace(worked[berthing.call.call_id], basis="reported"), moment)

    open_ended = {it.call.call_id: (it, end_of(it)) for it in sharing}
    # Twice for reported ends, since one can turn a neighbour's wait to sail into work.
    for is_overstay in (False, False, True):
        is_changed = False
        for call_id, (it, stay) in list(open_ended.items()):
            if (stay.basis == "overstay") == is_overstay and (is_overstay or _is_given(it, stay)):
                ended[call_id] = open_ended.pop(call_id)[1]
                jobs[call_id] = _until(jobs[call_id], it.call, stay, worked[call_id].work_end)
                is_changed |= is_overstay or stay.work_end != worked[call_id].work_end
        if is_changed:
            worked = time_together(jobs.values(), moment)
            open_ended = {i: (it, end_of(it)) for i, (it, _) in open_ended.items()}
    for call_id, stay in (ended | {i: stay for i, (_, stay) in open_ended.items()}).items():
        spells, fewest = worked[call_id].spells, worked[call_id].unloaders
        stays[call_id] = replace(stay, spells=spells, unloaders=fewest)
    return worked | stays


def _is_given(berthing: Berthing, stay: Stay) -> bool:
    return stay.work_end in (berthing.call.departed_at, berthing.call.etd)


def _beside_its_plan(job: Job, berthing: Berthing) -> Job:
    """The job, with what the simulation must know of the stay that was expected."""
    if (expected := berthing.expected) is None:
        return job
    if expected.work_start < job.stay.work_start:
        return replace(job, missed_at=expected.work_start)
    if expected.began_at and expected.berth_at > job.stay.berth_at:
        return replace(job, missed_at=expected.berth_at)
    if berthing.recorded and expected.basis == "overstay":
        return replace(job, stay=replace(job.stay, basis="overstay"))
    return job


def _until(job: Job, call: Call, stay: Stay, done_at: datetime) -> Job:
    """The job of a stay whose end is reported, or that overstays. By its cargo alone, its work
    would be `done_at`."""
    if stay.basis != "overstay":
        crew = job.crew if call.departed_at else _enough_for(job, stay.work_end)
        job = replace(job, stay=replace(job.stay, basis="reported"), crew=crew)
        return ending_at(job, stay.work_end)
    if call.etd and (job.recount is None or call.etd > done_at):
        job = replace(job, work=0, recount=None, works_until=call.etd)
    return replace(job, holds_until=stay.work_end, stay=replace(job.stay, basis="overstay"))


def _enough_for(job: Job, etd: datetime) -> Crew:
    """Its crew, with no more unloaders than do its work by then."""
    first, work = job.recount or (job.stay.berth_at, job.work)
    crew, seconds = job.crew, (etd - first).total_seconds()
    enough = (n for n in range(crew.least, crew.most) if job.pace(n, crew) * seconds >= work)
    return crew._replace(most=next(enough, crew.most))


def _with_end(berthing: Berthing, stay: Stay, moment: Moment) -> Stay:
    """`stay` ends when its work should. Its reports, or the lack of one, may say otherwise."""
    port, now, call, recorded = moment.port, moment.now, berthing.call, berthing.recorded
    if call.etd and call.etd > stay.berth_at:
        has_progress = call.tonnes_left is not None
        stay = port.leaving(call, stay, max(call.etd, stay.work_end) if has_progress else call.etd)
    # Work that has ended is not taken up again because the vessel is slow to sail.
    ended_at = stay.work_end if stay.work_ends_at or call.tonnes_left == 0 else None
    if call.departed_at:
        ended_at = ended_at or (recorded.work_ends_at if recorded else None)
        work_ends_at = ended_at if ended_at and ended_at < call.departed_at else None
        return replace(stay, depart_at=call.departed_at, work_ends_at=work_ends_at)
    if stay.depart_at > now:
        return stay
    overstay = replace(stay, basis="overstay")
    # Renewed only when it runs out, or every tick would push the next vessel a little further.
    if recorded and recorded.basis == "overstay":
        kept = port.leaving(call, overstay, recorded.depart_at if ended_at else recorded.work_end)
        if min(kept.depart_at, recorded.depart_at) > now:
            return replace(kept, work_ends_at=ended_at or kept.work_ends_at)
    step, due = hours(moment.settings.overstay_hours), stay.depart_at
    # With no stored stay to remember it, the end moves in whole steps from the time it was due.
    until = now + step if berthing.is_stored else due + step * ((now - due) // step + 1)
    overstay = port.leaving(call, overstay, until)
    return replace(overstay, work_ends_at=ended_at or overstay.work_ends_at)
