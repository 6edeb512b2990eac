"""Numbers, with their units and with a decimal mark decided for the column as a whole."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import time, timedelta
from decimal import Decimal

from ..fields import Number
from ..findings import BadCellError
from ..options import DecimalMark
from ..text import Cell, plain, says_nothing
from ..units import NOT_MASSES, UNITS
from .conventions import is_open, proven

_AMOUNT = re.compile(r"([+-]?[\d.,][\d.,' ]*?(?:e[+-]?\d{1,3})?) ?([^\W\d][\w/ ]*)?\.?")
_HOURS_AND_MINUTES = re.compile(r"(\d{1,4}) ?[:h] ?([0-5]\d)(?::([0-5]\d)| ?m| ?min)?")
_FORM = r"[+-]?(?=\D?\d)(?:[1-9]\d{0,2}(?:[%s' ]\d{3})+|\d*)(?:[%s]\d*)?(?:e[+-]?\d+)?"
_FORMS: dict[DecimalMark, re.Pattern[str]] = {
    "point": re.compile(_FORM % (",", ".")),
    "comma": re.compile(_FORM % (".", ",")),
}
_TO_PYTHON = {"point": str.maketrans("", "", ",' "), "comma": str.maketrans(",", ".", ".' ")}
_OPTION = "--decimal point or --decimal comma"

Readings = dict[DecimalMark, float]


@dataclass(frozen=True)
class Doubtful:
    """A value that is taken, with a warning."""

    value: object
    cause: str


class NumberColumn:
    def __init__(self, cells: Sequence[Cell], holds: Number, unit: str | None) -> None:
        self.holds = holds
        self.factor = UNITS[holds.unit].get(unit or "", 1)
        self.mark: DecimalMark | None = None
        self.why = ""
        self._known: dict[Cell, tuple[Readings, str] | BadCellError] = {}
        self._readings = []
        for cell in cells:
            if not says_nothing(cell):
                parsed = self._parse_once(cell)
                if not isinstance(parsed, BadCellError):
                    self._readings.append(parsed[0])
        self.proven = proven(self._readings)
        self._is_mixed = False

    def decide(
        self, option: DecimalMark | None, elsewhere: Callable[[], set[DecimalMark]], is_own: bool
    ) -> None:
        undecided = [readings for readings in self._readings if is_open(readings)]
        plausible = [mark for mark in _FORMS if any(self._fits(r[mark]) for r in undecided)]
        # Nobody gives hours or metres to three decimals and a thousand of them, but 45.000 t is
        # 45,000 t more often than it is 45 t, whatever the other columns do.
        is_large = self.holds.unit in ("t", "t/h")
        if option:
            self.mark, self.why = option, "as told"
        elif self.proven:
            self.mark = self.proven[0]
        elif len(plausible) == 1:
            self.mark, self.why = plausible[0], "the only plausible reading"
        elif undecided and not plausible:
            self.mark = "point" if undecided[0]["point"] < undecided[0]["comma"] else "comma"
        elif undecided and len(others := elsewhere()) == 1:
            [mark] = others
            if not is_large or all(r[mark] == max(r.values()) for r in undecided):
                self.mark, self.why = mark, "as in the other columns"
        elif is_own and not is_large and all(r["point"] < r["comma"] for r in undecided):
            self.mark = "point" if undecided else None
        self._is_mixed = len(self.proven) > 1 and not option

    def read(self, cell: Cell) -> float | Doubtful | None:
        parsed = self._parse_once(cell)
        if isinstance(parsed, BadCellError):
            raise BadCellError(*parsed.args)
        readings, doubt = parsed
        if not readings:
            return Doubtful(None, doubt)
        if is_open(readings) and (self.mark is None or self._is_mixed):
            raise BadCellError("could have a decimal mark or a thousands mark", _OPTION)
        if self.mark and self.mark not in readings:
            raise BadCellError(f"does not fit the column's decimal {self.mark}")
        value = readings[self.mark or "point"]
        if value == 0 and self.holds.zero_is_unknown:
            return None
        if not self._fits(value):
            least, most, unit = self.holds.least, self.holds.most, self.holds.unit
            raise BadCellError(f"is implausible: expected {least:g} to {most:,.0f} {unit}".strip())
        return Doubtful(value, doubt) if doubt else value

    def _fits(self, value: float) -> bool:
        return self.holds.least <= value <= self.holds.most

    def _parse_once(self, cell: Cell) -> tuple[Readings, str] | BadCellError:
        if isinstance(cell, bool):
            return BadCellError("is not a number")
        if cell not in self._known:
            try:
                self._known[cell] = self._parse(cell)
            except BadCellError as error:
                self._known[cell] = BadCellError(*error.args)
        return self._known[cell]

    def _parse(self, cell: Cell) -> tuple[Readings, str]:
        if isinstance(cell, float | Decimal) and math.isfinite(cell):
            return dict.fromkeys(_FORMS, round(float(cell) * self.factor, 9)), ""
        text = plain(cell).replace("’", "'")
        if self.holds.unit == "h" and (hours := _duration(cell, text)) is not None:
            return dict.fromkeys(_FORMS, hours), ""
        amount = _AMOUNT.fullmatch(text) if len(text) < 100 else None
        if not amount:
            raise BadCellError("is not a number")
        digits, unit = amount[1].strip(), (amount[2] or "").replace(" ", "")
        if self.holds.unit == "t" and unit in NOT_MASSES:
            return {}, "is no tonnage, so it is left out"
        factor = UNITS[self.holds.unit].get(unit) if unit else self.factor
        if factor is None:
            raise BadCellError(f"is not a number of {self.holds.unit or 'no unit'}")
        if readings := _readings([digits], factor):
            return readings, ""
        if self.holds.unit == "t" and (readings := _readings(digits.split(), factor)):
            return readings, "is several tonnages, so they are added up"
        raise BadCellError("is not a number")


def _readings(terms: list[str], factor: float) -> Readings:
    return {
        mark: round(factor * sum(float(term.translate(_TO_PYTHON[mark])) for term in terms), 9)
        for mark, form in _FORMS.items()
        if all(map(form.fullmatch, terms))
    }


def _duration(cell: Cell, text: str) -> float | None:
    if isinstance(cell, timedelta):
        return cell.total_seconds() / 3600
    clock = _HOURS_AND_MINUTES.fullmatch(text[:8] if isinstance(cell, time) else text)
    return int(clock[1]) + int(clock[2]) / 60 + int(clock[3] or 0) / 3600 if clock else None
