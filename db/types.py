"""Column types that mean the same on SQLite, PostgreSQL and MariaDB."""

from contextlib import suppress
from datetime import UTC, datetime
from typing import Any

import sqlalchemy as sa
from sqlalchemy.dialects import mysql
from sqlalchemy.types import TypeEngine

from .records.columns import NAME_LENGTH as NAME_LENGTH

LongText = sa.Text().with_variant(mysql.LONGTEXT(), "mysql", "mariadb")

# MariaDB's defaults are latin1 and a collation that makes "b1" and "B1" one key.
TABLE_OPTIONS: dict[str, Any] = {
    f"{dialect}_{option}": value
    for dialect in ("mysql", "mariadb")
    for option, value in (
        ("engine", "InnoDB"),
        ("charset", "utf8mb4"),
        ("collate", "utf8mb4_nopad_bin"),
    )
}


class Instant(sa.TypeDecorator[datetime]):
    """A moment, to the second: `timestamptz` on PostgreSQL, UTC elsewhere.

    A value that is no time is handed back as it is stored, since raising would fail the whole
    fetch. Readers of the tables that others write must check for `datetime`.
    """

    impl = sa.DateTime
    cache_ok = True

    def load_dialect_impl(self, dialect: sa.Dialect) -> TypeEngine[Any]:
        if dialect.name == "sqlite":
            return sa.Text()
        return sa.DateTime(timezone=dialect.name == "postgresql")

    def process_bind_param(self, value: datetime | None, dialect: sa.Dialect) -> Any:
        if value is None:
            return None
        if value.tzinfo is None:
            raise ValueError(f"{value} has no time zone")
        value = value.astimezone(UTC).replace(microsecond=0)
        if dialect.name == "postgresql":
            return value
        naive = value.replace(tzinfo=None)
        return naive.isoformat(" ") if dialect.name == "sqlite" else naive

    def process_result_value(self, value: Any, dialect: sa.Dialect) -> Any:
        if value is None:
            return None
        with suppress(ValueError, OverflowError):
            # The way in which we write it on SQLite is by far the commonest.
            if isinstance(value, str) and len(value) == 19 and value[16] == value[13] == ":":
                return datetime.fromisoformat(f"{value}+00:00")
            moment = datetime.fromisoformat(value.strip()) if isinstance(value, str) else value
            if isinstance(moment, datetime):
                moment = moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)
                return moment.replace(microsecond=0)
        return value


class WallTime(sa.TypeDecorator[datetime]):
    """What the terminal's clock shows, with no zone. For people to read, not to compute with."""

    impl = sa.DateTime
    cache_ok = True

    def load_dialect_impl(self, dialect: sa.Dialect) -> TypeEngine[Any]:
        return sa.Text() if dialect.name == "sqlite" else sa.DateTime()

    def process_bind_param(self, value: datetime | None, dialect: sa.Dialect) -> Any:
        if value is None:
            return None
        naive = value.replace(tzinfo=None, microsecond=0)
        return naive.isoformat(" ") if dialect.name == "sqlite" else naive

    def process_result_value(self, value: Any, dialect: sa.Dialect) -> Any:
        return datetime.fromisoformat(value) if isinstance(value, str) else value
