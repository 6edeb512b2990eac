"""What a file would change, field by field, for a person to confirm."""

import hashlib
from dataclasses import dataclass
from typing import NamedTuple

from ...db.import_marks import Place
from ...db.merge import Changes
from .fields import KEY
from .report import label, notes_of, summary, warnings_of
from .rows import Reading

# A new closure or registered ship has no number yet, and gets a negative one.
_KEYS = {"tides": "at", "closures": "closure_id", "vessels": "vessel_id"}


class FieldChange(NamedTuple):
    # The row's key, and what people call the row.
    key: object
    name: str
    field: str
    old: object
    new: object
    is_new_row: bool


@dataclass(frozen=True)
class Upload:
    summary: str
    doubts: list[str]
    warnings: list[str]
    notes: list[str]
    changes: list[FieldChange]
    # Where it adds, changes or takes away a mark.
    marked: list[Place]

    @property
    def digest(self) -> str:
        """Equal for two looks at one file. An inferred time may be "now", so it is left out."""
        inferred = set(self.marked)
        changes = [
            change._replace(new=change.new is None)
            if (change.key, change.field) in inferred
            else change
            for change in self.changes
        ]
        return hashlib.sha256(ascii((changes, len(self.doubts))).encode()).hexdigest()


def upload_of(reading: Reading, changes: Changes) -> Upload:
    key, fields = KEY.get(reading.kind) or _KEYS[reading.kind], list[FieldChange]()
    rows = [*(({}, row) for row in changes.added), *changes.updated]
    for place, (stored, values) in enumerate(rows):
        row = stored or values
        name = row.get("vessel_name") or label(row, reading.settings.zone)
        fields += (
            FieldChange(row.get(key, -place - 1), name, field, stored.get(field), value, not stored)
            for field, value in values.items()
            if field != key
        )
    return Upload(
        summary(reading, changes),
        [doubt.text for doubt in reading.doubts],
        warnings_of(reading, with_doubts=False),
        notes_of(reading),
        fields,
        list(changes.marks),
    )
