"""Keeping the stored outlook fresh, in a thread for which no tick and no run waits."""

from collections.abc import Callable
from concurrent.futures import Future
from datetime import datetime

import structlog

from ...db import claims
from ...db.engine import Database, DatabaseError, DatabaseUnavailable
from ...db.outlook import outlook_made_at
from ...db.watching import change_mark
from ..clock import Clock
from ..runs.background import in_background
from ..runs.outlook import refresh_outlook
from ..runs.runner import cause_of
from ..runs.timing import CLOCK_SLACK
from ..settings import Settings

log = structlog.get_logger()


class OutlookKeeper:
    def __init__(
        self,
        database: Database,
        settings: Settings,
        clock: Clock,
        drafted_at: Callable[[], datetime | None],
    ) -> None:
        self._database, self._settings, self._clock = database, settings, clock
        self._drafted_at = drafted_at
        self._making: Future[None] | None = None
        self._made_from: object = None

    def after_tick(self) -> Future[None]:
        """Look whether a new one is due, and make it. If the last look is not over, do nothing."""
        if self._making is None or self._making.done():
            self._making = in_background("outlook", self._refresh)
        return self._making

    def _refresh(self) -> None:
        """It is due after each draft, after each write or run, and every hour."""
        now, state = self._clock(), self._made_from
        try:
            with self._database.read() as connection:
                mark = change_mark(connection)
                # Somebody may have stored one as of a later time, with `outlook --at`.
                is_ahead = (outlook_made_at(connection) or now) > now + CLOCK_SLACK
                state = self._drafted_at(), mark, is_ahead, (now.date(), now.hour)
                state = state if self._settings.outlook_days else "turned off"
                if state == self._made_from or not mark.last_run_id or claims.is_held(connection):
                    return
            refresh_outlook(self._database, self._settings, now)
        except DatabaseUnavailable:
            # The tick tells of that, and the next one tries this again.
            return
        except Exception as error:
            cause = cause_of(error, self._database)
            log.error("outlook_failed", cause=cause, exc_info=not isinstance(error, DatabaseError))
        self._made_from = state
