"""The outlook as an operator reads it: its view, its command, and the stock's alert."""

import threading

import pytest

from berthplan.daemon.runs import outlook as outlooks
from berthplan.daemon.runs.outlook import refresh_outlook
from berthplan.db.outlook import read_outlook
from tests.terminal import SQLITE_ONLY, at, hour

DAY = 24


def look(terminal, hours=0):
    return refresh_outlook(terminal.database, terminal.settings, at(hours))


def rows(terminal):
    return {row.call_id: row for row in terminal.rows("outlook")}


def width(row):
    return hour(row.berth_late_at) - hour(row.berth_early_at)


def test_it_carries_on_from_the_plan_through_every_call_due(capes):
    capes.close(8 * DAY - 6, 22 * DAY - 6)
    capes.call("beyond", 43 * DAY)
    capes.call("giant", 10 * DAY, loa_m=500)
    capes.call("cancelled", 10 * DAY, cancelled=True)
    capes.plan()
    made, found = look(capes), rows(capes)
    assert set(found) == {f"C{number}" for number in range(15)}
    assert [item.call_id for item in made.no_place] == ["giant"]
    times = {call_id: (hour(row.berth_at), hour(row.depart_at)) for call_id, row in found.items()}
    assert capes.times("tentative_plan").items() <= times.items()
    # The third past the plan would run into the closure, and the queue then goes one by one.
    assert [times[f"C{number}"] for number in (3, 4, 5)] == [(146, 178), (522, 554), (555, 587)]
    assert found["C3"].demurrage_amount == 0
    assert found["C4"].demurrage_amount == pytest.approx(25_000 * (554 - 194 - 48) / 24, abs=0.01)
    assert {row.made_at for row in found.values()} == {at(0)}
    assert all(row.berth_early_at <= row.berth_at <= row.berth_late_at for row in found.values())
    assert hour(found["C6"].berth_early_at) >= 522
    with capes.database.read() as connection:
        assert read_outlook(connection) == made == look(capes)


@SQLITE_ONLY
def test_ranges_grow_with_the_lead_and_lean_late(terminal):
    terminal.quay(length_m=2000)
    for day in (1, 6, 12, 30):
        terminal.call(f"D{day}", day * DAY)
    terminal.plan()
    look(terminal)
    found = [rows(terminal)[f"D{day}"] for day in (1, 6, 12, 30)]
    assert [*map(width, found)] == sorted({*map(width, found)})
    assert all(
        row.berth_late_at - row.berth_at > row.berth_at - row.berth_early_at for row in found
    )


@SQLITE_ONLY
@pytest.mark.parametrize("unloaders", [None, 2])
@pytest.mark.parametrize("commitments", ["fixed", "live"])
def test_a_ship_alongside_has_no_range_but_its_work_gives_the_next_one(
    terminal, commitments, unloaders
):
    terminal.configure(commitments=commitments)
    terminal.quay(unloaders=unloaders)
    terminal.call("A", hours=40, arrived_at=0)
    terminal.call("B", eta=1, hours=60, arrived_at=0)
    terminal.plan()
    terminal.update("A", berthed_at=0)
    terminal.replan(20)
    look(terminal, 20)
    a, b = rows(terminal)["A"], rows(terminal)["B"]
    assert (hour(a.berth_at), width(a), hour(b.berth_at)) == (0, 0, 41)
    # Only the 20 hours that are left can be misjudged.
    assert 35 <= hour(b.berth_early_at) < 41 < hour(b.berth_late_at) <= 48


@SQLITE_ONLY
def test_later_ships_keep_the_ports_rules(terminal):
    terminal.quay(length_m=900, unloaders=2, unloader_rate_tph=1000)
    terminal.insert(
        "movement_rules", name="day", applies_to="berthing", from_time="06:00", to_time="18:00"
    )
    terminal.insert("movement_rules", name="tugs", applies_to="berthing", spacing_minutes=120)
    terminal.close(10 * DAY + 4, 10 * DAY + 9, kind="no_work")
    terminal.call("night", 10 * DAY - 8, None, tonnes=19_000, weight=9)
    terminal.call("second", 10 * DAY + 1, None, tonnes=1000)
    terminal.call("follower", 10 * DAY - 9, follows="night")
    look(terminal)
    times = {
        name: (hour(row.berth_at), hour(row.depart_at)) for name, row in rows(terminal).items()
    }
    assert times["night"][0] == 10 * DAY
    assert times["second"] == (10 * DAY + 2, 10 * DAY + 3)
    # Ten hours with both unloaders, less the hour in which it lent one, and the stoppage.
    assert times["night"][1] == pytest.approx(10 * DAY + 10 + 0.9 / 1.9 + 5, abs=0.01)
    assert times["follower"][0] == 11 * DAY


