"""The units and the time zone that a file states above its headings, or in a note."""

import re
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from itertools import pairwise
from zoneinfo import ZoneInfoNotFoundError

from ....db.language import listed, tr
from ....db.records.columns import Dimension, Number
from ...settings.zones import zone_named
from ..fields import FIELDS, Kind
from ..findings import Refusal
from ..text import fold, plain, quote
from ..units import THOUSAND, UNITS
from .headings import meaning_of, read_heading, zone_in

_UNITS_LABEL = r"(?:\b(?:units?|uom|unidades?|unidad|unites?)\b|单位|單位)"
# A word, unless it follows a number: "datum 2 m below" says nothing of the columns.
_WORD = re.compile(
    rf"(?<![\w/])(?<!\d )(?:(?:long|short|{THOUSAND}) (?:m?t\b|ton\w*)|[^\W\d]+(?:/[^\W\d]+)?)"
)
# The "mm" of these is no millimetre.
_FORMAT = re.compile(r"\b[hdy]+[:./-]mm\b|\bmm[:./-][sdy]+\b")
_INTRODUCED = re.compile(r"(?:\b(?:in|em|en)|[(\[:=])\s*$")
_SYSTEMS = {"metric": "m", "english": "ft", "imperial": "ft", "standard": "ft"}
# Of two with one spelling, as "mt", the first is meant.
_DIMENSIONS: tuple[Dimension, ...] = ("t", "m", "h", "t/h")

_ZONE_LABEL = re.compile(
    r"(?:time[ _]?zone|\btz\b|fuso(?: hor[aá]rio)?|huso(?: horario)?|zona horaria"
    r"|fuseau(?: horaire)?|(?P<chinese>时区|時區))\s*[:：=]?\s*(?P<zone>\S+)"
    r"|\btimes?(?: are| is)?(?: given| shown)?(?: in|:)? \(?(?P<short>(?-i:[A-Z]{2,3}T))\b",
    re.IGNORECASE,
)
_ZONE_NAME = re.compile(
    r"\b(?:A[CEW][SD]T|[CEW]ES?T|[A-Z][SD]T|BRT|HKT|SGT|MSK|WIB)\b|北京时间"
    r"|\b(?:Africa|America|Asia|Australia|Europe|Pacific)/[\w/]+"
)
_OFFSET = re.compile(r"([+-])(1[0-4]|0?\d)(?:[:.]?([0-5]\d|0))?")
# In capitals only, since "tu" is a word and "Tu" a weekday.
_UNIVERSAL = re.compile(r"\b(?:UT|TU)(?= ?[+-] ?\d)|(?:(?<=[ie]n )|(?<=s )|(?<=\())(?:UT|TU)\b")
# The zone of a stamp like "printed 08:00 UTC" is the stamp's own.
_STAMP = re.compile(r"(?<![+\-\d])\d\d?:\d\d(?::\d\d)? ?\(?(?:utc|gmt)")


def stated_units(titles: Sequence[str], kind: Kind) -> dict[str, dict[str, str]]:
    """For each field, the units stated for it, each with the line that states it."""
    numbers = {n: holds for n, holds in FIELDS[kind].items() if isinstance(holds, Number)}
    stated: dict[str, dict[str, str]] = defaultdict(dict)
    for title in titles:
        named: set[str] = set()
        is_labelled = False
        for clause in re.split(r"[,;、]|\. | and ", _FORMAT.sub(" ", plain(title[:500]))):
            # "Units: m, t" goes on until another label.
            is_labelled = bool(re.search(_UNITS_LABEL, clause)) or (
                is_labelled and ":" not in clause
            )
            named |= _fields_named(clause, kind)
            units = _units_in(clause, is_labelled, bool(named & numbers.keys()))
            for unit in units:
                dimension = next(name for name in _DIMENSIONS if unit in UNITS[name])
                able = {name for name, holds in numbers.items() if holds.unit == dimension}
                is_general = not named & numbers.keys() and (is_labelled or dimension in ("m", "t"))
                for name in able if is_general else able & named:
                    stated[name].setdefault(unit, title)
            named = set() if units else named
    return stated


