"""What the webhook sends. The format is public: add fields, but never change one."""

from collections.abc import Iterator
from datetime import datetime
from typing import Any

import sqlalchemy as sa

from ...db import outbox, plans, runs
from ...db.plans import StoredPlan
from ...db.pruning import is_pruned
from ...db.records import AlertKind, Stay
from ..chart.changes import changes_between
from ..chart.visits import Visit, read_plan_calls, visits_of

Event = dict[str, Any]

_RUN_FIELDS = (
    *("run_id", "planning_day", "revision", "planned_at", "day_starts_at", "day_ends_at"),
    *("method", "quality", "objective", "lower_bound", "gap"),
)
_PLACE_FIELDS = ("quay", "from_m", "to_m", "berth_at", "depart_at", "unloaders")
_STOCK_FIELDS = ("cargo", "days_of_cover", "lowest_tonnes", "lowest_at", "short_from")


def read_event(connection: sa.Connection, entry: outbox.Entry) -> Event | None:
    """None for a run that was withdrawn or pruned after it was queued, or a pruned alert."""
    if entry.kind == "alert":
        if not (found := outbox.read_alert(connection, entry.row_id)):
            return None
        alert, resolved_at = found
        fields = _pick(alert, "alert_id", "kind", "call_id", "message", "raised_at")
        return _event("alert", alert.alert_id, alert.raised_at, resolved_at=resolved_at, **fields)
    run = runs.find_run(connection, entry.row_id)
    if run is None or is_pruned(connection, run):
        return None
    plan = plans.read_plan(connection, run)
    visits = visits_of(plan, read_plan_calls(connection, plan), run.planned_at)
    return _event(
        "plan",
        run.run_id,
        run.planned_at,
        **_pick(run, *_RUN_FIELDS),
        committed=[_stay(visit) for visit in visits if visit.footing == "committed"],
        tentative=[_stay(visit) for visit in visits if visit.footing == "tentative"],
        unplanned=[_pick(item, "call_id", "vessel_name", "reason") for item in plan.unplanned],
        released=[_pick(item, "call_id", "kind", "reason") for item in plan.releases],
        moves=list(_moves(connection, plan)),
        stocks=[_pick(stock, *_STOCK_FIELDS) for stock in plan.stocks],
    )


def outage_event(since: datetime, cause: str) -> Event:
    """The one alert that cannot be stored."""
    return _event(
        "alert",
        0,
        since,
        alert_id=None,
        kind=AlertKind.DATABASE_UNAVAILABLE,
        call_id=None,
        message=f"No day can be planned until the database is back. {cause}",
        raised_at=since,
        resolved_at=None,
    )


def _event(event_type: str, number: int, moment: datetime, **fields: Any) -> Event:
    # With the time, an id stays unique when a restored backup hands out the numbers again.
    return {"id": f"{event_type}-{number}-{moment:%Y%m%dT%H%M%SZ}", "type": event_type, **fields}


def _stay(visit: Visit) -> dict[str, Any]:
    return _pick(visit.stay, "call_id", "vessel_name", "wait_hours", "basis") | {
        **_with_spells(visit.stay),
        "state": visit.state,
        "laytime_ends_at": visit.laytime and visit.laytime.ends_at,
        "demurrage": visit.demurrage and round(visit.demurrage, 2),
    }


def _place(stay: Stay) -> dict[str, Any]:
    return _pick(stay, *_PLACE_FIELDS) | {"work_ends_at": stay.work_end}


def _with_spells(stay: Stay) -> dict[str, Any]:
    names = "starts_at", "ends_at", "unloaders"
    spells = [dict(zip(names, spell, strict=True)) for spell in stay.work_spells]
    return _place(stay) | ({"spells": spells} if spells else {})


def _moves(connection: sa.Connection, plan: StoredPlan) -> Iterator[dict[str, Any]]:
    """The stays, committed or tentative, that this run gave another place or time."""
    if (previous := runs.kept_run_up_to(connection, plan.run.run_id - 1)) is None:
        return
    for change in changes_between(plans.read_plan(connection, previous), plan, plan.releases):
        if change.old and change.new and _place(change.old) != _place(change.new):
            yield _pick(change, "call_id", "vessel_name", "reason") | {
                "was_committed": change.release is not None,
                "was_delayed": change.new.work_start > change.old.work_start,
                "old": _with_spells(change.old),
                "new": _with_spells(change.new),
            }


def _pick(record: object, *names: str) -> dict[str, Any]:
    return {name: getattr(record, name) for name in names}
