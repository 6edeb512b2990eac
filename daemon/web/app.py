"""The routes. Each request reads the database afresh, in one transaction, and writes nothing."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from typing import Any
from urllib.parse import urlencode

import sqlalchemy as sa
from flask import Flask, Response, abort, jsonify, request
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4
from werkzeug.exceptions import HTTPException

from ...db import plans, runs, schema
from ...db.alerts import open_alerts
from ...db.engine import Database, DatabaseError
from ...db.facts import read_quays
from ...db.records import Run
from .. import logs
from ..chart import layout, render
from ..chart.report import read_particulars, read_report
from ..chart.scene import read_scene
from ..clock import Clock
from ..files.export import ExportKind, export_bytes
from ..runs.health import check_health
from ..settings import Settings
from . import access
from .metrics import metrics_text

# On either side of the open run, in the menu of runs.
NEARBY_RUNS = 12
# Set by the page's script: the pixels it has for the chart, and whether to squeeze it into them.
WIDTH_COOKIE = "berthplan_width"
FIT_COOKIE = "berthplan_fit"
MEDIA_TYPES = {
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "json": "application/json",
    "svg": "image/svg+xml",
    "html": "text/html",
}


def create_app(
    database: Database, settings: Settings, clock: Clock, *, expects_daemon: bool = True
) -> Flask:
    """Without `expects_daemon`, the page does not warn that nothing is planning."""
    site, app = _Site(database, settings, clock, expects_daemon), Flask(__name__)
    app.get("/")(site.page)
    app.get("/plan.<any(csv, xlsx, json):kind>")(site.export)
    app.get("/chart.<any(svg, html):kind>")(site.chart)
    app.get("/styles.css")(site.styles)
    app.get("/healthz")(site.health)
    app.get("/metrics")(site.metrics)
    app.before_request(site.guard)
    app.after_request(_add_headers)
    app.register_error_handler(DatabaseError, site.unavailable)
    app.register_error_handler(HTTPException, site.refused)
    return app


class _Site:
    def __init__(
        self, database: Database, settings: Settings, clock: Clock, expects_daemon: bool
    ) -> None:
        self.database, self.settings, self.clock = database, settings, clock
        self.expects_daemon = expects_daemon
        self.templates = render.environment(settings, __name__.rpartition(".")[0])

    def guard(self) -> Response | None:
        if access.is_foreign_host(request, self.settings):
            message = "Open this page as localhost or 127.0.0.1, or set http_behind_proxy."
            return _plain(message, 403)
        # Probes have no password. Without it they get the verdict alone.
        if request.endpoint != "health" and not access.has_password(request, self.settings):
            response = _plain("Give http_password as the password, with any user name.", 401)
            response.headers["WWW-Authenticate"] = 'Basic realm="berthplan", charset="UTF-8"'
            return response
        return None

    def page(self) -> str:
        now, selected = self.clock(), request.args.get("call")
        with self._read() as connection:
            run = _chosen_run(connection)
            # The daemon plans a day even for an empty database, which has nothing to draw.
            has_quays = bool(read_quays(connection))
            if run is None or not (has_quays or request.args):
                alerts = open_alerts(connection)
                return self._render("begin.html", has_quays=has_quays, alerts=alerts)
            scene = read_scene(connection, self.settings, run, now)
            report = read_report(connection, scene)
            vessel = read_particulars(connection, scene, selected) if selected else None
            nearby = runs.runs_around(connection, run.run_id, NEARBY_RUNS)
            problems = check_health(connection, self.settings, now).problems
        # Only an address that names no run follows the latest one.
        pinned = run.run_id if request.args.keys() & {"run", "day"} else None
        width, fit = _chart_width(), request.cookies.get(FIT_COOKIE) == "1"
        return self._render(
            "page.html",
            scene=scene,
            report=report,
            drawing=layout.draw(scene, width, selected, fit=fit),
            width=width,
            fit=fit,
            sheets=list(layout.sheets(scene)),
            selected=selected,
            vessel=vessel,
            nearby=nearby,
            problems=problems if self.expects_daemon else (),
            address=_address,
            link=lambda call_id: _address(pinned, call_id),
        )

    def export(self, kind: ExportKind) -> Response:
        with self._read() as connection:
            run = _chosen_run(connection)
            plan = plans.read_plan(connection, run) if run else None
        committed, tentative = (plan.committed, plan.tentative) if plan else ((), ())
        return _file(export_bytes(kind, committed, tentative, self.settings.zone), kind, run)

    def chart(self, kind: str) -> Response:
        with self._read() as connection:
            run = _chosen_run(connection) or abort(404, "No day is planned yet.")
            scene = read_scene(connection, self.settings, run, self.clock())
            text = render.svg_file(scene) if kind == "svg" else render.html_file(connection, scene)
        return _file(text.encode(), kind, run)

    def styles(self) -> Response:
        return Response(render.page_styles(), mimetype="text/css")

    def health(self) -> tuple[Response, int]:
        try:
            with self._read() as connection:
                problems = check_health(connection, self.settings, self.clock()).problems
        except DatabaseError as error:
            problems = (logs.redact(str(error)),)
        told = problems if access.has_password(request, self.settings) else ()
        return jsonify(ok=not problems, problems=told), 503 if problems else 200

    def metrics(self) -> Response:
        with self._read() as connection:
            text = metrics_text(connection, self.settings, self.clock())
        return Response(text, content_type=CONTENT_TYPE_PLAIN_0_0_4)

    def unavailable(self, error: DatabaseError) -> Response:
        is_new = isinstance(error, schema.SchemaError)
        heading = "The database is not ready" if is_new else "The database is not answering"
        return self._trouble(heading, logs.redact(str(error)), 503)

    def refused(self, error: HTTPException) -> Response:
        response = self._trouble(error.name, error.description or "", error.code or 500)
        response.headers.extend(pair for pair in error.get_headers() if pair[0] == "Allow")
        return response

    def _trouble(self, heading: str, message: str, status: int) -> Response:
        if request.endpoint != "page":
            return _plain(message, status)
        return Response(self._render("trouble.html", heading=heading, message=message), status)

    @contextmanager
    def _read(self) -> Iterator[sa.Connection]:
        schema.require_current(self.database)
        with self.database.read() as connection:
            yield connection

    def _render(self, template: str, **values: Any) -> str:
        return self.templates.get_template(template).render(values)


def _chosen_run(connection: sa.Connection) -> Run | None:
    """The run that the address names, or else the latest if there is one."""
    if "run" in request.args:
        run_id = request.args.get("run", type=int)
        if run_id is None:
            abort(400, "run must be a run's number, such as 12.")
        return runs.find_run(connection, run_id) or abort(404, f"There is no run {run_id}.")
    if "day" in request.args:
        day = request.args.get("day", type=date.fromisoformat)
        if day is None:
            abort(400, "day must be a date such as 2026-03-01.")
        return runs.last_run_of(connection, day) or abort(404, f"Day {day} has no plan.")
    return runs.latest_run(connection)


def _chart_width() -> int:
    return min(max(request.cookies.get(WIDTH_COOKIE, layout.DEFAULT_WIDTH, int), 280), 4000)


def _address(run_id: int | None = None, call_id: str | None = None) -> str:
    """Relative, so that a proxy may serve the page under any path."""
    query = {name: value for name, value in (("run", run_id), ("call", call_id)) if value}
    return f"./?{urlencode(query)}" if query else "./"


def _file(content: bytes, kind: str, run: Run | None) -> Response:
    name = f"berthplan-{run.planning_day}-run-{run.run_id}" if run else "berthplan"
    disposition = "inline" if kind == "json" else "attachment"
    headers = {"Content-Disposition": f'{disposition}; filename="{name}.{kind}"'}
    return Response(content, mimetype=MEDIA_TYPES[kind], headers=headers)


def _plain(message: str, status: int) -> Response:
    return Response(f"{message}\n", status, mimetype="text/plain")


def _add_headers(response: Response) -> Response:
    response.headers.update(access.HEADERS)
    response.headers.setdefault("Cache-Control", "no-store")
    return response
