"""What one heading says: the field it names, and its unit, date order or time zone."""

import re
from dataclasses import dataclass
from datetime import timedelta, timezone, tzinfo
from functools import cache, lru_cache

from ....db.records.columns import MONEY, Holds, Number
from ...settings.imports import DateOrder
from ..fields import FIELDS, Kind
from ..text import fold, plain, spaced, tidy
from ..units import UNITS, is_unit, unit_key
from .money import without_currency
from .vocabulary import DIRECTIONS, FILLERS, HEADINGS, TIME_WORDS

# Of two columns for one field, the lower rank is read.
MAPPED, OWN_NAME, SYNONYM = range(3)

_BRACKETED = re.compile(r"[(\[【]([^()\[\]【】]*)[)\]】]")
_ENDING = re.compile(r"(?:[ _,/]| in | en | em )([^\W_]+(?:/\w+)?)\.?$")
_ORDERS: dict[DateOrder, re.Pattern[str]] = {
    "dmy": re.compile(r"\b(?:d+|j+)[/.-]m+[/.-](?:y+|a+)\b"),
    "mdy": re.compile(r"\bm+[/.-](?:d+|j+)[/.-](?:y+|a+)\b"),
    "ymd": re.compile(r"\b(?:y+|a+)[/.-]m+[/.-](?:d+|j+)\b"),
}
_ZONE = re.compile(r"(?<![a-z])(?:utc|gmt)(?: ?([+-]) ?(1[0-4]|0?\d)(?::?([0-5]\d))?)?(?![a-z\d])")
# The level that a height or depth is measured from, as in "m/ZH" and "ft above MLLW".
_DATUM = re.compile(r"\b(m|cm|ft|feet)[ /,]*(?:above |below )?(?:zh|cd|lat|nr|mll?w|msl|datum)\b")
_CLOCK_FORMAT = re.compile(r"\bhh?:?mm(?::?ss)?\b")
# Chinese has no spaces, so these words and changes of script mark where one word ends.
_CHINESE_BREAK = re.compile(
    r"(日期|时间|時間|时刻|北京)|(?<=[a-z])(?=[\u4e00-\u9fff])|(?<=[\u4e00-\u9fff])(?=[a-z])"
)


@dataclass(frozen=True)
class Heading:
    text: str
    words: tuple[str, ...]
    unit: str | None
    date_order: DateOrder | None
    zone: tzinfo | None
    currency: tuple[str, ...]

    @property
    def event(self) -> tuple[str, ...]:
        """What its date or time is of: the same for "Arrival date" and "Arrival time"."""
        return tuple(word for word in self.words if word not in TIME_WORDS)


@dataclass(frozen=True)
class Meaning:
    # Two for a column like "LOA / Draft".
    fields: tuple[str, ...]
    rank: int
    # It holds only the imports or only the exports.
    is_share: bool = False


@lru_cache(maxsize=4096)
def read_heading(cell: str) -> Heading:
    text = tidy(cell)
    rest = plain(spaced(text[:200])).replace("°", "o")
    rest, currency = without_currency(rest)
    order = next((order for order, pattern in _ORDERS.items() if pattern.search(rest)), None)
    zone = zone_in(rest)
    for pattern in (*_ORDERS.values(), _ZONE, _CLOCK_FORMAT):
        rest = pattern.sub(" ", rest)
    rest = _DATUM.sub(r"\1", rest)
    unit = None
    for found in (*_BRACKETED.finditer(rest), _ENDING.search(rest.strip())):
        if found and is_unit(name := unit_key(found[1])):
            unit, rest = name, found.string[: found.start()] + " " + found.string[found.end() :]
            break
    return Heading(text, _words(rest), unit, order, zone, currency)


def zone_in(text: str) -> tzinfo | None:
    """From plain text that has something like "utc" or "gmt+8" in it."""
    if not (stated := _ZONE.search(text)):
        return None
    offset = timedelta(hours=int(stated[2] or 0), minutes=int(stated[3] or 0))
    return timezone(-offset if stated[1] == "-" else offset)


