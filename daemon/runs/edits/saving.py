"""Storing an edit: checked, whole or not at all, and logged."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from datetime import datetime
from difflib import get_close_matches
from functools import cached_property, partial
from typing import Any

import sqlalchemy as sa

from ....db import edits
from ....db.edits import KEYS, RELEASES, SELF_KEYED, LoggedChange, LoggedEdit, Table, Values
from ....db.engine import Database
from ....db.facts import read_quays
from ....db.language import Words, commas, full_stop, listed, tr
from ....db.plans import committed_stays
from ....db.records import Stay
from ....db.runs import latest_run
from ....db.snapshot import read_snapshot
from ...errors import InputError
from ...settings import Settings
from ..trials import Trial
from . import checks
from .errors import Doubted, Overtaken
from .values import DEFAULTS, read_value, storable, write_value
from .words import NOUNS, readable, subject

LONGEST_REASON = 1000
NAMING_A_QUAY = Words(
    {
        "vessel_calls": "calls",
        "call_quays": "calls",
        "closures": "closures",
        "movement_rules": "rules",
        "quay_cargoes": "its cargoes",
    }
)
# An amount, and the field that says when it was counted.
COUNTS = {"vessel_calls": ("tonnes_left", "tonnes_left_at"), "stocks": ("tonnes", "counted_at")}


@dataclass(frozen=True)
class RowEdit:
    """New values for one row, which is added if it is not there."""

    table: Table
    # `None` adds a row of a table that makes its own keys, such as a closure.
    key: str | None
    # As typed. Empty text clears a field.
    texts: Mapping[str, str] = field(default_factory=dict)
    # What its author saw in these fields. If one has changed since, the edit is `Overtaken`.
    seen: Mapping[str, str] = field(default_factory=dict)
    must_be_new: bool = False
    deletes: bool = False


def save(
    database: Database,
    settings: Settings,
    now: datetime,
    user: str,
    rows: Sequence[RowEdit] = (),
    releases: Sequence[str] = (),
    *,
    reason: str | None = None,
    is_confirmed: bool | Collection[str] = False,
) -> LoggedEdit:
    """`is_confirmed` overrules every doubt, or just those that it lists."""
    with editing(database, settings, now, user) as editor:
        for row in rows:
            editor.write(_dated(row))
        for call_id in dict.fromkeys(releases):
            editor.release(call_id, reason or tr("asked for by {user}", user=user))
        if is_confirmed is not True and set(editor.doubts) - set(is_confirmed or ()):
            raise Doubted(editor.doubts)
    return editor.logged


def facts_after(
    database: Database, settings: Settings, now: datetime, rows: Sequence[RowEdit]
) -> Trial:
    """What the edit would do to the facts. It is made for real, read back, and rolled back."""
    with suppress(_Tried), database.write() as connection:
        read = partial(read_snapshot, connection, now, settings.horizon, settings.outlook)
        before, editor = read(), Editor(connection, settings, now, user="", edit_id=0)
        for row in rows:
            editor.write(_dated(row))
        trial = Trial.between(before, read())
        raise _Tried
    return trial


class _Tried(Exception):
    """Ends a transaction whose writes were only a trial."""


def _dated(edit: RowEdit) -> RowEdit:
    """A new count with no time of its own is of now, not of when the last one was made."""
    amount, time = COUNTS.get(edit.table, ("", ""))
    if amount not in edit.texts or time in edit.texts:
        return edit
    return replace(edit, texts={**edit.texts, time: "now" if edit.texts[amount].strip() else ""})


@contextmanager
def editing(database: Database, settings: Settings, now: datetime, user: str) -> Iterator["Editor"]:
    """One transaction, in which no other edit is under way."""
    with database.write() as connection:
        editor = Editor(connection, settings, now, user, edits.begin_edit(connection))
        yield editor
        edits.log_edit(connection, editor.logged)


class Editor:
    def __init__(
        self, connection: sa.Connection, settings: Settings, now: datetime, user: str, edit_id: int
    ) -> None:
        self.connection, self.zone, self.now, self.user = connection, settings.zone, now, user
        self.edit_id = edit_id
        self.undoes: int | None = None
        self.changes: list[LoggedChange] = []
        self.doubts: list[str] = []
        # Calls that count as changed, for checking the next one, when nothing is being stored.
        self.unsaved: dict[str, Values] = {}
        self._quays = {quay.name: quay for quay in read_quays(connection)}

    @property
    def logged(self) -> LoggedEdit:
        return LoggedEdit(self.edit_id, self.now, self.user, self.undoes, self.changes)

    def write(self, edit: RowEdit) -> None:
        old = self.read(edit.table, edit.key)
        if edit.deletes:
            self.refuse_overtaken(edit, old, {})
            self.replace(edit.table, edit.key, old, None)
        else:
            self.replace(edit.table, edit.key, old, self.checked(edit, old))

    def read(self, table: Table, key: str | None, *, lock: bool = True) -> Values | None:
        if key is None:
            return None
        return edits.read_row(self.connection, table, storable(KEYS[table], key), lock=lock)

    def checked(self, edit: RowEdit, old: Values | None) -> Values:
        """The row as the edit would leave it. Writes nothing."""
        table = edit.table
        texts = dict(edit.texts)
        if texts.pop(KEYS[table], edit.key) != edit.key:
            raise InputError(tr("{key} cannot be changed.", key=KEYS[table]))
        values = {name: self._value(table, name, text) for name, text in texts.items()}
        self.refuse_overtaken(edit, old, values)
        if old and edit.must_be_new:
            raise InputError(tr("There is already a {subject}.", subject=subject(table, edit.key)))
        new = (old or self._blank_row(edit)) | values
        self._refuse_other_key(table, old, new)
        if faults := list(checks.faults(table, new, values, self._quays, self._call)):
            raise InputError("\n".join(faults))
        known = self._doubts(table, old) if old else []
        what = (
            f"{new['vessel_name']} ({edit.key})"
            if "vessel_name" in new
            else tr("The {noun}", noun=NOUNS[table])
        )
        added = (doubt for doubt in self._doubts(table, new) if doubt not in known)
        self.doubts += (
            tr("{subject}: {text}", subject=what, text=full_stop(doubt)) for doubt in added
        )
        return new

    def _refuse_other_key(self, table: Table, old: Values | None, new: Values) -> None:
        if not (names := edits.own_key_fields(table)):
            return
        if old and (changed := [name for name in names if new[name] != old[name]]):
            raise InputError(
                tr(
                    "{changed} cannot be changed. Delete this row, and add another.",
                    changed=changed[0],
                )
            )
        if not old and self.read(table, key := edits.key_of(table, new)):
            raise InputError(tr("There is already such a {subject}.", subject=subject(table, key)))

    def refuse_overtaken(self, edit: RowEdit, old: Values | None, values: Values) -> None:
        """Two who enter the same value are in no conflict."""
        what = subject(edit.table, edit.key)
        if old is None:
            if edit.seen or edit.deletes:
                raise InputError(tr("The {what} is no longer there.", what=what))
            return
        stored = {
            name: write_value(old[name], self.zone)
            for name, text in edit.seen.items()
            if name in old
            and write_value(old[name], self.zone) != text
            and not (old[name] is None and write_value(DEFAULTS.get(name), self.zone) == text)
            and not (name in values and values[name] == old[name])
        }
        lines = []
        for name, text in stored.items():
            who = edits.who_set(self.connection, edit.table, edit.key or "", name, text or None)
            now_holds = readable(text, self.zone)
            who = who or tr("someone")
            lines.append(
                tr(
                    "Meanwhile, {who} changed {name} of {what} to {now_holds}.",
                    who=who,
                    name=name,
                    what=what,
                    now_holds=now_holds,
                )
            )
        if lines:
            raise Overtaken("\n".join(lines), stored)

    def replace(
        self, table: Table, key: str | None, old: Values | None, new: Values | None
    ) -> None:
        """Add, change or delete the row, unchecked."""
        if new and not old:
            key = edits.insert_row(self.connection, table, new)
        elif key is None:
            return
        elif new and old:
            changed = {name: value for name, value in new.items() if value != old[name]}
            edits.update_row(self.connection, table, key, changed)
        else:
            self._refuse_deleting_used_quay(table, key)
            edits.delete_row(self.connection, table, key)
        self.note(table, key, old)

    def _refuse_deleting_used_quay(self, table: Table, key: str) -> None:
        if table == "quays" and (users := edits.tables_naming_quay(self.connection, key)):
            kinds = sorted({NAMING_A_QUAY[name] for name in users})
            raise InputError(
                tr(
                    "The quay '{key}' cannot be deleted while {names} name it.",
                    key=key,
                    names=listed(kinds),
                )
            )

    def note(self, table: Table, key: str, old: Values | None) -> None:
        """Log how the row now differs from `old`."""
        new = edits.read_row(self.connection, table, key)
        call_id = key if table == "vessel_calls" else None
        for name in edits.field_types(table):
            was, now = (write_value(row and row[name], self.zone) or None for row in (old, new))
            is_default = name in DEFAULTS and (new or old or {})[name] == DEFAULTS[name]
            if was != now and not (is_default and not (old and new)):
                self.changes.append(LoggedChange(table, key, call_id, name, was, now))

    def release(self, call_id: str, reason: str) -> None:
        call = self.read("vessel_calls", call_id)
        if call is None:
            raise InputError(tr("There is no call '{call_id}'.", call_id=call_id))
        if call["berthed_at"] or call["departed_at"]:
            raise InputError(
                tr(
                    "Call '{call_id}' is reported berthed or departed, so it cannot be released; "
                    "clear its reports if they are wrong.",
                    call_id=call_id,
                )
            )
        if not edits.commitment(self.connection, call_id):
            raise InputError(tr("Call '{call_id}' has no commitment to release.", call_id=call_id))
        if len(storable(tr("The reason"), reason)) > LONGEST_REASON:
            raise InputError(
                tr(
                    "The reason is longer than {longest_reason} characters.",
                    longest_reason=LONGEST_REASON,
                )
            )
        key = edits.request_release(self.connection, call_id, reason)
        self.changes.append(LoggedChange(RELEASES, key, call_id, "release", None, reason))

    def _doubts(self, table: Table, row: Values) -> list[str]:
        if table == "closures":
            return list(checks.closure_doubts(row, self._quays))
        if table == "stocks":
            return list(checks.stock_doubts(row, self.now))
        if table in ("quays", "quay_cargoes"):
            rows, stays = edits.all_rows(self.connection, table), self._stays_to_come
            return [*checks.twin_doubts(table, row, rows), *checks.quay_doubts(row, stays)]
        if table == "movement_rules" and not (row["from_time"] or row["spacing_minutes"]):
            return [tr("It has no from_time and no spacing_minutes, so it holds back no ship")]
        if table != "vessel_calls":
            return []
        planned = edits.planned_stay(self.connection, row["call_id"])
        berthed = checks.Berthed(checks.call_of(row), planned)
        return [
            *checks.call_doubts(row, planned, self._quays, self._call, self.now),
            *checks.eta_doubts(berthed.call, latest_run(self.connection)),
            *checks.place_doubts(berthed, self._alongside(row["call_id"]), self._quays, self.now),
        ]

    @cached_property
    def _stays_to_come(self) -> Sequence[Stay]:
        return committed_stays(self.connection, self.now)

    def _alongside(self, except_id: str) -> Iterator[checks.Berthed]:
        for call_id in edits.ids_alongside(self.connection):
            if call_id != except_id and (row := self._call(call_id)):
                planned = edits.planned_stay(self.connection, call_id)
                yield checks.Berthed(checks.call_of(row), planned)

    def _call(self, call_id: str) -> Values | None:
        return self.unsaved.get(call_id) or self.read("vessel_calls", call_id, lock=False)

    def _value(self, table: Table, name: str, text: str) -> Any:
        names = [other for other in edits.field_types(table) if other != KEYS[table]]
        if name not in names:
            near = get_close_matches(name, names, 1)
            hint = (
                tr("Do you mean {near}?", near=near[0])
                if near
                else tr("They are: {names}.", names=commas(names))
            )
            raise InputError(
                tr("'{name}' is not a field that can be set. {hint}", name=name, hint=hint)
            )
        return read_value(table, name, text, self.zone, self.now)

    def _blank_row(self, edit: RowEdit) -> Values:
        table, key_field = edit.table, KEYS[edit.table]
        if missing := [name for name in edits.required_fields(table) if name not in edit.texts]:
            raise InputError(
                tr(
                    "There is no {subject}. To add it, give {names}.",
                    subject=subject(table, edit.key),
                    names=commas(missing),
                )
            )
        row = blank_row(table)
        if table not in SELF_KEYED:
            row[key_field] = read_value(table, key_field, edit.key or "", self.zone, self.now)
            if row[key_field] != edit.key:
                raise InputError(
                    tr(
                        "{key_field} cannot be empty, nor start or end with a space.",
                        key_field=key_field,
                    )
                )
        return row


def blank_row(table: Table) -> Values:
    types = edits.field_types(table)
    return {name: {} if kind is dict else DEFAULTS.get(name) for name, kind in types.items()}
