"""Prices on the grid's cells, and what a stay pays for the cells under it.

There is a column for each segment of quay, and then one for a unit of each resource.
Any prices that are not negative give a valid bound. So the grid need not hold every period:
its rows are the periods worth pricing, and all other cells are free.
"""

from typing import NamedTuple

import numpy as np

from .jit import helper, kernel
from .model import Model
from .obstacles import free_positions, shortage_end
from .records import INT32, INT64, UNAFFORDABLE, Array, Record, as_index, as_int64, record
from .stays import next_start, stay_cost, stay_end

# The placements of one option that share a start, and lie side by side.
STRIP = record(
    cost=INT64,  # Without prices.
    priced=INT64,  # The cheapest of them with its prices, in the unit of `Prices`.
    top=INT32,  # They cover the rows `[top, bottom)`.
    bottom=INT32,
    low=INT32,  # Their first columns are `low..high`.
    high=INT32,
    option=INT32,
    start=INT32,
)


class PriceGrid(NamedTuple):
    periods: Array  # The period of each row, rising.
    rows: Array  # `row_from` for the first periods, to save the search.


class Placements(NamedTuple):
    strips: Array  # By option, then by start.
    first_strip: Array  # By option, and one past the last.


class Prices(NamedTuple):
    """What a bound needs, all in whole numbers, so that rounding cannot spoil a proof."""

    grid: PriceGrid
    table: Array  # Summed-area table of the cells' prices.
    worth: Array  # By resource and row: the price of all that is unreserved, from the row on.
    cheapest: Array  # At `offset[option] + row`: its cheapest priced placement from the row on.
    offset: Array
    alone: Array  # By vessel: its cheapest priced placement of all.
    per_cost: int  # A bound counts this much for a unit of cost,
    per_price: int  # and this much for a unit of the table.


@helper
def row_from(grid: PriceGrid, period: int) -> int:
    """The first row at or after the period; the number of rows if there is none."""
    low, high = 0, len(grid.periods)
    if high == 0 or period <= grid.periods[0]:
        return 0
    if period - grid.periods[0] < len(grid.rows):
        return as_int64(grid.rows[as_index(period - grid.periods[0])])
    if period > grid.periods[high - 1]:
        return high
    while low < high:
        middle = (low + high) >> 1
        if grid.periods[middle] < period:
            low = middle + 1
        else:
            high = middle
    return low


@helper
def area_price(table: Array, top: int, bottom: int, column: int, length: int) -> int:
    left, right = np.uint64(column), np.uint64(column + length)
    upper, lower = table[np.uint64(top)], table[np.uint64(bottom)]
    return as_int64(lower[right] - lower[left] - upper[right] + upper[left])


@helper
def least_price(table: Array, top: int, bottom: int, low: int, high: int, length: int) -> int:
    """The least that a rectangle pays with its first column in `low..high`."""
    if low == high:
        return area_price(table, top, bottom, low, length)
    # Unsigned indices and 32-bit sums let the compiler take eight columns at a time.
    least = np.int32(2**31 - 1)
    for step in range(high - low + 1):
        least = min(least, np.int32(area_price(table, top, bottom, low + step, length)))
    return as_int64(least)


@helper
def uses_price(
    model: Model, grid: PriceGrid, table: Array, option: Record, start: int, top: int
) -> int:
    """What a stay pays for its resources. `top` is the row of its start."""
    price = 0
    for index in range(option.first_use, option.end_use):
        use = model.uses[index]
        bottom = row_from(grid, start + use.periods)
        column = as_int64(model.resources[use.resource].column)
        price += use.amount * area_price(table, top, bottom, column, as_int64(1))
    return price


@helper
def strip_price(table: Array, strip: Record, length: int) -> int:
    """The least that one of the strip's placements pays for the cells under it."""
    top, bottom = as_int64(strip.top), as_int64(strip.bottom)
    return least_price(table, top, bottom, as_int64(strip.low), as_int64(strip.high), length)


@helper
def cheapest_column(table: Array, strip: Record, length: int, price: int) -> int:
    """The strip's first column that has this price, which `strip_price` gave."""
    top, bottom, column = as_int64(strip.top), as_int64(strip.bottom), as_int64(strip.low)
    while column < strip.high and area_price(table, top, bottom, column, length) != price:
        column += 1
    return column


