"""The released commands, flags and settings, and the JSON and files that they write."""

import csv
import json
import re
from pathlib import Path

import openpyxl
import pytest

from tests.release.outside import Sql, at
from tests.release.test_solver_api import AS_JSON

READING = """--map --where --sheet --encoding --date-order --decimal --timezone --clock-change
    --match-days --skip-bad-rows"""
PLANNING = "--at --dry-run --eta --handling --cancel --close"
FLAGS = {
    "": "--config --version",
    **dict.fromkeys(("init", "run", "status", "explain", "serve"), ""),
    "plan": PLANNING,
    "replan": PLANNING,
    "show": "--run",
    **{
        f"import {kind}": f"{READING} --dry-run" for kind in ("calls", "quays", "closures", "tides")
    },
    "export": "--from --to --committed",
    "chart": "--run",
    "replay": f"""--quays --horizon-hours --commit-rule --time-limit --eta-error --handling-error
        --seed --json {READING}""",
    "solve": "--method --time-limit --seed --json --run",
    "rewind": "--yes",
    "demo": "--serve --folder",
}
SETTINGS = """
database_url = "sqlite:///terminal.db"
timezone = "Asia/Shanghai"
day_start = "08:00"
lead_minutes = 30
horizon_hours = 48
commit_rule = "arrival"
ageing_hours = 0
segment_m = 5
period_minutes = 30
gap_m = 10
gap_minutes = 30
under_keel_m = 1.5
overstay_hours = 2
time_limit_s = 20
seed = 3
auto_replan = false
tick_s = 5
lease_s = 30
webhook_url = "http://127.0.0.1/hook"
http_host = "127.0.0.1"
http_port = 8481
http_enabled = false
http_password = "made up"
http_behind_proxy = true
import_columns = { Chegada = "eta" }
source_url = "sqlite:///source.db"
source_query = "SELECT * FROM calls"
source_timezone = "UTC"
"""
EXPORTED = """call_id vessel_name status quay from_m to_m berth_at depart_at eta wait_hours
    handling_hours timezone"""
FIGURES = """calls unplanned_calls mean_wait_hours p95_wait_hours max_wait_hours weighted_cost
    quay_use changed_commitments"""


@pytest.fixture
def backend():
    return "sqlite"


def test_every_command_has_its_flags(succeed):
    for command, flags in FLAGS.items():
        offered = re.findall(r"(?m)^\W*(--[\w-]+)", succeed(*command.split(), "--help"))
        assert set(flags.split()) <= set(offered), command
    assert re.search(r"\d+\.\d+", succeed("--version"))


def test_the_planning_commands(planned, succeed, cli):
    trials = ["--eta", f"C={at(20)}", "--handling", "A=3", "--cancel", "B"]
    trials += ["--close", f"main,{at(50)},{at(60)},0,100"]
    assert "MV C" in succeed("replan", "--at", at(0), "--dry-run", *trials)
    assert "MV C" in succeed("plan", "--at", "2026-03-03", "--dry-run", *trials)
    assert len(planned.rows("run_history")) == 1
    succeed("replan", "--at", "2026-03-02T06:30Z")
    assert sorted(run["revision"] for run in planned.rows("run_history")) == [0, 1]

    assert "MV A" in succeed("show")
    assert "MV A" in succeed("show", "--run", 1)
    assert "MV A" in succeed("explain", "A")
    for name in ("chart.svg", "chart.html"):
        succeed("chart", name, "--run", 1)
        assert "MV A" in Path(name).read_text("utf-8")

    succeed("plan", "--at", "2199-01-01")
    assert cli("status").code == 1
    succeed("rewind")
    assert not planned.rows("run_history", "status = 'withdrawn'")
    succeed("rewind", "--yes")
    assert len(planned.rows("run_history", "status = 'withdrawn'")) == 1
    assert cli("show", "--run", 99).code == cli("show", "--no-such-flag").code == 2


def test_the_settings_in_a_file_and_in_the_environment(succeed, monkeypatch):
    Path("terminal.toml").write_text(SETTINGS)
    succeed("--config", "terminal.toml", "init")
    source = Sql("sqlite:///source.db")
    source.execute("CREATE TABLE calls (call_id, vessel_name, loa_m, eta)")
    sql = Sql("sqlite:///terminal.db")
    sql.insert("quays", name="main", length_m=210)
    sql.call("A", eta=0, hours=40, weight=10)
    sql.call("B", eta=1)
    monkeypatch.setenv("BERTHPLAN_GAP_MINUTES", "90")
    succeed("plan", "--at", "2026-03-02", "--config", "terminal.toml")
    stays = sql.rows("committed_plan", "1 = 1 ORDER BY call_id")
    assert [(stay["from_m"], stay["berth_at_local"]) for stay in stays] == [
        (5, "2026-03-02 14:00:00"),
        (5, "2026-03-04 07:30:00"),
    ]
    (run,) = sql.rows("run_history")
    assert (run["day_starts_at"], run["horizon_ends_at"]) == (at(-6), at(42))


