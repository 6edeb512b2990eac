"""The tables of a web page. Ports also give such a page the ending .xls."""

import re
from collections import deque
from collections.abc import Mapping
from dataclasses import dataclass, field

from lxml import etree

from ....db.language import tr
from ...errors import InputError
from ..findings import some
from ..phrases import sentences
from ..table import MAX_ROWS, Remarks, too_many_rows
from ..text import quote, tidy
from .grid import MAX_DEPTH, SPARE_ROWS, Grid, Grids, Sheet, too_deep

_UNSEEN = ("script", "style", "template", "head", "select", "button", "svg")
_STRUCK = ("s", "strike", "del")
_NAMING = ("caption", "h1", "h2", "h3", "h4", "h5", "h6")
_BREAKING = ("br", "p", "div", "li", "table", *_NAMING)
_HIDDEN = re.compile(r"display\s*:\s*none", re.IGNORECASE)
# Of the lines of text before a table, so many count as its titles.
TITLES = 5
# A page of this many elements is no table of any size that is allowed.
MAX_ELEMENTS = 3_000_000


def html_sheets(text: str, warning: str | None) -> list[Sheet]:
    encoded = text.encode(errors="replace")
    lower = encoded.lower()
    if lower.count(b"<tr") > MAX_ROWS + SPARE_ROWS:
        raise too_many_rows()
    if lower.count(b"<") > 2 * MAX_ELEMENTS:
        raise InputError(
            tr("it has more than {limit:,} elements, which is the limit.", limit=MAX_ELEMENTS)
        )
    page = _Page()
    page.remarks.is_cut_off = lower.rfind(b"</table") < lower.rfind(b"<tr")
    del lower
    # Without `huge_tree`, the parser stops in silence at a text of 10 MB.
    parser = etree.HTMLParser(target=page, encoding="utf-8", huge_tree=True)
    for start in range(0, len(encoded), 2**16):
        parser.feed(encoded[start : start + 2**16])
    parser.close()
    if not (grids := [grid for grid in page.grids.all if grid.rows]):
        raise InputError(
            tr(
                "it is a web page with no table. If the page draws its table with a script, copy "
                "the table into a spreadsheet, and save that."
            )
        )
    if rows := list(dict.fromkeys(page.struck_rows)):
        warning = sentences(
            [warning, tr("Text that is struck out is not read, in rows {rows}.", rows=some(rows))]
        )
    return [
        grid.sheet(tr("the web page's table {name}", name=quote(grid.name)), warning, True)
        for grid in grids
    ]


@dataclass
class _OpenTable:
    grid: Grid
    # The text of the open cell, and how many columns and rows it covers.
    pieces: list[str] | None = None
    span: tuple[int, int] = (1, 1)
    is_row_hidden: bool = False


@dataclass
class _Page:
    """Takes the parser's events, so that no tree is built. Rows are numbered through the page."""

    grids: Grids = field(default_factory=Grids)
    remarks: Remarks = field(default_factory=Remarks)
    struck_rows: list[int] = field(default_factory=list)
    _tables: list[_OpenTable] = field(default_factory=list)
    # The text since the last table: the line being read, those before it, and the last heading.
    _line: list[str] = field(default_factory=list)
    _lines: deque[str] = field(default_factory=lambda: deque(maxlen=TITLES))
    _heading: str = ""
    _number: int = 0
    _depth: int = 0
    # The depth of the element whose text nobody sees.
    _unseen_from: int = 0
    _is_only_hidden: bool = False
    _is_raised: bool = False

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise too_deep()
        # A table that is hidden is behind one of the page's tabs.
        self._unseen_from *= not (tag == "table" and self._is_only_hidden)
        if self._unseen_from:
            return
        table = self._tables[-1] if self._tables else None
        is_hidden = bool(attributes) and _is_hidden(attributes)
        if tag in _BREAKING:
            self._break()
        if tag == "table":
            grid = self.grids.add(self._heading or f"#{len(self.grids.all) + 1}", self.remarks)
            grid.titles += self._lines
            self._tables.append(_OpenTable(grid))
            self._lines.clear()
            self._heading = ""
        elif table and tag == "tr":
            table.is_row_hidden = is_hidden
        elif table and tag in ("td", "th"):
            table.pieces = []
            table.span = _count(attributes, "colspan"), _count(attributes, "rowspan")
        elif tag in _UNSEEN or (
            is_hidden and (tag == "span" or (table and table.pieces is not None))
        ):
            self._unseen_from, self._is_only_hidden = self._depth, tag not in _UNSEEN
        elif table and table.pieces is not None and tag in _STRUCK:
            self._unseen_from, self._is_only_hidden = self._depth, False
            self.struck_rows.append(self._number + 1)
        elif table and table.pieces and tag == "sup" and table.pieces[-1][-1:].isdigit():
            self._is_raised = True

    def data(self, text: str) -> None:
        if not self._unseen_from:
            cell = self._tables[-1].pieces if self._tables else None
            # The mark of a footnote must not become a digit of the number before it.
            text = "^" * (self._is_raised and text[:1].isdigit()) + text
            (self._line if cell is None else cell).append(text)
        self._is_raised = False

    def end(self, tag: str) -> None:
        self._depth -= 1
        if self._unseen_from:
            self._unseen_from *= self._depth >= self._unseen_from
            return
        table = self._tables[-1] if self._tables else None
        line = self._break() if tag in _BREAKING else ""
        if table and tag in ("td", "th") and table.pieces is not None:
            table.grid.skip_merged()
            across, down = table.span
            table.grid.add("".join(table.pieces).strip(), across=across, down=down)
            table.pieces = None
        elif table and tag in ("tr", "thead", "table"):
            # Cells may stand in a table's head with no row around them.
            before = len(table.grid.rows)
            if tag == "tr" or table.grid.has_open_row:
                table.grid.end_row(self._number + 1, is_hidden=table.is_row_hidden)
            self._number += len(table.grid.rows) - before
            if tag == "table":
                self._tables.pop()
        elif table and tag == "caption" and line:
            table.grid.name = line
            table.grid.titles.append(self._lines.pop())
        elif tag in _NAMING and line:
            self._heading = line

    def close(self) -> None:
        """Notes under the last table may give its units."""
        self._break()
        for grid in self.grids.all[-1:]:
            grid.titles += self._lines

    def _break(self) -> str:
        if self._tables and (cell := self._tables[-1].pieces) is not None:
            cell.append("\n")
        line, self._line = tidy("".join(self._line)[:500]) if self._line else "", []
        self._lines += filter(None, [line])
        return line


def _is_hidden(attributes: Mapping[str, str]) -> bool:
    return "hidden" in attributes or bool(_HIDDEN.search(attributes.get("style", "")))


def _count(attributes: Mapping[str, str], name: str) -> int:
    text = attributes.get(name, "").strip() if attributes else ""
    return max(1, int(text)) if text.isdecimal() and len(text) < 7 else 1
