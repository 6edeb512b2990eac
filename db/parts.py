"""Tables, views and single rows of the schema that somebody has removed."""

from collections.abc import Iterable
from typing import Any

import sqlalchemy as sa

from . import names
from .backends.mariadb import NO_SUCH_TABLE, error_number, error_of
from .errors import DatabaseError
from .tables import claim, daemon_state

# Each holds one row, with nothing in it that a new one would miss for long.
ONE_ROW_TABLES = (claim, daemon_state)
RESTORE = "restore what is missing from a backup"


def dropped(connection: sa.Connection, wanted: Iterable[str]) -> list[str]:
    absent = sorted(set(wanted) - names.present(connection))
    if connection.dialect.name in ("sqlite", "postgresql"):
        return absent
    # MariaDB also hides those on which the account has no right.
    errors = {name: error_of(connection, f"SELECT 1 FROM {name} LIMIT 0") for name in absent}
    return [name for name, error in errors.items() if error_number(error) == NO_SUCH_TABLE]


def emptied(connection: sa.Connection) -> list[sa.Table]:
    return [it for it in ONE_ROW_TABLES if connection.execute(sa.select(it)).first() is None]


def refill(connection: sa.Connection) -> list[str]:
    """Returns the names of the tables that had lost their row."""
    tables = emptied(connection)
    for table in tables:
        connection.execute(table.insert().values(dict.fromkeys(table.primary_key, 1)))
    return [table.name for table in tables]


def only_row(connection: sa.Connection, table: sa.Table, *, lock: bool = False) -> sa.Row[Any]:
    query = sa.select(table)
    row = connection.execute(query.with_for_update() if lock else query).one_or_none()
    if row is None:
        raise DatabaseError(lost_row(table))
    return row


def lost_row(table: sa.Table) -> str:
    return f"The table {table.name} has lost its one row; run `berthplan init`."
