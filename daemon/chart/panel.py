"""One quay's panel: tide windows and unloaders on the left, then the quay, then the queue."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property
from itertools import groupby

from ...db.records import Closure, Quay
from ..planning import words
from ..planning.port.movements import has_water, height_needed
from . import text
from .axis import TimeScale
from .captions import SHORTEST_WAIT, closure_look, closure_name, hull_notes
from .labels import Box, Label, clear_part, place_label
from .scene import Scene
from .tracks import PITCH, Track, fits_number, tracks_on
from .unloaders import Turn, handovers
from .visits import Visit

TIDE_WIDTH = 9
TIDE_STEP = timedelta(minutes=10)
LANE_WIDTH = 7
MAX_QUEUE_WIDTH = 56
MAX_UNLOADERS_WIDTH = 48
# The square in a hull's top right corner that holds the mark of its state.
BADGE_SIDE = 17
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
    # The centre of the mark of its state.
    badge: tuple[float, float] | None
    # The part of the box in which its work is done, and it waits to sail.
    idle: Box | None
    tracks: Sequence[Track]


@dataclass(frozen=True)
class LaytimeEnd:
    """On the vessel's wait if laytime ends before it berths, else in line with its hull's side."""

    visit: Visit
    x: float
    y: float
    # Where the hull ends, if laytime outlasts the stay.
    hull_y: float | None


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
    look: str
    box: Box
    label: Label | None


class Panel:
    """What lies on a quay during the scale's time. `arrange` gives it its place and size."""

    def __init__(self, scene: Scene, quay: Quay, scale: TimeScale, selected: str | None) -> None:
        self.quay, self._scene, self._scale = quay, scene, scale
        here = [visit for visit in scene.visits if visit.stay.quay == quay.name]
        self._closed = [
            item
            for item in scene.closures
            if item.quay in (quay.name, None) and scale.shows(item.starts_at, item.ends_at)
        ]
        self._visits = [v for v in here if scale.shows(v.stay.berth_at, v.stay.depart_at)]
        self._lanes = _lanes([v for v in here if scale.shows(v.stay.eta, v.stay.work_start)], scale)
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
        self.vessel_names = {visit.stay.call_id: visit.stay.vessel_name for visit in scene.visits}
        self._turns = scene.unloader_turns[quay.name]
        self._tide_width = TIDE_WIDTH if needs else 0
        self._strip_width = min(MAX_UNLOADERS_WIDTH, PITCH * (quay.unloaders or 0))
        self._inset = self._tide_width + (self._strip_width + 3 if quay.unloaders else 0)

    @property
    def margins(self) -> float:
        """The width that does not grow with the quay."""
        return self._inset + self._queue_width

    def width_at(self, per_metre: float) -> float:
        return max(NARROWEST_HEADING, self.margins + self.quay.length_m * per_metre)

    def arrange(self, left: float, per_metre: float, rules: Sequence[float]) -> None:
        self.left, self.width, self._per_metre = left, self.width_at(per_metre), per_metre
        origin, scale = left + self._inset, self._scale
        strip_left = left + self._tide_width
        self.strip = Box(strip_left, scale.top, strip_left + self._strip_width, scale.bottom)
        self.plot = Box(origin, scale.top, origin + self.quay.length_m * per_metre, scale.bottom)
        self.hulls = list(self._hulls(rules))
        self.closures = list(self._closures(rules))
        self.waits = list(self._waits())
        self.laytime_ends = list(self._laytime_ends())

    @cached_property
    def heading(self) -> Heading:
        name = text.shorten(text.one_line(self.quay.name), 13, self.width)
        length = f"{text.number(self.quay.length_m)} m"
        choices = [length]
        if self.quay.depth_m:
            choices.append(f"{length}, {self.quay.depth_m:g} m deep")
        if self.quay.unloaders:
            unloaders = words.count(self.quay.unloaders, "unloader")
            choices += [f"{choice}, {unloaders}" for choice in choices]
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

    @property
    def strip_turns(self) -> Iterator[tuple[Turn, Box]]:
        """Each unloader has a column of the strip."""
        for turn in self._turns:
            top, bottom = self._scale.y(turn.starts_at), self._scale.y(turn.ends_at)
            if top < bottom and turn.number <= (self.quay.unloaders or 0):
                yield turn, self._column(turn.number)._replace(top=top, bottom=bottom)

    @property
    def strip_numbers(self) -> list[tuple[int, float]]:
        """The columns' numbers and their middles, unless they are too close to read."""
        count = self.quay.unloaders or 0
        if not count or not fits_number(count, self._strip_width / count):
            return []
        columns = {number: self._column(number) for number in range(1, count + 1)}
        return [(number, (box.left + box.right) / 2) for number, box in columns.items()]

    @property
    def handovers(self) -> Iterator[tuple[Track, Track]]:
        tracks = {track.turn: track for hull in self.hulls for track in hull.tracks}
        for old, new in handovers(self._turns, self._scene.settings.period_minutes):
            if old in tracks and new in tracks:
                yield tracks[old], tracks[new]

    def _column(self, number: int) -> Box:
        left, each = self.strip.left, self._strip_width / (self.quay.unloaders or 1)
        return self.strip._replace(left=left + each * (number - 1), right=left + each * number)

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
            yield self._hull(visit, box, clear_part(box, boxes[index + 1 :]), rules)

    def _hull(self, visit: Visit, box: Box, clear: Box, rules: Sequence[float]) -> Hull:
        stay, scale = visit.stay, self._scale
        notes = list(hull_notes(self._scene, scale, visit))
        idle = box._replace(top=scale.y(stay.work_end))
        is_idle = stay.work_end < min(stay.depart_at, scale.end)
        # On the side that faces the quay's middle, a move to a neighbour crosses no label.
        is_on_right = stay.from_m + stay.to_m <= self.quay.length_m
        tracks, rest = tracks_on(stay, box, self._turns, scale, is_on_right)
        clear = clear.within(rest)

        def label_in(room: Box) -> Label | None:
            lines = [*rules, idle.top] if is_idle else rules
            return place_label(room, lines, stay.vessel_name, notes, stay.call_id)

        label, badge = label_in(clear), None
        if self._scene.marks_state(visit):
            corner = Box(rest.right - BADGE_SIDE, box.top, rest.right, box.top + BADGE_SIDE)
            badge = corner.left + BADGE_SIDE / 2, corner.top + BADGE_SIDE / 2
            if label is None or label.covers(corner):
                beside, below = clear._replace(right=corner.left), clear._replace(top=corner.bottom)
                if fits := list(filter(None, map(label_in, (beside, below)))):
                    label = min(fits, key=lambda fit: fit.loss)
                else:
                    # With no room for both, the mark sits on the corner itself.
                    badge = rest.right, box.top
        began_earlier, goes_on = stay.berth_at < scale.start, stay.depart_at > scale.end
        foot = idle if is_idle else None
        return Hull(visit, box, label, began_earlier, goes_on, badge, foot, tracks)

    def _closures(self, rules: Sequence[float]) -> Iterator[Closed]:
        scale = self._scale
        boxes = [
            self._box(
                item.from_m or 0,
                item.to_m or self.quay.length_m,
                scale.y(item.starts_at),
                scale.y(item.ends_at),
            )
            for item in self._closed
        ]
        for index, (item, box) in enumerate(zip(self._closed, boxes, strict=True)):
            clear = clear_part(box, [*boxes[index + 1 :], *(hull.box for hull in self.hulls)])
            # The pattern gives the kind, so the reason alone is better than both cut short.
            names = filter(None, (closure_name(item), item.reason))
            fits = filter(None, (place_label(clear, rules, name) for name in names))
            label = min(fits, key=lambda fit: fit.loss[:2], default=None)
            yield Closed(item, closure_look(item), box, label)

    def _laytime_ends(self) -> Iterator[LaytimeEnd]:
        scale, lanes = self._scale, {wait.call_id: wait.x for wait in self.waits}
        for visit in self._scene.visits:
            stay, ends_at = visit.stay, visit.laytime and visit.laytime.ends_at
            if stay.quay == self.quay.name and ends_at and scale.start <= ends_at <= scale.end:
                side = self._x(stay.to_m)
                x = lanes.get(stay.call_id, side) if ends_at < stay.berth_at else side
                hull_y = scale.y(stay.depart_at) if ends_at > stay.depart_at else None
                yield LaytimeEnd(visit, x, scale.y(ends_at), hull_y)

    def _waits(self) -> Iterator[Wait]:
        scale = self._scale
        for index, lane in enumerate(self._lanes):
            x = self.plot.right + self._queue_width * (index + 0.7) / len(self._lanes)
            for stay in (visit.stay for visit in lane):
                yield Wait(
                    stay.call_id,
                    x,
                    scale.y(stay.eta),
                    scale.y(stay.work_start),
                    stay.eta >= scale.start,
                    self._x(stay.to_m) if stay.berth_at < scale.end and not stay.began_at else None,
                )


def _lanes(visits: Sequence[Visit], scale: TimeScale) -> list[list[Visit]]:
    """The waits side by side, so that the queue is as wide as it is long."""
    lanes: list[list[Visit]] = []
    for visit in sorted(visits, key=lambda visit: visit.stay.eta):
        if visit.stay.work_start - visit.stay.eta >= SHORTEST_WAIT:
            top = scale.y(visit.stay.eta) - LANE_WIDTH
            free = next((lane for lane in lanes if scale.y(lane[-1].stay.berth_at) <= top), None)
            if free is None:
                lanes.append([visit])
            else:
                free.append(visit)
    return lanes
