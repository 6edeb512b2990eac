"""`quote`, and dry runs that reach past the horizon."""

import json
import re

import pytest

from tests.terminal import at

DAY = 24
NOW = "--at", "2026-03-02T07:00"


@pytest.fixture
def backend():
    return "sqlite"


@pytest.fixture
def quote(command):
    def run(question, first="2026-03-04", last="2026-03-09"):
        result = command("quote", *question.split(), "--from", first, "--to", last, *NOW, "--json")
        assert result.code == 0, result.err
        return {day["at"][5:10]: day for day in json.loads(result.out)}

    return run


@pytest.fixture
def busy_day(terminal):
    """Three ships are sure to wait for the one berth on 6 March, and one more is due in April."""
    terminal.quay()
    for name in "ABC":
        terminal.call(name, 0, 7, arrived_at=0, ready_at=4 * DAY, weight=2)
    terminal.call("last", 35 * DAY)
    return terminal


def test_a_closure_costs_what_it_makes_the_ships_wait(busy_day, quote):
    days = quote("closure hours=24 quay=main")
    assert days["03-06"]["at"] == "2026-03-06T06:00:00+00:00"
    assert days["03-06"]["cost"] == pytest.approx(3 * 24 * 2 * 100, rel=0.02)
    assert {ship["call_id"] for ship in days["03-06"]["ships"]} == set("ABC")
    assert days["03-04"]["cost"] == days["03-09"]["cost"] == 0
    assert all(day["cost_low"] <= day["cost"] <= day["cost_high"] for day in days.values())
    assert days == quote("closure hours=24 quay=main")
    assert busy_day.rows("closures") == busy_day.rows("outlook") == busy_day.rows("edits") == []


@pytest.mark.parametrize("kind", ["no_work", "no_movement", "no_work unloaders_out=1"])
def test_every_kind_of_closure_is_priced(busy_day, quote, kind):
    days = quote(f"closure hours=24 kind={kind}", "2026-03-05", "2026-03-06")
    assert days["03-06"]["cost"] == pytest.approx(3 * 24 * 2 * 100, rel=0.03)
    assert days["03-05"]["cost"] == 0


def test_a_ship_costs_its_own_time_and_what_it_does_to_the_others(busy_day, quote):
    days = quote("call loa_m=200 handling_hours=20 weight=30 vessel_name=Extra", last="2026-03-20")
    assert days["03-20"]["cost"] == pytest.approx(20.5 * 30 * 100, rel=0.03)
    assert [ship["call_id"] for ship in days["03-20"]["ships"]] == ["new"]
    assert days["03-06"]["cost"] > days["03-20"]["cost"] + 2000
    assert sum(ship["cost"] for ship in days["03-06"]["ships"]) == pytest.approx(
        days["03-06"]["cost"], abs=1
    )


def test_stocks_bear_a_long_closure_and_gain_by_another_ship(capes, quote):
    (day,) = quote("closure hours=336 quay=main", "2026-03-10", "2026-03-10").values()
    assert day["stocks"][0]["cargo"] == "ore"
    assert day["cost"] > day["stocks"][0]["cost"] > 10 * 1_000_000
    capes.execute("UPDATE stocks SET use_tpd = 100000")
    (day,) = quote("call loa_m=290 cargo=ore tonnes=160000", "2026-03-05", "2026-03-05").values()
    assert day["stocks"][0]["cost"] < day["cost"] < 0


def test_a_day_is_not_free_because_no_ship_is_known_or_one_is_alongside(terminal, quote, command):
    terminal.quay()
    terminal.call("A", hours=40)
    terminal.call("B", 5 * DAY)
    terminal.plan()
    days = quote("closure hours=24 quay=main", "2026-03-03", "2026-03-20")
    assert days["03-03"]["doubt"] == "MV A (A) would still be alongside."
    assert days["03-03"]["cost"] > 2000
    assert days["03-20"]["doubt"] == "The line-up runs out after 2026-03-07 06:00."
    out = command("quote", "closure", "hours=24", "--to", "2026-03-20", *NOW).out
    assert re.search(r"2026-03-20 06:00 +not known", out)
    assert re.search(r"cheapest day starts at 2026-03-0[45] ", out)


def test_days_start_by_the_terminals_clock(terminal, quote):
    terminal.configure(timezone="Europe/Berlin")
    terminal.quay()
    days = quote("closure hours=2", "2026-03-28", "2026-03-29")
    assert [day["at"][11:] for day in days.values()] == ["06:00:00+01:00", "06:00:00+02:00"]


