"""The stocks as a run sees them: which ships they need by when, and where its plan leaves them."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import datetime, timedelta

from .... import solver
from ....db.language import mark, tr
from ....db.records import Alert, AlertKind, Call, Landing, Stay, Stock, StockOutlook, Unplanned
from ....solver import Block, Problem
from .. import stock, words
from ..facts.credibility import REPORT_LEAD
from ..facts.known import Facts
from ..facts.review import Review
from ..grid import FOREVER, REACH
from ..port import Port
from ..port.sharing import speed
from ..port.timing import precedence
from ..problem.building import DayProblem

STALE_COUNT = timedelta(days=7)
_SHORT_NOW = mark(
    "Under the best plan found, {cargo} is below its minimum of {tonnes:,.0f} t already."
)
_SHORT_LATER = mark(
    "Under the best plan found, {cargo} is below its minimum of {tonnes:,.0f} t from {time}."
)

# Takes a review, the plan's stays, the calls that it left out, and a time. Gives the stays of the
# other calls that are due by then, and all the calls that have no place.
LookAhead = Callable[
    [Review, Sequence[Stay], Sequence[Unplanned], datetime],
    tuple[Sequence[Stay], Sequence[Unplanned]],
]


def needs_of(day: DayProblem, facts: Facts) -> dict[str, stock.Need]:
    """Ships meet a cargo's need in the order in which each could berth, and overdue ones last."""
    port, stocks = facts.port, facts.snapshot.stocks
    if not stocks:
        return {}
    requests = {call_id: call.request for call_id, call in day.calls.items()}
    stays = {i: r.promise for i, r in requests.items() if r.promise and r.keeps_place}
    problem, turns = _with_blocks_for(stays.keys(), day), []
    for vessel in day.problem.vessels:
        request = requests[vessel.id]
        is_open = vessel.id not in stays and any(stock.is_of(c, request.call.cargo) for c in stocks)
        if is_open and (place := solver.earliest_place(problem, vessel)):
            turn = request.gives_way, place.start, request.ready_at, precedence(request.call)
            turns.append((turn, request.call))
    sharing = [port.calls[call_id] for call_id in stays]
    calls = [call for i, call in port.calls.items() if i in stays or i not in day.quays]
    stays |= {stay.call_id: stay for stay in day.occupied}
    settled = [*port.snapshot.landings, *stock.landings_of(calls, stays, port)]
    queue = [call for _, call in sorted(turns, key=lambda turn: turn[0])]
    found = {}
    for count in stocks:
        for call_id, need in stock.needs([count], settled, queue, facts.now).items():
            quays = [timed.mode.quay for timed in day.calls[call_id].modes]
            found[call_id] = _at_full_pace(need, count, port.calls[call_id], 1, quays, port)
        for call in (ship for ship in sharing if ship.tonnes and stock.is_of(count, ship.cargo)):
            found |= _need_alongside(count, call, stays[call.call_id], settled, facts)
    return found


def _need_alongside(
    count: Stock, call: Call, stay: Stay, settled: Sequence[Landing], facts: Facts
) -> dict[str, stock.Need]:
    """The need for a ship whose berthing is settled, after the ships that berth before it."""
    own = [landing for landing in settled if landing.call_id == call.call_id]
    ahead = [part for part in settled if part.starts_at < stay.work_start and part not in own]
    share = stock.landed_since_count(count, own) / (call.tonnes or 1)
    since = max(count.counted_at, stay.work_start)
    return {
        call_id: _at_full_pace(need, count, call, share, [stay.quay], facts.port, since)
        for call_id, need in stock.needs([count], ahead, [call], facts.now).items()
    }


def _at_full_pace(
    need: stock.Need,
    count: Stock,
    call: Call,
    share: float,
    quays: Sequence[str],
    port: Port,
    at_work_since: datetime = FOREVER,
) -> stock.Need:
    """Starting in time is not enough if the ship's fewest unloaders land less than the works uses.
    That `share` of its cargo must then be ashore as soon as if all had begun on it when needed."""
    handlings = [port.handling(call, quay) for quay in quays]
    efficiency = port.settings.unloader_efficiency
    lasts_hours = 24 * (call.tonnes or 0) / count.use_tpd
    for hours, crew, _ in handlings:
        if hours and crew and crew.least < crew.most:
            slowest = hours * speed(crew.most, efficiency) / speed(crew.least, efficiency)
            if slowest > lasts_hours:
                quickest = timedelta(hours=min(handling.hours or hours for handling in handlings))
                # While the fewest work on it, the stock falls slowly, so its time in hand grows.
                growth = max(0.0, lasts_hours - hours) / (slowest - lasts_hours)
                in_hand = max(timedelta(), need.at - at_work_since)
                gained = min(in_hand / REACH * growth, 1) * REACH
                return replace(need, at=need.at + gained + share * quickest, on="finish")
    return need


