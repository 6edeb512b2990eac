"""Where two features meet: the grace, the calls of one ship, late runs, doubts and undoing."""

import pytest

from berthplan.daemon.planning.days import day_holding
from berthplan.daemon.runs.runner import run_day
from tests.terminal import SQLITE_ONLY, at

BOTH_RULES = pytest.mark.parametrize("rule", ["fixed", "live"])
MINUTE = 1 / 60
IMO = "9074729"


def minutes(times):
    return {call_id: tuple(round(60 * hour) for hour in pair) for call_id, pair in times.items()}


def all_times(terminal):
    return terminal.times() | terminal.times("tentative_plan")


def run_figures(terminal):
    run = terminal.rows("run_history", "1 = 1 ORDER BY run_id DESC")[0]
    return run.quality, round(run.objective, 2)


@pytest.fixture
def three(terminal):
    """A berths at 0, B on the other quay an hour later for the tugs, and C behind A at 6."""
    terminal.configure(commitments="live")
    terminal.quay("Q", 250)
    terminal.quay("R", 250)
    terminal.insert("movement_rules", name="tugs", applies_to="berthing", spacing_minutes=60)
    for call_id, hours, quay in (("A", 5, "Q"), ("B", 10, "R"), ("C", 20, "Q")):
        terminal.call(call_id, hours=hours, pinned_quay=quay, arrived_at=0)
    terminal.plan()
    assert terminal.times() == {"A": (0, 5), "B": (1, 11), "C": (6, 26)}
    return terminal


@SQLITE_ONLY
@pytest.mark.parametrize(("late", "delay"), [(1, 0), (15, 0), (16, 16)])
def test_a_late_berthing_delays_others_only_past_the_grace_and_only_so_much(three, late, delay):
    three.update("A", berthed_at=late * MINUTE)
    three.replan((late + 1) * MINUTE)
    times = minutes(three.times())
    assert (times["B"][0], times["C"][0]) == (60 + delay, 360 + delay)


@SQLITE_ONLY
@pytest.mark.parametrize(("left_at", "next_at"), [(5.25, 6), (5.3, 6.3)])
def test_a_changeover_loses_at_most_the_grace_in_all(three, left_at, next_at):
    three.update("A", berthed_at=0.1)
    three.update("B", berthed_at=1)
    for hours in (1, 5.1 + 14 * MINUTE):
        three.replan(hours)
        assert (three.times()["C"][0], three.alerts()) == (6, set())
    three.update("A", departed_at=left_at)
    three.replan(5.4)
    assert three.times()["C"][0] == next_at


@SQLITE_ONLY
@BOTH_RULES
def test_a_short_overstay_costs_the_next_vessel_only_the_time_that_it_took(terminal, rule):
    terminal.configure(commitments=rule)
    terminal.quay()
    terminal.call("A", berthed_at=0, berthed_from_m=10)
    terminal.call("B", arrived_at=0)
    terminal.plan()
    terminal.replan(10.25)
    assert terminal.times() == {"A": (0, 10.75), "B": (11.75, 21.75)}
    terminal.update("A", departed_at=10.5)
    terminal.replan(10.5)
    assert terminal.times()["B"] == (11.5, 21.5)


@SQLITE_ONLY
def test_the_grace_never_puts_two_hulls_in_one_place(terminal):
    terminal.configure(gap_minutes=0, commitments="live")
    terminal.quay()
    terminal.call("A", berthed_at=0, berthed_from_m=10)
    terminal.call("B", arrived_at=0)
    terminal.plan()
    terminal.replan(10)
    assert (terminal.times(), terminal.alerts()) == ({"A": (0, 10.25), "B": (10.25, 20.25)}, set())


