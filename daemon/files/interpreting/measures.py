"""The unit of a column of numbers: as told, as stated, or assumed and then open to question."""

import re
from statistics import median

from ....db.language import commas, listed, tr
from ....db.records.columns import Number
from ..findings import Refusal
from ..phrases import Phrase, advised, either, sentences
from ..rows import Reading
from ..text import fold, plain, quote, spaced
from ..units import UNITS, unit_key, unit_name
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
                    tr(
                        "{heading} is read in {unit}, as told, though the file says {stated}.",
                        heading=quote(column.label),
                        unit=told,
                        stated=either(said),
                    )
                )
            return told
        if headed:
            if stated and all(known[unit] != known[headed] for unit in stated):
                reading.file_warnings.append(
                    advised(
                        tr(
                            "{heading} is read in {unit}, as its heading says, despite {title}",
                            heading=quote(column.label),
                            unit=headed,
                            title=quote(min(stated.values())),
                        ),
                        tr("--unit says otherwise"),
                    )
                )
            return headed
        if len({known[unit] for unit in stated}) > 1:
            lines = listed(map(quote, dict.fromkeys(stated.values())))
            raise Refusal(
                advised(
                    tr(
                        "by {titles}, {name} could be in {units}",
                        titles=lines,
                        name=name,
                        units=either(stated),
                    ),
                    tr("say which with --unit"),
                ),
                *(f"--unit {name}={unit}" for unit in stated),
            )
        for unit, title in stated.items():
            if known[unit] != 1:
                reading.notes.append(
                    tr(
                        "{heading} is read in {unit}, as {title} says.",
                        heading=quote(column.label),
                        unit=unit,
                        title=quote(title),
                    )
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
                tr(
                    "{heading} is negative throughout, so it is taken as depths below the datum.",
                    heading=quote(column.label),
                )
            )
        if numbers.unit and numbers.factor != 1 and holds.unit in ("m", "t"):
            self._converted[holds.unit] = column.label, numbers.unit
        if name in reading.told.units:
            return
        if likely := _likelier_units(
            values, holds, is_stated=numbers.unit is not None, factor=numbers.factor
        ):
            numbers.likelier_units = {unit: f"--unit {name}={unit}" for unit in likely}
            reading.is_in_doubt = True
        elif numbers.unit is None and holds.unit:
            self._assumed[column.label if len(column.meaning.fields) == 1 else name] = holds.unit
            if name == "tonnes" and len(values) > 1 and 0 < max(values) < LEAST_USUAL_CARGO:
                reading.file_warnings.append(
                    advised(
                        tr(
                            "{heading} is under {limit} t throughout",
                            heading=quote(column.label),
                            limit=LEAST_USUAL_CARGO,
                        ),
                        tr("if it is in thousands, import it again with --unit tonnes=kt"),
                    )
                )

    def say_assumed(self) -> None:
        for label, unit in self._assumed.items():
            if other := self._converted.get(unit.partition("/")[0]):
                self._reading.file_warnings.append(
                    advised(
                        tr(
                            "{heading} has no unit, so {unit} is assumed, though {other} is in "
                            "{other_unit}",
                            heading=quote(label),
                            unit=unit_name(unit),
                            other=quote(other[0]),
                            other_unit=other[1],
                        ),
                        tr("if that is wrong, import it again with --unit"),
                    )
                )
        if self._assumed and self._reading.kind == "tides":
            # Most tides in feet would pass for metres, and would let a deep ship in too soon.
            self._reading.file_warnings.append(
                advised(
                    tr("The heights have no unit, so metres are assumed"),
                    tr("if they are in feet, import them again with --unit height_m=ft"),
                )
            )
        elif self._assumed:
            units = commas(
                tr("{heading} in {unit}", heading=quote(label), unit=unit_name(unit))
                for label, unit in self._assumed.items()
            )
            fact = tr("Units assumed: {units}.", units=units)
            self._reading.notes.append(
                Phrase(sentences([fact, tr("--unit says otherwise.")]), bare=fact)
            )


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
