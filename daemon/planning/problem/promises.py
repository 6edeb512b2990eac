"""Commitments on the grid, with a plan that shows that they can all be kept."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from .... import solver
from ....db.records import Stay
from ....solver import Assignment, Surcharge
from .candidates import Candidate
from .entries import Entry
from .links import FindPlan, Link, broken_link, ending_by, starting_within
from .room import Room

# Each promised call on the grid. `None` if it cannot be put there at all.
Promised = Mapping[str, Candidate | None]
# Against 1 for a period past a deadline: a promised berthing comes first.
DELAY_RATE = 1000


def misfit(
    entries: Sequence[Entry], promised: Promised, links: Sequence[Link], room: Room
) -> Stay | None:
    """The first promise whose present stay, rounded to the grid, breaks a rule. Usually none.

    Of those with unloaders it only asks that they have a way, since their spells round badly.
    """
    stays = [entry.promise for entry in entries if entry.promise]
    if lost := next((it for it in stays if it.unloaders and not promised[it.call_id]), None):
        return lost
    stays = [stay for stay in stays if not stay.unloaders]

    def fit(count: int) -> bool:
        candidates = [it for stay in stays[:count] if (it := promised[stay.call_id])]
        places = _present_places(candidates, room)
        problem = room.problem([candidate.vessel for candidate in candidates])
        try:
            solver.check_plan(problem, places)
        except solver.InfeasiblePlan:
            return False
        return len(places) == count and not broken_link(problem, links, places)

    if not stays or fit(len(stays)):
        return None
    return next(stay for count, stay in enumerate(stays, 1) if not fit(count))


def least_delayed(
    promised: Promised, links: Sequence[Link], room: Room, find_plan: FindPlan
) -> tuple[dict[str, Candidate], Sequence[Assignment]] | None:
    """The promised calls and a place for each. A promise that has just slid is brought back as near
    to its old time as moving vessels along the quay, and moving unloaders, allows. Then a vessel
    alongside that would miss its deadline is brought as near to that.

    `None` if no way is found to share the unloaders by whole periods and keep every promise.
    """
    candidates = {call_id: it for call_id, it in promised.items() if it}
    places = _present_places(list(candidates.values()), room)
    wanted = {
        call_id: max(0, room.grid.period_holding(it.entry.promised_at))
        for call_id, it in candidates.items()
        if it.entry.promised_at
    }
    due = {
        call_id: max(0, room.grid.period_holding(by + room.grid.gap))
        for call_id, it in candidates.items()
        if it.vessel.alongside and it.entry.promise
        if (by := it.entry.call.depart_by) and by < it.entry.promise.depart_at
    }
    has_unloaders = any(place.spells is not None for place in places)
    if not (wanted or has_unloaders):
        return candidates, places
    vessels = []
    for place in places:
        vessel = candidates[place.vessel].vessel
        delay = [Surcharge("start", wanted[vessel.id], DELAY_RATE)] if vessel.id in wanted else []
        delay += [Surcharge("finish", due[vessel.id], 1)] if vessel.id in due else []
        if place.spells is None:
            # No vessel is to leave later for it, as by missing a tide.
            vessel = ending_by(vessel, solver.stay_end(vessel, place))
        vessels.append(replace(vessel, weight=0, surcharges=tuple(delay)))
    found = find_plan(room.problem(vessels), links, places)
    if has_unloaders and not found:
        return None
    places = found or places
    for place in (place for place in places if place.vessel in wanted):
        candidate, latest = candidates[place.vessel], max(place.start, wanted[place.vessel])
        first = place.start if candidate.entry.is_settled else 0
        candidates[place.vessel] = replace(
            candidate, vessel=starting_within(candidate.vessel, first, latest)
        )
    for place in (place for place in places if place.vessel in due):
        candidate = candidates[place.vessel]
        last = max(solver.stay_end(candidate.vessel, place), due[place.vessel])
        candidates[place.vessel] = replace(candidate, vessel=ending_by(candidate.vessel, last))
    return candidates, places


def _present_places(candidates: Sequence[Candidate], room: Room) -> Sequence[Assignment]:
    stays = ((it, it.entry.promise) for it in candidates if it.entry.promise)
    return [place for it, stay in stays if stay and (place := it.place_of(stay, room.grid))]
