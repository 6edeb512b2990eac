"""The Lagrangian bound for plans in which units move. `docs/method.md` has the argument.

Each row of prices is for one limit, period by period: a set of cells of a quay, or a resource.
Each vessel then chooses its mode, its start, and its units in each period as if it were alone.
"""

from typing import NamedTuple

from ..jit import helper, kernel
from ..records import NEVER, Array, as_int64
from ..stays import next_start, stay_end
from .model import Model, find_gaps, finish_cost, nearest_position, start_cost

# Dearer than any plan.
NO_WAY = 1e30
# Each step of the ascent keeps this share of the last one's direction. After so many steps with no
# better bound, steps shrink by this factor.
MOMENTUM, PATIENCE, SHRINK = 0.65, 4, 0.75


class Prices(NamedTuple):
    """Periods run to a horizon, past which all is free. Quays' rows come before resources' rows."""

    # By row and period.
    price: Array
    capacity: Array
    sums: Array  # The prices of all earlier periods.
    # By option and row of its quay: how many of the row's cells it covers, at least.
    sizes: Array
    # By option and period, whatever the prices.
    start_costs: Array
    finish_costs: Array  # If its work is done at that period,
    ends: Array  # and when it then sails.
    fewest: Array  # Of units.
    most: Array
    reach: Array  # The most work that all earlier periods can do.
    # By option: the last period at which its work may be done, and the least cost past the horizon.
    last: Array
    overrun: Array
    # By option and period, at these prices: what it pays, counted from period 0, for its cells and
    # its fewest units. A stay pays `until[done] - before[start]` with its `finish_costs`.
    before: Array
    until: Array
    # By option: some values of a unit of work. By option, period and value: the most that the
    # earlier periods gain, as the value of their work less the price of further units.
    worths: Array
    gains: Array


class Ascent(NamedTuple):
    used: Array  # By row and period: what the vessels' cheapest choices take.
    direction: Array
    best_price: Array
    weights: Array  # By row: 1 / a typical demand squared, so that all rows move alike.
    # The best bound, the step's factor, and the steps since the bound last rose.
    figures: Array


@kernel
def tabulate(model: Model, prices: Prices, stays: Array, nobody: Array, is_short: Array) -> None:
    """Fill in what does not depend on the prices. `is_short` is by resource and period."""
    horizon = prices.price.shape[1]
    for index in range(len(model.options)):
        option, step = model.options[index], 0
        prices.last[index] = min(horizon, option.last_done)
        done = max(horizon + 1, option.earliest + option.quickest)
        prices.overrun[index] = (
            finish_cost(model, option, done) if done <= option.last_done else NO_WAY
        )
        for period in range(horizon + 1):
            step += model.steps[step + 1] == period
            prices.finish_costs[index, period] = finish_cost(model, option, period)
            prices.ends[index, period] = min(horizon, stay_end(model.spans, option, period))
            if period == horizon:
                break
            fewest = 0 if is_short[option.resource, period] else option.least
            most = max(fewest, min(option.most, model.running[step, option.resource]))
            prices.fewest[index, period], prices.most[index, period] = fewest, most
            pace = model.paces[option.first_pace + most]
            prices.reach[index, period + 1] = prices.reach[index, period] + pace
            prices.start_costs[index, period] = NO_WAY
            if next_start(model.spans, option, period) == period:
                last = period + option.quickest + option.handling
                gaps = find_gaps(model, stays, nobody, option, period, last)
                if nearest_position(model, gaps, option, period, last < 0) >= 0:
                    prices.start_costs[index, period] = start_cost(model, option, period)


@helper
def _price_options(model: Model, prices: Prices) -> None:
    rows, horizon = prices.price.shape
    for row in range(rows):
        for period in range(horizon):
            prices.sums[row, period + 1] = prices.sums[row, period] + prices.price[row, period]
    per_quay, count = prices.sizes.shape[1], prices.worths.shape[1]
    for index in range(len(model.options)):
        option, last = model.options[index], prices.last[index]
        first = min(as_int64(option.earliest), last)
        unit_price = prices.price[len(model.lengths) * per_quay + option.resource]
        before, until, worths = prices.before[index], prices.until[index], prices.worths[index]
        for period in range(first, horizon + 1):
            before[period] = 0
        for row in range(per_quay):
            size, sums = prices.sizes[index, row], prices.sums[option.quay * per_quay + row]
            for period in range(first, horizon + 1 if size else 0):
                before[period] += size * sums[period]
        paid, dearest = 0.0, 0.0
        for period in range(first, last + 1):
            cells = before[max(period, prices.ends[index, period])]
            until[period] = prices.finish_costs[index, period] + cells + paid
            before[period] += paid
            if period < last:
                paid += unit_price[period] * prices.fewest[index, period]
                dearest = max(dearest, unit_price[period])

        # Any values give a bound. These run from nothing to one that buys every unit.
        paces = model.paces[option.first_pace : option.first_pace + option.most + 1]
        extra = max(paces[-1] - paces[max(0, option.most - 1)], paces[-1] / (4 * len(paces)))
        for value in range(count):
            share = value / (count - 1)
            worths[value] = dearest / extra * share * (0.4 + 0.6 * share)
        gains = prices.gains[index]
        for value in range(count):
            gains[first, value] = 0
        for period in range(first, last):
            now, then, fewest = gains[period], gains[period + 1], prices.fewest[index, period]
            pace = float(paces[fewest])
            for value in range(count):
                then[value] = now[value] + worths[value] * pace
            for units in range(fewest + 1, prices.most[index, period] + 1):
                pace, price = float(paces[units]), unit_price[period] * (units - fewest)
                for value in range(count):
                    then[value] = max(then[value], now[value] + worths[value] * pace - price)


