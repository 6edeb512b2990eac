"""Cells as text: tidied for storing, folded for comparing, quoted for messages."""

import re
import unicodedata
from collections.abc import Mapping

# What a CSV file, a workbook or a database driver hands over.
Cell = object

_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*[A-Za-z]")
_INVISIBLE = re.compile(
    r"[\x00-\x08\x0e-\x1f\x7f-\x9f\u200b\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufeff\ufffe\uffff]"
)
_ACCENT = re.compile(r"[\u0300-\u036f]")
_WORD = re.compile(r"[^\W_]+")
_NO_VALUE = {"", "-", "--", "---", "–", "—", "/", "?", "n/a", "n.a.", "na", "nan", "nat", "n/d"}
_NO_VALUE |= {"null", "none", "nil", "tba", "tbc", "tbd", "待定", "无", "0000-00-00 00:00:00"}


def tidy(cell: Cell) -> str:
    """The cell on one line, with single spaces and no control characters."""
    if not isinstance(cell, str):
        if isinstance(cell, float) and cell.is_integer():
            return str(int(cell))
        return "" if cell is None else tidy(str(cell))
    if cell.isalnum() and cell.isascii():
        return cell
    if not cell.isprintable():
        cell = _INVISIBLE.sub("", _COLOUR_CODE.sub("", cell))
    return unicodedata.normalize("NFC", " ".join(cell.split()))


def plain(cell: Cell) -> str:
    """In lower case, with ordinary digits and signs and no accents."""
    text = tidy(cell).casefold()
    if text.isascii():
        return text
    return _ACCENT.sub("", unicodedata.normalize("NFKD", text)).replace("\u2212", "-")


def fold(cell: Cell) -> str:
    """Only the words, so that two spellings of one name compare equal."""
    return " ".join(_WORD.findall(plain(cell)))


def word_key(text: str) -> str:
    """What a heading or a word is known by in an option. "#3" is a column's number."""
    return text if re.fullmatch(r"#\d+", text) else fold(text) or text


def told_words(meanings: Mapping[str, str]) -> dict[str, str]:
    return {word_key(tidy(word)): meaning for word, meaning in meanings.items()}


def spaced(text: str) -> str:
    """With a space between words that are run together, as in "timeAtBerth"."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text)


def is_blank(cell: Cell) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip(" \t\r\n\xa0\u3000\0\x1a"))


def says_nothing(cell: Cell) -> bool:
    """Blank, or one of the usual ways to write "not known"."""
    return cell is None or (isinstance(cell, str) and cell.strip().lower() in _NO_VALUE)


def quote(cell: Cell) -> str:
    text = tidy(cell)
    return f"'{text}'" if len(text) <= 60 else f"'{text[:57]}...'"
