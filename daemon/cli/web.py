"""`serve` and `chart`, and serving the demo."""

import signal
import time
from contextlib import closing, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NoReturn

import typer

from ...db.engine import Database
from ...db.language import tr
from ..clock import system_clock
from ..settings import Settings
from .common import get_settings, open_database
from .output import say

if TYPE_CHECKING:
    from ..web.server import WebServer

# So that the plan follows an edit while the newcomer is still looking.
DEMO_TICK_S = 1


def register(app: typer.Typer) -> None:
    app.command()(serve)
    app.command()(chart)


def serve() -> None:
    """Serve the web page, without planning."""
    from ..web.server import WebServer

    settings = get_settings()
    server = WebServer(Database(settings.database_url), settings)
    with closing(server), suppress(KeyboardInterrupt):
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, signal.default_int_handler)
        _announce(server)
        # In short waits: a signal that lands on another thread does not end a long one.
        while True:
            time.sleep(0.2)


def serve_demo(database: Database, settings: Settings) -> NoReturn:
    """Plan and serve a sample terminal until the process is stopped."""
    from ..service.daemon import Daemon
    from ..web.server import start_demo

    own = get_settings()
    shared = {"http_port": own.http_port, "http_password": own.http_password}

    def open_page(database: Database, settings: Settings) -> "WebServer":
        server = start_demo(database, settings)
        _announce(server)
        say(tr("To report, drag and undo, choose Sign in: a planner's account is filled in."))
        return server

    Daemon(database, settings.model_copy(update=shared | {"tick_s": DEMO_TICK_S})).run(open_page)


def chart(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="Ends in .svg or .html.")],
    run: Annotated[int | None, typer.Option(metavar="ID", help="An earlier run's chart.")] = None,
) -> None:
    """Write the berth chart as SVG, or as one HTML file with the lists beside it."""
    from ..web.chart_file import kind_of

    kind_of(file)
    settings = get_settings()
    write_chart(open_database(settings), settings, file, run)
    say(f"Wrote the chart to {file}.")


def write_chart(
    database: Database, settings: Settings, file: Path, run_id: int | None = None
) -> None:
    from ..web.chart_file import save_chart

    save_chart(database, settings, system_clock(), file, run_id)


def _announce(server: "WebServer") -> None:
    say(f"The plan is at {server.url} (Ctrl+C stops the server).")
