"""Whether the terminal is being planned, judged from the database alone."""

from dataclasses import dataclass
from datetime import datetime

import sqlalchemy as sa

from ...db import claims
from ...db.alerts import open_alerts
from ...db.heartbeat import Heartbeat, read_heartbeat
from ...db.records import AlertKind, Run
from ...db.runs import last_planned_day, latest_run
from ..planning import words
from ..planning.days import ONE_DAY, day_due, day_holding
from ..settings import Settings

# Beyond three ticks. It covers a tick's wait for the source or for a lock.
TICK_GRACE_S = 45


@dataclass(frozen=True)
class Health:
    # Each says what to do.
    problems: tuple[str, ...]
    # Today has no plan.
    overdue: bool
    # A daemon was running, did not stop cleanly, and is no longer heard from.
    ticks_stopped: bool
    last_tick_at: datetime | None
    latest_run: Run | None

    @property
    def ok(self) -> bool:
        return not self.problems


def check_health(connection: sa.Connection, settings: Settings, now: datetime) -> Health:
    latest, heartbeat = latest_run(connection), read_heartbeat(connection)
    today = day_holding(now, settings).date
    overdue = last_planned_day(connection, today) != today
    is_planning = claims.is_held(connection)
    # No tick starts during a run, but then the claim is the sign of life.
    ticks_stopped = _is_stale(heartbeat, now) and not is_planning

    problems = []
    if ahead := why_ahead(connection, latest, settings, now):
        problems.append(ahead)
    elif overdue and latest and latest.planning_day > today:
        # Tomorrow is due and planned, so nothing can or need be done about today's last minutes.
        overdue = False
    elif overdue:
        if is_planning:
            advice = "A run is under way; look again in a minute."
        elif heartbeat.tick_s is not None and not ticks_stopped:
            advice = "The daemon is running: read its log, or run `berthplan plan` to see why."
        else:
            advice = "Start the daemon with `berthplan run`, or run `berthplan plan`."
        problems.append(f"The plan for {today} is overdue. {advice}")
    if ticks_stopped and heartbeat.last_tick_at:
        problems.append(
            f"The daemon has not ticked since {words.clock(heartbeat.last_tick_at, settings.zone)}."
            " Read its log, and start it again with `berthplan run`."
        )
    for alert in open_alerts(connection):
        if alert.kind == AlertKind.RUN_FAILED:
            advice = "Remove the cause; then the daemon retries, or run `berthplan replan`."
            problems.append(f"{alert.message} {advice}")
        elif alert.kind == AlertKind.TICK_FAILED and heartbeat.tick_s is not None:
            problems.append(f"{alert.message} Remove the cause; its log has the details.")
    return Health(tuple(problems), overdue, ticks_stopped, heartbeat.last_tick_at, latest)


def why_ahead(
    connection: sa.Connection, latest: Run | None, settings: Settings, now: datetime
) -> str | None:
    """What to do if a day planned too early keeps the days before it from being planned."""
    if latest is None or latest.planning_day <= day_due(now, settings).date:
        return None
    today = day_holding(now, settings).date
    if latest.planning_day == today + ONE_DAY and last_planned_day(connection, today) == today:
        return None
    return (
        f"Day {latest.planning_day} is already planned, but today is {today}, and no earlier day "
        "can be planned. If this machine's clock is wrong, set it. If it is right, run "
        "`berthplan rewind` to withdraw the plans that were made too early."
    )


def _is_stale(heartbeat: Heartbeat, now: datetime) -> bool:
    if heartbeat.tick_s is None or heartbeat.last_tick_at is None:
        return False
    # A tick in the future was made before the clock was set back.
    silence_s = abs((now - heartbeat.last_tick_at).total_seconds())
    return silence_s > 3 * heartbeat.tick_s + TICK_GRACE_S
