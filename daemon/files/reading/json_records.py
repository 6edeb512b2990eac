"""JSON as tables: one for each list of records, with a column for each key."""

import json
import re
from collections.abc import Iterator
from functools import partial
from typing import Any

from ....db.language import tr
from ...errors import InputError
from ..findings import some
from ..phrases import sentences
from ..table import MAX_COLUMNS, MAX_ROWS, NumberedRow, Remarks, too_many_rows
from ..text import Cell, is_blank, quote, tidy
from .grid import MAX_CELLS, MAX_SHEETS, Sheet

Record = dict[str, Any]
# A row's cells by heading, and the headings of those that only repeat the row before.
Flat = tuple[dict[str, Cell], set[str]]

# Behind a comment or a code fence it is not valid, but should be refused as JSON and not as CSV.
_START = re.compile(r'(?:(?://|```).*\n)*\s*(?:(?:\[\s*)?\{\s*["}]|\[\s*(?:\]\s*$|\[\s*["\[]))')
# Map services wrap each record's fields in one of these.
_WRAPPERS = ("attributes", "properties", "fields")


def is_json(text: str) -> bool:
    return bool(_START.match(text))


def json_sheets(text: str, warning: str | None) -> list[Sheet]:
    """From the lists of objects, wherever in the document they lie, or from one object a line."""
    # Counted before it is parsed, since an empty object takes 3 bytes here and 70 in memory.
    if text.count(",") > MAX_CELLS or text.count("{") + text.count("[") > MAX_CELLS // 2:
        raise InputError(
            tr("it has more than {limit:,} cells, which is the limit; split it.", limit=MAX_CELLS)
        )
    sheets: list[Sheet] = []
    try:
        documents = list(_documents(text))
        root: Any = documents[0] if len(documents) == 1 else documents
        titles: list[str] = []
        lists = list(_lists(root, "", titles))
        if not lists and isinstance(root, dict):
            lists, titles = [("", [root])], []
        if len(lists) > MAX_SHEETS:
            raise InputError(
                tr("it has more than {limit:,} lists, which is the limit.", limit=MAX_SHEETS)
            )
        remarks, count = Remarks(), 0
        for name, records in lists:
            rows, warnings = _rows(records, count, remarks)
            count = rows[-1][0]
            sheets += [
                Sheet(
                    tr("JSON, a row for each record"),
                    partial(iter, rows),
                    name or "records",
                    sentences([warning, *warnings]) or None,
                    remarks=remarks,
                    is_part=True,
                    names_its_columns=True,
                    titles=titles,
                )
            ] * bool(rows[0][1])
    except RecursionError:
        raise InputError(tr("it is not valid JSON, or is nested too deeply.")) from None
    except ValueError as error:
        raise InputError(tr("it is not valid JSON ({reason}).", reason=tidy(error)[:120])) from None
    if not sheets:
        raise InputError(tr("it is JSON with no records."))
    return sheets


def _documents(text: str) -> Iterator[Any]:
    decoder, position, filled = json.JSONDecoder(), 0, re.compile(r"\S")
    while start := filled.search(text, position):
        document, position = decoder.raw_decode(text, start.start())
        yield document


def _lists(value: Any, name: str, titles: list[str]) -> Iterator[tuple[str, list[Record]]]:
    """Each with the keys that lead to it. All else that the document says is added to `titles`."""
    if records := _records(value):
        yield name, records
    elif isinstance(value, dict):
        for key, inner in value.items():
            yield from _lists(inner, tidy(f"{name} {key}"), titles)
    elif value and len(titles) < 100:
        titles.append(tidy(f"{name}: {_joined(value) if isinstance(value, list) else value}"))


