"""A file's way into the database."""

from datetime import datetime
from pathlib import Path

import sqlalchemy as sa

from ...db import merge
from ...db.engine import Database
from ..settings import Settings
from ..settings.imports import FileKind, ReadOptions
from .interpreting.steps import read_content
from .merging.changes import find_changes
from .reading.sheets import read_bytes
from .refusals import refuse_errors
from .rows import Reading


def import_file(
    database: Database,
    path: Path,
    kind: FileKind,
    settings: Settings,
    options: ReadOptions,
    now: datetime,
    *,
    dry_run: bool = False,
) -> tuple[Reading, merge.Changes]:
    """Store the file whole or not at all. A dry run leaves its errors to the caller."""
    reading = read_content(read_bytes(path), kind, settings, options, now)
    with database.read() if dry_run else database.write() as connection:
        return reading, (find_changes if dry_run else store_reading)(reading, connection)


def store_reading(reading: Reading, connection: sa.Connection) -> merge.Changes:
    changes = find_changes(reading, connection)
    refuse_errors(reading)
    merge.store(connection, reading.kind, changes)
    return changes
