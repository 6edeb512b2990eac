"""The names that an upgrade adds, and whether somebody else has them already."""

import sqlalchemy as sa

from .tables import VIEWS, metadata

# The columns of each table, by its name. A view has none.
Layout = dict[str, set[str]]

# Whatever shares one set of names with the tables.
_NAMES = {
    "sqlite": "SELECT lower(name) FROM sqlite_master WHERE type <> 'trigger'",
    "postgresql": """SELECT relname FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
        WHERE nspname = current_schema()""",
}
_MARIADB_NAMES = "SELECT table_name FROM information_schema.tables WHERE table_schema = database()"


def present(connection: sa.Connection) -> set[str]:
    query = _NAMES.get(connection.dialect.name, _MARIADB_NAMES)
    return set(connection.exec_driver_sql(query).scalars())


def layout(connection: sa.Connection) -> Layout:
    inspector = sa.inspect(connection)
    tables = {name: _columns(inspector, name) for name in inspector.get_table_names()}
    return tables | {name: set() for name in inspector.get_view_names()}


def new_tables(old: Layout) -> set[str]:
    """The tables and views that the current schema has, and the old one lacks."""
    return {*metadata.tables, *VIEWS} - old.keys()


def taken(connection: sa.Connection, old: Layout) -> list[str]:
    """The tables, views and columns that are newer than `old`, and yet are there."""
    inspector, there = sa.inspect(connection), present(connection)
    new = new_tables(old)
    found = new & there
    for name in old.keys() & metadata.tables.keys() & there:
        added = {f"{name}.{column}" for column in set(metadata.tables[name].c.keys()) - old[name]}
        new |= added
        found |= added & {f"{name}.{column}" for column in _columns(inspector, name)}
    # Nobody else has every one of them: only the record of the version is behind.
    return [] if found == new else sorted(found)


def _columns(inspector: sa.Inspector, table: str) -> set[str]:
    return {column["name"].lower() for column in inspector.get_columns(table)}
