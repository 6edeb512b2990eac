"""What is wrong with the way that a database is set up. Nothing here changes it."""

import sqlalchemy as sa

from . import parts, rights, triggers
from .backends.base import dotted
from .backends.mariadb import RESTORE_MAKER, error_number, error_of
from .engine import Database
from .tables import VIEWS, metadata

MOST_NAMED = 4


def describe(database: Database, connection: sa.Connection) -> str:
    return f"{database.server.title} {dotted((connection.dialect.server_version_info or ())[:3])}"


def table_faults(connection: sa.Connection) -> list[str]:
    """While a table is missing, the other checks fail or mislead."""
    dropped = parts.dropped(connection, metadata.tables)
    return [f"The database has lost {some(dropped)}; {parts.RESTORE}."] if dropped else []


def view_faults(database: Database, connection: sa.Connection) -> list[str]:
    if dropped := parts.dropped(connection, VIEWS):
        return [f"The database has lost {some(dropped)}; run `berthplan init`."]
    # On MariaDB a view stops working when its maker's account goes, or loses its rights.
    for view in VIEWS if database.backend == "mariadb" else ():
        if error_number(error_of(connection, f"SELECT 1 FROM {view} LIMIT 0")) in (
            1045,
            1356,
            1449,
        ):
            return [f"The view {view} cannot be read; {RESTORE_MAKER}."]
    return []


def write_faults(database: Database, connection: sa.Connection, also: rights.Needs) -> list[str]:
    """Why this account or user could not store a run, each with its cure."""
    if refusals := list(database.server.refusals(connection)):
        return refusals
    if lacking := rights.lacking(connection, also):
        cure = "use the planner's account, or grant that" + (
            ", and see that read_only is off" * (database.backend == "mariadb")
        )
        return [f"This account cannot plan without {some(lacking)}; {cure}."]
    return [parts.lost_row(table) for table in parts.emptied(connection)]


def trigger_faults(database: Database, connection: sa.Connection) -> list[str]:
    missing = [trigger.name for trigger in triggers.missing(connection, database.backend)]
    if not missing:
        cure = triggers.why_stuck(connection, database.backend)
        return [f"Triggers cannot run, so no call can be written; {cure}."] if cure else []
    account = " as an account with the TRIGGER right" * (database.backend == "mariadb")
    return [
        f"Changes can go unnoticed, since triggers are missing or switched off ({some(missing)}); "
        f"run `berthplan init`{account}."
    ]


def unseen_faults(call_ids: list[str], command: str) -> list[str]:
    if not call_ids:
        return []
    return [
        f"No run has seen {some(call_ids)}, written while no trigger fired; "
        f"run `berthplan {command}`."
    ]


def some(names: list[str]) -> str:
    rest = len(names) - MOST_NAMED
    return ", ".join(names[:MOST_NAMED]) + (f" and {rest:,} more" if rest > 0 else "")
