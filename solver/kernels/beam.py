"""One pass of the beam search. It places the vessels in order of start, ties by quay.

Every rule that skips a move keeps this true: if an optimal plan is cheaper than the cutoff, then
one continues a node in the frontier, or a node dropped for lack of room.
"""

from typing import NamedTuple

from . import holds
from .bound import Findings, bound_rest
from .frontier import Frontier, admit, pop, remove
from .jit import helper, inlined, kernel
from .layout import (
    COUNT,
    END,
    SINCE,
    advance,
    first_quay_at,
    insert,
    is_placed,
    mark_placed,
    next_quay_at,
    repack,
    slot_limits,
    stay_at,
)
from .model import Model
from .obstacles import free_positions, next_block_end
from .pricing import Prices, least_price, row_from, uses_price
from .pruning import (
    cannot_beat_cutoff,
    come_and_gone_by,
    could_start_sooner,
    is_held_back,
    tie_break,
)
from .records import INT64, NEVER, UNAFFORDABLE, Array, Record, as_int64, record
from .stays import next_opening, next_start, stay_cost, stay_end

# How far the pass has come, so that it can return to Python and go on later.
CURSOR = record(
    depth=INT64,  # How many vessels each parent has placed.
    parents=INT64,  # How many nodes there are at this depth,
    expanded=INT64,  # how many of them are done,
    children=INT64,  # and how many there are so far at the next.
    kept=INT64,  # The nodes of all finished depths.
    ceiling=INT64,  # The highest bound that could still beat the cutoff.
    dropped=INT64,  # The lowest bound of any node that was given up without a rule to allow it.
    rivals=INT64,  # How many nodes a new one is compared with.
    work=INT64,
    work_limit=INT64,  # Past this, a node is dropped half expanded, to get back to the clock.
    # The rest is about the parent being expanded.
    start=INT64,  # The start being tried.
    bound=INT64,  # The parent's bound if nothing starts sooner.
    layout_size=INT64,
    too_late=INT64,  # The first start that need not be tried, by rule 3.
)
# One quay, at the start being tried.
VIEW = record(
    at=INT64,  # Where it lies in the layout.
    emptied=INT64,  # When the last stay now alongside ends.
    unblocked=INT64,  # 1 if a block ends just now.
)


class Beam(NamedTuple):
    cursor: Array  # One CURSOR record.
    trail: Array  # By depth and rank: the moves that made the nodes.
    keys: Array  # By vessel: a random number to hash with.
    present: Array  # The layout of the node being expanded, at the start being tried.
    draft: Array  # The layout of its child.
    views: Array  # By quay.
    terms: Array  # By vessel: its share of the parent's bound.
    match: Array  # Scratch space for comparing layouts.


@kernel
def search(
    model: Model,
    prices: Prices,
    beam: Beam,
    parents: Frontier,
    children: Frontier,
    found: Findings,
    budget: int,
) -> None:
    """Go on until the work reaches `budget`, every vessel is placed, or no node is left."""
    cursor = beam.cursor[0]
    if cursor.depth & 1:
        parents, children = children, parents
    while cursor.work < budget and cursor.parents and cursor.depth < len(model.vessels):
        if cursor.expanded < cursor.parents:
            _expand(model, prices, beam, parents, children, found)
            cursor.expanded += 1
            continue
        # Emptying the heap leaves its entries sorted, best first.
        for size in range(cursor.children, 0, -1):
            entry = children.heap[0]
            children.chains[children.nodes[entry].key & (len(children.chains) - 1)] = -1
            beam.trail[cursor.depth, size - 1] = children.moves[entry]
            pop(children, size, as_int64(0))
        cursor.work += 100 * cursor.children
        cursor.kept += cursor.children
        cursor.parents, cursor.expanded, cursor.children = cursor.children, 0, 0
        cursor.depth += 1
        parents, children = children, parents


