"""The one simulation of a quay's unloaders: who has how many, from one event to the next.

It times the stays of a plan, works out the past of a late report, and runs a replay's terminal.

The past goes as each stay's spells record it, up to the first moment at which a report or a closure
says otherwise. From there to the present the record is set aside: a vessel asks for what was
planned for it or, with no plan, keeps what it has, and idle unloaders go to work in order of
berthing. So the result does not depend on the order in which late reports came. In the future,
spells are the plan, and are followed wherever the crew that they were made for still holds.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from ....db.records import Closure, Crew, Spell, Stay
from ..grid import FOREVER

# Less work than this, in seconds, is rounding error.
NO_WORK = 1e-3
# Unloaders that seem idle longer ago than this may have worked on a vessel that is no longer read.
IDLE_IS_KNOWN_FOR = timedelta(days=1)


@dataclass(frozen=True)
class Job:
    """The work on one vessel, in seconds at the pace of 1."""

    stay: Stay
    # What the call and the quay allow now, with all unloaders in order.
    crew: Crew
    # Whether its time comes from the unloaders' rate. If not, its least work at the pace of 1.
    is_by_rate: bool
    efficiency: float
    # The `no_work` closures that it would feel.
    stops: Sequence[Closure]
    # What there is to do when it comes to its place.
    work: float
    # A report of progress: when, and how much was left.
    recount: tuple[datetime, float] | None = None
    # By a report, work goes on without a break until the first, and is over by the second.
    works_until: datetime | None = None
    ends_by: datetime = FOREVER
    # An overstaying vessel is not known to work, but keeps its unloaders from now until then.
    holds_until: datetime | None = None
    # When it was to berth or shift, if its reports now say that it did not.
    missed_at: datetime = FOREVER

    def pace(self, unloaders: int, crew: Crew) -> float:
        """Unloaders get in each other's way a little, but more of them are never slower."""
        fastest = speed(crew.most, self.efficiency)
        pace = min(speed(unloaders, self.efficiency), fastest)
        return pace if self.is_by_rate else pace / fastest

    def done_in(self, spells: Sequence[Spell]) -> float:
        return sum(self.pace(spell.unloaders, spell.crew) * spell.seconds for spell in spells)


def speed(unloaders: int, efficiency: float) -> float:
    """How many times faster than one they work."""
    return unloaders * efficiency ** (unloaders - 1)


def share(
    jobs: Sequence[Job],
    now: datetime,
    taken: Sequence[Spell] = (),
    *,
    fills_idle: bool = False,
    trusts_past: bool = False,
    trusts_plan: bool = False,
    insists: bool = False,
) -> list[tuple[Spell, ...]]:
    """Each job's spells at its present place. Earlier jobs are served first.

    `taken` is what other vessels have. A job that `insists` gets its least even so. Unless the
    simulation `fills_idle`, idle unloaders go only to a job whose plan has run out. One that
    `trusts_past` keeps to the record, and one that `trusts_plan` follows spells whatever crew they
    name.
    """
    states = [_State(job) for job in jobs]
    unfinished, is_on_record = states, True
    moment = min(job.stay.berth_at for job in jobs)
    taken = [spell for spell in taken if spell.ends_at > moment]
    doubted_at = min(job.missed_at for job in jobs)
    while unfinished:
        is_past = moment < now
        event = min([now if is_past else FOREVER, *(state.look(moment) for state in unfinished)])
        there = [state for state in unfinished if state.job.stay.berth_at <= moment]
        in_use = sum(spell.unloaders for spell in taken if spell.covers(moment))
        event = min([event, *(at for spell in taken for at in spell[:2] if at > moment)])
        is_on_record = is_on_record and moment < min(now, doubted_at)
        if is_on_record and not trusts_past:
            is_on_record = _agrees_with_record(there, in_use, moment, now)
        if is_on_record:
            event = min(event, doubted_at)
            at_work = [state for state in there if state.is_at_work_by_record(moment)]
            for state in at_work:
                state.take_record()
        else:
            at_work = [state for state in there if state.needs_unloaders(moment, now)]
            for state in at_work:
                state.ask(moment, is_past, trusts_plan)
            _hand_out(at_work, in_use, fills_idle, insists)
        for state in at_work:
            event = min(event, state.done_at(moment, is_on_record))
        if event == FOREVER:
            break
        for state in at_work:
            state.work(moment, event, is_past)
        moment = event
        unfinished = [state for state in unfinished if not state.is_over(moment, now, is_on_record)]
    return [tuple(state.spells) for state in states]


