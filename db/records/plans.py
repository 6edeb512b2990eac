"""What a run reads and what it writes."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Literal, NamedTuple

from .alerts import Alert
from .facts import Call, Closure, Landing, MovementRule, Quay, ReleaseRequest, Stock, Tide

# planned: as the planner chose. assumed: taken to be alongside, with a changed size or end.
# reported: from the call's reports. overstay: reported alongside past its expected departure.
Basis = Literal["planned", "assumed", "reported", "overstay"]
# After `amended` and `moved`, a new row takes the place of the old one.
ReleaseKind = Literal["broken", "operator", "cancelled", "amended", "moved"]


class Crew(NamedTuple):
    """The limits on a vessel's unloaders at some time."""

    least: int
    most: int
    # How many its quay has, and how many of those are out of order. `None`: all its work stops.
    total: int
    out: int | None = 0

    @property
    def running(self) -> int:
        return 0 if self.out is None else max(0, self.total - self.out)


class Spell(NamedTuple):
    """A time for which a vessel has one number of unloaders, which is 0 while its work stops.

    It keeps the limits that held then, so that a later change to them cannot re-time it.
    """

    starts_at: datetime
    ends_at: datetime
    unloaders: int
    quay: str
    crew: Crew
    # How many the plan gave it for this time. A past that is worked out again starts from that.
    planned: int | None = None

    def covers(self, moment: datetime) -> bool:
        return self.starts_at <= moment < self.ends_at

    @property
    def seconds(self) -> float:
        return (self.ends_at - self.starts_at).total_seconds()


def spells_between(spells: Iterable[Spell], first: datetime, last: datetime) -> tuple[Spell, ...]:
    return tuple(
        it
        if first <= it.starts_at and it.ends_at <= last
        else it._replace(starts_at=max(first, it.starts_at), ends_at=min(last, it.ends_at))
        for it in spells
        if first < it.ends_at and it.starts_at < last and first < last
    )


@dataclass(frozen=True)
class Stay:
    """A hull at one place, from berthing to sailing. The gaps lie outside it."""

    call_id: str
    vessel_name: str
    quay: str
    from_m: float
    to_m: float
    berth_at: datetime
    depart_at: datetime
    # Its arrival: as reported, or else as expected.
    eta: datetime
    weight: float = 1.0
    basis: Basis = "planned"
    # The pin and deadline that it was planned under, met or not, so that a change to them shows.
    terms: str = ""
    # Why it lies there, a sentence a line.
    why: str = ""
    # The fewest that work on it, breakdowns aside. `None` on a quay that does not count them.
    unloaders: int | None = None
    # Its work in time order, past and planned. One that has shifted keeps its earlier spells.
    spells: tuple[Spell, ...] = ()
    # The least time that its work needs, so that a change to the call shows.
    work_hours: float | None = None
    # Set only if it must then wait to sail. `work_end` is always set.
    work_ends_at: datetime | None = None
    # Set only if it has shifted: when it first berthed. `berth_at` is when it came to this place.
    began_at: datetime | None = None
    # With `began_at`: the share of its work that was done before it came to this place.
    work_done: float | None = None
    # Under live commitments, the first berthing time that passed with no report.
    missed_at: datetime | None = None

    @property
    def is_reported(self) -> bool:
        return self.basis in ("reported", "overstay")

    @property
    def work_start(self) -> datetime:
        return self.began_at or self.berth_at

    @property
    def work_end(self) -> datetime:
        return self.work_ends_at or self.depart_at

    def berths_as(self, other: "Stay") -> bool:
        """Whether both begin at the same place and time, whatever their ends."""
        return (self.stretch, self.berth_at) == (other.stretch, other.berth_at)

    def unloaders_at(self, moment: datetime) -> int:
        return sum(spell.unloaders for spell in self.spells if spell.covers(moment))

    @property
    def work_spells(self) -> list[tuple[datetime, datetime, int]]:
        """From when to when it has how many unloaders, as people count: with no word of limits."""
        found: list[tuple[datetime, datetime, int]] = []
        quay = None
        for spell in self.spells:
            first = spell.starts_at
            if found and found[-1][1:] == (first, spell.unloaders) and spell.quay == quay:
                first = found.pop()[0]
            found += [(first, spell.ends_at, spell.unloaders)] if spell.unloaders else []
            quay = spell.quay
        return found

    @property
    def wait_hours(self) -> float:
        return max(0.0, (self.work_start - self.eta).total_seconds() / 3600)

    @property
    def handling_hours(self) -> float:
        """Its whole time alongside."""
        return (self.depart_at - self.work_start).total_seconds() / 3600

    @property
    def stretch(self) -> tuple[str, float, float]:
        return self.quay, self.from_m, self.to_m

    @property
    def place(self) -> tuple[str, float, float, datetime, datetime]:
        return self.quay, self.from_m, self.to_m, self.berth_at, self.depart_at


def in_berthing_order(stays: Iterable[Stay]) -> tuple[Stay, ...]:
    return tuple(sorted(stays, key=lambda s: (s.berth_at, s.quay, s.from_m, s.call_id)))


