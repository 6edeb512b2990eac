"""Rules 1 to 3 of `docs/method.md`: the moves that the beam search need not try.

A *best* plan has the least cost and, among those, the least `tie_break`. Each rule skips only what
no best plan does, unless the plan to beat is already as cheap. Rules 4 and 5 are in `dominance.py`.
"""

from .holds import spare_before
from .jit import helper
from .layout import COUNT, HIGH, LENGTH, LOW, freed_at, least_distance, stay_at
from .model import Model
from .records import Array, Record, as_int64
from .stays import next_opening


@helper
def tie_break(vessel: Record, option: Record, start: int) -> int:
    """A stay's share of the second objective. With it, a sooner start is always better, even for
    a vessel that weighs nothing, or that would only wait the longer to sail."""
    return start + option.handling if vessel.cost_may_tie else 0


@helper
def cannot_beat_cutoff(bound: int, ceiling: int) -> bool:
    """Rule 1. Costs are whole, so to beat a plan that costs 50, a node's bound must be at most 49.
    `ceiling` is that 49, in the bound's unit."""
    return bound > ceiling


@helper
def could_start_sooner(layout: Array, at: int, slot: int, start: int, held_back: bool) -> bool:
    """Rule 2. A stay starts only when something has kept it from starting a period sooner.

    If A leaves at 10 and B is waiting for its place, B starts at 10 or lets another go first; it
    never starts at 11. `held_back` says whether anything but a vessel in this slot kept it waiting.
    """
    return not held_back and bool(layout[freed_at(at, slot)] != start)


@helper
def is_held_back(model: Model, layout: Array, option: Record, start: int, unblocked: bool) -> bool:
    """For rule 2: whether a block has just ended, the option's window has just opened, or too
    little of a resource was left a period ago. That may have been in use on any quay."""
    if unblocked or next_opening(model.spans, option, start) == start:
        return True
    for index in range(option.first_use, option.end_use):
        use = model.uses[index]
        if use.total > spare_before(model.levels, model.resources[use.resource], layout):
            return True
    return False


@helper
def next_chance(spans: Array, option: Record, first: int, release: int) -> int:
    """Rule 2, for the bound. The option has room from `first` on, but nothing that could hold it
    back ends before `release`. Until then it can start only as its window opens."""
    return min(release, next_opening(spans, option, first)) if first < release else first


@helper
def come_and_gone_by(
    model: Model, layout: Array, view: Record, move: Record, option: Record, end: int
) -> int:
    """Rule 3. The next stay must start before the period returned, by which this move is over.

    If A could lie alongside from 2 to 5, the next start is not B's at 5 or later: A, which would
    come later still, does better in the empty time. That must take nothing from the stays that
    follow, so A's uses must be over too. If fitting A in would push a neighbour along the quay,
    all of those now alongside must have gone as well.
    """
    for index in range(option.first_use, option.end_use):
        end = max(end, move.start + model.uses[index].periods)
    if _pushes_nobody(layout, view.at, move, model.vessels[option.vessel].length):
        return end
    gone: int = max(end, view.emptied)
    return gone


@helper
def _pushes_nobody(layout: Array, at: int, move: Record, length: int) -> bool:
    """Whether the move finds a position wherever its neighbours lie."""
    slot = as_int64(move.slot)
    left, right = stay_at(at, slot - 1), stay_at(at, slot)
    has_left, has_right = slot > 0, slot < layout[at + COUNT]
    if has_left and layout[left + HIGH] + layout[left + LENGTH] > move.high:
        return False
    if has_right and layout[right + LOW] < move.low + length:
        return False
    if has_left and has_right:
        apart = least_distance(layout, at, slot - 1, slot)
        return bool(apart >= layout[left + LENGTH] + length)
    return True
