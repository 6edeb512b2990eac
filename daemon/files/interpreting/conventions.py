"""Choosing, for a whole column, among ways to read its cells."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import TypeVar

Way = TypeVar("Way", bound=str)


def proven(cells: Iterable[Mapping[Way, object]]) -> list[Way]:
    """The ways that are some cell's only reading, the commonest first."""
    votes = Counter(next(iter(readings)) for readings in cells if len(readings) == 1)
    return [way for way, _ in votes.most_common()]


def is_open(readings: Mapping[Way, object]) -> bool:
    """Whether the cell's value depends on the way chosen."""
    return len(set(readings.values())) > 1