@SQLITE_ONLY
@pytest.mark.parametrize(("limit", "leaves_at"), [("daylight", 12.1), ("tide", 24)])
def test_the_grace_stretches_a_rules_hours_but_not_the_tide(terminal, limit, leaves_at):
    terminal.quay(approach_depth_m=10)
    terminal.call("A", hours=12, sailing_draft_m=11.5 if limit == "tide" else None)
    for hours, height_m in ((11, 2), (12, 2), (13, 0), (23, 0), (24, 2), (25, 2)):
        terminal.insert("tides", at=hours, height_m=height_m)
    if limit == "daylight":
        terminal.insert("movement_rules", name="day", from_time="06:00", to_time="18:00")
    terminal.plan()
    assert terminal.times() == {"A": (0, 12)}
    terminal.update("A", berthed_at=0.1)
    terminal.replan(0.1)
    assert (terminal.times(), terminal.why_revise(0.2)) == ({"A": (0.1, leaves_at)}, None)


@SQLITE_ONLY
@BOTH_RULES
@pytest.mark.parametrize(("late", "berths_at"), [(0.2, 10), (0.3, 10.3)])
def test_within_the_grace_a_vessel_berths_and_waits_for_the_unloaders(
    terminal, rule, late, berths_at
):
    terminal.configure(commitments=rule)
    terminal.quay(length_m=500, unloaders=1, unloader_rate_tph=1000)
    terminal.call("A", hours=None, tonnes=10_000, weight=5, arrived_at=0)
    terminal.call("B", hours=None, tonnes=10_000, arrived_at=0)
    terminal.plan()
    terminal.update("A", berthed_at=late)
    terminal.replan(late)
    assert terminal.times()["B"] == (berths_at, 20 + late)
    assert terminal.why_revise(late) is None


@SQLITE_ONLY
@pytest.mark.parametrize("news", ["arrived_at", "eta", "ready_at"])
def test_a_fixed_commitment_whose_vessel_is_minutes_late_delays_nobody(terminal, news):
    terminal.quay()
    terminal.call("A", weight=5)
    terminal.call("B")
    terminal.plan()
    terminal.update("A", **{news: 0.2})
    terminal.replan(0.5)
    assert (terminal.times(), terminal.alerts()) == ({"A": (0.2, 10.2), "B": (11, 21)}, set())
    assert terminal.rows("monthly_figures")[0].changed_commitments == 0


@SQLITE_ONLY
@BOTH_RULES
def test_a_vessel_in_port_does_not_wait_for_a_stale_call_of_its_own(terminal, rule):
    terminal.configure(commitments=rule)
    terminal.quay(length_m=640)
    terminal.call("OLD", eta=-100, hours=36, imo=IMO)
    terminal.call("NEW", hours=36, imo=IMO, arrived_at=0)
    terminal.plan()
    assert (terminal.times(), terminal.alerts()) == ({"NEW": (0, 36)}, {("stale_calls", "OLD")})


@SQLITE_ONLY
def test_following_another_ship_does_not_reverse_a_ships_voyages(terminal):
    terminal.quay()
    terminal.call("X", hours=5)
    terminal.call("V1", imo=IMO, follows="X")
    terminal.call("V2", eta=62, imo=IMO)
    terminal.plan()
    assert all_times(terminal) == {"X": (0, 5), "V1": (6, 16), "V2": (62, 72)}


@SQLITE_ONLY
@pytest.mark.parametrize(
    ("follows", "first", "second"), [({}, "V1", "V2"), ({"V1": "X", "X": "V2"}, "V2", "V1")]
)
def test_voyages_go_in_order_unless_follows_says_otherwise(terminal, follows, first, second):
    terminal.quay(length_m=640)
    terminal.call("V1", imo=IMO, ready_at=30, follows=follows.get("V1"))
    terminal.call("V2", eta=12, imo=IMO, weight=9)
    terminal.call("X", hours=1, follows=follows.get("X"))
    terminal.plan()
    times = all_times(terminal)
    assert times[first][1] + 1 <= times[second][0]


@SQLITE_ONLY
@pytest.mark.parametrize(("ore", "coal"), ["AB", "BA"])
def test_two_parcels_of_one_ship_go_in_the_cheaper_order_whatever_their_ids(terminal, ore, coal):
    terminal.quay("ore")
    terminal.quay("coal")
    terminal.close(-6, 24, "ore")
    terminal.call(ore, hours=20, imo=IMO, quays={"ore": None})
    terminal.call(coal, hours=20, imo=IMO, quays={"coal": None})
    terminal.plan()
    assert run_figures(terminal) == ("optimal", 66)


