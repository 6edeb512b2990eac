"""Headings and the rows below them, from a file or from the source."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import timedelta

from ...db.language import tr
from ..errors import InputError
from .findings import Finding
from .text import Cell

MAX_ROWS = 200_000
MAX_COLUMNS = 200

NumberedRow = tuple[int, Sequence[Cell]]


class Uncalculated(str):
    """A workbook's formula that has no stored result."""


class ClockTime(timedelta):
    """A cell that shows a time of day. It may hold whole days besides, which it does not show."""


@dataclass
class Remarks:
    """What a file shows besides its cells."""

    hidden: set[int] = field(default_factory=set)
    # The row number and column of each cell that only repeats the one merged with it.
    copied: set[tuple[int, int]] = field(default_factory=set)
    # Whether a workbook counts its days from 1904.
    is_1904: bool = False
    # Whether text stops in the middle of a row.
    is_cut_off: bool = False


@dataclass
class Table:
    description: str
    headings: list[str]
    # Each row is as wide as the headings.
    rows: list[NumberedRow] = field(default_factory=list)
    errors: list[Finding] = field(default_factory=list)
    warning: str | None = None
    # The lines above the headings, and the notes among the rows.
    titles: list[str] = field(default_factory=list)
    remarks: Remarks = field(default_factory=Remarks)
    # The number of each part's first row, and the names and titles that stand above it.
    sections: list[tuple[int, list[str]]] = field(default_factory=list)
    # What the file has besides, in sentences.
    passed_over: list[str] = field(default_factory=list)

    def column(self, index: int) -> list[Cell]:
        return [cells[index] for _, cells in self.rows]


def too_many_rows() -> InputError:
    return InputError(
        tr("it has more than {limit:,} rows, which is the limit; split it.", limit=MAX_ROWS)
    )
