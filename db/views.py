"""Whether the views are ours as we made them, and making those that are gone."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

import sqlalchemy as sa

from . import parts
from .backends import sqlite_tables

_COLUMNS = "SELECT table_name, column_name FROM information_schema.columns WHERE table_schema = {}"


class View(NamedTuple):
    """As it is in SQLite. A server rewrites a view's text, so there only its columns tell."""

    columns: frozenset[str]
    words: list[str]


def read_views(connection: sa.Connection) -> dict[str, View]:
    """Of a SQLite database."""
    inspector = sa.inspect(connection)
    return {
        name: View(
            frozenset(column["name"] for column in inspector.get_columns(name)),
            _words(connection, name),
        )
        for name in inspector.get_view_names()
    }


def altered(connection: sa.Connection, ours: Mapping[str, View]) -> list[str]:
    """Those that are there, but differ. One that this account cannot see is left out."""
    if connection.dialect.name == "sqlite":
        return [name for name in ours if _words(connection, name) not in ([], ours[name].words)]
    here = "current_schema()" if connection.dialect.name == "postgresql" else "database()"
    found = defaultdict(set)
    for name, column in connection.exec_driver_sql(_COLUMNS.format(here)):
        found[name].add(column)
    return [name for name in ours if name in found and found[name] != ours[name].columns]


def restore(connection: sa.Connection, backend: str) -> list[str]:
    """Returns those that were missing."""
    from ..migrations import current

    queries = current.views(backend)
    dropped = parts.dropped(connection, queries)
    for name in (name for name in queries if name in dropped):
        connection.execute(sa.text(f"CREATE VIEW {name} AS {queries[name]}"))
    return dropped


def _words(connection: sa.Connection, name: str) -> list[str]:
    return sqlite_tables.words(sqlite_tables.stored_sql(connection, "view", name))
