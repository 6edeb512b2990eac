"""From the solver's periods to spells of work.

The solver holds an unloader to the end of the period in which a vessel's work ends. At the quay it
moves at once. So a stay's true end is never later than the solver's, and often earlier.
"""

from collections.abc import Iterable, Mapping, Sequence

from ....db.records import Spell, Stay
from ....db.records.copying import replace
from ..cost import Rates
from ..facts.moment import Moment
from ..port.sharing import Job, share
from ..port.unloaders import job_for, with_spells
from ..problem.entries import has_given_end, under_way

# In weight times hours: a smaller gain is not worth telling the quay of another plan.
LEAST_GAIN = 0.25


def with_unloaders_moved(
    placed: Sequence[Stay],
    occupied: Sequence[Stay],
    earlier: Mapping[str, Stay],
    rates: Mapping[str, Rates],
    moment: Moment,
) -> dict[str, Stay]:
    """By call, the stays that are still to be worked by unloaders, with none left idle.

    `placed` have the solver's spells, and `earlier` those that they had before this run.
    """
    port, moved = moment.port, dict[str, Stay]()
    at_work = [it for it in (*occupied, *placed) if it.spells and it.work_end > moment.now]
    at_work.sort(key=lambda stay: (stay.work_start, stay.call_id))
    for quay in dict.fromkeys(stay.quay for stay in at_work):
        jobs, taken = list[Job](), list[Spell]()
        for stay in (stay for stay in at_work if stay.quay == quay):
            call = port.calls.get(stay.call_id)
            is_free = call and not has_given_end(call, stay, moment)
            if call and is_free and (job := job_for(port, call, under_way(call, stay, moment))):
                jobs.append(job)
            else:
                taken += stay.spells
        if jobs:
            moved |= {it.call_id: it for it in _on_quay(jobs, taken, earlier, rates, moment)}
    return moved


def _on_quay(
    jobs: Sequence[Job],
    taken: Sequence[Spell],
    earlier: Mapping[str, Stay],
    rates: Mapping[str, Rates],
    moment: Moment,
) -> list[Stay]:
    """The solver's sharing, unless the earlier one, or one with fewer moves, is about as cheap
    and ends no stay later than the solver does."""
    port = moment.port

    def timed(jobs: Sequence[Job], *, trusts_plan: bool) -> list[Stay]:
        found = share(
            jobs, moment.now, taken, fills_idle=True, trusts_past=True, trusts_plan=trusts_plan
        )
        return [
            with_spells(port, port.calls[job.stay.call_id], job.stay, spells)
            for job, spells in zip(jobs, found, strict=True)
        ]

    def cost(stays: Sequence[Stay]) -> float:
        return sum(rates[it.call_id].cost(it, port.settings) for it in stays if it.call_id in rates)

    def with_plans(plans: Iterable[tuple[Spell, ...]]) -> list[Job]:
        pairs = zip(jobs, plans, strict=True)
        return [replace(job, stay=replace(job.stay, spells=spells)) for job, spells in pairs]

    new = timed(jobs, trusts_plan=True)
    before = [earlier[it.call_id].spells if it.call_id in earlier else () for it in new]
    calmer = [_without_short_spells(stay, moment) for stay in new]
    for plans in (before, calmer):
        if plans == [stay.spells for stay in new]:
            break
        other = timed(with_plans(plans), trusts_plan=False)
        fits = all(it.work_end <= job.stay.work_end for it, job in zip(other, jobs, strict=True))
        if fits and cost(other) <= cost(new) + LEAST_GAIN:
            return other
    return new


def _without_short_spells(stay: Stay, moment: Moment) -> tuple[Spell, ...]:
    """With no plan for those times, the vessels keep the unloaders that they have."""
    period = 60 * moment.settings.period_minutes
    return tuple(it for it in stay.spells if it.starts_at < moment.now or it.seconds > period)
