"""The search that proves: every plan, one period at a time. `docs/method.md` has the argument.

A node is the state of all vessels at the start of a period. In each period, any vessels may start,
and the units are then shared out in every way that leaves none idle.
"""

from typing import NamedTuple

import numpy as np

from ..jit import helper, inlined, kernel
from ..records import INT32, INT64, NEVER, Array, Record, as_int64, record
from ..stays import stay_end
from .model import (
    Model,
    count_claims,
    find_gaps,
    finish_cost,
    gone_at,
    has_units,
    nearest_position,
    start_cost,
    unit_limits,
)
from .prices import NO_WAY, Prices, cheapest_finish

NODE = record(
    cost=INT64,  # Of the starts and finishes so far.
    bound=np.float64,  # NO_WAY once a better node has taken its place.
    key=INT64,  # Equal for nodes that differ only in their cost and their work left.
    moves=INT32,
    parent=INT32,
    trail=INT32,  # Its latest entry in the trail; -1 if it has none.
    chained=INT32,  # The next node in its bucket.
)
# A vessel starts, or gets another number of units.
TRAIL = record(before=INT32, period=INT32, option=INT32, position=INT32, units=INT32)
PROGRESS = record(
    period=INT64,
    step=INT64,
    nodes=INT64,  # How many are alive. The sweep is over at 0.
    entries=INT64,  # In the trail.
    cutoff=INT64,  # The cost of the best plan known.
    found=INT64,  # The last entry of the best plan that the sweep found; -1 if it found none.
    dropped=np.float64,  # The lowest bound of a node that found no room.
    work=INT64,
)
# A vessel at work in the node that is being advanced.
WORKER = record(vessel=INT32, fewest=INT32, most=INT32, units=INT32, upto=INT32)
REMEMBERED = record(left=INT64, stamp=INT64, cost=np.float64)


class Sweep(NamedTuple):
    starting: Array  # As `settle` leaves them.
    waiting: Array
    remaining: Array  # By period: the price of all there is from then on, and of rounding errors.
    # The positions to try for each option. -1 means any, as long as the hulls add up.
    positions: Array
    first_position: Array
    is_tighter: Array  # By period: whether a block or a reservation begins.
    nodes: Array
    stays: Array  # By node and vessel.
    children: Array
    child_stays: Array
    trail: Array
    progress: Array
    # Room to work in.
    buckets: Array
    present: Array
    workers: Array
    outlooks: Array  # By worker and units: the least that it pays from the next period on.
    remembered: Array


@kernel
def sweep(model: Model, prices: Prices, state: Sweep, width: int, work: int) -> None:
    """Go on for about so much work, keeping at most `width` nodes for each period."""
    progress = state.progress[0]
    work += progress.work
    while progress.nodes and progress.work < work:
        period = progress.period
        is_full = progress.entries + width * len(model.vessels) > len(state.trail)
        if period == prices.price.shape[1] or is_full:
            for node in range(progress.nodes):
                progress.dropped = min(progress.dropped, state.nodes[node].bound)
            progress.nodes = 0
            return
        progress.step += model.steps[progress.step + 1] == period
        _start_vessels(model, state, progress)
        count = as_int64(0)
        for bucket in range(len(state.buckets)):
            state.buckets[bucket] = -1
        for node in range(progress.nodes):
            count = _advance(model, prices, state, progress, node, count)
        _keep_best(model, state, progress, count, width)
        progress.period += 1


@helper
def _list_present(model: Model, state: Sweep, stays: Array, period: int) -> int:
    """Fill in `present` and the claims. Returns how many vessels have come and not gone."""
    count = 0
    for vessel in range(len(stays)):
        stay = stays[vessel]
        if stay.option >= 0 and gone_at(model.options[stay.option], stay) > period:
            state.present[count] = vessel
            count += 1
    count_claims(model, stays, state.present[:count])
    return count


