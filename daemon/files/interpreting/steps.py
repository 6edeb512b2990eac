"""A table's cells as checked values. Files and the source both come through here."""

from collections.abc import Mapping
from datetime import datetime, timedelta

from ....db.records import plain_cargo
from ...errors import InputError
from ...settings.imports import ReadOptions
from ..fields import KEY, LISTED
from ..findings import Doubt, Refusal, counted, some
from ..plausible import most_cargo, why_implausible
from ..rows import Reading, Row
from ..table import Table
from ..text import quote
from .columns import IGNORE, Column, Mapper, check_options, map_option, wanted_rows
from .datums import to_chart_datum
from .headings import OWN_NAME, Meaning, read_heading
from .layouts import straighten
from .looks import like_dates, like_numbers, mention_tonnages
from .other_rows import keep_data, take_titles
from .parcels import fill_continuations, join_parcels
from .values import ColumnReader

Columns = Mapping[str, list[Column]]


def read_table(reading: Reading, *, is_file: bool = False) -> Reading:
    """Fill in a reading that so far has only its table."""
    table, options = reading.table, reading.options
    reading.errors += table.errors
    reading.file_warnings += filter(None, [table.warning])
    check_options(reading.kind, options)
    reading.defaults = _read_defaults(reading)
    mapper = Mapper(reading.kind, options.columns, reading.settings.import_columns)
    if table.titles:
        table.passed_over.append(f"Titles: {some(list(map(quote, table.titles)))}.")
    if is_file:
        take_titles(reading, mapper)
        straighten(reading, mapper)
    columns = mapper.assign(reading)
    continued: set[int] = set()
    if is_file:
        keep_data(reading, columns)
        continued = fill_continuations(table, columns)
    wanted = wanted_rows(table, options, columns)
    reading.rows = [Row(number, {}) for number, _ in table.rows]
    # Unwanted rows are read too: they are evidence of the column's date order and decimal mark.
    ColumnReader(reading, columns).read_all()
    _doubt_weight(reading, columns)
    _doubt_texts(reading, columns)
    _keep(reading, wanted)
    if reading.kind == "calls":
        join_parcels(reading, columns, continued)
        _take_stays(reading)
        _doubt_cargoes(reading)
    elif reading.kind == "tides":
        to_chart_datum(reading, [column.heading.text for column in columns.get("height_m", ())])
    elif reading.kind == "stocks":
        _keep_latest_counts(reading)
    reading.unread_columns = [
        text or f"#{index + 1}"
        for index, text in enumerate(table.headings)
        if index not in reading.understood and (text or any(table.column(index)))
    ]
    reading.notes += table.passed_over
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


def _doubt_texts(reading: Reading, columns: Columns) -> None:
    """Any cell can be read as text, so a column of names that is not one gives no error."""
    for name in columns.keys() & {"vessel_name", "cargo", "status"}:
        column = columns[name][0]
        cells = reading.table.column(column.index)
        if name == "status":
            is_any_known = any("status" in row.values for row in reading.rows)
            is_strange = len(cells) > 1 and reading.unknown_statuses and not is_any_known
            holds = "no status that is known" if is_strange else ""
            cures = ['--status "WORD=STATUS"', map_option(column.label, IGNORE)]
        else:
            holds = "dates" if like_dates(cells) else "numbers" * like_numbers(cells)
            if name == "cargo" and "tonnes" not in columns and mention_tonnages(cells):
                holds = holds or "tonnages"
            cures = [map_option(column.label, "FIELD")]
        if holds:
            text = f"The column {quote(column.label)} is read as {name}, but holds {holds}."
            reading.doubts.append(Doubt(text, cures))


def _keep_latest_counts(reading: Reading) -> None:
    """A stock is one count, so of a cargo's history only the last is taken."""
    counts = [row for row in reading.rows if row.values.keys() >= {"cargo", "counted_at"}]
    latest: dict[str, datetime] = {}
    for values in (row.values for row in counts):
        cargo = plain_cargo(values["cargo"])
        latest[cargo] = max(values["counted_at"], latest.get(cargo, values["counted_at"]))
    earlier = {
        row.number
        for row in counts
        if row.values["counted_at"] < latest[plain_cargo(row.values["cargo"])]
    }
    if earlier:
        reading.rows = [row for row in reading.rows if row.number not in earlier]
        reading.errors = [error for error in reading.errors if error.row not in earlier]
        reading.notes.append(f"Earlier counts, not read, in rows {some(sorted(earlier))}.")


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
