"""The controls with which a planner says how a file is to be read."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from pydantic import TypeAdapter, ValidationError

from ...db.language import Words, tr
from ...db.records.columns import Number
from ..chart.wording import LABELS
from ..errors import InputError
from ..files.fields import FIELDS, STATUS_NAMES, Kind
from ..files.importing import Import
from ..files.interpreting.columns import IGNORE, SKIP
from ..files.interpreting.years import YEAR_OPTION
from ..files.text import told_words, word_key
from ..files.units import unit_name
from ..settings.imports import ONLY_FOR, ReadOptions
from . import forms

MOST_WORDS = 40
_OPTIONS = TypeAdapter(ReadOptions)
_YES_OR_NO = Words({"": "No", "true": "Yes"})
_LEAVING = Words({IGNORE: "Nothing: leave the word out", SKIP: "Leave these rows out"})
_ENCODINGS = Words(
    {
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
)
_UNITS = {
    "m": ("m", "cm", "mm", "ft"),
    "t": ("t", "kt", "kg", "万吨"),
    "h": ("h", "min", "days"),
    "min": ("min", "h"),
    "t/h": ("t/h", "t/day"),
    "t/day": ("t/day", "t/h"),
}
# Each option that has a control of its own.
_CONTROLS = Words(
    {
        "whole_list": "It lists every open call, so the others have left or are cancelled",
        "date_order": "Dates",
        "decimal": "Decimal mark",
        "year": "Year of dates that have none",
        "timezone": "Time zone, if it is not the terminal's",
        "clock_change": "A time that the clocks repeat",
        "heading_row": "Row of the headings, or 0 for none",
        "encoding": "Language of a text that looks garbled",
        "datum_offset": "Metres to add, to make heights above chart datum",
        "stay_from_etd": "Take the handling time from the departure",
        "max_withdrawn": "Most calls that this list may cancel",
        "skip_bad_rows": "Store the good rows though some are bad",
    }
)
# The other options are typed.
_CHOICES: dict[str, Mapping[str, str]] = {
    "whole_list": _YES_OR_NO,
    "date_order": Words({"dmy": "Day first", "mdy": "Month first", "ymd": "Year first"}),
    "decimal": Words({"point": "Point: 1,000.5", "comma": "Comma: 1.000,5"}),
    "year": Words({"nearest": "The nearest"}),
    "clock_change": Words({"earlier": "The first", "later": "The second"}),
    "encoding": _ENCODINGS,
    "stay_from_etd": _YES_OR_NO,
    "skip_bad_rows": _YES_OR_NO,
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
        label = _CONTROLS.get(name, name)
        raise InputError(tr("“{label}” cannot have that value.", label=label)) from None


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
    meanings = {str(status): name.capitalize() for status, name in STATUS_NAMES.items()} | {
        **_LEAVING
    }
    of_statuses = list(_word_inputs("statuses", words, told.statuses, meanings))
    of_berths = _word_inputs("berths", berths, told.berths, {it: it for it in quays} | {**_LEAVING})
    inputs = [
        _input(name, label, getattr(told, name), _CHOICES.get(name, {}))
        for name, label in _CONTROLS.items()
        if ONLY_FOR.get(name, "calls" if name == "stay_from_etd" else kind) == kind
    ]
    if kind == "calls":
        label = tr("Length of a ship that has none, m")
        inputs.insert(2, _input("defaults.loa_m", label, told.defaults.get("loa_m"), {}))
    if len(names := file.sheet_names) > 1:
        inputs.insert(0, _input("sheet", tr("Sheet or list"), told.sheet, {it: it for it in names}))
    unfolded = ["sheet", "whole_list", "date_order"]
    if told.year or (reading and any(YEAR_OPTION in error.options for error in reading.errors)):
        unfolded.append("year")
    first = [it for it in inputs if it.name in unfolded]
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
    fields |= {"loa_m+draft_m": tr("Length and draft")} if kind == "calls" else {}
    for index, (heading, key) in enumerate(zip(file.headings, keys, strict=True)):
        found, how = reading.understood.get(index, ("", "")) if reading else ("", "")
        # A reading that was refused early has only the meanings of the headings.
        if reading and not reading.headings:
            found = "+".join(reading.meanings.get(index, ()))
        chosen = mapped.get(f"#{index + 1}") or mapped.get(word_key(key))
        guess = (
            tr("By its heading")
            if chosen
            else fields.get(found) or (tr("A part") if how else tr("Not read"))
        )
        label, choices = (
            tr("Column {number} holds", number=index + 1),
            {IGNORE: tr("Nothing to read")} | fields,
        )
        holds, unit = FIELDS[kind].get(found), None
        if isinstance(holds, Number) and holds.unit in _UNITS and found not in with_unit:
            with_unit.add(found)
            units = {name: unit_name(name) for name in _UNITS[holds.unit]}
            unit = _input(
                f"units.{found}",
                tr("Unit of column {number}", number=index + 1),
                file.told.units.get(found),
                units,
            )
        field = _input(f"columns.{index}", label, chosen, choices, guess)
        yield Column(heading, field, unit, bool(found or how))


def _known_and_new(told: Mapping[str, str], unknown: Iterable[str]) -> list[str]:
    return list({word_key(word): word for word in (*told, *unknown)}.values())[:MOST_WORDS]


def _word_inputs(
    name: str, words: Sequence[str], told: Mapping[str, str], meanings: Mapping[str, str]
) -> Iterator[forms.Input]:
    for index, word in enumerate(words):
        label = (
            tr("“{word}” means", word=word)
            if name == "statuses"
            else tr("The berth “{word}” is", word=word)
        )
        meaning = told_words(told).get(word_key(word))
        yield _input(f"{name}.{index}", label, meaning, meanings, tr("Not said"))


def _input(
    name: str,
    label: str,
    value: object,
    choices: Mapping[str, str],
    unsaid: str = "",
) -> forms.Input:
    text = "true" if value is True else "" if value is None or value is False else str(value)
    if choices:
        choices = {"": unsaid or tr("As the file says"), **choices}
        # A saved mapping may hold what only the command offers.
        choices.setdefault(text, text)
    return forms.Input(name, label, "choice" if choices else "text", text, False, False, choices)
