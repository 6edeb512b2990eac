"""The largest problem the solver accepts."""

from .problem import Mode, Problem, Vessel, Windows
from .stays import cost_at
from .validation import ProblemError

MAX_VESSELS = 2_000
MAX_QUAYS = 100
MAX_BLOCKS = 10_000
MAX_SEGMENTS = 20_000  # Over all quays together.
MAX_MODES = 200_000  # Over all vessels together.
MAX_RESOURCES = 200
MAX_RESERVATIONS = 10_000
MAX_CAPACITY = 10_000
MAX_USES = 20  # Of one mode.
MAX_SURCHARGES = 100  # Of one vessel.
MAX_WEIGHT = 1_000_000
MAX_RATE = 10**12
MAX_WORK = 10**12  # An amount of work, or a pace.
MAX_UNITS = 100  # At work on one vessel.
# No plan may need a later period than this, so that periods fit 32 bits.
MAX_PERIOD = 1_000_000_000
# So that any plan's cost fits 61 bits. Only surcharges can pass it.
MAX_COST = MAX_VESSELS * MAX_WEIGHT * MAX_PERIOD


def check_limits(problem: Problem) -> None:
    """Raise `ProblemError` if the problem is past one of the limits."""
    for count, limit, what in (
        (len(problem.vessels), MAX_VESSELS, "vessels"),
        (len(problem.quays), MAX_QUAYS, "quays"),
        (len(problem.blocked), MAX_BLOCKS, "blocks"),
        (sum(quay.length for quay in problem.quays), MAX_SEGMENTS, "segments of quay"),
        (sum(len(vessel.modes) for vessel in problem.vessels), MAX_MODES, "modes"),
        (len(problem.resources), MAX_RESOURCES, "resources"),
        (len(problem.reserved), MAX_RESERVATIONS, "reservations"),
        (len(problem.outages), MAX_RESERVATIONS, "outages"),
    ):
        if count > limit:
            raise ProblemError(f"The problem has {count:,} {what}; the limit is {limit:,}.")
    for resource in problem.resources:
        if resource.capacity > MAX_CAPACITY:
            raise ProblemError(
                f"Resource {resource.id!r}: its capacity is {resource.capacity:,}; "
                f"the limit is {MAX_CAPACITY:,}."
            )
    for vessel in problem.vessels:
        for value, limit, what in _measures(vessel):
            if value > limit:
                raise ProblemError(
                    f"Vessel {vessel.id!r}: its {what} is {value:,}; the limit is {limit:,}."
                )
    if (period := last_period(problem)) > MAX_PERIOD:
        raise ProblemError(
            "The latest arrival, window, reservation or block's end, followed by every stay in "
            f"turn, reaches period {period:,}; the limit is {MAX_PERIOD:,}."
        )
    cost = sum(cost_at(v, period, period, period) for v in problem.vessels if v.surcharges)
    cost += period * sum(vessel.weight for vessel in problem.vessels if not vessel.surcharges)
    if cost > MAX_COST:
        raise ProblemError(
            f"With its surcharges, a plan that ends in period {period:,} could cost {cost:,}; "
            f"the limit is {MAX_COST:,}."
        )


def _measures(vessel: Vessel) -> list[tuple[int, int, str]]:
    measures = [
        (vessel.weight, MAX_WEIGHT, "weight"),
        (vessel.arrival, MAX_PERIOD, "arrival"),
        (_longest_hold(vessel), MAX_PERIOD, "handling time or longest use"),
        (len(vessel.surcharges), MAX_SURCHARGES, "number of surcharges"),
    ]
    for mode in vessel.modes:
        measures.append((len(mode.uses), MAX_USES, "number of uses in one mode"))
        if work := mode.work:
            measures.append((max(work.amount, work.paces[-1]), MAX_WORK, "work or pace"))
            measures.append((len(work.paces), MAX_UNITS, "number of paces"))
    for extra in vessel.surcharges:
        measures.append((extra.rate, MAX_RATE, "surcharge's rate"))
        measures.append((abs(extra.after), MAX_PERIOD, "surcharge's distance from period 0"))
    return measures


def last_period(problem: Problem) -> int:
    """A period by which every stay and use has ended, in any plan where none could start sooner.

    Past the last arrival, end of a block or reservation, and opening of a window, a stay waits
    only for another stay or use.
    """
    events = [0, *(block.end for block in problem.blocked)]
    events += (taken.end for taken in (*problem.reserved, *problem.outages))
    rules: list[Windows | None] = []
    for vessel in problem.vessels:
        events.append(vessel.arrival)
        rules += [vessel.start_windows, vessel.end_windows, vessel.sailing_windows]
        rules += vessel.quay_start_windows.values()
        for mode in vessel.modes:
            rules += (mode.start_windows, mode.sailing_windows)
    distinct = {id(windows): windows for windows in rules if windows}
    events += [max(windows)[0] for windows in distinct.values()]
    return max(events) + sum(map(_longest_hold, problem.vessels))


def _longest_hold(vessel: Vessel) -> int:
    """The longest that the vessel may be worked, or hold a resource."""
    if not vessel.modes:
        return max(vessel.handling.values())
    uses = [use.periods or 0 for mode in vessel.modes for use in mode.uses]
    return max([*map(_longest_handling, vessel.modes), *uses])


def _longest_handling(mode: Mode) -> int:
    return mode.handling + (-(-mode.work.amount // mode.work.paces[0]) if mode.work else 0)
