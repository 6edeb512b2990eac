"""Unloaders, weather, stoppages and the port's movement rules. Hour 0 is 06:00."""

import pytest

from tests.terminal import SQLITE_ONLY, at, hour


@pytest.fixture
def ore_quay(terminal):
    """Room for two vessels, and four unloaders that each land 1,000 t an hour."""
    terminal.configure(unloader_efficiency=1)
    terminal.quay(length_m=640, unloaders=4, unloader_rate_tph=1000)
    return terminal


def cape(terminal, call_id, **values):
    terminal.call(call_id, **{"loa_m": 290, "hours": None, "tonnes": 60_000} | values)


def unloaders(terminal):
    return {row.call_id: row.unloaders for row in terminal.rows("committed_plan")}


def why(terminal, call_id):
    return terminal.rows("commitments", f"call_id = '{call_id}' AND standing = 1")[0].why


def high_and_low_waters(terminal, count=24):
    """Low at hour -3, and high, 3.8 m, at hours 3.2, 15.6, ..."""
    for number in range(count):
        terminal.insert("tides", at=-3 + 6.2 * number, height_m=3.8 if number % 2 else 0.4)


@SQLITE_ONLY
def test_handling_time_follows_the_unloaders_and_their_efficiency(ore_quay):
    ore_quay.configure(unloader_efficiency=0.95)
    ore_quay.insert("quay_cargoes", quay="main", cargo="ore", unloader_rate_tph=2000)
    cape(ore_quay, "A", cargo="Ore")
    ore_quay.plan()
    assert unloaders(ore_quay) == {"A": 3}
    assert ore_quay.times()["A"][1] == pytest.approx(60_000 / (3 * 2000 * 0.95**2), abs=1e-3)


def test_vessels_share_the_unloaders_and_count_those_at_work(ore_quay):
    cape(ore_quay, "THERE", berthed_at=-2, berthed_from_m=10, max_unloaders=2, tonnes=200_000)
    cape(ore_quay, "NEW")
    ore_quay.plan()
    assert unloaders(ore_quay) == {"THERE": 2, "NEW": 2}
    assert ore_quay.times()["NEW"] == (0, 30)


@SQLITE_ONLY
def test_a_vessel_waits_for_unloaders_and_the_reason_names_them(ore_quay):
    cape(ore_quay, "FIRST", weight=9)
    cape(ore_quay, "OWN_HOURS", hours=7, min_unloaders=2, eta=1, weight=0.1)
    cape(ore_quay, "GREEDY", min_unloaders=5)
    ore_quay.plan()
    assert ore_quay.times() == {"FIRST": (0, 20), "OWN_HOURS": (20, 27)}
    assert "the unloaders of main, at work on MV FIRST" in why(ore_quay, "OWN_HOURS")
    assert "needs 5 unloaders, and it has 4" in ore_quay.unplanned()["GREEDY"]


def test_fog_stops_movements_and_not_work(terminal, revise):
    terminal.quay(length_m=440)
    terminal.call("WORKS", hours=20)
    terminal.call("ENDS_IN_FOG", eta=1, hours=6)
    terminal.plan()
    terminal.update("ENDS_IN_FOG", berthed_at=1)
    terminal.close(4, 14, quay=None, kind="no_movement", reason="fog")
    assert revise(2) == {"WORKS": (0, 20), "ENDS_IN_FOG": (1, 14)}
    assert terminal.rows("committed_plan", "call_id = 'ENDS_IN_FOG'")[0].work_ends_at == at(7)
    # It waits to sail, and is no overstay.
    assert (terminal.why_revise(13), terminal.alerts()) == (None, set())


@SQLITE_ONLY
def test_a_berthing_slides_past_fog(terminal, revise):
    terminal.quay()
    terminal.call("A", eta=5)
    terminal.plan()
    terminal.close(4, 8.5, kind="no_movement", reason="fog")
    assert revise(1) == {"A": (8.5, 18.5)}
    assert terminal.releases()["A"][0] == "moved"


