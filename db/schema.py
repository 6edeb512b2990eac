"""Creating the schema, upgrading it, and refusing one that does not match the program."""

import re
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from importlib.resources import files
from itertools import count
from pathlib import Path
from typing import NamedTuple

import sqlalchemy as sa

from . import faults, mending, names, parts, rights, shape, triggers, views, watching
from .backends import sqlite_files, sqlite_tables
from .backends.base import LOCK_TIMEOUT_S
from .backends.postgresql import HOME_SCHEMA, set_local
from .engine import IDLE_LIMIT_S, Database, DatabaseError, DatabaseUnavailable, UnsuitableDatabase
from .retry import patiently
from .types import TABLE_OPTIONS

VERSION_TABLE = "berthplan_version"
# "berthpln" as a number: the key of PostgreSQL's advisory lock on upgrading.
_UPGRADE_LOCK = int.from_bytes(b"berthpln")
_MARIADB_UPGRADE_LOCK = "SELECT get_lock(md5(concat('berthplan', database())), 100)"
_NO_REVISION = "0000"
_GIVE_UP_VIEW = "keep a copy under another name, drop it, and run `berthplan init`"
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
                since = stored or _NO_REVISION
                _refuse_foreign_names(database, connection, since)
                _refuse_altered_views(database, connection, since, target)
                _refuse_lost_parts(database, connection, since)
                _note_unfinished(database, connection, since)
            if database.file and names.present(connection):
                backup = _back_up(database, database.file, since)
            gone = parts.dropped(connection, _made_by(since).views)
            with _keeping_triggers(connection):
                _migrate(connection, target, str(database))
        if target == program_revision():
            if lost := faults.table_faults(connection):
                raise SchemaError(lost[0])
            if found := shape.differences(connection):
                if database.file and stored and not backup:
                    backup = _back_up(database, database.file, stored)
                restored += _mend_tables(database, connection, found)
            gone += views.restore(connection, database.backend)
            restored += [f"the view {it}" for it in sorted({*gone})]
            if since not in (None, _NO_REVISION):
                rights.extend_to(connection, names.new_tables(_made_by(since).layout))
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


def _migrate(connection: sa.Connection, target: str, name: str) -> None:
    from alembic import command
    from alembic.config import Config
    from alembic.util import CommandError

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", "berthplan.migrations:")
    try:
        command.upgrade(config, target)
    except CommandError as error:
        raise SchemaError(f"Database {name} cannot be upgraded: {error}.") from None


def shape_faults(connection: sa.Connection) -> list[str]:
    """Where the real tables and views are not what this release needs, each with its cure."""
    found = shape.differences(connection)
    texts = [] if all(map(mending.can_mend, found)) else [_by_hand(found)]
    if mendable := [str(it) for it in found if mending.can_mend(it)]:
        texts.append(f"The tables lack {faults.some(mendable)}; run `berthplan init`.")
    if altered := views.altered(connection, _made_by(program_revision()).views):
        texts.append(f"Someone has changed the view {faults.some(altered)}; {_GIVE_UP_VIEW}.")
    return texts


def _mend_tables(
    database: Database, connection: sa.Connection, found: list[shape.Difference]
) -> list[str]:
    if not all(map(mending.can_mend, found)):
        raise SchemaError(f"Database {database} is not ready. {_by_hand(found)}")
    lacking = faults.some(list(map(str, found)))
    try:
        mending.mend(connection, found)
    except sa.exc.DBAPIError as error:
        if database.server.is_passing(error.orig or error):
            raise
        cause = database.scrub(database.server.explain(error.orig or error)).rstrip(".")
        raise SchemaError(
            f"Database {database} lacks {lacking}, and could not be mended: {cause}. "
            "Remove that cause, and run `berthplan init` again."
        ) from None
    if left := shape.differences(connection):
        raise SchemaError(f"Database {database} still lacks {left[0]}; {parts.RESTORE}.")
    return list(map(str, found))


def _by_hand(found: list[shape.Difference]) -> str:
    changed = faults.some([str(it) for it in found if not mending.can_mend(it)])
    return f"Someone has changed {changed}; undo that, or restore a backup."


@contextmanager
def _keeping_triggers(connection: sa.Connection) -> Iterator[None]:
    """SQLite cannot replace a view, and dropping one drops the operator's triggers on it."""
    before = sqlite_tables.triggers(connection) if connection.dialect.name == "sqlite" else {}
    yield
    after = sqlite_tables.triggers(connection) if before else {}
    for sql in (sql for name, sql in before.items() if name not in after):
        connection.exec_driver_sql(sql)


class _Made(NamedTuple):
    layout: names.Layout
    views: dict[str, views.View]


@cache
def _made_by(revision: str) -> _Made:
    """What a revision's schema holds, found by making one in memory."""
    if revision == _NO_REVISION:
        return _Made({}, {})
    with sa.create_engine("sqlite://", poolclass=sa.NullPool).connect() as connection:
        _migrate(connection, revision, f"of schema {revision}")
        return _Made(names.layout(connection), views.read_views(connection))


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


def _refuse_foreign_names(database: Database, connection: sa.Connection, since: str) -> None:
    """Revisions skip or replace what exists, which must never be somebody else's."""
    taken = names.taken(connection, _made_by(since).layout)
    if not taken:
        return
    cure = "rename what is yours, and run `berthplan init` again"
    if since == _NO_REVISION:
        cure = "give berthplan a database of its own"
    raise SchemaError(
        f"Database {database} already has {', '.join(taken)}, not made by berthplan, "
        f"so nothing was changed; {cure}."
    )


def _refuse_lost_parts(database: Database, connection: sa.Connection, since: str) -> None:
    """Before the first step, since MariaDB cannot take one back."""
    old = _made_by(since).layout
    lost = [
        it
        for it in (shape.differences(connection) if old else ())
        if not mending.can_mend(it)
        and (it.lack == "key" or it.part.name in old.get(it.table.name, ()))
    ]
    if lost:
        raise SchemaError(f"Database {database} was not upgraded. {_by_hand(lost)}")


def _refuse_altered_views(
    database: Database, connection: sa.Connection, since: str, target: str
) -> None:
    """The upgrade would replace them, and the operator's change with them."""
    old = _made_by(since).views
    altered = views.altered(connection, old) if old else []
    new = _made_by(target).views if altered else {}
    # One that is the new one already shows that only the record of the version is behind.
    theirs = [it for it in views.altered(connection, new) if it in altered and old[it] != new[it]]
    if theirs:
        raise SchemaError(
            f"Database {database} has the view {faults.some(theirs)} changed by someone, and the "
            f"upgrade would replace it, so nothing was changed; {_GIVE_UP_VIEW}."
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
