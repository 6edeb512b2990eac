"""What a row's fields must meet together. A fault refuses an edit; a doubt only questions it."""

from collections.abc import Callable, Collection, Iterator, Mapping
from datetime import datetime
from typing import cast

import sqlalchemy as sa

from ....db.edits import Table, Values
from ....db.records import Quay
from ....db.rows import read_call
from ...files.plausible import why_inconsistent
from ...planning.facts.credibility import doubts_about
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


def new_doubts(
    old: Values | None, new: Values, quays: Mapping[str, Quay], find_call: FindCall, now: datetime
) -> list[str]:
    """The doubts about a call that its edit would add."""

    def doubts(row: Values) -> Iterator[str]:
        call = read_call(cast(sa.RowMapping, row), row["quays"])
        yield from doubts_about(call, quays, now)
        if call.follows and not find_call(call.follows):
            yield f"it follows {call.follows}, and there is no such call yet"

    known = set(doubts(old)) if old else set()
    vessel = f"{new['vessel_name']} ({new['call_id']})"
    return [f"{vessel}: {doubt.rstrip('.')}." for doubt in doubts(new) if doubt not in known]


def _follows_itself(call: Values, find_call: FindCall) -> bool:
    passed, leader = set(), call["follows"]
    while leader and leader != call["call_id"] and leader not in passed:
        passed.add(leader)
        leader = (find_call(leader) or {}).get("follows")
    return bool(leader == call["call_id"])
