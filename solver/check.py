"""The feasibility check. It shares no logic with the search, so that it can catch its faults."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from .problem import Assignment, Mode, Problem, Resource, Vessel, Windows, Work, plain_mode


class InfeasiblePlan(ValueError):
    """The plan breaks a rule of its problem."""


class _Cells(NamedTuple):
    start: int
    end: int
    low: int
    high: int
    vessel: str  # Empty for a block.
    # Blocks and vessels that are alongside are facts, which may overlap each other.
    is_fact: bool


class _Hold(NamedTuple):
    start: int
    end: int
    amount: int
    vessel: str  # Empty for a reservation.


class _Spell(NamedTuple):
    start: int
    end: int
    units: int
    work: Work
    vessel: Vessel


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
    worked = defaultdict[str, list[_Spell]](list)
    for place in plan:
        vessel, start = vessels[place.vessel], place.start
        mode = _mode(vessel, place)
        _check_position(vessel, place, lengths[place.quay])
        spells = _spells(vessel, mode, place)
        if mode.work:
            worked[mode.work.resource] += spells
        finish = (spells[-1].end if spells else start) + mode.handling
        end = _end(vessel, mode, finish)
        _check_times(vessel, mode, start, end)
        cost += vessel.weight * (end - vessel.arrival)
        for extra in vessel.surcharges:
            cost += extra.rate * max(0, {"start": start, "finish": finish}[extra.on] - extra.after)
        low, high = place.position, place.position + vessel.length
        taken[place.quay].append(_Cells(start, end, low, high, vessel.id, vessel.alongside))
        for use in mode.uses:
            until = finish if use.periods is None else start + use.periods
            held[use.resource].append(_Hold(start, until, use.amount, vessel.id))
    for block in problem.blocked:
        low, high = block.position, block.position + block.length
        taken[block.quay].append(_Cells(block.start, block.end, low, high, "", True))
    for reserved in problem.reserved:
        held[reserved.resource].append(_Hold(reserved.start, reserved.end, reserved.amount, ""))
    for quay, rectangles in taken.items():
        _check_apart(quay, rectangles)
    for resource in problem.resources:
        _check_capacity(resource, held[resource.id])
        if resource.id in worked:
            _check_sharing(problem, resource, worked[resource.id])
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


def _spells(vessel: Vessel, mode: Mode, place: Assignment) -> list[_Spell]:
    if mode.work is None:
        if place.spells is not None:
            raise _fault(vessel, "has spells, but its mode has no work")
        return []
    spells, start, done = [], place.start, 0
    for units, periods in place.spells or ():
        if units > len(mode.work.paces):
            raise _fault(vessel, f"cannot be worked by {units} units")
        spells.append(_Spell(start, start + periods, units, mode.work, vessel))
        start += periods
        done += periods * mode.work.paces[units - 1] if units else 0
    if done < mode.work.amount:
        raise _fault(vessel, f"gets only {done} of its {mode.work.amount} of work done")
    return spells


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
    if vessel.alongside and start != vessel.arrival:
        raise _fault(vessel, "is alongside, but does not start at its arrival")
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
    facts: list[_Cells] = []
    for new in sorted(rectangles):
        stays = [old for old in stays if old.end > new.start]
        if not new.is_fact:
            facts = [old for old in facts if old.end > new.start]
        for old in stays if new.is_fact else stays + facts:
            if old.low < new.high and new.low < old.high:
                vessel, other = (new.vessel, old.vessel) if new.vessel else (old.vessel, "")
                what = f"vessel {other!r}" if other else "a block"
                raise InfeasiblePlan(f"Vessel {vessel!r} overlaps {what} on quay {quay!r}.")
        (facts if new.is_fact else stays).append(new)


def _check_sharing(problem: Problem, resource: Resource, spells: list[_Spell]) -> None:
    reserved = [it for it in problem.reserved if it.resource == resource.id]
    outages = [it for it in problem.outages if it.resource == resource.id]
    edges = {at for it in spells for at in (it.start, it.end)}
    edges.update(at for it in (*reserved, *outages) for at in (it.start, it.end))
    coming, at_work = sorted(spells, key=lambda spell: -spell.start), list[_Spell]()
    for period, _ in pairwise(sorted(edges)):
        at_work = [spell for spell in at_work if spell.end > period]
        while coming and coming[-1].start == period:
            at_work.append(coming.pop())
        if at_work:
            free = resource.capacity - sum(r.amount for r in reserved if r.start <= period < r.end)
            running = free - sum(r.amount for r in outages if r.start <= period < r.end)
            _check_period(at_work, free, max(0, running), f"of {resource.id!r} in period {period}")


def _check_period(at_work: list[_Spell], free: int, running: int, when: str) -> None:
    claimed = sum(spell.work.least for spell in at_work)
    for _, _, units, work, vessel in at_work:
        if claimed > free and not vessel.alongside:
            raise _fault(vessel, f"cannot count on its least {when}")
        if sum(spell.units for spell in at_work) > running:
            raise _fault(vessel, f"and its neighbours have more than the {running} units {when}")
        # In a shortage no vessel has a unit to spare, and none has two while another has none.
        if claimed <= running:
            is_allowed = units >= work.least
        elif len(at_work) <= running:
            is_allowed = 1 <= units <= work.least
        else:
            is_allowed = units <= 1
        if not is_allowed:
            raise _fault(vessel, f"may not have {units} units {when}")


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
