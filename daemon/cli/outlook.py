"""`outlook` and `quote`."""

import json
from collections.abc import Iterator, Sequence
from datetime import date, datetime
from functools import partial
from typing import TYPE_CHECKING, Annotated

import typer

from ...db.engine import Database
from ...db.language import listed, tr
from ...db.records import ExpectedStay, ExpectedStock, Outlook
from ...db.runs import latest_run
from ..chart import dates
from ..clock import system_clock
from ..errors import InputError
from ..outlook.making import notes_on
from ..outlook.quoting import DayQuote, Share, bearers
from ..planning import words
from ..runs.outlook import refresh_outlook, require_outlook
from ..settings import Settings
from .common import At, field_texts, get_settings, open_database, parse_time
from .output import complain, print_table, say
from .plan_tables import Cells, amount, print_used_columns

if TYPE_CHECKING:
    from ..runs.quotes import Kind, Quote

Fields = Annotated[list[str] | None, typer.Argument(metavar="FIELD=VALUE...")]
First = Annotated[
    str | None, typer.Option("--from", metavar="DATE", help="Default: the next day to start.")
]
Last = Annotated[str | None, typer.Option("--to", metavar="DATE", help="Default: two weeks on.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print each day's cost as JSON.")]


def register(app: typer.Typer) -> None:
    app.command()(outlook)
    group = typer.Typer(help="Price another ship, or a closure, by the day.", no_args_is_help=True)
    _register_quote(
        group, "call", "One more ship, by the day it is due. The fields are those of set."
    )
    _register_quote(group, "closure", "A closure of hours=H, by the day on which it starts.")
    app.add_typer(group, name="quote")


def outlook(at: At = None) -> None:
    """Make the outlook for the weeks ahead, store it and print it."""
    settings = get_settings()
    require_outlook(settings)
    database = open_database(settings)
    if made := refresh_outlook(database, settings, _time(at, database, settings)):
        _print_outlook(made, settings)


def _register_quote(group: typer.Typer, kind: "Kind", summary: str) -> None:
    @group.command(kind, help=summary)
    def command(
        fields: Fields = None,
        first: First = None,
        last: Last = None,
        at: At = None,
        as_json: AsJson = False,
    ) -> None:
        from ..runs.quotes import Question, quote

        question = Question(
            kind, field_texts(fields or ()), _date(first, "--from"), _date(last, "--to")
        )
        settings = get_settings()
        database = open_database(settings)
        answer = quote(database, settings, _time(at, database, settings), question)
        for warning in answer.warnings:
            complain(tr("Warning: {warning}", warning=warning))
        if as_json:
            print(json.dumps([_as_json(day, settings) for day in answer.days]))
        else:
            _print_quote(answer, settings)


def _time(at: str | None, database: Database, settings: Settings) -> datetime:
    now = system_clock() if at is None else parse_time(at, settings, "--at", date_is_day=True)
    with database.read() as connection:
        latest = latest_run(connection)
    if at is not None and latest and now < latest.planned_at:
        planned_at = words.clock(latest.planned_at, settings.zone)
        raise InputError(
            tr(
                "--at: '{at}' is before the latest run, of {planned_at}.",
                at=at,
                planned_at=planned_at,
            )
        )
    return now


def _date(text: str | None, option: str) -> date | None:
    try:
        return None if text is None else date.fromisoformat(text.strip())
    except ValueError:
        raise InputError(
            tr("{option}: '{text}' is not a date such as 2026-03-01.", option=option, text=text)
        ) from None


