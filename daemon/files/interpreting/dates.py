"""The spellings of a date and of a time of day."""

import re
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from decimal import Decimal
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

from ....db.language import mark, tr
from ...settings.imports import DateOrder
from ..findings import BadCellError
from ..phrases import particular, phrase
from ..table import ClockTime
from ..text import Cell, plain, quote, says_nothing

if TYPE_CHECKING:
    from dateutil.parser import parser

_CLOCK = re.compile(
    r"""(?P<before>上午|下午|凌晨|晚上)?\ ?(?<![\d:+])(?P<hour>\d{1,2})
    (?: (?: [:h时点] (?P<minute>\d\d?) 分? (?: :?(?P<second>\d\d) (?:[.,]\d+)? 秒? )? )
      | [h时点] | (?=\ ?[ap]\.?m) )
    \ ?(?P<half>[ap](?=\.?\ ?m))?(?:\.?\ ?m\.?)?\ ?(?:hrs?|hs?|min)?\ ?
    (?P<zone>.*)""",
    re.VERBOSE,
)
# "0830" and "8.30" are times of day only after a whole date, or in a column of their own.
_BARE_CLOCK = re.compile(r"(\d{1,2})\.?(\d\d)(\d\d)?( ?(?:h|hs|hrs?)? ?(?:lt|z|utc|[+-][\d:]+)?)")
_ZONE = re.compile(r"\(?(?:z|utc|gmt)? ?(?:([+-])(1[0-4]|0?\d)(?::?([0-5]\d))?)?\)?")
_THREE_NUMBERS = re.compile(r"(\d{1,4}) ?([-/.年 ]) ?(\d{1,2}) ?(?:\2|月) ?(\d{1,4})[日号.]?")
_COMPACT = re.compile(r"((?:19|20|21)\d{6})[t ]?(\d{4}(?:\d\d)?\D.*|\d{4}|\d{6})?")
# The commonest spelling, which needs none of the searching that the others do.
_USUAL = re.compile(r"(\d\d[-/.]\d\d[-/.]\d{4}) (\d\d:\d\d)")
_SERIAL = re.compile(r"\d{5}(?:[.,]\d+)?")
_YEAR = re.compile(r"(?:19|20|21)\d\d")
_DAY_AND_MONTH = re.compile(r"(\d\d?)([-/.月])(\d\d?)[日号.]?")
# Seconds or milliseconds since 1970, as JSON often has them.
_EPOCH = re.compile(r"([12]\d{9})(?:\d{3})?")
_WEEKDAY = re.compile(
    r"^(?:mon|tue|wed|thu|fri|sat|sun|seg|ter|qua|qui|sex|sab|dom|lun|mie|jue|vie|mer|jeu|ven|sam"
    r"|dim|martes|mardi)[a-z-]*[., ]+|\(?(?:星期|周)[一二三四五六日天]\)?"
)
_AMONG_WORDS = re.compile(r"(?P<before>\D*?)(?P<moment>\d.*\d[日号]?)(?P<after>\D*)")
_HALF_DAYS = {"am": 0, "a.m": 0, "上午": 0, "pm": 12, "p.m": 12, "下午": 12}
_MONTHS = (
    "jan january janeiro ene enero janv janvier",
    "feb february fev fevereiro febrero fevr fevrier",
    "mar march marco marzo mars",
    "apr april abr abril avr avril",
    "may mai maio mayo",
    "jun june junho junio juin",
    "jul july julho julio juil juillet",
    "aug august ago agosto aout",
    "sep sept september set setembro septiembre septembre",
    "oct october out outubro octubre octobre",
    "nov november novembro noviembre novembre",
    "dec december dez dezembro dic diciembre decembre",
)
_MONTH = rf"(?:{'|'.join(name for names in _MONTHS for name in names.split())})\b"
_SEVERAL_DAYS = r"(?P<first>\d\d?)(?: ?[-/&–] ?| (?:to|a|au) )(?P<last>\d\d?)"
# "25/26 Dec" and "Dec 25-26". The second day would pass for a year.
_RANGES = (
    re.compile(rf"(?<![\d:/.-]){_SEVERAL_DAYS}(?=(?: de)?[ /-]?{_MONTH})"),
    re.compile(rf"(?<![\d/.-] )(?<![\d/.-])\b{_MONTH}\.? {_SEVERAL_DAYS}(?![\d:/.-])"),
)
_ORDERS: tuple[DateOrder, ...] = ("dmy", "mdy", "ymd")
# The year of a date that has none. It is a leap year, so that every day is in it.
NO_YEAR = 4
_SERIAL_ZERO = datetime.combine(date(1899, 12, 30), time())
_NOT_A_DATE = mark("is not a date and time like 2026-03-01 08:00")


