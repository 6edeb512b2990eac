"""The plan as CSV, xlsx or JSON, in terminal time."""

import csv
import io
import json
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime, tzinfo
from itertools import groupby
from typing import TYPE_CHECKING, Any, Literal

import sqlalchemy as sa

from ...db import facts, plans, runs
from ...db.records import Call, Stay
from ...db.records.legs import with_legs_joined
from ...db.records.plans import in_berthing_order
from ..planning.laytime import laytime_of
from .text import tidy

if TYPE_CHECKING:
    from openpyxl import Workbook

ExportKind = Literal["csv", "xlsx", "json"]
Value = str | float | datetime | None
Rows = list[list[Value]]

# Each column, with its width in a workbook.
COLUMNS = {
    "call_id": 26,
    "vessel_name": 28,
    "status": 12,
    "quay": 14,
    "from_m": 10,
    "to_m": 10,
    "berth_at": 18,
    "depart_at": 18,
    "eta": 18,
    "wait_hours": 13,
    "handling_hours": 17,
    "timezone": 22,
    "loa_m": 10,
    "draft_m": 11,
    "cargo": 18,
    "tonnes": 11,
    "basis": 11,
    "unloaders": 12,
    "work_ends_at": 18,
    "laytime_ends_at": 18,
    "demurrage_amount": 20,
}
# A workbook's second sheet.
SPELL_COLUMNS = {
    "call_id": 26,
    "vessel_name": 28,
    "status": 12,
    "quay": 14,
    "starts_at": 18,
    "ends_at": 18,
    "unloaders": 12,
}


def stays_between(
    connection: sa.Connection, first: datetime | None, last: datetime | None
) -> tuple[Sequence[Stay], Sequence[Stay]]:
    """The committed and the tentative stays that are alongside at some time in the range."""
    run = runs.latest_run(connection)
    tentative = [
        stay
        for stay in (plans.tentative_stays(connection, run.run_id) if run else ())
        if (not first or stay.depart_at > first) and (not last or stay.berth_at < last)
    ]
    return plans.committed_stays(connection, first, last), tentative


def export_stays(
    connection: sa.Connection,
    kind: ExportKind,
    committed: Sequence[Stay],
    tentative: Sequence[Stay],
    zone: tzinfo,
) -> bytes:
    call_ids = [stay.call_id for stay in (*committed, *tentative)]
    calls = facts.read_calls_with_legs(connection, call_ids)
    return export_bytes(kind, committed, tentative, zone, {call.call_id: call for call in calls})


def export_bytes(
    kind: ExportKind,
    committed: Sequence[Stay],
    tentative: Sequence[Stay],
    zone: tzinfo,
    calls: Mapping[str, Call] | None = None,
) -> bytes:
    """One row a stay, in order of berthing. What only its call can tell is empty without one."""
    statuses = dict.fromkeys(tentative, "tentative") | dict.fromkeys(committed, "committed")
    stays = in_berthing_order(statuses)
    joined = {call.call_id: call for call in with_legs_joined((calls or {}).values())}
    rows = [_row(stay, statuses[stay], joined.get(stay.call_id), zone) for stay in stays]
    spells = [_spell_rows(stay, statuses[stay], zone) for stay in stays]
    return {"csv": _csv, "xlsx": _xlsx, "json": _json}[kind](rows, spells)


def _row(stay: Stay, status: str, call: Call | None, zone: tzinfo) -> list[Value]:
    laytime = laytime_of(call, stay) if call else None
    return [
        *(stay.call_id, stay.vessel_name, status, stay.quay),
        *(round(metres, 2) for metres in (stay.from_m, stay.to_m)),
        *(moment.astimezone(zone) for moment in (stay.berth_at, stay.depart_at, stay.eta)),
        *(round(hours, 2) for hours in (stay.wait_hours, stay.handling_hours)),
        str(zone),
        *((call.loa_m, call.draft_m, call.cargo, call.tonnes) if call else [None] * 4),
        *(stay.basis, stay.unloaders, stay.work_end.astimezone(zone)),
        laytime.ends_at.astimezone(zone) if laytime else None,
        # Adding 0 turns the -0.0 of no despatch into 0.0.
        round(laytime.amount(stay.work_end), 2) + 0 if laytime else None,
    ]


