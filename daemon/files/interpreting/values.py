"""Filling the rows with values, a whole column at a time."""

import re
from collections.abc import Callable
from datetime import tzinfo
from functools import cache, partial
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from ...errors import InputError
from ..fields import FIELDS, REQUIRED, Names, Number, Text
from ..findings import BadCellError, Finding
from ..options import DateOrder, DecimalMark
from ..rows import Reading, Row
from ..text import Cell, is_blank, quote, says_nothing, tidy
from . import cells as parse
from .columns import Column
from .dates import parse_clock
from .headings import MAPPED, OWN_NAME
from .numbers import Doubtful, NumberColumn
from .times import ORDER_NAMES, TimeColumn

_DATED = re.compile(r"\d\d?[-/.]\d\d?[-/.]\d{4}")


class ColumnReader:
    def __init__(self, reading: Reading, columns: dict[str, list[Column]]) -> None:
        self.reading = reading
        self.table = reading.table
        self.options = reading.options
        self.columns = columns
        self.fields = FIELDS[reading.kind]
        self.zone = _zone(self.options.timezone) if self.options.timezone else reading.zone
        self.numbers = {
            (name, column.index): NumberColumn(
                self._cells(name, column), holds, column.heading.unit
            )
            for name, found in columns.items()
            for column in found
            if isinstance(holds := self.fields[name], Number)
        }
        self._orders_elsewhere = cache(self._proven_orders)

    def read_all(self) -> None:
        for name, found in self.columns.items():
            self.reading.headings[name] = found[0].heading.text or f"#{found[0].index + 1}"
            if self.fields[name] == "time":
                self._read_times(name, *found)
                continue
            for column in found:
                cells = self._cells(name, column)
                read, how = self._reader(name, column, cells)
                self._note(name, column, how, "added up" * (len(found) > 1 and name == "tonnes"))
                for row, cell in zip(self.reading.rows, cells, strict=True):
                    # A ship or a quay may well be called NA.
                    if not (is_blank if name in REQUIRED[self.reading.kind] else says_nothing)(
                        cell
                    ):
                        self._store(row, name, column, cell, read)

    def _cells(self, name: str, column: Column) -> list[Cell]:
        cells = self.table.column(column.index)
        if len(column.meaning.fields) == 1:
            return cells
        return [parse.one_of_two(cell, column.meaning.fields.index(name)) for cell in cells]

    def _reader(
        self, name: str, column: Column, cells: list[Cell]
    ) -> tuple[Callable[[Cell], object], str]:
        holds = self.fields[name]
        if isinstance(holds, Text):
            return partial(parse.text, longest=holds.longest), ""
        if isinstance(holds, Names):
            numbers = NumberColumn(parse.numbers_of_names(cells), holds.number, None)
            self._decide(numbers, column)
            return partial(parse.names, numbers=numbers), ""
        if isinstance(holds, Number):
            numbers = self.numbers[name, column.index]
            self._decide(numbers, column)
            unit = f"converted from {column.heading.unit}" if numbers.factor != 1 else ""
            mark = f"decimal {numbers.mark}" if numbers.mark else ""
            return numbers.read, ", ".join(filter(None, (mark, numbers.why, unit)))
        return {"imo": parse.imo, "voyage": parse.voyage, "flag": parse.flag}[holds], ""

    def _decide(self, numbers: NumberColumn, column: Column) -> None:
        numbers.decide(self.options.decimal, self._proven_marks, column.meaning.rank == OWN_NAME)

    def _read_times(self, name: str, dates: Column, clocks: Column | None = None) -> None:
        cells = self.table.column(dates.index)
        zone = dates.heading.zone or (clocks and clocks.heading.zone) or self.zone
        times = TimeColumn(cells, zone, self.options.clock_change)
        times.decide(self.options.date_order, dates.heading.date_order, self._orders_elsewhere)
        order = ORDER_NAMES[times.order] if times.order else ""
        self._note(name, dates, order, times.why, f"{zone} if no offset is given")
        if clocks:
            self._note(name, clocks, "its time of day")
        for row, (_, all_cells) in zip(self.reading.rows, self.table.rows, strict=True):
            if not says_nothing(cell := all_cells[dates.index]):
                if clocks and not says_nothing(all_cells[clocks.index]):
                    self._store(row, name, clocks, all_cells[clocks.index], parse_clock)
                    if name not in row.values:
                        continue
                clock = row.values.pop(name, None)
                self._store(row, name, dates, cell, partial(times.read, clock=clock))

    def _store(
        self, row: Row, name: str, column: Column, cell: Cell, read: Callable[[Cell], object]
    ) -> None:
        heading = column.heading.text or f"#{column.index + 1}"
        try:
            value = read(cell)
        except BadCellError as error:
            self.reading.errors.append(Finding(row.number, heading, cell, *error.args))
            self.reading.unreadable.add((row.number, name))
            return
        if isinstance(value, Doubtful):
            self.reading.warnings.append(Finding(row.number, heading, cell, value.cause))
            value = value.value
        if value is None:
            return
        if name == "tonnes" and name in row.values:
            row.values[name] += value
        else:
            row.values.setdefault(name, value)

    def _note(self, name: str, column: Column, *how: str) -> None:
        earlier = self.reading.understood.get(column.index, ("", ""))[0]
        is_mapped = column.meaning.rank == MAPPED and bool(column.meaning.fields)
        self.reading.understood[column.index] = (
            f"{earlier}+{name}" if earlier else name,
            ", ".join(filter(None, ("mapped" * is_mapped, *how))),
        )

    def _proven_marks(self) -> set[DecimalMark]:
        return {mark for numbers in self.numbers.values() for mark in numbers.proven}

    def _proven_orders(self) -> set[DateOrder]:
        """From every column of dates, read or not: one file has one order."""
        orders: set[DateOrder] = set()
        for index in range(len(self.table.headings)):
            dated = [c for c in self.table.column(index) if _DATED.match(tidy(c)[:10])]
            orders.update(TimeColumn(dated, self.zone, None).proven)
        return orders


def _zone(name: str) -> tzinfo:
    try:
        return ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise InputError(f"--timezone {quote(name)} is not a zone like Asia/Shanghai.") from None
