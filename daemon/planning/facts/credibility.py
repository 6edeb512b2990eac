"""Reports that cannot be right. They are set aside or questioned, never silently believed."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from typing import Any

from ....db.language import tr
from ....db.records import Call, Quay, Stay, spells_between
from ..grid import HOUR
from ..port.suitability import MAX_HANDLING_HOURS

# Clocks differ, and a berthing is often entered as the lines are made fast.
REPORT_LEAD = timedelta(minutes=30)
# An etd this long after the planned end more likely has the wrong month.
DOUBTFUL_DELAY = timedelta(days=21)
# A vessel reported this long before its ETA is more likely another vessel, or another voyage.
DOUBTFUL_LEAD = timedelta(days=5)
# An ETA this far back, with no arrival reported, more likely has the wrong month.
DOUBTFUL_WAIT = timedelta(days=7)
REPORTED_TIMES = ("arrived_at", "berthed_at", "shifted_at", "tonnes_left_at", "departed_at")
_NO_PROGRESS = {"tonnes_left": None, "tonnes_left_at": None}


@dataclass(frozen=True)
class Doubt:
    # It tells one alert from another, in any language.
    kind: str
    what: str
    # The fields to plan with instead. None of them frees a place.
    instead: Mapping[str, Any] = field(default_factory=dict)


def credible(
    call: Call, planned: Stay | None, quays: Mapping[str, Quay], now: datetime
) -> tuple[Call, list[Doubt]]:
    """The call without the reports that cannot be believed, and what is amiss."""
    found = []
    # Each step sees the call without what the steps before it set aside.
    for step in (_future_times, _times_out_of_order, _shift, _place, _progress, _etd, _unlikely):
        for doubt in list(step(call, planned, quays, now)):
            call = replace(call, **doubt.instead)
            found.append(doubt)
    return call, found


def why_eta_in_doubt(call: Call, now: datetime) -> str | None:
    is_open = not (call.is_in_port or call.cancelled or call.on_hold or call.fault)
    if is_open and call.ready_from < now - DOUBTFUL_WAIT:
        return tr(
            "its ETA is over {days} days ago, and no arrival is reported", days=DOUBTFUL_WAIT.days
        )
    return None


def why_departure_in_doubt(call: Call, stay: Stay) -> str | None:
    """Handling times are often wrong by a fifth, so only a long way short of its end counts."""
    if not call.departed_at or call.cancelled or call.departed_at <= stay.berth_at:
        return None
    whole, since, share_left = stay.work_hours or 0, stay.berth_at, 1 - (stay.work_done or 0)
    if call.tonnes and call.tonnes_left is not None and call.tonnes_left_at:
        since, share_left = call.tonnes_left_at, call.tonnes_left / call.tonnes
    hours_left = whole * share_left - (call.departed_at - since) / HOUR
    for spell in spells_between(stay.spells, since, call.departed_at):
        hours_left += spell.seconds / 3600 * (1 - spell.unloaders / spell.crew.most)
    if call.etd:
        hours_left = (call.etd - call.departed_at) / HOUR
    if hours_left >= min(20, max(10, 0.3 * whole)):
        return tr(
            "it departed with about {hours_left:.0f} hours of work left (if that is right, set "
            "its etd to its departure)",
            hours_left=hours_left,
        )
    return None


def _future_times(call: Call, planned: Stay | None, _: object, now: datetime) -> Iterator[Doubt]:
    for name in REPORTED_TIMES:
        if (time := getattr(call, name)) and time > now + REPORT_LEAD:
            what = tr("its {name} is in the future (in the wrong time zone?)", name=name)
            yield Doubt(f"future_{name}", what, _without_future(name, planned, now))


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


def _times_out_of_order(call: Call, planned: Stay | None, *_: object) -> Iterator[Doubt]:
    next_at = call.berthed_at or call.departed_at
    if call.arrived_at and next_at and call.arrived_at > next_at:
        yield Doubt(
            "late_arrival", tr("its arrived_at is after it berthed or left"), {"arrived_at": None}
        )
    elif call.departed_at and call.arrival > call.departed_at and not call.cancelled:
        is_baseless = planned and not call.berthed_at and planned.berth_at > call.departed_at
        what = tr("its ETA is after its departed_at (a new voyage needs a new call)")
        yield Doubt("eta_after_departure", what, {"departed_at": None} if is_baseless else {})


def _shift(call: Call, *_: object) -> Iterator[Doubt]:
    if not call.shifted_at:
        return
    ended = call.departed_at and call.departed_at <= call.shifted_at
    if not call.berthed_at:
        yield Doubt(
            "shift_without_berthing",
            tr("its shifted_at counts only once berthed_at is given"),
            {"shifted_at": None},
        )
    elif call.shifted_at <= call.berthed_at or ended:
        yield Doubt(
            "shift_outside_stay", tr("its shifted_at is not during its stay"), {"shifted_at": None}
        )
    elif call.berthed_quay is None and call.berthed_from_m is None:
        yield Doubt(
            "shift_without_place",
            tr("its shifted_at needs berthed_from_m, to say where to"),
            {"shifted_at": None},
        )


def _place(
    call: Call, planned: Stay | None, quays: Mapping[str, Quay], _: object
) -> Iterator[Doubt]:
    name = call.berthed_quay
    if name and not (call.is_reported or call.cancelled):
        yield Doubt(
            "quay_without_berthing", tr("its berthed_quay counts only once berthed_at is given")
        )
    if name and name not in quays:
        yield Doubt(
            "unknown_quay",
            tr("its berthed_quay, {name}, is no quay", name=name),
            {"berthed_quay": None},
        )
    quay = quays.get(name or "") or quays.get(planned.quay if planned and call.is_reported else "")
    if quay and call.berthed_from_m and call.berthed_from_m + call.loa_m / 2 > quay.length_m:
        yield Doubt(
            "off_the_quay",
            tr("its berthed_from_m puts it off the end of {quay}", quay=quay.name),
            {"berthed_from_m": None},
        )


def _progress(call: Call, planned: Stay | None, *_: object) -> Iterator[Doubt]:
    left, left_at = call.tonnes_left, call.tonnes_left_at
    began_at = call.berthed_at or (planned.work_start if planned else None)
    if (left is None and left_at is None) or call.departed_at:
        return
    if left is None or left_at is None:
        yield Doubt(
            "half_a_count", tr("tonnes_left and tonnes_left_at count only together"), _NO_PROGRESS
        )
    elif not call.tonnes:
        yield Doubt(
            "count_without_tonnes",
            tr("its tonnes_left counts only once tonnes is given"),
            _NO_PROGRESS,
        )
    elif left > call.tonnes:
        yield Doubt("count_too_high", tr("its tonnes_left is more than its tonnes"), _NO_PROGRESS)
    elif began_at is None or left_at < began_at:
        yield Doubt("count_too_early", tr("its tonnes_left_at is before it berthed"), _NO_PROGRESS)


def _etd(call: Call, planned: Stay | None, *_: object) -> Iterator[Doubt]:
    began_at = call.berthed_at or (planned.work_start if planned else None)
    if not (call.etd and began_at) or call.departed_at:
        return
    work = call.handling_hours or (planned.work_hours if planned else None) or 0
    if call.berthed_at and call.etd <= call.berthed_at:
        yield Doubt("etd_too_early", tr("its etd is before its berthed_at"), {"etd": None})
    elif call.etd > began_at + timedelta(hours=MAX_HANDLING_HOURS):
        yield Doubt(
            "etd_too_late",
            tr("its etd is over 100 days after it berths (in the wrong year?)"),
            {"etd": None},
        )
    elif call.etd > began_at + timedelta(hours=min(work, MAX_HANDLING_HOURS)) + DOUBTFUL_DELAY:
        yield Doubt(
            "etd_late",
            tr("its etd is weeks after its work should end, and it keeps its place till then"),
        )


def _unlikely(call: Call, *_: object) -> Iterator[Doubt]:
    came_at = call.arrived_at or call.berthed_at
    if came_at and not (call.departed_at or call.follows) and call.eta > came_at + DOUBTFUL_LEAD:
        days = (call.eta - came_at).days
        yield Doubt(
            "long_before_eta",
            tr("it is reported {days} days before its ETA (if so, correct its eta)", days=days),
        )
    if call.berthed_at and not call.departed_at and (call.cancelled or call.on_hold):
        what = tr("it is on hold but reported alongside, so it keeps its place")
        if call.cancelled:
            what = tr("it is cancelled but reported alongside, so it keeps its place")
        yield Doubt("cancelled_alongside" if call.cancelled else "held_alongside", what)
