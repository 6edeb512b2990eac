"""A line-up that comes as bytes, inside the caller's transaction."""

from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

import sqlalchemy as sa

from ...db import merge
from ...db.import_marks import Place
from ..settings import Settings
from ..settings.imports import ReadOptions
from .interpreting.steps import read_content
from .merging.changes import find_changes
from .refusals import naming, refuse_errors
from .report import summary, warnings_of


class FieldChange(NamedTuple):
    call_id: str
    vessel_name: str
    field: str
    old: object
    new: object
    is_new_call: bool


@dataclass(frozen=True)
class Upload:
    summary: str
    warnings: list[str]
    changes: list[FieldChange]
    # Where it adds, changes or removes the mark on an inferred value.
    marked: list[Place]


def preview_line_up(
    connection: sa.Connection,
    content: bytes,
    name: str,
    settings: Settings,
    now: datetime,
    *,
    whole_list: bool | None = None,
) -> Upload:
    return _examine(connection, content, name, settings, now, whole_list)[0]


def store_line_up(
    connection: sa.Connection,
    content: bytes,
    name: str,
    settings: Settings,
    now: datetime,
    *,
    whole_list: bool | None = None,
) -> Upload:
    upload, changes = _examine(connection, content, name, settings, now, whole_list)
    merge.store(connection, "calls", changes)
    return upload


def _examine(
    connection: sa.Connection,
    content: bytes,
    name: str,
    settings: Settings,
    now: datetime,
    whole_list: bool | None,
) -> tuple[Upload, merge.Changes]:
    with naming(name):
        reading = read_content(content, "calls", settings, ReadOptions(whole_list=whole_list), now)
        changes = find_changes(reading, connection)
        refuse_errors(reading)
    fields = [
        FieldChange(call["call_id"], call["vessel_name"], field, None, value, True)
        for call in changes.added
        for field, value in call.items()
        if field != "call_id"
    ] + [
        FieldChange(stored["call_id"], stored["vessel_name"], field, stored[field], value, False)
        for stored, changed in changes.updated
        for field, value in changed.items()
    ]
    warnings = warnings_of(reading) + reading.notes
    return Upload(summary(reading, changes), warnings, fields, list(changes.marks)), changes
