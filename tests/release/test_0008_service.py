"""The API, metrics, webhook fields and names that the release with schema 0008 added."""

import io
import re
from pathlib import Path

import pytest

from berthplan import daemon
from berthplan.db.engine import Database
from berthplan.db.records import AlertKind
from tests.migrations.killing import SAMPLES, load_sample
from tests.release.outside import Sql, at, instant, serving, wait_for
from tests.release.test_0008_tables import VIEWS
from tests.release.test_service import receiver

STATES = """expected overdue at_anchor berthing_unreported assumed_alongside reported_alongside
    waiting_to_sail departed"""
METRICS = {
    "delayed_commitments": 1,
    'demurrage{currency="USD"}': 5000,
    'despatch{currency="USD"}': 3000,
    'stock_cover_days{cargo="coal"}': 4,
    'stock_lowest_tonnes{cargo="coal"}': -36_000,
    'stock_minimum_tonnes{cargo="coal"}': 12_000,
    'stock_short_timestamp_seconds{cargo="coal"}': instant(at(72)).timestamp(),
}
PLACE = "quay from_m to_m berth_at work_ends_at depart_at unloaders"
LOGGED = """daemon_stopped daemon_failed run_waiting run_waiting_for_database run_overtaken
    run_interrupted run_failed run_postponed solver_compiling solver_failed draft_failed
    database_unavailable tick_failed tick_recovered job_failed source_merged source_slow
    webhook_failed http_unavailable signed_in sign_in_failed file_warning source_warning
    file_imported import_crashed"""
ALERTS = """berthing_in_doubt berthing_unreported cannot_sail closure_over_vessel does_not_fit
    overstay release_refused report_conflict stays_overlap unknown_place unknown_quay
    unreadable_call unreadable_row terms_ignored berth_idle deadline_not_met no_quays pin_not_met
    solver_fallback stale_calls stock_count_stale stock_runs_low tide_data_ends tides_unused
    unplanned_call database_unavailable days_missed installation_fault plan_overdue planned_ahead
    run_failed tick_failed webhook_failing import_failed source_bad_row source_bad_rows
    source_down"""


@pytest.fixture
def backend():
    return "sqlite"


def test_the_api_with_a_password_that_the_release_stored(empty_url, succeed, monkeypatch):
    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", empty_url)
    load_sample(Database(empty_url), SAMPLES / "0008.sqlite.sql")
    succeed("init")
    monkeypatch.setattr("sys.stdin", io.StringIO("only to read\n"))
    succeed("user", "add", "ana", "--role", "viewer")
    planner, viewer, call = "sample:a synthetic password", "ana:only to read", "/api/calls/late"
    with serving("serve", instant(at(25)), timezone="Europe/Amsterdam") as service:
        assert service.get("/plan.json")[0] == 401
        assert service.get("/line-up", viewer)[:2] == (200, "text/html")
        assert service.get("/healthz")[1] == "application/json"

        status, answer = service.patch(call, planner, imo=None)
        assert (status, answer["call_id"]) == (200, "late")
        (change,) = answer["changes"]
        assert change.items() >= {"field": "imo", "old_value": "9336062", "new_value": None}.items()
        assert Sql(empty_url).rows("edits", "field = 'imo'")[0]["user_name"] == "sample"

        for login, fields, expected, keys in (
            (None, {"weight": 2}, 401, {"error"}),
            (viewer, {"weight": 2}, 403, {"error"}),
            (planner, {"loa_m": "long"}, 400, {"error"}),
            (planner, {"eta": "2026-03-29 02:30"}, 400, {"error", "choices"}),
            (planner, {"berthed_at": at(200)}, 409, {"error", "doubts"}),
        ):
            status, answer = service.patch(call, login, **fields)
            assert (status, keys - answer.keys()) == (expected, set()), fields
        assert service.patch(f"{call}?confirm=true", planner, berthed_at=at(200))[0] == 200


def test_the_daemons_metrics_webhook_and_log(works, cli):
    # The fog makes A slide by an hour. A command makes that revision, so that its time is fixed.
    works.insert("closures", starts_at=at(0), ends_at=at(1), kind="no_movement")
    assert '"event": "commitment_moved"' in cli("replan", "--at", at(0)).err
    with (
        receiver() as (url, events),
        serving("run", instant(at(0)), webhook_url=url, auto_replan=False) as service,
    ):
        (plan,) = wait_for(lambda: [it for it in list(events.values()) if it.get("revision") == 1])
        metrics = service.metrics()

    (stay,), (move,), (stock,) = plan["committed"], plan["moves"], plan["stocks"]
    assert stay.items() >= {"unloaders": 2, "demurrage": 5000}.items()
    assert [instant(stay[name]) for name in ("laytime_ends_at", "work_ends_at")] == [
        instant(at(6)),
        instant(at(11)),
    ]
    assert plan["tentative"][0].items() >= {"state": "expected", "demurrage": -3000}.items()
    assert move.items() >= {"call_id": "A", "was_committed": True, "was_delayed": True}.items()
    assert move.keys() >= {"vessel_name", "reason"}
    assert move["old"].keys() & move["new"].keys() >= set(PLACE.split())
    assert [release["kind"] for release in plan["released"]] == ["moved"]
    assert stock.keys() >= set(VIEWS["stock_outlook"].split())

    assert {name: metrics.get(f"berthplan_{name}") for name in METRICS} == METRICS
    assert metrics.keys() >= {f'berthplan_vessels{{state="{it}"}}' for it in STATES.split()}


def test_the_rarer_log_events_and_the_alerts_keep_their_names():
    # Bringing each about would take minutes, so this only finds that its name is still in use.
    files = Path(daemon.__file__).parent.rglob("*.py")
    quoted = {name for file in files for name in re.findall(r'"(\w+)"', file.read_text("utf-8"))}
    assert set(LOGGED.split()) - quoted == set()
    assert set(ALERTS.split()) - set(AlertKind) == set()
