"""What if: the day planned in memory, with or without some changes, and nothing stored."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any

from ...db.engine import Database
from ...db.language import tr
from ...db.plans import StoredPlan
from ...db.records import (
    Alert,
    Call,
    Closure,
    EtaRecord,
    Plan,
    ReleaseRequest,
    Snapshot,
    Stay,
    in_berthing_order,
)
from ...db.records.legs import with_legs_joined
from ..errors import InputError
from ..outlook.futures import Futures, as_told, play
from ..outlook.making import plan_in
from ..outlook.quoting import lose_their_place, starts_beyond, why_beyond
from ..outlook.stage import Stager
from ..planning import stock
from ..planning.days import ONE_DAY, PlanningDay
from ..planning.draft import draft_plan
from ..planning.facts.review import Review, review_facts
from ..planning.laytime import laytime_of
from ..planning.problem.solving import lagrangian
from ..planning.revising import after
from ..settings import Settings
from .comparing import CostChange, Move, change_between, moves_between, total
from .outlook import load_facts, look_ahead
from .runner import prepare_solver
from .timing import refuse_earlier_day

# The parts of a snapshot that an edit can change.
EDITABLE = (
    "quays",
    "calls",
    "closures",
    "tides",
    "later_tides",
    "movement_rules",
    "stocks",
    "landings",
)


@dataclass(frozen=True)
class Trial:
    # New values for the fields of `Call`, by call id.
    calls: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    closures: Sequence[Closure] = ()
    # The calls whose commitments are released.
    releases: Sequence[str] = ()
    # If set, these are the facts as an edit leaves them, and the fields above only tell of it.
    facts: Snapshot | None = None
    # Whether the edit does anything but change calls and add closures.
    does_more: bool = False

    @classmethod
    def between(cls, before: Snapshot, after: Snapshot) -> "Trial":
        changed = [call.call_id for call in after.calls if call not in before.calls]
        added = [closure for closure in after.closures if closure not in before.closures]
        does_more = len(after.closures) - len(before.closures) != len(added)
        return cls({call_id: {} for call_id in changed}, added, facts=after, does_more=does_more)

    def __bool__(self) -> bool:
        return bool(self.calls or self.closures or self.releases or self.facts)

    @property
    def only_closes(self) -> bool:
        return bool(self.closures) and not (self.calls or self.releases or self.does_more)

    def applied_to(self, snapshot: Snapshot) -> Snapshot:
        if self.facts:
            return replace(snapshot, **{name: getattr(self.facts, name) for name in EDITABLE})
        calls = {call.call_id: call for call in snapshot.calls}
        for call_id in (*self.calls, *self.releases):
            if call_id not in calls:
                raise InputError(tr("There is no open call '{call_id}'.", call_id=call_id))
        for call_id, values in self.calls.items():
            if "handling_hours" in values:
                # Hours for one quay, or an ETD, would hide the change that is being tried.
                values = {"quays": dict.fromkeys(calls[call_id].quays), "etd": None, **values}
            calls[call_id] = replace(calls[call_id], **values)
        requests = (ReleaseRequest(0, call_id, "trial") for call_id in self.releases)
        return replace(
            snapshot,
            calls=tuple(calls.values()),
            closures=(*snapshot.closures, *self.closures),
            release_requests=(*snapshot.release_requests, *requests),
        )


@dataclass(frozen=True)
class TrialCost:
    # In all, and the part of it that is expected for the ships past the horizon.
    change: CostChange
    later: CostChange = field(default_factory=CostChange)
    # Why it may cost more, in sentences.
    doubt: str = ""
    is_known: bool = True

    def in_words(self, settings: Settings) -> str:
        """For a dry run."""
        change, later, currency = self.change, self.later, settings.currency
        if not self.is_known:
            return tr("Its cost is not known. {doubt}", doubt=self.doubt)
        hours = f"{change.weight_hours:+,.1f}"
        lines = [
            tr("Change in cost: {hours} (weight x hours, for vessels in both plans).", hours=hours)
        ]
        if change.money is not None:
            lines.append(
                tr(
                    "In money: {in_money:+,.0f} {currency}, of which {money:+,.0f} is demurrage, "
                    "despatch and shortage.",
                    in_money=change.in_money(settings),
                    currency=currency,
                    money=change.money,
                )
            )
        if round(later.in_money(settings)):
            part = f"{later.in_money(settings):+,.0f} {currency}"
            part = f"{later.weight_hours:+,.1f}" if change.money is None else part
            lines.append(tr("That includes {part} expected for ships past the horizon.", part=part))
        return " ".join(
            [*lines, tr("It may cost more. {doubt}", doubt=self.doubt)] if self.doubt else lines
        )


@dataclass(frozen=True)
class TrialResult:
    plan: StoredPlan
    # Against the plan without the trial's changes or, if it has none, the stored plan.
    moves: Sequence[Move]
    cost: TrialCost
    # The alerts that only the trial's changes would raise, such as a pin that cannot be met.
    alerts: Sequence[Alert]
    # The open calls as the trial has them.
    calls: Mapping[str, Call]


def what_if(
    database: Database,
    settings: Settings,
    day: PlanningDay,
    now: datetime,
    trial: Trial,
    stop: Callable[[], bool] | None = None,
    effort: float = 1.0,
) -> TrialResult:
    """Drafts the day twice at most, each within `settings.time_limit_s` or until `stop`."""
    snapshot, record, now = load_facts(database, settings, now)
    refuse_earlier_day(day, snapshot.latest_run)
    changed = trial.applied_to(snapshot)
    prepare_solver()

    def draft(facts: Snapshot) -> Plan:
        solve = lagrangian(settings.seed, stop, effort)
        return draft_plan(facts, settings, day, now, solve, look_ahead=look_ahead)

    before, known_alerts, unchanged = snapshot, set(), None
    if trial:
        # So that the changes' own effect shows, apart from what the real facts would move anyway.
        unchanged = draft(snapshot)
        before = after(snapshot, unchanged)
        known_alerts = {(alert.kind, alert.subject) for alert in unchanged.alerts}
        new = tuple(stay for stay in before.commitments if stay not in snapshot.commitments)
        changed = replace(changed, tentative=(*new, *before.tentative))
    plan = draft(changed)
    result = after(changed, plan)
    moves = moves_between(_stays(before), _stays(result), now)
    old_calls, new_calls = (
        {call.call_id: call for call in with_legs_joined(facts.calls)}
        for facts in (snapshot, changed)
    )
    old_stays = {stay.call_id: stay for stay in _stays(before)}
    changes = [
        change_between(old, new, old_calls.get(new.call_id), new_calls.get(new.call_id))
        for new in _stays(result)
        if (old := old_stays.get(new.call_id))
    ]
    if unchanged and changed.stocks:
        shortage = _more_shortage(unchanged, plan, changed, now + settings.outlook)
        changes.append(CostChange(money=shortage))
    cost = TrialCost(total(changes))
    if trial:
        reviews = review_facts(before, settings, now), review_facts(result, settings, now)
        cost = _cost_with_later_ships(trial, total(changes), plan, reviews, record)
    current = (stay for stay in result.commitments if stay.depart_at > min(now, day.starts_at))
    return TrialResult(
        plan=StoredPlan(
            run=plan.run,
            committed=in_berthing_order(current),
            tentative=plan.tentative,
            carry_over=plan.carry_over,
            unplanned=plan.unplanned,
            releases=plan.releases,
            holds=plan.holds,
            stocks=plan.stocks,
        ),
        moves=moves,
        cost=cost,
        calls=new_calls,
        alerts=[alert for alert in plan.alerts if (alert.kind, alert.subject) not in known_alerts],
    )


def _cost_with_later_ships(
    trial: Trial, in_plan: CostChange, plan: Plan, reviews: tuple[Review, Review], record: EtaRecord
) -> TrialCost:
    """`reviews` are of the plans without and with the trial's changes."""
    before, settings = reviews[0], reviews[0].facts.settings
    end, later = plan.run.horizon_ends_at, CostChange()
    until = max(end, before.facts.now + settings.outlook)
    far: list[Call | Closure] = [closure for closure in trial.closures if closure.ends_at > end]
    known = {**before.facts.calls, **reviews[1].facts.calls}
    changed = (call for call in known.values() if call.call_id in trial.calls)
    far += (call for call in changed if call.ready_from >= end)
    doubts = [why_beyond(change, before, until) for change in far]
    if settings.outlook_days:
        stager = Stager(until, record.scale)
        futures = [play(stager.after_plan(review, *plan_in(review))) for review in reviews]
        later = _change_past_plan(*futures)
        doubts.append(lose_their_place(*futures))
    only_closes = trial.only_closes
    if (
        only_closes
        and total([in_plan, later]).in_money(settings) < 0
        and later.in_money(settings) < 0
    ):
        # The planner could leave that quay unused anyway, so such a saving is only chance.
        later = CostChange()

    change, doubt = total([in_plan, later]), " ".join(dict.fromkeys(filter(None, doubts)))
    is_all_beyond = only_closes and all(starts_beyond(c, before, until) for c in trial.closures)
    is_unknown = doubt and (is_all_beyond or not round(change.in_money(settings)))
    return TrialCost(change, later, doubt, not is_unknown)


