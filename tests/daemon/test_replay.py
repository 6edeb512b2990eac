import json
import random
from itertools import combinations
from pathlib import Path

import pytest

from berthplan.daemon.planning.days import day_due
from berthplan.daemon.planning.overlaps import stays_overlap
from berthplan.daemon.planning.solving import lagrangian
from berthplan.daemon.replay.forecasts import Errors
from berthplan.daemon.replay.simulation import Replay
from berthplan.daemon.runs.runner import run_day
from berthplan.daemon.settings import Settings
from berthplan.db.records import Call, Quay
from tests.terminal import at

QUAYS = [Quay("aux", 400), Quay("main", 640)]


def history(count=40):
    chance = random.Random(5)
    return [
        Call(
            f"C{number}",
            "x",
            chance.randint(120, 300),
            at(chance.randint(0, 32 * count) / 4),
            weight=chance.randint(1, 9),
            handling_hours=chance.randint(32, 140) / 4,
        )
        for number in range(count)
    ]


@pytest.fixture
def files():
    Path("quays.csv").write_text("name,length_m\nmain,240\n")
    Path("calls.csv").write_text(
        "call_id,vessel_name,loa_m,eta,handling_hours\n"
        "SLOW,Slow,200,2026-03-02T06:00Z,40\n"
        "QUICK,Quick,200,2026-03-02T07:00Z,4\n"
        "LONG,Long,300,2026-03-02T07:00Z,4\n"
        "ALONE,Alone,200,2031-01-01T06:00Z,4\n"
    )
    return "calls.csv", "--quays", "quays.csv"


def test_replay_by_hand(cli, files):
    result = cli("replay", *files, "--json")
    figures = json.loads(result.out)
    # In order of arrival QUICK waits 40 h. The planner lets it go first, and SLOW waits 6 h.
    keys = "calls", "unplanned_calls", "mean_wait_hours", "max_wait_hours", "weighted_cost"
    assert [figures["fcfs"][key] for key in keys] == pytest.approx([3, 1, 40 / 3, 40, 88])
    assert [figures["rolling"][key] for key in keys] == pytest.approx([3, 1, 2, 6, 54])
    assert "Long (LONG) is left out" in result.err
    assert not list(Path().glob("*.db"))


def test_replay_prints_a_table_and_checks_its_options(cli, files):
    assert "-85.0%" in cli("replay", *files, "--commit-rule", "arrival").out
    assert cli("replay", *files, "--horizon-hours", 3).code == 2
    assert cli("replay", *files, "--eta-error", -1).code == 2


@pytest.mark.parametrize("backend", ["sqlite"])
def test_a_replay_plans_as_the_daemon_does(terminal):
    calls = history()
    for quay in QUAYS:
        terminal.quay(quay.name, quay.length_m)
    for call in calls:
        terminal.call(call.call_id, call.eta, call.handling_hours, call.loa_m, weight=call.weight)
    for day in range(-3, 25):
        now = at(24 * day - 1)
        due = day_due(now, terminal.settings)
        run_day(terminal.database, terminal.settings, due, lambda now=now: now)

    replay = Replay(calls, QUAYS, terminal.settings, lagrangian(), Errors())
    figures = replay.run()
    live = terminal.rows("committed_plan")
    assert {stay.call_id: stay.place for stay in replay.stays.values()} == {
        row.call_id: tuple(row[2:7]) for row in live
    }
    (month,) = terminal.rows("monthly_figures")
    for name in ("calls", "mean_wait_hours", "p95_wait_hours", "max_wait_hours", "weighted_cost"):
        assert getattr(month, name) == pytest.approx(getattr(figures, name))


@pytest.mark.parametrize("solve", [None, lagrangian()], ids=["fcfs", "rolling"])
@pytest.mark.parametrize("gap_minutes", [0, 60])
def test_wrong_forecasts_never_make_an_impossible_history(solve, gap_minutes):
    calls, settings = history(25), Settings(gap_minutes=gap_minutes)
    replay = Replay(calls, QUAYS, settings, solve, Errors(8, 25, seed=1))
    figures = replay.run()
    assert figures.changed_commitments > 0
    for call in calls:
        stay = replay.stays[call.call_id]
        assert stay.berth_at >= call.eta
        assert stay.handling_hours == call.handling_hours
    for one, other in combinations(replay.stays.values(), 2):
        assert not stays_overlap(one, other, settings.gap_m, settings.gap)


def test_errors_follow_the_seed():
    def figures(seed):
        return Replay(history(15), QUAYS, Settings(), None, Errors(8, 25, seed)).run()

    assert figures(1) == figures(1) != figures(2)