@inlined
def _start_vessels(model: Model, state: Sweep, progress: Record) -> None:
    """Add to the nodes all those in which further vessels start in this period."""
    period, nodes = progress.period, state.nodes
    for vessel in range(len(model.vessels)):
        older = progress.nodes
        for index in range(model.vessels[vessel].first_option, model.vessels[vessel].end_option):
            option = model.options[index]
            extra = state.starting[index, period] - state.waiting[vessel, period]
            for node in range(older if state.starting[index, period] < NO_WAY else 0):
                stays, bound = state.stays[node], nodes[node].bound + extra
                if stays[vessel].option >= 0 or bound > progress.cutoff - 1:
                    continue
                present = state.present[: _list_present(model, state, stays, period)]
                if not has_units(model, stays, present, option, period, progress.step):
                    continue
                for number in range(state.first_position[index], state.first_position[index + 1]):
                    progress.work += 100
                    position = as_int64(state.positions[number])
                    if not _fits(model, stays, present, option, position, period):
                        continue
                    if progress.nodes == len(nodes):
                        progress.dropped = min(progress.dropped, bound)
                        continue
                    new, progress.nodes = progress.nodes, progress.nodes + 1
                    nodes[new] = nodes[node]
                    nodes[new].bound = bound
                    nodes[new].cost += start_cost(model, option, period)
                    for other in range(len(stays)):
                        state.stays[new, other] = stays[other]
                    stay = state.stays[new, vessel]
                    stay.option, stay.position, stay.start = index, position, period
                    stay.left, stay.end, stay.units = option.amount, NEVER, -1


@helper
def _fits(
    model: Model, stays: Array, present: Array, option: Record, position: int, period: int
) -> bool:
    """Whether the option's hull has room beside the others. Of hulls with no position, it is only
    asked that those as long as it, or longer, add up to no more than the gaps that could take one.
    """
    gaps = find_gaps(model, stays, present, option, period, period + 1)
    if position >= 0:
        return nearest_position(model, gaps, option, position, position >= 0) == position
    for is_any_length in range(2):
        shortest = as_int64(option.length)
        hulls, metres = 1, shortest
        for vessel in present:
            stay = stays[vessel]
            other = model.options[stay.option]
            is_loose = other.quay == option.quay and stay.end > period and stay.position < 0
            if is_loose and (is_any_length or other.length >= option.length):
                hulls, metres = hulls + 1, metres + other.length
                shortest = min(shortest, as_int64(other.length))
        for index in range(gaps):
            length = model.gaps[index].high - model.gaps[index].low
            hulls -= length // shortest
            metres -= length if length >= shortest else 0
        if hulls > 0 or metres > 0:
            return False
    return True


@inlined
def _still_fits(model: Model, stays: Array, present: Array, period: int, step: int) -> bool:
    """Whether a block, a reservation or a new neighbour leaves every vessel what it needs."""
    for turn in range(len(present)):
        # Each vessel in turn is put last, so that the others are a slice.
        vessel = present[turn]
        present[turn], present[-1] = present[-1], vessel
        stay = stays[vessel]
        option = model.options[stay.option]
        is_fine = stay.end <= period or _fits(
            model, stays, present[:-1], option, as_int64(stay.position), period
        )
        present[turn], present[-1] = vessel, present[turn]
        is_short = model.claimed[option.resource] > model.free[step, option.resource]
        if not is_fine or (is_short and stay.end == NEVER and not option.alongside):
            return False
    return True


