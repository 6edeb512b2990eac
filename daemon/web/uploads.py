"""The answer to an upload. The browser sends the file again to confirm, so none is kept here."""

import re
from datetime import datetime
from itertools import groupby
from typing import get_args

from flask import g, request

from ..chart.wording import plain
from ..errors import InputError
from ..files.findings import Refusal
from ..files.uploads import UploadedFile
from ..runs.edits import uploading
from ..runs.edits.values import write_value
from ..runs.edits.words import readable
from ..settings.imports import FileKind
from . import answers
from .site import Site

# In bytes. editing.js and docs/web.md name it too.
LARGEST_UPLOAD = 2 * 1024 * 1024
MOST_CALLS_SHOWN = 200
_ADVICE = re.compile(r"(?:[;,] |(?<=\.) )[^;,.]*--[a-z][^;]*?(?=\.?$)")


def answer(site: Site) -> str:
    sent, note = request.files.get("file"), None
    if not (sent and sent.filename):
        raise InputError("Choose a file.")
    kind = next((k for k in get_args(FileKind) if k == request.form.get("kind", "calls")), None)
    if kind not in uploading.TABLES:
        raise InputError("Choose what the file lists.")
    file = UploadedFile(sent.filename, sent.read(), kind, "whole_list" in request.form)
    context = site.database, site.settings, site.clock()
    if previewed := request.form.get("_previewed"):
        try:
            upload, edit = uploading.store(*context, g.user_name, file, previewed)
            return answers.done(site, [upload.summary], edit.edit_id if edit.changes else None)
        except uploading.Outdated as outdated:
            note = str(outdated)
    try:
        upload, zone = uploading.preview(*context, file), site.settings.zone
    except Refusal as refusal:
        # Its advice names options of the command, which the page does not have.
        lines = [_ADVICE.sub("", line) for line in str(refusal).splitlines()]
        if "no column holds" in str(refusal):
            lines.append("Check that “It lists” says what the file holds.")
        raise InputError("\n".join(lines)) from None
    calls = [list(changes) for _, changes in groupby(upload.changes, lambda item: item.key)]
    return site.render(
        "answers/upload.html",
        upload=upload,
        note=note,
        warnings=[_ADVICE.sub("", line) for line in upload.warnings],
        calls=calls[:MOST_CALLS_SHOWN],
        unshown=len(calls[MOST_CALLS_SHOWN:]),
        digest=uploading.digest(upload),
        shown=lambda value: (
            plain(readable(write_value(value, zone), zone), zone)
            if isinstance(value, datetime)
            else readable(write_value(value, zone), zone)
        ),
    )