def meaning_of(heading: Heading, kind: Kind) -> Meaning | None:
    own = fold(heading.text).replace(" ", "")
    for field in FIELDS[kind]:
        if own == field.replace("_", ""):
            return Meaning((field,), OWN_NAME)
    kind = "calls" if kind == "forecasts" else kind
    if heading.currency:
        found = _spell(heading.words, kind, heading.unit)
        return found if found and FIELDS[kind][found.fields[0]] is MONEY else None
    if kind == "tides" and not heading.words[1:] and _is_length_unit(heading):
        return Meaning(("height_m",), SYNONYM + 1)
    if kind == "calls" and heading.unit in UNITS["t"] and heading.words in _BARE_MASS:
        return Meaning(("tonnes",), SYNONYM)
    # "Time" and "day" are units in "Stay (day)" but not in "Arrival day".
    if heading.unit is None or heading.unit in TIME_WORDS:
        if kind in _ONLY_TIME and not heading.event and (heading.words or heading.zone):
            return Meaning((_ONLY_TIME[kind],), SYNONYM)
        for words in (heading.words, heading.event):
            if found := _spell(words, kind, None, times=True):
                return found
    if found := _spell(heading.words, kind, heading.unit):
        return found
    if kind == "calls" and DIRECTIONS.intersection(heading.words):
        first = next((word for word in heading.words if word not in DIRECTIONS), "")
        found = _spell((first,), kind, heading.unit)
        if found and found.fields in (("tonnes",), ("cargo",)):
            return Meaning(found.fields, found.rank + 2, is_share=True)
    return None


_ONLY_TIME = {"tides": "at", "stocks": "counted_at"}
_BARE_MASS = (("weight",), ("cargo",), ("carga",), ("volume",), ("peso", "weight"))


def _is_length_unit(heading: Heading) -> bool:
    """Whether it is nothing but one, as in "Metres"."""
    word = heading.words[0] if heading.words else heading.unit or ""
    # A row of "m" and "ft" is a row of units, under the headings.
    return word in UNITS["m"] and len(word) > 3


def _words(text: str) -> tuple[str, ...]:
    spaced = _CHINESE_BREAK.sub(lambda found: f" {found[0]} ", fold(text))
    return tuple(word for word in spaced.split() if word not in FILLERS)


@cache
def _phrases(kind: Kind, times: bool, unit: str | None) -> dict[str, tuple[str, int]]:
    """Each known phrase, without its spaces, to its field and rank."""
    phrases = {}
    fields = [(field, holds) for field, holds in FIELDS[kind].items() if (holds == "time") == times]
    # Of two fields with one phrase, the later has it: "Laytime" is hours unless in t/day.
    for field, holds in sorted(fields, key=lambda item: _takes(item[1], unit)):
        # "Max" is a filler, and the rest of such a name would say too little.
        if not field.startswith("max_"):
            phrases["".join(_words(field))] = field, OWN_NAME
        if isinstance(holds, Number) and holds.unit:
            phrases["".join(read_heading(field).words)] = field, SYNONYM
        for rank, group in enumerate(HEADINGS[kind].get(field, "").split(";"), SYNONYM):
            phrases |= {"".join(_words(name)): (field, rank) for name in group.split(",")}
    phrases.pop("", None)
    return phrases


def _spell(
    words: tuple[str, ...], kind: Kind, unit: str | None, *, times: bool = False
) -> Meaning | None:
    """The meaning of words that are all known phrases, as in a heading in two languages."""
    phrases = _phrases(kind, times, unit)
    ranks: dict[str, int] = {}
    while words:
        for length in range(min(len(words), 5), 0, -1):
            phrase = "".join(words[:length])
            if found := phrases.get(phrase) or _singular(words[:length], phrases, times):
                field, rank = found
                ranks[field] = min(max(rank, SYNONYM), ranks.get(field, 99))
                words = words[length:]
                break
        else:
            return None
    if "tonnes" in ranks:
        ranks.pop("weight", None)
    if len(ranks) != 1 and ranks.keys() != {"loa_m", "draft_m"}:
        return None
    if unit and not _takes(FIELDS[kind][next(iter(ranks))], unit):
        return None
    return Meaning(tuple(ranks), min(ranks.values()))


def _singular(
    words: tuple[str, ...], phrases: dict[str, tuple[str, int]], times: bool
) -> tuple[str, int] | None:
    """As for "Drafts". "ETAs" would do too, but "ETS" is no plural."""
    return None if times else phrases.get("".join(word.removesuffix("s") for word in words))


def _takes(holds: Holds, unit: str | None) -> bool:
    return isinstance(holds, Number) and unit in UNITS[holds.unit]
