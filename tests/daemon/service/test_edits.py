"""The daemon drafts the day after any write, and publishes only what differs."""

import pytest

from berthplan.daemon.planning.problem.solving import lagrangian
from berthplan.daemon.runs import runner
from berthplan.daemon.runs.edits.saving import RowEdit, save
from tests.daemon.service.simulation import SQLITE_ONLY, Simulation, alert_kinds
from tests.terminal import at


@SQLITE_ONLY
def test_an_edit_about_a_later_day_is_planned_at_the_next_tick_and_once(terminal):
    terminal.quay()
    terminal.call("A", eta=40, ready_at=50)
    daemon = Simulation(terminal)
    daemon.tick(0)
    assert terminal.times("tentative_plan")["A"][0] == 50
    edit = RowEdit("vessel_calls", "A", {"ready_at": ""})
    save(terminal.database, terminal.settings, at(1), "ana", [edit])
    for hours in (1, 1, 2):
        daemon.tick(hours)
    assert terminal.times("tentative_plan")["A"][0] == 40
    assert len(terminal.rows("run_history")) == 2


@pytest.fixture
def drafts(monkeypatch):
    made, draft_plan = [], runner.draft_plan
    monkeypatch.setattr(runner, "draft_plan", lambda *a, **k: made.append(1) or draft_plan(*a, **k))
    return made


@pytest.fixture
def works(terminal):
    """A is committed, and B and C wait for tomorrow."""
    terminal.quay(approach_depth_m=10)
    terminal.insert("stocks", cargo="ore", tonnes=900_000, counted_at=0, use_tpd=1000)
    terminal.call("A", eta=2, hours=30, cargo="ore", tonnes=50_000)
    terminal.call("B", eta=3, weight=2, demurrage_per_day=50_000, laytime_hours=500)
    terminal.call("C", eta=3, weight=3)
    terminal.update("A", weight=50)
    daemon = Simulation(terminal, solve=lagrangian())
    daemon.tick(0)
    return daemon


@SQLITE_ONLY
@pytest.mark.parametrize(
    "write",
    [
        "UPDATE vessel_calls SET cargo = 'coal' WHERE call_id = 'A'",
        "UPDATE vessel_calls SET laytime_hours = 1 WHERE call_id = 'B'",
        "UPDATE vessel_calls SET on_hold = 1 WHERE call_id = 'C'",
        "UPDATE vessel_calls SET despatch_per_day = 5 WHERE call_id = 'A'",
        "UPDATE stocks SET minimum_tonnes = 5",
        "UPDATE stocks SET counted_at = '2026-03-02 06:30'",
        "INSERT INTO movement_rules (name, spacing_minutes) VALUES ('tugs', 900)",
    ],
)
def test_any_write_that_changes_the_result_is_published(works, write):
    works.terminal.execute(write)
    for hours in (1, 1.1):
        works.tick(hours)
        assert len(works.terminal.rows("run_history")) == 2


@SQLITE_ONLY
def test_tides_past_the_horizon_place_the_vessel_that_waited_for_them(terminal):
    terminal.quay(approach_depth_m=10)
    terminal.call("DEEP", draft_m=12)
    daemon = Simulation(terminal)
    daemon.tick(0)
    assert "unplanned_call" in alert_kinds(terminal)
    terminal.insert("tides", at=100, height_m=3)
    daemon.tick(0.1)
    assert terminal.times("tentative_plan") == {"DEEP": (100, 110)}


def test_a_write_that_changes_nothing_is_drafted_once_and_leaves_no_run(works, drafts):
    works.terminal.update("B", draft_m=5)
    for hours in (0.1, 0.2, 0.3):
        works.tick(hours)
    assert (len(drafts), len(works.terminal.rows("run_history"))) == (1, 1)


def test_a_day_with_no_writes_has_one_run_and_a_draft_an_hour(works, drafts):
    for quarter in range(1, 4 * 20):
        works.tick(quarter / 4)
    assert len(works.terminal.rows("run_history")) == 1
    assert 15 < len(drafts) <= 20


@SQLITE_ONLY
def test_a_burst_of_writes_makes_one_draft(terminal, drafts):
    terminal.quay()
    etas = [30, 31, 32, 33]
    daemon = Simulation(
        terminal, pause=lambda _: etas and terminal.call(f"C{etas[0]}", etas.pop(0))
    )
    daemon.tick(0)
    terminal.call("FIRST", eta=29)
    for hours in (0.1, 0.2):
        daemon.tick(hours)
    assert (len(drafts), len(terminal.rows("tentative_plan"))) == (2, 5)
