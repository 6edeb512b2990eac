"""When a stay finishes and ends, and what it costs.

Everything outside the search asks here. The search has the same rules compiled, in
`kernels/stays.py`, and `check.py` spells them out on its own so that it can catch their faults.
"""

from typing import NamedTuple

from .problem import Assignment, Mode, Problem, Vessel, plain_mode


class Demand(NamedTuple):
    """A `Use`, with its defaults filled in."""

    resource: str
    amount: int
    periods: int
    total: int  # With the mode's other uses of the resource that last at least as long.


def modes_of(vessel: Vessel) -> list[tuple[int | None, Mode]]:
    """Each way to work the vessel, with the `Assignment.mode` that chooses it."""
    if vessel.modes:
        return list(enumerate(vessel.modes))
    return [(None, plain_mode(quay, periods)) for quay, periods in vessel.handling.items()]


def mode_of(vessel: Vessel, place: Assignment) -> Mode:
    """How the vessel is worked at this place. Raises `ValueError` if it has no such mode."""
    if not vessel.modes and place.quay in vessel.handling:
        return plain_mode(place.quay, vessel.handling[place.quay])
    index = -1 if place.mode is None else place.mode
    if 0 <= index < len(vessel.modes) and vessel.modes[index].quay == place.quay:
        return vessel.modes[index]
    raise ValueError(f"Vessel {vessel.id!r} has no mode {place.mode} on quay {place.quay!r}.")


def demands_of(mode: Mode) -> list[Demand]:
    """A start is possible exactly if each demand's `total` is free for its `periods`."""
    uses = [(use.resource, use.amount, use.periods or mode.handling) for use in mode.uses]
    return [
        Demand(name, amount, periods, sum(a for r, a, p in uses if r == name and p >= periods))
        for name, amount, periods in uses
    ]


def stay_finish(vessel: Vessel, assignment: Assignment) -> int:
    """The period at which work on the vessel is over."""
    return assignment.start + working_periods(assignment) + mode_of(vessel, assignment).handling


def working_periods(assignment: Assignment) -> int:
    """How long its spells last. That is 0 in a mode with no `work`."""
    return sum(periods for _, periods in assignment.spells) if assignment.spells else 0


def shortest_handling(mode: Mode) -> int:
    """The fewest periods from the start to the finish."""
    return mode.handling + (-(-mode.work.amount // mode.work.paces[-1]) if mode.work else 0)


def stay_end(vessel: Vessel, assignment: Assignment) -> int:
    """The period at which the vessel gives up its place: the first, from its finish on, in which
    it may sail. Raises `ValueError` if there is none."""
    mode = mode_of(vessel, assignment)
    rules = [rule for rule in (vessel.sailing_windows, mode.sailing_windows) if rule is not None]
    end, previous = assignment.start + working_periods(assignment) + mode.handling, None
    while end != previous:
        previous = end
        for windows in rules:
            opening = min((first for first, last in windows if last >= end), default=None)
            if opening is None:
                raise ValueError(f"Vessel {vessel.id!r} can never sail after period {end}.")
            end = max(end, opening)
    return end


def stay_cost(vessel: Vessel, assignment: Assignment) -> int:
    """The vessel's share of a plan's cost: its weighted time in port, and its surcharges."""
    finish, end = stay_finish(vessel, assignment), stay_end(vessel, assignment)
    return cost_at(vessel, assignment.start, finish, end)


def cost_at(vessel: Vessel, start: int, finish: int, end: int) -> int:
    """The cost of a stay with these times. It never falls as one of them gets later."""
    return vessel.weight * (end - vessel.arrival) + sum(
        extra.rate * max(0, (start if extra.on == "start" else finish) - extra.after)
        for extra in vessel.surcharges
    )


def has_moving_units(problem: Problem) -> bool:
    """Whether the problem needs the search in `methods/moving/`."""
    return any(
        vessel.alongside or any(mode.work for mode in vessel.modes) for vessel in problem.vessels
    )


def has_plain_stays(problem: Problem) -> bool:
    """Whether every stay takes a fixed time on its quay, and costs only its weighted time."""
    return not any(
        vessel.modes or vessel.surcharges or vessel.alongside or vessel.sailing_windows is not None
        for vessel in problem.vessels
    )
