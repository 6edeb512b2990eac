"""What the page says under a form. The form itself is left as it was typed."""

import json
from collections.abc import Sequence
from typing import Any

from flask import request

from ...db.edits import LoggedChange, LoggedEdit
from ...db.language import Words, tr
from ..chart.wording import CHOICES, LABELS, plain
from ..errors import InputError
from ..runs.edits.errors import Doubted, Overtaken, UnclearTime
from ..runs.edits.values import wall_time
from ..runs.edits.words import FieldWords, describe
from . import forms
from .site import Site

# What the planner has already answered, which goes with the form until they change it.
_ANSWERED = ("_exact.", "_accepted", "_confirmed", "_delete", "_previewed", "_release")
MOST_LINES = 3
FLAGS = {
    "cancelled": Words({False: "no longer cancelled", True: "cancelled"}),
    "on_hold": Words({False: "off hold", True: "on hold"}),
}


def saved(site: Site, edit: LoggedEdit) -> str:
    with site.read() as connection:
        lines = describe(connection, edit.changes, site.settings.zone, field_words(site))
    return done(site, lines or [tr("Nothing changed.")], edit.edit_id if lines else None)


def field_words(site: Site) -> FieldWords:
    """How the page tells of one changed field."""

    def shown(name: str, text: str) -> str:
        if wall := wall_time(text, site.settings.zone):
            return plain(wall, site.settings.zone)
        return CHOICES[name].get(text, text) if name in CHOICES else text

    def words(change: LoggedChange) -> str:
        name, old, new = change.field, change.old_value, change.new_value
        label = LABELS.get(name, name)
        if name in FLAGS:
            return FLAGS[name][new == "true"]
        was = tr(" (was {value})", value=shown(name, old)) if old else ""
        value = shown(name, new) if new else tr("cleared")
        return tr("“{label}” {value}", label=label, value=value) + was

    return words


def done(site: Site, lines: Sequence[str], undoable: int | None = None) -> str:
    if len(lines) > MOST_LINES + 1:
        lines = [*lines[:MOST_LINES], tr("And {count} more.", count=len(lines) - MOST_LINES)]
    return site.render("answers/done.html", lines=lines, undoable=undoable)


def refused(site: Site, error: InputError) -> str:
    values: dict[str, Any] = {"choices": (), "overrule": None}
    asked = None
    if isinstance(error, UnclearTime):
        asked = f"_exact.{error.field}"
        values["choices"] = error.choices
    elif isinstance(error, Doubted):
        asked = "_confirmed"
        values["overrule"] = tr("It is right: save it"), json.dumps(list(error.doubts))
    elif isinstance(error, Overtaken) and request.endpoint != "editing.undo":
        asked = "_accepted"
        accepted = forms.read_json(request.form, asked, dict) | error.stored
        values["overrule"] = tr("Go on with mine"), json.dumps(accepted)
    carried = answered(but=[asked]) if asked else []
    # The answer to a question must not turn a preview into a save.
    carried += [("_preview", "")] if asked and "_preview" in request.form else []
    lines = str(error).splitlines()
    return site.render("answers/refused.html", lines=lines, asked=asked, carried=carried, **values)


def answered(but: Sequence[str] = ()) -> list[tuple[str, str]]:
    posted = request.form.items()
    return [(name, text) for name, text in posted if name.startswith(_ANSWERED) and name not in but]
