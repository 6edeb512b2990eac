"""Edits that are not stored as they stand, but could be once their author has had a look."""

from collections.abc import Mapping, Sequence

from ...errors import InputError


class UnclearTime(InputError):
    """The clocks skip or repeat it. `choices` are its two readings, each with an offset."""

    def __init__(self, message: str, field: str, choices: Sequence[str]) -> None:
        super().__init__(message)
        self.field, self.choices = field, choices


class Doubted(InputError):
    """It makes no sense, but is stored if its author confirms it."""

    def __init__(self, doubts: Sequence[str]) -> None:
        super().__init__("\n".join(doubts))
        self.doubts = doubts


class Overtaken(InputError):
    """Someone else changed the same fields meanwhile. `stored` is what those hold now."""

    def __init__(self, message: str, stored: Mapping[str, str]) -> None:
        super().__init__(message)
        self.stored = stored
