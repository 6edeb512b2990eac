"""The tick: ask the database whether a run is due, and make it.

It remembers nothing about days, so one rule covers downtime, suspend, clock changes and retries.
"""

import math
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime

import sqlalchemy as sa
import structlog

from ...db import schema
from ...db.alerts import Scope, open_alerts, set_alerts
from ...db.engine import (
    Database,
    DatabaseError,
    DatabaseUnavailable,
    DatabaseUrlError,
    UnsuitableDatabase,
)
from ...db.heartbeat import record_tick
from ...db.language import tr
from ...db.records import Alert, AlertKind, Run, subject_of
from ...db.runs import last_planned_day, latest_run
from ...db.watching import change_mark, unseen_calls, watch
from ..clock import Clock
from ..errors import InputError
from ..planning.days import ONE_DAY, PlanningDay
from ..planning.problem.solving import Solve
from ..runs.alerts import log_raised
from ..runs.backoff import Backoff, Stopwatch
from ..runs.health import installation_faults, note_outage, why_ahead
from ..runs.memory import release_memory, share_one_heap
from ..runs.runner import Interrupted, Quiet, cause_of, leased_write, run_day
from ..runs.timing import day_at, due_at, is_early, run_time
from ..settings import Settings

LONGEST_PAUSE_S = 300
# How long today may lack a plan, under this daemon's eyes, before it raises an alert.
OVERDUE_GRACE_S = 900
TICKS_BETWEEN_INSPECTIONS = 6
# A burst of writes is over after a pause this long. A draft waits no longer than this for one.
BURST_PAUSE_S, LONGEST_BURST_S = 0.5, 10

log = structlog.get_logger()


@dataclass(frozen=True)
class _Task:
    day: PlanningDay
    # For a revision: the run that it may replace, and the mark of the writes that it is to see.
    replacing: int | None = None
    writes: object = None
    has_news: bool = True


