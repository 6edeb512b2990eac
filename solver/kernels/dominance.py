"""Rules 4 and 5 of `docs/method.md`: when one partial plan makes another needless.

Both have placed the same vessels. If `one` leaves as much room as `other`, whatever continues
`other` also fits after `one`, and adds the same cost.
"""

from . import holds
from .jit import helper
from .layout import (
    COUNT,
    END,
    HIGH,
    LENGTH,
    LOW,
    SINCE,
    bit_words,
    distance_at,
    first_quay_at,
    freed_at,
    least_distance,
    next_quay_at,
    stay_at,
)
from .model import Model
from .records import Array, Record, as_int64


@helper
def is_better(one: Record, other: Record) -> bool:
    """Rule 4. If A then B costs 30 and B then A costs 34, and the quay is free as soon either way,
    no best plan begins with B then A."""
    if one.cost != other.cost:
        return bool(one.cost < other.cost)
    return bool(one.tie_break < other.tie_break)


@helper
def can_stand_in(one: Record, other: Record) -> bool:
    """Rule 5. If A to the left of B costs the same as B to the left of A, either node will do.

    Moves come in order of start, so `one` must not be past the next move that `other` could make.
    """
    tied = one.cost == other.cost and one.tie_break == other.tie_break
    return bool(tied and one.last_turn <= other.next_turn)


@helper
def leaves_as_much(model: Model, one: Array, other: Array, match: Array) -> bool:
    """Whether both layouts have placed the same vessels, and whatever can follow `other` fits
    after `one` too, if need be mirrored on some quays. `match` is scratch space."""
    for word in range(bit_words(model)):
        if one[word] != other[word]:
            return False
    for resource in model.resources:
        if not _holds_no_more(one, other, as_int64(resource.holds_at)):
            return False
    at = to = first_quay_at(model)
    for quay in model.quays:
        since = other[to + SINCE]
        for slot in range(one[at + COUNT] + 1):
            if one[freed_at(at, slot)] > since:
                return False
        if model.pooled:
            if not _takes_no_more(one, at, other, to):
                return False
        else:
            for mirrored in range(2 if since >= quay.symmetric else 1):
                if _lies_under(one, at, other, to, quay.length * mirrored, match):
                    break
            else:
                return False
        at, to = next_quay_at(one, at), next_quay_at(other, to)
    return True


@helper
def _holds_no_more(one: Array, other: Array, at: int) -> bool:
    """Whether `one` takes no more of a resource than `other`, from when `other` may next use it."""
    since = other[at + holds.SINCE]
    if one[at + holds.RELEASED] > since:
        return False
    for hold in range(one[at + holds.COUNT]):
        mine = holds.hold_at(at, hold)
        last = one[mine + holds.UNTIL] - 1
        if last >= since and one[mine + holds.TAKEN] > holds.taken_in(other, at, last):
            return False
    return True


@helper
def _takes_no_more(one: Array, at: int, other: Array, to: int) -> bool:
    """On a pooled quay: whether `one` at no time takes more segments than `other`."""
    theirs, taken = 0, 0
    for stay in range(one[at + COUNT]):
        mine = stay_at(at, stay)
        if one[mine + END] <= other[to + SINCE]:
            break
        while theirs < other[to + COUNT] and other[stay_at(to, theirs) + END] >= one[mine + END]:
            taken += other[stay_at(to, theirs) + LENGTH]
            theirs += 1
        if one[mine + LOW] + one[mine + LENGTH] > taken:
            return False
    return True


@helper
def _lies_under(one: Array, at: int, other: Array, to: int, mirror: int, match: Array) -> bool:
    """Whether each stay of `one` can hide under a stay of `other`, wherever those lie.

    It shares that stay's first segment. `mirror` is the quay's length to flip `other`, else 0.
    """
    count, theirs = one[at + COUNT], other[to + COUNT]
    tried = 0
    for stay in range(count):
        mine = stay_at(at, stay)
        match[stay] = -1
        if one[mine + END] <= other[to + SINCE]:
            continue
        while match[stay] < 0:
            if tried == theirs:
                return False
            candidate = theirs - 1 - tried if mirror else tried
            cover = stay_at(to, candidate)
            low, high, length = other[cover + LOW], other[cover + HIGH], other[cover + LENGTH]
            if mirror:
                low, high = mirror - length - high, mirror - length - low
            if (
                one[mine + END] <= other[cover + END]
                and one[mine + LENGTH] <= length
                and one[mine + LOW] <= low
                and high <= one[mine + HIGH]
            ):
                match[stay] = candidate
            tried += 1
        for left in range(stay):
            if match[left] >= 0:
                near, far = min(match[left], match[stay]), max(match[left], match[stay])
                apart = least_distance(other, to, near, far)
                if mirror:
                    apart += other[stay_at(to, far) + LENGTH] - other[stay_at(to, near) + LENGTH]
                if apart < one[distance_at(at, count, left, stay)]:
                    return False
    return True
