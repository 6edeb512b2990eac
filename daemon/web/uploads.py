"""The answer to an upload. The browser sends the file with each change, so none is kept here."""

from dataclasses import replace
from datetime import datetime
from itertools import groupby
from typing import get_args

from flask import g, request

from ...db import import_memory
from ...db.facts import read_quays
from ...db.language import Words, commas, tr
from ..chart.wording import LABELS, plain
from ..errors import InputError
from ..files.importing import Import
from ..files.phrases import bare, message_of
from ..files.text import tidy
from ..runs.edits import uploading
from ..runs.edits.values import storable, write_value
from ..runs.edits.words import readable
from ..settings.imports import FileKind, ReadOptions
from . import answers, forms, mapping
from .site import Site

# In bytes. messages.js and the manual name it too.
LARGEST_UPLOAD = 2 * 1024 * 1024
MOST_ROWS_SHOWN = 200
KINDS: Words[FileKind] = Words(
    {
        "calls": "Calls",
        "quays": "Quays",
        "tides": "Tides",
        "closures": "Closures",
        "movement_rules": "Rules",
        "stocks": "Stocks",
        "vessels": "Ships and their lengths",
    }
)


def answer(site: Site) -> str:
    sent, form = request.files.get("file"), request.form
    if not (sent and sent.filename):
        raise InputError(tr("Choose a file."))
    kind = next((it for it in get_args(FileKind) if it == form.get("kind", "calls")), None)
    if kind is None:
        raise InputError(tr("Choose what the file lists."))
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
        refusal = _why_refused(file, message_of(error))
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
        warnings=list(map(bare, upload.warnings if upload else ())),
        notes=list(map(bare, upload.notes if upload else ())),
        shown=lambda value: _shown(value, site),
    )


def forget(site: Site) -> str:
    name = storable("name", forms.read_key(request.form))
    with site.database.write() as connection:
        if not import_memory.forget_mapping(connection, name):
            raise InputError(tr("There is no saved mapping '{name}'.", name=name))
    return answers.done(site, [tr("The mapping '{name}' is forgotten.", name=name)])


def _store(site: Site, file: Import, previewed: str) -> str:
    save_as = tidy(request.form.get("save_as"))
    upload, edit = uploading.store(site.database, g.user_name, file, previewed, save_as)
    saved = (
        [tr("Files with these headings will be read as '{name}'.", name=save_as)] if save_as else []
    )
    return answers.done(site, [upload.summary, *saved], edit.edit_id if edit.changes else None)


def _why_refused(file: Import, message: str) -> list[str]:
    if file.reading and file.reading.lacking:
        labels = commas(f"“{LABELS[name]}”" for name in file.reading.lacking)
        return [
            tr(
                "Choose below which column holds each of these: {fields}. Or check “It lists”.",
                fields=labels,
            )
        ]
    return [line.strip() for line in bare(message).splitlines()]


def _shown(value: object, site: Site) -> str:
    zone = site.settings.zone
    text = readable(write_value(value, zone), zone)
    return plain(text, zone) if isinstance(value, datetime) else text
