"""Creating the schema, upgrading it, and refusing one that does not match the program."""

import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib.resources import files
from itertools import count
from pathlib import Path

import sqlalchemy as sa

from . import triggers
from .engine import LOCK_TIMEOUT_S, Database, DatabaseError, DatabaseUnavailable
from .retry import patiently
from .tables import VIEWS, metadata

VERSION_TABLE = "berthplan_version"
# "berthpln" as a number: the key of PostgreSQL's advisory lock on upgrading.
_UPGRADE_LOCK = int.from_bytes(b"berthpln")


class SchemaError(DatabaseError):
    """The schema is missing, or older or newer than this program."""


# Cached, so that a running daemon does not take a newly installed release for itself.
@cache
def program_revision() -> str:
    """The newest revision shipped. Read from the file names, as Alembic is slow to import."""
    scripts = (files("berthplan.migrations") / "versions").iterdir()
    return max(
        script.name[1:5] for script in scripts if re.fullmatch(r"r\d{4}_.+\.py", script.name)
    )


def stored_revision(database: Database) -> str | None:
    # Connecting would create the file.
    if database.file and not database.file.exists():
        return None
    with database.read() as connection:
        return _revision_if_any(connection)


def require_current(database: Database) -> None:
    _refuse_other(database, program_revision(), stored_revision(database))


def require_unchanged(database: Database, connection: sa.Connection) -> None:
    """`require_current` in one query, for a transaction long after the start."""
    _refuse_other(database, program_revision(), _revision(connection))


def upgrade(database: Database, target: str | None = None) -> Path | None:
    """Create or upgrade the schema. Safe to repeat. Returns a SQLite file's backup, if made."""
    from alembic import command
    from alembic.config import Config
    from alembic.util import CommandError

    target, backup = target or program_revision(), None
    config = Config()
    config.set_main_option("script_location", "berthplan.migrations:")
    with _alone(database) as connection:
        stored = _revision_if_any(connection)
        _refuse_newer(database, program_revision(), stored)
        if stored != target:
            inspector = sa.inspect(connection)
            present = {*inspector.get_table_names(), *inspector.get_view_names()}
            _refuse_foreign_names(database, present)
            if database.file and present:
                backup = _back_up(database, database.file, stored or "0000")
            config.attributes["connection"] = connection
            try:
                command.upgrade(config, target)
            except CommandError as error:
                raise SchemaError(f"Database {database} cannot be upgraded: {error}.") from None
        if target == program_revision():
            triggers.create_missing(connection, database.backend)
    if database.file:
        # The switch does not wait for other connections as a statement would.
        patiently(lambda: _use_write_ahead_log(database), LOCK_TIMEOUT_S)
    return backup


@contextmanager
def _alone(database: Database) -> Iterator[sa.Connection]:
    """A transaction that no other upgrade overlaps."""
    with database.connect() as connection:
        run = connection.exec_driver_sql
        if database.backend == "sqlite":
            # With them on, rebuilding a table silently deletes the rows that cascade from it.
            run("PRAGMA foreign_keys = OFF")
            run("BEGIN IMMEDIATE")
        elif database.backend == "postgresql":
            connection.execution_options(isolation_level="READ COMMITTED")
            run("SET LOCAL statement_timeout = 0")
            run(f"SELECT pg_advisory_xact_lock({_UPGRADE_LOCK})")
        # MariaDB commits at each step, so its lock is the connection's, and ends with it.
        elif run("SELECT get_lock(md5(concat('berthplan', database())), 100)").scalar() != 1:
            raise DatabaseUnavailable(f"Database {database} is being upgraded by another `init`.")
        yield connection
        connection.commit()


def _back_up(database: Database, file: Path, revision: str) -> Path:
    names = (f"{file.name}.{revision}{f'-{n}' if n else ''}.backup" for n in count())
    backup = next(path for path in map(file.with_name, names) if not path.exists())
    partial = backup.with_suffix(".partial")
    try:
        partial.write_bytes(b"")
        shutil.copymode(file, partial)
        # On a connection of its own, while the upgrade's keeps writers out.
        with database.connect() as connection:
            connection.exec_driver_sql("VACUUM INTO ?", (str(partial.resolve()),))
        return partial.replace(backup)
    except (OSError, DatabaseError) as error:
        raise DatabaseError(f"Nothing was upgraded, because the backup failed. {error}") from None
    finally:
        if partial.is_file():
            partial.unlink()


def _use_write_ahead_log(database: Database) -> None:
    """Lets operators read while a run writes."""
    with database.connect() as connection:
        connection.exec_driver_sql("PRAGMA journal_mode = WAL")


def _revision_if_any(connection: sa.Connection) -> str | None:
    return _revision(connection) if sa.inspect(connection).has_table(VERSION_TABLE) else None


def _revision(connection: sa.Connection) -> str | None:
    revision: str | None = connection.scalar(sa.text(f"SELECT version_num FROM {VERSION_TABLE}"))
    return revision


def _refuse_foreign_names(database: Database, present: set[str]) -> None:
    """Revisions skip or replace what exists, which must never be another program's."""
    taken = sorted(present & {*metadata.tables, *VIEWS})
    if taken and VERSION_TABLE not in present:
        raise SchemaError(
            f"Database {database} already has {', '.join(taken)}, not made by berthplan; "
            "give berthplan a database of its own."
        )


def _refuse_other(database: Database, program: str, stored: str | None) -> None:
    if stored is None:
        raise SchemaError(f"Database {database} has no berthplan schema; run `berthplan init`.")
    _refuse_newer(database, program, stored)
    if stored != program:
        raise SchemaError(
            f"Database {database} has schema {stored}, older than this program's {program}; "
            "run `berthplan init` to upgrade it."
        )


def _refuse_newer(database: Database, program: str, stored: str | None) -> None:
    if stored is not None and stored > program:
        raise SchemaError(
            f"Database {database} has schema {stored}, newer than this program's {program}; "
            "upgrade berthplan."
        )
