"""What shows that a vessel taken to be alongside is not there. Nothing less may move it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime

from ....db.records import Stay, spells_between
from .. import words
from ..grid import FOREVER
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


def taken_over_at(
    old: Stay, new: Stay, reported: Sequence[Stay], moment: Moment
) -> datetime | None:
    """When another vessel berthed in the stay's place, if the stay had half its time by then."""
    halfway = old.berth_at + (old.depart_at - old.berth_at) / 2
    open_ended = replace(new, depart_at=FOREVER)
    next_at = min((it.berth_at for it in _in_its_place(open_ended, reported, moment)), default=None)
    return next_at if next_at and next_at >= halfway else None


def cut_short(stay: Stay, gone_at: datetime) -> Stay:
    return replace(
        stay,
        depart_at=gone_at,
        work_ends_at=stay.work_end if stay.work_end < gone_at else None,
        spells=spells_between(stay.spells, stay.work_start, gone_at),
        basis="assumed",
    )


def _in_its_place(stay: Stay, others: Sequence[Stay], moment: Moment) -> Iterator[Stay]:
    # Hulls that overlap by less than the gap are neighbours, one of them a little out of place.
    return (other for other in others if stays_overlap(stay, other, -moment.settings.gap_m))