@pytest.mark.parametrize(
    ("question", "cause"),
    [
        ("closure quay=main", "such as hours=24"),
        ("closure hours=soon", "hours: 'soon' is not a number"),
        ("closure hours=nan", "more than 0"),
        ("closure hours=1e9", "at most 8,760"),
        ("closure hours=2 quay=north", "no quay 'north'"),
        ("closure hours=2 kind=repair", "kind"),
        ("closure hours=2 starts_at=now", "each day of the quote sets it"),
        ("closure hours=2 24", "as FIELD=VALUE"),
        ("closure hours=2 --to 2026-04-14", "past the outlook, which ends at 2026-04-13 07:00"),
        ("closure hours=2 --from 9999-12-31", "past the outlook"),
        ("closure hours=2 --from 0001-01-01", "has begun"),
        ("closure hours=2 --from 2026-03-02", "The first day to price is 2026-03-03"),
        ("closure hours=2 --from 2026-03-09 --to 2026-03-08", "is before the first"),
        ("closure hours=2 --from tomorrow", "--from: 'tomorrow' is not a date"),
        ("call tonnes=5000", "such as loa_m=290"),
        ("call loa_m=200 tones=5", "Do you mean tonnes?"),
        ("call loa_m=200", "no handling time is known"),
        ("call loa_m=300 handling_hours=5", "it is 240 m long"),
        ("call loa_m=200 handling_hours=5 call_id=A", "already"),
        ("call loa_m=200 tonnes=9 tonnes_left=0", "tonnes_left"),
        ("call loa_m=200 handling_hours=5 on_hold=yes", "on_hold cannot be given"),
        ("call loa_m=200 handling_hours=5 demurrage_per_day=9000", "laytime"),
    ],
)
def test_a_bad_question_gets_its_cause(busy_day, command, question, cause):
    result = command("quote", *question.split(), *NOW)
    assert (result.code, result.out) == (2, "")
    assert cause in result.err


def dry_run(command, *options):
    return command("replan", "--dry-run", *NOW, *options).out


def test_a_dry_run_counts_the_ships_and_the_shortage_past_the_horizon(capes, command):
    capes.plan()
    out = dry_run(command, "--close", "main,2026-03-10T00:00,2026-03-24T00:00")
    whole, ships = re.search(r"money: \+([\d,]+) USD.* includes \+([\d,]+) USD", out).groups()
    assert int(whole.replace(",", "")) > 15_000_000 + int(ships.replace(",", "")) > 17_000_000
    assert "ore is below its minimum of 200,000 t from 2026-03-15 06:00" in out
    # A ship that is put off into another's time delays that one.
    assert "expected for ships past the horizon" in dry_run(command, "--eta", "C1=2026-03-12T08:00")


@pytest.mark.parametrize(
    ("days", "change", "cause"),
    [
        (42, "--close main,2026-05-01,2026-05-09", "past 2026-04-13 07:00, and nothing later"),
        (42, "--close main,2026-04-12,2026-04-13", "The line-up runs out after 2026-03-30"),
        (0, "--close main,2026-03-10,2026-03-24", "past 2026-03-05 07:00, and nothing later"),
        (0, "--cancel C9", "past 2026-03-05 07:00, and nothing later"),
    ],
)
def test_a_change_beyond_what_was_looked_at_is_never_free(capes, command, days, change, cause):
    capes.configure(outlook_days=days)
    capes.execute("DELETE FROM stocks")
    capes.plan()
    out = dry_run(command, *change.split())
    assert cause in out
    assert "Its cost is not known" in out
    assert "+0" not in out


def test_a_dry_run_names_the_later_ships_that_would_lose_their_place(capes, command):
    capes.plan()
    out = dry_run(command, "--close", f"main,2026-03-26T00:00,{at(900 * DAY):%Y-%m-%d}")
    assert re.search(r"MV C12 \(C12\).* would have no place", out)


@pytest.fixture
def one_cargo(terminal):
    """The ore lasts for 11 days, and its only ship is due on the eighth."""
    terminal.quay()
    count = {"tonnes": 130_000, "use_tpd": 10_000, "minimum_tonnes": 20_000}
    terminal.insert("stocks", cargo="ore", counted_at=at(0), **count)
    terminal.call("ore", 0, 30, arrived_at=0, ready_at=8 * DAY, cargo="ore", tonnes=150_000)
    for day in range(10, 30, 2):
        terminal.call(f"S{day}", day * DAY, 2)
    terminal.plan()
    return terminal


def money_in(out):
    return int(re.search(r"In money: (\S+) USD", out)[1].replace(",", ""))


@pytest.mark.parametrize("kind", ["closed", "no_work"])
def test_holding_up_the_last_cargo_costs_its_shortage(one_cargo, quote, command, kind):
    (day,) = quote(f"closure hours=168 kind={kind}", "2026-03-09", "2026-03-09").values()
    assert day["stocks"][0]["cost"] == pytest.approx(3_250_000, rel=0.08)
    out = dry_run(command, "--close", f"main,2026-03-09T06:00,2026-03-16T06:00,{kind}")
    assert money_in(out) == pytest.approx(day["cost"], rel=0.08)


def test_a_lost_cargo_costs_the_days_that_it_would_have_covered(one_cargo, command):
    assert money_in(dry_run(command, "--cancel", "ore")) == pytest.approx(15_000_000, rel=0.01)


def test_one_ship_booked_far_ahead_does_not_lengthen_the_line_up(one_cargo, quote):
    for day in (40, 180):
        one_cargo.call(f"far{day}", day * DAY)
    (day,) = quote("closure hours=24", "2026-04-05", "2026-04-05").values()
    assert day["doubt"] == "The line-up runs out after 2026-03-30 06:00."


def test_a_ship_that_is_put_past_the_horizon_is_still_taken_as_told(terminal, command):
    terminal.quay()
    terminal.call("A", 48, demurrage_per_day=48_000, laytime_hours=11)
    terminal.call("B", 30 * DAY)
    terminal.plan()
    assert money_in(dry_run(command, "--eta", "A=2026-03-05T12:00")) == 30 * 100


def test_days_that_cost_about_the_same_are_named(busy_day, command):
    out = command("quote", "closure", "hours=2", "--to", "2026-03-05", *NOW).out
    assert "About as cheap: 2026-03-04 and 2026-03-05." in out
