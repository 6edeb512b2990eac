"""`set`, `release` and `user`."""

import getpass
import sys
from typing import Annotated

import typer

from ...db.edits import LoggedEdit
from ...db.engine import Database
from ...db.language import tr
from ...db.types import NAME_LENGTH
from ...db.users import Role
from ..clock import system_clock
from ..errors import InputError
from ..settings import Settings
from .common import field_texts, get_settings, open_database
from .output import complain, print_table, say


def register(app: typer.Typer) -> None:
    app.command("set")(set_fields)
    app.command()(release)
    group = typer.Typer(help="Who may sign in to the page.", no_args_is_help=True)
    group.command("add")(add_user)
    group.command("list")(list_users)
    group.command("remove")(remove_user)
    app.add_typer(group, name="user")


def set_fields(
    call_id: Annotated[str, typer.Argument(metavar="CALL_ID")],
    pairs: Annotated[list[str], typer.Argument(metavar="FIELD=VALUE...")],
    yes: Annotated[bool, typer.Option("--yes", help="Store it even if it is in doubt.")] = False,
) -> None:
    """Change or add a call. Times are terminal time, or now; an empty value clears."""
    from ..runs.edits.errors import Doubted
    from ..runs.edits.saving import RowEdit, save

    settings, now = get_settings(), system_clock()
    database, rows = open_database(settings), [RowEdit("vessel_calls", call_id, field_texts(pairs))]
    try:
        edit = save(database, settings, now, _login_name(), rows, is_confirmed=yes)
    except Doubted as doubted:
        complain(str(doubted))
        if not (sys.stdin.isatty() and typer.confirm(tr("Store it all the same?"), err=True)):
            raise InputError(tr("Nothing is stored. If it is right, add --yes.")) from None
        edit = save(database, settings, now, _login_name(), rows, is_confirmed=doubted.doubts)
    _report(database, settings, edit)


def release(
    call_ids: Annotated[list[str], typer.Argument(metavar="CALL_ID...")],
    reason: Annotated[str | None, typer.Option(metavar="TEXT", help="For the history.")] = None,
) -> None:
    """Release these commitments in one go, so that the next run plans the calls afresh."""
    from ..runs.edits.saving import save

    settings = get_settings()
    database, now = open_database(settings), system_clock()
    edit = save(database, settings, now, _login_name(), (), call_ids, reason=reason)
    _report(database, settings, edit)


def add_user(
    name: Annotated[str, typer.Argument(metavar="NAME")],
    role: Annotated[Role, typer.Option(help="A viewer reads; a planner also writes.")],
) -> None:
    """Add a user. Asks for the password, or reads it from a pipe."""
    from ..runs import users

    database = open_database(get_settings())
    if sys.stdin.isatty():
        password = typer.prompt("Password", hide_input=True, confirmation_prompt=True, err=True)
    else:
        password = sys.stdin.readline().rstrip("\r\n")
    users.add_user(database, name, role, password)
    say(f"Added {name} as a {role}.")
    if len(users.list_users(database)) == 1:
        say("From now on, reading the page or /metrics needs a user's password or http_password.")


def list_users() -> None:
    """List the users."""
    from ..runs import users

    found = users.list_users(open_database(get_settings()))
    print_table("Users", ("Name", "Role"), ((user.name, user.role) for user in found))
    if not found:
        say("There are no users, so the page is read-only.")


def remove_user(name: Annotated[str, typer.Argument(metavar="NAME")]) -> None:
    """Remove a user, and end their sessions."""
    from ..runs import users

    database = open_database(get_settings())
    users.remove_user(database, name)
    say(f"Removed {name}.")
    if not users.list_users(database):
        say("No user is left, so the page is read-only and asks nobody to sign in.")


def _login_name() -> str:
    try:
        return getpass.getuser()[:NAME_LENGTH]
    except (KeyError, OSError):  # A container's user may have no name.
        return "command line"


def _report(database: Database, settings: Settings, edit: LoggedEdit) -> None:
    from ..runs.edits.words import describe

    with database.read() as connection:
        lines = describe(connection, edit.changes, settings.zone)
    for line in lines or [tr("Nothing changed.")]:
        say(line)
