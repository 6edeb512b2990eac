"""Closures, depth, tides, cargoes, pins and deadlines."""

from datetime import UTC, datetime

import pytest

from berthplan.daemon.planning.port.movements import height_at
from berthplan.db.records import Tide
from tests.terminal import at

sqlite_only = pytest.mark.parametrize("backend", ["sqlite"])


def test_a_closed_stretch_leaves_the_rest_of_the_quay(terminal):
    terminal.quay(length_m=400)
    terminal.close(-5, 12.5, from_m=0, to_m=175)
    terminal.call("FITS", loa_m=200)
    terminal.call("WAITS", loa_m=210)
    terminal.plan()
    assert terminal.stays()["FITS"] == ("main", 190, 0, 10)
    assert terminal.times()["WAITS"] == (13, 23)


def test_a_closure_with_no_real_end(terminal):
    terminal.quay()
    terminal.close(15, datetime(9999, 12, 31, tzinfo=UTC))
    terminal.call("FIRST")
    terminal.call("SECOND", eta=1)
    terminal.plan()
    assert terminal.times() == {"FIRST": (0, 10)}
    assert "within 365 days" in terminal.unplanned()["SECOND"]


def test_draft_needs_its_under_keel_clearance(terminal):
    terminal.quay(length_m=900, depth_m=12.6)
    terminal.call("JUST", draft_m=12.1)
    terminal.call("DEEP", draft_m=12.2)
    terminal.plan()
    assert set(terminal.times()) == {"JUST"}
    assert "12.6 m deep, and a draft of 12.2 m needs 12.7 m" in terminal.unplanned()["DEEP"]
    terminal.configure(under_keel_m=0.4)
    terminal.replan()
    assert set(terminal.times()) == {"JUST", "DEEP"}


def add_tides(terminal, until):
    """From 0 m at hours 0, 12, ... straight up to 3 m at hours 6, 18, ..."""
    for hour in range(-2, until + 1, 2):
        terminal.insert("tides", at=hour, height_m=3 - abs(hour % 12 - 6) / 2)


def test_a_deep_vessel_waits_for_the_tide(terminal):
    terminal.quay(length_m=900, depth_m=20, approach_depth_m=15)
    add_tides(terminal, 80)
    terminal.call("SHALLOW", draft_m=14.5)
    terminal.call("DEEP", draft_m=17)
    terminal.call("MISSED", eta=7.5, draft_m=17)
    terminal.plan()
    assert terminal.times() == {"SHALLOW": (0, 10), "DEEP": (5, 15), "MISSED": (17, 27)}
    assert "2.50 m of tide" in terminal.rows("commitments", "call_id = 'DEEP'")[0].why
    assert terminal.alerts() == set()

    terminal.update("MISSED", draft_m=17.5)
    terminal.replan(1)
    assert terminal.times()["MISSED"] == (18, 28)


def test_no_tide_is_assumed_past_the_table(terminal):
    terminal.quay(depth_m=20, approach_depth_m=15)
    add_tides(terminal, 12)
    terminal.call("FIRST", draft_m=17)
    terminal.call("CROWDED_OUT", eta=1, draft_m=17)
    terminal.call("TOO_LATE", eta=13, draft_m=17)
    terminal.plan()
    assert terminal.times() == {"FIRST": (5, 15)}
    assert "run out" in terminal.unplanned()["CROWDED_OUT"]
    assert "runs out" in terminal.unplanned()["TOO_LATE"]
    assert ("tide_data_ends", None) in terminal.alerts()


@sqlite_only
def test_a_tide_below_chart_datum_stops_a_vessel_that_floats_at_datum(terminal):
    terminal.quay(approach_depth_m=15)
    for hour, height in enumerate([-0.4, -0.2, 0.1]):
        terminal.insert("tides", at=hour, height_m=height)
    terminal.call("A", draft_m=14.5)
    terminal.call("B", eta=5, draft_m=14.5)
    terminal.plan()
    assert terminal.times() == {"A": (2, 12), "B": (13, 23)}


@sqlite_only
def test_tides_that_no_quay_uses_are_pointed_out(terminal):
    terminal.quay()
    add_tides(terminal, 4)
    terminal.plan()
    assert terminal.alerts() == {("tides_unused", None)}


def test_heights_between_entries_err_low_and_holes_stay_unknown():
    tides = [Tide(at(0), 0), Tide(at(6), 4), Tide(at(18), 4)]
    assert height_at(tides, at(2)) == pytest.approx(1)
    assert height_at(tides, at(4.5)) == pytest.approx(3)
    assert [height_at(tides, at(hour)) for hour in (-1, 12, 19)] == [None] * 3


