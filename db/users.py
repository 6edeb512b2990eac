"""The page's users and their sessions."""

from datetime import datetime
from enum import StrEnum, auto
from typing import NamedTuple

import sqlalchemy as sa

from .tables.people import page_key, page_sessions, page_users


class Role(StrEnum):
    VIEWER = auto()
    PLANNER = auto()


class StoredUser(NamedTuple):
    name: str
    role: str
    password_hash: str


def has_users(connection: sa.Connection) -> bool:
    return connection.execute(sa.select(page_users.c.name).limit(1)).first() is not None


def all_users(connection: sa.Connection) -> list[StoredUser]:
    return [StoredUser(*row) for row in connection.execute(sa.select(page_users).order_by("name"))]


def find_user(connection: sa.Connection, name: str) -> StoredUser | None:
    row = connection.execute(sa.select(page_users).where(page_users.c.name == name)).first()
    return StoredUser(*row) if row else None


def add_user(connection: sa.Connection, user: StoredUser) -> None:
    # A namesake deleted through SQLite with foreign keys off has left their sessions behind.
    _end_sessions(connection, user.name)
    connection.execute(page_users.insert().values(user._asdict()))


def remove_user(connection: sa.Connection, name: str) -> None:
    _end_sessions(connection, name)
    connection.execute(page_users.delete().where(page_users.c.name == name))


def set_password(connection: sa.Connection, name: str, password_hash: str, kept_token: str) -> None:
    """Ends all the user's sessions but the one whose token has this hash."""
    session = page_sessions.c
    others = session.user_name == name, session.token_hash != kept_token
    connection.execute(page_sessions.delete().where(*others))
    update = page_users.update().where(page_users.c.name == name)
    connection.execute(update.values(password_hash=password_hash))


def start_session(
    connection: sa.Connection, token_hash: str, name: str, now: datetime, expires_at: datetime
) -> None:
    connection.execute(page_sessions.delete().where(page_sessions.c.expires_at <= now))
    values = {"token_hash": token_hash, "user_name": name, "expires_at": expires_at}
    connection.execute(page_sessions.insert().values(values))


def user_of_session(connection: sa.Connection, token_hash: str, now: datetime) -> StoredUser | None:
    session = page_sessions.c
    query = sa.select(page_users).join(page_sessions)
    query = query.where(session.token_hash == token_hash, session.expires_at > now)
    row = connection.execute(query).first()
    return StoredUser(*row) if row else None


def end_session(connection: sa.Connection, token_hash: str) -> None:
    connection.execute(page_sessions.delete().where(page_sessions.c.token_hash == token_hash))


def signing_key(connection: sa.Connection) -> str | None:
    return connection.scalar(sa.select(page_key.c.secret))


def _end_sessions(connection: sa.Connection, name: str) -> None:
    connection.execute(page_sessions.delete().where(page_sessions.c.user_name == name))
