"""What shows that a vessel taken to be alongside is not there. Nothing less may move it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ....db.records import Stay
from .. import words
from ..port.obstacles import Obstacle
from ..port.overlaps import closes, stays_overlap
from .moment import Moment


def proof_against(old: Stay, new: Stay, others: Sequence[Stay], moment: Moment) -> Obstacle | None:
    """`old` is the stay as committed, and `new` as its call now has it."""
    settings = moment.settings
    # A vessel alongside is not sent away because its own length was corrected. Once amended,
    # its first length is forgotten, so only its near end counts.
    near_end_m = old.from_m + settings.gap_m + 1 if old.basis == "assumed" else old.to_m
    hull = replace(new, to_m=min(old.to_m, new.to_m, near_end_m))
    rivals = list(_in_its_place(hull, others, moment))
    if new.depart_at > moment.reviewed_at:
        for closure in moment.port.snapshot.closures:
            if closes(closure, hull) and closure.starts_at <= hull.berth_at:
                return Obstacle("closure", words.closure(closure, settings.zone), closure.ends_at)
    else:
        # It was accepted as carried out, so only a vessel that lay there throughout disproves it.
        # An overstay is no more than a guess.
        rivals = [
            other
            for other in rivals
            if moment.is_recent(new) and other.basis != "overstay"
            if other.berth_at <= new.berth_at and other.depart_at >= new.depart_at
        ]
    for other in rivals:
        what = f"{words.vessel(other)}, at {words.place(other, settings.zone)}"
        return Obstacle("vessel", what, other.depart_at)
    return None


def cut_short(old: Stay, new: Stay, reported: Sequence[Stay], moment: Moment) -> Stay:
    """The stay, ended when another vessel berthed in its place, if it had half its time by then."""
    halfway = old.berth_at + (old.depart_at - old.berth_at) / 2
    next_at = min((other.berth_at for other in _in_its_place(new, reported, moment)), default=None)
    if next_at is None or next_at < halfway:
        return new
    work_ends_at = new.work_end if new.work_end < next_at else None
    return replace(new, depart_at=next_at, work_ends_at=work_ends_at, basis="assumed")


def _in_its_place(stay: Stay, others: Sequence[Stay], moment: Moment) -> Iterator[Stay]:
    # Hulls that overlap by less than the gap are neighbours, one of them a little out of place.
    return (other for other in others if stays_overlap(stay, other, -moment.settings.gap_m))