class Clock(NamedTuple):
    since_midnight: timedelta
    zone: tzinfo | None = None


class WrittenTime(NamedTuple):
    """A cell's date under each order that can read it, and its time of day if it has one."""

    days: dict[DateOrder, date]
    clock: Clock | None
    # What was not read of it, as the rest of a sentence.
    caveat: str = ""


def parse_moment(cell: Cell) -> WrittenTime:
    """Words before a date are passed over, and named. Any figure must be a part of it."""
    for pattern in _RANGES if isinstance(cell, str) and cell.lower() != cell.upper() else ():
        if days := pattern.search(text := plain(cell)[:100]):
            if int(days["last"]) <= int(days["first"]):
                raise BadCellError(tr("names two days, which are not of one month"))
            first = parse_moment(text[: days.end("first")] + text[days.end("last") :])
            return first._replace(caveat=tr("names several days, so the first is taken"))
    try:
        return _parse_bare(cell)
    except BadCellError:
        found = _AMONG_WORDS.fullmatch(plain(cell)[:100])
        if not (found and (words := f"{found['before']} {found['after']}".strip())):
            raise
        try:
            moment = _parse_bare(found["moment"])
        except BadCellError:
            moment = None
        # Any other word after it may be its time of day, or its zone.
        after = found["after"].strip(" ,-().")
        if not (moment and (says_nothing(after) or (after in _HALF_DAYS and not moment.clock))):
            raise
    half_day = _HALF_DAYS.get(after, _HALF_DAYS.get(found["before"].strip(" ,-().")))
    if not moment.clock and (hour := half_day) is not None:
        caveat = tr("gives only a half of the day, so {hour:02}:00 is taken", hour=hour)
        return WrittenTime(moment.days, Clock(timedelta(hours=hour)), caveat)
    if not re.search(r"\w", words):
        return moment
    caveat = phrase(mark("has {words}, which is not read"), words=particular(quote(words)))
    return moment._replace(caveat=caveat)


def _parse_bare(cell: Cell) -> WrittenTime:
    if isinstance(cell, datetime):
        return _whole(cell)
    if isinstance(cell, date):
        return WrittenTime(_any_order(cell), None)
    text = plain(cell)
    if len(text) > 60:
        raise BadCellError(tr(_NOT_A_DATE))
    if len(text) > 15 and text[4] == text[7] == "-" and text[13] == ":":
        with suppress(ValueError):
            return _whole(datetime.fromisoformat(text.upper()))
    if usual := _USUAL.fullmatch(text):
        return WrittenTime(_days(usual[1]), _usual_clock(usual[2]))
    if _SERIAL.fullmatch(text):
        moment = _SERIAL_ZERO + timedelta(days=float(text.replace(",", ".")))
        return _parse_bare(moment.date() if text.isdecimal() else moment)
    if (epoch := _EPOCH.fullmatch(text)) and (len(text) > 10 or text < "19"):
        return _whole(datetime.fromtimestamp(int(epoch[1]), UTC))
    if compact := _COMPACT.fullmatch(text):
        digits = compact[1]
        days = _days(f"{digits[:4]}-{digits[4:6]}-{digits[6:]}")
        return WrittenTime(days, parse_clock(compact[2]) if compact[2] else None)
    text = _WEEKDAY.sub(" ", text).strip()
    if found := _CLOCK.search(text):
        day = re.sub(r"(?:(?<=\d)t| at| as| a| a las)$", "", text[: found.start()].rstrip(" ,-"))
        return WrittenTime(_days(day.rstrip(" ,")), _clock(found))
    for space in reversed([found.start() for found in re.finditer(" ", text)]):
        if _BARE_CLOCK.fullmatch(text[space + 1 :]):
            with suppress(BadCellError):
                days = _days(text[:space])
                # In "2 Mar 2026", the last four digits are no time of day.
                if not (lacks_year(days) and _YEAR.fullmatch(text[space + 1 :])):
                    return WrittenTime(days, parse_clock(text[space + 1 :]))
    return WrittenTime(_days(text), None)


def parse_clock(cell: Cell) -> Clock:
    if isinstance(cell, datetime) and cell.year <= 1904:
        cell = cell.time()
    if isinstance(cell, time):
        return Clock(_since_midnight(cell), cell.tzinfo)
    if isinstance(cell, float | Decimal) and 0 <= float(cell) < 1:
        cell = timedelta(days=float(cell))
    if isinstance(cell, ClockTime) and cell > timedelta(days=1):
        cell %= timedelta(days=1)
    if isinstance(cell, timedelta) and timedelta() <= cell <= timedelta(days=1):
        return Clock(timedelta(seconds=round(cell.total_seconds())))
    # A spreadsheet drops the zeros of 0030 and of 8.30.
    if isinstance(cell, float) and not cell.is_integer():
        cell = f"{cell:.2f}"
    text = plain(cell)
    text = text.zfill(4) if text == "0" or (text.isdecimal() and text > "24") else text
    if bare := _BARE_CLOCK.fullmatch(text):
        text = f"{bare[1]}:{bare[2]}:{bare[3] or '00'}{bare[4]}"
    if found := _CLOCK.fullmatch(text):
        return _clock(found)
    raise BadCellError(tr("is not a time of day like 08:30"))


