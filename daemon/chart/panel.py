"""One quay's panel: tide windows on the left, and then the quay."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property
from itertools import groupby

from ...db.language import details, tr
from ...db.records import Closure, Quay
from ..planning import words
from ..planning.port.movements import has_water, height_needed
from . import text
from .axis import TimeScale
from .captions import SHORTEST_WAIT, closure_look, closure_name, hull_notes
from .labels import Box, Label, clear_part, place_label
from .scene import Scene
from .tracks import Track, tracks_on
from .unloaders import handovers
from .visits import Visit

TIDE_WIDTH = 9
TIDE_STEP = timedelta(minutes=10)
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
    # Of a ship alongside, the part of the box that is past.
    done: Box | None
    # The part of the box in which its work is over, and it waits to sail.
    idle: Box | None
    tracks: Sequence[Track]


@dataclass(frozen=True)
class LaytimeEnd:
    """In line with its hull's side."""

    visit: Visit
    x: float
    y: float
    # Where the hull ends, if laytime outlasts the stay.
    hull_y: float | None


@dataclass(frozen=True)
class Wait:
    """A line from a vessel's arrival down to its hull. It shows when the vessel is picked out."""

    call_id: str
    x: float
    top: float
    bottom: float
    shows_arrival: bool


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
        self._here = here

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
        self._turns = scene.unloader_turns[quay.name]
        self._inset = TIDE_WIDTH if needs else 0

    def width_at(self, per_metre: float) -> float:
        return max(NARROWEST_HEADING, self._inset + self.quay.length_m * per_metre)

    def arrange(self, left: float, per_metre: float, rules: Sequence[float]) -> None:
        self.left, self.width, self._per_metre = left, self.width_at(per_metre), per_metre
        origin, scale = left + self._inset, self._scale
        self.plot = Box(origin, scale.top, origin + self.quay.length_m * per_metre, scale.bottom)
        self.hulls = list(self._hulls(rules))
        self.closures = list(self._closures(rules))
        self.waits = list(self._waits())
        self.laytime_ends = list(self._laytime_ends())

    @cached_property
    def heading(self) -> Heading:
        name = text.shorten(text.one_line(self.quay.name), 13, self.width)
        length = tr("{metres} m", metres=text.number(self.quay.length_m))
        choices = [length]
        if self.quay.depth_m:
            choices.append(details(length, tr("{depth_m:g} m deep", depth_m=self.quay.depth_m)))
        if self.quay.unloaders:
            unloaders = words.unloader_count(self.quay.unloaders)
            choices += [details(choice, unloaders) for choice in choices]
        if self.tide_draft_m:
            tide = tr("tide windows for {tide_draft_m:g} m draft", tide_draft_m=self.tide_draft_m)
            choices += [
                tr("tide: {tide_draft_m:g} m draft", tide_draft_m=self.tide_draft_m),
                tide,
                f"{choices[-1]} · {tide}",
            ]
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
    def handovers(self) -> Iterator[tuple[Track, Track]]:
        tracks = {track.turn: track for hull in self.hulls for track in hull.tracks}
        for old, new in handovers(self._turns, self._scene.settings.period_minutes):
            if old in tracks and new in tracks:
                yield tracks[old], tracks[new]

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
        lines = [*rules, idle.top] if is_idle else rules
        label = place_label(clear, lines, stay.vessel_name, notes, stay.call_id)
        past = box._replace(bottom=min(box.bottom, scale.y(min(stay.work_end, self._scene.now))))
        done = past if visit.look == "alongside" and past.height else None
        began_earlier, goes_on = stay.berth_at < scale.start, stay.depart_at > scale.end
        foot = idle if is_idle else None
        return Hull(visit, box, label, began_earlier, goes_on, done, foot, tracks)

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
        scale = self._scale
        for visit in self._here:
            stay, ends_at = visit.stay, visit.laytime and visit.laytime.ends_at
            if ends_at and scale.start <= ends_at <= scale.end:
                hull_y = scale.y(stay.depart_at) if ends_at > stay.depart_at else None
                yield LaytimeEnd(visit, self._x(stay.to_m), scale.y(ends_at), hull_y)

    def _waits(self) -> Iterator[Wait]:
        scale = self._scale
        for stay in (visit.stay for visit in self._here):
            if stay.work_start - stay.eta >= SHORTEST_WAIT and scale.shows(
                stay.eta, stay.work_start
            ):
                top, bottom = scale.y(stay.eta), scale.y(stay.work_start)
                yield Wait(stay.call_id, self._x(stay.to_m), top, bottom, stay.eta >= scale.start)
