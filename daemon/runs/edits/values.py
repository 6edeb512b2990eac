"""Typed text to a field's value, and back to text that gives the same value again."""

import re
from datetime import UTC, datetime, tzinfo
from typing import Any

from ....db.edits import Table, field_types, required_fields
from ....db.language import tr
from ....db.rows import EARLIEST, LATEST, as_text
from ...errors import InputError
from ...files.fields import FIELDS, Kind
from ...files.plausible import why_implausible
from ...files.text import quote
from .errors import UnclearTime

# Typed values have the limits that imported ones have.
KINDS: dict[Table, Kind] = {
    "vessel_calls": "calls",
    "closures": "closures",
    "stocks": "stocks",
    "quays": "quays",
    "quay_cargoes": "quays",
    "movement_rules": "movement_rules",
    "tides": "tides",
    "vessels": "vessels",
}
# What clearing these fields means.
DEFAULTS = {
    "weight": 1.0,
    "cancelled": False,
    "on_hold": False,
    "kind": "closed",
    "applies_to": "both",
}
FLAGS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
LONGEST_IMO = 20
_CLOCK = re.compile(r"([01]?[0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9])?|24:00")
# No database stores a NUL or half of a surrogate pair.
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


def read_value(table: Table, field: str, text: str, zone: tzinfo, now: datetime) -> Any:
    holds, text = field_types(table)[field], storable(field, text).strip()
    if not text:
        if field in required_fields(table):
            raise InputError(tr("{field} cannot be empty.", field=field))
        return {} if holds is dict else DEFAULTS.get(field)
    value: Any = text
    if holds is datetime:
        value = read_time(field, text, zone, now)
    elif holds is dict:
        value = _quays(text)
    elif holds is bool:
        value = _flag(field, text)
    elif holds in (int, float):
        value = read_number(field, text)
    elif FIELDS[KINDS[table]].get(field) == "clock" and not _CLOCK.fullmatch(text):
        raise InputError(
            tr("{field}: {text} is not a time of day such as 06:00.", field=field, text=quote(text))
        )
    if field == "imo" and len(text) > LONGEST_IMO:
        raise InputError(
            tr("imo is longer than {longest_imo} characters.", longest_imo=LONGEST_IMO)
        )
    if cause := why_implausible(field, value, KINDS[table]):
        raise InputError(tr("{field}: {text} {cause}.", field=field, text=quote(text), cause=cause))
    return int(value) if holds is int else value


def storable(field: str, text: str) -> str:
    if _UNSTORABLE.search(text):
        raise InputError(tr("{field} holds a character that is not text.", field=field))
    return text


def read_time(field: str, text: str, zone: tzinfo, now: datetime) -> datetime:
    """With no offset it is terminal time."""
    if text.lower() == "now":
        return now
    try:
        written = datetime.fromisoformat(text).replace(microsecond=0)
        readings = _readings(written, zone)
    except (ValueError, OverflowError):
        raise InputError(
            tr(
                "{field}: {text} is not a time such as 2026-03-01 06:00, or now.",
                field=field,
                text=quote(text),
            )
        ) from None
    if not EARLIEST <= readings[0] <= LATEST:
        raise InputError(
            tr(
                "{field}: '{text}' is not between {first} and {last}.",
                field=field,
                text=text,
                first=EARLIEST.year,
                last=LATEST.year,
            )
        )
    if len(readings) > 1:
        is_repeated = readings[0].astimezone(zone).replace(tzinfo=None) == written
        fault = tr(
            "{field}: {text} does not exist in {zone}, as the clocks change.",
            field=field,
            text=text,
            zone=zone,
        )
        if is_repeated:
            fault = tr(
                "{field}: {text} happens twice in {zone}, as the clocks change.",
                field=field,
                text=text,
                zone=zone,
            )
        one, other = (write_value(reading, zone) for reading in readings)
        question = tr("Do you mean {one} or {other}?", one=one, other=other)
        raise UnclearTime(f"{fault} {question}", field, [one, other])
    return readings[0]


def write_value(value: object, zone: tzinfo) -> str:
    """Empty for no value. One that was stored unreadable comes back as it is."""
    if isinstance(value, datetime):
        local = value.astimezone(zone) if EARLIEST <= value <= LATEST else value
        return local.isoformat(" ", "seconds" if local.second else "minutes")
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    if isinstance(value, dict):
        entries = ((as_text(quay), write_value(hours, zone)) for quay, hours in value.items())
        return "|".join(
            f"{quay}:{hours}" if hours or ":" in quay else quay for quay, hours in sorted(entries)
        )
    return "" if value is None else as_text(value)


def wall_time(text: str, zone: tzinfo) -> str | None:
    """A time with an offset as the terminal's clock shows it, if that names just one moment."""
    try:
        moment = datetime.fromisoformat(text)
        wall = moment.astimezone(zone).replace(tzinfo=None)
        is_clear = moment.tzinfo and len(_readings(wall, zone)) == 1
    except (ValueError, OverflowError):
        return None
    return wall.isoformat(" ", "minutes") if is_clear else None


def _readings(written: datetime, zone: tzinfo) -> list[datetime]:
    folds = (written.replace(tzinfo=written.tzinfo or zone, fold=fold) for fold in (0, 1))
    return sorted({moment.astimezone(UTC) for moment in folds})


def read_number(field: str, text: str) -> float:
    try:
        return float(text)
    except ValueError:
        raise InputError(
            tr("{field}: {text} is not a number such as 1234.5.", field=field, text=quote(text))
        ) from None


def _flag(field: str, text: str) -> bool:
    if text.lower() not in FLAGS:
        raise InputError(
            tr("{field}: {text} is neither true nor false.", field=field, text=quote(text))
        )
    return FLAGS[text.lower()]


def _quays(text: str) -> dict[str, float | None]:
    """Like `main|aux`, or with the handling hours on each, like `main:30|aux:41`."""
    quays = {}
    for entry in text.split("|"):
        name, hours = entry.rsplit(":", 1) if ":" in entry else (entry, "")
        quays[name.strip()] = read_number("quays", hours) if hours.strip() else None
    return quays
