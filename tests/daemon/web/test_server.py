import json
import os
import re
import signal
import socket
import subprocess
import sys
import threading
from base64 import b64encode
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import closing, contextmanager
from itertools import cycle
from urllib.request import ProxyHandler, Request, build_opener

import pytest
from structlog.testing import capture_logs

from berthplan.daemon.errors import InputError
from berthplan.daemon.planning.problem.solving import lagrangian
from berthplan.daemon.runs.runner import prepare_solver
from berthplan.daemon.settings import Settings
from berthplan.daemon.web.access import refuse_open_bind
from berthplan.daemon.web.server import start_in_background
from tests.daemon.chart import samples
from tests.daemon.web.people import PASSWORD, add_user

MAIN = "import sys; from berthplan.daemon.cli import main; code = main()"


@pytest.fixture
def backend():
    return "sqlite"


@pytest.fixture
def taken_port():
    with socket.create_server(("127.0.0.1", 0)) as holder:
        yield holder.getsockname()[1]


def get(url):
    with build_opener(ProxyHandler({})).open(url, timeout=60) as response:
        return response.read().decode()


def as_ana(url, patch=None):
    headers = {
        "Authorization": f"Basic {b64encode(f'ana:{PASSWORD}'.encode()).decode()}",
        "Content-Type": "application/json",
    }
    body = patch and json.dumps(patch).encode()
    return get(Request(url, body, headers, method="PATCH" if patch else "GET"))


@contextmanager
def running(*arguments, **settings):
    """A command that serves, and the address that it announces."""
    script = f"{MAIN}; print('numba' in sys.modules); sys.exit(code)"
    env = os.environ | {f"BERTHPLAN_{name.upper()}": str(value) for name, value in settings.items()}
    command = [sys.executable, "-c", script, *arguments]
    with subprocess.Popen(command, env=env, stdout=subprocess.PIPE, text=True) as process:
        try:
            line = next(line for line in process.stdout if "http://" in line)
            yield process, re.search(r"http://\S+", line)[0]
        finally:
            process.kill()


def test_port_0_takes_a_free_port_logs_it_and_gives_it_back(terminal):
    with capture_logs() as logs:
        server = start_in_background(terminal.database, Settings(http_port=0))
    with closing(server):
        assert logs[0]["url"] == f"http://127.0.0.1:{server.port}/"
        assert "How to begin" in get(server.url)
        server.close()
        socket.create_server(("127.0.0.1", server.port)).close()


def test_a_taken_port_is_logged_and_raises_nothing(terminal, taken_port):
    with capture_logs() as logs:
        assert start_in_background(terminal.database, Settings(http_port=taken_port)) is None
    assert f"port {taken_port}: Address already in use" in logs[0]["cause"]


def test_it_can_be_turned_off(terminal):
    assert start_in_background(terminal.database, Settings(http_enabled=False, http_port=0)) is None


@pytest.mark.parametrize("host", ["0.0.0.0", "::", "", "berths.example"])
def test_a_wide_bind_needs_a_password_a_proxy_or_a_user(terminal, host):
    database = terminal.database
    with pytest.raises(InputError, match="http_password"):
        refuse_open_bind(Settings(http_host=host, http_password=""), database)
    refuse_open_bind(Settings(http_host=host, http_password="secret"), database)
    refuse_open_bind(Settings(http_host=host, http_behind_proxy=True), database)
    add_user(terminal, "ana")
    refuse_open_bind(Settings(http_host=host), database)


def test_the_server_refuses_a_wide_bind_before_it_listens(terminal, monkeypatch):
    monkeypatch.setattr(socket, "create_server", lambda *_, **__: pytest.fail("It listened."))
    with pytest.raises(InputError, match="http_behind_proxy"):
        start_in_background(terminal.database, Settings(http_host="0.0.0.0"))


def test_closing_does_not_wait_for_a_stuck_request(terminal, serve, monkeypatch):
    entered, release = threading.Event(), threading.Event()
    read = terminal.database.read

    def stuck():
        entered.set()
        release.wait(60)
        return read()

    monkeypatch.setattr(terminal.database, "read", stuck)
    server = serve()
    with ThreadPoolExecutor() as pool:
        request = pool.submit(get, server.url)
        assert entered.wait(60)
        server.close()
        assert isinstance(request.exception(30), OSError)
        release.set()


