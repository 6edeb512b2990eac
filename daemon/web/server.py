"""Serving the page from threads of this process."""

import logging
import secrets
import socket
import threading
from typing import Any

import structlog
from waitress import wasyncore
from waitress.server import create_server
from waitress.task import ThreadedTaskDispatcher

from ...db.engine import Database
from ...db.users import Role
from ..clock import Clock, system_clock
from ..errors import RunError
from ..runs.users import add_user
from ..settings import Settings
from .access import refuse_open_bind
from .app import create_app
from .door import READING_METHODS
from .uploads import LARGEST_UPLOAD

THREADS = 8
PROBE_THREADS = 2
CONNECTIONS = 400
CLOSE_TIMEOUT_S = 0.5
DEMO_USER = "demo"

log = structlog.get_logger()


class CannotListen(RunError):
    """The port is taken, or the address is not this machine's."""


class _Lanes:
    """Writes and probes have threads of their own, so a locked database holds up only writes."""

    def __init__(self, for_reading: Any) -> None:
        self._reads = for_reading
        self._writes: Any = ThreadedTaskDispatcher()
        self._probes: Any = ThreadedTaskDispatcher()
        self._writes.set_thread_count(THREADS)
        self._probes.set_thread_count(PROBE_THREADS)

    def add_task(self, channel: Any) -> None:
        request = channel.requests[0]
        # A request that could not be parsed has neither a path nor a method.
        if getattr(request, "path", "") == "/healthz":
            self._probes.add_task(channel)
        elif getattr(request, "command", "GET") in READING_METHODS:
            self._reads.add_task(channel)
        else:
            self._writes.add_task(channel)

    def shutdown(self, timeout: float) -> None:
        for lane in (self._reads, self._writes, self._probes):
            lane.shutdown(timeout=timeout / 3)


class WebServer:
    """Listens from the moment it is made until `close`."""

    def __init__(
        self,
        database: Database,
        settings: Settings,
        clock: Clock = system_clock,
        *,
        demo_account: tuple[str, str] | None = None,
    ) -> None:
        refuse_open_bind(settings, database)
        app = create_app(database, settings, clock, demo_account=demo_account)
        listener = _listen(settings.http_host, settings.http_port)
        host, self.port = listener.getsockname()[:2]
        self.url = f"http://{f'[{host}]' if ':' in host else host}:{self.port}/"
        # It warns whenever a request waits for a thread, which is normal during a solve.
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        self._channels: dict[int, Any] = {}
        self._server: Any = create_server(
            app,
            map=self._channels,
            sockets=[listener],
            threads=THREADS,
            connection_limit=CONNECTIONS,
            asyncore_use_poll=True,
            max_request_body_size=2 * LARGEST_UPLOAD,
            ident="berthplan",
        )
        server: Any = self._server
        server.task_dispatcher = _Lanes(server.task_dispatcher)
        self._closed = False
        self._thread = threading.Thread(target=self._server.run, name="http", daemon=True)
        self._thread.start()
        log.info("http_listening", url=self.url, port=self.port)

    def close(self) -> None:
        """Free the port. A request that is stuck on the database is left behind."""
        if self._closed:
            return
        self._closed = True
        self._server.task_dispatcher.shutdown(timeout=CLOSE_TIMEOUT_S)
        # Only the loop's own thread may close its sockets.
        self._server.trigger.pull_trigger(lambda: wasyncore.close_all(self._channels))
        self._thread.join(CLOSE_TIMEOUT_S)


def start_in_background(database: Database, settings: Settings) -> WebServer | None:
    """The running server, or `None` if it is turned off or cannot have its port."""
    if not settings.http_enabled:
        return None
    try:
        return WebServer(database, settings)
    except CannotListen as error:
        log.error("http_unavailable", cause=str(error), note="Planning goes on without the page.")
        return None


def start_demo(database: Database, settings: Settings) -> WebServer:
    """On loopback, on any port if its own is taken, and with a planner's account filled in."""
    account = DEMO_USER, secrets.token_urlsafe()
    add_user(database, account[0], Role.PLANNER, account[1])
    settings = settings.model_copy(update={"http_host": "127.0.0.1", "http_behind_proxy": False})
    try:
        return WebServer(database, settings, demo_account=account)
    except CannotListen:
        anywhere = settings.model_copy(update={"http_port": 0})
        return WebServer(database, anywhere, demo_account=account)


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host.strip("[]"), port), family=family)
    except (OSError, TypeError) as error:
        cause = str(getattr(error, "strerror", None) or error).partition(" (while")[0]
        raise CannotListen(
            f"Cannot serve the page on {host} port {port}: {cause}. "
            "Choose another http_port or http_host."
        ) from None