@SQLITE_ONLY
@pytest.mark.parametrize(("hours", "berths_at"), [(10, 0), (20, 31)])
def test_a_call_goes_before_its_ships_commitment_if_it_fits(terminal, hours, berths_at):
    terminal.quay(length_m=640)
    terminal.call("LATER", eta=20, imo=IMO)
    terminal.plan()
    terminal.call("SOONER", hours=hours, imo=IMO)
    terminal.replan()
    assert all_times(terminal)["SOONER"][0] == berths_at


@SQLITE_ONLY
def test_the_bound_holds_for_plans_that_keep_a_berth_for_an_overdue_vessel(terminal):
    terminal.configure(commitments="live", ageing_hours=0)
    terminal.quay()
    terminal.call("OVERDUE", eta=-1, weight=100)
    terminal.call("WAITS", arrived_at=0)
    terminal.plan()
    [run] = terminal.rows("run_history")
    assert (run.quality, run.objective, run.lower_bound) == ("feasible", 1911, 1125)


@pytest.fixture
def narrow_tide(terminal):
    """The tide is high enough for CAPE only from about 10:17 to 10:53, and again late at night."""
    terminal.configure(commitments="live")
    terminal.quay(length_m=640, approach_depth_m=15)
    terminal.quay("aux", 400)
    for minute, height_m in ((-100, 0), (275, 3), (645, 0), (1020, 3), (1390, 0), (1765, 3)):
        terminal.insert("tides", at=minute * MINUTE, height_m=height_m)
    return terminal


@SQLITE_ONLY
@pytest.mark.parametrize("is_expected", [True, False])
def test_a_run_late_in_a_period_loses_neither_its_tide_nor_its_pin(narrow_tide, is_expected):
    terminal, now = narrow_tide, 4 + 5 * MINUTE
    eta = now if is_expected else 40
    terminal.call("CAPE", eta=eta, hours=30, loa_m=290, draft_m=17.35, pinned_quay="main")
    terminal.call("PIN", eta=now, pinned_quay="aux", pinned_at=4.5 if is_expected else None)
    terminal.plan()
    terminal.update("CAPE", arrived_at=now)
    terminal.update("PIN", arrived_at=now, pinned_at=4.5)
    terminal.replan(now)
    times = minutes(terminal.times())
    assert (times["CAPE"][0], times["PIN"][0]) == (257, 270)
    assert terminal.why_revise(now) is None


@SQLITE_ONLY
@pytest.mark.parametrize(("late", "times"), [(0.05, (2.05, 12.05)), (0.3, (14, 24))])
def test_an_arrival_reported_within_the_grace_keeps_its_tentative_stay(terminal, late, times):
    terminal.configure(commitments="live")
    terminal.quay()
    terminal.call("CAPE", eta=2, weight=100)
    terminal.call("COASTER", arrived_at=0)
    terminal.plan()
    terminal.update("CAPE", arrived_at=2)
    terminal.replan(2 + late)
    assert terminal.times()["CAPE"] == times


@pytest.mark.parametrize("more", [{"cancelled": True}, {}])
def test_only_a_ship_that_berthed_lands_its_cargo(terminal, more):
    terminal.configure(commitments="live")
    terminal.quay()
    terminal.insert("stocks", cargo="ore", tonnes=100_000, counted_at=0, use_tpd=20_000)
    terminal.call("A", arrived_at=0, ready_at=30, cargo="ore", tonnes=170_000)
    terminal.plan()
    terminal.update("A", departed_at=3, **more)
    for hours in (4, 30, 54):
        terminal.plan(hours, revise=True)
        assert terminal.rows("stock_outlook")[0].lowest_tonnes < 0


