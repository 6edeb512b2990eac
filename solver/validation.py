"""Checks on single fields, each with a sentence that names the cause.

A check stores its field in a standard form: NumPy's integers become Python's, which cannot
overflow, and lists become tuples.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from numbers import Integral
from operator import is_
from typing import Any


class ProblemError(ValueError):
    """The problem is malformed, or past a limit."""


def require_name(value: object, what: str) -> None:
    if not isinstance(value, str) or not value:
        raise ProblemError(f"{what} must be text and not empty, but is {value!r:.40}.")


def require_distinct(ids: Iterable[str], kind: str) -> None:
    for name, count in Counter(ids).items():
        if count > 1:
            raise ProblemError(f"{count} {kind} have the id {name!r}.")


def is_integer(value: object) -> bool:
    return type(value) is int or (isinstance(value, Integral) and not isinstance(value, bool))


def as_integer(value: Any, what: str, least: int | None = None) -> int:
    if not is_integer(value):
        raise ProblemError(f"{what} must be a whole number, but is {value!r:.40}.")
    if least is not None and value < least:
        raise ProblemError(f"{what} must be at least {least}, but is {value}.")
    return int(value)


def as_integers(values: Any, what: str, least: int) -> tuple[int, ...]:
    if not isinstance(values := _listed(values), tuple | list):
        raise ProblemError(f"{what} must be a list of whole numbers, but is {values!r:.40}.")
    return tuple([as_integer(value, what, least) for value in values])


def as_spells(spells: Any, what: str) -> tuple[tuple[int, ...], ...]:
    if isinstance(spells := _listed(spells), tuple | list):
        pairs = tuple([as_integers(pair, what, least=0) for pair in spells])
        if all(len(pair) == 2 and pair[1] for pair in pairs):
            return pairs
    raise ProblemError(f"{what} must be pairs of units and periods, but are {spells!r:.40}.")


def as_windows(windows: Any, what: str) -> tuple[tuple[int, int], ...]:
    windows = _listed(windows)
    if not isinstance(windows, tuple | list):
        raise ProblemError(f"{what} must be a list of pairs, but is {windows!r:.40}.")
    # A year of tides is many hundreds of pairs, so those that need no change are passed quickly.
    checked = tuple(
        [
            pair
            if type(pair) is tuple
            and len(pair) == 2
            and type(pair[0]) is type(pair[1]) is int
            and pair[0] <= pair[1]
            else _as_window(_listed(pair), what)
            for pair in windows
        ]
    )
    # Windows that many vessels share stay one object, and are then worked out only once.
    unchanged = type(windows) is tuple and all(map(is_, checked, windows))
    return tuple(windows) if unchanged else checked


def _as_window(pair: object, what: str) -> tuple[int, int]:
    if not isinstance(pair, tuple | list) or len(pair) != 2:
        raise ProblemError(f"{what} must be a list of pairs, but holds {pair!r:.40}.")
    first, last = pair
    if not (is_integer(first) and is_integer(last)):
        raise ProblemError(f"{what} must hold whole numbers, but holds {list(pair)!r:.40}.")
    if last < first:
        raise ProblemError(f"{what} holds [{first}, {last}], which ends before it begins.")
    return int(first), int(last)


def _listed(value: Any) -> Any:
    """A NumPy array as a list."""
    return value.tolist() if hasattr(value, "tolist") else value


class Fields:
    """Checks the fields of a frozen dataclass. Messages begin with `label`."""

    def __init__(self, owner: object, label: str) -> None:
        self._values = vars(owner)
        self._label = label

    def integer(self, name: str, least: int | None = None, optional: bool = False) -> None:
        value = self._values[name]
        if not (optional and value is None):
            self._values[name] = as_integer(value, f"{self._label}: {name}", least)

    def windows(self, *names: str) -> None:
        for name in names:
            if self._values[name] is not None:
                self._values[name] = as_windows(self._values[name], f"{self._label}: {name}")

    def entries(self, name: str, kind: type) -> None:
        entries = self._values[name]
        if not isinstance(entries, Sequence) or not all(isinstance(one, kind) for one in entries):
            raise ProblemError(
                f"{self._label}: {name} must be a list of {kind.__name__}, but is {entries!r:.40}."
            )
        self._values[name] = tuple(entries)
