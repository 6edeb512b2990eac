"""Who is asking, and whether they may. A route that writes is shut unless it is opened here."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

import sqlalchemy as sa
import structlog
from flask import Flask, Response, abort, g, redirect, request, session
from flask_login import LoginManager, UserMixin, current_user, login_user
from flask_wtf import CSRFProtect, FlaskForm
from flask_wtf.csrf import generate_csrf
from werkzeug.exceptions import TooManyRequests, Unauthorized
from werkzeug.wrappers import Response as AnyResponse
from wtforms import PasswordField, StringField
from wtforms.validators import InputRequired

from ...db.language import tr
from ...db.users import Role, has_users
from ..runs import users
from ..runs.edits.undoing import last_edit
from ..runs.users import User
from . import access
from .attempts import Attempts
from .site import Site, plain
from .uploads import LARGEST_UPLOAD

READING_METHODS = ("GET", "HEAD", "OPTIONS")
# The endpoints that people open, as opposed to programs.
PAGES = ("page", "calls", "outlook", "report", "terminal", "guide.page")
# The blueprints whose forms are shut even to reading.
FORMS = ("editing", "accounts")
ASSETS = ("static", "styles", "messages", "guide.picture")

log = structlog.get_logger()


@dataclass(frozen=True)
class Desk:
    """What a page offers to the one who asked for it."""

    # Set if they are signed in.
    user: User | None
    can_sign_in: bool
    csrf_token: str
    can_undo: bool

    @property
    def may_edit(self) -> bool:
        return self.user is not None and self.user.role == Role.PLANNER


class _Visitor(UserMixin):  # type: ignore[misc]
    """Known by a session's token rather than by name, so that the database can end the session."""

    def __init__(self, token: str, user: User) -> None:
        self.id, self.user = token, user


class _SignInForm(FlaskForm):  # type: ignore[misc]
    name = StringField(validators=[InputRequired()])
    password = PasswordField(validators=[InputRequired()])


