"""PostgreSQL as others set it up: behind a pooler, replicated, or with other defaults."""

import pytest
import sqlalchemy as sa

from berthplan.daemon.source.fetching import fetch
from berthplan.db import schema
from berthplan.db.engine import Database, DatabaseError
from tests.daemon.service import child
from tests.daemon.service.audit import audit, statuses
from tests.daemon.service.processes import Planners, wait_until
from tests.daemon.service.simulation import Simulation
from tests.servers import private
from tests.servers.private import execute
from tests.terminal import Terminal

CALLS = "SELECT call_id, vessel_name, eta FROM vessel_calls ORDER BY call_id"


@pytest.fixture(scope="module")
def server():
    with private.own_folder() as folder:
        server = private.PostgreSQL(folder)
        try:
            server.start()
            yield server
        finally:
            server.crash()


def name_of(url):
    return sa.make_url(url).database


def assert_is_a_source(url):
    for _ in range(3):
        [(_, first), _] = fetch(url, CALLS, "Asia/Shanghai").rows
        assert first == ("A", "远洋 \\'Ø'", "2026-03-02 16:00:00+08")


@pytest.mark.parametrize("mode", ["session", "transaction"])
def test_pgbouncer_serves_as_database_and_as_source(server, works, mode):
    with private.pgbouncer(server, mode) as port:
        url = server.new_url().replace(str(server.port), str(port), 1)
        terminal = works(url)
        # The driver would prepare a statement that one connection repeats.
        for _ in range(3):
            with terminal.database.read() as connection:
                for _ in range(8):
                    assert connection.scalar(sa.text("SELECT count(*) FROM quays")) == 1
        assert_is_a_source(url)
        left = (
            "SELECT current_setting('statement_timeout'), current_setting('transaction_read_only')"
        )
        assert {execute(url, left)[0] for _ in range(4)} == {("0", "off")}


@pytest.mark.parametrize("place", ["database", "PGOPTIONS"])
def test_other_defaults_change_nothing(server, works, monkeypatch, place):
    url = server.new_url()
    defaults = {"datestyle": "SQL,DMY", "timezone": "Asia/Kathmandu", "extra_float_digits": "-12"}
    defaults |= {"client_encoding": "LATIN1", "default_transaction_isolation": "serializable"}
    if place == "database":
        alter = f"ALTER DATABASE {name_of(url)} SET"
        server.execute(*(f"{alter} {name} = '{value}'" for name, value in defaults.items()))
    else:
        monkeypatch.setenv("PGOPTIONS", " ".join(f"-c {k}={v}" for k, v in defaults.items()))
    works(url)
    assert_is_a_source(url)


@pytest.mark.parametrize("encoding", ["SQL_ASCII", "LATIN1"])
def test_an_encoding_that_cannot_hold_every_name_is_refused(server, refused, encoding):
    url = server.new_url(f"ENCODING '{encoding}' TEMPLATE template0")
    assert f"The encoding is {encoding}" in refused(url)
    assert fetch(url, "SELECT 'Ø' AS name", "UTC").rows == [(1, ("Ø",))]


def test_a_latin1_database_that_is_in_use_goes_on(server, command, monkeypatch):
    terminal = Terminal(Database(server.new_url("ENCODING 'LATIN1' TEMPLATE template0")))
    with monkeypatch.context() as patch:
        patch.setattr(terminal.database.server, "risks", lambda connection: ())
        schema.upgrade(terminal.database, "0004")
    assert command(terminal.url, "init").code == 0
    terminal.quay()
    terminal.call("Ø", eta=2)
    Simulation(terminal).tick(0)
    assert terminal.times() == {"Ø": (2, 12)}
    assert "The encoding is LATIN1" in command(terminal.url, "doctor").out
    with pytest.raises(DatabaseError, match="encoding cannot hold this text"):
        terminal.call("远洋")


def test_a_server_that_cannot_be_written_is_never_healthy(server, works, command, refused):
    url = works(server.new_url()).url
    server.execute(f"ALTER DATABASE {name_of(url)} SET default_transaction_read_only = on")
    assert "connect to one that can be written" in refused(url)
    for name in ("status", "doctor"):
        result = command(url, name)
        assert (result.code, "standby" in result.out) == (1, True)


def test_another_schemas_tables_are_never_taken_for_ours(server, works):
    url = server.new_url()
    schema.upgrade(Database(url), "0004")
    theirs = ("runs", "stocks", "watched_calls")
    # The default search path starts with a schema of the user's name, once there is one.
    execute(url, "CREATE SCHEMA planner", *(f"CREATE TABLE {it} (theirs int)" for it in theirs))
    works(url)
    found = execute(url, "SELECT tablename FROM pg_tables WHERE schemaname = 'planner' ORDER BY 1")
    assert found == [(it,) for it in theirs]


def test_berthplan_can_have_a_schema_of_its_own(server, works):
    url = server.new_url()
    execute(url, 'CREATE SCHEMA "Berth Plan"', "CREATE TABLE public.alerts (theirs int)")
    server.execute(f'ALTER DATABASE {name_of(url)} SET search_path = "Berth Plan", public')
    works(url)
    assert execute(url, "SELECT tablename FROM pg_tables WHERE schemaname = 'public'") == [
        ("alerts",)
    ]


def test_a_url_may_name_several_hosts(server, works):
    works(server.new_url().replace("@", f"@127.0.0.1:{private.free_port()},"))


def test_facts_that_arrive_by_replication_are_planned_at_the_next_tick(server):
    origin, copy = (Terminal(Database(server.new_url())) for _ in range(2))
    for terminal in (origin, copy):
        schema.upgrade(terminal.database)
        terminal.quay()
    execute(
        origin.url,
        "CREATE PUBLICATION facts FOR TABLE vessel_calls, closures",
        "SELECT pg_create_logical_replication_slot('facts', 'pgoutput')",
    )
    execute(
        copy.url,
        f"CREATE SUBSCRIPTION facts CONNECTION '{origin.url.replace('+psycopg', '')}'"
        " PUBLICATION facts WITH (create_slot = false, copy_data = false)",
    )
    daemon = Simulation(copy)
    for write, table, berths_at in (
        (lambda: origin.call("A", eta=2), "vessel_calls", 2),
        (lambda: origin.close(0, 4), "closures", 4),
    ):
        for _ in range(2):
            daemon.tick(0)
        write()
        wait_until(lambda table=table: copy.rows(table))
        daemon.tick(0)
        assert copy.times()["A"][0] == berths_at
    execute(copy.url, "DROP SUBSCRIPTION facts")


def test_a_daemon_waits_for_postgresql_at_the_start_and_in_mid_run(server, tmp_path):
    terminal = Terminal(Database(server.new_url()))
    schema.upgrade(terminal.database)
    terminal.quay()
    terminal.call("A", eta=2)
    server.crash()

    with Planners(tmp_path, terminal.url) as planners:
        daemon = planners.start("run", fault=child.held_publishing, lease_s=60)
        daemon.wait_for("database_unavailable")
        server.start()
        daemon.wait_until_held()
        server.crash()
        daemon.let_go()
        daemon.wait_for("run_waiting_for_database")
        server.start()
        daemon.wait_for("run_committed")
        assert daemon.terminate() == 0
    assert statuses(terminal) == ["committed"]
    assert terminal.times() == {"A": (2, 12)}
    audit(terminal)
