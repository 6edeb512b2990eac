"""Playing the terminal with no recipe: whenever there is room, the most urgent vessel berths.

This is the simulation of `simulate.py`, with the berthings chosen as it goes. No choice looks at a
vessel that has not come, unless it has a promise. So a play costs about what a terminal would pay
that learns of each arrival as it happens.
"""

import math
from typing import NamedTuple

import numpy as np

from ..jit import helper, kernel
from ..records import INT32, INT64, NEVER, Array, Record, as_int64, record
from ..stays import next_start, stay_end
from .model import Model, count_claims, find_gaps, has_units, nearest_position
from .simulate import Play, advance, next_block_end, periods_on_blocks, share, start_stay

# What is the same for a vessel in every future.
ORDERS = record(
    quays=INT64,  # One bit for each quay that it may use.
    promised_start=INT32,  # NEVER if it has no promise.
    promised_position=INT32,
    first_leader=INT32,  # It berths only after these vessels have left.
    end_leader=INT32,
)
# One vessel in one future.
FATE = record(
    # Given: the factor on its work, when it comes, how much later than told, and when it may berth.
    slower=np.float64,
    arrival=INT32,
    late=INT32,
    ready=INT32,
    # How much longer than its quickest it expects to stay, when a closure lies ahead.
    margin=INT32,
    # Played. The option is -1 if it never berths. Its work is `done` within a period.
    option=INT32,
    position=INT32,
    start=INT32,
    end=INT32,
    done=np.float64,
    # What a period's delay to it cost when that was last worked out.
    rate=np.float64,
)
# A waiting vessel that may be chosen. If it cannot berth yet, it keeps room for itself on a quay.
CANDIDATE = record(urgency=np.float64, vessel=INT32, kept_option=INT32, kept_from=INT32)

# For each quay, the choice is among so many of the vessels that have waited longest. This keeps
# the time in proportion to the number of vessels, however long the queue is.
MOST_IN_VIEW = 8
# Quays past this number share their bits with earlier ones.
QUAY_BITS = 62


class Dispatch(NamedTuple):
    orders: Array
    leaders: Array
    # By future: each vessel's `FATE`, and the vessels in the order in which they join the queue.
    fates: Array
    joining: Array
    # These two are the `Policy`'s.
    ageing: float
    warning: int
    # Room to work in.
    choices: Array
    queue: Array
    candidates: Array
    in_view: Array  # By quay.


@kernel
def dispatch(model: Model, play: Play, state: Dispatch, tries: int) -> None:
    """Play each future. If stays run into closures, play it again with longer margins for them."""
    for future in range(len(state.fates)):
        for _ in range(tries):
            _play(model, play, state, state.fates[future], state.joining[future])
            if _note_stays(model, play, state.fates[future]):
                break


@helper
def _play(model: Model, play: Play, state: Dispatch, fates: Array, joining: Array) -> None:
    stays, present, queue = play.stays, play.present, state.queue
    play.score[0].changes = 0
    for vessel in range(len(stays)):
        stays[vessel].option = -1
    period = step = count = joined = waiting = as_int64(0)
    while True:
        step += model.steps[step + 1] == period
        event = model.steps[step + 1]
        while joined < len(joining):
            vessel = joining[joined]
            if fates[vessel].ready > period and state.orders[vessel].promised_start == NEVER:
                event = min(event, as_int64(fates[vessel].ready))
                break
            queue[waiting] = vessel
            joined, waiting = joined + 1, waiting + 1

        count_claims(model, stays, present[:count])
        before = count
        found = _find_candidates(model, play, state, fates, queue[:waiting], period)
        candidates = state.candidates[:found]
        for turn in range(found):
            later = _try_to_berth(
                model, play, state, fates, present[:count], candidates, turn, period, step
            )
            if later > period:
                event = min(event, later)
            else:
                present[count] = candidates[turn].vessel
                count += 1
        if count > before:
            waiting = _close_up(queue[:waiting], stays)

        _rank(model, play, state, fates, present[:count], period)
        event = min(event, share(model, play, present[:count], state.choices, period, step))
        if event == NEVER:
            return
        for vessel in present[:count]:
            if stays[vessel].end == NEVER:
                fates[vessel].done = event
        count = advance(model, play, present[:count], period, event, step)
        period = event


