"""The rolling rule, on cases to work out by hand. Gaps are 20 m and 1 h, as by default."""

import json
from datetime import UTC, date, datetime

import pytest

from berthplan.daemon.errors import InputError
from berthplan.daemon.planning.days import day_due, day_holding, planning_day
from berthplan.daemon.settings import Settings
from tests.terminal import at

sqlite_only = pytest.mark.parametrize("backend", ["sqlite"])


def test_commits_the_first_day_and_carries_the_rest(terminal):
    terminal.quay()
    terminal.call("A", eta=2, hours=30)
    terminal.call("B", eta=20, hours=30)
    terminal.call("LATER", eta=72)
    terminal.plan()

    assert terminal.stays() == {"A": ("main", 10, 2, 32)}
    assert terminal.stays("tentative_plan") == {"B": ("main", 10, 33, 63)}
    assert {row[:7] for row in terminal.rows("carry_over")} == {
        ("A", "MV A", "alongside", "main", 10, 210, 8),
        ("B", "MV B", "waiting", None, None, None, None),
    }
    assert terminal.rows("tentative_plan")[0].wait_hours == 13

    terminal.plan(24)
    assert terminal.times() == {"A": (2, 32), "B": (33, 63)}
    assert terminal.times("tentative_plan") == {"LATER": (72, 82)}
    assert terminal.releases() == {}


def test_the_arrival_rule_commits_a_vessel_that_starts_tomorrow(terminal):
    terminal.configure(commit_rule="arrival")
    terminal.quay()
    terminal.call("A", eta=2, hours=30)
    terminal.call("B", eta=20, hours=30)
    terminal.call("C", eta=24, hours=50)
    terminal.plan()
    assert terminal.times() == {"A": (2, 32), "B": (33, 63)}
    assert terminal.times("tentative_plan") == {"C": (64, 114)}
    assert terminal.rows("carry_over", "call_id = 'B'")[0].remaining_hours == 30


def test_a_day_is_one_run_and_an_earlier_day_is_refused(terminal):
    assert terminal.plan(24).state == "committed"
    assert terminal.plan(30).state == "already_planned"
    with pytest.raises(InputError, match="2026-03-02 is before the latest planned day, 2026-03-03"):
        terminal.plan(0)
    (run,) = terminal.rows("run_history")
    assert (run.status, run.objective, run.lower_bound, run.gap) == ("committed", 0, 0, 0)


@sqlite_only
def test_a_late_run_starts_at_the_next_period_and_takes_calls_however_old(terminal):
    terminal.quay()
    terminal.call("OLD", eta=-9000)
    terminal.plan(3.5)
    assert terminal.times() == {"OLD": (4, 14)}
    assert terminal.alerts() == {("stale_calls", None), ("stale_calls", "OLD")}


@sqlite_only
def test_a_changed_day_start_leaves_no_hour_uncommitted(terminal):
    terminal.quay()
    terminal.call("A", eta=26)
    terminal.plan()
    terminal.configure(day_start="18:00")
    assert terminal.why_revise(13)
    terminal.replan(13)
    assert terminal.times() == {"A": (26, 36)}


@sqlite_only
def test_a_cheaper_plan_does_not_move_a_commitment(terminal):
    terminal.quay()
    terminal.call("CHEAP", eta=10)
    terminal.plan()
    terminal.call("DEAR", eta=10, weight=1000)
    terminal.replan(1)
    assert terminal.times() == {"CHEAP": (10, 20), "DEAR": (21, 31)}


@sqlite_only
def test_a_short_stay_fits_before_a_commitment(terminal):
    terminal.quay()
    terminal.call("A", eta=10)
    terminal.plan()
    terminal.call("FITS", eta=1, hours=8)
    terminal.replan(1)
    assert terminal.times()["FITS"] == (1, 9)


@sqlite_only
def test_gaps_lie_outside_the_hull_and_the_handling_time(terminal):
    terminal.quay(length_m=449)
    terminal.call("A", loa_m=195.5, hours=10.25, weight=3)
    terminal.call("B", loa_m=200, hours=20, weight=6)
    terminal.call("C", loa_m=200, hours=40)
    terminal.plan()
    rows = {row.call_id: row for row in terminal.rows("committed_plan")}
    assert {rows["A"].from_m, rows["B"].from_m} == {10, 230}
    assert rows["A"].to_m - rows["A"].from_m == 195.5
    assert terminal.times() == {"A": (0, 10.25), "B": (0, 20), "C": (12, 52)}


def test_handling_time_is_the_first_known(terminal):
    terminal.quay(length_m=1000, rate_tph=1000, default_handling_hours=2)
    terminal.call("BY_QUAY", hours=5, tonnes=7000, quays={"main": 3})
    terminal.call("BY_CALL", hours=5, tonnes=7000, quays={"main": None})
    terminal.call("BY_RATE", hours=None, tonnes=7000)
    terminal.call("DEFAULT", hours=None)
    terminal.plan()
    ends = {call_id: end for call_id, (_, end) in terminal.times().items()}
    assert ends == {"BY_QUAY": 3, "BY_CALL": 5, "BY_RATE": 7, "DEFAULT": 2}


