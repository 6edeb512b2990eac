"""Taking back a user's last edit. That is an edit too, and is logged as one."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import groupby
from typing import Any, cast

import sqlalchemy as sa

from ....db import edits
from ....db.edits import KEYS, NUMBERED, RELEASES, ROW_ID, LoggedChange, LoggedEdit, Table
from ....db.engine import Database
from ....db.import_marks import logged_marks, marks_at, store_marks
from ....db.language import tr
from ....db.watching import UNDO_RESTORES_WITHIN
from ...errors import InputError
from ...settings import Settings
from .saving import Editor, RowEdit, blank_row, editing
from .values import read_value, write_value
from .words import FieldWords, describe, subject

UNDO_WITHIN = timedelta(hours=24)


def last_edit(connection: sa.Connection, user: str, now: datetime) -> LoggedEdit | None:
    """The edit that `undo` would take back. After that, it is the one before."""
    return edits.last_standing_edit(connection, user, now - UNDO_WITHIN)


def undo(
    database: Database,
    settings: Settings,
    now: datetime,
    user: str,
    edit_id: int,
    field_words: FieldWords | None = None,
) -> list[str]:
    """Says what it did. Naming the edit keeps a second click from undoing the one before too."""
    with editing(database, settings, now, user) as editor:
        edit = last_edit(editor.connection, user, now)
        if edit is None or edit.edit_id != edit_id:
            raise InputError(tr("That is no longer your last edit, so nothing is undone."))
        editor.undoes, too_late, was_acted_on = edit_id, [], False
        lately = now - UNDO_RESTORES_WITHIN
        for (table, key), group in groupby(edit.changes, lambda c: (c.table_name, c.row_key)):
            changes = list(group)
            if table != RELEASES:
                _restore(editor, cast(Table, table), key, changes)
            elif edits.withdraw_release(editor.connection, key, changes[0].call_id):
                editor.changes.append(_reversed(changes[0]))
            elif edits.withdraw_release(editor.connection, key, changes[0].call_id, lately):
                editor.changes.append(_reversed(changes[0]))
                was_acted_on = True
            else:
                too_late.append(changes[0])
        _restore_marks(editor.connection, edit)
        lines = describe(editor.connection, editor.changes, settings.zone, field_words)
        if was_acted_on:
            lines.append(tr("The plan will go back to what it was, if nothing else has changed."))
        # Logged all the same, so that the edit counts as undone.
        editor.changes += map(_reversed, too_late)
    return lines + [
        tr(
            "Call '{call_id}' was already planned afresh, so its release stands.",
            call_id=change.call_id,
        )
        for change in too_late
    ]


def _restore(editor: Editor, table: Table, key: str, changes: Sequence[LoggedChange]) -> None:
    stored = editor.read(table, key)
    whole = next((change for change in changes if change.field == KEYS[table]), None)
    blank = blank_row(table)
    seen = {change.field: change.new_value or "" for change in changes}
    if whole and whole.old_value:
        if stored:
            raise InputError(
                tr("There is a new {subject}, so nothing is undone.", subject=subject(table, key))
            )
        olds = {change.field: _old_value(editor, table, change) for change in changes}
        editor.replace(table, key, None, blank | olds)
    elif whole:
        # Deleting the row would also lose what others have since put in its other fields.
        seen = {name: write_value(value, editor.zone) for name, value in blank.items()} | seen
        editor.write(RowEdit(table, key, seen=seen, deletes=True))
    else:
        texts = {change.field: change.old_value or "" for change in changes}
        editor.refuse_overtaken(RowEdit(table, key, seen=seen), stored, {})
        if stored and table == "stocks":
            # A count goes with its time, even one that the edit left as it was.
            texts.setdefault("counted_at", write_value(stored["counted_at"], editor.zone))
        editor.write(RowEdit(table, key, texts))


def _restore_marks(connection: sa.Connection, edit: LoggedEdit) -> None:
    """Put back the marks that an upload changed. A later import's mark stays if its value does."""
    olds = logged_marks(connection, edit.edit_id)
    restored = {(change.call_id, change.field) for change in edit.changes}
    for place, mark in marks_at(connection, olds).items():
        if mark and mark.marked_at > edit.edited_at and place not in restored:
            del olds[place]
    store_marks(connection, olds)


def _old_value(editor: Editor, table: Table, change: LoggedChange) -> Any:
    text = change.old_value or ""
    if table in NUMBERED and change.field == KEYS[table]:
        return int(text)
    if change.field == ROW_ID:
        return text
    return read_value(table, change.field, text, editor.zone, editor.now)


def _reversed(change: LoggedChange) -> LoggedChange:
    return replace(change, old_value=change.new_value, new_value=change.old_value)
