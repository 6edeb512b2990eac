"""The planner's forms. A GET gives a form, and a POST the answer to put under it."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import replace

from flask import Blueprint, abort, g, request

from ...db import edits, runs
from ...db.edits import KEYS, SELF_KEYED, Table
from ...db.facts import read_quays
from ...db.language import tr
from ..errors import InputError
from ..runs.edits import moving, undoing
from ..runs.edits.moving import PIN_FIELDS, Proposal
from ..runs.edits.saving import RowEdit, save
from ..runs.edits.splitting import second_leg
from ..runs.edits.values import storable, write_value
from ..runs.edits.words import describe, subject
from ..runs.quotes import Kind
from ..runs.turns import Busy
from . import answers, controls, forms, quoting, uploads
from .calls import open_calls
from .site import Site


def routes(site: Site) -> Blueprint:
    blueprint, desk = Blueprint("editing", __name__), _Forms(site)
    blueprint.get(f"/edit-<any({', '.join(forms.LAYOUTS)}):name>")(desk.row_form)
    blueprint.post("/edit")(desk.edit)
    blueprint.post("/release")(desk.release)
    blueprint.get("/move")(desk.move_form)
    blueprint.post("/move")(desk.move)
    blueprint.get("/berth-next")(desk.berth_next_form)
    blueprint.get("/second-berth")(desk.second_berth_form)
    blueprint.post("/second-berth")(desk.second_berth)
    blueprint.get("/put-before")(desk.put_before_form)
    blueprint.post("/put-before")(desk.put_before)
    blueprint.route("/undo", methods=["GET", "POST"])(desk.undo)
    blueprint.route("/upload", methods=["GET", "POST"])(desk.upload)
    blueprint.post("/forget-mapping", endpoint="forget")(lambda: uploads.forget(site))
    blueprint.route("/quote-<any(call, closure):kind>", methods=["GET", "POST"])(desk.quote)
    blueprint.register_error_handler(InputError, lambda error: answers.refused(site, error))
    return blueprint


class _Forms:
    def __init__(self, site: Site) -> None:
        self.site, self.settings, self.zone = site, site.settings, site.settings.zone

    def row_form(self, name: str) -> str:
        layout = forms.LAYOUTS[name]
        form = self._form(layout.table, may_be_new=bool(layout.titles[1]))
        folded = [field for fields in layout.more.values() for field in fields]
        names = [*layout.fields, *folded]
        # A quote's answer opens the form for a new row with its fields filled in.
        given = request.args.to_dict() if form.is_new else {}
        shown = [*layout.fields, *(name for name in folded if form.is_set(name) or name in given)]
        if form.is_new and layout.table not in SELF_KEYED:
            shown.insert(0, KEYS[layout.table])
        more = {
            heading and tr(heading): inputs
            for heading, fields in layout.more.items()
            if (inputs := [form.input(field) for field in fields if field not in shown])
        }
        inputs = [form.input(field, given.get(field)) for field in shown]
        title, hint = tr(layout.titles[form.is_new]), layout.hint and tr(layout.hint)
        return self._render(
            "row.html", form, title=title, inputs=inputs, more=more, names=names, hint=hint
        )

    def edit(self) -> str:
        return self._save_or_try([forms.read_form(request.form, self.zone, self.site.clock())])

    def release(self) -> str:
        return self._save((), [forms.read_key(request.form)])

    def move_form(self) -> str:
        return self._move_form(self._form("vessel_calls"), request.args)

    def berth_next_form(self) -> str:
        """The form for a move, filled in with the soonest place that the ship could have."""
        form, site = self._form("vessel_calls"), self.site
        try:
            stay, releases = moving.soonest_place(
                site.database, self.settings, site.clock(), form.key
            )
        except Busy as busy:
            abort(409, tr("{busy} Try again in a moment.", busy=busy))
        pin = {
            "pinned_quay": stay.quay,
            "pinned_from_m": "",
            "pinned_at": write_value(stay.berth_at, self.zone),
        }
        return self._move_form(form, pin, releases)

    def _move_form(
        self, form: forms.Form, pin: Mapping[str, str], releases: Sequence[str] = ()
    ) -> str:
        inputs = [form.input(name, pin.get(name)) for name in PIN_FIELDS]
        is_pinned = any(map(form.is_set, PIN_FIELDS))
        return self._render(
            "move.html",
            form,
            inputs=inputs,
            names=PIN_FIELDS,
            is_pinned=is_pinned,
            releases=releases,
        )

    def second_berth_form(self) -> str:
        form = self._form("vessel_calls")
        quay = form.input("pinned_quay", "")
        measure, part = (
            ("tonnes", tr("Tonnes at the second"))
            if form.is_set("tonnes")
            else ("handling_hours", tr("Hours at the second"))
        )
        inputs = [
            replace(quay, name="first_quay", label=tr("First quay")),
            replace(quay, name="second_quay", label=tr("Second quay")),
            replace(form.input(measure, ""), label=part, is_required=True),
            replace(form.input("draft_m", ""), label=tr("Draft by then, m")),
        ]
        return self._render("second_berth.html", form, inputs=inputs)

    def second_berth(self) -> str:
        site, call_id = self.site, forms.read_key(request.form)
        return self._save_or_try(
            second_leg(site.database, self.zone, site.clock(), call_id, request.form)
        )

    def move(self) -> str:
        row = forms.read_form(request.form, self.zone, self.site.clock(), all_fields=True)
        if row.table != "vessel_calls" or row.must_be_new or set(row.texts) != set(PIN_FIELDS):
            abort(400, tr("A move is a pin of a stored call."))
        named = (forms.read_json(request.form, it, list) for it in ("_also_release", "_release"))
        releases = list(dict.fromkeys(call_id for call_ids in named for call_id in call_ids))
        return self._propose(Proposal(row.key or "", [row], releases))

    def put_before_form(self) -> str:
        form = self._form("vessel_calls")
        with self.site.read() as connection:
            calls = open_calls(connection, self.site.clock())
        others = [
            (json.dumps([item.call.call_id, item.call.follows or ""]), item)
            for item in calls
            if item.state in controls.NOT_YET_ALONGSIDE and item.call.call_id != form.key
        ]
        return self._render("put_before.html", form, others=others)

    def put_before(self) -> str:
        chosen = forms.read_json(request.form, "other", list)
        if len(chosen) != 2:
            raise InputError(tr("Choose the ship that is to wait."))
        seen = {"follows": chosen[1]} | forms.read_json(request.form, "_accepted", dict)
        other = RowEdit("vessel_calls", chosen[0], seen=seen)
        call_id = storable("call_id", forms.read_key(request.form))
        return self._propose(
            moving.put_before(self.site.database, self.site.clock(), call_id, other)
        )

    def undo(self) -> str:
        now = self.site.clock()
        if request.method == "POST":
            edit_id = request.form.get("edit_id", 0, int)
            lines = undoing.undo(
                self.site.database,
                self.settings,
                now,
                g.user_name,
                edit_id,
                answers.field_words(self.site),
            )
            return answers.done(self.site, [tr("Undone."), *lines])
        with self.site.read() as connection:
            edit = undoing.last_edit(connection, g.user_name, now)
            if edit is None:
                abort(404, tr("You have no edit of the last 24 hours left to undo."))
            lines = describe(connection, edit.changes, self.zone, answers.field_words(self.site))
        return self.site.render("forms/undo.html", edit=edit, lines=lines)

    def upload(self) -> str:
        if request.method == "POST":
            return uploads.answer(self.site)
        return self.site.render(
            "forms/upload.html", kind=request.args.get("kind"), kinds=uploads.KINDS
        )

    def quote(self, kind: Kind) -> str:
        respond = quoting.answer if request.method == "POST" else quoting.question_form
        return respond(self.site, kind)

    def _propose(self, proposal: Proposal) -> str:
        """Stores it only once it has been previewed against the plan that still stands."""
        with self.site.read() as connection:
            latest = runs.latest_run(connection)
        previewed = request.form.get("_previewed", type=int)
        if previewed == (latest.run_id if latest else 0):
            return self._save(proposal.rows, proposal.releases)
        try:
            preview = moving.preview(self.site.database, self.settings, self.site.clock(), proposal)
        except Busy as busy:
            carried = answers.answered(but=["_previewed"])
            return self.site.render("answers/busy.html", message=str(busy), carried=carried)
        moved = [move.new for move in preview.result.moves if move.new]
        blocking = (stay.call_id for stay in preview.in_the_way)
        return self.site.render(
            "answers/preview.html",
            preview=preview,
            proposal=proposal,
            is_repeated=previewed is not None,
            outlines=json.dumps([controls.outline(stay) for stay in moved]),
            releases=json.dumps(list(proposal.releases)),
            more_releases=json.dumps([*proposal.releases, *blocking]),
            carried=answers.answered(but=["_previewed", "_release"]),
        )

    def _save_or_try(self, rows: Sequence[RowEdit]) -> str:
        if "_preview" not in request.form:
            return self._save(rows)
        site, carried = self.site, answers.answered()
        try:
            result = moving.preview_edit(site.database, self.settings, site.clock(), rows)
        except Busy as busy:
            return site.render(
                "answers/busy.html", message=str(busy), carried=[*carried, ("_preview", "")]
            )
        outlines = json.dumps([controls.outline(move.new) for move in result.moves if move.new])
        return site.render("answers/tried.html", result=result, outlines=outlines, carried=carried)

    def _save(self, rows: Sequence[RowEdit], releases: Sequence[str] = ()) -> str:
        site, doubts = self.site, forms.read_json(request.form, "_confirmed", list)
        edit = save(
            site.database,
            self.settings,
            site.clock(),
            g.user_name,
            rows,
            releases,
            is_confirmed=doubts,
        )
        return answers.saved(site, edit)

    def _form(self, table: Table, *, may_be_new: bool = False) -> forms.Form:
        key = None if may_be_new and "key" not in request.args else request.args["key"]
        with self.site.read() as connection:
            row = None if key is None else edits.read_row(connection, table, storable("key", key))
            quays = [quay.name for quay in read_quays(connection)]
        if key is not None and row is None:
            abort(404, tr("There is no {subject}.", subject=subject(table, key)))
        return forms.Form(table, row, quays, self.zone)

    def _render(self, template: str, form: forms.Form, **values: object) -> str:
        return self.site.render(f"forms/{template}", form=form, **values)