def _change_past_plan(before: Futures, after: Futures) -> CostChange:
    """The mean change for the ships that have a place in both, and that neither plan holds.

    One that is in just one of the plans is taken as told in both, so that like meets like.
    """
    was_played, is_played = ({call.vessel.id for call in f.stage.calls} for f in (before, after))
    old, changes = before.means(), []
    for call_id, (call, departs, paid) in after.means().items():
        if call_id in old and call_id in was_played and call_id in is_played:
            _, departed, paid_before = old[call_id]
            money = paid - paid_before if laytime_of(call) else None
            changes.append(
                CostChange(call.weight * (departs - departed), money, departs - departed)
            )
    if crossing := was_played ^ is_played:
        stages = before.stage, after.stage
        olds, news = ({s.call_id: s for s in (*it.fixed, *as_told(it)[0])} for it in stages)
        for call_id in sorted(crossing & olds.keys() & news.keys()):
            calls = (stage.review.facts.calls.get(call_id) for stage in stages)
            changes.append(change_between(olds[call_id], news[call_id], *calls))
    return total(changes)


def _more_shortage(before: Plan, after: Plan, snapshot: Snapshot, until: datetime) -> float:
    """The second is followed for at least as long as the first one's cargoes last, up to `until`.
    A cargo that is lost would otherwise take the time that it was to cover with it."""
    cost, olds = 0.0, {outlook.cargo: outlook for outlook in before.stocks}
    for count, new in zip(snapshot.stocks, after.stocks, strict=True):
        old = olds.get(count.cargo, new)
        end, tonnes = old.levels[-1]
        if count.use_tpd and end < until:
            days = max(0.0, tonnes - old.minimum_tonnes) / count.use_tpd
            end += min(days, (until - end) / ONE_DAY) * ONE_DAY
        levels = new.levels
        if end > levels[-1][0]:
            levels += ((end, stock.level_in(new, end, count.use_tpd)),)
        was = stock.hours_below(old.levels, old.minimum_tonnes)
        now = stock.hours_below(levels, new.minimum_tonnes)
        cost += (now - was) / 24 * stock.shortage_cost_per_day(count)
    return cost


def _stays(snapshot: Snapshot) -> tuple[Stay, ...]:
    return *snapshot.commitments, *snapshot.tentative
