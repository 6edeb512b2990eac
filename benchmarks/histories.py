"""Seeded synthetic histories of a busy 640 m + 400 m terminal, with wrong forecasts.

python benchmarks/histories.py FOLDER [--days 120] [--seed 1]

writes quays.csv, calls.csv and forecasts.csv for `berthplan replay`, and prints how wrong they are.
"""

import argparse
import csv
import random
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import UTC, datetime, timedelta
from pathlib import Path
from statistics import fmean
from typing import Any

from berthplan.daemon.files import Forecast
from berthplan.db.records import Call, Quay

START = datetime(2026, 1, 1, tzinfo=UTC)
HOUR = timedelta(hours=1)
QUAYS = [Quay("main", 640, depth_m=18.5, rate_tph=4500), Quay("aux", 400, 13.5, 2800)]
CALLS_A_DAY = 3.2
# Share of calls, and the ranges of length, draft, tonnes and weight.
CLASSES = [
    (0.22, (280, 295), (17.0, 18.0), (140_000, 180_000), (7, 10)),
    (0.25, (220, 235), (12.0, 14.5), (60_000, 85_000), (4, 7)),
    (0.30, (175, 200), (10.0, 12.5), (35_000, 58_000), (2, 4)),
    (0.23, (110, 150), (6.5, 9.0), (15_000, 30_000), (1, 2)),
]
# The spread of the lognormal factor by which the work on a ship is misjudged.
WORK_ERROR = 0.2

# ETAs are fitted to two figures from the line-ups of one dry-bulk port, Itaqui: within three days
# of arrival they are out by 12 to 17 hours on average, and a quarter of ships come over 6 h late.
# Most ships are nearly right and a few are days out, so each has its own lognormal scale, in hours.
SCALE_MEDIAN, SCALE_SPREAD, LARGEST_SCALE = 9.0, 1.15, 72
# Days before arrival at which an ETA is told, and the spread of what it misses that the next
# one knows, in units of that scale. What the last one misses shows only on arrival.
NOTICES = [(10, 0.8), (5, 0.7), (3, 0.7), (2, 0.6), (1, 1.0)]


def synthetic_calls(days: int, seed: int) -> list[Call]:
    chance, calls = random.Random(seed), []
    for number in range(round(days * CALLS_A_DAY)):
        _, length, draft, tonnes, weight = chance.choices(CLASSES, [c[0] for c in CLASSES])[0]
        calls.append(
            Call(
                f"S{number}",
                f"Synthetic {number}",
                loa_m=chance.randint(*length),
                eta=START + timedelta(minutes=chance.randrange(days * 24 * 60)),
                weight=chance.randint(*weight),
                tonnes=chance.randint(*tonnes),
                draft_m=round(chance.uniform(*draft), 1),
            )
        )
    return calls


def wrong_forecasts(
    calls: Iterable[Call], seed: int, work_error: float = WORK_ERROR
) -> list[Forecast]:
    forecasts = []
    for call in calls:
        chance = random.Random(f"{seed}/{call.call_id}")
        tonnes = round((call.tonnes or 0) * chance.lognormvariate(0, work_error))
        forecasts += (
            Forecast(seen_at, call.call_id, {"eta": eta, "tonnes": tonnes})
            for seen_at, eta in _etas(call.eta, chance)
        )
    return sorted(forecasts, key=lambda forecast: forecast.seen_at)


def _etas(arrival: datetime, chance: random.Random) -> Iterator[tuple[datetime, datetime]]:
    scale = min(LARGEST_SCALE, SCALE_MEDIAN * chance.lognormvariate(0, SCALE_SPREAD))
    misses = [scale * chance.gauss(0, spread) for _, spread in NOTICES]
    for index, (days, _) in enumerate(NOTICES):
        seen_at = arrival - round(24 * days + chance.uniform(-6, 6)) * HOUR
        eta = arrival - round(sum(misses[index:])) * HOUR
        # Nobody announces a time that has passed. The ETA before it stands, and goes stale.
        if eta > seen_at:
            yield seen_at, eta


def errors_at(lead_hours: int, calls: Sequence[Call], forecasts: Sequence[Forecast]) -> list[float]:
    """Hours by which each ship came after the ETA that stood so long before it came."""
    arrivals = {call.call_id: call.eta for call in calls}
    late_by = {
        call_id: (arrivals[call_id] - fields["eta"]) / HOUR
        for seen_at, call_id, fields in forecasts
        if seen_at <= arrivals[call_id] - lead_hours * HOUR
    }
    return list(late_by.values())


def _write(path: Path, columns: str, rows: Iterable[Mapping[str, Any]]) -> None:
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, columns.split(), extrasaction="ignore")
        writer.writeheader()
        writer.writerows(rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--days", type=int, default=120)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    calls = synthetic_calls(arguments.days, arguments.seed)
    forecasts = wrong_forecasts(calls, arguments.seed)

    folder = arguments.folder
    folder.mkdir(parents=True, exist_ok=True)
    _write(folder / "quays.csv", "name length_m depth_m rate_tph", map(vars, QUAYS))
    columns = "call_id vessel_name loa_m draft_m weight eta tonnes"
    _write(folder / "calls.csv", columns, map(vars, calls))
    rows = ({**forecast._asdict(), **forecast.values} for forecast in forecasts)
    _write(folder / "forecasts.csv", "call_id seen_at eta tonnes", rows)

    print("| Before arrival | Mean absolute error | Over 6 h late |\n|---|---|---|")
    for lead_hours in (12, 36, 60):
        errors = errors_at(lead_hours, calls, forecasts)
        late = fmean(error > 6 for error in errors)
        print(f"| {lead_hours} h | {fmean(map(abs, errors)):.1f} h | {late:.0%} |")


if __name__ == "__main__":
    main()
