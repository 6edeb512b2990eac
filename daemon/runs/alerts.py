"""Telling the log of alerts that have just been stored."""

from collections.abc import Iterable

import structlog

from ...db.records import Alert

log = structlog.get_logger()


def log_raised(alerts: Iterable[Alert]) -> None:
    for alert in alerts:
        log.warning("alert_raised", kind=alert.kind, call_id=alert.call_id, message=alert.message)
