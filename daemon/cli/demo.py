"""`demo`: the story of the sample terminal."""

import logging
import os
import shlex
import shutil
import sys
import tempfile
from collections.abc import Sequence
from contextlib import nullcontext, suppress
from datetime import datetime
from functools import partial
from pathlib import Path
from statistics import fmean
from typing import Annotated

import typer

from ...db.language import details, ntr, tr
from .. import logs
from ..chart import dates
from ..chart.scene import Scene
from ..chart.visits import Visit, demurrage_and_despatch
from ..clock import system_clock
from ..demo import Demo, Step, story, works
from ..errors import InputError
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
    # The demo takes the user's language. Other settings matter only to its page.
    with nullcontext() if serve else suppress(InputError):
        get_settings()
    if folder is None:
        folder = FOLDER if os.access(".", os.W_OK) else Path(tempfile.mkdtemp(prefix=f"{FOLDER}-"))
    sample = Demo(folder, system_clock())
    say(tr("Three days at a synthetic steel works, with live commitments. Times are UTC."))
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
    say(
        tr(
            "The berth chart is in {html} and {svg}.",
            html=folder / "chart.html",
            svg=folder / "chart.svg",
        )
    )
    # `make demo` runs it from an environment that is not on the path.
    program = (
        "berthplan" if shutil.which("berthplan") else shlex.quote(os.path.relpath(sys.argv[0]))
    )
    command = shlex.join(["--config", str(sample.config), "explain", "D12"])
    say(tr("Ask about a ship: {program} {command}", program=program, command=command))
    if serve:
        serve_demo(sample.database, sample.settings)
    say(tr("Try it yourself, on the web page: {program} demo --serve", program=program))


def _print_plans(steps: Sequence[Step], settings: Settings) -> None:
    """Each day's first plan, and those that answer news. The rest follow routine reports."""
    for step in steps:
        if step.news or step.plan.run.revision == 0:
            say()
            say("=" * 78)
            if step.news:
                say(tr("News: {news}", news=step.news))
            print_plan(step.plan, settings.zone, step.visits, settings.currency)


def _print_repairs(repairs: Quote, now: datetime, settings: Settings) -> None:
    hours, quay, days = works.REPAIRS["hours"], works.REPAIRS["quay"], repairs.days
    say()
    say(
        tr(
            "Work on {quay} must stop for {hours} h of repairs in the next {count} days. When?",
            quay=quay,
            hours=hours,
            count=len(days),
        )
    )
    if best := repairs.best:
        cost = words.money(best.cost.mean, settings.currency)
        mean, ahead = fmean(day.cost.mean for day in days), round((best.at - now) / ONE_DAY)
        when = details(
            _weekday_and_hour(best.at, settings), ntr("in {count} day", "in {count} days", ahead)
        )
        say(
            tr(
                "From {when}: about {cost}, against {mean} on an average day.",
                when=when,
                cost=cost,
                mean=amount(mean),
            )
        )


def _weekday_and_hour(moment: datetime, settings: Settings) -> str:
    return f"{dates.weekday(moment, settings.zone)} {dates.hour(moment, settings.zone)}"


def _print_story(steps: Sequence[Step], visits: Sequence[Visit], scene: Scene) -> None:
    settings = scene.settings
    when = partial(_weekday_and_hour, settings=settings)
    currency, promised = settings.currency, story.first_promises(steps)
    print_table(
        tr("What was committed"),
        (
            tr("Vessel"),
            tr("Quay"),
            tr("Promised"),
            tr("Berths"),
            tr("Unloaders"),
            tr("Pays {currency}", currency=currency),
            tr("Now"),
        ),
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
        tr("What went wrong, the stays that it moved, and the promises that it delayed"),
        (
            tr("When"),
            tr("News"),
            tr("Moved"),
            tr("Delayed"),
            tr("Cost {currency}", currency=currency),
        ),
        (
            (when(it.at), it.news, it.stays_changed, it.promises_delayed, amount(it.extra_cost))
            for it in story.setbacks(steps)
        ),
    )
    moves = story.unloader_moves(scene)
    say()
    say(tr("The next of the {count} moves of unloaders in the plan", count=len(moves)))
    for moment, move in moves[:MOVES_TOLD]:
        say(f"{when(moment)}  {move}")
    tentative = [visit for visit in steps[-1].visits if visit.footing == "tentative"]
    kept = sum(visit.stay.berth_at <= promised[visit.stay.call_id] for visit in visits)
    run = steps[-1].plan.run
    say()
    say(tr("What it cost"))
    for name, group in ((tr("committed"), visits), (tr("tentative"), tentative)):
        demurrage, despatch = (words.money(it, currency) for it in demurrage_and_despatch(group))
        say(
            tr(
                "The {name} ships: {demurrage} of demurrage, less {despatch} of despatch.",
                name=name,
                demurrage=demurrage,
                despatch=despatch,
            )
        )
    quality = words.quality(run.quality, run.gap)
    say(
        tr(
            "Promises kept: {kept} of {count}. The last of {plans} plans is {quality}.",
            kept=kept,
            count=len(visits),
            plans=len(steps),
            quality=quality,
        )
    )
    for stock in steps[-1].plan.stocks:
        if stock.short_from:
            say(
                tr(
                    "The stock of {cargo} falls below its minimum on {time}.",
                    cargo=stock.cargo,
                    time=dates.when(stock.short_from, settings.zone),
                )
            )
        else:
            say(
                tr(
                    "The stock of {cargo} stays above its minimum of {minimum_tonnes} t.",
                    cargo=stock.cargo,
                    minimum_tonnes=amount(stock.minimum_tonnes),
                )
            )
