"""SQLite: one file, in write-ahead-log mode so that others can read while a run writes."""

import sqlite3
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

import sqlalchemy as sa

from ..errors import DatabaseUrlError, UnsuitableDatabase
from . import sqlite_files
from .base import LOCK_TIMEOUT_S, RESTORE_IT, Backend


class SQLite(Backend):
    title = "SQLite"
    oldest_version = (3, 27)
    file: Path

    def __init__(self, url: sa.URL) -> None:
        super().__init__(url)
        name = url.database or ""
        if name.startswith("file:") and sa.util.asbool(url.query.get("uri")):
            name = unquote(urlsplit(name).path)
        if name in ("", ":memory:") or url.query.get("mode") == "memory":
            raise DatabaseUrlError("database_url must name a file, like sqlite:///berthplan.db.")
        self.file = Path(name)

    def connect_args(self) -> dict[str, Any]:
        # The driver's own transactions leave out SELECT and DDL.
        return {"isolation_level": None, "timeout": LOCK_TIMEOUT_S}

    def prepare(self, driver_connection: sqlite3.Connection) -> None:
        self.require_version(sqlite3.sqlite_version_info)
        if reason := sqlite_files.why_reading_harms(self.file):
            raise UnsuitableDatabase(reason)
        driver_connection.execute("PRAGMA foreign_keys = ON")
        # Each write that fires a trigger keeps a journal, which is twice as slow in a file.
        driver_connection.execute("PRAGMA temp_store = MEMORY")
        driver_connection.text_factory = decode_leniently

    def begin(self, connection: sa.Connection, idle_limit_s: int | None) -> None:
        # A reader that turns writer fails at once if it must wait, whatever the timeout.
        connection.exec_driver_sql("BEGIN IMMEDIATE" if idle_limit_s else "BEGIN")

    def is_passing(self, error: BaseException) -> bool:
        return getattr(error, "sqlite_errorname", "").startswith("SQLITE_BUSY")

    def size(self, connection: sa.Connection) -> int:
        query = "SELECT page_count * page_size FROM pragma_page_count(), pragma_page_size()"
        return int(connection.exec_driver_sql(query).scalar_one())

    def explain(self, error: BaseException) -> str:
        if str(error).startswith("no such table"):
            return f"{error}; {RESTORE_IT}."
        name = getattr(error, "sqlite_errorname", "")
        is_about_files = name.startswith(("SQLITE_READONLY", "SQLITE_CANTOPEN"))
        reason = is_about_files and sqlite_files.why_unwritable(self.file)
        return f"{error}. {reason}" if reason else str(error)

    def refusals(self, connection: sa.Connection) -> Iterator[str]:
        if reason := sqlite_files.why_unwritable(self.file):
            yield reason
        elif self.url.query.keys() & {"immutable"} or self.url.query.get("mode") == "ro":
            yield "database_url opens the file for reading only; take that option out."

    def risks(self, connection: sa.Connection) -> Iterator[str]:
        if reason := sqlite_files.why_sharing_fails(self.file):
            yield reason
        if connection.exec_driver_sql("PRAGMA journal_mode").scalar() != "wal":
            yield "The file is not in WAL mode, so any reader holds up runs; run `berthplan init`."


def decode_leniently(raw: bytes) -> str:
    """One name in another encoding must not fail the fetch of every call."""
    return raw.decode(errors="replace")


def url_of(file: Path) -> str:
    """A URL for the file, whatever characters its path holds."""
    return sa.URL.create("sqlite", database=str(file)).render_as_string()
