"""The daemon's process: its jobs, its signals, and its end."""

import faulthandler
import os
import signal
import threading
import time
from collections.abc import Callable, Iterable
from concurrent.futures import Future
from contextlib import suppress
from datetime import date, datetime, timedelta
from typing import NoReturn, Protocol

import structlog

from ...db import schema
from ...db.engine import Database, DatabaseError, DatabaseUnavailable
from ...db.heartbeat import record_stop
from ...db.records import Alert, AlertKind
from ..clock import Clock, system_clock
from ..errors import RunError
from ..runs.alerts import log_raised
from ..runs.background import POLL_S, ends_within, in_background
from ..runs.pruning import first_kept_day, prune
from ..runs.runner import cause_of, leased_write, longest_run_s
from ..settings import Settings
from .outlook_keeper import OutlookKeeper
from .schedule import Schedule
from .ticker import Ticker
from .webhook import Webhook

SOURCE_EVERY_S = 60
# How long a run waits for the source before it plans the calls it has.
SOURCE_WAIT_S = 20
WEBHOOK_EVERY_S = 5
SUPERVISE_EVERY_S = 1
# On stopping: the wait for jobs to end, then for the database to note the stop.
JOBS_GRACE_S = 2
RECORD_GRACE_S = 0.5
# If no Python code runs for this long, a compiled kernel is stuck and holds the interpreter.
FROZEN_S = 300
# How long a job may keep finding the database locked or away before that raises an alert.
LOCKED_OUT = timedelta(minutes=5)

log = structlog.get_logger()


class Page(Protocol):
    def close(self) -> None: ...


# Starts serving the page, unless it is turned off or cannot have its port.
OpenPage = Callable[[Database, Settings], Page | None]


