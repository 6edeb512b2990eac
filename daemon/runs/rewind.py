"""Withdrawing the plans that a wrong clock made too early."""

from datetime import date, datetime

from ...db import claims, rewind
from ...db.engine import Database
from ..errors import RunError
from ..planning.days import day_due
from ..settings import Settings
from .runner import leased_write


def early_days(
    database: Database, settings: Settings, now: datetime, *, withdraw: bool
) -> list[date]:
    """The planned days that are not due yet. With `withdraw`, their plans are withdrawn."""
    due = day_due(now, settings).date
    with leased_write(database, settings) as connection:
        is_free = claims.is_free(connection)
        days = rewind.planned_days_after(connection, due)
        if days and withdraw:
            if not is_free:
                raise RunError("A run is under way; try again when it has ended.")
            claims.abandon_holder(connection)
            rewind.withdraw_days_after(connection, due)
    return days
