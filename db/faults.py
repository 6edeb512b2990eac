"""What is wrong with the way that a database is set up. Nothing here changes it."""

import sqlalchemy as sa

from . import rights, triggers
from .backends.base import dotted
from .engine import Database

MOST_NAMED = 4


def describe(database: Database, connection: sa.Connection) -> str:
    return f"{database.server.title} {dotted((connection.dialect.server_version_info or ())[:3])}"


def write_faults(database: Database, connection: sa.Connection) -> list[str]:
    """Why this account or user could not store a run, each with its cure."""
    if refusals := list(database.server.refusals(connection)):
        return refusals
    if lacking := rights.lacking(connection):
        cure = "grant that" + (", and see that read_only is off" * (database.backend == "mariadb"))
        return [f"This account cannot plan without {some(lacking)}; {cure}."]
    return []


def trigger_faults(database: Database, connection: sa.Connection) -> list[str]:
    missing = [trigger.name for trigger in triggers.missing(connection, database.backend)]
    if not missing:
        return []
    return [
        f"Changes can go unnoticed, since triggers are missing or switched off ({some(missing)}); "
        "run `berthplan init`."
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
