"""What happened under each policy, as CSV."""

import csv
import io
from collections.abc import Iterable, Mapping
from datetime import tzinfo

from ...db.records import Stay, in_berthing_order
from ..files import as_plain_text

COLUMNS = ("policy", "call_id", "quay", "from_m", "to_m", "berth_at", "depart_at")


def stays_csv(stays: Mapping[str, Iterable[Stay]], zone: tzinfo) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(COLUMNS)
    writer.writerows(
        (
            policy,
            *map(as_plain_text, (stay.call_id, stay.quay)),
            *(f"{metres:.10g}" for metres in (stay.from_m, stay.to_m)),
            *(moment.astimezone(zone).isoformat() for moment in (stay.berth_at, stay.depart_at)),
        )
        for policy, made in stays.items()
        for stay in in_berthing_order(made)
    )
    return text.getvalue().encode()
