"""What any terminal can report and order: slides, slips, holds, legs, shifts and progress."""

import pytest

from tests.terminal import SQLITE_ONLY, at

pytestmark = SQLITE_ONLY
BOTH_RULES = pytest.mark.parametrize("rule", ["fixed", "live"])


@pytest.fixture
def pair(terminal):
    """A lies from hour 0 to 10 and B, behind it, from 11 to 21."""
    terminal.quay()
    terminal.call("A", weight=5)
    terminal.call("B", eta=1)
    terminal.plan()
    return terminal


@BOTH_RULES
def test_a_pushed_commitment_keeps_its_turn_and_so_do_those_behind(terminal, revise, rule):
    terminal.configure(commitments=rule)
    terminal.quay()
    terminal.call("COASTER", eta=1, weight=50, arrived_at=0)
    terminal.call("CAPE", hours=8, weight=8, arrived_at=0)
    terminal.call("THIRD", hours=30, arrived_at=0)
    terminal.plan()
    assert terminal.times() == {"COASTER": (0, 10), "CAPE": (11, 19), "THIRD": (20, 50)}
    terminal.call("DEAR", eta=10, hours=4, weight=1000)
    terminal.update("COASTER", berthed_at=1 / 2)
    times = revise(0.5)
    assert (times["CAPE"], times["THIRD"]) == ((11.5, 19.5), (20.5, 50.5))
    kind, reason = terminal.releases()["CAPE"]
    assert kind == "moved"
    assert "the changeover after MV COASTER" in reason
    assert terminal.rows("monthly_figures")[0].changed_commitments == 2


def test_a_vessel_taken_to_be_alongside_slides_if_the_one_ahead_was_still_there(pair, revise):
    pair.call("DEAR", eta=12, weight=1000)
    pair.update("A", berthed_at=0, etd=13)
    assert revise(12)["B"] == (14, 24)
    assert pair.alerts() == {("berthing_in_doubt", "B")}


@pytest.mark.parametrize("news", [{"eta": 1}, {"arrived_at": 2}, {"ready_at": 1}])
def test_an_arrival_after_an_assumed_berthing_alerts(pair, revise, news):
    pair.plan(24)
    pair.update("A", **news)
    assert revise(25)["A"] == (0, 10)
    assert pair.alerts() == {("berthing_in_doubt", "A")}


def test_another_vessel_in_its_place_well_before_its_end_alerts(pair, revise):
    pair.update("B", berthed_at=6)
    assert revise(6.1)["A"] == (0, 6)
    assert pair.alerts() == {("berthing_in_doubt", "A")}


@pytest.mark.parametrize(
    ("call_id", "slip", "correction"),
    [
        ("A", {"departed_at": 3.8}, {"departed_at": None}),
        ("A", {"cancelled": True}, {"cancelled": False}),
        ("A", {"eta": 100}, {"eta": 0}),
        ("A", {"on_hold": True}, {"on_hold": False}),
        ("NEW", {"berthed_at": 3, "berthed_from_m": 10}, {"berthed_at": None}),
    ],
)
def test_a_corrected_slip_gives_a_working_vessel_its_stay_back(
    pair, revise, call_id, slip, correction
):
    pair.call("NEW", eta=2, hours=3)
    pair.replan(3)
    pair.update(call_id, **slip)
    assert revise(4).get("A") != (0, 10)
    pair.update(call_id, **correction)
    times = revise(4.2)
    assert times["A"] == (0, 10)
    assert all(start >= 11 for name, (start, _) in times.items() if name != "A")


def test_a_wrong_berthing_that_cut_a_stay_short_can_be_withdrawn(pair, revise):
    pair.update("B", berthed_at=6)
    revise(6.1)
    pair.update("B", berthed_at=None)
    assert revise(6.3) == {"A": (0, 10), "B": (11, 21)}


def test_a_cancellation_withdrawn_hours_later_is_no_slip(pair, revise):
    pair.update("A", cancelled=True)
    revise(1)
    pair.update("A", cancelled=False)
    assert revise(6)["A"] == (22, 32)


