"""A planner's words: what the page calls each field, and its one way of writing a time.

Reasons, alerts and errors are also read through SQL and at the command line, where columns and ISO
times are the right words. `plain` puts such a sentence into the page's.
"""

import re
from contextlib import suppress
from contextvars import ContextVar
from datetime import UTC, datetime, timedelta, tzinfo

from ...db.records.facts import CALL_COLUMNS
from . import text

LABELS = {name: column.label for name, column in CALL_COLUMNS.items()} | {
    "quay": "Quay",
    "starts_at": "From",
    "ends_at": "Until",
    "from_m": "From metre",
    "to_m": "To metre",
    "reason": "Reason",
    "kind": "What stops",
    "unloaders_out": "Unloaders out",
    "counted_at": "Counted",
    "use_tpd": "Use, tonnes a day",
    "minimum_tonnes": "Minimum, tonnes",
    "shortage_cost_per_day": "Cost of a day below it",
    "name": "Name",
    "length_m": "Length, m",
    "depth_m": "Depth, m",
    "approach_depth_m": "Approach depth, m",
    "rate_tph": "Handling rate, t/h",
    "default_handling_hours": "Usual handling, hours",
    "unloaders": "Unloaders",
    "unloader_rate_tph": "One unloader's rate, t/h",
    "cargoes": "Cargoes",
    "cargo_unloader_rates": "One unloader's rate by cargo",
    "applies_to": "Applies to",
    "min_loa_m": "Ships from length, m",
    "min_draft_m": "Ships from draft, m",
    "from_time": "Allowed from",
    "to_time": "Allowed until",
    "spacing_minutes": "Minutes between berthings",
    "at": "Time",
    "height_m": "Height, m",
    "voyage": "Voyage number",
    "status": "Status",
    "listed_quay": "Berth, as listed",
    "listed_berthing": "Berthing, as listed",
    "listed_sailing": "Sailing, as listed",
    "seen_at": "Known from",
}
CHOICES = {
    "kind": {
        "no_movement": "Movements: no ship berths or sails",
        "no_work": "Work: ships may stay",
        "closed": "Everything: no ship may lie there",
    },
    "applies_to": {"both": "Berthing and sailing", "berthing": "Berthing", "sailing": "Sailing"},
}
# A time this far from the present is written with its year.
FAR = timedelta(days=150)
# The time as of which a page is being written.
PRESENT: ContextVar[datetime | None] = ContextVar("present", default=None)

_WORDS = {name: f"“{label}”" for name, label in LABELS.items() if "_" in name}
_WORDS |= {"eta": "ETA", "etd": f"“{LABELS['etd']}”"}
_WORDS |= {
    kind: f"“{CHOICES['kind'][kind].partition(':')[0]}”" for kind in ("no_movement", "no_work")
}
_TIME = r"\d{4}-\d\d-\d\d(?: \d\d:\d\d|(?! \d|\w))"
# Users' text is quoted in errors, and is passed over.
_TOKEN = re.compile(
    rf"(?<!\w)'[^']*'(?!\w)|(?<![\w-])({_TIME}(?![:\d+-])|(?:{'|'.join(_WORDS)})(?![\w-]))"
)
# A column whose name is an ordinary word is known only where an error begins with it.
_SUBJECT = re.compile(rf"^({'|'.join(LABELS.keys() - _WORDS.keys())})(?=: | is | cannot )")
_MONTHS = [f"{datetime(2000, month, 1, tzinfo=UTC):%b}".lower() for month in range(1, 13)]
_TYPED = re.compile(
    r"(?:(?:[a-z]{3,9},? +)?(\d\d?) +([a-z]{3})[a-z]*(?: +(\d{4}))?,? +)?(\d\d?)[:.](\d\d)"
)


def stamp(moment: datetime, zone: tzinfo) -> str:
    """Such as "Mon 2 Mar 08:00", and with the year if it is not near."""
    present = PRESENT.get()
    if present is None or abs(moment - present) < FAR:
        return text.when(moment, zone)
    return f"{text.day(moment, zone)} {moment.astimezone(zone).year} {text.hour(moment, zone)}"


def plain(sentence: str, zone: tzinfo) -> str:
    def word(found: re.Match[str]) -> str:
        with suppress(ValueError, OverflowError):
            if found[1] and found[1] not in _WORDS:
                written = stamp(datetime.fromisoformat(found[1]).replace(tzinfo=zone), zone)
                return written if ":" in found[1] else written.partition(" 00:00")[0]
        return _WORDS.get(found[1], found[0])

    return _TOKEN.sub(word, _SUBJECT.sub(lambda found: f"“{LABELS[found[1]]}”", sentence))


def as_iso(typed: str, now: datetime, zone: tzinfo) -> str:
    """A time in the page's format as ISO text. Any other text comes back as it is.

    With no year it is the nearest such date, and with no date it is today. The weekday is not read.
    """
    if not (found := _TYPED.fullmatch(typed.strip().lower())):
        return typed
    day, month, year, hour, minute = found.groups()
    today, moments = now.astimezone(zone), []
    for each in [int(year)] if year else (today.year - 1, today.year, today.year + 1):
        with suppress(ValueError):
            date = (each, _MONTHS.index(month) + 1, int(day)) if day else today.timetuple()[:3]
            moments.append(datetime(*date, int(hour), int(minute), tzinfo=zone))
    nearest = min(moments, key=lambda moment: abs(moment - today), default=None)
    return nearest.replace(tzinfo=None).isoformat(" ", "minutes") if nearest else typed
