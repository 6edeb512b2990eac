"""The commands, flags, settings and files that the release with schema 0008 added."""

import csv
import io
import json
import re
from pathlib import Path

import pytest
import time_machine

from tests.release import test_commands as first
from tests.release.outside import at, instant
from tests.release.test_0008_solver_api import AS_JSON, BEST_AS_JSON

READING = "--unit --default --year --stay-from-etd"
FLAGS = {
    "init": "--compile",
    "set": "--yes",
    "release": "--reason",
    "user add": "--role",
    **{f"import {kind}": READING for kind in ("quays", "closures", "tides")},
    "import calls": f"{READING} --whole-list --max-withdrawn",
    **{
        f"import {kind}": f"{first.READING} {READING} --dry-run"
        for kind in ("vessels", "movement_rules", "stocks")
    },
    "replay": f"--forecasts --closures --tides --movement-rules --stocks --stays {READING}",
    "demo": "--tables",
}
SETTINGS = """
commitments = "live"
notice_minutes = 120
unloader_efficiency = 0.9
currency = "EUR"
weight_hour_cost = 500
http_session_hours = 8
http_secure_cookie = true
import_folder = "."

[import_options]
tides = { units = { height_m = "cm" }, columns = { Level = "height_m" }, where = ["Port=A"] }
calls = { whole_list = true, max_withdrawn = 5, defaults = { loa_m = 200 }, year = "nearest" }
source = { stay_from_etd = true, match_days = 3, skip_bad_rows = true, timezone = "UTC" }
quays = { sheet = "Quays", encoding = "utf-8", decimal = "point" }
closures = { date_order = "dmy", clock_change = "later", year = 2026 }
vessels = {}
movement_rules = {}
stocks = {}
"""
EXPORTED = f"""{first.EXPORTED} loa_m draft_m cargo tonnes basis unloaders work_ends_at
    laytime_ends_at demurrage_amount"""
FIGURES = f"{first.FIGURES} weighted_wait delayed_commitments demurrage despatch hours_short"
POLICIES = {"rolling", "fcfs", "dispatch", "hindsight"}
STOCKS = f"cargo,tonnes,counted_at,use_tpd,minimum_tonnes\nore,90000,{at(0)},9000,1000"
RULES = "name,applies_to,from_time,to_time\nday,berthing,06:00,18:00"


@pytest.fixture
def backend():
    return "sqlite"


def written(name, text):
    Path(name).write_text(text)
    return name


def test_every_command_has_its_flags(succeed):
    for command, flags in FLAGS.items():
        offered = re.findall(r"(?m)^\W*(--[\w-]+)", succeed(*command.split(), "--help"))
        assert set(flags.split()) <= set(offered), command


def test_the_settings(sql, succeed):
    written("berthplan.toml", SETTINGS)
    succeed("import", "tides", written("tides.csv", f"at,Level,Port\n{at(0)},350,A\n{at(1)},1,B"))
    assert [tide["height_m"] for tide in sql.rows("tides")] == [3.5]
    sql.insert("quays", name="main", length_m=240)
    sql.call("A", eta=0, arrived_at=at(0), demurrage_per_day=24_000, laytime_hours=6)
    assert "EUR" in succeed("plan", "--at", at(0))
    assert [stay["berth_at"] for stay in sql.rows("committed_plan")] == [at(2)]
    # The stay and its changeover take 11 hours, and 6 of them are on demurrage.
    assert [run["objective"] for run in sql.rows("run_history")] == [11 + 6000 / 500]
    succeed("replan", "--at", at(4))
    assert "berthing_unreported" in {alert["kind"] for alert in sql.rows("alerts")}


@time_machine.travel(instant(at(1)), tick=False)
def test_set_and_release(works, succeed, cli):
    succeed("set", "B", f"eta={at(27)}", "draft_m=", "arrived_at=now")
    assert cli("set", "B", f"berthed_at={at(200)}").code == 2
    succeed("release", "A", "--reason", "no pilot")
    edits = {edit["field"]: edit for edit in works.rows("edits")}
    assert edits.keys() == {"eta", "draft_m", "arrived_at", "release"}
    row = {"call_id": "B", "table_name": "vessel_calls", "row_key": "B", "edited_at": at(1)}
    assert edits["draft_m"].items() >= (row | {"old_value": "11", "new_value": None}).items()
    assert edits["arrived_at"]["new_value"] == "2026-03-02 07:00+00:00"
    assert edits["eta"]["edit_id"] == edits["draft_m"]["edit_id"] != edits["release"]["edit_id"]
    assert [(it["call_id"], it["reason"]) for it in works.rows("release_requests")] == [
        ("A", "no pilot")
    ]
    succeed("set", "B", f"berthed_at={at(200)}", "--yes")


