"""A berth planning problem and its result.

Lengths and positions are in segments, and times in periods. Both are whole, and counted from 0.
Windows are inclusive `(first, last)` pairs in any order: `None` allows every period, `()` none.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal

from .validation import (
    Fields,
    ProblemError,
    as_integer,
    as_integers,
    as_spells,
    as_windows,
    is_integer,
    require_distinct,
    require_name,
)

Windows = tuple[tuple[int, int], ...]
Spells = tuple[tuple[int, int], ...]
Status = Literal["optimal", "feasible", "infeasible", "unknown"]


@dataclass(frozen=True)
class Quay:
    """A straight quay, along which vessels may lie anywhere."""

    id: str
    length: int  # Its segments. For discrete berths, give quays and vessels length 1.

    def __post_init__(self) -> None:
        require_name(self.id, "A quay's id")
        Fields(self, f"Quay {self.id!r}").integer("length", least=1)


@dataclass(frozen=True)
class Block:
    """Part of a quay that no vessel may use for a while. Blocks may overlap each other."""

    quay: str
    position: int  # Its first segment.
    length: int  # How many segments.
    start: int  # Its first period.
    end: int  # The period after its last.

    def __post_init__(self) -> None:
        require_name(self.quay, "A block's quay")
        fields = Fields(self, f"A block on {self.quay!r}")
        fields.integer("position", least=0)
        fields.integer("length", least=1)
        fields.integer("start")
        fields.integer("end", least=self.start + 1)


@dataclass(frozen=True)
class Resource:
    """Identical things that vessels share, such as a quay's unloaders or the port's tugs."""

    id: str
    capacity: int  # How many can be in use in one period.

    def __post_init__(self) -> None:
        require_name(self.id, "A resource's id")
        Fields(self, f"Resource {self.id!r}").integer("capacity", least=0)


@dataclass(frozen=True)
class Reservation:
    """Some of a resource that no vessel may use for a while."""

    resource: str
    amount: int  # Where reservations alone pass the capacity, nothing is left.
    start: int  # Its first period.
    end: int  # The period after its last.

    def __post_init__(self) -> None:
        require_name(self.resource, "A reservation's resource")
        fields = Fields(self, f"A reservation of {self.resource!r}")
        fields.integer("amount", least=0)
        fields.integer("start")
        fields.integer("end", least=self.start + 1)


@dataclass(frozen=True)
class Use:
    """Some of a resource that a vessel holds from the start of its stay."""

    resource: str
    amount: int
    periods: int | None = None  # For how long; by default the handling time. May outlast the stay.

    def __post_init__(self) -> None:
        require_name(self.resource, "A use's resource")
        fields = Fields(self, f"A use of {self.resource!r}")
        fields.integer("amount", least=1)
        fields.integer("periods", least=1, optional=True)


@dataclass(frozen=True)
class Work:
    """Work that goes faster with more units of a resource, such as a cargo and the unloaders.

    The plan may give the vessel another number of units in each period.
    """

    resource: str
    amount: int  # How much there is to do.
    paces: tuple[int, ...]  # How much is done in one period by 1, 2, ... units. They never fall.
    least: int = 1  # The fewest units that it may have, unless the resource is short.

    def __post_init__(self) -> None:
        require_name(self.resource, "The resource of some work")
        label = f"Work with {self.resource!r}"
        fields = Fields(self, label)
        fields.integer("amount", least=1)
        fields.integer("least", least=1)
        vars(self)["paces"] = paces = as_integers(self.paces, f"{label}: paces", least=1)
        if len(paces) < self.least:
            raise ProblemError(f"{label}: paces must have an entry for 1 to {self.least} units.")
        if list(paces) != sorted(paces):
            raise ProblemError(f"{label}: paces must not fall, but are {list(paces)!r:.40}.")


@dataclass(frozen=True)
class Mode:
    """One way to work a vessel, such as on this quay with two unloaders."""

    quay: str
    # Periods from the start until the finish. With `work`: from when that is done, and may be 0.
    handling: int
    uses: tuple[Use, ...] = ()  # Two uses of one resource add up.
    start_windows: Windows | None = None  # These hold as well as the vessel's own.
    sailing_windows: Windows | None = None  # So do these.
    work: Work | None = None

    def __post_init__(self) -> None:
        require_name(self.quay, "A mode's quay")
        label = f"A mode on {self.quay!r}"
        fields = Fields(self, label)
        fields.integer("handling", least=0 if self.work else 1)
        fields.entries("uses", Use)
        fields.windows("start_windows", "sailing_windows")
        if not isinstance(self.work, Work | None):
            raise ProblemError(f"{label}: work must be a Work, but is {self.work!r:.40}.")
        if self.work and not all(use.periods for use in self.uses):
            raise ProblemError(f"{label} has work, so each of its uses must give its periods.")


@lru_cache(maxsize=4096)
def plain_mode(quay: str, handling: int) -> Mode:
    """An entry of `Vessel.handling`, as a mode. Checking each anew would slow a small solve."""
    return Mode(quay, handling)


@dataclass(frozen=True)
class Surcharge:
    """A cost for being late, such as demurrage: `rate * max(0, time - after)`."""

    on: Literal["start", "finish"]  # Which time: the stay's start, or when work finishes.
    after: int  # The last period that is free of it. May be negative.
    rate: int  # The cost of each further period.

    def __post_init__(self) -> None:
        if self.on not in ("start", "finish"):
            raise ProblemError(f"A surcharge must be on 'start' or 'finish', not {self.on!r:.40}.")
        fields = Fields(self, f"A surcharge on the {self.on}")
        fields.integer("after")
        fields.integer("rate", least=0)


@dataclass(frozen=True)
class Vessel:
    """A vessel to place. Its stay *starts*, its work *finishes*, and it sails at the *end*."""

    id: str
    arrival: int  # The earliest start.
    length: int  # The segments that it takes, with any clearance.
    weight: int  # The cost of each period from its arrival to its end. May be 0.
    # Periods of work, for each quay that it may use. Empty if it has `modes`.
    handling: Mapping[str, int] = field(default_factory=dict)
    deadline: int | None = None  # The latest end.
    start_windows: Windows | None = None  # When it may start.
    end_windows: Windows | None = None  # When it may end. To meet them it must start later.
    # Further limits on the start that hold on one quay only, such as its tides.
    quay_start_windows: Mapping[str, Windows] = field(default_factory=dict)
    position: int | None = None  # The only position allowed, on whichever quay.
    modes: tuple[Mode, ...] = ()  # The ways to work it, in place of `handling`.
    # When it may sail. From its finish until then it keeps its place.
    sailing_windows: Windows | None = None
    surcharges: tuple[Surcharge, ...] = ()  # Further costs, which add up.
    # Whether it is there already. It then starts at its arrival and `position`, whatever blocks or
    # other such vessels lie there too.
    alongside: bool = False

    def __post_init__(self) -> None:
        require_name(self.id, "A vessel's id")
        label = f"Vessel {self.id!r}"
        fields = Fields(self, label)
        fields.integer("arrival", least=0)
        fields.integer("length", least=1)
        fields.integer("weight", least=0)
        fields.integer("deadline", optional=True)
        fields.integer("position", least=0, optional=True)
        fields.windows("start_windows", "end_windows", "sailing_windows")
        fields.entries("modes", Mode)
        fields.entries("surcharges", Surcharge)
        if not isinstance(self.handling, Mapping) or not (self.handling or self.modes):
            raise ProblemError(f"{label}: handling must give the periods for at least one quay.")
        if self.handling and self.modes:
            raise ProblemError(f"{label} has both handling and modes; give only one of them.")
        if not isinstance(self.quay_start_windows, Mapping):
            raise ProblemError(f"{label}: quay_start_windows must give windows by quay.")
        if self.end_windows is not None and any(mode.work for mode in self.modes):
            raise ProblemError(f"{label} has work, so it takes sailing_windows, not end_windows.")
        if not isinstance(self.alongside, bool):
            raise ProblemError(f"{label}: alongside must be true or false.")
        if self.alongside and self.position is None:
            raise ProblemError(f"{label} is alongside, so it needs a position.")
        vars(self)["handling"] = {
            quay: as_integer(periods, f"{label}: handling on {quay!r}", least=1)
            for quay, periods in self.handling.items()
        }
        vars(self)["quay_start_windows"] = {
            quay: as_windows(windows, f"{label}: quay_start_windows on {quay!r}")
            for quay, windows in self.quay_start_windows.items()
        }


@dataclass(frozen=True)
class Problem:
    """Give every vessel a place, at the least total cost."""

    quays: tuple[Quay, ...]
    vessels: tuple[Vessel, ...]
    blocked: tuple[Block, ...] = ()  # Closures, and vessels that are already alongside.
    name: str = ""  # Only for people to read.
    resources: tuple[Resource, ...] = ()  # What the vessels' modes use.
    reserved: tuple[Reservation, ...] = ()  # What the vessels of the problem cannot count on.
    outages: tuple[Reservation, ...] = ()  # Units that do no work for a while, as in a breakdown.

    def __post_init__(self) -> None:
        if not isinstance(self.name, str):
            raise ProblemError(f"The problem's name must be text, but is {self.name!r:.40}.")
        fields = Fields(self, "The problem")
        fields.entries("resources", Resource)
        fields.entries("reserved", Reservation)
        fields.entries("outages", Reservation)
        require_distinct((quay.id for quay in self.quays), "quays")
        require_distinct((vessel.id for vessel in self.vessels), "vessels")
        require_distinct((resource.id for resource in self.resources), "resources")
        quays = {quay.id for quay in self.quays}
        resources = {resource.id for resource in self.resources}
        used: set[str] = set()
        worked: set[str] = set()
        for vessel in self.vessels:
            named = (mode.quay for mode in vessel.modes)
            for quay in (*vessel.handling, *vessel.quay_start_windows, *named):
                if quay not in quays:
                    raise ProblemError(f"Vessel {vessel.id!r} names an unknown quay, {quay!r}.")
            used.update(use.resource for mode in vessel.modes for use in mode.uses)
            worked.update(mode.work.resource for mode in vessel.modes if mode.work)
            if unknown := (used | worked) - resources:
                name = min(unknown)
                raise ProblemError(f"Vessel {vessel.id!r} uses an unknown resource, {name!r}.")
        if both := used & (worked | {outage.resource for outage in self.outages}):
            raise ProblemError(
                f"Resource {min(both)!r} is in a use, so it can have no work and no outage."
            )
        for block in self.blocked:
            if block.quay not in quays:
                raise ProblemError(f"A block lies on an unknown quay, {block.quay!r}.")
        for name in (reservation.resource for reservation in (*self.reserved, *self.outages)):
            if name not in resources:
                raise ProblemError(f"A reservation is of an unknown resource, {name!r}.")


@dataclass(frozen=True)
class Assignment:
    """One vessel's place in a plan. It is `check_plan` that says whether the place is allowed."""

    vessel: str
    quay: str
    position: int  # Its first segment.
    start: int  # Its first period alongside.
    mode: int | None = None  # The index into the vessel's `modes`, if it has them.
    # In a mode with work: pairs of a number of units and a number of periods, from the start on.
    spells: Spells | None = None

    def __post_init__(self) -> None:
        for name, value in (
            ("position", self.position),
            ("start", self.start),
            ("mode", self.mode),
        ):
            if value is not None and type(value) is not int and is_integer(value):
                vars(self)[name] = int(value)
        if self.spells is not None:
            vars(self)["spells"] = as_spells(self.spells, f"The spells of {self.vessel!r}")

    def __repr__(self) -> str:
        shown = (f"{name}={value!r}" for name, value in vars(self).items() if value is not None)
        return f"Assignment({', '.join(shown)})"


@dataclass(frozen=True)
class Policy:
    """Who goes first when futures are played, beside the vessels' weights and surcharges."""

    # By vessel: the start and the position that it was promised.
    promises: Mapping[str, tuple[int, int]]
    # Pairs of a leader, and a vessel that may berth only when that has left.
    links: Sequence[tuple[str, str]]
    # A vessel's urgency doubles when it has waited this many periods. 0: it never grows.
    ageing: float
    # A surcharge makes a vessel urgent this many periods before it would begin.
    warning: int


@dataclass(frozen=True)
class Result:
    """What a solve found, and what it proved."""

    # "optimal" and "infeasible" are proven. "feasible" has a plan; "unknown" found none in time.
    status: Status
    objective: int | None  # The plan's cost; `None` if there is no plan.
    lower_bound: int | None  # No plan costs less; `None` if none can exist.
    seconds: float  # Without compilation.
    assignments: tuple[Assignment, ...] = ()  # In the order of the problem's vessels.
