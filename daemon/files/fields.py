"""The fields of each kind of file: what they hold, and which values are plausible."""

from enum import StrEnum, auto
from typing import Literal, get_args

from ...db.language import Words
from ...db.records.columns import (
    DRAFT,
    HOURS,
    LOA,
    MAX_COUNT,
    MONEY,
    NAME,
    POSITION,
    UNLOADERS,
    Choice,
    Holds,
    Names,
    Number,
    Text,
)
from ...db.records.facts import CALL_COLUMNS, ClosureKind, call_columns
from ..settings.imports import FileKind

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


STATUS_NAMES = Words(
    {
        Status.CANCELLED: "cancelled",
        Status.EXPECTED: "expected",
        Status.PLANNED: "planned",
        Status.AT_ANCHOR: "at anchor",
        Status.BERTHED: "berthed",
        Status.SAILED: "sailed",
    }
)

DEPTH = Number("m", 1, 50, may_be_negated=True, usual=(3, 30), mistaken_units=("ft", "cm"))
HEIGHT = Number("m", -10, 20, usual=(0.3, 16), mistaken_units=("ft", "cm", "mm"))
RATE = Number("t/h", 1, 50_000, usual=(50, 20_000), mistaken_units=("t/day",))
UNLOADER_RATE = Number("t/h", 10, 50_000)
STOCK = Number("t", 0, 100_000_000)

CHARTER = call_columns("charter")
# What a line-up gives as planned or as done, without saying which. Only its status tells.
LISTED: dict[str, Holds] = {
    "listed_quay": NAME,
    "listed_berthing": "time",
    "listed_sailing": "time",
}
CALLS: dict[str, Holds] = {
    **{name: column.holds for name, column in CALL_COLUMNS.items()},
    # It serves as the id, unless another ship or year has the same number.
    "voyage": "voyage",
    "status": "status",
    **LISTED,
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
