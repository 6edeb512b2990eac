"""The difference between two plans."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from ...db.records import Stay
from .words import unloader_range


@dataclass(frozen=True)
class Move:
    call_id: str
    vessel_name: str
    old: Stay | None
    new: Stay | None


def moves_between(before: Iterable[Stay], after: Iterable[Stay], now: datetime) -> list[Move]:
    """The stays that differ, leaving out those that merely ended before `now`."""
    olds, news = ({stay.call_id: stay for stay in stays} for stays in (before, after))
    moves = []
    for stay in sorted((olds | news).values(), key=lambda stay: (stay.berth_at, stay.call_id)):
        old, new = olds.get(stay.call_id), news.get(stay.call_id)
        differs = (
            (old.place, unloader_range(old)) != (new.place, unloader_range(new))
            if old and new
            else stay.depart_at > now
        )
        if differs:
            moves.append(Move(stay.call_id, stay.vessel_name, old, new))
    return moves