@SQLITE_ONLY
@pytest.mark.parametrize("report", [{}, {"berthed_at": 0}])
def test_a_stoppage_lengthens_a_stay_and_those_behind_slide(terminal, revise, report):
    terminal.quay()
    terminal.call("A", weight=5, **report)
    terminal.call("B")
    terminal.update("A", berthed_from_m=10)
    terminal.plan()
    terminal.close(4, 16, kind="no_work", reason="belt torn")
    assert revise(4.1) == {"A": (0, 22), "B": (23, 33)}
    assert "belt torn" in terminal.releases()["A"][1]
    assert terminal.alerts() == set()


@SQLITE_ONLY
def test_a_stoppage_lengthens_only_the_planned_stays_that_it_touches(terminal):
    terminal.quay(length_m=460)
    terminal.close(4, 7, kind="no_work", from_m=0, to_m=200)
    terminal.call("UNDER", pinned_quay="main", pinned_from_m=10)
    terminal.call("BESIDE", pinned_quay="main", pinned_from_m=240)
    terminal.call("NEXT", eta=2, loa_m=400)
    terminal.plan()
    assert terminal.times() == {"UNDER": (0, 13), "BESIDE": (0, 10), "NEXT": (14, 24)}


@SQLITE_ONLY
@pytest.mark.parametrize(("out", "end"), [(1, 20), (2, 22), (4, 26)])
@pytest.mark.parametrize("is_known_ahead", [True, False])
def test_a_breakdown_slows_a_vessel_once_no_unloader_is_spare(ore_quay, out, end, is_known_ahead):
    cape(ore_quay, "A")
    if not is_known_ahead:
        ore_quay.plan()
    ore_quay.close(4, 10, kind="no_work", unloaders_out=out)
    ore_quay.replan(0 if is_known_ahead else 4)
    assert (ore_quay.times(), unloaders(ore_quay)) == ({"A": (0, end)}, {"A": 3})


@SQLITE_ONLY
def test_a_breakdown_takes_a_spare_unloader_before_a_vessels_last(ore_quay, revise):
    cape(ore_quay, "BIG", berthed_at=-1, berthed_from_m=10)
    cape(ore_quay, "SMALL", max_unloaders=1, tonnes=30_000)
    ore_quay.plan()
    ore_quay.close(4, 10, kind="no_work", unloaders_out=1)
    assert revise(4) == {"BIG": (-1, 21), "SMALL": (0, 30)}


@SQLITE_ONLY
def test_a_vessel_lies_clear_of_a_stoppage_on_one_stretch(terminal):
    terminal.quay(length_m=700)
    terminal.close(-1, 72, kind="no_work", from_m=0, to_m=50)
    terminal.call("A")
    terminal.plan()
    assert terminal.stays() == {"A": ("main", 60, 0, 10)}


@SQLITE_ONLY
def test_a_vessel_berths_early_in_a_stoppage_if_fog_would_keep_it_out_later(terminal):
    terminal.quay()
    terminal.close(-6, 72, kind="no_work")
    terminal.close(42, 96, kind="no_movement")
    terminal.call("A", hours=30)
    terminal.plan()
    assert (terminal.times() | terminal.times("tentative_plan"))["A"][1] == 102


@SQLITE_ONLY
def test_work_stays_ended_when_a_vessel_is_slow_to_sail(terminal, revise):
    terminal.quay()
    terminal.insert("movement_rules", name="day", from_time="06:00", to_time="18:00")
    terminal.call("A", hours=14, berthed_at=0, berthed_from_m=10)
    terminal.plan()
    assert revise(24.25) == {"A": (0, 24.75)}
    assert terminal.rows("committed_plan")[0].work_ends_at == at(14)
    terminal.update("A", departed_at=24.5)
    revise(25)
    assert terminal.rows("committed_plan")[0].work_ends_at == at(14)


