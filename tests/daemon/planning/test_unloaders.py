"""Unloaders that move between vessels. Hour 0 is 06:00, and each unloader lands 1,000 t an hour."""

import pytest

from tests.terminal import SQLITE_ONLY, hour


@pytest.fixture
def quay(terminal):
    terminal.configure(unloader_efficiency=1, commitments="live", lead_minutes=0)
    terminal.quay(length_m=640, unloaders=4, unloader_rate_tph=1000)
    return terminal


def cape(terminal, call_id, tonnes, **values):
    terminal.call(call_id, **{"loa_m": 290, "hours": None, "tonnes": tonnes} | values)


def alongside(terminal, call_id, tonnes, from_m, **values):
    cape(terminal, call_id, tonnes, **{"berthed_at": 0, "berthed_from_m": from_m} | values)


def spells(terminal, call_id):
    rows = terminal.rows("unloader_plan", f"call_id = '{call_id}' ORDER BY starts_at")
    return [(round(hour(it.starts_at), 2), round(hour(it.ends_at), 2), it.unloaders) for it in rows]


@pytest.fixture
def pair(quay):
    """A needs three unloaders until hour 7.5, and B then takes them over."""
    alongside(quay, "A", 22_500, 10, min_unloaders=3)
    alongside(quay, "B", 97_500, 330)
    quay.plan()
    return quay


def test_unloaders_move_to_a_neighbour_as_soon_as_work_ends(pair):
    assert spells(pair, "A") == [(0, 7.5, 3)]
    assert spells(pair, "B") == [(0, 7.5, 1), (7.5, 37.5, 3)]
    assert {it.call_id: it.unloaders for it in pair.rows("committed_plan")} == {"A": 3, "B": 1}
    assert pair.why_revise(1) is None


def test_the_view_has_tentative_work_and_local_times(quay):
    quay.configure(timezone="Asia/Shanghai", day_start="14:00")
    cape(quay, "A", 30_000, eta=30)
    quay.plan()
    (row,) = quay.rows("unloader_plan")
    assert (row.vessel_name, row.quay, row.unloaders) == ("MV A", "main", 3)
    assert str(row.starts_at_local) == "2026-03-03 20:00:00"
    assert str(row.ends_at_local) == "2026-03-04 06:00:00"


@SQLITE_ONLY
@pytest.mark.parametrize("rule", ["fixed", "live"])
def test_a_dear_ship_borrows_from_a_cheap_one(quay, revise, rule):
    quay.configure(commitments=rule)
    alongside(quay, "CHEAP", 90_000, 10)
    quay.plan()
    cape(quay, "DEAR", 30_000, eta=5, arrived_at=5, weight=20)
    assert revise(5) == {"CHEAP": (0, pytest.approx(36.667, abs=0.001)), "DEAR": (5, 15)}
    assert spells(quay, "CHEAP") == [(0, 5, 3), (5, 15, 1), (15, 36.67, 3)]


@SQLITE_ONLY
@pytest.mark.parametrize("rule", ["fixed", "live"])
def test_no_ship_borrows_so_much_that_a_promise_gets_later(quay, revise, rule):
    quay.configure(commitments=rule)
    alongside(quay, "CHEAP", 30_000, 10)
    cape(quay, "NEXT", 30_000, arrived_at=0, pinned_quay="main", pinned_from_m=10)
    quay.plan()
    cape(quay, "DEAR", 30_000, eta=2, arrived_at=2, weight=50)
    assert revise(2)["NEXT"][0] == 11
    assert spells(quay, "DEAR")[0] == (2, 10, 1)


@SQLITE_ONLY
@pytest.mark.parametrize("rule", ["fixed", "live"])
def test_unloaders_are_moved_to_keep_a_promise(quay, revise, rule):
    quay.configure(commitments=rule)
    alongside(quay, "DEAR", 120_000, 330, weight=50)
    alongside(quay, "SLOW", 10_000, 10)
    cape(quay, "NEXT", 30_000, arrived_at=0, pinned_quay="main", pinned_from_m=10, weight=0.01)
    quay.execute("UPDATE vessel_calls SET weight = 0.01 WHERE call_id = 'SLOW'")
    quay.plan()
    assert quay.times()["NEXT"][0] == 11
    quay.update("SLOW", tonnes=16_000)
    assert revise(2)["NEXT"][0] == 11
    assert quay.rows("commitment_history", "release_reason LIKE '%slides%'") == []


