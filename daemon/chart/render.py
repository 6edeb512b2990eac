"""The templates, and the chart as a file that needs nothing else."""

import hashlib
import json
import re
from datetime import datetime, tzinfo
from functools import cache, partial
from importlib.resources import files
from typing import Any

import jinja2
import sqlalchemy as sa

from ...db.records import Call, Stay
from ...db.rows import EARLIEST, LATEST, as_text
from ..planning import words
from ..planning.laytime import laytime_of
from ..settings import Settings
from . import captions, text, wording
from .changes import release_verb
from .layout import SHEET_WIDTH, draw, sheets
from .report import read_particulars, read_report
from .scene import Scene
from .stocks import stock_plot
from .visits import demurrage_and_despatch

_VARIABLE = re.compile(r"(--[\w-]+): ([^;]+);")


def environment(settings: Settings, *packages: str) -> jinja2.Environment:
    """The chart's templates and those of `packages`. Every value is escaped and drawable."""
    return _environment(settings.zone, settings.timezone, settings.currency, packages)


@cache  # Compiling the templates takes far longer than drawing a chart with them.
def _environment(
    zone: tzinfo, timezone: str, currency: str, packages: tuple[str, ...]
) -> jinja2.Environment:
    loaders = [jinja2.PackageLoader(name) for name in (*packages, __name__.rpartition(".")[0])]
    templates = jinja2.Environment(
        loader=jinja2.ChoiceLoader(loaders),
        autoescape=True,
        finalize=_finalize,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    templates.filters.update(
        when=partial(text.when, zone=zone),
        hour=partial(text.hour, zone=zone),
        day=partial(text.day, zone=zone),
        stamp=partial(wording.stamp, zone=zone),
        plain=partial(wording.plain, zone=zone),
        stored=partial(_stored, zone=zone),
        number=text.number,
        whole=lambda value: f"{round(value):,}",
        owes=_owes,
        key=element_key,
        json=json.dumps,
        counted=words.count,
        unloaders=words.unloaders,
        money=partial(words.money, currency=currency),
        charge=partial(text.charge, currency=currency),
        closure_name=captions.closure_name,
        release_verb=release_verb,
        legend=captions.legend,
        legend_rows=captions.legend_rows,
        stock_plot=partial(stock_plot, zone=zone),
    )
    templates.globals.update(
        timezone=timezone,
        currency=currency,
        quality=words.quality,
        sheet_width=SHEET_WIDTH,
        status=captions.status,
        labels=wording.LABELS,
        choices=wording.CHOICES,
        closure_names=captions.CLOSURE_NAMES,
        demurrage_and_despatch=demurrage_and_despatch,
    )
    return templates


def page_styles() -> str:
    return _stylesheet("chart.css") + _stylesheet("page.css")


def _stylesheet(name: str) -> str:
    return (files(__name__.rpartition(".")[0]) / "styles" / name).read_text("utf-8")


def svg_file(scene: Scene) -> str:
    # Not every viewer of SVG files knows CSS variables.
    declarations, _, rules = _stylesheet("chart.css").partition("}")
    for name, value in _VARIABLE.findall(declarations):
        rules = rules.replace(f"var({name})", value)
    template = environment(scene.settings).get_template("file.svg")
    return template.render(scene=scene, drawing=draw(scene), styles=rules)


def html_file(connection: sa.Connection, scene: Scene) -> str:
    report = read_report(connection, scene)
    call_ids = {visit.stay.call_id for visit in scene.visits} | scene.calls.keys()
    call_ids |= {change.call_id for change in report.changes}
    call_ids |= {alert.call_id for alert in report.alerts if alert.call_id}
    vessels = (read_particulars(connection, scene, call_id) for call_id in sorted(call_ids))
    template = environment(scene.settings).get_template("file.html")
    return template.render(
        scene=scene,
        report=report,
        drawing=draw(scene),
        sheets=list(sheets(scene)),
        vessels=list(filter(None, vessels)),
        link=lambda call_id: f"#call-{element_key(call_id)}",
        selected=None,
        styles=page_styles(),
    )


def element_key(call_id: str) -> str:
    """A call id can be any text; this is safe in an element's id."""
    return hashlib.blake2s(call_id.encode(errors="replace"), digest_size=6).hexdigest()


def _stored(value: object, zone: tzinfo) -> str:
    """A value as it is in a table that others write, so it may be of any type."""
    if isinstance(value, datetime) and EARLIEST <= value <= LATEST:
        return wording.stamp(value, zone)
    return "" if value is None else f"{value:,.10g}" if isinstance(value, float) else as_text(value)


def _owes(call: Call, stay: Stay | None) -> float | None:
    laytime = laytime_of(call, stay)
    return laytime.amount(stay.work_end) if laytime and stay else None


def _finalize(value: Any) -> Any:
    if isinstance(value, float):
        return f"{value:.1f}".removesuffix(".0")
    # Markup is a subclass, and is what a macro made of values that have been through here.
    return text.drawable(value) if type(value) is str else value
