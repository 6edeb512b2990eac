"""Daily work on ten years of synthetic history, against the same work on a month's.

python -m benchmarks.history_scaling [sqlite] [postgresql] [mariadb]

Uses SQLite and the servers that the tests use. Runs are solved first come, first served, so that
the solver's time does not hide the database's. Exits with 1 if a ratio is above 2.
"""

import io
import logging
import os
import random
import statistics
import sys
import tempfile
import time
from collections import defaultdict
from contextlib import ExitStack, redirect_stdout
from datetime import timedelta
from pathlib import Path

import sqlalchemy as sa
from tests.conftest import SERVERS, scratch_url
from tests.daemon.service.simulation import Simulation, health, plain_solve
from tests.terminal import Terminal, at

from berthplan.daemon import logs
from berthplan.daemon.cli import planning
from berthplan.daemon.runs.outlook import refresh_outlook
from berthplan.daemon.web.app import create_app
from berthplan.db import schema, tables
from berthplan.db.engine import Database
from berthplan.db.types import Instant

CALLS_A_DAY = 50_000 / 3650
QUAYS = 4
DAYS_TIMED = 15
RUNS_A_DAY = 2
MOST_RATIO = 2
CARGOES = ("ore", "coal")
TONNES = 60_000
QUERIES = {
    "berthing today": "committed_plan WHERE berth_at >= :first AND berth_at < :last",
    "alongside today": "committed_plan WHERE depart_at > :first AND berth_at < :last",
    "tentative plan": "tentative_plan",
    "a call's money": "demurrage WHERE call_id = :call_id",
    "today's money": "committed_plan p JOIN demurrage d ON d.call_id = p.call_id"
    " WHERE berth_at >= :first AND berth_at < :last",
    "stock outlook": "stock_outlook",
    "a call's port time": "port_time WHERE call_id = :call_id",
}


# The report is of the month before the timed days.
PAGES = (
    *("/", "/?call={call_id}", "/?since=2026-03-01 06:00", "/calls", "/calls?q={call_id}"),
    *("/outlook", "/report?month=2026-02", "/report.xlsx?month=2026-02", "/terminal"),
)
# These must read every call, since nothing recent matches. They are shown, and not judged.
WHOLE_HISTORY = ("/calls?q=nothing",)


def call(number):
    """Numbered from the first timed day, and the same in both databases."""
    chance = random.Random(str(number))
    return {
        "call_id": f"S{chance.getrandbits(48):012x}",
        "vessel_name": f"Synthetic {number}",
        "loa_m": chance.randint(120, 290),
        "eta": at(round(24 * number / CALLS_A_DAY)),
        "handling_hours": chance.randint(6, 12),
        **{"cargo": CARGOES[number % 2], "tonnes": TONNES},
        **{"demurrage_per_day": 20_000, "laytime_hours": chance.randint(6, 24)},
    }


def history(days):
    """By table, the rows that so many days of planning leave behind."""
    rows = defaultdict(list)
    for day in range(-days, 0):
        start, end = at(24 * day), at(24 * day + 24)
        times = {"planned_at": start, "day_starts_at": start, "day_ends_at": end}
        times |= {"horizon_starts_at": start, "horizon_ends_at": end}
        for revision in range(RUNS_A_DAY):
            rows["runs"].append(
                {"planning_day": start.date(), "revision": revision, "status": "committed"}
                | {"method": "lr", "quality": "optimal", "digest": ""}
                | dict.fromkeys(("objective", "lower_bound", "gap", "seconds"), 0)
                | times
            )
            rows["run_inputs"].append(
                {"run_id": len(rows["runs"]), "seed": 0, "period_minutes": 60, "cost_unit": 1}
                | dict.fromkeys(("problem", "warm_start", "assignments"), " " * 1500)
            )
            rows["run_stocks"] += (
                {"run_id": len(rows["runs"]), "cargo": cargo, "lowest_at": start, "levels": "[]"}
                | dict.fromkeys(("minimum_tonnes", "lowest_tonnes"), 0)
                for cargo in CARGOES
            )
        closure = {"quay": "Q0", "starts_at": start, "ends_at": start + timedelta(hours=1)}
        rows["closures"] += [closure] * (day % 7 == 0)
        alert = dict.fromkeys(("scope", "kind", "subject", "message"), "past")
        rows["alert_log"].append(alert | {"raised_at": start, "resolved_at": end})
        for number in range(round(day * CALLS_A_DAY), round((day + 1) * CALLS_A_DAY)):
            add_call(rows, number)
    return rows


