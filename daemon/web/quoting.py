"""The two questions of the outlook's page: what another ship, or a closure, would cost."""

from dataclasses import replace
from datetime import date
from urllib.parse import urlencode

from flask import request

from ...db.facts import read_quays
from ...db.language import Words, tr
from ..chart.costs import cost_plot
from ..errors import InputError
from ..outlook.quoting import bearers
from ..planning.days import ONE_DAY, day_holding, planning_day
from ..runs.quotes import TABLES, Kind, Question, quote, usual_days
from ..runs.turns import Busy, in_turn
from . import forms
from .site import Site

QUOTE_LIMIT_S = 25
TITLES = Words({"call": "What would another ship cost?", "closure": "What would a closure cost?"})
# The fields that are shown at once, and those that are folded away.
FIELDS = {
    "call": (
        "vessel_name loa_m cargo tonnes draft_m handling_hours",
        "demurrage_per_day despatch_per_day laytime_tpd laytime_hours turn_hours weight "
        "min_unloaders max_unloaders sailing_draft_m quays",
    ),
    "closure": ("kind quay hours", "from_m to_m unloaders_out reason"),
}


def question_form(site: Site, kind: Kind) -> str:
    with site.read() as connection:
        quays = [quay.name for quay in read_quays(connection)]
    form = forms.Form(TABLES[kind], None, quays, site.settings.zone)

    def field(name: str) -> forms.Input:
        if name == "hours":
            return forms.Input(name, tr("For how many hours"), "number", "24", True, False, {})
        return replace(form.input(name), is_required=name == "loa_m", is_wide=False)

    inputs, more = ([field(name) for name in names.split()] for names in FIELDS[kind])
    settings, now = site.settings, site.clock()
    usual, last = usual_days(settings, now), day_holding(now + settings.outlook, settings).date
    days = [
        planning_day(usual[0] + n * ONE_DAY, settings) for n in range((last - usual[0]).days + 1)
    ]
    return site.render(
        "forms/quote.html",
        kind=kind,
        title=TITLES[kind],
        inputs=inputs,
        more=more,
        days=days,
        usual=usual,
    )


def answer(site: Site, kind: Kind) -> str:
    typed = ((name, request.form.get(name, "")) for name in " ".join(FIELDS[kind]).split())
    texts = {name: text for name, text in typed if text.strip()}
    question, database = Question(kind, texts, _day("first_day"), _day("last_day")), site.database
    too_long = InputError(tr("This is taking too long. Ask for fewer days."))
    try:
        found = in_turn(
            database,
            lambda stop: quote(database, site.settings, site.clock(), question, stop),
            QUOTE_LIMIT_S,
            too_long,
        )
    except Busy as busy:
        return site.render("answers/busy.html", message=str(busy), carried=())
    return site.render(
        "answers/quote.html",
        quote=found,
        plot=cost_plot(found.days),
        bearers=bearers,
        entry=lambda day: f"edit-{kind}?{urlencode(found.rows[day.at])}",
    )


def _day(name: str) -> date | None:
    text = request.form.get(name, "").strip()
    try:
        return date.fromisoformat(text) if text else None
    except ValueError:
        raise InputError(tr("'{text}' is not a date such as 2026-03-01.", text=text)) from None
