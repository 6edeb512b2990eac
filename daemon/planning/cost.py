"""What a stay costs: its time in port by weight, its demurrage, and any shortage it causes."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from statistics import fmean

from ...db.records import Call, Stay
from ..settings import Settings
from .days import ONE_DAY
from .grid import HOUR
from .laytime import Laytime, laytime_of
from .port import Port
from .stock import Need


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
        in_port = (stay.depart_at - stay.eta) / HOUR
        return self.weight * in_port + money / settings.weight_hour_cost


def rates_of(
    calls: Sequence[Call],
    needs: Mapping[str, Need],
    served: Collection[str],
    moment: datetime,
    port: Port,
) -> dict[str, Rates]:
    """Each call's rates, with its weight grown by its wait up to `moment`.

    Without that, the cheapest plan could put off a cheap vessel for ever. The calls that are
    `served` keep their own weight.
    """
    settings, laytimes = port.settings, {call.call_id: laytime_of(call) for call in calls}
    demurrages = [terms.demurrage_per_day for terms in laytimes.values() if terms]
    usual_demurrage = as_weight(fmean(demurrages), settings) if demurrages else 0.0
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
