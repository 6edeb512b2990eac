"""The released addresses, metrics, webhook events and log events."""

import json
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from tests.release.outside import at, instant, serving, wait_for
from tests.release.test_commands import EXPORTED

ADDRESSES = {
    "/": "text/html",
    "/plan.json": "application/json",
    "/plan.csv": "text/csv",
    "/plan.xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "/chart.svg": "image/svg+xml",
    "/chart.html": "text/html",
}
METRICS = """healthy plan_overdue ticks_stopped last_tick_timestamp_seconds open_alerts
    runs{status="committed"} runs{status="failed"} last_run_timestamp_seconds
    last_run_duration_seconds last_run_objective last_run_lower_bound last_run_gap_ratio
    calls{state="committed"} calls{state="tentative"} calls{state="unplanned"}
    carry_over{state="alongside"} carry_over{state="waiting"} longest_wait_seconds"""
STAY = "call_id vessel_name quay from_m to_m berth_at depart_at wait_hours basis"
EVENTS = {
    "alert": "id type alert_id kind call_id message raised_at resolved_at",
    "plan": """id type run_id planning_day revision planned_at day_starts_at day_ends_at method
        quality objective lower_bound gap""",
}
LISTS = {
    "committed": STAY,
    "tentative": STAY,
    "unplanned": "call_id vessel_name reason",
    "released": "call_id kind reason",
}
LOGGED = """daemon_started http_listening run_due run_started run_committed commitment_released
    alert_raised webhook_delivered"""


@pytest.fixture
def backend():
    return "sqlite"


@contextmanager
def receiver():
    """A webhook's URL, and the events posted to it by their `Idempotency-Key`."""
    events = {}

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            body = self.rfile.read(int(self.headers["Content-Length"]))
            events[self.headers["Idempotency-Key"]] = json.loads(body)
            self.send_response(204)
            self.end_headers()

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/", events
        finally:
            server.shutdown()


def test_the_pages_addresses(planned):
    with serving("serve", instant(at(30))) as service:
        for address, media_type in ADDRESSES.items():
            for query in ("", "?run=1", "?day=2026-03-02"):
                assert service.get(address + query)[:2] == (200, media_type), address + query
            assert service.get(f"{address}?run=2")[0] == 404
        assert service.get("/?call=A")[2] != service.get("/")[2]
        stays = json.loads(service.get("/plan.json")[2])
        assert {stay["call_id"] for stay in stays} == {"A", "B", "C"}
        assert list(stays[0])[: len(EXPORTED.split())] == EXPORTED.split()

        status, _, body = service.get("/healthz")
        health = json.loads(body)
        assert (status, health["ok"], len(health["problems"])) == (503, False, 1)
        assert service.metrics()["berthplan_plan_overdue"] == 1


def test_the_daemons_metrics_webhook_and_log(planned):
    planned.insert("release_requests", call_id="A", reason="no pilot")
    planned.update("C", depart_by=at(31))
    with (
        receiver() as (url, events),
        serving("run", instant(at(0.5)), webhook_url=url) as service,
    ):

        def posted(**fields):
            return [event for event in list(events.values()) if event.items() >= fields.items()]

        (plan,) = wait_for(lambda: posted(type="plan", revision=1))
        alert = wait_for(lambda: posted(type="alert", call_id="C"))[0]
        for name in LOGGED.split():
            logged = wait_for(lambda name=name: service.events(name))[0]
            assert logged.keys() >= {"event", "level", "timestamp"}
        assert service.events("run_committed")[0].keys() >= {"run_id", "planning_day"}
        metrics, health = service.metrics(), service.get("/healthz")

    for event in (plan, alert):
        assert event.keys() >= set(EVENTS[event["type"]].split())
        assert events[event["id"]] == event
    for name, fields in LISTS.items():
        assert plan[name][0].keys() >= set(fields.split())
    assert (plan["planning_day"], plan["released"][0]["kind"]) == ("2026-03-02", "operator")
    assert instant(plan["day_starts_at"]) == instant(at(0))

    assert metrics.keys() >= {f"berthplan_{name}" for name in METRICS.split()}
    assert (metrics["berthplan_healthy"], metrics['berthplan_calls{state="committed"}']) == (1, 2)
    assert health[0] == 200
    assert json.loads(health[2]).items() >= {"ok": True, "problems": []}.items()