def test_importing(sql, succeed):
    files = {
        "quays": "name,length_m\nmain,640",
        "closures": f"quay,starts_at,ends_at\nmain,{at(0)},{at(5)}",
        "tides": f"at,height_m\n{at(0)},3.5",
    }
    for kind, text in files.items():
        Path("rows.csv").write_text(text)
        succeed("import", kind, "rows.csv")
        assert len(sql.rows(kind)) == 1

    rows = ["vessel_name;loa_m;Pilot;Side", "ÅLBA;199,5;02/03/2026 14:00;east"]
    rows += ["WEST;100;02/03/2026 14:00;west", "BAD;long;02/03/2026 14:00;east"]
    Path("calls.csv").write_text("\n".join(rows), "cp1252")
    options = """--map Pilot=eta --where Side=east --encoding cp1252 --date-order dmy
        --decimal comma --timezone Asia/Shanghai --clock-change later --match-days 3
        --skip-bad-rows"""
    succeed("import", "calls", "calls.csv", "--dry-run", *options.split())
    assert sql.rows("vessel_calls") == []
    succeed("import", "calls", "calls.csv", *options.split())
    (call,) = sql.rows("vessel_calls")
    assert (call["vessel_name"], call["loa_m"], call["eta"]) == ("ÅLBA", 199.5, at(0))


def test_the_exports_columns_come_first_and_in_order(planned, succeed):
    columns = EXPORTED.split()
    for name in ("plan.csv", "plan.xlsx", "plan.json"):
        succeed("export", name)
    lines = list(csv.reader(Path("plan.csv").read_text("utf-8-sig").splitlines()))
    cells = list(openpyxl.load_workbook("plan.xlsx").active.values)
    stays = {stay["call_id"]: stay for stay in json.loads(Path("plan.json").read_text())}
    for headings in (lines[0], cells[0], stays["A"]):
        assert list(headings)[: len(columns)] == columns
    assert [line[6] for line in lines if line[0] == "A"] == ["2026-03-02 13:00"]
    assert (stays["A"]["status"], stays["C"]["status"]) == ("committed", "tentative")
    assert (stays["A"]["berth_at"], stays["A"]["wait_hours"]) == ("2026-03-02T13:00:00+00:00", 7)

    succeed("export", "plan.json", "--committed", "--from", at(8), "--to", "2026-03-31")
    assert [stay["call_id"] for stay in json.loads(Path("plan.json").read_text())] == ["A"]


def test_the_json_of_solve(planned, succeed):
    Path("three.json").write_text(AS_JSON)
    options = ("--method", "lr", "--time-limit", 20, "--seed", 1, "--json")
    result = json.loads(succeed("solve", "three.json", *options))
    expected = {"name": "three", "status": "optimal", "objective": 78, "lower_bound": 78}
    assert result.items() >= expected.items()
    assert result["seconds"] >= 0
    # No key more, so that the release's `Assignment(**entry)` takes it.
    assert result["assignments"][0] == {
        "vessel": "light",
        "quay": "main",
        "position": 4,
        "start": 6,
    }
    assert json.loads(succeed("solve", "--run", 1, "--json"))["objective"] == 89


def test_the_json_of_replay(succeed):
    Path("quays.csv").write_text("name,length_m\nmain,240")
    Path("calls.csv").write_text(
        f"vessel_name,loa_m,eta,handling_hours,weight\nA,200,{at(0)},10,1\nB,200,{at(1)},5,10"
    )
    replay = ("replay", "calls.csv", "--quays", "quays.csv", "--json")
    exact = json.loads(succeed(*replay))
    assert (exact["rolling"]["weighted_cost"], exact["fcfs"]["weighted_cost"]) == (67, 160)
    options = """--eta-error 2 --handling-error 10 --seed 1 --horizon-hours 48
        --commit-rule arrival --time-limit 2"""
    with_errors = json.loads(succeed(*replay, *options.split()))
    for policy in ("rolling", "fcfs"):
        assert set(FIGURES.split()) <= with_errors[policy].keys()
        assert with_errors[policy]["calls"] == 2
