"""The sample's days as they pass: ships report, things go wrong, and the planner answers."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from pathlib import Path

from ...db import plans, sample, schema
from ...db.engine import Database, sqlite_url
from ...db.language import language, tr
from ...db.plans import StoredPlan
from ...db.records import Stay
from ...db.runs import latest_run
from ..chart.scene import Scene, read_scene
from ..chart.visits import Visit, read_plan_calls, visits_of
from ..errors import RunError
from ..planning.days import day_holding
from ..runs.outlook import refresh_outlook
from ..runs.quotes import Question, Quote, quote
from ..runs.runner import Outcome, run_day
from ..settings import Settings
from . import works

HOUR = timedelta(hours=1)


@dataclass(frozen=True)
class Step:
    """A stored run, and the news that led to it unless it was routine."""

    plan: StoredPlan
    # With the calls as they stood then.
    visits: Sequence[Visit]
    news: str | None = None


class Demo:
    """Keeps its database and a settings file in `folder`, replacing those of an earlier demo."""

    # What a stop for repairs would cost on each day. It is there once the story has been played.
    repairs: Quote

    def __init__(self, folder: Path, now: datetime) -> None:
        folder.mkdir(exist_ok=True)
        for name in ("demo.db", "demo.db-wal", "demo.db-shm"):
            (folder / name).unlink(missing_ok=True)
        self.now = now
        this_hour = now.astimezone(UTC).replace(minute=0, second=0, microsecond=0)
        self.start = this_hour - works.PRESENT * HOUR
        values = {
            "database_url": sqlite_url(folder.resolve() / "demo.db"),
            "commitments": "live",
            "language": language(),
            # Its days start with the story, which is then the same at any time of day.
            "day_start": f"{self.start:%H:%M}",
        }
        self.config = folder / "demo.toml"
        lines = (f"{name} = {json.dumps(it, ensure_ascii=False)}\n" for name, it in values.items())
        self.config.write_text("".join(lines), "utf-8")
        # Not `load_settings`: the user's environment must not point the demo at real data.
        self.settings = Settings.model_validate(values)
        self.database = Database(self.settings.database_url)
        self._commitments: Sequence[Stay] = ()
        self._berthed: set[str] = set()
        self._departed: set[str] = set()

    def play(self) -> Iterator[Step]:
        schema.upgrade(self.database)
        for table, rows in works.first_facts(self._at):
            self._add(table, rows)
        for hour in range(works.PRESENT + 1):
            now = self._at(hour)
            for call_id, ship in works.SHIPS.items():
                if ship.arrives == hour:
                    self._update(call_id, arrived_at=now)
            self._report_movements(now)
            yield from self._follow(now)
            # News gets a run of its own, so that the run's changes are the news's doing.
            for news in self._break_news(hour):
                yield self._run(now, news)
        self._add("vessel_calls", works.later_calls(self._at))
        # Asked on the hour, so that the answer too is the same at any time of day.
        self.repairs = quote(self.database, self.settings, now, Question("closure", works.REPAIRS))
        self._report_movements(self.now)
        yield from self._follow(self.now)
        refresh_outlook(self.database, self.settings, self.now)

    def committed_visits(self, latest: StoredPlan) -> list[Visit]:
        """Every ship that was ever committed, as things stand now."""
        with self.database.read() as connection:
            whole = replace(latest, committed=plans.committed_stays(connection), tentative=())
            return visits_of(whole, read_plan_calls(connection, whole), self.now)

    def scene(self, latest: StoredPlan) -> Scene:
        with self.database.read() as connection:
            return read_scene(connection, self.settings, latest.run, self.now)

    def _report_movements(self, now: datetime) -> None:
        """Each ship berths and sails just when it is committed to."""
        for stay in self._commitments:
            if stay.berth_at <= now and stay.call_id not in self._berthed:
                self._berthed.add(stay.call_id)
                self._update(stay.call_id, berthed_at=stay.berth_at)
            if stay.depart_at <= now and stay.call_id not in self._departed:
                self._departed.add(stay.call_id)
                self._update(stay.call_id, departed_at=stay.depart_at)

    def _break_news(self, hour: int) -> Iterator[str]:
        if call_id := works.NEW_ETAS.get(hour):
            ship = works.SHIPS[call_id]
            self._update(call_id, eta=self._at(ship.arrives))
            yield tr(
                "{vessel} will be {hours} h late.",
                vessel=ship.vessel_name,
                hours=ship.arrives - ship.eta,
            )
        for mishap in works.MISHAPS:
            if mishap.told == hour:
                self._add("closures", [works.closure_of(mishap, self._at)])
                yield tr(mishap.news)

    def _follow(self, now: datetime) -> Iterator[Step]:
        """As the daemon does: plan a new day, or revise the plan if a draft differs from it."""
        with self.database.read() as connection:
            latest = latest_run(connection)
        day, run_id = day_holding(now, self.settings), latest.run_id if latest else None
        outcome = run_day(self.database, self.settings, day, lambda: now, replacing=run_id)
        if outcome.state != "unchanged":
            yield self._step(outcome, now)

    def _run(self, now: datetime, news: str) -> Step:
        day = day_holding(now, self.settings)
        outcome = run_day(self.database, self.settings, day, lambda: now, revise=True)
        return self._step(outcome, now, news)

    def _step(self, outcome: Outcome, now: datetime, news: str | None = None) -> Step:
        if outcome.run is None:
            raise RunError("Another demo is running in the same folder.")
        with self.database.read() as connection:
            plan = plans.read_plan(connection, outcome.run)
            calls = read_plan_calls(connection, plan)
        self._commitments = plan.committed
        self._report_movements(now)
        return Step(plan, visits_of(plan, calls, now), news)

    def _add(self, table: str, rows: Sequence[works.Row]) -> None:
        worded = [{name: works.OWN_WORDS.get(v, v) for name, v in row.items()} for row in rows]
        with self.database.write() as connection:
            sample.add_rows(connection, table, worded)

    def _update(self, call_id: str, **values: datetime) -> None:
        with self.database.write() as connection:
            sample.update_call(connection, call_id, values)

    def _at(self, hour: int) -> datetime:
        return self.start + hour * HOUR
