"""Tables that spread one value over several columns, or several tides over one row.

A unit or an AM joins the cell before it. For the rest, plain columns are added at the table's end,
and the columns that went into them are set aside. The titles, headings and cells that are made here
are read like the file's own, so they are never translated.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from datetime import date, time, timedelta

from ....db.language import tr
from ..fields import FIELDS
from ..findings import Refusal, some
from ..phrases import Phrase, sentences
from ..rows import Reading
from ..table import MAX_ROWS, Table, too_many_rows
from ..text import Cell, fold, quote, says_nothing, tidy
from ..units import UNITS, is_unit
from .columns import Mapper
from .headings import read_heading
from .times import holds_clocks
from .titles import is_zone_label
from .vocabulary import DATE_PARTS, TIME_WORDS, UNIT_HEADINGS

_MONTH_NAMES = {str(n): f"{date(2000, n, 1):%b}" for n in range(1, 13)}
_HALF_DAY = re.compile(r"[ap]\.? ?m\.?", re.I)
_TIME_AND_HEIGHT = re.compile(r"(\d\d?[:h]\d\d(?: ?[ap]m)?) \(?(-?[\d.,]+ ?[a-z]*)\)?", re.I)


def straighten(reading: Reading, mapper: Mapper) -> None:
    _apply_unit_columns(reading)
    _apply_zone_columns(reading, mapper)
    _apply_half_days(reading)
    _apply_datum_column(reading)
    _join_date_parts(reading, mapper)
    chosen = [name for name, field in mapper.option.items() if field == "height_m"]
    if reading.kind == "tides" and not (len(chosen) == 1 and chosen[0].startswith("#")):
        _unfold_tides(reading, mapper)


def _apply_unit_columns(reading: Reading) -> None:
    """One length unit for all rows counts as a title. Any other goes with the cell before it."""
    table = reading.table
    for index, text in enumerate(table.headings):
        if not index or fold(text) not in UNIT_HEADINGS:
            continue
        units = {unit for unit in map(fold, set(table.column(index))) if is_unit(unit)}
        if len(units) == 1 and units <= UNITS["m"].keys() - UNITS["t"].keys():
            table.titles.append(f"Units: {min(units)}")
        elif units:
            other = {unit for unit in units if UNITS["t"].get(unit) != 1}
            for position, (number, cells) in enumerate(table.rows):
                if fold(cells[index]) in other and tidy(cells[index - 1])[-1:].isdigit():
                    amount = f"{tidy(cells[index - 1])} {tidy(cells[index])}"
                    table.rows[position] = number, (*cells[: index - 1], amount, *cells[index:])
        if units:
            reading.understood[index] = "", tr("gives the unit")


def _apply_zone_columns(reading: Reading, mapper: Mapper) -> None:
    """One zone for all rows counts as a title."""
    table = reading.table
    for index, text in enumerate(table.headings):
        if reading.told.timezone or not is_zone_label(text) or mapper.told(index, text) is not None:
            continue
        zones = sorted({tidy(cell) for cell in table.column(index) if not says_nothing(cell)})
        if len(zones) > 1:
            fact = tr(
                "column {heading} has several zones: {zones}. If they are one place's summer and "
                "winter time, name the place, like Europe/London.",
                heading=quote(text),
                zones=some(zones),
            )
            raise Refusal(
                Phrase(
                    sentences([fact, tr("If not, take one at a time with --where.")]), bare=fact
                ),
                "--timezone ZONE",
            )
        table.titles += (f"Time zone: {zone}" for zone in zones)
        reading.understood[index] = "", tr("gives the time zone")


def _apply_datum_column(reading: Reading) -> None:
    """In German, "Datum" is the date."""
    table = reading.table
    for index, text in enumerate(table.headings):
        if reading.kind == "tides" and fold(text) == "datum":
            datums = {tidy(cell) for cell in table.column(index) if tidy(cell)[:1].isalpha()}
            table.titles += (f"Datum: {datum}" for datum in sorted(datums)[:10])


def _apply_half_days(reading: Reading) -> None:
    """A column of AM and PM goes with the time before it."""
    table = reading.table
    for index in range(1, len(table.headings)):
        if not _HALF_DAY.fullmatch(tidy(_first(table, index))):
            continue
        for position, (number, cells) in enumerate(table.rows):
            clock, half = cells[index - 1], tidy(cells[index])
            if _HALF_DAY.fullmatch(half) and re.search(r"\d:\d\d$", tidy(clock)):
                joined = f"{tidy(clock)} {half}"
                table.rows[position] = number, (*cells[: index - 1], joined, *cells[index:])
                reading.understood[index] = "", tr("goes into #{number}", number=index)


def _join_date_parts(reading: Reading, mapper: Mapper) -> None:
    table = reading.table
    # By the rest of their heading, as in "ETA month" and "ETA day".
    named: dict[str, dict[str, int]] = defaultdict(dict)
    mapped: dict[str, list[int]] = defaultdict(list)
    for index, text in enumerate(table.headings):
        words = re.sub(r"(?<=\w)([年月日时分])$", r" \1", fold(text)).split()
        found = [DATE_PARTS[word] for word in words if word in DATE_PARTS]
        fields = mapper.told(index, text)
        if len(found) == 1 and fields != ():
            event = " ".join(word for word in words if word not in DATE_PARTS)
            named[event].setdefault(found[0], index)
        if fields and FIELDS[reading.kind][fields[0]] == "time":
            mapped[fields[0]].append(index)
    groups = [
        (f"{event} date".strip(), parts)
        for event, parts in named.items()
        if {"month", "day"} <= parts.keys() and tidy(_first(table, parts["day"])).isdecimal()
    ]
    if not groups and (packed := _year_and_packed_day(table, named.get("", {}))):
        groups.append(("date", packed))
    taken = {index for _, parts in groups for index in parts.values()}
    order = [
        {"y": "year", "m": "month", "d": "day"}[x] for x in reading.options.date_order or "ymd"
    ]
    groups += (
        (name, dict(zip((*order, "hour", "minute"), indexes, strict=False)))
        for name, indexes in mapped.items()
        if len(indexes) > 2 and taken.isdisjoint(indexes)
    )
    groups = [(heading, _with_packed_day(table, parts)) for heading, parts in groups]
    for heading, parts in groups:
        told = (mapper.told(index, table.headings[index]) for index in parts.values())
        if fields := next(filter(None, told), None):
            mapper.mapped[f"#{len(table.headings) + 1}"] = fields
        table.headings = [*table.headings, heading]
        table.rows = [
            (number, (*cells, _spelt({part: cells[index] for part, index in parts.items()})))
            for number, cells in table.rows
        ]
        _set_aside(reading, mapper, list(parts.values()))


def _year_and_packed_day(table: Table, parts: dict[str, int]) -> dict[str, int]:
    """A year, and then a date such as 0302, which is the second of March."""
    index = parts.get("year", len(table.headings)) + 1
    is_next = index < len(table.headings) and _is_packed(table, index)
    is_named = is_next and not read_heading(table.headings[index]).event
    return {"year": index - 1, "month and day": index} if is_named else {}


def _with_packed_day(table: Table, parts: dict[str, int]) -> dict[str, int]:
    """Columns that are mapped in turn to year, month and day may be year, 0302 and 0415."""
    if "month" not in parts or not _is_packed(table, parts["month"]):
        return parts
    return dict(zip(("year", "month and day", "hour", "minute"), parts.values(), strict=False))


def _is_packed(table: Table, index: int) -> bool:
    return bool(re.fullmatch(r"(0?[1-9]|1[0-2])[0-3]\d", tidy(_first(table, index))))


def _spelt(cells: dict[str, Cell]) -> str | None:
    part = defaultdict(str, {name: tidy(cell) for name, cell in cells.items()})
    if packed := part["month and day"]:
        part["month"], part["day"] = packed[:-2], packed[-2:]
    if not part["month"] and not part["day"]:
        return None
    month = _MONTH_NAMES.get(part["month"].lstrip("0"), part["month"])
    day = f"{part['day']} {month} {part['year']}"
    if len(part["year"]) == 4 and part["month"].isdecimal():
        day = f"{part['year']}-{part['month']}-{part['day']}"
    elif month.isdecimal():
        day = f"day {part['day']} of month {month}"
    is_hour = part["hour"].isdecimal() and len(part["hour"]) <= 2
    clock = f"{part['hour']}:{part['minute']:0>2}" if is_hour else part["hour"]
    return f"{day} {clock}".strip()


def _unfold_tides(reading: Reading, mapper: Mapper) -> None:
    table = reading.table
    headings = list(map(read_heading, table.headings))
    columns = range(len(headings))
    pairs = [i for i in columns[:-1] if _is_clock(table, i) and _is_height(table, i + 1)]
    hourly = {i: hour for i in columns if (hour := _hour(table.headings[i])) is not None}
    joint = [i for i in columns if _TIME_AND_HEIGHT.fullmatch(tidy(_first(table, i)))]
    if len(pairs) > 1:
        used, zoned = [i + step for i in pairs for step in (0, 1)], headings[pairs[0]].zone
        units = [headings[i + 1].unit for i in pairs]
    elif len(hourly) >= 12 or joint:
        used, zoned = joint or list(hourly), None
        units = [headings[i].unit for i in joint]
    else:
        return
    stated = {unit for unit in units if unit in UNITS["m"]}
    if len({UNITS["m"][unit] for unit in stated}) > 1:
        return

    def tides(cells: Sequence[Cell]) -> list[tuple[Cell, Cell]]:
        if len(pairs) > 1:
            return [(cells[i], cells[i + 1]) for i in pairs]
        if not joint:
            return [
                (f"{hour}:00", cells[i]) for i, hour in hourly.items() if not says_nothing(cells[i])
            ]
        both = ((_TIME_AND_HEIGHT.fullmatch(tidy(cells[i])), cells[i]) for i in joint)
        return [(found[1], found[2]) if found else (cell, None) for found, cell in both]

    table.rows = [
        (number, (*cells, *tide))
        for number, cells in table.rows
        for tide in tides(cells)
        if not all(map(says_nothing, tide))
    ]
    if len(table.rows) > MAX_ROWS:
        raise too_many_rows()
    clock, height = (
        f"Time ({zoned})" if zoned else "Time",
        f"Height ({min(stated)})" if stated else "Height",
    )
    mapper.mapped |= {f"#{len(headings) + 1}": ("at",), f"#{len(headings) + 2}": ("height_m",)}
    table.headings = [*table.headings, clock, height]
    _set_aside(reading, mapper, used)


def _set_aside(reading: Reading, mapper: Mapper, indexes: list[int]) -> None:
    for index in indexes:
        mapper.mapped[f"#{index + 1}"] = ()
        reading.understood[index] = (
            "",
            tr("goes into #{number}", number=len(reading.table.headings)),
        )


def _first(table: Table, index: int) -> Cell:
    return next((cells[index] for _, cells in table.rows if not says_nothing(cells[index])), None)


def _is_clock(table: Table, index: int) -> bool:
    """A height of 3.10 could be a time of day, so the cell or its heading must say that it is."""
    first, words = _first(table, index), read_heading(table.headings[index]).words
    is_marked = isinstance(first, time | timedelta) or bool(re.search(r"\d[:h]\d", tidy(first)))
    is_named = any(word.rstrip("1234") in TIME_WORDS for word in words)
    is_sky = re.search("sun|moon|\\bsol\\b|lua|luna|lune|日出|日落", fold(table.headings[index]))
    return (is_marked or is_named) and not is_sky and holds_clocks(table.column(index))


def _is_height(table: Table, index: int) -> bool:
    is_number = re.fullmatch(r"-?[\d.,]+ ?[a-z]*", tidy(_first(table, index)))
    return (
        bool(is_number)
        and "coef" not in fold(table.headings[index])
        and not _is_clock(table, index)
    )


def _hour(heading: str) -> int | None:
    found = re.fullmatch(r"([01]?\d|2[0-4])(?::00(?::00)?|00| ?h|时|点)?", heading)
    return int(found[1]) if found else None