def test_large_vessels_keep_to_daylight(terminal):
    terminal.quay(length_m=900)
    terminal.insert("movement_rules", name="day", min_loa_m=250, from_time="06:00", to_time="18:00")
    terminal.call("SMALL", eta=13)
    terminal.call("SAILS_AT_DAWN", eta=5, loa_m=260)
    terminal.call("BERTHS_AT_DAWN", eta=13, loa_m=260)
    terminal.plan()
    assert terminal.times() == {"SMALL": (13, 23), "SAILS_AT_DAWN": (5, 24)}
    assert terminal.times("tentative_plan") == {"BERTHS_AT_DAWN": (24, 34)}
    assert "the hours of the rule 'day'" in why(terminal, "SAILS_AT_DAWN")


@SQLITE_ONLY
def test_hours_may_span_midnight_and_the_changeover_follows_the_sailing(terminal):
    terminal.quay()
    hours = {"from_time": "22:30", "to_time": "2:00"}
    terminal.insert("movement_rules", name="night", applies_to="sailing", **hours)
    terminal.call("A", weight=9)
    terminal.call("B", hours=2, weight=0.01, ready_at=5)
    terminal.plan()
    assert terminal.times() == {"A": (0, 16.5), "B": (18, 20)}


@SQLITE_ONLY
def test_berthings_keep_their_spacing_across_quays_and_from_reported_ones(terminal):
    terminal.quay(length_m=500)
    terminal.quay("aux")
    terminal.insert("movement_rules", name="tugs", spacing_minutes=120)
    terminal.call("THERE", eta=-1, berthed_at=-0.5, berthed_quay="main", berthed_from_m=10)
    terminal.call("A", weight=2)
    terminal.call("B")
    terminal.plan()
    assert [terminal.times()[call_id][0] for call_id in "AB"] == [2, 4]
    assert "the rule 'tugs'" in why(terminal, "B")


@SQLITE_ONLY
def test_a_tide_too_short_for_the_grid_is_not_missed(terminal):
    terminal.quay(approach_depth_m=16)
    high_and_low_waters(terminal)
    terminal.call("A", draft_m=19.2, hours=5, sailing_draft_m=19.2)
    terminal.plan()
    berths, sails = terminal.times()["A"]
    assert (3 < berths < 3.2, 15.4 < sails < 15.6) == (True, True)
    assert hour(terminal.rows("committed_plan")[0].work_ends_at) == pytest.approx(berths + 5)
    assert terminal.why_revise(1) is None


@SQLITE_ONLY
def test_rules_that_leave_no_way_in_or_out_are_named(terminal):
    terminal.quay(approach_depth_m=16)
    high_and_low_waters(terminal)
    for name, first, last in (("mornings", "06:00", "10:00"), ("evenings", "18:00", "22:00")):
        terminal.insert("movement_rules", name=name, min_loa_m=210, from_time=first, to_time=last)
    terminal.call("LONG", loa_m=215)
    terminal.call("LADEN", sailing_draft_m=25)
    terminal.plan()
    reasons = terminal.unplanned()
    assert "rule 'evenings'" in reasons["LONG"]
    assert "rule 'mornings'" in reasons["LONG"]
    assert "9.50 m of tide on the approach to sail" in reasons["LADEN"]


@SQLITE_ONLY
@pytest.mark.parametrize("hours", [{"from_time": "dawn", "to_time": "18:00"}, {"to_time": "18:00"}])
def test_a_rule_that_cannot_be_read_alerts(terminal, hours):
    terminal.quay()
    terminal.insert("movement_rules", name="day", **hours)
    terminal.plan()
    assert terminal.alerts() == {("unreadable_row", None)}


def test_a_quay_can_be_renamed_whatever_names_it(terminal, revise):
    terminal.quay(length_m=500)
    terminal.insert("quay_cargoes", quay="main", cargo="ore")
    terminal.insert("movement_rules", name="tugs", quay="main", spacing_minutes=180)
    terminal.close(100, 101)
    terminal.call("A", berthed_at=0, berthed_quay="main", berthed_from_m=10, quays={"main": 10})
    terminal.plan()
    terminal.call("B", eta=1, cargo="ore", pinned_quay="main")
    terminal.execute("UPDATE quays SET name = 'north'")
    revise(1)
    assert terminal.stays() == {"A": ("north", 10, 0, 10), "B": ("north", 230, 3, 13)}
    assert terminal.alerts() == set()
