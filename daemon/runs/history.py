"""A call's commitments, seen past the many rows that only share the unloaders anew."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from ...db.language import tr
from ...db.plans import HistoryEntry
from ...db.records import Release


def release_verb(release: Release) -> str:
    if release.was_reshared:
        return tr("reshared")
    if release.kind == "moved":
        return tr("delayed") if release.was_delayed else tr("moved")
    return tr("amended") if release.kind == "amended" else tr("released")


def condensed(history: Sequence[HistoryEntry]) -> Iterator[HistoryEntry]:
    """Rows in a row that ended by resharing become one, which ends as the last of them did."""
    by_resharing = groupby(history, lambda row: bool(row.release and row.release.was_reshared))
    for is_reshared, group in by_resharing:
        entries = list(group)
        last = entries[-1]
        if is_reshared and last.release and len(entries) > 1:
            reason = tr(
                "{reason} That is the last of {count} such changes.",
                reason=last.release.reason,
                count=len(entries),
            )
            release = replace(last.release, reason=reason)
            yield replace(entries[0], release=release, released_at=last.released_at)
        else:
            yield from entries


def placing(history: Sequence[HistoryEntry], standing: HistoryEntry) -> HistoryEntry:
    """The row that gave the standing commitment its place and its time of berthing."""
    found, stay = standing, standing.stay
    for entry in reversed(history[: history.index(standing)] if stay.unloaders else ()):
        # A `rewind` leaves rows in between that led nowhere.
        if entry.release and entry.released_at == found.committed_at:
            if not entry.stay.berths_as(stay) or entry.release.kind not in ("amended", "moved"):
                break
            found = entry
    return found
