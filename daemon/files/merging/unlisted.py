"""The stored calls that a line-up does not list: moved far, dropped off, or withdrawn."""

from datetime import datetime, timedelta

import sqlalchemy as sa

from ....db import import_marks, known_calls, merge
from ....db.import_marks import Origin
from ....db.known_calls import KnownCall
from ....db.language import clauses, ntr, tr
from ....db.merge import Changes, Update
from ..fields import Status
from ..findings import Refusal, some
from ..phrases import advised, headed, sentence
from ..refusals import refuse_cut_off
from ..report import shown
from ..rows import Reading, Row
from ..ships import Ship
from .marks import holds, mark_of
from .matching import (
    MATCH_DAYS,
    VOYAGE_WINDOW,
    CallsByShip,
    is_other_voyage,
    match,
    ship_in,
    ship_of,
)
from .status import MOMENT


class Unlisted:
    """`claimed` has the ids that the file lists, and grows as more rows are matched."""

    def __init__(
        self,
        reading: Reading,
        connection: sa.Connection,
        claimed: set[str],
        assumed_until: datetime,
    ) -> None:
        self._reading, self._connection = reading, connection
        self._claimed, self._assumed_until = claimed, assumed_until
        unfinished = known_calls.unfinished_ids(connection, assumed_until)
        withdrawn = import_marks.withdrawn_ids(connection)
        self._listed_again = len(unfinished & claimed)
        calls = known_calls.calls_by_id(connection, sorted((unfinished | withdrawn) - claimed))
        self._calls = [call for call in calls if call.cancelled or call.call_id in unfinished]

    def follow_moves(self, rows: list[Row], near: list[KnownCall]) -> None:
        """In a new issue of the list, a ship's one call at another date is the same call."""
        options = self._reading.options
        waiting = sum(map(self._is_waiting, self._calls))
        is_new_issue = options.whole_list or self._listed_again >= max(waiting, 1)
        if options.match_days is not None:
            return

        def may_be(call: KnownCall, row: Row) -> bool:
            is_near: bool = abs(call.eta - row.values["eta"]) <= VOYAGE_WINDOW
            if ship_of(call).is_unnamed:
                return False
            if call.berthed_at:
                # Some lists replace the ETA once a ship is alongside.
                return is_near and row.values.get("status") in (Status.BERTHED, Status.SAILED)
            if call.cancelled:
                return is_near
            if not self._is_waiting(call):
                # It is only taken to have berthed, and a list with statuses would have said so.
                return is_new_issue and is_near and "status" in row.values
            return bool(is_new_issue and (is_near or options.whole_list))

        since = self._reading.now - timedelta(days=MATCH_DAYS)
        lately = [
            call
            for call in near
            if call.depart_at
            and since < call.depart_at <= self._assumed_until
            and not (call.cancelled or call.berthed_at or call.departed_at)
        ]
        for row, call in match(rows, self._calls + lately, self._claimed, may_be):
            cause = tr(
                "is taken as the call {call_id}, which was due {time}",
                call_id=call.call_id,
                time=self._due(call),
            )
            self._reading.warn(row, row.values["vessel_name"], cause)

    def doubt_second_calls(self, rows: list[Row], near: list[KnownCall], window: timedelta) -> None:
        """Warn of each new call whose ship has another that the file leaves out."""
        unfinished = {call.call_id: call for call in self._calls if not call.cancelled}
        unreported = {c.call_id: c for c in near if not c.departed_at and not c.cancelled}
        calls = (unreported | unfinished).values()
        others = CallsByShip(call for call in calls if call.call_id not in self._claimed)
        for row in rows if calls else ():
            eta, ship = row.values["eta"], ship_in(row)
            for call in () if ship.is_unnamed else others.around(ship, eta):
                is_close = abs(call.eta - eta) <= window and not is_other_voyage(call, row)
                is_withdrawn = self._reading.options.whole_list and self._is_waiting(call)
                if (is_close or call.call_id in unfinished) and not is_withdrawn:
                    cause = tr(
                        "is added beside its call {call_id}, due {time}; if they are one, cancel "
                        "that",
                        call_id=call.call_id,
                        time=self._due(call),
                    )
                    self._reading.warn(row, row.values["vessel_name"], cause)
                    break

    def settle(self, changes: Changes) -> None:
        """Name the calls that have dropped off, and withdraw them if the list is whole."""
        reading = self._reading
        # A row that is too bad to be matched may still be any call of its ship.
        unmatched = [row.values for row in reading.rows if "call_id" not in row.values]
        spared = {
            key for v in unmatched for key in Ship.of(v.get("imo"), v.get("vessel_name", "")) if key
        }
        calls = [
            c
            for c in self._calls
            if c.call_id not in self._claimed and spared.isdisjoint(ship_of(c))
        ]
        calls.sort(key=lambda call: call.eta)
        dropped = list(filter(self._is_waiting, calls))
        is_unsure = any(not values.keys() & {"vessel_name", "imo"} for values in unmatched)
        if not reading.options.whole_list:
            state = ntr(
                "{count:,} call is open but not in this list",
                "{count:,} calls are open but not in this list",
                len(dropped),
            )
            self._name(dropped, state, advice=tr("--whole-list withdraws such calls"))
        elif is_unsure:
            state = ntr(
                "{count:,} call is not in this list",
                "{count:,} calls are not in this list",
                len(dropped),
            )
            self._name(dropped, state, tr("none is withdrawn, as a bad row names no ship"))
        else:
            self._refuse_if_cut_short(dropped)
            state = ntr(
                "{count:,} call is withdrawn, being no longer listed",
                "{count:,} calls are withdrawn, being no longer listed",
                len(dropped),
            )
            self._name(dropped, state)
            stored = merge.stored_by_key(self._connection, "calls", [c.call_id for c in dropped])
            for call_id, call in stored.items():
                changes.updated.append(Update(call, {"cancelled": True}))
                changes.marks[call_id, "cancelled"] = mark_of(True, Origin.WHOLE_LIST, reading.now)
            changes.withdrawn = len(stored)
        alongside = [call for call in calls if call.berthed_at and not call.cancelled]
        if reading.options.whole_list and not is_unsure:
            alongside = self._sail(alongside, changes)
            changes.unlisted_alongside = {call.call_id: call.vessel_name for call in alongside}
        if reading.options.whole_list or "status" in reading.headings:
            state = ntr(
                "{count:,} call is alongside but not in this list",
                "{count:,} calls are alongside but not in this list",
                len(alongside),
            )
            self._name(alongside, state, tr("each holds its quay until its departed_at is set"))

    def _sail(self, alongside: list[KnownCall], changes: Changes) -> list[KnownCall]:
        """End each stay that a list began. Returns those that a person reported."""
        now, call_ids = self._reading.now.replace(microsecond=0), [c.call_id for c in alongside]
        stored = merge.stored_by_key(self._connection, "calls", call_ids)
        marks, gone = import_marks.read_marks(self._connection, call_ids), []
        for call in alongside:
            mark = marks.get((call.call_id, "berthed_at"))
            if call.berthed_at and mark and holds(mark, call.berthed_at):
                # It left some time since the last list. The plan's time will do, if it has passed.
                was_due = call.depart_at and call.berthed_at < call.depart_at <= now
                left_at = call.depart_at if was_due else max(now, call.berthed_at + MOMENT)
                changes.updated.append(Update(stored[call.call_id], {"departed_at": left_at}))
                changes.marks[call.call_id, "departed_at"] = mark_of(
                    left_at, Origin.WHOLE_LIST, now
                )
                gone.append(call)
        if gone and self._reading.options.max_withdrawn is None:
            self._refuse_if_cut_off()
        state = ntr(
            "{count:,} call is taken to have sailed, being no longer listed",
            "{count:,} calls are taken to have sailed, being no longer listed",
            len(gone),
        )
        self._name(gone, state)
        changes.sailed = len(gone)
        return [call for call in alongside if call not in gone]

    def _refuse_if_cut_off(self) -> None:
        refuse_cut_off(self._reading)
        if not self._reading.rows:
            cure = "--max-withdrawn 0"
            advice = tr("if it is whole, use {option}", option=cure)
            raise Refusal(advised(tr("it lists no call, so nothing is stored"), advice), cure)

    def _refuse_if_cut_short(self, dropped: list[KnownCall]) -> None:
        reading, limit = self._reading, self._reading.options.max_withdrawn
        if not dropped:
            return
        cure, vessels = (
            f"--max-withdrawn {len(dropped)}",
            some([call.vessel_name for call in dropped]),
        )
        if limit is None:
            refuse_cut_off(reading)
            listed = len(reading.rows)
            if listed and len(dropped) < max(listed, 2):
                return
            fact = ntr(
                "it looks cut short: it lists {count:,} call and would withdraw {dropped:,} "
                "({vessels}), so nothing is stored",
                "it looks cut short: it lists {count:,} calls and would withdraw {dropped:,} "
                "({vessels}), so nothing is stored",
                listed,
                dropped=len(dropped),
                vessels=vessels,
            )
        elif len(dropped) <= limit:
            return
        else:
            fact = tr(
                "it may withdraw {limit}, and would withdraw {dropped:,} ({vessels}), so nothing "
                "is stored",
                limit=limit,
                dropped=len(dropped),
                vessels=vessels,
            )
        raise Refusal(advised(fact, tr("if the list is whole, use {option}", option=cure)), cure)

    def _is_waiting(self, call: KnownCall) -> bool:
        """Neither reported alongside, nor taken to be."""
        is_assumed = call.berth_at and call.berth_at < self._assumed_until
        return not (call.cancelled or call.berthed_at or call.departed_at or is_assumed)

    def _name(self, calls: list[KnownCall], state: str, result: str = "", advice: str = "") -> None:
        """Each text is a clause. `advice` is about an option."""
        if calls:
            names = some([f"{call.vessel_name} ({call.call_id})" for call in calls])
            fact = clauses(filter(None, (headed(state, names), result)))
            self._reading.file_warnings.append(advised(fact, advice) if advice else sentence(fact))

    def _due(self, call: KnownCall) -> str:
        return shown(call.eta, self._reading.settings.zone)
