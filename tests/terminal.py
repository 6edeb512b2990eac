"""A terminal to test with: written and read through SQL, planned on a passed-in clock."""

from datetime import UTC, datetime, timedelta

import pytest
import sqlalchemy as sa

from berthplan.daemon.outlook.making import later_stays
from berthplan.daemon.planning.days import day_holding, planning_day
from berthplan.daemon.planning.draft import draft_plan
from berthplan.daemon.planning.problem.solving import lagrangian
from berthplan.daemon.planning.revising import why_publish
from berthplan.daemon.runs.runner import load_snapshot, run_day
from berthplan.daemon.runs.timing import day_at
from berthplan.daemon.settings import Settings
from berthplan.db import tables
from berthplan.db.types import Instant

# The start of a planning day, with the default settings.
START = datetime(2026, 3, 2, 6, tzinfo=UTC)
TIME_COLUMNS = (
    *("berth_at", "depart_at", "planned_at", "released_at", "raised_at"),
    *("work_ends_at", "laytime_ends_at", "lowest_at", "short_from", "starts_at", "ends_at"),
    *("horizon_ends_at", "berth_early_at", "berth_late_at", "made_at"),
)
SQLITE_ONLY = pytest.mark.parametrize("backend", ["sqlite"])


def at(hours):
    return START + timedelta(hours=hours)


def hour(moment):
    return (moment - START) / timedelta(hours=1)


def why_revise(snapshot, settings, now, has_news=False):
    """Why the daemon would publish a revision of the latest run's day, if it would."""
    latest = snapshot.latest_run
    day = day_at(max(now, latest.day_starts_at), latest, settings)
    day = day if day.date == latest.planning_day else planning_day(latest.planning_day, settings)
    plan = draft_plan(
        snapshot, settings, day, now, lagrangian(), has_news=has_news, look_ahead=later_stays
    )
    return why_publish(plan, snapshot)


class Terminal:
    """Times are hours from START, wherever a number is given for one."""

    def __init__(self, database, **settings):
        self.database = database
        self.url = database.url.render_as_string(hide_password=False)
        self.settings = Settings(database_url=self.url, **settings)

    def configure(self, **settings):
        self.settings = Settings(**(self.settings.model_dump() | settings))

    def insert(self, table, **values):
        table = tables.metadata.tables[table]
        with self.database.write() as connection:
            connection.execute(table.insert().values(_with_times(table, values)))

    def quay(self, name="main", length_m=240, **values):
        """By default, room for one of `call`'s vessels."""
        self.insert("quays", name=name, length_m=length_m, **values)

    def call(self, call_id, eta=0, hours=10, loa_m=200, quays=(), **values):
        values = {"vessel_name": f"MV {call_id}", "handling_hours": hours} | values
        self.insert("vessel_calls", call_id=call_id, eta=eta, loa_m=loa_m, **values)
        for quay, handling in dict(quays).items():
            self.insert("call_quays", call_id=call_id, quay=quay, handling_hours=handling)

    def close(self, starts_at, ends_at, quay="main", **values):
        self.insert("closures", quay=quay, starts_at=starts_at, ends_at=ends_at, **values)

    def update(self, call_id, **values):
        calls = tables.vessel_calls
        update = calls.update().where(calls.c.call_id == call_id)
        with self.database.write() as connection:
            connection.execute(update.values(_with_times(calls, values)))

    def execute(self, sql):
        with self.database.write() as connection:
            connection.execute(sa.text(sql))

    def plan(self, hours=0, **options):
        now = at(hours)
        day = day_holding(now, self.settings)
        return run_day(self.database, self.settings, day, lambda: now, **options)

    def replan(self, hours=0, **options):
        return self.plan(hours, revise=True, **options)

    def why_revise(self, hours):
        snapshot = load_snapshot(self.database, self.settings, at(hours))
        return why_revise(snapshot, self.settings, at(hours))

    def rows(self, view, where="1 = 1"):
        query = sa.text(f"SELECT * FROM {view} WHERE {where}")
        query = query.columns(**dict.fromkeys(TIME_COLUMNS, Instant))
        with self.database.read() as connection:
            return connection.execute(query).all()

    def stays(self, view="committed_plan"):
        """Each call's quay, from_m, berthing hour and departure hour."""
        return {
            row.call_id: (row.quay, row.from_m, hour(row.berth_at), hour(row.depart_at))
            for row in self.rows(view)
        }

    def times(self, view="committed_plan"):
        return {call_id: stay[2:] for call_id, stay in self.stays(view).items()}

    def unplanned(self):
        return {row.call_id: row.reason for row in self.rows("unplanned_calls")}

    def alerts(self):
        return {(row.kind, row.call_id) for row in self.rows("alerts")}

    def releases(self):
        """Each call's latest release, as kind and reason."""
        rows = self.rows("commitment_history", "release_kind IS NOT NULL ORDER BY commitment_id")
        return {row.call_id: (row.release_kind, row.release_reason) for row in rows}


def _with_times(table, values):
    return {
        name: at(value)
        if isinstance(table.c[name].type, Instant) and isinstance(value, int | float)
        else value
        for name, value in values.items()
    }
