"""The page on SQL and commands: its story holds together, and it leaves out no alert."""

import re

import pytest

from berthplan.db.records import AlertKind
from tests.docs import read
from tests.test_manual import follow


@pytest.mark.parametrize("backend", ["sqlite"])
def test_the_planner_takes_all_of_the_story_s_facts(empty_url, cli, monkeypatch):
    terminal = follow("docs/sql.md", empty_url, cli, monkeypatch)
    terminal.replan(26)
    assert terminal.alerts() == {("tide_data_ends", None)}, "the story gives one day of tides"
    stays = terminal.stays() | terminal.stays("tentative_plan")
    assert stays["V7"][2] > stays["V5"][3]
    assert [row.call_id for row in terminal.rows("demurrage")] == ["V7"]
    assert [row.cargo for row in terminal.rows("stock_outlook")] == ["coal"]


def test_every_kind_of_alert_has_a_row():
    section = read("docs/sql.md").partition("\n## Alerts\n")[2].partition("\n## ")[0]
    first_cells = " ".join(re.findall(r"(?m)^\| (`.*?) \|", section))
    assert sorted(re.findall(r"`(\w+)`", first_cells)) == sorted(AlertKind)
