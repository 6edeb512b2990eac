import json
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.parametrize("backend", ["sqlite"])

INSTANCE = {
    "quays": [{"id": "main", "length": 10}],
    "vessels": [
        {"id": "A", "arrival": 0, "length": 6, "weight": 1, "handling": {"main": 5}},
        {"id": "B", "arrival": 0, "length": 6, "weight": 3, "handling": {"main": 5}},
    ],
}


@pytest.fixture(autouse=True)
def queue(terminal, monkeypatch):
    """DEAR will lie from 06:00 to 16:00 and CHEAP, behind it, from 17:00 to 03:00."""
    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", terminal.url)
    terminal.quay()
    terminal.quay("tiny", 100)
    terminal.call("DEAR", weight=5)
    terminal.call("CHEAP")
    return terminal


def test_plan_prints_results_and_logs_json_lines(cli):
    result = cli("plan", "--at", "2026-03-02T06:00")
    assert result.code == 0
    assert "Day 2026-03-02 (run 1): proven optimal" in result.out
    events = [json.loads(line) for line in result.err.splitlines()]
    assert ("run_committed", 1) in {(event["event"], event.get("run_id")) for event in events}
    assert cli("show").out == result.out


def test_plan_twice_is_one_run_and_replan_is_a_revision(cli, queue):
    cli("plan", "--at", "2026-03-02")
    assert "already planned" in cli("plan", "--at", "2026-03-03T05:59").out
    assert "revision 1" in cli("replan", "--at", "2026-03-02T07:00").out
    assert len(queue.rows("run_history")) == 2
    assert "(run 1)" in cli("show", "--run", 1).out


def test_a_time_with_no_offset_is_terminal_time(cli, queue, monkeypatch):
    monkeypatch.setenv("BERTHPLAN_TIMEZONE", "Asia/Shanghai")
    cli("plan", "--at", "2026-03-02 16:00")
    assert queue.times()["DEAR"] == (2, 12)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("plan --at 2026-03-01T12:00", "before the latest planned day"),
        ("plan --at 2026-03-01T12:00 --dry-run", "before the latest planned day"),
        ("plan --at yesterday", "'yesterday' is not a time"),
        ("plan --at 9999-12-31", "not between 1900 and 2200"),
        ("replan --cancel DEAR", "need --dry-run"),
        ("replan --dry-run --eta NOBODY=2026-03-02", "no open call 'NOBODY'"),
        ("replan --dry-run --handling DEAR=lots", "'lots' is not a number"),
        ("replan --dry-run --close pier,2026-03-02,2026-03-03", "one of the quays: main, tiny"),
        ("replan --dry-run --close main,2026-03-03,2026-03-02", "must end after it starts"),
        ("explain NOBODY", "no call 'NOBODY'"),
        ("show --run 99", "no committed run 99"),
        ("solve", "either instance files or --run"),
        ("solve absent.json", "absent.json: No such file"),
        ("solve x.json --time-limit nan", "positive number"),
    ],
)
def test_bad_input_exits_2_with_one_sentence(cli, queue, arguments, cause):
    queue.plan()
    result = cli(*arguments.split())
    assert (result.code, len(result.err.splitlines())) == (2, 1)
    assert cause in result.err


def test_a_database_with_no_schema_says_what_to_do(cli, monkeypatch):
    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", "sqlite:///absent.db")
    result = cli("show")
    assert (result.code, "berthplan init" in result.err) == (1, True)
    assert not Path("absent.db").exists()


def test_a_dry_run_stores_nothing(cli, queue):
    result = cli("plan", "--at", "2026-03-02", "--dry-run")
    assert "2026-03-02 17:00" in result.out
    assert queue.rows("run_history") == queue.rows("committed_plan") == []


@pytest.mark.parametrize(
    ("trial", "moved_to", "change"),
    [
        ("--eta CHEAP=2026-03-02T20:00", "2026-03-02 20:00 to", "+3.0"),
        ("--close main,2026-03-02T18:00,2026-03-02T22:00", "2026-03-02 22:00 to", "+5.0"),
        ("--handling DEAR=12", "2026-03-02 19:00 to", "+12.0"),
        ("--cancel CHEAP", "not planned", "+0.0"),
    ],
)
def test_a_trial_shows_what_would_move_and_its_cost(cli, queue, trial, moved_to, change):
    queue.plan()
    before = queue.rows("commitment_history")
    out = cli("replan", "--at", "2026-03-02T07:00", "--dry-run", *trial.split()).out
    assert moved_to in out.partition("Would move")[2]
    assert f"Change in cost: {change}" in out
    assert queue.rows("commitment_history") == before


def test_explain_gives_quays_waits_and_the_cost_of_going_first(cli, queue):
    queue.plan()
    out = cli("explain", "CHEAP").out
    assert "MV CHEAP (CHEAP) is committed: main 10-210 m, 2026-03-02 17:00" in out
    assert "Quay tiny is ruled out: it is 100 m long" in out
    assert "waits for MV DEAR (DEAR) to leave at 2026-03-02 16:00" in out
    assert "2026-03-02 06:00, on main, would save it 11.0 and cost the others 55.0" in out
    assert "MV DEAR (DEAR) would leave 11 h later" in out
    assert "It berths on arrival" in cli("explain", "DEAR").out
    queue.call("LAST", eta=2, weight=100)
    queue.replan(1)
    assert "cannot berth earlier unless a commitment" in cli("explain", "LAST").out


