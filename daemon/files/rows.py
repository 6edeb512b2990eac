"""What was read from a table, and what was found wrong with it."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from ..settings import Settings
from ..settings.imports import ReadOptions
from .fields import Kind
from .findings import Doubt, Finding
from .table import Table
from .text import Cell


@dataclass(slots=True)
class Row:
    number: int
    # Only what the row states: an empty cell leaves its field out.
    values: dict[str, Any]


@dataclass
class Reading:
    kind: Kind
    table: Table
    settings: Settings
    # The options given for this very file. They beat what it says of itself; kept ones do not.
    told: ReadOptions
    # Those, and the ones kept in the settings.
    options: ReadOptions
    now: datetime
    rows: list[Row] = field(default_factory=list)
    # The values of `--default`, once read.
    defaults: dict[str, Any] = field(default_factory=dict)
    # Each field that has a column, to that column's heading.
    headings: dict[str, str] = field(default_factory=dict)
    # For each column that is read, by its index: its fields, and how.
    understood: dict[int, tuple[str, str]] = field(default_factory=dict)
    errors: list[Finding] = field(default_factory=list)
    warnings: list[Finding] = field(default_factory=list)
    file_warnings: list[str] = field(default_factory=list)
    # What is worth knowing, though nothing is amiss.
    notes: list[str] = field(default_factory=list)
    # The row number and field of each cell that has an error, so that it is not also called empty.
    unreadable: set[tuple[int, str]] = field(default_factory=set)
    # Set if the rows that look good may be as wrong as the bad ones, so that none may be taken.
    is_in_doubt: bool = False
    # Set if two rows disagree. Skipping the second would keep the first, which may be wrong.
    has_disagreement: bool = False
    filtered_out: int = 0
    # What makes the outcome hard to believe, though no cell is bad.
    doubts: list[Doubt] = field(default_factory=list)
    # The listed times whose columns may tell what has happened, and not only what was expected.
    may_be_actual: set[str] = field(default_factory=set)
    unread_columns: list[str] = field(default_factory=list)

    # These are for showing a person the reading, also one that was refused.
    # The fields that each column's heading was taken for, by its index.
    meanings: dict[int, tuple[str, ...]] = field(default_factory=dict)
    # The fields that it was refused for having no column of.
    lacking: list[str] = field(default_factory=list)
    # The words that have no meaning yet, in the file's order, and the titles that might have one.
    unknown_statuses: dict[str, None] = field(default_factory=dict)
    unknown_berths: dict[str, None] = field(default_factory=dict)
    section_titles: list[str] = field(default_factory=list)

    def refuse(self, row: Row, name: str, cell: Cell, cause: str, *options: str) -> None:
        self.errors.append(Finding(row.number, self.headings.get(name, name), cell, cause, options))

    def warn(self, row: Row, cell: Cell, cause: str) -> None:
        self.warnings.append(Finding(row.number, "", cell, cause))

    def bad_rows(self) -> set[int]:
        return {error.row for error in self.errors}
