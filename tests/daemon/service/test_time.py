"""Each day is planned once, whatever the clocks do."""

import threading
from datetime import UTC, date, datetime, timedelta
from itertools import pairwise

import pytest
import sqlalchemy as sa

from berthplan.daemon.cli import planning
from berthplan.daemon.cli import service as commands
from berthplan.daemon.errors import InputError
from berthplan.daemon.service import schedule
from berthplan.db import tables
from tests.daemon.service.audit import audit, daily_runs, statuses
from tests.daemon.service.processes import wait_until
from tests.daemon.service.simulation import SQLITE_ONLY, Simulation, alert_kinds, health
from tests.terminal import at

HOUR, DAY = timedelta(hours=1), timedelta(days=1)
YEAR_HOURS = 365 * 24


def committed_runs(terminal):
    query = sa.select(tables.runs).where(tables.runs.c.revision == 0).order_by("run_id")
    with terminal.database.read() as connection:
        return connection.execute(query).all()


def assert_no_hour_uncovered(runs):
    for one, following in pairwise(runs):
        assert following.planning_day == one.planning_day + DAY
        assert following.planned_at <= following.horizon_starts_at == one.day_ends_at


@SQLITE_ONLY
@pytest.mark.parametrize(
    ("zone", "day_start", "odd_lengths"),
    [
        # Each of these starts is skipped in spring; Amsterdam's is also repeated in autumn.
        ("Europe/Amsterdam", "02:30", {23, 25}),
        ("America/Santiago", "00:00", {23, 25}),
        ("Australia/Lord_Howe", "02:15", {23.5, 24.5}),
    ],
)
def test_a_year_has_one_run_a_day_and_no_hour_uncovered(terminal, zone, day_start, odd_lengths):
    # A long lead lets the ticks be few. They drift through every hour of the day.
    terminal.configure(timezone=zone, day_start=day_start, lead_minutes=1200, auto_replan=False)
    terminal.quay()
    for week in range(43):
        terminal.call(f"C{week}", eta=24 * 7 * week + week % 24, hours=30)
    daemon, new_year = Simulation(terminal), datetime(2026, 1, 1, tzinfo=terminal.settings.zone)
    # An open connection spares SQLite a checkpoint after each transaction.
    with terminal.database.connect() as idle:
        idle.exec_driver_sql("SELECT count(*) FROM runs").all()
        for hours in range(0, YEAR_HOURS + 19, 19):
            daemon.tick(new_year.astimezone(UTC) + hours * HOUR)

    runs = committed_runs(terminal)
    assert statuses(terminal) == ["committed"] * len(runs)
    assert sum(run.planning_day.year == 2026 for run in runs) == 365
    assert_no_hour_uncovered(runs)
    assert {(run.day_ends_at - run.day_starts_at) / HOUR for run in runs} == {24} | odd_lengths
    assert len(terminal.stays()) == 43
    audit(terminal)


@SQLITE_ONLY
@pytest.mark.parametrize(
    ("zone", "day_start", "change"),
    [
        ("Europe/Amsterdam", "02:30", "2026-03-29T01:00Z"),
        ("Europe/Amsterdam", "02:30", "2026-10-25T01:00Z"),
        ("America/Santiago", "00:00", "2026-09-06T04:00Z"),
        ("America/Santiago", "23:30", "2026-04-05T03:00Z"),
        ("Australia/Lord_Howe", "02:15", "2026-10-03T15:30Z"),
        ("Australia/Lord_Howe", "01:45", "2026-04-04T15:00Z"),
    ],
)
def test_a_day_start_in_the_gap_or_the_fold_is_planned_once(terminal, zone, day_start, change):
    terminal.configure(timezone=zone, day_start=day_start)
    daemon = Simulation(terminal)
    for quarter in range(-12, 13):
        daemon.tick(datetime.fromisoformat(change) + quarter * HOUR / 4)
    before, after = committed_runs(terminal)
    assert_no_hour_uncovered([before, after])
    assert after.day_starts_at - after.planned_at == HOUR


@SQLITE_ONLY
def test_a_first_start_in_the_lead_time_plans_today_and_then_tomorrow(terminal):
    terminal.configure(lead_minutes=300)
    terminal.quay()
    terminal.call("A", eta=21)
    Simulation(terminal).tick(20)
    assert daily_runs(terminal) == [date(2026, 3, 2), date(2026, 3, 3)]
    assert terminal.times() == {"A": (21, 31)}


def test_after_downtime_the_rest_of_today_is_planned_once_and_the_gap_is_told(one_call):
    one_call.call("B", eta=50)
    daemon = Simulation(one_call)
    for hours in (0, 100.5, 101):
        daemon.tick(hours)
    assert daily_runs(one_call) == [date(2026, 3, 2), date(2026, 3, 6)]
    assert statuses(one_call) == ["committed"] * 2
    assert one_call.times()["B"] == (101, 111)
    [alert] = one_call.rows("alerts")
    assert "from 2026-03-03 to 2026-03-05" in alert.message
    daemon.tick(119)
    assert not one_call.alerts()


@SQLITE_ONLY
def test_a_clock_set_back_over_the_day_start_plans_nothing_twice(one_call):
    daemon = Simulation(one_call)
    for hours in (0, 24.5, 22, 23.5, 25):
        daemon.tick(hours)
        assert not one_call.alerts()
    assert statuses(one_call) == ["committed"] * 2