def test_explain_says_when_an_earlier_place_has_come_free(cli, queue):
    queue.plan()
    assert "release_requests" not in cli("explain", "CHEAP").out
    queue.update("DEAR", cancelled=True)
    queue.replan(1)
    out = cli("explain", "CHEAP").out
    assert "As run 1 saw it" in out
    assert "release_requests would give it main 10-210 m, 2026-03-02 07:00" in out


def test_explain_covers_calls_with_no_place(cli, queue):
    queue.call("FAR", eta=500)
    queue.call("LONG", loa_m=400)
    assert "No day is planned yet" in cli("explain", "FAR").out
    queue.plan()
    queue.update("CHEAP", cancelled=True)
    queue.replan(1)
    assert "past the horizon" in cli("explain", "FAR").out
    assert "No quay suits it" in cli("explain", "LONG").out
    assert "released: The call was cancelled." in cli("explain", "CHEAP").out


@pytest.fixture
def ore(queue):
    """Two berths share four unloaders, with which a ship of 40,000 t takes 10 hours."""
    queue.execute("DELETE FROM vessel_calls")
    queue.execute("DELETE FROM quays")
    queue.configure(unloader_efficiency=1)
    queue.quay("ore", 460, unloaders=4, unloader_rate_tph=1000)
    return lambda call_id, eta, tonnes=40_000, **more: queue.call(
        call_id, eta, None, tonnes=tonnes, max_unloaders=4, **more
    )


def test_explain_lists_spells_and_looks_past_runs_that_only_reshared(cli, queue, ore):
    ore("SLOW", 0, 80_000)
    queue.plan()
    for now in (2, 8):
        ore(f"FAST{now}", now, 6000, weight=50)
        queue.replan(now)
    out = cli("explain", "SLOW").out
    assert "4 unloaders from 2026-03-02 06:00 to 2026-03-02 08:00\n  1 unloader from" in out
    assert "As run 1 saw it" in out
    assert out.count("reshared: ") == out.count("the last of 2 such changes") == 1
    assert "4 x 20" in cli("solve", "--run", 1).out


def test_explain_does_not_offer_the_place_of_a_ship_alongside(cli, queue, ore):
    ore("THERE", 0, loa_m=400)
    queue.plan()
    ore("NEXT", 1, weight=100)
    queue.replan(1)
    assert "cannot berth earlier unless a commitment" in cli("explain", "NEXT").out


def test_explain_prices_going_first_and_another_quay_with_unloaders(cli, queue, ore):
    queue.quay("slow", 460, unloaders=1, unloader_rate_tph=100)
    ore("DEAR", 0, loa_m=400, weight=5)
    ore("CHEAP", 0, loa_m=400)
    queue.plan()
    out = cli("explain", "CHEAP").out
    assert "On slow, with only the unloaders that the others leave idle, it could berth" in out
    assert "06:00, on ore, would save it 11.0 and cost the others 55.0" in out


def test_explain_finds_an_earlier_start_when_the_very_earliest_has_no_plan(cli, queue, ore):
    """Either ship alongside could be gone in 10 hours, but both need 20."""
    ore("LEFT", 0, pinned_at=0)
    ore("RIGHT", 0, pinned_at=0)
    queue.plan()
    ore("DEAR", 1, loa_m=400, weight=5)
    ore("CHEAP", 1, loa_m=400)
    queue.replan(1)
    assert "Berthing it earlier, 2026-03-03 03:00, on ore" in cli("explain", "CHEAP").out
    assert "that berths it earlier and keeps" in cli("explain", "DEAR").out


def test_markup_and_control_characters_stay_text(cli, queue):
    queue.update("DEAR", vessel_name="[red]x[/] \x1b[2J :ship:")
    out = cli("plan", "--at", "2026-03-02").out + cli("explain", "CHEAP").out
    assert out.count("[red]x[/] \\x1b[2J :ship:") >= 2
    assert "\x1b" not in out


def test_solve_prints_a_line_a_file_and_goes_on_past_a_bad_one(cli):
    Path("bad.json").write_text("{")
    Path("two.json").write_text(json.dumps(INSTANCE))
    result = cli("solve", "bad.json", "two.json", "--json")
    line = json.loads(result.out)
    assert (result.code, "bad.json" in result.err) == (2, True)
    assert [line[key] for key in ("name", "status", "objective")] == ["two", "optimal", 25]
    assert {a["vessel"]: a["start"] for a in line["assignments"]} == {"B": 0, "A": 5}


def test_solve_reproduces_a_run(cli, queue):
    queue.plan()
    line = json.loads(cli("solve", "--run", 1, "--json").out)
    assert line["assignments"] == json.loads(queue.rows("run_inputs")[0].assignments)


def test_commands_that_do_not_solve_do_not_import_numba(queue):
    queue.plan()
    commands = [["init"], ["show"], ["status"], ["export", "x.csv"], ["chart", "x.svg"]]
    script = (
        "import sys; from berthplan.daemon.cli import main\n"
        f"assert [main(command) for command in {commands}] == [0, 0, 1, 0, 0]\n"
        "assert 'numba' not in sys.modules"
    )
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    assert "Problem:" in result.stdout, "`status` exits with 1 since today has no plan"