@helper
def _urgency(
    model: Model, state: Dispatch, fate: Record, vessel: int, period: int, left: float
) -> float:
    """What a period's delay costs, for each of the periods of work that are `left`."""
    rates = model.vessels[vessel]
    rate = float(rates.weight)
    for index in range(rates.first_surcharge, rates.end_surcharge):
        extra = model.surcharges[index]
        # Laytime counts from the arrival, so a surcharge on the finish moves with it.
        if period + state.warning + extra.on_finish * (left - fate.late) > extra.after:
            rate += extra.rate
    fate.rate = rate
    return rate / left


@helper
def _find_candidates(
    model: Model, play: Play, state: Dispatch, fates: Array, queue: Array, period: int
) -> int:
    """Fill in `candidates`: promises in the order of their times, and then the most urgent."""
    candidates, found, crowded = state.candidates, 0, as_int64(0)
    for quay in range(len(state.in_view)):
        state.in_view[quay] = 0
    for vessel in queue:
        orders, fate = state.orders[vessel], fates[vessel]
        has_promise = orders.promised_start < NEVER
        # Promises stand first in the queue, and crowd no quay.
        if crowded == (1 << min(len(state.in_view), QUAY_BITS)) - 1:
            break
        if not (has_promise or orders.quays & ~crowded):
            continue
        is_free = _leaders_gone_at(play, state, as_int64(vessel)) < NEVER
        quickest = as_int64(NEVER)
        for index in range(model.vessels[vessel].first_option, model.vessels[vessel].end_option):
            quay, quickest = model.options[index].quay, min(quickest, model.options[index].quickest)
            state.in_view[quay] += is_free and not has_promise
            crowded |= (state.in_view[quay] >= MOST_IN_VIEW) << quay % QUAY_BITS
        if not is_free:
            continue
        urgency = _urgency(model, state, fate, as_int64(vessel), period, float(quickest))
        if state.ageing:
            urgency *= 1 + max(0, period - fate.arrival) / state.ageing
        if has_promise:
            urgency = 1e30 / (2 + orders.promised_start)
        place = found
        while place and candidates[place - 1].urgency < urgency:
            candidates[place] = candidates[place - 1]
            place -= 1
        candidates[place].urgency, candidates[place].vessel = urgency, vessel
        found += 1
    return found


@helper
def _leaders_gone_at(play: Play, state: Dispatch, vessel: int) -> int:
    """NEVER while that is not yet known."""
    gone_at = as_int64(0)
    for index in range(state.orders[vessel].first_leader, state.orders[vessel].end_leader):
        stay = play.stays[state.leaders[index]]
        gone_at = max(gone_at, as_int64(stay.end if stay.option >= 0 else NEVER))
    return gone_at


@helper
def _try_to_berth(
    model: Model,
    play: Play,
    state: Dispatch,
    fates: Array,
    present: Array,
    candidates: Array,
    turn: int,
    period: int,
    step: int,
) -> int:
    """Berth the candidate where that costs least, if it can berth now. Otherwise give a
    later period at which to try again, or NEVER if it waits for another vessel."""
    candidate = candidates[turn]
    vessel, candidate.kept_option = as_int64(candidate.vessel), -1
    fate, orders = fates[vessel], state.orders[vessel]
    ready = max(period, as_int64(fate.ready), _leaders_gone_at(play, state, vessel))
    chosen = chosen_position = as_int64(-1)
    later = kept_end = as_int64(NEVER)
    chosen_cost = 0.0
    for index in range(model.vessels[vessel].first_option, model.vessels[vessel].end_option):
        option = model.options[index]
        start = next_start(model.spans, option, ready)
        if start == NEVER:
            continue
        periods = math.ceil(option.quickest * fate.slower) + fate.margin
        end, position = stay_end(model.spans, option, start + periods), as_int64(-1)
        if start > period:
            later = min(later, start)
        elif has_units(model, play.stays, present, option, period, step):
            position = _free_position(model, play, present, option, orders, period, end)
        if position >= 0 and _leaves_room(model, candidates[:turn], option, position, end):
            cost = (end - period) * _burden(
                model, play, state, fates, present, option, candidates, step
            )
            if chosen < 0 or cost < chosen_cost:
                chosen, chosen_position, chosen_cost = index, position, cost
        elif _free_position(model, play, present[:0], option, orders, start, end) < 0:
            later = min(later, next_block_end(model, option, period))
        elif end < kept_end:
            candidate.kept_option, candidate.kept_from, kept_end = index, start, end
            later = min(later, next_block_end(model, option, period))
    if chosen < 0:
        return later
    candidate.kept_option = -1
    start_stay(model, play, chosen, chosen_position, period)
    play.stays[vessel].left = max(1, round(model.options[chosen].amount * fate.slower))
    return period


