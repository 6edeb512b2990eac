"""The source's query as a table, like a file's."""

import re
from collections.abc import Hashable

from ...db.engine import DatabaseError
from ...db.language import tr
from ...db.source import Source
from ..files.table import MAX_ROWS, Table
from ..files.text import Cell, is_blank

TIMEOUT_S = 30

_SELECT = re.compile(r"(?:\s|\(|--[^\n]*\n|/\*.*?\*/)*+(?:select|with)\b", re.I | re.S)
# MariaDB lets even a read-only transaction write a file on the server.
_INTO_FILE = re.compile(r"\binto\s+(?:outfile|dumpfile)\b", re.I)


class SourceError(Exception):
    """The source gave no rows. The message holds no password."""


def fetch(url: str, query: str, zone: str) -> Table:
    if not _SELECT.match(query) or _INTO_FILE.search(query):
        raise SourceError(tr("source_query must be one SELECT that writes nothing."))
    try:
        source = Source(url, TIMEOUT_S)
    except DatabaseError as error:
        raise SourceError(str(error).replace("database_url", "source_url")) from None
    try:
        headings, rows = source.select(query.strip().rstrip(";"), zone, MAX_ROWS + 1)
    except Exception as error:
        # Drivers raise errors of any type, for a bad option or a value that they cannot decode.
        raise SourceError(source.scrub(error).replace("database_url", "source_url")[:500]) from None
    if len(rows) > MAX_ROWS:
        raise SourceError(
            tr("source_query gives more than {limit:,} rows; narrow it.", limit=MAX_ROWS)
        )
    numbered = ((number, tuple(map(_cell, row))) for number, row in enumerate(rows, 1))
    return Table(str(source), headings, [row for row in numbered if not all(map(is_blank, row[1]))])


def _cell(value: object) -> Cell:
    if isinstance(value, bytes):
        # MariaDB gives a BIT(1) as one byte.
        return value[0] if value in (b"\0", b"\1") else value.decode(errors="replace")
    if isinstance(value, list | set):
        return "|".join(map(str, value))
    return value if isinstance(value, Hashable) else str(value)
