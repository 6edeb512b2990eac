"""Creating the schema, upgrading it, and refusing one that does not match the program."""

import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path

import sqlalchemy as sa

from . import faults, names, parts, proving, rights, shape, triggers, views, watching
from .backends import sqlite_files, sqlite_tables
from .backends.base import LOCK_TIMEOUT_S
from .backends.postgresql import HOME_SCHEMA, set_local
from .engine import IDLE_LIMIT_S, Database, DatabaseError, DatabaseUnavailable, UnsuitableDatabase
from .errors import SchemaError as SchemaError
from .retry import patiently
from .revisions import NO_REVISION, made_by, migrate
from .revisions import program_revision as program_revision
from .types import TABLE_OPTIONS

VERSION_TABLE = "berthplan_version"
# "berthpln" as a number: the key of PostgreSQL's advisory lock on upgrading.
_UPGRADE_LOCK = int.from_bytes(b"berthpln")
_MARIADB_UPGRADE_LOCK = "SELECT get_lock(md5(concat('berthplan', database())), 100)"
_BEHIND_OTHERS = (
    "Another session may have a transaction open on berthplan's tables, even one that only reads. "
    "End it, stop any daemon, and run `berthplan init` again."
)
# MariaDB commits at each step. While this table is there, an upgrade from its revision is
# unfinished, and the new names that are present are that upgrade's own.
_unfinished = sa.Table(
    "berthplan_upgrading",
    sa.MetaData(),
    sa.Column("from_revision", sa.String(32), primary_key=True),
    **TABLE_OPTIONS,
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


def upgrade(
    database: Database,
    target: str | None = None,
    *,
    on_restored: Callable[[str], None] = lambda _: None,
) -> Path | None:
    """Create, upgrade or mend the schema. Safe to repeat. Returns a SQLite file's backup."""
    target, backup = target or program_revision(), None
    restored: list[str] = []
    gone: list[str] = []
    with _alone(database) as connection:
        stored = _revision_if_any(connection)
        _refuse_newer(database, program_revision(), stored)
        _refuse_settings(database, connection, is_new=stored is None)
        since = _unfinished_since(connection)
        if stored != target:
            if since is None:
                since = stored or NO_REVISION
                proving.refuse_foreign_names(database, connection, since)
                proving.refuse_altered_views(database, connection, since, target)
                proving.refuse_lost_parts(database, connection, since)
                _note_unfinished(database, connection, since)
            if database.file and names.present(connection):
                backup = _back_up(database, database.file, since)
            gone = parts.dropped(connection, made_by(since).views)
            with _keeping_triggers(connection):
                migrate(connection, target, str(database))
        if target == program_revision():
            if lost := faults.table_faults(connection):
                raise SchemaError(lost[0])
            if found := shape.differences(connection):
                if database.file and stored and not backup:
                    backup = _back_up(database, database.file, stored)
                restored += proving.mend_tables(database, connection, found)
            gone += views.restore(connection, database.backend)
            restored += [f"the view {it}" for it in sorted({*gone})]
            if since not in (None, NO_REVISION):
                rights.extend_to(connection, names.new_tables(made_by(since).layout))
            restored += [f"the row of {name}" for name in parts.refill(connection)]
            made = triggers.restore(connection, database.backend)
            if stored == target:
                restored += [f"the trigger {trigger.name}" for trigger in made]
            watching.watch(connection, watching.unseen_calls(connection))
        _unfinished.drop(connection, checkfirst=True)
    if restored:
        on_restored(faults.some(restored))
    if database.file:
        sqlite_files.share_with_group(database.file)
        # The switch does not wait for other connections as a statement would.
        patiently(lambda: _use_write_ahead_log(database), LOCK_TIMEOUT_S)
    return backup


@contextmanager
def _keeping_triggers(connection: sa.Connection) -> Iterator[None]:
    """SQLite cannot replace a view, and dropping one drops the operator's triggers on it."""
    before = sqlite_tables.triggers(connection) if connection.dialect.name == "sqlite" else {}
    yield
    after = sqlite_tables.triggers(connection) if before else {}
    for sql in (sql for name, sql in before.items() if name not in after):
        connection.exec_driver_sql(sql)


@contextmanager
def _alone(database: Database) -> Iterator[sa.Connection]:
    """A transaction that no other upgrade overlaps."""
    with database.connect() as connection:
        run = connection.exec_driver_sql
        if database.backend == "sqlite":
            # With them on, rebuilding a table silently deletes the rows that cascade from it.
            run("PRAGMA foreign_keys = OFF")
        database.server.begin(connection, IDLE_LIMIT_S)
        if database.backend == "postgresql":
            set_local(connection, statement_timeout="0")
            run(f"SELECT pg_advisory_xact_lock({_UPGRADE_LOCK})")
            # What is new goes beside what is there, and to the same owner.
            set_local(connection, search_path=sa.literal_column(f"coalesce({HOME_SCHEMA}, '')"))
            rights.become_owner(connection, VERSION_TABLE)
        # MariaDB commits at each step, so its lock is the connection's, and ends with it.
        elif database.backend == "mariadb" and run(_MARIADB_UPGRADE_LOCK).scalar() != 1:
            raise DatabaseUnavailable(f"Database {database} is being upgraded by another `init`.")
        try:
            yield connection
        except sa.exc.DBAPIError as error:
            if error.connection_invalidated or not database.server.is_passing(error.orig or error):
                raise
            cause = database.scrub(error.orig).rstrip(".")
            raise DatabaseUnavailable(f"Database {database}: {cause}. {_BEHIND_OTHERS}") from None
        connection.commit()


def _unfinished_since(connection: sa.Connection) -> str | None:
    is_there = sa.inspect(connection).has_table(_unfinished.name)
    return connection.scalar(sa.select(_unfinished)) if is_there else None


def _note_unfinished(database: Database, connection: sa.Connection, since: str) -> None:
    if database.backend == "mariadb":
        _unfinished.create(connection, checkfirst=True)
        connection.execute(_unfinished.insert().values(from_revision=since))
        connection.commit()


def _back_up(database: Database, file: Path, revision: str) -> Path:
    choices = (f"{file.name}.{revision}{f'-{n}' if n else ''}.backup" for n in count())
    backup = next(path for path in map(file.with_name, choices) if not path.exists())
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


def _refuse_settings(database: Database, connection: sa.Connection, *, is_new: bool) -> None:
    reasons = list(database.server.refusals(connection))
    if is_new and not database.file:
        # One that is in use goes on, and `doctor` tells of these.
        reasons += database.server.risks(connection)
    if reasons:
        raise UnsuitableDatabase(f"Database {database}: {reasons[0]}")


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
