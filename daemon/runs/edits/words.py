"""How messages name rows, values and edits."""

import json
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import tzinfo
from functools import partial
from itertools import groupby

import sqlalchemy as sa

from ....db.edits import KEYS, RELEASES, LoggedChange, vessel_names
from .values import wall_time

NOUNS = {
    "vessel_calls": "call",
    "closures": "closure",
    "stocks": "stock",
    "quays": "quay",
    "quay_cargoes": "cargo",
    "movement_rules": "rule",
    "tides": "tide",
    "vessels": "registered ship",
}

FieldWords = Callable[[LoggedChange], str]


def subject(table: str, key: str | None) -> str:
    if table == "closures":
        return f"closure {key}" if key else "such closure"
    if table == "tides":
        return NOUNS[table]
    with suppress(ValueError, TypeError, RecursionError):
        if table == "quay_cargoes":
            quay, cargo = json.loads(key or "")
            return f"cargo '{cargo}' of quay '{quay}'"
    return f"{NOUNS[table]} '{key}'"


def readable(text: str | None, zone: tzinfo) -> str:
    return (wall_time(text, zone) or text) if text else "empty"


def describe(
    connection: sa.Connection,
    changes: Sequence[LoggedChange],
    zone: tzinfo,
    field_words: FieldWords | None = None,
) -> list[str]:
    """A sentence for each row. By default, it names each field by its column."""
    field_words = field_words or partial(_field, zone=zone)
    lines, names = [], vessel_names(connection, changes)
    for (table, key), group in groupby(changes, lambda c: (c.table_name, c.row_key)):
        fields = {change.field: change for change in group}
        first = next(iter(fields.values()))
        what = subject("vessel_calls", first.call_id) if first.call_id else subject(table, key)
        if first.call_id in names:
            what = f"{names[first.call_id]} ({first.call_id})"
        if table == RELEASES:
            lines.append(f"{'Released' if first.new_value else 'Took back the release of'} {what}.")
        elif (whole := fields.pop(KEYS[table], None)) and not whole.new_value:
            # A tide has no name but its time.
            time = f" ({field_words(fields['at'])})" if "at" in fields else ""
            lines.append(f"Deleted {what}{time}.")
        else:
            is_named = whole and first.call_id
            listed = (it for it in fields.values() if not (is_named and it.field == "vessel_name"))
            values = ", ".join(map(field_words, listed))
            lines.append(f"{'Added' if whole else 'Changed'} {what}: {values}.")
    return lines


def _field(change: LoggedChange, zone: tzinfo) -> str:
    was = f" (was {readable(change.old_value, zone)})" if change.old_value else ""
    return f"{change.field} {readable(change.new_value, zone)}{was}"
