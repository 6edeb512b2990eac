"""The three steps of one iteration of Liu and Xie's method, each with its properties or without."""

from typing import NamedTuple

import numpy as np

from .jit import helper, kernel
from .model import Model
from .placing import Board, earliest_on, is_free, occupy
from .pricing import Placements, PriceGrid, cheapest_column, row_from, strip_price, sum_areas
from .records import NEVER, UNAFFORDABLE, Array, as_int64
from .stays import next_start, stay_cost, stay_end


class Relaxation(NamedTuple):
    grid: PriceGrid
    placements: Placements
    multipliers: Array
    table: Array
    choices: Array  # A plan whose stays may overlap: each vessel's answer to its subproblem.
    excess: Array  # By cell: the subgradient with no vessel placed, so 0 under blocks, else -1.
    live: Array  # Ranges of cells, counted row by row, whose multipliers are updated.


@kernel
def solve_at_corners(model: Model, blocks: Board, relaxation: Relaxation) -> float:
    """Property 1: while every multiplier is 0, only corners count. Returns the lower bound."""
    bound = 0.0
    for index in range(len(model.vessels)):
        vessel, choice, least = model.vessels[index], relaxation.choices[index], UNAFFORDABLE
        for option in range(vessel.first_option, vessel.end_option):
            start, position = earliest_on(model, blocks, option, as_int64(NEVER))
            cost = stay_cost(model, model.options[option], start)
            if cost < least:
                least, choice.option, choice.position, choice.start = cost, option, position, start
        bound += least
    return bound


@kernel
def solve_subproblems(model: Model, relaxation: Relaxation, property_2: bool) -> float:
    """Section 3.2: each vessel takes its cheapest priced placement. Returns the lower bound."""
    table, placements, periods = relaxation.table, relaxation.placements, relaxation.grid.periods
    total = 0.0
    for multiplier in relaxation.multipliers.reshape(relaxation.multipliers.size):
        total += multiplier
    scale = 2.0**30 / max(total, 1.0)
    sum_areas(relaxation.multipliers, scale, table)
    bound: float = -table[-1, -1] / scale
    for index in range(len(model.vessels)):
        vessel, choice = model.vessels[index], relaxation.choices[index]
        least, winner, paid = 1e300, 0, 0
        for option in range(vessel.first_option, vessel.end_option):
            for cursor in range(placements.first_strip[option], placements.first_strip[option + 1]):
                strip = placements.strips[cursor]
                # Property 2: no later row can win, even where its cells are free.
                if property_2 and strip.cost >= least:
                    break
                price = strip_price(table, strip, vessel.length)
                if strip.cost + price / scale < least:
                    least, winner, paid = strip.cost + price / scale, cursor, price
                    choice.option = option
        strip, chosen = placements.strips[winner], model.options[choice.option]
        column = cheapest_column(table, strip, vessel.length, paid)
        choice.position = column - model.quays[chosen.quay].column
        choice.start = next_start(
            model.spans, chosen, periods[strip.top - 1] + 1 if strip.top else 0
        )
        bound += least
    return bound


@kernel
def repair(
    model: Model, board: Board, choices: Array, order: Array, property_3: bool, budget: int
) -> int:
    """Section 3.3: turn the choices into a plan, taking the vessels in `order`, three times over.

    Stops once the work reaches `budget`. Returns the plan's cost, or UNAFFORDABLE if not whole.
    """
    progress, vessels = board.progress[0], len(order)
    while progress.filled < 3 * vessels and progress.work < budget:
        turn, index = progress.filled // vessels, order[progress.filled % vessels]
        progress.filled += 1
        vessel, choice = model.vessels[index], choices[index]
        if board.plan[index].option >= 0:
            continue
        if turn == 0:  # Keep it if it overlaps nothing kept so far.
            if is_free(model, board, choice.option, choice.position, choice.start):
                occupy(model, board, choice.option, choice.position, choice.start)
            continue
        winner, best_end, best_position, best_start = -1, NEVER, 0, 0
        for option in range(vessel.first_option, vessel.end_option):
            if (option == choice.option) == (turn == 1):  # Its own quay first, then the others.
                if property_3:
                    start, position = earliest_on(model, board, option, as_int64(NEVER))
                else:
                    start, position = _earliest_by_every_cell(model, board, option)
                end = stay_end(model.spans, model.options[option], start)
                if end < best_end:
                    winner, best_end, best_position, best_start = option, end, position, start
        if winner >= 0:
            occupy(model, board, winner, best_position, best_start)
    cost = 0
    for index in range(vessels):
        place = board.plan[index]
        if place.option < 0:
            return UNAFFORDABLE
        cost += stay_cost(model, model.options[place.option], as_int64(place.start))
    return cost


@helper
def _earliest_by_every_cell(model: Model, board: Board, choice: int) -> tuple[int, int]:
    option = model.options[choice]
    start = next_start(model.spans, option, as_int64(0))
    while start != NEVER:
        for position in range(option.low, option.high + 1):
            if is_free(model, board, choice, position, start):
                return start, position
        start = next_start(model.spans, option, start + 1)
    return NEVER, 0


@kernel
def update_multipliers(
    model: Model, relaxation: Relaxation, vacant_norm: int, length: float
) -> None:
    """Section 3.4: a step of `length` over the subgradient's squared norm, on the live cells.

    The norm counts every cell, live or not, so Property 4 changes no step.
    """
    excess, norm = relaxation.excess, vacant_norm
    for index in range(len(model.vessels)):
        top, bottom, low, high = _cells(model, relaxation, index)
        for row in range(top, bottom):
            cells = excess[row, low:high]
            for cell in range(len(cells)):
                norm += 2 * cells[cell] + 1
                cells[cell] += 1
    step = np.float32(length / max(norm, 1))
    for index in range(len(relaxation.live)):
        first, end = relaxation.live[index, 0], relaxation.live[index, 1]
        multipliers = relaxation.multipliers.reshape(excess.size)[first:end]
        cells = excess.reshape(excess.size)[first:end]
        for cell in range(len(cells)):
            multipliers[cell] = max(
                multipliers[cell] + step * np.float32(cells[cell]), np.float32(0)
            )
    for index in range(len(model.vessels)):
        top, bottom, low, high = _cells(model, relaxation, index)
        for row in range(top, bottom):
            cells = excess[row, low:high]
            for cell in range(len(cells)):
                cells[cell] -= 1


@helper
def _cells(model: Model, relaxation: Relaxation, vessel: int) -> tuple[int, int, int, int]:
    choice = relaxation.choices[vessel]
    option = model.options[choice.option]
    low = model.quays[option.quay].column + choice.position
    top = row_from(relaxation.grid, as_int64(choice.start))
    bottom = row_from(relaxation.grid, stay_end(model.spans, option, as_int64(choice.start)))
    return top, bottom, low, low + model.vessels[vessel].length
