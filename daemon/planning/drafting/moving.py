"""From the solver's periods to spells of work.

The solver holds an unloader to the end of the period in which a vessel's work ends. At the quay it
moves at once. So the solver's sharing is timed to the second here, beside a few that it cannot see.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from ....db.records import Spell, Stay, spells_between
from ....db.records.copying import replace
from ..cost import Rates
from ..facts.moment import Moment
from ..grid import FOREVER
from ..port import Port
from ..port.obstacles import is_clear
from ..port.sharing import Job
from ..port.unloaders import job_for, timed_together
from ..problem.entries import has_given_end, under_way

# In weight times hours: a smaller gain is not worth telling the quay of another plan.
LEAST_GAIN = 0.25
# How many vessels of a quay are tried with all their unloaders. Later plans will change anyway.
HURRIED = 2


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
    everyone = {stay.call_id: stay for stay in (*occupied, *placed)}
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
            found = _on_quay(jobs, taken, everyone | moved, earlier, rates, moment)
            moved |= {stay.call_id: stay for stay in found}
    return moved


def _on_quay(
    jobs: Sequence[Job],
    taken: Sequence[Spell],
    everyone: Mapping[str, Stay],
    earlier: Mapping[str, Stay],
    rates: Mapping[str, Rates],
    moment: Moment,
) -> list[Stay]:
    """The cheapest sharing, unless the earlier one, or one with fewer moves, is about as cheap."""
    port, now = moment.port, moment.now

    def timed(jobs: Sequence[Job], *, trusts_plan: bool = False) -> list[Stay]:
        return timed_together(
            port, jobs, now, taken, fills_idle=True, trusts_past=True, trusts_plan=trusts_plan
        )

    def cost(stays: Sequence[Stay]) -> float:
        return sum(rates[it.call_id].cost(it, port.settings) for it in stays if it.call_id in rates)

    def fits(stays: Sequence[Stay]) -> bool:
        later = [it for it in stays if it.work_end > everyone[it.call_id].work_end]
        others = list({**everyone, **{it.call_id: it for it in stays}}.values())
        return all(_may_end_later(stay, others, port) for stay in later)

    best = timed(jobs, trusts_plan=True)
    for trial in _hurrying_one(_with_plans(jobs, (it.spells for it in best)), moment):
        if cost(other := timed(trial)) < cost(best) - LEAST_GAIN and fits(other):
            by_call = {stay.call_id: stay for stay in other}
            best = [by_call[stay.call_id] for stay in best]
    before = [earlier[it.call_id].spells if it.call_id in earlier else () for it in best]
    calmer = [_without_short_spells(stay, moment) for stay in best]
    for plans in (before, calmer):
        if plans == [stay.spells for stay in best]:
            break
        other = timed(_with_plans(jobs, plans))
        if cost(other) <= cost(best) + LEAST_GAIN and fits(other):
            return other
    return best


def _with_plans(jobs: Sequence[Job], plans: Iterable[tuple[Spell, ...]]) -> list[Job]:
    pairs = zip(jobs, plans, strict=True)
    return [replace(job, stay=replace(job.stay, spells=spells)) for job, spells in pairs]


def _hurrying_one(jobs: Sequence[Job], moment: Moment) -> Iterator[list[Job]]:
    """The jobs, with one that is soon done served first. The solver sees no gain in ending work
    early in a period, so it may slow a dear vessel to fill its last one."""
    now = moment.now
    slowed = [
        job
        for job in jobs
        if any(it.ends_at > now and 0 < it.unloaders < it.crew.most for it in job.stay.spells)
    ]
    for job in sorted(slowed, key=lambda job: job.stay.spells[-1].ends_at)[:HURRIED]:
        stay = job.stay
        with_all = Spell(max(now, stay.berth_at), FOREVER, job.crew.most, stay.quay, job.crew)
        plan = (*spells_between(stay.spells, stay.work_start, with_all.starts_at), with_all)
        yield [*_with_plans([job], [plan]), *(other for other in jobs if other is not job)]


def _may_end_later(stay: Stay, others: Sequence[Stay], port: Port) -> bool:
    """Whether a stay may end later than the solver has it."""
    call, free_at = port.calls[stay.call_id], stay.depart_at + port.settings.gap
    calls_before = (port.calls.get(it.call_id) for it in others if it.berth_at < free_at)
    return not (
        stay.depart_at > (call.depart_by or FOREVER)
        or any(it and it.follows == call.call_id for it in calls_before)
        or not is_clear(port, call, stay, others)
    )


def _without_short_spells(stay: Stay, moment: Moment) -> tuple[Spell, ...]:
    """With no plan for those times, the vessels keep the unloaders that they have."""
    period = 60 * moment.settings.period_minutes
    return tuple(it for it in stay.spells if it.starts_at < moment.now or it.seconds > period)
