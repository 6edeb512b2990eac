"""Numbers, with their units and with a decimal mark decided for the column as a whole."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import time, timedelta
from decimal import Decimal
from enum import Enum, auto

from ....db.language import Words, mark, tr
from ....db.records.columns import TONNES, Number
from ...settings.imports import DecimalMark
from ..findings import BadCellError
from ..phrases import Phrase, either, phrase
from ..plausible import most_cargo, why_unfit
from ..text import Cell, plain, says_nothing
from ..units import NOT_MASSES, UNITS, unit_name
from .conventions import is_open, proven
from .money import why_foreign, without_currency

# Most cells are like these, and need none of the slower steps.
_SIMPLE = re.compile(r"[0-9]{1,15}(\.[0-9]{1,2})?")
_AMOUNT = re.compile(r"([+-]?[\d.,][\d.,' ]*?(?:e[+-]?\d{1,3})?) ?(/ ?[^\W\d]+|[^\W\d][\w/ ]*)?\.?")
_HOURS_AND_MINUTES = re.compile(r"(\d{1,4}) ?[:h] ?([0-5]\d)(?::([0-5]\d)| ?m| ?min)?")
_FEET_AND_INCHES = re.compile(r"""(\d{1,4}) ?(?:'|ft)[ -]?(?:(0?\d|1[01]) ?(?:"|”|''|in)?)?""")
_FORM = r"[+-]?(?=\D?\d)(?:[1-9]\d{0,2}(?:[%s' ]\d{3})+|\d*)(?:[%s]\d*)?(?:e[+-]?\d+)?"
_FORMS: dict[DecimalMark, re.Pattern[str]] = {
    "point": re.compile(_FORM % (",", ".")),
    "comma": re.compile(_FORM % (".", ",")),
}
_TO_PYTHON = {"point": str.maketrans("", "", ",' "), "comma": str.maketrans(",", ".", ".' ")}
_OPTIONS = "--decimal point", "--decimal comma"
MARK_NAMES = Words({"point": "decimal point", "comma": "decimal comma"})


class _Caveat(Enum):
    NO_TONNAGE = auto()
    ADDED_UP = auto()


Readings = dict[DecimalMark, float]
_Parsed = tuple[Readings, _Caveat | None]


@dataclass(frozen=True)
class Doubtful:
    """A value that is taken, with a warning."""

    value: object
    cause: str


class NumberColumn:
    def __init__(
        self, cells: Sequence[Cell], holds: Number, unit: str | None, currency: str = ""
    ) -> None:
        self.holds = holds
        self.unit = unit
        self.factor = UNITS[holds.unit].get(unit or "", 1)
        self.mark: DecimalMark | None = None
        self.why = ""
        self.is_negated = False
        # Why no cell can be taken, whatever its value.
        self.fault: str | None = None
        # If the column's unit is in question: each that it looks like, and the option for that.
        self.likelier_units: dict[str, str] = {}
        self._currency = currency
        self._known: dict[Cell, _Parsed | BadCellError] = {}
        self._with_own_unit: set[Cell] = set()
        self._cells = [cell for cell in cells if not says_nothing(cell)]
        self._spaces_add = False
        parsed = self._parse_all()
        if any(caveat is _Caveat.ADDED_UP for _, caveat in parsed):
            # Beside "2400 1200", "140 350" is two tonnages too.
            self._spaces_add, self._known = True, {}
            parsed = self._parse_all()
        self._readings = [readings for readings, _ in parsed]
        self.proven = proven(self._readings)
        self._is_mixed = False

    def decide(
        self,
        option: DecimalMark | None,
        elsewhere: Callable[[], set[DecimalMark]],
        is_own: bool,
        cargoes: Iterable[tuple[Cell, float | None]],
    ) -> None:
        """`cargoes` has each cell with its ship's length, if these are ships' tonnages."""
        undecided = [readings for readings in self._readings if is_open(readings)]
        plausible = [mark for mark in _FORMS if any(self._fits(r[mark]) for r in undecided)]
        # Nobody gives hours or metres to three decimals and a thousand of them, but 45.000 t is
        # 45,000 t more often than it is 45 t, whatever the other columns do.
        is_large = self.holds.unit in ("t", "t/h", "t/day", "a day")
        if option:
            self.mark, self.why = option, tr("as told")
        elif self.proven:
            self.mark = self.proven[0]
        elif len(plausible) == 1:
            self.mark, self.why = plausible[0], tr("the only plausible reading")
        elif undecided and not plausible:
            self.mark = "point" if undecided[0]["point"] < undecided[0]["comma"] else "comma"
        elif undecided and len(others := elsewhere()) == 1:
            [mark] = others
            if not is_large or all(r[mark] == max(r.values()) for r in undecided):
                self.mark, self.why = mark, tr("as in the other columns")
        elif undecided and is_large:
            if mark_of_thousands := self._as_thousands(undecided, cargoes):
                self.mark, self.why = (
                    mark_of_thousands,
                    tr("as the amounts would be too small otherwise"),
                )
        elif is_own and not is_large and all(r["point"] < r["comma"] for r in undecided):
            self.mark = "point" if undecided else None
        self._is_mixed = len(self.proven) > 1 and not option

    def _as_thousands(
        self, undecided: list[Readings], cargoes: Iterable[tuple[Cell, float | None]]
    ) -> DecimalMark | None:
        """Money has no third decimal, and 30 t is no cargo for a ship that can carry 30,000 t."""
        marks = {max(readings, key=readings.__getitem__) for readings in undecided}
        if len(marks) > 1:
            return None
        [mark] = marks
        if self.holds.unit == "a day":
            return mark
        can_carry = [
            bool(loa_m) and parsed[0][mark] <= most_cargo(loa_m or 0)
            for cell, loa_m in cargoes
            if isinstance(parsed := self._known.get(cell), tuple) and is_open(parsed[0])
        ]
        # Programs write 45.000 for 45, so one such cell is too little to go on.
        is_enough = len(can_carry) > (mark == "comma")
        return mark if is_enough and all(can_carry) else None

    def bare_values(self) -> list[float]:
        """Of the cells that can be read, and have no unit of their own."""
        mark = self.mark or "point"
        parsed = (self._known.get(c) for c in self._cells if c not in self._with_own_unit)
        return [found[0][mark] for found in parsed if isinstance(found, tuple) and mark in found[0]]

    def read(self, cell: Cell) -> float | Doubtful | None:
        parsed = self._parse_once(cell)
        if isinstance(parsed, BadCellError):
            raise BadCellError(*parsed.args)
        readings, caveat = parsed
        if caveat is _Caveat.NO_TONNAGE:
            return Doubtful(None, tr("is no tonnage, so it is left out"))
        if self.fault:
            raise BadCellError(self.fault)
        if (self.mark is None or self._is_mixed) and is_open(readings):
            raise BadCellError(tr("could have a decimal mark or a thousands mark"), *_OPTIONS)
        if self.mark and self.mark not in readings:
            raise BadCellError(tr("does not fit the column's {mark}", mark=MARK_NAMES[self.mark]))
        value = readings[self.mark or "point"]
        if value == 0 and self.holds.zero_is_unknown:
            return None
        value = abs(value) if self.is_negated else value
        cause = why_unfit(self.holds, value)
        if self.likelier_units and cell not in self._with_own_unit:
            raise self._in_other_unit(cause)
        if cause:
            raise BadCellError(cause)
        value = int(value) if self.holds.is_whole else value
        return Doubtful(value, tr("is several tonnages, so they are added up")) if caveat else value

    def _in_other_unit(self, cause: str | None) -> BadCellError:
        unit = unit_name(self.holds.unit)
        cause = cause or Phrase(
            tr("is not taken without --unit (for {unit} too)", unit=unit),
            bare=tr("is not taken until its unit is chosen"),
        )
        units = either(map(unit_name, self.likelier_units))
        cause = phrase(mark("{cause}, and the column looks like {units}"), cause=cause, units=units)
        return BadCellError(cause, *self.likelier_units.values())

    def _fits(self, value: float) -> bool:
        return self.holds.fits(abs(value) if self.holds.may_be_negated else value)

    def _parse_all(self) -> list[_Parsed]:
        return [
            parsed for parsed in map(self._parse_once, self._cells) if isinstance(parsed, tuple)
        ]

    def _parse_once(self, cell: Cell) -> _Parsed | BadCellError:
        if isinstance(cell, bool):
            return BadCellError(tr("is not a number"))
        if cell not in self._known:
            try:
                self._known[cell] = self._parse(cell)
            except BadCellError as error:
                self._known[cell] = BadCellError(*error.args)
        return self._known[cell]

    def _parse(self, cell: Cell) -> _Parsed:
        if isinstance(cell, float | Decimal) and math.isfinite(cell):
            return dict.fromkeys(_FORMS, round(float(cell) * self.factor, 9)), None
        if isinstance(cell, str) and (simple := _SIMPLE.fullmatch(cell)):
            value = round(float(cell) * self.factor, 9)
            return {"point": value} if simple[1] else dict.fromkeys(_FORMS, value), None
        text = plain(cell).replace("’", "'")
        if self.holds.unit in ("h", "min") and (hours := _duration(cell, text)) is not None:
            self._with_own_unit.add(cell)
            return dict.fromkeys(_FORMS, hours * UNITS[self.holds.unit]["h"]), None
        if self.holds.unit == "m" and (feet := _FEET_AND_INCHES.fullmatch(text)):
            self._with_own_unit.add(cell)
            metres = (int(feet[1]) + int(feet[2] or 0) / 12) * UNITS["m"]["ft"]
            return dict.fromkeys(_FORMS, round(metres, 9)), None
        if self.holds.unit == "a day":
            text, signs = without_currency(text)
            if cause := why_foreign(signs, self._currency):
                raise BadCellError(cause)
            text = " ".join(text.split())
        amount = _AMOUNT.fullmatch(text) if len(text) < 100 else None
        if not amount:
            raise BadCellError(tr("is not a number"))
        digits, unit = amount[1].strip(), (amount[2] or "").replace(" ", "")
        if self.holds.unit == "t" and unit in NOT_MASSES:
            return {}, _Caveat.NO_TONNAGE
        factor = UNITS[self.holds.unit].get(unit) if unit else self.factor
        if factor is None:
            own = unit_name(self.holds.unit)
            raise BadCellError(
                tr("is not a number of {unit}", unit=own)
                if own
                else tr("is not a number of no unit")
            )
        if unit:
            self._with_own_unit.add(cell)
        terms = digits.split() if self.holds is TONNES else []
        is_sum = self._spaces_add and len(terms) > 1 and not any(t[0] == "0" for t in terms[1:])
        if not is_sum and (readings := _readings([digits], factor)):
            return readings, None
        if terms and (readings := _readings(terms, factor)):
            return readings, _Caveat.ADDED_UP
        raise BadCellError(tr("is not a number"))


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