class Door:
    def __init__(self, site: Site, demo_account: tuple[str, str] | None = None) -> None:
        self._site, self._settings, self._demo_account = site, site.settings, demo_account
        self._session_length = timedelta(hours=site.settings.http_session_hours)
        self._attempts, self._csrf = Attempts(), CSRFProtect()
        self._passed_on = Attempts(counts_repeats=False)

    def register(self, app: Flask) -> None:
        app.config.update(
            SESSION_COOKIE_SAMESITE="Lax",
            SESSION_COOKIE_SECURE=self._settings.http_secure_cookie,
            SESSION_REFRESH_EACH_REQUEST=False,
            PERMANENT_SESSION_LIFETIME=self._session_length,
            # A phone changes its address as it moves about the terminal.
            SESSION_PROTECTION=None,
            # `_guard` checks the token once it knows who asks. It lasts as long as the session.
            WTF_CSRF_CHECK_DEFAULT=False,
            WTF_CSRF_TIME_LIMIT=None,
            # The page sends no referrer.
            WTF_CSRF_SSL_STRICT=False,
        )
        LoginManager(app, add_context_processor=False).user_loader(self._visitor)
        self._csrf.init_app(app)
        app.before_request(self._guard)
        app.route("/sign-in", methods=["GET", "POST"])(self.sign_in)
        app.post("/sign-out")(self.sign_out)

    def may_read(self) -> bool:
        if access.has_password(request, self._settings) or _signed_in():
            return True
        if self._demo_account or not self._has_users():
            return not (self._settings.http_password or access.needs_users(self._settings))
        if not (self._settings.http_behind_proxy or request.endpoint in (*PAGES, *ASSETS, None)):
            return self._basic_user() is not None
        # A browser repeats the login of a proxy with each request. That is no guess, and must not
        # count against signing in. So it has a count of its own, in which a repeat is free.
        with suppress(TooManyRequests):
            return self._basic_user(self._passed_on) is not None
        return False

    def may_know_of_faults(self) -> bool:
        """While the database is down, nobody's password or session can be checked against it."""
        is_guarded = self._settings.http_password or access.needs_users(self._settings)
        is_known = access.has_password(request, self._settings) or "_user_id" in session
        return is_known or not is_guarded

    def desk(self, connection: sa.Connection) -> Desk:
        if (user := _signed_in()) is None:
            return Desk(None, has_users(connection), "", can_undo=False)
        can_undo = last_edit(connection, user.name, self._site.clock()) is not None
        return Desk(user, False, generate_csrf(), can_undo)

    def challenge(self, message: str | None = None) -> Unauthorized:
        advice = tr("Give a user's name and password.")
        if self._settings.http_password:
            advice = tr(
                "Give http_password as the password, with any user name, or a user's name and "
                "password."
            )
        # As text, since Werkzeug drops the quotes, and Python's urllib then misreads the realm.
        asks: Any = ['Basic realm="berthplan", charset="UTF-8"']
        return Unauthorized(message or advice, www_authenticate=asks)

    def sign_in(self) -> AnyResponse:
        if not self._has_users():
            abort(404, tr("There are no users; `berthplan user add` adds one."))
        name, password = self._demo_account or ("", "")
        sent = set(session)
        form, message, status = _SignInForm(data={"name": name}), None, 200
        if form.validate_on_submit():
            try:
                user = self.check_password(form.name.data, form.password.data)
            except TooManyRequests as error:
                user, message, status = None, error.description, 429
            if user:
                return self._start_session(user)
            message = message or tr("That name and password do not match.")
        elif form.is_submitted():
            message, status = tr("The form was incomplete or too old. Please try again."), 400
            if self._settings.http_secure_cookie and "csrf_token" not in sent:
                message = tr(
                    "The browser sent no cookie. With http_secure_cookie it keeps one only over "
                    "HTTPS, so open this page by https://, or have that setting turned off."
                )
        page = self._site.render("sign_in.html", form=form, message=message, password=password)
        return Response(page, status)

    def sign_out(self) -> AnyResponse:
        if _signed_in():
            self._csrf.protect()
            users.end_session(self._site.database, current_user.id)
            session.clear()
        return redirect("./", 303)

    def _guard(self) -> AnyResponse | None:
        if access.is_foreign_host(request, self._settings):
            return plain(
                tr("Open this page as localhost or 127.0.0.1, or set http_behind_proxy."), 403
            )
        is_asset = request.endpoint in ASSETS
        if request.endpoint in ("health", "sign_out"):
            return None
        # Without asking the database, since the page that says that it is down needs them too.
        if is_asset and self.may_know_of_faults():
            return None
        if is_asset or request.endpoint == "sign_in":
            return None if self._has_users() and not self._demo_account else self._admit_reader()
        is_reading = request.method in READING_METHODS and request.blueprint not in FORMS
        if is_reading or request.routing_exception:
            return self._admit_reader()
        self._admit_planner()
        return None

    def _admit_reader(self) -> AnyResponse | None:
        if self.may_read():
            return None
        if self._settings.http_password:
            raise self.challenge()
        if not self._has_users():
            abort(403, tr("Nobody may see this page until `berthplan user add` adds a user."))
        if request.endpoint in PAGES:
            return redirect("sign-in", 303)
        raise self.challenge()

    def _admit_planner(self) -> None:
        """The API takes no cookie, so another site has no session there to borrow.

        A viewer is let in too, but only to change their own password.
        """
        is_api = request.blueprint == "api"
        user = self._basic_user() if is_api else _signed_in()
        if user is None and is_api:
            raise self.challenge(
                tr("Give a planner's name and password; see `berthplan user add`.")
            )
        if user is None:
            abort(401, tr("You are not signed in."))
        if user.role != Role.PLANNER and request.endpoint != "accounts.password":
            abort(
                403, tr("{name} is a viewer, and only a planner may change things.", name=user.name)
            )
        if request.endpoint == "editing.upload":
            request.max_content_length = LARGEST_UPLOAD
        if not is_api:
            self._csrf.protect()
        g.user_name = user.name

    def _start_session(self, user: User) -> AnyResponse:
        token = users.start_session(
            self._site.database, user, self._site.clock(), self._session_length
        )
        session.clear()
        session.permanent = True
        login_user(_Visitor(token, user))
        # Now, since two pages that each made a token would leave one of them with a stale one.
        g.pop("csrf_token", None)
        generate_csrf()
        log.info("signed_in", user=user.name)
        return redirect("./", 303)

    def _visitor(self, token: str) -> Any:
        user = users.user_of_session(self._site.database, token, self._site.clock())
        return user and _Visitor(token, user)

    def _basic_user(self, attempts: Attempts | None = None) -> User | None:
        given = request.authorization
        if not (given and given.username and given.password):
            return None
        return self.check_password(given.username, given.password, attempts)

    def check_password(
        self, name: str, password: str, attempts: Attempts | None = None
    ) -> User | None:
        now, attempts = self._site.clock(), attempts or self._attempts
        guess = users.fingerprint(name, password)
        if attempts.is_repeat(guess, now):
            return None
        who = name[: users.LONGEST_NAME + 1], request.remote_addr or ""
        if wait_s := attempts.wait_s(*who, now):
            message = tr("Too many wrong passwords. Try again in {wait_s} seconds.", wait_s=wait_s)
            raise TooManyRequests(message, retry_after=wait_s)
        user = users.check_password(self._site.database, name, password)
        if user is None:
            attempts.note_failure(*who, guess, now)
            # Not the name, which may be a password typed in the wrong box.
            log.warning("sign_in_failed", address=request.remote_addr)
        return user

    def _has_users(self) -> bool:
        with self._site.read() as connection:
            return has_users(connection)


def _signed_in() -> User | None:
    return current_user.user if current_user.is_authenticated else None