_usual_clock = lru_cache(maxsize=2048)(parse_clock)


def lacks_year(days: dict[DateOrder, date]) -> bool:
    return next(iter(days.values())).year == NO_YEAR


def _whole(moment: datetime) -> WrittenTime:
    return WrittenTime(_any_order(moment.date()), Clock(_since_midnight(moment), moment.tzinfo))


def _any_order(day: date) -> dict[DateOrder, date]:
    return dict.fromkeys(_ORDERS, day)


def _since_midnight(clock: time | datetime) -> timedelta:
    # Spreadsheets keep times as fractions of a day, which fall just short of the second.
    seconds = clock.second + round(clock.microsecond / 1e6)
    return timedelta(seconds=clock.hour * 3600 + clock.minute * 60 + seconds)


def _clock(found: re.Match[str]) -> Clock:
    hour, minute, second = (int(found[part] or 0) for part in ("hour", "minute", "second"))
    if (half := found["half"] or found["before"]) and hour <= 12:
        hour = hour % 12 + (12 if half in ("p", "下午", "晚上") else 0)
    if minute > 59 or second > 59 or (hour, minute, second) > (24, 0, 0):
        raise BadCellError(tr("has no such time of day"))
    return Clock(timedelta(hours=hour, minutes=minute, seconds=second), _zone(found["zone"]))


def _zone(text: str) -> tzinfo | None:
    if text.strip("(). ") in ("", "lt", "local"):
        return None
    if not (found := _ZONE.fullmatch(text)):
        raise BadCellError(tr("has something after its time that is not an offset like +08:00"))
    offset = timedelta(hours=int(found[2] or 0), minutes=int(found[3] or 0))
    return timezone(-offset if found[1] == "-" else offset) if offset else UTC


@lru_cache(maxsize=4096)
def _days(text: str) -> dict[DateOrder, date]:
    if two := _DAY_AND_MONTH.fullmatch(text):
        days = _days(f"{two[1]}/{two[3]}/2000")
        days = {order: day.replace(year=NO_YEAR) for order, day in days.items()}
        return _any_order(days["mdy"]) if two[2] == "月" and "mdy" in days else days
    numbers = _THREE_NUMBERS.fullmatch(text)
    if not numbers:
        return _any_order(_with_month_name(text))
    first, middle, last = numbers[1], numbers[3], numbers[4]
    is_year_first = len(first) == 4 or numbers[2] == "年"
    days = {}
    for order in ("ymd",) if is_year_first else _ORDERS:
        part = dict(zip(order, (first, middle, last), strict=True))
        year = int(part["y"])
        if len(part["y"]) == 2:
            year += 2000 if year < 70 else 1900
        if len(part["y"]) in (2, 4) and len(part["d"]) <= 2:
            with suppress(ValueError):
                days[order] = date(year, int(part["m"]), int(part["d"]))
    if not days:
        raise BadCellError(tr("is no day of the calendar"))
    return _any_order(days["ymd"]) if is_year_first else days


def _with_month_name(text: str) -> date:
    if not re.search("[a-z]{3}", text) or len(re.findall(r"\d+", text)) > 2:
        raise BadCellError(tr(_NOT_A_DATE))
    # dateutil fills in what is missing, which shows as a difference between two defaults.
    defaults = (datetime.combine(day, time()) for day in (date(2000, 1, 1), date(2004, 3, 3)))
    try:
        one, other = (_parser().parse(text, default, ignoretz=True) for default in defaults)
    except (ValueError, OverflowError):
        raise BadCellError(tr(_NOT_A_DATE)) from None
    if (one.month, one.day) != (other.month, other.day) or one.time() != time():
        raise BadCellError(tr(_NOT_A_DATE))
    return one.date() if one == other else one.date().replace(year=NO_YEAR)


@cache
def _parser() -> "parser":
    from dateutil.parser import parser, parserinfo

    class FiveLanguages(parserinfo):
        MONTHS: Any = tuple(tuple(names.split()) for names in _MONTHS)
        JUMP: Any = (*parserinfo.JUMP, "de", "del", "er", "le", "o")

    return parser(FiveLanguages(dayfirst=True))
