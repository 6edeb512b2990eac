"""Demurrage, despatch and stock."""

from datetime import UTC, datetime, timedelta

import pytest

from berthplan.daemon.planning.laytime import laytime_of
from berthplan.db.facts import read_calls, read_landings, read_stocks
from tests.terminal import SQLITE_ONLY, at

TERMS = "nor_at turn_hours tonnes laytime_tpd laytime_ends_at demurrage_per_day despatch_per_day"
# Worked sums from charterers' manuals and examinations: the terms, when work ends, and the amount.
SUMS = [
    (("2026-01-01 00:00", 3, 48000, 96000, None, 15000, 7500), "2026-01-01 17:00", 1250),
    (("2026-01-01 00:00", 0, 28000, 4000, None, 12000, 6000), "2026-01-13 00:00", 60000),
    (
        ("2026-03-02 08:00", 6, 150000, None, "2026-03-07 13:00", 20000, 10000),
        "2026-03-07 20:00",
        5833.33,
    ),
    (
        ("2026-03-02 08:00", 6, None, None, "2026-03-08 21:30", 20000, 10000),
        "2026-03-07 20:00",
        -10625,
    ),
    (
        ("2026-03-04 10:00", 6, None, None, "2026-03-06 00:00", 24000, 12000),
        "2026-03-06 10:00",
        10000,
    ),
    (("2026-03-06 00:00", 6, 100000, 35000, None, 20000, 10000), "2026-03-07 06:00", -18571.43),
    (
        ("2021-09-20 09:00", 6, 72000, None, "2021-09-28 09:00", 22000, 11000),
        "2021-09-30 15:00",
        49500,
    ),
]


def instant(value):
    return datetime.fromisoformat(value).replace(tzinfo=UTC) if isinstance(value, str) else value


def amounts(terminal):
    return {row.call_id: row.amount for row in terminal.rows("demurrage")}


def test_the_view_and_the_planner_get_worked_sums_to_the_cent(terminal):
    for number, (terms, work_ends_at, _) in enumerate(SUMS):
        values = dict(zip(TERMS.split(), map(instant, terms), strict=True))
        terminal.call(
            str(number), eta=values["nor_at"], departed_at=instant(work_ends_at), **values
        )
    assert amounts(terminal) == {str(number): row[2] for number, row in enumerate(SUMS)}
    for row in terminal.rows("demurrage"):
        with terminal.database.read() as connection:
            laytime = laytime_of(read_calls(connection, [row.call_id])[0])
        assert round(laytime.amount(row.work_ends_at), 2) == row.amount
        assert abs(laytime.ends_at - row.laytime_ends_at) < timedelta(seconds=1)


def test_a_vessel_with_laytime_in_hand_waits_for_one_without(terminal):
    terminal.quay()
    terminal.call(
        "IN_HAND", weight=2, demurrage_per_day=48_000, despatch_per_day=240, laytime_hours=45
    )
    terminal.call("RUNNING", demurrage_per_day=24_000, laytime_hours=4, turn_hours=2, nor_at=-1)
    terminal.plan()
    assert terminal.times() == {"RUNNING": (0, 10), "IN_HAND": (11, 21)}
    assert amounts(terminal) == {"RUNNING": 5000, "IN_HAND": -240}
    month = terminal.rows("monthly_figures")[0]
    assert (month.demurrage, month.despatch) == (5000, 240)


@SQLITE_ONLY
def test_demurrage_enters_the_objective_at_the_minute_when_laytime_ends(terminal):
    terminal.quay()
    terminal.call("A", demurrage_per_day=24_000, laytime_hours=7.25)
    run = terminal.plan().run
    # It is not parked, and costs 11 hours of weight and 2,750 of demurrage at 100 to the unit.
    assert terminal.times() == {"A": (0, 10)}
    assert run.objective == pytest.approx(11 + 27.5)


