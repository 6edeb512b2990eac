"""Real daemons: signals, failover, and solvers and databases that die under them."""

import json
import signal
import socket
import subprocess
import sys
import urllib.request

import pytest
import sqlalchemy as sa

from tests.daemon.service import child
from tests.daemon.service.audit import audit, statuses
from tests.daemon.service.processes import environment_for, wait_until
from tests.daemon.service.simulation import SQLITE_ONLY, alert_kinds

SERVERS_ONLY = pytest.mark.parametrize("backend", ["postgresql", "mariadb"])
COMMAND = sys.executable, "-c", "from berthplan.daemon.cli import main; raise SystemExit(main())"


@SQLITE_ONLY
def test_run_plans_today_serves_the_page_and_stops_cleanly(one_call, cli, monkeypatch, tmp_path):
    environment = environment_for(one_call.url, http_enabled="true", http_port=0, lease_s=60)
    log, browser = tmp_path / "log", urllib.request.build_opener(urllib.request.ProxyHandler({}))
    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", one_call.url)
    with log.open("w") as stream:
        process = subprocess.Popen([*COMMAND, "run"], env=environment, stderr=stream)
    try:
        wait_until(lambda: "run_committed" in log.read_text(), 300)
        assert cli("status").code == 0
        with browser.open(json.loads(log.read_text().splitlines()[0])["url"]) as page:
            assert page.status == 200
        process.send_signal(signal.SIGTERM)
        process.send_signal(signal.SIGINT)
        assert process.wait(8) == 0
    finally:
        process.kill()
        process.wait()
    entries = [json.loads(line) for line in log.read_text().splitlines()]
    assert next(it for it in entries if it["event"] == "run_committed")["run_id"] == 1
    assert entries[-1]["event"] == "daemon_stopped"
    assert one_call.rows("daemon_state")[0].tick_s is None


def test_health_imports_neither_the_scheduler_nor_numba():
    script = "import sys, berthplan.daemon.cli.service; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"apscheduler", "numba"} & set(modules)


@SQLITE_ONLY
@pytest.mark.parametrize("fault", [child.held_solve, child.held_compilation])
def test_sigterm_mid_run_stores_nothing_and_the_next_start_finishes(one_call, planners, fault):
    first = planners.start("run", fault=fault, lease_s=3600)
    first.wait_until_held()
    assert first.terminate() == 0
    assert (statuses(one_call), one_call.stays(), one_call.alerts()) == (["interrupted"], {}, set())
    planners.start("run").wait_for("run_committed")
    assert one_call.times() == {"A": (2, 12)}


@SQLITE_ONLY
def test_sigterm_in_a_transaction_that_hangs_stores_nothing(one_call, planners):
    planner = planners.start("run", fault=child.held_publishing)
    planner.wait_until_held()
    assert planner.terminate() == 0
    assert not one_call.stays()
    audit(one_call)


@SQLITE_ONLY
def test_sigterm_while_the_database_never_answers(planners):
    pytest.importorskip("psycopg")
    with socket.create_server(("127.0.0.1", 0)) as mute:
        url = f"postgresql://planner@127.0.0.1:{mute.getsockname()[1]}/berths"
        planner = planners.start("run", database_url=url)
        mute.settimeout(30)
        with mute.accept()[0]:
            assert planner.terminate() == 0


@SQLITE_ONLY
def test_a_slow_source_holds_up_neither_the_plan_nor_the_stop(one_call, planners):
    source = {"source_url": "sqlite:///source.db", "source_query": "SELECT 1"}
    planner = planners.start("run", fault=child.held_source, **source)
    planner.wait_for("run_committed")
    assert planner.events("source_slow")
    assert planner.terminate() == 0


@SQLITE_ONLY
def test_a_receiver_that_hangs_holds_up_neither_plans_nor_the_stop(one_call, planners, receiver):
    receiver.answer = lambda event: receiver.closing.wait() and 500
    planner = planners.start("run", webhook_url=receiver.url)
    wait_until(lambda: receiver.requests)
    planners.set_clock(23)
    wait_until(lambda: len(planner.events("run_committed")) == 2)
    assert not planner.events("webhook_failed")
    assert planner.terminate() == 0