def test_bad_calls_are_listed_and_the_others_planned(terminal):
    terminal.quay()
    terminal.call("GOOD")
    terminal.call("LONG", loa_m=900)
    terminal.call("NO_ROOM_FOR_GAPS", loa_m=230)
    terminal.call("NO_TIME", hours=None)
    terminal.call("ABSURD", hours=1e12)
    terminal.call("ANCIENT", eta=datetime(1026, 3, 2, tzinfo=UTC))
    terminal.plan()
    reasons = terminal.unplanned()
    assert terminal.times() == {"GOOD": (0, 10)}
    assert "240 m long and the vessel 900 m" in reasons["LONG"]
    assert "needs 250 m with its gaps" in reasons["NO_ROOM_FOR_GAPS"]
    assert "no handling time" in reasons["NO_TIME"]
    assert "past the limit" in reasons["ABSURD"]
    assert "not a time between 1900 and 2200" in reasons["ANCIENT"]
    assert terminal.alerts() == {("unplanned_call", call_id) for call_id in reasons}

    terminal.update("LONG", loa_m=90)
    terminal.replan(1)
    assert "LONG" in terminal.times()
    assert ("unplanned_call", "LONG") not in terminal.alerts()


@sqlite_only
def test_sqlite_times_may_be_any_iso_8601_text(terminal):
    terminal.quay(length_m=2000)
    spellings = ["2026-03-02 08:00", "2026-03-02T16:00+08:00", "20260302T080000Z", "next Tuesday"]
    for number, eta in enumerate(spellings):
        terminal.execute(
            "INSERT INTO vessel_calls (call_id, vessel_name, loa_m, handling_hours, eta) "
            f"VALUES ({number}, 'x', 100, 1, '{eta.replace(':', chr(92) + ':')}')"
        )
    terminal.plan()
    assert terminal.times() == {"0": (2, 3), "1": (2, 3), "2": (2, 3)}
    assert "eta 'next Tuesday' is not an ISO 8601 time" in terminal.unplanned()["3"]


@sqlite_only
def test_an_unreadable_value_keeps_a_commitment_and_alerts(terminal):
    terminal.quay()
    terminal.call("A", eta=5)
    terminal.plan()
    terminal.execute("UPDATE vessel_calls SET eta = 'soon'")
    terminal.execute(
        "INSERT INTO closures (quay, starts_at, ends_at) VALUES ('main', '1/3', '2/3')"
    )
    terminal.replan(1)
    assert terminal.times() == {"A": (5, 15)}
    assert terminal.alerts() == {("unreadable_call", "A"), ("unreadable_row", None)}


def test_local_columns_show_the_terminals_clock(terminal):
    terminal.configure(timezone="Asia/Shanghai")
    terminal.quay()
    terminal.call("A", eta=2, vessel_name="远航一号 🚢")
    terminal.plan()
    (row,) = terminal.rows("committed_plan")
    assert (row.vessel_name, str(row.berth_at_local)) == ("远航一号 🚢", "2026-03-02 16:00:00")


@pytest.mark.parametrize(("ageing_hours", "first"), [(72, "OLD"), (0, "NEW")])
@sqlite_only
def test_weight_grows_with_the_wait(terminal, ageing_hours, first):
    # After 144 h, a weight of 1 has become 3, and beats 2.5.
    terminal.configure(ageing_hours=ageing_hours)
    terminal.quay()
    terminal.call("OLD", eta=-144)
    terminal.call("NEW", weight=2.5)
    terminal.plan()
    assert terminal.times()[first] == (0, 10)
    expected = 3 * 11 + 2.5 * 22 if ageing_hours else 2.5 * 11 + 22
    assert terminal.rows("run_history")[0].objective == pytest.approx(expected)


@pytest.mark.parametrize(("low", "high"), [(0.001, 0.00101), (1250.25, 1251.5), (4e9, 4.1e9)])
@sqlite_only
def test_weights_may_be_fractional_or_large(terminal, low, high):
    terminal.quay()
    terminal.call("A", weight=low)
    terminal.call("B", weight=high)
    terminal.plan()
    assert terminal.times() == {"B": (0, 10), "A": (11, 21)}
    assert terminal.rows("run_history")[0].objective == pytest.approx(11 * high + 22 * low, 1e-3)


def test_equally_cheap_plans_keep_yesterdays_places(terminal):
    terminal.quay("a", 700)
    terminal.quay("b", 700)
    terminal.call("X", eta=50, pinned_quay="b", pinned_from_m=330)
    terminal.plan()
    terminal.update("X", pinned_quay=None, pinned_from_m=None)
    terminal.call("NEW", eta=49)
    terminal.plan(24)
    assert terminal.stays("tentative_plan")["X"] == ("b", 330, 50, 60)


def test_a_run_keeps_its_solver_input(terminal):
    terminal.quay()
    terminal.call("A", eta=2.5)
    terminal.plan()
    problem = json.loads(terminal.rows("run_inputs")[0].problem)
    assert problem["vessels"] == [
        {"id": "A", "arrival": 3, "length": 22, "weight": 1, "handling": {"main": 11}}
    ]


@pytest.mark.parametrize(
    ("zone", "day_start", "day", "hours"),
    [
        ("Europe/Amsterdam", "06:00", date(2026, 3, 28), 23),
        ("Europe/Amsterdam", "06:00", date(2026, 10, 24), 25),
        ("Europe/Amsterdam", "02:30", date(2026, 3, 29), 23),
        ("Europe/Amsterdam", "02:30", date(2026, 10, 25), 25),
        ("Australia/Lord_Howe", "06:00", date(2026, 4, 4), 24.5),
    ],
)
def test_a_day_follows_the_clock_change(zone, day_start, day, hours):
    settings = Settings(timezone=zone, day_start=day_start)
    found = planning_day(day, settings)
    assert (found.ends_at - found.starts_at).total_seconds() == hours * 3600
    assert day_holding(found.starts_at, settings) == found
    assert day_holding(found.ends_at, settings).starts_at == found.ends_at


def test_a_day_is_due_from_its_lead_time():
    assert day_due(at(22.99), Settings()).date == date(2026, 3, 2)
    assert day_due(at(23), Settings()).date == date(2026, 3, 3)
