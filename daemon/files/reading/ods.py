"""The cells of an OpenDocument spreadsheet.

The libraries for this format give errors and formulas with no result as empty cells, or hold the
whole document in memory. So its XML is read here as a stream.
"""

import re
import zipfile
from collections.abc import Mapping
from datetime import date, datetime, timedelta
from functools import partial

from defusedxml.ElementTree import XMLParser  # type: ignore[import-untyped]

from ....db.language import tr
from ...errors import InputError
from ..table import ClockTime, Remarks, Uncalculated, too_many_rows
from ..text import Cell, quote
from .formats import workbook_faults
from .grid import MAX_DEPTH, MAX_LINES, Grid, Grids, Sheet, too_deep

_DURATION = re.compile(r"P(?:(\d+)D)?T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")
_CELLS = ("table-cell", "covered-table-cell")
# Comments, drawings and the like have text too, which is no cell's.
_ASIDES = ("annotation", "frame", "shapes", "custom-shape", "tracked-changes", "dde-links")
# So many elements with no filled row among them are no table.
MAX_IDLE_ELEMENTS = 300_000


def ods_sheets(archive: zipfile.ZipFile) -> list[Sheet]:
    book = _Book()
    with workbook_faults(".ods"), archive.open("content.xml") as xml:
        parser = XMLParser(target=book)
        for chunk in iter(partial(xml.read, 2**20), b""):
            parser.feed(chunk)
        parser.close()
    return [grid.sheet(tr("sheet {name}", name=quote(grid.name))) for grid in book.grids.all]


class _Book:
    """Takes the parser's events."""

    def __init__(self) -> None:
        self.grids = Grids()
        self._grid: Grid | None = None
        self._style, self._hidden_styles = "", set[str]()
        self._row: Mapping[str, str] = {}
        self._cell: Mapping[str, str] = {}
        # The open cell's text, once it has a paragraph.
        self._pieces: list[str] | None = None
        self._number = self._depth = self._aside_from = self._idle = 0

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        self._depth, self._idle = self._depth + 1, self._idle + 1
        if self._depth > MAX_DEPTH:
            raise too_deep()
        if self._idle > MAX_IDLE_ELEMENTS:
            raise InputError(
                tr(
                    "it has over {limit:,} parts in a row that hold no value.",
                    limit=MAX_IDLE_ELEMENTS,
                )
            )
        if self._aside_from:
            return
        name = tag.rpartition("}")[2]
        if name == "p":
            self._pieces = [] if self._pieces is None else [*self._pieces[:1000], "\n"]
        elif name in ("s", "tab", "line-break"):
            self.data(" ")
        elif name in _ASIDES:
            self._aside_from = self._depth
        else:
            self._open(name, {key.rpartition("}")[2]: text for key, text in attributes.items()})

    def _open(self, name: str, values: Mapping[str, str]) -> None:
        if name in _CELLS:
            self._cell, self._pieces = values, None
        elif name == "table-row":
            self._row = values
        elif name == "table":
            self._grid, self._number = self.grids.add(values.get("name", ""), Remarks()), 1
            self._grid.is_hidden = values.get("style-name") in self._hidden_styles
        elif name == "style":
            self._style = values.get("name", "")
        elif name == "table-properties" and values.get("display") == "false":
            self._hidden_styles.add(self._style)

    def data(self, text: str) -> None:
        if self._pieces is not None and not self._aside_from:
            self._pieces.append(text)

    def end(self, tag: str) -> None:
        self._depth -= 1
        name, grid = tag.rpartition("}")[2], self._grid
        if self._aside_from:
            self._aside_from *= self._depth >= self._aside_from
        elif grid and name in _CELLS:
            times = _count(self._cell, "number-columns-repeated")
            grid.add(self._value(), times=times, down=_count(self._cell, "number-rows-spanned"))
            self._pieces = None
        elif grid and name == "table-row":
            times = _count(self._row, "number-rows-repeated")
            if grid.has_open_row:
                self._idle = 0
                if self._number > MAX_LINES:
                    raise too_many_rows()
            is_hidden = self._row.get("visibility", "visible") != "visible"
            grid.end_row(self._number, times=times, is_hidden=is_hidden)
            self._number += times

    def close(self) -> None:
        """The parser calls it last."""

    def _value(self) -> Cell:
        cell, text = self._cell, "".join(self._pieces or ()).strip()
        kind = cell.get("value-type")
        if "formula" in cell and kind is None and self._pieces is None:
            return Uncalculated(cell["formula"].removeprefix("of:"))
        if kind in ("float", "percentage", "currency") and not text.startswith(("#", "Err:")):
            number = float(cell["value"])
            return int(number) if number.is_integer() and abs(number) < 1e15 else number
        if kind == "date":
            moment = cell["date-value"]
            return datetime.fromisoformat(moment) if "T" in moment else _day(moment, text)
        if kind == "time" and (parts := _DURATION.fullmatch(cell["time-value"])):
            days, hours, minutes, seconds = (float(part or 0) for part in parts.groups())
            shows_clock = re.match(r"([01]?\d|2[0-3]):", text)
            kind_of_time = ClockTime if shows_clock else timedelta
            return kind_of_time(days=days, hours=hours, minutes=minutes, seconds=round(seconds))
        if kind == "boolean":
            return cell["boolean-value"] == "true"
        return text or cell.get("string-value")


def _day(value: str, text: str) -> date:
    """Midnight is stored as a bare date, and only the text tells that a time of day is shown."""
    return datetime.fromisoformat(value) if ":" in text else date.fromisoformat(value)


def _count(attributes: Mapping[str, str], name: str) -> int:
    return max(1, int(attributes.get(name, 1)))
