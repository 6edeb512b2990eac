"""When a vessel may berth or sail: the tide, the port's hours, and the weather."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from functools import lru_cache
from itertools import pairwise
from typing import Literal

from ....db.language import tr
from ....db.records import Call, Closure, Movement, MovementRule, Quay, Tide
from ....db.rows import EARLIEST
from ...settings import Settings
from .. import words
from ..days import ONE_DAY
from ..grid import FOREVER, MINUTE, REACH, SECOND, SLACK, Span

# High and low water are about 6 h apart. A longer hole could hide a whole low water.
MAX_SPACING = timedelta(hours=8)
STRAIGHT_SPACING = timedelta(hours=2)


@dataclass(frozen=True)
class MovementLimit:
    """One thing that keeps a vessel from moving at some times."""

    # What the vessel waits for, such as "2.50 m of tide on the approach".
    name: str
    # The first span in which it may move that is not over by a given time. `None` if there is none.
    next_span: Callable[[datetime], Span | None]
    kind: Literal["tide", "closure", "hours"]

    def allows(self, moment: datetime) -> bool:
        span = self.next_span(moment)
        return span is not None and span[0] <= moment


def open_spans(limits: Sequence[MovementLimit], start: datetime) -> Iterator[Span]:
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


def first_open(limits: Sequence[MovementLimit], start: datetime) -> datetime | None:
    return next((span[0] for span in open_spans(limits, start)), None) if limits else start


def tide_limit(spans: Sequence[Span], name: str) -> MovementLimit:
    def next_span(moment: datetime) -> Span | None:
        index = bisect_left(spans, moment, key=lambda span: span[1])
        return spans[index] if index < len(spans) else None

    return MovementLimit(name, next_span, "tide")


def closure_limit(closure: Closure, zone: tzinfo) -> MovementLimit:
    def next_span(moment: datetime) -> Span:
        if moment < closure.starts_at:
            return moment, closure.starts_at - SECOND
        return closure.ends_at, FOREVER

    return MovementLimit(words.end_of(closure, zone), next_span, "closure")


@lru_cache(maxsize=4096)
def _hours_on(day: date, opens: time, closes: time, zone: tzinfo) -> Span:
    last_day = day + ONE_DAY if closes <= opens else day
    first, last = datetime.combine(day, opens, zone), datetime.combine(last_day, closes, zone)
    return first.astimezone(UTC), last.astimezone(UTC)


def hours_limit(name: str, opens: time, closes: time, zone: tzinfo) -> MovementLimit:
    def next_span(moment: datetime) -> Span:
        day = moment.astimezone(zone).date() - ONE_DAY
        while True:
            first, last = _hours_on(day, opens, closes, zone)
            if moment <= last and first <= last:
                return first, last
            day += ONE_DAY

    return MovementLimit(
        tr(
            "the hours of the rule '{name}', {opens:%H:%M} to {closes:%H:%M}",
            name=name,
            opens=opens,
            closes=closes,
        ),
        next_span,
        "hours",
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


def height_needed(
    call: Call, quay: Quay, settings: Settings, movement: Movement = "berthing"
) -> float | None:
    """The tide the vessel needs above chart datum, or `None` if that is not a concern."""
    draft_m = call.draft_m if movement == "berthing" else call.sailing_draft_m
    if draft_m is None or quay.approach_depth_m is None:
        return None
    return draft_m + settings.under_keel_m - quay.approach_depth_m


def height_at(tides: Sequence[Tide], moment: datetime) -> float | None:
    """The height between two entries of the table, or `None` where the table does not say."""
    index = bisect_left(tides, moment, key=lambda tide: tide.at)
    if index < len(tides) and tides[index].at == moment:
        return tides[index].height_m
    if index in (0, len(tides)):
        return None
    before, after = tides[index - 1], tides[index]
    spacing = after.at - before.at
    if spacing > MAX_SPACING:
        return None
    share, rise = (moment - before.at) / spacing, after.height_m - before.height_m
    if spacing <= STRAIGHT_SPACING:
        return before.height_m + share * rise
    # Between high and low water the tide follows a cosine, which lies below the straight line
    # near low water. The lower of the two is safe whichever the entries are.
    return before.height_m + min(share * rise, (1 - math.cos(math.pi * share)) / 2 * rise)


def has_water(tides: Sequence[Tide], moment: datetime, needed_m: float | None) -> bool:
    """With no height known, only a vessel that floats at chart datum has water."""
    return needed_m is None or (height_at(tides, moment) or 0.0) >= needed_m - SLACK


# Every review asks again, and the table seldom changes.
@lru_cache(maxsize=256)
def spans_with_water(tides: tuple[Tide, ...], needed_m: float) -> Sequence[Span] | None:
    """When there is enough water, to the minute. `None` if there always is."""
    if needed_m <= min([0.0, *(tide.height_m for tide in tides)]) + SLACK:
        return None
    # Between two of these times the water only rises or only falls, so it passes the mark once.
    times = [tide.at for tide in tides]
    times += (
        at for a, b in pairwise(times[:]) if b - a > MAX_SPACING for at in (a + MINUTE, b - MINUTE)
    )
    times += (tides[0].at - MINUTE, tides[-1].at + MINUTE) if tides else ()
    marks = [(at, has_water(tides, at, needed_m)) for at in sorted(times)]
    spans, opened = [], EARLIEST
    for (before, was_deep), (after, is_deep) in pairwise(marks):
        if is_deep and not was_deep:
            opened = _nearest_with_water(tides, needed_m, before, after)
        elif was_deep and not is_deep:
            spans.append((opened, _nearest_with_water(tides, needed_m, after, before)))
    return [*spans, (opened, FOREVER)] if marks and marks[-1][1] else spans


def _nearest_with_water(
    tides: Sequence[Tide], needed_m: float, shallow: datetime, deep: datetime
) -> datetime:
    """The moment between the two that is nearest to `shallow` and still has enough water."""
    step = MINUTE if shallow < deep else -MINUTE
    first = shallow.replace(second=0)
    steps = range((deep - first) // step + 1)
    found = bisect_left(steps, True, key=lambda n: has_water(tides, first + n * step, needed_m))
    return first + found * step if found in steps else deep


def known_until(tides: Sequence[Tide], start: datetime) -> datetime:
    """Where the unbroken table that covers `start` ends; `start` itself if none covers it."""
    if height_at(tides, start) is None:
        return start
    end = start
    for tide in tides:
        if end < tide.at <= end + MAX_SPACING:
            end = tide.at
    return end
