"""Live commitments: a promise of this quay, no later than this time, to a vessel that has come."""

import pytest

from tests.terminal import SQLITE_ONLY


@pytest.fixture(autouse=True)
def _live(terminal):
    terminal.configure(commitments="live")


@pytest.fixture
def pair(terminal):
    """Both at anchor. A is promised hour 0, and B hour 11."""
    terminal.quay()
    terminal.call("A", weight=5, arrived_at=0)
    terminal.call("B", arrived_at=0)
    terminal.plan()
    assert terminal.times() == {"A": (0, 10), "B": (11, 21)}
    return terminal


def test_a_stay_is_committed_once_its_vessel_has_arrived(terminal, revise):
    terminal.quay()
    terminal.call("A", eta=5)
    terminal.plan()
    assert (terminal.times(), terminal.times("tentative_plan")) == ({}, {"A": (5, 15)})
    terminal.update("A", arrived_at=2.5)
    assert revise(2.6) == {"A": (3, 13)}
    assert terminal.rows("committed_plan")[0].wait_hours == 0.5


def test_a_promise_comes_forward_when_room_opens_up(pair, revise):
    pair.update("A", berthed_at=0, departed_at=4)
    assert revise(4)["B"] == (5, 15)
    assert pair.releases()["B"] == (
        "moved",
        "Room has opened up, so it comes forward to 2026-03-02 11:00.",
    )
    assert pair.rows("monthly_figures")[0].changed_commitments == 0


@SQLITE_ONLY
def test_no_vessel_however_dear_makes_a_promise_later(pair, revise):
    pair.update("A", berthed_at=0)
    pair.call("DEAR", eta=1, weight=1000, arrived_at=1)
    assert revise(1) == {"A": (0, 10), "B": (11, 21), "DEAR": (22, 32)}


@SQLITE_ONLY
def test_a_promise_moves_along_the_quay_rather_than_slide(terminal, revise):
    terminal.quay(length_m=440)
    for call_id in "AB":
        terminal.call(call_id, weight=5, arrived_at=0)
    terminal.call("NEXT", arrived_at=0)
    terminal.plan()
    stays = terminal.stays()
    [ahead] = (name for name in "AB" if stays[name][1] == stays["NEXT"][1])
    for call_id in "AB":
        terminal.update(call_id, berthed_at=0, etd=20 if call_id == ahead else None)
    assert revise(1)["NEXT"] == (11, 21)
    assert terminal.stays()["NEXT"][1] != stays["NEXT"][1]


@SQLITE_ONLY
def test_a_vessel_does_not_lie_mid_quay_for_a_neighbour_that_may_not_come(terminal, revise):
    terminal.quay(length_m=660)
    for call_id in "ABC":
        terminal.call(call_id, eta=5)
    terminal.plan()
    [middle] = (i for i, stay in terminal.stays("tentative_plan").items() if stay[1] == 230)
    terminal.update(middle, arrived_at=2)
    revise(2)
    assert terminal.stays()[middle][1] in (10, 450)


@SQLITE_ONLY
def test_nothing_moves_without_a_gain(terminal):
    terminal.quay(length_m=900)
    for number in range(7):
        terminal.call(
            f"S{number}", hours=8 + number % 2, loa_m=150 + 9 * number, arrived_at=0, ready_at=9
        )
    terminal.plan()
    for seed in range(1, 5):
        terminal.configure(seed=seed)
        terminal.replan(0)
    assert terminal.releases() == {}


@SQLITE_ONLY
def test_no_berth_is_kept_idle_for_a_vessel_whose_eta_has_passed(terminal, revise):
    terminal.quay()
    terminal.call("CAPE", eta=2, weight=100)
    terminal.call("COASTER", arrived_at=0)
    terminal.plan()
    assert terminal.times() == {"COASTER": (13, 23)}
    assert terminal.why_revise(2) is None
    assert revise(2.25) == {"COASTER": (3, 13)}
    assert terminal.times("tentative_plan") == {"CAPE": (14, 24)}


@SQLITE_ONLY
def test_no_berth_is_kept_idle_for_the_follower_of_an_overdue_vessel(terminal):
    terminal.quay()
    terminal.call("OVERDUE", eta=-1, hours=3)
    terminal.call("FOLLOWER", hours=5, weight=50, arrived_at=-1, follows="OVERDUE")
    terminal.call("WAITS", hours=30, arrived_at=-0.5)
    terminal.plan()
    assert terminal.times() == {"WAITS": (0, 30)}


