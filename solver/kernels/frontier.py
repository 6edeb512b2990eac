"""The partial plans of one depth: the best so many, none dominated by another.

A heap keeps the worst on top, to be dropped for a better one. A hash table chains those that
have placed the same vessels, since only they can dominate each other.
"""

from typing import NamedTuple

from .dominance import can_stand_in, is_better, leaves_as_much
from .jit import helper
from .model import Model
from .records import INT32, INT64, Array, as_int64, record

# One step of a plan.
MOVE = record(
    parent=INT32,  # The rank of the node that it continues.
    option=INT32,
    start=INT32,
    slot=INT32,  # Between which of the stays alongside it lies.
    low=INT32,  # It may take the positions `low..high`.
    high=INT32,
)
# A partial plan. A move's *turn* orders it by start, and then by quay.
NODE = record(
    bound=INT64,  # No best plan that continues it costs less, in the unit of `Prices`.
    cost=INT64,  # Of the vessels placed.
    tie_break=INT64,  # Their second objective.
    rest=INT64,  # The sum of `Prices.alone` over the others.
    key=INT64,  # A hash of which vessels are placed.
    last_turn=INT64,  # Of its last move.
    next_turn=INT64,  # The earliest that its next move can have.
    waiting=INT32,  # The first vessel not yet placed.
    rank=INT32,  # Where it is in the heap.
    chained=INT32,  # The next entry with a like key, or -1.
)


class Frontier(NamedTuple):
    """The first three arrays have an entry for each node, and one to spare."""

    nodes: Array
    moves: Array
    layouts: Array
    heap: Array  # All entries: first the heap, then those not in use.
    chains: Array  # By hash: the first entry, or -1.


@helper
def admit(
    model: Model, frontier: Frontier, size: int, match: Array, rivals: int
) -> tuple[int, int]:
    """Add the node in the first unused entry, unless it is dominated, and remove those that it
    dominates. Returns the new size, and the work done.

    It is compared with only so many `rivals`. Sparing the rest costs only time.
    """
    entry = frontier.heap[size]
    node = frontier.nodes[entry]
    bucket = node.key & (len(frontier.chains) - 1)
    rival, previous, work = frontier.chains[bucket], -1, 0
    for _ in range(rivals):
        if rival < 0:
            break
        other = frontier.nodes[rival]
        following = other.chained
        work += 1
        beaten = False
        for winner, loser in ((rival, entry), (entry, rival)):
            first, second = frontier.nodes[winner], frontier.nodes[loser]
            if first.key == second.key and (
                is_better(first, second) or can_stand_in(first, second)
            ):
                work += 8
                one, two = frontier.layouts[winner], frontier.layouts[loser]
                if leaves_as_much(model, one, two, match):
                    if loser == entry:
                        if previous >= 0:
                            # One that has won is likely to win again.
                            frontier.nodes[previous].chained = following
                            other.chained = frontier.chains[bucket]
                            frontier.chains[bucket] = rival
                        return size, work
                    beaten = True
        if beaten:
            size = remove(frontier, size, as_int64(other.rank))
        else:
            previous = rival
        rival = following
    node.chained = frontier.chains[bucket]
    frontier.chains[bucket] = entry
    _swap(frontier, size, as_int64(node.rank))
    _settle(frontier, size + 1, size)
    return size + 1, work


@helper
def remove(frontier: Frontier, size: int, rank: int) -> int:
    """Take a node out of the heap and its chain, leaving it just past the heap's new end."""
    entry = frontier.heap[rank]
    node = frontier.nodes[entry]
    bucket = node.key & (len(frontier.chains) - 1)
    previous = frontier.chains[bucket]
    if previous == entry:
        frontier.chains[bucket] = node.chained
    else:
        while frontier.nodes[previous].chained != entry:
            previous = frontier.nodes[previous].chained
        frontier.nodes[previous].chained = node.chained
    return pop(frontier, size, rank)


@helper
def pop(frontier: Frontier, size: int, rank: int) -> int:
    size -= 1
    _swap(frontier, rank, size)
    if rank < size:
        _settle(frontier, size, rank)
    return size


@helper
def _swap(frontier: Frontier, one: int, other: int) -> None:
    heap = frontier.heap
    heap[one], heap[other] = heap[other], heap[one]
    frontier.nodes[heap[one]].rank = one
    frontier.nodes[heap[other]].rank = other


@helper
def _settle(frontier: Frontier, size: int, rank: int) -> None:
    nodes, heap = frontier.nodes, frontier.heap
    bound = nodes[heap[rank]].bound
    while rank > 0 and nodes[heap[(rank - 1) >> 1]].bound < bound:
        _swap(frontier, rank, (rank - 1) >> 1)
        rank = (rank - 1) >> 1
    while 2 * rank + 1 < size:
        child = 2 * rank + 1
        if child + 1 < size and nodes[heap[child + 1]].bound > nodes[heap[child]].bound:
            child += 1
        if nodes[heap[child]].bound <= bound:
            break
        _swap(frontier, rank, child)
        rank = child
