"""Room that has come free for a commitment that stands elsewhere, or later."""

from collections.abc import Iterator, Sequence
from datetime import timedelta

from .... import solver
from ....db.records import Stay
from ..facts.known import Facts
from ..facts.review import Review
from ..grid import Grid
from ..port.orders import unmet_orders
from ..port.unloaders import timed
from ..problem.building import build_problem
from ..problem.requests import Request

# A smaller gain is not worth a person's attention.
LEAST_GAIN = timedelta(hours=2)


def orders_now_met(review: Review, imminent: Sequence[Stay], grid: Grid) -> list[str]:
    """The commitments whose pin or deadline could not be met, but can since others have changed."""
    facts, stays = review.facts, [*review.standing.values(), *review.holds, *imminent]
    zone, reopened = facts.settings.zone, []
    followed = {call.follows for call in facts.calls.values() if call.call_id in review.standing}
    for stay in _still_to_berth(list(review.standing.values()), facts, grid):
        call = facts.calls[stay.call_id]
        if stay.call_id not in followed and unmet_orders(call, stay, zone):
            better = _best_place(stay, stays, facts, grid)
            if better and not unmet_orders(call, better, zone):
                reopened.append(stay.call_id)
                stays = [better if other is stay else other for other in stays]
    return reopened


def sooner_places(
    standing: Sequence[Stay], everyone: Sequence[Stay], facts: Facts, grid: Grid
) -> Iterator[tuple[Stay, Stay]]:
    """Each commitment that could berth and leave sooner in room that nobody has, with that stay."""
    stays = list(everyone)
    for stay in _still_to_berth(standing, facts, grid):
        could_gain = stay.berth_at - max(facts.calls[stay.call_id].ready_from, grid.origin)
        if could_gain < LEAST_GAIN or not (better := _best_place(stay, stays, facts, grid)):
            continue
        if min(stay.berth_at - better.berth_at, stay.depart_at - better.depart_at) >= LEAST_GAIN:
            yield stay, better
            # The opening is now taken, so it is not offered to a second vessel.
            stays.append(better)


def _still_to_berth(stays: Sequence[Stay], facts: Facts, grid: Grid) -> Iterator[Stay]:
    for stay in sorted(stays, key=facts.port.berthing_order):
        call = facts.calls.get(stay.call_id)
        if call and not (call.fault or call.is_reported) and stay.berth_at >= grid.first_boundary:
            yield stay


def _best_place(stay: Stay, stays: Sequence[Stay], facts: Facts, grid: Grid) -> Stay | None:
    """Where its call would go if it were released, and no other vessel moved."""
    port, call = facts.port, facts.calls[stay.call_id]
    request = Request(call, call.ready_from, facts.earliest_start)
    others = [other for other in stays if other.call_id != stay.call_id]
    day = build_problem([request], others, port, grid, lambda *_: ())
    for vessel in day.problem.vessels:
        if place := solver.earliest_place(day.problem, vessel):
            found = day.calls[vessel.id].stay(place, port, grid)
            return timed(port, call, found, others, facts.now)
    return None