class _State:
    """One job, as the simulation goes on."""

    def __init__(self, job: Job) -> None:
        self.job, self.left, self.recount = job, job.work, job.recount
        self.spells: list[Spell] = []
        self.unloaders, self.crew = 0, job.crew
        # The stay's own spells that are not over, the next one last; and the one for this moment.
        self._ahead = [spell for spell in reversed(job.stay.spells) if spell.quay == job.stay.quay]
        self.own: Spell | None = None
        self.out: int | None = 0
        self.asks, self.follows_plan, self.keeps, self.takes_idle = 0, False, False, False

    def look(self, moment: datetime) -> datetime:
        """Take in what holds at this moment. Returns when that next changes."""
        job = self.job
        if moment < job.stay.berth_at:
            return job.stay.berth_at
        if self.recount and self.recount[0] <= moment:
            self.left, self.recount = self.recount[1], None
        while self._ahead and self._ahead[-1].ends_at <= moment:
            self._ahead.pop()
        edges = [job.works_until, job.ends_by, job.holds_until, self.recount and self.recount[0]]
        self.own, self.out = None, 0
        if self._ahead:
            spell = self._ahead[-1]
            self.own = spell if spell.starts_at <= moment else None
            edges += spell.starts_at, spell.ends_at
        for stop in job.stops:
            edges += stop.starts_at, stop.ends_at
            if stop.starts_at <= moment < stop.ends_at and self.out is not None:
                self.out = self.out + stop.unloaders_out if stop.unloaders_out else None
        return min([at for at in edges if at and at > moment], default=FOREVER)

    def is_reported_at_work(self, moment: datetime) -> bool:
        return bool(self.recount) or moment < (self.job.works_until or moment)

    def has_work(self, moment: datetime) -> bool:
        is_open = self.left > NO_WORK or self.is_reported_at_work(moment)
        return is_open and moment < self.job.ends_by

    def needs_unloaders(self, moment: datetime, now: datetime) -> bool:
        return self.has_work(moment) or now <= moment < (self.job.holds_until or moment)

    @property
    def _ends_when_done(self) -> bool:
        """The record of an overstay goes on past the work, so it says nothing of when that ends."""
        return self.job.stay.basis == "overstay" and not self.job.holds_until

    def is_at_work_by_record(self, moment: datetime) -> bool:
        return self.own is not None and (self.has_work(moment) or not self._ends_when_done)

    def contradicts_record(self, moment: datetime) -> bool:
        """A new tonnage or rate does not: it only changes how much is left to do from now on."""
        job, has_work = self.job, self.has_work(moment)
        is_counted = job.recount is not None and self.recount is None
        if self.own is None:
            is_known = moment == job.stay.berth_at or self.is_reported_at_work(moment)
            return has_work and (is_known or is_counted)
        is_done = is_counted and not has_work and job.stay.basis != "overstay"
        return is_done or moment >= job.ends_by or self.own.crew.out != self.out

    def take_record(self) -> None:
        if self.own:
            self.unloaders, self.crew = self.own.unloaders, self.own.crew

    def ask(self, moment: datetime, is_past: bool, trusts_plan: bool) -> None:
        """Work out its crew at this moment, and how many unloaders it would like."""
        own, job = self.own, self.job
        least, most, total, _ = own.crew if own and is_past else job.crew
        self.crew = Crew(least, most, total, self.out)
        self.follows_plan = bool(own and not is_past and (trusts_plan or own.crew == self.crew))
        planned = own and (own.planned or None if is_past else own.unloaders)
        self.keeps = is_past and planned is None
        self.asks = min(most, self.unloaders if planned is None else planned)
        # More unloaders cannot bring a reported end forward.
        self.takes_idle = self.left > NO_WORK or is_past or moment == job.stay.berth_at

    def done_at(self, moment: datetime, is_on_record: bool) -> datetime:
        is_free_to_end = not is_on_record or self.job.recount or self._ends_when_done
        pace = self.job.pace(self.unloaders, self.crew)
        if self.left <= NO_WORK or not (pace and is_free_to_end):
            return FOREVER
        return moment + timedelta(seconds=max(1, math.ceil((self.left - NO_WORK) / pace)))

    def work(self, first: datetime, last: datetime, is_past: bool) -> None:
        self.left -= self.job.pace(self.unloaders, self.crew) * (last - first).total_seconds()
        planned = (self.own.planned if self.own else None) if is_past else self.unloaders
        spell = Spell(first, last, self.unloaders, self.job.stay.quay, self.crew, planned)
        if self.spells and self.spells[-1].ends_at == first and self.spells[-1][2:] == spell[2:]:
            spell = spell._replace(starts_at=self.spells.pop().starts_at)
        self.spells.append(spell)

    def is_over(self, moment: datetime, now: datetime, is_on_record: bool) -> bool:
        job = self.job
        if moment <= job.stay.berth_at or self.has_work(moment):
            return False
        # The next look at the record may still find a spell, or a contradiction.
        has_record = bool(self._ahead) and self._ahead[0].ends_at > moment
        is_held = moment < (job.holds_until or moment)
        return not (is_held or (is_on_record and moment < now and has_record))


