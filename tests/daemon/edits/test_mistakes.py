"""A likely mistake is questioned, and an edit that is undone at once leaves the plan as it was."""

import pytest

from berthplan.daemon.runs.edits.errors import Doubted
from berthplan.daemon.runs.edits.saving import RowEdit, save
from berthplan.daemon.runs.edits.undoing import undo
from tests.terminal import SQLITE_ONLY, at


@pytest.fixture
def terminal(terminal):
    """A works from hour 0 to 24, and B is promised the other quay at hour 0."""
    terminal.configure(commitments="live")
    terminal.quay()
    terminal.quay("aux")
    terminal.call("A", hours=24, berthed_at=0, berthed_quay="main", berthed_from_m=10)
    terminal.call("B", arrived_at=0)
    terminal.call("FAR", eta=24 * 16)
    terminal.plan()
    return terminal


def store(terminal, hours, call_id, releases=(), **texts):
    rows = [RowEdit("vessel_calls", call_id, texts)]
    return save(terminal.database, terminal.settings, at(hours), "ana", rows, releases)


@SQLITE_ONLY
@pytest.mark.parametrize(
    ("call_id", "texts", "doubt"),
    [
        ("FAR", {"berthed_at": "now"}, "15 days before its ETA"),
        ("FAR", {"arrived_at": "now"}, "15 days before its ETA"),
        ("A", {"departed_at": "now"}, "about 23 hours of work left"),
        ("FAR", {"eta": "2026-02-18 06:00"}, "its ETA is over 7 days ago"),
    ],
)
def test_an_unlikely_edit_is_questioned(terminal, call_id, texts, doubt):
    with pytest.raises(Doubted, match=doubt):
        store(terminal, 1, call_id, **texts)


@SQLITE_ONLY
@pytest.mark.parametrize(
    "edit", [{"berthed_at": "now"}, {"releases": ["B"], "follows": "A"}, {"on_hold": "true"}]
)
def test_undo_brings_a_promise_back_as_it_was(terminal, edit):
    before = terminal.stays()
    logged = store(terminal, 0.1, "B", **edit)
    terminal.replan(0.1)
    assert terminal.stays() != before
    undo(terminal.database, terminal.settings, at(0.2), "ana", logged.edit_id)
    terminal.replan(0.2)
    assert terminal.stays() == before
