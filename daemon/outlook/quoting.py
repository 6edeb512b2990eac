"""What one more ship, or a closure, would cost on each of some days.

Every day meets the same futures, with and without the change, so that the days differ by more than
chance.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

import numpy as np

from ...db.language import commas, listed, tr
from ...db.records import Call, Closure, EtaRecord, Range, Snapshot
from ..errors import InputError
from ..planning import words
from ..planning.facts.review import Review, review_facts
from ..planning.port.overlaps import closes_stretch
from ..settings import Settings
from .chance import FUTURES, Floats
from .futures import Futures, play, range_of
from .making import line_up_end
from .stage import Stager, is_alongside
from .stocks import StockFutures

# Two days are about level if their costs differ by no more than this share.
LEVEL_WITHIN = 0.1


@dataclass(frozen=True)
class Share:
    """The part of a day's cost that one ship, or one stock's shortage, bears on average."""

    # A call's id, or a cargo.
    key: str
    name: str
    cost: float


@dataclass(frozen=True)
class DayQuote:
    at: datetime
    cost: Range
    # Each has the largest share first.
    ships: Sequence[Share]
    stocks: Sequence[Share]
    # Why the cost cannot be trusted, if so. Such a day is never called the best.
    doubt: str | None
    # False if so little is known of that time that the cost should not be shown.
    has_price: bool


def bearers(day: DayQuote, most: int = 3) -> str:
    """The largest shares of the day's cost, such as "stock of ore 40,000, Iron Bay 9,500"."""
    named = [(share.cost, tr("stock of {name}", name=share.name)) for share in day.stocks]
    named += ((share.cost, share.name) for share in day.ships)
    largest = sorted(named, key=lambda pair: -abs(pair[0]))[
        : most if day.cost.mean and day.has_price else 0
    ]
    return commas(f"{name} {cost:+,.0f}" for cost, name in largest)


def best_day(days: Sequence[DayQuote]) -> DayQuote | None:
    """The cheapest that is not in doubt, and of equals the earliest."""
    return min((day for day in days if not day.doubt), key=lambda day: day.cost.mean, default=None)


def about_level(days: Sequence[DayQuote]) -> list[DayQuote]:
    """The other days that cost so nearly the least that the difference may be chance."""
    if (best := best_day(days)) is None:
        return []
    most = best.cost.mean + abs(best.cost.mean) * LEVEL_WITHIN
    return [day for day in days if day is not best and not day.doubt and day.cost.mean <= most]


def quote_days(
    snapshot: Snapshot,
    settings: Settings,
    now: datetime,
    record: EtaRecord,
    changes: Mapping[datetime, Call | Closure],
    stop: Callable[[], bool] = lambda: False,
) -> Iterator[DayQuote]:
    """The cost of each day's change, against making none. It ends early once `stop` is true."""
    review, until = review_facts(snapshot, settings, now), now + settings.outlook
    stager = Stager(until, record.scale)
    before = play(stager.from_now(review))
    stocks_before = {count: StockFutures(before, count, until) for count in snapshot.stocks}
    for at, change in changes.items():
        if stop():
            return
        after = play(stager.from_now(review_facts(_with(change, review, snapshot), settings, now)))
        if isinstance(change, Call):
            _require_place(change, after)
        more_short = [
            StockFutures(after, count, until, old).shortage_cost - old.shortage_cost
            for count, old in stocks_before.items()
        ]
        ships, stocks = _more_by_call(before, after), np.array(more_short).reshape(-1, FUTURES).T
        cost = range_of(ships.sum(axis=1) + stocks.sum(axis=1))
        if isinstance(change, Closure):
            # The planner could leave that quay unused anyway, so any saving is only chance.
            cost = Range(*(max(0.0, value) for value in cost))
        doubt = _why_in_doubt(change, before, after, until)
        yield DayQuote(
            at=at,
            cost=cost,
            ships=_shares([(call.call_id, call.vessel_name) for call in after.calls], ships),
            stocks=_shares([(count.cargo, count.cargo) for count in snapshot.stocks], stocks),
            doubt=doubt,
            has_price=not doubt
            or (round(cost.mean) != 0 and not starts_beyond(change, review, until)),
        )


