"""The published method's mean gap, and the time that its four properties save.

    python benchmarks/paper_properties.py FOLDER

Exits 1 if the properties change any iteration's bound.
"""

import argparse
import math
import sys
from pathlib import Path
from statistics import mean

from berthplan.solver import Problem, prepare, problem_from_json
from berthplan.solver.core.board import complete, new_board
from berthplan.solver.core.build import build_model
from berthplan.solver.core.incumbent import Incumbent
from berthplan.solver.core.work import Deadline
from berthplan.solver.methods.paper import PaperMethod


def iterate(problem: Problem, properties: bool) -> tuple[PaperMethod, float]:
    deadline = Deadline(math.inf, None)
    model = deadline.run(build_model(problem))
    if model is None:
        sys.exit(f"{problem.name} has no plan.")
    deadline.run(complete(model, board := new_board(model)))
    method = PaperMethod(Incumbent(model, board.plan), properties)
    deadline.run(method.iterate())
    return method, deadline.seconds()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    files = sorted(parser.parse_args().folder.glob("*.json"))
    if not files:
        parser.error("no instances found")
    prepare("paper")
    gaps, with_seconds, without_seconds, changed = [], [], [], 0
    for file in files:
        problem = problem_from_json(file.read_bytes())
        (quick, seconds), (plain, plain_seconds) = iterate(problem, True), iterate(problem, False)
        changed += quick.bounds != plain.bounds
        gaps.append(quick.upper / max(quick.bounds) - 1)
        with_seconds.append(seconds)
        without_seconds.append(plain_seconds)
    print(f"{len(files)} instances; mean gap {mean(gaps):.2%}; bounds changed on {changed}")
    before, after = mean(without_seconds), mean(with_seconds)
    print(f"mean time {before:.3f} s without the properties, {after:.3f} s with them")
    print(f"the properties save {1 - after / before:.0%}")
    return 1 if changed else 0


if __name__ == "__main__":
    sys.exit(main())
