"""A run's chart as a file, for `berthplan chart` and for downloads."""

from datetime import datetime
from pathlib import Path

import sqlalchemy as sa

from ...db import runs
from ...db.engine import Database
from ...db.records import Run
from ..chart.render import html_file, svg_file
from ..chart.scene import read_scene
from ..errors import InputError
from ..files.writing import write_whole
from ..settings import Settings

KINDS = {".svg": "svg", ".html": "html", ".htm": "html"}


def kind_of(file: Path) -> str:
    if file.suffix.lower() not in KINDS:
        raise InputError(f"Cannot tell what to write to {file}; end its name in .svg or .html.")
    return KINDS[file.suffix.lower()]


def chart_bytes(
    connection: sa.Connection, settings: Settings, run: Run, now: datetime, kind: str
) -> bytes:
    scene = read_scene(connection, settings, run, now)
    return (svg_file(scene) if kind == "svg" else html_file(connection, scene)).encode()


def save_chart(
    database: Database, settings: Settings, now: datetime, file: Path, run_id: int | None
) -> None:
    with database.read() as connection:
        if run_id is None:
            run = runs.latest_run(connection)
        elif (run := runs.find_run(connection, run_id)) is None:
            raise InputError(f"There is no committed run {run_id}; run_history lists the runs.")
        if run is None:
            raise InputError("No day is planned yet; run `berthplan plan` or `berthplan run`.")
        content = chart_bytes(connection, settings, run, now, kind_of(file))
    write_whole(file, content)
