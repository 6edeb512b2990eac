"""How messages name rows, values and edits."""

from collections.abc import Iterable
from datetime import tzinfo
from itertools import groupby

from ....db.edits import KEYS, RELEASES, Change
from .values import wall_time

NOUNS = {"vessel_calls": "call", "closures": "closure", "stocks": "stock"}


def subject(table: str, key: str | None) -> str:
    if table == "closures":
        return f"closure {key}" if key else "such closure"
    return f"{NOUNS[table]} '{key}'"


def readable(text: str | None, zone: tzinfo) -> str:
    return (wall_time(text, zone) or text) if text else "empty"


def describe(changes: Iterable[Change], zone: tzinfo) -> list[str]:
    """A sentence for each row."""
    lines = []
    for (table, key), group in groupby(changes, lambda c: (c.table_name, c.row_key)):
        fields = {change.field: change for change in group}
        if table == RELEASES:
            [change] = fields.values()
            verb = "Released" if change.new_value else "Took back the release of"
            lines.append(f"{verb} call '{change.call_id}'.")
        elif (whole := fields.pop(KEYS[table], None)) and not whole.new_value:
            lines.append(f"Deleted {subject(table, key)}.")
        else:
            values = ", ".join(_field(change, zone) for change in fields.values())
            lines.append(f"{'Added' if whole else 'Changed'} {subject(table, key)}: {values}.")
    return lines


def _field(change: Change, zone: tzinfo) -> str:
    was = f" (was {readable(change.old_value, zone)})" if change.old_value else ""
    return f"{change.field} {readable(change.new_value, zone)}{was}"
