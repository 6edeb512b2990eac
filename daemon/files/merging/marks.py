"""Which of a call's values were worked out by an import, and so give way to any report."""

from collections.abc import Mapping
from datetime import datetime

from ....db.import_marks import Mark, Origin, Place
from ....db.merge import Values
from ..rows import Row


class Marks:
    def __init__(
        self,
        found: Mapping[Place, Mark],
        stored: Mapping[str, Values],
        rows: list[Row],
        now: datetime,
    ) -> None:
        self._now = now
        stated = {row.values["call_id"]: row.values for row in rows} if found else {}
        self._holding = {
            (call_id, field): mark
            for (call_id, field), mark in found.items()
            if call_id in stored
            and holds(mark, stored[call_id].get(field))
            and field not in stated[call_id]
        }
        self.changed: dict[Place, Mark | None] = dict.fromkeys(found.keys() - self._holding.keys())

    @property
    def has_any(self) -> bool:
        return bool(self._holding)

    def origin(self, row: Row, field: str) -> str | None:
        mark = self._holding.get((row.values["call_id"], field))
        return mark.origin if mark else None

    def infer(self, row: Row, field: str, value: object, origin: Origin) -> None:
        place, mark = (row.values["call_id"], field), mark_of(value, origin, self._now)
        row.values[field] = value
        if (held := self._holding.get(place)) is None or held[:2] != mark[:2]:
            self._holding[place] = self.changed[place] = mark

    def take_back(self, row: Row, field: str, value: object = None) -> None:
        """Replace the value if it was inferred."""
        place = row.values["call_id"], field
        if self._holding.pop(place, None):
            row.values[field], self.changed[place] = value, None


def holds(mark: Mark, value: object) -> bool:
    return mark.value == _as_text(value)


def mark_of(value: object, origin: Origin, now: datetime) -> Mark:
    return Mark(origin, _as_text(value), now)


def _as_text(value: object) -> str:
    return value.isoformat(" ") if isinstance(value, datetime) else str(value)
