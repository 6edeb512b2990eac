"""The problem as these kernels see it, and the rules that the simulation and the sweep share.

A pair of fields `first_x` and `end_x` marks the records `[first_x, end_x)` of another array.
"""

from typing import NamedTuple

from ..jit import helper
from ..records import INT32, INT64, NEVER, Array, Record, as_int64, record
from ..stays import stay_end

VESSEL = record(
    arrival=INT64,
    weight=INT64,
    first_option=INT32,
    end_option=INT32,
    first_surcharge=INT32,
    end_surcharge=INT32,
)
# One vessel in one mode. A mode with no work becomes work that 0 units do at the pace of 1.
OPTION = record(
    amount=INT64,
    vessel=INT32,
    quay=INT32,
    mode=INT32,  # The index into the vessel's modes; -1 if it has none.
    alongside=INT32,
    length=INT32,
    low=INT32,  # It may take the positions `low..high`.
    high=INT32,
    resource=INT32,  # The one that does its work.
    least=INT32,
    most=INT32,
    first_pace=INT32,  # `paces[first_pace + units]` is the work of one period.
    quickest=INT32,  # The fewest periods of work.
    handling=INT32,  # The periods from when its work is done until its finish.
    last_done=INT32,  # Work that is done later misses the deadline or the last sailing.
    earliest=INT32,  # It may start in those of the periods `earliest..latest`
    latest=INT32,
    first_span=INT32,  # that lie in one of these spans.
    end_span=INT32,
    first_sailing=INT32,  # The spans in which it may sail; none if it may sail at any time.
    end_sailing=INT32,
    first_use=INT32,
    end_use=INT32,
    longest_use=INT32,
)
# One vessel in a plan that is being made.
STAY = record(
    left=INT64,  # The work still to do.
    option=INT32,  # -1 until it starts.
    position=INT32,  # -1 while it is only known to lie somewhere on its quay.
    start=INT32,
    end=INT32,  # NEVER until its work is done.
    units=INT32,
)
# From this period on, the vessel has so many units.
CHANGE = record(vessel=INT32, period=INT32, units=INT32)
# The segments `[low, high)` of a quay.
STRETCH = record(low=INT32, high=INT32)


class Model(NamedTuple):
    vessels: Array
    options: Array
    paces: Array
    spans: Array
    surcharges: Array
    uses: Array
    lengths: Array  # Of the quays.
    blocks: Array  # By quay, and then by start.
    first_block: Array  # By quay, with one more entry for the end.
    # The periods at which a reservation or an outage begins or ends: 0 first, and NEVER last.
    steps: Array
    # By step and resource: what is not reserved, and what of that is not out of order. The last
    # resource has nothing, and does the work of the modes that have none.
    free: Array
    running: Array
    # Room to work in.
    taken: Array
    gaps: Array
    claimed: Array  # By resource: the sum of `least` over the vessels at work,
    ships: Array  # how many those are,
    spare: Array  # and the units that are not yet shared out.


@helper
def start_cost(model: Model, option: Record, start: int) -> int:
    vessel, cost = model.vessels[option.vessel], 0
    for index in range(vessel.first_surcharge, vessel.end_surcharge):
        extra = model.surcharges[index]
        cost += (1 - extra.on_finish) * extra.rate * max(0, start - extra.after)
    return cost


@helper
def finish_cost(model: Model, option: Record, done: int) -> int:
    """The rest of the stay's cost, if its work is done at that period."""
    vessel = model.vessels[option.vessel]
    cost: int = vessel.weight * (stay_end(model.spans, option, done) - vessel.arrival)
    for index in range(vessel.first_surcharge, vessel.end_surcharge):
        extra = model.surcharges[index]
        cost += extra.on_finish * extra.rate * max(0, done + option.handling - extra.after)
    return cost


@helper
def gone_at(option: Record, stay: Record) -> int:
    """When the stay has given up both its place and its uses."""
    return as_int64(max(as_int64(stay.end), stay.start + option.longest_use))


