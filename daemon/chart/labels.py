"""Fitting a label into a rectangle, clear of whatever lies over it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from .text import one_line, shorten, width, wrap

NAME_SIZES = (12, 11, 10, 9)
NOTE_SIZE = 10
LEADING = 1.25
PADDING = 4
# Fewer letters than this tell one vessel from another worse than its call id does.
SHORTEST_NAME = 7
MAX_CHARS = 200

# Ways to say one thing, from the fullest to the shortest.
Note = Sequence[str]


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return max(0.0, self.right - self.left)

    @property
    def height(self) -> float:
        return max(0.0, self.bottom - self.top)

    def within(self, other: "Box") -> "Box":
        """The part of it that the other covers."""
        left, top = max(self.left, other.left), max(self.top, other.top)
        return Box(left, top, min(self.right, other.right), min(self.bottom, other.bottom))

    def meets(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom


class Line(NamedTuple):
    text: str
    size: int
    is_name: bool = True


@dataclass(frozen=True)
class Label:
    # Each line with its baseline, down from the origin.
    lines: Sequence[tuple[Line, float]]
    x: float
    y: float
    # Turned to read from top to bottom.
    is_turned: bool
    # Lower is better: whether the name is cut, then whether it is turned, then the notes left out.
    loss: tuple[int, bool, int]

    @property
    def ground(self) -> Box:
        """What the lines cover, from the origin."""
        lines = [line for line, _ in self.lines]
        return Box(-2, 0, max(width(line.text, line.size) for line in lines) + 2, _depth(lines))

    def covers(self, box: Box) -> bool:
        """Whether the letters of any line reach into the box."""
        for line, baseline in self.lines:
            length, above, below = width(line.text, line.size), baseline - line.size, baseline + 2
            if self.is_turned:
                letters = Box(self.x - below, self.y, self.x - above, self.y + length)
            else:
                letters = Box(self.x, self.y + above, self.x + length, self.y + below)
            if letters.meets(box):
                return True
        return False


def clear_part(box: Box, obstacles: Iterable[Box]) -> Box:
    """A large part of the box that meets no obstacle. It may be empty."""
    for other in obstacles:
        if box.meets(other):
            sides = (
                box._replace(bottom=other.top),
                box._replace(top=other.bottom),
                box._replace(right=other.left),
                box._replace(left=other.right),
            )
            box = max(sides, key=lambda side: side.width * side.height)
    return box


def place_label(
    box: Box, rules: Iterable[float], name: str, notes: Sequence[Note] = (), code: str = ""
) -> Label | None:
    """The fullest label that fits, between the horizontal rules if the name loses nothing by it.

    A name that must be cut comes with `code`, or gives way to it.
    """
    name, code = one_line(name)[:MAX_CHARS], one_line(code)[:MAX_CHARS]
    anywhere = _fit(box, name, notes, code)
    edges = [box.top, *sorted(y for y in rules if box.top < y < box.bottom), box.bottom]
    if anywhere is None or len(edges) == 2:
        return anywhere
    bands = (box._replace(top=top, bottom=bottom) for top, bottom in pairwise(edges))
    fits = (label for band in bands if (label := _fit(band, name, notes, code)))
    between = min(fits, key=lambda label: label.loss, default=None)
    return between if between and between.loss[0] <= anywhere.loss[0] else anywhere


def _fit(box: Box, name: str, notes: Sequence[Note], code: str) -> Label | None:
    for cut, ways in enumerate((_whole, _cut, _code_alone)):
        for is_turned in (False, True):
            along, across = (box.height, box.width) if is_turned else (box.width, box.height)
            room = along - 2 * PADDING
            for lines in ways(name, code, room, across):
                if lines and _depth(lines) <= across and all(_fits(line, room) for line in lines):
                    missing = _add_notes(lines, notes, room, across - PADDING)
                    return _position(box, lines, (cut, is_turned, missing))
    return None


def _whole(name: str, _code: str, room: float, _across: float) -> Iterator[list[Line]]:
    for size in NAME_SIZES[:2]:
        yield [Line(name, size)]
    for size in NAME_SIZES[1:]:
        yield [Line(text, size) for text in wrap(name, size, room)]


def _cut(name: str, code: str, room: float, depth: float) -> Iterator[list[Line]]:
    size = NOTE_SIZE
    rows = int(depth / (size * LEADING))
    footer = [Line(code, NOTE_SIZE, is_name=False)] if code and rows > 1 else []
    footer = [line for line in footer if _fits(line, room)]
    texts, rest = [], name
    for text in wrap(name, size, room)[: max(0, rows - len(footer) - 1)]:
        if width(text, size) > room:
            break
        texts.append(text)
        rest = rest.removeprefix(text).lstrip()
    texts += filter(None, [shorten(rest, size, room)])
    if width("".join(texts), size) >= width("n" * SHORTEST_NAME, size):
        yield [*(Line(text, size) for text in texts), *footer]


def _code_alone(_name: str, code: str, _room: float, _across: float) -> Iterator[list[Line]]:
    if code:
        yield [Line(code, NOTE_SIZE)]


def _add_notes(lines: list[Line], notes: Sequence[Note], room: float, depth: float) -> int:
    """Adds the notes that fit, and returns how many do not."""
    missing = 0
    for note in notes:
        wordings = (Line(text, NOTE_SIZE, is_name=False) for text in note)
        line = next((line for line in wordings if _fits(line, room)), None)
        if line and _depth([*lines, line]) <= depth:
            lines.append(line)
        else:
            missing += 1
    return missing


def _position(box: Box, lines: list[Line], loss: tuple[int, bool, int]) -> Label:
    is_turned = loss[1]
    inset = min(PADDING - 1, ((box.width if is_turned else box.height) - _depth(lines)) / 2)
    placed = [(line, _depth(lines[:row]) + line.size) for row, line in enumerate(lines)]
    if is_turned:
        return Label(placed, box.left + inset + _depth(lines), box.top + PADDING, True, loss)
    return Label(placed, box.left + PADDING, box.top + inset, False, loss)


def _fits(line: Line, room: float) -> bool:
    return width(line.text, line.size) <= room


def _depth(lines: Iterable[Line]) -> float:
    return sum(line.size * LEADING for line in lines)