def _print_outlook(made: Outlook, settings: Settings) -> None:
    zone, currency = settings.zone, settings.currency
    say(
        tr(
            "Outlook from {start} to {end}",
            start=words.clock(made.made_at, zone),
            end=words.clock(made.ends_at, zone),
        )
    )
    if not made.stays:
        say(tr("No vessel is alongside or expected."))
    rows = [_stay_cells(stay, settings) for stay in made.stays]
    print_used_columns(tr("Ships (times in {zone})", zone=zone), rows)
    no_place = ((item.call_id, item.vessel_name, item.reason) for item in made.no_place)
    print_table(tr("No place"), (tr("Call"), tr("Vessel"), tr("Reason")), no_place)
    print_used_columns(tr("Stock"), [_stock_cells(stock, settings) for stock in made.stocks])
    say()
    if total := made.total_demurrage:
        low, high = amount(total.low), amount(total.high)
        say(
            tr(
                "Expected demurrage less despatch: {money}, likely from {low} to {high}.",
                money=words.money(total.mean, currency),
                low=low,
                high=high,
            )
        )
    say(tr("Four berthings in five should fall from early to late. Nothing is committed by this."))
    for note in notes_on(made, partial(words.clock, zone=zone)):
        say(note)


def _stay_cells(stay: ExpectedStay, settings: Settings) -> Cells:
    times = {
        tr("Berths"): stay.berth_at,
        tr("Early"): stay.berth_early_at,
        tr("Late"): stay.berth_late_at,
        tr("Departs"): stay.depart_at,
    }
    return {
        tr("Call"): stay.call_id,
        tr("Vessel"): stay.vessel_name,
        tr("Quay"): stay.quay,
        **{heading: words.clock(time, settings.zone) for heading, time in times.items()},
        tr("To pay, {currency}", currency=settings.currency): amount(stay.demurrage_amount),
        tr("In the plan"): tr("yes") if stay.is_planned else None,
    }


def _stock_cells(stock: ExpectedStock, settings: Settings) -> Cells:
    short_from = stock.may_be_short_from
    return {
        tr("Cargo"): stock.cargo,
        tr("Minimum t"): amount(stock.minimum_tonnes),
        tr("Lowest expected t"): amount(min(level.mean for level in stock.tonnes)),
        tr("Chance of running short"): f"{stock.short_share:.0%}",
        tr("May be short from"): short_from and words.clock(short_from, settings.zone),
    }


def _print_quote(answer: "Quote", settings: Settings) -> None:
    zone, currency = settings.zone, settings.currency
    rows: Iterator[Cells] = (
        {
            tr("Day"): f"{dates.weekday(day.at, zone)} {words.clock(day.at, zone)}",
            tr("Cost, {currency}", currency=currency): amount(day.cost.mean)
            if day.has_price
            else tr("not known"),
            tr("Likely"): words.span(amount(day.cost.low), amount(day.cost.high))
            if day.has_price
            else "",
            tr("Borne most by"): bearers(day),
            tr("In doubt"): day.doubt,
        }
        for day in answer.days
    )
    print_used_columns(tr("Cost by day (times in {zone})", zone=zone), list(rows))
    say()
    if best := answer.best:
        cost = words.money(best.cost.mean, currency)
        say(
            tr(
                "The cheapest day starts at {time}, and costs about {cost}.",
                time=words.clock(best.at, zone),
                cost=cost,
            )
        )
        if level := [f"{day.at.astimezone(zone):%Y-%m-%d}" for day in answer.level_with_best]:
            say(tr("About as cheap: {names}.", names=listed(level)))
    else:
        say(tr("No day can be called the cheapest, since each is in doubt."))
    say(tr("Four futures in five lie in the likely range. Nothing was stored."))


def _as_json(day: DayQuote, settings: Settings) -> dict[str, object]:
    def keyed(shares: Sequence[Share], key: str) -> Iterator[dict[str, object]]:
        return ({key: share.key, "cost": share.cost} for share in shares)

    return {
        "at": day.at.astimezone(settings.zone).isoformat(),
        "cost": day.cost.mean,
        "cost_low": day.cost.low,
        "cost_high": day.cost.high,
        "ships": [*keyed(day.ships, "call_id")],
        "stocks": [*keyed(day.stocks, "cargo")],
        "doubt": day.doubt,
    }
