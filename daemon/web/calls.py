"""The list of calls: the open ones, or those of any time that a search finds."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

import sqlalchemy as sa

from ...db import plans, runs
from ...db.language import tr
from ...db.port_time import standing_stays
from ...db.records import Call, Stay
from ...db.searching import search_calls
from ...db.watching import read_watch_ids
from ..chart.text import drawable
from ..planning.grid import FOREVER
from ..planning.laytime import laytime_of
from ..runs.legs import read_joined_calls
from ..runs.states import State, state_of

MOST_FOUND, MOST_WORDS = 50, 8
# A search looks this far back first, so that it stays quick however long the history is.
RECENT = timedelta(days=92)


@dataclass(frozen=True)
class ListedCall:
    call: Call
    state: State
    stay: Stay | None
    # How firm the stay is, or why there is none.
    note: str

    @property
    def berths_at(self) -> datetime | None:
        return self.call.berthed_at or (self.stay.berth_at if self.stay else None)

    @property
    def departs_at(self) -> datetime | None:
        return self.call.departed_at or (self.stay.depart_at if self.stay else None)

    @property
    def amount(self) -> float | None:
        """Demurrage, or despatch as a negative amount."""
        laytime = laytime_of(self.call, self.stay)
        ends_at = self.stay.work_end if self.stay else self.call.departed_at
        return laytime.amount(ends_at) if laytime and ends_at else None


ORDERS: dict[str, Callable[[ListedCall], Any]] = {
    "arrival": lambda item: item.call.arrival,
    "vessel": lambda item: item.call.vessel_name.casefold(),
    "cargo": lambda item: ((item.call.cargo or "").casefold(), item.call.tonnes or 0),
    "berths": lambda item: item.berths_at or FOREVER,
    "departs": lambda item: item.departs_at or FOREVER,
    "amount": lambda item: item.amount or 0,
}


def open_calls(connection: sa.Connection, now: datetime) -> list[ListedCall]:
    """In order of arrival, however far off."""
    listed = _listed(connection, sorted(read_watch_ids(connection).keys() - {""}), now)
    still_open = (
        item
        for item in listed
        if item.state != State.DEPARTED and (item.call.berthed_at or not item.call.cancelled)
    )
    return sorted(still_open, key=lambda item: (item.call.arrival, item.call.call_id))


def found_calls(
    connection: sa.Connection, text: str, now: datetime, *, in_all_years: bool
) -> tuple[list[ListedCall], bool]:
    """The latest first, and whether all were searched. They are if no recent call matches."""
    words = [drawable(word) for word in text.split()[:MOST_WORDS]]
    call_ids = [] if in_all_years else search_calls(connection, words, now - RECENT, MOST_FOUND)
    in_all_years = not call_ids
    call_ids = call_ids or search_calls(connection, words, None, MOST_FOUND)
    return list(_listed(connection, call_ids, now)), in_all_years


def _listed(
    connection: sa.Connection, call_ids: Sequence[str], now: datetime
) -> Iterator[ListedCall]:
    run, calls = runs.latest_run(connection), read_joined_calls(connection, call_ids)
    holds = plans.holds_of(connection, run.run_id) if run else ()
    firm = {stay.call_id: stay for stay in holds} | standing_stays(connection, call_ids)
    tentative = {s.call_id: s for s in plans.tentative_stays(connection, run.run_id)} if run else {}
    unplanned = plans.unplanned_of(connection, run.run_id) if run else ()
    reasons = {item.call_id: item.reason for item in unplanned}
    for call in (calls[call_id] for call_id in call_ids if call_id in calls):
        call_id = call.call_id
        state = state_of(call, firm.get(call_id), now, run.live_since if run else None)
        if call_id in reasons:
            note = reasons[call_id]
        elif call.cancelled or call.is_reported or state is State.DEPARTED:
            note = ""
        elif call_id in firm or call_id in tentative:
            note = tr("committed") if call_id in firm else tr("tentative")
        elif run and call.arrival >= run.horizon_ends_at:
            note = tr("Past the horizon")
        else:
            note = tr("Not planned yet")
        yield ListedCall(call, state, firm.get(call_id) or tentative.get(call_id), note)
