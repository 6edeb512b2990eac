"""A ship that lands part of its cargo at each of two quays: one call becomes two legs."""

from collections.abc import Mapping
from datetime import datetime, tzinfo

from ....db import edits
from ....db.engine import Database
from ....db.records.facts import call_columns
from ...errors import InputError
from .saving import RowEdit
from .values import read_value, storable, write_value

# What the second leg has from the first. With the same terms, the two share one laytime.
COPIED = (
    *("vessel_name", "imo", "loa_m", "eta", "cargo", "weight", "draft_m", "sailing_draft_m"),
    *call_columns("charter"),
)


def second_leg(
    database: Database, zone: tzinfo, now: datetime, call_id: str, typed: Mapping[str, str]
) -> list[RowEdit]:
    """`typed` has `first_quay` and `second_quay`, and the second leg's own fields."""
    with database.read() as connection:
        call, number = edits.read_row(connection, "vessel_calls", storable("call_id", call_id)), 2
        while edits.read_row(connection, "vessel_calls", f"{call_id}-{number}"):
            number += 1
    if call is None or call["departed_at"] or call["cancelled"]:
        raise InputError(f"There is no open call '{call_id}'.")
    first = {"quays": f"{typed['first_quay']}:"} if typed.get("first_quay") else {}
    second = {name: write_value(call[name], zone) for name in COPIED}
    second |= {
        "follows": call_id,
        "quays": f"{typed['second_quay']}:" if typed.get("second_quay") else "",
    }
    second |= {"draft_m": typed["draft_m"]} if typed.get("draft_m") else {}

    # A call with no tonnes is shared by its hours.
    measure = "tonnes" if call["tonnes"] else "handling_hours"
    part = read_value("vessel_calls", measure, typed.get(measure, ""), zone, now)
    if not (part and call[measure] and part < call[measure]):
        whole = f"{call[measure] or 0:,.0f}"
        raise InputError(
            f"The second berth's part must be more than 0, and less than the whole {whole}."
        )
    for name in (name for name in ("tonnes", "handling_hours") if call[name]):
        moved = round(call[name] * part / call[measure], 3)
        first[name], second[name] = (
            write_value(float(it), zone) for it in (call[name] - moved, moved)
        )
    seen = {name: write_value(call[name], zone) for name in first}
    return [
        RowEdit("vessel_calls", call_id, first, seen),
        RowEdit("vessel_calls", f"{call_id}-{number}", second, must_be_new=True),
    ]
