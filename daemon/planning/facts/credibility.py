"""Reports that cannot be right. They are set aside or questioned, never silently believed."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from typing import Any

from ....db.records import Call, Quay, Stay
from ..port.suitability import MAX_HANDLING_HOURS

# Clocks differ, and a berthing is often entered as the lines are made fast.
REPORT_LEAD = timedelta(minutes=30)
# An etd this long after the planned end more likely has the wrong month.
DOUBTFUL_DELAY = timedelta(days=21)
REPORTED_TIMES = ("arrived_at", "berthed_at", "shifted_at", "tonnes_left_at", "departed_at")
_NO_PROGRESS = {"tonnes_left": None, "tonnes_left_at": None}


@dataclass(frozen=True)
class _Doubt:
    what: str
    # The fields to plan with instead. None of them frees a place.
    instead: Mapping[str, Any] = field(default_factory=dict)


def credible(
    call: Call, planned: Stay | None, quays: Mapping[str, Quay], now: datetime
) -> tuple[Call, list[str]]:
    """The call without the reports that cannot be believed, and what is amiss."""
    found = []
    # Each step sees the call without what the steps before it set aside.
    for step in (_future_times, _times_out_of_order, _shift, _place, _progress, _etd, _orders):
        for doubt in list(step(call, planned, quays, now)):
            call = replace(call, **doubt.instead)
            found.append(doubt.what)
    return call, found


def _future_times(call: Call, planned: Stay | None, _: object, now: datetime) -> Iterator[_Doubt]:
    for name in REPORTED_TIMES:
        if (time := getattr(call, name)) and time > now + REPORT_LEAD:
            what = f"its {name} is in the future (in the wrong time zone?)"
            yield _Doubt(what, _without_future(name, planned, now))


def _without_future(name: str, planned: Stay | None, now: datetime) -> dict[str, Any]:
    """The vessel stays where it was last known, or due, to be."""
    if name not in ("berthed_at", "shifted_at"):
        return dict(_NO_PROGRESS) if name == "tonnes_left_at" else {name: None}
    if planned is None or not (planned.is_reported or planned.berth_at < now):
        return {name: None, "berthed_quay": None, "berthed_from_m": None}
    return {
        **({"berthed_at": planned.work_start} if name == "berthed_at" else {}),
        "shifted_at": planned.berth_at if planned.began_at else None,
        "berthed_quay": planned.quay,
        "berthed_from_m": planned.from_m,
    }


def _times_out_of_order(call: Call, planned: Stay | None, *_: object) -> Iterator[_Doubt]:
    next_at = call.berthed_at or call.departed_at
    if call.arrived_at and next_at and call.arrived_at > next_at:
        yield _Doubt("its arrived_at is after it berthed or left", {"arrived_at": None})
    elif call.departed_at and call.arrival > call.departed_at and not call.cancelled:
        is_baseless = planned and not call.berthed_at and planned.berth_at > call.departed_at
        what = "its ETA is after its departed_at (a new voyage needs a new call)"
        yield _Doubt(what, {"departed_at": None} if is_baseless else {})


def _shift(call: Call, planned: Stay | None, *_: object) -> Iterator[_Doubt]:
    if not call.shifted_at:
        return
    began_at = call.berthed_at or (planned.work_start if planned else None)
    ended = call.departed_at and call.departed_at <= call.shifted_at
    if began_at is None or call.shifted_at <= began_at or ended:
        yield _Doubt("its shifted_at is not during its stay", {"shifted_at": None})
    elif not call.berthed_at:
        yield _Doubt("its shifted_at counts only once berthed_at is given", {"shifted_at": None})
    elif call.berthed_quay is None and call.berthed_from_m is None:
        yield _Doubt("its shifted_at needs berthed_from_m, to say where to", {"shifted_at": None})


def _place(
    call: Call, planned: Stay | None, quays: Mapping[str, Quay], _: object
) -> Iterator[_Doubt]:
    name = call.berthed_quay
    if name and not (call.is_reported or call.cancelled):
        yield _Doubt("its berthed_quay counts only once berthed_at is given")
    if name and name not in quays:
        yield _Doubt(f"its berthed_quay, {name}, is no quay", {"berthed_quay": None})
    quay = quays.get(name or "") or quays.get(planned.quay if planned else "")
    if quay and call.berthed_from_m and call.berthed_from_m + call.loa_m / 2 > quay.length_m:
        yield _Doubt(
            f"its berthed_from_m puts it off the end of {quay.name}", {"berthed_from_m": None}
        )


def _progress(call: Call, planned: Stay | None, *_: object) -> Iterator[_Doubt]:
    left, left_at = call.tonnes_left, call.tonnes_left_at
    began_at = call.berthed_at or (planned.work_start if planned else None)
    if (left is None and left_at is None) or call.departed_at:
        return
    if left is None or left_at is None:
        yield _Doubt("tonnes_left and tonnes_left_at count only together", _NO_PROGRESS)
    elif not call.tonnes:
        yield _Doubt("its tonnes_left counts only once tonnes is given", _NO_PROGRESS)
    elif left > call.tonnes:
        yield _Doubt("its tonnes_left is more than its tonnes", _NO_PROGRESS)
    elif began_at is None or left_at < began_at:
        yield _Doubt("its tonnes_left_at is before it berthed", _NO_PROGRESS)


def _etd(call: Call, planned: Stay | None, *_: object) -> Iterator[_Doubt]:
    began_at = call.berthed_at or (planned.work_start if planned else None)
    if not (call.etd and began_at) or call.departed_at:
        return
    work = call.handling_hours or (planned.work_hours if planned else None) or 0
    if call.berthed_at and call.etd <= call.berthed_at:
        yield _Doubt("its etd is before its berthed_at", {"etd": None})
    elif call.etd > began_at + timedelta(hours=MAX_HANDLING_HOURS):
        yield _Doubt("its etd is over 100 days after it berths (in the wrong year?)", {"etd": None})
    elif call.etd > began_at + timedelta(hours=min(work, MAX_HANDLING_HOURS)) + DOUBTFUL_DELAY:
        yield _Doubt("its etd is weeks after its work should end, and it keeps its place till then")


def _orders(call: Call, *_: object) -> Iterator[_Doubt]:
    if call.berthed_at and not call.departed_at and (call.cancelled or call.on_hold):
        order = "cancelled" if call.cancelled else "on hold"
        yield _Doubt(f"it is {order} but reported alongside, so it keeps its place")
