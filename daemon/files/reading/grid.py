"""A table that is built cell by cell, as web pages and the older workbooks give theirs."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from ....db.language import tr
from ...errors import InputError
from ..table import MAX_COLUMNS, MAX_ROWS, NumberedRow, Remarks, too_many_rows
from ..text import Cell, is_blank

# Titles, headings and totals, beyond the rows of data.
SPARE_ROWS = 100
# Empty ones too. It is the height of an Excel sheet.
MAX_LINES = 2**20
# Of one file. A few bytes can ask for a cell to be repeated, so its size says too little.
MAX_CELLS, MAX_SHEETS, MAX_DEPTH = 5_000_000, 1000, 200


@dataclass(frozen=True)
class Sheet:
    """One way to see a file as a table: a worksheet, a list, or text split at one separator."""

    description: str
    # The rows that are not empty, numbered as a spreadsheet shows them.
    rows: Callable[[], Iterator[NumberedRow]]
    # Text has none.
    name: str | None = None
    warning: str | None = None
    has_tabs: bool = False
    # Whole once the rows have been gone through.
    remarks: Remarks = field(default_factory=Remarks)
    is_hidden: bool = False
    # Set for the tables of a web page and the lists of JSON, which are read together if alike.
    is_part: bool = False
    # Set if its first row is the headings for certain, as JSON's keys are.
    names_its_columns: bool = False
    # What the file says around it.
    titles: Sequence[str] = ()


class Grids:
    """The tables of one file, which share its limits."""

    def __init__(self) -> None:
        self.all: list[Grid] = []
        self._rows = self._cells = 0

    def add(self, name: str, remarks: Remarks) -> "Grid":
        if len(self.all) >= MAX_SHEETS:
            raise InputError(
                tr("it has more than {limit:,} tables, which is the limit.", limit=MAX_SHEETS)
            )
        self.all.append(Grid(name, remarks, self._count))
        return self.all[-1]

    def _count(self, rows: int, cells: int) -> None:
        self._rows, self._cells = self._rows + rows, self._cells + cells
        if self._rows > MAX_ROWS + SPARE_ROWS:
            raise too_many_rows()
        if self._cells > MAX_CELLS:
            raise InputError(
                tr(
                    "it has more than {limit:,} cells, which is the limit; split it.",
                    limit=MAX_CELLS,
                )
            )


class Grid:
    """A cell that is merged down over several rows is given to each of them."""

    def __init__(self, name: str, remarks: Remarks, count: Callable[[int, int], None]) -> None:
        self.name, self.remarks, self._count = name, remarks, count
        self.rows: list[NumberedRow] = []
        self.titles: list[str] = []
        self.is_hidden = False
        self._cells: list[Cell] = []
        self._column = 0
        # By column: how many rows a merged cell still covers, this one included, and its value.
        self._spans: dict[int, tuple[int, Cell]] = {}

    @property
    def has_open_row(self) -> bool:
        return bool(self._cells)

    def skip_merged(self) -> None:
        """A web page leaves out the cells that are covered from above."""
        while self._column in self._spans:
            self._column += 1

    def add(self, value: Cell, *, times: int = 1, across: int = 1, down: int = 1) -> None:
        if not is_blank(value):
            if self._column + times > MAX_COLUMNS:
                raise InputError(
                    tr("a row is past the limit of {limit} columns.", limit=MAX_COLUMNS)
                )
            self._cells += [None] * (self._column - len(self._cells)) + [value] * times
        if down > 1:
            for column in range(self._column, min(self._column + across, MAX_COLUMNS)):
                self._spans[column] = down, value if column == self._column else None
        self._column += times * across

    def end_row(self, number: int, *, times: int = 1, is_hidden: bool = False) -> None:
        cells, self._cells, self._column = self._cells, [], 0
        for column, (_, value) in self._spans.items() if cells else ():
            if not is_blank(value) and (column >= len(cells) or cells[column] is None):
                cells += [None] * (column + 1 - len(cells))
                cells[column] = value
                self.remarks.copied.add((number, column))
                self._count(0, 10)
        self._spans = {c: (n - times, v) for c, (n, v) in self._spans.items() if n > times}
        if cells:
            self._count(times, times * len(cells))
            self.rows += ((number + repeat, cells) for repeat in range(times))
            self.remarks.hidden.update(range(number, number + times) if is_hidden else ())

    def sheet(self, description: str, warning: str | None = None, is_part: bool = False) -> Sheet:
        return Sheet(
            description,
            lambda: iter(self.rows),
            self.name,
            warning,
            remarks=self.remarks,
            is_hidden=self.is_hidden,
            is_part=is_part,
            titles=self.titles,
        )


def too_deep() -> InputError:
    return InputError(
        tr("its parts are nested more than {limit} deep, which is the limit.", limit=MAX_DEPTH)
    )