@SQLITE_ONLY
def test_a_stay_within_its_notice_keeps_its_latest_departure(terminal):
    terminal.configure(commitments="live", notice_minutes=240)
    terminal.quay(length_m=640, unloaders=3, unloader_rate_tph=1500)
    terminal.call("A", eta=6, hours=None, tonnes=30_000, depart_by=18)
    terminal.call("B", eta=8, hours=None, tonnes=150_000, weight=9)
    terminal.plan()
    terminal.update("B", weight=90)
    terminal.replan(3)
    berths_at, leaves_at = terminal.times("tentative_plan")["A"]
    assert (berths_at, leaves_at <= 18, terminal.alerts()) == (6, True, set())


@SQLITE_ONLY
def test_a_latest_departure_does_not_cost_a_stay_its_notice(terminal):
    terminal.configure(commitments="live", notice_minutes=240)
    terminal.quay()
    terminal.call("A", eta=6, hours=10, depart_by=60)
    terminal.plan()
    terminal.call("B", eta=8, hours=10, weight=90)
    terminal.replan(3)
    assert terminal.times("tentative_plan")["A"] == (6, 16)


@SQLITE_ONLY
@BOTH_RULES
def test_a_promise_keeps_its_latest_departure_against_a_dearer_neighbour(terminal, rule):
    terminal.configure(commitments=rule)
    terminal.quay(length_m=640, unloaders=3, unloader_rate_tph=1500)
    terminal.call("A", ready_at=2, hours=None, tonnes=30_000, depart_by=14, arrived_at=0)
    terminal.plan()
    terminal.call("B", hours=None, tonnes=150_000, weight=90, arrived_at=0)
    terminal.replan(0)
    assert (terminal.times()["A"][1] <= 14, terminal.alerts()) == (True, set())


@pytest.mark.parametrize("is_entered_late", [False, True])
def test_a_spacing_holds_for_as_long_as_it_says(terminal, is_entered_late):
    terminal.quay(length_m=640)
    terminal.call("A")
    for day in range(4):
        if day == (3 if is_entered_late else 0):
            terminal.insert("movement_rules", name="r", applies_to="berthing", spacing_minutes=7200)
            terminal.call("B", eta=1)
        terminal.plan(24 * day)
    assert terminal.times("tentative_plan") == {"B": (120, 130)}


@SQLITE_ONLY
def test_a_slide_keeps_the_notice(terminal):
    terminal.configure(notice_minutes=240)
    terminal.quay()
    terminal.call("A", berthed_at=0, berthed_from_m=10)
    terminal.call("B")
    terminal.plan()
    terminal.update("A", etd=11)
    terminal.replan(9)
    assert terminal.times()["B"] == (13, 23)


@SQLITE_ONLY
def test_an_overdue_ship_is_the_last_to_meet_a_stocks_need(terminal):
    terminal.configure(commitments="live")
    terminal.quay()
    terminal.insert("stocks", cargo="ore", tonnes=10_000, counted_at=0, use_tpd=20_000)
    terminal.call("OVERDUE", eta=-1, cargo="ore", tonnes=100_000)
    terminal.call("DUE", eta=6, cargo="ore", tonnes=100_000)
    terminal.plan()
    needs = {row.call_id: row.why for row in terminal.rows("run_tentative")}
    assert "to start by 2026-03-02 18:00" in needs["DUE"]


@SQLITE_ONLY
@pytest.mark.parametrize(
    ("facts", "report", "kind"),
    [
        ({"eta": 24 * 16}, {"berthed_at": 1, "berthed_from_m": 10}, "report_conflict"),
        ({"eta": 24 * 16}, {"arrived_at": 1}, "report_conflict"),
        (
            {"hours": 24, "berthed_at": 0, "berthed_from_m": 10},
            {"departed_at": 1},
            "report_conflict",
        ),
        ({"eta": 48}, {"eta": -24 * 26}, "stale_calls"),
    ],
)
@BOTH_RULES
def test_an_unlikely_fact_raises_an_alert_that_lasts(terminal, rule, facts, report, kind):
    terminal.configure(commitments=rule)
    terminal.quay()
    terminal.call("A", **facts)
    terminal.plan()
    terminal.update("A", **report)
    for _ in range(2):
        terminal.replan(1.1)
        assert terminal.alerts() == {(kind, "A")}


