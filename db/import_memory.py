"""The saved mappings, and the contents that have been stored.

An account that may only write calls can still import them. It then has no memory.
"""

from datetime import datetime
from typing import NamedTuple

import sqlalchemy as sa

from .known_calls import may_read
from .tables.imports import import_mappings, imported_contents

_CONTENT = imported_contents.c
_IS_FROM_FOLDER = sa.and_(_CONTENT.kind == "calls", _CONTENT.modified_at.is_not(None))


class StoredMapping(NamedTuple):
    name: str
    kind: str
    headings: str
    sheets: str
    options: str
    saved_at: datetime


class Content(NamedTuple):
    digest: str
    file_name: str
    kind: str
    is_whole_list: bool
    imported_at: datetime
    modified_at: datetime | None


def read_mappings(connection: sa.Connection) -> list[StoredMapping]:
    """The newest first."""
    if not may_read(connection, import_mappings):
        return []
    query = sa.select(import_mappings).order_by(import_mappings.c.saved_at.desc(), "name")
    return [StoredMapping(*row) for row in connection.execute(query)]


def save_mapping(connection: sa.Connection, mapping: StoredMapping) -> None:
    forget_mapping(connection, mapping.name)
    connection.execute(import_mappings.insert().values(mapping._asdict()))


def forget_mapping(connection: sa.Connection, name: str) -> bool:
    delete = import_mappings.delete().where(import_mappings.c.name == name)
    return bool(connection.execute(delete).rowcount)


def find_content(connection: sa.Connection, digest: str) -> Content | None:
    return next(iter(_latest(connection, _CONTENT.digest == digest, 1)), None)


def last_in_feed(connection: sa.Connection) -> Content | None:
    """The last line-up that was whole, or came from the import folder."""
    return next(iter(_latest(connection, sa.or_(_CONTENT.is_whole_list, _IS_FROM_FOLDER), 1)), None)


def latest_in_folder(connection: sa.Connection, count: int) -> list[Content]:
    """The line-ups that last came from the import folder, the newest first."""
    return _latest(connection, _IS_FROM_FOLDER, count)


def note_content(connection: sa.Connection, content: Content) -> None:
    if may_read(connection, imported_contents):
        connection.execute(imported_contents.delete().where(_CONTENT.digest == content.digest))
        connection.execute(imported_contents.insert().values(content._asdict()))


def _latest(
    connection: sa.Connection, condition: sa.ColumnElement[bool], count: int
) -> list[Content]:
    if not may_read(connection, imported_contents):
        return []
    newest_first = _CONTENT.imported_at.desc(), _CONTENT.modified_at.desc()
    query = sa.select(imported_contents).where(condition).order_by(*newest_first).limit(count)
    return [Content(*row) for row in connection.execute(query)]
