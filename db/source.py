"""Another system's database: one query, read-only, within a time limit, and leaving no trace."""

import os
import sqlite3
import time
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from .backends import mariadb, postgresql, sqlite_files
from .backends.base import GRANT_IT, RESTORE_IT
from .backends.sqlite import decode_leniently
from .engine import Database, DatabaseError, DatabaseUnavailable
from .retry import patiently

Rows = tuple[list[str], Sequence[Sequence[Any]]]

# The length and the start of the bytes on which SQLite takes its shared lock.
_SHARED_LOCK = 510, 0x40000002


class Source(Database):
    """Its connections cannot write, whatever its account may do. MySQL will do too."""

    def __init__(self, url: str, timeout_s: float) -> None:
        self._timeout_s = timeout_s
        super().__init__(url)

    def select(self, query: str, zone: str, most: int) -> Rows:
        """The headings, and up to `most` rows. Drivers raise errors of any type."""
        if file := self.file:
            return patiently(lambda: self._select_from_file(file, query, most), self._timeout_s)
        with self.connect() as connection:
            if self.backend == "postgresql":
                self._prepare_postgresql(connection, zone)
            else:
                self._prepare_mariadb(connection)
            # On PostgreSQL, streaming also refuses a second statement.
            connection.execution_options(no_parameters=True, stream_results=True)
            with connection.exec_driver_sql(query) as result:
                return list(result.keys()), result.fetchmany(most)

    def _create_engine(self) -> sa.Engine:
        url, options = self.url, self.server.connect_args()
        # A standby will do.
        options.pop("target_session_attrs", None)
        if self.backend == "mariadb":
            options["read_timeout"] = self._timeout_s + 5
            # This dialect takes either server.
            url = url.set(drivername=url.drivername.replace("mariadb+", "mysql+"))
        return sa.create_engine(url, poolclass=sa.NullPool, connect_args=options)

    def _prepare(self, driver_connection: Any) -> None:
        """Any version will do, and the query may rely on the server's own `sql_mode`."""
        if self.backend == "mariadb":
            with driver_connection.cursor() as cursor:
                cursor.execute(f"SET SESSION {mariadb.PLAIN_RESULTS}")

    def _sentence(self, error: BaseException) -> str:
        text = super()._sentence(error)
        # These cures are for berthplan's own database.
        for cure in (GRANT_IT, RESTORE_IT, mariadb.RESTORE_MAKER):
            text = text.removesuffix(f"; {cure}.")
        return text

    def _prepare_postgresql(self, connection: sa.Connection, zone: str) -> None:
        from psycopg.types.string import TextLoader

        connection.exec_driver_sql("SET TRANSACTION READ ONLY")
        limit = f"{self._timeout_s}s"
        postgresql.set_local(
            connection, **postgresql.FORMATS, timezone=zone, statement_timeout=limit
        )
        # Read as text, one 'infinity' is one bad row and does not fail the whole fetch.
        driver: Any = connection.connection.driver_connection
        for type_name in ("date", "time", "timestamp", "timestamptz"):
            driver.adapters.register_loader(type_name, TextLoader)

    def _prepare_mariadb(self, connection: sa.Connection) -> None:
        connection.exec_driver_sql("SET SESSION TRANSACTION READ ONLY")
        if getattr(connection.dialect, "is_mariadb", False):
            connection.exec_driver_sql(f"SET SESSION max_statement_time = {self._timeout_s}")

    def _select_from_file(self, file: Path, query: str, most: int) -> Rows:
        deadline = time.monotonic() + self._timeout_s
        try:
            with _opened(file.resolve(), self._timeout_s) as connection:
                connection.text_factory = decode_leniently
                connection.set_progress_handler(lambda: time.monotonic() > deadline, 100_000)
                cursor = connection.execute(query)
                return [column[0] for column in cursor.description or ()], cursor.fetchmany(most)
        except sqlite3.Error as error:
            raise DatabaseError(f"Database {self}: {error}{_why_unreadable(file)}") from None


@contextmanager
def _opened(file: Path, timeout_s: float) -> Iterator[sqlite3.Connection]:
    """Makes no `-wal` or `-shm` file that would stop the owner, and needs no writable folder."""

    def connect(options: str = "") -> closing[sqlite3.Connection]:
        uri = f"{file.as_uri()}?mode=ro{options}"
        return closing(sqlite3.connect(uri, uri=True, timeout=timeout_s, isolation_level=None))

    is_plain = os.name != "posix" or not os.access(file, os.R_OK)
    if is_plain or sqlite_files.side_files_are_harmless(file):
        with connect() as connection:
            yield connection
        return
    with _shared_lock(file) as is_wal:
        before = _logged_bytes(file), file.stat().st_mtime_ns
        if before[0] or not is_wal:
            with connect("&readonly_shm=1") as connection:
                yield connection
            return
        # With nothing in the log, the file alone is the database until somebody writes.
        with connect("&immutable=1") as connection:
            try:
                yield connection
            finally:
                if (_logged_bytes(file), file.stat().st_mtime_ns) != before:
                    raise DatabaseUnavailable(f"Database {file} changed each time it was read.")


@contextmanager
def _shared_lock(file: Path) -> Iterator[bool]:
    """Keeps the owner from deleting the side files. Gives whether the file is in WAL mode."""
    import fcntl

    with file.open("rb") as stream:
        try:
            fcntl.lockf(stream, fcntl.LOCK_SH | fcntl.LOCK_NB, *_SHARED_LOCK)
        except (BlockingIOError, PermissionError):
            raise DatabaseUnavailable(f"Database {file} is locked.") from None
        yield stream.read(20)[18:] == b"\2\2"


def _logged_bytes(file: Path) -> int:
    log, _ = sqlite_files.side_files(file)
    return log.stat().st_size if log.exists() else 0


def _why_unreadable(file: Path) -> str:
    log, index = sqlite_files.side_files(file)
    for path in (file, log, index):
        if os.path.exists(path) and not os.access(path, os.R_OK):
            return f"; this user may not read {path}"
    if os.path.exists(log) and not os.path.exists(index):
        return f"; {log} cannot be read without {index.name}, so let its owner open it once"
    return ""
