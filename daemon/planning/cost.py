"""What a stay costs: its time in port by weight, its demurrage, and any shortage it causes."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from statistics import fmean

from ...db.records import Call, Stay
from ..settings import Settings
from .days import ONE_DAY
from .laytime import Laytime, laytime_of
from .port import Port
from .stock import Need

HOUR = timedelta(hours=1)


@dataclass(frozen=True)
class Rates:
    """What a run counts against each hour by which a vessel is later."""

    weight: float
    laytime: Laytime | None = None
    need: Need | None = None

    def cost(self, stay: Stay, settings: Settings) -> float:
        """In weight times hours, counted from the vessel's arrival."""
        money = self.laytime.amount(stay.work_end) if self.laytime else 0.0
        if self.need:
            met_at = stay.work_start if self.need.on == "start" else stay.work_end
            money += self.need.cost_per_day * max(0.0, (met_at - self.need.at) / ONE_DAY)
        return (
            self.weight * ((stay.depart_at - stay.eta) / HOUR) + money / settings.weight_hour_cost
        )


def rates_of(
    calls: Sequence[Call],
    needs: Mapping[str, Need],
    served: Collection[str],
    moment: datetime,
    port: Port,
) -> dict[str, Rates]:
    """Weights grow with the wait, or the cheapest plan could put off a cheap vessel for ever. Those
    of the calls that are `served` do not."""
    settings, laytimes = port.settings, {call.call_id: laytime_of(call) for call in calls}
    demurrages = [as_weight(it.demurrage_per_day, settings) for it in laytimes.values() if it]
    usual_demurrage = fmean(demurrages) if demurrages else 0.0
    has_unloaders, rates = any(quay.unloaders for quay in port.quays.values()), {}
    for call in calls:
        waited_hours = 0 if call.call_id in served else max(0.0, (moment - call.arrival) / HOUR)
        age = waited_hours / settings.ageing_hours if settings.ageing_hours else 0.0
        laytime = laytimes[call.call_id]
        # A vessel with no terms catches up with those that have them. Where it would also take
        # their unloaders, it starts slowly: a ninth of the way after a third of `ageing_hours`.
        caught_up = 0 if laytime else min(age, age**2) if has_unloaders else age
        weight = call.weight * (1 + age) + caught_up * usual_demurrage
        rates[call.call_id] = Rates(weight, laytime, needs.get(call.call_id))
    return rates


def as_weight(money_per_day: float, settings: Settings) -> float:
    return money_per_day / 24 / settings.weight_hour_cost


@dataclass(frozen=True)
class Change:
    """How much more one plan costs than another. Weights count as given, without ageing."""

    weight_hours: float = 0.0
    # Demurrage less despatch, and the cost of shortages. `None` where no call has either.
    money: float | None = None

    def in_money(self, settings: Settings) -> float:
        return self.weight_hours * settings.weight_hour_cost + (self.money or 0)


def change_between(old: Stay, new: Stay, old_call: Call | None, new_call: Call | None) -> Change:
    weight_hours = new.weight * ((new.depart_at - old.depart_at) / HOUR)
    before, after = old_call and laytime_of(old_call, old), new_call and laytime_of(new_call, new)
    if before is None and after is None:
        return Change(weight_hours)
    paid_before = before.amount(old.work_end) if before else 0.0
    return Change(weight_hours, (after.amount(new.work_end) if after else 0.0) - paid_before)


def total(changes: Iterable[Change]) -> Change:
    changes = list(changes)
    sums = [change.money for change in changes if change.money is not None]
    return Change(sum(change.weight_hours for change in changes), sum(sums) if sums else None)
