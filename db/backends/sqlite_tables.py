"""Changing a SQLite table's definition, which SQLite cannot do in place."""

import re
from typing import NamedTuple

import sqlalchemy as sa

_TOKEN = re.compile(
    r"""--[^\n]*|/\*.*?\*/|'(?:[^']|'')*'|"(?:[^"]|"")*"|`[^`]*`|\[[^]]*]|\w+|\s+|.""", re.DOTALL
)
_COPY = "berthplan_rebuilding"


class Definition(NamedTuple):
    """A CREATE TABLE statement. Each item is a column or a constraint, as it was written."""

    head: str
    items: list[str]
    tail: str

    def __str__(self) -> str:
        return f"{self.head}{','.join(self.items)}{self.tail}"


def stored_sql(connection: sa.Connection, kind: str, name: str) -> str:
    query = "SELECT sql FROM sqlite_master WHERE type = ? AND lower(name) = ?"
    return connection.exec_driver_sql(query, (kind, name)).scalar() or ""


def words(sql: str) -> list[str]:
    """The same however it is spaced, commented, quoted or capitalised."""
    tokens = (it for it in _TOKEN.findall(sql) if it.strip() and not it.startswith(("--", "/*")))
    return [it if it[0] == "'" else it.strip('"`[]').lower() for it in tokens]


def says(sql: str, part: str) -> bool:
    return f" {' '.join(words(part))} " in f" {' '.join(words(sql))} "


def parse(sql: str) -> Definition:
    pieces, depth, tail = [""], 0, ""
    for token in _TOKEN.findall(sql):
        depth += (token == "(") - (token == ")")
        if tail or (token == ")" and depth == 0):
            tail += token
        elif depth == 1 and (token == "," or (token == "(" and len(pieces) == 1)):
            pieces.append("")
        else:
            pieces[-1] += token
    # A comment may end an item, and would swallow what is added after it.
    items = [f"{it}\n" if "--" in it.rpartition("\n")[2] else it for it in pieces[1:]]
    return Definition(f"{pieces[0]}(", items, tail)


def rebuild(connection: sa.Connection, table: str, sql: str, *, check_rows: bool) -> None:
    """Make the table anew by `sql`, with its rows, their numbers, its indexes and its triggers.

    Foreign keys must be off. Nothing is renamed, so no view or trigger is rewritten or rechecked.
    """
    run = connection.exec_driver_sql
    attached = run(
        "SELECT sql FROM sqlite_master WHERE type IN ('index', 'trigger') AND sql IS NOT NULL"
        " AND lower(tbl_name) = ? ORDER BY rowid",
        (table,),
    ).scalars()
    statements = [*attached]
    # This leaves out generated columns, which cannot be written.
    names = [
        f'"{it.name.replace(chr(34), 2 * chr(34))}"' for it in run(f"PRAGMA table_info({table})")
    ]
    if not says(parse(sql).tail, "without rowid"):
        names.append("_rowid_")
    columns, has_counter = ", ".join(names), "autoincrement" in words(sql)
    is_named = f"lower(name) = '{table}'"
    counter = has_counter and run(f"SELECT seq FROM sqlite_sequence WHERE {is_named}").scalar()
    # Its columns have no type, so each value is kept just as it is.
    run(f"CREATE TABLE {_COPY} ({', '.join(f'c{n}' for n in range(len(names)))})")
    run(f"INSERT INTO {_COPY} SELECT {columns} FROM {table}")
    run(f"DROP TABLE {table}")
    run(sql)
    run(f"PRAGMA ignore_check_constraints = {int(not check_rows)}")
    run(f"INSERT OR ABORT INTO {table} ({columns}) SELECT * FROM {_COPY}")
    run("PRAGMA ignore_check_constraints = OFF")
    run(f"DROP TABLE {_COPY}")
    if counter:
        run(f"UPDATE sqlite_sequence SET seq = ? WHERE {is_named}", (counter,))
    for statement in statements:
        run(statement)


def triggers(connection: sa.Connection) -> dict[str, str]:
    """Each one's statement, by its name."""
    query = "SELECT name, sql FROM sqlite_master WHERE type = 'trigger' ORDER BY rowid"
    return {row.name: row.sql for row in connection.exec_driver_sql(query)}
