import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

import pytest

from tests.daemon.service.processes import Planners

pytest.register_assert_rewrite(
    "tests.daemon.service.audit", "tests.daemon.service.chaos", "tests.migrations.killing"
)


@pytest.fixture
def planners(empty_url, tmp_path):
    with Planners(tmp_path, empty_url) as planners:
        yield planners


@pytest.fixture
def one_call(terminal):
    """A terminal with one vessel to berth on the first day."""
    terminal.quay()
    terminal.call("A", eta=2)
    return terminal


@pytest.fixture
def receiver(monkeypatch):
    """A webhook's receiver on loopback. `answer(event)` gives the status, or blocks."""
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    state = SimpleNamespace(events=[], requests=[], answer=lambda event: 200)
    state.closing = threading.Event()

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            event = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
            state.requests.append(SimpleNamespace(path=self.path, headers=self.headers, **event))
            status = state.answer(event)
            if status == 200:
                state.events.append(event)
            self.send_response(status)
            self.send_header("Location", "/elsewhere")
            self.end_headers()

        def do_GET(self):
            self.send_response(200)
            self.end_headers()

        def log_message(self, *_):
            pass

    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    server.handle_error = lambda *_: None
    state.url = f"http://127.0.0.1:{server.server_port}/hook"
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    yield state
    state.closing.set()
    server.shutdown()
    server.server_close()