@pytest.mark.parametrize(
    "report",
    [
        {"departed_at": 8},
        {"departed_at": 24 * 31},
        {"etd": 24 * 365},
        {"etd": -24 * 28},
        {"arrived_at": 1},
        {"shifted_at": 9, "berthed_from_m": 30},
        {"tonnes_left": 0},
        {"tonnes_left": 0, "tonnes_left_at": 9},
        {"tonnes_left": 2000, "tonnes_left_at": 1},
        {"on_hold": True},
    ],
)
def test_a_report_that_cannot_be_right_frees_no_place(pair, revise, report):
    pair.update("A", berthed_at=0, tonnes=1000, **report)
    revise(2)
    assert pair.stays() == {"A": ("main", 10, 0, 10), "B": ("main", 10, 11, 21)}
    assert pair.alerts() == {("report_conflict", "A")}


@BOTH_RULES
@pytest.mark.parametrize("berthed_at", [0, 0.5])
def test_a_berthing_mistyped_into_the_future_frees_no_place(terminal, revise, rule, berthed_at):
    terminal.configure(commitments=rule)
    terminal.quay()
    terminal.call("A", weight=5, arrived_at=0)
    terminal.call("B", arrived_at=0)
    terminal.plan()
    terminal.update("A", berthed_at=berthed_at)
    terminal.replan(1)
    before = terminal.times()
    terminal.update("A", berthed_at=24)
    assert (revise(5), terminal.alerts()) == (before, {("report_conflict", "A")})


def test_a_departure_on_a_waiting_vessels_row_alerts_and_can_be_taken_back(pair, revise):
    pair.call("NEXT", eta=2, hours=20)
    pair.update("B", departed_at=3)
    assert revise(3)["NEXT"] == (11, 31)
    assert pair.alerts() == {("report_conflict", "B")}
    pair.update("B", departed_at=None)
    assert revise(3.1) == {"A": (0, 10), "B": (11, 21), "NEXT": (22, 42)}


def test_a_slide_is_undone_when_the_departure_is_entered_a_little_late(pair, revise):
    pair.update("A", berthed_at=0)
    assert revise(10.25)["B"] == (11.75, 21.75)
    pair.update("A", departed_at=10)
    assert (revise(10.5)["B"], pair.alerts()) == ((11, 21), set())


@pytest.mark.parametrize("news", [{"arrived_at": 1 / 3}, {"ready_at": 1 / 3}])
def test_a_vessel_that_is_there_and_a_little_late_keeps_its_turn(pair, revise, news):
    pair.update("A", **news)
    assert (revise(0.4), pair.alerts()) == ({"A": (0.4, 10.4), "B": (11.4, 21.4)}, set())


def test_each_closure_over_a_vessel_is_an_alert_of_its_own(pair, revise):
    pair.close(3, 5, reason="fender")
    revise(1)
    pair.close(6, 8, reason="TYPHOON")
    revise(2)
    first, second = pair.rows("alerts", "1 = 1 ORDER BY alert_id")
    assert ("fender" in first.message, "TYPHOON" in second.message) == (True, True)


def test_a_pin_past_the_horizon_holds_its_place(terminal):
    terminal.quay()
    terminal.call("LONG", eta=20, hours=90)
    terminal.call("VIP", eta=74, pinned_at=74)
    terminal.plan()
    assert terminal.times("tentative_plan") == {"VIP": (74, 84), "LONG": (85, 175)}


def test_as_many_terms_are_kept_as_can_be(terminal):
    terminal.quay(length_m=640)
    terminal.close(-1, 100, from_m=0, to_m=260)
    terminal.call("A", pinned_quay="main", pinned_from_m=50, pinned_at=2, depart_by=14)
    terminal.plan()
    assert terminal.stays() == {"A": ("main", 270, 2, 12)}


