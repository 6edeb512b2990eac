"""What a field may hold. `Call` declares each of its columns with these, once, for the table, the
reader, the importer and the form."""

from dataclasses import dataclass
from typing import Literal

NAME_LENGTH = 190
# Of unloaders.
MAX_COUNT = 50

Dimension = Literal["m", "t", "h", "min", "t/h", "t/day", "a day", ""]


@dataclass(frozen=True)
class Text:
    longest: int = 1000


@dataclass(frozen=True)
class Number:
    unit: Dimension
    # The plausible values. The tables and the planner take any, unless it is negative, or is 0
    # where `least` is not.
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
# The parts of a call's form.
Group = Literal["call", "charter", "vessel", "orders", "pin", "report", "progress"]


@dataclass(frozen=True)
class Column:
    holds: Holds
    # What the page calls it.
    label: str
    group: Group


NAME = Text(NAME_LENGTH)
LOA = Number("m", 5, 500, zero_is_unknown=True, usual=(20, 400), mistaken_units=("ft", "cm"))
DRAFT = Number("m", 0.3, 30, zero_is_unknown=True, usual=(2, 24), mistaken_units=("ft", "cm"))
HOURS = Number("h", 0.05, 2400, usual=(1, 500), mistaken_units=("min", "s"))
TONNES = Number("t", 0, 600_000, usual=(500, 450_000), mistaken_units=("kg",))
POSITION = Number("m", 0, 20_000)
UNLOADERS = Number("", 1, MAX_COUNT, is_whole=True)
MONEY = Number("a day", 0, 1e12)
WEIGHT = Number("", 0.001, 1_000_000)
LAYTIME_RATE = Number("t/day", 200, 1_000_000)
TURN_HOURS = Number("h", 0, 2400)