@SERVERS_ONLY
def test_a_claim_is_renewed_during_a_solve_and_lapses_when_its_holder_stalls(one_call, planners):
    holder = planners.start("run", fault=child.held_solve, lease_s=2)
    holder.wait_until_held()
    [first] = one_call.rows("claim")
    wait_until(lambda: one_call.rows("claim")[0].expires_epoch_s > first.expires_epoch_s)
    assert statuses(one_call) == ["running"]

    holder.signal(signal.SIGSTOP)
    standby = planners.start("run", lease_s=60)
    standby.wait_for("run_committed")
    holder.let_go()
    holder.signal(signal.SIGCONT)
    assert "took over" in holder.wait_for("run_interrupted")["cause"]
    assert statuses(one_call) == ["abandoned", "committed"]
    audit(one_call)


@SERVERS_ONLY
def test_a_holder_stalled_inside_its_publishing_is_taken_over(one_call, planners):
    holder = planners.start("run", fault=child.held_publishing)
    holder.wait_until_held()
    holder.signal(signal.SIGSTOP)
    planners.start("run").wait_for("run_committed")
    holder.let_go()
    holder.signal(signal.SIGCONT)
    holder.wait_for("run_interrupted")
    assert statuses(one_call) == ["abandoned", "committed"]
    audit(one_call)


@SERVERS_ONLY
def test_a_run_survives_its_connection_being_killed(one_call, planners, backend):
    planner = planners.start("plan", "--at", "2026-03-02", fault=child.held_publishing, lease_s=60)
    planner.wait_until_held()
    others, kill = {
        "postgresql": (
            "SELECT pid FROM pg_stat_activity WHERE datname = current_database()"
            " AND backend_type = 'client backend' AND pid <> pg_backend_pid()",
            "SELECT pg_terminate_backend({})",
        ),
        "mariadb": (
            "SELECT id FROM information_schema.processlist"
            " WHERE db = database() AND id <> connection_id()",
            "KILL {}",
        ),
    }[backend]
    with one_call.database.write() as connection:
        for victim in connection.scalars(sa.text(others)).all():
            connection.exec_driver_sql(kill.format(victim))
    planner.let_go()
    assert planner.exit_code() == 0
    assert planner.events("run_waiting_for_database")
    assert statuses(one_call) == ["committed"]
    audit(one_call)


@SQLITE_ONLY
def test_a_solver_that_keeps_killing_the_daemon_leads_to_the_fallback(one_call, planners):
    for fault in (child.deadly_solve, child.frozen_solve, child.deadly_solve):
        assert planners.start("run", fault=fault).exit_code() in (1, -signal.SIGKILL)
    planner = planners.start("run", fault=child.deadly_solve)
    assert planner.wait_for("run_committed")["quality"] == "fallback"
    assert statuses(one_call) == ["abandoned"] * 3 + ["committed"]
    assert alert_kinds(one_call) == {"solver_fallback"}


@SQLITE_ONLY
def test_a_daemon_whose_tick_hangs_exits_to_be_restarted(one_call, planners):
    planner = planners.start("run", fault=child.hung_tick)
    assert planner.exit_code() == 1
    assert "No tick has ended" in planner.wait_for("daemon_failed")["cause"]


@SQLITE_ONLY
def test_a_daemon_exits_when_its_schema_is_upgraded(one_call, planners):
    planner = planners.start("run")
    planner.wait_for("run_committed")
    one_call.execute("UPDATE berthplan_version SET version_num = '9999'")
    assert planner.exit_code() == 1
    assert "upgrade berthplan" in planner.wait_for("daemon_failed")["cause"]


def test_inits_that_race_all_succeed(planners, cli, monkeypatch):
    planners.race(3, "init")
    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", planners.url)
    assert "No day is planned" in cli("show").out
