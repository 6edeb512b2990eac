"""From a line-up's status to the times that the planner goes by.

A status says that something has happened, and not when. Each time is therefore the best of a few
guesses. It is marked as inferred, and fills only a field that is empty or was itself inferred.
"""

from datetime import datetime, timedelta
from typing import Any

from ....db.import_marks import Origin
from ....db.known_calls import KnownCall
from ....db.language import tr
from ....db.merge import Values
from ..fields import STATUS_NAMES, Status
from ..rows import Reading, Row
from .marks import Marks
from .matching import ARRIVED_WINDOW

HAS_COME = (Status.AT_ANCHOR, Status.BERTHED, Status.SAILED)
_TIMES = ("arrived_at", "berthed_at", "departed_at")
_ALONGSIDE = ("berthed_at", "berthed_quay", "shifted_at")
MOMENT = timedelta(seconds=1)


class CallStatus:
    """One row, with its call as stored. `known` is `None` for a new call."""

    def __init__(
        self, reading: Reading, marks: Marks, row: Row, stored: Values, known: KnownCall | None
    ) -> None:
        self._reading, self._marks, self._row = reading, marks, row
        self._stored, self._known, self._now = stored, known, reading.now

    def apply(self) -> None:
        status = self._row.values.get("status")
        if status == Status.CANCELLED:
            if "cancelled" not in self._row.values:
                self._infer("cancelled", True, None)
        elif status in HAS_COME and self._is_far_off():
            cause = tr("its ETA is days away, so its status is taken to be of another port")
            self._reading.warn(self._row, self._value("vessel_name"), cause)
        elif status and (eta := self._time("eta")):
            self._undo_later_steps(status, eta)
            if status in HAS_COME and not self._is_reported("departed_at"):
                self._infer("arrived_at", None, min(eta, self._now))
                if status != Status.AT_ANCHOR:
                    self._berth(has_left=status == Status.SAILED)
                if status == Status.SAILED:
                    self._sail()
        self._give_way_to_reports()

    def _is_far_off(self) -> bool:
        """A receiver's list says "loading" and "sailed" of ships that have yet to come."""
        eta = self._time("eta") or self._now
        return eta > self._now + ARRIVED_WINDOW and not any(map(self._time, _TIMES))

    def _undo_later_steps(self, status: Status, eta: datetime) -> None:
        undone: list[str] = []
        if status != Status.SAILED:
            undone.append("departed_at")
        if status not in (Status.BERTHED, Status.SAILED):
            undone += _ALONGSIDE
        if status == Status.EXPECTED or (status == Status.PLANNED and eta > self._now):
            undone.append("arrived_at")
        for field in undone:
            self._marks.take_back(self._row, field)
        if reported := [field for field in _TIMES if field in undone and self._time(field)]:
            cause = tr(
                "its status is {status}, but its {field} stands",
                status=STATUS_NAMES[status],
                field=reported[-1],
            )
            self._reading.warn(self._row, None, cause)

    def _berth(self, *, has_left: bool) -> None:
        arrived, known = self._time("arrived_at") or self._now, self._known
        guess = None
        if known and known.berth_at and known.depart_at and arrived <= known.berth_at <= self._now:
            guess = known.berth_at if has_left or self._now < known.depart_at else None
        if not guess and not has_left:
            # A ship that was waiting at the last import has only just berthed.
            etd = self._time("etd")
            guess = (
                self._now if known and not (etd and etd <= self._now) else min(arrived, self._now)
            )
        self._infer("berthed_at", self._past("listed_berthing"), guess)
        quay = self._row.values.get("listed_quay")
        if quay and self._time("berthed_at") and not self._is_reported("berthed_quay"):
            if self._value("berthed_quay") not in (None, quay) and not has_left:
                self._infer("shifted_at", self._now, None)
            self._infer("berthed_quay", quay, None)

    def _sail(self) -> None:
        berthed = self._time("berthed_at")
        since = berthed or self._time("arrived_at") or self._now
        if since > self._now:
            self._reading.warn(
                self._row, None, tr("it cannot have sailed before its reported times")
            )
            return
        listed = self._past("listed_sailing")
        ends = (self._time("etd"), self._known and self._known.depart_at)
        hours = self._value("handling_hours") or 0
        latest = self._now if self._known else min(self._now, since + timedelta(hours=hours))
        guess = next((end for end in ends if end and since < end <= self._now), latest)
        guess = max(guess, berthed + MOMENT) if berthed else guess
        self._infer("departed_at", listed, guess.replace(microsecond=0))

    def _give_way_to_reports(self) -> None:
        """A guess that is out of order with a better time goes."""
        arrived, berthed, departed = map(self._time, _TIMES)
        if berthed and departed and departed <= berthed:
            if self._marks.origin(self._row, "berthed_at"):
                self._marks.take_back(self._row, "berthed_at")
            elif self._marks.origin(self._row, "departed_at"):
                self._marks.take_back(self._row, "departed_at")
        later = self._time("berthed_at") or self._time("departed_at")
        if arrived and later and later < arrived:
            self._infer("arrived_at", later, None)

    def _infer(self, field: str, listed: object, guess: object) -> None:
        """What the list gives beats an earlier guess, but a new guess does not."""
        value = listed or (None if self._value(field) else guess)
        if value and not self._is_reported(field):
            self._marks.infer(self._row, field, value, Origin.STATUS)

    def _is_reported(self, field: str) -> bool:
        return bool(self._value(field)) and not self._marks.origin(self._row, field)

    def _value(self, field: str) -> Any:
        return self._row.values.get(field, self._stored.get(field))

    def _time(self, field: str) -> datetime | None:
        return value if isinstance(value := self._value(field), datetime) else None

    def _past(self, field: str) -> datetime | None:
        return at if (at := self._time(field)) and at <= self._now else None
