"""`solve`: the solver alone, on instance files or on a stored run's input."""

import json
import math
from collections.abc import Sequence
from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Literal

import typer

from ... import solver
from ...db import plans, runs
from ...solver import Assignment, Problem, ProblemError, Result
from ..errors import InputError
from ..runs.runner import prepare_solver
from .common import get_settings, open_database
from .output import complain, print_table, say

MAX_FILE_BYTES = 64 * 2**20


class Method(StrEnum):
    lr = "lr"
    paper = "paper"


def register(app: typer.Typer) -> None:
    app.command()(solve)


def solve(
    files: Annotated[list[Path] | None, typer.Argument(help="Instances, as JSON.")] = None,
    method: Annotated[Method, typer.Option(help="paper is the published method.")] = Method.lr,
    time_limit: Annotated[float, typer.Option(metavar="S", help="Seconds for each solve.")] = 30,
    seed: Annotated[int | None, typer.Option(metavar="N", min=0, max=2**31 - 1)] = None,
    run: Annotated[int | None, typer.Option(metavar="ID", help="Solve this run's input.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="One line of JSON a file.")] = False,
) -> None:
    """Run the solver alone, on instance files or on a stored run."""
    if not 0 < time_limit < math.inf:
        raise InputError("--time-limit must be a positive number of seconds.")
    if bool(files) == (run is not None):
        raise InputError("Give either instance files or --run.")
    name: Literal["lr", "paper"] = "paper" if method is Method.paper else "lr"

    def report(problem: Problem, seed: int, warm_start: Sequence[Assignment] = ()) -> None:
        solver.check_limits(problem)
        prepare_solver(name)
        result = solver.solve(
            problem, method=name, time_limit=time_limit, seed=seed, warm_start=warm_start
        )
        if as_json:
            places = json.loads(solver.assignments_to_json(result.assignments))
            line = {"name": problem.name} | vars(result) | {"assignments": places}
            print(json.dumps(line), flush=True)
        else:
            _print_result(problem, result)

    if run is not None:
        problem, stored_seed, warm_start = _stored_input(run)
        report(problem, stored_seed if seed is None else seed, warm_start)
    refused = False
    for path in files or ():
        try:
            report(_read_instance(path), seed or 0)
        except ProblemError as error:
            complain(f"{path}: {error}")
            refused = True
    if refused:
        raise typer.Exit(2)


def _read_instance(path: Path) -> Problem:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise ProblemError(f"{error.strerror}.") from None
    if len(content) > MAX_FILE_BYTES:
        raise ProblemError(f"The file is past the limit of {MAX_FILE_BYTES // 2**20} MiB.")
    problem = solver.problem_from_json(content)
    return replace(problem, name=problem.name or path.stem)


def _stored_input(run_id: int) -> tuple[Problem, int, Sequence[Assignment]]:
    with open_database(get_settings()).read() as connection:
        if runs.find_run(connection, run_id) is None:
            raise InputError(f"There is no committed run {run_id}; run_history lists the runs.")
        if (stored := plans.solver_input(connection, run_id)) is None:
            raise InputError(f"Run {run_id} was pruned, so its problem is no longer stored.")
    warm_start = solver.assignments_from_json(stored.warm_start)
    return solver.problem_from_json(stored.problem), stored.seed, warm_start


def _print_result(problem: Problem, result: Result) -> None:
    cost = "" if result.objective is None else f", cost {result.objective}"
    bound = "" if result.lower_bound is None else f", lower bound {result.lower_bound}"
    say(f"{problem.name}: {result.status}{cost}{bound}, {result.seconds:.2f} s")
    headings = ["Vessel", "Quay", "Position", "Start"]
    rows: list[list[object]] = [[a.vessel, a.quay, a.position, a.start] for a in result.assignments]
    if any(vessel.modes for vessel in problem.vessels):
        headings.append("Mode")
        for row, place in zip(rows, result.assignments, strict=True):
            row.append("" if place.mode is None else place.mode)
    if any(place.spells for place in result.assignments):
        headings.append("Spells, as units x periods")
        for row, place in zip(rows, result.assignments, strict=True):
            row.append(", ".join(f"{units} x {periods}" for units, periods in place.spells or ()))
    print_table("Plan", headings, rows)
    say()