@SQLITE_ONLY
@pytest.mark.parametrize(
    "more", [{"departed_at": 15}, {"etd": 1}, {"tonnes": 9, "tonnes_left": 0, "tonnes_left_at": 1}]
)
def test_an_early_departure_is_believed_if_it_is_explained_or_not_very_early(terminal, more):
    terminal.quay()
    terminal.call("A", hours=24, berthed_at=0, berthed_from_m=10, **{"departed_at": 1} | more)
    terminal.update("A", departed_at=None)
    terminal.plan(0.9)
    terminal.update("A", departed_at=more.get("departed_at", 1))
    terminal.replan(15)
    assert terminal.alerts() == set()


@SQLITE_ONLY
def test_an_eta_that_grows_old_in_a_fixed_queue_is_not_doubted(terminal):
    terminal.quay()
    terminal.close(0, 24 * 20)
    terminal.call("A")
    for day in (0, 8):
        terminal.plan(24 * day)
    assert terminal.alerts() == set()


@pytest.fixture
def promised(terminal):
    terminal.configure(commitments="live")
    terminal.quay()
    terminal.call("A", weight=5, arrived_at=0)
    terminal.call("B", arrived_at=0)
    terminal.call("C", eta=30)
    terminal.plan()
    assert all_times(terminal) == {"A": (0, 10), "B": (11, 21), "C": (30, 40)}
    return terminal


@pytest.mark.parametrize(
    ("edit", "undo"),
    [
        ({"berthed_at": 0.1}, {"berthed_at": None}),
        ({"cancelled": True}, {"cancelled": False}),
        ({"handling_hours": 40}, {"handling_hours": 10}),
    ],
)
def test_a_prompt_undo_restores_the_plan_and_it_stays_restored(promised, edit, undo):
    before = promised.stays(), promised.stays("tentative_plan")
    promised.update("A", **edit)
    promised.replan(0.1)
    promised.update("A", **undo)
    for hours in (0.2, 0.2, 0.4):
        promised.replan(hours)
        assert (promised.stays(), promised.stays("tentative_plan")) == before


@SQLITE_ONLY
def test_two_edits_can_be_undone_in_turn(promised):
    plans = []
    for call_id in "AB":
        plans.append(all_times(promised))
        promised.update(call_id, on_hold=True)
        promised.replan(0)
    for call_id in "BA":
        promised.update(call_id, on_hold=False)
        promised.replan(0)
        assert all_times(promised) == plans.pop()


@SQLITE_ONLY
def test_an_undo_restores_nothing_once_a_vessel_has_acted_on_the_new_plan(promised):
    promised.update("A", on_hold=True)
    promised.replan(0)
    promised.update("A", on_hold=False)
    promised.update("B", berthed_at=0)
    promised.replan(0.1)
    assert promised.times() == {"B": (0, 10), "A": (11, 21)}


@SQLITE_ONLY
@pytest.mark.parametrize(("hours", "is_restored"), [(0.25, True), (0.3, False)])
def test_a_plan_is_restored_for_a_quarter_of_an_hour(terminal, hours, is_restored):
    terminal.configure(commitments="live")
    terminal.quay()
    terminal.call("A", arrived_at=0, ready_at=6)
    terminal.plan()
    terminal.update("A", ready_at=1)
    terminal.replan(0)
    terminal.update("A", ready_at=6)
    terminal.replan(hours)
    assert (terminal.times()["A"][0], "undone" in terminal.releases()["A"][1]) == (6, is_restored)


@SQLITE_ONLY
@pytest.mark.parametrize("is_withdrawn", [False, True])
def test_a_release_stands_unless_its_request_is_withdrawn(terminal, is_withdrawn):
    terminal.quay()
    terminal.close(0, 8)
    terminal.call("A")
    terminal.plan()
    terminal.execute("DELETE FROM closures")
    terminal.insert("release_requests", call_id="A")
    terminal.replan(0.1)
    if is_withdrawn:
        terminal.execute("DELETE FROM release_requests")
    terminal.replan(0.2)
    assert terminal.times()["A"][0] == (8 if is_withdrawn else 1)


