"""The cookie of a session: its name, and the key that signs it."""

import hashlib
from contextlib import suppress

from flask import Flask, Request
from flask.sessions import SecureCookieSession, SecureCookieSessionInterface
from itsdangerous import BadSignature

from ...db.engine import Database, DatabaseError
from ...db.users import signing_key
from .site import Site

# Earlier releases named it just this, and such a session still holds.
PREFIX = "berthplan_session"
# The page that says that the database is down needs these.
_WITHOUT_DATABASE = ("/static/", "/styles.css", "/messages.js")


class Cookies(SecureCookieSessionInterface):
    """The key is the database's, which may start after the server, or be restored under it."""

    def __init__(self, site: Site, database: Database) -> None:
        self._site = site
        self._database_name = database.file.resolve() if database.file else database.url.database

    def get_cookie_name(self, app: Flask) -> str:
        """Browsers give a host's cookies to all its ports. A copied database has the same key."""
        own = f"{self._database_name} {app.secret_key!r}".encode(errors="replace")
        return f"{PREFIX}_{hashlib.sha256(own).hexdigest()[:8]}"

    def open_session(self, app: Flask, request: Request) -> SecureCookieSession | None:
        is_needed = request.path == "/sign-in" or any(
            it.startswith(PREFIX) for it in request.cookies
        )
        if is_needed and not (app.secret_key and request.path.startswith(_WITHOUT_DATABASE)):
            with suppress(DatabaseError), self._site.read() as connection:
                app.secret_key = signing_key(connection)
        if (serializer := self.get_signing_serializer(app)) is None:
            return None
        # With no age: the database ends a session, and another server's clock may be ahead.
        with suppress(BadSignature):
            if text := request.cookies.get(self.get_cookie_name(app), request.cookies.get(PREFIX)):
                return self.session_class(serializer.loads(text))
        return self.session_class()