def _records(value: Any) -> list[Record]:
    """A list of objects, rows under a row of headings, or objects that are keyed by an id."""
    if isinstance(value, list):
        items = [item for item in value if item is not None]
        if items and all(isinstance(row, list) for row in items):
            return [dict(zip(map(str, items[0]), row, strict=False)) for row in items[1:]]
        return items if all(isinstance(item, dict) for item in items) else []
    if not (isinstance(value, dict) and all(isinstance(it, dict) for it in value.values())):
        return []
    entries: list[Record] = list(value.values()) or [{}]
    first, *others = entries
    are_alike = all(2 * len(first.keys() & other.keys()) > len(first) > 1 for other in others)
    has_ids = others or any(letter.isdigit() for key in value for letter in key)
    return [{"key": key} | record for key, record in value.items()] * bool(are_alike and has_ids)


def _rows(
    records: list[Record], before: int, remarks: Remarks
) -> tuple[list[NumberedRow], list[str]]:
    """The headings, and the rows, numbered on from `before`. Also gives what should be said."""
    flats: list[Flat] = []
    spread, count = [], 0
    for record in records:
        own = _flattened(record)
        spread += [before + len(flats) + 1] * (len(own) > 1)
        flats += own
        count += len(own) * len(own[0][0])
        if before + len(flats) > MAX_ROWS or count > MAX_CELLS:
            raise too_many_rows()
    keys = list(dict.fromkeys(key for cells, _ in flats for key in cells))
    if len(keys) > MAX_COLUMNS:
        raise InputError(
            tr("its records have more than {limit} keys, which is the limit.", limit=MAX_COLUMNS)
        )
    rows: list[NumberedRow] = [(before, keys)]
    for number, (cells, copied) in enumerate(flats, before + 1):
        remarks.copied.update((number, keys.index(key)) for key in copied)
        if not all(map(is_blank, cells.values())):
            rows.append((number, tuple(map(cells.get, keys))))
    said = tr(
        "A record with several entries in a list has a row for each, from rows {rows}.",
        rows=some(spread),
    )
    return rows, [said] if spread else []


def _flattened(record: Record) -> list[Flat]:
    """A row for each entry of the longest list within it. A shorter list repeats its last."""
    cells: dict[str, Cell] = {}
    inner: list[tuple[str, list[Flat]]] = []
    _gather(record, "", cells, inner)
    if not inner:
        return [(cells, set())]
    height = max(len(flats) for _, flats in inner)
    taken = set(cells)
    if height * (len(cells) + sum(len(flats[0][0]) for _, flats in inner)) > MAX_CELLS:
        raise too_many_rows()
    rows: list[Flat] = [(dict(cells), set(cells) if index else set()) for index in range(height)]
    for name, flats in inner:
        for index, (row, copied) in enumerate(rows):
            entry, copied_within = flats[min(index, len(flats) - 1)]
            for key, value in entry.items():
                # "Name" or "type" says too little without the name of its list.
                heading = f"{name} {key}" if key in taken or key in ("name", "type", "id") else key
                row[heading] = value
                if index >= len(flats) or key in copied_within:
                    copied.add(heading)
        taken.update(key for entry, _ in flats for key in entry)
    return rows


def _gather(
    record: Record, prefix: str, cells: dict[str, Cell], inner: list[tuple[str, list[Flat]]]
) -> None:
    for key, value in record.items():
        if isinstance(value, dict):
            _gather(value, prefix if key in _WRAPPERS else f"{prefix}{key} ", cells, inner)
        elif not isinstance(value, list):
            cells[prefix + key] = value
        elif value and all(isinstance(item, dict) for item in value):
            if len(value) > MAX_ROWS:
                raise InputError(
                    tr("its list {key} has over {limit:,} entries.", key=quote(key), limit=MAX_ROWS)
                )
            inner.append((prefix + key, [flat for item in value for flat in _flattened(item)]))
        elif value:
            cells[prefix + key] = _joined(value)


def _joined(values: list[Any]) -> str:
    return "|".join(tidy(value) for value in values if not isinstance(value, dict | list))
