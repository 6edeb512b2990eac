import io
import re
import socket
from pathlib import Path

import openpyxl
import pytest
from prometheus_client.parser import text_string_to_metric_families

from berthplan.daemon.settings import Settings
from berthplan.daemon.web.app import create_app
from berthplan.db.engine import Database
from berthplan.db.heartbeat import record_tick
from tests.daemon.chart import samples
from tests.terminal import at

on_sqlite = pytest.mark.parametrize("backend", ["sqlite"])
ROUTES = ["/", "/plan.json", "/plan.csv", "/plan.xlsx", "/chart.svg", "/chart.html", "/metrics"]
ROUTES += ["/calls", "/calls?q=mv&sort=-amount", "/report", "/report.xlsx", "/terminal"]


def client(terminal, hours=5, **settings):
    terminal.configure(**settings)
    return create_app(terminal.database, terminal.settings, lambda: at(hours)).test_client()


def metrics(response):
    return {
        (sample.name, *sample.labels.values()): sample.value
        for family in text_string_to_metric_families(response.text)
        for sample in family.samples
    }


def ticked(terminal, hours):
    with terminal.database.write() as connection:
        record_tick(connection, at(hours), 10)


def test_runs_vessels_and_files_on_every_database(terminal):
    samples.queue(terminal)
    terminal.update("B", eta=15)
    samples.plan(terminal, 2, revise=True)
    samples.plan(terminal, 24)
    web = client(terminal, 25)
    for route in [*ROUTES, "/healthz"]:
        assert web.get(route).status_code == 200, route
    assert "Run 3," in web.get("/").text
    assert "earlier plan," not in web.get("/").text
    assert "Run 2, revision 1" in web.get("/?day=2026-03-02").text
    assert "Released: Its ETA slipped" in web.get("/?call=B").text
    assert "There is no call" in web.get("/?call=%00").text
    assert web.get(f"/?run={2**70}").status_code == 404


@on_sqlite
def test_exports_hold_the_run_asked_for(terminal):
    samples.queue(terminal)
    samples.plan(terminal, 24)
    web = client(terminal, 25)
    first = [(stay["call_id"], stay["status"]) for stay in web.get("/plan.json?run=1").json]
    assert first == [("A", "committed"), ("B", "committed"), ("C", "tentative")]
    assert [stay["call_id"] for stay in web.get("/plan.json").json] == ["B", "C"]
    csv = web.get("/plan.csv?run=1")
    assert "MV A" in csv.text
    assert "berthplan-2026-03-02-run-1.csv" in csv.headers["Content-Disposition"]
    assert openpyxl.load_workbook(io.BytesIO(web.get("/plan.xlsx").data)).active["A2"].value == "B"


@on_sqlite
def test_an_empty_database_says_how_to_begin(terminal):
    web = client(terminal)
    assert "berthplan import quays" in web.get("/").text
    assert web.get("/plan.json").json == []
    assert web.get("/chart.svg").status_code == 404
    assert metrics(web.get("/metrics"))["berthplan_plan_overdue",] == 1
    samples.plan(terminal)
    assert "berthplan import quays" in web.get("/").text
    assert web.get("/?run=1").status_code == web.get("/chart.svg").status_code == 200


@on_sqlite
@pytest.mark.parametrize(
    ("address", "status", "cause"),
    [
        ("/?run=x", 400, "run must be"),
        ("/?run=7", 404, "no run 7"),
        ("/?day=soon", 400, "day must be"),
        ("/?since=soon", 400, "is not a time"),
        ("/report?month=2026-13", 400, "month must be"),
        ("/report.xlsx?month=0001-01", 400, "month must be"),
        ("/plan.csv?day=2020-01-01", 404, "2020-01-01 has no plan"),
    ],
)
def test_a_bad_address_names_its_fault(terminal, address, status, cause):
    response = client(terminal).get(address)
    assert response.status_code == status
    assert cause in response.text


@on_sqlite
def test_unreadable_and_absurd_rows_do_not_break_the_page(terminal):
    samples.queue(terminal)
    terminal.quay("endless", 1e12)
    terminal.quay("stub", 0.01)
    terminal.call("far", eta=-2, berthed_at=-1, berthed_quay="stub", berthed_from_m=1e9)
    terminal.call("old", eta=-900_000)
    terminal.close(-10, 1_400_000, "endless")
    samples.plan(terminal, 1, revise=True)
    terminal.execute("UPDATE vessel_calls SET eta = '0001-01-01 00:00' WHERE call_id = 'B'")
    terminal.execute("DELETE FROM vessel_calls WHERE call_id = 'A'")
    web = client(terminal, timezone="America/Santiago")
    for route in [*ROUTES[4:], "/?call=far", "/?call=old"]:
        assert web.get(route).status_code == 200, route
    assert "since deleted" in web.get("/?call=A").text
    assert "Unreadable" in web.get("/?call=B").text