@inlined
def _advance(
    model: Model, prices: Prices, state: Sweep, progress: Record, node: int, count: int
) -> int:
    """Add the node's children: one for each way to share out the units. Returns their new count."""
    period, step, stays, workers = progress.period, progress.step, state.stays[node], state.workers
    bound, must_check = state.nodes[node].cost - state.remaining[period + 1], False
    progress.work += 60 + 4 * len(stays)
    for vessel in range(len(stays)):
        if stays[vessel].option < 0:
            bound += state.waiting[vessel, period + 1]
        else:
            must_check |= stays[vessel].start == period
    if bound > progress.cutoff - 1:
        return count
    present = state.present[: _list_present(model, state, stays, period)]
    must_check |= state.is_tighter[period]
    if must_check and not _still_fits(model, stays, present, period, step):
        return count

    working = 0
    for vessel in present:
        stay = stays[vessel]
        option = model.options[stay.option]
        if stay.end < NEVER:
            bound += _price_of_lying(prices, option, as_int64(stay.option), period + 1, stay.end)
            continue
        worker = workers[working]
        worker.vessel = vessel
        worker.fewest, worker.most = unit_limits(model, option, step)
        for units in range(worker.fewest, worker.most + 1):
            left = stay.left - model.paces[option.first_pace + units]
            state.outlooks[working, units] = _outlook(
                model, prices, state, progress, as_int64(stay.option), left
            )
            if left <= 0:
                worker.most = units
                break
        working += 1
    for resource in range(len(model.spare)):
        model.spare[resource] = model.running[step, resource]

    # The workers' units turn like the wheels of a counter.
    wheel = 0
    while True:
        while wheel < working:
            worker = workers[wheel]
            resource = model.options[stays[worker.vessel].option].resource
            most = fewest = model.spare[resource]
            for later in range(wheel + 1, working):
                if model.options[stays[workers[later].vessel].option].resource == resource:
                    most, fewest = most - workers[later].fewest, fewest - workers[later].most
            worker.upto = min(worker.most, most)
            worker.units = min(worker.most, max(worker.fewest, fewest))
            model.spare[resource] -= worker.units
            wheel += 1
        total = bound
        for index in range(working):
            total += state.outlooks[index, workers[index].units]
        progress.work += 20
        if total <= progress.cutoff - 1:
            count = _add_child(model, state, progress, node, working, total, count)
        while True:
            if wheel == 0:
                return count
            worker = workers[wheel - 1]
            resource = model.options[stays[worker.vessel].option].resource
            if worker.units < worker.upto:
                worker.units += 1
                model.spare[resource] -= 1
                break
            model.spare[resource] += worker.units
            wheel -= 1


@helper
def _price_of_lying(prices: Prices, option: Record, index: int, first: int, end: int) -> float:
    price, per_quay = 0.0, prices.sizes.shape[1]
    for row in range(per_quay):
        sums = prices.sums[option.quay * per_quay + row]
        price += prices.sizes[index, row] * (
            sums[max(first, min(end, len(sums) - 1))] - sums[first]
        )
    return price


@inlined
def _outlook(
    model: Model, prices: Prices, state: Sweep, progress: Record, index: int, left: int
) -> float:
    """The least that the option pays from the next period on, with so much work left."""
    option, period = model.options[index], progress.period + 1
    if left <= 0:
        if period > prices.last[index]:
            return NO_WAY
        lying = _price_of_lying(prices, option, index, period, prices.ends[index, period])
        cost: float = prices.finish_costs[index, period] + lying
        return cost
    known = state.remembered[(left % 1_000_003 + 131 * index) & (len(state.remembered) - 1)]
    stamp = period * len(model.options) + index
    if known.stamp != stamp or known.left != left:
        known.stamp, known.left = stamp, left
        known.cost, _, _ = cheapest_finish(prices, index, period, left, NO_WAY)
        progress.work += 150
    cost = known.cost
    return cost