@dataclass(frozen=True)
class ReleasedStay:
    """A commitment that no longer stands."""

    stay: Stay
    released_at: datetime
    kind: ReleaseKind


@dataclass(frozen=True)
class Release:
    call_id: str
    kind: ReleaseKind
    reason: str
    # With `moved`: whether the new row starts later.
    was_delayed: bool = False
    # Whether nothing but the sharing of the unloaders changed the stay.
    was_reshared: bool = False

    @property
    def breaks_promise(self) -> bool:
        """Whether the commitment was released, other than by a cancellation, or made later."""
        return self.was_delayed or self.kind in ("broken", "operator")


@dataclass(frozen=True)
class CarryOver:
    call_id: str
    vessel_name: str
    state: Literal["alongside", "waiting"]
    quay: str | None = None
    from_m: float | None = None
    to_m: float | None = None
    remaining_hours: float | None = None


@dataclass(frozen=True)
class Unplanned:
    call_id: str
    vessel_name: str
    reason: str


@dataclass(frozen=True)
class StockOutlook:
    """One cargo's stock under a plan."""

    cargo: str
    minimum_tonnes: float
    # The stock at the time of the run, in days of use. `None` if none is used.
    days_of_cover: float | None
    lowest_tonnes: float
    lowest_at: datetime
    # When it first falls below its minimum, if it does.
    short_from: datetime | None
    # Times and tonnes, from the run on. The stock follows a straight line between them.
    levels: tuple[tuple[datetime, float], ...]


@dataclass(frozen=True)
class Run:
    """A committed run. `run_id` is 0 until it is stored."""

    planning_day: date
    revision: int
    planned_at: datetime
    day_starts_at: datetime
    day_ends_at: datetime
    horizon_starts_at: datetime
    horizon_ends_at: datetime
    method: str
    quality: Literal["optimal", "feasible", "fallback"]
    objective: float
    lower_bound: float
    gap: float
    seconds: float
    run_id: int = 0
    # Since when commitments have been live. `None` while they are fixed.
    live_since: datetime | None = None
    # The earlier revision of its day whose stays it brought back, because a change was undone.
    restores_revision: int | None = None


@dataclass(frozen=True)
class SolverInput:
    """What the solver was given and gave back, as JSON."""

    problem: str
    warm_start: str
    assignments: str
    seed: int
    period_minutes: int
    # Weight times hours for one unit of the solver's objective.
    cost_unit: float


@dataclass(frozen=True)
class EarlierPlan:
    """The stays of a run that was replaced a few minutes ago, as a snapshot had them then."""

    run: Run
    commitments: tuple[Stay, ...]
    tentative: tuple[Stay, ...]
    released: Mapping[str, Sequence[ReleasedStay]]
    replaced_at: datetime


@dataclass(frozen=True)
class Snapshot:
    """All that a run reads, as it stood at one moment. It leaves out finished history."""

    quays: tuple[Quay, ...] = ()
    calls: tuple[Call, ...] = ()
    closures: tuple[Closure, ...] = ()
    # In time order.
    tides: tuple[Tide, ...] = ()
    # Those after them, up to the outlook's end. No plan depends on them.
    later_tides: tuple[Tide, ...] = ()
    movement_rules: tuple[MovementRule, ...] = ()
    stocks: tuple[Stock, ...] = ()
    # What the calls that are no longer in `calls` have landed since the stocks were counted.
    landings: tuple[Landing, ...] = ()
    commitments: tuple[Stay, ...] = ()
    tentative: tuple[Stay, ...] = ()
    # Each call's released commitments, oldest first, leaving out those made from reports.
    released: Mapping[str, Sequence[ReleasedStay]] = field(default_factory=dict)
    release_requests: tuple[ReleaseRequest, ...] = ()
    latest_run: Run | None = None
    # What else the latest run published, so that a new draft can be compared with it.
    unplanned: tuple[Unplanned, ...] = ()
    holds: tuple[Stay, ...] = ()
    alerts: tuple[Alert, ...] = ()
    outlooks: tuple[StockOutlook, ...] = ()
    # The plans that an undo could bring back, newest first.
    earlier_plans: tuple[EarlierPlan, ...] = ()
    # Rows, other than calls, that had to be left out.
    faults: tuple[Alert, ...] = ()
    watch_ids: Mapping[str, list[int]] = field(default_factory=dict)


@dataclass(frozen=True)
class Plan:
    """All that a run writes."""

    run: Run
    solver_input: SolverInput
    releases: tuple[Release, ...]
    # New commitments only; those that stand from earlier runs are not repeated.
    committed: tuple[Stay, ...]
    tentative: tuple[Stay, ...]
    carry_over: tuple[CarryOver, ...]
    unplanned: tuple[Unplanned, ...]
    alerts: tuple[Alert, ...]
    # Calls that no later run need read, unless someone writes to them again.
    finished: frozenset[str]
    # Reported stays that take up quay but are no commitment: gone, or of unknown position.
    holds: tuple[Stay, ...] = ()
    stocks: tuple[StockOutlook, ...] = ()
