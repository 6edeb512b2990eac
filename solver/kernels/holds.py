"""What the stays of a partial plan still hold of one resource: its part of a layout.

    SINCE, COUNT, BEFORE, RELEASED, then (UNTIL, TAKEN) for each of COUNT holds, by rising UNTIL

No further use of the resource starts before SINCE. Every hold has begun by then, so what is taken
only falls: it is the TAKEN of the first hold that lasts. Four cranes, of which one is given back
at 7 and three at 9, are (7, 4), (9, 3). BEFORE is what was taken in the period before SINCE, and
RELEASED is when the last hold ended that is no longer listed.
"""

from .jit import helper
from .model import Model
from .obstacles import level_at, level_end
from .records import NEVER, Array, Record, as_int64

SINCE, COUNT, BEFORE, RELEASED, HEADER = 0, 1, 2, 3, 4
UNTIL, TAKEN, HOLD = 0, 1, 2


@helper
def hold_at(at: int, hold: int) -> int:
    return at + HEADER + HOLD * hold


@helper
def taken_in(layout: Array, at: int, period: int) -> int:
    """How much is taken in a period from SINCE on."""
    for hold in range(layout[at + COUNT]):
        if layout[hold_at(at, hold) + UNTIL] > period:
            return as_int64(layout[hold_at(at, hold) + TAKEN])
    return 0


@helper
def spare_before(levels: Array, resource: Record, layout: Array) -> int:
    """How much nobody used in the period before SINCE."""
    at = resource.holds_at
    spare: int = levels[level_at(levels, resource, layout[at + SINCE] - 1)].free
    return spare - as_int64(layout[at + BEFORE])


@helper
def next_release(levels: Array, resource: Record, layout: Array) -> int:
    """The first period after SINCE at which a hold ends or the reservations change, or NEVER."""
    at = as_int64(resource.holds_at)
    level = level_at(levels, resource, as_int64(layout[at + SINCE]))
    release = layout[hold_at(at, as_int64(0)) + UNTIL] if layout[at + COUNT] else NEVER
    return min(release, level_end(levels, resource, level))


@helper
def has_resources(model: Model, layout: Array, option: Record, start: int, cursor: Record) -> bool:
    """Whether the holds and the reservations leave enough for the option to start now."""
    for index in range(option.first_use, option.end_use):
        use = model.uses[index]
        resource, period = model.resources[use.resource], start
        at = as_int64(resource.holds_at)
        if layout[at + SINCE] > start:
            return False
        level = level_at(model.levels, resource, start)
        while period < start + use.periods:
            if model.levels[level].free - taken_in(layout, at, period) < use.total:
                return False
            period = level_end(model.levels, resource, level)
            level += 1
            cursor.work += 5
    return True


@helper
def add_hold(layout: Array, at: int, until: int, amount: int) -> None:
    count, hold = as_int64(layout[at + COUNT]), 0
    while hold < count and layout[hold_at(at, hold) + UNTIL] < until:
        layout[hold_at(at, hold) + TAKEN] += amount
        hold += 1
    here = hold_at(at, hold)
    if hold == count or layout[here + UNTIL] > until:
        for index in range(hold_at(at, count) - 1, here - 1, -1):
            layout[index + HOLD] = layout[index]
        layout[here + UNTIL] = until
        if hold == count:
            layout[here + TAKEN] = 0
        layout[at + COUNT] = count + 1
    layout[here + TAKEN] += amount


@helper
def advance_holds(source: Array, target: Array, at: int, since: int) -> None:
    """Copy the holds, with the clock moved on to `since` and those ended by then gone."""
    for field in range(HEADER):
        target[at + field] = source[at + field]
    if since > source[at + SINCE]:
        target[at + SINCE], target[at + BEFORE] = since, taken_in(source, at, since - 1)
    kept = 0
    for hold in range(source[at + COUNT]):
        old = hold_at(at, hold)
        if source[old + UNTIL] > since:
            target[hold_at(at, kept) + UNTIL] = source[old + UNTIL]
            target[hold_at(at, kept) + TAKEN] = source[old + TAKEN]
            kept += 1
        else:
            target[at + RELEASED] = source[old + UNTIL]
    target[at + COUNT] = kept
