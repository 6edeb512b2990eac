"""A file that comes as bytes, inside the caller's transaction."""

from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

import sqlalchemy as sa

from ...db import merge
from ...db.import_marks import Place
from ..settings import Settings
from ..settings.imports import FileKind, ReadOptions
from .fields import KEY
from .interpreting.steps import read_content
from .merging.changes import find_changes
from .refusals import naming, refuse_errors
from .report import label, summary, warnings_of


class FieldChange(NamedTuple):
    # The row's key, and what people call the row.
    key: object
    name: str
    field: str
    old: object
    new: object
    is_new_row: bool


@dataclass(frozen=True)
class UploadedFile:
    name: str
    content: bytes
    kind: FileKind = "calls"
    # Whether it lists every open call, so that those that it lacks are cancelled.
    is_whole_list: bool = False


@dataclass(frozen=True)
class Upload:
    summary: str
    warnings: list[str]
    changes: list[FieldChange]
    # Where it adds, changes or removes the mark on an inferred value.
    marked: list[Place]


def take_upload(
    connection: sa.Connection, file: UploadedFile, settings: Settings, now: datetime, *, store: bool
) -> Upload:
    options = ReadOptions(whole_list=file.is_whole_list if file.kind == "calls" else None)
    with naming(file.name):
        reading = read_content(file.content, file.kind, settings, options, now)
        changes = find_changes(reading, connection)
        refuse_errors(reading)
    if store:
        merge.store(connection, file.kind, changes)
    key, fields = KEY.get(file.kind, "at"), list[FieldChange]()
    for stored, values in [*(({}, row) for row in changes.added), *changes.updated]:
        row = stored or values
        name = row.get("vessel_name") or label(row, settings.zone)
        fields += (
            FieldChange(row[key], name, field, stored.get(field), value, not stored)
            for field, value in values.items()
            if field != key
        )
    warnings = warnings_of(reading) + reading.notes
    return Upload(summary(reading, changes), warnings, fields, list(changes.marks))
