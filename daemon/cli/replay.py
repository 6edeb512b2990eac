"""`replay`: what the planner would have saved on a terminal's own history."""

import json
import sys
from dataclasses import asdict
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from rich.console import Console
from rich.progress import Progress, TaskID

from ..errors import InputError
from ..planning.solving import lagrangian
from ..replay.figures import Figures
from ..replay.forecasts import Errors
from ..replay.simulation import Replay
from ..runs.runner import prepare_solver
from ..settings import with_values
from .common import get_settings
from .files import with_read_options
from .output import complain, print_table

if TYPE_CHECKING:
    from ..files import ReadOptions

POLICIES = {"rolling": "Rolling plan", "fcfs": "First come, first served"}
ROWS = {
    "calls": ("Calls planned", "{:,}"),
    "unplanned_calls": ("Calls not planned", "{:,}"),
    "mean_wait_hours": ("Mean wait, h", "{:,.2f}"),
    "p95_wait_hours": ("95th-percentile wait, h", "{:,.1f}"),
    "max_wait_hours": ("Longest wait, h", "{:,.1f}"),
    "weighted_cost": ("Weighted cost", "{:,.0f}"),
    "quay_use": ("Quay use", "{:.1%}"),
    "changed_commitments": ("Changed commitments", "{:,}"),
}
MAX_UNPLANNED_SHOWN = 10


class CommitRule(StrEnum):
    start = "start"
    arrival = "arrival"


def register(app: typer.Typer) -> None:
    app.command()(with_read_options(replay))


def replay(
    calls: Annotated[Path, typer.Argument(help="The history, in any form `import calls` reads.")],
    quays: Annotated[Path, typer.Option(metavar="FILE", help="The quays.")],
    options: "ReadOptions",
    horizon_hours: Annotated[int | None, typer.Option(help="Overrides the setting.")] = None,
    commit_rule: Annotated[CommitRule | None, typer.Option(help="Overrides the setting.")] = None,
    time_limit: Annotated[float | None, typer.Option(metavar="S", help="For each solve.")] = None,
    eta_error: Annotated[
        float, typer.Option(metavar="HOURS", help="Standard deviation of errors in ETAs.")
    ] = 0,
    handling_error: Annotated[
        float, typer.Option(metavar="PERCENT", help="The same for handling times.")
    ] = 0,
    seed: Annotated[int, typer.Option(metavar="N", help="Seeds the errors.")] = 0,
    as_json: Annotated[bool, typer.Option("--json", help="Print the figures as JSON.")] = False,
) -> None:
    """Replay a history, beside first come, first served. Touches no database."""
    from ..files import calls_from_file, quays_from_file

    if not (0 <= eta_error <= 240 and 0 <= handling_error <= 100):
        raise InputError("--eta-error must be from 0 to 240, and --handling-error from 0 to 100.")
    settings = with_values(
        get_settings(),
        horizon_hours=horizon_hours,
        commit_rule=commit_rule and commit_rule.value,
        time_limit_s=time_limit,
    )
    terminal = quays_from_file(quays, settings)
    history = calls_from_file(calls, settings, options, terminal)
    errors = Errors(eta_error, handling_error, seed)
    prepare_solver()

    results: dict[str, Figures] = {}
    with Progress(
        console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty()
    ) as bar:

        def show(task: TaskID, share: float) -> None:
            bar.update(task, completed=share)

        for policy, solve in (("fcfs", None), ("rolling", lagrangian(settings.seed))):
            simulation = Replay(history, terminal, settings, solve, errors)
            results[policy] = simulation.run(partial(show, bar.add_task(POLICIES[policy], total=1)))

    for item in list(simulation.unplanned.values())[:MAX_UNPLANNED_SHOWN]:
        complain(f"{item.vessel_name} ({item.call_id}) is left out. {item.reason}")
    if as_json:
        print(json.dumps({policy: asdict(results[policy]) for policy in POLICIES}))
    else:
        _print_figures(results["rolling"], results["fcfs"])


def _print_figures(rolling: Figures, fcfs: Figures) -> None:
    rows = []
    for name, (label, form) in ROWS.items():
        ours, theirs = getattr(rolling, name), getattr(fcfs, name)
        change = f"{ours / theirs - 1:+.1%}" if theirs and ours != theirs else ""
        rows.append((label, form.format(ours), form.format(theirs), change))
    print_table("Replay", ("", *POLICIES.values(), "Change"), rows)
