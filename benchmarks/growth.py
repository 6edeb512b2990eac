"""The database's size and the process's memory while the demo's terminal is written to all day.

python -m benchmarks.growth

All is synthetic. Ships of the demo's kinds come as the works uses their cargo, and each movement is
reported. The other writes are new ETAs, logged as `berthplan set` logs them, and counts of stock.
The daemon ticks after each write, and prunes daily. A day takes half a minute, so after
--planned-days each day stores a copy of the rows of an earlier one. Needs Linux. Exits with 1 if
the file passes 100 MB or memory grows.
"""

import argparse
import logging
import random
import sys
import tempfile
from itertools import count, cycle
from pathlib import Path

import sqlalchemy as sa
from tests.daemon.service.simulation import Simulation
from tests.terminal import Terminal, at, hour

from berthplan.daemon import logs
from berthplan.daemon.demo import works
from berthplan.daemon.runs.outlook import refresh_outlook
from berthplan.daemon.runs.pruning import first_kept_day, prune
from berthplan.db import sample, schema, tables
from berthplan.db.engine import Database
from berthplan.db.tables.people import edit_log
from berthplan.db.types import Instant

MOST_MEGABYTES = 100
MOST_GROWTH = 1.05
# Memory is compared over the last so many.
REVISIONS = 1000
ANNOUNCED_HOURS = 21 * 24
USES_TPD = {cargo: use for cargo, _, use, _ in works.STOCKS} | {"limestone": 9000}


def resident_megabytes():
    status = Path("/proc/self/status").read_text()
    return int(status.partition("VmRSS:")[2].split()[0]) / 1024


class Works:
    def __init__(self, terminal, days, seed):
        self.terminal, self.rng, self.edits = terminal, random.Random(seed), count(1)
        facts = dict(works.first_facts(at))
        del facts["vessel_calls"]
        facts["tides"] = [
            {"at": at(it), "height_m": works.tide_m(it)} for it in range(-24, 24 * (days + 60))
        ]
        with terminal.database.write() as connection:
            for table, rows in facts.items():
                sample.add_rows(connection, table, rows)
        self.booked = sorted(self._bookings(days + 30), key=lambda ship: -ship.eta)
        self.due, self.reported = {}, set()

    def _bookings(self, days):
        for cargo, use_tpd in USES_TPD.items():
            kinds, eta = cycle(it for it in works.SHIPS.values() if it.cargo == cargo), 0.0
            while eta < 24 * days:
                ship = next(kinds)
                yield ship._replace(eta=round(eta + self.rng.uniform(0, 48)))
                eta += 24 * ship.tonnes / use_tpd

    def write(self, now):
        """Whatever has happened by now, or else a new ETA or a count."""
        terminal, rng, edits = self.terminal, self.rng, []
        while self.booked and self.booked[-1].eta < now + ANNOUNCED_HOURS:
            call_id, ship = f"C{len(self.booked)}", self.booked.pop()
            ship = ship._replace(vessel_name=f"{ship.vessel_name} {call_id}")
            terminal.insert("vessel_calls", **works.call_of(call_id, ship, at))
            self.due[call_id] = ship.eta
        for call_id in [it for it, eta in self.due.items() if eta <= now]:
            edits.append((call_id, "arrived_at", self.due.pop(call_id)))
        c = tables.commitments.c
        with terminal.database.read() as connection:
            near = sa.select(c).where(c.depart_at > at(now - 48), c.standing == 1)
            stays = connection.execute(near).all()
        for stay in stays:
            for field, moment in (("berthed_at", stay.berth_at), ("departed_at", stay.depart_at)):
                if hour(moment) <= now and (stay.call_id, field) not in self.reported:
                    self.reported.add((stay.call_id, field))
                    edits.append((stay.call_id, field, hour(moment)))
        if not edits and rng.random() < 0.03:
            cargo, tonnes, *_ = rng.choice(works.STOCKS)
            counted = {"tonnes": round(tonnes * rng.uniform(1.2, 1.6)), "counted_at": at(now)}
            with terminal.database.write() as connection:
                stock = tables.stocks.update().where(tables.stocks.c.cargo == cargo)
                connection.execute(stock.values(counted))
        elif not edits:
            call_id = rng.choice(sorted(self.due))
            self.due[call_id] = max(now + 0.5, self.due[call_id] + rng.gauss(0, 1))
            edits.append((call_id, "eta", self.due[call_id]))
        for call_id, field, moment in edits:
            self._edit(call_id, field, at(moment), at(now))

    def _edit(self, call_id, field, moment, now):
        entry = {"edit_id": next(self.edits), "edited_at": now, "user_name": "agent"}
        entry |= {"table_name": "vessel_calls", "row_key": call_id, "call_id": call_id}
        text = moment.isoformat(timespec="seconds")
        entry |= {"field": field, "old_value": text, "new_value": text}
        with self.terminal.database.write() as connection:
            sample.update_call(connection, call_id, {field: moment})
            connection.execute(edit_log.insert().values(entry))


