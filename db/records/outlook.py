"""The weeks past the plan, as they are stored and shown."""

from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from .plans import Unplanned


class ToldEta(NamedTuple):
    """An ETA that a daily run planned with, and when the ship then came."""

    call_id: str
    told_at: datetime
    eta: datetime
    arrived_at: datetime


class EtaRecord(NamedTuple):
    """From how many calls, and by what factor, the published errors of ETAs are scaled."""

    calls: int = 0
    scale: float = 1.0


class Range(NamedTuple):
    """A figure's mean over the futures. Four futures in five lie from `low` to `high`."""

    mean: float
    low: float
    high: float


@dataclass(frozen=True)
class ExpectedStay:
    call_id: str
    vessel_name: str
    cargo: str | None
    quay: str
    from_m: float
    to_m: float
    arrival: datetime
    berth_at: datetime
    depart_at: datetime
    berth_early_at: datetime
    berth_late_at: datetime
    # At these times. Despatch is negative, and a call with no terms has `None`.
    demurrage_amount: float | None
    # Whether its place and times are the plan's.
    is_planned: bool


@dataclass(frozen=True)
class ExpectedStock:
    cargo: str
    minimum_tonnes: float
    # At each of the outlook's `times`, until the last known ship of the cargo has landed.
    tonnes: tuple[Range, ...]
    # The share of futures in which it falls below its minimum.
    short_share: float
    # When it has fallen below in one future of ten, if it does.
    may_be_short_from: datetime | None


@dataclass(frozen=True)
class Outlook:
    made_at: datetime
    ends_at: datetime
    stays: tuple[ExpectedStay, ...]
    no_place: tuple[Unplanned, ...]
    # The times of the three kinds of curve below.
    times: tuple[datetime, ...]
    # The ships at anchor.
    queue: tuple[Range, ...]
    # Demurrage less despatch, of the ships whose work is over by then. Empty with no terms.
    demurrage: tuple[Range, ...]
    stocks: tuple[ExpectedStock, ...]
    # The same for all the ships.
    total_demurrage: Range | None
    eta_record: EtaRecord
    # When the last known ship is due, if that is before the outlook ends.
    line_up_ends_at: datetime | None
    # Where the tide table runs out, if a later ship needs it.
    tides_end_at: datetime | None
