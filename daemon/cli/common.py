"""What commands share: the settings, the database and times given as options."""

from collections.abc import Sequence
from contextvars import ContextVar
from datetime import UTC, datetime
from pathlib import Path
from typing import Annotated

import typer

from ...db import schema
from ...db.engine import Database, parse_url, passwords_in
from ...db.language import use_language
from ...db.rows import EARLIEST, LATEST
from .. import logs
from ..errors import InputError
from ..settings import Settings, load_settings

At = Annotated[str | None, typer.Option(metavar="TIME", help="As if it were TIME. Default: now.")]

config_path: ContextVar[Path | None] = ContextVar("config_path", default=None)


def get_settings() -> Settings:
    settings = load_settings(config_path.get())
    use_language(settings.language)
    logs.hide([settings.webhook_url, settings.http_password])
    for name in ("database_url", "source_url"):
        if text := getattr(settings, name):
            logs.hide(passwords_in(parse_url(text, name)))
    return settings


def open_database(settings: Settings) -> Database:
    """The database, once it is known to have this program's schema."""
    database = Database(settings.database_url)
    schema.require_current(database)
    return database


def field_texts(pairs: Sequence[str]) -> dict[str, str]:
    texts = {}
    for pair in pairs:
        field, equals, text = pair.partition("=")
        if not equals:
            raise InputError(f"Write '{pair}' as FIELD=VALUE, in quotes if it holds a space.")
        if field in texts:
            raise InputError(f"{field} is given twice.")
        texts[field] = text
    return texts


def parse_time(
    text: str, settings: Settings, option: str, *, date_is_day: bool = False
) -> datetime:
    """An ISO 8601 time in UTC. With no offset it is terminal time.

    A bare date is its midnight or, with `date_is_day`, the start of that planning day.
    """
    text = text.strip()
    try:
        moment = datetime.fromisoformat(text)
        if date_is_day and len(text) <= len("2026-03-01"):
            moment = datetime.combine(moment, settings.day_start)
        moment = (moment if moment.tzinfo else moment.replace(tzinfo=settings.zone)).astimezone(UTC)
    except (ValueError, OverflowError):
        raise InputError(f"{option}: '{text}' is not a time such as 2026-03-01T06:00.") from None
    if not EARLIEST <= moment <= LATEST:
        raise InputError(f"{option}: '{text}' is not between {EARLIEST.year} and {LATEST.year}.")
    return moment.replace(microsecond=0)
