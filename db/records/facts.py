"""What others tell the planner. `docs/reference.md` explains each column."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from datetime import datetime, time
from functools import lru_cache
from typing import Annotated, Literal, NamedTuple

from .columns import (
    DRAFT,
    HOURS,
    LAYTIME_RATE,
    LOA,
    MONEY,
    NAME,
    POSITION,
    TONNES,
    TURN_HOURS,
    UNLOADERS,
    WEIGHT,
    Column,
    Group,
    Names,
    Text,
)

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
    """A field with a `Column` is a column of `vessel_calls`, of import files and of the form."""

    call_id: Annotated[str, Column(NAME, "Call id", "call")]
    vessel_name: Annotated[str, Column(Text(), "Vessel", "call")]
    loa_m: Annotated[float, Column(LOA, "Length, m", "call")]
    eta: Annotated[datetime, Column("time", "ETA", "call")]
    weight: Annotated[float, Column(WEIGHT, "Priority", "vessel")] = 1.0
    handling_hours: Annotated[float | None, Column(HOURS, "Handling, hours", "call")] = None
    imo: Annotated[str | None, Column("imo", "IMO number", "vessel")] = None
    cargo: Annotated[str | None, Column(Text(), "Cargo", "call")] = None
    tonnes: Annotated[float | None, Column(TONNES, "Tonnes", "call")] = None
    draft_m: Annotated[float | None, Column(DRAFT, "Draft, m", "call")] = None
    sailing_draft_m: Annotated[float | None, Column(DRAFT, "Sailing draft, m", "vessel")] = None
    min_unloaders: Annotated[int | None, Column(UNLOADERS, "Fewest unloaders", "vessel")] = None
    max_unloaders: Annotated[int | None, Column(UNLOADERS, "Most unloaders", "vessel")] = None
    cancelled: Annotated[bool, Column("flag", "Cancelled", "orders")] = False

    arrived_at: Annotated[datetime | None, Column("time", "Arrived", "report")] = None
    berthed_at: Annotated[datetime | None, Column("time", "Berthed", "report")] = None
    berthed_quay: Annotated[str | None, Column(NAME, "At quay", "report")] = None
    berthed_from_m: Annotated[float | None, Column(POSITION, "At metre", "report")] = None
    shifted_at: Annotated[datetime | None, Column("time", "Shifted there", "progress")] = None
    tonnes_left: Annotated[float | None, Column(TONNES, "Tonnes left", "progress")] = None
    tonnes_left_at: Annotated[datetime | None, Column("time", "Left as of", "progress")] = None
    etd: Annotated[datetime | None, Column("time", "Expected to depart", "report")] = None
    departed_at: Annotated[datetime | None, Column("time", "Departed", "report")] = None

    ready_at: Annotated[datetime | None, Column("time", "Not ready before", "orders")] = None
    on_hold: Annotated[bool, Column("flag", "On hold", "orders")] = False
    follows: Annotated[str | None, Column(NAME, "Berths after call", "orders")] = None
    pinned_quay: Annotated[str | None, Column(NAME, "Pin to quay", "pin")] = None
    pinned_from_m: Annotated[float | None, Column(POSITION, "Pin from metre", "pin")] = None
    pinned_at: Annotated[datetime | None, Column("time", "Pin to berth at", "pin")] = None
    depart_by: Annotated[datetime | None, Column("time", "Must depart by", "orders")] = None

    demurrage_per_day: Annotated[float | None, Column(MONEY, "Demurrage a day", "charter")] = None
    despatch_per_day: Annotated[float | None, Column(MONEY, "Despatch a day", "charter")] = None
    laytime_tpd: Annotated[
        float | None, Column(LAYTIME_RATE, "Laytime, tonnes a day", "charter")
    ] = None
    laytime_hours: Annotated[float | None, Column(HOURS, "Laytime, hours", "charter")] = None
    nor_at: Annotated[datetime | None, Column("time", "Notice of readiness", "charter")] = None
    turn_hours: Annotated[float | None, Column(TURN_HOURS, "Turn time, hours", "charter")] = None
    laytime_ends_at: Annotated[datetime | None, Column("time", "Laytime ends", "charter")] = None

    # The quays it may use, each with its own handling hours if it has them. Empty: any.
    quays: Annotated[
        Mapping[str, float | None], Column(Names(HOURS), "Quays it may use", "vessel")
    ] = field(default_factory=dict)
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


CALL_COLUMNS: dict[str, Column] = {
    each.name: column for each in fields(Call) for column in getattr(each.type, "__metadata__", ())
}


def call_columns(*groups: Group) -> list[str]:
    return [name for name, column in CALL_COLUMNS.items() if column.group in groups]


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
    # Set once it is stored. Two closures that say the same are equal whatever their numbers.
    closure_id: int | None = field(default=None, compare=False)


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