@on_sqlite
def test_health_fails_when_the_plan_is_overdue_or_ticks_have_stopped(terminal):
    samples.queue(terminal)
    ticked(terminal, 5)
    assert client(terminal, 5).get("/healthz").json == {"ok": True, "problems": []}
    for last_tick, now, cause in ((5, 6, "has not ticked"), (25, 25, "is overdue")):
        ticked(terminal, last_tick)
        web = client(terminal, now)
        response = web.get("/healthz")
        assert response.status_code == 503
        assert cause in response.json["problems"][0]
        assert cause in web.get("/").text
        assert metrics(web.get("/metrics"))["berthplan_healthy",] == 0


@on_sqlite
def test_metrics_describe_the_plan_and_are_all_in_the_manual(terminal):
    samples.queue(terminal)
    ticked(terminal, 5)
    values = metrics(client(terminal).get("/metrics"))
    assert values["berthplan_calls", "committed"] == 2
    assert values["berthplan_carry_over", "waiting"] == 1
    assert values["berthplan_runs", "committed"] == 1
    assert values["berthplan_longest_wait_seconds",] == 30 * 3600
    assert values["berthplan_last_tick_timestamp_seconds",] == at(5).timestamp()
    manual = (Path(__file__).parents[3] / "docs" / "api.md").read_text("utf-8")
    assert {key[0] for key in values} <= set(re.findall(r"`(berthplan_\w+)", manual))


def test_no_schema_is_a_503_and_creates_no_file(tmp_path):
    database = Database(f"sqlite:///{tmp_path / 'absent.db'}")
    web = create_app(database, Settings(), lambda: at(0)).test_client()
    for route in [*ROUTES, "/healthz"]:
        assert web.get(route).status_code == 503
        assert "berthplan init" in web.get(route).text
    assert not database.file.exists()


def test_a_database_that_is_down_is_a_503_without_its_password():
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        database = Database(f"postgresql://me:hunter2@127.0.0.1:{deaf.getsockname()[1]}/berths")
        web = create_app(database, Settings(), lambda: at(0)).test_client()
        for response in map(web.get, [*ROUTES, "/healthz"]):
            assert response.status_code == 503
            assert "/berths" in response.text
            assert "hunter2" not in response.text


@on_sqlite
def test_a_password_guards_everything_but_the_health_verdict(terminal):
    samples.queue(terminal)
    web = client(terminal, 30, http_password="码头 pass")
    for route in [*ROUTES, "/static/page.js"]:
        assert web.get(route).status_code == 401
        assert web.get(route, auth=("any", "wrong")).status_code == 401
        assert web.get(route, auth=("any", "码头 pass")).status_code == 200
    assert web.get("/").headers["WWW-Authenticate"] == 'Basic realm="berthplan", charset="UTF-8"'
    assert web.get("/healthz").json == {"ok": False, "problems": []}
    assert web.get("/healthz", auth=("", "码头 pass")).json["problems"]


@on_sqlite
def test_on_loopback_a_foreign_host_is_refused_unless_a_proxy_is_declared(terminal):
    def status(host, **settings):
        return client(terminal, **settings).get("/", headers={"Host": host}).status_code

    assert {status(host) for host in ("localhost:8480", "127.0.0.1", "[::1]:8480")} == {200}
    assert {status(host) for host in ("berths.example", "127.0.0.1.example", "[")} == {403}
    assert status("berths.example", http_behind_proxy=True) == 200


@on_sqlite
def test_it_is_read_only_under_a_strict_policy(terminal):
    web = client(terminal)
    assert web.post("/").status_code == 405
    policy = web.get("/").headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy


@pytest.mark.parametrize("backend", ["sqlite"])
@pytest.mark.parametrize(("language", "title"), [("en", "Planner's guide"), ("zh", "计划员指南")])
def test_the_guide_is_served_with_its_pictures(terminal, language, title):
    terminal.configure(language=language)
    web = create_app(terminal.database, terminal.settings, lambda: at(0)).test_client()
    assert 'href="guide"' in web.get("/").text
    guide = web.get("/guide?language=../README").text
    assert f"<h1>{title}</h1>" in guide
    assert "**" not in guide
    addresses = re.findall(r'(?:src|href)="(.*?)"', guide)
    assert sum(address.endswith(f".{language}.png") for address in addresses) == 3
    for address in addresses:
        with web.get(f"/{address.removeprefix('./')}") as answer:
            assert answer.status_code == 200, address
    assert web.get("/guide/en.md").status_code == 404