def _agrees_with_record(
    there: Sequence[_State], in_use: int, moment: datetime, now: datetime
) -> bool:
    """Whether the recorded spells can be true of this moment.

    They cannot if they use more unloaders than ran, or if they leave one idle that had work to do:
    that one was planned for a vessel which did not come.
    """
    if any(state.contradicts_record(moment) for state in there):
        return False
    at_work = [state for state in there if state.is_at_work_by_record(moment)]
    spells = [state.own for state in at_work if state.own and state.own.crew.running]
    running = max((spell.crew.running for spell in spells), default=0)
    idle = running - sum(spell.unloaders for spell in spells)
    if idle <= in_use or moment < now - IDLE_IS_KNOWN_FOR:
        return idle >= 0
    busy = (state.own for state in at_work if state.left > NO_WORK or state.job.ends_by <= now)
    return not any(own and own.crew.running and own.unloaders < own.crew.most for own in busy)


def _hand_out(at_work: Sequence[_State], in_use: int, fills_idle: bool, insists: bool) -> None:
    """In a shortage, idle unloaders go first, then spare ones, and last a vessel's only one."""
    for state in at_work:
        state.unloaders = 0
    if not (able := [state for state in at_work if state.crew.running]):
        return
    running = min(state.crew.running for state in able)
    spare = running - in_use
    ones, leasts = [1] * len(able), [state.crew.least for state in able]
    asks, kept = [s.asks for s in able], [s.asks if s.keeps else 0 for s in able]
    if insists:
        needs = (min(s.crew.least, s.asks) if s.follows_plan else s.crew.least for s in able)
        spare = max(spare, min(sum(needs), running))
    may_grow = (s.takes_idle and (fills_idle or not s.follows_plan) for s in able)
    mosts = [s.crew.most if grows else 0 for s, grows in zip(able, may_grow, strict=True)]
    rounds = [ones, leasts, kept, asks, mosts]
    if all(state.follows_plan for state in able) and sum(asks) <= spare:
        rounds = [asks, ones, leasts, mosts] if fills_idle else [asks]
    for wanted in rounds:
        for state, count in zip(able, wanted, strict=True):
            more = max(0, min(count - state.unloaders, spare))
            state.unloaders, spare = state.unloaders + more, spare - more