@helper
def _too_dear(beam: Beam, children: Frontier, bound: int) -> bool:
    """Whether a node with this bound cannot beat the cutoff, or finds no room in the beam."""
    cursor = beam.cursor[0]
    if cannot_beat_cutoff(bound, cursor.ceiling):
        return True
    if cursor.children == beam.trail.shape[1] and bound >= children.nodes[children.heap[0]].bound:
        cursor.dropped = min(cursor.dropped, bound)
        return True
    return False


@inlined
def _expand(
    model: Model, prices: Prices, beam: Beam, parents: Frontier, children: Frontier, found: Findings
) -> None:
    """Try each period at which the next stay could start, and each move at that period."""
    cursor, layout, vessels = beam.cursor[0], beam.present, len(model.vessels)
    entry = parents.heap[cursor.expanded]
    parent = parents.nodes[entry]
    if _too_dear(beam, children, parent.bound):
        return
    start, cursor.too_late = parent.next_turn // len(model.quays), NEVER
    while start < cursor.too_late:
        found.usable[:] = start
        advance(model, parents.layouts[entry], layout, found.usable)
        rest, work = bound_rest(model, prices, layout, parent.waiting, start, as_int64(0), found)
        cursor.work += 8 * work + 60 * len(found.usable) + 60
        bound = parent.cost * prices.per_cost + parent.rest + rest
        if rest == UNAFFORDABLE or _too_dear(beam, children, bound):
            return
        cursor.start, cursor.bound = start, bound
        following = min(_view(model, beam, start), _next_release(model, layout, start))
        # Bounding the children will overwrite the findings.
        for index in range(parent.waiting, vessels):
            if model.vessels[index].ready > start:
                break
            beam.terms[index] = found.terms[index]

        for index in range(parent.waiting, vessels):
            if is_placed(layout, index):
                continue
            vessel = model.vessels[index]
            if vessel.ready > start:
                following = min(following, vessel.ready)
                break
            if cursor.work > cursor.work_limit:
                cursor.dropped = min(cursor.dropped, parent.bound)
                return
            cursor.work += 8 * (vessel.end_option - vessel.first_option)
            for choice in range(vessel.first_option, vessel.end_option):
                option = model.options[choice]
                following = min(following, next_opening(model.spans, option, start + 1))
                if (
                    layout[beam.views[option.quay].at + SINCE] <= start
                    and next_start(model.spans, option, start) == start
                    and holds.has_resources(model, layout, option, start, cursor)
                ):
                    _try_slots(model, prices, beam, parent, children, found, choice)
        start = following


@inlined
def _try_slots(
    model: Model,
    prices: Prices,
    beam: Beam,
    parent: Record,
    children: Frontier,
    found: Findings,
    choice: int,
) -> None:
    """Start the option now: in each slot of its quay, on each side of any block there."""
    cursor, layout, option = beam.cursor[0], beam.present, model.options[choice]
    quay, view = model.quays[option.quay], beam.views[option.quay]
    length, count = model.vessels[option.vessel].length, layout[view.at + COUNT]
    start, end = cursor.start, stay_end(model.spans, option, cursor.start)
    held_back = is_held_back(model, layout, option, start, view.unblocked != 0)
    for slot in range(count if model.pooled else 0, count + 1):
        if could_start_sooner(layout, view.at, slot, start, held_back):
            continue
        low, last = slot_limits(layout, view.at, slot, quay.length)
        low, last = max(low, option.low), min(last - length, option.high)
        while low <= last:
            low, high = free_positions(model.blocks, quay, length, start, end, low, last)
            if low > high:
                break
            move = children.moves[children.heap[cursor.children]]
            move.parent, move.option, move.start = cursor.expanded, choice, start
            move.slot, move.low, move.high = slot, low, high
            gone = come_and_gone_by(model, layout, view, move, option, end)
            cursor.too_late = min(cursor.too_late, gone)

            # A quick bound: the parent's, with this vessel's share made exact.
            top, bottom = row_from(prices.grid, start), row_from(prices.grid, end)
            left, right = quay.column + low, quay.column + high
            price = least_price(prices.table, top, bottom, left, right, length)
            price += uses_price(model, prices.grid, prices.table, option, start, top)
            term = stay_cost(model, option, start) * prices.per_cost + price * prices.per_price
            estimate = max(parent.bound, cursor.bound - beam.terms[option.vessel] + term)
            cursor.work += 40
            if not _too_dear(beam, children, estimate):
                _add_child(model, prices, beam, parent, children, found, estimate)
            low = high + 1