def _spell_rows(stay: Stay, status: str, zone: tzinfo) -> Rows:
    rows: Rows = []
    # One that has shifted may have begun at another quay.
    for quay, spells in groupby(stay.spells, lambda spell: spell.quay):
        for first, last, count in replace(stay, spells=tuple(spells)).work_spells:
            times = first.astimezone(zone), last.astimezone(zone)
            rows.append([stay.call_id, stay.vessel_name, status, quay, *times, count])
    return rows


def _json(rows: Rows, spells: list[Rows]) -> bytes:
    stays: list[dict[str, Any]] = [dict(zip(COLUMNS, row, strict=True)) for row in rows]
    for stay, own in zip(stays, spells, strict=True) if any(spells) else ():
        stay["spells"] = [dict(list(zip(SPELL_COLUMNS, it, strict=True))[3:]) for it in own]
    text = json.dumps(stays, ensure_ascii=False, indent=2, default=datetime.isoformat)
    return f"{text}\n".encode(errors="replace")


def _csv(rows: Rows, spells: list[Rows]) -> bytes:
    table = [list(COLUMNS), *([_csv_cell(value) for value in row] for row in rows)]
    if any(spells):
        table[0].append("spells")
        for row, own in zip(table[1:], spells, strict=True):
            cells = (map(_csv_cell, spell[-3:]) for spell in own)
            row.append("; ".join(f"{count} from {first} to {last}" for first, last, count in cells))
    text = io.StringIO()
    csv.writer(text).writerows(table)
    # Without the byte-order mark, Excel reads the file in the computer's own code page.
    return text.getvalue().encode("utf-8-sig")


def _csv_cell(value: Value) -> str:
    if isinstance(value, datetime):
        # Excel takes a time with an offset for text, so only a time that needs one gets it.
        is_repeated = value.replace(fold=0).utcoffset() != value.replace(fold=1).utcoffset()
        return (value if is_repeated else value.replace(tzinfo=None)).isoformat(" ", "minutes")
    return as_plain_text(value) if isinstance(value, str) else tidy(value)


def as_plain_text(text: str) -> str:
    """A CSV cell that a spreadsheet will not take for a formula."""
    text = tidy(text)
    return f"'{text}" if unicodedata.normalize("NFKC", text[:1]) in ("=", "+", "-", "@") else text


def _xlsx(rows: Rows, spells: list[Rows]) -> bytes:
    sheets = {"Plan": (COLUMNS, rows)}
    if any(spells):
        sheets["Unloaders"] = SPELL_COLUMNS, [row for own in spells for row in own]
    return workbook(sheets)


def workbook(sheets: Mapping[str, tuple[Mapping[str, int], Rows]]) -> bytes:
    """Each sheet has its columns, as headings with their widths, and its rows."""
    from openpyxl import Workbook

    book = Workbook(write_only=True)
    for title, (columns, rows) in sheets.items():
        _add_sheet(book, title, columns, rows)
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def _add_sheet(book: "Workbook", title: str, columns: Mapping[str, int], rows: Rows) -> None:
    from openpyxl.cell import Cell, WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    sheet = book.create_sheet(title)
    sheet.freeze_panes = "A2"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(columns))}{len(rows) + 1}"
    for number, width in enumerate(columns.values(), 1):
        sheet.column_dimensions[get_column_letter(number)].width = width

    def cell(value: Value) -> Cell:
        if isinstance(value, datetime):
            made = WriteOnlyCell(sheet, value.replace(tzinfo=None))
            made.number_format = "yyyy-mm-dd hh:mm"
        elif isinstance(value, str):
            made = WriteOnlyCell(sheet, tidy(value))
            # openpyxl takes "=1+1" for a formula; the format keeps it text when edited too.
            made.data_type, made.number_format = "s", "@"
        else:
            made = WriteOnlyCell(sheet, value)
        return made

    headings = [cell(name) for name in columns]
    for heading in headings:
        heading.font = Font(bold=True)
    sheet.append(headings)
    for row in rows:
        sheet.append([cell(value) for value in row])
