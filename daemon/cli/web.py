"""`serve` and `chart`."""

import signal
import time
from contextlib import closing, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...db import runs
from ...db.engine import Database
from ..clock import system_clock
from ..errors import InputError
from ..settings import Settings
from .common import get_settings, open_database
from .output import say

if TYPE_CHECKING:
    from ..web.server import WebServer


def register(app: typer.Typer) -> None:
    app.command()(serve)
    app.command()(chart)


def serve() -> None:
    """Serve the web page, without planning."""
    from ..web.server import WebServer

    settings = get_settings()
    serve_until_stopped(WebServer(Database(settings.database_url), settings))


def serve_until_stopped(server: "WebServer") -> None:
    with closing(server), suppress(KeyboardInterrupt):
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, signal.default_int_handler)
        say(f"The plan is at {server.url} (Ctrl+C stops the server).")
        # In short waits: a signal that lands on another thread does not end a long one.
        while True:
            time.sleep(0.2)


def chart(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="Ends in .svg or .html.")],
    run: Annotated[int | None, typer.Option(metavar="ID", help="An earlier run's chart.")] = None,
) -> None:
    """Write the berth chart as SVG, or as one HTML file with the lists beside it."""
    if file.suffix.lower() not in (".svg", ".html", ".htm"):
        raise InputError(f"Cannot tell what to write to {file}; end its name in .svg or .html.")
    settings = get_settings()
    write_chart(open_database(settings), settings, file, run)
    say(f"Wrote the chart to {file}.")


def write_chart(
    database: Database, settings: Settings, file: Path, run_id: int | None = None
) -> None:
    from ..chart.render import html_file, svg_file
    from ..chart.scene import read_scene

    with database.read() as connection:
        if run_id is None:
            run = runs.latest_run(connection)
        elif (run := runs.find_run(connection, run_id)) is None:
            raise InputError(f"There is no committed run {run_id}; run_history lists the runs.")
        if run is None:
            raise InputError("No day is planned yet; run `berthplan plan` or `berthplan run`.")
        scene = read_scene(connection, settings, run, system_clock())
        text = svg_file(scene) if file.suffix.lower() == ".svg" else html_file(connection, scene)
    try:
        file.write_text(text, "utf-8")
    except OSError as error:
        raise InputError(f"Cannot write {file}: {error.strerror}.") from None
