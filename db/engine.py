"""Connections and transactions that behave alike on the three databases."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import sqlalchemy as sa
from sqlalchemy.exc import ArgumentError, DBAPIError, InvalidRequestError, ProgrammingError

from .backends import BACKENDS
from .backends.sqlite import url_of as sqlite_url
from .errors import DatabaseError, DatabaseUnavailable, DatabaseUrlError, UnsuitableDatabase

__all__ = [
    "Database",
    "DatabaseError",
    "DatabaseUnavailable",
    "DatabaseUrlError",
    "UnsuitableDatabase",
    "parse_url",
    "passwords_in",
    "sqlite_url",
]

IDLE_LIMIT_S = 300

_DRIVERS = {
    "postgresql": "postgresql+psycopg",
    "postgres": "postgresql+psycopg",
    "mariadb": "mariadb+pymysql",
    "mysql": "mysql+pymysql",
}
_PASSWORD_OPTIONS = ("password", "passwd", "sslpassword", "ssl_key_password")
_SEVERAL_HOSTS = re.compile(r"(postgres[^:]*://(?:[^@]*@)?)([^@/?]*,[^@/?]*)((?:[/?][^@]*)?)")


def parse_url(text: str, setting: str = "database_url") -> sa.URL:
    """The URL with its driver filled in. Errors never quote it, as it may hold a password."""
    try:
        if several := _SEVERAL_HOSTS.fullmatch(text):
            # libpq's host1:5432,host2:5432 is, for SQLAlchemy, an option for each host.
            login, hosts, rest = several.groups()
            url = sa.make_url(login + rest).update_query_dict({"host": hosts.split(",")})
        else:
            url = sa.make_url(text)
    except (ArgumentError, ValueError):
        raise DatabaseUrlError(
            f"{setting} is not a database URL; write it like sqlite:///berthplan.db "
            "or postgresql://user@host/name."
        ) from None
    if url.get_backend_name() != "sqlite" and "@" in f"{url.host}{url.database}":
        raise DatabaseUrlError(f"{setting} has a stray '@'; in a password, write it as %40.")
    return url.set(drivername=_DRIVERS.get(url.drivername, url.drivername))


def passwords_in(url: sa.URL) -> list[str]:
    options = (value for name in _PASSWORD_OPTIONS for value in url.normalized_query.get(name, ()))
    return [secret for secret in (url.password, *options) if secret]


class Database:
    """One database. Each transaction opens its own connection: idle ones die overnight."""

    def __init__(self, url: str) -> None:
        self.url = parse_url(url)
        self.backend = self.url.get_backend_name().replace("mysql", "mariadb")
        if self.backend not in BACKENDS:
            raise DatabaseUrlError(
                f"database_url names '{self.backend}'; use sqlite, postgresql or mariadb."
            )
        self.server = BACKENDS[self.backend](self.url)
        try:
            self.engine = self._create_engine()
        except ImportError as error:
            raise DatabaseUrlError(
                f"database_url needs the driver '{error.name}', which is not installed; "
                f"install berthplan with its [{self.backend}] extra."
            ) from None
        except (ArgumentError, ValueError, TypeError) as error:
            raise DatabaseUrlError(f"database_url is unusable: {self.scrub(error)}") from None
        # Ahead of SQLAlchemy's own first queries, which depend on the session's settings too.
        sa.event.listen(self.engine, "connect", lambda it, _: self._prepare(it), insert=True)

    def __str__(self) -> str:
        if self.file:
            return str(self.file)
        host = self.url.host or ",".join(self.url.normalized_query.get("host", ()))
        port = f":{self.url.port}" if self.url.port else ""
        return f"{self.backend}://{host}{port}/{self.url.database or ''}"

    @property
    def file(self) -> Path | None:
        return self.server.file

    def scrub(self, error: object) -> str:
        """The error on one line, without the password."""
        text = str(error)
        for secret in passwords_in(self.url):
            text = text.replace(secret, "***")
        return " ".join(text.split())

    @contextmanager
    def read(self) -> Iterator[sa.Connection]:
        """A transaction in which every query sees the same moment."""
        with self.connect() as connection:
            self.server.begin(connection, None)
            yield connection
            connection.commit()

    @contextmanager
    def write(self, idle_limit_s: float = IDLE_LIMIT_S) -> Iterator[sa.Connection]:
        """A transaction that is stored whole, or not at all if the block raises.

        A server ends it after `idle_limit_s` without a statement, so that a process that stalls
        in it does not hold its locks for ever.
        """
        with self.connect() as connection:
            self.server.begin(connection, math.ceil(idle_limit_s))
            yield connection
            connection.commit()

    @contextmanager
    def connect(self) -> Iterator[sa.Connection]:
        """A bare connection, for what cannot be done in a transaction. Nothing is committed."""
        try:
            connection = self.engine.connect()
        except (TypeError, ValueError, ProgrammingError) as error:
            cause = self.scrub(getattr(error, "orig", error))
            raise DatabaseUrlError(f"database_url has a bad option: {cause}") from None
        except DBAPIError as error:
            raise self._error(error, passing=not self.file) from None
        except (RuntimeError, InvalidRequestError, UnsuitableDatabase) as error:
            # The driver raises the first for a way of logging in that it lacks a package for.
            raise UnsuitableDatabase(self._sentence(error)) from None
        try:
            with connection:
                yield connection
        except DBAPIError as error:
            is_passing = error.connection_invalidated or self.server.is_passing(error.orig or error)
            raise self._error(error, passing=is_passing) from None

    def _create_engine(self) -> sa.Engine:
        options = self.server.connect_args()
        return sa.create_engine(self.url, poolclass=sa.NullPool, connect_args=options)

    def _prepare(self, driver_connection: Any) -> None:
        self.server.prepare(driver_connection)

    def _error(self, error: DBAPIError, *, passing: bool) -> DatabaseError:
        kind = DatabaseUnavailable if passing else DatabaseError
        return kind(self._sentence(error.orig or error))

    def _sentence(self, error: BaseException) -> str:
        return f"Database {self}: {self.scrub(self.server.explain(error))}"
