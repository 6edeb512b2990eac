"""A file's way into the database, for the command, the page and the folder alike."""

import hashlib
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import datetime

import sqlalchemy as sa

from ...db import import_memory, merge
from ...db.alerts import Scope, set_alerts
from ...db.import_memory import Content
from ...db.known_calls import may_raise_alerts
from ...db.language import tr
from ...db.records import Alert, AlertKind
from ..errors import InputError
from ..settings import Settings
from ..settings.imports import ReadOptions
from .age import why_older
from .fields import Kind
from .findings import Doubt, Refusal
from .interpreting.columns import Mapper
from .interpreting.filling import fill_table
from .interpreting.finding import Headings, find_headings, has_date
from .interpreting.steps import read_table
from .mappings import SavedMapping
from .merging.changes import find_changes
from .reading.decoding import is_surely_utf8
from .reading.grid import Sheet
from .reading.sheets import open_sheets
from .refusals import refuse_doubts, refuse_errors
from .rows import Reading
from .table import NumberedRow
from .text import quote, tidy, word_key

SAMPLE_ROWS = 6


@dataclass
class Import:
    """One file. After a refusal, its fields tell how far the reading got."""

    name: str
    content: bytes
    # `None`: that of the saved mapping which fits it, and otherwise calls.
    kind: Kind | None
    settings: Settings
    # The options for this very file, and those of its saved mapping once it is recognised.
    told: ReadOptions
    now: datetime
    # The mapped headings that the file may lack, since they were mapped for another file or sheet.
    optional_columns: Collection[str] = ()
    # Only of a file in the import folder.
    modified_at: datetime | None = None

    mapping: SavedMapping | None = None
    sheet_names: Sequence[str] = ()
    # Those by which such a file is known, then those of all its sections, and its first rows.
    known_by: Sequence[str] = ()
    headings: Sequence[str] = ()
    sample: Sequence[NumberedRow] = ()
    reading: Reading | None = None
    # By encoding.
    _opened: dict[str | None, list[Sheet]] = field(default_factory=dict)

    @property
    def digest(self) -> str:
        return hashlib.sha256(self.content).hexdigest()

    def read(self, saved: Sequence[SavedMapping] = ()) -> Reading:
        if fits := list(self._fitting(saved)):
            _, self.mapping, self.told = max(fits, key=lambda fit: fit[0])
            self.optional_columns = self.mapping.options.columns
        kind = self.kind = self.mapping.kind if self.mapping else self.kind or "calls"
        options = self._with_kept(kind, self.told)
        sheets, mapper = self._sheets(options.encoding), self._mapper(kind, options)
        self.sheet_names = [sheet.name for sheet in sheets if sheet.name]
        parts = find_headings(sheets, mapper, options)
        table = fill_table(parts, sheets, mapper)
        self.known_by, self.headings = parts[0].headings, table.headings
        self.sample = table.rows[:SAMPLE_ROWS]
        self._opened.clear()
        del sheets, parts
        absent = {*self.optional_columns} - _present(options, table.headings)
        self.told, options = _without(self.told, absent), _without(options, absent)
        self.reading = Reading(kind, table, self.settings, self.told, options, self.now)
        if self.mapping:
            self.reading.notes.append(
                tr("Read by the saved mapping {mapping}.", mapping=quote(self.mapping.name))
            )
        return read_table(self.reading, is_file=True)

    def as_mapping(self, name: str) -> SavedMapping:
        """Once it is read."""
        return SavedMapping(name, self.kind or "calls", self.known_by, self.sheet_names, self.told)

    def compare(self, connection: sa.Connection, reading: Reading) -> merge.Changes:
        """What it would change. Its errors and doubts are left in the reading."""
        changes = find_changes(reading, connection)
        if older := why_older(connection, self._content(reading), self.settings.zone):
            last, why = older
            if self.modified_at:
                fact = tr(
                    "it is older than {file}, which it would undo: {why}. Remove it, or import "
                    "it by hand.",
                    file=last,
                    why=why,
                )
                raise Refusal(fact, "--dry-run")
            reading.doubts.append(
                Doubt(
                    tr("It is older than {file}, which it would undo: {why}.", file=last, why=why)
                )
            )
        return changes

    def store(
        self, connection: sa.Connection, reading: Reading, changes: merge.Changes
    ) -> list[Alert]:
        """Whole or not at all. Returns the new alerts."""
        refuse_errors(reading)
        refuse_doubts(reading)
        import_memory.note_content(connection, self._content(reading))
        return store_changes(connection, reading, changes)

    def _content(self, reading: Reading) -> Content:
        about = reading.kind, bool(reading.options.whole_list), self.now, self.modified_at
        return Content(self.digest, tidy(self.name), *about)

    def _fitting(
        self, saved: Sequence[SavedMapping]
    ) -> Iterator[tuple[float, SavedMapping, ReadOptions]]:
        """A mapping decides how the headings are found, so the file is looked at with each."""
        for mapping in (mapping for mapping in saved if self.kind in (None, mapping.kind)):
            with suppress(InputError):
                told = self.told.over(self._still_true(mapping))
                # With no sheet named, there may be several to choose from. Then the saved one
                # tells whether the mapping fits, and the reading asks which is meant.
                try:
                    found = self._headings(mapping, told)
                except Refusal:
                    found = self._headings(mapping, replace(told, sheet=mapping.options.sheet))
                if likeness := mapping.likeness(found[0].headings):
                    yield likeness, mapping, told

    def _still_true(self, mapping: SavedMapping) -> ReadOptions:
        """Its options, without those that this file shows to be out of date."""
        own = mapping.options
        if own.encoding and is_surely_utf8(self.content):
            own = replace(own, encoding=None)
        told = self.told.over(own)
        # Where each day has its sheet, the saved one is gone or has a newer one beside it.
        if own.sheet and {it.name for it in self._sheets(told.encoding)} - {*mapping.sheets}:
            own = replace(own, sheet=None)
        if own.heading_row == 0:
            first = self._headings(mapping, replace(told, heading_row=None))[0].headings
            if any(first) and not has_date(first):
                raise InputError(tr("it has headings, and the mapping is for files with none."))
        return own

    def _headings(self, mapping: SavedMapping, told: ReadOptions) -> list[Headings]:
        options = self._with_kept(mapping.kind, told)
        mapper = self._mapper(mapping.kind, options)
        return find_headings(self._sheets(options.encoding), mapper, options)

    def _sheets(self, encoding: str | None) -> list[Sheet]:
        if encoding not in self._opened:
            self._opened[encoding] = open_sheets(self.content, encoding)
        return self._opened[encoding]

    def _mapper(self, kind: Kind, options: ReadOptions) -> Mapper:
        return Mapper(kind, options.columns, self.settings.import_columns)

    def _with_kept(self, kind: Kind, told: ReadOptions) -> ReadOptions:
        kept = (options for name, options in self.settings.import_options.items() if name == kind)
        return told.over(next(kept, ReadOptions()))


def store_changes(
    connection: sa.Connection, reading: Reading, changes: merge.Changes
) -> list[Alert]:
    """Returns the new alerts."""
    merge.store(connection, reading.kind, changes)
    if changes.unlisted_alongside is None or not may_raise_alerts(connection):
        return []
    alerts = [
        Alert(
            AlertKind.UNLISTED_ALONGSIDE,
            call_id,
            tr(
                "{name} ({call_id}): It is reported alongside, but the line-up no longer lists "
                "it. It holds its quay until its departure is reported.",
                name=name,
                call_id=call_id,
            ),
            call_id,
        )
        for call_id, name in changes.unlisted_alongside.items()
    ]
    return set_alerts(connection, Scope.LINE_UP, alerts, reading.now)


def _without(options: ReadOptions, headings: Collection[str]) -> ReadOptions:
    columns = {text: field for text, field in options.columns.items() if text not in headings}
    return replace(options, columns=columns)


def _present(options: ReadOptions, headings: Sequence[str]) -> set[str]:
    keys = {*map(word_key, headings), *(f"#{n}" for n in range(1, len(headings) + 1))}
    return {text for text in options.columns if word_key(text) in keys}
