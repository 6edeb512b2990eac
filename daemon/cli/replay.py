"""`replay`: what the planner would have saved on a terminal's own history."""

import json
import logging
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from rich.console import Console
from rich.progress import Progress

from ...db.records import Call
from .. import logs
from ..errors import InputError
from ..runs.outlook import require_outlook
from ..runs.runner import prepare_solver
from ..settings import Settings, with_values
from .common import get_settings
from .files import with_read_options
from .output import complain, print_table

if TYPE_CHECKING:
    from ..files import Forecast, ReadOptions
    from ..replay.comparing import PolicyResult
    from ..replay.figures import Figures
    from ..replay.policies import Policy
    from ..replay.simulation import Replay

POLICIES: "dict[Policy, str]" = {
    "rolling": "Rolling plan",
    "fcfs": "First come, first served",
    "dispatch": "Dispatch",
    "priority": "Priority",
    "hindsight": "Hindsight",
}
AGAINST: "dict[Policy, str]" = {"dispatch": "Against dispatch", "priority": "Against priority"}
ROWS = {
    "calls": ("Calls planned", "{:,}"),
    "unplanned_calls": ("Calls not planned", "{:,}"),
    "mean_wait_hours": ("Mean wait, h", "{:,.2f}"),
    "p95_wait_hours": ("95th-percentile wait, h", "{:,.1f}"),
    "max_wait_hours": ("Longest wait, h", "{:,.1f}"),
    "weighted_wait": ("Weighted wait", "{:,.0f}"),
    "weighted_cost": ("Weighted cost", "{:,.0f}"),
    "quay_use": ("Quay use", "{:.1%}"),
    "delayed_commitments": ("Delayed commitments", "{:,}"),
    "demurrage": ("Demurrage, {currency}", "{:,.0f}"),
    "despatch": ("Despatch, {currency}", "{:,.0f}"),
    "hours_short": ("Hours below minimum stock", "{:,.0f}"),
    "outlook_hit_share": ("Outlook ranges that held", "{:.1%}"),
    "outlook_range_hours": ("Their median width, h", "{:,.0f}"),
}
MAX_CALLS_NAMED = 10


class CommitRule(StrEnum):
    start = "start"
    arrival = "arrival"


def register(app: typer.Typer) -> None:
    app.command()(with_read_options(replay))


def _file(meaning: str) -> object:
    return typer.Option(metavar="FILE", help=meaning)


def replay(
    calls: Annotated[Path, typer.Argument(help="The history, in any form `import calls` reads.")],
    quays: Annotated[Path, _file("The quays.")],
    options: "ReadOptions",
    forecasts: Annotated[Path | None, _file("What the planner was told, and when.")] = None,
    closures: Annotated[Path | None, _file("Closures, fog and stoppages.")] = None,
    tides: Annotated[Path | None, _file("The tide table.")] = None,
    movement_rules: Annotated[Path | None, _file("The port's movement rules.")] = None,
    stocks: Annotated[Path | None, _file("A count of each stock, at the start.")] = None,
    stays: Annotated[Path | None, _file("Write each policy's stays here, as CSV.")] = None,
    work: Annotated[Path | None, _file("Write each policy's spells of work here, as CSV.")] = None,
    policies: Annotated[
        str | None, typer.Option(metavar="A,B", help=f"Run only some of {', '.join(POLICIES)}.")
    ] = None,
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
    outlook: Annotated[
        bool, typer.Option("--outlook", help="Make an outlook each day, and score its ranges.")
    ] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print the figures as JSON.")] = False,
) -> None:
    """Replay a history, beside simpler policies and hindsight. Touches no database."""
    from .. import files
    from ..files.writing import write_whole
    from ..replay.forecasts import Errors
    from ..replay.output import stays_csv, work_csv
    from ..replay.policies import replay_of
    from ..replay.records import Records, SeenClosure

    logs.configure(logging.WARNING, for_people=True)
    if not (0 <= eta_error <= 240 and 0 <= handling_error <= 100):
        raise InputError("--eta-error must be from 0 to 240, and --handling-error from 0 to 100.")
    if forecasts and (eta_error or handling_error):
        raise InputError("Give --forecasts, or --eta-error and --handling-error, but not both.")
    chosen = _chosen(policies)
    inputs = [calls, quays, forecasts, closures, tides, movement_rules, stocks]
    _check_writable("--stays", stays, inputs)
    _check_writable("--work", work, inputs)
    if stays and work and stays.resolve() == work.resolve():
        raise InputError("--stays and --work need a file each.")
    settings = with_values(
        get_settings(),
        horizon_hours=horizon_hours,
        commit_rule=commit_rule and commit_rule.value,
        time_limit_s=time_limit,
    )
    if outlook:
        require_outlook(settings)
        if "rolling" not in chosen:
            raise InputError("--outlook needs the policy rolling.")
    terminal = files.quays_from_file(quays, settings)
    history = files.calls_from_file(calls, settings, options, terminal)
    told = files.forecasts_from_file(forecasts, settings, None, terminal) if forecasts else None
    seen = files.seen_closures_from_file(closures, settings, None, terminal) if closures else []
    records = Records(
        told,
        [SeenClosure(*pair) for pair in seen],
        files.tides_from_file(tides, settings) if tides else [],
        files.movement_rules_from_file(movement_rules, settings, None, terminal)
        if movement_rules
        else [],
        files.stocks_from_file(stocks, settings) if stocks else [],
    )
    _check_forecasts(told or [], history)
    errors = Errors(eta_error, handling_error, seed)
    outcomes = _run(
        partial(
            replay_of,
            history=history,
            quays=terminal,
            settings=settings,
            errors=errors,
            records=records,
            with_outlook=outlook,
        ),
        chosen,
    )
    results = {name: outcome.figures for name, outcome in outcomes.items()}

    made = {str(name): each.stays for name, each in outcomes.items()}
    for path, as_csv in ((stays, stays_csv), (work, work_csv)):
        if path:
            write_whole(path, as_csv(made, settings.zone))
    if as_json:
        print(json.dumps({name: _known(figures) for name, figures in results.items()}))
    else:
        _print_figures(results, settings)


