"""Changing one's own password, and adding a user. Neither is an edit, so neither can be undone."""

import structlog
from flask import Blueprint, g, request
from flask_login import current_user

from ...db.language import tr
from ...db.users import Role
from ..chart.wording import ROLES
from ..errors import InputError
from ..runs import users
from . import answers
from .door import Door
from .site import Site

log = structlog.get_logger()


def routes(site: Site, door: Door) -> Blueprint:
    blueprint = Blueprint("accounts", __name__)

    @blueprint.route("/password", methods=["GET", "POST"])
    def password() -> str:
        if request.method != "POST":
            return site.render("forms/password.html", name=g.user_name)
        if not door.check_password(g.user_name, request.form.get("old", "")):
            raise InputError(tr("Your present password is not right."))
        users.change_password(site.database, g.user_name, _new_password(), current_user.id)
        log.info("password_changed", user=g.user_name)
        return answers.done(
            site, [tr("Your password is changed, and your other sessions are ended.")]
        )

    @blueprint.route("/add-user", methods=["GET", "POST"])
    def add_user() -> str:
        if request.method != "POST":
            return site.render("forms/user.html")
        name, role = request.form.get("name", ""), request.form.get("role", "")
        if role not in list(Role):
            raise InputError(tr("Choose a role."))
        users.add_user(site.database, name, Role(role), _new_password())
        log.info("user_added", user=name, role=role, by=g.user_name)
        return answers.done(
            site, [tr("{name} can now sign in as a {role}.", name=name, role=ROLES[role])]
        )

    blueprint.register_error_handler(InputError, lambda error: answers.refused(site, error))
    return blueprint


def _new_password() -> str:
    if request.form.get("new") != request.form.get("again"):
        raise InputError(tr("The two new passwords differ."))
    return request.form.get("new", "")