@pytest.mark.parametrize(
    ("edit", "undo", "later"),
    [
        ("vessel_calls SET max_unloaders = 2", "vessel_calls SET max_unloaders = NULL", 2),
        ("vessel_calls SET min_unloaders = 3", "vessel_calls SET min_unloaders = NULL", 3),
        ("quays SET unloaders = 1", "quays SET unloaders = 4", 1),
    ],
)
def test_a_change_of_counts_acts_from_the_run_that_sees_it(pair, revise, edit, undo, later):
    pair.update("A", departed_at=7.5)
    pair.replan(8)
    pair.execute(f"UPDATE {edit}")
    revise(22.5)
    past = [(0, 7.5, 1), (7.5, 22.5, 3), (22.5, 22.5 + 45 / later, later)]
    assert spells(pair, "B") == (past if later < 3 else [(0, 7.5, 1), (7.5, 37.5, 3)])
    assert spells(pair, "A") == [(0, 7.5, 3)]
    pair.execute(f"UPDATE {undo}")
    revise(22.5)
    assert spells(pair, "B") == [(0, 7.5, 1), (7.5, 37.5, 3)]


@SQLITE_ONLY
def test_a_smaller_cargo_ends_the_work_no_sooner_than_now(pair):
    pair.update("A", departed_at=7.5)
    pair.update("B", tonnes=10_000, etd=None)
    pair.replan(20)
    assert spells(pair, "B")[:2] == [(0, 7.5, 1), (7.5, 20, 3)]
    pair.replan(20.25)
    assert pair.alerts() == {("overstay", "B")}


@SQLITE_ONLY
@pytest.mark.parametrize(("left", "end"), [(4.5, 35.5), (10.5, 39.5)])
def test_a_late_report_of_a_departure_gives_the_neighbour_another_past(pair, revise, left, end):
    pair.update("A", departed_at=left)
    revise(12)
    assert spells(pair, "A") == [(0, left, 3)]
    assert spells(pair, "B") == [(0, left, 1), (left, end, 3)]


@SQLITE_ONLY
@pytest.mark.parametrize("order", ["AB", "BA"])
def test_late_reports_give_one_plan_in_either_order(terminal, order):
    terminal.configure(commitments="live")
    terminal.quay(length_m=460, unloaders=3, unloader_rate_tph=1200)
    alongside(terminal, "A", 22_800, 260, loa_m=190, min_unloaders=2)
    cape(terminal, "B", 75_000, loa_m=229, eta=10)
    terminal.plan()
    terminal.update("B", arrived_at=10)
    terminal.replan(10.5)
    for call_id in order:
        terminal.update(call_id, **{"A": {"departed_at": 10}, "B": {"berthed_at": 11}}[call_id])
        terminal.replan(19)
    assert (spells(terminal, "A"), spells(terminal, "B")) == ([(0, 10, 2)], [(11, 43.9, 2)])


@SQLITE_ONLY
def test_an_unloader_lost_to_a_breakdown_comes_back_when_the_neighbour_is_done(pair, revise):
    pair.close(2, 100, kind="no_work", unloaders_out=1)
    revise(2)
    assert spells(pair, "A") == [(0, 2, 3), (2, 10.25, 2)]
    assert spells(pair, "B") == [(0, 10.25, 1), (10.25, 39.33, 3)]


@SQLITE_ONLY
def test_a_stoppage_that_is_entered_late_or_withdrawn_changes_the_past(pair, revise):
    pair.close(1, 3, kind="no_work")
    revise(5)
    assert spells(pair, "A") == [(0, 1, 3), (3, 9.5, 3)]
    pair.execute("DELETE FROM closures")
    revise(6)
    assert spells(pair, "A") == [(0, 7.5, 3)]


