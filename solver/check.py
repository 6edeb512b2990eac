"""The feasibility check. It shares no logic with the search, so that it can catch its faults."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from .problem import Assignment, Mode, Problem, Resource, Vessel, Windows, plain_mode


class InfeasiblePlan(ValueError):
    """The plan breaks a rule of its problem."""


class _Cells(NamedTuple):
    start: int
    end: int
    low: int
    high: int
    vessel: str  # Empty for a block.


class _Hold(NamedTuple):
    start: int
    end: int
    amount: int
    vessel: str  # Empty for a reservation.


def check_plan(problem: Problem, assignments: Iterable[Assignment]) -> int:
    """The plan's cost. Raises `InfeasiblePlan`, naming the first rule that it breaks."""
    plan = list(assignments)
    vessels = {vessel.id: vessel for vessel in problem.vessels}
    lengths = {quay.id: quay.length for quay in problem.quays}
    times_placed = Counter(place.vessel for place in plan)
    for name in (*vessels, *times_placed):
        if name not in vessels:
            raise InfeasiblePlan(f"Vessel {name!r} is not in the problem.")
        if times_placed[name] != 1:
            raise InfeasiblePlan(f"Vessel {name!r} is placed {times_placed[name]} times.")

    cost = 0
    taken = defaultdict[str, list[_Cells]](list)
    held = defaultdict[str, list[_Hold]](list)
    for place in plan:
        vessel, start = vessels[place.vessel], place.start
        mode = _mode(vessel, place)
        _check_position(vessel, place, lengths[place.quay])
        finish = start + mode.handling
        end = _end(vessel, mode, finish)
        _check_times(vessel, mode, start, end)
        cost += vessel.weight * (end - vessel.arrival)
        for extra in vessel.surcharges:
            cost += extra.rate * max(0, {"start": start, "finish": finish}[extra.on] - extra.after)
        taken[place.quay].append(
            _Cells(start, end, place.position, place.position + vessel.length, vessel.id)
        )
        for use in mode.uses:
            until = finish if use.periods is None else start + use.periods
            held[use.resource].append(_Hold(start, until, use.amount, vessel.id))
    for block in problem.blocked:
        taken[block.quay].append(
            _Cells(block.start, block.end, block.position, block.position + block.length, "")
        )
    for reserved in problem.reserved:
        held[reserved.resource].append(_Hold(reserved.start, reserved.end, reserved.amount, ""))
    for quay, rectangles in taken.items():
        _check_apart(quay, rectangles)
    for resource in problem.resources:
        _check_capacity(resource, held[resource.id])
    return cost


def _fault(vessel: Vessel, what: str) -> InfeasiblePlan:
    return InfeasiblePlan(f"Vessel {vessel.id!r} {what}.")


def _mode(vessel: Vessel, place: Assignment) -> Mode:
    if not vessel.modes and place.mode is None:
        if place.quay not in vessel.handling:
            raise _fault(vessel, f"may not use quay {place.quay!r}")
        return plain_mode(place.quay, vessel.handling[place.quay])
    if type(place.mode) is not int or not 0 <= place.mode < len(vessel.modes):
        raise _fault(vessel, f"has no mode {place.mode!r}")
    if vessel.modes[place.mode].quay != place.quay:
        raise _fault(vessel, f"may not use quay {place.quay!r} in mode {place.mode}")
    return vessel.modes[place.mode]


def _check_position(vessel: Vessel, place: Assignment, quay_length: int) -> None:
    if not (isinstance(place.position, int) and isinstance(place.start, int)):
        raise _fault(vessel, "is off the grid")
    if not 0 <= place.position <= quay_length - vessel.length:
        raise _fault(vessel, f"hangs over the end of quay {place.quay!r}")
    if vessel.position not in (None, place.position):
        raise _fault(vessel, f"must lie at position {vessel.position}")


def _end(vessel: Vessel, mode: Mode, finish: int) -> int:
    """The vessel sails as it finishes, or else as some window opens."""
    rules = (vessel.sailing_windows, mode.sailing_windows)
    if rules == (None, None):
        return finish
    openings = [first for windows in rules for first, _ in windows or () if first > finish]
    for end in (finish, *sorted(openings)):
        if all(_within(windows, end) for windows in rules):
            return end
    raise _fault(vessel, "can never sail")


def _check_times(vessel: Vessel, mode: Mode, start: int, end: int) -> None:
    if start < vessel.arrival:
        raise _fault(vessel, "starts before its arrival")
    if vessel.deadline is not None and end > vessel.deadline:
        raise _fault(vessel, "ends after its deadline")
    for windows, period, name in (
        (vessel.start_windows, start, "start_windows"),
        (vessel.quay_start_windows.get(mode.quay), start, "quay_start_windows"),
        (mode.start_windows, start, "mode's start_windows"),
        (vessel.end_windows, end, "end_windows"),
    ):
        if windows is not None and not _within(windows, period):
            raise _fault(vessel, f"is outside its {name}")


def _within(windows: Windows | None, period: int) -> bool:
    return windows is None or any(first <= period <= last for first, last in windows)


def _check_apart(quay: str, rectangles: list[_Cells]) -> None:
    stays: list[_Cells] = []
    blocks: list[_Cells] = []
    for new in sorted(rectangles):
        stays = [old for old in stays if old.end > new.start]
        if new.vessel:
            blocks = [old for old in blocks if old.end > new.start]
        # Blocks may overlap each other.
        for old in stays + blocks if new.vessel else stays:
            if old.low < new.high and new.low < old.high:
                vessel, other = (new.vessel, old.vessel) if new.vessel else (old.vessel, "")
                what = f"vessel {other!r}" if other else "a block"
                raise InfeasiblePlan(f"Vessel {vessel!r} overlaps {what} on quay {quay!r}.")
        (stays if new.vessel else blocks).append(new)


def _check_capacity(resource: Resource, holds: list[_Hold]) -> None:
    changes = [(hold.start, hold.amount, hold) for hold in holds]
    changes += [(hold.end, -hold.amount, hold) for hold in holds]
    total = by_vessels = 0
    # In each period, what is given back comes first.
    for period, change, hold in sorted(changes):
        total += change
        by_vessels += change if hold.vessel else 0
        # Reservations alone may pass the capacity.
        if change > 0 and by_vessels and total > resource.capacity:
            vessel = next(h.vessel for h in holds if h.vessel and h.start <= period < h.end)
            raise InfeasiblePlan(
                f"Vessel {vessel!r} uses {resource.id!r} in period {period}, "
                f"when more than its capacity of {resource.capacity} is taken."
            )
