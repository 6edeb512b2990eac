"""The month's report: its ships, what their time went on, and how fast they were unloaded."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta
from functools import cached_property
from statistics import fmean
from typing import NamedTuple

import sqlalchemy as sa

from ...db.facts import read_quays
from ...db.language import Words
from ...db.port_time import ids_departing
from ...db.records import Quay, plain_cargo, spells_between
from ..planning.grid import HOUR
from ..planning.laytime import laytime_of
from ..planning.port.sharing import speed
from ..planning.port.suitability import handling_hours, handling_of
from ..settings import Settings
from .port_time import CAUSES, Finished, read_finished

CAUSE_NAMES = Words(
    {
        "not_ready": "Ship not ready",
        "closure": "Closure or fog",
        "queue": "Queue for a berth",
        "tide": "Tide",
        "movement_rule": "Movement rule",
        "work": "Work",
        "stoppage": "Work stopped",
        "waiting_to_sail": "Waiting to sail",
    }
)


@dataclass(frozen=True)
class Ship(Finished):
    # The leg before it. The hours that the two have in common count for that one alone.
    ahead: "Ship | None" = None

    @property
    def tonnes(self) -> float:
        """One that never berthed landed nothing."""
        return (self.call.tonnes or 0.0) * (self.stay.depart_at > self.stay.berth_at)

    @cached_property
    def demurrage_by_cause(self) -> dict[str, float]:
        """What it would have owed with no delay goes to its work. The delays share the rest, in
        proportion to their hours."""
        # Laytime stops when the last leg's work ends, so its own wait to sail costs nothing.
        delays = {**self.hours, "waiting_to_sail": 0.0}
        leg = self.ahead if self.call.shared_laytime else None
        while leg:
            delays, leg = {cause: delays[cause] + leg.hours[cause] for cause in CAUSES}, leg.ahead
        delay = sum(hours for cause, hours in delays.items() if cause != "work")
        undelayed = max(0.0, self._amount(timedelta(hours=delay))) if delay else self.demurrage
        per_hour = (self.demurrage - undelayed) / delay if delay else 0.0
        return {cause: per_hour * delays[cause] for cause in CAUSES} | {"work": undelayed}

    @cached_property
    def demurrage(self) -> float:
        return max(0.0, self._amount())

    @cached_property
    def despatch(self) -> float:
        return max(0.0, -self._amount())

    def _amount(self, sooner_by: timedelta = timedelta()) -> float:
        laytime = laytime_of(self.call, self.stay)
        return laytime.amount(self.stay.work_end - sooner_by) if laytime else 0.0


class Cause(NamedTuple):
    name: str
    hours: float
    demurrage: float
    despatch: float


class Rate(NamedTuple):
    """In tonnes an hour, over the ships of one cargo at one quay whose times were reported."""

    quay: str
    cargo: str
    ships: int
    tonnes: float
    # Whether the rates are of one unloader, and not of the quay.
    is_per_unloader: bool
    achieved: float
    assumed: float


@dataclass(frozen=True)
class Month:
    first_day: date
    # In order of departure.
    ships: Sequence[Ship]
    rates: Sequence[Rate]

    @property
    def has_terms(self) -> bool:
        return any(laytime_of(ship.call) for ship in self.ships)

    @property
    def causes(self) -> list[Cause]:
        """Despatch is earned by the work."""
        return [
            Cause(
                CAUSE_NAMES[cause],
                sum(ship.hours[cause] for ship in self.ships),
                sum(ship.demurrage_by_cause[cause] for ship in self.ships),
                sum(ship.despatch for ship in self.ships if cause == "work"),
            )
            for cause in CAUSES
        ]


def next_month(first_day: date) -> date:
    return (first_day + timedelta(days=31)).replace(day=1)


def read_month(connection: sa.Connection, settings: Settings, first_day: date) -> Month:
    """A ship counts in the month in which it departs, by the terminal's clock."""
    first, last = (
        datetime.combine(day, time(), settings.zone) for day in (first_day, next_month(first_day))
    )
    finished = read_finished(connection, settings, ids_departing(connection, first, last))
    ships = [
        _with_earlier_legs(connection, settings, each)
        for each in finished
        if first <= each.stay.depart_at < last
    ]
    ships.sort(key=lambda ship: (ship.stay.depart_at, ship.call.call_id))
    return Month(first_day, ships, list(_rates(ships, read_quays(connection), settings)))


def _with_earlier_legs(connection: sa.Connection, settings: Settings, each: Finished) -> Ship:
    call, stay = each.call, each.stay
    for ahead in read_finished(connection, settings, [call.follows]) if call.follows else ():
        if call.is_leg_after(ahead.call) and ahead.stay.depart_at < stay.depart_at:
            free_at = min(max(ahead.stay.depart_at, stay.eta), stay.berth_at)
            hours, common = dict(each.hours), (free_at - stay.eta) / HOUR
            for cause in CAUSES:
                part = min(common, hours[cause])
                hours[cause], common = hours[cause] - part, common - part
            earlier = _with_earlier_legs(connection, settings, ahead)
            return Ship(call, replace(stay, eta=free_at), hours, ahead=earlier)
    return Ship(call, stay, each.hours)


def _rates(ships: Sequence[Ship], quays: Sequence[Quay], settings: Settings) -> Iterator[Rate]:
    """A stay that was only taken to go as planned would just give the plan's own rate back."""
    by_name, groups = {quay.name: quay for quay in quays}, defaultdict(list)
    for ship in ships:
        call, stay, quay = ship.call, ship.stay, by_name.get(ship.stay.quay)
        if not (quay and call.departed_at and ship.tonnes and ship.hours["work"]):
            continue
        handling = handling_of(call, quay, settings)
        spells = spells_between(stay.spells, stay.berth_at, stay.work_end)
        is_per_unloader = handling.is_by_rate and any(spell.unloaders for spell in spells)
        took, assumed = ship.hours["work"], handling.hours
        if is_per_unloader:
            worked = [spell for spell in spells if spell.unloaders]
            paces = [speed(spell.unloaders, settings.unloader_efficiency) for spell in worked]
            lengths = [(spell.ends_at - spell.starts_at) / HOUR for spell in worked]
            took, assumed = took * fmean(paces, lengths), handling_hours(call, quay)
        if assumed:
            groups[quay.name, plain_cargo(call.cargo), is_per_unloader].append(
                (ship.tonnes, took, assumed)
            )
    for (name, cargo, is_per_unloader), rows in sorted(groups.items()):
        tonnes, took, assumed = map(sum, zip(*rows, strict=True))
        yield Rate(name, cargo, len(rows), tonnes, is_per_unloader, tonnes / took, tonnes / assumed)
