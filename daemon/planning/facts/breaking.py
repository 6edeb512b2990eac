"""What in a commitment's own call breaks it, whatever the other vessels do."""

from datetime import datetime

from ....db.records import Call, ReleaseKind, Stay
from ..grid import hours
from ..port.order import is_in_port
from ..port.overlaps import TOLERANCE_M
from ..port.suitability import why_unsuited
from ..port.terms import terms_of, unmet_terms
from ..states import BERTHING_GRACE, has_begun, needs_report
from .moment import Moment


def own_cause(stay: Stay, moment: Moment) -> tuple[ReleaseKind, str] | None:
    snapshot, call = moment.port.snapshot, moment.port.calls.get(stay.call_id)
    is_under_way = has_begun(stay, moment.now, moment.live_since)
    is_history = _is_history(stay, moment)
    if call is None:
        return None if is_history else ("cancelled", "The call was deleted.")
    if call.cancelled:
        return "cancelled", "The call was cancelled."
    for request in snapshot.release_requests:
        if request.call_id == call.call_id:
            return "operator", f"Released by an operator: {request.reason or 'no reason given'}"
    if call.on_hold and not is_history:
        return "broken", "The call was put on hold."
    cause = None if _is_a_little_late(call, stay, moment) else why_late(stay, moment)
    if not (cause or is_under_way):
        cause = _unreported(call, stay, moment)
    if not (cause or is_under_way or call.fault):
        cause = broken_limit(call, stay, moment)
    return ("broken", cause) if cause else None


def turn_ends_at(stay: Stay, moment: Moment) -> datetime:
    """Until when a live commitment keeps its place with no berthing reported."""
    patience = min(hours(moment.settings.overstay_hours), stay.depart_at - stay.berth_at)
    return stay.berth_at + max(patience, BERTHING_GRACE)


def broken_limit(call: Call, stay: Stay, moment: Moment) -> str | None:
    """Why a stay that has not begun no longer suits its call."""
    quay = moment.port.quays.get(stay.quay)
    if quay is None:
        return f"Quay {stay.quay} no longer exists."
    if unsuited := why_unsuited(call, quay, moment.settings):
        return f"Quay {quay.name} no longer suits it: {unsuited}."
    if stay.from_m + call.loa_m > quay.length_m + TOLERANCE_M:
        return f"At a length of {call.loa_m:g} m it would overhang the end of {quay.name}."
    if stay.terms != terms_of(call):
        for term in unmet_terms(call, stay, moment.settings.zone).values():
            return f"The stay does not meet {term}."
    return None


def why_late(stay: Stay, moment: Moment) -> str | None:
    """Why the vessel cannot berth at its time, unless its stay is history."""
    call = moment.port.calls.get(stay.call_id)
    if call is None or call.fault or call.ready_from <= stay.berth_at:
        return None
    # A small correction must not bring back a vessel whose stay is over.
    may_have_come = call.ready_from < stay.depart_at and (
        call.ready_from + (stay.depart_at - stay.berth_at) <= moment.now
    )
    if _is_history(stay, moment) and may_have_come:
        return None
    what = "It arrived at" if call.arrived_at else "Its ETA slipped to"
    what = "It is not ready until" if call.ready_from > call.arrival else what
    return f"{what} {moment.clock(call.ready_from)}, past its berthing time."


def has_lost_turn(stay: Stay, moment: Moment) -> bool:
    is_silent = stay.basis == "planned" and needs_report(stay, moment.live_since)
    return is_silent and turn_ends_at(stay, moment) <= moment.now


def _is_history(stay: Stay, moment: Moment) -> bool:
    return has_begun(stay, moment.now, moment.live_since) and stay.depart_at <= moment.reviewed_at


def _is_a_little_late(call: Call, stay: Stay, moment: Moment) -> bool:
    """Whether it is there, and keeps its turn. One whose ETA slips may slip again."""
    is_there = call.arrived_at or call.eta <= stay.berth_at
    return bool(is_there) and call.ready_from - stay.berth_at <= hours(
        moment.settings.overstay_hours
    )


def _unreported(call: Call, stay: Stay, moment: Moment) -> str | None:
    if not needs_report(stay, moment.live_since):
        return None
    if not is_in_port(call, moment.port.calls):
        return "Commitments are live, so it is tentative until its arrival is reported."
    if has_lost_turn(stay, moment) and not why_late(stay, moment):
        return "No berthing was reported, so it loses its turn."
    return None
