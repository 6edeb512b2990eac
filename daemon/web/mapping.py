"""The controls with which a planner says how a file is to be read."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from pydantic import TypeAdapter, ValidationError

from ...db.records.columns import Number
from ..chart.wording import LABELS
from ..errors import InputError
from ..files.fields import FIELDS, Kind, Status
from ..files.importing import Import
from ..files.interpreting.columns import IGNORE, SKIP
from ..files.text import told_words, word_key
from ..settings.imports import ONLY_FOR, ReadOptions
from . import forms

MOST_WORDS = 40
_OPTIONS = TypeAdapter(ReadOptions)
_YES_OR_NO = {"": "No", "true": "Yes"}
_LEAVING = {IGNORE: "Nothing: leave the word out", SKIP: "Leave these rows out"}
_ENCODINGS = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1256": "Arabic",
    "cp874": "Thai",
    "cp1258": "Vietnamese",
    "gb18030": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp932": "Japanese",
    "cp949": "Korean",
}
_UNITS = {
    "m": ("m", "cm", "mm", "ft"),
    "t": ("t", "kt", "kg", "万吨"),
    "h": ("h", "min", "days"),
    "min": ("min", "h"),
    "t/h": ("t/h", "t/day"),
    "t/day": ("t/day", "t/h"),
}
# Each option that has a control of its own: its label, and its choices unless it is typed.
_CONTROLS: dict[str, tuple[str, Mapping[str, str]]] = {
    "whole_list": (
        "It lists every open call, so the others have left or are cancelled",
        _YES_OR_NO,
    ),
    "date_order": ("Dates", {"dmy": "Day first", "mdy": "Month first", "ymd": "Year first"}),
    "decimal": ("Decimal mark", {"point": "Point: 1,000.5", "comma": "Comma: 1.000,5"}),
    "year": ("Year of dates that have none", {"nearest": "The nearest"}),
    "timezone": ("Time zone, if it is not the terminal's", {}),
    "clock_change": (
        "A time that the clocks repeat",
        {"earlier": "The first", "later": "The second"},
    ),
    "heading_row": ("Row of the headings, or 0 for none", {}),
    "encoding": ("Language of a text that looks garbled", _ENCODINGS),
    "datum_offset": ("Metres to add, to make heights above chart datum", {}),
    "stay_from_etd": ("Take the handling time from the departure", _YES_OR_NO),
    "max_withdrawn": ("Most calls that this list may cancel", {}),
    "skip_bad_rows": ("Store the good rows though some are bad", _YES_OR_NO),
}
# The controls for these are numbered, and a hidden list says which heading or word each is for.
_LISTS = ("columns", "statuses", "berths")


@dataclass(frozen=True)
class Column:
    heading: str
    field: forms.Input
    unit: forms.Input | None
    is_read: bool


@dataclass(frozen=True)
class Controls:
    hidden: list[tuple[str, str]]
    columns: list[Column]
    words: list[forms.Input]
    first: list[forms.Input]
    more: list[forms.Input]


def read_options(posted: Mapping[str, str]) -> ReadOptions:
    """Those that the last answer was read with, and whatever its controls now say."""
    try:
        values = asdict(_OPTIONS.validate_json(posted.get("_options", "{}")))
        for name in posted.keys() & {"sheet", *_CONTROLS}:
            values[name] = posted[name].strip() or None
        for name in _LISTS:
            keys = forms.read_json(posted, f"_{name}", list)
            said = {key: posted.get(f"{name}.{index}") for index, key in enumerate(keys)}
            values[name] = _updated(values[name], said)
        for name in ("units", "defaults"):
            own = (key for key in posted if key.startswith(f"{name}."))
            values[name] = _updated(values[name], {k.partition(".")[2]: posted[k] for k in own})
        return _OPTIONS.validate_python(values)
    except ValidationError as error:
        name = next(map(str, error.errors()[0]["loc"]), "")
        raise InputError(f"“{_CONTROLS.get(name, (name,))[0]}” cannot have that value.") from None


def _updated(kept: Mapping[str, Any], said: Mapping[str, str | None]) -> dict[str, Any]:
    """An empty control takes an entry away. One that was not sent leaves it."""
    sent = {key: text for key, text in said.items() if text is not None}
    keys = set(map(word_key, sent))
    others = {key: value for key, value in kept.items() if word_key(key) not in keys}
    return others | {key: text for key, text in sent.items() if text.strip()}


def controls(file: Import, kind: Kind, quays: Sequence[str]) -> Controls:
    told, reading = file.told, file.reading
    keys = [
        text if text and list(map(word_key, file.headings)).count(word_key(text)) == 1 else f"#{n}"
        for n, text in enumerate(file.headings, 1)
    ]
    statuses = _known_and_new(told.statuses, reading.unknown_statuses if reading else ())
    titles = [title for title in reading.section_titles if len(title) < 60] if reading else []
    words = _known_and_new(dict.fromkeys(statuses, ""), titles[:10])
    berths = _known_and_new(told.berths, reading.unknown_berths if reading else ())
    meanings = {str(it): it.replace("_", " ").capitalize() for it in Status} | _LEAVING
    of_statuses = list(_word_inputs("statuses", words, told.statuses, meanings))
    of_berths = _word_inputs("berths", berths, told.berths, {it: it for it in quays} | _LEAVING)
    inputs = [
        _input(name, label, getattr(told, name), choices)
        for name, (label, choices) in _CONTROLS.items()
        if ONLY_FOR.get(name, "calls" if name == "stay_from_etd" else kind) == kind
    ]
    if kind == "calls":
        label = "Length of a ship that has none, m"
        inputs.insert(2, _input("defaults.loa_m", label, told.defaults.get("loa_m"), {}))
    if len(names := file.sheet_names) > 1:
        inputs.insert(0, _input("sheet", "Sheet or list", told.sheet, {it: it for it in names}))
    first = [it for it in inputs if it.name in ("sheet", "whole_list", "date_order")]
    hidden = [("_options", _OPTIONS.dump_json(told).decode())]
    hidden += (
        (f"_{n}", json.dumps(it)) for n, it in zip(_LISTS, (keys, words, berths), strict=True)
    )
    return Controls(
        hidden,
        list(_columns(file, kind, keys)),
        [*of_statuses[: len(statuses)], *of_berths],
        first,
        [*(it for it in inputs if it not in first), *of_statuses[len(statuses) :]],
    )


def _columns(file: Import, kind: Kind, keys: Sequence[str]) -> Iterator[Column]:
    reading, mapped, with_unit = file.reading, told_words(file.told.columns), set()
    fields = {name: LABELS[name] for name in sorted(FIELDS[kind], key=LABELS.__getitem__)}
    fields |= {"loa_m+draft_m": "Length and draft"} if kind == "calls" else {}
    for index, (heading, key) in enumerate(zip(file.headings, keys, strict=True)):
        found, how = reading.understood.get(index, ("", "")) if reading else ("", "")
        # A reading that was refused early has only the meanings of the headings.
        if reading and not reading.headings:
            found = "+".join(reading.meanings.get(index, ()))
        chosen = mapped.get(f"#{index + 1}") or mapped.get(word_key(key))
        guess = (
            "By its heading" if chosen else fields.get(found) or ("A part" if how else "Not read")
        )
        label, choices = f"Column {index + 1} holds", {IGNORE: "Nothing to read"} | fields
        holds, unit = FIELDS[kind].get(found), None
        if isinstance(holds, Number) and holds.unit in _UNITS and found not in with_unit:
            with_unit.add(found)
            units = {name: name for name in _UNITS[holds.unit]}
            unit = _input(
                f"units.{found}", f"Unit of column {index + 1}", file.told.units.get(found), units
            )
        field = _input(f"columns.{index}", label, chosen, choices, guess)
        yield Column(heading, field, unit, bool(found or how))


def _known_and_new(told: Mapping[str, str], unknown: Iterable[str]) -> list[str]:
    return list({word_key(word): word for word in (*told, *unknown)}.values())[:MOST_WORDS]


def _word_inputs(
    name: str, words: Sequence[str], told: Mapping[str, str], meanings: Mapping[str, str]
) -> Iterator[forms.Input]:
    for index, word in enumerate(words):
        label = f"“{word}” means" if name == "statuses" else f"The berth “{word}” is"
        meaning = told_words(told).get(word_key(word))
        yield _input(f"{name}.{index}", label, meaning, meanings, "Not said")


def _input(
    name: str,
    label: str,
    value: object,
    choices: Mapping[str, str],
    unsaid: str = "As the file says",
) -> forms.Input:
    text = "true" if value is True else "" if value is None or value is False else str(value)
    if choices:
        choices = {"": unsaid, **choices}
        # A saved mapping may hold what only the command offers.
        choices.setdefault(text, text)
    return forms.Input(name, label, "choice" if choices else "text", text, False, False, choices)
