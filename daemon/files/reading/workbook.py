"""The cells of an .xlsx workbook.

openpyxl's own reader is not used: row by row, it hides merged cells, hidden rows and formulas
that have no result, and it fails on styles that have no bearing on a value.
"""

import posixpath
import re
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import Any

from defusedxml.ElementTree import fromstring, iterparse  # type: ignore[import-untyped]
from openpyxl.utils.cell import column_index_from_string
from openpyxl.utils.escape import unescape

from ....db.language import tr
from ..table import MAX_COLUMNS, NumberedRow, Remarks, Uncalculated
from ..text import Cell, quote
from .formats import BUILT_IN, Shows, as_shown, shown_by, workbook_faults
from .grid import Sheet
from .texts import filled

_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3})(\d+):[A-Z]{1,3}(\d+)""")


def xlsx_sheets(archive: zipfile.ZipFile) -> list[Sheet]:
    book = Workbook(archive)

    def sheet(name: str, part: str, is_visible: bool) -> Sheet:
        remarks = Remarks(is_1904=book.is_1904)
        return Sheet(
            tr("sheet {name}", name=quote(name)),
            lambda: filled(book.rows(part, MAX_COLUMNS, remarks)),
            name,
            remarks=remarks,
            is_hidden=not is_visible,
        )

    return [sheet(name, *found) for name, found in book.sheets.items()]


class Workbook:
    """Names are matched in any namespace, since "strict" workbooks have their own."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        # Some programs write the names of parts with backslashes, or in another letter case.
        self._members = {_part_name(name): name for name in archive.namelist()}
        main = dict(self._links("").values())["officeDocument"]
        book, links = fromstring(archive.read(self._members[main])), self._links(main)
        parts = dict(links.values())
        # Each worksheet's name, to its part and whether it is visible.
        self.sheets: dict[str, tuple[str, bool]] = {}
        for sheet in book.iterfind("{*}sheets/{*}sheet"):
            # A sheet of macros has no part.
            link = next((value for key, value in sheet.items() if key.endswith("}id")), "")
            kind, part = links.get(link, ("", ""))
            if kind == "worksheet":
                self.sheets[sheet.get("name")] = part, sheet.get("state", "visible") == "visible"
        self.is_1904 = _is_set(book.find("{*}workbookPr"), "date1904")
        self._was_never_opened = _is_set(book.find("{*}calcPr"), "fullCalcOnLoad")
        self._strings = [_text(item) for item in self._elements(parts.get("sharedStrings"), "si")]
        self._shows = self._time_styles(parts["styles"]) if "styles" in parts else {}

    def rows(self, part: str, widest: int, remarks: Remarks) -> Iterator[NumberedRow]:
        """A cell that is merged down over several rows is given to each of them."""
        with workbook_faults(".xlsx"):
            merges = self._merges(part)
            spans: dict[int, tuple[int, Cell]] = {}
            number = 0
            for row in self._elements(part, "row"):
                number = int(row.get("r", number + 1))
                values = self._values(row)
                if values:
                    for index, (last, value) in spans.items():
                        if number <= last and index not in values:
                            values[index] = value
                            remarks.copied.add((number, index))
                    spans |= {
                        i: (last, values[i]) for i, last in merges.get(number, ()) if i in values
                    }
                    if _is_set(row, "hidden"):
                        remarks.hidden.add(number)
                    yield number, [values.get(i) for i in range(min(max(values), widest) + 1)]

    def _values(self, row: Any) -> dict[int, Cell]:
        values, index = {}, -1
        for cell in row:
            letters = cell.get("r", "").rstrip("0123456789")
            index = column_index_from_string(letters) - 1 if letters else index + 1
            if (value := self._value(cell)) is not None:
                values[index] = value
        return values

    def _value(self, cell: Any) -> Cell:
        parts = {child.tag.rpartition("}")[2]: child for child in cell}
        kind, text = cell.get("t", "n"), parts["v"].text if "v" in parts else None
        if "is" in parts:
            return _text(parts["is"]) or None
        if "f" in parts:
            # Programs that write formulas without working them out store nothing, or 0.
            is_empty_text = kind == "str" and "v" in parts
            if (not text and not is_empty_text) or (text == "0" and self._was_never_opened):
                return Uncalculated(f"={parts['f'].text or ''}")
        if not text:
            return None
        if kind == "s":
            return self._strings[int(text)] or None
        if kind == "b":
            return text in ("1", "true")
        if kind != "n":
            return unescape(text)
        number = int(text) if text.isdecimal() else float(text)
        return as_shown(number, self._shows.get(cell.get("s", "0")), self.is_1904)

    def _time_styles(self, part: str) -> dict[str, Shows | None]:
        styles, codes = fromstring(self._archive.read(self._members[part])), dict(BUILT_IN)
        for own in styles.iterfind("{*}numFmts/{*}numFmt"):
            codes[int(own.get("numFmtId"))] = own.get("formatCode", "")
        return {
            str(index): shown_by(codes.get(int(style.get("numFmtId", 0)), ""))
            for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        }

    def _merges(self, part: str) -> dict[int, list[tuple[int, int]]]:
        """By first row, the column and last row of each. They are listed after all the rows."""
        merges, tail = defaultdict(list), b""
        with self._archive.open(self._members[part]) as xml:
            for chunk in iter(partial(xml.read, 2**22), b""):
                for letters, first, last in _MERGED.findall(tail + chunk):
                    index = column_index_from_string(letters.decode()) - 1
                    merges[int(first)].append((index, int(last)))
                tail = chunk[-100:]
        return merges

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """By id, the kind and path of each part that this one refers to."""
        folder, name = posixpath.split(part)
        member = self._members[posixpath.join(folder, "_rels", f"{name}.rels")]
        links = fromstring(self._archive.read(member))
        return {
            link.get("Id"): (
                link.get("Type").rpartition("/")[2],
                _part_name(posixpath.join(folder, link.get("Target").replace("\\", "/"))),
            )
            for link in links
        }

    def _elements(self, part: str | None, name: str) -> Iterator[Any]:
        if part and part in self._members:
            with self._archive.open(self._members[part]) as xml:
                for _, element in iterparse(xml):
                    if element.tag.endswith(f"}}{name}"):
                        yield element
                        element.clear()
        elif name == "row":
            raise KeyError(part)


def _part_name(path: str) -> str:
    return posixpath.normpath(path.replace("\\", "/")).lstrip("/").lower()


def _text(item: Any) -> str:
    """Plain or in runs of several styles, without the guide to its pronunciation."""
    pieces = (
        piece.text or ""
        for child in item
        for piece in (child if child.tag.endswith("}r") else [child])
        if piece.tag.endswith("}t")
    )
    return unescape("".join(pieces))


def _is_set(element: Any, attribute: str) -> bool:
    return element is not None and element.get(attribute) in ("1", "true")
