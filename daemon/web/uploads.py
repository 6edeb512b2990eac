"""The answer to an upload. The browser sends the file with each change, so none is kept here."""

import re
from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime
from itertools import groupby
from typing import get_args

from flask import g, request

from ...db import import_memory
from ...db.facts import read_quays
from ..chart.wording import LABELS, plain
from ..errors import InputError
from ..files.importing import Import
from ..files.text import tidy
from ..runs.edits import uploading
from ..runs.edits.values import storable, write_value
from ..runs.edits.words import readable
from ..settings.imports import FileKind, ReadOptions
from . import answers, forms, mapping
from .site import Site

# In bytes. editing.js and docs/web.md name it too.
LARGEST_UPLOAD = 2 * 1024 * 1024
MOST_ROWS_SHOWN = 200
KINDS: dict[FileKind, str] = {
    "calls": "Calls",
    "quays": "Quays",
    "tides": "Tides",
    "closures": "Closures",
    "movement_rules": "Rules",
    "stocks": "Stocks",
    "vessels": "Ships and their lengths",
}
_OPTION = re.compile(r"(?<![\w'-])--[a-z]")


def answer(site: Site) -> str:
    sent, form = request.files.get("file"), request.form
    if not (sent and sent.filename):
        raise InputError("Choose a file.")
    kind = next((it for it in get_args(FileKind) if it == form.get("kind", "calls")), None)
    if kind is None:
        raise InputError("Choose what the file lists.")
    content, note, upload, refusal = sent.read(), None, None, []

    def fresh(told: ReadOptions) -> Import:
        """Only the page or a saved mapping makes a list whole, whatever the settings say."""
        kept = site.settings.import_options
        options = {name: replace(it, whole_list=None) for name, it in kept.items()}
        settings = site.settings.model_copy(update={"import_options": options})
        name, now = sent.filename or "", site.clock()
        return Import(name, content, kind, settings, told, now, optional_columns=told.columns)

    file = fresh(ReadOptions())
    try:
        file = fresh(told := mapping.read_options(form))
        if previewed := form.get("_previewed"):
            try:
                return _store(site, fresh(told), previewed)
            except uploading.Outdated as outdated:
                note = str(outdated)
        # From the second answer on, the controls hold all that a saved mapping said.
        upload = uploading.preview(site.database, file, recognise="_options" not in form)
    except InputError as error:
        refusal = _why_refused(file, str(error))
    with site.read() as connection:
        quays = [quay.name for quay in read_quays(connection)]
    changes = upload.changes if upload else ()
    rows = [list(own) for _, own in groupby(changes, lambda change: change.key)]
    return site.render(
        "answers/upload.html",
        upload=upload,
        refusal=refusal,
        note=note,
        rows=rows[:MOST_ROWS_SHOWN],
        unshown=len(rows[MOST_ROWS_SHOWN:]),
        sample=[(number, list(map(tidy, cells))) for number, cells in file.sample],
        controls=mapping.controls(file, kind, quays),
        save_as=form.get("save_as", ""),
        warnings=_without_options(upload.warnings if upload else ()),
        notes=_without_options(upload.notes if upload else ()),
        shown=lambda value: _shown(value, site),
    )


def forget(site: Site) -> str:
    name = storable("name", forms.read_key(request.form))
    with site.database.write() as connection:
        if not import_memory.forget_mapping(connection, name):
            raise InputError(f"There is no saved mapping '{name}'.")
    return answers.done(site, [f"The mapping '{name}' is forgotten."])


def _store(site: Site, file: Import, previewed: str) -> str:
    save_as = tidy(request.form.get("save_as"))
    upload, edit = uploading.store(site.database, g.user_name, file, previewed, save_as)
    saved = [f"Files with these headings will be read as '{save_as}'."] * bool(save_as)
    return answers.done(site, [upload.summary, *saved], edit.edit_id if edit.changes else None)


def _why_refused(file: Import, message: str) -> list[str]:
    if file.reading and file.reading.lacking:
        labels = ", ".join(f"“{LABELS[name]}”" for name in file.reading.lacking)
        return [f"Choose below which column holds each of these: {labels}. Or check “It lists”."]
    return _without_options(message.splitlines())


def _without_options(lines: Iterable[str]) -> list[str]:
    """Without their advice about the command's options, for which the page has controls."""
    clauses = (re.split(r"(?<=[;.]) ", line.strip()) for line in lines)
    kept = (" ".join(it for it in each if not _OPTION.search(it)) for each in clauses)
    return [re.sub(r";(?= [A-Z]|$)", ".", line) for line in kept if line]


def _shown(value: object, site: Site) -> str:
    zone = site.settings.zone
    text = readable(write_value(value, zone), zone)
    return plain(text, zone) if isinstance(value, datetime) else text