def add_call(rows, number):
    vessel, run_id = call(number), len(rows["runs"])
    berth_at = vessel["eta"]
    depart_at = berth_at + timedelta(hours=vessel["handling_hours"])
    from_m = 10 + 320 * (number // QUAYS % 2)
    named = {"call_id": vessel["call_id"], "vessel_name": vessel["vessel_name"]}
    stay = named | {
        **{"quay": f"Q{number % QUAYS}", "from_m": from_m, "to_m": from_m + vessel["loa_m"]},
        **dict.fromkeys(("berth_at", "berth_at_local", "eta"), berth_at),
        **dict.fromkeys(("depart_at", "depart_at_local"), depart_at),
        **{"weight": 1, "basis": "planned", "terms": "", "why": "It berths on arrival."},
    }
    # Half are reported, and half are taken to have kept to the plan.
    reports = {"berthed_at": berth_at, "departed_at": depart_at}
    rows["vessel_calls"].append(vessel | (reports if number % 4 < 2 else dict.fromkeys(reports)))
    rows["commitments"].append(stay | {"run_id": run_id, "standing": 1})
    for earlier in range(max(1, run_id - 3), run_id - 1):
        rows["run_tentative"].append(stay | {"run_id": earlier})
        rows["run_carry_over"].append(named | {"run_id": earlier, "state": "waiting"})


def fill(url, days):
    terminal = Terminal(Database(url))
    schema.upgrade(terminal.database)
    for quay in range(QUAYS):
        terminal.quay(f"Q{quay}", 640)
    for cargo in CARGOES:
        use_tpd = TONNES * CALLS_A_DAY / len(CARGOES)
        terminal.insert("stocks", cargo=cargo, tonnes=9 * use_tpd, counted_at=-72, use_tpd=use_tpd)
    rows = history(days)
    for table in tables.metadata.sorted_tables:
        for first in range(0, len(rows[table.name]), 5000):
            with terminal.database.write() as connection:
                connection.execute(table.insert(), rows[table.name][first : first + 5000])
    # The runs of those days would have stopped watching each call as it finished.
    terminal.execute("DELETE FROM watched_calls")
    terminal.plan(0, solve=plain_solve)
    coming = [call(number) for number in range(round((DAYS_TIMED + 4) * CALLS_A_DAY))]
    with terminal.database.write() as connection:
        connection.execute(tables.vessel_calls.insert(), coming)
    terminal.replan(0, solve=plain_solve)
    tidy_up(terminal.database)
    return terminal


def tidy_up(database):
    """What a server does by itself over the years, and has had no time for here."""
    with database.connect() as connection:
        connection.execution_options(isolation_level="AUTOCOMMIT")
        if database.backend == "postgresql":
            connection.exec_driver_sql("VACUUM ANALYZE")
        elif database.backend == "mariadb":
            connection.exec_driver_sql("OPTIMIZE TABLE watched_calls")
            connection.exec_driver_sql(f"ANALYZE TABLE {', '.join(tables.metadata.tables)}")


def time_day(terminal, daemon, day, seconds):
    def timed(name, work, *arguments):
        started = time.perf_counter()
        work(*arguments)
        seconds[name].append(time.perf_counter() - started)

    os.environ["BERTHPLAN_DATABASE_URL"] = terminal.url
    timed("daily run", daemon.tick, 24 * day - 1)
    timed("tick after it", daemon.tick, 24 * day - 0.9)
    timed("status", health, terminal, 24 * day)
    with redirect_stdout(io.StringIO()):
        timed("show", planning.show)
    values = (
        sa.bindparam("first", at(24 * day), Instant),
        sa.bindparam("last", at(24 * day + 24), Instant),
        sa.bindparam("call_id", call(round(day * CALLS_A_DAY))["call_id"]),
    )
    refresh_outlook(terminal.database, terminal.settings, daemon.now)
    web = create_app(terminal.database, terminal.settings, lambda: at(24 * day)).test_client()
    for page in (*PAGES, *WHOLE_HISTORY):
        timed(page, fetch, web, page.format(call_id=values[2].value))
    with terminal.database.read() as connection:
        for name, rows in QUERIES.items():
            query = sa.text(f"SELECT * FROM {rows}")
            query = query.bindparams(*(it for it in values if f":{it.key}" in rows))
            for _ in range(3):
                timed(name, lambda query: connection.execute(query).all(), query)


def fetch(web, address):
    assert web.get(address).status_code == 200


def compare(backend):
    """Prints the medians, and returns the largest ratio."""
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        terminals = [fill(stack.enter_context(scratch_url(backend, folder)), n) for n in (30, 3650)]
        sides = [(terminal, Simulation(terminal), defaultdict(list)) for terminal in terminals]
        for day in range(1, DAYS_TIMED + 1):
            for terminal, daemon, seconds in sides:
                time_day(terminal, daemon, day, seconds)
        for terminal, days in zip(terminals, (30, 3650), strict=True):
            assert len(terminal.rows("run_history")) == RUNS_A_DAY * days + 2 + DAYS_TIMED
    ratios = []
    for name in sides[0][2]:
        month, decade = (1000 * statistics.median(seconds[name]) for *_, seconds in sides)
        print(f"{backend:11}{name:28}{month:8.1f} ms {decade:8.1f} ms {decade / month:6.2f}")
        if name not in WHOLE_HISTORY:
            ratios.append(decade / month)
    return max(ratios)


def main():
    logs.configure(logging.ERROR)
    available = ["sqlite", *(name for name in SERVERS if os.environ.get(SERVERS[name]))]
    print(f"{'':39}{'a month':>11} {'ten years':>11} {'ratio':>6}")
    sys.exit(max([compare(backend) for backend in sys.argv[1:] or available]) > MOST_RATIO)


if __name__ == "__main__":
    main()
