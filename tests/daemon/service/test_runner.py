"""One run: its claim, its fallback, and changes made while it solves."""

import threading
from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from types import SimpleNamespace

import pytest
import sqlalchemy as sa
from structlog.testing import capture_logs

from berthplan.daemon.errors import RunError
from berthplan.daemon.planning import draft
from berthplan.daemon.planning.days import day_holding
from berthplan.daemon.runs import guarded_solver, runner
from berthplan.db import claims
from berthplan.db.engine import DatabaseError, DatabaseUnavailable
from berthplan.db.schema import SchemaError
from tests.daemon.service.audit import audit, statuses
from tests.daemon.service.processes import wait_until
from tests.daemon.service.simulation import SQLITE_ONLY, alert_kinds, plain_solve
from tests.terminal import at


def during_solve(*actions):
    """A solver that does the next of the actions each time it is called."""
    remaining = list(actions)

    def solve(*arguments):
        if remaining:
            remaining.pop(0)()
        return plain_solve(*arguments)

    return solve


def crashing(*_):
    raise MemoryError("too big")


def overlapping(*arguments):
    result = plain_solve(*arguments)
    return replace(result, assignments=tuple(replace(a, start=2) for a in result.assignments))


def assert_fell_back(terminal, cause):
    run = terminal.rows("run_history")[-1]
    assert (run.status, run.method, run.quality) == ("committed", "fcfs", "fallback")
    [alert] = terminal.rows("alerts")
    assert alert.kind == "solver_fallback"
    assert cause in alert.message
    audit(terminal)


@SQLITE_ONLY
@pytest.mark.parametrize(("solve", "cause"), [(crashing, "too big"), (overlapping, "Infeasible")])
def test_a_solver_that_crashes_or_errs_gives_first_come_first_served(one_call, solve, cause):
    one_call.call("B", eta=2)
    one_call.plan(solve=solve)
    assert one_call.times() == {"A": (2, 12), "B": (13, 23)}
    assert_fell_back(one_call, cause)
    one_call.replan(solve=plain_solve)
    assert not one_call.alerts()


@SQLITE_ONLY
def test_a_plan_that_fails_the_last_check_gives_first_come_first_served(one_call, monkeypatch):
    def fails_once(*_):
        monkeypatch.undo()
        raise RunError("The plan failed its check.")

    monkeypatch.setattr(draft, "check_plan", fails_once)
    one_call.plan(solve=plain_solve)
    assert_fell_back(one_call, "failed its check")


@SQLITE_ONLY
def test_a_solver_that_hangs_gives_first_come_first_served(one_call, monkeypatch):
    monkeypatch.setattr(guarded_solver, "OVERRUN_S", 0)
    one_call.configure(time_limit_s=0.1)
    one_call.call("B", eta=30)
    released = threading.Event()
    try:
        one_call.plan(solve=during_solve(released.wait))
        assert_fell_back(one_call, "no answer")
        one_call.replan(solve=plain_solve)
        assert_fell_back(one_call, "still hangs")
    finally:
        released.set()
        wait_until(lambda: all(future.done() for future in guarded_solver._hung))
    one_call.configure(time_limit_s=30)
    assert one_call.replan(solve=plain_solve).run.method == "lr"


@pytest.mark.parametrize(
    ("change", "times"),
    [
        (lambda terminal: terminal.update("A", eta=5), {"A": (5, 15)}),
        (lambda terminal: terminal.update("A", cancelled=True), {}),
        (lambda terminal: terminal.close(0, 8), {"A": (8, 18)}),
    ],
    ids=["eta", "cancelled", "closure"],
)
def test_a_change_during_the_solve_is_not_published_over(one_call, change, times):
    one_call.plan(solve=during_solve(lambda: change(one_call)))
    assert one_call.times() == times
    assert statuses(one_call) == ["committed"]


def test_a_call_added_during_the_solve_is_not_forgotten(one_call):
    one_call.plan(solve=during_solve(lambda: one_call.call("B", eta=3)))
    assert one_call.why_revise(0)
    one_call.replan(solve=plain_solve)
    assert one_call.times() == {"A": (2, 12), "B": (13, 23)}


@SQLITE_ONLY
def test_changes_during_every_solve_fail_the_run(one_call):
    slips = [lambda eta=eta: one_call.update("A", eta=eta) for eta in range(3, 9)]
    with pytest.raises(RunError, match="changed during each"):
        one_call.plan(solve=during_solve(*slips))
    assert (statuses(one_call), alert_kinds(one_call)) == (["failed"], {"run_failed"})
    assert not one_call.stays()


