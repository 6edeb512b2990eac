"""Room that has come free for a commitment that stands elsewhere, or later."""

from collections.abc import Iterator, Sequence
from datetime import timedelta

from .... import solver
from ....db.records import Stay
from ..facts.moment import Moment
from ..facts.review import Review
from ..grid import Grid
from ..port.terms import unmet_terms
from ..port.unloaders import timed
from ..problem.building import build_problem
from ..problem.entries import Entry

# A smaller gain is not worth a person's attention.
LEAST_GAIN = timedelta(hours=2)


def terms_now_met(review: Review, grid: Grid) -> list[str]:
    """The commitments whose pin or deadline could not be met, but can since others have changed."""
    if not review.has_changes:
        return []
    moment, stays = review.moment, [*review.standing.values(), *review.holds]
    zone, reopened = moment.settings.zone, []
    followed = {
        call.follows for call in moment.port.calls.values() if call.call_id in review.standing
    }
    for stay in _still_to_berth(list(review.standing.values()), moment, grid):
        call = moment.port.calls[stay.call_id]
        if stay.call_id not in followed and unmet_terms(call, stay, zone):
            better = _best_place(stay, stays, moment, grid)
            if better and not unmet_terms(call, better, zone):
                reopened.append(stay.call_id)
                stays = [better if it is stay else it for it in stays]
    return reopened


def sooner_places(
    standing: Sequence[Stay], others: Sequence[Stay], moment: Moment, grid: Grid
) -> Iterator[tuple[Stay, Stay]]:
    """Each commitment that could berth and leave sooner in room that nobody has, with that stay."""
    stays = [*standing, *others]
    for stay in sorted(_still_to_berth(standing, moment, grid), key=lambda stay: stay.berth_at):
        if (
            stay.berth_at
            < max(moment.port.calls[stay.call_id].ready_from, grid.origin) + LEAST_GAIN
        ):
            continue
        better = _best_place(stay, stays, moment, grid)
        if (
            better
            and min(stay.berth_at - better.berth_at, stay.depart_at - better.depart_at)
            >= LEAST_GAIN
        ):
            yield stay, better
            # So that one opening is offered to one vessel.
            stays.append(better)


def _still_to_berth(stays: Sequence[Stay], moment: Moment, grid: Grid) -> Iterator[Stay]:
    for stay in stays:
        call = moment.port.calls.get(stay.call_id)
        if call and not (call.fault or call.is_reported) and stay.berth_at >= grid.origin:
            yield stay


def _best_place(stay: Stay, stays: Sequence[Stay], moment: Moment, grid: Grid) -> Stay | None:
    """Where its call would go if it were released, and no other vessel moved."""
    port, call = moment.port, moment.port.calls[stay.call_id]
    entry = Entry(call, call.ready_from, moment.now + moment.settings.notice)
    others = [other for other in stays if other.call_id != stay.call_id]
    day = build_problem([entry], others, port, grid, lambda *_: ())
    for vessel in day.problem.vessels:
        if place := solver.earliest_place(day.problem, vessel):
            found = day.candidates[vessel.id].stay(place, port, grid)
            return timed(port, call, found, others, moment.now)
    return None
