"""The time axis. Distance on it is elapsed time; its labels are the terminal's clock."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime, timedelta, tzinfo

from ...db.language import tr
from ..planning.port.movements import height_at
from . import dates
from .scene import Scene

HOUR = timedelta(hours=1)
# Every zone's offset is a multiple of this.
QUARTER = timedelta(minutes=15)
LABEL_HEIGHT = 13
TICK_SPACING = 26
MARGIN = 9


@dataclass(frozen=True)
class TimeScale:
    start: datetime
    end: datetime
    per_hour: float

    def y(self, moment: datetime) -> float:
        """Times off the chart fall on its edge."""
        moment = min(max(moment, self.start), self.end)
        return MARGIN + (moment - self.start) / HOUR * self.per_hour

    @property
    def top(self) -> float:
        return self.y(self.start)

    @property
    def bottom(self) -> float:
        return self.y(self.end)

    def shows(self, first: datetime, last: datetime) -> bool:
        return first < self.end and last > self.start

    def steps(self, step: timedelta) -> list[datetime]:
        return [self.start + index * step for index in range((self.end - self.start) // step + 1)]


@dataclass(frozen=True)
class Mark:
    """A rule across the chart. Its label may be nudged off it, or left out."""

    # now, day-end, horizon, clock-change, first-date, date or hour
    kind: str
    y: float
    label: str
    label_y: float = 0.0


def marks(scene: Scene, scale: TimeScale) -> list[Mark]:
    zone, run = scene.settings.zone, scene.run
    time = f"{scene.now.astimezone(zone):%H:%M}"
    events = (
        (
            "now",
            scene.now,
            tr("now {time}", time=time) if scene.is_latest else tr("run {time}", time=time),
        ),
        ("day-end", run.day_ends_at, tr("day ends")),
        ("horizon", run.horizon_ends_at, tr("horizon")),
    )
    clock = list(_clock_marks(scale, zone))
    major = [mark for mark in clock if mark.kind != "hour"]
    major += (
        Mark(kind, scale.y(moment), label)
        for kind, moment, label in events
        if scale.start <= moment <= scale.end
    )
    major = _spread(sorted(major, key=lambda mark: mark.y), scale.bottom)
    hours = [
        replace(mark, label="")
        if any(abs(mark.y - other.label_y) < LABEL_HEIGHT for other in major)
        else replace(mark, label_y=mark.y)
        for mark in clock
        if mark.kind == "hour"
    ]
    return hours + major


def _clock_marks(scale: TimeScale, zone: tzinfo) -> Iterator[Mark]:
    every = next((h for h in (1, 2, 3, 6, 12) if h * scale.per_hour >= TICK_SPACING), 24)
    yield Mark("first-date", scale.top, dates.day(scale.start, zone))
    before = scale.start.astimezone(zone)
    for moment in scale.steps(QUARTER)[1:]:
        local, y = moment.astimezone(zone), scale.y(moment)
        shift = (local.utcoffset() or timedelta()) - (before.utcoffset() or timedelta())
        if local.date() != before.date():
            yield Mark("date", y, dates.day(moment, zone))
        elif not shift and local.minute == 0 and local.hour % every == 0:
            yield Mark("hour", y, f"{local:%H:%M}")
        if shift:
            yield Mark("clock-change", y, tr("clocks {hours:+g} h", hours=shift / HOUR))
        before = local


def _spread(ordered: list[Mark], bottom: float) -> list[Mark]:
    """Push labels apart: down, then back up from the chart's foot."""
    ys: list[float] = []
    for mark in ordered:
        ys.append(max(mark.y, ys[-1] + LABEL_HEIGHT) if ys else mark.y)
    for index in reversed(range(len(ys))):
        ys[index] = min(ys[index], bottom)
        bottom = ys[index] - LABEL_HEIGHT
    return [replace(mark, label_y=y) for mark, y in zip(ordered, ys, strict=True)]


def tide_curve(scene: Scene, scale: TimeScale, left: float, breadth: float) -> str:
    """An SVG path of the water's height, with holes where the table has none."""
    heights = [tide.height_m for tide in scene.tides]
    low, high = min([0.0, *heights]), max([0.1, *heights])
    path, last_y = [], None
    for moment in scale.steps(2 * QUARTER):
        height, y = height_at(scene.tides, moment), scale.y(moment)
        if height is not None:
            if last_y is None:
                path.append(f"M{left:g} {y:.1f}")
            path.append(f"L{left + breadth * (height - low) / (high - low):.1f} {y:.1f}")
        elif last_y is not None:
            path.append(f"H{left:g}Z")
        last_y = None if height is None else y
    return "".join(path) + ("" if last_y is None else f"H{left:g}Z")
