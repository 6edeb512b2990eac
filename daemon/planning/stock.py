"""Each cargo's stock: its count, less the works' use, plus what ships have landed and will land."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from itertools import pairwise
from typing import Literal

from ...db.records import Call, Landing, Stay, Stock, StockOutlook, plain_cargo
from .days import ONE_DAY
from .grid import FOREVER, REACH
from .port import Port
from .port.sharing import speed

# Far above any ordinary demurrage, and still a small part of what a cold furnace costs.
DEFAULT_SHORTAGE_COST_PER_DAY = 1_000_000
# A stock is followed this far, or until its last known ship has landed. A line-up that ends
# sooner would make any longer outlook run short.
LEAST_OUTLOOK = timedelta(days=7)

Levels = Sequence[tuple[datetime, float]]
# A first and a last moment, and the pace of work between them.
_Span = tuple[datetime, datetime, float]


@dataclass(frozen=True)
class Need:
    """When work on a ship must have started, or finished, to keep a stock above its minimum."""

    cargo: str
    at: datetime
    cost_per_day: float
    on: Literal["start", "finish"] = "start"


def shortage_cost_per_day(stock: Stock) -> float:
    given = stock.shortage_cost_per_day
    return DEFAULT_SHORTAGE_COST_PER_DAY if given is None else given


def landings_of(
    calls: Iterable[Call], stays: Mapping[str, Stay], port: Port | None = None
) -> Iterator[Landing]:
    """What the calls land during these stays or, with none, from a reported berthing on.

    Given the `port`, cargo is landed at the pace of each spell, and not during a stoppage.
    """
    for call in calls:
        stay = stays.get(call.call_id)
        first = stay.work_start if stay else call.berthed_at
        if call.cancelled and not call.berthed_at:
            continue
        if not (call.cargo and call.tonnes and first):
            continue
        last = stay.work_end if stay else call.departed_at or first + ONE_DAY
        parts = [(call.tonnes, first, last)]
        if call.tonnes_left is not None and call.tonnes_left_at and not call.departed_at:
            left, left_at = call.tonnes_left, call.tonnes_left_at
            parts = [(call.tonnes - left, first, left_at), (left, left_at, last)]
        spans = _working_spans(port, stay) if port and stay else ()
        for part in parts:
            yield from _spread(Landing(call.call_id, call.cargo, *part), spans)


def _working_spans(port: Port, stay: Stay) -> list[_Span]:
    """When work on the stay goes on, and how fast."""
    if stay.unloaders and stay.spells:
        efficiency = port.settings.unloader_efficiency
        earlier = [(stay.work_start, stay.spells[0].starts_at, 1.0)]
        return earlier + [
            (spell.starts_at, spell.ends_at, speed(spell.unloaders, efficiency))
            for spell in stay.spells
        ]
    edges = [stay.work_start, *(at for stop in port.stoppages(stay) for at in stop), FOREVER]
    return [(first, last, 1.0) for first, last in zip(edges[::2], edges[1::2], strict=True)]


def _spread(landing: Landing, spans: Sequence[_Span]) -> Iterator[Landing]:
    clipped = ((max(a, landing.starts_at), min(b, landing.ends_at), pace) for a, b, pace in spans)
    parts = [(first, last, pace * (last - first)) for first, last, pace in clipped if first < last]
    whole = sum((work for _, _, work in parts), timedelta())
    if not whole:
        yield landing
    for first, last, work in parts:
        if work:
            yield replace(
                landing, tonnes=landing.tonnes * (work / whole), starts_at=first, ends_at=last
            )


def needs(
    stocks: Iterable[Stock], settled: Sequence[Landing], queue: Sequence[Call], now: datetime
) -> dict[str, Need]:
    """Shares each cargo's need among the ships of the `queue`, which meet it in that order.

    A ship is needed when the count, the `settled` landings and the ships before it run out.
    """
    found = {}
    for stock in (stock for stock in stocks if stock.use_tpd):
        spare = stock.tonnes - stock.minimum_tonnes
        coming = sorted(_of(stock, settled), key=lambda landing: landing.starts_at)
        for call in (call for call in queue if call.tonnes and is_of(stock, call.cargo)):
            # A landing that starts after the stock has run short does not help until then.
            while coming and (
                coming[0].starts_at <= now
                or (coming[0].starts_at - stock.counted_at) / ONE_DAY <= spare / stock.use_tpd
            ):
                landing = coming.pop(0)
                spare += landing.tonnes - _landed(landing, stock.counted_at)
            days = spare / stock.use_tpd
            if days < (now + REACH - stock.counted_at) / ONE_DAY:
                at = stock.counted_at + max(days, 0) * ONE_DAY
                found[call.call_id] = Need(stock.cargo, at, shortage_cost_per_day(stock))
            spare += call.tonnes or 0
    return found


def landed_since_count(stock: Stock, landings: Iterable[Landing]) -> float:
    return sum(part.tonnes - _landed(part, stock.counted_at) for part in _of(stock, landings))


def part_by(landing: Landing, moment: datetime) -> Landing | None:
    """The part of it that is ashore by then, if any is."""
    tonnes = _landed(landing, moment)
    return replace(landing, tonnes=tonnes, ends_at=min(landing.ends_at, moment)) if tonnes else None


def level_at(stock: Stock, landings: Iterable[Landing], moment: datetime) -> float:
    """Below 0, it is what the works would be short by."""
    since = stock.counted_at
    landed = sum(_landed(part, moment) - _landed(part, since) for part in _of(stock, landings))
    return stock.tonnes + landed - stock.use_tpd * ((moment - since) / ONE_DAY)


def outlook(
    stock: Stock, landings: Sequence[Landing], now: datetime, horizon_end: datetime
) -> StockOutlook:
    ends = [min(landing.ends_at, now + REACH) for landing in _of(stock, landings)]
    levels = levels_between(stock, landings, now, max(horizon_end, now + LEAST_OUTLOOK, *ends))
    lowest_at, lowest = min(levels, key=lambda level: level[1])
    short_from = next((first for first, _ in _short_spans(levels, stock.minimum_tonnes)), None)
    return StockOutlook(
        cargo=stock.cargo,
        minimum_tonnes=stock.minimum_tonnes,
        days_of_cover=max(0.0, levels[0][1]) / stock.use_tpd if stock.use_tpd else None,
        lowest_tonnes=lowest,
        lowest_at=lowest_at,
        short_from=short_from and short_from.replace(microsecond=0),
        levels=tuple(levels),
    )


def level_in(outlook: StockOutlook, at: datetime, use_tpd: float) -> float:
    """Past its last level, the stock only falls."""
    for (first, before), (last, after) in pairwise(outlook.levels):
        if at <= last:
            return before + (after - before) * ((at - first) / (last - first))
    last, tonnes = outlook.levels[-1]
    return tonnes - use_tpd * ((at - last) / ONE_DAY)


def hours_below(levels: Levels, minimum: float) -> float:
    return sum((last - first) / timedelta(hours=1) for first, last in _short_spans(levels, minimum))


def is_of(stock: Stock, cargo: str | None) -> bool:
    return plain_cargo(cargo) == plain_cargo(stock.cargo)


def _of(stock: Stock, landings: Iterable[Landing]) -> list[Landing]:
    return [landing for landing in landings if is_of(stock, landing.cargo)]


def _landed(landing: Landing, by: datetime) -> float:
    if by >= landing.ends_at:
        return landing.tonnes
    if by <= landing.starts_at:
        return 0.0
    return landing.tonnes * ((by - landing.starts_at) / (landing.ends_at - landing.starts_at))


def levels_between(
    stock: Stock, landings: Sequence[Landing], first: datetime, last: datetime
) -> Levels:
    own = _of(stock, landings)
    turns = {at for part in own for at in (part.starts_at, part.ends_at) if first < at < last}
    return [(at, round(level_at(stock, own, at), 3)) for at in sorted({first, *turns, last})]


def _short_spans(levels: Levels, minimum: float) -> Iterator[tuple[datetime, datetime]]:
    for (first, before), (last, after) in pairwise(levels):
        if before < minimum and after < minimum:
            yield first, last
        elif before < minimum or after < minimum:
            crossing = first + (last - first) * ((minimum - before) / (after - before))
            yield (first, crossing) if before < minimum else (crossing, last)
