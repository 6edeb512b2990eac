"""Choosing the scales, for a screen that scrolls and for sheets of paper."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import timedelta

from .axis import HOUR, MARGIN, Mark, TimeScale, marks, tide_curve
from .panel import Panel
from .scene import Scene

DEFAULT_WIDTH = 960
# page.css pins the quays' names beside these two.
CLOCK_WIDTH = 82
CURVE_WIDTH = 24
HEADING_HEIGHT = 46
PANEL_GAP = 14
WIDEST_QUAY = 2400
MOST_PER_METRE = 2.0
# The size at which a short vessel, or a short stay, can still carry a name.
LEGIBLE_WIDTH = 56
LEGIBLE_HEIGHT = 28
# The share of that width below which even an overview shows nothing.
TIGHTEST_FIT = 0.2
# A4 less its margins and a heading, drawn a little smaller than on screen.
SHEET_WIDTH = 800
SHEET_HEIGHT = 960


@dataclass(frozen=True)
class Drawing:
    scene: Scene
    scale: TimeScale
    marks: Sequence[Mark]
    tide_curve: str
    axis_width: float
    # Their positions count from the right of the axis.
    panels: Sequence[Panel]
    body_width: int

    heading_height = HEADING_HEIGHT
    clock_width = CLOCK_WIDTH
    panel_gap = PANEL_GAP

    @property
    def body_height(self) -> int:
        return math.ceil(self.scale.bottom + MARGIN)


def draw(
    scene: Scene,
    width: float = DEFAULT_WIDTH,
    selected: str | None = None,
    *,
    fit: bool = False,
    zoom: float = 1,
) -> Drawing:
    """All the quays side by side in `width`; or, without `fit`, wider if the names need it."""
    hours = (scene.end - scene.start) / HOUR
    per_hour = zoom * max(_legible_per_hour(scene), min(24, 720 / hours))
    scale = TimeScale(scene.start, scene.end, per_hour)
    panels = [Panel(scene, quay, scale, selected) for quay in scene.quays]
    least = _legible_per_metre(scene) * (TIGHTEST_FIT if fit else 1)
    per_metre = max(_filling(panels, width - _axis_width(scene)), least)
    longest = max((quay.length_m for quay in scene.quays), default=1)
    return _arrange(scene, scale, panels, min(per_metre, WIDEST_QUAY / longest))


def sheets(scene: Scene) -> Iterator[Drawing]:
    """The chart cut between quays, and if need be in time, into pieces that fit a page each."""
    room, hours = SHEET_WIDTH - _axis_width(scene), (scene.end - scene.start) / HOUR
    # Paper may be a little tighter than a screen, to keep a chart on one page.
    count = math.ceil(hours * 0.7 * _legible_per_hour(scene) / SHEET_HEIGHT)
    span = timedelta(hours=math.ceil(hours / count))
    per_hour = SHEET_HEIGHT / (span / HOUR)
    legible = _legible_per_metre(scene)
    for start in (scene.start + index * span for index in range(count)):
        scale = TimeScale(start, min(scene.end, start + span), per_hour)
        groups: list[list[Panel]] = [[]]
        for panel in (Panel(scene, quay, scale, None) for quay in scene.quays):
            if groups[-1] and _breadth([*groups[-1], panel], 0.85 * legible) > room:
                groups.append([])
            groups[-1].append(panel)
        per_metre = min(_filling(group, room) for group in groups)
        for group in groups:
            yield _arrange(scene, scale, group, per_metre)


def _arrange(scene: Scene, scale: TimeScale, panels: Sequence[Panel], per_metre: float) -> Drawing:
    ruled = marks(scene, scale)
    over_hulls = [mark.y for mark in ruled if mark.kind in ("now", "day-end")]
    left = 2.0
    for panel in panels:
        panel.arrange(left, per_metre, over_hulls)
        left += panel.width + PANEL_GAP
    curve = tide_curve(scene, scale, CLOCK_WIDTH, CURVE_WIDTH - 4)
    breadth = math.floor(_breadth(panels, per_metre))
    return Drawing(scene, scale, ruled, curve, _axis_width(scene), panels, breadth)


def _axis_width(scene: Scene) -> float:
    return CLOCK_WIDTH + (CURVE_WIDTH if scene.tides else 0)


def _breadth(panels: Iterable[Panel], per_metre: float) -> float:
    return sum(panel.width_at(per_metre) + PANEL_GAP for panel in panels)


def _filling(panels: Sequence[Panel], room: float) -> float:
    """The largest scale at which the panels fit. By halving, as a short quay has a least width."""
    if not panels:
        return MOST_PER_METRE
    low, high = 0.0, min(MOST_PER_METRE, room / max(panel.quay.length_m for panel in panels))
    for _ in range(16):
        middle = (low + high) / 2
        low, high = (middle, high) if _breadth(panels, middle) <= room else (low, middle)
    return low


def _legible_per_metre(scene: Scene) -> float:
    lengths = (visit.stay.to_m - visit.stay.from_m for visit in scene.visits)
    return min(1.0, LEGIBLE_WIDTH / _among_least(lengths, 400))


def _legible_per_hour(scene: Scene) -> float:
    hours = _among_least((visit.stay.handling_hours for visit in scene.visits), 24)
    return min(24, max(5, LEGIBLE_HEIGHT / hours))


def _among_least(values: Iterable[float], default: float) -> float:
    """The lower quintile, so that one barge does not set the scale."""
    ordered = sorted(value for value in values if value > 0)
    return ordered[len(ordered) // 5] if ordered else default
