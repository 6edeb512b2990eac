"""What a column seems to hold, by its first cells and whatever its heading says."""

import re
from collections.abc import Callable, Sequence
from datetime import date, time, timedelta
from itertools import islice

from ..findings import BadCellError
from ..text import Cell, plain, says_nothing
from .dates import parse_moment

_NUMBER = re.compile(r"[+-]?\d[\d.,' ]*(?:m|cm|ft|m?t|mts|tons?|tonnes)?\.?")
_SAMPLE = 50


def like_numbers(cells: Sequence[Cell]) -> bool:
    return _mostly(cells, lambda cell: bool(_NUMBER.fullmatch(plain(cell))) and not _is_date(cell))


def like_tonnages(cells: Sequence[Cell]) -> bool:
    return like_numbers(cells) and _mostly(cells, lambda it: len(re.findall(r"\d", plain(it))) > 2)


def mention_tonnages(cells: Sequence[Cell]) -> bool:
    return _mostly(cells, lambda it: bool(re.search(r"\d{3} ?(?:m?ts?|tons?|tonnes)\b", plain(it))))


def like_dates(cells: Sequence[Cell]) -> bool:
    return _mostly(cells, _is_date)


def like_clocks(cells: Sequence[Cell]) -> bool:
    def is_clock(cell: Cell) -> bool:
        return isinstance(cell, time | timedelta) or bool(re.match(r"\d\d?[:h]\d\d", plain(cell)))

    return _mostly(cells, is_clock)


def _is_date(cell: Cell) -> bool:
    """31500.5, 3.12 and "HAI YANG 3-12" can be read as dates, but do not look like them."""
    if isinstance(cell, date):
        return True
    if re.fullmatch(r"[+-]?\d*[.,]?\d*|\D*|[^\W\d]\D*\d+(?:[-/.]\d+)?", plain(cell)):
        return False
    try:
        return bool(parse_moment(cell))
    except BadCellError:
        return False


def _mostly(cells: Sequence[Cell], is_like: Callable[[Cell], bool]) -> bool:
    sample = list(islice((cell for cell in cells if not says_nothing(cell)), _SAMPLE))
    return 3 * sum(map(is_like, sample)) > 2 * len(sample)