@helper
def count_claims(model: Model, stays: Array, present: Array) -> None:
    """Fill in `claimed` and `ships`. `present` lists the vessels that have come and not gone."""
    for resource in range(len(model.claimed)):
        model.claimed[resource] = model.ships[resource] = 0
    for vessel in present:
        if stays[vessel].end == NEVER:
            option = model.options[stays[vessel].option]
            model.claimed[option.resource] += option.least
            model.ships[option.resource] += 1


@helper
def unit_limits(model: Model, option: Record, step: int) -> tuple[int, int]:
    """The fewest and the most units that the vessel may have, after `count_claims`."""
    running, least = model.running[step, option.resource], as_int64(option.least)
    if model.claimed[option.resource] <= running:
        return least, as_int64(option.most)
    if model.ships[option.resource] <= running:
        return 1, least
    return 0, 1


@helper
def has_units(
    model: Model, stays: Array, present: Array, option: Record, period: int, step: int
) -> bool:
    """Whether the resources let the option start in this period, after `count_claims`."""
    wanted = model.claimed[option.resource] + option.least
    if wanted > model.free[step, option.resource] and not option.alongside:
        return False
    for index in range(option.first_use, option.end_use):
        use, at, later = model.uses[index], period, step
        # What the stays hold only falls from now on, so only a reservation can add to it.
        while at < period + use.periods:
            held = as_int64(0)
            for own in range(option.first_use, option.end_use):
                if model.uses[own].resource == use.resource:
                    held += model.uses[own].amount * (at < period + model.uses[own].periods)
            for vessel in present:
                stay = stays[vessel]
                other = model.options[stay.option]
                for theirs in range(other.first_use, other.end_use):
                    if model.uses[theirs].resource == use.resource:
                        is_held = at < stay.start + model.uses[theirs].periods
                        held += model.uses[theirs].amount * is_held
            if held > model.free[later, use.resource]:
                return False
            later += 1
            at = model.steps[later]
    return True


@helper
def find_gaps(
    model: Model, stays: Array, present: Array, option: Record, first: int, last: int
) -> int:
    """Fill `gaps` with the stretches of the option's quay that neither a stay with a position at
    `first`, nor a block during `[first, last)`, keeps it from. Returns how many there are."""
    taken, count = model.taken, 0
    for vessel in present:
        stay = stays[vessel]
        other = model.options[stay.option]
        is_there = other.quay == option.quay and stay.end > first and stay.position >= 0
        if is_there and not (option.alongside and other.alongside):
            taken[count].low, taken[count].high = stay.position, stay.position + other.length
            count += 1
    if not option.alongside:
        for index in range(model.first_block[option.quay], model.first_block[option.quay + 1]):
            block = model.blocks[index]
            if block.start >= last:
                break
            if block.end > first:
                taken[count].low, taken[count].high = block.low, block.high
                count += 1
    found, low, length = 0, as_int64(0), model.lengths[option.quay]
    while low < length:
        high, reached = length, low
        for index in range(count):
            if taken[index].low <= low:
                reached = max(reached, as_int64(taken[index].high))
            else:
                high = min(high, as_int64(taken[index].low))
        if reached == low:
            model.gaps[found].low, model.gaps[found].high = low, high
            found += 1
            reached = high
        low = reached
    return found


@helper
def nearest_position(model: Model, gaps: int, option: Record, wanted: int, is_exact: bool) -> int:
    """The end of a gap that is nearest to `wanted` or, if `is_exact` and it is free, that very
    position. -1 if the option fits in no gap."""
    best, distance = as_int64(-1), as_int64(NEVER)
    for index in range(gaps):
        low = as_int64(max(model.gaps[index].low, option.low))
        high = min(model.gaps[index].high - option.length, as_int64(option.high))
        if is_exact and low <= wanted <= high:
            return wanted
        position = low if wanted - low <= high - wanted else high
        if low <= high and abs(position - wanted) < distance:
            best, distance = position, abs(position - wanted)
    return best
