"""What the tick plans, revises and retries, and what health makes of it."""

from datetime import date

import pytest
import sqlalchemy as sa

from berthplan.daemon.cli import service as commands
from berthplan.daemon.runs import runner
from berthplan.daemon.service import ticker
from berthplan.db import claims
from berthplan.db.heartbeat import record_stop
from berthplan.db.schema import SchemaError
from tests.daemon.service.audit import daily_runs, statuses
from tests.daemon.service.simulation import SQLITE_ONLY, Simulation, alert_kinds, health
from tests.terminal import at

SECOND = 1 / 3600


def broken(*_, **__):
    raise ZeroDivisionError("a bug")


def test_the_next_day_is_planned_at_its_lead_time(one_call):
    daemon = Simulation(one_call)
    for hours, runs in ((0, 1), (22.99, 1), (23, 2), (24, 2)):
        daemon.tick(hours)
        assert statuses(one_call) == ["committed"] * runs


@SQLITE_ONLY
@pytest.mark.parametrize(("auto_replan", "berths_at"), [(True, 5), (False, 2)])
def test_a_broken_commitment_is_revised_at_the_next_tick(one_call, auto_replan, berths_at):
    one_call.configure(auto_replan=auto_replan)
    daemon = Simulation(one_call)
    daemon.tick(0)
    one_call.update("A", eta=5)
    for hours in (0.1, 0.2):
        daemon.tick(hours)
        assert one_call.times()["A"][0] == berths_at
    assert len(statuses(one_call)) == 1 + auto_replan


@SQLITE_ONLY
def test_change_after_change_is_revised_without_a_pause(one_call):
    daemon = Simulation(one_call)
    for eta in range(2, 12):
        one_call.update("A", eta=eta)
        daemon.tick(0)
        assert one_call.times()["A"][0] == eta


@SQLITE_ONLY
def test_what_is_merged_before_a_run_is_planned_by_it(terminal):
    terminal.quay()
    Simulation(terminal, before_run=lambda: terminal.call("A")).tick(0)
    assert terminal.times() == {"A": (0, 10)}


@SQLITE_ONLY
def test_two_daemons_that_see_one_change_make_one_revision(one_call):
    first = Simulation(one_call)
    first.tick(0)
    one_call.update("A", eta=5)
    Simulation(one_call, before_run=lambda: first.tick(1)).tick(1)
    assert statuses(one_call) == ["committed"] * 2


@SQLITE_ONLY
def test_revisions_that_settle_nothing_slow_down(one_call, monkeypatch):
    monkeypatch.setattr(runner, "why_publish", lambda *_: "never content")
    daemons = Simulation(one_call), Simulation(one_call)
    for tick in range(60):
        daemons[tick % 2].tick(10 * tick * SECOND)
    assert 3 <= len(statuses(one_call)) <= 18


def test_a_failed_run_is_recorded_and_retried_with_back_off(one_call, monkeypatch):
    daemon = Simulation(one_call)
    daemon.tick(0)
    one_call.call("B", eta=30)
    with monkeypatch.context() as patch:
        patch.setattr(runner, "store_plan", broken)
        for tick in range(16):
            daemon.tick(23 + 10 * tick * SECOND)
    failed = one_call.rows("run_history", "status = 'failed' ORDER BY run_id")
    assert [(run.planned_at - at(23)).seconds for run in failed] == [0, 10, 30, 70, 150]
    assert failed[0].error == "ZeroDivisionError('a bug')"
    assert one_call.times() == {"A": (2, 12)}
    assert len(one_call.rows("alert_log")) == 1
    assert "a bug" in health(one_call, 23.05).problems[0]

    daemon.tick(23.1)
    assert one_call.times()["B"] == (30, 40)
    assert not one_call.alerts()


@SQLITE_ONLY
def test_a_failed_revision_is_retried_even_if_its_cause_has_gone(one_call, monkeypatch):
    daemon = Simulation(one_call)
    daemon.tick(0)
    one_call.update("A", eta=5)
    with monkeypatch.context() as patch:
        patch.setattr(runner, "store_plan", broken)
        daemon.tick(0.1)
    one_call.update("A", eta=2)
    daemon.tick(0.2)
    assert health(one_call, 0.2).ok


@SQLITE_ONLY
def test_a_tick_that_fails_is_told_and_the_next_day_is_still_planned(one_call, monkeypatch):
    daemon = Simulation(one_call)
    daemon.tick(0)
    monkeypatch.setattr(ticker, "change_mark", broken)
    daemon.tick(1)
    assert "a bug" in health(one_call, 1).problems[0]
    daemon.tick(23)
    assert len(daily_runs(one_call)) == 2
    assert health(one_call, 23).ok


@SQLITE_ONLY
def test_a_tick_that_fails_resolves_no_other_alert(one_call, monkeypatch):
    daemon = Simulation(one_call)
    for hours in (0, 72, 72.1):
        daemon.tick(hours)
    [missed] = one_call.rows("alerts")
    with monkeypatch.context() as patch:
        patch.setattr(ticker, "latest_run", broken)
        daemon.tick(72.2)
    assert alert_kinds(one_call) == {"days_missed", "tick_failed"}
    daemon.tick(72.3)
    assert one_call.rows("alerts") == [missed]


