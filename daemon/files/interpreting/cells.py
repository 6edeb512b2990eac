"""Cells that hold neither a number nor a time."""

import re
from collections.abc import Iterable, Mapping
from unicodedata import normalize

from ....db.language import mark, tr
from ....db.records.columns import NAME, Choice, Text
from ....db.types import NAME_LENGTH
from ..fields import Status
from ..findings import BadCellError
from ..phrases import particular, phrase
from ..plausible import why_unfit
from ..ships import is_imo
from ..text import Cell, fold, plain, quote, says_nothing, spaced, tidy, word_key
from .dates import parse_clock
from .numbers import Doubtful, NumberColumn
from .vocabulary import CHOICES, NO, OWN_STATUSES, STATUSES, YES

_FORMULA_ERROR = re.compile(r"#(?:N/[AD]|GETTING_DATA|[¡¿]?[A-Z][A-Z/0]+[!?])|Err:\d{3}")
_NUMBER_AND_UNIT = re.compile(r"\d[\d.,]*(?: ?(?!x)[^\W\d]+)?")
_SHIP_WORD = re.compile(r"\b(?:(?:vessel|ship|navio|buque|navire|call)s?|list|of)\b|船舶|船只")
_STATUS_WORDS = re.compile(rf"\b(?:{'|'.join(sorted(STATUSES, key=len, reverse=True))})\b")


def text(cell: Cell, holds: Text) -> str | None:
    value = tidy(cell)
    if len(value) > holds.longest:
        raise BadCellError(why_unfit(holds, value))
    if _FORMULA_ERROR.fullmatch(value):
        raise BadCellError(tr("is a formula's error"))
    return value or None


def voyage(cell: Cell) -> str | None:
    """One number, whether it was typed in full-width digits or saved as 77585.0."""
    return text(re.sub(r"^(\d+)\.0$", r"\1", normalize("NFKC", tidy(cell))), NAME)


def flag(cell: Cell) -> bool:
    word = fold(cell)
    if word not in YES and word not in NO:
        raise BadCellError(tr("is neither yes nor no"))
    return word in YES


def choice(cell: Cell, holds: Choice) -> str:
    word = CHOICES.get(fold(cell), fold(cell).replace(" ", "_"))
    if cause := why_unfit(holds, word):
        raise BadCellError(cause)
    return word


def status(cell: Cell, told: Mapping[str, str]) -> Status | Doubtful | None:
    """Alone, in two languages, or with a place or a time after it."""
    if told and (meaning := told.get(word_key(tidy(cell)))):
        return Status(meaning) if meaning in list(Status) else None
    if fold(cell) in OWN_STATUSES:
        return None
    pieces = [fold(cell), *map(fold, re.split(r"[/(,;:]| - |(?<=[^\x00-\u2fff]) ", tidy(cell)))]
    bare = (re.sub(r"^\d+ |(?: (?:at|on|no|em|en|au))?(?: [a-z]?\d.*)$", "", p) for p in pieces)
    forms = (form for words in bare for form in (words, words.removesuffix("s")))
    found = {STATUSES[form] for form in forms if form in STATUSES}
    if len(found) == 1:
        return found.pop()
    return Doubtful(
        None, tr("is not expected, at anchor, berthed, sailed or cancelled, so it is left out")
    )


def status_in_title(title: str, told: Mapping[str, str]) -> Status | None:
    """Such as "SAILED", "Vessels at anchor (12)" or "berthedShips"."""
    words = _SHIP_WORD.sub(" ", folded := fold(spaced(title[:200])))
    found = status(title, told) if word_key(tidy(title)) in told else status(words, {})
    if isinstance(found, Status) or found is None or not _SHIP_WORD.match(folded):
        return found if isinstance(found, Status) else None
    # "Vessels sailed since Monday" starts with a status, and has no other.
    said = _STATUS_WORDS.findall(words := " ".join(words.split()))
    is_clear = said and words.startswith(said[0]) and len({STATUSES[it] for it in said}) == 1
    return STATUSES[said[0]] if is_clear else None


def clock(cell: Cell) -> str:
    """As the table keeps it, like 06:00."""
    since_midnight, zone = parse_clock(cell)
    if zone:
        raise BadCellError(tr("has an offset, but must be in terminal time"))
    hours, minutes = divmod(round(since_midnight.total_seconds() / 60), 60)
    return f"{hours % 24:02}:{minutes:02}"


def imo(cell: Cell) -> str | Doubtful | None:
    digits = re.sub(r"^imo[ :.-]*|[.,]0+$|[ .,]", "", plain(cell))
    if not digits.strip("0"):
        return None
    digits = digits.lstrip("0") if len(digits) > 7 else digits
    if not re.fullmatch("[0-9]{7}", digits):
        return Doubtful(None, tr("is not an IMO number of seven digits, so it is left out"))
    return digits if is_imo(digits) else Doubtful(digits, tr("has a wrong IMO check digit"))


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
            raise BadCellError(tr("is not a list like main|aux or main:30|aux:41"))
        if name in found:
            raise BadCellError(phrase(mark("names {name} twice"), name=particular(quote(name))))
        try:
            value = numbers.read(number) if number else None
        except BadCellError as error:
            cause = phrase(mark("has a value that {cause}"), cause=error.args[0])
            raise BadCellError(cause, *error.args[1:]) from None
        found[name] = value
    return found or None


def _entries(cell: Cell) -> list[tuple[str, str]]:
    entries = tidy(cell).replace("：", ":").replace("｜", "|").split("|")
    parts = (entry.partition(":") for entry in entries if entry.strip())
    return [(name.strip(), number.strip()) for name, _, number in parts]
