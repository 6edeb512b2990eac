"""`init`, `run`, `status`, `doctor`, `rewind` and `prune`."""

import logging
from datetime import date
from typing import Annotated

import typer

from ...db import proving, schema
from ...db.alerts import open_alerts
from ...db.engine import Database, UnsuitableDatabase
from ...db.port_time import ids_without_causes
from ...db.records import Run
from .. import logs
from ..clock import system_clock
from ..errors import InputError
from ..planning import words
from ..runs.health import check_health, installation_faults
from ..runs.port_time import account_for
from ..runs.rewind import early_runs
from ..runs.runner import prepare_solver
from ..runs.vessels import states_worth_telling
from .common import get_settings, open_database
from .output import print_table, say
from .plan_tables import print_run


def register(app: typer.Typer) -> None:
    for command in (init, run, status, doctor, rewind, prune):
        app.command()(command)


def init(
    compile_solver: Annotated[
        bool, typer.Option("--compile", help="Also compile the solver, so that no plan waits.")
    ] = False,
) -> None:
    """Create, upgrade or mend the schema. Safe to repeat."""
    from ..service.doctor import solver_advice

    settings = get_settings()
    database = Database(settings.database_url)
    if backup := schema.upgrade(database, on_restored=lambda what: say(f"Restored {what}.")):
        say(f"The database as it was is kept in {backup}.")
    with database.read() as connection:
        faults = installation_faults(database, connection, settings)
        if faults := faults or proving.shape_faults(connection):
            raise UnsuitableDatabase(f"Database {database} is not ready. {faults[0]}")
        unaccounted = ids_without_causes(connection)
    account_for(database, settings, unaccounted)
    say(f"Database {database} is ready, at schema {schema.program_revision()}.")
    if compile_solver:
        prepare_solver()
    if advice := solver_advice():
        say(advice)


def run() -> None:
    """The daemon: plan each day, and revise it as the facts change."""
    from ..service.daemon import Daemon
    from ..web.server import start_in_background

    settings = get_settings()
    logging.captureWarnings(True)
    Daemon(Database(settings.database_url), settings).run(start_in_background)


def status() -> None:
    """Say whether today is planned and what needs a person. Exits with 1 on a problem."""
    settings, now = get_settings(), system_clock()
    database = open_database(settings)
    with database.read() as connection:
        health = check_health(connection, settings, now, installation=database)
        states = states_worth_telling(connection, settings, now)
        alerts = open_alerts(connection)
    for problem in health.problems:
        say(f"Problem: {problem}")
    if health.ok:
        say("OK: today is planned.")
    if health.latest_run:
        print_run(health.latest_run)
    if states:
        say(f"Vessels: {', '.join(f'{count} {state.words}' for state, count in states.items())}.")
    last_tick = health.last_tick_at and words.clock(health.last_tick_at, settings.zone)
    say(f"The daemon's last tick: {last_tick or 'never'}.")
    rows = ((words.clock(a.raised_at, settings.zone), a.kind, a.message) for a in alerts)
    print_table("Alerts", ("Raised", "Kind", "Message"), rows)
    if not health.ok:
        raise typer.Exit(1)


def doctor() -> None:
    """Check the installation, and say what to do. Changes nothing. Exits with 1 on a problem."""
    from ..service.doctor import examine

    has_problem = False
    for finding in examine(get_settings(), system_clock()):
        verdict = "Problem" if finding.is_problem else "OK"
        say(f"{verdict:8}{finding.part:11}{logs.redact(finding.text)}")
        has_problem |= finding.is_problem
    if has_problem:
        raise typer.Exit(1)


def rewind(
    yes: Annotated[bool, typer.Option("--yes", help="Do it. Without this, only say what.")] = False,
) -> None:
    """Withdraw the plans that were made before their time, as after a wrong clock."""
    settings, now = get_settings(), system_clock()
    early = early_runs(open_database(settings), settings, now, withdraw=yes)
    say(f"By this machine's clock it is {words.clock(now, settings.zone)} at the terminal.")
    if not early:
        say("No plan was made before its time, so there is nothing to withdraw.")
    elif yes:
        say(f"Withdrew the {_plans(early)}. Run `berthplan replan` to bring today's up to date.")
    else:
        say(f"If that is right, `berthplan rewind --yes` withdraws the {_plans(early)}.")


def prune(
    before: Annotated[
        str | None,
        typer.Option(metavar="DATE", help="The first day to keep whole. Default: by keep_days."),
    ] = None,
    yes: Annotated[bool, typer.Option("--yes", help="Do it. Without this, only say what.")] = False,
) -> None:
    """Drop the details of old revisions that were replaced on their own day."""
    from ..runs import pruning

    settings, now = get_settings(), system_clock()
    try:
        day = (
            pruning.first_kept_day(settings, now) if before is None else date.fromisoformat(before)
        )
    except ValueError:
        day = None
    if day is None or not 1970 <= day.year < 9999:
        raise InputError("Give --before and the first day to keep whole, such as 2026-03-01.")
    counts = pruning.prune(open_database(settings), settings, day, now, drop=yes)
    kinds = "Revisions", "Resolved alerts", "Uploads' marks for Undo", "Names of imported files"
    found = ", ".join(f"{kind}: {n:,}" for kind, n in zip(kinds, counts, strict=True) if n)
    if not found:
        say(f"There is nothing to prune before {day}.")
    elif yes:
        say(f"Pruned before {day}. {found}.")
    else:
        say(f"With --yes, this would prune before {day}. {found}. Nothing is dropped yet.")


def _plans(runs: list[Run]) -> str:
    days = [run.planning_day for run in runs if run.revision == 0]
    parts = []
    if revised := runs[0].revision:
        parts.append(f"revisions of {runs[0].planning_day} from number {revised} on")
    if len(days) == 1:
        parts.append(f"plan of {days[0]}")
    elif days:
        parts.append(f"{len(days)} plans from {days[0]} to {days[-1]}")
    return " and the ".join(parts)
