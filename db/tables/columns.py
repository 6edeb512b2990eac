"""The parts from which the tables are declared."""

from typing import Any

import sqlalchemy as sa

from ..types import NAME_LENGTH, TABLE_OPTIONS

metadata = sa.MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(column_0_name)s",
        "uq": "uq_%(table_name)s_%(column_0_name)s",
        "ix": "ix_%(table_name)s_%(column_0_name)s",
        "ck": "%(table_name)s_%(constraint_name)s",
    }
)
Name = sa.String(NAME_LENGTH)
Word = sa.String(20)


def table(name: str, *parts: Any) -> sa.Table:
    return sa.Table(name, metadata, *parts, **TABLE_OPTIONS)


def required(name: str, *details: Any, **options: Any) -> sa.Column[Any]:
    return sa.Column(name, *details, nullable=False, **options)


def numbers(test: str, meaning: str, *columns: str) -> list[sa.CheckConstraint]:
    # The upper limit also refuses NaN, infinity and, on SQLite, text and blobs.
    return [
        sa.CheckConstraint(f"{column} {test} AND {column} < 1e15", f"{column}_is_{meaning}")
        for column in columns
    ]


def positive(*columns: str) -> list[sa.CheckConstraint]:
    return numbers("> 0", "a_positive_number", *columns)


def not_negative(*columns: str) -> list[sa.CheckConstraint]:
    return numbers(">= 0", "a_number_from_0", *columns)


def finite_times(*columns: str) -> list[sa.CheckConstraint]:
    # One 'infinity' or BC date would make the driver fail every fetch of the table.
    return [
        sa.CheckConstraint(
            f"{column} BETWEEN '0001-01-02 00:00+00' AND '9999-12-31 23:59:59+00'",
            f"{column}_is_finite",
        ).ddl_if(dialect="postgresql")
        for column in columns
    ]


def in_order(first: str, last: str) -> list[sa.CheckConstraint]:
    name = f"{last}_is_after_{first}"
    on_sqlite = sa.CheckConstraint(f"julianday({last}) > julianday({first})", f"{name}_as_time")
    on_servers = sa.CheckConstraint(f"{last} > {first}", name)
    return [
        on_sqlite.ddl_if(dialect="sqlite"),
        on_servers.ddl_if(callable_=lambda *_, **kw: kw["dialect"].name != "sqlite"),
    ]
