"""The templates, and the chart as a file that needs nothing else."""

import hashlib
import json
import re
from collections.abc import Iterable
from datetime import datetime, tzinfo
from functools import cache, partial
from importlib.resources import files
from typing import Any

import jinja2
import sqlalchemy as sa
from markupsafe import Markup

from ...db.language import detail_separator, language, listed, pattern
from ...db.records import Call, Stay
from ...db.rows import EARLIEST, LATEST, as_text
from ..planning import words
from ..planning.laytime import laytime_of
from ..runs.history import release_verb
from ..settings import Settings
from . import captions, dates, text, wording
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
        when=partial(dates.when, zone=zone),
        hour=partial(dates.hour, zone=zone),
        day=partial(dates.day, zone=zone),
        stamp=partial(dates.stamp, zone=zone),
        plain=partial(wording.plain, zone=zone),
        stored=partial(_stored, zone=zone),
        number=text.number,
        whole=lambda value: f"{round(value):,}",
        owes=_owes,
        key=element_key,
        json=json.dumps,
        unloader_count=words.unloader_count,
        details=_details,
        listed=listed,
        own=_own,
        month=dates.month,
        weekday=partial(dates.weekday, zone=zone),
        day_of_month=partial(dates.day_of_month, zone=zone),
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
        tr=_tr,
        ntr=_ntr,
        language=language,
        span=lambda first, last: _tr("{first} to {last}", first=first, last=last),
        roles=wording.ROLES,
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
        return dates.stamp(value, zone)
    return "" if value is None else f"{value:,.10g}" if isinstance(value, float) else as_text(value)


def _owes(call: Call, stay: Stay | None) -> float | None:
    laytime = laytime_of(call, stay)
    return laytime.amount(stay.work_end) if laytime and stay else None


def _tr(message: str, /, **values: object) -> Markup:
    """A message may hold tags, and its values are escaped."""
    return _filled(pattern(message), values)


def _ntr(message: str, plural: str, count: int, /, **values: object) -> Markup:
    return _filled(pattern(message, plural, count), values | {"count": count})


def _filled(message: str, values: dict[str, object]) -> Markup:
    return Markup(message).format(**{name: _finalize(value) for name, value in values.items()})


def _own(value: object) -> Markup:
    """Users' own text, whose direction of writing must not spread to the sentence around it."""
    return Markup("<bdi>{}</bdi>").format(_finalize(value))


def _details(items: Iterable[object]) -> Markup:
    """Those that are not empty, in a row."""
    return Markup(detail_separator()).join(_finalize(item) for item in items if item)


def _finalize(value: Any) -> Any:
    if isinstance(value, float):
        return f"{value:.1f}".removesuffix(".0")
    # Markup is a subclass, and is what a macro made of values that have been through here.
    return text.drawable(value) if type(value) is str else value
