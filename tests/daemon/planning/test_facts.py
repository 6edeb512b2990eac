"""Reports and broken commitments. A lies from hour 0 to 10 and B, behind it, from 11 to 21."""

import sqlite3
from contextlib import closing

import pytest

sqlite_only = pytest.mark.parametrize("backend", ["sqlite"])


@pytest.fixture
def queue(terminal):
    """Also C, on a quay of its own, which nothing that happens to A and B may move."""
    terminal.quay()
    terminal.quay("aux")
    terminal.call("A", weight=5, quays={"main": None})
    terminal.call("B", eta=1, quays={"main": None})
    terminal.call("C", eta=15, quays={"aux": None})
    terminal.plan()
    assert terminal.times() == {"A": (0, 10), "B": (11, 21), "C": (15, 25)}
    yield terminal
    assert terminal.times()["C"] == (15, 25)
    assert "C" not in terminal.releases()


def revise(terminal, hour):
    """As the daemon would: only with a reason, and leaving none."""
    assert terminal.why_revise(hour)
    terminal.replan(hour)
    assert terminal.why_revise(hour) is None
    return terminal.times()


def test_a_report_that_matches_the_plan_changes_nothing(queue):
    queue.update("A", berthed_at=0, berthed_quay="main", berthed_from_m=10)
    assert queue.why_revise(1) is None
    queue.update("A", departed_at=10)
    queue.plan(24)
    assert queue.releases() == {}


def test_a_late_berthing_moves_the_end_and_slides_the_next(queue):
    queue.update("A", berthed_at=2.5)
    times = revise(queue, 3)
    assert (times["A"], times["B"]) == ((2.5, 12.5), (13.5, 23.5))
    assert queue.releases()["A"][0] == "amended"
    assert queue.releases()["B"][0] == "moved"
    assert "clashes with MV A (A)" in queue.releases()["B"][1]


def test_an_early_departure_frees_the_quay_but_moves_no_commitment(queue):
    queue.update("A", departed_at=4)
    queue.call("D", eta=3, hours=5, quays={"main": None})
    times = revise(queue, 4)
    assert (times["A"], times["D"], times["B"]) == ((0, 4), (5, 10), (11, 21))


@pytest.mark.parametrize("report", [{"etd": 13}, {"etd": 13, "berthed_at": 0}])
def test_an_etd_replaces_the_planned_end(queue, report):
    queue.update("A", **report)
    times = revise(queue, 5)
    assert (times["A"], times["B"]) == ((0, 13), (14, 24))
    assert queue.alerts() == set()


def test_an_overstay_keeps_its_place_with_an_alert(queue):
    queue.update("A", berthed_at=0)
    assert queue.why_revise(10.2) is None
    times = revise(queue, 10.5)
    assert (times["A"], times["B"]) == ((0, 11), (12, 22))
    assert queue.alerts() == {("overstay", "A")}
    assert revise(queue, 11)["A"] == (0, 15)
    assert queue.why_revise(14.9) is None

    queue.configure(overstay_hours=2)
    assert revise(queue, 15)["B"] == (18, 28)
    queue.update("A", departed_at=16)
    assert revise(queue, 16)["A"] == (0, 16)
    assert queue.alerts() == set()


def test_a_vessel_that_could_not_have_berthed_is_not_forgotten(queue):
    queue.update("A", berthed_at=0, etd=30)
    queue.plan(24)
    assert queue.times()["B"] == (31, 41)
    assert queue.alerts() == {("berthing_in_doubt", "B")}


@sqlite_only
def test_a_report_that_comes_after_the_next_daily_run_still_counts(queue):
    queue.plan(24)
    queue.update("A", berthed_at=0, etd=30)
    assert revise(queue, 26)["B"] == (31, 41)


@sqlite_only
def test_a_vessel_alongside_for_weeks_keeps_its_place(queue):
    queue.update("A", berthed_at=0)
    queue.plan(24 * 30)
    assert queue.times()["A"] == (0, 24 * 30 + 4)
    assert queue.rows("carry_over", "call_id = 'A'")[0].state == "alongside"


def test_a_cancellation_releases_only_its_own_commitment(queue):
    queue.update("A", cancelled=True)
    assert revise(queue, 0) == {"B": (11, 21), "C": (15, 25)}
    assert queue.releases() == {"A": ("cancelled", "The call was cancelled.")}


def test_a_deleted_call_keeps_its_history(queue):
    queue.execute("DELETE FROM vessel_calls WHERE call_id = 'B'")
    assert "B" not in revise(queue, 1)
    assert queue.releases() == {"B": ("cancelled", "The call was deleted.")}


@sqlite_only
def test_a_cancelled_vessel_that_is_alongside_keeps_its_place(queue):
    queue.update("A", cancelled=True, berthed_at=0)
    queue.replan(1)
    assert queue.times()["A"] == (0, 10)


