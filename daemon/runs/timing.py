"""Which day a run is for, and what time it bears, given the runs before it."""

from dataclasses import replace
from datetime import datetime, timedelta

from ...db.language import tr
from ...db.records import Run
from ..errors import InputError
from ..planning import words
from ..planning.days import PlanningDay, day_holding, planning_day
from ..settings import Settings

# A clock this little behind the latest run is taken to agree with it.
CLOCK_SLACK = timedelta(hours=1)


def day_at(moment: datetime, latest: Run | None, settings: Settings) -> PlanningDay:
    """The day that holds the moment.

    A day that has begun stays begun. If `day_start` moves from 06:00 to 20:00 at noon, the calendar
    says that it is yesterday again; instead, today goes on until 20:00 tomorrow.
    """
    day = day_holding(moment, settings)
    if latest is None or moment < latest.day_starts_at or latest.planning_day < day.date:
        return day
    begun = planning_day(latest.planning_day, settings)
    return replace(begun, starts_at=min(begun.starts_at, latest.day_starts_at))


def due_at(now: datetime, latest: Run | None, settings: Settings) -> PlanningDay:
    """The day that should have a plan by now: the next one, from `lead_minutes` before it."""
    return day_at(now + timedelta(minutes=settings.lead_minutes), latest, settings)


def is_early(run: Run, now: datetime, settings: Settings) -> bool:
    """Whether its day is not due yet, or its time is well ahead. No run can follow it for now."""
    return run.planned_at > now + CLOCK_SLACK or run.planning_day > due_at(now, run, settings).date


def refuse_earlier_day(day: PlanningDay, latest: Run | None) -> None:
    if latest and day.date < latest.planning_day:
        raise InputError(
            tr(
                "Day {date} is before the latest planned day, {planning_day}, so it cannot be "
                "planned.",
                date=day.date,
                planning_day=latest.planning_day,
            )
        )


def run_time(
    now: datetime, latest: Run | None, settings: Settings, *, is_given: bool = False
) -> datetime:
    """The time for a run to bear, which is never before that of the latest.

    A clock that is a little behind is corrected. A time that the user `is_given` is not.
    """
    if latest is None or latest.planned_at <= now:
        return now
    if not is_given and latest.planned_at <= now + CLOCK_SLACK:
        return latest.planned_at
    cure = tr("give a later time") if is_given else tr("set the clock, or run `berthplan rewind`")
    raise InputError(
        tr(
            "A run cannot be dated {time}, before the latest one, of {latest}; {cure}.",
            time=words.clock(now, settings.zone),
            latest=words.clock(latest.planned_at, settings.zone),
            cure=cure,
        )
    )
