"""The picture of the outlook: time runs across a strip for each quay, and one for each curve."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, time, tzinfo
from typing import NamedTuple

from ...db.records import Closure, ExpectedStay, ExpectedStock, Outlook, Quay, Range
from ..planning.days import ONE_DAY
from ..planning.grid import MAX_QUAY_M
from ..planning.port.overlaps import closed_stretch
from . import dates, text
from .labels import Box
from .stocks import round_up

# The weeks fill this width, unless that would leave a day less than it needs.
FULL_WIDTH, LEAST_DAY_WIDTH = 1160, 45
LANE_HEIGHTS = 36, 150
PIXELS_PER_M = 0.16
CURVE_HEIGHT, CURVE_MARGIN = 92, 8
NAME_SIZE, LINE_HEIGHT = 10, 11


class Date(NamedTuple):
    x: float
    weekday: str
    date: str
    starts_week: bool


class Ship(NamedTuple):
    stay: ExpectedStay
    box: Box
    lines: Sequence[str]
    # The ends of its likely range of berthing.
    early_x: float
    late_x: float


class Lane(NamedTuple):
    quay: Quay
    height: int
    ships: Sequence[Ship]
    closures: Sequence[tuple[Closure, Box]]


@dataclass(frozen=True)
class Curve:
    """A figure's mean as a line, inside the band of its likely range."""

    line: Sequence[tuple[float, float]]
    band: Sequence[tuple[float, float]]
    # The height and the value of each label of the axis.
    labels: Sequence[tuple[float, float]]
    # The height of the level that matters: a stock's minimum, or else zero.
    level_y: float

    height = CURVE_HEIGHT


class Weeks:
    def __init__(
        self, outlook: Outlook, quays: Sequence[Quay], closures: Sequence[Closure], zone: tzinfo
    ) -> None:
        self._outlook, self._zone = outlook, zone
        self._first = datetime.combine(outlook.made_at.astimezone(zone), time(), zone)
        self._days = (outlook.times[-1].astimezone(zone).date() - self._first.date()).days + 1
        self.day_width = max(LEAST_DAY_WIDTH, FULL_WIDTH // self._days)
        self.width = self.day_width * self._days
        self.dates = list(self._dates())
        self.lanes = [self._lane(quay, closures) for quay in quays]
        self.queue = self._curve(outlook.queue, 0, least_top=2)
        self.demurrage = self._curve(outlook.demurrage, 0) if outlook.demurrage else None
        self.stocks: list[tuple[ExpectedStock, Curve]] = [
            (stock, self._curve(stock.tonnes, stock.minimum_tonnes)) for stock in outlook.stocks
        ]

    def x(self, moment: datetime) -> float:
        """By the terminal's clock, so that each date is as wide as any other."""
        days = (moment.astimezone(self._zone) - self._first) / ONE_DAY
        return min(max(0, days * self.day_width), self.width)

    def _dates(self) -> Iterator[Date]:
        for number in range(self._days):
            day = self._first + number * ONE_DAY
            weekday, date = dates.weekday(day, self._zone), dates.day_of_month(day, self._zone)
            yield Date(number * self.day_width, weekday, date, day.weekday() == 0)

    def _lane(self, quay: Quay, closures: Sequence[Closure]) -> Lane:
        length_m = min(quay.length_m, MAX_QUAY_M)
        height = round(min(max(LANE_HEIGHTS[0], length_m * PIXELS_PER_M), LANE_HEIGHTS[1]))

        def box(first: datetime, last: datetime, *stretch: float) -> Box:
            top, bottom = (min(metres / length_m, 1) * height for metres in stretch)
            return Box(self.x(first), top, self.x(last), bottom)

        ships = []
        for stay in (stay for stay in self._outlook.stays if stay.quay == quay.name):
            hull = box(stay.berth_at, stay.depart_at, stay.from_m, stay.to_m)
            likely = self.x(stay.berth_early_at), self.x(stay.berth_late_at)
            ships += (
                [Ship(stay, hull, _lines(stay.vessel_name, hull), *likely)] if hull.width else []
            )
        here = (closure for closure in closures if closure.quay in (None, quay.name))
        closed = ((c, box(c.starts_at, c.ends_at, *closed_stretch(c))) for c in here)
        return Lane(quay, height, ships, [pair for pair in closed if pair[1].width])

    def _curve(self, ranges: Sequence[Range], level: float, least_top: float = 10) -> Curve:
        lowest, highest = min(r.low for r in ranges), max(level, *(r.high for r in ranges))
        bottom = -round_up(-lowest) if lowest < 0 else 0
        top = math.ceil(round_up(max(highest, least_top))) if highest > 0 or not bottom else 0

        def y(value: float) -> float:
            return CURVE_MARGIN + (top - value) / (top - bottom) * (CURVE_HEIGHT - 2 * CURVE_MARGIN)

        xs = [self.x(moment) for moment in self._outlook.times]
        line, lows, highs = (
            list(zip(xs, map(y, part), strict=False)) for part in zip(*ranges, strict=True)
        )
        labels: list[tuple[float, float]] = []
        for value in (level, top, bottom):
            if all(abs(y(value) - other) >= LINE_HEIGHT for other, _ in labels):
                labels.append((y(value), value))
        return Curve(line, [*highs, *reversed(lows)], labels, y(level))


def _lines(name: str, hull: Box) -> list[str]:
    """As much of the name as fits in the hull."""
    room, most = hull.width - 4, int(hull.height // LINE_HEIGHT)
    lines = text.wrap(text.one_line(name), NAME_SIZE, room)
    lines = [*lines[: most - 1], " ".join(lines[most - 1 :])] if most else []
    return list(filter(None, (text.shorten(line, NAME_SIZE, room) for line in lines)))