@SQLITE_ONLY
def test_a_berthing_time_that_passes_during_the_solve_is_not_committed(one_call):
    times, settings = [at(1.99)], one_call.settings
    solve = during_solve(lambda: times.append(at(2.01)))
    day = day_holding(at(0), settings)
    runner.run_day(one_call.database, settings, day, lambda: times[-1], solve=solve)
    assert one_call.times() == {"A": (3, 13)}


@SQLITE_ONLY
@pytest.mark.parametrize(("berths_at", "is_behind"), [(2, False), (2.5, True)])
def test_a_moved_commitment_may_keep_a_berthing_time_that_is_past(one_call, berths_at, is_behind):
    one_call.plan(solve=plain_solve)
    snapshot = runner.load_snapshot(one_call.database, one_call.settings, at(3))
    moved = replace(snapshot.commitments[0], berth_at=at(berths_at), depart_at=at(15))
    plan = SimpleNamespace(committed=[moved], run=snapshot.latest_run)
    assert runner._is_behind(plan, snapshot, at(3)) == is_behind


@SQLITE_ONLY
def test_a_slide_is_logged_as_a_move_and_not_as_a_release(terminal):
    terminal.quay()
    terminal.call("A", berthed_at=0, berthed_quay="main", berthed_from_m=10)
    terminal.call("B", eta=2)
    terminal.plan(solve=plain_solve)
    terminal.update("A", etd=12)
    with capture_logs() as logs:
        terminal.replan(1, solve=plain_solve)
    [entry] = (entry for entry in logs if entry.get("call_id") == "B")
    assert (entry["event"], entry["later"]) == ("commitment_moved", True)


def test_a_run_whose_claim_was_taken_cannot_publish(one_call):
    def take_over():
        one_call.execute("UPDATE claim SET expires_epoch_s = 0")
        one_call.plan(solve=plain_solve)

    with pytest.raises(runner.Interrupted, match="took over"):
        one_call.plan(solve=during_solve(take_over))
    assert statuses(one_call) == ["abandoned", "committed"]
    assert not one_call.alerts()
    audit(one_call)


def test_a_dead_claim_from_a_clock_that_was_ahead_lapses(one_call):
    with one_call.database.write() as connection:
        claims.start_run(connection, date(2026, 3, 2), at(0), lease_s=60)
    assert one_call.plan(solve=plain_solve).state == "busy"
    one_call.execute("UPDATE claim SET expires_epoch_s = expires_epoch_s + 86400")
    assert one_call.plan(solve=plain_solve).state == "committed"


@SQLITE_ONLY
def test_a_run_that_hangs_lets_its_claim_lapse(one_call, monkeypatch):
    def is_free():
        with one_call.database.read() as connection:
            return not claims.is_held(connection)

    monkeypatch.setattr(runner, "longest_run_s", lambda settings: 0)
    one_call.configure(lease_s=1)
    outcome = one_call.plan(solve=during_solve(lambda: wait_until(is_free, 10)))
    assert outcome.run.method == "lr"


@SQLITE_ONLY
def test_a_commit_whose_answer_is_lost_is_one_run(one_call, monkeypatch):
    write = one_call.database.write

    @contextmanager
    def losing_the_answer(**options):
        monkeypatch.undo()
        with write(**options) as connection:
            yield connection
        raise DatabaseUnavailable("The connection was lost.")

    solve = during_solve(lambda: monkeypatch.setattr(one_call.database, "write", losing_the_answer))
    assert one_call.plan(solve=solve).state == "committed"
    assert statuses(one_call) == ["committed"]
    audit(one_call)


@SQLITE_ONLY
def test_a_run_does_not_publish_into_a_newer_schema(one_call):
    upgrade = "UPDATE berthplan_version SET version_num = '9999'"
    with pytest.raises(SchemaError):
        one_call.plan(solve=during_solve(lambda: one_call.execute(upgrade)))
    assert (statuses(one_call), one_call.stays()) == (["interrupted"], {})


@pytest.mark.parametrize("backend", ["postgresql"])
def test_postgresql_itself_refuses_overlapping_commitments(one_call):
    one_call.call("B", eta=2)
    one_call.plan(solve=plain_solve)
    with (
        pytest.raises(DatabaseError, match="commitments_do_not_overlap"),
        one_call.database.write() as connection,
    ):
        connection.execute(sa.text("UPDATE commitments SET berth_at = '2026-03-02 08:00Z'"))