def test_an_eta_breaks_a_commitment_only_past_its_start(queue):
    queue.update("B", eta=11)
    assert queue.why_revise(2) is None
    assert queue.rows("committed_plan", "call_id = 'B'")[0].wait_hours == 0
    queue.update("B", eta=11.5)
    assert revise(queue, 2)["B"] == (12, 22)
    assert queue.releases()["B"][0] == "broken"
    assert "ETA slipped to 2026-03-02 17:30" in queue.releases()["B"][1]


def test_a_finished_call_is_read_again_when_it_turns_out_never_to_have_come(queue):
    queue.plan(24 * 5)
    assert queue.rows("watched_calls") == []
    queue.update("B", eta=24 * 5 + 3)
    assert revise(queue, 24 * 5 + 1)["B"] == (123, 133)


@sqlite_only
def test_a_finished_call_is_not_planned_again_when_it_is_touched(queue):
    queue.plan(24 * 5)
    queue.update("B", cargo="ore", handling_hours=12, eta=11.5)
    queue.plan(24 * 6)
    assert queue.releases() == {}
    assert queue.rows("watched_calls") == []


def test_a_longer_handling_time_that_no_longer_fits_releases_its_own_call(queue):
    queue.update("A", handling_hours=12)
    times = revise(queue, 0)
    assert (times["B"], times["A"]) == ((11, 21), (22, 34))
    assert set(queue.releases()) == {"A"}


@sqlite_only
def test_a_longer_handling_time_alongside_releases_the_next(queue):
    queue.update("A", handling_hours=12)
    times = revise(queue, 1)
    assert (times["A"], times["B"]) == ((0, 12), (13, 23))


def test_a_change_that_still_fits_is_amended_in_place(queue):
    queue.update("B", handling_hours=15, loa_m=215)
    assert revise(queue, 1)["B"] == (11, 26)
    assert queue.rows("committed_plan", "call_id = 'B'")[0].to_m == 225
    assert queue.releases()["B"][0] == "amended"


def test_a_greater_length_breaks_a_commitment_beside_another(terminal):
    terminal.quay(length_m=440)
    terminal.call("LEFT", eta=5, pinned_quay="main", pinned_from_m=10)
    terminal.call("RIGHT", eta=5)
    terminal.plan()
    terminal.update("LEFT", loa_m=205)
    assert revise(terminal, 1) == {"RIGHT": (5, 15), "LEFT": (16, 26)}


def test_a_new_closure_releases_what_it_covers(queue):
    queue.close(12, 18, reason="unloader broken")
    times = revise(queue, 2)
    assert (times["A"], times["B"]) == ((0, 10), (18, 28))
    assert "closure of main (unloader broken)" in queue.releases()["B"][1]


@sqlite_only
def test_a_closure_over_a_vessel_alongside_alerts(queue):
    queue.close(5, 8)
    assert revise(queue, 2)["A"] == (0, 10)
    assert queue.alerts() == {("closure_over_vessel", "A")}


def test_an_operator_releases_a_commitment(queue):
    queue.update("A", departed_at=3)
    queue.insert("release_requests", call_id="B", reason="bring it in")
    assert revise(queue, 3)["B"] == (4, 14)
    assert queue.releases()["B"] == ("operator", "Released by an operator: bring it in")


@sqlite_only
def test_a_withdrawn_report_lets_the_call_be_planned_again(queue):
    queue.update("B", berthed_at=10.5)
    revise(queue, 11)
    queue.update("B", berthed_at=None)
    assert revise(queue, 12)["B"] == (12, 22)


def test_reports_off_the_grid_that_overlap_still_give_a_plan(terminal):
    terminal.quay(length_m=500)
    where = {"berthed_quay": "main", "eta": -5}
    terminal.call("X", berthed_at=-1.25, berthed_from_m=3.3, **where)
    terminal.call("Y", berthed_at=-0.5, berthed_from_m=101.7, **where)
    terminal.call("SMALL", loa_m=160)
    terminal.call("BIG", loa_m=300)
    terminal.plan()
    # Y's hull and half a gap end at 311.7 m, and it leaves at 9.5.
    assert terminal.stays()["SMALL"] == ("main", 330, 0, 10)
    assert terminal.times()["BIG"] == (11, 21)
    assert terminal.alerts() == {("stays_overlap", "X")}


def test_a_vessel_at_an_unknown_position_holds_its_whole_quay(terminal):
    terminal.quay(length_m=900)
    terminal.call("X", berthed_at=0, berthed_quay="main")
    terminal.call("NEXT")
    terminal.plan()
    assert terminal.times() == {"NEXT": (11, 21)}
    assert "berthed_from_m" in terminal.unplanned()["X"]
    assert terminal.alerts() == {("unknown_place", "X")}
    assert terminal.why_revise(0) is None


@sqlite_only
def test_a_vessel_that_berthed_on_another_quay_frees_its_own(terminal):
    terminal.quay()
    terminal.quay("slow")
    terminal.call("A", quays={"main": 10, "slow": 20})
    terminal.plan()
    terminal.update("A", berthed_at=0, berthed_quay="slow", berthed_from_m=20)
    terminal.call("B", eta=1)
    revise(terminal, 1)
    assert terminal.stays() == {"A": ("slow", 20, 0, 20), "B": ("main", 10, 1, 11)}


