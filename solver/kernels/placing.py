"""Placing one vessel at a time, among stays that do not move."""

from typing import NamedTuple

import numpy as np

from .jit import helper, kernel
from .model import Model
from .obstacles import level_at, shortage_end
from .records import INT64, NEVER, UNAFFORDABLE, Array, Record, as_index, as_int64, record
from .stays import next_start, stay_cost, stay_end

# A quay's rectangles lie in `[first, end)` of the board, by rising `low`.
EXTENT = record(
    first=INT64,
    end=INT64,
)
PROGRESS = record(
    filled=INT64,  # How many vessels `fill` has tried.
    random=np.uint64,  # The state of the random numbers.
    work=INT64,
)


class Board(NamedTuple):
    """A plan, and what it leaves of the quays and resources."""

    plan: Array
    taken: Array  # The rectangles of the blocks and stays.
    extents: Array  # By quay.
    nearby: Array  # Scratch space for one quay's rectangles.
    resources: Array  # As in the model, but with these levels,
    levels: Array  # which count the plan's uses too.
    progress: Array  # One PROGRESS record.


@helper
def earliest_on(model: Model, board: Board, choice: int, before: int) -> tuple[int, int]:
    """The option's earliest free start before `before`, or NEVER, and its lowest position.

    Only corners are tried (the paper's Property 3): a start when something in the way ends or a
    window opens, and a position at the quay's start or just past a rectangle.
    """
    option, progress = model.options[choice], board.progress[0]
    length, extent = model.vessels[option.vessel].length, board.extents[option.quay]
    start, count, gathered_until = next_start(model.spans, option, as_int64(0)), 0, 0
    while start < before:
        later, work = shortage_end(model.uses, board.resources, board.levels, option, start, start)
        progress.work += work
        if later > start:
            start = next_start(model.spans, option, later)
            continue
        if start >= gathered_until:
            # A long queue is searched a few stays at a time, past only the rectangles there.
            count, gathered_until = 0, min(start + 10 * option.handling, before)
            reach = stay_end(model.spans, option, gathered_until)
            for index in range(as_index(extent.first), extent.end):
                cells = board.taken[index]
                if cells.end > start and cells.start < reach:
                    board.nearby[count] = cells
                    count += 1
            progress.work += 10 + extent.end - extent.first
        position, freed, end = as_int64(option.low), NEVER, stay_end(model.spans, option, start)
        for index in range(count):
            cells = board.nearby[index]
            if cells.low >= position + length:
                break
            if cells.start < end and start < cells.end and cells.high > position:
                position, freed = cells.high, min(freed, cells.end)
        progress.work += 10 + 2 * count
        if position <= option.high:
            return start, position
        start = next_start(model.spans, option, freed)
    return NEVER, 0


@helper
def is_free(model: Model, board: Board, choice: int, position: int, start: int) -> bool:
    option, start = model.options[choice], as_int64(start)
    extent, length = board.extents[option.quay], model.vessels[option.vessel].length
    end = stay_end(model.spans, option, start)
    for index in range(as_index(extent.first), extent.end):
        cells = board.taken[index]
        beside = cells.low >= position + length or position >= cells.high
        if not beside and cells.start < end and start < cells.end:
            return False
    later, _ = shortage_end(model.uses, board.resources, board.levels, option, start, start)
    return later == start


@helper
def occupy(model: Model, board: Board, choice: int, position: int, start: int) -> None:
    option = model.options[choice]
    place, extent = board.plan[option.vessel], board.extents[option.quay]
    place.option, place.position, place.start = choice, position, start
    index = extent.end
    while index > extent.first and board.taken[index - 1].low > position:
        board.taken[index] = board.taken[index - 1]
        index -= 1
    cells = board.taken[index]
    cells.low, cells.high = position, position + model.vessels[option.vessel].length
    cells.start, cells.end = start, stay_end(model.spans, option, as_int64(start))
    extent.end += 1
    _change_levels(model.uses, board, option, place, as_int64(-1))


@helper
def vacate(model: Model, board: Board, vessel: int) -> None:
    place = board.plan[vessel]
    if place.option < 0:
        return
    option = model.options[place.option]
    extent = board.extents[option.quay]
    index = extent.first
    while board.taken[index].low != place.position or board.taken[index].start != place.start:
        index += 1
    extent.end -= 1
    for later in range(index, extent.end):
        board.taken[later] = board.taken[later + 1]
    _change_levels(model.uses, board, option, place, as_int64(1))
    place.option = -1


@helper
def _change_levels(uses: Array, board: Board, option: Record, place: Record, sign: int) -> None:
    """Give the stay's uses back if `sign` is 1, or take them if it is -1."""
    resources, levels = board.resources, board.levels
    for index in range(option.first_use, option.end_use):
        use = uses[index]
        resource, period, change = resources[use.resource], as_int64(place.start), sign * use.amount
        for _ in range(2):  # Change all levels from its start on, then undo that from its end on.
            level = level_at(levels, resource, period)
            if levels[level].period < period:
                for moved in range(resource.end_level, level, -1):
                    levels[moved] = levels[moved - 1]
                resource.end_level += 1
                level += 1
                levels[level].period = period
            for later in range(level, resource.end_level):
                levels[later].free += change
            if level > resource.first_level and levels[level].free == levels[level - 1].free:
                resource.end_level -= 1
                for moved in range(level, resource.end_level):
                    levels[moved] = levels[moved + 1]
            board.progress[0].work += 10 + 2 * (resource.end_level - level)
            period, change = period + use.periods, -change


@helper
def place_cheapest(model: Model, board: Board, index: int, skip: int) -> None:
    """Put the vessel where it costs least, and then ends soonest, by any option but `skip`."""
    vessel = model.vessels[index]
    winner, least, best_start, best_end, best_position = -1, UNAFFORDABLE, 0, NEVER, 0
    for choice in range(vessel.first_option, vessel.end_option):
        option = model.options[choice]
        # To win it must finish before the best so far ends or, with surcharges, start sooner.
        before = best_end - option.handling
        if vessel.first_surcharge < vessel.end_surcharge:
            before = max(before, best_start)
        if choice == skip or option.earliest >= before:
            continue
        start, position = earliest_on(model, board, choice, before)
        if start != NEVER:
            cost, end = stay_cost(model, option, start), stay_end(model.spans, option, start)
            if cost < least or (cost == least and end < best_end):
                winner, least, best_position = choice, cost, position
                best_start, best_end = start, end
    if winner >= 0:
        occupy(model, board, winner, best_position, best_start)


@helper
def occupy_place(model: Model, board: Board, place: Record) -> None:
    occupy(model, board, as_int64(place.option), as_int64(place.position), as_int64(place.start))


@kernel
def keep_free(model: Model, board: Board, places: Array) -> None:
    """Give each vessel in turn the place given for it, if that is still free."""
    for index in range(len(places)):
        place = places[index]
        if place.option >= 0 and is_free(model, board, place.option, place.position, place.start):
            occupy_place(model, board, place)


@kernel
def fill(model: Model, board: Board, budget: int) -> None:
    """Place the vessels that have no place, in order, until the work reaches `budget`."""
    progress = board.progress[0]
    while progress.filled < len(model.vessels) and progress.work < budget:
        if board.plan[progress.filled].option < 0:
            place_cheapest(model, board, progress.filled, as_int64(-1))
        progress.filled += 1
