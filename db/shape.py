"""How the real tables fall short of the declared ones. What they have besides is the operator's."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import sqlalchemy as sa

from . import names
from .backends import sqlite_tables
from .tables import inputs, metadata

NO_OVERLAP = "commitments_do_not_overlap"
# An operator may require more of the tables that they fill. This column was required in schema
# 0004, though, and stayed so where revision 0005 did not recognise the table's text.
_ONCE_REQUIRED = {"closures.quay"}
_INPUTS = {it.name for it in vars(inputs).values() if isinstance(it, sa.Table)}

# A column is "lost" if it is required, or if the table has others which may be it under a new name.
Lack = Literal[
    "column", "lost", "type", "null", "default", "key", "unique", "reference", "check", "index"
]
_ASPECTS = {"column": "column (with no values)", "lost": "column", "null": "rule on NULL of"}


class Difference(NamedTuple):
    table: sa.Table
    lack: Lack
    # The column, constraint or index as it is declared. PostgreSQL's exclusion has only its name.
    part: Any

    def __str__(self) -> str:
        if isinstance(self.part, sa.Column):
            what = _ASPECTS.get(self.lack, f"{self.lack} of")
            return f"the {what} {self.table.name}.{self.part.name}"
        noun = self.lack if self.lack in ("check", "index") else "key"
        return f"the {noun} {getattr(self.part, 'name', self.part)}"


class _Reference(NamedTuple):
    column: str
    table: str
    # Which of "update" and "delete" cascade.
    cascades: set[str]


@dataclass
class _Found:
    columns: dict[str, Any]
    key: list[str]
    # The columns of each index that covers all rows, and whether it is unique.
    indexes: list[tuple[list[str], bool]]
    references: list[_Reference]
    # On a server the names of its checks, and on SQLite the table's whole text.
    checks: str


def differences(connection: sa.Connection) -> list[Difference]:
    """In the tables that this account can see."""
    inspector, there = sa.inspect(connection), names.present(connection)
    seen = [name for name in metadata.tables if name in there]
    is_sqlite = connection.dialect.name == "sqlite"
    found = _on_sqlite(connection, seen) if is_sqlite else _on_server(inspector, seen)
    result = [
        Difference(table, lack, part)
        for name, real in found.items()
        for table in [metadata.tables[name]]
        for lack, part in (
            *_in_columns(table, real, connection.dialect),
            *_in_rest(table, real, connection),
        )
    ]
    if connection.dialect.name == "postgresql":
        query = "SELECT conname FROM pg_constraint WHERE conrelid = to_regclass('commitments')"
        if NO_OVERLAP not in connection.exec_driver_sql(query).scalars().all():
            result.append(Difference(metadata.tables["commitments"], "check", NO_OVERLAP))
    return result


def _in_columns(table: sa.Table, real: _Found, dialect: sa.Dialect) -> Iterator[tuple[Lack, Any]]:
    for column in table.c:
        if not (found := real.columns.get(column.name)):
            is_optional = column.nullable or column.server_default is not None
            may_be_renamed = real.columns.keys() - table.c.keys()
            yield "column" if is_optional and not may_be_renamed else "lost", column
            continue
        if not _holds(found["type"], column.type, dialect):
            yield "type", column
        may_require = table.name in _INPUTS and str(column) not in _ONCE_REQUIRED
        is_theirs = column.nullable and may_require
        if column.nullable != found["nullable"] and not (column.primary_key or is_theirs):
            yield "null", column
        if column.server_default is not None and found["default"] is None:
            yield "default", column


def _in_rest(
    table: sa.Table, real: _Found, connection: sa.Connection
) -> Iterator[tuple[Lack, Any]]:
    keys = [real.key, *(columns for columns, is_unique in real.indexes if is_unique)]
    if {*table.primary_key.columns.keys()} not in map(set, keys):
        yield "key", table.primary_key
    # Some checks are for one kind of database only.
    declared = str(sa.schema.CreateTable(table).compile(connection))
    is_sqlite = connection.dialect.name == "sqlite"
    for part in sorted((*table.constraints, *table.indexes), key=lambda it: str(vars(it)["name"])):
        if isinstance(part, sa.CheckConstraint) and f"{part.name} CHECK" in declared:
            # A program that rebuilds a SQLite table may leave its checks without names.
            signs = [str(part.name), str(part.sqltext)] if is_sqlite else [str(part.name)]
            if not any(sqlite_tables.says(real.checks, sign) for sign in signs):
                yield "check", part
        elif isinstance(part, sa.ForeignKeyConstraint):
            wanted = _reference(part.column_keys[0], part.referred_table.name, vars(part))
            if not any(it[:2] == wanted[:2] and it[2] >= wanted[2] for it in real.references):
                yield "reference", part
        elif isinstance(part, sa.UniqueConstraint):
            if (part.columns.keys(), True) not in real.indexes:
                yield "unique", part
        elif isinstance(part, sa.Index):
            leading = (columns[: len(part.columns)] for columns, _ in real.indexes)
            if part.columns.keys() not in leading:
                yield "index", part


def _holds(found: Any, declared: Any, dialect: sa.Dialect) -> bool:
    """Whether values come back as they went in. A type that is not known here is trusted."""
    if isinstance(declared, sa.TypeDecorator):
        declared = declared.load_dialect_impl(dialect)
    wanted, real = _kind(declared), _kind(found)
    if dialect.name == "sqlite":
        # It stores any value in any column, but turns a number into text in one for text.
        return not (wanted in ("whole", "number") and real == "text")
    return real in (wanted, None) or (wanted, real) == ("whole", "number")


def _kind(of: Any) -> str | None:
    if isinstance(of, sa.DateTime):
        return "instant" if of.timezone else "time"
    kinds: dict[str, Any] = {
        "text": sa.String,
        "day": sa.Date,
        "whole": (sa.Integer, sa.Boolean),
        "number": (sa.Float, sa.Numeric),
    }
    return next((kind for kind, types in kinds.items() if isinstance(of, types)), None)


def _reference(column: str, table: str, options: Any) -> _Reference:
    events = {it for it in ("update", "delete") if options.get(f"on{it}") == "CASCADE"}
    return _Reference(column.lower(), table.lower(), events)


def _on_server(inspector: sa.Inspector, seen: list[str]) -> dict[str, _Found]:
    aspects = "columns", "pk_constraint", "indexes", "foreign_keys", "check_constraints"
    columns, keys, indexes, references, checks = (
        getattr(inspector, f"get_multi_{it}")(filter_names=seen) for it in aspects
    )
    return {
        at[1]: _Found(
            {it["name"].lower(): it for it in columns[at]},
            keys[at]["constrained_columns"],
            [
                (it["column_names"], bool(it["unique"]))
                for it in indexes[at]
                if not it.get("dialect_options", {}).get("postgresql_where")
            ],
            [
                _reference(it["constrained_columns"][0], it["referred_table"], it["options"])
                for it in references[at]
            ],
            " ".join(it["name"] for it in checks[at]),
        )
        for at in columns
    }


def _on_sqlite(connection: sa.Connection, seen: list[str]) -> dict[str, _Found]:
    """By SQLite's own account. SQLAlchemy reads keys from the text, and misses some spellings."""

    def ask(what: str, name: str) -> list[Any]:
        return [*connection.exec_driver_sql(f"SELECT * FROM pragma_{what}(?)", (name,)).mappings()]

    def read(name: str) -> _Found:
        columns = ask("table_info", name)
        return _Found(
            {
                it["name"].lower(): {
                    "type": sa.Text() if _is_for_text(it["type"]) else sa.Double(),
                    "nullable": not it["notnull"],
                    "default": it["dflt_value"],
                }
                for it in columns
            },
            [it["name"].lower() for it in columns if it["pk"]],
            [
                (
                    [str(c["name"]).lower() for c in ask("index_info", it["name"])],
                    bool(it["unique"]),
                )
                for it in ask("index_list", name)
                if not it["partial"]
            ],
            [
                _reference(it["from"], it["table"], {k.replace("_", ""): it[k] for k in it})
                for it in ask("foreign_key_list", name)
            ],
            sqlite_tables.stored_sql(connection, "table", name),
        )

    return {name: read(name) for name in seen}


def _is_for_text(declared: str) -> bool:
    return any(word in declared.lower() for word in ("char", "clob", "text"))
