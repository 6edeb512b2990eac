"""What others tell the planner. `docs/reference.md` explains each column."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime, time
from functools import lru_cache
from typing import Literal, NamedTuple

# closed: no ship may lie there. no_movement: none berths or sails. no_work: work stops.
ClosureKind = Literal["closed", "no_movement", "no_work"]
Movement = Literal["berthing", "sailing"]


@lru_cache(maxsize=1024)
def plain_cargo(cargo: str | None) -> str:
    """Cargoes match whatever their letter case and spacing."""
    return " ".join((cargo or "").casefold().split())


@lru_cache(maxsize=4096)
def _digits_of(imo: str) -> str:
    digits = "".join(filter(str.isdigit, imo))
    return digits if digits.strip("0") else ""


@dataclass(frozen=True)
class Quay:
    name: str
    length_m: float
    depth_m: float | None = None
    rate_tph: float | None = None
    approach_depth_m: float | None = None
    default_handling_hours: float | None = None
    # The cargoes it takes, each with its own rate if it has one. Empty: any.
    cargoes: Mapping[str, float | None] = field(default_factory=dict)
    unloaders: int | None = None
    unloader_rate_tph: float | None = None
    # One unloader's rate, for the cargoes that have their own.
    cargo_unloader_rates: Mapping[str, float] = field(default_factory=dict)


class SharedLaytime(NamedTuple):
    """What the legs of one ship have in common when they are on the same charter terms."""

    # The first leg's notice of readiness, or else its arrival.
    counts_from: datetime
    # Of all the legs together.
    tonnes: float
    # The leg that bears the demurrage or the despatch.
    last_call_id: str


@dataclass(frozen=True)
class Call:
    call_id: str
    vessel_name: str
    loa_m: float
    eta: datetime
    weight: float = 1.0
    handling_hours: float | None = None
    imo: str | None = None
    cargo: str | None = None
    tonnes: float | None = None
    draft_m: float | None = None
    sailing_draft_m: float | None = None
    min_unloaders: int | None = None
    max_unloaders: int | None = None
    cancelled: bool = False

    # Reports.
    arrived_at: datetime | None = None
    berthed_at: datetime | None = None
    berthed_quay: str | None = None
    berthed_from_m: float | None = None
    shifted_at: datetime | None = None
    tonnes_left: float | None = None
    tonnes_left_at: datetime | None = None
    etd: datetime | None = None
    departed_at: datetime | None = None

    # An operator's terms.
    ready_at: datetime | None = None
    on_hold: bool = False
    follows: str | None = None
    pinned_quay: str | None = None
    pinned_from_m: float | None = None
    pinned_at: datetime | None = None
    depart_by: datetime | None = None

    # The charter's terms.
    demurrage_per_day: float | None = None
    despatch_per_day: float | None = None
    laytime_hours: float | None = None
    laytime_tpd: float | None = None
    nor_at: datetime | None = None
    turn_hours: float | None = None
    laytime_ends_at: datetime | None = None

    # The quays it may use, each with its own handling hours if it has them. Empty: any.
    quays: Mapping[str, float | None] = field(default_factory=dict)
    # Set if a stored value could not be read. That field then holds a placeholder.
    fault: str | None = None
    # The same for the charter's terms, without which the call can still be planned.
    charter_fault: str | None = None

    # These are not stored: `with_legs_joined` works them out from the ship's other legs.
    came_with_earlier_leg_at: datetime | None = None
    shared_laytime: SharedLaytime | None = None

    @property
    def hull(self) -> str:
        """The digits of its IMO number, however that is written, or '' if it has none."""
        return _digits_of(self.imo) if self.imo else ""

    def is_same_hull(self, other: "Call") -> bool:
        """By IMO number or, if neither has one, by name."""
        hull = self.hull
        return hull == other.hull and (bool(hull) or self.vessel_name == other.vessel_name)

    def is_leg_after(self, other: "Call") -> bool:
        """Whether it is the next leg of the other call: the same ship, in the same visit."""
        is_linked = self.follows == other.call_id != self.call_id
        return is_linked and not (self.cancelled or other.cancelled) and self.is_same_hull(other)

    @property
    def is_in_port(self) -> bool:
        """Whether it is reported to have come. A later leg has come with an earlier one."""
        return bool(self.arrived_at or self.is_reported or self.came_with_earlier_leg_at)

    @property
    def is_reported(self) -> bool:
        """Whether a report says that it is, or was, alongside."""
        return bool(self.berthed_at or self.departed_at)

    @property
    def arrival(self) -> datetime:
        """When it came or is due. Its wait counts from then."""
        return self.arrived_at or self.eta

    @property
    def ready_from(self) -> datetime:
        """When it is both there and ready."""
        return max(self.arrival, self.ready_at or self.arrival)


@dataclass(frozen=True)
class Closure:
    # `None`: the whole port.
    quay: str | None
    starts_at: datetime
    ends_at: datetime
    from_m: float | None = None
    to_m: float | None = None
    reason: str | None = None
    kind: ClosureKind = "closed"
    # With `no_work`: only so many unloaders stop.
    unloaders_out: int | None = None


@dataclass(frozen=True)
class MovementRule:
    name: str
    applies_to: Literal[Movement, "both"] = "both"
    quay: str | None = None
    min_loa_m: float | None = None
    min_draft_m: float | None = None
    # Terminal times of day. Both are set, or neither.
    from_time: time | None = None
    to_time: time | None = None
    spacing_minutes: float | None = None


class Tide(NamedTuple):
    at: datetime
    height_m: float


@dataclass(frozen=True)
class Stock:
    """A count of one cargo in the yard, and how fast the works uses it."""

    cargo: str
    tonnes: float
    counted_at: datetime
    use_tpd: float
    minimum_tonnes: float = 0.0
    shortage_cost_per_day: float | None = None


@dataclass(frozen=True)
class Landing:
    """A ship's cargo, taken to come ashore evenly between two times."""

    call_id: str
    cargo: str
    tonnes: float
    starts_at: datetime
    ends_at: datetime


@dataclass(frozen=True)
class ReleaseRequest:
    request_id: int
    call_id: str
    reason: str | None = None
