"""The Lagrangian bound on any best plan that continues a partial one."""

from typing import NamedTuple

from . import holds
from .jit import helper
from .layout import (
    COUNT,
    END,
    HIGH,
    LENGTH,
    LOW,
    SINCE,
    first_quay_at,
    freed_at,
    is_placed,
    next_quay_at,
    stay_at,
)
from .model import Model
from .obstacles import level_at, level_end, next_block_end
from .pricing import Prices, area_price, least_price, row_from
from .pruning import next_chance
from .records import INT64, NEVER, UNAFFORDABLE, Array, as_index, as_int64, record
from .stays import stay_cost

# What lies ahead on a quay, or for a resource.
OUTLOOK = record(
    first_step=INT64,  # Its steps run from now until it is all free.
    release=INT64,  # Nothing leaves it, or is given back, from now until this period.
    spare=INT64,  # For a resource: what nobody used a period ago.
)
STEP = record(
    period=INT64,  # From this period on,
    room=INT64,  # there may be room for a hull this long, or a use this large.
)


class Findings(NamedTuple):
    """What `bound_rest` works out on its way."""

    terms: Array  # By waiting vessel: its share of the bound.
    usable: Array  # By quay and then by resource: no stay that needs it starts sooner.
    outlooks: Array  # By quay and then by resource.
    steps: Array


@helper
def bound_rest(
    model: Model,
    prices: Prices,
    layout: Array,
    waiting: int,
    start: int,
    quay: int,
    found: Findings,
) -> tuple[int, int]:
    """What the vessels not yet placed cost at least, beyond `prices.alone`; and the work done.

    Each pays for its cheapest priced placement from the first period at which it could start.
    Together they cannot pay more than the price of all that is still free, which is taken off.
    None comes before `waiting` in the model, nor before `(start, quay)` in the plan.
    """
    quays = len(model.quays)
    busy_until, steps = _survey_quays(model, layout, start, quay, found)
    total, work = 0, _survey_resources(model, layout, steps, found) - steps
    for index in range(as_index(waiting), len(model.vessels)):
        if is_placed(layout, index):
            continue
        vessel = model.vessels[index]
        if vessel.ready > busy_until:
            # This one and all after it find the quays empty, and pay only what they would alone.
            for other in range(len(found.usable)):
                found.usable[other] = min(found.usable[other], vessel.ready)
            break
        term = UNAFFORDABLE
        for choice in range(vessel.first_option, vessel.end_option):
            option = model.options[as_index(choice)]
            its_quay = as_index(option.quay)
            outlook = found.outlooks[its_quay]
            step = _first_with_room(found.steps, outlook.first_step, vessel.length)
            first, release = max(found.steps[step].period, option.earliest), outlook.release
            first_use, end_use = option.first_use, option.end_use
            for number in range(first_use, end_use):
                use = model.uses[number]
                outlook = found.outlooks[quays + use.resource]
                step = _first_with_room(found.steps, outlook.first_step, as_int64(use.total))
                first = max(first, found.steps[step].period)
                now = found.steps[outlook.first_step].period
                release = min(release, now if use.total > outlook.spare else outlook.release)
                work += 1
            first = next_chance(model.spans, option, first, release)
            if first > option.latest:
                continue
            found.usable[its_quay] = min(found.usable[its_quay], first)
            for number in range(first_use, end_use):
                needed = quays + model.uses[number].resource
                found.usable[needed] = min(found.usable[needed], first)
            row = row_from(prices.grid, first)
            priced = prices.cheapest[as_index(prices.offset[as_index(choice)] + row)]
            if row == 0 or prices.grid.periods[as_index(row - 1)] < first - 1:
                # The row stands for earlier starts too, which may cost less than this one can.
                priced = max(priced, stay_cost(model, option, first) * prices.per_cost)
            term = min(term, priced)
        work += vessel.end_option - vessel.first_option
        if term == UNAFFORDABLE:
            return UNAFFORDABLE, work
        found.terms[index] = term
        total += term - prices.alone[index]
    free = _free_cells_price(model, prices, layout, found.usable)
    free += _free_resources_price(model, prices, layout, found.usable)
    return total - prices.per_price * free, work


@helper
def _first_with_room(steps: Array, step: int, wanted: int) -> int:
    while steps[as_index(step)].room < wanted:
        step += 1
    return as_index(step)


