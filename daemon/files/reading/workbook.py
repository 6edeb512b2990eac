"""The cells of an .xlsx workbook.

openpyxl's own reader is not used: row by row, it hides merged cells, hidden rows and formulas
that have no result, and it fails on styles that have no bearing on a value.
"""

import posixpath
import re
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from functools import partial
from typing import Any, Literal

from defusedxml.ElementTree import fromstring, iterparse  # type: ignore[import-untyped]
from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format
from openpyxl.utils.cell import column_index_from_string
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel
from openpyxl.utils.escape import unescape

from ...errors import InputError
from ..table import NumberedRow, Remarks, Uncalculated
from ..text import Cell, tidy

Shows = Literal["date", "time", "both"]

# Formats that are built in only to East Asian editions, and so are named by number alone.
_ASIAN_FORMATS = dict.fromkeys((*range(27, 32), 36, *range(50, 55), 57, 58), "yyyy-mm-dd")
_ASIAN_FORMATS |= dict.fromkeys((*range(32, 36), 55, 56), "h:mm")
_LITERALS = re.compile(r'"[^"]*"|\[[^\]]*\]|\\.|am/pm')
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3})(\d+):[A-Z]{1,3}(\d+)""")
# A number of days below this is a duration, and above it a date.
_LONGEST_DAYS = 10_000


@contextmanager
def workbook_faults() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        # A damaged workbook fails in the zip or the XML layer, each with errors of its own.
        cause = tidy(error)[:120] or type(error).__name__
        raise InputError(
            f"it is not a readable .xlsx workbook ({cause}); save it again as .xlsx or CSV."
        ) from None


class Workbook:
    """Names are matched in any namespace, since "strict" workbooks have their own."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        main = dict(self._links("").values())["officeDocument"]
        book, links = fromstring(archive.read(main)), self._links(main)
        parts = dict(links.values())
        # Each worksheet's name, to its part and whether it is visible.
        self.sheets: dict[str, tuple[str, bool]] = {}
        for sheet in book.iterfind("{*}sheets/{*}sheet"):
            kind, part = links[next(v for k, v in sheet.items() if k.endswith("}id"))]
            if kind == "worksheet":
                self.sheets[sheet.get("name")] = part, sheet.get("state", "visible") == "visible"
        self.is_1904 = _is_set(book.find("{*}workbookPr"), "date1904")
        self._was_never_opened = _is_set(book.find("{*}calcPr"), "fullCalcOnLoad")
        self._strings = [_text(item) for item in self._elements(parts.get("sharedStrings"), "si")]
        self._shows = self._time_styles(parts["styles"]) if "styles" in parts else {}

    def rows(self, part: str, widest: int, remarks: Remarks) -> Iterator[NumberedRow]:
        """A cell that is merged down over several rows is given to each of them."""
        with workbook_faults():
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
        shows = self._shows.get(cell.get("s", "0"))
        return self._moment(number, shows) if shows and 0 <= number < 2_900_000 else number

    def _moment(self, days: float, shows: Shows) -> Cell:
        if days < 1 or (shows == "time" and days < _LONGEST_DAYS):
            return timedelta(seconds=round(days * 86400))
        moment: Any = from_excel(days, MAC_EPOCH if self.is_1904 else WINDOWS_EPOCH)
        return moment.date() if shows == "date" and not days % 1 else moment

    def _time_styles(self, part: str) -> dict[str, Shows]:
        styles = fromstring(self._archive.read(part))
        codes = {**BUILTIN_FORMATS, **_ASIAN_FORMATS}
        for own in styles.iterfind("{*}numFmts/{*}numFmt"):
            codes[int(own.get("numFmtId"))] = own.get("formatCode", "")
        found: dict[str, Shows] = {}
        for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
            code = codes.get(int(style.get("numFmtId", 0)), "")
            letters = set(_LITERALS.sub("", code.lower().partition(";")[0]))
            if is_timedelta_format(code):
                found[str(index)] = "time"
            elif is_date_format(code):
                has_date, has_time = letters & {"y", "d"}, letters & {"h", "s"}
                found[str(index)] = "date" if not has_time else "both" if has_date else "time"
        return found

    def _merges(self, part: str) -> dict[int, list[tuple[int, int]]]:
        """By first row, the column and last row of each. They are listed after all the rows."""
        merges, tail = defaultdict(list), b""
        with self._archive.open(part) as xml:
            for chunk in iter(partial(xml.read, 2**22), b""):
                for letters, first, last in _MERGED.findall(tail + chunk):
                    index = column_index_from_string(letters.decode()) - 1
                    merges[int(first)].append((index, int(last)))
                tail = chunk[-100:]
        return merges

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """By id, the kind and path of each part that this one refers to."""
        folder, name = posixpath.split(part)
        links = fromstring(self._archive.read(posixpath.join(folder, "_rels", f"{name}.rels")))
        return {
            link.get("Id"): (
                link.get("Type").rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link.get("Target"))).lstrip("/"),
            )
            for link in links
        }

    def _elements(self, part: str | None, name: str) -> Iterator[Any]:
        if part in self._archive.namelist():
            with self._archive.open(part) as xml:
                for _, element in iterparse(xml):
                    if element.tag.endswith(f"}}{name}"):
                        yield element
                        element.clear()
        elif name == "row":
            raise KeyError(part)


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
