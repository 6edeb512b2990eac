"""The unit of a column of numbers: as told, as stated, or assumed and then open to question."""

import re
from statistics import median

from ....db.records.columns import Number
from ..findings import Refusal
from ..rows import Reading
from ..text import fold, plain, quote, spaced
from ..units import UNITS, unit_key
from .columns import Column
from .numbers import NumberColumn
from .titles import stated_units

# Fewer tonnes than this in every ship are more likely thousands of tonnes.
LEAST_USUAL_CARGO = 500
# Of the highest usual value.
LARGE_SHARE = 0.75
_PERIOD = re.compile(r"(?:/|\bp[aeo]r |每) ?([^\W\d]+)")


class Measures:
    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self._titles = stated_units(reading.table.titles, reading.kind)
        self._assumed: dict[str, str] = {}
        # For metres and for tonnes, a column that is in another unit, and that unit.
        self._converted: dict[str, tuple[str, str]] = {}

    def unit_of(self, name: str, column: Column, holds: Number) -> str | None:
        """`--unit` comes first, then the heading, the title, and the unit kept in the settings."""
        reading, known = self._reading, UNITS[holds.unit]
        told, kept = (unit_key(o.units.get(name, "")) for o in (reading.told, reading.options))
        # A heading that is mapped may have its unit anywhere, as in "Feet above datum".
        text = spaced(column.heading.text)
        words = [w for w in fold(text).split() if len(w) > 1 and w in known]
        if "/" in holds.unit:
            words = [f"t/{period}" for period in _PERIOD.findall(plain(text))]
            words = [word for word in words if word in known]
        elif words[:1] == ["tons"]:
            words = []
        headed = column.heading.unit if column.heading.unit in known else next(iter(words), None)
        stated = self._titles.get(name, {})
        if told:
            is_own = fold(column.heading.text) == fold(name)
            said = [headed] if headed and not is_own else stated
            if said and all(known[unit] != known[told] for unit in said):
                reading.file_warnings.append(
                    f"{quote(column.label)} is read in {told}, as told, though the file says "
                    f"{' or '.join(said)}."
                )
            return told
        if headed:
            if stated and all(known[unit] != known[headed] for unit in stated):
                reading.file_warnings.append(
                    f"{quote(column.label)} is read in {headed}, as its heading says, despite "
                    f"{quote(min(stated.values()))}; --unit says otherwise."
                )
            return headed
        if len({known[unit] for unit in stated}) > 1:
            lines = " and ".join(map(quote, dict.fromkeys(stated.values())))
            raise Refusal(
                f"by {lines}, {name} could be in {' or '.join(stated)}; say which with --unit.",
                *(f"--unit {name}={unit}" for unit in stated),
            )
        for unit, title in stated.items():
            if known[unit] != 1:
                reading.notes.append(
                    f"{quote(column.label)} is read in {unit}, as {quote(title)} says."
                )
            return unit
        return kept or None

    def question(self, name: str, column: Column, numbers: NumberColumn) -> None:
        """Refuse the whole column if it looks like another unit."""
        reading, holds = self._reading, numbers.holds
        values = numbers.bare_values()
        if not values:
            return
        if holds.may_be_negated and max(values) <= 0:
            numbers.is_negated, values = True, [-value for value in values]
            reading.file_warnings.append(
                f"{quote(column.label)} is negative throughout, "
                "so it is taken as depths below the datum."
            )
        if numbers.unit and numbers.factor != 1 and holds.unit in ("m", "t"):
            self._converted[holds.unit] = column.label, numbers.unit
        if name in reading.told.units:
            return
        if likely := _likelier_units(
            values, holds, is_stated=numbers.unit is not None, factor=numbers.factor
        ):
            options = " or ".join(f"--unit {name}={unit}" for unit in likely)
            numbers.doubt = f"the column looks like {' or '.join(likely)}", options
            reading.is_in_doubt = True
        elif numbers.unit is None and holds.unit:
            self._assumed[column.label if len(column.meaning.fields) == 1 else name] = holds.unit
            if name == "tonnes" and len(values) > 1 and 0 < max(values) < LEAST_USUAL_CARGO:
                reading.file_warnings.append(
                    f"{quote(column.label)} is under {LEAST_USUAL_CARGO} t throughout; if it is in "
                    "thousands, import it again with --unit tonnes=kt."
                )

    def say_assumed(self) -> None:
        for label, unit in self._assumed.items():
            if other := self._converted.get(unit.partition("/")[0]):
                self._reading.file_warnings.append(
                    f"{quote(label)} has no unit, so {unit} is assumed, though {quote(other[0])} "
                    f"is in {other[1]}; if that is wrong, import it again with --unit."
                )
        if self._assumed and self._reading.kind == "tides":
            # Most tides in feet would pass for metres, and would let a deep ship in too soon.
            self._reading.file_warnings.append(
                "The heights have no unit, so metres are assumed; if they are in feet, "
                "import them again with --unit height_m=ft."
            )
        elif self._assumed:
            units = ", ".join(f"{quote(label)} in {unit}" for label, unit in self._assumed.items())
            self._reading.notes.append(f"Units assumed: {units}. --unit says otherwise.")


def _likelier_units(
    values: list[float], holds: Number, *, is_stated: bool, factor: float
) -> list[str]:
    """The units in which a column with many unusually high values would be usual."""
    if not holds.usual or (is_stated and all(map(holds.fits, values))):
        return []
    low, high = holds.usual
    above = [value for value in values if value > high]
    # One impossible value is enough if none of the others is small.
    is_all_large = not all(map(holds.fits, values)) and min(values) > LARGE_SHARE * high
    if len(above) < (1 if is_all_large else max(2, len(values) / 3)):
        return []
    scales = {unit: UNITS[holds.unit][unit] / factor for unit in holds.mistaken_units}
    return [
        unit
        for unit, scale in scales.items()
        if low <= median(above) * scale <= high
        and sum(holds.fits(value * scale) for value in values if value)
        >= 0.9 * sum(map(bool, values))
    ]
