"""The marks on values that an import worked out."""

from collections.abc import Collection, Mapping, Sequence
from datetime import datetime
from enum import StrEnum, auto
from typing import NamedTuple

import sqlalchemy as sa

from .batches import batches, rows_by_call
from .known_calls import may_read_marks
from .tables.imports import import_marks
from .tables.people import edit_marks

# A call's id and a field.
Place = tuple[str, str]


class Origin(StrEnum):
    STATUS = auto()
    DEFAULT = auto()
    WHOLE_LIST = auto()
    TIME_OF_IMPORT = auto()


class Mark(NamedTuple):
    origin: str
    value: str
    marked_at: datetime


def read_marks(connection: sa.Connection, call_ids: Sequence[str]) -> dict[Place, Mark]:
    query = sa.select(import_marks)
    if not may_read_marks(connection) or not connection.execute(query.limit(1)).first():
        return {}
    return {
        (row["call_id"], row["field"]): Mark(row["origin"], row["value"], row["marked_at"])
        for row in rows_by_call(connection, query, call_ids)
    }


def withdrawn_ids(connection: sa.Connection) -> set[str]:
    if not may_read_marks(connection):
        return set()
    query = sa.select(import_marks.c.call_id).where(import_marks.c.field == "cancelled")
    return set(connection.scalars(query.where(import_marks.c.origin == str(Origin.WHOLE_LIST))))


def store_marks(connection: sa.Connection, marks: Mapping[Place, Mark | None]) -> None:
    """`None` takes a mark away."""
    c = import_marks.c
    delete = import_marks.delete().where(
        c.call_id == sa.bindparam("id"), c.field == sa.bindparam("f")
    )
    for batch in batches(list(marks.items())):
        connection.execute(delete, [{"id": call_id, "f": field} for (call_id, field), _ in batch])
        rows = [
            {"call_id": call_id, "field": field, **mark._asdict(), "origin": str(mark.origin)}
            for (call_id, field), mark in batch
            if mark
        ]
        if rows:
            connection.execute(import_marks.insert(), rows)


def marks_at(connection: sa.Connection, places: Collection[Place]) -> dict[Place, Mark | None]:
    """The mark at each of these places, or `None` if it has none."""
    marks = read_marks(connection, sorted({call_id for call_id, _ in places}))
    return {place: marks.get(place) for place in places}


def log_marks(connection: sa.Connection, edit_id: int, marks: Mapping[Place, Mark | None]) -> None:
    """Keep the marks as they were before this edit."""
    rows = [
        {"edit_id": edit_id, "call_id": call_id, "field": field}
        | (mark._asdict() if mark else dict.fromkeys(Mark._fields))
        for (call_id, field), mark in marks.items()
    ]
    for batch in batches(rows):
        connection.execute(edit_marks.insert(), batch)


def logged_marks(connection: sa.Connection, edit_id: int) -> dict[Place, Mark | None]:
    rows = connection.execute(sa.select(edit_marks).where(edit_marks.c.edit_id == edit_id))
    return {
        (row.call_id, row.field): Mark(row.origin, row.value, row.marked_at) if row.origin else None
        for row in rows
    }