def test_doctor_exits_with_1_on_a_problem(sql, cli):
    sql.execute("DROP VIEW stock_outlook")
    examined = cli("doctor")
    assert (examined.code, "stock_outlook" in examined.out) == (1, True)


def test_users(sql, succeed, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("a synthetic password\n"))
    succeed("user", "add", "ana", "--role", "viewer")
    assert re.search(r"ana\W+viewer", succeed("user", "list"))
    succeed("user", "remove", "ana")
    assert "viewer" not in succeed("user", "list")


def test_closures_of_every_kind_can_be_tried(works, succeed):
    closures = [f",{at(25)},{at(28)},no_movement", f"main,{at(30)},{at(32)},0,100,no_work=1"]
    closures += [f"main,{at(60)},{at(62)},closed"]
    options = [f"--close={closure}" for closure in closures]
    assert "10:00" in succeed("replan", "--at", at(0), "--dry-run", *options)


@time_machine.travel(instant(at(0)), tick=False)
def test_importing(sql, succeed):
    files = {
        "quays": "name,length_m,unloaders,unloader_rate_tph,cargoes,cargo_unloader_rates\n"
        "main,640,3,1600,coal,coal:1200",
        "closures": f"quay,starts_at,ends_at,kind,unloaders_out\nmain,{at(0)},{at(5)},no_work,1",
        "vessels": "vessel_name,loa_m\nALBA,190",
        "movement_rules": RULES,
        "stocks": STOCKS,
    }
    for kind, text in files.items():
        succeed("import", kind, written("rows.csv", text))
        assert len(sql.rows(kind)) == 1
    assert sql.rows("quay_cargoes")[0]["unloader_rate_tph"] == 1200

    rows = ["vessel_name,eta,etd,tonnes", "ALBA,4 Mar 08:00,4 Mar 20:00,57", "BORA,5 Mar 08:00,,30"]
    options = """--year 2026 --unit tonnes=kt --default loa_m=210 --stay-from-etd --whole-list
        --max-withdrawn 1"""
    for listed in (rows, rows[:2]):
        succeed("import", "calls", written("calls.csv", "\n".join(listed)), *options.split())
    names = ("vessel_name", "loa_m", "eta", "tonnes", "handling_hours", "cancelled")
    assert sorted([call[name] for name in names] for call in sql.rows("vessel_calls")) == [
        ["ALBA", 190, at(50), 57_000, 12, False],
        ["BORA", 210, at(74), 30_000, None, True],
    ]
    marks = sql.rows("import_marks")
    assert marks[0].keys() >= {"call_id", "field", "value", "marked_at"}
    assert {mark["origin"] for mark in marks} >= {"default", "whole_list"}
    succeed("import", "calls", "calls.csv", "--year=2026", "--unit=tonnes=kt", "--no-whole-list")


def test_the_exports_columns_come_first_and_in_order(works, succeed):
    succeed("export", "plan.csv")
    succeed("export", "plan.json")
    columns, (_, stay) = EXPORTED.split(), json.loads(Path("plan.json").read_text())
    for headings in (next(csv.reader(Path("plan.csv").read_text("utf-8-sig").splitlines())), stay):
        assert list(headings)[: len(columns)] == columns
    assert [stay[name] for name in columns[-9:]] == [
        *(200, 11, "ore", 20_000, "planned", 1),
        *("2026-03-03T18:00:00+00:00", "2026-03-04T00:00:00+00:00", -3000),
    ]


def test_the_json_of_solve_gives_the_modes(succeed):
    result = json.loads(succeed("solve", written("two.json", AS_JSON), "--json"))
    assert result["assignments"] == json.loads(BEST_AS_JSON)


def test_the_files_and_the_json_of_replay(succeed):
    files = {
        "quays": "name,length_m\nmain,240",
        "forecasts": f"call_id,seen_at,eta,handling_hours\nA,{at(-24)},{at(1)},9",
        "closures": f"starts_at,ends_at,kind,seen_at\n{at(2)},{at(3)},no_movement,{at(1)}",
        "tides": f"at,height_m\n{at(0)},3.5",
        "movement-rules": RULES,
        "stocks": STOCKS,
    }
    options = [f"--{name}={written(f'{name}.csv', text)}" for name, text in files.items()]
    calls = "call_id,vessel_name,loa_m,eta,handling_hours,demurrage_per_day,laytime_hours\n"
    calls += f"A,ALBA,200,{at(0)},10,24000,6"
    replay = ("replay", written("calls.csv", calls), "--stays", "stays.csv", "--json")
    figures = json.loads(succeed(*replay, *options))
    for policy in POLICIES:
        assert figures[policy].keys() >= set(FIGURES.split()), policy
    headings, *stays = csv.reader(Path("stays.csv").read_text("utf-8-sig").splitlines())
    assert ",".join(headings[:7]) == "policy,call_id,quay,from_m,to_m,berth_at,depart_at"
    assert {stay[0] for stay in stays} >= POLICIES
