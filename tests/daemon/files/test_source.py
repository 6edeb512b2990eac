"""Merging from another system's database, which is a real one of each kind."""

import shutil
from pathlib import Path

import pytest
import sqlalchemy as sa
from structlog.testing import capture_logs

from berthplan.daemon.source import fetching, merge_source
from berthplan.db import facts
from berthplan.db.engine import Database
from tests.terminal import Terminal, at

QUERY = """-- The agents' list
    SELECT ref AS call_id, ship, loa, due AS eta, 10 AS handling_hours, gone AS cancelled
    FROM visits WHERE ship NOT LIKE 'TUG%' AND ship <> ':none';"""


@pytest.fixture
def source(empty_url):
    source = Database(empty_url)
    moment = "datetime" if source.backend == "mariadb" else "timestamp"
    execute(
        source,
        f"CREATE TABLE visits (ref integer, ship text, loa decimal(8, 2), due {moment}, gone bool)",
        "INSERT INTO visits VALUES (1, 'ALBA', 189.99, '2026-03-02 16:00', false)",
        "INSERT INTO visits VALUES (2, 'TUG 1', 30, '2026-03-02 16:00', false)",
    )
    return source


@pytest.fixture
def ours(source, migrated):
    shutil.copy(migrated("sqlite").file, "ours.db")
    database = Database("sqlite:///ours.db")
    url = source.url.render_as_string(hide_password=False)
    return Terminal(database, source_url=url, source_query=QUERY, source_timezone="Asia/Shanghai")


def execute(database, *statements):
    with database.write() as connection:
        for statement in statements:
            connection.execute(sa.text(statement))


def merged(terminal, **settings):
    """The calls and the open alerts' messages, after a merge."""
    terminal.configure(**settings)
    merge_source(terminal.database, terminal.settings, at(0))
    call_ids = [row.call_id for row in terminal.rows("vessel_calls")]
    with terminal.database.read() as connection:
        calls = {call.call_id: call for call in facts.read_calls(connection, call_ids)}
    return calls, [row.message for row in terminal.rows("alerts")]


def test_rows_are_merged_and_only_changes_written(source, ours):
    calls, alerts = merged(ours)
    assert (list(calls), alerts) == (["1"], [])
    assert (calls["1"].loa_m, calls["1"].eta) == (189.99, at(2))
    assert merged(ours) == (calls, [])
    assert len(ours.rows("watched_calls")) == 1
    ours.update("1", weight=5)
    execute(source, "UPDATE visits SET due = '2026-03-02 18:00', gone = true")
    call = merged(ours)[0]["1"]
    assert (call.eta, call.cancelled, call.weight) == (at(4), True, 5)


@pytest.mark.parametrize("backend", ["sqlite"])
def test_a_bad_row_raises_an_alert_until_it_is_corrected(source, ours):
    never = {"postgresql": "infinity", "mariadb": "1000-01-01", "sqlite": "soon"}[source.backend]
    execute(source, f"INSERT INTO visits VALUES (3, 'BORA', 22500, '{never}', false)")
    calls, [alert] = merged(ours)
    assert list(calls) == ["1"]
    assert all(part in alert for part in ("call 3", "loa: '22500", "implausible", "eta: "))
    execute(source, "UPDATE visits SET loa = 225, due = '2026-03-03 08:00' WHERE ref = 3")
    calls, alerts = merged(ours)
    assert (sorted(calls), alerts) == (["1", "3"], [])


def test_a_source_that_is_down_leaves_the_last_known_calls(source, ours):
    known, _ = merged(ours)
    execute(source, "ALTER TABLE visits RENAME TO away")
    calls, [alert] = merged(ours)
    assert calls == known
    assert "cannot be read" in alert
    execute(source, "ALTER TABLE away RENAME TO visits")
    assert merged(ours) == (known, [])


@pytest.mark.parametrize(
    "query",
    [
        "DELETE FROM visits",
        "SELECT 1; COMMIT; DELETE FROM visits; COMMIT",
        "WITH gone AS (DELETE FROM visits RETURNING *) SELECT * FROM gone",
        "WITH one AS (SELECT 1) DELETE FROM visits",
    ],
)
def test_the_source_is_only_read(source, ours, query):
    assert len(merged(ours, source_query=query)[1]) == 1
    with source.read() as connection:
        assert connection.scalar(sa.text("SELECT count(*) FROM visits")) == 2


@pytest.mark.parametrize("backend", ["postgresql", "mariadb"])
def test_a_select_cannot_write_where_a_rollback_would_not_undo_it(source, ours, backend):
    execute(source, "CREATE SEQUENCE counter")
    advance = "SELECT nextval('counter')" if backend == "postgresql" else "SELECT nextval(counter)"
    assert "read" in merged(ours, source_query=advance)[1][0].lower().partition("planned:")[2]
    with source.write() as connection:
        assert connection.scalar(sa.text(advance)) == 1


def test_a_slow_query_is_cut_off(ours, monkeypatch):
    monkeypatch.setattr(fetching, "TIMEOUT_S", 0.2)
    digits = " UNION ".join(f"SELECT {n} AS n" for n in range(100))
    endless = (
        f"WITH d AS ({digits}) SELECT sum(a.n * b.n * c.n + e.n * f.n) FROM d a, d b, d c, d e, d f"
    )
    [alert] = merged(ours, source_query=endless)[1]
    assert "interrupted" in alert or "timeout" in alert


@pytest.mark.parametrize("backend", ["postgresql", "mariadb"])
def test_the_password_is_never_shown(source, ours):
    # The server's error quotes the database's name, which here is the password too.
    url = source.url.set(password="s3cret", database="s3cret").render_as_string(False)
    with capture_logs() as logs:
        [alert] = merged(ours, source_url=url)[1]
    assert "s3cret" not in f"{alert}{logs}"


@pytest.mark.parametrize("backend", ["sqlite"])
@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"source_url": "sqlite:///absent.db"}, "unable to open"),
        ({"source_url": "nonsense"}, "source_url is not a database URL"),
        ({"source_query": "SELECT ship, loa FROM visits"}, "no column holds eta. The headings"),
    ],
)
def test_a_source_that_is_set_up_wrongly(ours, settings, cause):
    assert cause in merged(ours, **settings)[1][0]
    assert not Path("absent.db").exists()


@pytest.mark.parametrize("backend", ["sqlite"])
def test_plan_merges_first(ours, cli, monkeypatch):
    ours.quay()
    for name in ("database_url", "source_url", "source_query", "source_timezone"):
        monkeypatch.setenv(f"BERTHPLAN_{name.upper()}", getattr(ours.settings, name))
    assert cli("plan", "--at", "2026-03-02T06:00").code == 0
    assert list(ours.stays()) == ["1"]


@pytest.mark.parametrize("backend", ["sqlite"])
def test_a_source_that_is_a_whole_list_withdraws_what_it_drops(source, ours):
    options = {"source": {"whole_list": True}}
    execute(source, "INSERT INTO visits VALUES (3, 'BORA', 225, '2026-03-03 08:00', false)")
    merged(ours, import_options=options)
    execute(source, "DELETE FROM visits WHERE ref = 3")
    calls, alerts = merged(ours)
    assert ([call.cancelled for call in calls.values()], alerts) == ([False, True], [])
    execute(source, "DELETE FROM visits")
    same, [alert] = merged(ours)
    assert (same, "cut short" in alert, "max_withdrawn" in alert) == (calls, True, True)
