"""Which fields each form shows, and reading what was typed. The checks are those of `edits`."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, tzinfo
from typing import Any

from flask import abort

from ...db.edits import KEYS, Table, field_types, required_fields
from ..chart.text import drawable
from ..runs.edits.checks import QUAY_FIELDS
from ..runs.edits.moving import PIN_FIELDS
from ..runs.edits.saving import COUNTS, RowEdit, blank_row
from ..runs.edits.values import wall_time, write_value

LABELS = {
    "call_id": "Call id",
    "vessel_name": "Vessel",
    "loa_m": "Length, m",
    "eta": "ETA",
    "cargo": "Cargo",
    "tonnes": "Tonnes",
    "draft_m": "Draft, m",
    "handling_hours": "Handling, hours",
    "weight": "Priority weight",
    "imo": "IMO number",
    "quays": "Quays it may use, as main|aux",
    "sailing_draft_m": "Sailing draft, m",
    "min_unloaders": "Fewest unloaders",
    "max_unloaders": "Most unloaders",
    "arrived_at": "Arrived",
    "berthed_at": "Berthed",
    "berthed_quay": "At quay",
    "berthed_from_m": "From metre",
    "etd": "Expected to depart",
    "departed_at": "Departed",
    "shifted_at": "Shifted to that place",
    "tonnes_left": "Tonnes left",
    "tonnes_left_at": "As of (a figure that you type is of now, unless you change this)",
    "ready_at": "Not ready before",
    "follows": "Berths after call",
    "pinned_quay": "Pin to quay",
    "pinned_from_m": "Pin from metre",
    "pinned_at": "Pin to berth at",
    "depart_by": "Must depart by",
    "on_hold": "On hold",
    "cancelled": "Cancelled",
    "demurrage_per_day": "Demurrage a day",
    "despatch_per_day": "Despatch a day",
    "laytime_hours": "Laytime, hours",
    "laytime_tpd": "Laytime, tonnes a day",
    "nor_at": "Notice of readiness",
    "turn_hours": "Turn time, hours",
    "laytime_ends_at": "Laytime ends",
    "quay": "Quay",
    "starts_at": "From",
    "ends_at": "Until",
    "from_m": "From metre",
    "to_m": "To metre",
    "reason": "Reason",
    "kind": "What stops",
    "unloaders_out": "If work stops: only so many unloaders",
    "counted_at": "Counted (a figure that you type is of now, unless you change this)",
    "use_tpd": "Use, tonnes a day",
    "minimum_tonnes": "Minimum, tonnes",
    "shortage_cost_per_day": "Cost of a day below it",
}
CLOSURE_KINDS = {
    "closed": "Everything: no ship may lie there",
    "no_movement": "Movements: none berths or sails",
    "no_work": "Work: ships may stay",
}
NO_QUAY = {"quay": "The whole port", "berthed_quay": "As planned", "pinned_quay": "Any"}
WIDE = ("vessel_name", "quays", "reason", "kind", "unloaders_out")


@dataclass(frozen=True)
class Layout:
    table: Table
    # The titles for a stored row and for a new one.
    titles: tuple[str, str]
    fields: Sequence[str]
    # By heading. They are folded away under "More" unless they hold something.
    more: Mapping[str, Sequence[str]]


def _names(text: str) -> list[str]:
    return text.split()


_REPORTS = _names("arrived_at berthed_at berthed_quay berthed_from_m etd departed_at")
_PROGRESS = _names("shifted_at tonnes_left tonnes_left_at")
LAYOUTS = {
    "call": Layout(
        "vessel_calls",
        ("Change the call", "Add a call"),
        _names("vessel_name eta loa_m draft_m cargo tonnes handling_hours weight"),
        {
            "The vessel": _names("imo sailing_draft_m min_unloaders max_unloaders quays"),
            "Orders": _names("ready_at depart_by follows on_hold cancelled"),
            "Pin": PIN_FIELDS,
            "Reports": [*_REPORTS, *_PROGRESS],
            "Charter": _names(
                "demurrage_per_day despatch_per_day laytime_hours laytime_tpd "
                "nor_at turn_hours laytime_ends_at"
            ),
        },
    ),
    "report": Layout("vessel_calls", ("Report", ""), ["eta", *_REPORTS], {"": _PROGRESS}),
    "closure": Layout(
        "closures",
        ("Change the closure", "Add a closure"),
        _names("quay starts_at ends_at from_m to_m reason"),
        {"": _names("kind unloaders_out")},
    ),
    "stock": Layout(
        "stocks",
        ("Count the stock", "Add a stock"),
        _names("tonnes use_tpd counted_at"),
        {"": _names("minimum_tonnes shortage_cost_per_day")},
    ),
}


@dataclass(frozen=True)
class Input:
    name: str
    label: str
    # time, number, flag, choice or text
    kind: str
    value: str
    is_required: bool
    is_wide: bool
    choices: Mapping[str, str]


class Form:
    """A row's fields as inputs. `seen` goes back with what is typed, to tell what was changed."""

    def __init__(
        self, table: Table, row: Mapping[str, Any] | None, quays: Sequence[str], zone: tzinfo
    ) -> None:
        self.table, self.is_new, self._quays, self._zone = table, row is None, quays, zone
        self._blank = _texts(blank_row(table), zone)
        self._stored = self._blank if row is None else _texts(row, zone)
        self.key = self._stored[KEYS[table]]
        self.subject = self._stored.get("vessel_name") or self._stored.get("cargo", "")

    def seen(self, names: Sequence[str]) -> str:
        return json.dumps({name: self._stored[name] for name in names})

    def is_set(self, name: str) -> bool:
        return self._stored[name] not in ("", self._blank[name])

    def input(self, name: str, text: str | None = None) -> Input:
        text = self._stored[name] if text is None else text
        holds, value = field_types(self.table)[name], _as_shown(self.table, name, text, self._zone)
        choices: dict[str, str] = {}
        if name in QUAY_FIELDS:
            choices = {"": NO_QUAY[name]} | {quay: quay for quay in (*self._quays, value) if quay}
        elif name == "kind":
            choices = CLOSURE_KINDS
        kind = "choice" if choices else {bool: "flag", int: "number", float: "number"}.get(holds)
        # A browser's own box for a time cannot hold an offset, or an unreadable value.
        if holds is datetime and (not text or wall_time(text, self._zone)):
            kind = "time"
        is_required = name == KEYS[self.table] or _is_required(self.table, name)
        is_wide = name in WIDE or holds is datetime
        return Input(name, LABELS[name], kind or "text", value, is_required, is_wide, choices)