@SQLITE_ONLY
def test_a_report_of_progress_keeps_the_past_and_moves_the_end(pair, revise):
    pair.update("A", departed_at=7.5)
    pair.update("B", tonnes_left=30_000, tonnes_left_at=10)
    revise(12)
    assert spells(pair, "B") == [(0, 7.5, 1), (7.5, 20, 3)]


@SQLITE_ONLY
def test_a_ship_with_an_etd_keeps_its_end_and_its_unloaders(quay, revise):
    alongside(quay, "TOLD", 90_000, 10, etd=20)
    quay.plan()
    cape(quay, "DEAR", 50_000, eta=5, arrived_at=5, weight=20)
    revise(5)
    assert spells(quay, "TOLD") == [(0, 20, 3)]
    assert spells(quay, "DEAR") == [(5, 20, 1), (20, 31.67, 3)]


@SQLITE_ONLY
def test_a_shifted_ship_keeps_the_spells_of_its_earlier_quay(quay, revise):
    quay.quay("aux", 400, unloaders=2, unloader_rate_tph=500)
    alongside(quay, "A", 60_000, 10, berthed_quay="main")
    quay.plan()
    quay.update("A", shifted_at=10, berthed_quay="aux")
    revise(11)
    assert spells(quay, "A") == [(0, 10, 3), (10, 40, 2)]
    assert [it.quay for it in quay.rows("unloader_plan", "1 = 1 ORDER BY starts_at")] == [
        "main",
        "aux",
    ]


@SQLITE_ONLY
def test_hulls_reported_too_close_still_share_their_unloaders(quay):
    alongside(quay, "CHEAP", 90_000, 13)
    alongside(quay, "DEAR", 30_000, 310, weight=20)
    quay.plan()
    assert spells(quay, "DEAR") == [(0, 10, 3)]


@SQLITE_ONLY
def test_a_deadline_between_two_periods_is_met(quay):
    cape(quay, "A", 31_000, arrived_at=0, depart_by=10.5)
    quay.plan()
    assert (spells(quay, "A"), quay.alerts()) == ([(0, 10.33, 3)], set())


@SQLITE_ONLY
def test_a_ship_alongside_is_not_slowed_into_a_closure(quay):
    alongside(quay, "CHEAP", 30_000, 10)
    quay.close(12, 40, to_m=310)
    quay.plan()
    cape(quay, "DEAR", 60_000, arrived_at=0, weight=50)
    quay.replan(0)
    assert (quay.times()["CHEAP"], quay.alerts()) == ((0, 12), set())


@SQLITE_ONLY
def test_a_replan_with_no_news_changes_no_spell(pair):
    cape(pair, "C", 50_000, eta=9)
    cape(pair, "D", 70_000, eta=20, weight=3)
    pair.replan(1)
    before = pair.rows("unloader_plan"), pair.rows("commitment_history")
    pair.replan(2.5)
    assert (pair.rows("unloader_plan"), pair.rows("commitment_history")) == before


@SQLITE_ONLY
def test_cargo_comes_ashore_at_the_pace_of_each_spell(quay):
    quay.insert("stocks", cargo="ore", tonnes=20_000, counted_at=0, use_tpd=48_000)
    alongside(quay, "A", 22_500, 10, min_unloaders=3)
    alongside(quay, "B", 997_500, 330, cargo="ore")
    quay.plan()
    (row,) = quay.rows("stock_outlook")
    assert (hour(row.lowest_at), row.lowest_tonnes) == (7.5, pytest.approx(12_500))


@SQLITE_ONLY
@pytest.mark.parametrize("report", [{"berthed_at": 0, "berthed_from_m": 10}, {"arrived_at": 0}])
def test_no_ship_borrows_the_unloaders_that_keep_a_stock_up(quay, report):
    quay.insert("stocks", cargo="ore", tonnes=6000, counted_at=0, use_tpd=48_000)
    cape(quay, "ORE", 500_000, cargo="ore", **report)
    cape(quay, "DEAR", 60_000, arrived_at=0, weight=30)
    quay.plan()
    assert quay.rows("stock_outlook")[0].short_from is None


