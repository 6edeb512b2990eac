"""Taking in an uploaded file as one edit, so that it is logged and can be undone."""

import hashlib
from collections.abc import Iterator
from datetime import datetime

import sqlalchemy as sa

from ....db import edits
from ....db.edits import KEYS, LoggedEdit, Table
from ....db.engine import Database
from ....db.import_marks import log_marks, marks_at
from ...errors import InputError
from ...files.uploads import Upload, UploadedFile, take_upload
from ...settings import Settings
from .saving import editing

# The kinds of file that the page takes, and their tables.
TABLES: dict[str, Table] = {
    "calls": "vessel_calls",
    "quays": "quays",
    "tides": "tides",
    "movement_rules": "movement_rules",
    "stocks": "stocks",
}
# Other edits, and on SQLite the planner too, wait while an upload is stored and logged. A year of
# high and low waters is about 1,400 rows.
MOST_CALLS, MOST_OTHER_ROWS = 1000, 3000


class Outdated(InputError):
    """The file would no longer make the changes that its preview showed."""


def preview(database: Database, settings: Settings, now: datetime, file: UploadedFile) -> Upload:
    with database.read() as connection:
        return _preview(connection, settings, now, file)


def digest(upload: Upload) -> str:
    return hashlib.sha256(ascii(upload.changes).encode()).hexdigest()


def store(
    database: Database,
    settings: Settings,
    now: datetime,
    user: str,
    file: UploadedFile,
    previewed: str,
) -> tuple[Upload, LoggedEdit]:
    """`previewed` is the `digest` of the preview that the user confirmed."""
    with editing(database, settings, now, user) as editor:
        expected = _preview(editor.connection, settings, now, file)
        olds = {row: editor.read(*row) for row in _rows_touched(expected, TABLES[file.kind])}
        old_marks = marks_at(editor.connection, expected.marked)
        upload = take_upload(editor.connection, file, settings, now, store=True)
        if not previewed == digest(expected) == digest(upload):
            raise Outdated("The tables have changed since the preview, so here is a new one.")
        for (table, key), old in olds.items():
            editor.note(table, key, old)
        if editor.changes:
            log_marks(editor.connection, editor.edit_id, old_marks)
    return upload, editor.logged


def _rows_touched(upload: Upload, table: Table) -> Iterator[tuple[Table, str]]:
    """A quay's cargoes come before the quay, since undoing must remove them first."""
    for change in upload.changes if table == "quays" else ():
        for cargo in (
            name for it in (change.old, change.new) if isinstance(it, dict) for name in it
        ):
            yield "quay_cargoes", edits.key_of("quay_cargoes", {"quay": change.key, "cargo": cargo})
    for change in upload.changes:
        yield table, edits.key_of(table, {"at" if table == "tides" else KEYS[table]: change.key})


def _preview(
    connection: sa.Connection, settings: Settings, now: datetime, file: UploadedFile
) -> Upload:
    upload = take_upload(connection, file, settings, now, store=False)
    most, what = (MOST_CALLS, "calls") if file.kind == "calls" else (MOST_OTHER_ROWS, "rows")
    if len({change.key for change in upload.changes}) > most:
        raise InputError(
            f"It would add or change over {most:,} {what}; use `berthplan import {file.kind}`."
        )
    return upload
