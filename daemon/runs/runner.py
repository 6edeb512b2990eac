"""One run against the database: claim it, read a snapshot, draft the plan, publish it."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from dataclasses import dataclass, replace
from datetime import datetime
from functools import partial
from typing import Literal, TypeVar

import sqlalchemy as sa
import structlog

from ... import solver
from ...db import claims, schema
from ...db.alerts import Scope, set_alerts
from ...db.engine import Database, DatabaseError
from ...db.language import full_stop, tr
from ...db.publish import store_plan
from ...db.records import Alert, AlertKind, Plan, Run, Snapshot
from ...db.retry import patiently
from ...db.runs import find_run, latest_run
from ...db.snapshot import read_snapshot
from ...db.watching import ChangeMark, unseen_calls, unwatch, watch
from ..clock import Clock
from ..errors import RunError
from ..logs import redact
from ..planning.days import PlanningDay
from ..planning.draft import draft_plan
from ..planning.problem.solving import Solve
from ..planning.revising import after, quiet_until, still_holds, why_publish
from ..settings import Settings
from .alerts import log_raised
from .guarded_solver import COMPILE_LIMIT_S, GuardedSolver, failing
from .outlook import look_ahead
from .port_time import account_for, ids_to_account
from .timing import day_at, due_at, refuse_earlier_day, run_time

T = TypeVar("T")

# Each further attempt gets a quarter of the time, so that it is less likely to be overtaken too.
ATTEMPTS = 4
# After this many planners died in a row, the solver is suspected of killing them.
DEATHS_BEFORE_FALLBACK = 3
# How long a run waits for a database that has gone away: to start, and once it has started.
START_PATIENCE_S = 3
PATIENCE_S = 120

log = structlog.get_logger()


class Interrupted(RunError):
    """The run was told to stop, or lost its claim. Nothing of its plan is stored."""


@dataclass(frozen=True)
class Quiet:
    """While the database gives this mark, and between these times, no draft could differ."""

    mark: ChangeMark
    since: datetime
    until: datetime


@dataclass(frozen=True)
class Outcome:
    # busy: another planner holds the claim. unchanged: the draft was the same as the stored plan.
    state: Literal["committed", "already_planned", "busy", "unchanged"]
    run: Run | None = None
    quiet: Quiet | None = None


def prepare_solver(method: Literal["lr", "paper"] = "lr") -> None:
    solver.prepare(
        method,
        on_compile=lambda: log.warning(
            "solver_compiling", note="Compiling the solver. This happens once and is cached."
        ),
    )


def load_snapshot(database: Database, settings: Settings, now: datetime) -> Snapshot:
    with database.read() as connection:
        return read_snapshot(connection, now, settings.horizon, settings.outlook)


def current_day(
    database: Database, settings: Settings, now: datetime, *, is_given: bool = False
) -> PlanningDay:
    """Today. By the clock, though not at a time that `is_given`, tomorrow once it is planned."""
    with database.read() as connection:
        latest = latest_run(connection)
    due = due_at(now, latest, settings)
    if latest and latest.planning_day == due.date and not is_given:
        return due
    return day_at(now, latest, settings)


def longest_run_s(settings: Settings) -> float:
    """A run that takes longer has hung."""
    return COMPILE_LIMIT_S + 5 * PATIENCE_S + 20 * settings.time_limit_s


def leased_write(database: Database, settings: Settings) -> AbstractContextManager[sa.Connection]:
    """A transaction whose locks lapse as a claim does, should this process stall inside it."""
    return database.write(idle_limit_s=max(settings.lease_s, 3))


def cause_of(error: BaseException, database: Database) -> str:
    """The error on one line that is fit to store or log."""
    is_sentence = isinstance(error, RunError | DatabaseError)
    return redact(database.scrub(error if is_sentence else repr(error)))


def run_day(
    database: Database,
    settings: Settings,
    day: PlanningDay,
    clock: Clock,
    *,
    revise: bool = False,
    replacing: int | None = None,
    has_news: bool = True,
    is_given: bool = False,
    stop: Callable[[], bool] = lambda: False,
    solve: Solve | None = None,
) -> Outcome:
    """Plan the day, unless it has a plan. Records and raises a failure.

    `revise` makes a revision regardless. `replacing` makes one only if that run is still the latest
    and the draft differs from it; `draft_plan` explains `has_news`.
    `is_given` says that the clock's time is one that the user gave.
    """

    def claim() -> Outcome | tuple[int, datetime, int]:
        with leased_write(database, settings) as connection:
            schema.require_unchanged(database, connection)
            is_free = claims.is_free(connection)
            latest = latest_run(connection)
            refuse_earlier_day(day, latest)
            is_planned = latest and latest.planning_day == day.date and latest.run_id != replacing
            if is_planned and not revise:
                return Outcome("already_planned", latest)
            if not is_free:
                return Outcome("busy")
            now = run_time(clock(), latest, settings, is_given=is_given)
            watch(connection, unseen_calls(connection, now))
            run_id = claims.start_run(connection, day.date, now, settings.lease_s)
            return run_id, now, claims.count_abandoned(connection, latest.run_id if latest else 0)

    claimed = _patiently(claim, START_PATIENCE_S, stop)
    if isinstance(claimed, Outcome):
        return claimed
    run_id, started_at, deaths = claimed

    def run_clock() -> datetime:
        return max(clock(), started_at)

    if deaths >= DEATHS_BEFORE_FALLBACK:
        solve = failing(f"the planner died in each of the last {deaths} runs")
        # Looking ahead runs compiled code too.
        settings = settings.model_copy(update={"outlook_days": 0})

    with structlog.contextvars.bound_contextvars(run_id=run_id, planning_day=str(day.date)):
        if replacing is None:
            log.info("run_started")
        try:
            with _renewing(database, settings, run_id) as lost:
                attempts = _Attempts(database, settings, day, run_id, run_clock, stop, lost)
                return attempts.run(solve, only_if_changed=replacing is not None, has_news=has_news)
        except BaseException as error:
            _record_failure(database, settings, run_id, day, error, run_clock())
            raise


def run_in_turn(
    database: Database,
    settings: Settings,
    day: PlanningDay,
    clock: Clock,
    *,
    revise: bool,
    is_given: bool,
) -> tuple[str, Run]:
    """`run_day`, once no other planner holds the claim. Returns the outcome's state and run."""
    attempt = partial(run_day, database, settings, day, clock, revise=revise, is_given=is_given)
    outcome = attempt()
    if outcome.run is None:
        log.info("run_waiting", note="Another planner holds the claim.")
    while outcome.run is None:
        time.sleep(0.25)
        outcome = attempt()
    return outcome.state, outcome.run