def _chosen(text: str | None) -> list["Policy"]:
    names = set(POLICIES) if text is None else {name.strip().lower() for name in text.split(",")}
    if unknown := sorted(names - {*POLICIES, ""}) or ([""] if names == {""} else []):
        raise InputError(
            f"--policies: '{unknown[0]}' is no policy. Choose from {', '.join(POLICIES)}."
        )
    return [policy for policy in POLICIES if policy in names]


def _check_writable(option: str, path: Path | None, inputs: Sequence[Path | None]) -> None:
    """Before the replay, which can take minutes."""
    if path and path.resolve() in (it.resolve() for it in inputs if it):
        raise InputError(f"{option} would overwrite {path}, which the replay reads.")
    if path and (path.is_dir() or not path.resolve().parent.is_dir()):
        raise InputError(f"Cannot write {path}: {option} needs a file in a folder that exists.")


def _check_forecasts(forecasts: Sequence["Forecast"], history: Sequence[Call]) -> None:
    named = {forecast.call_id for forecast in forecasts}
    if strangers := sorted(named - {call.call_id for call in history}):
        listed = ", ".join(strangers[:MAX_CALLS_NAMED]) + ", ..." * (
            len(strangers) > MAX_CALLS_NAMED
        )
        if len(strangers) == len(named):
            raise InputError(f"No call_id of the forecasts is in the history: {listed}.")
        complain(f"Warning: forecasts of calls that the history lacks are left out: {listed}.")


def _run(
    replay_for: Callable[["Policy"], "Replay"], policies: Sequence["Policy"]
) -> dict["Policy", "PolicyResult"]:
    from ..replay.comparing import compare

    if {"rolling", "hindsight"}.intersection(policies):
        prepare_solver()
    console, is_hidden = Console(stderr=True), not sys.stderr.isatty()
    # With no thread of its own, which would keep the policies from running side by side.
    with Progress(console=console, transient=True, disable=is_hidden, auto_refresh=False) as bar:
        task = bar.add_task("Replaying", total=1)
        last_shown = 0.0

        def show(share: float) -> None:
            nonlocal last_shown
            bar.update(task, completed=share, refresh=share != last_shown)
            last_shown = share

        outcomes = compare(replay_for, policies, show)
    for item in outcomes[policies[0]].unplanned[:MAX_CALLS_NAMED]:
        complain(f"{item.vessel_name} ({item.call_id}) is left out. {item.reason}")
    if unproven := sum(each.runs_cut_short for each in outcomes.values()):
        complain(
            f"The time limit cut {unproven} of the runs short, so the figures may vary a little."
        )
    return outcomes


def _known(figures: "Figures") -> dict[str, float]:
    return {name: value for name, value in asdict(figures).items() if value is not None}


def _print_figures(results: Mapping["Policy", "Figures"], settings: Settings) -> None:
    known = {name: _known(figures) for name, figures in results.items()}
    rivals = [name for name in AGAINST if name in known and "rolling" in known]
    rows = []
    for key, (label, form) in ROWS.items():
        if any(key in figures for figures in known.values()):
            values = (form.format(each[key]) if key in each else "" for each in known.values())
            changes = (_change(known["rolling"][key], known[name].get(key, 0)) for name in rivals)
            rows.append((label.format(currency=settings.currency), *values, *changes))
    headings = ("", *(POLICIES[name] for name in known), *(AGAINST[name] for name in rivals))
    print_table("Replay", headings, rows)


def _change(ours: float, theirs: float) -> str:
    return f"{ours / theirs - 1:+.1%}" if theirs and ours != theirs else ""
