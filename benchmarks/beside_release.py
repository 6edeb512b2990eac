"""Run this solver and another installation's turn about, and compare their proofs and times.

    python benchmarks/beside_release.py OTHER_PYTHON FOLDER_OR_FILE... [--time-limit 10]

Exits 1 if one's plan refutes the other's bound, or if this one proves fewer.
"""

import argparse
import json
import subprocess
import sys
from collections import defaultdict
from contextlib import ExitStack
from pathlib import Path
from statistics import median_low

from compare_cpsat import PROVEN, describe, faults, instance_files

from berthplan.solver import Assignment, Result, problem_from_json

# Solves each file named on its input. It may use only what every release has.
WORKER = """
import dataclasses, json, pathlib, sys
from berthplan import solver
solver.prepare()
print(solver.__file__, flush=True)
for line in sys.stdin:
    problem = solver.problem_from_json(pathlib.Path(line.rstrip("\\n")).read_bytes())
    result = solver.solve(problem, time_limit=float(sys.argv[1]))
    print(json.dumps(dataclasses.asdict(result)), flush=True)
"""
# Short solves are noisy, so each file is solved again until both together have had this long.
ENOUGH_S = 3
MOST_ROUNDS = 7


def answer(worker: subprocess.Popen) -> str:
    return worker.stdout.readline() or sys.exit(f"{worker.args[0]} has stopped.")


def solve_in(worker: subprocess.Popen, file: Path) -> Result:
    print(file, file=worker.stdin, flush=True)
    fields = json.loads(answer(worker))
    plan = tuple(Assignment(**place) for place in fields.pop("assignments"))
    return Result(**fields, assignments=plan)


def turn_about(workers: dict[str, subprocess.Popen], file: Path, first: int) -> dict[str, Result]:
    """Each solver's result of median time."""
    results = {name: [] for name in workers}
    for turn in range(first, first + MOST_ROUNDS):
        for name in sorted(workers, reverse=turn % 2 == 1):
            results[name].append(solve_in(workers[name], file))
        if sum(result.seconds for found in results.values() for result in found) > ENOUGH_S:
            break
    middle = {name: median_low(r.seconds for r in found) for name, found in results.items()}
    return {name: next(r for r in results[name] if r.seconds == middle[name]) for name in results}


def times(rows: list[dict[str, Result]]) -> str:
    this, other = (sum(row[name].seconds for row in rows) for name in ("this", "other"))
    return f"{this:.3f} s / {other:.3f} s = {this / other:.3f}" if rows else "none"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("other_python")
    parser.add_argument("paths", nargs="+", type=Path)
    parser.add_argument("--time-limit", type=float, default=10)
    options = parser.parse_args()
    sets, workers, failures = defaultdict(list), {}, 0
    with ExitStack() as stack:
        for name, python in (("this", sys.executable), ("other", options.other_python)):
            command = [python, "-c", WORKER, str(options.time_limit)]
            pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
            workers[name] = stack.enter_context(subprocess.Popen(command, **pipes))
            print(f"{name}: {answer(workers[name])}", end="")
        for number, file in enumerate(instance_files(options.paths)):
            row = turn_about(workers, file, number)
            found = faults(problem_from_json(file.read_bytes()), row)
            failures += len(found)
            sets[file.parent.name].append(row)
            print(f"{file.stem:<32}", *map(describe, row.values()), *found, sep=" | ", flush=True)
    for title, rows in sets.items():
        this, other = (sum(row[name].status in PROVEN for row in rows) for name in workers)
        failures += this < other
        # A solve that runs to the limit takes as long in both, which would hide a slowdown.
        both = [row for row in rows if all(result.status in PROVEN for result in row.values())]
        print(
            f"{title}: of {len(rows)}, this proves {this} and the other {other}; "
            f"time {times(rows)}; on those that both prove, {times(both)}"
        )
    print(f"{failures} faults")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