@SQLITE_ONLY
@pytest.mark.parametrize(("waited", "first"), [(0, "TERMS"), (100, "NONE")])
def test_a_vessel_with_no_terms_is_not_starved(terminal, waited, first):
    terminal.quay()
    terminal.call("TERMS", demurrage_per_day=30_000, laytime_ends_at=0)
    terminal.call("NONE", eta=-waited)
    terminal.plan()
    assert terminal.times()[first] == (0, 10)


@pytest.mark.parametrize(
    "terms",
    [
        {"demurrage_per_day": 100},
        {"demurrage_per_day": 100, "laytime_tpd": 5},
        {"demurrage_per_day": 100, "despatch_per_day": 101, "laytime_hours": 5},
        {"demurrage_per_day": 100, "laytime_hours": 1e14},
    ],
)
def test_terms_that_make_no_sense_are_left_out_and_the_vessel_planned(terminal, terms):
    terminal.quay()
    terminal.call("A", **terms)
    terminal.plan()
    assert (terminal.times(), amounts(terminal)) == ({"A": (0, 10)}, {})
    assert terminal.alerts() == {("terms_ignored", "A")}


def count(terminal, tonnes, counted_at=0, **values):
    """Coal is used at 1,000 t an hour, and must not fall below 10,000 t."""
    values |= {"use_tpd": 24_000, "minimum_tonnes": 10_000}
    terminal.insert("stocks", cargo="Coal", tonnes=tonnes, counted_at=counted_at, **values)


@SQLITE_ONLY
@pytest.mark.parametrize(("tonnes", "first"), [(15_000, "COAL"), (21_000, "DEAR")])
def test_a_cargo_that_would_run_short_goes_first(terminal, tonnes, first):
    terminal.quay()
    count(terminal, tonnes)
    terminal.call("DEAR", demurrage_per_day=40_000, laytime_ends_at=0)
    terminal.call("COAL", cargo="coal", tonnes=200_000)
    terminal.plan()
    assert terminal.times()[first] == (0, 10)
    assert terminal.alerts() == set()


@SQLITE_ONLY
def test_only_the_first_vessel_of_a_cargo_bears_the_need_that_it_meets(terminal):
    terminal.quay()
    count(terminal, 10_000)
    terminal.call("DEAR", weight=50)
    terminal.call("COAL_1", eta=-2, cargo="coal", tonnes=200_000)
    terminal.call("COAL_2", eta=-1, cargo="coal", tonnes=200_000)
    terminal.plan()
    assert terminal.times() == {"COAL_1": (0, 10), "DEAR": (11, 21), "COAL_2": (22, 32)}


@SQLITE_ONLY
def test_a_cargo_that_is_fixed_too_late_does_not_meet_the_need(terminal, revise):
    terminal.quay()
    count(terminal, 16_000)
    terminal.call("LATE", eta=23, cargo="coal", tonnes=200_000)
    terminal.plan()
    terminal.call("DEAR", eta=1, weight=3)
    terminal.call("SMALL", eta=1, cargo="coal", tonnes=40_000)
    assert revise(1)["SMALL"] == (1, 11)


@SQLITE_ONLY
def test_the_need_goes_to_the_vessel_that_can_berth_first(terminal):
    terminal.quay()
    terminal.quay("shut")
    terminal.close(-1, 48, quay="shut")
    count(terminal, 16_000)
    terminal.call("SHUT_OUT", eta=-1, cargo="coal", tonnes=200_000, quays={"shut": None})
    terminal.call("DEAR", weight=3)
    terminal.call("FREE", cargo="coal", tonnes=200_000)
    terminal.plan()
    assert terminal.times()["FREE"] == (0, 10)


@SQLITE_ONLY
def test_nothing_is_landed_during_a_stoppage_and_the_later_count_holds(terminal):
    terminal.quay()
    count(terminal, 16_000)
    terminal.insert("stocks", cargo="coal", tonnes=0, counted_at=-9, use_tpd=1)
    terminal.close(-1, 24, kind="no_work")
    terminal.call("A", cargo="coal", tonnes=500_000, berthed_at=0, berthed_from_m=10)
    terminal.plan()
    assert [tuple(row)[2:] for row in terminal.rows("stock_outlook")] == [(-8000, at(24), at(6))]


