"""What the legs of one ship mean for each other: one arrival, and one laytime."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import datetime

from .facts import Call, SharedLaytime
from .plans import Stay


def with_legs_joined(calls: Iterable[Call]) -> tuple[Call, ...]:
    """The calls in the same order, each with what its ship's other legs mean for it.

    Only the legs among `calls` count, and whatever an earlier joining found is replaced.
    """
    calls = tuple(calls)
    if not any(call.follows or _from_legs(call) != (None, None) for call in calls):
        return calls
    by_id = {call.call_id: call for call in calls}
    next_legs, next_on_same_terms = defaultdict(list), defaultdict(list)
    for call in calls:
        if (ahead := by_id.get(call.follows or "")) and call.is_leg_after(ahead):
            next_legs[ahead.call_id].append(call)
            if _terms(call) and _terms(call) == _terms(ahead):
                next_on_same_terms[ahead.call_id].append(call)
    came_at = _came_with_earlier_legs(by_id, next_legs)
    shared = dict(_shared_laytimes(by_id, next_on_same_terms))

    def joined(call: Call) -> Call:
        time, laytime = came_at.get(call.call_id), shared.get(call.call_id)
        if _from_legs(call) == (time, laytime):
            return call
        return replace(call, came_with_earlier_leg_at=time, shared_laytime=laytime)

    return tuple(map(joined, calls))


def _from_legs(call: Call) -> tuple[datetime | None, SharedLaytime | None]:
    return call.came_with_earlier_leg_at, call.shared_laytime


def _terms(call: Call) -> tuple[object, ...]:
    """What legs must agree on to share a laytime. Empty if the call has no readable terms."""
    if call.demurrage_per_day is None or call.charter_fault:
        return ()
    allowance = call.laytime_hours, call.laytime_tpd, call.turn_hours or 0, call.laytime_ends_at
    return call.demurrage_per_day, call.despatch_per_day or 0, *allowance


def _came_with_earlier_legs(
    calls: Mapping[str, Call], next_legs: Mapping[str, Sequence[Call]]
) -> dict[str, datetime]:
    """For each later leg, the earliest time at which a leg before it is reported in port."""
    reports = (
        (time, leg.call_id)
        for leg in (calls[call_id] for call_id in next_legs)
        if (time := leg.arrived_at or leg.berthed_at or leg.departed_at)
    )
    came_at: dict[str, datetime] = {}
    for time, call_id in sorted(reports):
        later = list(next_legs[call_id])
        while later:
            if (leg := later.pop()).call_id not in came_at:
                came_at[leg.call_id] = time
                later += next_legs.get(leg.call_id, ())
    return came_at


def _shared_laytimes(
    calls: Mapping[str, Call], next_legs: Mapping[str, Sequence[Call]]
) -> Iterator[tuple[str, SharedLaytime]]:
    """Legs in a circle have no first leg, so each of them keeps its own laytime."""
    later_ids = {leg.call_id for legs in next_legs.values() for leg in legs}
    for first in (calls[call_id] for call_id in next_legs.keys() - later_ids):
        legs, furthest = [first], [first]
        while further := [leg for ahead in furthest for leg in next_legs.get(ahead.call_id, ())]:
            legs += further
            furthest = further
        # Two legs may follow the same one, and then the later ETA is taken to be the last.
        last = max(furthest, key=lambda leg: (leg.eta, leg.call_id))
        tonnes = sum(leg.tonnes or 0 for leg in legs)
        shared = SharedLaytime(counts_from(first, None), tonnes, last.call_id)
        yield from ((leg.call_id, shared) for leg in legs)


def counts_from(call: Call, stay: Stay | None) -> datetime:
    """Its notice or arrival. It has come by the time it berths, whatever its other times say."""
    if call.nor_at:
        return call.nor_at
    began_at = stay.work_start if stay else call.berthed_at
    if call.arrived_at and not (began_at and call.arrived_at > began_at):
        return call.arrived_at
    return min(call.eta, began_at or call.eta)
