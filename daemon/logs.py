"""Logs on standard error: readable on a terminal, JSON lines anywhere else."""

import logging
import re
import sys
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

import structlog
from structlog.typing import EventDict

_URL_PASSWORD = re.compile(r"(://[^:/\s]*:)\S*@")
_secrets: set[str] = set()


def hide(secrets: Iterable[str | None]) -> None:
    """Keep these out of every log line and error from now on."""
    _secrets.update(secret for secret in secrets if secret)


def redact(text: str) -> str:
    text = _URL_PASSWORD.sub(r"\1***@", text)
    for secret in sorted(_secrets, key=len, reverse=True):
        text = text.replace(secret, "***")
    return text


def configure(level: int = logging.INFO, *, for_people: bool = False) -> None:
    """`for_people` gives a bare sentence for each event, wherever it is written to."""
    shared: list[Any] = [
        structlog.contextvars.merge_contextvars,
        structlog.processors.add_log_level,
        structlog.processors.TimeStamper(fmt="iso", utc=True),
        structlog.processors.format_exc_info,
        _redact_values,
        _as_sentence if for_people else _renderer(),
    ]
    structlog.configure(
        processors=shared,
        wrapper_class=structlog.make_filtering_bound_logger(level),
        logger_factory=lambda *_: _StderrLogger(),
    )
    # Libraries' warnings take the same form, so that every line of the log parses.
    handler = _StderrHandler()
    handler.setFormatter(
        structlog.stdlib.ProcessorFormatter(
            processors=[structlog.stdlib.ProcessorFormatter.remove_processors_meta, *shared]
        )
    )
    root = logging.getLogger()
    root.handlers = [old for old in root.handlers if not isinstance(old, _StderrHandler)]
    root.addHandler(handler)


def _renderer() -> Any:
    if not sys.stderr.isatty():
        return structlog.processors.JSONRenderer()
    # repr keeps control characters in a vessel's name from reaching the terminal.
    return structlog.dev.ConsoleRenderer(
        repr_native_str=True, exception_formatter=structlog.dev.plain_traceback
    )


def _as_sentence(_logger: object, _method: str, event: EventDict) -> str:
    texts = (event[key] for key in ("warning", "message", "cause", "note", "event") if key in event)
    text = ": ".join(map(str, filter(None, (event.get("file"), next(texts)))))
    text = "".join(letter if letter.isprintable() else " " for letter in text)
    return text if "note" in event else f"{event['level'].capitalize()}: {text}"


def _write_line(line: str) -> None:
    # A full disk or a closed pipe must not fail a run. One write keeps threads' lines apart.
    with suppress(OSError, ValueError):
        sys.stderr.write(f"{line}\n")
        sys.stderr.flush()


class _StderrLogger:
    debug = info = warning = error = exception = critical = staticmethod(_write_line)


class _StderrHandler(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        _write_line(self.format(record))


def _redact_values(_logger: object, _method: str, event: EventDict) -> EventDict:
    # A password that happens to be a common word must not change the stable names.
    fixed = ("level", "timestamp", *(() if " " in str(event.get("event")) else ("event",)))
    return {key: value if key in fixed else _redacted(value) for key, value in event.items()}


def _redacted(value: object) -> object:
    if value is None or isinstance(value, int | float):
        return value
    if isinstance(value, dict):
        return {key: _redacted(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_redacted(item) for item in value]
    return redact(str(value))
