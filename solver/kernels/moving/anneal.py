"""Simulated annealing over recipes. It finds plans, and proves nothing."""

import math
from typing import NamedTuple

from ..jit import helper, kernel
from ..records import Array, Record, as_int64
from .model import Model
from .simulate import Play, simulate

_MODULUS = 2**31 - 1
# A vessel changes places with one of so many before or after it.
_NEIGHBOURS = 5


class Recipe(NamedTuple):
    order: Array
    choices: Array
    score: Array
    stays: Array  # What it gives.


class Annealing(NamedTuple):
    trial: Recipe
    current: Recipe
    best: Recipe
    random: Array


@kernel
def anneal(
    model: Model,
    play: Play,
    state: Annealing,
    temperature: float,
    cooling: float,
    fault_cost: float,
    tie_cost: float,
    work: int,
) -> None:
    """Try changes to the current recipe for about so much work.

    The temperature falls by the factor `exp(-cooling)` for each unit of work.
    """
    trial, current = state.trial, state.current
    while work > 0:
        _copy(current, trial)
        _change(model, state)
        while _below(state, 3) == 0:
            _change(model, state)
        simulate(model, play, trial.order, trial.choices)
        new, old = play.score[0], current.score[0]
        done = 2 * new.work + 20 * len(trial.order) + 100
        work, temperature = work - done, temperature * math.exp(-cooling * done)
        worse = (new.faults - old.faults) * fault_cost + (new.cost - old.cost)
        worse += (4 * (new.displaced - old.displaced) + new.moves - old.moves) * tie_cost
        if worse <= -temperature * math.log((1 + _below(state, 2**20)) / 2**20):
            played = Recipe(trial.order, trial.choices, play.score, play.stays)
            _copy(played, current)
            if _is_better(new, state.best.score[0]):
                _copy(played, state.best)


@helper
def _is_better(new: Record, old: Record) -> bool:
    is_better: bool = new.moves < old.moves
    if new.displaced != old.displaced:
        is_better = new.displaced < old.displaced
    if new.cost != old.cost:
        is_better = new.cost < old.cost
    if new.faults != old.faults:
        is_better = new.faults < old.faults
    return is_better


@helper
def _copy(source: Recipe, target: Recipe) -> None:
    target.score[0] = source.score[0]
    for vessel in range(len(source.order)):
        target.order[vessel] = source.order[vessel]
        target.choices[vessel] = source.choices[vessel]
        target.stays[vessel] = source.stays[vessel]


@helper
def _below(state: Annealing, count: int) -> int:
    """A random number from 0 up to `count`. The sums stay within 64 bits, compiled or not."""
    state.random[0] = state.random[0] * 48271 % _MODULUS
    drawn: int = state.random[0] * count >> 31
    return drawn


@helper
def _change(model: Model, state: Annealing) -> None:
    order, choices, stays = state.trial.order, state.trial.choices, state.current.stays
    turn = _below(state, len(order))
    other_turn = turn + (1 + _below(state, 1 + _below(state, as_int64(_NEIGHBOURS)))) * (
        2 * _below(state, as_int64(2)) - 1
    )
    other_turn = max(0, min(other_turn, len(order) - 1))
    vessel, choice, other = order[turn], choices[order[turn]], choices[order[other_turn]]
    option, stay = model.options[choice.option], stays[vessel]
    modes = model.vessels[vessel].end_option - model.vessels[vessel].first_option
    is_settled = option.earliest == option.latest and modes == 1
    kind = _below(state, as_int64(20))
    if kind < 11 and is_settled:
        kind = 11 + kind % 9 if option.low == option.high else 9 + kind

    if kind < 9:  # Another turn, and sometimes another mode or the other vessel's rank.
        choice.not_before = other.not_before = choice.follows = 0
        if kind < 4 and modes > 1:
            choice.option = model.vessels[vessel].first_option + _below(state, modes)
            choice.position = _below(state, as_int64(2)) * model.options[choice.option].high
        if kind % 2:
            choice.rank, other.rank = other.rank, choice.rank
        if kind >= 7:
            choice.position, other.position = other.position, choice.position
            order[turn], order[other_turn] = order[other_turn], vessel
        elif kind >= 2:
            way = 1 if other_turn > turn else -1
            for index in range(turn, other_turn, way):
                order[index] = order[index + way]
            order[other_turn] = vessel
    elif kind < 11:  # Another position: mostly an end of the quay.
        choice.position = max(
            0, min(_below(state, 5 * option.high + 1) - 2 * option.high, option.high)
        )
    elif kind < 15:  # Another rank.
        choice.rank, other.rank = other.rank, choice.rank
        choice.follows = other.follows = 0
        if kind == 14:
            choice.cap_until = other.cap_until = 0
    elif kind < 17:  # It makes do with fewer units for a while.
        choice.follows, choice.cap = 0, option.least + _below(state, option.most - option.least)
        choice.cap_until = stay.start + _below(state, 1 + min(stay.end - stay.start, 9999))
    elif kind < 18:
        choice.cap_until = max(choice.cap_until, stay.start) + _below(state, as_int64(7)) - 3
    elif kind < 19:
        choice.not_before, choice.follows = 0, _below(state, as_int64(2))
    else:  # It waits: a little, or for about as long as a stay.
        wait = _below(state, 1 + _below(state, 2 * min(option.quickest, 9999)))
        choice.not_before = stay.start + 1 + wait
