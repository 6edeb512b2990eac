"""One quay's panel: tide windows on the left, then the quay, then the queue."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property
from itertools import groupby

from ...db.records import Closure, Quay, Stay
from ..planning.tides import has_water, height_needed
from . import text
from .axis import TimeScale
from .labels import Box, Label, Note, clear_part, place_label
from .scene import Scene
from .visits import Visit

TIDE_WIDTH = 9
TIDE_STEP = timedelta(minutes=10)
LANE_WIDTH = 7
MAX_QUEUE_WIDTH = 56
# Less than this is the planning grid's rounding, too short to draw as a line.
SHORTEST_WAIT = timedelta(minutes=20)
SMALLEST_SIDE = 3
METRE_SPACING = 44
NARROWEST_HEADING = 84


@dataclass(frozen=True)
class Heading:
    name: str
    facts: str
    width: float


@dataclass(frozen=True)
class Hull:
    visit: Visit
    box: Box
    label: Label | None
    began_earlier: bool
    goes_on: bool


@dataclass(frozen=True)
class Wait:
    """A line from a vessel's arrival down to its berthing, and across to its hull."""

    call_id: str
    x: float
    top: float
    bottom: float
    shows_arrival: bool
    hull_x: float | None


@dataclass(frozen=True)
class Closed:
    closure: Closure
    box: Box
    label: Label | None