def test_a_quay_takes_its_cargoes_at_their_rates(terminal):
    terminal.quay(length_m=900, rate_tph=1000)
    terminal.insert("quay_cargoes", quay="main", cargo="Iron Ore", rate_tph=3000)
    terminal.insert("quay_cargoes", quay="main", cargo="coal")
    for cargo in ("iron ore", "coal", "grain", None):
        terminal.call(str(cargo), hours=None, tonnes=6000, cargo=cargo)
    terminal.plan()
    assert terminal.times() == {"iron ore": (0, 2), "coal": (0, 6)}
    assert "does not take grain" in terminal.unplanned()["grain"]
    assert "names none" in terminal.unplanned()["None"]


def test_a_pin_is_kept_exactly_even_off_the_grid(terminal):
    terminal.quay("fast", 500)
    terminal.quay("slow", 300)
    quays = {"fast": 5, "slow": 10}
    terminal.call("A", quays=quays, pinned_quay="slow", pinned_from_m=33, pinned_at=2.5)
    terminal.call("B", weight=100, quays={"slow": 10})
    terminal.plan()
    assert terminal.stays()["A"] == ("slow", 33, 2.5, 12.5)
    assert terminal.times()["B"] == (14, 24)
    assert terminal.alerts() == set()


def test_a_new_pin_releases_a_commitment_that_does_not_meet_it(terminal):
    terminal.quay("fast")
    terminal.quay("slow")
    terminal.call("A", eta=5, quays={"fast": 5, "slow": 10})
    terminal.plan()
    terminal.update("A", pinned_quay="fast")
    assert terminal.why_revise(1) is None
    terminal.update("A", pinned_quay="slow")
    terminal.replan(1)
    assert terminal.stays() == {"A": ("slow", 10, 5, 15)}
    assert terminal.releases() == {"A": ("broken", "The stay does not meet its pin to slow.")}


def test_pins_that_cannot_be_met_are_reported(terminal):
    terminal.quay()
    terminal.quay("tiny", 100)
    terminal.call("FIRST", pinned_quay="main", pinned_at=2)
    terminal.call("SECOND", eta=1, pinned_quay="main", pinned_at=3)
    terminal.call("TOO_LONG", pinned_quay="tiny")
    terminal.plan()
    assert terminal.times() == {"FIRST": (2, 12), "SECOND": (13, 23)}
    assert "pin to tiny cannot be met" in terminal.unplanned()["TOO_LONG"]
    assert terminal.alerts() == {("pin_not_met", "SECOND"), ("unplanned_call", "TOO_LONG")}
    assert terminal.why_revise(1) is None


@pytest.mark.parametrize(
    "pin", [{"pinned_from_m": 100}, {"pinned_from_m": 1e9}, {"pinned_at": -3}, {"pinned_at": 1}]
)
@sqlite_only
def test_a_pin_off_the_quay_or_before_arrival_is_dropped(terminal, pin):
    terminal.quay()
    terminal.call("A", eta=2, pinned_quay="main", **pin)
    terminal.plan()
    assert terminal.stays() == {"A": ("main", 10, 2, 12)}
    assert terminal.alerts() == {("pin_not_met", "A")}


def test_a_deadline_beats_a_greater_weight(terminal):
    terminal.quay()
    terminal.call("DEAR", weight=100)
    terminal.call("DUE", hours=9.5, depart_by=9.5)
    terminal.plan()
    assert terminal.times() == {"DUE": (0, 9.5), "DEAR": (11, 21)}


@sqlite_only
def test_deadlines_that_go_together_in_only_one_order(terminal):
    terminal.quay()
    terminal.call("LOOSE", depart_by=22)
    terminal.call("TIGHT", eta=1, depart_by=11)
    terminal.plan()
    assert terminal.times() == {"TIGHT": (1, 11), "LOOSE": (12, 22)}


def test_a_deadline_that_cannot_be_met_is_reported_and_the_vessel_planned(terminal):
    terminal.quay()
    terminal.call("A", eta=2, depart_by=11)
    terminal.plan()
    assert terminal.times() == {"A": (2, 12)}
    assert terminal.alerts() == {("deadline_not_met", "A")}
    assert terminal.why_revise(1) is None


@sqlite_only
def test_an_overrun_past_the_deadline_is_reported(terminal):
    terminal.quay()
    terminal.call("A", depart_by=12, berthed_at=0, berthed_from_m=10, etd=20)
    terminal.plan(1)
    assert terminal.alerts() == {("deadline_not_met", "A")}


@sqlite_only
def test_the_fallback_honours_pins(terminal):
    def crash(*_):
        raise MemoryError("no room")

    terminal.quay()
    terminal.call("EARLY")
    terminal.call("PINNED", eta=1, pinned_at=3)
    terminal.plan(solve=crash)
    assert terminal.times() == {"PINNED": (3, 13), "EARLY": (14, 24)}
    assert terminal.alerts() == {("solver_fallback", None)}
