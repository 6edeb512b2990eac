"""The page's users: their passwords, roles and sessions."""

import hashlib
import hmac
import json
import secrets
import threading
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cache

from werkzeug.security import check_password_hash, generate_password_hash

from ...db import users
from ...db.engine import Database
from ...db.language import tr
from ...db.users import Role, StoredUser
from ..errors import InputError

LONGEST_NAME = 60
SHORTEST_PASSWORD, LONGEST_PASSWORD = 8, 1000

_PROCESS_KEY, _hashing = secrets.token_bytes(), threading.Lock()
# One for each stored password that was given rightly. A new password has another hash.
_proven: set[bytes] = set()


@dataclass(frozen=True)
class User:
    name: str
    role: Role


def add_user(database: Database, name: str, role: Role, password: str) -> None:
    if not _is_name(name):
        raise InputError(
            tr(
                "A user's name needs 1 to {longest_name} printable characters, with no colon and "
                "no space at either end.",
                longest_name=LONGEST_NAME,
            )
        )
    user = StoredUser(name, role.value, _hashed(password))
    with database.write() as connection:
        if users.find_user(connection, name):
            raise InputError(
                tr(
                    "There is already a user '{name}'. To reset a password or change a role, an "
                    "administrator must remove the user and add them again.",
                    name=name,
                )
            )
        users.add_user(connection, user)


def change_password(database: Database, name: str, password: str, session_token: str) -> None:
    """Ends the user's other sessions, since the old password may be why it is being changed."""
    password_hash = _hashed(password)
    with database.write() as connection:
        users.set_password(connection, name, password_hash, _digest(session_token))


def remove_user(database: Database, name: str) -> None:
    """Ends their sessions too."""
    with database.write() as connection:
        if not (_is_name(name) and users.find_user(connection, name)):
            raise InputError(tr("There is no user '{name}'.", name=name))
        users.remove_user(connection, name)


def list_users(database: Database) -> list[User]:
    with database.read() as connection:
        return [_user(stored) for stored in users.all_users(connection)]


def check_password(database: Database, name: str, password: str) -> User | None:
    with database.read() as connection:
        stored = users.find_user(connection, name) if _is_name(name) else None
    # An unknown name takes as long as a known one, so that the time does not tell them apart.
    is_right = _matches(stored.password_hash if stored else _decoy_hash(), password)
    return _user(stored) if stored and is_right else None


def start_session(database: Database, user: User, now: datetime, length: timedelta) -> str:
    """Gives the session's token."""
    token = secrets.token_urlsafe(32)
    with database.write() as connection:
        users.start_session(connection, _digest(token), user.name, now, now + length)
    return token


def user_of_session(database: Database, token: str, now: datetime) -> User | None:
    with database.read() as connection:
        stored = users.user_of_session(connection, _digest(token), now)
    return _user(stored) if stored else None


def end_session(database: Database, token: str) -> None:
    with database.write() as connection:
        users.end_session(connection, _digest(token))


def fingerprint(*texts: str) -> bytes:
    """Tells whether a password was seen before. It is of no use outside this process."""
    return hmac.digest(_PROCESS_KEY, json.dumps(texts).encode(), "sha256")


def _matches(password_hash: str, password: str) -> bool:
    """A scraper sends its password with each request, and scrypt takes 100 ms and 32 MB."""
    known = fingerprint(password_hash, password)
    if known not in _proven:
        with _hashing:
            if known not in _proven and check_password_hash(password_hash, password):
                _proven.add(known)
    return known in _proven


def _hashed(password: str) -> str:
    if not (SHORTEST_PASSWORD <= len(password) <= LONGEST_PASSWORD and password.isprintable()):
        raise InputError(
            tr(
                "A password needs {shortest_password} to {longest_password} printable characters.",
                shortest_password=SHORTEST_PASSWORD,
                longest_password=LONGEST_PASSWORD,
            )
        )
    with _hashing:
        return generate_password_hash(password)


def _is_name(name: str) -> bool:
    # Basic authentication ends the name at the first colon.
    is_plain = name.isprintable() and ":" not in name and name == name.strip()
    return is_plain and 0 < len(name) <= LONGEST_NAME


def _user(stored: StoredUser) -> User:
    return User(stored.name, Role(stored.role))


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()


@cache
def _decoy_hash() -> str:
    return _hashed(secrets.token_hex())