class Daemon:
    def __init__(self, database: Database, settings: Settings, clock: Clock = system_clock) -> None:
        self._database, self._settings, self._clock = database, settings, clock
        # Not an Event: a signal handler that takes the lock of one can deadlock.
        self._stopping = False
        self._fatal: Exception | None = None
        # By the job's purpose.
        self._failing_since: dict[str, datetime] = {}
        self._job_alerts: dict[str, Alert] = {}
        self._folder_alerts: Callable[[], list[Alert]] = list
        self._ticker = Ticker(
            database,
            settings,
            clock,
            stop=self._is_stopping,
            before_run=self._await_source,
            job_alerts=lambda: [*self._job_alerts.values(), *self._folder_alerts()],
        )
        self._outlook = OutlookKeeper(database, settings, clock, self._ticker.drafted_at)
        self._ticked_at = time.monotonic()
        self._merging: Future[None] | None = None
        self._merging_lock = threading.Lock()
        self._pruned_before: date | None = None
        self._jobs_under_way: set[Callable[[], object]] = set()

    def run(self, open_page: OpenPage) -> NoReturn:
        """Plan until SIGTERM or SIGINT, then end the process. Raises only before it has started."""
        for number in (signal.SIGTERM, signal.SIGINT):
            signal.signal(number, self._on_signal)
        schedule = self._schedule()
        self._check_database()
        page = open_page(self._database, self._settings)
        log.info("daemon_started", database=str(self._database), pid=os.getpid())
        schedule.start()
        try:
            self._supervise(schedule)
        finally:
            self._stopping = True
            schedule.close()
            if page:
                page.close()
            self._await_jobs()
        if self._fatal:
            log.error("daemon_failed", cause=cause_of(self._fatal, self._database))
            _leave(1)
        ends_within(in_background("stop", self._record_stop), RECORD_GRACE_S)
        log.info("daemon_stopped")
        _leave(0)

    def _on_signal(self, *_: object) -> None:
        self._stopping = True

    def _is_stopping(self) -> bool:
        return self._stopping

    def _schedule(self) -> Schedule:
        schedule, settings = Schedule(), self._settings
        schedule.every(settings.tick_s, self._job(self._tick, "tick"))
        if settings.source_url:
            schedule.every(SOURCE_EVERY_S, self._job(self._merge_source, "start a merge"))
        if settings.import_folder:
            from ..files.folder import LOOK_EVERY_S, ImportFolder

            folder = ImportFolder(self._database, settings)
            look, self._folder_alerts = folder.look, folder.hang_alerts
            schedule.every(
                LOOK_EVERY_S, self._job(lambda: self._import_files(look), "import files")
            )
        if settings.webhook_url:
            webhook = Webhook(self._database, settings, self._clock, stop=self._is_stopping)
            schedule.every(
                min(settings.tick_s, WEBHOOK_EVERY_S),
                self._job(webhook.deliver, "send the webhook"),
            )
        if settings.keep_days:
            schedule.every(settings.tick_s, self._job(self._prune, "prune"))
        return schedule

    def _check_database(self) -> None:
        """Refuse at once what waiting cannot mend. The tick waits for a database that is down."""
        check = in_background("check", lambda: schema.require_current(self._database))
        if ends_within(check, 2, self._is_stopping):
            with suppress(DatabaseUnavailable):
                check.result()
                self._ticker.has_database = True

    def _supervise(self, schedule: Schedule) -> None:
        # A tick makes two runs at most.
        limit_s = 2 * longest_run_s(self._settings) + self._settings.tick_s
        try:
            while not self._stopping:
                faulthandler.dump_traceback_later(FROZEN_S, exit=True)
                schedule.follow_clock()
                if time.monotonic() - self._ticked_at > limit_s:
                    self._fail(RunError(f"No tick has ended for {limit_s:.0f} s; start it again."))
                for _ in range(round(SUPERVISE_EVERY_S / POLL_S)):
                    if not self._stopping:
                        time.sleep(POLL_S)
        finally:
            faulthandler.cancel_dump_traceback_later()

    def _job(self, work: Callable[[], object], purpose: str) -> Callable[[], None]:
        def job() -> None:
            self._jobs_under_way.add(work)
            try:
                if not self._stopping:
                    work()
            except Exception as error:
                self._job_failed(purpose, error)
            else:
                self._failing_since.pop(purpose, None)
                self._job_alerts.pop(purpose, None)
            finally:
                self._jobs_under_way.discard(work)

        return job

    def _job_failed(self, purpose: str, error: Exception) -> None:
        """Leave an alert for the tick to store, for as long as the job fails."""
        now, cause = self._clock(), cause_of(error, self._database)
        since = self._failing_since.setdefault(purpose, now)
        if not isinstance(error, DatabaseUnavailable):
            log.exception("job_failed", cause=cause)
        elif now - since < LOCKED_OUT:
            return
        message = f"The daemon cannot {purpose}. {cause.rstrip('.')}. It keeps trying."
        self._job_alerts[purpose] = Alert(AlertKind.INSTALLATION_FAULT, purpose, message)

    def _tick(self) -> None:
        try:
            self._ticker.tick()
        except DatabaseError as error:
            self._fail(error)
        self._ticked_at = time.monotonic()
        if self._ticker.has_database and not self._stopping:
            self._outlook.after_tick()

    def _fail(self, error: Exception) -> None:
        self._fatal, self._stopping = error, True

    def _merge_source(self) -> Future[None] | None:
        """Start a merge unless one is under way, and do not wait for it."""
        if not (self._settings.source_url and self._ticker.has_database):
            return None
        with self._merging_lock:
            if self._merging is None or self._merging.done():
                self._merging = in_background("source", self._job(self._merge, "merge the source"))
            return self._merging

    def _merge(self) -> None:
        from ..source import merge_source

        merge_source(self._database, self._settings, self._clock())

    def _import_files(self, look: Callable[[datetime], Iterable[Alert]]) -> None:
        if self._ticker.has_database:
            log_raised(look(self._clock()))

    def _prune(self) -> None:
        """Once a day, and once after each start."""
        settings, now = self._settings, self._clock()
        day = first_kept_day(settings, now)
        if day and day != self._pruned_before and self._ticker.has_database:
            counts = prune(self._database, settings, day, now, drop=True, stop=self._is_stopping)
            self._pruned_before = day
            if any(counts):
                log.info("pruned", before=str(day), **counts._asdict())

    def _await_source(self) -> None:
        merging = self._merge_source()
        if merging and not ends_within(merging, SOURCE_WAIT_S, self._is_stopping):
            log.warning("source_slow", note="Planning goes on with the calls merged so far.")

    def _await_jobs(self) -> None:
        deadline = time.monotonic() + JOBS_GRACE_S
        while self._jobs_under_way and time.monotonic() < deadline:
            time.sleep(0.01)

    def _record_stop(self) -> None:
        if self._ticker.has_database:
            with leased_write(self._database, self._settings) as connection:
                record_stop(connection)


def _leave(code: int) -> NoReturn:
    # An orderly exit would wait for a hung job, or crash under a running kernel or compiler.
    # Nothing is lost: log lines are flushed, and the database drops an open transaction.
    os._exit(code)
