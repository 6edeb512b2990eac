"""A table's cells as checked values. Files and the source both come through here."""

import re
from collections.abc import Sequence
from pathlib import Path

from ...errors import InputError
from ...settings import Settings
from ..fields import FIELDS, REQUIRED, Kind
from ..findings import Finding
from ..options import ReadOptions
from ..reading.sheets import open_sheets
from ..rows import Reading, Row
from ..table import Table
from ..text import Cell, fold, is_blank, quote, says_nothing
from .columns import Column, Mapper, wanted_rows
from .finding import find_table
from .headings import OWN_NAME
from .values import ColumnReader
from .vocabulary import TOTALS


def read_file(path: Path, kind: Kind, settings: Settings, options: ReadOptions) -> Reading:
    mapper = Mapper(kind, options.columns, settings.import_columns)
    with open_sheets(path, options) as sheets:
        table = find_table(sheets, mapper.score, len(REQUIRED[kind]))
    return read_table(table, kind, settings, options, is_file=True)


def read_table(
    table: Table, kind: Kind, settings: Settings, options: ReadOptions, *, is_file: bool = False
) -> Reading:
    reading = Reading(kind, table, settings.zone, options, errors=list(table.errors))
    reading.file_warnings += filter(None, [table.warning])
    mapper = Mapper(kind, options.columns, settings.import_columns)
    columns = mapper.assign(table, reading.file_warnings)
    if is_file:
        table.rows = [row for row in table.rows if _is_data(*row, columns, reading)]
    wanted = wanted_rows(table, options.where, columns)
    reading.rows = [Row(number, {}) for number, _ in table.rows]
    # Unwanted rows are read too: they are evidence of the column's date order and decimal mark.
    ColumnReader(reading, columns).read_all()
    _doubt_weight(reading, columns)

    reading.rows = [row for row, keep in zip(reading.rows, wanted, strict=True) if keep]
    reading.filtered_out = wanted.count(False)
    if not reading.rows:
        cause = "No row meets --where." if wanted else "There are no rows below the headings."
        reading.file_warnings.append(cause)
    kept = {row.number for row in reading.rows}
    unwanted = {number for number, _ in table.rows} - kept
    reading.errors = [error for error in reading.errors if error.row in kept]
    reading.warnings = [warning for warning in reading.warnings if warning.row not in unwanted]
    table.rows = []
    return reading


def _is_data(
    number: int, cells: Sequence[Cell], columns: dict[str, list[Column]], reading: Reading
) -> bool:
    """False for totals, section titles and footnotes."""
    filled = [cell for cell in cells if not is_blank(cell)]
    if _is_total(cells, columns, reading.kind):
        return False
    first = filled[0]
    if not isinstance(first, str) or any(cell != first for cell in filled):
        return True
    is_prose = first.startswith(("#", "*", "`")) or bool(re.search(r"\D[:：]", first))
    # One word under one of our own headings is more likely a row that someone left unfinished.
    own = (found[0].index for found in columns.values() if found[0].meaning.rank == OWN_NAME)
    is_unfinished = len(filled) == 1 and " " not in first.strip() and cells.index(first) in own
    if not is_prose and (len(cells) <= 3 or is_unfinished):
        return True
    reading.warnings.append(Finding(number, "", first, "stands alone, so it is taken as a note"))
    return False


def _is_total(cells: Sequence[Cell], columns: dict[str, list[Column]], kind: Kind) -> bool:
    words = (cell for cell in cells if isinstance(cell, str) and cell.strip(" *(")[:1].isalpha())
    label = fold(first := next(words, None))
    if label not in TOTALS and label.partition(" ")[0] not in TOTALS:
        return False
    times = [cells[found[0].index] for n, found in columns.items() if FIELDS[kind][n] == "time"]
    # A ship may be named TOTAL, but then it has an ETA.
    return all(says_nothing(cell) or cell is first for cell in times) if times else label in TOTALS


def _doubt_weight(reading: Reading, columns: dict[str, list[Column]]) -> None:
    """Our `weight` is the cost of an hour; in someone else's list it may be the cargo's."""
    if "weight" not in columns or "tonnes" in columns:
        return
    column = columns["weight"][0]
    is_foreign = any(found[0].meaning.rank > OWN_NAME for found in columns.values())
    is_heavy = any(row.values.get("weight", 0) >= 1000 for row in reading.rows)
    if column.meaning.rank == OWN_NAME and is_foreign and is_heavy:
        name = column.heading.text
        raise InputError(
            f"column {quote(name)} could be the cargo's weight or the cost of an hour; "
            f'use --map "{name}=tonnes" or --map "{name}=weight".'
        )