@pytest.mark.parametrize("times", [{"eta": 24}, {"arrived_at": 24 * 18}])
def test_laytime_starts_by_the_berthing_whatever_the_other_times_say(terminal, times):
    terminal.quay()
    terms = {"demurrage_per_day": 24_000, "despatch_per_day": 12_000, "laytime_hours": 5}
    terminal.call("A", berthed_at=0, berthed_from_m=10, **terms, **times)
    terminal.plan()
    with terminal.database.read() as connection:
        laytime = laytime_of(read_calls(connection, ["A"])[0])
    assert (amounts(terminal), laytime.ends_at) == ({"A": 5000}, at(5))


def test_the_outlook_runs_past_the_horizon_and_names_the_vessel_that_would_help(terminal):
    terminal.quay()
    count(terminal, 120_000)
    terminal.call("FAR", eta=130, cargo="coal", tonnes=200_000)
    terminal.plan()
    [outlook] = terminal.rows("stock_outlook")
    assert tuple(outlook) == ("Coal", 5, -10_000, at(130), at(110))
    [alert] = terminal.rows("alerts")
    assert alert.kind == "stock_runs_low"
    assert "2026-03-06 20:00. MV FAR (FAR) would help" in alert.message


def test_what_was_landed_since_a_count_is_remembered_and_an_old_count_alerts(terminal, revise):
    terminal.quay()
    count(terminal, 100_000, counted_at=5)
    terminal.call("HALF_COUNTED", cargo="coal", tonnes=400_000)
    terminal.plan()
    terminal.plan(24 * 9)
    terminal.call("UNSEEN", eta=30, berthed_at=30, departed_at=40, cargo="coal", tonnes=175_000)
    terminal.replan(24 * 9)
    terminal.plan(24 * 10)
    assert terminal.rows("stock_outlook")[0].days_of_cover == 10
    assert terminal.alerts() == {("stock_count_stale", None)}
    terminal.execute("UPDATE stocks SET tonnes = 124000")
    revise(24 * 10)
    assert terminal.rows("stock_outlook")[0].days_of_cover == 11


@SQLITE_ONLY
def test_choices_are_explained_in_money(terminal, cli, monkeypatch):
    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", terminal.url)
    monkeypatch.setenv("BERTHPLAN_CURRENCY", "EUR")
    terminal.quay()
    terminal.call("DEAR", demurrage_per_day=24_000, laytime_ends_at=0)
    terminal.call("CHEAP", demurrage_per_day=12_000, laytime_ends_at=15)
    terminal.plan()
    out = cli("explain", "CHEAP").out
    assert "an estimated 3,000 EUR of demurrage" in out
    assert "would save it 4,100 and cost the others 12,100 (EUR)" in out
    out = cli("replan", "--at", "2026-03-02T07:00", "--dry-run", "--handling", "DEAR=12").out
    assert "In money: +3,400 EUR, of which +3,000 is demurrage" in out


def test_only_a_ship_that_berthed_is_read_as_having_landed_its_cargo(terminal):
    terminal.quay(length_m=900)
    count(terminal, 500_000)
    coal = {"cargo": "coal", "tonnes": 1000}
    for call_id in ("COMMITTED", "CANCELLED", "CUT_SHORT"):
        terminal.call(call_id, **coal)
    terminal.plan()
    terminal.update("CANCELLED", cancelled=True)
    terminal.update("CUT_SHORT", cancelled=True, berthed_at=0)
    terminal.call("REPORTED", berthed_at=1, departed_at=2, **coal)
    terminal.call("LEFT_THE_ANCHORAGE", departed_at=2, **coal)
    terminal.call("CANCELLED_AND_LEFT", cancelled=True, departed_at=2, **coal)
    with terminal.database.read() as connection:
        landings = read_landings(connection, read_stocks(connection))
    assert [landing.call_id for landing in landings] == ["COMMITTED", "CUT_SHORT", "REPORTED"]
