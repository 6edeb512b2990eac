"""The routes that only read. Each reads the database afresh, in one transaction."""

from datetime import date, datetime, timedelta
from functools import partial

import sqlalchemy as sa
from flask import Flask, Response, abort, jsonify, request
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4

from ...db import plans, runs
from ...db.alerts import open_alerts
from ...db.engine import DatabaseError
from ...db.facts import read_closures, read_quays
from ...db.language import tr
from ...db.outlook import read_outlook
from ...db.records import Run
from .. import logs
from ..chart import dates, layout, render
from ..chart.dates import as_iso
from ..chart.report import read_particulars, read_report
from ..chart.scene import read_scene
from ..chart.weeks import Weeks
from ..errors import InputError
from ..files.export import ExportKind, export_stays
from ..outlook.making import notes_on
from ..planning.days import ONE_DAY
from ..runs.edits.errors import UnclearTime
from ..runs.edits.values import read_time
from ..runs.health import check_health
from . import controls
from .chart_file import chart_bytes
from .door import Door
from .metrics import metrics_text
from .site import Site, address, download

# On either side of the open run, in the menu of runs.
NEARBY_RUNS = 12
# An outlook follows a plan within the first time, and is made anew well within the second.
OUTLOOK_TAKES, OUTLOOK_LASTS = timedelta(minutes=1), timedelta(hours=2)
# Set by the page's script: the pixels it has for the chart, and whether to squeeze it into them.
WIDTH_COOKIE = "berthplan_width"
FIT_COOKIE = "berthplan_fit"
# Whether the chart begins a day earlier, and how many times its hours are doubled in height.
PAST_COOKIE, ZOOM_COOKIE = "berthplan_past", "berthplan_zoom"
ZOOMS = range(-1, 3)


