"""An operator's terms for a call: its pin and its latest departure."""

from dataclasses import replace
from datetime import tzinfo

from ....db.records import AlertKind, Call, Stay
from .. import words
from .overlaps import TOLERANCE_M


def terms_of(call: Call) -> str:
    """Stored with a stay, so that only a change of terms can release it for not meeting them."""
    values = call.pinned_quay, call.pinned_from_m, call.pinned_at, call.depart_by
    return "|".join(map(str, values)) if any(value is not None for value in values) else ""


def as_pinned(stay: Stay, call: Call) -> Stay:
    """The stay as it would lie at its call's pin."""
    from_m = stay.from_m if call.pinned_from_m is None else call.pinned_from_m
    berth_at = call.pinned_at or stay.berth_at
    return replace(
        stay,
        quay=call.pinned_quay or stay.quay,
        from_m=from_m,
        to_m=stay.to_m + (from_m - stay.from_m),
        berth_at=berth_at,
        depart_at=stay.depart_at + (berth_at - stay.berth_at),
        work_ends_at=stay.work_end + (berth_at - stay.berth_at),
        spells=(),
    )


def unmet_terms(call: Call, stay: Stay, zone: tzinfo) -> dict[AlertKind, str]:
    """The terms that the stay does not meet, by alert kind."""
    pin = []
    if call.pinned_quay not in (None, stay.quay):
        pin.append(f"to {call.pinned_quay}")
    if call.pinned_from_m is not None and abs(call.pinned_from_m - stay.from_m) > TOLERANCE_M:
        pin.append(f"at {call.pinned_from_m:g} m")
    if call.pinned_at and call.pinned_at != stay.berth_at:
        pin.append(f"for {words.clock(call.pinned_at, zone)}")
    unmet = {AlertKind.PIN_NOT_MET: f"its pin {' '.join(pin)}"} if pin else {}
    if call.depart_by and stay.depart_at > call.depart_by:
        unmet[AlertKind.DEADLINE_NOT_MET] = (
            f"its latest departure of {words.clock(call.depart_by, zone)}"
        )
    return unmet
