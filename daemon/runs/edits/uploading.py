"""Taking in an uploaded line-up as one edit, so that it is logged and can be undone."""

import hashlib
from dataclasses import dataclass
from datetime import datetime

import sqlalchemy as sa

from ....db.edits import LoggedEdit
from ....db.engine import Database
from ....db.import_marks import log_marks, marks_at
from ...errors import InputError
from ...files.uploads import Upload, preview_line_up, store_line_up
from ...settings import Settings
from .saving import editing

# Other edits, and on SQLite the planner too, wait while an upload is stored and logged.
MOST_CALLS = 1000


class Outdated(InputError):
    """The file would no longer make the changes that its preview showed."""


@dataclass(frozen=True)
class LineUpFile:
    name: str
    content: bytes
    # Whether it lists every open call, so that those that it lacks are cancelled.
    is_whole_list: bool


def preview(database: Database, settings: Settings, now: datetime, file: LineUpFile) -> Upload:
    with database.read() as connection:
        return _preview(connection, settings, now, file)


def digest(upload: Upload) -> str:
    return hashlib.sha256(ascii(upload.changes).encode()).hexdigest()


def store(
    database: Database,
    settings: Settings,
    now: datetime,
    user: str,
    file: LineUpFile,
    previewed: str,
) -> tuple[Upload, LoggedEdit]:
    """`previewed` is the `digest` of the preview that the user confirmed."""
    with editing(database, settings, now, user) as editor:
        expected = _preview(editor.connection, settings, now, file)
        call_ids = dict.fromkeys(change.call_id for change in expected.changes)
        olds = {call_id: editor.read("vessel_calls", call_id) for call_id in call_ids}
        old_marks = marks_at(editor.connection, expected.marked)
        upload = store_line_up(
            editor.connection, file.content, file.name, settings, now, whole_list=file.is_whole_list
        )
        if not previewed == digest(expected) == digest(upload):
            raise Outdated("The calls have changed since the preview, so here is a new one.")
        for call_id, old in olds.items():
            editor.note("vessel_calls", call_id, old)
        if editor.changes:
            log_marks(editor.connection, editor.edit_id, old_marks)
    return upload, editor.logged


def _preview(
    connection: sa.Connection, settings: Settings, now: datetime, file: LineUpFile
) -> Upload:
    upload = preview_line_up(
        connection, file.content, file.name, settings, now, whole_list=file.is_whole_list
    )
    if len({change.call_id for change in upload.changes}) > MOST_CALLS:
        raise InputError(
            f"It would add or change over {MOST_CALLS:,} calls; use `berthplan import calls`."
        )
    return upload
