"""PostgreSQL, reached directly or through a pooler.

PgBouncer refuses settings at the start of a connection, and may give each transaction another
session. So every setting is made for one transaction, and no statement is prepared.
"""

from collections.abc import Iterator
from typing import Any

import sqlalchemy as sa

from .base import CONNECT_TIMEOUT_S, GRANT_IT, LOCK_TIMEOUT_S, QUERY_TIMEOUT_S, RESTORE_IT, Backend

# The driver reads times only in the ISO style, and floats lose digits below 1.
FORMATS = {"datestyle": "ISO", "intervalstyle": "postgres", "extra_float_digits": "3"}
# The schema that holds berthplan's tables, or that will.
HOME_SCHEMA = """coalesce(
    (SELECT CAST(CAST(relnamespace AS regnamespace) AS text) FROM pg_catalog.pg_class
        WHERE oid = to_regclass('berthplan_version')),
    quote_ident(current_schema()))"""
USE_UTF8 = "make one with CREATE DATABASE ... ENCODING 'UTF8' TEMPLATE template0"

_PASSING_STATES = ("40001", "40P01", "55P03", "57014", "57P01", "25P03")
_CURES = {
    "22P05": f"the database's encoding cannot hold this text, so {USE_UTF8}",
    "42501": GRANT_IT,
    "42P01": RESTORE_IT,
}
# First on the path, so that no table of the same name in another schema is taken for one of them.
_HOME_FIRST = f"concat_ws(', ', {HOME_SCHEMA}, nullif(current_setting('search_path'), ''))"


class PostgreSQL(Backend):
    title = "PostgreSQL"
    oldest_version = (11,)

    def connect_args(self) -> dict[str, Any]:
        # Without keepalives, a server that vanishes mid-query is noticed after two hours.
        options = self._unless_in_url(
            connect_timeout=CONNECT_TIMEOUT_S,
            keepalives_idle=30,
            keepalives_interval=10,
            keepalives_count=3,
        )
        options["client_encoding"] = "UTF8"
        if self.url.get_driver_name() == "psycopg":
            options["prepare_threshold"] = None
        hosts = self.url.normalized_query.get("host") or (self.url.host or "",)
        if len(hosts) > 1 or "," in hosts[0]:
            options |= self._unless_in_url(target_session_attrs="read-write")
        return options

    def prepare(self, driver_connection: Any) -> None:
        self.require_version(divmod(driver_connection.info.server_version, 10_000))

    def begin(self, connection: sa.Connection, idle_limit_s: int | None) -> None:
        isolation = "READ COMMITTED" if idle_limit_s else "REPEATABLE READ"
        connection.execution_options(isolation_level=isolation)
        limits = {"statement_timeout": QUERY_TIMEOUT_S, "lock_timeout": LOCK_TIMEOUT_S}
        chosen = str(self.url.query.get("options"))
        values = {name: f"{seconds}s" for name, seconds in limits.items() if name not in chosen}
        if idle_limit_s:
            values["idle_in_transaction_session_timeout"] = f"{idle_limit_s}s"
        path = sa.literal_column(_HOME_FIRST, sa.Text)
        set_local(connection, **values, **FORMATS, timezone="UTC", search_path=path)

    def is_passing(self, error: BaseException) -> bool:
        return getattr(error, "sqlstate", None) in _PASSING_STATES

    def size(self, connection: sa.Connection) -> int:
        return int(connection.scalar(sa.text("SELECT pg_database_size(current_database())")))

    def explain(self, error: BaseException) -> str:
        if cure := _CURES.get(getattr(error, "sqlstate", "")):
            return f"{error}; {cure}."
        if "unsupported startup parameter" in str(error):
            return f"{error}; take `options` out of the URL, and unset PGOPTIONS."
        return str(error)

    def refusals(self, connection: sa.Connection) -> Iterator[str]:
        if _setting(connection, "transaction_read_only") == "on":
            yield (
                "The server is a standby, or has default_transaction_read_only on; "
                "connect to one that can be written."
            )

    def risks(self, connection: sa.Connection) -> Iterator[str]:
        if (encoding := _setting(connection, "server_encoding")) != "UTF8":
            yield f"The encoding is {encoding}, which cannot hold every name; {USE_UTF8}."


def set_local(connection: sa.Connection, **values: object) -> None:
    """Until the transaction ends."""
    connection.execute(sa.select(*(sa.func.set_config(*item, True) for item in values.items())))


def _setting(connection: sa.Connection, name: str) -> str:
    return str(connection.scalar(sa.select(sa.func.current_setting(name))))