def _units_in(clause: str, is_labelled: bool, names_a_field: bool) -> list[str]:
    units = []
    clause = re.sub(r"(单位|單位)[为是]?", r"\1:", clause)
    for found in _WORD.finditer(clause):
        word, before, after = (
            found[0].replace(" ", ""),
            clause[: found.start()],
            clause[found.end() :],
        )
        goes_on = bool(re.match(r"\.? (?!above|below|re|acima|sobre|au)[a-z]|'", after))
        is_system = re.search(rf"{_UNITS_LABEL}\W*$", before) and not after.startswith(" ton")
        unit = _SYSTEMS.get(word, word) if is_system else word
        is_last = names_a_field and word in UNITS["m"] and not after.strip(" .")
        is_stated = is_labelled or is_last or word == "feet" or _INTRODUCED.search(before)
        # "Ships: MT Alba", "in Ft Pierce" and "Unit: Day shift" name no unit.
        is_name = goes_on and (word in UNITS["h"] or (len(word) < 3 and not is_labelled))
        if is_stated and not is_name and any(unit in UNITS[name] for name in _DIMENSIONS):
            units.append(unit)
    return units


def _fields_named(clause: str, kind: Kind) -> set[str]:
    words = fold(re.sub(r"单位|單位", " ", clause)).split()
    spellings = {form for word in words for form in (word, word.removesuffix("s"))}
    spellings |= {" ".join(pair) for pair in pairwise(words)}
    meanings = (meaning_of(read_heading(spelling), kind) for spelling in spellings)
    return {name for meaning in meanings if meaning for name in meaning.fields}


def stated_zone(titles: Sequence[str], local: tzinfo, year: int) -> tuple[tzinfo, str] | None:
    """With the line that states it. `local` is what "local time" means."""
    found = {zone: title for title in titles if (zone := _zone_of(title[:500], local, year))}
    if len(found) > 1:
        lines = listed(map(quote, found.values()))
        raise Refusal(
            tr("{titles} state different time zones; name the right one.", titles=lines),
            "--timezone ZONE",
        )
    return next(iter(found.items()), None)


def zone_titles_in(heading: str) -> list[str]:
    """The zone that a heading like "ETA (CET)" names, as a title would state it."""
    return [f"Time zone: {name}" for name in _ZONE_NAME.findall(heading)]


def is_zone_label(heading: str) -> bool:
    found = _ZONE_LABEL.fullmatch(f"{heading}: UTC")
    return bool(found and found["zone"])


def zone_by_name(name: str) -> tzinfo | None:
    """Like Asia/Shanghai or UTC+8."""
    if re.fullmatch(r"(?:utc|gmt)[+-][\d:]+", name.lower()):
        return zone_in(name.lower())
    with suppress(ZoneInfoNotFoundError, ValueError, OSError):
        return zone_named(name)
    return None


def _zone_of(title: str, local: tzinfo, year: int) -> tzinfo | None:
    text = _STAMP.sub("", plain(_UNIVERSAL.sub("UTC", title)))
    if re.search("北京时间|东八区|beijing time", text):
        return timezone(timedelta(hours=8))
    labelled = _ZONE_LABEL.search(title)
    name = (labelled["zone"] or labelled["short"]).strip("(),;.") if labelled else ""
    if "/" in name and (zone := zone_by_name(name)):
        return zone
    seasons = [datetime(year, month, 1, tzinfo=UTC).astimezone(local) for month in (1, 7)]
    offsets = {season.tzname(): season.utcoffset() or timedelta() for season in seasons}
    zone = zone_in(text)
    if re.search(r"\blocal\b(?! standard)|\bldt\b|_ldt|\blt\b", text):
        # "Local time (UTC+1)" follows our summer time, but "local time (UTC+8)" is another port's.
        offset = zone.utcoffset(None) if zone else None
        return zone if offset and offset not in offsets.values() else None
    if zone:
        return zone
    if not labelled:
        return None
    if set(name.upper().split("/")) == offsets.keys():
        return None
    if name.upper() in ("LST", "LOCAL"):
        return timezone(min(offsets.values()))
    if name.upper() in offsets:
        return timezone(offsets[name.upper()])
    if bare := _OFFSET.fullmatch(name):
        # Tide tables often give what to add to reach UTC, and Chinese ones always do.
        size = timedelta(hours=int(bare[2]), minutes=int(bare[3] or 0))
        if labelled["chinese"] and size == timedelta(hours=8):
            return timezone(size)
        for offset in offsets.values():
            if abs(offset) == size:
                return timezone(offset)
    raise Refusal(
        tr(
            "{title} states a time zone that is not clear; name it, like Asia/Tokyo or UTC-5.",
            title=quote(title),
        ),
        "--timezone ZONE",
    )
