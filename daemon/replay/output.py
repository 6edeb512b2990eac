"""What happened under each policy, as CSV."""

import csv
import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime, tzinfo

from ...db.records import Stay, in_berthing_order
from ..files import as_plain_text

Stays = Mapping[str, Iterable[Stay]]


def stays_csv(stays: Stays, zone: tzinfo) -> bytes:
    rows = (
        (policy, it.call_id, it.quay, it.from_m, it.to_m, it.berth_at, it.depart_at)
        for policy, made in stays.items()
        for it in in_berthing_order(made)
    )
    return _csv(
        ("policy", "call_id", "quay", "from_m", "to_m", "berth_at", "depart_at"), rows, zone
    )


def work_csv(stays: Stays, zone: tzinfo) -> bytes:
    rows = (
        (policy, stay.call_id, *spell)
        for policy, made in stays.items()
        for stay in in_berthing_order(made)
        for spell in stay.work_spells
    )
    return _csv(("policy", "call_id", "starts_at", "ends_at", "unloaders"), rows, zone)


def _csv(columns: Sequence[str], rows: Iterator[Sequence[object]], zone: tzinfo) -> bytes:
    def cell(value: object) -> str:
        if isinstance(value, datetime):
            return value.astimezone(zone).isoformat()
        return as_plain_text(value) if isinstance(value, str) else f"{value:.10g}"

    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([columns, *(map(cell, row) for row in rows)])
    return text.getvalue().encode()
