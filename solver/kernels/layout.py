"""What a partial plan leaves for the vessels still to come, packed in a row of integers.

A layout does not fix positions. It keeps, for each quay, the order of the stays alongside,
the range of positions that each may still take, and the least distance between each two.
These are difference constraints, kept closed, so any one stay can take any position in its
range, and the constraints that passed through a stay remain after it has left.

A row holds one bit for each vessel placed, each resource's holds (see `holds.py`), and then for
each quay:

    SINCE, COUNT, FREED, (END, LENGTH, LOW, HIGH, FREED) for each of COUNT stays, the distances

No further stay starts on the quay before SINCE. There is a *slot* on either side of every stay,
where another may be put; its FREED is the last period at which a vessel left from there.
Arguments named `at` say where in the row a quay begins.
"""

from .holds import advance_holds, hold_at
from .jit import helper
from .model import Model
from .records import Array, Record, as_index, as_int64

SINCE, COUNT, HEADER = 0, 1, 3
END, LENGTH, LOW, HIGH, STAY = 0, 1, 2, 3, 5


def quay_size(count: int) -> int:
    """How many integers a quay takes with so many stays alongside."""
    return HEADER + STAY * count + count * (count - 1) // 2


def placed_words(vessels: int) -> int:
    """How many integers hold the vessels' bits."""
    return (vessels + 31) >> 5


_quay_size, _placed_words = helper(quay_size), helper(placed_words)


@helper
def bit_words(model: Model) -> int:
    return as_index(_placed_words(len(model.vessels)))


@helper
def first_quay_at(model: Model) -> int:
    if len(model.resources):
        last = model.resources[len(model.resources) - 1]
        return as_index(hold_at(as_int64(last.holds_at), as_int64(last.most_holds)))
    return bit_words(model)


@helper
def next_quay_at(layout: Array, at: int) -> int:
    return as_index(at + _quay_size(layout[at + COUNT]))


@helper
def stay_at(at: int, stay: int) -> int:
    return as_index(at + HEADER + STAY * stay)


@helper
def freed_at(at: int, slot: int) -> int:
    return as_index(at + HEADER + STAY * slot - 1)


@helper
def distance_at(at: int, count: int, left: int, right: int) -> int:
    """Where the least difference between two stays' positions is kept."""
    return as_index(stay_at(at, count) + ((right * (right - 1)) >> 1) + left)


@helper
def is_placed(layout: Array, vessel: int) -> bool:
    placed: bool = (layout[as_index(vessel) >> 5] >> (vessel & 31)) & 1 == 1
    return placed


@helper
def mark_placed(layout: Array, vessel: int) -> None:
    bit = vessel & 31
    layout[vessel >> 5] |= -(1 << 31) if bit == 31 else 1 << bit


@helper
def slot_limits(layout: Array, at: int, slot: int, quay_length: int) -> tuple[int, int]:
    """The segments `[low, high)` of a slot, with its neighbours pushed as far as they go."""
    low, high = 0, quay_length
    if slot > 0:
        low = layout[stay_at(at, slot - 1) + LOW] + layout[stay_at(at, slot - 1) + LENGTH]
    if slot < layout[at + COUNT]:
        high = layout[stay_at(at, slot) + HIGH]
    return low, high


@helper
def least_distance(layout: Array, at: int, left: int, right: int) -> int:
    by_range = layout[stay_at(at, right) + LOW] - layout[stay_at(at, left) + HIGH]
    distance: int = max(by_range, layout[distance_at(at, layout[at + COUNT], left, right)])
    return distance


