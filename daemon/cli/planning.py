"""`plan`, `replan`, `show` and `explain`."""

from datetime import datetime
from typing import Annotated

import typer

from ...db import plans, runs
from ...db.engine import Database
from ...db.facts import read_quays
from ...db.language import tr
from ...db.records import Run
from ..chart.visits import read_plan_calls, visits_of
from ..clock import Clock, system_clock
from ..errors import InputError
from ..planning.days import PlanningDay
from ..runs.explain import explain_call
from ..runs.outlook import refresh_outlook
from ..runs.runner import cause_of, current_day, run_in_turn
from ..runs.trials import TrialResult, what_if
from ..settings import Settings
from .common import At, get_settings, open_database, parse_time
from .output import complain, say
from .plan_tables import print_moves, print_plan
from .trials import CLOSURE_FORM, read_trial

DryRun = Annotated[bool, typer.Option("--dry-run", help="Store nothing; show what would move.")]
Etas = Annotated[list[str] | None, typer.Option(metavar="CALL_ID=TIME", help="Try another ETA.")]
Handlings = Annotated[
    list[str] | None, typer.Option(metavar="CALL_ID=HOURS", help="Try another handling time.")
]
Cancels = Annotated[list[str] | None, typer.Option(metavar="CALL_ID", help="Try a cancellation.")]
Closures = Annotated[list[str] | None, typer.Option(metavar=CLOSURE_FORM, help="Try a closure.")]


def register(app: typer.Typer) -> None:
    for name, revise, summary in (
        ("plan", False, "Plan the day, unless it has a plan."),
        ("replan", True, "Make a new revision of the day's plan from the latest facts."),
    ):
        _register_planner(app, name, summary, revise=revise)
    app.command()(show)
    app.command()(explain)


def _register_planner(app: typer.Typer, name: str, summary: str, *, revise: bool) -> None:
    @app.command(name, help=summary)
    def command(
        at: At = None,
        dry_run: DryRun = False,
        eta: Etas = None,
        handling: Handlings = None,
        cancel: Cancels = None,
        close: Closures = None,
    ) -> None:
        if (eta or handling or cancel or close) and not dry_run:
            raise InputError(tr("--eta, --handling, --cancel and --close need --dry-run."))
        settings = get_settings()
        moment = parse_time(at, settings, "--at", date_is_day=True) if at is not None else None
        database = open_database(settings)
        now = moment or system_clock()
        day = current_day(database, settings, now, is_given=bool(moment))
        if dry_run:
            with database.read() as connection:
                quays = [quay.name for quay in read_quays(connection)]
            trial = read_trial(
                eta or (), handling or (), cancel or (), close or (), quays, settings
            )
            _print_trial(what_if(database, settings, day, now, trial), bool(trial), settings)
        else:
            _plan(database, settings, day, moment, revise)


def _plan(
    database: Database, settings: Settings, day: PlanningDay, moment: datetime | None, revise: bool
) -> None:
    from ..source import merge_source

    clock: Clock = (lambda: moment) if moment else system_clock
    merge_source(database, settings, clock())
    state, run = run_in_turn(database, settings, day, clock, revise=revise, is_given=bool(moment))
    if state == "already_planned":
        say(tr("Day {date} is already planned; `berthplan replan` revises it.", date=day.date))
    _print_stored(database, run, settings)
    if state == "committed":
        try:
            refresh_outlook(database, settings, clock())
        except Exception as error:  # The plan is stored, and that is what was asked for.
            complain(
                tr(
                    "Warning: the outlook was not made anew. {cause}",
                    cause=cause_of(error, database),
                )
            )


def _print_trial(result: TrialResult, has_changes: bool, settings: Settings) -> None:
    visits = visits_of(result.plan, result.calls, result.plan.run.planned_at)
    print_plan(result.plan, settings.zone, visits, settings.currency)
    against = tr("the plan without these changes") if has_changes else tr("the stored plan")
    print_moves(result.moves, against, settings.zone)
    say(result.cost.in_words(settings))
    for alert in result.alerts if has_changes else ():
        say(tr("It would raise an alert: {message}", message=alert.message))
    say(tr("Nothing was stored."))


def show(
    run: Annotated[int | None, typer.Option(metavar="ID", help="An earlier run's plan.")] = None,
) -> None:
    """Print the latest plan."""
    settings = get_settings()
    database = open_database(settings)
    with database.read() as connection:
        found = runs.latest_run(connection) if run is None else runs.find_run(connection, run)
    if found:
        _print_stored(database, found, settings)
    elif run is None:
        say(tr("No day is planned yet; run `berthplan plan` or `berthplan run`."))
    else:
        raise InputError(
            tr("There is no committed run {run}; run_history lists the runs.", run=run)
        )


def _print_stored(database: Database, run: Run, settings: Settings) -> None:
    with database.read() as connection:
        plan = plans.read_plan(connection, run)
        # As the run left it, so that the same run always prints the same.
        visits = visits_of(plan, read_plan_calls(connection, plan), run.planned_at)
    print_plan(plan, settings.zone, visits, settings.currency)


def explain(call_id: str) -> None:
    """Say why a vessel lies where and when it does."""
    settings = get_settings()
    for line in explain_call(open_database(settings), settings, call_id):
        say(line)
