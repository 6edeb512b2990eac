"""What if: the day planned in memory, with or without some changes, and nothing stored."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any

from ...db.engine import Database
from ...db.plans import StoredPlan
from ...db.records import (
    Alert,
    Call,
    Closure,
    Plan,
    ReleaseRequest,
    Snapshot,
    Stay,
    in_berthing_order,
)
from ...db.records.legs import with_legs_joined
from ..errors import InputError
from ..planning import stock
from ..planning.days import PlanningDay
from ..planning.draft import draft_plan
from ..planning.problem.solving import lagrangian
from ..planning.revising import after
from ..settings import Settings
from .comparing import CostChange, Move, change_between, moves_between, total
from .runner import load_snapshot, prepare_solver
from .timing import refuse_earlier_day


@dataclass(frozen=True)
class Trial:
    # New values for the fields of `Call`, by call id.
    calls: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    closures: Sequence[Closure] = ()
    # The calls whose commitments are released.
    releases: Sequence[str] = ()

    def __bool__(self) -> bool:
        return bool(self.calls or self.closures or self.releases)

    def applied_to(self, snapshot: Snapshot) -> Snapshot:
        calls = {call.call_id: call for call in snapshot.calls}
        for call_id in (*self.calls, *self.releases):
            if call_id not in calls:
                raise InputError(f"There is no open call '{call_id}'.")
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
class TrialResult:
    plan: StoredPlan
    # Against the plan without the trial's changes or, if it has none, the stored plan.
    moves: Sequence[Move]
    # What those moves would cost, as a sentence.
    cost: str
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
    snapshot = load_snapshot(database, settings, now)
    refuse_earlier_day(day, snapshot.latest_run)
    now = max(now, snapshot.latest_run.planned_at) if snapshot.latest_run else now
    changed = trial.applied_to(snapshot)
    prepare_solver()

    def draft(facts: Snapshot) -> Plan:
        return draft_plan(facts, settings, day, now, lagrangian(settings.seed, stop, effort))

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
    if unchanged and snapshot.stocks:
        changes.append(CostChange(money=_shortage(plan, snapshot) - _shortage(unchanged, snapshot)))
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
        cost=_cost_words(total(changes), settings),
        calls=new_calls,
        alerts=[alert for alert in plan.alerts if (alert.kind, alert.subject) not in known_alerts],
    )


def _shortage(plan: Plan, snapshot: Snapshot) -> float:
    return sum(
        stock.hours_below(it.levels, it.minimum_tonnes) / 24 * stock.shortage_cost_per_day(count)
        for count, it in zip(snapshot.stocks, plan.stocks, strict=True)
    )


def _cost_words(change: CostChange, settings: Settings) -> str:
    line = (
        f"Change in cost: {change.weight_hours:+,.1f} (weight x hours, for vessels in both plans)."
    )
    if change.money is None:
        return line
    return (
        f"{line} In money: {change.in_money(settings):+,.0f} {settings.currency}, of which "
        f"{change.money:+,.0f} is demurrage, despatch and shortage."
    )


def _stays(snapshot: Snapshot) -> tuple[Stay, ...]:
    return *snapshot.commitments, *snapshot.tentative
