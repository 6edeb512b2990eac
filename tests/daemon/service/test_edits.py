"""The plan follows an edit, even one that planning could leave until tomorrow."""

from berthplan.daemon.runs.edits.saving import RowEdit, save
from tests.daemon.service.simulation import SQLITE_ONLY, Simulation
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
