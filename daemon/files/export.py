"""The plan as CSV, xlsx or JSON, in terminal time."""

import csv
import io
import json
import unicodedata
from collections.abc import Mapping, Sequence
from datetime import datetime, tzinfo
from typing import Literal

import sqlalchemy as sa

from ...db import facts, plans, runs
from ...db.records import Call, Stay
from ...db.records.plans import in_berthing_order
from ..planning.laytime import laytime_of
from .text import tidy

ExportKind = Literal["csv", "xlsx", "json"]
Value = str | float | datetime | None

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
    calls = facts.read_calls(connection, [stay.call_id for stay in (*committed, *tentative)])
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
    rows = [
        _row(stay, statuses[stay], (calls or {}).get(stay.call_id), zone)
        for stay in in_berthing_order(statuses)
    ]
    return {"csv": _csv, "xlsx": _xlsx, "json": _json}[kind](rows)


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


def _json(rows: list[list[Value]]) -> bytes:
    stays = [dict(zip(COLUMNS, row, strict=True)) for row in rows]
    text = json.dumps(stays, ensure_ascii=False, indent=2, default=datetime.isoformat)
    return f"{text}\n".encode(errors="replace")


def _csv(rows: list[list[Value]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows([COLUMNS, *(map(_csv_cell, row) for row in rows)])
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


def _xlsx(rows: list[list[Value]]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import Cell, WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    sheet = book.create_sheet("Plan")
    sheet.freeze_panes = "A2"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(COLUMNS))}{len(rows) + 1}"
    for number, width in enumerate(COLUMNS.values(), 1):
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

    headings = [cell(name) for name in COLUMNS]
    for heading in headings:
        heading.font = Font(bold=True)
    sheet.append(headings)
    for row in rows:
        sheet.append([cell(value) for value in row])
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()
