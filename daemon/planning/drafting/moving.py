"""From the solver's periods to spells of work.

The solver holds an unloader to the end of the period in which a vessel's work ends. At the quay it
moves at once. So the solver's sharing is timed to the second here, beside a few that it cannot see.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from ....db.records import Spell, Stay, spells_between
from ....db.records.copying import replace
from ..cost import Rates
from ..facts.known import Facts
from ..grid import FOREVER
from ..port import Port
from ..port.obstacles import is_clear
from ..port.sharing import Job
from ..port.unloaders import job_for, timed_together
from ..problem.requests import has_given_end, under_way

# In weight times hours: a smaller gain is not worth telling the quay of another plan.
LEAST_GAIN = 0.25
# How many vessels of a quay are tried with all their unloaders. Later plans will change anyway.
HURRIED = 2


def with_unloaders_moved(
    placed: Sequence[Stay],
    occupied: Sequence[Stay],
    facts: Facts,
    earlier: Mapping[str, Stay] | None = None,
    rates: Mapping[str, Rates] | None = None,
) -> dict[str, Stay]:
    """By call: the `placed` stays, and the others that unloaders still work on, with none idle.

    The spells that `placed` have are followed. Given the `rates`, a few other sharings are tried
    too, such as the one that the `earlier` stays had before this run.
    """
    port, moved = facts.port, {stay.call_id: stay for stay in placed}
    at_work = [stay for stay in (*occupied, *placed) if stay.spells and stay.work_end > facts.now]
    at_work.sort(key=port.berthing_order)
    for quay in dict.fromkeys(stay.quay for stay in at_work):
        jobs, taken = list[Job](), list[Spell]()
        for stay in (stay for stay in at_work if stay.quay == quay):
            call = port.calls.get(stay.call_id)
            is_free = call and not has_given_end(call, stay, facts)
            if call and is_free and (job := job_for(port, call, under_way(call, stay, facts))):
                jobs.append(job)
            else:
                taken += stay.spells
        found = _timed(jobs, taken, facts, trusts_plan=True) if jobs else []
        if found and rates and earlier is not None:
            everyone = {stay.call_id: stay for stay in occupied} | moved
            found = _best_sharing(found, jobs, taken, everyone, earlier, rates, facts)
        moved |= {stay.call_id: stay for stay in found}
    return moved


def _timed(
    jobs: Sequence[Job], taken: Sequence[Spell], facts: Facts, *, trusts_plan: bool = False
) -> list[Stay]:
    how = {"fills_idle": True, "trusts_past": True, "trusts_plan": trusts_plan}
    return timed_together(facts.port, jobs, facts.now, taken, **how)


def _best_sharing(
    best: list[Stay],
    jobs: Sequence[Job],
    taken: Sequence[Spell],
    everyone: Mapping[str, Stay],
    earlier: Mapping[str, Stay],
    rates: Mapping[str, Rates],
    facts: Facts,
) -> list[Stay]:
    """The cheapest sharing, unless the earlier one, or one with fewer moves, is about as cheap."""

    def cost(stays: Sequence[Stay]) -> float:
        return sum(rates[s.call_id].cost(s, facts.settings) for s in stays if s.call_id in rates)

    def fits(stays: Sequence[Stay]) -> bool:
        later = [stay for stay in stays if stay.work_end > everyone[stay.call_id].work_end]
        others = list({**everyone, **{stay.call_id: stay for stay in stays}}.values())
        return all(_may_end_later(stay, others, facts.port) for stay in later)

    for trial in _hurrying_one(_with_plans(jobs, (stay.spells for stay in best)), facts):
        if cost(other := _timed(trial, taken, facts)) < cost(best) - LEAST_GAIN and fits(other):
            by_call = {stay.call_id: stay for stay in other}
            best = [by_call[stay.call_id] for stay in best]
    before = [earlier[stay.call_id].spells if stay.call_id in earlier else () for stay in best]
    calmer = [_without_short_spells(stay, facts) for stay in best]
    for plans in (before, calmer):
        if plans == [stay.spells for stay in best]:
            break
        other = _timed(_with_plans(jobs, plans), taken, facts)
        if cost(other) <= cost(best) + LEAST_GAIN and fits(other):
            return other
    return best


def _with_plans(jobs: Sequence[Job], plans: Iterable[tuple[Spell, ...]]) -> list[Job]:
    pairs = zip(jobs, plans, strict=True)
    return [replace(job, stay=replace(job.stay, spells=spells)) for job, spells in pairs]


def _hurrying_one(jobs: Sequence[Job], facts: Facts) -> Iterator[list[Job]]:
    """The jobs, with one that is soon done served first. The solver sees no gain in ending work
    early in a period, so it may slow a dear vessel to fill its last one."""

    def is_slowed(job: Job) -> bool:
        to_come = spells_between(job.stay.spells, facts.now, FOREVER)
        return any(0 < spell.unloaders < spell.crew.most for spell in to_come)

    slowed = sorted(filter(is_slowed, jobs), key=lambda job: job.stay.spells[-1].ends_at)
    for job in slowed[:HURRIED]:
        stay = job.stay
        with_all = Spell(max(facts.now, stay.berth_at), FOREVER, job.crew.most, stay.quay, job.crew)
        plan = (*spells_between(stay.spells, stay.work_start, with_all.starts_at), with_all)
        yield [*_with_plans([job], [plan]), *(other for other in jobs if other is not job)]


def _may_end_later(stay: Stay, others: Sequence[Stay], port: Port) -> bool:
    """Whether a stay may end later than the solver has it."""
    call, free_at = port.calls[stay.call_id], stay.depart_at + port.settings.gap
    calls_before = (port.calls.get(other.call_id) for other in others if other.berth_at < free_at)
    return not (
        stay.depart_at > (call.depart_by or FOREVER)
        or any(other and other.follows == call.call_id for other in calls_before)
        or not is_clear(port, call, stay, others)
    )


def _without_short_spells(stay: Stay, facts: Facts) -> tuple[Spell, ...]:
    """With no plan for those times, the vessels keep the unloaders that they have."""
    period = 60 * facts.settings.period_minutes
    return tuple(s for s in stay.spells if s.starts_at < facts.now or s.seconds > period)
