"""Turning a recipe into a plan, by playing the terminal from one event to the next.

A recipe has an order of berthing and a `CHOICE` for each vessel. On each quay the vessels berth in
that order, each as soon as it can. Those at work get their least units, and the rest go by rank.
"""

from typing import NamedTuple

from ..jit import helper, kernel
from ..records import INT32, INT64, NEVER, Array, Record, as_int64, record
from ..stays import next_start, stay_end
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

CHOICE = record(
    option=INT32,
    position=INT32,  # It lies as near to this as it can.
    not_before=INT32,
    rank=INT32,  # The lowest is served first.
    cap=INT32,  # It asks for no more units than this,
    cap_until=INT32,  # until this period. It still takes those that nobody else wants.
    follows=INT32,  # 1: it asks for the units that it has in the earlier plan instead.
)
# A vessel's place in an earlier plan. Its option is -1 if it had none.
EARLIER = record(option=INT32, position=INT32, start=INT32, first_change=INT32, end_change=INT32)
# The fields are in order of importance.
SCORE = record(
    faults=INT64,  # Roughly, for how many periods a rule is broken. A plan has 0.
    cost=INT64,
    displaced=INT64,  # The vessels that do not have their earlier place.
    moves=INT64,  # The changes in a vessel's number of units.
    changes=INT64,  # The entries that `Play.changes` needs.
    work=INT64,
)
# What a vessel that can never be served counts for in `faults`.
STUCK = 10_000


class Play(NamedTuple):
    earlier: Array
    earlier_changes: Array
    # What the latest simulation gave. Changes that find no room are only counted.
    stays: Array
    changes: Array
    score: Array
    # Room to work in.
    present: Array  # The vessels that have come and not gone, by rank.
    waiting: Array  # By quay: the period at which its next vessel was last found to wait.
    read: Array  # By vessel: how far its earlier changes have been read.
    units: Array


@kernel
def simulate(model: Model, play: Play, order: Array, choices: Array) -> None:
    stays, score, present = play.stays, play.score[0], play.present
    score.faults = score.cost = score.displaced = score.moves = score.changes = score.work = 0
    for vessel in range(len(stays)):
        stays[vessel].option = -1
    for quay in range(len(play.waiting)):
        play.waiting[quay] = -1
    period = step = count = first = as_int64(0)
    while True:
        step += model.steps[step + 1] == period
        event = model.steps[step + 1]
        count_claims(model, stays, present[:count])
        for turn in range(first, len(order)):
            vessel = order[turn]
            option = model.options[choices[vessel].option]
            if stays[vessel].option < 0 and play.waiting[option.quay] != period:
                later = _berth(model, play, present[:count], choices[vessel], period, step)
                if later > period:
                    play.waiting[option.quay], event = period, min(event, later)
                    continue
                place = count
                while place and choices[present[place - 1]].rank > choices[vessel].rank:
                    present[place] = present[place - 1]
                    place -= 1
                present[place] = vessel
                count += 1
            first += turn == first and stays[vessel].option >= 0
        event = min(event, share(model, play, present[:count], choices, period, step))
        score.work += 40 + 15 * count + len(order) - first
        if event == NEVER:
            score.faults += STUCK * (len(order) - first + count)
            return
        count = advance(model, play, present[:count], period, event, step)
        period = event
        if first == len(order) and count == 0:
            return


@helper
def _berth(model: Model, play: Play, present: Array, choice: Record, period: int, step: int) -> int:
    """Start the vessel if it can start now. Otherwise give a later period at which to try again,
    or NEVER if it waits for another vessel or a resource."""
    option, score = model.options[choice.option], play.score[0]
    start = next_start(
        model.spans, option, max(period, as_int64(min(choice.not_before, option.latest)))
    )
    if period < start < NEVER:
        return start
    if not has_units(model, play.stays, present, option, period, step):
        return NEVER
    earlier = play.earlier[option.vessel]
    is_exact = choice.position == earlier.position
    gaps = find_gaps(model, play.stays, present, option, period, period + option.quickest)
    position = nearest_position(model, gaps, option, as_int64(choice.position), is_exact)
    if position < 0:
        return next_block_end(model, option, period)

    start_stay(model, play, as_int64(choice.option), position, period)
    score.faults += max(0, period - option.latest)
    score.cost += start_cost(model, option, period)
    is_kept = (
        earlier.option == choice.option and earlier.position == position and earlier.start == period
    )
    score.displaced += earlier.option >= 0 and not is_kept
    return period


