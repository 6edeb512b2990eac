"""Where the page may listen, and what a browser may do with it."""

import hmac
from ipaddress import ip_address
from urllib.parse import urlsplit

from flask import Request

from ...db import schema
from ...db.engine import Database, DatabaseUnavailable
from ..errors import InputError
from ..runs.users import list_users
from ..settings import Settings

HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cross-Origin-Resource-Policy": "same-origin",
}


def is_loopback(host: str) -> bool:
    try:
        return ip_address(host.strip("[]")).is_loopback
    except ValueError:
        return host.lower().removesuffix(".") == "localhost"


def needs_users(settings: Settings) -> bool:
    """Whether nothing but signing in keeps the network out."""
    host, password = settings.http_host, settings.http_password
    return not (is_loopback(host) or password or settings.http_behind_proxy)


def refuse_open_bind(settings: Settings, database: Database) -> None:
    if not needs_users(settings):
        return
    try:
        schema.require_current(database)
        has_users = bool(list_users(database))
    except schema.SchemaError:
        has_users = False
    except DatabaseUnavailable:
        # The daemon must be able to start before its database. Every request is checked anyway.
        return
    if not has_users:
        raise InputError(
            f"http_host '{settings.http_host}' would show the plan to anyone on the network. "
            "Add a user with `berthplan user add`, or set http_password, "
            "or http_behind_proxy = true if a proxy guards it."
        )


def is_foreign_host(request: Request, settings: Settings) -> bool:
    """Another site can point its own name at loopback, and so read the page through a browser."""
    header = request.headers.get("Host")
    if header is None or settings.http_behind_proxy or not is_loopback(settings.http_host):
        return False
    try:
        return not is_loopback(urlsplit(f"//{header}").hostname or "")
    except ValueError:
        return True


def has_password(request: Request, settings: Settings) -> bool:
    """Whether `http_password` is set, and the request gives it. Any user name will do."""
    if not settings.http_password:
        return False
    given = request.authorization.password if request.authorization else None
    wanted = settings.http_password.encode(errors="surrogateescape")
    return hmac.compare_digest((given or "").encode(), wanted)