def read_form(posted: Mapping[str, str], zone: tzinfo, *, all_fields: bool = False) -> RowEdit:
    """Only the fields that were changed, so that what others have put in the rest is kept."""
    tables: dict[str, Table] = {layout.table: layout.table for layout in LAYOUTS.values()}
    table = tables.get(posted.get("_table", "")) or abort(400, "The form names no table.")
    types, is_new = field_types(table), "_new" in posted
    seen, texts = read_json(posted, "_seen", dict), {}
    for name, was in seen.items():
        text = posted.get(name, "false" if types.get(name) is bool else "")
        is_needed = is_new and _is_required(table, name)
        if all_fields or is_needed or text != _as_shown(table, name, was, zone):
            texts[name] = posted.get(f"_exact.{name}", text)
    key = read_key(posted) if not is_new else posted.get(KEYS[table], "").strip()
    if is_new:
        return RowEdit(table, None if table == "closures" else key, texts, must_be_new=True)
    seen |= read_json(posted, "_accepted", dict)
    # A call is cancelled instead, which keeps its details.
    if "_delete" in posted and table != "vessel_calls":
        return RowEdit(table, key, seen=seen, deletes=True)
    amount, _ = COUNTS.get(table, ("", ""))
    if seen.get(amount) and posted.get(amount) and _is_recount(posted, amount, seen, texts):
        texts[amount] = posted[amount]
    return RowEdit(table, key, texts, {name: seen[name] for name in texts})


def read_key(posted: Mapping[str, str]) -> str:
    """Keys travel as JSON, since a browser rewrites line ends and the page unprintable text."""
    key: str = read_json(posted, "_key", str)
    return key


def read_json(posted: Mapping[str, str], name: str, kind: type) -> Any:
    """Text, or a list or object of texts."""
    try:
        value = json.loads(posted[name]) if name in posted else kind()
    except (ValueError, RecursionError):
        value = None
    parts = value.values() if isinstance(value, dict) else value
    if not (isinstance(value, kind) and all(isinstance(part, str) for part in parts)):
        abort(400, f"The form's {name} is damaged; reload the page.")
    return value


def _is_recount(
    posted: Mapping[str, str], amount: str, shown: Mapping[str, str], changed: Mapping[str, str]
) -> bool:
    """Whether the amount was typed again, or a form for counts was saved just as it stood."""
    # Of the forms that hold an amount, only the one for changing a whole call is not for counts.
    is_for_counts = "vessel_name" not in shown
    return f"_typed.{amount}" in posted or (is_for_counts and not changed)


def _is_required(table: Table, name: str) -> bool:
    # A count with no time is of now.
    return name in required_fields(table) and name != "counted_at"


def _texts(row: Mapping[str, Any], zone: tzinfo) -> dict[str, str]:
    return {name: write_value(value, zone) for name, value in row.items()}


def _as_shown(table: Table, name: str, text: str, zone: tzinfo) -> str:
    """What a browser sends back for a field that nobody touched."""
    holds = field_types(table).get(name)
    if holds is datetime and (wall := wall_time(text, zone)):
        return wall.replace(" ", "T")
    if holds is bool or name == "kind":
        return text or ("false" if holds is bool else "closed")
    return re.sub("[\r\n]", "", drawable(text))