@SQLITE_ONLY
def test_time_alone_neither_widens_the_horizon_nor_ages_the_weights(terminal):
    terminal.quay()
    terminal.call("FAR", eta=75)
    terminal.plan()
    assert terminal.why_revise(9) is None
    terminal.replan(9)
    assert terminal.rows("run_history", "revision = 1")[0].horizon_ends_at == at(81)
    assert terminal.times("tentative_plan") == {"FAR": (75, 85)}


def test_renaming_a_quay_changes_no_spell_of_work(terminal):
    terminal.quay(length_m=640, unloaders=3, unloader_rate_tph=1500)
    terminal.call("A", hours=None, tonnes=60_000, weight=9)
    terminal.call("B", eta=1, hours=None, tonnes=30_000, weight=90)
    terminal.plan()
    terminal.execute("UPDATE quays SET name = 'north'")
    assert {row.quay for row in terminal.rows("unloader_plan")} == {"north"}
    assert terminal.why_revise(3) is None


@SQLITE_ONLY
def test_the_passing_of_time_is_no_undo(terminal):
    terminal.configure(commitments="live")
    terminal.quay()
    terminal.call("A", arrived_at=0, ready_at=4)
    terminal.plan()
    terminal.update("A", ready_at=None)
    for hours in (2.9, 3.05):
        terminal.replan(hours)
        assert terminal.times() == {"A": (3, 13)}


@SQLITE_ONLY
def test_progress_on_a_vessel_with_no_berthing_report_stops_no_run(promised):
    promised.update("A", tonnes=10_000, tonnes_left=9000, tonnes_left_at=2)
    promised.replan(2)
    assert (promised.times()["A"], promised.alerts()) == ((0, 10), {("berthing_unreported", "A")})


@SQLITE_ONLY
def test_a_stay_cut_short_by_a_berthing_as_planned_stops_no_run(terminal):
    terminal.quay()
    terminal.call("A", weight=5)
    terminal.call("B")
    terminal.plan()
    terminal.update("A", handling_hours=12)
    terminal.update("B", berthed_at=11)
    terminal.replan(10.9)
    assert (terminal.times()["A"], terminal.alerts()) == ((0, 11), set())


@SQLITE_ONLY
@BOTH_RULES
def test_a_departure_within_the_grace_delays_nobody_though_it_is_entered_late(terminal, rule):
    terminal.configure(commitments=rule)
    terminal.quay()
    terminal.call("A", berthed_at=0, berthed_from_m=10)
    terminal.call("B", arrived_at=0, weight=5)
    terminal.call("C", arrived_at=0)
    terminal.plan()
    terminal.replan(10.3)
    terminal.update("A", departed_at=10.25)
    terminal.replan(10.7)
    assert terminal.times() == {"A": (0, 10.25), "B": (11, 21), "C": (22, 32)}


@SQLITE_ONLY
def test_a_stay_waits_unchanged_through_the_grace_for_its_vessel(terminal):
    terminal.configure(commitments="live")
    terminal.quay()
    terminal.call("A", eta=3, pinned_at=4)
    terminal.plan()
    assert terminal.why_revise(4.1) is None
    terminal.update("A", arrived_at=3.9)
    terminal.replan(4.2)
    assert (terminal.times(), terminal.alerts()) == ({"A": (4.2, 14.2)}, set())


@SQLITE_ONLY
def test_a_tentative_stay_in_the_lead_time_keeps_its_time(terminal):
    terminal.configure(commitments="live")
    terminal.quay()
    terminal.call("A", eta=23, pinned_at=23.5)
    terminal.plan()
    run_day(
        terminal.database, terminal.settings, day_holding(at(24), terminal.settings), lambda: at(23)
    )
    assert terminal.times("tentative_plan") == {"A": (23.5, 33.5)}


