"""How the time and memory of `berthplan import calls` grow with the file, on synthetic calls.

The calls have no ids and each ship returns many times, so that every row must be matched.
Each import is a process of its own, into SQLite. Needs a Unix-like system.
With --beside, it compares this version with another, in processor time.
"""

import argparse
import csv
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

import openpyxl

BERTHPLAN = [sys.executable, "-c", "import sys, berthplan.daemon.cli as c; sys.exit(c.main())"]
HEADINGS = ["Vessel", "LOA (m)", "Draft", "ETA", "Cargo", "Tonnes", "Handling (h)", "Agent"]
# Ten times the rows may cost this many times as much before it counts as worse than linear.
MOST_GROWTH = 15
MOST_SLOWDOWN = 1.1
# Side by side, each version's best of so many turns counts.
ROUNDS = 3


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    processor_seconds: float


def calls(count: int, delay_hours: int) -> Iterator[list[object]]:
    rng = random.Random(0)
    # Half of them are past. A file whose ETAs are all years away would be questioned.
    first = datetime(datetime.now(UTC).year, 1, 1, tzinfo=UTC).replace(tzinfo=None)
    first -= timedelta(hours=count)
    for number in range(count):
        eta = first + timedelta(hours=2 * number + delay_hours, minutes=rng.randrange(60))
        size = [round(rng.uniform(90, 300), 2), round(rng.uniform(5, 18), 1)]
        work = [rng.randrange(2000, 180_000), round(rng.uniform(8, 90), 1)]
        yield [f"SHIP {number % 500}", *size, eta, "ore", *work, "Agency"]


def write(path: Path, count: int, delay_hours: int = 0) -> Path:
    if path.suffix == ".xlsx":
        book = openpyxl.Workbook(write_only=True)
        sheet = book.create_sheet()
        sheet.append(HEADINGS)
        for row in calls(count, delay_hours):
            sheet.append(row)
        book.save(path)
        return path
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(HEADINGS)
        for row in calls(count, delay_hours):
            writer.writerow([f"{v:%d/%m/%Y %H:%M}" if isinstance(v, datetime) else v for v in row])
    return path


def run(program: list[str], folder: Path, expected: str, *arguments: object) -> Cost:
    environment = os.environ | {"BERTHPLAN_DATABASE_URL": f"sqlite:///{folder / 'calls.db'}"}
    # An installed package has its bytecode, so a checkout must be allowed to keep its own.
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    started = time.perf_counter()
    with subprocess.Popen(
        [*program, *map(str, arguments)],
        cwd=folder,
        env=environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    ) as process:
        output = process.stdout.read() if process.stdout else ""
        usage = os.wait4(process.pid, 0)[2]
    if expected not in output:
        sys.exit(f"Expected '{expected}', but got: {output}")
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return Cost(time.perf_counter() - started, megabytes, usage.ru_utime + usage.ru_stime)


def measure(kind: str, count: int, program: list[str] = BERTHPLAN) -> dict[str, Cost]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        run(program, folder, "", "init")
        file = folder / f"calls.{kind}"
        run(program, folder, "", "import", "calls", write(file, 1), "--dry-run")
        # Updating costs the same after either reader, and large workbooks are slow to write.
        cases = [("added", 0), ("updated", 5)] if kind == "csv" else [("added", 0)]
        return {
            case: run(
                program,
                folder,
                f"{count} {case}",
                "import",
                "calls",
                write(file, count, delay_hours),
            )
            for case, delay_hours in cases
        }


def grows_linearly(kind: str, count: int) -> bool:
    small, large = measure(kind, count // 10), measure(kind, count)
    is_linear = True
    for case, after in large.items():
        before = small[case]
        growth = after.seconds / before.seconds, after.megabytes / before.megabytes
        is_linear &= max(growth) <= MOST_GROWTH
        print(
            f"{kind}, {case}: {count // 10:,} rows "
            f"{before.seconds:.1f} s {before.megabytes:.0f} MB; "
            f"{count:,} rows {after.seconds:.1f} s {after.megabytes:.0f} MB; "
            f"time x{growth[0]:.1f}, memory x{growth[1]:.1f}"
        )
    return is_linear


def keeps_up(kind: str, count: int, other: Path) -> bool:
    programs = [str(other.absolute())], BERTHPLAN
    rounds = [[measure(kind, count, program) for program in programs] for _ in range(ROUNDS)]
    theirs, ours = (
        {
            case: min((it[case] for it in own), key=attrgetter("processor_seconds"))
            for case in own[0]
        }
        for own in zip(*rounds, strict=True)
    )
    ratios = {case: ours[case].processor_seconds / theirs[case].processor_seconds for case in ours}
    for case, ratio in ratios.items():
        memory = ours[case].megabytes / theirs[case].megabytes
        print(f"{kind}, {case}, {count:,} rows: time x{ratio:.2f}, memory x{memory:.2f}")
    return max(ratios.values()) <= MOST_SLOWDOWN


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--format", choices=["csv", "xlsx"], action="append")
    parser.add_argument("--rows", type=int, default=100_000)
    parser.add_argument("--beside", type=Path, metavar="PROGRAM", help="Another `berthplan`.")
    given = parser.parse_args()
    results = [
        keeps_up(kind, given.rows, given.beside)
        if given.beside
        else grows_linearly(kind, given.rows)
        for kind in given.format or ["csv", "xlsx"]
    ]
    fault = "It is over 10% slower." if given.beside else "Growth is worse than linear."
    sys.exit(0 if all(results) else fault)


if __name__ == "__main__":
    main()
