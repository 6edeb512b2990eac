"""How long the page takes to answer a drag, on synthetic days of 15 ships.

    python benchmarks/preview_speed.py [--days 5] [--drags 10]

Each day is planned, and then ships are dragged to random places and times. A drag is timed as the
browser makes it, over HTTP on loopback: the form, and then its preview. Beside it stands the time
that the same day's run took, on the same database.
"""

import argparse
import json
import logging
import random
import re
import statistics
import tempfile
import time
from contextlib import closing
from datetime import UTC, datetime, timedelta
from pathlib import Path
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

from berthplan.daemon import logs
from berthplan.daemon.planning.days import day_holding
from berthplan.daemon.runs.runner import prepare_solver, run_day
from berthplan.daemon.runs.users import add_user
from berthplan.daemon.settings import Settings
from berthplan.daemon.web.server import WebServer
from berthplan.db import schema, tables
from berthplan.db.engine import Database
from berthplan.db.users import Role

NOW = datetime(2026, 3, 2, 6, tzinfo=UTC)
SHIPS, PASSWORD = 15, "benchmark password"
QUAYS = {"main": 640, "aux": 400}


def fill(database: Database, chance: random.Random) -> dict[str, dict]:
    calls = {}
    for number in range(SHIPS):
        loa_m = chance.randint(110, 295)
        calls[f"V{number}"] = {
            "call_id": f"V{number}",
            "vessel_name": f"Vessel {number}",
            "loa_m": loa_m,
            "eta": NOW + timedelta(hours=chance.randint(1, 70)),
            "handling_hours": round(loa_m / 10 * chance.uniform(0.6, 1.2)),
            "weight": chance.randint(1, 10),
        }
    schema.upgrade(database)
    with database.write() as connection:
        quays = [{"name": name, "length_m": length_m} for name, length_m in QUAYS.items()]
        connection.execute(tables.quays.insert(), quays)
        connection.execute(tables.vessel_calls.insert(), list(calls.values()))
    return calls


class Browser:
    def __init__(self, url: str) -> None:
        self.url, self.opener = url, build_opener(ProxyHandler({}), HTTPCookieProcessor())
        form = {"name": "planner", "password": PASSWORD, "csrf_token": self._token("sign-in")}
        self.ask("sign-in", form)
        self.token = self._token("")

    def ask(self, path: str, form: dict | None = None) -> str:
        with self.opener.open(self.url + path, form and urlencode(form).encode(), 60) as response:
            return response.read().decode()

    def drag(self, call_id: str, pin: dict) -> str:
        self.ask(f"move?{urlencode({'key': call_id} | pin)}")
        seen = json.dumps(dict.fromkeys(pin, ""))
        about = {"_table": "vessel_calls", "_key": json.dumps(call_id), "_seen": seen}
        return self.ask("move", about | pin | {"csrf_token": self.token})

    def _token(self, path: str) -> str:
        return re.search(r'name="csrf_token"[^>]* value="(.*?)"', self.ask(path))[1]


def measure_day(folder: Path, seed: int, drags: int) -> tuple[float, list[float], int]:
    """The run's seconds, each drag's, and how many of the drags could be met."""
    chance = random.Random(seed)
    settings = Settings(database_url=f"sqlite:///{folder / f'{seed}.db'}", http_port=0)
    database = Database(settings.database_url)
    calls = fill(database, chance)
    add_user(database, "planner", Role.PLANNER, PASSWORD)
    started = time.perf_counter()
    run_day(database, settings, day_holding(NOW, settings), lambda: NOW)
    run_s, seconds, met = time.perf_counter() - started, [], 0
    with closing(WebServer(database, settings, lambda: NOW)) as server:
        browser = Browser(server.url)
        for _ in range(drags):
            call, quay = chance.choice(list(calls.values())), chance.choice(list(QUAYS))
            pin = {
                "pinned_quay": quay,
                "pinned_from_m": chance.randrange(0, QUAYS[quay] - call["loa_m"], 10),
                "pinned_at": (call["eta"] + timedelta(hours=chance.randint(0, 24))).isoformat(),
            }
            started = time.perf_counter()
            answer = browser.drag(call["call_id"], pin)
            seconds.append(time.perf_counter() - started)
            if 'id="preview"' not in answer:
                raise SystemExit(f"A drag got no preview: {answer}")
            met += "Confirm" in answer
    return run_s, seconds, met


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--days", type=int, default=5)
    parser.add_argument("--drags", type=int, default=10, help="on each day")
    options = parser.parse_args()
    logs.configure(logging.WARNING)
    prepare_solver()
    print(
        "| Day | Run, s | Drags | Met | Median, s | Slowest, s | Median / run |\n"
        + "|---" * 7
        + "|"
    )
    every = []
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(1, options.days + 1):
            run_s, seconds, met = measure_day(Path(folder), seed, options.drags)
            median, every = statistics.median(seconds), every + seconds
            print(
                f"| {seed} | {run_s:.2f} | {len(seconds)} | {met} | {median:.2f} "
                f"| {max(seconds):.2f} | {median / run_s:.1f} |"
            )
    print(
        f"\n{sum(s <= 1 for s in every)} of {len(every)} drags were answered within a second: "
        f"median {statistics.median(every):.2f} s, slowest {max(every):.2f} s."
    )


if __name__ == "__main__":
    main()
