"""What the webhook sends. The format is public: add fields, but never change one."""

from datetime import datetime
from typing import Any

import sqlalchemy as sa

from ...db import outbox, plans, runs
from ...db.records import AlertKind, Stay

Event = dict[str, Any]

_RUN_FIELDS = (
    *("run_id", "planning_day", "revision", "planned_at", "day_starts_at", "day_ends_at"),
    *("method", "quality", "objective", "lower_bound", "gap"),
)
_STAY_FIELDS = (
    *("call_id", "vessel_name", "quay", "from_m", "to_m"),
    *("berth_at", "depart_at", "wait_hours", "basis"),
)


def read_event(connection: sa.Connection, entry: outbox.Entry) -> Event | None:
    """None for a run that was withdrawn after it was queued."""
    if entry.kind == "alert":
        alert, resolved_at = outbox.read_alert(connection, entry.row_id)
        fields = _pick(alert, "alert_id", "kind", "call_id", "message", "raised_at")
        return _event("alert", alert.alert_id, alert.raised_at, resolved_at=resolved_at, **fields)
    run = runs.find_run(connection, entry.row_id)
    if run is None:
        return None
    plan = plans.read_plan(connection, run)
    return _event(
        "plan",
        run.run_id,
        run.planned_at,
        **_pick(run, *_RUN_FIELDS),
        committed=_stays(plan.committed),
        tentative=_stays(plan.tentative),
        unplanned=[_pick(item, "call_id", "vessel_name", "reason") for item in plan.unplanned],
        released=[_pick(item, "call_id", "kind", "reason") for item in plan.releases],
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


def _stays(stays: tuple[Stay, ...]) -> list[dict[str, Any]]:
    return [_pick(stay, *_STAY_FIELDS) for stay in stays]


def _pick(record: object, *names: str) -> dict[str, Any]:
    return {name: getattr(record, name) for name in names}
