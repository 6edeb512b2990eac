"""The rights that a planner needs on a server, and keeping accounts at work over an upgrade."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress

import sqlalchemy as sa
from sqlalchemy.exc import DBAPIError

from . import pruning
from .backends.mariadb import error_number
from .tables import VIEWS, imports, inputs, metadata, people, planner

# The rights beyond SELECT, by table.
Needs = Mapping[str, tuple[str, ...]]

_ALL = ("SELECT", "INSERT", "UPDATE", "DELETE")
# What a run does besides reading.
_WRITES = {
    **{table: ("INSERT",) for table in metadata.tables if table.startswith("run_")},
    **dict.fromkeys(("runs", "commitments", "alert_log"), ("INSERT", "UPDATE")),
    **dict.fromkeys(("claim", "daemon_state", "release_requests"), ("UPDATE",)),
    **dict.fromkeys(
        ("watched_calls", "outlook_stays", "outlook_details", "call_causes"), ("INSERT", "DELETE")
    ),
}
# What merging calls from the source or the import folder does besides.
MERGING = {
    "vessel_calls": ("INSERT", "UPDATE"),
    "call_quays": ("INSERT", "DELETE"),
    "import_marks": ("INSERT", "DELETE"),
    "vessels": (),
}
WATCHING_FOLDER = MERGING | {
    "imported_files": ("INSERT", "UPDATE"),
    "imported_contents": ("INSERT", "DELETE"),
    "import_mappings": (),
}
PRUNING: dict[str, tuple[str, ...]] = {table.name: ("DELETE",) for table in pruning.TABLES}
# MariaDB checks rights to explain a statement, and neither runs it nor locks a row.
_PROBES = {
    "SELECT": "SELECT * FROM {table} WHERE FALSE",
    "INSERT": "INSERT INTO {table} () VALUES ()",
    "UPDATE": "UPDATE {table} SET {column} = {column} WHERE FALSE",
    "DELETE": "DELETE FROM {table} WHERE FALSE",
}
_DENIED_NUMBERS = (1142, 1143, 1290, 1792)
_POSTGRESQL_GRANTS = """
    SELECT CASE grantee WHEN 0 THEN 'PUBLIC' ELSE CAST(CAST(grantee AS regrole) AS text) END,
        privilege_type
    FROM pg_class, aclexplode(relacl) WHERE oid = to_regclass(:table) AND grantee <> relowner"""
_MARIADB_GRANTS = """
    SELECT grantee, privilege_type FROM information_schema.table_privileges
    WHERE table_schema = database() AND table_name = :table"""


def lacking(connection: sa.Connection, also: Needs) -> list[str]:
    """The rights that this account needs to plan, and does not have."""
    if connection.dialect.name == "sqlite":
        return []
    return [
        f"{right} on {table}"
        for table in dict.fromkeys((*_tables_of(inputs, planner), people.edit_log.name, *also))
        for right in ("SELECT", *_WRITES.get(table, ()), *also.get(table, ()))
        if not may(connection, right, table)
    ]


def may(connection: sa.Connection, right: str, table: str) -> bool:
    if connection.dialect.name == "postgresql":
        allowed: sa.ColumnElement[bool] = sa.func.has_table_privilege(table, right)
        if right == "INSERT" and (sequence := _sequence_of(table)) is not None:
            may_number = sa.func.has_sequence_privilege(sequence, "USAGE, UPDATE")
            allowed = sa.and_(allowed, sa.func.coalesce(may_number, True))
        return bool(connection.scalar(sa.select(allowed)))
    probe = _PROBES[right].format(table=table, column=metadata.tables[table].c.keys()[-1])
    try:
        connection.exec_driver_sql(f"EXPLAIN {probe}").all()
    except DBAPIError as error:
        if error_number(error.orig) not in _DENIED_NUMBERS:
            raise
        return False
    return True


def become_owner(connection: sa.Connection, table: str) -> None:
    """On PostgreSQL, act as the table's owner until the transaction ends, if this account may."""
    query = """SELECT set_config('role', pg_get_userbyid(relowner), true) FROM pg_class
        WHERE oid = to_regclass(:table) AND pg_has_role(relowner, 'USAGE')
            AND has_schema_privilege(relowner, relnamespace, 'CREATE')"""
    connection.execute(sa.text(query), {"table": table})


def extend_to(connection: sa.Connection, new: set[str]) -> None:
    """Give each account what it needs on these new tables and views to do what it did before."""
    if connection.dialect.name == "sqlite":
        return
    for table, grantee, rights in list(_inherited(connection, new)):
        statements = [f"GRANT {', '.join(sorted(rights))} ON {table} TO {grantee}"]
        run = connection.execution_options(no_parameters=True).exec_driver_sql
        if connection.dialect.name != "postgresql":
            # Only an administrator may pass rights on. Otherwise the guide leaves it to one.
            with suppress(DBAPIError):
                run(statements[0])
            continue
        if "INSERT" in rights and (number := _sequence_of(table)) is not None:
            sequence = connection.scalar(sa.select(number))
            statements += [f"GRANT USAGE ON {sequence} TO {grantee}"] if sequence else []
        for statement in statements:
            run(statement)


def _inherited(connection: sa.Connection, new: set[str]) -> Iterator[tuple[str, str, set[str]]]:
    for grantee, held in _grants_on(connection, "commitments").items():
        # A planner gets all that is new; one that reads plans gets what plans are now made of.
        is_planner = "INSERT" in held
        for table in new if is_planner else new.intersection(_tables_of(inputs, planner)):
            yield table, grantee, set(_ALL) if is_planner and table not in VIEWS else {"SELECT"}
    for grantee, held in _grants_on(connection, "vessel_calls").items():
        for table in new.intersection(_tables_of(imports)):
            yield table, grantee, held
    if people.edit_marks.name in new:
        # An upload and its undoing use it beside the log.
        for grantee, held in _grants_on(connection, people.edit_log.name).items():
            yield people.edit_marks.name, grantee, held


def _grants_on(connection: sa.Connection, table: str) -> dict[str, set[str]]:
    query = _POSTGRESQL_GRANTS if connection.dialect.name == "postgresql" else _MARIADB_GRANTS
    grants = defaultdict(set)
    for grantee, right in connection.execute(sa.text(query), {"table": table}):
        if right in _ALL:
            grants[grantee].add(right)
    return grants


def _sequence_of(table: str) -> sa.ColumnElement[str] | None:
    column = metadata.tables[table].autoincrement_column
    return None if column is None else sa.func.pg_get_serial_sequence(table, column.name)


def _tables_of(*modules: object) -> list[str]:
    values = (value for module in modules for value in vars(module).values())
    return [value.name for value in values if isinstance(value, sa.Table)]
