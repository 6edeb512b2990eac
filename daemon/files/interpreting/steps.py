"""A table's cells as checked values. Files and the source both come through here."""

import re
from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta

from ...errors import InputError
from ...settings import Settings
from ...settings.imports import ReadOptions
from ..fields import FIELDS, KEY, LISTED, REQUIRED, Kind
from ..findings import Finding, Refusal, counted, some
from ..plausible import most_cargo, why_implausible
from ..reading.sheets import open_sheets
from ..rows import Reading, Row
from ..table import Table
from ..text import Cell, fold, is_blank, quote, says_nothing, tidy
from .columns import Column, Mapper, check_options, map_option, wanted_rows
from .finding import find_table
from .headings import OWN_NAME, Meaning, read_heading
from .layouts import straighten
from .parcels import fill_continuations, join_parcels
from .values import ColumnReader
from .vocabulary import TOTALS

Columns = Mapping[str, list[Column]]

_LETTERS = re.compile(r"[^\W\d]{2,}")
_FIGURES = re.compile(r"-?\d[\d.,:/ -]*\w{0,4}")


def read_content(
    content: bytes, kind: Kind, settings: Settings, told: ReadOptions, now: datetime
) -> Reading:
    kept = next((o for name, o in settings.import_options.items() if name == kind), ReadOptions())
    options = told.over(kept)
    found = open_sheets(content, options)
    if not isinstance(found, Table):
        score = Mapper(kind, options.columns, settings.import_columns).score
        found = find_table(found, score, len(REQUIRED[kind]))
    return read_table(Reading(kind, found, settings, told, options, now), is_file=True)


def read_table(reading: Reading, *, is_file: bool = False) -> Reading:
    """Fill in a reading that so far has only its table."""
    table, options = reading.table, reading.options
    reading.errors += table.errors
    reading.file_warnings += filter(None, [table.warning])
    check_options(reading.kind, options)
    reading.defaults = _read_defaults(reading)
    mapper = Mapper(reading.kind, options.columns, reading.settings.import_columns)
    if is_file:
        if reading.kind == "tides":
            table.rows = [row for row in table.rows if not _take_sentence(*row, reading)]
        table.titles += filter(None, (_lone_text(cells) for _, cells in table.rows))
        straighten(reading, mapper)
    columns = mapper.assign(reading)
    continued: set[int] = set()
    if is_file:
        table.rows = [row for row in table.rows if _is_data(*row, columns, reading)]
        continued = fill_continuations(table, columns)
    wanted = wanted_rows(table, options.where, columns)
    reading.rows = [Row(number, {}) for number, _ in table.rows]
    # Unwanted rows are read too: they are evidence of the column's date order and decimal mark.
    ColumnReader(reading, columns).read_all()
    _doubt_weight(reading, columns)
    _keep(reading, wanted)
    if reading.kind == "calls":
        join_parcels(reading, columns, continued)
        _take_stays(reading)
        _doubt_cargoes(reading)
    table.rows = []
    return reading


def _read_defaults(reading: Reading) -> dict[str, object]:
    """Each is read as if it were a cell under its field's own name."""
    names, cells = list(reading.options.defaults), tuple(reading.options.defaults.values())
    if not names:
        return {}
    if fixed := {KEY.get(reading.kind), "vessel_name", "voyage", "imo", "eta", "at"} & {*names}:
        raise InputError(f"--default cannot give {fixed.pop()}, which tells one row from another.")
    options = ReadOptions(timezone=reading.options.timezone)
    row = Row(1, {})
    own = Reading(
        reading.kind,
        Table("", names, [(1, cells)]),
        reading.settings,
        options,
        options,
        reading.now,
        [row],
    )
    columns = {
        name: [Column(index, read_heading(name), Meaning((name,), OWN_NAME))]
        for index, name in enumerate(names)
    }
    ColumnReader(own, columns).read_all()
    for fault in (*own.errors, *(w for w in own.warnings if w.column not in row.values)):
        raise InputError(f"--default {fault.column}: {fault.what}.")
    return row.values


def _keep(reading: Reading, wanted: list[bool]) -> None:
    unwanted = {row.number for row, keep in zip(reading.rows, wanted, strict=True) if not keep}
    reading.rows = [row for row, keep in zip(reading.rows, wanted, strict=True) if keep]
    reading.filtered_out = wanted.count(False)
    if not reading.rows:
        cause = "No row meets --where." if wanted else "There are no rows below the headings."
        reading.file_warnings.append(cause)
    kept = {row.number for row in reading.rows}
    reading.errors = [error for error in reading.errors if error.row in kept]
    reading.warnings = [warning for warning in reading.warnings if warning.row not in unwanted]
    if hidden := sorted(kept & reading.table.remarks.hidden):
        reading.file_warnings.append(
            f"The sheet has {counted(len(hidden), 'hidden row')}, read too: {some(hidden)}."
        )


