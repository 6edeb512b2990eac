"""Files as records, with no database. Given `quays`, a file may name no others."""

from collections.abc import Sequence
from datetime import datetime, time
from pathlib import Path
from typing import Any, NamedTuple

import structlog

from ...db.merge import Values
from ...db.records import Call, Closure, MovementRule, Quay, Stock, Tide
from ..clock import system_clock
from ..settings import Settings
from ..settings.imports import ReadOptions
from .fields import Kind
from .importing import Import
from .merging.changes import new_rows
from .reading.sheets import read_bytes
from .refusals import naming, refuse_errors
from .report import warnings_of

Quays = Sequence[Quay] | None

log = structlog.get_logger()


class Forecast(NamedTuple):
    seen_at: datetime
    call_id: str
    # The fields of `Call` that are known from then on.
    values: dict[str, Any]


def calls_from_file(
    path: Path, settings: Settings, options: ReadOptions | None = None, quays: Quays = None
) -> list[Call]:
    """In the file's order. Of a status, only "cancelled" counts: the file is not about now."""
    return [Call(**values) for values in _rows(path, "calls", settings, options, quays)]


def forecasts_from_file(
    path: Path, settings: Settings, options: ReadOptions | None = None, quays: Quays = None
) -> list[Forecast]:
    """In the order in which they were seen."""
    rows = _rows(path, "forecasts", settings, options, quays)
    rows.sort(key=lambda values: values["seen_at"])
    return [Forecast(values.pop("seen_at"), values.pop("call_id"), values) for values in rows]


def quays_from_file(
    path: Path, settings: Settings, options: ReadOptions | None = None
) -> list[Quay]:
    return [Quay(**values) for values in _rows(path, "quays", settings, options)]


def closures_from_file(
    path: Path, settings: Settings, options: ReadOptions | None = None, quays: Quays = None
) -> list[Closure]:
    return [closure for closure, _ in seen_closures_from_file(path, settings, options, quays)]


def seen_closures_from_file(
    path: Path, settings: Settings, options: ReadOptions | None = None, quays: Quays = None
) -> list[tuple[Closure, datetime | None]]:
    """Each with the time from which it was known, if the file has a `seen_at`."""
    rows = _rows(path, "closures", settings, options, quays)
    seen = [values.pop("seen_at", None) for values in rows]
    return list(zip((Closure(row.pop("quay", None), **row) for row in rows), seen, strict=True))


def tides_from_file(
    path: Path, settings: Settings, options: ReadOptions | None = None
) -> list[Tide]:
    """In time order."""
    return sorted(Tide(**values) for values in _rows(path, "tides", settings, options))


def movement_rules_from_file(
    path: Path, settings: Settings, options: ReadOptions | None = None, quays: Quays = None
) -> list[MovementRule]:
    rows = _rows(path, "movement_rules", settings, options, quays)
    for values in rows:
        for name in values.keys() & {"from_time", "to_time"}:
            values[name] = time.fromisoformat(values[name])
    return [MovementRule(**values) for values in rows]


def stocks_from_file(
    path: Path, settings: Settings, options: ReadOptions | None = None
) -> list[Stock]:
    return [Stock(**values) for values in _rows(path, "stocks", settings, options)]


def _rows(
    path: Path, kind: Kind, settings: Settings, options: ReadOptions | None, quays: Quays = None
) -> list[Values]:
    with naming(path):
        content, told = read_bytes(Path(path)), options or ReadOptions()
        reading = Import(str(path), content, kind, settings, told, system_clock()).read()
        rows = new_rows(reading, None if quays is None else {q.name: q.length_m for q in quays})
        refuse_errors(reading)
    for warning in warnings_of(reading, spelt_out=1):
        log.warning("file_warning", file=str(path), warning=warning)
    return rows
