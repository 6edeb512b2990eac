"""A synthetic two-quay terminal, planned over the five days that end today."""

import json
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

from ..db import plans, schema, tables
from ..db.engine import Database
from ..db.plans import StoredPlan
from ..db.records import Stay
from .errors import RunError
from .planning.days import day_holding
from .planning.overlaps import stays_overlap
from .planning.words import clock
from .runs.runner import run_day
from .settings import Settings

DAYS = 5
TIDE_HOURS = range(-24, 24 * (DAYS + 10))
QUAYS = [
    {"name": "main", "length_m": 640, "depth_m": 18.5, "rate_tph": 4500, "approach_depth_m": 15.6},
    {"name": "aux", "length_m": 400, "depth_m": 13.5, "rate_tph": 2600, "approach_depth_m": None},
]
# Name, length, draft, cargo, tonnes, hours from the first day's start to the ETA, weight.
CALLS = [
    ("Iron Meridian", 289, 17.6, "iron ore", 168_000, 0, 8),
    ("Coral Trader", 190, 11.9, "coking coal", 46_000, 2, 3),
    ("Lime Runner", 128, 7.4, "limestone", 21_000, 5, 1),
    ("Pilbara Dawn", 292, 17.9, "iron ore", 176_000, 9, 9),
    ("Baltic Ember", 225, 12.8, "coking coal", 68_000, 15, 5),
    ("Hai Feng 7", 146, 8.6, "dolomite", 26_000, 27, 2),
    ("Southern Anvil", 229, 14.2, "iron ore", 81_000, 33, 6),
    ("Cape Hematite", 288, 17.5, "iron ore", 165_000, 44, 9),
    ("Amber Strait", 180, 10.4, "coke", 38_000, 51, 3),
    ("Slate Harbour", 200, 12.6, "coking coal", 57_000, 58, 4),
    ("Northern Forge", 235, 14.4, "pellets", 88_000, 68, 6),
    ("Little Quarry", 118, 6.9, "limestone", 17_000, 76, 1),
    ("Ocean Crucible", 295, 17.8, "iron ore", 180_000, 83, 10),
    ("Teal Horizon", 189, 11.5, "coking coal", 49_000, 92, 3),
    ("Granite Bay", 169, 9.8, "dolomite", 31_000, 100, 2),
    ("Atlas Ore", 290, 17.7, "iron ore", 171_000, 108, 8),
    ("Silver Tuyere", 225, 12.9, "coking coal", 70_000, 121, 5),
    ("Kestrel Wind", 140, 8.1, "limestone", 23_000, 133, 1),
    ("Magnetite Star", 254, 14.9, "pellets", 104_000, 146, 7),
    ("Jade Furnace", 183, 10.9, "coke", 41_000, 158, 3),
]


@dataclass(frozen=True)
class Step:
    """A run of the demo, and the news that led to it if it is a revision."""

    plan: StoredPlan
    news: str | None = None


class Demo:
    """Keeps its database and a settings file in `folder`, replacing those of an earlier demo."""

    def __init__(self, folder: Path, now: datetime) -> None:
        folder.mkdir(exist_ok=True)
        for name in ("demo.db", "demo.db-wal", "demo.db-shm"):
            (folder / name).unlink(missing_ok=True)
        url = f"sqlite:///{folder.resolve() / 'demo.db'}"
        self.config = folder / "demo.toml"
        self.config.write_text(f"database_url = {json.dumps(url, ensure_ascii=False)}\n", "utf-8")
        # Not `load_settings`: the user's environment must not point the demo at real data.
        self.settings = Settings.model_validate({"database_url": url})
        self.database = Database(url)
        self.start = day_holding(now, self.settings).starts_at - timedelta(days=DAYS - 1)

    def play(self) -> Iterator[Step]:
        self._fill()
        yield Step(self._run(0))
        yield Step(second := self._run(24))
        yield self._late_ship(second, 26)
        yield Step(third := self._run(48))
        yield self._overrun(third, 56)
        for day in range(3, DAYS):
            yield Step(self._run(24 * day))

    def _fill(self) -> None:
        schema.upgrade(self.database)
        columns = "vessel_name", "loa_m", "draft_m", "cargo", "tonnes", "eta", "weight"
        calls: list[dict[str, Any]] = [dict(zip(columns, row, strict=True)) for row in CALLS]
        for number, call in enumerate(calls, 1):
            call |= {"call_id": f"D{number:02}", "eta": self._at(call["eta"])}
        closure = {
            "starts_at": self._at(122),
            "ends_at": self._at(134),
            "reason": "unloader service",
        }
        tides = [{"at": self._at(hour), "height_m": _tide_m(hour)} for hour in TIDE_HOURS]
        with self.database.write() as connection:
            connection.execute(tables.quays.insert(), QUAYS)
            connection.execute(tables.tides.insert(), tides)
            connection.execute(tables.vessel_calls.insert(), calls)
            connection.execute(tables.closures.insert().values(quay="aux", to_m=200, **closure))

    def _late_ship(self, plan: StoredPlan, hour: int) -> Step:
        stay = next(stay for stay in plan.committed if stay.eta > self._at(hour))
        eta = stay.berth_at + timedelta(hours=7)
        self._update(stay.call_id, eta=eta)
        news = f"{stay.vessel_name} is late: its ETA is now {clock(eta, self.settings.zone)}."
        return Step(self._run(hour, revise=True), news)

    def _overrun(self, plan: StoredPlan, hour: int) -> Step:
        alongside = [s for s in plan.committed if s.berth_at < self._at(hour) < s.depart_at]
        overrun = timedelta(hours=6)

        def delays_another(stay: Stay) -> bool:
            longer = replace(stay, depart_at=stay.depart_at + overrun)
            return any(stays_overlap(longer, other) for other in plan.committed)

        stay = max(alongside, key=delays_another)
        etd = stay.depart_at + overrun
        self._update(stay.call_id, berthed_at=stay.berth_at, etd=etd)
        news = f"{stay.vessel_name} overruns: its ETD is now {clock(etd, self.settings.zone)}."
        step = Step(self._run(hour, revise=True), news)
        self._update(stay.call_id, departed_at=etd)
        return step

    def _update(self, call_id: str, **values: datetime) -> None:
        calls = tables.vessel_calls
        with self.database.write() as connection:
            connection.execute(calls.update().where(calls.c.call_id == call_id).values(values))

    def _run(self, hour: int, *, revise: bool = False) -> StoredPlan:
        now = self._at(hour)
        day = day_holding(now, self.settings)
        outcome = run_day(self.database, self.settings, day, lambda: now, revise=revise)
        if outcome.run is None:
            raise RunError("Another demo is running in the same folder.")
        with self.database.read() as connection:
            return plans.read_plan(connection, outcome.run)

    def _at(self, hour: int) -> datetime:
        return self.start + timedelta(hours=hour)


def _tide_m(hour: int) -> float:
    """Synthetic: the moon's and the sun's twice-daily waves, both high as the demo starts."""
    moon, sun = (math.cos(math.tau * hour / period) for period in (12.42, 12))
    return round(2.4 + 1.7 * moon + 0.4 * sun, 2)