@SQLITE_ONLY
def test_a_day_that_stays_unplanned_raises_an_alert(one_call):
    with one_call.database.write() as connection:
        claims.start_run(connection, date(2026, 3, 2), at(0), lease_s=3600)
    daemon = Simulation(one_call)
    for hours, kinds in ((0, set()), (0.2, set()), (0.3, {"plan_overdue"})):
        daemon.tick(hours)
        assert alert_kinds(one_call) == kinds
    alerts = one_call.rows("alerts")
    Simulation(one_call).tick(0.4)
    assert one_call.rows("alerts") == alerts


def test_a_schema_upgraded_under_the_daemon_ends_it(one_call):
    daemon = Simulation(one_call)
    daemon.tick(0)
    one_call.execute("UPDATE berthplan_version SET version_num = '9999'")
    with pytest.raises(SchemaError, match="newer than this program"):
        daemon.tick(23)
    assert len(statuses(one_call)) == 1


@SQLITE_ONLY
def test_an_idle_tick_is_a_fixed_number_of_statements_and_one_write(one_call):
    for number in range(30):
        one_call.call(f"B{number}", eta=30 + number)
    daemon, statements = Simulation(one_call), []
    daemon.tick(0)
    daemon.tick(0.09)
    sa.event.listen(
        one_call.database.engine, "before_cursor_execute", lambda *it: statements.append(it[2])
    )
    daemon.tick(0.1)
    changes = [text for text in statements if not text.startswith(("SELECT", "BEGIN"))]
    assert [text.split()[:2] for text in changes] == [["UPDATE", "daemon_state"]]
    assert len(statements) <= 8


def test_health_follows_the_ticks(one_call):
    assert health(one_call, 0).overdue
    Simulation(one_call).tick(0)
    assert health(one_call, 60 * SECOND).ok
    for hours in (90 * SECOND, -1):
        silent = health(one_call, hours)
        assert (silent.ticks_stopped, silent.last_tick_at, silent.ok) == (True, at(0), False)

    with one_call.database.write() as connection:
        run_id = claims.start_run(connection, date(2026, 3, 2), at(0), lease_s=60)
    assert health(one_call, 1).ok
    with one_call.database.write() as connection:
        claims.release(connection, run_id)
        record_stop(connection)
    assert health(one_call, 1).ok


@SQLITE_ONLY
@pytest.mark.parametrize(
    ("planned", "hours", "code", "words"),
    [
        ((), 1, 1, "2026-03-02 is overdue. Start the daemon"),
        ((0,), 1, 0, "OK: today is planned"),
        ((0,), 23.5, 0, "OK"),
        ((0,), 24, 1, "2026-03-03 is overdue"),
        ((0, 24), 12, 0, "OK"),
        ((24,), 23.5, 0, "OK"),
        ((24,), 12, 1, "berthplan rewind"),
        ((0, 48), 12, 1, "berthplan rewind"),
    ],
)
def test_status_with_no_daemon(one_call, cli, monkeypatch, planned, hours, code, words):
    for moment in planned:
        one_call.plan(moment)
    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", one_call.url)
    monkeypatch.setattr(commands, "system_clock", lambda: at(hours))
    result = cli("status")
    assert result.code == code
    assert words in result.out


@SQLITE_ONLY
def test_status_counts_the_vessels_only_where_commitments_are_live(one_call, cli, monkeypatch):
    one_call.quay("aux")
    one_call.call("B", berthed_at=0, berthed_quay="aux", berthed_from_m=10)
    one_call.call("C", cancelled=True)
    one_call.plan()
    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", one_call.url)
    monkeypatch.setattr(commands, "system_clock", lambda: at(1))
    assert "Vessels" not in cli("status").out
    monkeypatch.setenv("BERTHPLAN_COMMITMENTS", "live")
    assert "Vessels: 1 expected, 1 reported alongside.\n" in cli("status").out


def test_a_quiet_tick_reads_no_calls_yet_sees_every_kind_of_write(terminal, monkeypatch):
    terminal.quay()
    terminal.call("A")
    daemon, looks = Simulation(terminal), [1]
    monkeypatch.setattr(runner, "why_publish", lambda *_: looks.append(1))
    for _ in range(3):
        daemon.tick(0.5)
    assert len(looks) == 1

    rows = {
        "call_quays": ("call_id, quay", "'A', 'main'", "handling_hours"),
        "quay_cargoes": ("quay, cargo", "'main', 'ore'", "rate_tph"),
        "closures": ("quay, starts_at, ends_at", "'main', '2027-01-01', '2027-01-02'", "to_m"),
        "tides": ("at, height_m", "'2026-03-02', 1", "height_m"),
        "vessel_calls": ("call_id, vessel_name, loa_m, eta", "'B', 'b', 9, '2027-01-01'", "weight"),
        "quays": ("name, length_m", "'aux', 100", "depth_m"),
    }
    writes = ["INSERT INTO release_requests (call_id) VALUES ('A')"]
    for table, (columns, values, number) in rows.items():
        writes += [
            f"INSERT INTO {table} ({columns}) VALUES ({values})",
            f"UPDATE {table} SET {number} = 5",
            f"DELETE FROM {table}",
        ]
    for count, write in enumerate(writes, 2):
        terminal.execute(write)
        daemon.tick(0.5)
        assert len(looks) == count, write


@SQLITE_ONLY
def test_a_quiet_tick_sees_an_overstay_begin(terminal):
    terminal.quay()
    terminal.call("A", berthed_at=0, berthed_from_m=10)
    daemon = Simulation(terminal)
    for hours in (0, 10.25 - 2 * SECOND, 10.25 - SECOND):
        daemon.tick(hours)
    assert alert_kinds(terminal) == set()
    daemon.tick(10.25)
    assert alert_kinds(terminal) == {"overstay"}
