"""Headings and the rows below them, from a file or from the source."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ..errors import InputError
from .findings import Finding
from .text import Cell

MAX_ROWS = 200_000

NumberedRow = tuple[int, Sequence[Cell]]


@dataclass
class Table:
    description: str
    headings: list[str]
    # Each row is as wide as the headings.
    rows: list[NumberedRow] = field(default_factory=list)
    errors: list[Finding] = field(default_factory=list)
    warning: str | None = None

    def column(self, index: int) -> list[Cell]:
        return [cells[index] for _, cells in self.rows]


def too_many_rows() -> InputError:
    return InputError(f"it has more than {MAX_ROWS:,} rows, which is the limit; split it.")
