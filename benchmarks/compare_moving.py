"""Fresh days on which unloaders move: berthplan, and then CP-SAT with many times as long.

    python benchmarks/compare_moving.py [--count 30] [--seed 0] [--times 20] [--from-ours]

CP-SAT starts from first come, first served or, with --from-ours, from berthplan's plan.
Exits 1 if a plan is infeasible, or if one solver's plan refutes the other's bound.
"""

import argparse
import sys

from compare_cpsat import describe, faults, summarise
from cpsat_moving import CpSatMoving, last_period
from make_instances import fresh

from berthplan.solver import first_come_first_served, prepare, solve

# With less time, CP-SAT often does not get past its presolve.
LEAST_SECONDS = 2


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--count", type=int, default=30)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--times", type=float, default=20)
    parser.add_argument("--from-ours", action="store_true")
    options = parser.parse_args()
    prepare()
    rows, gains, failures = [], [], 0
    for number in range(options.count):
        problem = fresh("moving", options.seed, number)
        ours = solve(problem)
        first = ours.assignments if options.from_ours else first_come_first_served(problem)
        model = CpSatMoving(problem, first, last_period(problem, first, ours.assignments))
        theirs = model.solve(max(LEAST_SECONDS, options.times * ours.seconds), options.seed)
        rows.append({"berthplan": ours, "cpsat": theirs})
        failures += len(found := faults(problem, rows[-1]))
        gains += [1 - theirs.objective / ours.objective] if theirs.assignments else []
        title = f"{problem.name}, {len(problem.vessels):2} ships"
        print(title, describe(ours), describe(theirs), *found, sep=" | ", flush=True)
    summarise("moving", rows)
    print(f"CP-SAT's largest gain: {max([0, *gains]):.2%}; {failures} faults")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