@helper
def cheapest_finish(
    prices: Prices, index: int, start: int, work: int, limit: float
) -> tuple[float, int, int]:
    """The least that an option can pay, from `start` on, to do so much work and sail.

    Also gives when that work is done and the value that it has, or -1 past the horizon. Returns
    `limit` if it cannot pay less.
    """
    reach, until, gains = prices.reach[index], prices.until[index], prices.gains[index]
    best, best_done, best_value = min(limit, prices.overrun[index]), as_int64(-1), as_int64(0)
    done = as_int64(prices.last[index])
    if start >= done or reach[done] - reach[start] < work:
        return best, best_done, best_value
    first, high = start + 1, done
    while first < high:
        middle = (first + high) >> 1
        if reach[middle] - reach[start] < work:
            first = middle + 1
        else:
            high = middle
    worths, base = prices.worths[index], prices.before[index, start]
    # The quickest finish is often the cheapest, and so rules out most others.
    value, high = as_int64(0), len(worths) - 1
    while value < high:
        middle = (value + high) >> 1
        rise = (worths[middle + 1] - worths[middle]) * work
        rise -= gains[first, middle + 1] - gains[first, middle]
        rise += gains[start, middle + 1] - gains[start, middle]
        value, high = (middle + 1, high) if rise > 0 else (value, middle)
    cost = until[first] - base + worths[value] * work - (gains[first, value] - gains[start, value])
    if cost < best:
        best, best_done, best_value = cost, first, value
    # Less time needs dearer units. So going down from the last period, what the units cost in one
    # rules out all those that could not make up for it, and the best value only rises.
    units_cost, value = 0.0, as_int64(0)
    while done > first and until[first + 1] - base + units_cost < best:
        most, low = best + base - units_cost, first + 1
        if until[done] >= most:
            while low < done:
                middle = (low + done + 1) >> 1
                low, done = (middle, done) if until[middle] < most else (low, middle - 1)
        units_cost = worths[value] * work - (gains[done, value] - gains[start, value])
        while value + 1 < len(worths):
            higher = worths[value + 1] * work - (gains[done, value + 1] - gains[start, value + 1])
            if higher <= units_cost:
                break
            units_cost, value = higher, value + 1
        if until[done] - base + units_cost < best:
            best, best_done, best_value = until[done] - base + units_cost, done, value
        done -= 1
    return best, best_done, best_value


@helper
def _cost_to_start(model: Model, prices: Prices, index: int, start: int) -> float:
    """The surcharges on the start, and the price of the option's uses."""
    option, cost = model.options[index], prices.start_costs[index, start]
    first_row, horizon = len(model.lengths) * prices.sizes.shape[1], prices.price.shape[1]
    for number in range(option.first_use, option.end_use):
        use = model.uses[number]
        sums = prices.sums[first_row + use.resource]
        cost += use.amount * (sums[min(horizon, start + use.periods)] - sums[start])
    total: float = cost
    return total


@helper
def _late_cost(model: Model, prices: Prices, index: int, period: int) -> float:
    """The least cost of a stay that starts from `period` on, and is worked past the horizon."""
    option = model.options[index]
    start = next_start(model.spans, option, period)
    if start == NEVER:
        return NO_WAY
    done = max(prices.price.shape[1] + 1, start + option.quickest)
    if done > option.last_done:
        return NO_WAY
    return float(start_cost(model, option, start) + finish_cost(model, option, done))


