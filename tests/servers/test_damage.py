"""Installations that have lost a right, a table or their source. None passes as sound."""

from pathlib import Path

import pytest

from berthplan.daemon.service.daemon import Daemon
from berthplan.daemon.source import merge_source
from berthplan.db.engine import DatabaseUnavailable
from tests.daemon.service.simulation import SQLITE_ONLY, Simulation, health
from tests.daemon.service.test_deployment import installation, roles  # noqa: F401
from tests.terminal import at

SERVERS_ONLY = pytest.mark.parametrize("backend", ["postgresql", "mariadb"])
SOURCE = {"source_url": "sqlite:///gone.db", "source_query": "SELECT * FROM visits"}


@pytest.fixture
def site(installation, roles):  # noqa: F811
    """An installation as the guide makes it, after `init` and the grants."""
    return installation


@pytest.fixture
def all_say(command):
    def check(url, words, names=("doctor", "status", "init")):
        for name in names:
            result = command(url, name)
            assert (result.code, words in result.out + result.err) == (1, True), (name, result)
            assert "is ready" not in result.out

    return check


@SQLITE_ONLY
@pytest.mark.parametrize("error", [ValueError("odd"), DatabaseUnavailable("locked")])
def test_a_job_that_keeps_failing_is_a_problem_until_it_works(terminal, monkeypatch, error):
    terminal.quay()
    Simulation(terminal).tick(0)
    now, errors = at(0), [error, error]

    def merge(*_):
        if errors:
            raise errors.pop()

    monkeypatch.setattr("berthplan.daemon.source.merge_source", merge)
    daemon = Daemon(terminal.database, terminal.settings, lambda: now)
    for hours, is_ok in ((0, isinstance(error, DatabaseUnavailable)), (0.2, False), (0.3, True)):
        now = at(hours)
        daemon._job(daemon._merge, "merge the source")()
        daemon._tick()
        problems = health(terminal, hours).problems
        assert ["cannot merge the source" in it for it in problems] == [True] * (not is_ok)


@SQLITE_ONLY
def test_a_source_that_stays_down_becomes_a_problem(terminal):
    terminal.quay()
    daemon = Simulation(terminal)
    daemon.tick(0)
    merge_source(terminal.database, terminal.settings.model_copy(update=SOURCE), at(0))
    assert health(terminal, 0).ok
    daemon.tick(0.3)
    assert "The source cannot be read" in "".join(health(terminal, 0.3).problems)


def test_a_dropped_table_is_named(terminal, all_say):
    terminal.execute(f"DROP TABLE tides{' CASCADE' * (terminal.database.backend == 'postgresql')}")
    all_say(terminal.url, "from a backup")
    all_say(terminal.url, "has lost tides", ["doctor"])


@SQLITE_ONLY
@pytest.mark.parametrize("table", ["claim", "daemon_state"])
def test_init_puts_back_a_deleted_row(terminal, command, all_say, table):
    terminal.execute(f"DELETE FROM {table}")
    all_say(terminal.url, "run `berthplan init`", ("doctor", "status"))
    assert f"Restored the row of {table}" in command(terminal.url, "init").out
    assert command(terminal.url, "doctor").code == 0


@SQLITE_ONLY
def test_init_replaces_only_triggers_of_its_own(terminal, command, refused):
    terminal.execute("DROP TRIGGER watch_tides_insert")
    terminal.execute("CREATE TABLE mine (x)")
    terminal.execute("CREATE TRIGGER watch_tides_insert AFTER INSERT ON mine BEGIN SELECT 1; END")
    assert "rename it" in refused(terminal.url)
    terminal.execute("DROP TRIGGER watch_tides_insert")
    assert "Restored the trigger watch_tides_insert" in command(terminal.url, "init").out


@pytest.mark.parametrize("backend", ["postgresql"])
def test_rights_that_a_run_a_trigger_or_a_merge_needs(site, command, all_say, monkeypatch):
    url = site.roles[0].url
    for right in ("INSERT ON commitments", "INSERT ON watched_calls"):
        site.execute(f"REVOKE {right} FROM berthplan")
        all_say(url, right.replace("ON", "on"))
        if "watched" in right:
            all_say(site.admin.url, "Triggers cannot run")
        site.execute(f"GRANT {right} TO berthplan")
    site.execute("REVOKE INSERT ON vessel_calls FROM berthplan")
    assert command(url, "doctor").code == 0
    monkeypatch.setenv("BERTHPLAN_IMPORT_FOLDER", str(Path.cwd()))
    all_say(url, "INSERT on vessel_calls")


@pytest.mark.parametrize("backend", ["mariadb"])
def test_triggers_and_views_whose_maker_cannot_run_them(site, command, all_say):
    url = site.roles[0].url
    site.execute("REVOKE TRIGGER ON berths.* FROM berthplan")
    all_say(url, "TRIGGER command denied")
    site.execute("GRANT TRIGGER ON berths.* TO berthplan")
    assert command(url, "doctor").code == 0
    site.execute("DROP USER berthplan_reader")
    site.execute("ALTER DEFINER = berthplan_reader VIEW edits AS SELECT * FROM edit_log")
    all_say(url, "The view edits cannot be read")
    site.execute("DROP USER berthplan")
    all_say(site.admin.url, "Triggers cannot run")


@SERVERS_ONLY
def test_the_wrong_account_is_told_so_and_doctor_goes_on(site, command, all_say):
    _, writer, reader = site.roles
    all_say(reader.url, "the planner's account")
    found = command(writer.url, "doctor").out
    assert "Problem rights     This account cannot plan" in found
    assert "Problem calls      Not checked" in found


def test_a_source_is_not_given_the_cures_of_our_own_database(terminal, command, monkeypatch):
    monkeypatch.setenv("BERTHPLAN_SOURCE_URL", terminal.url)
    monkeypatch.setenv("BERTHPLAN_SOURCE_QUERY", SOURCE["source_query"])
    found = command(terminal.url, "doctor").out
    assert ("Check source_url" in found, "backup" in found) == (True, False)
