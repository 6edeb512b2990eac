"""Merging the source's rows into the calls, with an alert for whatever stands in the way."""

from collections import defaultdict
from datetime import datetime

import structlog

from ...db.alerts import Scope, set_alerts
from ...db.engine import Database, DatabaseError
from ...db.language import clauses, tr
from ...db.records import Alert, AlertKind
from ..errors import InputError
from ..files.findings import Refusal
from ..files.importing import store_changes
from ..files.interpreting.steps import read_table
from ..files.merging.changes import find_changes
from ..files.phrases import bare, headed, message_of
from ..files.report import warnings_of
from ..files.rows import Reading
from ..runs.alerts import log_raised
from ..settings import Settings
from ..settings.imports import ReadOptions
from .fetching import SourceError, fetch

SCOPE = Scope.SOURCE
MAX_ROW_ALERTS = 50
# An alert's subject, so the same in every language.
NAMELESS = "with no id or name"

log = structlog.get_logger()


def merge_source(database: Database, settings: Settings, now: datetime) -> None:
    """Raises only if our own database fails."""
    if not settings.source_url or not settings.source_query:
        return
    try:
        try:
            raised = _merge(database, read_source(settings, now))
        except DatabaseError:
            # Another planner may have added the same call a moment ago.
            raised = _merge(database, read_source(settings, now))
    except (SourceError, InputError) as error:
        # The source has its options in the settings alone.
        is_about_map = isinstance(error, Refusal) and any(
            cure.startswith("--map ") for cure in error.cures
        )
        cause = bare(message_of(error)) if is_about_map else str(error)
        cause = cause.replace("--max-withdrawn ", "import_options.source.max_withdrawn = ")
        message = tr(
            "The source cannot be read, so the last known calls are planned: {cause}", cause=cause
        )
        with database.write() as connection:
            alert = Alert(AlertKind.SOURCE_DOWN, SCOPE.value, message)
            raised = set_alerts(connection, SCOPE, [alert], now, keep_others=True)
    log_raised(raised)


def read_source(settings: Settings, now: datetime) -> Reading:
    """Raises `SourceError` or `InputError` if it gives no calls."""
    kept = settings.import_options.get("source", ReadOptions())
    options = ReadOptions(timezone=settings.source_timezone).over(kept)
    zone = settings.source_timezone or settings.timezone
    table = fetch(settings.source_url or "", settings.source_query or "", zone)
    return read_table(Reading("calls", table, settings, options, options, now))


def _merge(database: Database, reading: Reading) -> list[Alert]:
    with database.write() as connection:
        changes = find_changes(reading, connection)
        raised = store_changes(connection, reading, changes)
        raised += set_alerts(connection, SCOPE, _row_alerts(reading), reading.now)
    if changes.added or changes.updated:
        log.info("source_merged", added=len(changes.added), updated=len(changes.updated))
        for warning in warnings_of(reading):
            log.warning("source_warning", warning=warning)
    return raised


def _row_alerts(reading: Reading) -> list[Alert]:
    rows = {row.number: row.values for row in reading.rows}
    # By call, not by row number, so that an alert stays the same one as other rows come and go.
    faults: dict[tuple[str, str | None], list[str]] = defaultdict(list)
    for error in reading.errors:
        values = rows[error.row]
        subject = values.get("call_id") or values.get("vessel_name") or NAMELESS
        faults[subject, values.get("call_id")].append(headed(error.column, error.what))
    alerts = [
        Alert(AlertKind.SOURCE_BAD_ROW, subject, _ignored(subject, causes), call_id)
        for (subject, call_id), causes in sorted(faults.items(), key=lambda item: item[0][0])
    ]
    if rest := len(alerts[MAX_ROW_ALERTS:]):
        message = tr(
            "{count:,} more calls of the source are ignored until they are corrected.", count=rest
        )
        alerts[MAX_ROW_ALERTS:] = [Alert(AlertKind.SOURCE_BAD_ROWS, SCOPE.value, message)]
    return alerts


def _ignored(subject: str, causes: list[str]) -> str:
    faults = clauses(list(dict.fromkeys(causes))[:10])
    if subject == NAMELESS:
        return tr(
            "The source's call with no id or name is ignored until it is corrected: {faults}.",
            faults=faults,
        )
    return tr(
        "The source's call {call} is ignored until it is corrected: {faults}.",
        call=subject,
        faults=faults,
    )
