"""The ways of running a terminal that a replay compares."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from typing import Literal

from ...db.records import Call, Plan, Quay
from ..planning.days import PlanningDay
from ..planning.draft import draft_plan
from ..planning.problem.solving import lagrangian
from ..settings import Settings
from .clerk import Dispatch, Priority
from .forecasts import Errors
from .records import Records, SeenClosure
from .simulation import Replay

Policy = Literal["rolling", "fcfs", "dispatch", "priority", "hindsight"]

# Hindsight looks at least so far ahead, but at few enough ships for each day's plan to be proven.
HINDSIGHT_HOURS = 168
HINDSIGHT_SHIPS = 18
# A replay makes thousands of runs. Where unloaders move, nearly all of the daemon's work goes into
# proofs, and this share of it finds plans that are almost as good.
EFFORT = 0.005


def replay_of(
    policy: Policy,
    history: Sequence[Call],
    quays: Sequence[Quay],
    settings: Settings,
    errors: Errors | None = None,
    records: Records | None = None,
    *,
    with_outlook: bool = False,
) -> Replay:
    """Only `rolling` makes outlooks."""
    solve, records = lagrangian(settings.seed, effort=EFFORT), records or Records()
    unbound = {"commitments": "fixed", "commit_rule": "start", "notice_minutes": 0}
    if policy in ("dispatch", "priority"):
        settings = settings.model_copy(update=unbound | {"lead_minutes": 0})
        clerk = Dispatch if policy == "dispatch" else Priority
        return clerk(history, quays, settings, None, errors, records)
    if policy == "hindsight":
        horizon = max(settings.horizon_hours, HINDSIGHT_HOURS)
        settings = settings.model_copy(
            update=unbound | {"lead_minutes": 0, "ageing_hours": 0, "horizon_hours": horizon}
        )
        foreseen = [SeenClosure(closure) for closure, _ in records.closures]
        records = replace(records, forecasts=None, closures=foreseen)
        return Hindsight(history, quays, settings, solve, None, records)
    if policy == "fcfs":
        return Replay(history, quays, settings, None, errors, records)
    return Replay(history, quays, settings, solve, errors, records, with_outlook=with_outlook)


class Hindsight(Replay):
    """The planner, told the truth about the next ships to come. A good plan, not a bound."""

    def _draft(self, day: PlanningDay, now: datetime, has_news: bool) -> Plan:
        committed = {stay.call_id for stay in self._known.commitments}
        etas = sorted(call.eta for call in self._known.calls if call.call_id not in committed)
        settings = self._settings
        if len(etas) > HINDSIGHT_SHIPS:
            hours = int((etas[HINDSIGHT_SHIPS] - day.starts_at).total_seconds() / 3600)
            # Never so short that a ship of this day, which may have 25 hours, is left out.
            hours = max(25, min(hours, settings.horizon_hours))
            settings = settings.model_copy(update={"horizon_hours": hours})
        return draft_plan(self._known, settings, day, now, self._solve, has_news=has_news)
