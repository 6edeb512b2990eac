"""JSON records as a table, with a column for each key."""

import json
import re
from collections.abc import Iterator
from typing import Any

from ...errors import InputError
from ..table import MAX_COLUMNS, MAX_ROWS, Table, too_many_rows
from ..text import Cell, is_blank, tidy

# Behind a comment or a code fence it is not valid, but should be refused as JSON and not as CSV.
_START = re.compile(r'(?:(?://|```).*\n)*\s*(?:(?:\[\s*)?\{\s*["}]|\[\s*(?:\]\s*$|\[\s*"))')


def is_json(text: str) -> bool:
    return bool(_START.match(text))


def json_table(text: str) -> Table:
    """From a list of objects, wherever in the document it lies, or from one object a line."""
    try:
        documents = list(_documents(text))
        root: Any = documents[0] if len(documents) == 1 else documents
        if isinstance(root, list) and root and all(isinstance(row, list) for row in root):
            root = [dict(zip(map(str, root[0]), row, strict=False)) for row in root[1:]]
        found = max(_lists(root), key=len, default=[root] if isinstance(root, dict) else [])
        records = [dict(_flattened(record)) for record in found]
        around = [] if isinstance(root, list) or found == [root] else list(_flattened(root))
    except (ValueError, RecursionError) as error:
        raise InputError(f"it is not valid JSON ({tidy(error)[:120]}).") from None
    keys = list(dict.fromkeys(key for record in records for key in record))
    if not keys:
        raise InputError("it is JSON with no records.")
    if len(records) > MAX_ROWS:
        raise too_many_rows()
    if len(keys) > MAX_COLUMNS:
        raise InputError(f"its records have more than {MAX_COLUMNS} keys, which is the limit.")
    rows = ((number, tuple(map(record.get, keys))) for number, record in enumerate(records, 1))
    return Table(
        "JSON, a row for each record",
        list(map(tidy, keys)),
        [row for row in rows if not all(map(is_blank, row[1]))],
        titles=[tidy(f"{key}: {value}") for key, value in around if value],
    )


def _documents(text: str) -> Iterator[Any]:
    decoder, position, filled = json.JSONDecoder(), 0, re.compile(r"\S")
    while start := filled.search(text, position):
        document, position = decoder.raw_decode(text, start.start())
        yield document


def _lists(value: Any) -> Iterator[list[dict[str, Any]]]:
    if isinstance(value, list) and value and all(isinstance(item, dict) for item in value):
        yield value
    elif isinstance(value, dict):
        for inner in value.values():
            yield from _lists(inner)


def _flattened(record: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Cell]]:
    for key, value in record.items():
        if isinstance(value, dict):
            # Map services wrap each record's fields in one of these.
            is_wrapper = key in ("attributes", "properties", "fields")
            yield from _flattened(value, prefix if is_wrapper else f"{prefix}{key} ")
        elif isinstance(value, list):
            yield prefix + key, "|".join(tidy(v) for v in value if not isinstance(v, dict | list))
        else:
            yield prefix + key, value
