"""What an import did, or would do, in words."""

from collections.abc import Mapping
from datetime import datetime, tzinfo

from ...db.language import Words, commas, mark, tr
from ...db.merge import Changes
from .findings import SPELT_OUT, describe
from .phrases import phrase
from .rows import Reading

_KINDS = Words(
    {
        "calls": "Calls",
        "forecasts": "Forecasts",
        "vessels": "Vessels",
        "quays": "Quays",
        "closures": "Closures",
        "tides": "Tides",
        "movement_rules": "Movement rules",
        "stocks": "Stocks",
    }
)


def warnings_of(
    reading: Reading, spelt_out: int = SPELT_OUT, *, with_doubts: bool = True
) -> list[str]:
    skipped = describe(reading.errors) if reading.options.skip_bad_rows else []
    skipped = (
        []
        if reading.is_in_doubt
        else [phrase(mark("skipped {finding}"), finding=line) for line in skipped]
    )
    doubts = [doubt.text for doubt in reading.doubts if with_doubts]
    return [*reading.file_warnings, *doubts, *describe(reading.warnings, spelt_out), *skipped]


def summary(reading: Reading, changes: Changes) -> str:
    updated = len(changes.updated) - changes.withdrawn - changes.sailed
    counts = [
        tr(
            "{added} added, {updated} updated, {unchanged} unchanged",
            added=len(changes.added),
            updated=updated,
            unchanged=changes.unchanged,
        )
    ]
    if changes.withdrawn:
        counts.append(tr("{count} withdrawn", count=changes.withdrawn))
    if changes.sailed:
        counts.append(tr("{count} sailed", count=changes.sailed))
    if bad := len(reading.bad_rows()):
        is_skipped = reading.options.skip_bad_rows
        counts.append(
            tr("{count} skipped", count=bad) if is_skipped else tr("{count} bad", count=bad)
        )
    if reading.filtered_out and reading.options.where:
        counts.append(tr("{count} left out by --where", count=reading.filtered_out))
    elif reading.filtered_out:
        counts.append(tr("{count} left out", count=reading.filtered_out))
    return tr("{kind}: {counts}.", kind=_KINDS[reading.kind], counts=commas(counts))


def notes_of(reading: Reading) -> list[str]:
    unread = tr("Columns not read: {headings}.", headings=commas(reading.unread_columns))
    return [unread, *reading.notes] if reading.unread_columns else reading.notes


def label(row: Mapping[str, object], zone: tzinfo) -> str:
    names = ("call_id", "vessel_name", "name", "quay", "starts_at", "at")
    return " ".join(shown(row[n], zone) for n in names if row.get(n)) or str(row.get("cargo"))


def shown(value: object, zone: tzinfo) -> str:
    if isinstance(value, datetime):
        return f"{value.astimezone(zone):%Y-%m-%d %H:%M}"
    if isinstance(value, dict):
        return "|".join(f"{name}:{n:g}" if n else name for name, n in value.items())
    return f"{value:.10g}" if isinstance(value, float) else "" if value is None else str(value)
