"""A ship that lands part of its cargo at each of two quays: one call becomes two legs."""

from collections.abc import Mapping
from datetime import datetime, tzinfo

from ....db import edits
from ....db.edits import Values
from ....db.engine import Database
from ....db.language import tr
from ....db.records.facts import call_columns
from ...errors import InputError
from .saving import RowEdit
from .values import read_value, storable, write_value

# What the second leg has from the first. With the same terms, the two share one laytime.
COPIED = (
    *("vessel_name", "loa_m", "eta", "cargo", "draft_m", "depart_by"),
    *call_columns("vessel", "charter"),
)


def second_leg(
    database: Database, zone: tzinfo, now: datetime, call_id: str, typed: Mapping[str, str]
) -> list[RowEdit]:
    """`typed` has `first_quay` and `second_quay`, and the second leg's own fields."""
    with database.read() as connection:
        call, number = edits.read_row(connection, "vessel_calls", storable("call_id", call_id)), 2
        while edits.read_row(connection, "vessel_calls", f"{call_id}-{number}"):
            number += 1
        stay = edits.planned_stay(connection, call_id) if call else None
    if call is None or call["departed_at"] or call["cancelled"]:
        raise InputError(tr("There is no open call '{call_id}'.", call_id=call_id))
    lies_at = call["berthed_at"] and (call["berthed_quay"] or (stay and stay.quay))
    if lies_at and typed.get("first_quay") not in (None, "", lies_at):
        raise InputError(
            tr("It already lies at {lies_at}, so that is its first quay.", lies_at=lies_at)
        )

    # A call with no tonnes is shared by its hours.
    measure = "tonnes" if call["tonnes"] else "handling_hours"
    left = call["tonnes_left"] if call["tonnes"] else None
    whole = (call[measure] if left is None else left) or 0
    part = read_value("vessel_calls", measure, typed.get(measure, ""), zone, now)
    if not (part and part < whole):
        raise InputError(
            tr(
                "The second berth's part must be more than 0, and less than the whole "
                "{whole:,.0f} that is still to do.",
                whole=whole,
            )
        )
    share = part / call[measure]
    first = _share_of(call, 1 - share, typed.get("first_quay")) | {"depart_by": None}
    if left is not None:
        first |= {"tonnes_left": left - part, "tonnes_left_at": call["tonnes_left_at"]}
    second = {name: call[name] for name in COPIED} | {"follows": call_id}
    second |= _share_of(call, share, typed.get("second_quay"))

    def texts(values: Values) -> dict[str, str]:
        return {name: write_value(value, zone) for name, value in values.items()}

    lighter = {"draft_m": typed["draft_m"]} if typed.get("draft_m") else {}
    return [
        RowEdit("vessel_calls", call_id, texts(first), texts({n: call[n] for n in first})),
        RowEdit("vessel_calls", f"{call_id}-{number}", texts(second) | lighter, must_be_new=True),
    ]


def _share_of(call: Values, share: float, quay: str | None) -> Values:
    """Its tonnes and hours, and the quays that it may use, each with its own hours."""

    def part(amount: float | None) -> float | None:
        return amount and round(amount * share, 3)

    quays = {name: part(call["quays"].get(name)) for name in ([quay] if quay else call["quays"])}
    return {name: part(call[name]) for name in ("tonnes", "handling_hours")} | {"quays": quays}