@dataclass(frozen=True)
class _Attempts:
    """Drafts the plan, and again if the facts overtake it before it is published."""

    database: Database
    settings: Settings
    day: PlanningDay
    run_id: int
    clock: Clock
    stop: Callable[[], bool]
    claim_lost: threading.Event

    def run(self, solve: Solve | None, *, only_if_changed: bool, has_news: bool) -> Outcome:
        settings, not_before = self.settings, None
        guarded = GuardedSolver(settings.seed, self._must_end, solve)
        if solve is None:
            # A solver that cannot load fails again in the draft, which falls back and alerts.
            with suppress(Exception):
                guarded.prepare(prepare_solver)
        for _ in range(ATTEMPTS):
            now, snapshot = _patiently(self._read, PATIENCE_S, self.stop)
            draft = partial(
                draft_plan,
                snapshot,
                settings,
                self.day,
                now,
                not_before=not_before,
                has_news=has_news,
                look_ahead=partial(look_ahead, stop=self._must_end),
            )
            try:
                plan = draft(guarded)
            except Exception as error:  # Whatever the solver's plan set off, a plain one may not.
                log.exception("draft_failed")
                cause = cause_of(error, self.database)
                plan = draft(failing(f"its plan could not be used: {cause}"))
            draft_took = self.clock() - now
            reason = why_publish(plan, snapshot) if only_if_changed else None
            is_stored = bool(reason) or not only_if_changed
            if reason and not_before is None:
                log.info("run_due", reason=reason)
                log.info("run_started")
            publish = partial(self._publish, plan, snapshot, is_stored=is_stored)
            if mark := _patiently(publish, PATIENCE_S, self.stop):
                self._account(plan, snapshot)
                quiet = Quiet(mark, now, quiet_until(after(snapshot, plan), settings, now))
                if not is_stored:
                    return Outcome("unchanged", snapshot.latest_run, quiet)
                _log_committed(plan)
                return Outcome("committed", replace(plan.run, run_id=self.run_id), quiet)
            log.info("run_overtaken")
            settings = settings.model_copy(update={"time_limit_s": settings.time_limit_s / 4})
            not_before = self.clock() + draft_took
        raise RunError(f"The calls changed during each of {ATTEMPTS} solves, breaking its plan.")

    def _account(self, plan: Plan, snapshot: Snapshot) -> None:
        """Store the causes of port time: once a call has left, and again when it is last read."""
        try:
            with self.database.read() as connection:
                left = ids_to_account(connection, snapshot, plan.run)
            account_for(self.database, self.settings, left, plan.finished)
        except Exception as error:  # The plan is stored, and `init` makes up for what is missed.
            log.warning("port_time_failed", cause=cause_of(error, self.database))

    def _must_end(self) -> bool:
        return self.stop() or self.claim_lost.is_set()

    def _read(self) -> tuple[datetime, Snapshot]:
        now = self.clock()
        return now, load_snapshot(self.database, self.settings, now)

    def _publish(self, plan: Plan, snapshot: Snapshot, *, is_stored: bool) -> ChangeMark | None:
        """End the run, storing its plan if that `is_stored`. `None` if the facts overtook it."""
        settings, run, alerts = self.settings, plan.run, []
        with leased_write(self.database, settings) as connection:
            schema.require_unchanged(self.database, connection)
            if not claims.renew(connection, self.run_id, settings.lease_s):
                # An earlier try may have been stored though its connection died.
                if find_run(connection, self.run_id):
                    return unwatch(connection, plan, snapshot)
                raise Interrupted("The claim lapsed and another planner took over.")
            if is_stored:
                fresh = read_snapshot(
                    connection, run.planned_at, settings.horizon, settings.outlook
                )
                is_behind = _is_behind(plan, snapshot, self.clock())
                if is_behind or not still_holds(plan, snapshot, fresh, settings):
                    return None
                alerts = store_plan(connection, self.run_id, plan, snapshot, settings.zone)
                claims.release(connection, self.run_id)
            else:
                claims.forget_run(connection, self.run_id)
            set_alerts(connection, Scope.RUN, [], run.planned_at)
            if not settings.source_url:
                # No merge will come to resolve those of a source that was taken out.
                set_alerts(connection, Scope.SOURCE, [], run.planned_at)
            mark = unwatch(connection, plan, snapshot)
        log_raised(alerts)
        return mark