def why_beyond(change: Call | Closure, review: Review, until: datetime) -> str | None:
    """Why a cost may be too low: the change reaches past the time, or the ships, looked at."""
    zone = review.facts.settings.zone
    last = change.ready_from if isinstance(change, Call) else change.ends_at
    if last > until:
        return tr(
            "It reaches past {time}, and nothing later is looked at.", time=words.clock(until, zone)
        )
    known_until = line_up_end(review.facts, until)
    if known_until and last > known_until:
        return tr("The line-up runs out after {time}.", time=words.clock(known_until, zone))
    return None


def starts_beyond(change: Call | Closure, review: Review, until: datetime) -> bool:
    """Whether it is a closure of which no part lies in the time that is known."""
    return (
        isinstance(change, Closure)
        and change.starts_at > (line_up_end(review.facts, until) or until)
        and not any(
            stay.depart_at > change.starts_at
            for stay in (*review.standing.values(), *review.facts.snapshot.tentative)
        )
    )


def _with(change: Call | Closure, review: Review, snapshot: Snapshot) -> Snapshot:
    if isinstance(change, Call):
        return replace(snapshot, calls=(*snapshot.calls, change))
    closures = [change]
    if any(_caught_alongside(change, review)):
        # A ship that is there cannot be sent away, so the least that it loses is that time's work.
        closures.append(replace(change, kind="no_work"))
    return replace(snapshot, closures=(*snapshot.closures, *closures))


def _caught_alongside(closure: Closure, review: Review) -> Iterator[str]:
    for stay in (*review.standing.values(), *review.holds) if closure.kind == "closed" else ():
        is_there = is_alongside(stay, review) and stay.depart_at > closure.starts_at
        if is_there and closure.quay in (None, stay.quay) and closes_stretch(closure, stay):
            yield words.vessel(stay)


def _require_place(call: Call, futures: Futures) -> None:
    for item in futures.stage.no_place:
        if item.call_id == call.call_id:
            raise InputError(tr("That ship would have no place. {reason}", reason=item.reason))


def _more_by_call(before: Futures, after: Futures) -> Floats:
    """By future, how much more each of the calls `after` costs."""
    columns = {call.call_id: column for column, call in enumerate(before.calls)}
    # A last column of zeros stands for a call that is new.
    earlier = np.hstack([before.costs, np.zeros((FUTURES, 1))])
    return after.costs - earlier[:, [columns.get(call.call_id, -1) for call in after.calls]]


def _shares(named: Sequence[tuple[str, str]], costs: Floats) -> list[Share]:
    means = costs.mean(axis=0).round(2).tolist()
    shares = (Share(*names, cost) for names, cost in zip(named, means, strict=True))
    return sorted((s for s in shares if round(s.cost)), key=lambda s: (-abs(s.cost), s.key))


def lose_their_place(before: Futures, after: Futures) -> str | None:
    """A sentence that names the ships which mostly get a place `before`, and none `after`."""
    calls, known = after.stage.review.facts.calls, {call.call_id for call in after.calls}
    known.update(item.call_id for item in after.stage.no_place)
    lost = [
        words.vessel(calls[i]) for i in sorted(before.means().keys() & known - after.means().keys())
    ]
    named = lost if len(lost) <= 3 else [*lost[:2], tr("{count} more", count=len(lost) - 2)]
    return tr("{names} would have no place.", names=listed(named)) if lost else None


def _why_in_doubt(
    change: Call | Closure, before: Futures, after: Futures, until: datetime
) -> str | None:
    review = before.stage.review
    if isinstance(change, Closure) and (caught := list(_caught_alongside(change, review))):
        return tr("{names} would still be alongside.", names=listed(caught))
    return lose_their_place(before, after) or why_beyond(change, review, until)