def test_a_clock_that_jumped_ahead_is_told_and_rewind_undoes_it(one_call, cli, monkeypatch):
    terminal, daemon = one_call, Simulation(one_call)
    terminal.call("B", eta=14, hours=4)
    terminal.call("C", eta=30)
    daemon.tick(0)
    before = terminal.stays(), terminal.stays("tentative_plan")
    terminal.insert("release_requests", call_id="B")
    for hours in (5 * YEAR_HOURS, 5 * YEAR_HOURS + 96, 1):
        daemon.tick(hours)
    assert terminal.times()["C"][0] >= 5 * YEAR_HOURS
    assert alert_kinds(terminal) == {"planned_ahead"}
    assert "berthplan rewind" in health(terminal, 1).problems[0]

    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", terminal.url)
    monkeypatch.setattr(commands, "system_clock", lambda: at(1))
    assert "--yes` withdraws the 2 plans from 2031-03-01 to 2031-03-05" in cli("rewind").out
    assert statuses(terminal) == ["committed"] * 3
    assert cli("rewind", "--yes").code == 0
    assert statuses(terminal) == ["committed", "withdrawn", "withdrawn"]
    assert (terminal.stays(), terminal.stays("tentative_plan")) == before
    assert "nothing to withdraw" in cli("rewind", "--yes").out

    daemon.tick(1.1)
    assert terminal.releases()["B"][0] == "operator"
    daemon.tick(23)
    assert terminal.times() == {"A": (2, 12), "B": (14, 18), "C": (30, 40)}
    assert not terminal.alerts()
    assert health(terminal, 23).ok


@pytest.mark.parametrize("jump", [3650 * DAY, -3650 * DAY])
def test_ticks_go_on_when_the_wall_clock_jumps(monkeypatch, jump):
    class Jumped(datetime):
        @classmethod
        def now(cls, tz=None):
            return datetime.now(tz) + jump

    jobs, ticked = schedule.Schedule(), threading.Event()
    jobs.every(0.05, ticked.set)
    jobs.start()
    try:
        assert ticked.wait(20)
        for module in ("apscheduler.schedulers.base", schedule.__name__):
            monkeypatch.setattr(f"{module}.datetime", Jumped)
        for _ in range(3):
            ticked.clear()
            wait_until(lambda: jobs.follow_clock() or ticked.is_set(), 10)
    finally:
        jobs.close()


@SQLITE_ONLY
@pytest.mark.parametrize("hours", [2, 23.5], ids=["by day", "in the lead time"])
@pytest.mark.parametrize(
    "change",
    [
        {"day_start": "20:00"},
        {"day_start": "02:00"},
        {"timezone": "Pacific/Pago_Pago"},
        {"timezone": "Pacific/Kiritimati"},
        {"timezone": "Pacific/Pago_Pago", "day_start": "23:00"},
    ],
    ids=str,
)
def test_a_changed_day_start_or_zone_stops_no_revision(terminal, cli, monkeypatch, change, hours):
    terminal.quay()
    terminal.call("A", eta=hours + 3)
    for moment in (-24, 0, hours):
        Simulation(terminal).tick(moment)
    terminal.configure(**change)
    daemon = Simulation(terminal)
    daemon.tick(hours + 0.1)
    terminal.update("A", cancelled=True)
    daemon.tick(hours + 0.2)
    assert terminal.stays() == terminal.stays("tentative_plan") == {}
    assert health(terminal, hours + 0.2).ok

    for name, value in (change | {"database_url": terminal.url}).items():
        monkeypatch.setenv(f"BERTHPLAN_{name.upper()}", value)
    for module in (commands, planning):
        monkeypatch.setattr(module, "system_clock", lambda: at(hours + 0.3))
    assert cli("replan").code == 0
    assert "nothing to withdraw" in cli("rewind", "--yes").out

    runs = len(statuses(terminal))
    daemon.tick(hours + 0.4)
    assert len(statuses(terminal)) == runs
    for later in range(1, 72, 5):
        daemon.tick(hours + later)
        assert health(terminal, hours + later).ok
    assert not terminal.alerts()
    audit(terminal)


@SQLITE_ONLY
def test_a_run_is_never_dated_before_the_latest(one_call):
    one_call.plan(1)
    with pytest.raises(InputError, match="before the latest one"):
        one_call.replan(0.9, is_given=True)
    one_call.update("A", eta=5)
    Simulation(one_call).tick(0.9)
    assert [run.planned_at for run in one_call.rows("run_history")] == [at(1), at(1)]
    assert one_call.times() == {"A": (5, 15)}


@SQLITE_ONLY
@pytest.mark.parametrize("ahead", [20, 24], ids=["a revision of today", "tomorrow"])
def test_a_run_dated_ahead_holds_up_no_change_in_silence(one_call, cli, monkeypatch, ahead):
    daemon = Simulation(one_call)
    daemon.tick(0)
    one_call.replan(ahead)
    one_call.call("B", eta=14, hours=4)
    daemon.tick(1)
    assert alert_kinds(one_call) == {"planned_ahead"}
    assert "berthplan rewind" in health(one_call, 1).problems[0]

    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", one_call.url)
    monkeypatch.setattr(commands, "system_clock", lambda: at(1))
    assert cli("rewind", "--yes").code == 0
    daemon.tick(1.1)
    assert statuses(one_call) == ["committed", "withdrawn", "committed"]
    assert one_call.times() == {"A": (2, 12), "B": (14, 18)}
    assert not one_call.alerts()