@helper
def advance(model: Model, source: Array, target: Array, since: Array) -> None:
    """Copy a layout, with its clocks moved on and whatever has ended by then gone.

    `since` has a period for each quay, and then for each resource.
    """
    for word in range(bit_words(model)):
        target[word] = source[word]
    for index in range(len(model.resources)):
        holds_at = as_int64(model.resources[index].holds_at)
        advance_holds(source, target, holds_at, since[len(model.quays) + index])
    at = to = first_quay_at(model)
    for quay in range(len(model.quays)):
        count, now, kept = source[at + COUNT], max(since[quay], source[at + SINCE]), 0
        target[to + SINCE] = now
        target[freed_at(to, 0)] = source[freed_at(at, 0)]
        for stay in range(count):
            old = stay_at(at, stay)
            if source[old + END] > now:
                for field in range(STAY):
                    target[stay_at(to, kept) + field] = source[old + field]
                kept += 1
            else:
                freed = max(source[old + END], source[freed_at(at, stay + 1)])
                target[freed_at(to, kept)] = max(target[freed_at(to, kept)], freed)
        target[to + COUNT] = kept
        to = stay_at(to, kept)
        for right in range(1, count):
            if source[stay_at(at, right) + END] > now:
                for left in range(right):
                    if source[stay_at(at, left) + END] > now:
                        target[to] = source[distance_at(at, count, left, right)]
                        to += 1
        at = next_quay_at(source, at)


@helper
def insert(
    source: Array, target: Array, at: int, size: int, move: Record, end: int, length: int
) -> None:
    """Copy a layout of `size` integers, with a new stay in one of a quay's slots.

    The stays on its left are pushed down and those on its right up, and any two that it comes
    between must now lie far enough apart to hold it.
    """
    count, slot = as_int64(source[at + COUNT]), as_int64(move.slot)
    new = stay_at(at, slot)
    for index in range(new):
        target[index] = source[index]
    for index in range(new, stay_at(at, count)):
        target[index + STAY] = source[index]
    for index in range(next_quay_at(source, at), size):
        target[index + STAY + count] = source[index]
    target[at + COUNT] = count + 1
    target[new + END], target[new + LENGTH] = end, length
    target[new + LOW], target[new + HIGH] = move.low, move.high
    target[freed_at(at, slot + 1)] = source[freed_at(at, slot)]

    for left in range(slot):
        distance = source[stay_at(at, slot - 1) + LENGTH]
        if left < slot - 1:
            distance += source[distance_at(at, count, left, slot - 1)]
        target[distance_at(at, count + 1, left, slot)] = distance
        target[stay_at(at, left) + HIGH] = min(
            source[stay_at(at, left) + HIGH], move.high - distance
        )
        for further in range(left):
            kept = source[distance_at(at, count, further, left)]
            target[distance_at(at, count + 1, further, left)] = kept
    for right in range(slot, count):
        distance = length
        if right > slot:
            distance += source[distance_at(at, count, slot, right)]
        target[distance_at(at, count + 1, slot, right + 1)] = distance
        target[stay_at(at, right + 1) + LOW] = max(
            source[stay_at(at, right) + LOW], move.low + distance
        )
        for left in range(right):
            kept = source[distance_at(at, count, left, right)]
            if left < slot:
                through = target[distance_at(at, count + 1, left, slot)] + distance
                target[distance_at(at, count + 1, left, right + 1)] = max(kept, through)
            else:
                target[distance_at(at, count + 1, left + 1, right + 1)] = kept


@helper
def repack(layout: Array, at: int) -> None:
    """On a pooled quay: after a stay has joined at the far end, close the stays up with those
    that leave last first. Then the last slot is the only one, now and later."""
    count = layout[at + COUNT]
    for stay in range(count - 1, 0, -1):
        left, right = stay_at(at, stay - 1), stay_at(at, stay)
        if layout[left + END] < layout[right + END]:
            for field in range(LOW):
                layout[left + field], layout[right + field] = (
                    layout[right + field],
                    layout[left + field],
                )
    edge = 0
    for stay in range(count):
        layout[stay_at(at, stay) + LOW] = layout[stay_at(at, stay) + HIGH] = edge
        edge += layout[stay_at(at, stay) + LENGTH]