def test_an_unmet_pin_names_its_rival_and_is_tried_again_on_a_release(terminal, revise):
    terminal.quay()
    terminal.call("A", eta=4, weight=5)
    terminal.call("B", eta=4, hours=14)
    terminal.plan()
    terminal.update("B", pinned_at=4)
    revise(1)
    assert "In its way: MV A (A)" in terminal.rows("alerts")[0].message
    terminal.insert("release_requests", call_id="A")
    assert revise(1.2) == {"B": (4, 18), "A": (19, 29)}
    assert terminal.alerts() == set()


@pytest.mark.parametrize(
    ("change", "cause"), [("length_m = 148", "62 m past the end"), ("depth_m = 14", "14 m deep")]
)
def test_a_vessel_that_does_not_fit_where_it_lies_alerts(terminal, revise, change, cause):
    terminal.quay()
    terminal.call("A", draft_m=19.2, berthed_at=0, berthed_from_m=10)
    terminal.plan()
    terminal.execute(f"UPDATE quays SET {change}")
    revise(1)
    [alert] = terminal.rows("alerts")
    assert (alert.kind, cause in alert.message) == ("does_not_fit", True)


def test_a_fixed_commitment_beside_an_empty_berth_alerts(pair, revise):
    pair.update("A", departed_at=3)
    assert revise(3)["B"] == (11, 21)
    [alert] = pair.rows("alerts")
    assert (alert.kind, alert.call_id) == ("berth_idle", "B")
    assert "2026-03-02 10:00" in alert.message


def test_an_early_arrival_beside_an_empty_berth_alerts_until_the_gain_is_gone(terminal, revise):
    terminal.quay()
    terminal.call("A", eta=12)
    terminal.plan()
    terminal.update("A", arrived_at=3)
    revise(3)
    assert terminal.alerts() == {("berth_idle", "A")}
    revise(11)
    assert terminal.alerts() == set()


def test_a_vessel_that_is_not_ready_waits_from_its_arrival(pair, revise):
    pair.update("B", arrived_at=0.5, ready_at=15)
    assert revise(2)["B"] == (15, 25)
    assert pair.rows("committed_plan", "call_id = 'B'")[0].wait_hours == 14.5


def test_a_call_on_hold_is_listed_and_comes_back(pair, revise):
    pair.update("B", on_hold=True)
    assert "B" not in revise(2)
    assert (pair.unplanned(), pair.alerts()) == ({"B": "It is on hold."}, set())
    pair.update("B", on_hold=False)
    assert revise(9)["B"] == (11, 21)


def test_an_order_is_kept_at_the_least_cost_and_with_a_proof(terminal):
    terminal.quay()
    terminal.quay("aux")
    terminal.call("LEADER", quays={"main": None})
    terminal.call("RIVAL", hours=4, weight=2, quays={"main": None})
    terminal.call("FOLLOWER", weight=20, quays={"aux": None}, follows="LEADER")
    run = terminal.plan().run
    assert terminal.times() == {"LEADER": (0, 10), "RIVAL": (11, 15), "FOLLOWER": (11, 21)}
    assert run.quality == "optimal"


def test_a_second_leg_slides_with_the_first_and_waits_for_one_with_no_place(terminal, revise):
    terminal.quay()
    terminal.quay("aux")
    terminal.call("ONE", quays={"main": None})
    terminal.call("TWO", quays={"aux": None}, follows="ONE")
    terminal.plan()
    terminal.update("ONE", berthed_at=0, etd=13)
    assert revise(1)["TWO"] == (14, 24)
    terminal.call("HELD", on_hold=True)
    terminal.update("TWO", follows="HELD")
    assert "TWO" not in revise(2)
    assert "follows MV HELD (HELD)" in terminal.unplanned()["TWO"]


def test_a_leader_that_is_long_gone_holds_nobody_up(pair):
    pair.plan(24 * 9)
    pair.call("LATER", eta=24 * 10, follows="A")
    pair.plan(24 * 10)
    assert pair.times()["LATER"] == (240, 250)
    assert (pair.alerts(), pair.why_revise(240)) == (set(), None)


