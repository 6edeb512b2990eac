"""Whether the terminal is being planned, judged from the database alone."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from weakref import WeakKeyDictionary

import sqlalchemy as sa

from ...db import claims, faults, rights
from ...db.alerts import open_alerts
from ...db.engine import Database
from ...db.heartbeat import Heartbeat, read_heartbeat
from ...db.language import tr
from ...db.records import AlertKind, Run
from ...db.runs import last_planned_day, latest_run
from ...db.snapshot import read_snapshot
from ...db.watching import unseen_calls
from ..planning import words
from ..planning.days import ONE_DAY
from ..planning.draft import draft_plan
from ..planning.revising import why_publish
from ..settings import Settings
from .outlook import look_ahead
from .timing import day_at, due_at, is_early

# Beyond three ticks. It covers a tick's wait for the source or for a lock.
TICK_GRACE_S = 45
# How long the source or the import folder may bring no calls in, as during a restart.
INTAKE_GRACE = timedelta(minutes=15)

# Why the daemon in this process can store nothing, not even an alert. Its own page can still tell.
_unstored: WeakKeyDictionary[sa.Engine, str | None] = WeakKeyDictionary()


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


def note_outage(database: Database, cause: str | None) -> None:
    _unstored[database.engine] = cause


def outage_cause(database: Database) -> str | None:
    return _unstored.get(database.engine)


def optional_needs(settings: Settings | None) -> rights.Needs:
    """The rights that it takes to bring calls in unattended, and to prune."""
    needs = rights.PRUNING if settings and settings.keep_days else {}
    if settings and settings.import_folder:
        return needs | rights.WATCHING_FOLDER
    return needs | rights.MERGING if settings and settings.source_url else needs


def installation_faults(
    database: Database, connection: sa.Connection, settings: Settings | None = None
) -> list[str]:
    """What would stop this account or user from planning, or from seeing changes."""
    return faults.table_faults(connection) or [
        *faults.write_faults(database, connection, optional_needs(settings)),
        *faults.trigger_faults(database, connection),
        *faults.view_faults(database, connection),
    ]


def check_health(
    connection: sa.Connection,
    settings: Settings,
    now: datetime,
    installation: Database | None = None,
) -> Health:
    """`installation` is checked too, as this account sees it, beside what the daemon found."""
    latest, heartbeat = latest_run(connection), read_heartbeat(connection)
    today = day_at(now, latest, settings).date
    overdue = last_planned_day(connection, today) != today
    is_planning = claims.is_held(connection)
    # No tick starts during a run, but then the claim is the sign of life.
    ticks_stopped = _is_stale(heartbeat, now) and not is_planning

    problems = installation_faults(installation, connection, settings) if installation else []
    if cause := _unstored.get(connection.engine):
        problems.append(tr("The daemon can store nothing. {cause}", cause=cause))
    problems += faults.unseen_faults(unseen_calls(connection, now), "replan")
    if ahead := why_ahead(connection, latest, settings, now):
        problems.append(ahead)
    elif overdue and latest and latest.planning_day > today:
        # Tomorrow is due and planned, so nothing can or need be done about today's last minutes.
        overdue = False
    elif overdue:
        if is_planning:
            advice = tr("A run is under way; look again in a minute.")
        elif heartbeat.tick_s is not None and not ticks_stopped:
            advice = tr("The daemon is running: read its log, or run `berthplan plan` to see why.")
        else:
            advice = tr("Start the daemon with `berthplan run`, or run `berthplan plan`.")
        problems.append(tr("The plan for {today} is overdue. {advice}", today=today, advice=advice))
    if ticks_stopped and heartbeat.last_tick_at:
        problems.append(
            tr(
                "The daemon has not ticked since {time}. Read its log, and start it again with "
                "`berthplan run`.",
                time=words.clock(heartbeat.last_tick_at, settings.zone),
            )
        )
    parts = {
        AlertKind.SOURCE_DOWN: settings.source_url,
        AlertKind.IMPORT_FAILED: settings.import_folder,
    }
    # Only a daemon resolves the alerts of a part that was switched off.
    intakes = [kind for kind, is_on in parts.items() if is_on or heartbeat.tick_s is not None]
    for alert in open_alerts(connection):
        if alert.kind == AlertKind.RUN_FAILED:
            advice = tr("Remove the cause; then the daemon retries, or run `berthplan replan`.")
            problems.append(f"{alert.message} {advice}")
        elif alert.kind == AlertKind.TICK_FAILED and heartbeat.tick_s is not None:
            problems.append(
                tr("{message} Remove the cause; its log has the details.", message=alert.message)
            )
        elif alert.kind == AlertKind.INSTALLATION_FAULT and heartbeat.tick_s is not None:
            problems += [] if alert.message in problems else [alert.message]
        elif alert.kind in intakes and now - alert.raised_at > INTAKE_GRACE:
            problems.append(
                tr("{message} Until that is mended, new calls are missed.", message=alert.message)
            )
    return Health(tuple(problems), overdue, ticks_stopped, heartbeat.last_tick_at, latest)


def why_ahead(
    connection: sa.Connection, latest: Run | None, settings: Settings, now: datetime
) -> str | None:
    """What to do if a run made too early keeps others from being made."""
    if latest is None or not is_early(latest, now, settings):
        return None
    today = day_at(now, latest, settings).date
    cure = tr(
        "If this machine's clock is wrong, set it. If it is right, run `berthplan rewind` to "
        "withdraw the plans that were made too early."
    )
    if latest.planning_day == today + ONE_DAY and (
        latest.planning_day == due_at(now, latest, settings).date
        or last_planned_day(connection, today) == today
    ):
        # Planning tomorrow early does no harm for as long as nothing calls for a revision.
        as_of = max(now, latest.planned_at)
        snapshot = read_snapshot(connection, as_of, settings.horizon, settings.outlook)
        day = day_at(latest.day_starts_at, latest, settings)
        # A draft with no solver is quick, and keeps the stored plan for as long as that serves.
        plan = draft_plan(
            snapshot, settings, day, as_of, None, has_news=False, look_ahead=look_ahead
        )
        if not why_publish(plan, snapshot):
            return None
        return tr(
            "Day {planning_day} was planned early, so the changes made since then are not "
            "planned. {cure}",
            planning_day=latest.planning_day,
            cure=cure,
        )
    if latest.planning_day > today:
        return tr(
            "Day {planning_day} is already planned, but today is {today}, and no earlier day can "
            "be planned. {cure}",
            planning_day=latest.planning_day,
            today=today,
            cure=cure,
        )
    return tr(
        "The latest run is dated {time}, and nothing can be revised before then. {cure}",
        time=words.clock(latest.planned_at, settings.zone),
        cure=cure,
    )


def _is_stale(heartbeat: Heartbeat, now: datetime) -> bool:
    if heartbeat.tick_s is None or heartbeat.last_tick_at is None:
        return False
    # A tick in the future was made before the clock was set back.
    silence_s = abs((now - heartbeat.last_tick_at).total_seconds())
    return silence_s > 3 * heartbeat.tick_s + TICK_GRACE_S
