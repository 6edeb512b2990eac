"""Two plans side by side: which stays differ, and what that costs."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from ...db.records import Call, Stay
from ..planning.grid import HOUR
from ..planning.laytime import laytime_of
from ..planning.words import unloader_range
from ..settings import Settings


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


@dataclass(frozen=True)
class CostChange:
    """How much more one plan costs than another. Weights count as given, without ageing."""

    weight_hours: float = 0.0
    # Demurrage less despatch, and the cost of shortages. `None` where no call has either.
    money: float | None = None
    # By how much later the ships leave, added up without their weights.
    hours: float = 0.0

    def in_money(self, settings: Settings) -> float:
        return self.weight_hours * settings.weight_hour_cost + (self.money or 0)


def change_between(
    old: Stay, new: Stay, old_call: Call | None, new_call: Call | None
) -> CostChange:
    hours = (new.depart_at - old.depart_at) / HOUR
    before, after = old_call and laytime_of(old_call, old), new_call and laytime_of(new_call, new)
    if before is None and after is None:
        return CostChange(new.weight * hours, None, hours)
    paid_before = before.amount(old.work_end) if before else 0.0
    paid = after.amount(new.work_end) if after else 0.0
    return CostChange(new.weight * hours, paid - paid_before, hours)


def total(changes: Iterable[CostChange]) -> CostChange:
    changes = list(changes)
    sums = [change.money for change in changes if change.money is not None]
    weight_hours, hours = sum(c.weight_hours for c in changes), sum(c.hours for c in changes)
    return CostChange(weight_hours, sum(sums) if sums else None, hours)
