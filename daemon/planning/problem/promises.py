"""Live commitments on the grid. Where they stand now is the proof that they can all be kept."""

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


def misfit(
    entries: Sequence[Entry], promised: Promised, links: Sequence[Link], room: Room
) -> Stay | None:
    """The first promise whose present stay, rounded to the grid, breaks a rule. Usually none."""
    stays = [entry.promise for entry in entries if entry.promise]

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
) -> tuple[dict[str, Candidate], Sequence[Assignment]]:
    """The promised calls and a place for each. A promise that has just slid is brought back as near
    to its old time as moving vessels along the quay allows."""
    candidates = {call_id: it for call_id, it in promised.items() if it}
    places = _present_places(list(candidates.values()), room)
    wanted = {
        call_id: max(0, room.grid.period_holding(it.entry.promised_at))
        for call_id, it in candidates.items()
        if it.entry.promised_at
    }
    if not wanted:
        return candidates, places
    vessels = []
    for place in places:
        vessel = candidates[place.vessel].vessel
        delay = (Surcharge("start", wanted[vessel.id], 1),) if vessel.id in wanted else ()
        # No vessel is to leave later for it, as by making do with fewer unloaders.
        vessel = ending_by(vessel, solver.stay_end(vessel, place))
        vessels.append(replace(vessel, weight=0, surcharges=delay))
    places = find_plan(room.problem(vessels), links, places) or places
    for place in (place for place in places if place.vessel in wanted):
        candidate, latest = candidates[place.vessel], max(place.start, wanted[place.vessel])
        candidates[place.vessel] = replace(
            candidate, vessel=starting_within(candidate.vessel, 0, latest)
        )
    return candidates, places


def _present_places(candidates: Sequence[Candidate], room: Room) -> Sequence[Assignment]:
    stays = ((it, it.entry.promise) for it in candidates if it.entry.promise)
    return [place for it, stay in stays if stay and (place := it.place_of(stay, room.grid))]
