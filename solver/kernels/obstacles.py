"""What keeps a stay out even when it is alone: blocks, and resources that are reserved."""

from .jit import helper, kernel
from .model import Model
from .records import NEVER, Array, Record, as_index, as_int64
from .stays import next_start, stay_end


@helper
def next_block_end(blocks: Array, quay: Record, period: int) -> int:
    """The first period from `period` on at which a block on the quay ends, or NEVER."""
    first = NEVER
    if period <= quay.clear:
        for index in range(as_index(quay.first_block), quay.end_block):
            if blocks[index].end >= period:
                first = min(first, blocks[index].end)
    return first


@helper
def free_positions(
    blocks: Array, quay: Record, length: int, start: int, end: int, low: int, high: int
) -> tuple[int, int]:
    """The first unbroken range within `low..high` where a stay meets no block; empty if none."""
    if start < quay.clear:
        for index in range(as_index(quay.first_block), quay.end_block):
            block = blocks[index]
            if block.start < end and start < block.end:
                if block.low >= low + length:
                    return low, min(high, block.low - length)
                low = max(low, block.high)
    return low, high


@helper
def level_at(levels: Array, resource: Record, period: int) -> int:
    """The resource's level that holds in this period."""
    low, high = as_int64(resource.first_level), resource.end_level - 1
    while low < high:
        middle = (low + high + 1) >> 1
        if levels[middle].period <= period:
            low = middle
        else:
            high = middle - 1
    return low


@helper
def level_end(levels: Array, resource: Record, level: int) -> int:
    return as_int64(levels[level + 1].period) if level + 1 < resource.end_level else NEVER


@helper
def shortage_end(
    uses: Array, resources: Array, levels: Array, option: Record, start: int, since: int
) -> tuple[int, int]:
    """If the option starts at `start` and, from `since` on, finds too little of some resource:
    a later period before which it cannot start. Otherwise `since`. Also the work done."""
    until, work = since, 0
    for index in range(option.first_use, option.end_use):
        use = uses[index]
        resource, period = resources[use.resource], since
        level = level_at(levels, resource, period)
        while period < start + use.periods:
            period = level_end(levels, resource, level)
            if levels[level].free < use.total:
                until = max(until, period)
            level, work = level + 1, work + 10
    return until, work


@kernel
def skip_blocked_starts(model: Model, first: int, budget: int) -> int:
    """Raise each option's `earliest` to its first start clear of all obstacles, or to NEVER. Goes
    from option `first` until the work reaches `budget`, and returns the next one."""
    while first < len(model.options) and budget > 0:
        option = model.options[first]
        quay, length = model.quays[option.quay], model.vessels[option.vessel].length
        start = next_start(model.spans, option, as_int64(0))
        while start != NEVER:
            later, work = shortage_end(
                model.uses, model.resources, model.levels, option, start, start
            )
            budget -= work + 4 * (quay.end_block - quay.first_block)
            if later == start:
                end, low = stay_end(model.spans, option, start), as_int64(option.low)
                high = as_int64(option.high)
                low, high = free_positions(model.blocks, quay, length, start, end, low, high)
                if low <= high:
                    break
                later = next_block_end(model.blocks, quay, start + 1)
            start = next_start(model.spans, option, later)
        option.earliest = start
        first += 1
    return first
