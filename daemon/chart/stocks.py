"""The small plot of one stock: time across, tonnes up."""

import math
from dataclasses import dataclass
from datetime import datetime, time, timedelta, tzinfo

from ...db.records import StockOutlook
from . import dates
from .labels import Box

WIDTH, HEIGHT = 312, 84
# The rest is for the tonnes on the left and the dates below.
FRAME = Box(50, 6, WIDTH - 4, HEIGHT - 15)
DATE_SPACING = 52
LABEL_HEIGHT = 11


@dataclass(frozen=True)
class StockPlot:
    outlook: StockOutlook
    points: list[tuple[float, float]]
    minimum_y: float
    # Each label's position on its axis, and its text.
    tonnes: list[tuple[float, str]]
    dates: list[tuple[float, str]]

    width = WIDTH
    height = HEIGHT
    frame = FRAME


def stock_plot(outlook: StockOutlook, zone: tzinfo) -> StockPlot:
    levels = outlook.levels or ((outlook.lowest_at, outlook.lowest_tonnes),)
    first = levels[0][0]
    span = max(levels[-1][0] - first, timedelta(hours=1))
    amounts = [0.0, outlook.minimum_tonnes, *(tonnes for _, tonnes in levels)]
    low, high = min(amounts), round_up(max(10.0, *amounts))

    def x(moment: datetime) -> float:
        return FRAME.left + (moment - first) / span * FRAME.width

    def y(tonnes: float) -> float:
        return FRAME.bottom - (tonnes - low) / (high - low) * FRAME.height

    labels: list[tuple[float, str]] = []
    for tonnes in (outlook.minimum_tonnes, high, 0.0):
        if all(abs(y(tonnes) - other) >= LABEL_HEIGHT for other, _ in labels):
            labels.append((y(tonnes), f"{tonnes:,.0f}"))

    every = int(DATE_SPACING / FRAME.width * span / timedelta(days=1)) + 1
    midnight = datetime.combine(first.astimezone(zone), time(), zone)
    days = (midnight + timedelta(days=count) for count in range(1, span.days + 2, every))
    marks = [
        (x(day), dates.day_of_month(day, zone))
        for day in days
        if x(day) < FRAME.right - DATE_SPACING / 3
    ]
    points = [(x(moment), y(tonnes)) for moment, tonnes in levels]
    return StockPlot(outlook, points, y(outlook.minimum_tonnes), labels, marks)


def round_up(value: float) -> float:
    """To two figures, for the top of the axis."""
    step = 10.0 ** (math.floor(math.log10(value)) - 1)
    return math.ceil(value / step) * step
