"""The unloaders as lines: down each hull that they work on, and across to the next."""

from collections.abc import Iterable
from dataclasses import dataclass

from ...db.records import Stay
from . import text
from .axis import TimeScale
from .labels import Box
from .unloaders import Turn

PITCH = 8
NUMBER_SIZE = 9
# The most of a hull's width that its tracks may take from its label.
HULL_SHARE = 0.35
# Clear of the hull's outline, and of the mark of its laytime's end.
INSET = 3


@dataclass(frozen=True)
class Track:
    turn: Turn
    x: float
    top: float
    bottom: float
    # Whether there is room to write the unloader's number at its top.
    shows_number: bool


def fits_number(number: int, pitch: float) -> bool:
    return text.width(str(number), NUMBER_SIZE) + 1 <= pitch


def tracks_on(
    stay: Stay, box: Box, turns: Iterable[Turn], scale: TimeScale, is_on_right: bool
) -> tuple[list[Track], Box]:
    """The tracks along one side of the hull, and the part of it that they leave."""
    own = [
        turn
        for turn in turns
        if turn.call_id == stay.call_id
        and turn.ends_at > stay.berth_at
        and scale.shows(turn.starts_at, turn.ends_at)
    ]
    if not (numbers := sorted({turn.number for turn in own})):
        return [], box
    pitch = min(PITCH, HULL_SHARE * box.width / len(numbers))
    width = pitch * len(numbers) + min(INSET, pitch)
    left = box.right - width if is_on_right else box.left + min(INSET, pitch)
    tracks = []
    for turn in own:
        x = left + pitch * (numbers.index(turn.number) + 0.5)
        top, bottom = max(box.top, scale.y(turn.starts_at)), scale.y(turn.ends_at)
        has_room = fits_number(turn.number, pitch) and bottom - top >= 2 * NUMBER_SIZE
        tracks.append(Track(turn, x, top, bottom, has_room))
    rest = box._replace(right=left) if is_on_right else box._replace(left=box.left + width)
    return tracks, rest
