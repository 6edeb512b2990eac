"""Withdrawing the plans that a wrong clock, or a wrong `--at`, made too early."""

from datetime import datetime

from ...db import claims, rewind
from ...db.engine import Database
from ...db.records import Run
from ...db.runs import latest_run
from ..errors import RunError
from ..settings import Settings
from .runner import leased_write
from .timing import is_early


def early_runs(
    database: Database, settings: Settings, now: datetime, *, withdraw: bool
) -> list[Run]:
    """The runs that were made before their time, oldest first. `withdraw` withdraws them."""
    with leased_write(database, settings) as connection:
        is_free = claims.is_free(connection)
        early: list[Run] = []
        run = latest_run(connection)
        while run and is_early(run, now, settings):
            early.insert(0, run)
            run = latest_run(connection, before=run.run_id)
        if early and withdraw:
            if not is_free:
                raise RunError("A run is under way; try again when it has ended.")
            claims.abandon_holder(connection)
            rewind.withdraw_runs_from(connection, early[0].run_id)
    return early