@pytest.mark.parametrize("backend", ["sqlite", "postgresql", "mariadb"])
def test_twenty_clients_read_and_five_write_through_a_solve(terminal, serve):
    samples.queue(terminal)
    for number in range(12):
        terminal.call(f"N{number}", eta=2 * number, hours=3 + number, loa_m=60 + 10 * number)
    terminal.configure(time_limit_s=1)
    add_user(terminal, "ana")
    prepare_solver()
    url, solving, done = serve().url, threading.Event(), threading.Event()
    routes = ["", "plan.json", "metrics", "healthz", "line-up"]
    served = [threading.Event() for _ in range(20)]
    rounds, own_fields = 2, ["tonnes", "weight", "handling_hours", "draft_m", "sailing_draft_m"]

    def read(client):
        for route in cycle(routes[client % 5 :] + routes[: client % 5]):
            as_ana(url + route)
            served[client].set()
            if done.is_set():
                return

    def write(field):
        """All five change one call, each its own field and a shared one, and add calls."""
        assert solving.wait(60)
        for turn in range(2, 2 + rounds):
            as_ana(f"{url}api/calls/C", {field: turn, "cargo": f"{field} {turn}"})
        new = {"vessel_name": field, "loa_m": 90, "eta": "2026-03-03 08:00", "handling_hours": 2}
        as_ana(f"{url}api/calls/{field}", new)

    def solve(*arguments):
        if not solving.is_set():
            for event in served:
                event.clear()
        solving.set()
        result = lagrangian()(*arguments)
        # However quick the solver, the run stays open until every client has had its answers.
        wait(writers, 120)
        assert all(event.wait(60) for event in served)
        return result

    with ThreadPoolExecutor(25) as pool:
        readers = [pool.submit(read, client) for client in range(20)]
        writers = [pool.submit(write, field) for field in own_fields]
        try:
            run = terminal.replan(5, solve=solve).run
        finally:
            done.set()
    assert [client.exception() for client in (*readers, *writers)] == [None] * 25
    assert (run.revision, run.method) == (1, "lr")
    [call] = terminal.rows("vessel_calls", "call_id = 'C'")
    assert [getattr(call, field) for field in own_fields] == [rounds + 1] * 5
    shared = terminal.rows("edits", "field = 'cargo' ORDER BY edit_id")
    assert len({row.new_value for row in shared}) == 5 * rounds
    assert [*(row.old_value for row in shared), call.cargo] == [
        None,
        *(r.new_value for r in shared),
    ]
    terminal.replan(5)
    assert set(own_fields) <= {*terminal.stays(), *terminal.stays("tentative_plan")}


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_serve_neither_plans_nor_loads_numba_and_stops_cleanly(terminal, number):
    samples.queue(terminal)
    with running("serve", database_url=terminal.url, http_port=0) as (process, url):
        assert "Why it lies there" in get(f"{url}?call=B")
        process.send_signal(number)
        assert process.stdout.read() == "False\n"
        assert process.wait(30) == 0
    assert len(terminal.rows("run_history")) == 1


def test_chart_replaces_its_file_in_one_step(terminal, cli, monkeypatch, tmp_path):
    samples.queue(terminal)
    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", terminal.url)
    file = tmp_path / "chart.svg"
    file.write_text("the old chart")
    with file.open() as reader:
        assert cli("chart", file).code == 0
        assert reader.read() == "the old chart"
    assert "MV A" in file.read_text("utf-8")


def test_serve_fails_on_a_taken_port(cli, monkeypatch, taken_port):
    monkeypatch.setenv("BERTHPLAN_HTTP_PORT", str(taken_port))
    result = cli("serve")
    assert result.code == 1
    assert "Address already in use" in result.err


def test_the_demo_serves_its_own_terminal_even_if_the_port_is_taken(terminal, taken_port):
    with running("demo", "--serve", database_url=terminal.url, http_port=taken_port) as (_, url):
        assert "Teal Horizon" in get(f"{url}?call=D14")
