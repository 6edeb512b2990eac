"""`demo`: the story of the sample terminal."""

import logging
import os
import shlex
import shutil
import sys
import tempfile
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path
from statistics import fmean
from typing import Annotated

import typer

from .. import logs
from ..chart import text
from ..chart.scene import Scene
from ..chart.visits import Visit, demurrage_and_despatch
from ..clock import system_clock
from ..demo import Demo, Step, story, works
from ..planning import words
from ..planning.days import ONE_DAY
from ..runs.quotes import Quote
from ..runs.runner import prepare_solver
from ..settings import Settings
from .common import get_settings
from .output import print_table, say
from .plan_tables import amount, print_plan
from .web import serve_demo, write_chart

FOLDER = Path("berthplan-demo")
# As many as leave the story on one screen.
MOVES_TOLD = 2


def register(app: typer.Typer) -> None:
    app.command()(demo)


def demo(
    folder: Annotated[
        Path | None, typer.Option(metavar="DIR", help=f"Where its files go. Default: {FOLDER}.")
    ] = None,
    serve: Annotated[bool, typer.Option("--serve", help="Then run it, with its web page.")] = False,
    tables: Annotated[
        bool, typer.Option("--tables", help="Also print the plans, day by day.")
    ] = False,
) -> None:
    """Play three days at a sample terminal. Needs no set-up, and touches no data of yours."""
    logs.configure(logging.WARNING, for_people=True)
    if serve:
        # So that a bad setting is refused before the wait.
        get_settings()
    if folder is None:
        folder = FOLDER if os.access(".", os.W_OK) else Path(tempfile.mkdtemp(prefix=f"{FOLDER}-"))
    sample = Demo(folder, system_clock())
    say("Three days at a synthetic steel works, with live commitments. Times are UTC.")
    prepare_solver()
    # The sample's alerts are part of its story, and no cause for alarm.
    logs.configure(logging.ERROR, for_people=True)
    steps = list(sample.play())
    if tables:
        _print_plans(steps, sample.settings)
    latest = steps[-1].plan
    _print_story(steps, sample.committed_visits(latest), sample.scene(latest))
    _print_repairs(sample.repairs, sample.now, sample.settings)
    for name in ("chart.html", "chart.svg"):
        write_chart(sample.database, sample.settings, folder / name)
    say()
    say(f"The berth chart is in {folder / 'chart.html'} and {folder / 'chart.svg'}.")
    # `make demo` runs it from an environment that is not on the path.
    program = (
        "berthplan" if shutil.which("berthplan") else shlex.quote(os.path.relpath(sys.argv[0]))
    )
    say(f"Ask about a ship: {program} --config {shlex.quote(str(sample.config))} explain D12")
    if serve:
        serve_demo(sample.database, sample.settings)
    say(f"Try it yourself, on the web page: {program} demo --serve")


def _print_plans(steps: Sequence[Step], settings: Settings) -> None:
    """Each day's first plan, and those that answer news. The rest follow routine reports."""
    for step in steps:
        if step.news or step.plan.run.revision == 0:
            say()
            say("=" * 78)
            if step.news:
                say(f"News: {step.news}")
            print_plan(step.plan, settings.zone, step.visits, settings.currency)


def _print_repairs(repairs: Quote, now: datetime, settings: Settings) -> None:
    hours, quay, days = works.REPAIRS["hours"], works.REPAIRS["quay"], repairs.days
    say()
    say(f"Work on {quay} must stop for {hours} h of repairs in the next {len(days)} days. When?")
    if best := repairs.best:
        cost = words.money(best.cost.mean, settings.currency)
        mean, ahead = fmean(day.cost.mean for day in days), round((best.at - now) / ONE_DAY)
        when = f"{best.at.astimezone(settings.zone):%a %H:%M}, in {words.count(ahead, 'day')}"
        say(f"From {when}: about {cost}, against {amount(mean)} on an average day.")


def _print_story(steps: Sequence[Step], visits: Sequence[Visit], scene: Scene) -> None:
    settings = scene.settings

    def when(moment: datetime) -> str:
        return f"{moment.astimezone(settings.zone):%a %H:%M}"

    currency, promised = settings.currency, story.first_promises(steps)
    print_table(
        "What was committed",
        ("Vessel", "Quay", "Promised", "Berths", "Unloaders", f"Pays {currency}", "Now"),
        (
            (
                visit.stay.vessel_name,
                visit.stay.quay,
                when(promised[visit.stay.call_id]),
                when(visit.stay.berth_at),
                words.unloader_range(visit.stay),
                amount(visit.demurrage),
                visit.state.words,
            )
            for visit in visits
        ),
    )
    print_table(
        "What went wrong, the stays that it moved, and the promises that it delayed",
        ("When", "News", "Moved", "Delayed", f"Cost {currency}"),
        (
            (when(it.at), it.news, it.stays_changed, it.promises_delayed, amount(it.extra_cost))
            for it in story.setbacks(steps)
        ),
    )
    moves = story.unloader_moves(scene)
    say()
    say(f"The next of the {len(moves)} moves of unloaders in the plan")
    for moment, move in moves[:MOVES_TOLD]:
        say(f"{when(moment)}  {move}")
    tentative = [visit for visit in steps[-1].visits if visit.footing == "tentative"]
    kept = sum(visit.stay.berth_at <= promised[visit.stay.call_id] for visit in visits)
    run = steps[-1].plan.run
    say()
    say("What it cost")
    for name, group in (("committed", visits), ("tentative", tentative)):
        demurrage, despatch = (words.money(it, currency) for it in demurrage_and_despatch(group))
        say(f"The {name} ships: {demurrage} of demurrage, less {despatch} of despatch.")
    quality = words.quality(run.quality, run.gap)
    say(f"Promises kept: {kept} of {len(visits)}. The last of {len(steps)} plans is {quality}.")
    for stock in steps[-1].plan.stocks:
        outlook = f"stays above its minimum of {amount(stock.minimum_tonnes)} t"
        if stock.short_from:
            outlook = f"falls below its minimum on {text.when(stock.short_from, settings.zone)}"
        say(f"The stock of {stock.cargo} {outlook}.")
