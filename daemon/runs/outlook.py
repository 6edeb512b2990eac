"""The outlook against a database: making it, storing it, and lending it to a run."""

from collections.abc import Callable, Sequence
from datetime import datetime
from functools import partial

import structlog

from ...db.engine import Database
from ...db.outlook import read_told_etas, store_outlook
from ...db.records import EtaRecord, Outlook, Snapshot, Stay, Unplanned
from ...db.snapshot import read_snapshot
from ...solver.api import prepare_futures
from ..errors import InputError
from ..outlook.chance import RECORD_SPAN, eta_record
from ..outlook.making import later_stays, make_outlook
from ..planning.facts.review import Review
from ..settings import Settings
from .background import ends_within, in_background

# How long a run waits for the stays past its horizon, which usually take a tenth of a second.
LOOK_AHEAD_LIMIT_S = 20

log = structlog.get_logger()


def load_facts(
    database: Database, settings: Settings, now: datetime
) -> tuple[Snapshot, EtaRecord, datetime]:
    """Also gives the time as of which to look, which is never before the latest run's."""
    with database.read() as connection:
        snapshot = read_snapshot(connection, now, settings.horizon, settings.outlook)
        record = eta_record(read_told_etas(connection, now - RECORD_SPAN, now))
    return (
        snapshot,
        record,
        max(now, snapshot.latest_run.planned_at if snapshot.latest_run else now),
    )


def require_outlook(settings: Settings) -> None:
    if not settings.outlook_days:
        raise InputError("The outlook is turned off; set outlook_days above 0.")


def refresh_outlook(database: Database, settings: Settings, now: datetime) -> Outlook | None:
    """Make it and store it. If it is turned off, remove the stored one, which would only age."""
    outlook = None
    if settings.outlook_days:
        snapshot, record, now = load_facts(database, settings, now)
        prepare_futures()
        outlook = make_outlook(snapshot, settings, now, record)
    with database.write(idle_limit_s=3) as connection:
        store_outlook(connection, outlook)
    return outlook


def look_ahead(
    review: Review,
    planned: Sequence[Stay],
    left_out: Sequence[Unplanned],
    until: datetime,
    stop: Callable[[], bool] = lambda: False,
) -> tuple[list[Stay], list[Unplanned]]:
    """`later_stays`, or no stays if that fails or hangs: the day's plan must not depend on it."""
    looking = in_background("look ahead", partial(later_stays, review, planned, left_out, until))
    if ends_within(looking, LOOK_AHEAD_LIMIT_S, stop) and not looking.exception():
        return looking.result()
    if not stop():
        cause = repr(looking.exception()) if looking.done() else "It took too long."
        log.warning("outlook_failed", cause=cause)
    return [], list(left_out)