@helper
def next_block_end(model: Model, option: Record, period: int) -> int:
    """When a block on the option's quay next ends, or NEVER."""
    end = as_int64(NEVER)
    for index in range(model.first_block[option.quay], model.first_block[option.quay + 1]):
        if model.blocks[index].end > period:
            end = min(end, as_int64(model.blocks[index].end))
    return end


@helper
def start_stay(model: Model, play: Play, index: int, position: int, period: int) -> None:
    option = model.options[index]
    stay = play.stays[option.vessel]
    stay.option, stay.position, stay.start = index, position, period
    stay.left, stay.end, stay.units = option.amount, NEVER, -1
    play.read[option.vessel] = play.earlier[option.vessel].first_change
    model.claimed[option.resource] += option.least
    model.ships[option.resource] += 1


@helper
def share(model: Model, play: Play, present: Array, choices: Array, period: int, step: int) -> int:
    """Share out the units. Returns when a vessel's work, its wish or its hold next ends."""
    spare, units, score, event = model.spare, play.units, play.score[0], as_int64(NEVER)
    for resource in range(len(spare)):
        spare[resource] = model.running[step, resource]
    # First the least, then what each asks for, and then whatever is left.
    for round_ in range(3):
        for vessel in present:
            if play.stays[vessel].end == NEVER:
                option = model.options[play.stays[vessel].option]
                fewest, wanted = unit_limits(model, option, step)
                if round_ == 0:
                    units[vessel], wanted = 0, fewest
                elif round_ == 1:
                    asked, until = _asked(play, choices[vessel], as_int64(vessel), period)
                    wanted, event = min(wanted, asked), min(event, until)
                more = max(0, min(wanted - units[vessel], spare[option.resource]))
                units[vessel] += more
                spare[option.resource] -= more

    for vessel in present:
        stay = play.stays[vessel]
        option = model.options[stay.option]
        for index in range(option.first_use, option.end_use):
            if stay.start + model.uses[index].periods > period:
                event = min(event, stay.start + model.uses[index].periods)
        if stay.end < NEVER:
            event = min(event, as_int64(stay.end)) if stay.end > period else event
            continue
        pace = model.paces[option.first_pace + units[vessel]]
        if pace:
            event = min(event, period + (stay.left + pace - 1) // pace)
        if stay.units != units[vessel]:
            earlier = play.earlier[vessel]
            if option.alongside and stay.units < 0 and earlier.first_change < earlier.end_change:
                stay.units = play.earlier_changes[earlier.first_change].units
            score.moves += stay.units >= 0 and stay.units != units[vessel]
            stay.units = units[vessel]
            if score.changes < len(play.changes):
                change = play.changes[score.changes]
                change.vessel, change.period, change.units = vessel, period, stay.units
            score.changes += 1
    return event


@helper
def _asked(play: Play, choice: Record, vessel: int, period: int) -> tuple[int, int]:
    """How many units the vessel asks for, and until when."""
    changes, end = play.earlier_changes, play.earlier[vessel].end_change
    if choice.follows and play.read[vessel] < end:
        index = play.read[vessel]
        while index + 1 < end and changes[index + 1].period <= period:
            index += 1
        play.read[vessel] = index
        until = as_int64(changes[index + 1].period) if index + 1 < end else NEVER
        return as_int64(changes[index].units), until
    if period < choice.cap_until:
        return as_int64(choice.cap), as_int64(choice.cap_until)
    return NEVER, NEVER


@helper
def advance(model: Model, play: Play, present: Array, period: int, event: int, step: int) -> int:
    """Work until the event. Returns how many vessels are still present."""
    score, count = play.score[0], 0
    for vessel in present:
        stay = play.stays[vessel]
        option = model.options[stay.option]
        if stay.end == NEVER:
            resource = option.resource
            if model.claimed[resource] > model.free[step, resource] and not option.alongside:
                score.faults += 1 + min(event - period, STUCK)
            stay.left -= (event - period) * model.paces[option.first_pace + stay.units]
            if stay.left <= 0:
                stay.end = stay_end(model.spans, option, event)
                score.cost += finish_cost(model, option, event)
                score.faults += max(0, event - option.last_done) + periods_on_blocks(
                    model, option, stay
                )
        if gone_at(option, stay) > event:
            present[count] = vessel
            count += 1
    return count


@helper
def periods_on_blocks(model: Model, option: Record, stay: Record) -> int:
    """For how many periods the stay has run into blocks that began after it did."""
    periods = 0
    for index in range(model.first_block[option.quay], model.first_block[option.quay + 1]):
        block = model.blocks[index]
        if block.start >= stay.end or option.alongside:
            break
        is_under = block.low < stay.position + option.length and stay.position < block.high
        if is_under and block.end > stay.start:
            periods += stay.end - block.start
    return periods