def _is_behind(plan: Plan, snapshot: Snapshot, now: datetime) -> bool:
    """Whether a berthing time that this plan chose went by during the solve."""
    promised = {(stay.call_id, stay.berth_at) for stay in snapshot.commitments}
    return any(
        stay.basis == "planned"
        and plan.run.planned_at <= stay.berth_at < now
        and (stay.call_id, stay.berth_at) not in promised
        for stay in plan.committed
    )


def _log_committed(plan: Plan) -> None:
    for item in plan.releases:
        about = {"call_id": item.call_id, "reason": item.reason}
        if item.kind == "moved":
            log.info("commitment_moved", **about, later=item.was_delayed)
        else:
            log.info("commitment_released", **about, kind=item.kind)
    log.info(
        "run_committed",
        revision=plan.run.revision,
        committed=len(plan.committed),
        tentative=len(plan.tentative),
        unplanned=len(plan.unplanned),
        quality=plan.run.quality,
        gap=plan.run.gap,
        seconds=round(plan.run.seconds, 3),
    )


def _patiently(transaction: Callable[[], T], patience_s: float, stop: Callable[[], bool]) -> T:
    """Try the transaction until the database is there for it, unless told to stop."""

    def unless_stopped() -> T:
        if stop():
            raise Interrupted("The planner was told to stop.")
        return transaction()

    return patiently(
        unless_stopped,
        patience_s,
        lambda error: log.warning("run_waiting_for_database", cause=str(error)),
    )


@contextmanager
def _renewing(database: Database, settings: Settings, run_id: int) -> Iterator[threading.Event]:
    """Keep the claim alive, though not for a run that has hung. The event is set if it is lost."""
    done, lost = threading.Event(), threading.Event()
    deadline = time.monotonic() + longest_run_s(settings)

    def renew() -> None:
        while not done.wait(settings.lease_s / 4) and time.monotonic() < deadline:
            # If the database is away, the claim is checked again before publishing.
            with suppress(DatabaseError), leased_write(database, settings) as connection:
                if not claims.renew(connection, run_id, settings.lease_s):
                    lost.set()

    threading.Thread(target=renew, name="claim", daemon=True).start()
    try:
        yield lost
    finally:
        done.set()


def _record_failure(
    database: Database,
    settings: Settings,
    run_id: int,
    day: PlanningDay,
    error: BaseException,
    now: datetime,
) -> None:
    cause = cause_of(error, database)
    interrupted = isinstance(error, Interrupted | KeyboardInterrupt | schema.SchemaError)
    if interrupted:
        log.warning("run_interrupted", cause=cause)
    else:
        log.error(
            "run_failed", cause=cause, exc_info=not isinstance(error, RunError | DatabaseError)
        )
    # If this fails too, the claim lapses and the next run marks this one as abandoned.
    with suppress(DatabaseError), leased_write(database, settings) as connection:
        status = "interrupted" if interrupted else "failed"
        if claims.end_run(connection, run_id, status, cause) and not interrupted:
            message = tr(
                "Planning {day} failed, and the last good plan stands. {cause}",
                day=day.date,
                cause=cause,
            )
            alert = Alert(AlertKind.RUN_FAILED, str(day.date), full_stop(message))
            set_alerts(connection, Scope.RUN, [alert], now)