class Pages:
    def __init__(self, site: Site, door: Door) -> None:
        self.site, self.door = site, door
        self.settings, self.clock = site.settings, site.clock

    def register(self, app: Flask) -> None:
        app.get("/")(self.page)
        app.get("/outlook")(self.outlook)
        app.get("/plan.<any(csv, xlsx, json):kind>")(self.export)
        app.get("/chart.<any(svg, html):kind>")(self.chart)
        app.get("/styles.css")(self.styles)
        app.get("/messages.js")(self.messages)
        app.get("/healthz")(self.health)
        app.get("/metrics")(self.metrics)

    def page(self) -> str:
        now, selected = self.clock(), request.args.get("call")
        shows_past = request.cookies.get(PAST_COOKIE) == "1"
        zoom = request.cookies.get(ZOOM_COOKIE, 0, int)
        zoom = zoom if zoom in ZOOMS else 0
        at, since = self._time("at"), self._time("since")
        with self.site.read() as connection:
            desk = self.door.desk(connection)
            run = runs.run_at(connection, at) if at else _chosen_run(connection)
            # The daemon plans a day even for an empty database, which has nothing to draw.
            has_quays = bool(read_quays(connection))
            if run is None or not (has_quays or request.args):
                alerts = open_alerts(connection)
                return self.site.render("begin.html", desk=desk, has_quays=has_quays, alerts=alerts)
            scene = read_scene(connection, self.settings, run, now, shows_past * ONE_DAY)
            report, vessel = read_report(connection, scene, since), None
            if selected:
                outlook = read_outlook(connection) if scene.is_latest else None
                is_fresh = outlook and abs(now - outlook.made_at) <= OUTLOOK_LASTS
                vessel = read_particulars(
                    connection, scene, selected, outlook.stays if outlook and is_fresh else ()
                )
            nearby = runs.runs_around(connection, run.run_id, NEARBY_RUNS)
            problems = check_health(connection, self.settings, now).problems
        # Only an address that names no run follows the latest one.
        pinned = run.run_id if request.args.keys() & {"run", "day", "at"} else None
        width, fit = _chart_width(), request.cookies.get(FIT_COOKIE) == "1"
        drawing = layout.draw(scene, width, selected, fit=fit, zoom=2.0**zoom)
        may_edit, call = desk.may_edit and scene.is_latest, vessel and vessel.call
        return self.site.render(
            "page.html",
            desk=desk,
            geometry=controls.geometry(scene, drawing) if may_edit else None,
            buttons=controls.buttons(scene, call) if may_edit and call else None,
            scene=scene,
            report=report,
            drawing=drawing,
            width=width,
            fit=fit,
            sheets=list(layout.sheets(scene)),
            selected=selected,
            vessel=vessel,
            nearby=nearby,
            problems=problems,
            link=lambda call_id: address(pinned, call_id, request.args.get("since")),
            notice=controls.notice(scene, vessel) if vessel and scene.is_latest else None,
            ends=controls.closure_ends(scene) if may_edit else None,
            shows_past=shows_past,
            zoom=zoom,
            zooms=ZOOMS,
        )

    def outlook(self) -> str:
        now, settings, weeks = self.clock(), self.settings, None
        with self.site.read() as connection:
            desk, run = self.door.desk(connection), runs.latest_run(connection)
            outlook = read_outlook(connection) if settings.outlook_days else None
            if outlook:
                closures = read_closures(connection, outlook.made_at)
                weeks = Weeks(outlook, read_quays(connection), closures, settings.zone)
        made_at = outlook.made_at if outlook else now
        is_overtaken = run is not None and made_at < run.planned_at < now - OUTLOOK_TAKES
        return self.site.render(
            "outlook.html",
            desk=desk,
            outlook=outlook,
            weeks=weeks,
            age=dates.ago(now - made_at),
            is_old=is_overtaken or abs(now - made_at) > OUTLOOK_LASTS,
            notes=notes_on(outlook, partial(dates.when, zone=settings.zone)) if outlook else (),
        )

    def export(self, kind: ExportKind) -> Response:
        with self.site.read() as connection:
            run = _chosen_run(connection)
            plan = plans.read_plan(connection, run) if run else None
            committed, tentative = (plan.committed, plan.tentative) if plan else ((), ())
            content = export_stays(connection, kind, committed, tentative, self.settings.zone)
        return _file(content, kind, run)

    def chart(self, kind: str) -> Response:
        with self.site.read() as connection:
            run = _chosen_run(connection) or abort(404, tr("No day is planned yet."))
            return _file(chart_bytes(connection, self.settings, run, self.clock(), kind), kind, run)

    def styles(self) -> Response:
        return Response(render.page_styles(), mimetype="text/css")

    def messages(self) -> Response:
        return Response(self.site.render("messages.js"), mimetype="text/javascript")

    def health(self) -> tuple[Response, int]:
        try:
            with self.site.read() as connection:
                problems = check_health(connection, self.settings, self.clock()).problems
            is_told = bool(problems) and self.door.may_read()
        except DatabaseError as error:
            problems, is_told = (logs.redact(str(error)),), self.door.may_know_of_faults()
        # Probes have no password. Without one they get the verdict alone.
        return jsonify(
            ok=not problems, problems=problems if is_told else ()
        ), 503 if problems else 200

    def metrics(self) -> Response:
        with self.site.read() as connection:
            lines = metrics_text(connection, self.settings, self.clock())
        return Response(lines, content_type=CONTENT_TYPE_PLAIN_0_0_4)

    def _time(self, name: str) -> datetime | None:
        """A time in the address, as a planner may type it."""
        if not (typed := request.args.get(name, "").strip()):
            return None
        now, zone = self.clock(), self.settings.zone
        try:
            return read_time(tr("The time"), as_iso(typed, now, zone), zone, now)
        except UnclearTime as unclear:
            return datetime.fromisoformat(unclear.choices[0])
        except InputError:
            abort(400, tr("'{typed}' is not a time such as 2 Mar 08:00.", typed=typed))


def _chosen_run(connection: sa.Connection) -> Run | None:
    """The run that the address names, or else the latest if there is one."""
    if "run" in request.args:
        run_id = request.args.get("run", type=int)
        if run_id is None:
            abort(400, tr("run must be a run's number, such as 12."))
        return runs.find_run(connection, run_id) or abort(
            404, tr("There is no run {run_id}.", run_id=run_id)
        )
    if "day" in request.args:
        day = request.args.get("day", type=date.fromisoformat)
        if day is None:
            abort(400, tr("day must be a date such as 2026-03-01."))
        return runs.last_run_of(connection, day) or abort(
            404, tr("Day {day} has no plan.", day=day)
        )
    return runs.latest_run(connection)


def _chart_width() -> int:
    return min(max(request.cookies.get(WIDTH_COOKIE, layout.DEFAULT_WIDTH, int), 280), 4000)


def _file(content: bytes, kind: str, run: Run | None) -> Response:
    name = f"berthplan-{run.planning_day}-run-{run.run_id}" if run else "berthplan"
    return download(content, name, kind)