@pytest.mark.parametrize("follows", ["NOBODY", "A"])
def test_an_order_that_makes_no_sense_is_left_out(terminal, follows):
    terminal.quay()
    terminal.call("A", follows=follows)
    terminal.plan()
    assert (terminal.times(), terminal.alerts()) == ({"A": (0, 10)}, {("terms_ignored", "A")})


def test_one_hull_never_holds_two_places(terminal):
    terminal.quay()
    terminal.quay("aux")
    terminal.call("OTHER", hours=5, weight=50, quays={"main": None})
    terminal.call("X-1", imo="9074729", quays={"main": None})
    terminal.call("X-2", eta=12, imo="IMO 9074729", quays={"aux": None})
    terminal.plan()
    assert terminal.times() == {"OTHER": (0, 5), "X-1": (6, 16), "X-2": (17, 27)}


def test_a_shift_keeps_the_wait_and_the_work_done(terminal, revise):
    terminal.quay()
    terminal.quay("slow")
    terminal.call("A", eta=-2, quays={"main": 20, "slow": 40})
    terminal.call("GONE", hours=4, quays={"slow": None})
    terminal.plan()
    terminal.update("A", berthed_at=0, shifted_at=15, berthed_quay="slow", berthed_from_m=20)
    revise(15)
    # A quarter of its work is left, which takes 10 hours there.
    assert terminal.stays()["A"] == ("slow", 20, 15, 25)
    assert terminal.rows("committed_plan", "call_id = 'A'")[0].wait_hours == 2
    assert terminal.alerts() == set()


def test_progress_gives_the_end_unless_an_etd_is_later(pair, revise):
    pair.update("A", berthed_at=0, tonnes=1000, tonnes_left=800, tonnes_left_at=5, etd=11)
    assert revise(5) == {"A": (0, 13), "B": (14, 24)}
    pair.update("A", etd=15)
    assert revise(6)["A"] == (0, 15)


def test_notice_holds_back_a_new_stay_but_not_one_that_keeps_its_place(terminal, revise):
    terminal.configure(notice_minutes=180)
    terminal.quay(length_m=480)
    terminal.call("TOLD", eta=24)
    terminal.plan()
    terminal.call("NEW", eta=24)
    terminal.plan(24)
    assert terminal.times() == {"TOLD": (24, 34), "NEW": (27, 37)}


def test_no_stay_starts_more_than_a_year_ahead(terminal):
    terminal.quay()
    for number in range(6):
        terminal.call(f"S{number}", hours=2400)
    terminal.plan()
    stays = terminal.times() | terminal.times("tentative_plan")
    assert sorted(start for start, _ in stays.values()) == [0, 2401, 4802, 7203]
    assert (
        list(terminal.unplanned().values())
        == ["No place that suits it is free within 365 days."] * 2
    )


@BOTH_RULES
@pytest.mark.parametrize(
    "edit",
    [
        "vessel_calls SET vessel_name = 'x', imo = '907472' || length(call_id)",
        "vessel_calls SET draft_m = 9, cargo = 'ore', tonnes = 5",
        "closures SET reason = 'dredging'",
        "quays SET rate_tph = 900, depth_m = 20",
    ],
)
def test_an_edit_that_planning_ignores_is_no_news(terminal, rule, edit):
    terminal.configure(commitments=rule)
    terminal.quay()
    terminal.close(200, 201)
    terminal.call("A", hours=30, arrived_at=0)
    terminal.call("WAITS", eta=1, hours=40)
    terminal.plan()
    terminal.execute(f"UPDATE {edit}")
    assert terminal.why_revise(0) is None
    terminal.update("WAITS", handling_hours=41)
    assert terminal.why_revise(0)


def test_a_hold_is_stored_with_its_run(terminal):
    terminal.quay(length_m=600)
    terminal.call("A", berthed_at=0, berthed_quay="main", berthed_from_m=590)
    terminal.plan()
    [hold] = terminal.rows("run_holds")
    assert (hold.from_m, hold.to_m, hold.depart_at) == (0, 600, at(10))