@kernel
def ascend(model: Model, prices: Prices, ascent: Ascent, target: float, steps: int) -> None:
    """Take so many subgradient steps with momentum, towards a bound of `target`."""
    price, direction, used, figures = prices.price, ascent.direction, ascent.used, ascent.figures
    rows, horizon = price.shape
    for _ in range(steps):
        _price_options(model, prices)
        bound = 0.0
        for row in range(rows):
            for period in range(horizon):
                bound -= price[row, period] * prices.capacity[row, period]
                used[row, period] = 0
        for vessel in range(len(model.vessels)):
            bound += _choose(model, prices, used, vessel)
        figures[2] += 1
        if bound > figures[0]:
            figures[0], figures[2] = bound, 0
            for row in range(rows):
                for period in range(horizon):
                    ascent.best_price[row, period] = price[row, period]
        if bound > target - 1:
            return
        if figures[2] >= PATIENCE:
            figures[1], figures[2] = figures[1] * SHRINK, 0
        norm = 1e-12
        for row in range(rows):
            for period in range(horizon):
                excess = used[row, period] - prices.capacity[row, period]
                pull = MOMENTUM * direction[row, period] + (1 - MOMENTUM) * excess
                pull = pull if price[row, period] > 0 else max(pull, 0.0)
                direction[row, period] = pull
                norm += ascent.weights[row] * pull * pull
        length = figures[1] * (target - figures[0]) / norm
        for row in range(rows):
            for period in range(horizon):
                change = length * ascent.weights[row] * direction[row, period]
                price[row, period] = max(0.0, price[row, period] + change)


@helper
def _choose(model: Model, prices: Prices, used: Array, vessel: int) -> float:
    """The vessel's cheapest priced stay. What that takes is added to `used`."""
    best, chosen, start, done, value = NO_WAY, -1, as_int64(0), as_int64(0), as_int64(0)
    options = range(model.vessels[vessel].first_option, model.vessels[vessel].end_option)
    for index in options:
        best = min(best, _late_cost(model, prices, as_int64(index), as_int64(0)))
    for index in options:
        option = model.options[index]
        last = min(as_int64(option.latest), prices.last[index] - option.quickest)
        for period in range(option.earliest, last + 1):
            soonest = period + option.quickest
            if prices.finish_costs[index, soonest] >= best:
                break
            cost = _cost_to_start(model, prices, as_int64(index), period)
            if cost + prices.until[index, soonest] - prices.before[index, period] < best:
                rest, at, worth = cheapest_finish(
                    prices, as_int64(index), period, option.amount, best - cost
                )
                if at >= 0:
                    best, chosen, start, done, value = cost + rest, index, period, at, worth
    if chosen < 0:
        return best

    option, per_quay = model.options[chosen], prices.sizes.shape[1]
    first_row, horizon = len(model.lengths) * per_quay, prices.price.shape[1]
    for row in range(per_quay):
        for period in range(start, prices.ends[chosen, done]):
            used[option.quay * per_quay + row, period] += prices.sizes[chosen, row]
    for number in range(option.first_use, option.end_use):
        use = model.uses[number]
        for period in range(start, min(horizon, start + use.periods)):
            used[first_row + use.resource, period] += use.amount
    _add_units(model, prices, used[first_row + option.resource], chosen, start, done, value)
    return best


@helper
def _add_units(
    model: Model, prices: Prices, used: Array, index: int, start: int, done: int, value: int
) -> None:
    """Mix the units that the next lower and higher values would buy, so as to just do the work."""
    option, worths = model.options[index], prices.worths[index]
    unit_price = prices.price[len(model.lengths) * prices.sizes.shape[1] + option.resource]
    low = worths[value - 1] if value else -1.0
    high = worths[value + 1] if value + 1 < len(worths) else 2 * worths[value]
    too_little, too_much, share = 0.0, 0.0, 0.0
    for is_adding in range(2):
        for period in range(start, done):
            few = many = as_int64(prices.fewest[index, period])
            for units in range(few + 1, prices.most[index, period] + 1):
                extra = model.paces[option.first_pace + units]
                extra -= model.paces[option.first_pace + units - 1]
                few += low * extra > unit_price[period]
                many += high * extra >= unit_price[period]
            if is_adding:
                used[period] += few + share * (many - few)
            else:
                too_little += model.paces[option.first_pace + few]
                too_much += model.paces[option.first_pace + many]
        share = max(0.0, min(1.0, (option.amount - too_little) / max(1.0, too_much - too_little)))


@kernel
def settle(model: Model, prices: Prices, starting: Array, waiting: Array) -> None:
    """Fill in, by option and period, the least priced cost of starting then; and by vessel and
    period, that of starting then or later."""
    _price_options(model, prices)
    horizon = prices.price.shape[1]
    for index in range(len(model.options)):
        option = model.options[index]
        least = NO_WAY
        for period in range(horizon, -1, -1):
            least = min(least, _late_cost(model, prices, index, period))
            if period < horizon and prices.start_costs[index, period] < NO_WAY:
                rest, _, _ = cheapest_finish(prices, index, period, option.amount, NO_WAY)
                starting[index, period] = _cost_to_start(model, prices, index, period) + rest
                least = min(least, starting[index, period])
            waiting[option.vessel, period] = min(waiting[option.vessel, period], least)
