"""A search for multipliers with a high bound: subgradient steps with momentum, then averaged.

Floating point is safe here: the bound that counts is worked out afresh by `tabulate`.
"""

from typing import NamedTuple

import numpy as np

from .jit import helper, kernel
from .model import Model
from .pricing import (
    Placements,
    PriceGrid,
    cheapest_column,
    row_from,
    strip_price,
    sum_areas,
    uses_price,
)
from .records import Array, Record, as_int64

# The newest subgradient's share in the direction.
BLEND = 0.1


class Ascent(NamedTuple):
    grid: PriceGrid
    mean: Array  # A running mean of the multipliers, by row and column: the result.
    current: Array
    direction: Array  # A running mean of each cell's use, less what there is of it.
    table: Array
    chosen: Array  # By vessel: the strip of its cheapest placement.
    votes: Array  # By strip: how often it was chosen, with short steps counting more.
    gains: Array  # By resource: how much a unit counts in the direction, where a segment counts 1.
    supply: Array  # By row and resource: what the reservations leave.


@kernel
def ascend(model: Model, placements: Placements, ascent: Ascent, steps: Array, share: float) -> int:
    """Take steps of the given sizes, each with this share in the mean. Returns the work done."""
    cells = ascent.mean.size
    mean, current = ascent.mean.reshape(cells), ascent.current.reshape(cells)
    direction = ascent.direction.reshape(cells)
    work = 0
    for step in steps:
        total = np.float32(0)
        for cell in range(cells):
            multiplier = max(current[cell] + step * direction[cell], np.float32(0))
            current[cell] = multiplier
            total += multiplier
            # The small term keeps the mean from decaying into subnormal numbers, which are slow.
            mean[cell] += np.float32(share) * (multiplier + np.float32(1e-20) - mean[cell])
            direction[cell] -= np.float32(BLEND) * (direction[cell] + np.float32(1))
        for index in range(len(model.resources)):
            # The loop above took off 1 for every cell, where a resource has its supply.
            for row in range(len(ascent.supply)):
                change = BLEND * (1 - ascent.gains[index] * ascent.supply[row, index])
                ascent.direction[row, model.resources[index].column] += change
        scale = 2.0**30 / max(float(total), 1.0)
        sum_areas(ascent.current, scale, ascent.table)
        work += cells
        for vessel in range(len(model.vessels)):
            work += _choose(model, placements, ascent, vessel, 1 / scale)
            ascent.votes[ascent.chosen[vessel]] += 1 / step
    return work


@helper
def _choose(model: Model, placements: Placements, ascent: Ascent, index: int, unit: float) -> int:
    """Add a vessel's cheapest priced placement to the direction. Returns the work done."""
    vessel, table, work = model.vessels[index], ascent.table, 0
    # Last time's choice is likely to be good again, which ends the scans sooner.
    strip = placements.strips[ascent.chosen[index]]
    paid = strip_price(table, strip, vessel.length)
    least = strip.cost + unit * (paid + _uses_price(model, ascent, strip))
    for choice in range(vessel.first_option, vessel.end_option):
        uses = model.options[choice].end_use - model.options[choice].first_use
        for cursor in range(placements.first_strip[choice], placements.first_strip[choice + 1]):
            strip, extra = placements.strips[cursor], 0
            if strip.cost >= least:  # The paper's Property 2.
                break
            if uses:
                extra = _uses_price(model, ascent, strip)
                work += 5 * uses
                if strip.cost + unit * extra >= least:
                    continue
            price = strip_price(table, strip, vessel.length)
            work += 6 + ((strip.high - strip.low) >> 2)
            if strip.cost + unit * (price + extra) < least:
                least, paid = strip.cost + unit * (price + extra), price
                ascent.chosen[index] = cursor
    strip = placements.strips[ascent.chosen[index]]
    _add_uses(model, ascent, strip)
    column = cheapest_column(table, strip, vessel.length, paid)
    end, use = column + vessel.length, np.float32(BLEND)
    if model.pooled:
        # Spreading its use over the whole quay keeps the price the same all along it.
        quay = model.quays[model.options[strip.option].quay]
        column, end = quay.column, quay.column + quay.length
        use = np.float32(BLEND * vessel.length / quay.length)
    for row in range(strip.top, strip.bottom):
        cells = ascent.direction[row, column:end]
        for cell in range(len(cells)):
            cells[cell] += use
    return work + 4 * as_int64(strip.bottom - strip.top)


@helper
def _uses_price(model: Model, ascent: Ascent, strip: Record) -> int:
    option, start, top = model.options[strip.option], as_int64(strip.start), as_int64(strip.top)
    return uses_price(model, ascent.grid, ascent.table, option, start, top)


@helper
def _add_uses(model: Model, ascent: Ascent, strip: Record) -> None:
    option = model.options[strip.option]
    for index in range(option.first_use, option.end_use):
        use = model.uses[index]
        change = np.float32(BLEND * ascent.gains[use.resource] * use.amount)
        for row in range(strip.top, row_from(ascent.grid, strip.start + use.periods)):
            ascent.direction[row, model.resources[use.resource].column] += change