@helper
def _burden(
    model: Model,
    play: Play,
    state: Dispatch,
    fates: Array,
    present: Array,
    option: Record,
    candidates: Array,
    step: int,
) -> float:
    """What each period of a stay in this option costs, to its vessel and to those that it hinders:
    the ones whose unloaders it would share, and the ones that wait and can use no other quay."""
    units = max(1, model.running[step, option.resource])
    wanted, at_work, waiting = as_int64(option.most), 0.0, 0.0
    for vessel in present:
        other = model.options[play.stays[vessel].option]
        if other.resource == option.resource and play.stays[vessel].end == NEVER:
            wanted, at_work = wanted + other.most, at_work + fates[vessel].rate
    for other in candidates:
        is_bound = state.orders[other.vessel].quays == 1 << option.quay % QUAY_BITS
        if is_bound and play.stays[other.vessel].option < 0:
            waiting += fates[other.vessel].rate
    slowed = max(1.0, wanted / units)
    burden: float = fates[option.vessel].rate * slowed + at_work * (slowed - 1) + waiting
    return burden


@helper
def _free_position(
    model: Model, play: Play, present: Array, option: Record, orders: Record, start: int, end: int
) -> int:
    """As near as it can be to its promised position, or else to an end of the quay. -1 if none."""
    gaps = find_gaps(model, play.stays, present, option, start, end)
    if orders.promised_start < NEVER:
        return nearest_position(model, gaps, option, as_int64(orders.promised_position), True)
    lowest = nearest_position(model, gaps, option, as_int64(0), False)
    highest = nearest_position(model, gaps, option, as_int64(option.high), False)
    return lowest if lowest <= option.high - highest else highest


@helper
def _leaves_room(model: Model, ahead: Array, option: Record, position: int, end: int) -> bool:
    """Whether each more urgent vessel that waits for this quay could lie beside this one.

    Without this, short vessels could keep a long one waiting for ever.
    """
    room = max(position, model.lengths[option.quay] - position - option.length)
    for other in ahead:
        if other.kept_option >= 0 and other.kept_from < end and not option.alongside:
            theirs = model.options[other.kept_option]
            if theirs.quay == option.quay and theirs.length > room:
                return False
    return True


@helper
def _close_up(queue: Array, stays: Array) -> int:
    """Take out the vessels that have berthed. Returns how many are left."""
    waiting = 0
    for vessel in queue:
        if stays[vessel].option < 0:
            queue[waiting] = vessel
            waiting += 1
    return waiting


@helper
def _rank(
    model: Model, play: Play, state: Dispatch, fates: Array, present: Array, period: int
) -> None:
    """Sort the vessels present, so that spare units go to the most urgent."""
    ranked = state.candidates
    for turn in range(len(present)):
        vessel, place = present[turn], turn
        option = model.options[play.stays[vessel].option]
        left = max(1, play.stays[vessel].left) / model.paces[option.first_pace + option.most]
        urgency = _urgency(model, state, fates[vessel], as_int64(vessel), period, left)
        while place and ranked[place - 1].urgency < urgency:
            ranked[place].urgency, present[place] = ranked[place - 1].urgency, present[place - 1]
            place -= 1
        ranked[place].urgency, present[place] = urgency, vessel


@helper
def _note_stays(model: Model, play: Play, fates: Array) -> bool:
    """Copy the stays into `fates`. Says whether all kept clear of the closures."""
    are_clear = True
    for vessel in range(len(fates)):
        fate, stay = fates[vessel], play.stays[vessel]
        fate.option = stay.option if stay.end < NEVER else -1
        if fate.option >= 0:
            option = model.options[stay.option]
            fate.position, fate.start, fate.end = stay.position, stay.start, stay.end
            fate.done += stay.left / model.paces[option.first_pace + stay.units]
            if periods_on_blocks(model, option, stay):
                expected = math.ceil(option.quickest * fate.slower)
                fate.margin = max(fate.margin + 1, math.ceil(fate.done) - stay.start - expected)
                are_clear = False
    return are_clear
