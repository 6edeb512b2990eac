"""What a row's fields must meet together. A fault refuses an edit; a doubt only questions it."""

from collections.abc import Callable, Collection, Iterator, Mapping
from datetime import datetime
from typing import cast

import sqlalchemy as sa

from ....db.edits import Table, Values
from ....db.records import Quay, Stay
from ....db.rows import read_call
from ...files.plausible import why_inconsistent
from ...planning.facts.credibility import REPORT_LEAD, credible
from .values import KINDS

FindCall = Callable[[str], Values | None]

QUAY_FIELDS = ("quay", "berthed_quay", "pinned_quay")


def faults(
    table: Table,
    row: Values,
    changed: Collection[str],
    quays: Mapping[str, Quay],
    find_call: FindCall,
) -> Iterator[str]:
    """`changed` names the fields being set, so that an old fault elsewhere blocks no report."""
    named = [(field, row[field]) for field in QUAY_FIELDS if field in changed and row[field]]
    named += (("quays", name) for name in (row["quays"] if "quays" in changed else ()))
    for field, name in named:
        if name not in quays:
            yield f"{field}: there is no quay '{name}'. The quays are: {', '.join(quays)}."
    sentences = dict.fromkeys(text for _, text in why_inconsistent(row, changed, KINDS[table]))
    yield from (f"{sentence.rstrip('.')}." for sentence in sentences)
    if "follows" in changed and not sentences and _follows_itself(row, find_call):
        yield f"follows: {row['call_id']} would have to wait for itself."


def call_doubts(
    row: Values, planned: Stay | None, quays: Mapping[str, Quay], find_call: FindCall, now: datetime
) -> Iterator[str]:
    """Those that a run would raise as alerts."""
    call = read_call(cast(sa.RowMapping, row), row["quays"])
    yield from credible(call, planned, quays, now)[1]
    if call.follows and not find_call(call.follows):
        yield f"it follows {call.follows}, and there is no such call yet"


def closure_doubts(row: Values, quays: Mapping[str, Quay]) -> Iterator[str]:
    quay, from_m = quays.get(row["quay"]), row["from_m"]
    if quay and isinstance(from_m, int | float) and from_m >= quay.length_m:
        yield f"its from_m is past the end of {quay.name}, which is {quay.length_m:g} m long"


def stock_doubts(row: Values, now: datetime) -> Iterator[str]:
    if isinstance(row["counted_at"], datetime) and row["counted_at"] > now + REPORT_LEAD:
        yield "its counted_at is in the future"


def _follows_itself(call: Values, find_call: FindCall) -> bool:
    passed, leader = set(), call["follows"]
    while leader and leader != call["call_id"] and leader not in passed:
        passed.add(leader)
        leader = (find_call(leader) or {}).get("follows")
    return bool(leader == call["call_id"])
