import re
from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path
from sqlite3 import connect

import pytest


@pytest.fixture
def demo(cli, monkeypatch):
    def run(now, *options):
        monkeypatch.setattr("berthplan.daemon.cli.demo.system_clock", lambda: now)
        return cli("demo", "--folder", "a%20b?", *options)

    return run


def story_in(out):
    """Its words and figures, without the times."""
    return re.sub(r"\w{3} \d\d:\d\d", "", out[out.index("What was committed") :]).split()


def test_the_demo_tells_what_its_database_holds_in_one_screen_at_any_time(cli, demo):
    result = demo(datetime(2028, 2, 29, 5, 59, 59, tzinfo=UTC))
    assert result.code == 0
    lines = result.out.splitlines()
    assert len(lines) <= 43
    assert max(map(len, lines)) <= 100
    assert "Carried over" not in result.out

    with closing(connect("a%20b?/demo.db")) as database:
        amounts = database.execute(
            "SELECT amount FROM demurrage JOIN committed_plan USING (call_id)"
        ).fetchall()
        columns = "SELECT call_id, quay, berth_at, depart_at FROM"
        assert not database.execute(f"{columns} tentative_plan EXCEPT {columns} outlook").fetchall()
    told = re.search(r"([\d,]+) USD of demurrage, less ([\d,]+) USD", result.out).groups()
    demurrage, despatch = (int(number.replace(",", "")) for number in told)
    assert demurrage > despatch > 0
    assert abs(demurrage - despatch - sum(amount for (amount,) in amounts)) < 2

    assert "a%20b?/chart.html" in result.out
    assert "Ocean Crucible" in Path("a%20b?/chart.html").read_text("utf-8")
    assert "tide windows for" in Path("a%20b?/chart.svg").read_text("utf-8")
    assert "Ocean Crucible" in cli("--config", "a%20b?/demo.toml", "explain", "D12").out

    # The chart draws the move that the story tells.
    number, ship = re.search(r"Unloader (\d) of \w+ goes from .+ to (.+)\.", result.out).groups()
    assert f"Unloader {number} on {ship}," in Path("a%20b?/chart.svg").read_text("utf-8")
    assert re.search(r"\d\d:\d\d +\d to \d ", result.out)

    best, mean = re.search(r"about ([\d,]+) USD, against ([\d,]+) on", result.out).groups()
    assert 0 < int(best.replace(",", "")) < int(mean.replace(",", ""))

    # The fog delays a promise and costs money.
    assert re.search(r"Fog stops all movements for 10 h\. +\d+ +[1-9] +[1-9]", result.out)

    again = demo(datetime(2031, 10, 26, 23, 0, tzinfo=UTC), "--tables").out
    assert again.index("News: Fog") < again.rindex("Carried over") < again.index("What it cost")
    assert story_in(again) == story_in(result.out)
    last_plan = again.rpartition("News: ")[2].partition("What was committed")[0]
    for state in ("expected", "overdue", "at anchor", "reported alongside"):
        assert state in last_plan
