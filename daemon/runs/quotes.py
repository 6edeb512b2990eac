"""A question of `quote`, from the fields as typed to the cost of each day."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import Any, Literal

from ...db.edits import Table
from ...db.engine import Database
from ...db.language import tr
from ...db.records import Call, Closure
from ..errors import InputError
from ..outlook.quoting import DayQuote, about_level, best_day, quote_days
from ..planning import words
from ..planning.days import ONE_DAY, day_holding, planning_day
from ..planning.grid import REACH, hours
from ..planning.laytime import why_no_sense
from ..settings import Settings
from .edits.checks import call_of
from .edits.saving import Editor, RowEdit
from .edits.values import read_number, write_value
from .outlook import load_facts, require_outlook

Kind = Literal["call", "closure"]

TABLES: dict[Kind, Table] = {"call": "vessel_calls", "closure": "closures"}
# How many days are priced if the question names no last one.
USUAL_DAYS = 14
# The fields that each day sets.
DATED = ("eta", "starts_at", "ends_at")
# A ship with one of these is not still to come.
NOT_TO_COME = (
    *("arrived_at", "berthed_at", "berthed_quay", "berthed_from_m", "shifted_at"),
    *("tonnes_left", "tonnes_left_at", "etd", "departed_at", "cancelled", "on_hold"),
)


@dataclass(frozen=True)
class Question:
    kind: Kind
    # As typed. A closure's include `hours`.
    texts: Mapping[str, str]
    first_day: date | None = None
    last_day: date | None = None


@dataclass(frozen=True)
class Quote:
    days: list[DayQuote]
    # By day: the fields, as text, of the row that would enter the ship or the closure then.
    rows: dict[datetime, dict[str, str]]
    # What would be questioned if it were entered, and what the cost leaves out.
    warnings: list[str]

    @property
    def best(self) -> DayQuote | None:
        return best_day(self.days)

    @property
    def level_with_best(self) -> list[DayQuote]:
        return about_level(self.days)


def quote(
    database: Database,
    settings: Settings,
    now: datetime,
    question: Question,
    stop: Callable[[], bool] = lambda: False,
) -> Quote:
    """Stores nothing."""
    require_outlook(settings)
    snapshot, record, now = load_facts(database, settings, now)
    rows = {at: _row_on(at, question, settings) for at in _day_starts(question, settings, now)}
    with database.read() as connection:
        editor = Editor(connection, settings, now, user="", edit_id=0)
        changes = {at: _checked(question.kind, texts, editor) for at, texts in rows.items()}
    days = list(quote_days(snapshot, settings, now, record, changes, stop))
    warnings = list(dict.fromkeys(editor.doubts))
    if question.texts.get("depart_by"):
        warnings.append(tr("The cost takes no account of depart_by."))
    return Quote(days, rows, warnings)


def usual_days(settings: Settings, now: datetime, first: date | None = None) -> tuple[date, date]:
    """From the next day to start, or from `first`, for two weeks or until the outlook ends."""
    today = day_holding(now, settings)
    first = first or (today.date if today.starts_at == now else today.date + ONE_DAY)
    last_day = day_holding(now + settings.outlook, settings).date
    return first, first + min(last_day - first, (USUAL_DAYS - 1) * ONE_DAY)


def _day_starts(question: Question, settings: Settings, now: datetime) -> list[datetime]:
    soonest, until = usual_days(settings, now)[0], now + settings.outlook
    first, last = usual_days(settings, now, question.first_day)
    last = question.last_day or last
    if min(first, last) < soonest:
        raise InputError(
            tr(
                "Day {first} has begun. The first day to price is {soonest}.",
                first=min(first, last),
                soonest=soonest,
            )
        )
    if max(first, last) > day_holding(until, settings).date:
        raise InputError(
            tr(
                "Day {first} is past the outlook, which ends at {time}. The setting outlook_days "
                "says how far it goes.",
                first=max(first, last),
                time=words.clock(until, settings.zone),
            )
        )
    if last < first:
        raise InputError(
            tr("The last day, {last}, is before the first, {first}.", last=last, first=first)
        )
    days = (first + number * ONE_DAY for number in range((last - first).days + 1))
    return [planning_day(day, settings).starts_at for day in days]


def _row_on(at: datetime, question: Question, settings: Settings) -> dict[str, str]:
    texts = dict(question.texts)
    if dated := [name for name in DATED if name in texts]:
        raise InputError(
            tr("{dated} cannot be given, since each day of the quote sets it.", dated=dated[0])
        )
    if question.kind == "closure":
        ends_at = at + _length(texts.pop("hours", "").strip())
        times = {"starts_at": at, "ends_at": ends_at}
        return texts | {name: write_value(time, settings.zone) for name, time in times.items()}
    if "loa_m" not in texts:
        raise InputError(tr("Give the ship's length, such as loa_m=290."))
    return texts | {"eta": write_value(at, settings.zone)}


def _length(text: str) -> timedelta:
    if not text:
        raise InputError(tr("Give the closure's length, such as hours=24."))
    count = read_number("hours", text)
    if not 0 < count <= REACH.days * 24:
        raise InputError(
            tr("hours must be more than 0, and at most {most:,}.", most=REACH.days * 24)
        )
    return hours(count)


def _checked(kind: Kind, texts: Mapping[str, str], editor: Editor) -> Call | Closure:
    """The ship or the closure, once it has passed the checks of a real edit."""
    if kind == "closure":
        row: dict[str, Any] = editor.checked(RowEdit("closures", None, texts), None)
        return Closure(**{name: value for name, value in row.items() if name != "closure_id"})
    call_id = texts.get("call_id", "new")
    while "call_id" not in texts and editor.read("vessel_calls", call_id, lock=False):
        call_id += "+"
    edit = RowEdit(
        "vessel_calls", call_id, {"vessel_name": tr("The new ship"), **texts}, must_be_new=True
    )
    row = editor.checked(edit, editor.read("vessel_calls", call_id, lock=False))
    if given := [name for name in NOT_TO_COME if row[name] is not None and row[name] is not False]:
        raise InputError(
            tr("{given} cannot be given: a quote is for a ship that is to come.", given=given[0])
        )
    if cause := why_no_sense(call := call_of(row)):
        raise InputError(tr("demurrage_per_day cannot be used: {cause}.", cause=cause))
    return call
