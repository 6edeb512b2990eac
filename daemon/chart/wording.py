"""A planner's words: what the page calls each field.

Reasons, alerts and errors are also read through SQL and at the command line, where columns and ISO
times are the right words. `plain` puts such a sentence into the page's.
"""

import re
from contextlib import suppress
from datetime import datetime, tzinfo

from ...db.language import Words
from ...db.records.facts import CALL_COLUMNS
from . import dates

LABELS = Words(
    {name: column.label for name, column in CALL_COLUMNS.items()}
    | {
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
)
CHOICES = {
    "kind": Words(
        {
            "no_movement": "Movements: no ship berths or sails",
            "no_work": "Work: ships may stay",
            "closed": "Everything: no ship may lie there",
        }
    ),
    "applies_to": Words(
        {"both": "Berthing and sailing", "berthing": "Berthing", "sailing": "Sailing"}
    ),
}
ROLES = Words({"viewer": "viewer", "planner": "planner"})

_KINDS = Words({"no_movement": "Movements", "no_work": "Work"})
_NAMES = {name for name in LABELS if "_" in name} | {"eta", "etd", *_KINDS}
_CHINESE = r"[\u2e80-\u9fff]"
# Chinese has no spaces between its words, so its characters are no part of a name beside them.
_LETTER = r"(?:[^\W\u2e80-\u9fff]|-)"
# Users' text is quoted in errors, and is passed over.
_QUOTED = r"(?<!\w)'[^']*'(?!\w)|“[^“”]{0,64}”"
_TIME = rf"(?<!{_LETTER})(?P<time>\d{{4}}-\d\d-\d\d(?: \d\d:\d\d|(?! \d|{_LETTER})))(?![:\d+-])"
# Chinese sets a column's name off with spaces, which its label in quotation marks does not need.
_NAME = (
    rf"(?:(?<={_CHINESE}) )?(?<!{_LETTER})(?P<name>{'|'.join(_NAMES)})(?!{_LETTER})"
    rf"(?: (?={_CHINESE}))?"
)
_TOKEN = re.compile(f"{_QUOTED}|{_TIME}|{_NAME}")
# A column whose name is an ordinary word is known only where an error begins with it.
_SUBJECT = re.compile(rf"^({'|'.join(LABELS.keys() - _NAMES)})(?=: |：| is | cannot | {_CHINESE})")


def plain(sentence: str, zone: tzinfo) -> str:
    def word(found: re.Match[str]) -> str:
        if name := found["name"]:
            label = _KINDS.get(name) or LABELS[name]
            return found[0].replace(name, label) if label.isupper() else f"“{label}”"
        with suppress(ValueError, OverflowError):
            moment = datetime.fromisoformat(found["time"] or "").replace(tzinfo=zone)
            return (dates.stamp if ":" in found[0] else dates.day_and_year)(moment, zone)
        return found[0]

    return _TOKEN.sub(word, _SUBJECT.sub(lambda found: f"“{LABELS[found[1]]}”", sentence))