@SQLITE_ONLY
def test_a_dear_ship_is_not_slowed_to_fill_its_last_period(quay):
    alongside(quay, "CHEAP", 38_000, 10)
    alongside(quay, "DEAR", 11_000, 330, weight=10)
    quay.plan()
    assert spells(quay, "DEAR") == [(0, 3.67, 3)]
    assert spells(quay, "CHEAP") == [(0, 3.67, 1), (3.67, 15.11, 3)]


@SQLITE_ONLY
def test_a_dear_ship_is_not_hurried_at_the_cost_of_a_deadline(quay):
    alongside(quay, "CHEAP", 38_000, 10, depart_by=15)
    alongside(quay, "DEAR", 11_000, 330, weight=10)
    quay.plan()
    assert (quay.times()["CHEAP"], quay.alerts()) == ((0, 15), set())


@pytest.fixture
def borrowing(quay):
    alongside(quay, "CHEAP", 90_000, 10)
    quay.plan()
    cape(quay, "DEAR", 30_000, eta=5, arrived_at=5, weight=20)
    quay.replan(5)
    return quay


def test_a_berthing_a_little_late_keeps_the_borrowing_that_was_planned(borrowing, revise):
    borrowing.update("DEAR", berthed_at=5.1)
    revise(12)
    assert spells(borrowing, "DEAR") == [(5.1, 15.1, 3)]


@SQLITE_ONLY
def test_unloaders_were_not_idle_for_a_ship_that_never_came(borrowing, revise):
    borrowing.update("DEAR", cancelled=True)
    revise(9)
    assert spells(borrowing, "CHEAP") == [(0, 30, 3)]


@SQLITE_ONLY
def test_a_new_deadline_of_a_ship_alongside_gets_it_unloaders(quay, revise):
    alongside(quay, "CHEAP", 30_000, 10)
    alongside(quay, "DEAR", 90_000, 330, weight=20)
    quay.plan()
    quay.update("CHEAP", depart_by=14)
    assert revise(2)["CHEAP"][1] <= 14
    assert quay.alerts() == set()


@SQLITE_ONLY
def test_a_ship_with_a_distant_etd_has_only_the_unloaders_that_it_needs(quay):
    alongside(quay, "A", 20_000, 10, etd=30)
    alongside(quay, "B", 90_000, 330)
    quay.plan()
    assert (spells(quay, "A"), spells(quay, "B")) == ([(0, 30, 1)], [(0, 30, 3)])
    assert quay.why_revise(1) is None


@SQLITE_ONLY
def test_a_shift_that_is_withdrawn_leaves_no_hole_in_the_work(quay, revise):
    quay.quay("aux", 400, unloaders=2, unloader_rate_tph=500)
    alongside(quay, "A", 60_000, 10, berthed_quay="main")
    quay.plan()
    quay.update("A", shifted_at=10, berthed_quay="aux")
    revise(11)
    quay.update("A", shifted_at=None, berthed_quay="main")
    revise(12)
    assert spells(quay, "A") == [(0, 20, 3)]


@SQLITE_ONLY
def test_a_ship_alongside_that_needs_more_unloaders_than_there_are_is_named(quay):
    alongside(quay, "A", 60_000, 10, min_unloaders=5)
    quay.plan()
    assert ("does_not_fit", "A") in quay.alerts()


@SQLITE_ONLY
def test_a_stock_with_time_in_hand_lets_a_dear_ship_borrow(quay):
    quay.insert("stocks", cargo="ore", tonnes=6000, counted_at=0, use_tpd=30_000)
    alongside(quay, "ORE", 150_000, 10, cargo="ore")
    alongside(quay, "DEAR", 45_000, 330, weight=30)
    quay.plan()
    assert spells(quay, "DEAR") == [(0, 15, 3)]
    all_used_at = (6000 + 150_000) / 30_000 * 24
    assert hour(quay.rows("stock_outlook")[0].short_from) == pytest.approx(all_used_at)
