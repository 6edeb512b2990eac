"""The stocks as a run sees them: which ships they need by when, and where its plan leaves them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import datetime, timedelta

from .... import solver
from ....db.records import Alert, AlertKind, Call, Landing, Stay, Stock, StockOutlook, Unplanned
from ....solver import Assignment, Vessel
from .. import stock, words
from ..days import ONE_DAY
from ..facts.credibility import REPORT_LEAD
from ..facts.moment import Moment
from ..facts.review import Review
from ..grid import FOREVER, REACH
from ..port import Port
from ..port.sharing import speed
from ..problem.building import DayProblem

STALE_COUNT = timedelta(days=7)


def needs_of(day: DayProblem, moment: Moment) -> dict[str, stock.Need]:
    """Ships meet a cargo's need in the order in which each could berth, and overdue ones last."""
    port, stocks = moment.port, moment.port.snapshot.stocks
    if not stocks:
        return {}
    entries = (candidate.entry for candidate in day.candidates.values())
    stays = {it.call.call_id: it.promise for it in entries if it.promise and it.is_settled}
    fixed, turns = [place for place in day.reserved if place.vessel in stays], []
    for vessel in day.problem.vessels:
        entry = day.candidates[vessel.id].entry
        is_stocked = any(stock.is_of(count, entry.call.cargo) for count in stocks)
        is_open = is_stocked and not entry.is_settled
        if is_open and (place := _earliest(day, vessel, fixed)):
            promised_at = entry.promise.berth_at if entry.promise else FOREVER
            turns.append(((entry.yields, place.start, promised_at, entry.ready_at), entry.call))
    sharing = [port.calls[call_id] for call_id in stays]
    calls = [it for i, it in port.calls.items() if i in stays or i not in day.options]
    stays |= {stay.call_id: stay for stay in day.occupied}
    settled = [*port.snapshot.landings, *stock.landings_of(calls, stays, port)]
    queue = [call for _, call in sorted(turns, key=lambda turn: turn[0])]
    found = {}
    for count in stocks:
        for call_id, need in stock.needs([count], settled, queue, moment.now).items():
            quays = [way.mode.quay for way in day.candidates[call_id].ways]
            found[call_id] = _at_full_pace(need, count, port.calls[call_id], 1, quays, port)
        for call in (it for it in sharing if it.tonnes and stock.is_of(count, it.cargo)):
            found |= _need_alongside(count, call, stays[call.call_id], settled, moment)
    return found


def _need_alongside(
    count: Stock, call: Call, stay: Stay, settled: Sequence[Landing], moment: Moment
) -> dict[str, stock.Need]:
    """The need for a ship whose berthing is settled, after the ships that berth before it."""
    own = [landing for landing in settled if landing.call_id == call.call_id]
    ahead = [it for it in settled if it.starts_at < stay.work_start and it not in own]
    share = stock.landed_since_count(count, own) / (call.tonnes or 1)
    since = max(count.counted_at, stay.work_start)
    return {
        call_id: _at_full_pace(need, count, call, share, [stay.quay], moment.port, since)
        for call_id, need in stock.needs([count], ahead, [call], moment.now).items()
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
    handlings, efficiency = (
        [port.handling(call, it) for it in quays],
        port.settings.unloader_efficiency,
    )
    lasts_hours = 24 * (call.tonnes or 0) / count.use_tpd
    for hours, crew, _ in handlings:
        if hours and crew and crew.least < crew.most:
            slowest = hours * speed(crew.most, efficiency) / speed(crew.least, efficiency)
            if slowest > lasts_hours:
                quickest = timedelta(hours=min(it.hours or hours for it in handlings))
                # While the fewest work on it, the stock falls slowly, so its time in hand grows.
                growth = max(0.0, lasts_hours - hours) / (slowest - lasts_hours)
                in_hand = max(timedelta(), need.at - at_work_since)
                gained = min(in_hand / REACH * growth, 1) * REACH
                return replace(need, at=need.at + gained + share * quickest, on="finish")
    return need


def _earliest(day: DayProblem, vessel: Vessel, fixed: Sequence[Assignment]) -> Assignment | None:
    """Beside the settled stays or, if it could only berth by borrowing their unloaders, alone."""
    return solver.earliest_place(day.problem, vessel, fixed) or solver.earliest_place(
        day.problem, vessel
    )


def outlooks(
    review: Review, stays: Mapping[str, Stay], unplanned: Sequence[Unplanned], horizon_end: datetime
) -> tuple[StockOutlook, ...]:
    """Ships past the horizon are taken to berth as they come. Unplanned ones land nothing."""
    port, left_out = review.moment.port, {item.call_id for item in unplanned}
    if not port.snapshot.stocks:
        return ()
    landings = [*port.snapshot.landings, *stock.landings_of(port.calls.values(), stays, port)]
    for call in review.waiting:
        is_later = call.call_id not in stays and call.call_id not in left_out
        if is_later and call.cargo and call.tonnes and not (call.on_hold or call.fault):
            works = (port.work(call, quay) for quay in port.quays)
            starts_at, work = call.ready_from, min(filter(None, works), default=ONE_DAY)
            landings.append(
                Landing(call.call_id, call.cargo, call.tonnes, starts_at, starts_at + work)
            )
    now = review.moment.now
    return tuple(stock.outlook(it, landings, now, horizon_end) for it in port.snapshot.stocks)


def stock_alerts(
    found: Sequence[StockOutlook], review: Review, stays: Mapping[str, Stay]
) -> Iterator[Alert]:
    moment = review.moment
    for count, outlook in zip(moment.port.snapshot.stocks, found, strict=True):
        if outlook.short_from:
            help_ = _what_would_help(count, outlook.short_from, stays, moment)
            message = (
                f"Under the best plan found, {count.cargo} is below its minimum of "
                f"{count.minimum_tonnes:,.0f} t from {moment.clock(outlook.short_from)}. {help_}"
            )
            yield Alert(AlertKind.STOCK_RUNS_LOW, count.cargo, message)
        if not moment.now - STALE_COUNT <= count.counted_at <= moment.now + REPORT_LEAD:
            age = (
                "in the future"
                if count.counted_at > moment.now
                else f"over {STALE_COUNT.days} days ago"
            )
            message = (
                f"The count of {count.cargo} is dated {moment.clock(count.counted_at)}, {age}. "
                "Enter a new one."
            )
            yield Alert(AlertKind.STOCK_COUNT_STALE, count.cargo, message)


def _what_would_help(
    count: Stock, short_from: datetime, stays: Mapping[str, Stay], moment: Moment
) -> str:
    coming = []
    for call in moment.port.calls.values():
        stay = stays.get(call.call_id)
        is_to_land = (
            stay.work_end > short_from if stay else not (call.cancelled or call.is_reported)
        )
        if is_to_land and call.tonnes and stock.is_of(count, call.cargo):
            coming.append((stay.work_start if stay else call.ready_from, call.call_id))
    later = [ship for ship in coming if ship[0] > short_from]
    if not later:
        return "No further ship of that cargo is expected."
    starts_at, call_id = min(later)
    name = words.vessel(moment.port.calls[call_id])
    when = (
        f"work starts at {moment.clock(starts_at)}"
        if call_id in stays
        else f"it is due at {moment.clock(starts_at)}, and has no place yet"
    )
    return f"{name} would help, if it could berth sooner: {when}."
