"""The chart of a quote: a column for each day's cost, with its likely range."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..outlook.quoting import DayQuote
from .labels import Box
from .stocks import round_up

WIDTH, HEIGHT = 800, 190
# The rest is for the money on the left and the dates below.
FRAME = Box(76, 8, WIDTH, HEIGHT - 30)
DATE_WIDTH, WIDEST_COLUMN = 45, 44


class Column(NamedTuple):
    day: DayQuote
    box: Box
    middle: float
    low_y: float
    high_y: float
    has_date: bool


@dataclass(frozen=True)
class CostPlot:
    columns: Sequence[Column]
    # The height and the value of each label of the axis.
    labels: Sequence[tuple[float, float]]

    width = WIDTH
    height = HEIGHT
    frame = FRAME


def cost_plot(days: Sequence[DayQuote]) -> CostPlot:
    lowest, highest = min(day.cost.low for day in days), max(day.cost.high for day in days)
    bottom, top = -round_up(-lowest) if lowest < 0 else 0, round_up(max(10, highest))
    step = FRAME.width / len(days)

    def y(value: float) -> float:
        return FRAME.bottom - (value - bottom) / (top - bottom) * FRAME.height

    columns, half = [], min(0.8 * step, WIDEST_COLUMN) / 2
    for number, day in enumerate(days):
        middle = FRAME.left + (number + 0.5) * step
        upper, lower = sorted((y(0), y(day.cost.mean)))
        box = Box(middle - half, upper, middle + half, lower)
        has_date = number % (int(DATE_WIDTH / step) + 1) == 0
        columns.append(Column(day, box, middle, y(day.cost.low), y(day.cost.high), has_date))
    values = [0, *(value for value in (top, top / 2, bottom) if abs(y(value) - y(0)) > 24)]
    return CostPlot(columns, [(y(value), value) for value in values])
