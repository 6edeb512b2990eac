"""Posting each alert and each committed run to `webhook_url`, at least once."""

import base64
import json
import time
import urllib.request
from collections.abc import Callable
from http.client import HTTPException
from urllib.error import HTTPError
from urllib.parse import quote, unquote_to_bytes, urlsplit

import structlog

from ...db import outbox, schema
from ...db.alerts import Scope, set_alerts
from ...db.engine import Database, DatabaseError
from ...db.language import tr
from ...db.records import Alert, AlertKind
from ..clock import Clock
from ..errors import InputError
from ..logs import redact
from ..runs.background import ends_within, in_background
from ..runs.backoff import Backoff, Stopwatch
from ..runs.health import outage_cause
from ..runs.runner import leased_write
from ..settings import Settings
from .events import Event, outage_event, read_event

TIMEOUT_S = 10
LONGEST_PAUSE_S = 60
# Some four minutes of failures.
FAILURES_BEFORE_ALERT = 10
# Events that the receiver refuses are stepped over, up to this many in a round.
REFUSALS = 20
OUTAGE_BEFORE_ALERT_S = 300

log = structlog.get_logger()


class NotDelivered(Exception):
    """The message holds no part of the URL, which is often the only secret."""


class Refused(NotDelivered):
    """The receiver is up, and objects to this event."""


class Receiver:
    def __init__(self, url: str) -> None:
        try:
            parts = urlsplit(url)
            if not parts.hostname or parts.port == 0:
                raise ValueError
        except ValueError:
            raise InputError("Bad setting webhook_url: it needs a valid host and port.") from None
        login, _, host = parts.netloc.rpartition("@")
        path, query = (quote(part, safe="%/:?@!$&'()*+,;=") for part in (parts.path, parts.query))
        self._url = parts._replace(netloc=host, path=path, query=query).geturl()
        self._headers = {"Content-Type": "application/json", "User-Agent": "berthplan"}
        if login:
            credentials = base64.b64encode(unquote_to_bytes(login if ":" in login else f"{login}:"))
            self._headers["Authorization"] = f"Basic {credentials.decode()}"
        self._opener = urllib.request.build_opener(_NoRedirects)

    def post(self, event: Event) -> None:
        # The socket's timeout alone does not end an answer that trickles in.
        sending = in_background("webhook-post", lambda: self._post(event))
        if not ends_within(sending, TIMEOUT_S):
            raise NotDelivered(f"no answer within {TIMEOUT_S:g} s")
        sending.result()

    def _post(self, event: Event) -> None:
        body = json.dumps(event, default=lambda moment: moment.isoformat()).encode()
        headers = self._headers | {"Idempotency-Key": event["id"]}
        try:
            self._opener.open(
                urllib.request.Request(self._url, body, headers), timeout=TIMEOUT_S
            ).close()
        except HTTPError as error:
            error.close()
            is_refusal = 400 <= error.code < 500 and error.code not in (408, 429)
            raise (Refused if is_refusal else NotDelivered)(f"HTTP {error.code}") from None
        except OSError as error:
            raise NotDelivered(redact(str(getattr(error, "reason", error)))) from None
        except (HTTPException, ValueError) as error:
            raise NotDelivered(type(error).__name__) from None


class _NoRedirects(urllib.request.HTTPRedirectHandler):
    """Following one would turn the POST into a GET, and count an event that never arrived."""

    def redirect_request(self, *_: object, **__: object) -> None:
        return None


class Webhook:
    def __init__(
        self,
        database: Database,
        settings: Settings,
        clock: Clock,
        *,
        stop: Callable[[], bool] = lambda: False,
        stopwatch: Stopwatch = time.monotonic,
    ) -> None:
        self._receiver = Receiver(settings.webhook_url or "")
        self._database, self._settings, self._clock = database, settings, clock
        self._stop, self._stopwatch = stop, stopwatch
        self._retry = Backoff(1, LONGEST_PAUSE_S, stopwatch)
        self._is_started = False
        # When the database went away, and what to tell; no event once it has been told.
        self._outage: tuple[float, Event | None] | None = None

    def deliver(self) -> None:
        """Send what is queued, unless it is too soon after a failure."""
        if self._retry.is_waiting:
            return
        try:
            self._deliver_queue()
            # With a full disk the queue can be read, but the tick can add nothing to it.
            fault = outage_cause(self._database)
        except DatabaseError as error:
            fault = str(error)
        if fault:
            self._report_outage(redact(fault))
        else:
            self._outage = None

    def _deliver_queue(self) -> None:
        if not self._is_started:
            schema.require_current(self._database)
            with leased_write(self._database, self._settings) as connection:
                outbox.start_queue(connection, self._clock())
            self._is_started = True
        with self._database.read() as connection:
            schema.require_unchanged(self._database, connection)
            entries = outbox.queued_entries(connection)
        failures: list[NotDelivered] = []
        for entry in entries:
            try:
                if self._stop() or not self._send(entry):
                    return
            except NotDelivered as error:
                failures.append(error)
                if not isinstance(error, Refused) or len(failures) == REFUSALS:
                    break
        if failures:
            self._failed(failures[0])
            if self._retry.failures >= FAILURES_BEFORE_ALERT:
                message = tr(
                    "The webhook fails ({cause}). Its events are kept and retried.",
                    cause=failures[0],
                )
                self._set_alerts([Alert(AlertKind.WEBHOOK_FAILING, "webhook", message)])
        else:
            self._retry.reset()
            if entries:
                self._set_alerts([])

    def _send(self, entry: outbox.Entry) -> bool:
        """False if another daemon is at work on the queue."""
        with leased_write(self._database, self._settings) as connection:
            if not outbox.reserve(connection, entry, TIMEOUT_S + 5):
                return False
            event = read_event(connection, entry)
        delivered = False
        try:
            if event:
                self._post(event)
            delivered = True
        finally:
            with leased_write(self._database, self._settings) as connection:
                outbox.settle(connection, entry, delivered=delivered)
        return True

    def _report_outage(self, cause: str) -> None:
        self._outage = self._outage or (self._stopwatch(), outage_event(self._clock(), cause))
        since, event = self._outage
        if event and self._stopwatch() - since > OUTAGE_BEFORE_ALERT_S:
            try:
                self._post(event)
                self._outage = since, None
            except NotDelivered as error:
                self._failed(error)

    def _post(self, event: Event) -> None:
        self._receiver.post(event)
        log.info("webhook_delivered", id=event["id"])

    def _failed(self, error: NotDelivered) -> None:
        log.warning("webhook_failed", cause=str(error), pause_s=self._retry.fail())

    def _set_alerts(self, alerts: list[Alert]) -> None:
        with leased_write(self._database, self._settings) as connection:
            set_alerts(connection, Scope.WEBHOOK, alerts, self._clock())
