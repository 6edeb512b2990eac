"""Reading calls for showing or costing, when a ship's other legs bear on them."""

from collections.abc import Collection

import sqlalchemy as sa

from ...db.facts import read_calls_with_legs
from ...db.records import Call
from ...db.records.legs import with_legs_joined


def read_joined_calls(connection: sa.Connection, call_ids: Collection[str]) -> dict[str, Call]:
    """Just these calls, by id, each joined with its earlier and later legs."""
    calls = with_legs_joined(read_calls_with_legs(connection, sorted(call_ids)))
    return {call.call_id: call for call in calls if call.call_id in call_ids}
