"""What the workbook formats share: numbers that show as times, and the answer to damage."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from typing import Any, Literal

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

from ....db.language import tr
from ...errors import InputError
from ..table import ClockTime
from ..text import Cell, tidy

Shows = Literal["date", "clock", "duration", "both"]

# Formats that are built in only to East Asian editions, and so are named by number alone.
_ASIAN_FORMATS = dict.fromkeys((*range(27, 32), 36, *range(50, 55), 57, 58), "yyyy-mm-dd")
_ASIAN_FORMATS |= dict.fromkeys((*range(32, 36), 55, 56), "h:mm")
BUILT_IN = {**BUILTIN_FORMATS, **_ASIAN_FORMATS}
_LITERALS = re.compile(r'"[^"]*"|\[[^\]]*\]|\\.|am/pm')
# A number of days below this is a duration, and above it a date.
_LONGEST_DAYS = 10_000


@contextmanager
def workbook_faults(ending: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        # A damaged workbook fails in any of its layers, each with errors of its own.
        cause = tidy(error)[:120] or type(error).__name__
        raise InputError(
            tr(
                "it is not a readable {ending} workbook ({cause}); save it as .xlsx or CSV.",
                ending=ending,
                cause=cause,
            )
        ) from None


def shown_by(code: str) -> Shows | None:
    """What a number format shows of a time, if it is for times."""
    if is_timedelta_format(code):
        return "duration"
    if not is_date_format(code):
        return None
    letters = set(_LITERALS.sub("", code.lower().partition(";")[0]))
    has_date, has_time = letters & {"y", "d"}, letters & {"h", "s"}
    return "date" if not has_time else "both" if has_date else "clock"


def as_shown(days: float, shows: Shows | None, is_1904: bool) -> Cell:
    if not (shows and 0 <= days < 2_900_000):
        return days
    if days < 1 or (shows in ("clock", "duration") and days < _LONGEST_DAYS):
        return (ClockTime if shows == "clock" else timedelta)(seconds=round(days * 86400))
    moment: Any = from_excel(days, MAC_EPOCH if is_1904 else WINDOWS_EPOCH)
    return moment.date() if shows == "date" and not days % 1 else moment