def copy_day(database, day, days_back):
    """Store again, as of this day, all the rows that an earlier day added."""
    first, last = (f"'{at(24 * (day - days_back + it)):%F %T}'" for it in (0, 1))
    is_of_day = "{0} >= " + first + " AND {0} < " + last
    of_runs = f"run_id IN (SELECT run_id FROM runs WHERE {is_of_day.format('planned_at')})"
    chosen = {
        name: of_runs
        for name in tables.metadata.tables
        if name.startswith("run_") or name == "commitments"
    }
    times = {"runs": "planned_at", "edit_log": "edited_at", "alert_log": "raised_at"}
    times |= {"vessel_calls": "eta", "call_causes": "departed_at"}
    chosen = {name: is_of_day.format(column) for name, column in times.items()} | chosen
    with database.write() as connection:
        run = connection.exec_driver_sql
        step = run(
            f"SELECT 1 + (SELECT max(run_id) FROM runs) - min(run_id) FROM runs WHERE {of_runs}"
        )
        changed = {"run_id": f"run_id + {step.scalar()}", "is_open": "NULL"}
        changed |= {"planning_day": f"date(planning_day, '+{days_back} days')"}
        changed |= {"call_id": f"substr(call_id, 1, instr(call_id || '/', '/') - 1) || '/{day}'"}
        changed |= dict.fromkeys(("entry_id", "alert_id", "commitment_id"), "NULL")
        for name, condition in chosen.items():
            values = (
                f"datetime({it.name}, '+{days_back} days')"
                if isinstance(it.type, Instant)
                else changed.get(it.name, it.name)
                for it in tables.metadata.tables[name].c
            )
            names = ", ".join(tables.metadata.tables[name].c.keys())
            rows = f"SELECT {', '.join(values)} FROM {name} WHERE {condition}"
            run(f"INSERT INTO {name} ({names}) {rows}")
        run("DELETE FROM watched_calls")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    for name, default in (("days", 365), ("writes", 100), ("keep-days", 30), ("seed", 0)):
        parser.add_argument(f"--{name}", type=int, default=default)
    parser.add_argument("--planned-days", type=int, default=35)
    parser.add_argument("--folder", type=Path, help="Where to leave the database.")
    given = parser.parse_args()
    logs.configure(logging.ERROR)
    with tempfile.TemporaryDirectory() as scratch:
        database = Database(f"sqlite:///{given.folder or scratch}/growth.db")
        no_sync = "PRAGMA synchronous = OFF"
        sa.event.listen(database.engine, "connect", lambda driver, _: driver.execute(no_sync))
        schema.upgrade(database)
        terminal = Terminal(database, commitments="live", keep_days=given.keep_days)
        settings, plant = terminal.settings, Works(terminal, given.days, given.seed)
        daemon = Simulation(terminal, solve=None)
        memory = {}
        for day in range(given.days):
            if is_planned := day < given.planned_days:
                for write in range(given.writes):
                    now = 24 * (day + write / given.writes)
                    plant.write(now)
                    daemon.tick(at(now).replace(microsecond=0))
                refresh_outlook(database, settings, daemon.now)
            else:
                copy_day(database, day, min(given.keep_days, given.planned_days - 1))
            end = at(24 * day + 23.99)
            prune(database, settings, first_kept_day(settings, end), end, drop=True)
            runs, size = len(terminal.rows("runs", "revision >= 0")), database.file.stat().st_size
            line = f"day {day + 1}: {runs:,} runs, {size / 1e6:.1f} MB on disk"
            if is_planned:
                memory[runs] = resident_megabytes()
                line += f", {memory[runs]:.1f} MB in memory, {sys.getallocatedblocks():,} objects"
            print(line, flush=True)
    last = max(memory)
    warm = max((it for it in memory if it <= last - REVISIONS), default=min(memory))
    growth = memory[last] / memory[warm]
    print(f"memory after run {last:,} / after run {warm}: {growth:.3f}")
    sys.exit(size > MOST_MEGABYTES * 1e6 or growth > MOST_GROWTH)


if __name__ == "__main__":
    main()
