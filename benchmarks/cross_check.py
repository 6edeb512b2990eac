"""Solve fresh days, and have CP-SAT try to contradict each result.

    python benchmarks/cross_check.py [--count 300] [--seed 0]

CP-SAT's model must accept berthplan's plan at the same cost. It then starts from that plan, so all
of its time goes into finding a cheaper one or proving that there is none. Exits 1 on a
contradiction, and writes that day to the current folder.
"""

import argparse
import sys
from collections import Counter
from pathlib import Path

from compare_cpsat import PROVEN, describe, faults
from cpsat_model import CpSat
from make_instances import KINDS, fresh

from berthplan.solver import Problem, Result, problem_to_json, solve


def challenge(problem: Problem, ours: Result, seconds: float) -> tuple[Result, list[str]]:
    """CP-SAT's result, and the contradictions."""
    model = CpSat(problem)
    cost = model.start_from(ours.assignments)
    theirs = model.solve(seconds, seed=0)
    found = faults(problem, {"berthplan": ours, "cpsat": theirs})
    if cost != ours.objective:
        found.append(f"cpsat puts the cost of berthplan's plan at {cost}")
    return theirs, found


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--count", type=int, default=300)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument(
        "--kinds", nargs="+", choices=KINDS, default=["demurrage", "unloaders", "works", "mixed"]
    )
    parser.add_argument("--time-limit", type=float, default=10, help="berthplan's, for each day")
    parser.add_argument("--cpsat-limit", type=float, default=1)
    options = parser.parse_args()
    tallies = {kind: Counter() for kind in options.kinds}
    for number in range(options.count):
        kind = options.kinds[number % len(options.kinds)]
        problem = fresh(kind, options.seed, number // len(options.kinds) + 1)
        ours = solve(problem, time_limit=options.time_limit)
        theirs, found = challenge(problem, ours, options.cpsat_limit)
        print(f"{problem.name:<20}", *map(describe, (ours, theirs)), *found, sep=" | ", flush=True)
        if found:
            Path(f"{problem.name}.json").write_text(problem_to_json(problem) + "\n")
        tallies[kind].update(
            {
                "days": 1,
                "have no plan": int(ours.status == "infeasible"),
                "proven by berthplan": int(ours.status in PROVEN),
                "by both": int(ours.status in PROVEN and theirs.status in PROVEN),
                "contradicted": int(bool(found)),
            }
        )
    total = Counter()
    for tally in tallies.values():
        total.update(tally)
    for kind, tally in (tallies | {"together": total}).items():
        print(f"{kind}:", ", ".join(f"{count} {what}" for what, count in tally.items()))
    return 1 if total["contradicted"] else 0


if __name__ == "__main__":
    sys.exit(main())