@helper
def sum_areas(multipliers: Array, scale: float, table: Array) -> None:
    """Fill the summed-area table with the scaled multipliers, rounded down."""
    rows, columns = multipliers.shape
    for row in range(rows):
        source, above, target = multipliers[row], table[row, 1:], table[row + 1, 1:]
        for column in range(columns):
            target[column] = np.int32(source[column] * np.float32(scale))
        along = 0
        for column in range(columns):
            along += target[column]
            target[column] = along + above[column]


@kernel
def list_placements(model: Model, grid: PriceGrid, placements: Placements) -> int:
    """Fill in as many strips as there is room for, and return how many there are.

    Where a row stands for several starts, the earliest stands for them all: it costs least and
    covers no row that the others do not. Only obstacles that all of them meet rule it out.
    """
    count = 0
    for index in range(len(model.options)):
        option = model.options[index]
        vessel, quay = model.vessels[option.vessel], model.quays[option.quay]
        placements.first_strip[index] = count
        start = as_int64(option.earliest)
        while start <= option.latest:
            end = stay_end(model.spans, option, start)
            top, bottom = row_from(grid, start), row_from(grid, end)
            last = grid.periods[top] if top < len(grid.periods) else option.latest
            low, highest = as_int64(option.low), as_int64(option.high)
            later, _ = shortage_end(model.uses, model.resources, model.levels, option, start, last)
            while later == last:
                low, high = free_positions(
                    model.blocks, quay, vessel.length, last, end, low, highest
                )
                if low > high:
                    break
                if count < len(placements.strips):
                    strip = placements.strips[count]
                    strip.cost = stay_cost(model, option, start)
                    strip.option, strip.start = index, start
                    strip.top, strip.bottom = top, bottom
                    strip.low, strip.high = quay.column + low, quay.column + high
                count += 1
                low = high + 1
            start = next_start(model.spans, option, last + 1)
    placements.first_strip[len(model.options)] = count
    return count


@kernel
def tabulate(
    model: Model, placements: Placements, multipliers: Array, supply: Array, prices: Prices
) -> None:
    """Fill the prices' arrays from the multipliers. `supply` is by row and resource."""
    sum_areas(multipliers, prices.per_cost / prices.per_price, prices.table)
    for index in range(len(model.resources)):
        column = as_int64(model.resources[index].column)
        for row in range(len(supply) - 1, -1, -1):
            price = area_price(prices.table, row, row + 1, column, as_int64(1))
            prices.worth[index, row] = prices.worth[index, row + 1] + supply[row, index] * price
    for index in range(len(model.options)):
        option = model.options[index]
        length = model.vessels[option.vessel].length
        least = UNAFFORDABLE
        cursor = placements.first_strip[index + 1] - 1
        first_row = row_from(prices.grid, as_int64(option.earliest))
        for row in range(row_from(prices.grid, as_int64(option.latest)), first_row - 1, -1):
            while cursor >= placements.first_strip[index] and placements.strips[cursor].top == row:
                strip = placements.strips[cursor]
                price = strip_price(prices.table, strip, length)
                start = as_int64(strip.start)
                price += uses_price(model, prices.grid, prices.table, option, start, row)
                strip.priced = strip.cost * prices.per_cost + price * prices.per_price
                least = min(least, strip.priced)
                cursor -= 1
            prices.cheapest[prices.offset[index] + row] = least
        prices.alone[option.vessel] = min(prices.alone[option.vessel], least)


@kernel
def promising_rows(
    model: Model, placements: Placements, prices: Prices, margin: int, first: Array, last: Array
) -> None:
    """Widen each option's `first..last` to the rows where its reduced cost, as last tabulated,
    is within the margin."""
    for index in range(len(model.options)):
        most = prices.alone[model.options[index].vessel] + margin
        for cursor in range(placements.first_strip[index], placements.first_strip[index + 1]):
            strip = placements.strips[cursor]
            if strip.priced <= most:
                first[index], last[index] = (
                    min(first[index], strip.top),
                    max(last[index], strip.top),
                )
