"""What an import did, or would do, in words."""

from collections.abc import Mapping
from datetime import datetime, tzinfo

from ...db.merge import Changes
from .findings import SPELT_OUT, describe
from .rows import Reading


def warnings_of(
    reading: Reading, spelt_out: int = SPELT_OUT, *, with_doubts: bool = True
) -> list[str]:
    skipped = describe(reading.errors) if reading.options.skip_bad_rows else []
    skipped = [] if reading.is_in_doubt else [f"skipped {line}" for line in skipped]
    doubts = [doubt.text for doubt in reading.doubts if with_doubts]
    return [*reading.file_warnings, *doubts, *describe(reading.warnings, spelt_out), *skipped]


def summary(reading: Reading, changes: Changes) -> str:
    updated = len(changes.updated) - changes.withdrawn - changes.sailed
    counts = f"{len(changes.added)} added, {updated} updated"
    counts += f", {changes.unchanged} unchanged"
    if changes.withdrawn:
        counts += f", {changes.withdrawn} withdrawn"
    if changes.sailed:
        counts += f", {changes.sailed} sailed"
    if bad := len(reading.bad_rows()):
        counts += f", {bad} skipped" if reading.options.skip_bad_rows else f", {bad} bad"
    if reading.filtered_out:
        counts += f", {reading.filtered_out} left out{' by --where' * bool(reading.options.where)}"
    return f"{reading.kind.capitalize().replace('_', ' ')}: {counts}."


def notes_of(reading: Reading) -> list[str]:
    unread = f"Columns not read: {', '.join(reading.unread_columns)}."
    return [unread] * bool(reading.unread_columns) + reading.notes


def label(row: Mapping[str, object], zone: tzinfo) -> str:
    names = ("call_id", "vessel_name", "name", "quay", "starts_at", "at")
    return " ".join(shown(row[n], zone) for n in names if row.get(n)) or str(row.get("cargo"))


def shown(value: object, zone: tzinfo) -> str:
    if isinstance(value, datetime):
        return f"{value.astimezone(zone):%Y-%m-%d %H:%M}"
    if isinstance(value, dict):
        return "|".join(f"{name}:{n:g}" if n else name for name, n in value.items())
    return f"{value:.10g}" if isinstance(value, float) else "" if value is None else str(value)
