"""The outlook: the plan, the later ships as told, and the ranges that the futures give."""

from collections.abc import Callable, Iterator, Sequence
from datetime import datetime, timedelta
from itertools import pairwise

import numpy as np

from ...db.language import ntr, tr
from ...db.records import (
    EtaRecord,
    ExpectedStay,
    ExpectedStock,
    Outlook,
    Snapshot,
    Stay,
    Stock,
    Unplanned,
    in_berthing_order,
)
from ..planning import stock
from ..planning.facts.known import Facts
from ..planning.facts.review import Review, review_facts
from ..planning.laytime import laytime_of
from ..planning.revising import still_serving
from ..settings import Settings
from .chance import FUTURES
from .futures import HIGH, LOW, NO_PLACE, Futures, as_told, play, range_of, ranges_of, sums_by
from .stage import Stage, Stager, is_alongside
from .stocks import StockFutures

# Between two points of a curve.
STEP_HOURS = 4
# A gap between two ships is long if it is over this time, and over so many of the median gap.
LONG_GAP, GAPS_IN_A_LONG_ONE = timedelta(days=7), 5


def later_stays(
    review: Review, planned: Sequence[Stay], left_out: Sequence[Unplanned], until: datetime
) -> tuple[list[Stay], list[Unplanned]]:
    """Where the calls past the plan would lie if all came as told, and those with no place."""
    return as_told(Stager(until, scale=0).after_plan(review, planned, left_out))


def make_outlook(
    snapshot: Snapshot, settings: Settings, now: datetime, record: EtaRecord
) -> Outlook:
    review, until = review_facts(snapshot, settings, now), now + settings.outlook
    planned, left_out = plan_in(review)
    later, no_place = later_stays(review, planned, left_out, until)
    futures = play(Stager(until, record.scale).from_now(review))
    planned = [stay for stay in planned if stay.depart_at > now and stay not in review.holds]
    stays = tuple(_expected_stays(planned, later, futures))

    last_at = max([now + stock.LEAST_OUTLOOK, *(stay.depart_at for stay in stays)])
    marks = np.arange(0, max(1.0, futures.hour_of(min(last_at, until))), STEP_HOURS)
    listed = {stay.call_id for stay in stays}
    is_listed = np.tile([float(call.call_id in listed) for call in futures.calls], (FUTURES, 1))
    come, berthed = (sums_by(marks, times, is_listed) for times in (futures.arrival, futures.berth))
    paid = futures.demurrage * is_listed * (futures.berth < NO_PLACE)
    has_terms = any(stay.demurrage_amount is not None for stay in stays)
    return Outlook(
        made_at=now,
        ends_at=until,
        stays=stays,
        no_place=tuple(no_place),
        times=tuple(map(futures.moment_of, marks.tolist())),
        queue=ranges_of((come - berthed).clip(0)),
        demurrage=ranges_of(sums_by(marks, futures.work_end, paid)) if has_terms else (),
        stocks=tuple(
            _expected_stock(count, futures, until, len(marks)) for count in snapshot.stocks
        ),
        total_demurrage=range_of(paid.sum(axis=1)) if has_terms else None,
        eta_record=record,
        line_up_ends_at=line_up_end(review.facts, until),
        tides_end_at=_tides_end(futures.stage, later),
    )


def plan_in(review: Review) -> tuple[list[Stay], list[Unplanned]]:
    """The plan's stays, less any that the facts have overtaken, and the calls that it left out."""
    facts, waiting = review.facts, {call.call_id: call for call in review.waiting}
    stays = [*review.standing.values(), *review.holds]
    tentative = [stay for stay in facts.snapshot.tentative if stay.call_id in waiting]
    everyone, since = [*stays, *tentative], facts.now - facts.settings.grace
    for stay in (stay for stay in tentative if stay.berth_at >= since):
        stays += filter(None, [still_serving(waiting[stay.call_id], stay, everyone, facts)])
    left_out = (item for item in facts.snapshot.unplanned if item.call_id in waiting)
    return stays, [*review.unplanned, *left_out]


