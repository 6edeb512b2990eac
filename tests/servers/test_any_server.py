"""Open transactions, and triggers that are gone, on each kind of database."""

import pytest
import sqlalchemy as sa

from berthplan.db import triggers
from berthplan.db.backends import mariadb, postgresql
from tests.daemon.service.simulation import Simulation, alert_kinds, health, plain_solve

SERVERS_ONLY = pytest.mark.parametrize("backend", ["postgresql", "mariadb"])


def drop_triggers(terminal):
    backend = terminal.database.backend
    with terminal.database.write() as connection:
        for trigger in triggers.wanted(backend):
            on = f" ON {trigger.table}" if backend == "postgresql" else ""
            connection.exec_driver_sql(f"DROP TRIGGER {trigger.name}{on}")


@SERVERS_ONLY
def test_an_open_transaction_holds_up_neither_a_run_nor_init(terminal, command, monkeypatch):
    terminal.quay()
    for number in range(11):
        terminal.call(f"C{number}", eta=number, hours=1)
    terminal.plan(solve=plain_solve)
    for weight in (2, 3):
        terminal.execute(f"UPDATE vessel_calls SET weight = {weight} WHERE call_id <> 'C0'")
    terminal.insert("release_requests", call_id="C9")
    # Any wait for a lock now fails at once, and the run with it.
    monkeypatch.setattr("berthplan.daemon.runs.runner.PATIENCE_S", 0)
    monkeypatch.setattr(postgresql, "LOCK_TIMEOUT_S", 1)
    monkeypatch.setattr(mariadb, "_SESSION", mariadb._SESSION.replace("= 30", "= 1"))
    with sa.create_engine(terminal.url, poolclass=sa.NullPool).connect() as operator:
        for statement in (
            "UPDATE vessel_calls SET weight = 9 WHERE call_id = 'C0'",
            "UPDATE quays SET depth_m = 20",
            "INSERT INTO release_requests (call_id) VALUES ('C1')",
            "SELECT * FROM committed_plan",
        ):
            operator.exec_driver_sql(statement)
        assert terminal.replan(solve=plain_solve).state == "committed"
        Simulation(terminal).tick(1)
        assert command(terminal.url, "init").code == command(terminal.url, "doctor").code == 0
    assert len(terminal.rows("watched_calls")) == 11


def test_missing_triggers_are_told_calls_are_still_planned_and_init_mends(terminal, command):
    terminal.quay()
    daemon = Simulation(terminal)
    daemon.tick(0)
    drop_triggers(terminal)
    terminal.call("A", eta=2)
    assert "No run has seen A" in health(terminal, 0).problems[0]
    for name in ("status", "doctor"):
        result = command(terminal.url, name)
        assert (result.code, "triggers are missing" in result.out) == (1, True)

    daemon.tick(0.9)
    assert terminal.times() == {"A": (2, 12)}
    assert alert_kinds(terminal) == {"installation_fault"}
    assert "berthplan init" in health(terminal, 0.9).problems[0]
    terminal.update("A", eta=3)
    daemon.tick(0.9)
    assert terminal.times() == {"A": (3, 13)}

    terminal.call("long ago", eta=-24 * 200)
    assert "No run has seen long ago" in command(terminal.url, "doctor").out
    assert command(terminal.url, "init").code == 0
    daemon.tick(1)
    assert "long ago" in terminal.times()
    assert "installation_fault" not in alert_kinds(terminal)
    assert command(terminal.url, "doctor").code == 0


@pytest.mark.parametrize("backend", ["sqlite"])
def test_plan_finds_open_calls_without_triggers(terminal):
    terminal.quay()
    drop_triggers(terminal)
    terminal.call("A", eta=2)
    terminal.call("gone", eta=-30, berthed_at=-30, departed_at=-20)
    terminal.plan(solve=plain_solve)
    assert terminal.times() == {"A": (2, 12)}


@pytest.mark.parametrize("backend", ["postgresql"])
@pytest.mark.parametrize("switch", ["DISABLE", "ENABLE"], ids=["off", "off for replication"])
def test_a_trigger_that_is_switched_off_counts_as_missing(terminal, command, switch):
    terminal.execute(f"ALTER TABLE closures {switch} TRIGGER watch_closures_insert")
    assert "(watch_closures_insert)" in command(terminal.url, "doctor").out
    assert command(terminal.url, "init").code == command(terminal.url, "doctor").code == 0
