"""Several rows for one call: a row for each parcel of its cargo."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence

from ....db.language import mark, tr
from ..fields import LISTED, Status
from ..findings import some
from ..phrases import particular, phrase
from ..plausible import why_implausible
from ..rows import Reading, Row
from ..ships import Ship
from ..table import Table
from ..text import Cell, is_blank, quote, tidy
from .columns import Column

Columns = Mapping[str, list[Column]]

_OF_THE_SHIP = ("call_id", "voyage", "vessel_name", "imo", "loa_m")
_OF_THE_PARCEL = {"tonnes", "cargo", "voyage", "status", "vessel_name", *LISTED}


def fill_continuations(table: Table, columns: Columns) -> set[int]:
    """Give a row that names no ship the cells of the row above. Returns those rows' numbers."""
    index = {name: found[0].index for name, found in columns.items()}
    if not {"vessel_name", "eta"} <= index.keys():
        return set()
    own = [column.index for column in columns.get("tonnes", ())]
    ship = [index[name] for name in _OF_THE_SHIP if name in index]
    continued = set()
    for position, (number, cells) in enumerate(table.rows):
        if not position or not all(is_blank(cells[i]) for i in ship):
            continue
        above, eta = table.rows[position - 1][1], cells[index["eta"]]
        # A tonnage and nothing else may be a total.
        has_cargo = "cargo" in index and not is_blank(cells[index["cargo"]])
        if has_cargo if is_blank(eta) else eta == above[index["eta"]]:
            filled = (above[i] if is_blank(c) and i not in own else c for i, c in enumerate(cells))
            table.rows[position] = number, tuple(filled)
            continued.add(number)
    return continued


def join_parcels(reading: Reading, columns: Columns, continued: set[int]) -> None:
    """Rows with one id, or with one ship at one ETA, become one row unless they disagree."""
    firsts: dict[Hashable, Row] = {}
    repeats: dict[int, list[Row]] = defaultdict(list)
    last = None
    for row in reading.rows:
        key, first = _call_of(row), row
        if key is not None:
            first = firsts.setdefault(key, row)
        elif row.number in continued and last:
            first = last
        if first is not row:
            repeats[first.number].append(row)
        last = first
    if not repeats:
        return
    cells, bad = dict(reading.table.rows), reading.bad_rows()
    joined: set[int] = set()
    for first in (row for row in reading.rows if row.number in repeats):
        rows = [first, *repeats[first.number]]
        if spoilt := [row.number for row in rows if row.number in bad]:
            for row in (row for row in rows if row.number not in bad):
                cause = phrase(
                    mark("it is one call with row {row}, which is bad"), row=particular(spoilt[0])
                )
                reading.refuse(row, "tonnes", None, cause)
        elif _agree(rows):
            _join(reading, rows, _distinct(reading, rows, cells, columns, continued))
            joined.update(row.number for row in rows[1:])
    reading.rows = [row for row in reading.rows if row.number not in joined]


def _call_of(row: Row) -> Hashable:
    values = row.values
    if "call_id" in values:
        return str(values["call_id"])
    if "eta" not in values or "vessel_name" not in values:
        return None
    ship = Ship.of(values.get("imo"), values["vessel_name"])
    return None if ship.is_unnamed else (ship.imo or ship.name, values["eta"])


def _agree(rows: list[Row]) -> bool:
    seen: dict[str, object] = {}
    for row in rows:
        stated = {name: row.values[name] for name in row.values.keys() - _OF_THE_PARCEL}
        if "vessel_name" in row.values:
            stated["vessel_name"] = Ship.of(None, row.values["vessel_name"])
        if any(seen.setdefault(name, value) != value for name, value in stated.items()):
            return False
    return True


def _distinct(
    reading: Reading,
    rows: list[Row],
    cells: Mapping[int, Sequence[Cell]],
    columns: Columns,
    continued: set[int],
) -> list[Row]:
    """The rows that are parcels of their own, and not the same parcel listed again."""
    tonnes = columns["tonnes"][0].index if "tonnes" in columns else None
    unread = [i for i in range(len(reading.table.headings)) if i not in reading.understood]
    parcels: dict[Hashable, Row] = {}
    for row in rows:
        # Equal parcels differ in words, as in their receiver; a mere line number tells nothing.
        words = [text for i in unread if (text := tidy(cells[row.number][i]))[:1].isalpha()]
        stated = map(row.values.get, ("tonnes", "cargo", "voyage"))
        if (row.number, tonnes) not in reading.table.remarks.copied:
            parcels.setdefault(row.number if row.number in continued else (*stated, *words), row)
    return list(parcels.values()) or rows[:1]


def _join(reading: Reading, rows: list[Row], parcels: list[Row]) -> None:
    first = rows[0]
    statuses = [row.values["status"] for row in rows if "status" in row.values]
    # A parcel that is called off is no cargo, unless the whole call is.
    live = [row for row in parcels if row.values.get("status") != Status.CANCELLED] or parcels
    weighed = [row.values for row in live if "tonnes" in row.values]
    total = round(sum(values["tonnes"] for values in weighed), 9)
    largest = max(weighed, key=lambda values: values["tonnes"], default={})
    cargoes = {row.values.get("cargo") for row in live} - {None}
    for row in rows[1:]:
        first.values = row.values | first.values
    if statuses:
        first.values["status"] = max(statuses, key=list(Status).index)
    if weighed:
        first.values["tonnes"] = total
    if "cargo" in largest:
        first.values["cargo"] = largest["cargo"]
    if len(parcels) == 1:
        for row in rows[1:]:
            reading.warn(row, None, tr("it repeats an earlier row, and counts once"))
        return
    numbers = some([row.number for row in rows])
    cause = tr("is one call in rows {rows}", rows=numbers)
    if len(weighed) > 1:
        cause = tr(
            "is one call in rows {rows}, so its parcels are added up to {tonnes:,.10g} t",
            rows=numbers,
            tonnes=total,
        )
    if len(cargoes) > 1:
        cargo = particular(quote(first.values.get("cargo")))
        cause = phrase(mark("{cause}, all taken as {cargo}"), cause=cause, cargo=cargo)
    reading.warn(first, first.values.get("vessel_name") or first.values["call_id"], cause)
    if cause_of_total := why_implausible("tonnes", total):
        reading.refuse(first, "tonnes", total, tr("in all {cause}", cause=cause_of_total))
