"""When a stay may start, when it ends, and what it costs: `solver/stays.py`, compiled.

The search relies on one thing: as a start gets later, neither the end nor the cost falls.
"""

from .jit import helper, kernel
from .model import Model
from .records import NEVER, Array, Record, as_index, as_int64


@helper
def stay_end(spans: Array, option: Record, start: int) -> int:
    """When the vessel gives up its place: the first period from its finish on when it may sail."""
    end: int = start + option.handling
    if option.first_sailing < option.end_sailing:
        end = max(
            end, spans[_span_from(spans, option.first_sailing, option.end_sailing, end)].first
        )
    return end


@helper
def stay_cost(model: Model, option: Record, start: int) -> int:
    vessel = model.vessels[as_index(option.vessel)]
    cost: int = vessel.weight * (stay_end(model.spans, option, start) - vessel.arrival)
    for index in range(vessel.first_surcharge, vessel.end_surcharge):
        extra = model.surcharges[index]
        cost += extra.rate * max(0, start + extra.on_finish * option.handling - extra.after)
    return cost


@kernel
def measure(model: Model, places: Array, ends: Array, costs: Array) -> None:
    """Fill in the end and the cost of each place that has an option."""
    for index in range(len(places)):
        if places[index].option >= 0:
            option, start = model.options[places[index].option], as_int64(places[index].start)
            ends[index] = stay_end(model.spans, option, start)
            costs[index] = stay_cost(model, option, start)


@helper
def next_start(spans: Array, option: Record, period: int) -> int:
    """The option's first allowed start from `period` on, or NEVER."""
    period = max(period, option.earliest)
    if period <= option.latest and option.end_span - option.first_span > 1:
        index = _span_from(spans, option.first_span, option.end_span, period)
        period = max(period, spans[index].first)
    return period if period <= option.latest else NEVER


@helper
def next_opening(spans: Array, option: Record, period: int) -> int:
    """The first allowed start from `period` on that follows a forbidden one, or NEVER."""
    opening: int = option.earliest
    if period <= opening:
        return opening
    if period > option.latest or option.end_span - option.first_span == 1:
        return NEVER
    index = _span_from(spans, option.first_span, option.end_span, period)
    if spans[index].first < period:
        index += 1
    if index == option.end_span or spans[index].first > option.latest:
        return NEVER
    opening = spans[index].first
    return opening


@helper
def _span_from(spans: Array, first: int, end: int, period: int) -> int:
    """The first of these spans that lasts until `period`, or else the last of them."""
    low, high = as_int64(first), end - 1
    while low < high:
        middle = (low + high) >> 1
        if spans[middle].last < period:
            low = middle + 1
        else:
            high = middle
    return low