def _with_blocks_for(settled: Collection[str], day: DayProblem) -> Problem:
    """The problem with each settled vessel lying there for as short a time as it could.

    Its planned time would not do: the plan would then change the order that it was made from.
    """
    problem, blocks = day.problem, []
    for vessel in (vessel for vessel in problem.vessels if vessel.id in settled):
        if place := solver.earliest_place(problem, vessel):
            end = solver.stay_end(vessel, place)
            blocks.append(Block(place.quay, place.position, vessel.length, place.start, end))
    return replace(problem, blocked=(*problem.blocked, *blocks))


def outlooks(
    review: Review, stays: Mapping[str, Stay], unplanned: Sequence[Unplanned], horizon_end: datetime
) -> tuple[StockOutlook, ...]:
    """Ships with no stay are taken to berth as they come. Unplanned ones land nothing."""
    port, left_out = review.facts.port, {item.call_id for item in unplanned}
    if not port.snapshot.stocks:
        return ()
    landings = [*port.snapshot.landings, *stock.landings_of(port.calls.values(), stays, port)]
    for call in review.waiting:
        is_later = call.call_id not in stays and call.call_id not in left_out
        if is_later and call.cargo and call.tonnes and not (call.on_hold or call.fault):
            first = call.ready_from
            last = first + port.least_work(call)
            landings.append(Landing(call.call_id, call.cargo, call.tonnes, first, last))
    now = review.facts.now
    return tuple(stock.outlook(count, landings, now, horizon_end) for count in port.snapshot.stocks)


def stock_alerts(
    found: Sequence[StockOutlook], review: Review, stays: Mapping[str, Stay]
) -> Iterator[Alert]:
    facts = review.facts
    for count, outlook in zip(facts.snapshot.stocks, found, strict=True):
        if outlook.short_from:
            message = _SHORT_NOW if outlook.short_from <= facts.now else _SHORT_LATER
            time = facts.clock(outlook.short_from)
            message = tr(message, cargo=count.cargo, tonnes=count.minimum_tonnes, time=time)
            help_ = _what_would_help(count, outlook.short_from, stays, facts)
            yield Alert(AlertKind.STOCK_RUNS_LOW, count.cargo, f"{message} {help_}")
        if not facts.now - STALE_COUNT <= count.counted_at <= facts.now + REPORT_LEAD:
            age = tr("over {days} days ago", days=STALE_COUNT.days)
            if count.counted_at > facts.now:
                age = tr("in the future")
            message = tr(
                "The count of {cargo} is dated {time}, {age}. Enter a new one.",
                cargo=count.cargo,
                time=facts.clock(count.counted_at),
                age=age,
            )
            yield Alert(AlertKind.STOCK_COUNT_STALE, count.cargo, message)


def _what_would_help(
    count: Stock, short_from: datetime, stays: Mapping[str, Stay], facts: Facts
) -> str:
    later = []
    for call in facts.calls.values():
        stay = stays.get(call.call_id)
        starts_at = stay.work_start if stay else call.ready_from
        is_to_land = call.tonnes and (stay or not (call.cancelled or call.is_reported))
        if is_to_land and starts_at > short_from and stock.is_of(count, call.cargo):
            later.append((starts_at, call.call_id))
    if not later:
        return tr("No further ship of that cargo is expected.")
    starts_at, call_id = min(later)
    vessel, time = words.vessel(facts.calls[call_id]), facts.clock(starts_at)
    if call_id in stays:
        return tr(
            "{vessel} would help, if it could berth sooner: work starts at {time}.",
            vessel=vessel,
            time=time,
        )
    return tr(
        "{vessel} would help, if it could berth sooner: it is due at {time}, with no place yet.",
        vessel=vessel,
        time=time,
    )
