"""Users for tests, and a client that signs in and posts forms as the page's script does."""

import html
import json
import re

from werkzeug.security import generate_password_hash

from berthplan.daemon.web.app import create_app
from tests.terminal import at

PASSWORD = "correct horse"
# Cheap to check, unlike the hashes that `user add` makes.
HASH = generate_password_hash(PASSWORD, "pbkdf2:sha256:1")


def add_user(terminal, name, role="planner"):
    terminal.insert("page_users", name=name, role=role, password_hash=HASH)


def app_at(terminal, hours=5, **options):
    """Set its `hours` to move its clock."""
    app = create_app(terminal.database, terminal.settings, lambda: at(app.hours), **options)
    app.hours = hours
    return app


def token_in(page):
    return re.search(r'name="csrf_token"[^>]* value="(.*?)"', page)[1]


def try_password(web, name, password=PASSWORD, **options):
    token = token_in(web.get("/sign-in").text)
    form = {"name": name, "password": password, "csrf_token": token}
    return web.post("/sign-in", data=form, **options)


def signed_in(app, name):
    web = app.test_client()
    assert try_password(web, name).status_code == 303
    web.environ_base["HTTP_X_CSRFTOKEN"] = token_in(web.get("/line-up").text)
    return web


def cookie_of(web):
    [cookie] = web._cookies.values()
    return cookie


def change(call_id, seen, **texts):
    """The form that changes a call."""
    return {
        "_table": "vessel_calls",
        "_key": json.dumps(call_id),
        "_seen": json.dumps(seen),
    } | texts


def pressing(answer, label):
    """What a button under a form adds to that form."""
    pairs = re.findall(r'<input type="hidden" name="(.*?)" value="(.*?)">', answer)
    [button] = re.findall(
        rf'<button[^>]* name="([^"]*)" value="([^"]*)">{re.escape(label)}', answer
    )
    return {name: html.unescape(value) for name, value in (*pairs, button)}
