"""An operator's orders for a call, and which calls must wait for which."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import tzinfo

from ....db.language import tr
from ....db.records import AlertKind, Call, Stay
from .. import words
from .overlaps import TOLERANCE_M
from .timing import Port


def orders_of(call: Call) -> str:
    """Stored with a stay, so that only a change of orders can release it for not meeting them."""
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


def unmet_orders(call: Call, stay: Stay, zone: tzinfo) -> dict[AlertKind, str]:
    """The orders that the stay does not meet, by alert kind."""
    pin = []
    if call.pinned_quay not in (None, stay.quay):
        pin.append(tr("to {pinned_quay}", pinned_quay=call.pinned_quay))
    if call.pinned_from_m is not None and abs(call.pinned_from_m - stay.from_m) > TOLERANCE_M:
        pin.append(tr("at {pinned_from_m:g} m", pinned_from_m=call.pinned_from_m))
    if call.pinned_at and call.pinned_at != stay.berth_at:
        pin.append(tr("for {time}", time=words.clock(call.pinned_at, zone)))
    unmet = {AlertKind.PIN_NOT_MET: tr("its pin {names}", names=" ".join(pin))} if pin else {}
    if call.depart_by and stay.depart_at > call.depart_by:
        unmet[AlertKind.DEADLINE_NOT_MET] = tr(
            "its latest departure of {time}", time=words.clock(call.depart_by, zone)
        )
    return unmet


def leader_of(call: Call, calls: Mapping[str, Call]) -> Call | None:
    """The call that this one follows, unless that is unknown, cancelled, or leads back to it."""
    leader = calls.get(call.follows or "")
    if leader is None or leader.cancelled or call.call_id in _ahead_of(call, calls):
        return None
    return leader


def why_no_leader(call: Call, calls: Mapping[str, Call]) -> str | None:
    """What is wrong with the call's `follows`."""
    if call.follows and call.follows not in calls:
        return tr("it follows {follows}, which is no call", follows=call.follows)
    if call.call_id in _ahead_of(call, calls):
        return tr("it follows {follows}, which leads back to it", follows=call.follows)
    return None


def _ahead_of(call: Call, calls: Mapping[str, Call]) -> set[str]:
    """The ids of the call that it follows, of the one which that follows, and so on."""
    found = set()
    while (leader := calls.get(call.follows or "")) and leader.call_id not in found:
        found.add(leader.call_id)
        call = leader
    return found


def goes_first(port: Port, one: Call, other: Call) -> bool:
    """Whether, of two calls of one ship, the first must be over before the other berths.

    Voyages go in order, but one that is reported to have come does not wait for an earlier one.
    Two calls that are due together, such as two parcels, may go in either order.
    """
    if _is_earlier_voyage(port, one, other):
        return not _has_come(other)
    return _is_earlier_voyage(port, other, one) and _has_come(one)


def later_voyage_in_port(port: Port, call: Call) -> Call | None:
    """A call which shows that this one is stale: the same ship has come again since."""
    for other in port.calls_by_hull[call.hull] if call.hull else ():
        is_open = _has_come(other) and not (other.cancelled or other.departed_at)
        is_later = is_open and _is_earlier_voyage(port, call, other)
        if is_later and not (call.follows or other.follows):
            return other
    return None


def _is_earlier_voyage(port: Port, one: Call, other: Call) -> bool:
    """Whether it is due so long before the other that its work could be over by then."""
    return one.arrival + port.least_work(one) <= other.arrival


def _has_come(call: Call) -> bool:
    return bool(call.arrived_at or call.berthed_at)
