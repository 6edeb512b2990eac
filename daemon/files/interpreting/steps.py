"""A table's cells as checked values. Files and the source both come through here."""

from collections.abc import Mapping
from datetime import datetime, timedelta

from ....db.language import mark, ntr, tr
from ....db.records import plain_cargo
from ...errors import InputError
from ...settings.imports import ReadOptions
from ..fields import KEY, LISTED
from ..findings import Doubt, Refusal, some
from ..phrases import Phrase, advised, either, headed, sentence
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

_HOLDS = {
    "no status": mark(
        "The column {heading} is read as {field}, but holds no status that is known."
    ),
    "dates": mark("The column {heading} is read as {field}, but holds dates."),
    "numbers": mark("The column {heading} is read as {field}, but holds numbers."),
    "tonnages": mark("The column {heading} is read as {field}, but holds tonnages."),
}


def read_table(reading: Reading, *, is_file: bool = False) -> Reading:
    """Fill in a reading that so far has only its table."""
    table, options = reading.table, reading.options
    reading.errors += table.errors
    reading.file_warnings += filter(None, [table.warning])
    check_options(reading.kind, options)
    reading.defaults = _read_defaults(reading)
    mapper = Mapper(reading.kind, options.columns, reading.settings.import_columns)
    if table.titles:
        table.passed_over.append(
            tr("Titles: {titles}.", titles=some(list(map(quote, table.titles))))
        )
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
        raise InputError(
            tr(
                "--default cannot give {field}, which tells one row from another.",
                field=fixed.pop(),
            )
        )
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
        text = sentence(headed(fault.column, fault.what))
        raise InputError(Phrase(f"--default {text}", bare=text.bare))
    return row.values


def _keep(reading: Reading, wanted: list[bool]) -> None:
    unwanted = {row.number for row, keep in zip(reading.rows, wanted, strict=True) if not keep}
    reading.rows = [row for row, keep in zip(reading.rows, wanted, strict=True) if keep]
    reading.filtered_out = wanted.count(False)
    if not reading.rows:
        none_wanted = Phrase(tr("No row meets --where."), bare=tr("Every row is left out."))
        reading.file_warnings.append(
            none_wanted if wanted else tr("There are no rows below the headings.")
        )
    kept = {row.number for row in reading.rows}
    reading.errors = [error for error in reading.errors if error.row in kept]
    reading.warnings = [warning for warning in reading.warnings if warning.row not in unwanted]
    if hidden := sorted(kept & reading.table.remarks.hidden):
        reading.file_warnings.append(
            ntr(
                "The sheet has {count:,} hidden row, read too: {rows}.",
                "The sheet has {count:,} hidden rows, read too: {rows}.",
                len(hidden),
                rows=some(hidden),
            )
        )


def _doubt_texts(reading: Reading, columns: Columns) -> None:
    """Any cell can be read as text, so a column of names that is not one gives no error."""
    for name in columns.keys() & {"vessel_name", "cargo", "status"}:
        column = columns[name][0]
        cells = reading.table.column(column.index)
        if name == "status":
            is_any_known = any("status" in row.values for row in reading.rows)
            is_strange = len(cells) > 1 and reading.unknown_statuses and not is_any_known
            holds = "no status" if is_strange else ""
            cures = ['--status "WORD=STATUS"', map_option(column.label, IGNORE)]
        else:
            holds = "dates" if like_dates(cells) else "numbers" if like_numbers(cells) else ""
            if name == "cargo" and "tonnes" not in columns and mention_tonnages(cells):
                holds = holds or "tonnages"
            cures = [map_option(column.label, "FIELD")]
        if holds:
            text = tr(_HOLDS[holds], heading=quote(column.label), field=name)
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
        reading.notes.append(
            tr("Earlier counts, not read, in rows {rows}.", rows=some(sorted(earlier)))
        )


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
            advised(
                tr(
                    "column {heading} could be the cargo's weight or the cost of an hour",
                    heading=quote(column.heading.text),
                ),
                tr("use {options}", options=either(cures)),
            ),
            *cures,
        )


def _doubt_cargoes(reading: Reading) -> None:
    for row in reading.rows:
        if "loa_m" in row.values and row.values.get("tonnes", 0) > most_cargo(row.values["loa_m"]):
            reading.warn(
                row, row.values["tonnes"], tr("tonnes are more than a ship so long can carry")
            )


def _take_stays(reading: Reading) -> None:
    if not reading.options.stay_from_etd:
        return
    ends = next((name for name in ("etd", "listed_sailing") if name in reading.headings), None)
    if not ends:
        cure = map_option("HEADING", "etd")
        text = tr("--stay-from-etd needs a column of ETDs; name it with {option}.", option=cure)
        raise Refusal(
            Phrase(
                text, bare=tr("no column holds the departure, so it cannot give the handling time.")
            ),
            cure,
        )
    for row in reading.rows:
        values = row.values
        start = values.get("berthed_at") or values.get("listed_berthing") or values.get("eta")
        if start and ends in values and "handling_hours" not in values:
            hours = (values[ends] - start) / timedelta(hours=1)
            if cause := why_implausible("handling_hours", hours):
                reading.refuse(row, ends, None, tr("the stay until then {cause}", cause=cause))
            values["handling_hours"] = hours
