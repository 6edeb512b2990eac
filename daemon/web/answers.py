"""What the page says under a form. The form itself is left as it was typed."""

import json
from collections.abc import Sequence
from typing import Any

from flask import request

from ...db.edits import LoggedEdit
from ..errors import InputError
from ..runs.edits.errors import Doubted, Overtaken, UnclearTime
from ..runs.edits.words import describe
from . import forms
from .site import Site

# What the planner has already answered, which goes with the form until they change it.
_ANSWERED = ("_exact.", "_accepted", "_confirmed", "_delete", "_previewed", "_release")
MOST_LINES = 3


def saved(site: Site, edit: LoggedEdit) -> str:
    with site.read() as connection:
        lines = describe(connection, edit.changes, site.settings.zone)
    return done(site, lines or ["Nothing changed."], edit.edit_id if lines else None)


def done(site: Site, lines: Sequence[str], undoable: int | None = None) -> str:
    if len(lines) > MOST_LINES + 1:
        lines = [*lines[:MOST_LINES], f"And {len(lines) - MOST_LINES} more."]
    return site.render("answers/done.html", lines=lines, undoable=undoable)


def refused(site: Site, error: InputError) -> str:
    values: dict[str, Any] = {"choices": (), "overrule": None}
    asked = None
    if isinstance(error, UnclearTime):
        asked = f"_exact.{error.field}"
        values["choices"] = error.choices
    elif isinstance(error, Doubted):
        asked = "_confirmed"
        values["overrule"] = "It is right: save it", json.dumps(list(error.doubts))
    elif isinstance(error, Overtaken) and request.endpoint != "editing.undo":
        asked = "_accepted"
        accepted = forms.read_json(request.form, asked, dict) | error.stored
        values["overrule"] = "Go on with mine", json.dumps(accepted)
    carried = answered(but=[asked]) if asked else []
    lines = str(error).splitlines()
    return site.render("answers/refused.html", lines=lines, asked=asked, carried=carried, **values)


def answered(but: Sequence[str] = ()) -> list[tuple[str, str]]:
    posted = request.form.items()
    return [(name, text) for name, text in posted if name.startswith(_ANSWERED) and name not in but]
