"""Problems and plans as JSON."""

import dataclasses
import json
from collections.abc import Iterable
from typing import Any

from .problem import (
    Assignment,
    Block,
    Mode,
    Problem,
    Quay,
    Reservation,
    Resource,
    Surcharge,
    Use,
    Vessel,
    Work,
)
from .validation import ProblemError

# The fields that hold lists of objects, and the class of each.
_LISTS: dict[str, type] = {
    "quays": Quay,
    "vessels": Vessel,
    "blocked": Block,
    "resources": Resource,
    "reserved": Reservation,
    "outages": Reservation,
    "modes": Mode,
    "uses": Use,
    "surcharges": Surcharge,
}
_LEFT_OUT_IF_EMPTY = {"handling", "quay_start_windows", "alongside", *_LISTS}
_LEFT_OUT_IF_EMPTY -= {"quays", "vessels", "blocked"}


def problem_from_json(text: str | bytes) -> Problem:
    """Read an instance. Bytes may be UTF-8, UTF-16 or UTF-32. Raises `ProblemError`."""
    return Problem(**_fields(_parse(text), Problem, "The instance"))


def problem_to_json(problem: Problem) -> str:
    """The instance as one line of JSON, without the optional fields that are not set."""
    return json.dumps(problem, default=_plain, separators=(",", ":"))


def assignments_from_json(text: str | bytes) -> tuple[Assignment, ...]:
    """Read a list of assignments. Raises `ProblemError`."""
    return _entries(_parse(text), Assignment, "assignments")


def assignments_to_json(assignments: Iterable[Assignment]) -> str:
    """The assignments as one line of JSON. `mode` and `spells` are left out if not set."""
    return json.dumps(list(assignments), default=_plain)


def _plain(value: object) -> dict[str, Any]:
    return {
        key: item
        for key, item in vars(value).items()
        if item is not None and (item or type(item) is int or key not in _LEFT_OUT_IF_EMPTY)
    }


def _parse(text: str | bytes) -> Any:
    try:
        if isinstance(text, bytes):
            text = text.decode(json.detect_encoding(text))
        text = text.removeprefix("\ufeff")
        if not text.strip():
            raise ProblemError("The file is empty.")
        return json.loads(text, object_pairs_hook=_distinct_keys, parse_float=_whole_if_possible)
    except UnicodeDecodeError as error:
        raise ProblemError(f"The file is not UTF-8 or UTF-16 text (byte {error.start}).") from None
    except json.JSONDecodeError as error:
        where = f"line {error.lineno}, column {error.colno}"
        raise ProblemError(f"The file is not valid JSON: {error.msg} ({where}).") from None
    except RecursionError:
        raise ProblemError("The file is nested too deeply to be an instance.") from None
    except ProblemError:
        raise
    except ValueError:
        raise ProblemError("The file holds a number with too many digits.") from None


def _distinct_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for key, value in pairs:
        if key in fields:
            raise ProblemError(f"The key {key!r} appears twice in one object.")
        fields[key] = value
    return fields


def _whole_if_possible(digits: str) -> int | float:
    # Many programs write 12 as 12.0.
    number = float(digits)
    return int(number) if number.is_integer() else number


def _fields(entry: object, kind: type, what: str) -> dict[str, Any]:
    """The entry's fields that are not null. A misspelt rule must not be dropped in silence."""
    if not isinstance(entry, dict):
        raise ProblemError(f"{what} must be a JSON object, but is {entry!r:.40}.")
    known = {field.name: field for field in dataclasses.fields(kind)}
    for key in entry:
        if key not in known:
            raise ProblemError(f"{what} has an unknown key, {key!r}; known: {', '.join(known)}.")
    for name, field in known.items():
        required = field.default is field.default_factory is dataclasses.MISSING
        if required and entry.get(name) is None:
            raise ProblemError(f"{what} has no {name!r}.")
    return {key: _value(key, value) for key, value in entry.items() if value is not None}


def _value(key: str, value: object) -> object:
    if key == "work":
        return Work(**_fields(value, Work, "The work of a mode"))
    return _entries(value, _LISTS[key], key) if key in _LISTS else value


def _entries(entries: object, kind: type, key: str) -> tuple[Any, ...]:
    if not isinstance(entries, list):
        raise ProblemError(f"{key!r} must be a list, but is {entries!r:.40}.")
    built = []
    for number, entry in enumerate(entries, 1):
        try:
            built.append(kind(**_fields(entry, kind, f"Entry {number} of {key!r}")))
        except ProblemError as error:
            # A mode, use or surcharge does not know whose it is.
            name = entry.get("id") if kind is Vessel and isinstance(entry, dict) else None
            if isinstance(name, str) and not str(error).startswith(f"Vessel {name!r}"):
                raise ProblemError(f"Vessel {name!r}: {error}") from None
            raise
    return tuple(built)
