"""The revisions that this program ships: running them, and what each one makes."""

import re
from functools import cache
from importlib.resources import files
from typing import NamedTuple

import sqlalchemy as sa

from . import names, views
from .errors import SchemaError

NO_REVISION = "0000"


# Cached, so that a running daemon does not take a newly installed release for itself.
@cache
def program_revision() -> str:
    """The newest revision shipped. Read from the file names, as Alembic is slow to import."""
    scripts = (files("berthplan.migrations") / "versions").iterdir()
    return max(
        script.name[1:5] for script in scripts if re.fullmatch(r"r\d{4}_.+\.py", script.name)
    )


def migrate(connection: sa.Connection, target: str, name: str) -> None:
    from alembic import command
    from alembic.config import Config
    from alembic.util import CommandError

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", "berthplan.migrations:")
    try:
        command.upgrade(config, target)
    except CommandError as error:
        raise SchemaError(f"Database {name} cannot be upgraded: {error}.") from None


class _Made(NamedTuple):
    layout: names.Layout
    views: dict[str, views.View]


@cache
def made_by(revision: str) -> _Made:
    """What a revision's schema holds, found by making one in memory."""
    if revision == NO_REVISION:
        return _Made({}, {})
    with sa.create_engine("sqlite://", poolclass=sa.NullPool).connect() as connection:
        migrate(connection, revision, f"of schema {revision}")
        return _Made(names.layout(connection), views.read_views(connection))
