"""Users' text and numbers, made fit to draw."""

import re
import unicodedata
from functools import lru_cache

from ...db.language import tr
from ..planning.words import money

# What XML forbids, and the marks that reorder the text around them.
_UNDRAWABLE = re.compile(
    "[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)
# In ems: the widest of each group in bold Arial, and in the fonts made to match it.
_WIDTHS = {
    char: width
    for chars, width in (
        (" .,'/|Iijl", 0.28),
        ("!():;-[]ft", 0.34),
        ("r", 0.39),
        ("0123456789–Jaceksvxyz", 0.56),
        ("FLTZbdghnopqu", 0.62),
        ("EPSVXY", 0.67),
        ("ABCDHKNRU&", 0.73),
        ("GOQw", 0.78),
        ("Mm%", 0.89),
        ("W@…", 1.0),
    )
    for char in chars
}
# A word, or one character of a script that is written without spaces.
_PIECE = re.compile(r"\s*(?:[\u2e80-\u9fff]|[^\s\u2e80-\u9fff]+)")


def drawable(text: str) -> str:
    return _UNDRAWABLE.sub("\ufffd", text)


def one_line(text: str) -> str:
    return " ".join(drawable(text).split())


def width(text: str, size: float) -> float:
    """The server has no fonts to measure, so this errs on the wide side."""
    return size * sum(map(_ems, text))


@lru_cache(maxsize=4096)
def _ems(char: str) -> float:
    if unicodedata.combining(char):
        return 0.0
    if known := _WIDTHS.get(unicodedata.normalize("NFD", char)[0]):
        return known
    if ord(char) > 0xFFFF or unicodedata.category(char) == "So":
        return 1.3
    return 1.02 if char.isupper() or unicodedata.east_asian_width(char) in "WF" else 0.8


def shorten(text: str, size: float, room: float) -> str:
    """The text, or as much of it as fits before an ellipsis."""
    if width(text, size) <= room:
        return text
    room -= width("…", size)
    for kept, char in enumerate(text):
        room -= width(char, size)
        if room < 0:
            return f"{text[:kept].rstrip()}…" if kept else ""
    return ""


def wrap(text: str, size: float, room: float) -> list[str]:
    """Lines broken between words. A word that is too long has a line to itself."""
    lines: list[str] = []
    for piece in _PIECE.findall(text):
        if lines and width(lines[-1] + piece, size) <= room:
            lines[-1] += piece
        else:
            lines.append(piece.lstrip())
    return lines


def number(value: float) -> str:
    return f"{value:,.1f}".removesuffix(".0")


def charge(amount: float, currency: str) -> str:
    """What a call's laytime terms come to."""
    if not round(amount):
        return tr("no demurrage")
    sum_ = money(abs(amount), currency)
    return tr("demurrage {money}", money=sum_) if amount > 0 else tr("despatch {money}", money=sum_)
