"""The page's one way of writing a time, in the terminal's language, and reading that back."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from contextlib import suppress
from contextvars import ContextVar
from datetime import date, datetime, timedelta, tzinfo
from functools import cache
from itertools import product

from babel import Locale
from babel.dates import format_date

from ...db.language import ENGLISH, language, ntr, tr

# A time this far from the present is written with its year.
FAR = timedelta(days=150)
# The time as of which a page is being written.
PRESENT: ContextVar[datetime | None] = ContextVar("present", default=None)

# With no date before it, "23.12" may be a date itself.
_TYPED = re.compile(r"(?!\d+\.\d+$)(.*?)(?<![\d:+-])(\d\d?)[:.](\d\d)")


@cache
def _months(code: str, width: str = "abbreviated") -> Mapping[int, str]:
    return dict(Locale.parse(code).months["format"][width])


@cache
def _weekdays(code: str, width: str = "abbreviated") -> Mapping[int, str]:
    return dict(Locale.parse(code).days["format"][width])


def hour(moment: datetime, zone: tzinfo) -> str:
    """With the zone's name if the clocks show this time twice."""
    local = moment.astimezone(zone)
    is_repeated = local.replace(fold=1 - local.fold).utcoffset() != local.utcoffset()
    return f"{local:%H:%M %Z}" if is_repeated else f"{local:%H:%M}"


def weekday(moment: datetime, zone: tzinfo) -> str:
    return _weekdays(language())[moment.astimezone(zone).weekday()]


def day_of_month(moment: datetime, zone: tzinfo) -> str:
    """Such as "2 Mar"."""
    local = moment.astimezone(zone)
    return tr("{day} {month}", day=local.day, month=_months(language())[local.month])


def day(moment: datetime, zone: tzinfo) -> str:
    """Such as "Mon 2 Mar"."""
    return tr("{weekday} {date}", weekday=weekday(moment, zone), date=day_of_month(moment, zone))


def day_and_year(moment: datetime, zone: tzinfo) -> str:
    """The year is left out if it is near the present."""
    present = PRESENT.get()
    if present is None or abs(moment - present) < FAR:
        return day(moment, zone)
    return tr("{date} {year}", date=day(moment, zone), year=moment.astimezone(zone).year)


def when(moment: datetime, zone: tzinfo) -> str:
    return f"{day(moment, zone)} {hour(moment, zone)}"


def stamp(moment: datetime, zone: tzinfo) -> str:
    """Such as "Mon 2 Mar 08:00", and with the year if it is not near."""
    return f"{day_and_year(moment, zone)} {hour(moment, zone)}"


def month(first_day: date, with_year: bool = False) -> str:
    """Such as "March", or "March 2026"."""
    # The catalogue chooses the pattern, since Chinese writes the month as a number.
    name = format_date(first_day, tr("LLLL"), language())
    return tr("{date} {year}", date=name, year=first_day.year) if with_year else name


def ago(age: timedelta) -> str:
    if age < -timedelta(minutes=5):
        return tr("as of a time still to come")
    if age.days >= 2:
        return ntr("{count} day ago", "{count} days ago", age.days)
    minutes = age // timedelta(minutes=1)
    if minutes >= 120:
        return ntr("{count} hour ago", "{count} hours ago", minutes // 60)
    if minutes >= 1:
        return ntr("{count} minute ago", "{count} minutes ago", minutes)
    return tr("just now")


def as_iso(typed: str, now: datetime, zone: tzinfo) -> str:
    """A time in the page's format as ISO text. Any other text comes back as it is.

    With no year it is the nearest such date, and with no date it is today. The weekday is not read.
    """
    # Chinese keyboards give wide digits and colons, and 号 is the spoken word for a day.
    text = unicodedata.normalize("NFKC", typed).strip().lower().replace("号", "日")
    if text == tr("now"):
        return "now"
    if not (found := _TYPED.fullmatch(text)):
        return typed
    today, moments = now.astimezone(zone), []
    for candidate in _dates_meant(found[1], today.date()):
        with suppress(ValueError):
            moments.append(datetime(*candidate, int(found[2]), int(found[3]), tzinfo=zone))
    nearest = min(moments, key=lambda moment: abs(moment - today), default=None)
    return nearest.replace(tzinfo=None).isoformat(" ", "minutes") if nearest else typed


def _dates_meant(text: str, today: date) -> list[tuple[int, int, int]]:
    """Each year, month and day that the text can mean, such as "mon 2 mar" or "3月2日 周一"."""
    if not text:
        return [(today.year, today.month, today.day)]
    year_mark = re.escape(tr("{date} {year}", date="", year="").strip())
    day_mark = re.escape(tr("{day} {month}", day="", month="").strip())
    a_year = re.compile(rf"(?<!\d)(\d{{4}})(?!\d) ?{year_mark}")
    years = [int(year) for year in a_year.findall(text)]
    _, text = _without_name(a_year.sub(" ", text), _weekdays)
    month_number, text = _without_name(text, _months)
    # Any other word could change the meaning, as "下午" (afternoon) does.
    found = re.fullmatch(rf"[ ,]*(\d\d?) ?(?:{day_mark})?[ ,]*", text)
    if not (found and month_number) or years[1:]:
        return []
    near = (today.year - 1, today.year, today.year + 1)
    return [(year, month_number, int(found[1])) for year in years or near]


def _without_name(
    text: str, names: Callable[[str, str], Mapping[int, str]]
) -> tuple[int | None, str]:
    """The number of the month or weekday that the text names, and the rest of the text."""
    for code, width in product((language(), ENGLISH), ("abbreviated", "wide")):
        for number, name in names(code, width).items():
            # The name may go on, as in "sept", or have a leading zero, as in "03月".
            rest, count = re.subn(rf"(?<![a-z\d])0?{re.escape(name.lower())}[a-z]*", " ", text)
            if count == 1:
                return number, rest
    return None, text


def weekday_named(typed: str) -> int | None:
    """The weekday that the text names, from 0 for Monday."""
    return _without_name(typed.lower(), _weekdays)[0]