@SQLITE_ONLY
def test_a_pinned_vessel_is_waited_for_until_its_pin(terminal, revise):
    terminal.quay()
    terminal.call("PINNED", eta=1, pinned_at=2)
    terminal.call("WAITS", arrived_at=0)
    terminal.plan()
    assert terminal.why_revise(1.9) is None
    assert revise(2.25) == {"WAITS": (3, 13)}


@SQLITE_ONLY
def test_an_overdue_vessel_is_expected_again_in_steps_and_never_forgotten(terminal, revise):
    terminal.quay()
    terminal.call("A", eta=1)
    terminal.plan()
    revise(1.25)
    assert (terminal.times("tentative_plan"), terminal.why_revise(4.9)) == ({"A": (5, 15)}, None)
    terminal.plan(24 * 9)
    assert (terminal.times(), terminal.times("tentative_plan")) == ({}, {"A": (217, 227)})


def test_silence_keeps_a_turn_for_a_while_and_never_makes_history(pair, revise):
    assert pair.why_revise(0.2) is None
    assert revise(0.25) == {"A": (0, 10), "B": (11, 21)}
    assert pair.alerts() == {("berthing_unreported", "A")}
    assert revise(4) == {"B": (4, 14), "A": (15, 25)}
    assert pair.alerts() == {("berthing_unreported", "A")}
    pair.plan(24 * 9)
    assert min(start for start, _ in pair.times().values()) == 24 * 9


@SQLITE_ONLY
def test_a_late_report_ends_the_silence_at_the_place_that_was_promised(pair, revise):
    revise(4)
    pair.update("A", berthed_at=0.5)
    assert revise(4.1) == {"A": (0.5, 10.5), "B": (11.5, 21.5)}
    assert pair.alerts() == set()


@SQLITE_ONLY
def test_a_berthing_just_as_promised_is_no_news(pair):
    pair.update("A", berthed_at=0)
    assert pair.why_revise(5) is None


@SQLITE_ONLY
def test_a_withdrawn_departure_moves_the_vessel_that_took_the_place(pair, revise):
    pair.update("A", berthed_at=0, departed_at=4)
    revise(4)
    pair.update("A", departed_at=None)
    assert revise(4.2) == {"A": (0, 10), "B": (11, 21)}


@SQLITE_ONLY
def test_notice_limits_how_far_a_promise_comes_forward(pair, revise):
    pair.configure(notice_minutes=180)
    pair.update("A", berthed_at=0, departed_at=4)
    assert revise(4)["B"] == (7, 17)
    pair.replan(6)
    assert pair.times()["B"] == (7, 17)


@SQLITE_ONLY
def test_a_failed_solver_moves_no_promise(terminal):
    def crash(*_):
        raise MemoryError

    terminal.quay(length_m=900)
    terminal.call("A", arrived_at=0, ready_at=5, pinned_quay="main", pinned_from_m=310)
    terminal.plan()
    terminal.update("A", pinned_from_m=None)
    terminal.replan(1, solve=crash)
    assert (terminal.releases(), terminal.alerts()) == ({}, {("solver_fallback", None)})


@SQLITE_ONLY
def test_a_second_leg_has_arrived_with_the_first(terminal):
    terminal.quay()
    terminal.call("ONE", imo="9074729", arrived_at=0)
    terminal.call("TWO", imo="9074729", follows="ONE")
    terminal.plan()
    assert terminal.times() == {"ONE": (0, 10), "TWO": (11, 21)}


@SQLITE_ONLY
def test_a_terminal_can_switch_either_way(terminal, revise):
    terminal.configure(commitments="fixed")
    terminal.quay()
    for call_id, eta in {"GONE": 0, "ALONGSIDE": 5, "EXPECTED": 10}.items():
        terminal.call(call_id, eta=eta, hours=4)
    terminal.plan()
    terminal.configure(commitments="live")
    assert revise(6) == {"GONE": (0, 4), "ALONGSIDE": (5, 9)}
    assert (terminal.times("tentative_plan"), terminal.alerts()) == ({"EXPECTED": (10, 14)}, set())
    terminal.configure(commitments="fixed")
    assert revise(7) == {"GONE": (0, 4), "ALONGSIDE": (5, 9), "EXPECTED": (10, 14)}
