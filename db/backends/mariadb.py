"""MariaDB. Each connection sets what it depends on, whatever the server's defaults are."""

import re
from collections.abc import Iterator
from typing import Any

import sqlalchemy as sa
from sqlalchemy.exc import DBAPIError

from ..errors import UnsuitableDatabase
from .base import CONNECT_TIMEOUT_S, GRANT_IT, LOCK_TIMEOUT_S, QUERY_TIMEOUT_S, RESTORE_IT, Backend

# A server's defaults may cut a result short, refuse it, or hang up after each transaction.
PLAIN_RESULTS = "sql_select_limit = 18446744073709551615, sql_big_selects = 1, completion_type = 0"

_SESSION = f"""SET SESSION
    sql_mode = 'STRICT_ALL_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_ENGINE_SUBSTITUTION',
    sql_safe_updates = 0, {PLAIN_RESULTS},
    foreign_key_checks = 1, check_constraint_checks = 1,
    innodb_lock_wait_timeout = {LOCK_TIMEOUT_S}, lock_wait_timeout = {LOCK_TIMEOUT_S}"""
_PASSING_NUMBERS = (1053, 1205, 1213, 1317, 1927)
_LOG_ROWS = "set binlog_format to MIXED or ROW"
NO_SUCH_TABLE = 1146
RESTORE_MAKER = "have an administrator restore the account that ran `init`, with its rights"
_CURES = {
    1142: GRANT_IT,
    1143: GRANT_IT,
    NO_SUCH_TABLE: RESTORE_IT,
    1449: RESTORE_MAKER,
    1419: "set log_bin_trust_function_creators = 1, and run `berthplan init` again",
    1665: _LOG_ROWS,
}


class MariaDB(Backend):
    title = "MariaDB"
    oldest_version = (10, 5)

    def connect_args(self) -> dict[str, Any]:
        options = self._unless_in_url(
            connect_timeout=CONNECT_TIMEOUT_S,
            charset="utf8mb4",
            read_timeout=QUERY_TIMEOUT_S,
            write_timeout=QUERY_TIMEOUT_S,
        )
        password = self.url.query.get("password") or self.url.password
        if isinstance(password, str) and not password.isascii():
            # The driver would send it as Latin-1.
            options["password"] = password.encode()
        return options

    def prepare(self, driver_connection: Any) -> None:
        with driver_connection.cursor() as cursor:
            cursor.execute("SELECT version()")
            (version,) = cursor.fetchone()
            if "mariadb" not in version.lower():
                raise UnsuitableDatabase(
                    f"The server is MySQL {version}, which can only be a source; "
                    "keep berthplan's own data in MariaDB, PostgreSQL or SQLite."
                )
            self.require_version(tuple(map(int, re.findall(r"\d+", version)[:3])))
            cursor.execute(_SESSION)

    def begin(self, connection: sa.Connection, idle_limit_s: int | None) -> None:
        isolation = "READ COMMITTED" if idle_limit_s else "REPEATABLE READ"
        connection.execution_options(isolation_level=isolation)
        if idle_limit_s:
            connection.exec_driver_sql(f"SET SESSION idle_transaction_timeout = {idle_limit_s}")

    def is_passing(self, error: BaseException) -> bool:
        return error_number(error) in _PASSING_NUMBERS

    def size(self, connection: sa.Connection) -> int:
        query = """SELECT sum(data_length + index_length) FROM information_schema.tables
            WHERE table_schema = database()"""
        return int(connection.exec_driver_sql(query).scalar() or 0)

    def explain(self, error: BaseException) -> str:
        if "pynacl" in str(error):
            return "The account uses ed25519, which needs one more package: pip install pynacl."
        cure = _CURES.get(error_number(error))
        return f"{error}; {cure}." if cure else str(error)

    def refusals(self, connection: sa.Connection) -> Iterator[str]:
        query = "SELECT @@log_bin AND @@sql_log_bin AND @@binlog_format = 'STATEMENT'"
        if connection.exec_driver_sql(query).scalar():
            yield f"The server logs statements, which cannot record a run; {_LOG_ROWS}."

    def risks(self, connection: sa.Connection) -> Iterator[str]:
        query = """SELECT table_name FROM information_schema.tables WHERE table_schema = database()
            AND table_name IN ('runs', 'commitments', 'vessel_calls') AND engine <> 'InnoDB'"""
        for table in connection.exec_driver_sql(query).scalars():
            yield f"The table {table} has no transactions; run ALTER TABLE {table} ENGINE = InnoDB."


def error_of(connection: sa.Connection, statement: str) -> BaseException | None:
    """Try a statement. Unless its error is a passing one, the transaction goes on."""
    try:
        connection.exec_driver_sql(statement).close()
    except DBAPIError as error:
        if error.connection_invalidated or error_number(error.orig) in _PASSING_NUMBERS:
            raise
        return error.orig
    return None


def error_number(error: BaseException | None) -> int:
    number = error.args[0] if error and error.args else 0
    return number if isinstance(number, int) else 0
