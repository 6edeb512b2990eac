"""Whether a line-up is older than the last one, which it would undo."""

import re
from contextlib import suppress
from datetime import date, datetime, timedelta, tzinfo

import sqlalchemy as sa

from ...db import import_memory
from ...db.import_memory import Content
from ...db.language import tr
from .report import shown
from .text import quote

# Some file systems keep times only to two seconds.
_TIME_STEP = timedelta(seconds=2)
# A list may be named after tomorrow. A later date is mistyped, and would make all others look old.
_NAMED_AHEAD = timedelta(days=2)
_DAY_IN_NAME = re.compile(r"(?<!\d)(20\d\d)([-_.]?)(\d\d)\2(\d\d)")


def why_older(connection: sa.Connection, new: Content, zone: tzinfo) -> tuple[str, str] | None:
    """The name of the last list, and the sign that the new one is older.

    Only whole lists and those in the folder are a feed. Another file may be any correction.
    """
    is_in_feed = new.kind == "calls" and (new.is_whole_list or new.modified_at)
    if not (is_in_feed and (last := import_memory.last_in_feed(connection))):
        return None
    day, last_day = (day_in(it.file_name, it.imported_at) for it in (new, last))
    last_saved_at = last.modified_at or last.imported_at
    is_known = last.digest != new.digest and import_memory.find_content(connection, new.digest)
    if is_known and new.is_whole_list:
        why = tr("it was imported before")
    elif new.imported_at < last.imported_at and not new.modified_at:
        why = tr("that was imported on {time}", time=shown(last.imported_at, zone))
    elif day and last_day and day != last_day:
        why = tr("its name has an earlier date") if day < last_day else ""
    elif new.modified_at and new.modified_at + _TIME_STEP < last_saved_at:
        why = tr("it was saved on {time}", time=shown(new.modified_at, zone))
    else:
        return None
    return (quote(last.file_name), why) if why else None


def day_in(name: str, now: datetime) -> date | None:
    with suppress(ValueError):
        if found := _DAY_IN_NAME.search(name):
            day = date(int(found[1]), int(found[3]), int(found[4]))
            return day if day <= (now + _NAMED_AHEAD).date() else None
    return None