def _lone_text(cells: Sequence[Cell]) -> str | None:
    """The text of a row that has nothing else, though a merged cell may repeat it."""
    filled = (cell for cell in cells if not is_blank(cell))
    first = next(filled, None)
    return first if isinstance(first, str) and all(cell == first for cell in filled) else None


def _take_sentence(number: int, cells: Sequence[Cell], reading: Reading) -> bool:
    """Make a title of a note among tides, even of one that its commas have cut into cells."""
    if not isinstance(cells[0], str) or not cells[0][:1].isalpha():
        return False
    texts = list(dict.fromkeys(filter(None, map(tidy, cells))))
    text = ", ".join(texts)
    if any(_FIGURES.fullmatch(it) for it in texts) or len(_LETTERS.findall(text)) < 5:
        return False
    reading.table.titles.append(text)
    reading.warnings.append(Finding(number, "", text, "is taken as a note"))
    return True


def _is_data(number: int, cells: Sequence[Cell], columns: Columns, reading: Reading) -> bool:
    """False for totals, section titles and footnotes."""
    if _is_total(cells, columns, reading.kind):
        return False
    if not (text := _lone_text(cells)):
        return True
    is_prose = text.startswith(("#", "*", "`")) or bool(re.search(r"\D[:：]", text))
    is_prose |= reading.kind == "tides" and text[:1].isalpha() and not re.search(r"\d", text)
    # One word under one of our own headings is more likely a row that someone left unfinished.
    own = (found[0].index for found in columns.values() if found[0].meaning.rank == OWN_NAME)
    is_unfinished = cells.count(text) == 1 and " " not in text.strip() and cells.index(text) in own
    if not is_prose and (len(cells) <= 3 or is_unfinished):
        return True
    reading.warnings.append(Finding(number, "", text, "stands alone, so it is taken as a note"))
    return False


def _is_total(cells: Sequence[Cell], columns: Columns, kind: Kind) -> bool:
    words = (cell for cell in cells if isinstance(cell, str) and cell.strip(" *(")[:1].isalpha())
    label = fold(first := next(words, None))
    if TOTALS.isdisjoint((label, label.partition(" ")[0], label.rpartition(" ")[2], label[-2:])):
        return False
    times = [cells[found[0].index] for n, found in columns.items() if FIELDS[kind][n] == "time"]
    # A ship may be named TOTAL, but then it has an ETA.
    return all(says_nothing(cell) or cell is first for cell in times) if times else label in TOTALS


def _doubt_weight(reading: Reading, columns: Columns) -> None:
    """Our `weight` is the cost of an hour; in someone else's list it may be the cargo's."""
    if "weight" not in columns or "tonnes" in columns:
        return
    column = columns["weight"][0]
    is_foreign = any(
        found[0].meaning.rank > OWN_NAME for name, found in columns.items() if name not in LISTED
    )
    is_heavy = any(row.values.get("weight", 0) >= 1000 for row in reading.rows)
    if column.meaning.rank == OWN_NAME and is_foreign and is_heavy:
        cures = [map_option(column.heading.text, name) for name in ("tonnes", "weight")]
        raise Refusal(
            f"column {quote(column.heading.text)} could be the cargo's weight or the cost of an "
            f"hour; use {' or '.join(cures)}.",
            *cures,
        )


def _doubt_cargoes(reading: Reading) -> None:
    for row in reading.rows:
        if "loa_m" in row.values and row.values.get("tonnes", 0) > most_cargo(row.values["loa_m"]):
            reading.warn(row, row.values["tonnes"], "tonnes are more than a ship so long can carry")


def _take_stays(reading: Reading) -> None:
    if not reading.options.stay_from_etd:
        return
    ends = next((name for name in ("etd", "listed_sailing") if name in reading.headings), None)
    if not ends:
        cure = map_option("HEADING", "etd")
        raise Refusal(f"--stay-from-etd needs a column of ETDs; name it with {cure}.", cure)
    for row in reading.rows:
        values = row.values
        start = values.get("berthed_at") or values.get("listed_berthing") or values.get("eta")
        if start and ends in values and "handling_hours" not in values:
            hours = (values[ends] - start) / timedelta(hours=1)
            if cause := why_implausible("handling_hours", hours):
                reading.refuse(row, ends, None, f"the stay until then {cause}")
            values["handling_hours"] = hours
