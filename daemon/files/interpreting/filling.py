"""The rows under the headings as one table, from all its sections, and what else the file has."""

from collections.abc import Sequence

from ....db.language import ntr, tr
from ...errors import InputError
from ..findings import Finding, some
from ..phrases import advised, sentences
from ..reading.grid import Sheet
from ..table import MAX_COLUMNS, MAX_ROWS, Table, too_many_rows
from ..text import Cell, fold, is_blank, quote, tidy
from .columns import Mapper
from .finding import Headings, has_date


def fill_table(parts: Sequence[Headings], sheets: Sequence[Sheet], mapper: Mapper) -> Table:
    first = parts[0]
    table = Table(_description(first), [], remarks=first.sheet.remarks)
    for found in parts:
        _add_part(table, found, mapper)
    width = len(table.headings)
    if table.rows and len(table.rows[0][1]) < width:
        table.rows = [(number, (*row, *[None] * (width - len(row)))) for number, row in table.rows]
    table.titles = list(dict.fromkeys(table.titles))
    warnings = [found.sheet.warning for found in parts]
    if len(parts) > 1:
        names = some([quote(found.sheet.name) for found in parts])
        warnings.append(
            advised(
                tr("These lists are read as one: {names}", names=names),
                tr("--sheet takes one alone"),
            )
        )
    table.warning = sentences([*warnings, table.warning]) or None
    read = {id(found.sheet) for found in parts}
    unread = [s for s in sheets if s.name and id(s) not in read and (s.is_hidden or any(s.rows()))]
    if unread:
        names = some([_name(sheet) for sheet in unread])
        table.passed_over.append(
            tr("Lists not read: {names}.", names=names)
            if unread[0].is_part
            else tr("Sheets not read: {names}.", names=names)
        )
    return table


def _description(found: Headings) -> str:
    sheet = found.sheet.description
    if found.sheet.names_its_columns:
        return sheet
    if any(found.headings):
        return tr("{sheet}, headings in row {row}", sheet=sheet, row=found.last_row)
    return tr("{sheet}, with no headings", sheet=sheet)


def _name(sheet: Sheet) -> str:
    name = quote(sheet.name)
    return tr("{sheet} (hidden)", sheet=name) if sheet.is_hidden else name


def _add_part(table: Table, found: Headings, mapper: Mapper) -> None:
    sheet, headings = found.sheet, found.headings
    below = [c for number, c in found.top if number > found.last_row and len(_squeezed(c)) > 1]
    if is_padded := not sheet.name and _is_padded(headings, below, has_tabs=sheet.has_tabs):
        headings = list(filter(None, headings))
    _add_titles(table, found)
    # For each of the table's columns, the section's, once the two differ.
    places = _align(table, headings, mapper) if table.headings else []
    table.headings, width = table.headings or headings, len(headings)
    folded, marker = list(map(fold, headings)), next((i for i, h in enumerate(headings) if h), 0)
    has_sections = found.first_row == found.last_row and not (is_padded or sheet.names_its_columns)
    words = {text for text in headings if has_sections and text[:1].isalpha()}
    repeats, too_wide = [], []
    for number, cells in sheet.rows():
        if number <= found.last_row:
            continue
        if words and _is_headings(cells, words):
            places, width = _align(table, cells, mapper), len(cells)
            repeats.append(number)
            continue
        if is_padded and len(cells) > width:
            cells = _squeezed(cells) if len(_squeezed(cells)) == width else cells
        if len(cells) > width and not all(map(is_blank, cells[width:])):
            too_wide.append(number)
        row = (*cells[:width], *[None] * (width - len(cells)))
        is_marked = marker < width and tidy(row[marker]) == headings[marker]
        if is_marked and list(map(fold, row)) == folded:
            repeats.append(number)
            continue
        if places:
            row = tuple(None if place is None else row[place] for place in places)
        if not all(map(is_blank, row)):
            table.rows.append((number, row))
    if len(table.rows) > MAX_ROWS:
        raise too_many_rows()
    if repeats:
        table.passed_over.append(tr("Headings again, in rows {rows}.", rows=some(repeats)))
    if too_wide and sheet.name:
        table.passed_over.append(
            ntr(
                "Cells to the right of the headings are not read, in {count:,} row: {rows}.",
                "Cells to the right of the headings are not read, in {count:,} rows: {rows}.",
                len(too_wide),
                rows=some(too_wide),
            )
        )
    elif too_wide:
        cause = tr("it has more cells than there are headings, as when a comma is not in quotes")
        table.errors += (Finding(number, "", None, cause) for number in too_wide)


def _add_titles(table: Table, found: Headings) -> None:
    above = [(number, cells) for number, cells in found.top if number < found.first_row]
    titles = [_title(cells) for _, cells in above]
    table.titles += (*found.sheet.titles, *titles)
    table.sections.append((found.last_row + 1, [found.sheet.name or "", *titles]))
    for number, cells in above:
        if len(set(_squeezed(cells))) > max(2, len(found.headings) / 2) and has_date(cells):
            cause = tr(
                "Row {row} looks like data, but is above the headings and is not read.", row=number
            )
            table.warning = sentences([table.warning, cause])
            break


def _is_headings(cells: Sequence[Cell], words: set[str]) -> bool:
    """Whether the row has two of the table's headings, and no figure."""
    for cell in cells:
        if cell is not None and (not isinstance(cell, str) or cell.lstrip()[:1].isdigit()):
            return False
    return len(words.intersection(map(tidy, cells))) > 1


def _align(table: Table, section: Sequence[Cell], mapper: Mapper) -> list[int | None]:
    """Where a section has each of the table's columns: spelt the same, or else meaning the same.

    Those that are new to the table are added.
    """
    left = dict(enumerate(map(tidy, section)))
    places: list[int | None] = [None] * len(table.headings)
    for likeness in (fold, mapper.sense_of):
        for column, heading in enumerate(table.headings):
            wanted = likeness(heading) if places[column] is None else None
            alike = (index for index, text in left.items() if likeness(text) == wanted)
            if wanted is not None and (place := next(alike, None)) is not None:
                places[column] = place
                del left[place]
    new = [index for index, text in left.items() if text]
    table.headings = [*table.headings, *(left[index] for index in new)]
    if len(table.headings) > MAX_COLUMNS:
        raise InputError(tr("its sections have over {limit} columns in all.", limit=MAX_COLUMNS))
    return [*places, *new]


def _is_padded(headings: list[str], rows: list[Sequence[Cell]], *, has_tabs: bool) -> bool:
    """Whether separators were doubled to line the text up, so that empty cells mean nothing."""
    gaps = [index for index, text in enumerate(headings) if not text and any(headings[index:])]
    named = len(list(filter(None, headings)))
    return (
        bool(gaps and headings[0] and rows)
        and all(len(_squeezed(cells)) == named for cells in rows)
        and all(len(cells) > gaps[0] and not is_blank(cells[gaps[0]]) for cells in rows)
        and any(len(cells) != len(headings) or (has_tabs and cells[-1]) for cells in rows)
    )


def _squeezed(cells: Sequence[Cell]) -> list[Cell]:
    return [cell for cell in cells if not is_blank(cell)]


def _title(cells: Sequence[Cell]) -> str:
    """A short cell is the label of the next. A longer one was cut from it at a comma."""
    texts = dict.fromkeys(map(tidy, _squeezed(cells)))
    return " ".join(text + "," * (text.count(" ") > 1) for text in texts).rstrip(",")
