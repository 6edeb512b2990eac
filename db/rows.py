"""Rows to records. Others write the input tables, so each value is checked by itself."""

import math
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import fields
from datetime import UTC, datetime, time
from typing import Any

import sqlalchemy as sa

from .records import Call

EARLIEST = datetime(1900, 1, 1, tzinfo=UTC)
LATEST = datetime(2200, 1, 1, tzinfo=UTC)
# Of unloaders.
MAX_COUNT = 50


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
        return "; ".join(self.faults) or None

    def text(self, column: str) -> str | None:
        value = self.row[column]
        return None if value is None or value == "" else as_text(value)

    def number(self, column: str, *, least: float = 1e-9, most: float = math.inf) -> float | None:
        value = self.row[column]
        if isinstance(value, int | float) and math.isfinite(value) and least <= value <= most:
            return float(value)
        if value is not None:
            self._note(column, "a usable number")
        return None

    def count(self, column: str) -> int | None:
        value = self.row[column]
        if isinstance(value, int) and 1 <= value <= MAX_COUNT:
            return value
        if value is not None:
            self._note(column, f"a whole number from 1 to {MAX_COUNT}")
        return None

    def time_of_day(self, column: str) -> time | None:
        if text := (self.text(column) or "").strip():
            with suppress(ValueError):
                clock = time.fromisoformat(re.sub("^24:00", "00:00", text.zfill(5)))
                if ":" in text and not clock.tzinfo:
                    return clock
            self._note(column, "a time of day such as 06:00")
        return None

    def time(self, column: str, *, required: bool = False, clamp: bool = False) -> datetime | None:
        value = self.row[column]
        if isinstance(value, datetime):
            if clamp or EARLIEST <= value <= LATEST:
                return min(max(value, EARLIEST), LATEST)
            self._note(column, f"a time between {EARLIEST.year} and {LATEST.year}")
        elif required or value not in (None, ""):
            self._note(column, "an ISO 8601 time such as 2026-03-01 08:00")
        return None

    def _note(self, column: str, expected: str) -> None:
        self.faults.append(f"{column} '{as_text(self.row[column])[:60]}' is not {expected}")


def read_call(row: sa.RowMapping, quays: Mapping[str, float | None]) -> Call:
    """A call that is unreadable in part keeps its other values: it may be alongside."""
    read, charter = RowReader(row), RowReader(row)
    # With no readable ETA it counts as overdue, so that every run lists it.
    eta = read.time("eta", required=True) or EARLIEST
    return Call(
        call_id=as_text(row["call_id"]),
        vessel_name=as_text(row["vessel_name"]),
        loa_m=read.number("loa_m", least=1) or 0.0,
        eta=eta,
        weight=read.number("weight") or 1.0,
        handling_hours=read.number("handling_hours"),
        imo=read.text("imo"),
        cargo=read.text("cargo"),
        tonnes=read.number("tonnes", least=0),
        draft_m=read.number("draft_m"),
        cancelled=bool(row["cancelled"]),
        berthed_at=read.time("berthed_at") or (eta if read.text("berthed_at") else None),
        berthed_quay=read.text("berthed_quay"),
        berthed_from_m=read.number("berthed_from_m", least=0),
        etd=read.time("etd"),
        departed_at=read.time("departed_at"),
        pinned_quay=read.text("pinned_quay"),
        pinned_from_m=read.number("pinned_from_m", least=0),
        pinned_at=read.time("pinned_at"),
        depart_by=read.time("depart_by", clamp=True),
        arrived_at=read.time("arrived_at"),
        shifted_at=read.time("shifted_at"),
        tonnes_left=read.number("tonnes_left", least=0),
        tonnes_left_at=read.time("tonnes_left_at"),
        ready_at=read.time("ready_at"),
        on_hold=bool(row["on_hold"]),
        follows=read.text("follows"),
        sailing_draft_m=read.number("sailing_draft_m"),
        min_unloaders=read.count("min_unloaders"),
        max_unloaders=read.count("max_unloaders"),
        demurrage_per_day=charter.number("demurrage_per_day", least=0),
        despatch_per_day=charter.number("despatch_per_day", least=0),
        laytime_hours=charter.number("laytime_hours"),
        laytime_tpd=charter.number("laytime_tpd"),
        nor_at=charter.time("nor_at"),
        turn_hours=charter.number("turn_hours", least=0),
        laytime_ends_at=charter.time("laytime_ends_at"),
        quays=quays,
        fault=read.fault,
        charter_fault=charter.fault,
    )
