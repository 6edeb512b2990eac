"""Cells that hold neither a number nor a time."""

import re
from collections.abc import Iterable
from unicodedata import normalize

from ....db.types import NAME_LENGTH
from ..findings import BadCellError
from ..text import Cell, fold, plain, quote, says_nothing, tidy
from .numbers import Doubtful, NumberColumn
from .vocabulary import NO, YES

_FORMULA_ERROR = re.compile(r"#(?:N/A|REF!|VALUE!|NAME\?|DIV/0!|NUM!|NULL!)")
_NUMBER_AND_UNIT = re.compile(r"\d[\d.,]*(?: ?(?!x)[^\W\d]+)?")


def text(cell: Cell, longest: int) -> str | None:
    value = tidy(cell)
    if len(value) > longest:
        raise BadCellError(f"is longer than {longest} characters")
    if _FORMULA_ERROR.fullmatch(value):
        raise BadCellError("is a formula's error")
    return value or None


def voyage(cell: Cell) -> str | None:
    """One number, whether it was typed in full-width digits or saved as 77585.0."""
    return text(re.sub(r"^(\d+)\.0$", r"\1", normalize("NFKC", tidy(cell))), NAME_LENGTH)


def flag(cell: Cell) -> bool:
    word = fold(cell)
    if word not in YES and word not in NO:
        raise BadCellError("is neither yes nor no")
    return word in YES


def imo(cell: Cell) -> str | Doubtful | None:
    digits = re.sub(r"^imo[ :.-]*|[.,]0+$|[ .,]", "", plain(cell))
    if not digits.strip("0"):
        return None
    if not re.fullmatch("[0-9]{7}", digits):
        return Doubtful(None, "is not an IMO number of seven digits, so it is left out")
    return digits if is_imo(digits) else Doubtful(digits, "has a wrong IMO check digit")


def is_imo(digits: str) -> bool:
    if not re.fullmatch("[1-9][0-9]{6}", digits):
        return False
    total = sum(int(digit) * (7 - place) for place, digit in enumerate(digits[:6]))
    return total % 10 == int(digits[6])


def one_of_two(cell: Cell, position: int) -> Cell:
    """One number from a cell like "183 10.2" or "183 m / 10.2 m"."""
    if says_nothing(cell):
        return None
    written = plain(cell)
    numbers = _NUMBER_AND_UNIT.findall(written)
    if len(numbers) not in (1, 2) or _NUMBER_AND_UNIT.sub("", written).strip(" /x×*;|"):
        # Handed on whole, and once, to be reported as no number.
        return None if position else cell
    return numbers[position] if position < len(numbers) else None


def numbers_of_names(cells: Iterable[Cell]) -> list[Cell]:
    return [number for cell in set(cells) for _, number in _entries(cell) if number]


def names(cell: Cell, numbers: NumberColumn) -> dict[str, object] | None:
    found: dict[str, object] = {}
    for name, number in _entries(cell):
        if not name or len(name) > NAME_LENGTH:
            raise BadCellError("is not a list like main|aux or main:30|aux:41")
        if name in found:
            raise BadCellError(f"names {quote(name)} twice")
        try:
            value = numbers.read(number) if number else None
        except BadCellError as error:
            raise BadCellError(f"has a value that {error.args[0]}", *error.args[1:]) from None
        found[name] = value
    return found or None


def _entries(cell: Cell) -> list[tuple[str, str]]:
    entries = tidy(cell).replace("：", ":").replace("｜", "|").split("|")
    parts = (entry.partition(":") for entry in entries if entry.strip())
    return [(name.strip(), number.strip()) for name, _, number in parts]