@inlined
def _add_child(
    model: Model, state: Sweep, progress: Record, node: int, working: int, bound: float, count: int
) -> int:
    """Add the child with the workers' present units, unless another is as good. Those that it
    beats are marked. There is always room to build it, past the last one that may be kept."""
    period, children = progress.period + 1, state.children
    child, stays = children[count], state.child_stays[count]
    children[count] = state.nodes[node]
    child.bound, child.parent, child.key = bound, node, 0
    for vessel in range(len(stays)):
        stays[vessel] = state.stays[node, vessel]
    for index in range(working):
        worker = state.workers[index]
        stay = stays[worker.vessel]
        option = model.options[stay.option]
        child.moves += stay.units >= 0 and stay.units != worker.units
        stay.units = worker.units
        stay.left = max(0, stay.left - model.paces[option.first_pace + stay.units])
        if stay.left == 0:
            stay.end = stay_end(model.spans, option, period)
            child.cost += finish_cost(model, option, period)
    for vessel in range(len(stays)):
        place, times = _situation(model, stays[vessel], period)
        child.key = (child.key * 1_000_003 + place + times % 999_983) & (2**40 - 1)
    progress.work += 40 + 10 * len(stays)

    bucket = (child.key ^ child.key >> 17) & (len(state.buckets) - 1)
    rival, newer = as_int64(state.buckets[bucket]), as_int64(-1)
    while rival >= 0:
        other, theirs = children[rival], state.child_stays[rival]
        is_better = child.cost <= other.cost and child.key == other.key
        is_worse = child.cost >= other.cost and child.key == other.key
        for index in range(working):
            vessel = state.workers[index].vessel
            is_better &= stays[vessel].left <= theirs[vessel].left
            is_worse &= stays[vessel].left >= theirs[vessel].left
        progress.work += 3 + working
        for vessel in range(len(stays) if is_better or is_worse else 0):
            if _situation(model, stays[vessel], period) != _situation(
                model, theirs[vessel], period
            ):
                is_better = is_worse = False
        if is_worse and not (is_better and child.moves < other.moves):
            return count
        if not is_better:
            newer = rival
        elif newer < 0:
            other.bound, state.buckets[bucket] = NO_WAY, other.chained
        else:
            other.bound, children[newer].chained = NO_WAY, other.chained
        rival = other.chained
    if count == len(children) - 1:
        progress.dropped = min(progress.dropped, bound)
        return count
    child.chained, state.buckets[bucket] = state.buckets[bucket], count
    return count + 1


@helper
def _situation(model: Model, stay: Record, period: int) -> tuple[int, int]:
    """All about a stay that bears on the future, except for its work left."""
    if stay.option < 0:
        return 0, 0
    option = model.options[stay.option]
    if gone_at(option, stay) <= period:
        return 1, 0
    start = stay.start + 1 if stay.start + option.longest_use > period else 0
    return 3 + stay.position + (as_int64(stay.option) << 16), (start << 31) + stay.end


@inlined
def _keep_best(model: Model, state: Sweep, progress: Record, count: int, width: int) -> None:
    """Make the children with the lowest bounds the nodes of the next period."""
    children, period = state.children, progress.period
    low, high = NO_WAY, progress.cutoff - 1.0
    for index in range(count):
        low = min(low, children[index].bound)
    for _ in range(16 if count > width else 0):
        middle, below = (low + high) / 2, 0
        for index in range(count):
            below += children[index].bound <= middle
        low, high = (middle, high) if below <= width else (low, middle)
    ties = width
    for index in range(count):
        ties -= children[index].bound < low
    progress.work += 300 + len(state.buckets) // 4 + 20 * count

    for index in range(count):
        child, stays = children[index], state.child_stays[index]
        is_kept = child.bound <= high and (child.bound < low or ties > 0)
        if not is_kept:
            progress.dropped = min(progress.dropped, child.bound)
            child.bound = NO_WAY
            continue
        ties -= child.bound >= low
        is_over = True
        for vessel in range(len(stays)):
            stay = stays[vessel]
            is_over &= stay.option >= 0 and stay.end <= period + 1
            if stay.option >= 0 and stay.units != state.stays[child.parent, vessel].units:
                entry = state.trail[progress.entries]
                entry.before, entry.period, entry.units = child.trail, period, stay.units
                entry.option, entry.position = stay.option, stay.position
                child.trail = progress.entries
                progress.entries += 1
        if is_over:
            child.bound = NO_WAY
            if child.cost < progress.cutoff:
                progress.cutoff, progress.found = child.cost, child.trail
    progress.nodes = 0
    for index in range(count):
        if children[index].bound < NO_WAY:
            state.nodes[progress.nodes] = children[index]
            for vessel in range(len(model.vessels)):
                state.stays[progress.nodes, vessel] = state.child_stays[index, vessel]
            progress.nodes += 1