@sqlite_only
def test_only_a_new_call_within_the_horizon_asks_for_a_revision(queue):
    queue.call("NEXT WEEK", eta=170)
    assert queue.why_revise(1) is None
    queue.call("TODAY", eta=2, hours=2)
    assert revise(queue, 1)["TODAY"] == (2, 4)


@sqlite_only
def test_the_next_vessel_berthing_early_shows_that_the_last_has_left(queue):
    queue.update("B", berthed_at=9.5)
    times = revise(queue, 10)
    assert (times["A"], times["B"]) == ((0, 9.5), (9.5, 19.5))


@sqlite_only
def test_a_vessel_in_anothers_place_from_early_on_shows_that_it_never_came(queue):
    queue.update("B", berthed_at=2)
    assert revise(queue, 3)["A"] == (13, 23)


def test_a_late_report_refers_to_the_place_the_vessel_had_then(terminal):
    terminal.quay()
    terminal.quay("slow")
    terminal.call("A", weight=5, quays={"main": 10})
    terminal.call("B", quays={"main": 10, "slow": 25})
    terminal.plan()
    terminal.update("A", berthed_at=0)
    terminal.configure(overstay_hours=40)
    terminal.replan(22)
    terminal.insert("release_requests", call_id="B")
    terminal.replan(22)
    assert terminal.stays()["B"][0] == "slow"
    terminal.update("A", departed_at=10)
    terminal.update("B", berthed_at=11, departed_at=21)
    revise(terminal, 22)
    assert terminal.stays() == {"A": ("main", 10, 0, 10), "B": ("main", 10, 11, 21)}


@sqlite_only
def test_yesterdays_reports_entered_one_by_one_bring_no_vessel_back(queue):
    queue.plan(24)
    queue.update("A", berthed_at=0.25)
    assert revise(queue, 26)["B"] == (11, 21)
    assert ("stays_overlap", "A") in queue.alerts()
    queue.update("A", departed_at=10)
    assert revise(queue, 26.5)["B"] == (11, 21)
    assert queue.alerts() == set()


@sqlite_only
def test_a_vessel_that_came_and_went_between_runs_is_recorded(terminal):
    terminal.quay()
    terminal.call("A", eta=30)
    terminal.plan()
    terminal.update("A", eta=5, berthed_at=6, departed_at=16)
    assert revise(terminal, 17) == {"A": (6, 16)}


@sqlite_only
def test_a_line_ups_etd_does_not_shorten_a_stay(queue):
    queue.update("B", etd=12)
    assert queue.why_revise(11.5) is None


@sqlite_only
def test_a_corrected_length_alongside_moves_nobody_and_alerts(terminal):
    terminal.quay(length_m=460)
    terminal.call("LEFT", eta=2, pinned_quay="main", pinned_from_m=10)
    terminal.call("RIGHT", pinned_quay="main", pinned_from_m=230)
    terminal.plan()
    terminal.update("LEFT", loa_m=229)
    assert revise(terminal, 5) == {"LEFT": (2, 12), "RIGHT": (0, 10)}
    assert terminal.alerts() == {("stays_overlap", "LEFT")}


@pytest.mark.parametrize(
    "report",
    [
        "berthed_at = '2026-03-02 14:00'",
        "berthed_at = '2026-03-02 06:00', berthed_quay = 'Main'",
        "berthed_at = '2026-03-02 06:00', berthed_from_m = 1500",
        "berthed_at = '2026-03-02 06:00', cancelled = TRUE",
        "berthed_quay = 'aux'",
    ],
)
@sqlite_only
def test_a_report_that_cannot_be_right_frees_nothing_and_alerts(queue, report):
    # As another program would, with foreign keys unchecked.
    with closing(sqlite3.connect(queue.database.file)) as connection, connection:
        connection.execute(f"UPDATE vessel_calls SET {report} WHERE call_id = 'A'")
    revise(queue, 1)
    assert queue.stays()["A"] == ("main", 10, 0, 10)
    assert queue.alerts() == {("report_conflict", "A")}


def test_a_renamed_quay_keeps_its_vessels(terminal):
    terminal.quay()
    terminal.call("A")
    terminal.plan()
    terminal.execute("UPDATE quays SET name = 'north'")
    terminal.call("B", eta=2)
    revise(terminal, 2)
    assert terminal.stays() == {"A": ("north", 10, 0, 10), "B": ("north", 10, 11, 21)}


@sqlite_only
def test_a_deleted_quay_under_a_vessel_alerts(terminal):
    terminal.quay()
    terminal.call("A")
    terminal.plan()
    terminal.execute("DELETE FROM quays")
    terminal.quay("north")
    revise(terminal, 2)
    assert terminal.alerts() == {("unknown_quay", "A")}


@sqlite_only
def test_an_overstay_at_an_unknown_position_is_renewed_in_whole_steps(terminal):
    terminal.quay()
    terminal.call("A", eta=-10, berthed_at=-10)
    terminal.call("B")
    terminal.plan(0.5)
    assert terminal.times() == {"B": (5, 15)}
    assert terminal.why_revise(3.9) is None