def line_up_end(facts: Facts, until: datetime) -> datetime | None:
    """When the last known ship is due, unless that is past `until`.

    A ship that is booked long after all the others does not show that none will come in between.
    """
    calls = (call for call in facts.calls.values() if not (call.cancelled or call.fault))
    due = sorted({facts.now, *(call.ready_from for call in calls if call.ready_from > facts.now)})
    gaps = sorted(later - earlier for earlier, later in pairwise(due))
    longest = max(LONG_GAP, GAPS_IN_A_LONG_ONE * gaps[len(gaps) // 2]) if gaps else LONG_GAP
    while len(due) > 1 and (due[-1] - due[-2] > longest or due[-2] >= until):
        due.pop()
    return due[-1] if due[-1] < until else None


def notes_on(outlook: Outlook, clock: Callable[[datetime], str]) -> Iterator[str]:
    """What a reader must know of its limits, as sentences."""
    if at := outlook.line_up_ends_at:
        yield tr("The line-up runs out after {time}.", time=clock(at))
    if at := outlook.tides_end_at:
        yield (
            tr(
                "The tide table ends at {time}. After that, the tide is taken to hold no ship "
                "back.",
                time=clock(at),
            )
        )
    calls, scale = outlook.eta_record
    if calls:
        yield ntr(
            "Going by {count} arrival here, ETAs are taken to miss by {scale:.2g} times the "
            "published errors.",
            "Going by {count} arrivals here, ETAs are taken to miss by {scale:.2g} times the "
            "published errors.",
            calls,
            scale=scale,
        )
    else:
        yield tr(
            "ETAs are taken to miss by the published errors, until arrivals are reported here."
        )


def _expected_stays(
    planned: Sequence[Stay], later: Sequence[Stay], futures: Futures
) -> Iterator[ExpectedStay]:
    facts, in_plan = futures.stage.review.facts, {stay.call_id for stay in planned}
    columns = {call.call_id: column for column, call in enumerate(futures.calls)}
    in_order = np.sort(futures.berth, axis=0)
    lows, highs = (in_order[int(share * len(in_order))].tolist() for share in (LOW, HIGH))
    for stay in in_berthing_order((*planned, *later)):
        call, times = facts.port.call_of(stay), [stay.berth_at]
        if stay.call_id in columns and not is_alongside(stay, futures.stage.review):
            column = columns[stay.call_id]
            times += futures.moment_of(lows[column]), futures.moment_of(highs[column])
        laytime = laytime_of(call, stay)
        yield ExpectedStay(
            call_id=stay.call_id,
            vessel_name=call.vessel_name,
            cargo=call.cargo,
            quay=stay.quay,
            from_m=stay.from_m,
            to_m=stay.to_m,
            arrival=min(call.arrival, stay.work_start),
            berth_at=stay.berth_at,
            depart_at=stay.depart_at,
            berth_early_at=min(times),
            berth_late_at=max(times),
            demurrage_amount=round(laytime.amount(stay.work_end), 2) + 0.0 if laytime else None,
            is_planned=stay.call_id in in_plan,
        )


def _expected_stock(count: Stock, futures: Futures, until: datetime, most: int) -> ExpectedStock:
    played = StockFutures(futures, count, until)
    levels = played.levels[:, : int(np.median(played.landed_by)) + 1]
    short_by_then = np.logical_or.accumulate(played.is_short, axis=1).mean(axis=0)
    likely = np.flatnonzero(short_by_then >= LOW)
    return ExpectedStock(
        cargo=count.cargo,
        minimum_tonnes=count.minimum_tonnes,
        tonnes=ranges_of(levels[:, ::STEP_HOURS][:, :most]),
        short_share=round(float(short_by_then[-1]), 3),
        may_be_short_from=futures.moment_of(int(likely[0])) if len(likely) else None,
    )


def _tides_end(stage: Stage, later: Sequence[Stay]) -> datetime | None:
    port, end = stage.port, stage.port.tides_end_at
    beyond = (stay for stay in later if stay.depart_at > end)
    return end if any(port.needs_tide(port.call_of(s), s.quay) for s in beyond) else None
