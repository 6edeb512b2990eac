"""Logs are JSON lines, hold no password, and never fail a run."""

import json
import logging
import socket
import sys

import pytest
import structlog

from berthplan.daemon import logs
from berthplan.daemon.runs import runner
from berthplan.db.engine import Database
from tests.daemon.service.simulation import SQLITE_ONLY, plain_solve

PASSWORD = "tr0ub4dor&3"


@pytest.fixture(autouse=True)
def _own_secrets(monkeypatch):
    monkeypatch.setattr(logs, "_secrets", set())


def test_a_secret_is_hidden_wherever_it_is_in_a_line(capsys):
    logs.configure()
    logs.hide([PASSWORD, "run"])
    try:
        raise ValueError(PASSWORD)
    except ValueError as error:
        structlog.get_logger().exception("run_failed", nested={"in": [PASSWORD]}, error=error)
    logging.getLogger("library").warning("cannot reach postgresql://me:other@host/name")
    text = capsys.readouterr().err
    assert [json.loads(line)["event"] for line in text.splitlines()] == [
        "run_failed",
        "cannot reach postgresql://me:***@host/name",
    ]
    assert PASSWORD not in text


@SQLITE_ONLY
@pytest.mark.parametrize(
    ("driver", "form"),
    [
        ("psycopg", "postgresql://me:{password}@127.0.0.1:{port}/berths"),
        ("psycopg", "postgresql://me@127.0.0.1:{port}/berths?password={password}&nonsense=1"),
        ("pymysql", "mariadb://me:{password}@127.0.0.1:{port}/berths"),
    ],
)
def test_a_password_is_in_no_error_or_log(planners, cli, monkeypatch, driver, form):
    pytest.importorskip(driver)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        url = form.format(password="tr0ub4dor%263", port=closed.getsockname()[1])
        monkeypatch.setenv("BERTHPLAN_DATABASE_URL", url)
        results = [cli(command) for command in ("init", "status", "plan")]
        daemon = planners.start("run", database_url=url)
        if "nonsense" in url:
            assert daemon.exit_code() == 2
        else:
            daemon.wait_for("database_unavailable")
    assert all(result.code and result.err.count("\n") == 1 for result in results)
    assert "tr0ub4dor" not in daemon.log() + "".join(result.err for result in results)


@SQLITE_ONLY
def test_a_password_is_in_no_stored_row(one_call, monkeypatch):
    def leaking(*_):
        raise OSError(f"{PASSWORD} in postgresql://me:other@host/name")

    monkeypatch.setattr(one_call.database, "url", one_call.database.url.set(password=PASSWORD))
    monkeypatch.setattr(runner, "store_plan", leaking)
    with pytest.raises(OSError, match="other"):
        one_call.plan(solve=plain_solve)
    assert one_call.rows("runs")[0].error == "OSError('*** in postgresql://me:***@host/name')"
    assert PASSWORD not in one_call.rows("alerts")[0].message


def test_a_password_given_as_an_option_is_scrubbed():
    pytest.importorskip("psycopg")
    database = Database("postgresql://me@127.0.0.1/berths?sslpassword=two%20%20words")
    assert database.scrub("bad key\n two  words") == "bad key ***"


@SQLITE_ONLY
def test_a_log_that_cannot_be_written_does_not_fail_the_run(one_call, monkeypatch):
    class Full:
        def write(self, text):
            raise OSError("No space left on device")

    logs.configure()
    monkeypatch.setattr(sys, "stderr", Full())
    assert one_call.plan(solve=plain_solve).state == "committed"