@SQLITE_ONLY
def test_tides_count_to_the_tables_end_and_it_says_where_that_is(terminal):
    terminal.quay(approach_depth_m=10)
    for step in range(30 * 4):
        terminal.insert("tides", at=6 * step, height_m=4 * (step % 2))
    terminal.call("inside", 28 * DAY, draft_m=13.5)
    terminal.call("after", 35 * DAY, draft_m=13.5)
    terminal.call("never", 35 * DAY, draft_m=20)
    made = look(terminal)
    assert {stay.call_id: hour(stay.berth_at) for stay in made.stays} == {
        "inside": 28 * DAY + 6,
        "after": 35 * DAY,
    }
    assert (hour(made.tides_end_at), made.no_place[0].call_id) == (30 * DAY - 6, "never")


@pytest.mark.parametrize(("late_by", "is_narrower"), [(0.5, True), (40, False)])
def test_the_terminals_own_record_scales_the_ranges(terminal, late_by, is_narrower):
    terminal.configure(commitments="live")
    terminal.quay(length_m=5000)
    terminal.call("far", 20 * DAY)
    for number in range(10):
        terminal.call(f"N{number}", 5 + number, hours=1)
    terminal.plan()
    assert look(terminal).eta_record == (0, 1)
    published = width(rows(terminal)["far"])
    for number in range(10):
        terminal.update(f"N{number}", arrived_at=5 + number + late_by)
    assert look(terminal, 60).eta_record.calls == 10
    ratio = width(rows(terminal)["far"]) / published
    assert ratio < 0.4 if is_narrower else ratio > 1.2


@SQLITE_ONLY
def test_a_plan_that_the_facts_have_overtaken_is_not_shown_as_it_was(terminal):
    terminal.quay()
    terminal.call("A", 40)
    terminal.plan()
    terminal.close(30, 100)
    (stay,) = look(terminal, 1).stays
    assert (hour(stay.berth_at), stay.is_planned) == (100, False)


def test_a_closure_past_the_horizon_shows_in_the_stock_and_its_alert(capes):
    capes.plan()
    assert not capes.alerts()
    capes.close(8 * DAY - 6, 22 * DAY - 6)
    assert capes.why_revise(1)
    capes.replan(1)
    (stock,) = capes.rows("stock_outlook")
    assert (stock.lowest_tonnes, hour(stock.short_from)) == (-500_000, 13 * DAY)
    assert capes.alerts() == {("stock_runs_low", None)}
    assert capes.why_revise(1.5) is None
    (expected,) = look(capes, 1).stocks
    assert expected.short_share == 1
    assert min(level.mean for level in expected.tonnes) == pytest.approx(-500_000, rel=0.25)


@SQLITE_ONLY
@pytest.mark.parametrize("hangs", [False, True])
def test_the_day_is_planned_though_looking_ahead_fails_or_hangs(capes, monkeypatch, hangs):
    over = threading.Event()

    def broken(*_):
        over.wait(60 * hangs)
        raise ValueError

    monkeypatch.setattr(outlooks, "later_stays", broken)
    monkeypatch.setattr(outlooks, "LOOK_AHEAD_LIMIT_S", 0.1)
    assert capes.plan().run.quality == "optimal"
    over.set()
    assert capes.times("tentative_plan") == {"C0": (2, 34), "C1": (50, 82)}
    assert capes.rows("stock_outlook")[0].short_from is None


@SQLITE_ONLY
def test_the_command_stores_and_prints_it_and_planning_renews_it(capes, command):
    capes.update("C9", vessel_name="Bad\x1b[31m")
    out = command("outlook", "--at", "2026-03-02T06:00").out
    assert "Bad\\x1b[31m" in out
    assert "Expected demurrage less despatch" in out
    assert "The line-up runs out after 2026-03-30 08:00." in out
    assert (len(rows(capes)), capes.rows("run_history")) == (15, [])
    assert command("plan", "--at", "2026-03-02T07:00").code == 0
    assert rows(capes)["C0"].made_at == at(1)
    assert "before the latest run" in command("outlook", "--at", "2026-03-01").err

    capes.configure(outlook_days=0)
    refused = command("outlook")
    assert (refused.code, "outlook_days" in refused.err) == (2, True)
    command("replan", "--at", "2026-03-02T08:00")
    assert not rows(capes)


@SQLITE_ONLY
def test_planning_by_command_succeeds_though_the_outlook_fails(capes, command, monkeypatch):
    monkeypatch.setattr(outlooks, "make_outlook", lambda *_: 1 / 0)
    result = command("plan", "--at", "2026-03-02T06:00")
    assert (result.code, "outlook was not made" in result.err) == (0, True)


@SQLITE_ONLY
def test_an_empty_terminal_has_an_empty_outlook(terminal, command):
    assert "No vessel is alongside or expected" in command("outlook").out
