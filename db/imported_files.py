"""Which files of the import folder have been tried, so that daemons share the work."""

import hashlib
from collections.abc import Sequence
from datetime import datetime

import sqlalchemy as sa

from .batches import batches
from .tables.imports import imported_files

_FILE = imported_files.c


def claim(
    connection: sa.Connection, name: str, digest: str, now: datetime, *, retry: bool = False
) -> bool:
    """Whether this content is ours to import. Others wait here until the transaction ends."""
    values = {"content_digest": digest, "tried_at": now, "is_stored": False, "outcome": ""}
    is_named = _FILE.name_digest == _key(name)
    if connection.execute(sa.select(_FILE.name_digest).where(is_named)).first():
        is_due = _FILE.content_digest != digest
        is_due = sa.or_(is_due, sa.not_(_FILE.is_stored)) if retry else is_due
        return (
            connection.execute(
                imported_files.update().where(is_named, is_due).values(values)
            ).rowcount
            == 1
        )
    try:
        with connection.begin_nested():
            connection.execute(
                imported_files.insert().values(name_digest=_key(name), file_name=name, **values)
            )
    except sa.exc.IntegrityError:
        return False
    return True


def record(connection: sa.Connection, name: str, outcome: str, *, is_stored: bool) -> None:
    update = imported_files.update().where(_FILE.name_digest == _key(name))
    connection.execute(update.values(outcome=outcome, is_stored=is_stored))


def refusals(connection: sa.Connection, names: Sequence[str]) -> list[tuple[str, str, str]]:
    """The name, content digest and cause of each of these files that was refused."""
    query = sa.select(_FILE.file_name, _FILE.content_digest, _FILE.outcome)
    query = query.where(sa.not_(_FILE.is_stored))
    return [
        (name, digest, cause)
        for batch in batches([_key(name) for name in names])
        for name, digest, cause in connection.execute(query.where(_FILE.name_digest.in_(batch)))
    ]


def last_tried_at(connection: sa.Connection) -> datetime | None:
    query = sa.select(_FILE.tried_at).order_by(_FILE.tried_at.desc()).limit(1)
    return connection.scalar(query)


def _key(name: str) -> str:
    return hashlib.sha256(name.encode()).hexdigest()
