"""An outlook on each day of a replay, and how often its ranges held."""

from collections import deque
from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import datetime
from statistics import fmean, median
from typing import Any

from ...db.records import Call, EtaRecord, ExpectedStay, Snapshot, Stay, ToldEta
from ..outlook.chance import RECORD_SPAN, eta_record
from ..outlook.making import make_outlook
from ..planning.grid import HOUR
from ..settings import Settings
from .forecasts import Told
from .surroundings import Surroundings


class Outlooks:
    """It hears of ships and closures sooner than the replay's planner, which they cannot affect."""

    def __init__(
        self,
        truth: Mapping[str, Call],
        news: Iterable[Told],
        surroundings: Surroundings,
        settings: Settings,
    ) -> None:
        self._truth, self._surroundings, self._settings = truth, surroundings, settings
        self._news = deque(sorted(news, key=lambda told: told.at))
        self._heard: dict[str, Call] = {}
        # When each ETA was planned with, and the ETA.
        self._etas: list[tuple[datetime, Stay]] = []
        self._expected: list[ExpectedStay] = []

    def make(self, known: Snapshot, now: datetime) -> None:
        """Call this just after each daily run."""
        self._etas = [(at, stay) for at, stay in self._etas if at >= now - RECORD_SPAN]
        self._etas += ((now, stay) for stay in known.tentative)
        facts, record = self.facts(known, now)
        stays = make_outlook(facts, self._settings, now, record).stays
        self._expected += (stay for stay in stays if self._truth[stay.call_id].eta > now)

    def facts(self, known: Snapshot, now: datetime) -> tuple[Snapshot, EtaRecord]:
        """What the planner knows, with all that has been told of the weeks after its horizon."""
        while self._news and self._news[0].at <= now:
            call = self._news.popleft().call
            self._heard[call.call_id] = call
        near = {call.call_id for call in known.calls}
        far = (c for c in self._heard.values() if c.call_id not in near and c.eta > now)
        wider = self._surroundings.put_into(known, (), now)
        told = [
            ToldEta(stay.call_id, at, stay.eta, arrived_at)
            for at, stay in self._etas
            if (arrived_at := self._heard[stay.call_id].arrived_at)
        ]
        return replace(wider, calls=(*known.calls, *far), stocks=known.stocks), eta_record(told)

    def figures(self, stays: Mapping[str, Stay]) -> dict[str, Any]:
        """Over the ships that had not arrived, and did berth in the end."""
        ranges = [
            (stay.berth_early_at, stays[stay.call_id].berth_at, stay.berth_late_at)
            for stay in self._expected
            if stay.call_id in stays
        ]
        if not ranges:
            return {}
        return {
            "outlook_hit_share": fmean(early <= actual <= late for early, actual, late in ranges),
            "outlook_range_hours": median((late - early) / HOUR for early, _, late in ranges),
        }
