"""What differs between SQLite, PostgreSQL and MariaDB, one file for each."""

from .base import Backend
from .mariadb import MariaDB
from .postgresql import PostgreSQL
from .sqlite import SQLite

BACKENDS: dict[str, type[Backend]] = {
    "sqlite": SQLite,
    "postgresql": PostgreSQL,
    "mariadb": MariaDB,
}

__all__ = ["BACKENDS", "Backend"]
