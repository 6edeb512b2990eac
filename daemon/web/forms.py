"""Which fields each form shows, and reading what was typed. The checks are those of `edits`."""

import json
import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, tzinfo
from decimal import Decimal
from typing import Any

from flask import abort

from ...db.edits import KEYS, SELF_KEYED, Table, field_types, required_fields
from ...db.language import Words, mark, tr
from ...db.records.facts import call_columns
from ..chart.dates import as_iso, weekday_named
from ..chart.text import drawable
from ..chart.wording import CHOICES, LABELS, plain
from ..errors import InputError
from ..runs.edits.checks import QUAY_FIELDS
from ..runs.edits.saving import COUNTS, RowEdit, blank_row
from ..runs.edits.values import DEFAULTS, wall_time, write_value

NO_QUAY = Words({"quay": "The whole port", "berthed_quay": "As planned", "pinned_quay": "Any"})
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?")
_TEN_THOUSANDS = re.compile(r"(\d+(?:\.\d+)?) ?万")
WIDE = ("vessel_name", "quays", "reason", "kind")


@dataclass(frozen=True)
class Layout:
    table: Table
    # The titles for a stored row and for a new one.
    titles: tuple[str, str]
    fields: Sequence[str]
    # By heading. They are folded away under "More" unless they hold something.
    more: Mapping[str, Sequence[str]]
    hint: str = ""


def _names(text: str) -> list[str]:
    return text.split()


_RECOUNT = mark("A figure that you type is as of now, unless you change its time too.")
LAYOUTS = {
    "call": Layout(
        "vessel_calls",
        (mark("Change the call"), mark("Add a call")),
        [name for name in call_columns("call") if name != "call_id"],
        {
            mark("Charter"): call_columns("charter"),
            mark("The vessel"): call_columns("vessel"),
            mark("Orders"): call_columns("orders"),
            mark("Pin"): call_columns("pin"),
            mark("Reports"): [*call_columns("report"), *call_columns("progress")],
        },
    ),
    "report": Layout(
        "vessel_calls",
        (mark("Report what happened"), ""),
        ["eta", *call_columns("report")],
        {"": call_columns("progress")},
    ),
    "progress": Layout(
        "vessel_calls",
        (mark("Report progress"), ""),
        _names("tonnes_left tonnes_left_at etd"),
        {},
        _RECOUNT,
    ),
    "closure": Layout(
        "closures",
        (mark("Change the closure"), mark("Add a closure")),
        _names("kind quay starts_at ends_at reason"),
        {"": _names("from_m to_m unloaders_out")},
    ),
    "stock": Layout(
        "stocks",
        (mark("Count the stock"), mark("Add a stock")),
        _names("tonnes use_tpd counted_at"),
        {"": _names("minimum_tonnes shortage_cost_per_day")},
        _RECOUNT,
    ),
    "quay": Layout(
        "quays",
        (mark("Change the quay"), mark("Add a quay")),
        _names("length_m depth_m unloaders unloader_rate_tph"),
        {"": _names("approach_depth_m rate_tph default_handling_hours")},
        mark(
            "Only the name and the length are needed. A rate turns a ship's tonnes into its hours."
        ),
    ),
    "cargo": Layout(
        "quay_cargoes",
        (mark("Change the cargo"), mark("Add a cargo")),
        _names("quay cargo unloader_rate_tph rate_tph"),
        {},
        mark("Once a quay has a cargo listed, it takes only the cargoes that are listed for it."),
    ),
    "rule": Layout(
        "movement_rules",
        (mark("Change the rule"), mark("Add a rule")),
        _names("applies_to from_time to_time spacing_minutes quay min_loa_m min_draft_m"),
        {},
        mark("Give the hours in which ships may move, or the least time between two berthings."),
    ),
    "tide": Layout(
        "tides", (mark("Change the tide"), mark("Add a tide")), _names("at height_m"), {}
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
        self.subject = next(
            filter(None, map(self._stored.get, ("vessel_name", "cargo", "name"))), ""
        )

    def seen(self, names: Sequence[str]) -> str:
        return json.dumps({name: self._stored[name] for name in names})

    def is_set(self, name: str) -> bool:
        return self._stored[name] not in ("", self._blank[name])

    def input(self, name: str, text: str | None = None) -> Input:
        text = self._stored[name] if text is None else text
        holds, value = field_types(self.table)[name], _as_shown(self.table, name, text, self._zone)
        choices: Mapping[str, str] = {}
        if name in QUAY_FIELDS:
            empty = {} if self.table == "quay_cargoes" else {"": NO_QUAY[name]}
            choices = empty | {quay: quay for quay in (*self._quays, value) if quay}
        choices = CHOICES.get(name, choices)
        kind = "choice" if choices else {bool: "flag", int: "number", float: "number"}.get(holds)
        if holds is datetime:
            kind, wall = "time", wall_time(text, self._zone)
            value = plain(wall, self._zone) if wall else tr("now") if text == "now" else value
        is_required = name == KEYS[self.table] or _is_required(self.table, name)
        is_wide = name in WIDE or holds is datetime
        return Input(name, LABELS[name], kind or "text", value, is_required, is_wide, choices)


def read_form(
    posted: Mapping[str, str], zone: tzinfo, now: datetime, *, all_fields: bool = False
) -> RowEdit:
    """Only the fields that were changed, so that what others have put in the rest is kept."""
    tables: dict[str, Table] = {layout.table: layout.table for layout in LAYOUTS.values()}
    table = tables.get(posted.get("_table", "")) or abort(400, tr("The form names no table."))
    types, is_new = field_types(table), "_new" in posted
    seen, texts = read_json(posted, "_seen", dict), {}
    for name, was in seen.items():
        text = posted.get(name, "false" if types.get(name) is bool else "")
        if types.get(name) is datetime:
            text = _read_time(name, text, was, zone, now)
        elif types.get(name) is float:
            text = _plain_number(text)
        is_needed = is_new and _is_required(table, name)
        if all_fields or is_needed or text != _as_shown(table, name, was, zone):
            texts[name] = posted.get(f"_exact.{name}", text)
    key = read_key(posted) if not is_new else posted.get(KEYS[table], "").strip()
    if is_new:
        return RowEdit(table, None if table in SELF_KEYED else key, texts, must_be_new=True)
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
        abort(400, tr("The form's {name} is damaged; reload the page.", name=name))
    return value


def _read_time(name: str, typed: str, was: str, zone: tzinfo, now: datetime) -> str:
    """The date counts and the weekday does not, so a change to the weekday alone would be lost."""
    text, weekday = as_iso(typed, now, zone).replace("T", " "), weekday_named(typed)
    is_unchanged = weekday is not None and text == wall_time(was, zone)
    if is_unchanged and weekday != datetime.fromisoformat(text).weekday():
        raise InputError(
            tr("{name}: only its weekday was changed. Change the date too.", name=name)
        )
    return text


def _plain_number(typed: str) -> str:
    """Also takes "168,000", and its Chinese form "16.8万". Other text comes back as it is."""
    text = unicodedata.normalize("NFKC", typed).strip()
    if found := _TEN_THOUSANDS.fullmatch(text):
        return f"{Decimal(found[1]).scaleb(4):f}"
    return text.replace(",", "") if _THOUSANDS.fullmatch(text) else typed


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
    """What a field that nobody touched comes back as."""
    holds = field_types(table).get(name)
    if holds is datetime and (wall := wall_time(text, zone)):
        return wall
    if holds is bool or name in CHOICES:
        return text or write_value(DEFAULTS[name], zone)
    return re.sub("[\r\n]", "", drawable(text))
