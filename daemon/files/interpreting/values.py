"""Filling the rows with values, a whole column at a time."""

import re
from collections.abc import Callable, Mapping, Sequence
from datetime import UTC, tzinfo
from functools import cache, cached_property, lru_cache, partial
from itertools import accumulate

from ....db.language import commas, mark, tr
from ....db.records.columns import Choice, Names, Number, Text
from ...errors import InputError
from ...settings.imports import DateOrder, DecimalMark
from ..fields import FIELDS, LISTED, REQUIRED
from ..findings import BadCellError, Finding
from ..phrases import Phrase, advised, phrase
from ..rows import Reading, Row
from ..table import Uncalculated
from ..text import Cell, is_blank, quote, says_nothing, tidy, told_words
from . import cells as parse
from .columns import Column
from .dates import parse_clock
from .headings import MAPPED, OWN_NAME, SYNONYM
from .measures import Measures
from .money import why_foreign
from .numbers import MARK_NAMES, Doubtful, NumberColumn
from .times import ORDER_NAMES, TimeColumn
from .titles import stated_zone, zone_by_name, zone_titles_in
from .years import Years

_DATED = re.compile(r"\d\d?[-/.]\d\d?[-/.]\d{4}")
_DAYS_FROM_1900_TO_1904 = 1462

_READERS: dict[str, Callable[[Cell], object]] = {
    "imo": parse.imo,
    "voyage": parse.voyage,
    "flag": parse.flag,
    "clock": parse.clock,
}


