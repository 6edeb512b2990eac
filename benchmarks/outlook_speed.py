"""The time and memory of an outlook and of quotes, and how they grow with the calls.

python benchmarks/outlook_speed.py [--seed 1]

The terminal is synthetic: 130 calls in 42 days, with unloaders, tides, daylight, tugs, demurrage
and stocks. Each time runs from the database to the answer, with the kernel loaded.
"""

import argparse
import math
import random
import resource
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from datetime import UTC, datetime, timedelta
from functools import partial
from pathlib import Path
from typing import Any

from berthplan.daemon import logs
from berthplan.daemon.planning.days import day_holding
from berthplan.daemon.runs.outlook import refresh_outlook
from berthplan.daemon.runs.quotes import Question, quote
from berthplan.daemon.runs.runner import run_day
from berthplan.daemon.settings import Settings
from berthplan.db import sample, schema
from berthplan.db.engine import Database, sqlite_url

NOW = datetime(2026, 3, 2, 6, tzinfo=UTC)
HOUR = timedelta(hours=1)
CALLS, DAYS, QUOTED_DAYS = 130, 42, 30
# Cargo, length, draft, tonnes, and demurrage a day.
CLASSES = [
    ("ore", 290, 17.6, 170_000, 28_000),
    ("coal", 225, 13.0, 75_000, 17_000),
    ("pellets", 190, 11.5, 55_000, 13_000),
    ("limestone", 150, 9.0, 24_000, 9_000),
]
QUESTIONS = {
    "Quote of a ship": ("call", "loa_m=290 draft_m=17.6 cargo=ore tonnes=170000"),
    "Quote of a closure": ("closure", "hours=24 quay=main1"),
    "Quote of a stoppage": ("closure", "hours=24 quay=main1 kind=no_work"),
    "Quote of fog": ("closure", "hours=24 kind=no_movement"),
}
# The factors on the calls, on each one's cargo, and on the quays.
TERMINALS = {
    "130 calls": (1, 1, 1),
    "1,300 of a tenth the cargo": (10, 0.1, 1),
    "1,300 in one long queue": (10, 1, 1),
    "1,300 on 20 quays": (10, 1, 10),
}


def facts(
    calls: int, size: float, pairs: int, chance: random.Random
) -> Iterator[tuple[str, list[dict[str, Any]]]]:
    main = {"length_m": 640, "depth_m": 19, "approach_depth_m": 16, "unloaders": 5}
    aux = {"length_m": 400, "depth_m": 14, "approach_depth_m": None, "unloaders": 3}
    for number in range(1, pairs + 1):
        yield "quays", [main | {"name": f"main{number}", "unloader_rate_tph": 1900}]
        yield "quays", [aux | {"name": f"aux{number}", "unloader_rate_tph": 1100}]
    heights = ((hour, 2.4 + 1.9 * math.cos(math.tau * hour / 12.42)) for hour in range(-48, 1500))
    yield "tides", [{"at": NOW + hour * HOUR, "height_m": round(m, 2)} for hour, m in heights]
    daylight = {"min_loa_m": 250, "from_time": "06:00", "to_time": "18:00"}
    yield "movement_rules", [{"name": "daylight", "applies_to": "berthing"} | daylight]
    for number in range(1, pairs + 1):
        tugs = {"applies_to": "berthing", "quay": f"main{number}", "spacing_minutes": 60}
        yield "movement_rules", [{"name": f"tugs{number}"} | tugs]
    rows = []
    for number in range(calls * CALLS):
        cargo, loa_m, draft_m, tonnes, rate = CLASSES[number % len(CLASSES)]
        rows.append(
            {
                "call_id": f"S{number}",
                "vessel_name": f"Synthetic {number}",
                "imo": str(9_000_000 + number),
                "eta": NOW + chance.randrange(DAYS * 24) * HOUR,
                "loa_m": loa_m + chance.randint(-8, 5),
                "draft_m": draft_m + chance.randint(-3, 3) / 10,
                "cargo": cargo,
                "tonnes": tonnes * size * chance.uniform(0.9, 1.1),
                "demurrage_per_day": rate,
                "despatch_per_day": rate / 2,
                "laytime_tpd": 50_000 * size,
            }
        )
    yield "vessel_calls", rows
    for cargo, _, _, tonnes, _ in CLASSES:
        use = tonnes * size * len(rows) / len(CLASSES) / DAYS
        count = {"tonnes": 15 * use, "use_tpd": use, "minimum_tonnes": 7 * use}
        yield "stocks", [{"cargo": cargo, "counted_at": NOW} | count]


def least_seconds(work: Callable[[], object], times: int) -> float:
    """Also checks that the same facts give the same answer."""
    seconds, answers = [], []
    for _ in range(times):
        started = time.perf_counter()
        answers.append(work())
        seconds.append(time.perf_counter() - started)
    if any(answer != answers[0] for answer in answers):
        raise SystemExit("The same facts gave different answers.")
    return min(seconds)


def measure(
    folder: Path, shape: tuple[int, float, int], seed: int, questions: Sequence[str]
) -> dict[str, float]:
    settings = Settings(database_url=sqlite_url(folder / "speed.db"), time_limit_s=2)
    database = Database(settings.database_url)
    schema.upgrade(database)
    with database.write() as connection:
        for table, rows in facts(*shape, random.Random(seed)):
            sample.add_rows(connection, table, rows)
    run_day(database, settings, day_holding(NOW, settings), lambda: NOW)
    seconds = {"Outlook": least_seconds(partial(refresh_outlook, database, settings, NOW), 2)}
    first = NOW.date() + timedelta(days=1)
    for name in questions:
        kind, fields = QUESTIONS[name]
        texts = dict(pair.split("=") for pair in fields.split())
        question = Question(kind, texts, first, first + timedelta(days=QUOTED_DAYS - 1))
        asking = partial(quote, database, settings, NOW, question)
        seconds[name] = least_seconds(asking, 2 if shape == (1, 1, 1) else 1)
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    logs.configure(40)
    base: dict[str, float] = {}
    for name, shape in TERMINALS.items():
        # The large terminals get one quote, or none where that would take many minutes.
        questions = [] if shape[2] > 1 else ["Quote of a closure"] if base else list(QUESTIONS)
        with tempfile.TemporaryDirectory() as folder:
            seconds = measure(Path(folder), shape, arguments.seed, questions)
        base = base or seconds
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
        print(f"{name}, at most {peak:.0f} MiB so far")
        for what, taken in seconds.items():
            print(f"  {what:20}{taken:7.2f} s {taken / base[what]:6.1f} times", flush=True)


if __name__ == "__main__":
    main()
