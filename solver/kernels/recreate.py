"""Ruin and recreate: a quick search for better plans that needs no prices."""

import numpy as np

from .jit import helper, kernel
from .model import Model
from .placing import Board, occupy_place, place_cheapest, vacate
from .records import Array, Record, as_int64
from .stays import stay_cost, stay_end


@helper
def _random(progress: Record, count: int) -> int:
    """A number below `count`, from a linear congruential generator."""
    state = np.multiply(progress.random, np.uint64(6364136223846793005)) + np.uint64(1)
    progress.random = state
    return as_int64(state >> np.uint64(33)) % count


@kernel
def ruin_and_recreate(
    model: Model, board: Board, removed: Array, saved: Array, budget: int
) -> None:
    """Until the work reaches `budget`: take out a few vessels that meet in time, put them back
    in another order, and keep the change unless it places fewer vessels or costs more."""
    progress, vessels = board.progress[0], len(model.vessels)
    while progress.work < budget:
        count = _pick(model, board, removed)
        for turn in range(count):
            saved[turn] = board.plan[removed[turn]]
        old_missing, old_cost = _score(model, board.plan, removed, count)
        for turn in range(count):
            vacate(model, board, removed[turn])
        for turn in range(count):
            skip = saved[turn].option if _random(progress, as_int64(8)) == 0 else -1
            place_cheapest(model, board, removed[turn], skip)
        missing, cost = _score(model, board.plan, removed, count)
        if missing > old_missing or (missing == old_missing and cost > old_cost):
            for turn in range(count):
                vacate(model, board, removed[turn])
            for turn in range(count):
                if saved[turn].option >= 0:
                    occupy_place(model, board, saved[turn])
        progress.work += 100 * count + 3 * vessels


@helper
def _score(model: Model, plan: Array, vessels: Array, count: int) -> tuple[int, int]:
    """How many of the first `count` of these vessels have no place, and what the others cost."""
    missing, cost = 0, 0
    for turn in range(count):
        place = plan[vessels[turn]]
        if place.option < 0:
            missing += 1
        else:
            cost += stay_cost(model, model.options[place.option], as_int64(place.start))
    return missing, cost


@helper
def _pick(model: Model, board: Board, removed: Array) -> int:
    """Choose a vessel, and at random some that lie alongside while it waits or stays."""
    progress, vessels = board.progress[0], len(model.vessels)
    first = _random(progress, vessels)
    if _random(progress, as_int64(2)):
        # Favour a vessel that has no place.
        for step in range(vessels):
            if board.plan[(first + step) % vessels].option < 0:
                first = (first + step) % vessels
                break
    option = model.options[model.vessels[first].first_option]
    latest = board.plan[first].start if board.plan[first].option >= 0 else option.latest
    ready = model.vessels[first].ready
    moment = ready + _random(progress, max(latest - ready, 0) + 1)
    wanted, seen = 1 + _random(progress, len(removed) - 1), 0
    for index in range(vessels):
        place = board.plan[index]
        if index == first or place.option < 0 or place.start > moment + 2 * option.handling:
            continue
        if stay_end(model.spans, model.options[place.option], as_int64(place.start)) >= moment:
            turn = seen if seen < wanted else _random(progress, seen + 1)
            if turn < wanted:
                removed[turn] = index
            seen += 1
    count = min(seen, wanted) + 1
    removed[count - 1] = first
    for turn in range(1, count):
        other = _random(progress, turn + 1)
        removed[turn], removed[other] = removed[other], removed[turn]
    return count
