"""Pruning, a few rows at a time, so that a run or an edit never waits for long."""

import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import date, datetime, timedelta
from pathlib import Path
from typing import Any, NamedTuple

import sqlalchemy as sa

from ...db import claims, pruning
from ...db.engine import Database
from ..errors import RunError
from ..files.folder import files_in
from ..files.text import tidy
from ..planning.days import day_holding, planning_day
from ..settings import Settings
from .edits.undoing import UNDO_WITHIN
from .runner import leased_write

BATCH = 25
# A writer that finds SQLite locked sleeps and tries again, so it needs a gap to get its turn.
PAUSE_S = 0.03


class Pruned(NamedTuple):
    """How many of each."""

    runs: int
    alerts: int
    uploads: int
    files: int


def prune(
    database: Database,
    settings: Settings,
    before: date,
    now: datetime,
    *,
    drop: bool,
    stop: Callable[[], bool] = lambda: False,
) -> Pruned:
    """What is older than the planning day `before`. Without `drop`, it only counts."""
    moment = planning_day(before, settings).starts_at
    keep_unsent, in_folder = bool(settings.webhook_url), _names_in_folder(settings)
    with database.read() as connection:
        runs = pruning.runs_to_prune(connection, before, now, keep_unsent=keep_unsent)
        alerts = pruning.alerts_to_prune(connection, moment, keep_unsent=keep_unsent)
        uploads = pruning.uploads_to_prune(connection, min(moment, now - UNDO_WITHIN))
        files = pruning.files_to_prune(connection, moment, in_folder) if in_folder else []

    def in_batches(keys: Sequence[Any], delete: Callable[[sa.Connection, Any], None]) -> int:
        if not drop:
            return len(keys)
        for first in range(0, len(keys), BATCH):
            if stop():
                return first
            with leased_write(database, settings) as connection:
                claims.lock(connection)
                try:
                    delete(connection, keys[first : first + BATCH])
                except sa.exc.IntegrityError as error:
                    step = str(error.statement).partition(" WHERE")[0]
                    raise RunError(
                        f"Pruning stopped at {step}, since a table of yours refers to those rows; "
                        "give its key ON DELETE CASCADE."
                    ) from None
            time.sleep(PAUSE_S if database.file else 0)
        return len(keys)

    return Pruned(
        in_batches(runs, pruning.drop_details),
        in_batches(alerts, pruning.drop_alerts),
        in_batches(uploads, pruning.drop_marks),
        in_batches(files, pruning.drop_files),
    )


def first_kept_day(settings: Settings, now: datetime) -> date | None:
    if settings.keep_days is None:
        return None
    return day_holding(now, settings).date - timedelta(days=settings.keep_days)


def _names_in_folder(settings: Settings) -> set[str]:
    """A file that is forgotten would be tried again. An empty folder may just not be mounted."""
    with suppress(OSError):
        if settings.import_folder:
            return {tidy(path.name) for path in files_in(Path(settings.import_folder))}
    return set()
