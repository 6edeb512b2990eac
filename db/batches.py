"""Long lists of keys, a few at a time."""

from collections.abc import Iterator, Sequence
from typing import Any, TypeVar

import sqlalchemy as sa

T = TypeVar("T")

# Keeps every database on its index and under its limit on parameters.
BATCH = 500


def batches(items: Sequence[T]) -> Iterator[Sequence[T]]:
    return (items[first : first + BATCH] for first in range(0, len(items), BATCH))


def rows_by_call(
    connection: sa.Connection, query: sa.Select[Any], call_ids: Sequence[str]
) -> Iterator[sa.RowMapping]:
    for batch in batches(call_ids):
        wanted = query.selected_columns.call_id.in_(batch)
        yield from connection.execute(query.where(wanted)).mappings()
