"""Run berthplan and then CP-SAT on each instance, check every plan and claim, and print ratios.

    python benchmarks/compare_cpsat.py FOLDER_OR_FILE... [--time-limit 10]

Exits 1 if a plan is infeasible, or if one solver's plan refutes the other's bound.
"""

import argparse
import dataclasses
import json
import math
import resource
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from statistics import mean

from berthplan.solver import (
    Problem,
    Result,
    check_plan,
    first_come_first_served,
    problem_from_json,
    solve,
)

PROVEN = ("optimal", "infeasible")


def instance_files(paths: list[Path]) -> list[Path]:
    files = [f for p in paths for f in (sorted(p.glob("*.json")) if p.is_dir() else [p])]
    return files or sys.exit("No instances found.")


def run(solver: str, problem: Problem, time_limit: float, seed: int) -> tuple[Result, float]:
    """The result, and the process's peak memory in MiB."""
    if solver == "cpsat":
        from cpsat_model import CpSat

        model = CpSat(problem)
        model.start_from(first_come_first_served(problem))
        result = model.solve(time_limit, seed)
    else:
        result = solve(problem, time_limit=time_limit, seed=seed)
    unit = 2**20 if sys.platform == "darwin" else 2**10
    return result, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / unit


def faults(problem: Problem, results: dict[str, Result]) -> list[str]:
    found = []
    for solver, result in results.items():
        if result.objective is None:
            continue
        if check_plan(problem, result.assignments) != result.objective:
            found.append(f"{solver} misstates its cost")
        for other, claim in results.items():
            if claim.lower_bound is None or claim.lower_bound > result.objective:
                found.append(f"{solver}'s plan refutes {other}'s bound")
    return found


def describe(result: Result) -> str:
    cost, bound = str(result.objective), str(result.lower_bound)
    return f"{result.status:<10} {cost:>7} >= {bound:<7} {result.seconds:6.2f} s"


def gap(result: Result) -> float:
    """Endless for a plan that costs something beside a bound of 0."""
    if result.objective == result.lower_bound:
        return 0
    return result.objective / result.lower_bound - 1 if result.lower_bound else math.inf


def summarise(title: str, rows: list[dict[str, Result]]) -> None:
    print(title)
    for solver in rows[0]:
        results = [row[solver] for row in rows]
        proven = sum(result.status in PROVEN for result in results)
        gaps = [gap(result) for result in results if result.objective is not None]
        seconds = [result.seconds for result in results]
        print(
            f"  {solver}: {proven} of {len(rows)} proven, "
            f"{sum(result.status == 'unknown' for result in results)} without a plan; "
            f"gap mean {mean(gaps or [0]):.2%}, largest {max(gaps, default=0):.2%}; "
            f"{sum(seconds):.2f} s in all, slowest {max(seconds):.2f} s"
        )
    if "cpsat" in rows[0]:
        pairs = [(row["cpsat"], row["berthplan"]) for row in rows]
        times = sum(theirs.seconds for theirs, _ in pairs) / sum(ours.seconds for _, ours in pairs)
        costs = [(a.objective, b.objective) for a, b in pairs if a.assignments and b.assignments]
        ratio = mean([theirs / ours for theirs, ours in costs if ours] or [1])
        print(
            f"  cpsat / berthplan: time {times:.1f}, mean cost {ratio:.4f}; "
            f"cpsat is dearer on {sum(theirs > ours for theirs, ours in costs)} "
            f"and cheaper on {sum(theirs < ours for theirs, ours in costs)}"
        )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("paths", nargs="+", type=Path)
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--without-cpsat", action="store_true")
    parser.add_argument("--plans", type=argparse.FileType("w"), help="berthplan's, as JSON lines")
    options = parser.parse_args()
    files = instance_files(options.paths)

    # Each solver has a process of its own, so that its memory is its own.
    solvers = ["berthplan"] if options.without_cpsat else ["berthplan", "cpsat"]
    pools = {solver: ProcessPoolExecutor(1, get_context("spawn")) for solver in solvers}
    rows, memory, failures = [], {}, 0
    for file in files:
        problem, row = problem_from_json(file.read_bytes()), {}
        for solver, pool in pools.items():
            job = pool.submit(run, solver, problem, options.time_limit, options.seed)
            row[solver], memory[solver] = job.result()
        rows.append(row)
        found = faults(problem, row)
        failures += len(found)
        print(f"{file.stem:<32}", *map(describe, row.values()), *found, sep=" | ", flush=True)
        if options.plans:
            line = json.dumps({"name": file.stem, **dataclasses.asdict(row["berthplan"])})
            print(line, file=options.plans, flush=True)
    folders = dict.fromkeys(file.parent for file in files)
    for folder in folders:
        summarise(folder.name, [r for r, f in zip(rows, files, strict=True) if f.parent == folder])
    if len(folders) > 1:
        summarise("together", rows)
    print("Peak memory:", ", ".join(f"{solver} {peak:.0f} MiB" for solver, peak in memory.items()))
    print(f"{failures} faults")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
