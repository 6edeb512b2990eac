"""The one place where metres and instants become segments and periods, and back."""

import math
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Self

from ..settings import Settings
from .days import PlanningDay

# So that rounding error in, say, 0.1 + 0.2 does not cost a whole segment.
SLACK = 1e-6
# Only this much of a quay is planned, so that a length in the wrong unit cannot swamp the solver.
MAX_QUAY_M = 10_000
# No stay is planned to start later. It bounds the grid when a closure has no real end.
REACH = timedelta(days=365)
# Later than any time that the tables may hold.
FOREVER = datetime(2300, 1, 1, tzinfo=UTC)
SECOND, MINUTE, HOUR = timedelta(seconds=1), timedelta(minutes=1), timedelta(hours=1)

# A first and a last moment, both included.
Span = tuple[datetime, datetime]


def hours(count: float) -> timedelta:
    """To the second, as the database stores times, and never nothing."""
    return timedelta(seconds=max(1, round(count * 3600)))


def whole_minute_from(moment: datetime) -> datetime:
    return moment + (FOREVER - moment) % MINUTE


@dataclass(frozen=True)
class Grid:
    origin: datetime
    # No stay is placed before this. It is the origin, unless the first period has already begun.
    opens_at: datetime
    period: timedelta
    segment_m: float
    gap_m: float
    gap: timedelta

    @classmethod
    def starting(cls, origin: datetime, settings: Settings) -> Self:
        period = timedelta(minutes=settings.period_minutes)
        return cls(origin, origin, period, settings.segment_m, settings.gap_m, settings.gap)

    @classmethod
    def for_day(cls, day: PlanningDay, now: datetime, settings: Settings) -> Self:
        """From the day's start or, if that has passed, the next period boundary."""
        whole_day = cls.starting(day.starts_at, settings)
        return cls.starting(whole_day.boundary_from(max(now, day.starts_at)), settings)

    @property
    def first_boundary(self) -> datetime:
        return self.boundary_from(self.opens_at)

    def boundary_from(self, moment: datetime) -> datetime:
        return self.moment(self.period_from(moment))

    @property
    def reach(self) -> int:
        return REACH // self.period

    def first_start(self, span: Span) -> datetime:
        """The span's first period boundary or, if it is too narrow to hold one, its own start."""
        boundary = self.boundary_from(span[0])
        return boundary if boundary <= span[1] else span[0]

    def moment(self, period: int) -> datetime:
        return self.origin + period * self.period

    def is_boundary(self, moment: datetime) -> bool:
        return self.moment(self.period_holding(moment)) == moment

    def period_holding(self, moment: datetime) -> int:
        return (moment - self.origin) // self.period

    def period_from(self, moment: datetime) -> int:
        """The first period that starts at or after the moment."""
        return -((self.origin - moment) // self.period)

    def periods_for(self, handling: timedelta) -> int:
        """The periods for which a stay keeps its place, with the changeover."""
        return self.periods_over(handling + self.gap)

    def periods_over(self, time: timedelta) -> int:
        return -(-time // self.period)

    def segment_holding(self, metres: float) -> int:
        return math.floor(metres / self.segment_m + SLACK)

    def segment_from(self, metres: float) -> int:
        return math.ceil(metres / self.segment_m - SLACK)

    def segments_for(self, loa_m: float) -> int:
        return max(1, self.segment_from(loa_m + self.gap_m))

    def quay_segments(self, length_m: float) -> int:
        return self.segment_holding(min(length_m, MAX_QUAY_M))

    def hull_from_m(self, position: int) -> float:
        return round(position * self.segment_m + self.gap_m / 2, 6)

    def segments_under(self, from_m: float, to_m: float, quay_segments: int) -> range:
        """The segments of a quay that a stretch touches."""
        first, last = self.segment_holding(from_m), self.segment_from(min(to_m, MAX_QUAY_M))
        return range(max(0, first), min(quay_segments, last))

    def segments_with_gaps(self, from_m: float, to_m: float, quay_segments: int) -> range:
        return self.segments_under(from_m - self.gap_m / 2, to_m + self.gap_m / 2, quay_segments)
