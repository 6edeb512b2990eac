"""Taking in an uploaded file as one edit, so that it is logged and can be undone."""

from collections.abc import Iterator
from dataclasses import replace

import sqlalchemy as sa

from ....db import edits
from ....db.edits import KEYS, NUMBERED, LoggedEdit, Table
from ....db.engine import Database
from ....db.import_marks import log_marks, marks_at
from ....db.language import tr
from ....db.merge import Changes, await_turn
from ...errors import InputError
from ...files.importing import Import
from ...files.mappings import save_mapping, saved_mappings
from ...files.refusals import naming, refuse_errors
from ...files.rows import Reading
from ...files.uploads import Upload, upload_of
from ..alerts import log_raised
from .saving import editing
from .values import KINDS

# Other edits, and on SQLite the planner too, wait while an upload is stored and logged. A year of
# high and low waters is about 1,400 rows.
MOST_CALLS, MOST_OTHER_ROWS = 1000, 3000


class Outdated(InputError):
    """The file would no longer make the changes that its preview showed."""


def preview(database: Database, file: Import, *, recognise: bool) -> Upload:
    """`recognise` looks for a saved mapping."""
    with database.read() as connection:
        saved = saved_mappings(connection) if recognise else ()
    with naming(file.name):
        reading = file.read(saved)
        with database.read() as connection:
            return _compare(connection, file, reading)[0]


def store(
    database: Database, user: str, file: Import, previewed: str, save_as: str = ""
) -> tuple[Upload, LoggedEdit]:
    """`previewed` is the `digest` of the preview that the user confirmed, with its doubts."""
    with naming(file.name):
        reading = file.read()
    reading.options = replace(reading.options, yes=True)
    table = next(table for table, kind in KINDS.items() if kind == reading.kind)
    with editing(database, file.settings, file.now, user) as editor:
        connection = editor.connection
        await_turn(connection)
        upload, changes = _compare(connection, file, reading)
        if previewed != upload.digest:
            raise Outdated(tr("The tables have changed since the preview, so here is a new one."))
        olds = {row: editor.read(*row) for row in _rows_touched(upload, table)}
        old_marks, numbers = marks_at(connection, upload.marked), _numbers(connection, table)
        raised = file.store(connection, reading, changes)
        olds |= {(table, key): None for key in _numbers(connection, table) if key not in numbers}
        for (touched, key), old in olds.items():
            editor.note(touched, key, old)
        if editor.changes:
            log_marks(connection, editor.edit_id, old_marks)
        if save_as:
            save_mapping(connection, file.as_mapping(save_as), file.now)
    log_raised(raised)
    return upload, editor.logged


def _numbers(connection: sa.Connection, table: Table) -> dict[str, None]:
    rows = edits.all_rows(connection, table) if table in NUMBERED else ()
    return dict.fromkeys(row[edits.ROW_ID] for row in rows)


def _rows_touched(upload: Upload, table: Table) -> Iterator[tuple[Table, str]]:
    """A quay's cargoes come before the quay, since undoing must remove them first."""
    for change in upload.changes if table == "quays" else ():
        lists = (it for it in (change.old, change.new) if isinstance(it, dict))
        for cargo in (name for names in lists for name in names):
            yield "quay_cargoes", edits.key_of("quay_cargoes", {"quay": change.key, "cargo": cargo})
    for change in upload.changes:
        if not (table in NUMBERED and change.is_new_row):
            yield (
                table,
                edits.key_of(table, {"at" if table == "tides" else KEYS[table]: change.key}),
            )


def _compare(connection: sa.Connection, file: Import, reading: Reading) -> tuple[Upload, Changes]:
    changes = file.compare(connection, reading)
    refuse_errors(reading)
    count = len(changes.added) + len(changes.updated)
    if reading.kind == "calls" and count > MOST_CALLS:
        raise InputError(
            tr(
                "it would add or change over {most:,} calls. Split it, or ask your administrator "
                "to import it.",
                most=MOST_CALLS,
            )
        )
    if reading.kind != "calls" and count > MOST_OTHER_ROWS:
        raise InputError(
            tr(
                "it would add or change over {most:,} rows. Split it, or ask your administrator "
                "to import it.",
                most=MOST_OTHER_ROWS,
            )
        )
    return upload_of(reading, changes), changes