@helper
def _survey_quays(
    model: Model, layout: Array, start: int, first_quay: int, found: Findings
) -> tuple[int, int]:
    """Work out when each quay has how much room. Returns when the last stay ends, and how many
    steps it has written."""
    at, steps, busy_until = first_quay_at(model), 0, start + 1
    for index in range(len(model.quays)):
        quay, outlook, count = model.quays[index], found.outlooks[index], layout[at + COUNT]
        now = max(layout[at + SINCE], start + (index < first_quay))
        found.usable[index] = NEVER
        outlook.first_step = steps
        # A stay that is not yet placed may come and leave, too.
        release = min(next_block_end(model.blocks, quay, now), start + quay.quickest)
        for slot in range(count + 1):
            if layout[freed_at(at, slot)] == now:
                release = now
        period = now
        while True:
            room, edge, following = 0, 0, NEVER
            for stay in range(count):
                here = stay_at(at, stay)
                if layout[here + END] >= now:
                    release = min(release, layout[here + END])
                if layout[here + END] > period:
                    room = max(room, layout[here + HIGH] - edge)
                    edge = layout[here + LOW] + layout[here + LENGTH]
                    following = min(following, layout[here + END])
            found.steps[steps].period = period
            found.steps[steps].room = max(room, quay.length - edge)
            steps += 1
            if following == NEVER:
                break
            period = following
        outlook.release = release
        if count:
            busy_until = max(busy_until, period)
        at = next_quay_at(layout, at)
    return busy_until, steps


@helper
def _survey_resources(model: Model, layout: Array, steps: int, found: Findings) -> int:
    """The same for the resources, with their steps written from number `steps` on."""
    for index in range(len(model.resources)):
        resource, outlook = model.resources[index], found.outlooks[len(model.quays) + index]
        at = as_int64(resource.holds_at)
        period = as_int64(layout[at + holds.SINCE])
        found.usable[len(model.quays) + index] = NEVER
        outlook.first_step = steps
        outlook.spare = holds.spare_before(model.levels, resource, layout)
        release = holds.next_release(model.levels, resource, layout)
        outlook.release = min(release, period + resource.quickest)
        level = level_at(model.levels, resource, period)
        for hold in range(layout[at + holds.COUNT]):
            here = holds.hold_at(at, hold)
            while period < layout[here + holds.UNTIL]:
                found.steps[steps].period = period
                found.steps[steps].room = model.levels[level].free - layout[here + holds.TAKEN]
                steps += 1
                change = level_end(model.levels, resource, level)
                period = min(change, layout[here + holds.UNTIL])
                if period == change:
                    level += 1
        # Later reservations are left to the priced placements, which keep clear of them.
        found.steps[steps].period, found.steps[steps].room = period, resource.capacity
        steps += 1
    return steps


@helper
def _free_cells_price(model: Model, prices: Prices, layout: Array, usable: Array) -> int:
    """The most that the cells still free can be worth, wherever the stays alongside lie."""
    at, total = first_quay_at(model), 0
    rows = len(prices.grid.periods)
    for index in range(len(model.quays)):
        quay = model.quays[index]
        top = row_from(prices.grid, usable[index])
        total += area_price(prices.table, top, rows, as_int64(quay.column), as_int64(quay.length))
        for stay in range(layout[at + COUNT]):
            here = stay_at(at, stay)
            bottom = row_from(prices.grid, as_int64(layout[here + END]))
            if bottom > top:
                low, high = quay.column + layout[here + LOW], quay.column + layout[here + HIGH]
                length = as_int64(layout[here + LENGTH])
                total -= least_price(prices.table, top, bottom, low, high, length)
        at = next_quay_at(layout, at)
    return total


@helper
def _free_resources_price(model: Model, prices: Prices, layout: Array, usable: Array) -> int:
    """The worth of all that is neither reserved nor held, from when it could next be used."""
    total = 0
    for index in range(len(model.resources)):
        resource = model.resources[index]
        at, column = as_int64(resource.holds_at), as_int64(resource.column)
        top = row_from(prices.grid, usable[len(model.quays) + index])
        total += prices.worth[index, top]
        for hold in range(layout[at + holds.COUNT]):
            here = holds.hold_at(at, hold)
            bottom = row_from(prices.grid, as_int64(layout[here + holds.UNTIL]))
            if bottom > top:
                price = area_price(prices.table, top, bottom, column, as_int64(1))
                total -= layout[here + holds.TAKEN] * price
                top = bottom
    return total
