"""Rows to records. Others write the input tables, so each value is checked by itself."""

import math
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import fields
from datetime import UTC, datetime, time
from typing import Any

import sqlalchemy as sa

from .language import clauses, tr
from .records import Call
from .records.columns import MAX_COUNT, Number
from .records.facts import CALL_COLUMNS

EARLIEST = datetime(1900, 1, 1, tzinfo=UTC)
LATEST = datetime(2200, 1, 1, tzinfo=UTC)


def values_for(record: type[Any], row: sa.RowMapping) -> dict[str, Any]:
    """The row's columns that are fields of the dataclass."""
    return {field.name: row[field.name] for field in fields(record) if field.name in row}


def as_text(value: object) -> str:
    return value.decode(errors="replace") if isinstance(value, bytes) else str(value)


class RowReader:
    """Reads values of one row, giving `None` and noting a fault for each unreadable one."""

    def __init__(self, row: sa.RowMapping) -> None:
        self.row = row
        self.faults: list[str] = []

    @property
    def fault(self) -> str | None:
        return clauses(self.faults) or None

    def text(self, column: str) -> str | None:
        value = self.row[column]
        return None if value is None or value == "" else as_text(value)

    def number(self, column: str, *, least: float = 1e-9, most: float = math.inf) -> float | None:
        value = self.row[column]
        if isinstance(value, int | float) and math.isfinite(value) and least <= value <= most:
            return float(value)
        if value is not None:
            self._note(column, tr("a usable number"))
        return None

    def count(self, column: str) -> int | None:
        value = self.row[column]
        if isinstance(value, int) and 1 <= value <= MAX_COUNT:
            return value
        if value is not None:
            self._note(column, tr("a whole number from 1 to {max_count}", max_count=MAX_COUNT))
        return None

    def time_of_day(self, column: str) -> time | None:
        if text := (self.text(column) or "").strip():
            with suppress(ValueError):
                clock = time.fromisoformat(re.sub("^24:00", "00:00", text.zfill(5)))
                if ":" in text and not clock.tzinfo:
                    return clock
            self._note(column, tr("a time of day such as 06:00"))
        return None

    def time(self, column: str, *, required: bool = False, clamp: bool = False) -> datetime | None:
        value = self.row[column]
        if isinstance(value, datetime):
            if clamp or EARLIEST <= value <= LATEST:
                return min(max(value, EARLIEST), LATEST)
            self._note(
                column,
                tr("a time between {first} and {last}", first=EARLIEST.year, last=LATEST.year),
            )
        elif required or value not in (None, ""):
            self._note(column, tr("an ISO 8601 time such as 2026-03-01 08:00"))
        return None

    def _note(self, column: str, expected: str) -> None:
        value = as_text(self.row[column])[:60]
        self.faults.append(
            tr(
                "{column} '{value}' is not {expected}",
                column=column,
                value=value,
                expected=expected,
            )
        )


def read_call(row: sa.RowMapping, quays: Mapping[str, float | None]) -> Call:
    """A call that is unreadable in part keeps its other values: it may be alongside."""
    read, charter = RowReader(row), RowReader(row)
    values: dict[str, Any] = {"eta": read.time("eta", required=True)}
    for name, column in CALL_COLUMNS.items():
        reader, holds = charter if column.group == "charter" else read, column.holds
        if name in ("eta", "quays"):
            continue
        if isinstance(holds, Number) and holds.is_whole:
            values[name] = reader.count(name)
        elif isinstance(holds, Number):
            values[name] = reader.number(
                name, least=1 if name == "loa_m" else min(holds.least, 1e-9)
            )
        elif holds == "time":
            values[name] = reader.time(name, clamp=name == "depart_by")
        else:
            values[name] = bool(row[name]) if holds == "flag" else reader.text(name)
    # With no readable ETA it counts as overdue, so that every run lists it.
    placeholders = {"call_id": "", "vessel_name": "", "loa_m": 0.0, "eta": EARLIEST, "weight": 1.0}
    values |= {name: value for name, value in placeholders.items() if values[name] is None}
    if read.text("berthed_at") and not values["berthed_at"]:
        values["berthed_at"] = values["eta"]
    return Call(**values, quays=quays, fault=read.fault, charter_fault=charter.fault)