class ColumnReader:
    def __init__(self, reading: Reading, columns: Mapping[str, list[Column]]) -> None:
        self.reading = reading
        self.table = reading.table
        self.options = reading.options
        self.columns = columns
        self.fields = FIELDS[reading.kind]
        self.measures = Measures(reading)
        self.numbers = {
            (name, column.index): NumberColumn(
                self._cells(name, column),
                holds,
                self.measures.unit_of(name, column, holds),
                reading.settings.currency,
            )
            for name, found in columns.items()
            for column in found
            if isinstance(holds := self.fields[name], Number)
        }
        self._orders_elsewhere = cache(self._proven_orders)

    def read_all(self) -> None:
        # Lengths come first, since they tell what a ship can carry.
        for name, found in sorted(self.columns.items(), key=lambda item: item[0] != "loa_m"):
            self.reading.headings[name] = found[0].label
            # "ETB" ranks below "ATB" and "Berthing", and says only what was expected.
            if name in LISTED and found[0].meaning.rank <= SYNONYM:
                self.reading.may_be_actual.add(name)
            if self.fields[name] == "time":
                self._read_times(name, *found)
                continue
            # A ship or a quay may well be called NA.
            is_name = name in (*REQUIRED[self.reading.kind], "quay")
            is_name = is_name and isinstance(self.fields[name], Text)
            is_empty = is_blank if is_name else says_nothing
            for column in found:
                cells = self._cells(name, column)
                read, how = self._reader(name, column, cells)
                is_sum = len(found) > 1 and name == "tonnes"
                self._note(name, column, how, tr("added up") if is_sum else "")
                for row, cell in zip(self.reading.rows, cells, strict=True):
                    if not is_empty(cell):
                        self._store(row, name, column, cell, read)
        self.measures.say_assumed()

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
            return partial(parse.text, holds=holds), ""
        if isinstance(holds, Choice):
            return partial(parse.choice, holds=holds), ""
        if isinstance(holds, Names):
            unit = self.measures.unit_of(name, column, holds.number)
            numbers = NumberColumn(parse.numbers_of_names(cells), holds.number, unit)
            self._decide(numbers, column)
            return partial(parse.names, numbers=numbers), ""
        if holds == "status":
            return cache(partial(parse.status, told=told_words(self.options.statuses))), ""
        if not isinstance(holds, Number):
            return _READERS[holds], ""
        numbers = self.numbers[name, column.index]
        self._decide(numbers, column, cells if name == "tonnes" else ())
        if holds.unit == "a day":
            numbers.fault = why_foreign(column.heading.currency, self.reading.settings.currency)
        self.measures.question(name, column, numbers)
        converted = tr("converted from {unit}", unit=numbers.unit) if numbers.factor != 1 else ""
        decimal = MARK_NAMES[numbers.mark] if numbers.mark else ""
        read = lru_cache(maxsize=4096, typed=True)(numbers.read)
        return read, commas(filter(None, (decimal, numbers.why, converted)))

    def _decide(self, numbers: NumberColumn, column: Column, cargoes: Sequence[Cell] = ()) -> None:
        usual = self.reading.defaults.get("loa_m")
        lengths = (row.values.get("loa_m", usual) for row in self.reading.rows)
        numbers.decide(
            self.options.decimal,
            self._proven_marks,
            column.meaning.rank == OWN_NAME,
            zip(cargoes, lengths, strict=False),
        )

    @cached_property
    def _zone(self) -> tuple[tzinfo, str]:
        """Of times with no offset, and why."""
        reading, name = self.reading, self.options.timezone
        zone = zone_by_name(name) if name else reading.settings.zone
        if zone is None:
            text = tr("{zone} is not a zone like Asia/Shanghai or UTC+8.", zone=quote(name))
            raise InputError(Phrase(f"--timezone {text}", bare=text))
        stated = (
            None
            if reading.told.timezone
            else stated_zone(self.table.titles, zone, reading.now.year)
        )
        if stated:
            reading.notes.append(
                tr(
                    "Times are read in {zone}, as {title} says.",
                    zone=stated[0],
                    title=quote(stated[1]),
                )
            )
        return (stated[0], tr("as the title says")) if stated else (zone, "")

    def _zone_in_heading(self, column: Column) -> tzinfo | None:
        titles = zone_titles_in(column.heading.text)
        if column.heading.zone or self.reading.told.timezone or not titles:
            return column.heading.zone
        stated = stated_zone(titles, self._zone[0], self.reading.now.year)
        return stated[0] if stated else None

    @cached_property
    def _years(self) -> Years:
        times = (found for name, found in self.columns.items() if self.fields[name] == "time")
        return Years(self.reading, {found[0].index for found in times})

    def _read_times(self, name: str, dates: Column, clocks: Column | None = None) -> None:
        cells = self.table.column(dates.index)
        if self.table.remarks.is_1904:
            cells = [
                c + _DAYS_FROM_1900_TO_1904 if isinstance(c, int | float) else c for c in cells
            ]
        if clocks and self.reading.kind == "tides":
            # Tide tables give a date only beside the day's first tide.
            cells = list(accumulate(cells, _or_above))
        own_zone = self._zone_in_heading(dates) or (clocks and self._zone_in_heading(clocks))
        zone, why = (own_zone, "") if own_zone else self._zone
        times = TimeColumn(cells, zone, self.options.clock_change)
        times.decide(self.options.date_order, dates.heading.date_order, self._orders_elsewhere)
        if times.is_by_dots:
            self.reading.file_warnings.append(
                advised(
                    tr(
                        "{heading} is read day first, as dates with dots are written",
                        heading=quote(dates.label),
                    ),
                    tr("--date-order says otherwise"),
                )
            )
        order = ORDER_NAMES[times.order] if times.order else ""
        self._note(
            name, dates, order, times.why, tr("{zone} if no offset is given", zone=zone), why
        )
        if clocks:
            self._note(name, clocks, tr("its time of day"))
        for row, cell, (_, beside) in zip(self.reading.rows, cells, self.table.rows, strict=True):
            if not says_nothing(cell):
                if clocks and not says_nothing(beside[clocks.index]):
                    self._store(row, name, clocks, beside[clocks.index], parse_clock)
                    if name not in row.values:
                        continue
                clock = row.values.pop(name, None)
                read = partial(times.read, clock=clock, years=self._years, beside=beside)
                self._store(row, name, dates, cell, read)

    def _store(
        self, row: Row, name: str, column: Column, cell: Cell, read: Callable[[Cell], object]
    ) -> None:
        # A listed time or quay is only a hint, and can be done without.
        is_hint = name in LISTED and not self.options.stay_from_etd
        try:
            if isinstance(cell, Uncalculated):
                raise BadCellError(
                    tr(
                        "is a formula with no stored result; open the workbook in a spreadsheet "
                        "and save it"
                    )
                )
            value = read(cell)
        except BadCellError as error:
            cause, *options = error.args
            if not is_hint:
                self.reading.errors.append(
                    Finding(row.number, column.label, cell, cause, tuple(options))
                )
                self.reading.unreadable.add((row.number, name))
                return
            value = Doubtful(None, phrase(mark("{cause}, so it is left out"), cause=cause))
        if isinstance(value, Doubtful):
            if not self._is_only_checked(name):
                self.reading.warnings.append(Finding(row.number, column.label, cell, value.cause))
            if name == "status":
                self.reading.unknown_statuses[tidy(cell)] = None
            value = value.value
        if value is None:
            return
        if name == "tonnes" and name in row.values:
            row.values[name] += value
        else:
            row.values.setdefault(name, value)

    def _is_only_checked(self, name: str) -> bool:
        """Whether nothing comes of the column, unless the last look finds it in the past."""
        is_used = "status" in self.columns or self.options.stay_from_etd
        return name in LISTED and not is_used and self.columns[name][0].meaning.rank > OWN_NAME

    def _note(self, name: str, column: Column, *how: str) -> None:
        if self._is_only_checked(name):
            return
        earlier = self.reading.understood.get(column.index, ("", ""))[0]
        is_mapped = column.meaning.rank == MAPPED and bool(column.meaning.fields)
        self.reading.understood[column.index] = (
            f"{earlier}+{name}" if earlier else name,
            commas(filter(None, (tr("mapped") if is_mapped else "", *how))),
        )

    def _proven_marks(self) -> set[DecimalMark]:
        return {mark for numbers in self.numbers.values() for mark in numbers.proven}

    def _proven_orders(self) -> set[DateOrder]:
        """From every column of dates, read or not: one file has one order."""
        orders: set[DateOrder] = set()
        for index in range(len(self.table.headings)):
            dated = [c for c in self.table.column(index) if _DATED.match(tidy(c)[:10])]
            orders.update(TimeColumn(dated, UTC, None).proven)
        return orders


def _or_above(above: Cell, cell: Cell) -> Cell:
    return above if is_blank(cell) else cell
