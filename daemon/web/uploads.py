"""The answer to an upload. The browser sends the file again to confirm, so none is kept here."""

from itertools import groupby

from flask import g, request

from ..errors import InputError
from ..runs.edits import uploading
from ..runs.edits.values import write_value
from ..runs.edits.words import readable
from . import answers
from .site import Site

# In bytes. editing.js and docs/web.md name it too.
LARGEST_UPLOAD = 2 * 1024 * 1024
MOST_CALLS_SHOWN = 200


def answer(site: Site) -> str:
    sent, note = request.files.get("file"), None
    if not (sent and sent.filename):
        raise InputError("Choose a file.")
    file = uploading.LineUpFile(sent.filename, sent.read(), "whole_list" in request.form)
    context = site.database, site.settings, site.clock()
    if previewed := request.form.get("_previewed"):
        try:
            upload, edit = uploading.store(*context, g.user_name, file, previewed)
            return answers.done(site, [upload.summary], edit.edit_id if edit.changes else None)
        except uploading.Outdated as outdated:
            note = str(outdated)
    upload, zone = uploading.preview(*context, file), site.settings.zone
    calls = [list(changes) for _, changes in groupby(upload.changes, lambda item: item.call_id)]
    return site.render(
        "answers/upload.html",
        upload=upload,
        note=note,
        calls=calls[:MOST_CALLS_SHOWN],
        unshown=len(calls[MOST_CALLS_SHOWN:]),
        digest=uploading.digest(upload),
        shown=lambda value: readable(write_value(value, zone), zone),
    )
