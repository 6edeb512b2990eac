"""How messages name rows, values and edits."""

import json
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import tzinfo
from functools import partial
from itertools import groupby

import sqlalchemy as sa

from ....db.edits import KEYS, RELEASES, LoggedChange, vessel_names
from ....db.language import Words, details, tr
from .values import wall_time

NOUNS = Words(
    {
        "vessel_calls": "call",
        "closures": "closure",
        "stocks": "stock",
        "quays": "quay",
        "quay_cargoes": "cargo",
        "movement_rules": "rule",
        "tides": "tide",
        "vessels": "registered ship",
    }
)

FieldWords = Callable[[LoggedChange], str]


def subject(table: str, key: str | None) -> str:
    if table == "closures":
        return tr("closure {key}", key=key) if key else tr("such closure")
    if table == "tides":
        return NOUNS[table]
    with suppress(ValueError, TypeError, RecursionError):
        if table == "quay_cargoes":
            quay, cargo = json.loads(key or "")
            return tr("cargo '{cargo}' of quay '{quay}'", cargo=cargo, quay=quay)
    return tr("{noun} '{key}'", noun=NOUNS[table], key=key)


def readable(text: str | None, zone: tzinfo) -> str:
    return (wall_time(text, zone) or text) if text else tr("empty")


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
        if table == RELEASES and first.new_value:
            lines.append(tr("Released {what}.", what=what))
        elif table == RELEASES:
            lines.append(tr("Took back the release of {what}.", what=what))
        elif (whole := fields.pop(KEYS[table], None)) and not whole.new_value:
            # A tide has no name but its time.
            time = f" ({field_words(fields['at'])})" if "at" in fields else ""
            lines.append(tr("Deleted {what}{time}.", what=what, time=time))
        else:
            is_named = whole and first.call_id
            told = (it for it in fields.values() if not (is_named and it.field == "vessel_name"))
            values = details(*map(field_words, told))
            lines.append(
                tr("Added {what}: {values}.", what=what, values=values)
                if whole
                else tr("Changed {what}: {values}.", what=what, values=values)
            )
    return lines


def _field(change: LoggedChange, zone: tzinfo) -> str:
    was = tr(" (was {value})", value=readable(change.old_value, zone)) if change.old_value else ""
    return f"{change.field} {readable(change.new_value, zone)}{was}"
