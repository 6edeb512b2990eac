"""When a vessel may berth or sail: the tide, the port's hours, and the weather."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, tzinfo
from functools import lru_cache
from typing import Literal

from ....db.records import Call, Closure, Movement, MovementRule
from ..days import ONE_DAY
from ..grid import FOREVER, REACH, SECOND, Span


@dataclass(frozen=True)
class Limit:
    """One thing that keeps a vessel from moving at some times."""

    # What the vessel waits for, such as "2.50 m of tide on the approach".
    name: str
    # The first span in which it may move that is not over by a given time. `None` if there is none.
    next_span: Callable[[datetime], Span | None]
    kind: Literal["tide", "closure", "hours"]

    def allows(self, moment: datetime) -> bool:
        span = self.next_span(moment)
        return span is not None and span[0] <= moment


def open_spans(limits: Sequence[Limit], start: datetime) -> Iterator[Span]:
    """The spans from `start` on in which all the limits let the vessel move, for a year."""
    first, give_up = start, start + REACH
    while first <= give_up:
        spans = [span for limit in limits if (span := limit.next_span(first))]
        if len(spans) < len(limits):
            return
        opens = max([first, *(span[0] for span in spans)])
        closes = min([FOREVER, *(span[1] for span in spans)])
        if opens <= closes and opens <= give_up:
            yield opens, closes
        first = max(opens, closes + SECOND)


def first_open(limits: Sequence[Limit], start: datetime) -> datetime | None:
    return next((span[0] for span in open_spans(limits, start)), None) if limits else start


def tide_limit(spans: Sequence[Span], name: str) -> Limit:
    def next_span(moment: datetime) -> Span | None:
        index = bisect_left(spans, moment, key=lambda span: span[1])
        return spans[index] if index < len(spans) else None

    return Limit(name, next_span, "tide")


def closure_limit(closure: Closure, name: str) -> Limit:
    def next_span(moment: datetime) -> Span:
        if moment < closure.starts_at:
            return moment, closure.starts_at - SECOND
        return closure.ends_at, FOREVER

    return Limit(name, next_span, "closure")


@lru_cache(maxsize=4096)
def _hours_on(day: date, opens: time, closes: time, zone: tzinfo) -> Span:
    last_day = day + ONE_DAY if closes <= opens else day
    first, last = datetime.combine(day, opens, zone), datetime.combine(last_day, closes, zone)
    return first.astimezone(UTC), last.astimezone(UTC)


@lru_cache(maxsize=256)
def hours_limit(name: str, opens: time, closes: time, zone: tzinfo) -> Limit:
    def next_span(moment: datetime) -> Span:
        day = moment.astimezone(zone).date() - ONE_DAY
        while True:
            first, last = _hours_on(day, opens, closes, zone)
            if moment <= last and first <= last:
                return first, last
            day += ONE_DAY

    return Limit(
        f"the hours of the rule '{name}', {opens:%H:%M} to {closes:%H:%M}", next_span, "hours"
    )


def draft_for(call: Call, movement: Movement) -> float | None:
    return (call.sailing_draft_m if movement == "sailing" else None) or call.draft_m


def covers(rule: MovementRule, call: Call, quay: str, movement: Movement) -> bool:
    return (
        rule.applies_to in (movement, "both")
        and rule.quay in (None, quay)
        and call.loa_m >= (rule.min_loa_m or 0)
        and (draft_for(call, movement) or 0) >= (rule.min_draft_m or 0)
    )
