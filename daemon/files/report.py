"""What an import did, or would do, in words."""

from collections.abc import Mapping
from datetime import datetime, tzinfo

from ...db.merge import Changes
from .findings import describe
from .rows import Reading


def warnings_of(reading: Reading) -> list[str]:
    skipped = describe(reading.errors) if reading.options.skip_bad_rows else []
    skipped = [] if reading.is_in_doubt else [f"skipped {line}" for line in skipped]
    return [*reading.file_warnings, *describe(reading.warnings), *skipped]


def summary(reading: Reading, changes: Changes) -> str:
    counts = f"{len(changes.added)} added, {len(changes.updated) - changes.withdrawn} updated"
    counts += f", {changes.unchanged} unchanged"
    if changes.withdrawn:
        counts += f", {changes.withdrawn} withdrawn"
    if bad := len(reading.bad_rows()):
        counts += f", {bad} skipped" if reading.options.skip_bad_rows else f", {bad} bad"
    if reading.filtered_out:
        counts += f", {reading.filtered_out} left out by --where"
    return f"{reading.kind.capitalize().replace('_', ' ')}: {counts}."


def unread_headings(reading: Reading) -> list[str]:
    headings = enumerate(reading.table.headings)
    return [text for index, text in headings if text and index not in reading.understood]


def label(row: Mapping[str, object], zone: tzinfo) -> str:
    names = ("call_id", "vessel_name", "name", "quay", "starts_at", "at")
    return " ".join(shown(row[n], zone) for n in names if row.get(n)) or str(row.get("cargo"))


def shown(value: object, zone: tzinfo) -> str:
    if isinstance(value, datetime):
        return f"{value.astimezone(zone):%Y-%m-%d %H:%M}"
    if isinstance(value, dict):
        return "|".join(f"{name}:{n:g}" if n else name for name, n in value.items())
    return f"{value:.10g}" if isinstance(value, float) else "" if value is None else str(value)