@SQLITE_ONLY
@pytest.mark.parametrize("order", ["AB", "BA"])
def test_late_vessels_keep_their_turns_in_whichever_order_they_are_reported(terminal, order):
    terminal.quay(length_m=640)
    terminal.insert("movement_rules", name="tugs", applies_to="berthing", spacing_minutes=120)
    terminal.call("A")
    terminal.call("B", eta=4)
    terminal.plan()
    for call_id in order:
        terminal.update(call_id, arrived_at={"A": 1, "B": 5}[call_id])
        terminal.replan(6)
    assert terminal.times() == {"A": (6, 16), "B": (8, 18)}


@SQLITE_ONLY
def test_a_late_report_that_agrees_with_an_earlier_plan_is_no_undo(promised):
    promised.replan(4)
    promised.update("A", berthed_at=0)
    for _ in range(2):
        promised.replan(4)
        assert (promised.times()["B"], promised.releases()["B"][0]) == ((11, 21), "moved")


@SQLITE_ONLY
def test_a_pinned_time_is_served_before_an_earlier_vessels_deadline(terminal):
    terminal.quay()
    terminal.call("DEADLINE", depart_by=11)
    terminal.call("PINNED", eta=1, pinned_at=2)
    terminal.plan()
    assert (terminal.times()["PINNED"], terminal.alerts()) == (
        (2, 12),
        {("deadline_not_met", "DEADLINE")},
    )


@SQLITE_ONLY
@pytest.mark.parametrize(("hole_hours", "berths_at"), [(8, 2), (8.5, 8.5)])
def test_no_tide_is_assumed_in_a_hole_of_over_eight_hours(terminal, hole_hours, berths_at):
    terminal.quay(approach_depth_m=10)
    for hours in (0, hole_hours):
        terminal.insert("tides", at=hours, height_m=3)
    terminal.call("A", eta=2, draft_m=12)
    terminal.plan()
    assert terminal.times()["A"][0] == berths_at


@SQLITE_ONLY
def test_a_stay_that_comes_back_keeps_its_share_of_the_unloaders(terminal):
    terminal.quay(length_m=640, unloaders=3, unloader_rate_tph=1000)
    terminal.call("A", hours=None, tonnes=38_000, weight=9)
    terminal.call("B", hours=None, tonnes=60_000, berthed_at=0, berthed_from_m=400)
    terminal.plan()
    before = terminal.times()["A"][0], terminal.rows("unloader_plan", "call_id = 'A'")[0].starts_at
    terminal.update("A", cancelled=True)
    terminal.replan(4)
    terminal.update("A", cancelled=False)
    terminal.replan(5)
    spells = terminal.rows("unloader_plan")
    assert (
        terminal.times()["A"][0],
        min(s.starts_at for s in spells if s.call_id == "A"),
    ) == before
    for hours in (1, 4.5, 6):
        assert sum(s.unloaders for s in spells if s.starts_at <= at(hours) < s.ends_at) == 3


@SQLITE_ONLY
def test_a_call_fits_between_two_commitments_of_its_ship(terminal):
    terminal.quay(length_m=640)
    for call_id, pinned_at in (("Z", 2), ("A", 20)):
        terminal.call(call_id, hours=5, imo=IMO, pinned_at=pinned_at)
    terminal.plan()
    terminal.call("BETWEEN", hours=5, imo=IMO)
    terminal.replan()
    assert terminal.times()["BETWEEN"] == (8, 13)


@SQLITE_ONLY
def test_a_spacing_outlasts_the_deletion_of_a_finished_call(terminal):
    terminal.quay()
    terminal.insert("movement_rules", name="r", min_loa_m=150, spacing_minutes=1200)
    terminal.call("A")
    terminal.plan()
    terminal.replan(11)
    terminal.execute("DELETE FROM vessel_calls")
    terminal.call("B", eta=12)
    terminal.replan(12)
    assert terminal.times()["B"] == (20, 30)


@SQLITE_ONLY
def test_a_call_that_came_into_the_horizon_is_not_taken_for_a_mistake(terminal):
    terminal.quay()
    terminal.call("A", eta=74)
    terminal.plan()
    assert terminal.times("tentative_plan") == {}
    terminal.replan(4)
    assert terminal.times("tentative_plan") == {"A": (74, 84)}
    assert terminal.why_revise(4 + 5 * MINUTE) is None
