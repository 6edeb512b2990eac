"""Giving a table what it lacks. Whatever else it has stays."""

import re
from collections.abc import Sequence
from itertools import groupby
from typing import Any

import sqlalchemy as sa
from sqlalchemy.schema import AddConstraint, CreateColumn

from .backends import sqlite_tables
from .backends.sqlite_tables import words
from .shape import NO_OVERLAP, Difference

_NOT_NULL = re.compile(r"\s(?:CONSTRAINT\s+\S+\s+)?NOT\s+NULL(?:\s+ON\s+CONFLICT\s+\w+)?", re.I)
_REFERENCE = re.compile(
    r"\s(?:CONSTRAINT\s+\S+\s+)?REFERENCES\s+[^\s(]+(?:\s*\([^)]*\))?"
    r"(?:\s+ON\s+\w+\s+(?:SET\s+|NO\s+)?\w+)*",
    re.I,
)
_CONSTRAINT_WORDS = ("constraint", "primary", "unique", "check", "foreign")


def can_mend(it: Difference) -> bool:
    return it.lack not in ("lost", "type", "key")


def mend(connection: sa.Connection, differences: Sequence[Difference]) -> None:
    for table, own in groupby(differences, lambda it: it.table):
        lacks = list(own)
        changes = [it for it in lacks if it.lack != "index"]
        if connection.dialect.name != "sqlite":
            for change in changes:
                _alter(connection, change)
        elif changes:
            stored = sqlite_tables.parse(sqlite_tables.stored_sql(connection, "table", table.name))
            for change in changes:
                _edit(connection, stored.items, change)
            sqlite_tables.rebuild(connection, table.name, str(stored), check_rows=True)
        for index in (it.part for it in lacks if it.lack == "index"):
            index.create(connection)


def _edit(connection: sa.Connection, items: list[str], change: Difference) -> None:
    _, lack, part = change
    compiler: Any = connection.dialect.ddl_compiler(connection.dialect, None)  # type: ignore[arg-type]
    columns = {
        words(it)[0]: n for n, it in enumerate(items) if words(it)[0] not in _CONSTRAINT_WORDS
    }
    if lack == "column":
        items.insert(len(columns), f"\n\t{compiler.process(CreateColumn(part))}")
    elif lack == "default":
        items[columns[part.name]] += f" DEFAULT {compiler.get_column_default_string(part)}"
    elif lack == "null":
        place = columns[part.name]
        items[place] = (
            _NOT_NULL.sub("", items[place], 1) if part.nullable else f"{items[place]} NOT NULL"
        )
    else:
        if lack == "reference":
            # The one that does not cascade may stand with its column, or among the constraints.
            [name] = part.column_keys
            items[columns[name]] = _REFERENCE.sub("", items[columns[name]])
            old = f"FOREIGN KEY ({name}) REFERENCES {part.referred_table.name}"
            items[:] = [it for it in items if not sqlite_tables.says(it, old)]
        items.append(f"\n\t{compiler.process(part)}")


def _alter(connection: sa.Connection, change: Difference) -> None:
    from alembic.migration import MigrationContext
    from alembic.operations import Operations

    from ..migrations import current

    table, lack, part = change
    operations, inspector = (
        Operations(MigrationContext.configure(connection)),
        sa.inspect(connection),
    )
    if part is NO_OVERLAP:
        operations.execute(current.NO_OVERLAP)
    elif lack == "column":
        column = CreateColumn(part).compile(connection)
        connection.exec_driver_sql(f"ALTER TABLE {table.name} ADD {column}")
    elif lack == "default":
        operations.alter_column(table.name, part.name, server_default=part.server_default.arg)
    elif lack == "null":
        [real] = (it for it in inspector.get_columns(table.name) if it["name"] == part.name)
        operations.alter_column(
            table.name,
            part.name,
            nullable=part.nullable,
            existing_type=real["type"],
            existing_server_default=sa.text(real["default"]) if real["default"] else None,
        )
    else:
        for old in inspector.get_foreign_keys(table.name) if lack == "reference" else ():
            is_ours = old["referred_table"] == part.referred_table.name
            if is_ours and old["constrained_columns"] == part.column_keys:
                operations.drop_constraint(str(old["name"]), table.name, type_="foreignkey")
        # Otherwise SQLAlchemy would leave it out of its table's declaration from now on.
        connection.execute(AddConstraint(part, isolate_from_table=False))
