"""The fields of each kind of file: what they hold, and which values are plausible."""

from dataclasses import dataclass
from enum import StrEnum, auto
from typing import Literal, get_args

from ...db.records.facts import ClosureKind
from ...db.rows import MAX_COUNT
from ...db.types import NAME_LENGTH
from ..settings.imports import FileKind
from .units import Dimension

# Forecasts are rows of calls, each with the time from which it was known. They are never stored.
Kind = Literal[FileKind, "forecasts"]


class Status(StrEnum):
    """What a line-up says of a call. Of two that it says at once, the later here holds."""

    CANCELLED = auto()
    EXPECTED = auto()
    # It has been given a berth, which says nothing of whether it has come.
    PLANNED = auto()
    AT_ANCHOR = auto()
    BERTHED = auto()
    SAILED = auto()


@dataclass(frozen=True)
class Text:
    longest: int = 1000


@dataclass(frozen=True)
class Number:
    unit: Dimension
    least: float
    most: float
    # Line-ups write 0 for a size that nobody has told them.
    zero_is_unknown: bool = False
    is_whole: bool = False
    # Charts give depths as heights below their datum.
    may_be_negated: bool = False
    # A column with many values above this range may be in one of `mistaken_units`.
    usual: tuple[float, float] | None = None
    mistaken_units: tuple[str, ...] = ()

    def fits(self, value: float) -> bool:
        return self.least <= value <= self.most


@dataclass(frozen=True)
class Names:
    """Like `main|aux`, or with a number for each, like `main:30|aux:41`."""

    number: Number


@dataclass(frozen=True)
class Choice:
    words: tuple[str, ...]


Holds = Text | Number | Names | Choice | Literal["time", "clock", "flag", "imo", "voyage", "status"]

NAME = Text(NAME_LENGTH)
LOA = Number("m", 5, 500, zero_is_unknown=True, usual=(20, 400), mistaken_units=("ft", "cm"))
DRAFT = Number("m", 0.3, 30, zero_is_unknown=True, usual=(2, 24), mistaken_units=("ft", "cm"))
DEPTH = Number("m", 1, 50, may_be_negated=True, usual=(3, 30), mistaken_units=("ft", "cm"))
HEIGHT = Number("m", -10, 20, usual=(0.3, 16), mistaken_units=("ft", "cm", "mm"))
HOURS = Number("h", 0.05, 2400, usual=(1, 500), mistaken_units=("min", "s"))
TONNES = Number("t", 0, 600_000, usual=(500, 450_000), mistaken_units=("kg",))
RATE = Number("t/h", 1, 50_000, usual=(50, 20_000), mistaken_units=("t/day",))
POSITION = Number("m", 0, 20_000)
UNLOADERS = Number("", 1, MAX_COUNT, is_whole=True)
UNLOADER_RATE = Number("t/h", 10, 50_000)
MONEY = Number("a day", 0, 1e12)
STOCK = Number("t", 0, 100_000_000)

CHARTER: dict[str, Holds] = {
    "demurrage_per_day": MONEY,
    "despatch_per_day": MONEY,
    "laytime_tpd": Number("t/day", 200, 1_000_000),
    "laytime_hours": HOURS,
    "nor_at": "time",
    "turn_hours": Number("h", 0, 2400),
    "laytime_ends_at": "time",
}
# What a line-up gives as planned or as done, without saying which. Only its status tells.
LISTED: dict[str, Holds] = {
    "listed_quay": NAME,
    "listed_berthing": "time",
    "listed_sailing": "time",
}
CALLS: dict[str, Holds] = {
    "call_id": NAME,
    # It serves as the id, unless another ship or year has the same number.
    "voyage": "voyage",
    "vessel_name": Text(),
    "imo": "imo",
    "loa_m": LOA,
    "draft_m": DRAFT,
    "eta": "time",
    "cargo": Text(),
    "tonnes": TONNES,
    "handling_hours": HOURS,
    "quays": Names(HOURS),
    "weight": Number("", 0.001, 1_000_000),
    "sailing_draft_m": DRAFT,
    "min_unloaders": UNLOADERS,
    "max_unloaders": UNLOADERS,
    "cancelled": "flag",
    "status": "status",
    **LISTED,
    "arrived_at": "time",
    "berthed_at": "time",
    "berthed_quay": NAME,
    "berthed_from_m": POSITION,
    "shifted_at": "time",
    "tonnes_left": TONNES,
    "tonnes_left_at": "time",
    "etd": "time",
    "departed_at": "time",
    "ready_at": "time",
    "on_hold": "flag",
    "follows": NAME,
    "pinned_quay": NAME,
    "pinned_from_m": POSITION,
    "pinned_at": "time",
    "depart_by": "time",
    **CHARTER,
}
NOT_STORED = ("voyage", "status", *LISTED)

FIELDS: dict[Kind, dict[str, Holds]] = {
    "calls": CALLS,
    "forecasts": {"seen_at": "time", **CALLS},
    "vessels": {"imo": "imo", "vessel_name": Text(), "loa_m": LOA},
    "quays": {
        "name": NAME,
        "length_m": Number("m", 10, 20_000),
        "depth_m": DEPTH,
        "rate_tph": RATE,
        "approach_depth_m": DEPTH,
        "default_handling_hours": HOURS,
        "cargoes": Names(RATE),
        "unloaders": Number("", 1, MAX_COUNT, zero_is_unknown=True, is_whole=True),
        "unloader_rate_tph": UNLOADER_RATE,
        "cargo_unloader_rates": Names(UNLOADER_RATE),
    },
    "closures": {
        "quay": NAME,
        "starts_at": "time",
        "ends_at": "time",
        "from_m": POSITION,
        "to_m": POSITION,
        "reason": Text(),
        "kind": Choice(get_args(ClosureKind)),
        "unloaders_out": UNLOADERS,
        # Not stored. A replay must not know of fog before it was forecast.
        "seen_at": "time",
    },
    "tides": {"at": "time", "height_m": HEIGHT},
    "movement_rules": {
        "name": NAME,
        "applies_to": Choice(("berthing", "sailing", "both")),
        "quay": NAME,
        "min_loa_m": Number("m", 0, LOA.most),
        "min_draft_m": Number("m", 0, DRAFT.most),
        "from_time": "clock",
        "to_time": "clock",
        "spacing_minutes": Number("min", 0, 7 * 24 * 60),
    },
    "stocks": {
        "cargo": NAME,
        "tonnes": STOCK,
        "counted_at": "time",
        "use_tpd": Number("t/day", 0, 1_000_000),
        "minimum_tonnes": STOCK,
        "shortage_cost_per_day": MONEY,
    },
}

# What a new row needs.
REQUIRED: dict[Kind, tuple[str, ...]] = {
    "calls": ("vessel_name", "loa_m", "eta"),
    "forecasts": ("call_id", "seen_at"),
    "vessels": ("vessel_name", "loa_m"),
    "quays": ("name", "length_m"),
    "closures": ("starts_at", "ends_at"),
    "tides": ("at", "height_m"),
    "movement_rules": ("name",),
    "stocks": ("cargo", "tonnes", "counted_at", "use_tpd"),
}
# A row with this can update a stored one, so it needs nothing else.
KEY: dict[Kind, str] = {
    "calls": "call_id",
    "quays": "name",
    "movement_rules": "name",
    "stocks": "cargo",
}