@helper
def _view(model: Model, beam: Beam, start: int) -> int:
    """Fill in the views and the layout's size. Returns when something next leaves a quay."""
    layout, at, following = beam.present, first_quay_at(model), NEVER
    for index in range(len(model.quays)):
        quay, view = model.quays[index], beam.views[index]
        view.at, view.emptied = at, 0
        view.unblocked = next_block_end(model.blocks, quay, start) == start
        following = min(following, next_block_end(model.blocks, quay, start + 1))
        if layout[at + SINCE] > start:
            following = min(following, layout[at + SINCE])
        for stay in range(layout[at + COUNT]):
            following = min(following, layout[stay_at(at, stay) + END])
            view.emptied = max(view.emptied, layout[stay_at(at, stay) + END])
        at = next_quay_at(layout, at)
    beam.cursor[0].layout_size = at
    return following


@helper
def _next_release(model: Model, layout: Array, start: int) -> int:
    """The first period after `start` at which more of some resource may be had."""
    following = NEVER
    for resource in model.resources:
        since = as_int64(layout[resource.holds_at + holds.SINCE])
        release = since if since > start else holds.next_release(model.levels, resource, layout)
        following = min(following, release)
    return following


@inlined
def _add_child(
    model: Model,
    prices: Prices,
    beam: Beam,
    parent: Record,
    children: Frontier,
    found: Findings,
    estimate: int,
) -> None:
    """Make the move that lies in the children's first unused entry."""
    cursor, draft, quays = beam.cursor[0], beam.draft, len(model.quays)
    entry = children.heap[cursor.children]
    node, move = children.nodes[entry], children.moves[entry]
    option = model.options[move.option]
    vessel, start = model.vessels[option.vessel], as_int64(move.start)
    at, size = beam.views[option.quay].at, cursor.layout_size
    insert(beam.present, draft, at, size, move, stay_end(model.spans, option, start), vessel.length)
    if model.pooled:
        repack(draft, at)
    for index in range(option.first_use, option.end_use):
        use = model.uses[index]
        holds_at = as_int64(model.resources[use.resource].holds_at)
        holds.add_hold(draft, holds_at, start + use.periods, use.amount)
    mark_placed(draft, option.vessel)
    node.waiting = parent.waiting
    while node.waiting < len(model.vessels) and is_placed(draft, as_int64(node.waiting)):
        node.waiting += 1

    node.cost = parent.cost + stay_cost(model, option, start)
    node.rest = parent.rest - prices.alone[option.vessel]
    rest, work = bound_rest(model, prices, draft, node.waiting, start, as_int64(option.quay), found)
    cursor.work += 8 * work + 40 * len(found.usable) + 2 * size + 60
    node.bound = max(estimate, node.cost * prices.per_cost + node.rest + rest)
    if rest == UNAFFORDABLE or _too_dear(beam, children, node.bound):
        return

    advance(model, draft, children.layouts[entry], found.usable)
    node.tie_break = parent.tie_break + tie_break(vessel, option, start)
    node.key = parent.key ^ beam.keys[option.vessel]
    node.last_turn, node.next_turn = start * quays + option.quay, UNAFFORDABLE
    for quay in range(quays):
        node.next_turn = min(node.next_turn, found.usable[quay] * quays + quay)
    node.rank = cursor.children
    cursor.children, work = admit(model, children, cursor.children, beam.match, cursor.rivals)
    cursor.work += 200 + 2 * size + 6 * work
    if cursor.children > beam.trail.shape[1]:
        cursor.dropped = min(cursor.dropped, children.nodes[children.heap[0]].bound)
        cursor.children = remove(children, cursor.children, as_int64(0))