class Ticker:
    def __init__(
        self,
        database: Database,
        settings: Settings,
        clock: Clock,
        *,
        stop: Callable[[], bool] = lambda: False,
        before_run: Callable[[], None] = lambda: None,
        job_alerts: Callable[[], list[Alert]] = list,
        solve: Solve | None = None,
        stopwatch: Stopwatch = time.monotonic,
        pause: Callable[[float], None] = time.sleep,
    ) -> None:
        share_one_heap()
        self._database, self._settings, self._clock = database, settings, clock
        self._stop, self._before_run, self._solve = stop, before_run, solve
        self._stopwatch, self._pause, self._job_alerts = stopwatch, pause, job_alerts
        self._retry = Backoff(max(settings.tick_s, 1), LONGEST_PAUSE_S, stopwatch)
        self._last_task: _Task | None = None
        self._quiet: Quiet | None = None
        self._overdue_since: float | None = None
        self._trouble: str | None = None
        self._is_first_record = True
        self._inspected_at = -math.inf
        # Whether the last tick found the database there, with the right schema.
        self.has_database = False

    def drafted_at(self) -> datetime | None:
        """When this daemon last drafted the day, whether or not it then published."""
        return self._quiet.since if self._quiet else None

    def tick(self) -> None:
        """Raises only what waiting cannot mend: the wrong schema, URL or kind of server."""
        try:
            # Twice at most: what is left of today, then tomorrow if it is due as well.
            task = self._look()
            while task and self._run(task):
                task = self._look(may_revise=False)
        except (schema.SchemaError, DatabaseUrlError, UnsuitableDatabase):
            raise
        except DatabaseUnavailable as error:
            self.has_database = False
            note_outage(self._database, str(error))
            self._note_trouble("database_unavailable", str(error))
        except Exception as error:
            self._tick_failed(error)

    def _look(self, *, may_revise: bool = True) -> _Task | None:
        settings, now = self._settings, self._clock()
        if not self.has_database:
            schema.require_current(self._database)
        if self._stopwatch() - self._inspected_at >= TICKS_BETWEEN_INSPECTIONS * settings.tick_s:
            self._inspect(now)
        with self._database.read() as connection:
            schema.require_unchanged(self._database, connection)
            latest = latest_run(connection)
            alerts = [*self._alerts(connection, latest, now), *self._job_alerts()]
            task = None
            if not (latest and is_early(latest, now, settings)):
                now = run_time(now, latest, settings)
                task = self._daily_task(latest, now)
                if not task and latest and may_revise and settings.auto_replan:
                    task = self._revision_task(connection, latest, now)
        self._record(alerts)
        if self._trouble:
            log.info("tick_recovered")
        self.has_database, self._trouble = True, None
        return task

    def _inspect(self, now: datetime) -> None:
        """Tell of faults in the set-up, and pick up the calls that no trigger noted."""
        with self._database.read() as connection:
            schema.require_unchanged(self._database, connection)
            faults = installation_faults(self._database, connection, self._settings)
            unseen = unseen_calls(connection, now)
            was_faulty = _is_open(connection, AlertKind.INSTALLATION_FAULT)
        alerts = [Alert(AlertKind.INSTALLATION_FAULT, subject_of("", it), it) for it in faults]
        if faults or was_faulty or unseen:
            with leased_write(self._database, self._settings) as connection:
                record_tick(connection, now, self._settings.tick_s)
                raised = set_alerts(connection, Scope.INSTALLATION, alerts, now)
                watch(connection, unseen)
            log_raised(raised)
        if faults:
            # Without its triggers, the database's mark proves nothing. Look again at each tick.
            self._quiet = None
        else:
            self._inspected_at = self._stopwatch()

    def _daily_task(self, latest: Run | None, now: datetime) -> _Task | None:
        # Today comes first even inside the lead time, or its last hours would have no plan.
        for day in (day_at(now, latest, self._settings), due_at(now, latest, self._settings)):
            if latest is None or latest.planning_day < day.date:
                return _Task(day)
        return None

    def _revision_task(self, connection: sa.Connection, latest: Run, now: datetime) -> _Task | None:
        mark, quiet = change_mark(connection), self._quiet
        if quiet and quiet.mark == mark and quiet.since <= now < quiet.until:
            return None
        has_news = quiet is not None and quiet.mark.writes != mark.writes
        return _Task(due_at(now, latest, self._settings), latest.run_id, mark.writes, has_news)

    def _let_burst_end(self, writes: object) -> None:
        """Wait while writes keep coming, so that many rows entered together make one draft."""
        for _ in range(round(LONGEST_BURST_S / BURST_PAUSE_S)):
            self._pause(BURST_PAUSE_S)
            with self._database.read() as connection:
                before, writes = writes, change_mark(connection).writes
            if writes == before or self._stop():
                return

    def _run(self, task: _Task) -> bool:
        """Whether the task is done, by this daemon or another."""
        last = self._last_task
        is_repeat = last is not None and (last.day, last.writes) == (task.day, task.writes)
        if not is_repeat:
            self._retry.reset()
        if self._retry.is_waiting or self._stop():
            return False
        self._last_task = task
        if task.replacing is None and last != task:
            log.info("run_due", planning_day=str(task.day.date), reason="the day has no plan")
        if task.replacing is not None and task.has_news:
            self._let_burst_end(task.writes)
        self._before_run()
        try:
            outcome = run_day(
                self._database,
                self._settings,
                task.day,
                self._clock,
                replacing=task.replacing,
                has_news=task.has_news,
                stop=self._stop,
                solve=self._solve,
            )
        except (schema.SchemaError, DatabaseUnavailable):
            raise
        except (Interrupted, InputError):  # Or another planner has gone on to a later day.
            return False
        except Exception as error:
            log.warning(
                "run_postponed", pause_s=self._retry.fail(), cause=cause_of(error, self._database)
            )
            return False
        finally:
            release_memory()
        if outcome.run is None:
            return False
        self._quiet = outcome.quiet
        is_revised_again = (
            last and last.replacing != task.replacing and outcome.state == "committed"
        )
        if is_repeat and is_revised_again:
            # Revising did not settle these facts, as when two daemons' settings differ.
            self._retry.fail()
        else:
            self._retry.reset()
        return True

    def _alerts(
        self, connection: sa.Connection, latest: Run | None, now: datetime
    ) -> Iterator[Alert]:
        today = day_at(now, latest, self._settings).date
        if latest and latest.planning_day >= today:
            self._overdue_since = None
        elif self._overdue_since is None:
            # A daemon that restarts must not resolve the alert only to raise it again.
            is_told = _is_open(connection, AlertKind.PLAN_OVERDUE)
            self._overdue_since = -math.inf if is_told else self._stopwatch()
        since = self._overdue_since
        if since is not None and self._stopwatch() - since > OVERDUE_GRACE_S:
            message = tr(
                "The plan for {today} is overdue. `berthplan status` says what to do.", today=today
            )
            yield Alert(AlertKind.PLAN_OVERDUE, str(today), message)

        if ahead := why_ahead(connection, latest, self._settings, now):
            yield Alert(AlertKind.PLANNED_AHEAD, "clock", ahead)
        elif latest:
            yesterday = latest.planning_day - ONE_DAY
            previous = last_planned_day(connection, yesterday)
            if previous and previous != yesterday:
                message = tr(
                    "No plan was made from {first} to {last}. "
                    "Report the vessels that berthed then, or they are planned as still waiting.",
                    first=previous + ONE_DAY,
                    last=yesterday,
                )
                yield Alert(AlertKind.DAYS_MISSED, str(yesterday), message)

    def _record(self, alerts: list[Alert], *, has_failed: bool = False) -> None:
        settings, now = self._settings, self._clock()
        with leased_write(self._database, settings) as connection:
            record_tick(connection, now, settings.tick_s)
            raised = set_alerts(connection, Scope.DAEMON, alerts, now, keep_others=has_failed)
            # A part that was switched off cannot resolve its own alerts.
            parts = {
                Scope.WEBHOOK: settings.webhook_url,
                Scope.SOURCE: settings.source_url,
                Scope.FOLDER: settings.import_folder,
            }
            for scope, is_on in parts.items():
                if not is_on and self._is_first_record:
                    set_alerts(connection, scope, [], now)
        self._is_first_record = False
        note_outage(self._database, None)
        log_raised(raised)

    def _tick_failed(self, error: Exception) -> None:
        cause = cause_of(error, self._database)
        self.has_database = False
        self._note_trouble("tick_failed", cause, trace=not isinstance(error, DatabaseError))
        message = tr(
            "The daemon cannot tell whether a run is due. {cause}.", cause=cause.rstrip(".")
        )
        try:
            self._record([Alert(AlertKind.TICK_FAILED, "daemon", message)], has_failed=True)
        except DatabaseError as fault:
            note_outage(self._database, str(fault))

    def _note_trouble(self, event: str, cause: str, *, trace: bool = False) -> None:
        """Logs once for as long as the cause stays the same."""
        if cause != self._trouble:
            log.error(event, cause=cause, exc_info=trace)
        self._trouble = cause


def _is_open(connection: sa.Connection, kind: AlertKind) -> bool:
    return any(alert.kind == kind for alert in open_alerts(connection))
