"""`PATCH /api/calls/CALL_ID`: `berthplan set` for programs."""

from typing import Any

from flask import Blueprint, Response, g, jsonify, request

from ..errors import InputError
from ..runs.edits.errors import Doubted, UnclearTime
from ..runs.edits.saving import RowEdit, save
from .site import Site


def routes(site: Site) -> Blueprint:
    api = Blueprint("api", __name__)

    @api.patch("/api/calls/<path:call_id>", merge_slashes=False)
    def patch_call(call_id: str) -> Response:
        try:
            body = request.get_json(force=True, silent=True)
        except RecursionError:
            body = None
        if not isinstance(body, dict) or not body:
            raise InputError('Send a JSON object of fields, such as {"berthed_at": "now"}.')
        texts = {field: _as_typed(field, value) for field, value in body.items()}
        edit = save(
            site.database,
            site.settings,
            site.clock(),
            g.user_name,
            [RowEdit("vessel_calls", call_id, texts)],
            is_confirmed=request.args.get("confirm") == "true",
        )
        changes = [
            {"field": change.field, "old_value": change.old_value, "new_value": change.new_value}
            for change in edit.changes
        ]
        return jsonify(call_id=call_id, changes=changes)

    @api.errorhandler(InputError)
    def refused(error: InputError) -> tuple[Response, int]:
        if isinstance(error, Doubted):
            message = f"{error} Nothing is stored. If it is right, add ?confirm=true."
            return jsonify(error=message, doubts=error.doubts), 409
        if isinstance(error, UnclearTime):
            return jsonify(error=str(error), choices=error.choices), 400
        return jsonify(error=str(error)), 400

    return api


def _as_typed(field: str, value: Any) -> str:
    if isinstance(value, dict | list):
        raise InputError(f"{field} must be text, a number, true, false or null.")
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else str(value)