class Panel:
    """What lies on a quay during the scale's time. `arrange` gives it its place and size."""

    def __init__(self, scene: Scene, quay: Quay, scale: TimeScale, selected: str | None) -> None:
        self.quay, self._scene, self._scale = quay, scene, scale
        here = [visit for visit in scene.visits if visit.stay.quay == quay.name]
        self._visits = [v for v in here if scale.shows(v.stay.berth_at, v.stay.depart_at)]
        self._lanes = _lanes([v for v in here if scale.shows(v.stay.eta, v.stay.berth_at)], scale)
        self._queue_width = min(MAX_QUEUE_WIDTH, LANE_WIDTH * len(self._lanes))

        # The windows are the selected vessel's if it needs the tide, else the deepest vessel's.
        lowest = min([0.0, *(tide.height_m for tide in scene.tides)])
        needs: list[tuple[bool, float | None, float | None]] = [
            (call.call_id == selected, needed_m, call.draft_m)
            for visit in here
            if (call := scene.calls.get(visit.stay.call_id))
            and (needed_m := height_needed(call, quay, scene.settings)) is not None
            and needed_m > lowest
        ]
        shown = max(needs, default=(False, None, None))
        self.tide_is_selected, self._needed_m, self.tide_draft_m = shown
        self._tide_width = TIDE_WIDTH if needs else 0

    @property
    def margins(self) -> float:
        """The width that does not grow with the quay."""
        return self._tide_width + self._queue_width

    def width_at(self, per_metre: float) -> float:
        return max(NARROWEST_HEADING, self.margins + self.quay.length_m * per_metre)

    def arrange(self, left: float, per_metre: float, rules: Sequence[float]) -> None:
        self.left, self.width, self._per_metre = left, self.width_at(per_metre), per_metre
        origin, scale = left + self._tide_width, self._scale
        self.plot = Box(origin, scale.top, origin + self.quay.length_m * per_metre, scale.bottom)
        self.hulls = list(self._hulls(rules))
        self.closures = list(self._closures(rules))
        self.waits = list(self._waits())

    @cached_property
    def heading(self) -> Heading:
        name = text.shorten(text.one_line(self.quay.name), 13, self.width)
        length = f"{text.number(self.quay.length_m)} m"
        choices = [length]
        if self.quay.depth_m:
            choices.append(f"{length}, {self.quay.depth_m:g} m deep")
        if self.tide_draft_m:
            tide = f"tide windows for {self.tide_draft_m:g} m draft"
            choices += [f"tide: {self.tide_draft_m:g} m draft", tide, f"{choices[-1]} · {tide}"]
        facts = next((c for c in reversed(choices) if text.width(c, 10) <= self.width), "")
        return Heading(name, facts, max(text.width(name, 13), text.width(facts, 10)))

    @property
    def metres(self) -> list[tuple[float, str]]:
        """Each rule's position and label."""
        steps = (digit * 10**power for power in range(1, 309) for digit in (1, 2, 5))
        step = next(step for step in steps if step * self._per_metre >= METRE_SPACING)
        rules = [(self._x(m), str(m)) for m in range(0, int(self.quay.length_m) + 1, step)]
        right = self.left + self.width
        return [(x, label if x + text.width(label, 10) + 3 <= right else "") for x, label in rules]

    @property
    def tide_windows(self) -> Iterator[tuple[float, float]]:
        if self._needed_m is None:
            return
        tides, needed_m, scale = self._scene.tides, self._needed_m, self._scale
        runs = groupby(scale.steps(TIDE_STEP), lambda moment: has_water(tides, moment, needed_m))
        for moments in (list(moments) for is_open, moments in runs if is_open):
            yield scale.y(moments[0]), max(scale.y(moments[-1]), scale.y(moments[0]) + 1)

    def _x(self, metres: float) -> float:
        return self.plot.left + min(max(metres, 0), self.quay.length_m) * self._per_metre

    def _box(self, from_m: float, to_m: float, top: float, bottom: float) -> Box:
        left = min(self._x(from_m), self.plot.right - SMALLEST_SIDE)
        right = max(self._x(to_m), left + SMALLEST_SIDE)
        return Box(left, top, right, max(bottom, top + SMALLEST_SIDE))

    def _hulls(self, rules: Sequence[float]) -> Iterator[Hull]:
        scale = self._scale
        # A whole quay held for one vessel goes under the others.
        visits = sorted(self._visits, key=lambda visit: visit.look != "held")
        boxes = [
            self._box(stay.from_m, stay.to_m, scale.y(stay.berth_at), scale.y(stay.depart_at))
            for stay in (visit.stay for visit in visits)
        ]
        for index, (visit, box) in enumerate(zip(visits, boxes, strict=True)):
            stay, clear = visit.stay, clear_part(box, boxes[index + 1 :])
            notes = list(self._notes(visit))
            label = place_label(clear, rules, stay.vessel_name, notes, stay.call_id)
            yield Hull(visit, box, label, stay.berth_at < scale.start, stay.depart_at > scale.end)

    def _notes(self, visit: Visit) -> Iterator[Note]:
        stay, call = visit.stay, self._scene.calls.get(visit.stay.call_id)
        if visit.look == "held":
            yield ["position unknown: whole quay held", "whole quay held"]
        if stay.basis == "overstay":
            yield ["overdue"]
        yield self._times(stay)
        if stay.berth_at - stay.eta >= SHORTEST_WAIT:
            yield [f"wait {text.number(stay.wait_hours)} h", f"wait {stay.wait_hours:.0f} h"]
        if call and call.cargo:
            cargo = text.one_line(call.cargo)
            yield [f"{text.number(call.tonnes)} t {cargo}", cargo] if call.tonnes else [cargo]

    def _times(self, stay: Stay) -> Note:
        zone = self._scene.settings.zone
        if stay.depart_at > self._scale.end:
            day = text.day(stay.depart_at, zone)
            return [f"to {text.when(stay.depart_at, zone)}", f"to {day.partition(' ')[2]}"]
        first, last = text.hour(stay.berth_at, zone), text.hour(stay.depart_at, zone)
        if text.day(stay.depart_at, zone) != text.day(max(stay.berth_at, self._scale.start), zone):
            last = f"{stay.depart_at.astimezone(zone):%a} {last}"
        if stay.berth_at < self._scale.start:
            return [f"to {last}"]
        return [f"{first} to {last}", f"{first}–{last}", f"at {first}"]

    def _closures(self, rules: Sequence[float]) -> Iterator[Closed]:
        scale = self._scale
        closures = [
            item
            for item in self._scene.closures
            if item.quay == self.quay.name and scale.shows(item.starts_at, item.ends_at)
        ]
        boxes = [
            self._box(
                item.from_m or 0,
                item.to_m or self.quay.length_m,
                scale.y(item.starts_at),
                scale.y(item.ends_at),
            )
            for item in closures
        ]
        for index, (item, box) in enumerate(zip(closures, boxes, strict=True)):
            clear = clear_part(box, [*boxes[index + 1 :], *(hull.box for hull in self.hulls)])
            name = f"Closed: {item.reason}" if item.reason else "Closed"
            yield Closed(item, box, place_label(clear, rules, name))

    def _waits(self) -> Iterator[Wait]:
        scale = self._scale
        for index, lane in enumerate(self._lanes):
            x = self.plot.right + self._queue_width * (index + 0.7) / len(self._lanes)
            for stay in (visit.stay for visit in lane):
                yield Wait(
                    stay.call_id,
                    x,
                    scale.y(stay.eta),
                    scale.y(stay.berth_at),
                    stay.eta >= scale.start,
                    self._x(stay.to_m) if stay.berth_at < scale.end else None,
                )


def _lanes(visits: Sequence[Visit], scale: TimeScale) -> list[list[Visit]]:
    """The waits side by side, so that the queue is as wide as it is long."""
    lanes: list[list[Visit]] = []
    for visit in sorted(visits, key=lambda visit: visit.stay.eta):
        if visit.stay.berth_at - visit.stay.eta >= SHORTEST_WAIT:
            top = scale.y(visit.stay.eta) - LANE_WIDTH
            free = next((lane for lane in lanes if scale.y(lane[-1].stay.berth_at) <= top), None)
            if free is None:
                lanes.append([visit])
            else:
                free.append(visit)
    return lanes
