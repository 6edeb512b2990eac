"""Puts the routes behind the door, and turns errors into answers."""

from datetime import datetime
from functools import partial

from flask import Flask, Response, jsonify, request
from flask_wtf.csrf import CSRFError
from werkzeug.exceptions import HTTPException

from ...db import schema
from ...db.engine import Database, DatabaseError
from ...db.errors import PrunedRun
from ...db.language import Words, full_stop, tr, use_language
from .. import logs
from ..chart.dates import PRESENT
from ..clock import Clock
from ..settings import Settings
from . import access, accounts, api, editing, guide
from .cookies import Cookies
from .door import PAGES, Door
from .lists import Lists
from .pages import Pages
from .site import Site, plain

# In bytes, of every request but an upload.
LARGEST_REQUEST = 64 * 1024
_HEADINGS = Words(
    {
        400: "Bad request",
        401: "Not signed in",
        403: "Not allowed",
        404: "Not found",
        405: "Method not allowed",
        413: "Too large",
        429: "Too many attempts",
        500: "The server failed",
    }
)


def create_app(
    database: Database,
    settings: Settings,
    clock: Clock,
    *,
    demo_account: tuple[str, str] | None = None,
) -> Flask:
    """A `demo_account`, as name and password, is filled in for whoever may see the page."""
    use_language(settings.language)
    site, app = Site(database, settings, clock), Flask(__name__)
    app.config["MAX_CONTENT_LENGTH"] = LARGEST_REQUEST
    app.session_interface = Cookies(site, database)
    door = Door(site, demo_account)
    app.before_request(lambda: _note_present(site.clock()))
    app.teardown_request(lambda _error: _note_present(None))
    door.register(app)
    Pages(site, door).register(app)
    Lists(site, door).register(app)
    app.register_blueprint(accounts.routes(site, door))
    app.register_blueprint(editing.routes(site))
    app.register_blueprint(api.routes(site))
    app.register_blueprint(guide.routes(site))
    app.after_request(_add_headers)
    app.register_error_handler(DatabaseError, partial(_unavailable, site, door))
    app.register_error_handler(PrunedRun, lambda it: _trouble(site, tr("Pruned"), str(it), 410))
    app.register_error_handler(HTTPException, partial(_refused, site))
    return app


def _note_present(now: datetime | None) -> None:
    PRESENT.set(now)


def _unavailable(site: Site, door: Door, error: DatabaseError) -> Response:
    is_new = isinstance(error, schema.SchemaError)
    heading = tr("The database is not ready") if is_new else tr("The database is not answering")
    if door.may_know_of_faults():
        return _trouble(site, heading, logs.redact(str(error)), 503)
    if site.settings.http_password and not request.authorization:
        return _refused(site, door.challenge())
    return _trouble(site, heading, full_stop(heading), 503)


def _refused(site: Site, error: HTTPException) -> Response:
    status, message = error.code or 500, error.description or ""
    heading = _HEADINGS.get(status, error.name)
    # The libraries' own sentences are in English only.
    if isinstance(error, CSRFError):
        message = tr("The page is too old to send this form. Reload it, and try again.")
    elif message == type(error).description:
        message = full_stop(heading)
    response = _trouble(site, heading, message, status)
    response.headers.extend(pair for pair in error.get_headers() if pair[0] != "Content-Type")
    return response


def _trouble(site: Site, heading: str, message: str, status: int) -> Response:
    if request.blueprint == "api":
        response = jsonify(error=message)
        response.status_code = status
        return response
    if request.endpoint not in (*PAGES, "sign_in", "sign_out"):
        return plain(message, status)
    page = site.render("trouble.html", heading=heading, message=message, status=status)
    return Response(page, status)


def _add_headers(response: Response) -> Response:
    response.headers.update(access.HEADERS)
    response.headers.setdefault("Cache-Control", "no-store")
    return response
