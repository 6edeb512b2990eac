"""The one home of a stay's end: its work, the stoppages it meets, and its wait to sail."""

import math
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime, timedelta
from functools import cache, partial

from ....db.records import Call, Closure, ClosureKind, Movement, MovementRule, Quay, Snapshot, Stay
from ...settings import Settings
from .. import words
from ..grid import SECOND, hours
from .movements import Limit, closure_limit, covers, first_open, hours_limit, tide_limit
from .overlaps import closed_stretch, closes_stretch
from .stoppages import Stoppage, stoppages_from, work_end
from .suitability import handling_time, speed
from .tides import height_needed, spans_with_water


class Port:
    """A snapshot's quays, closures, tides and rules, applied to stays.

    Where a method takes `at`, that is a stay, or just a quay's name while the position is still to
    be chosen. Fog or a stoppage on one stretch then counts for the whole quay or, if the port
    `avoids_stretches`, closes that stretch.
    """

    def __init__(
        self, snapshot: Snapshot, settings: Settings, *, avoids_stretches: bool = False
    ) -> None:
        self._avoids_stretches = avoids_stretches
        self.snapshot, self.settings = snapshot, settings
        self.quays = {quay.name: quay for quay in snapshot.quays}
        self.calls = {call.call_id: call for call in snapshot.calls}
        self._spans_with_water = cache(partial(spans_with_water, snapshot.tides))

    def quay(self, name: str) -> Quay:
        """A vessel may still lie at a quay that has been deleted."""
        return self.quays.get(name) or Quay(name, 0)

    def work(self, call: Call, quay: str, unloaders: int | None) -> timedelta | None:
        """The work that the call needs, if nothing stops it."""
        return handling_time(call, self.quay(quay), speed(unloaders, self.settings))

    def timed(self, call: Call, stay: Stay) -> Stay:
        """The stay, ending as its berthing time and unloaders and the call's facts have it."""
        work = self.work(call, stay.quay, stay.unloaders)
        work = work or hours(stay.work_hours or stay.handling_hours)
        start, share_left = stay.berth_at, 1 - (stay.work_done or 0)
        # A report of progress says nothing of a stay that is still to come.
        is_under_way = stay.basis != "planned"
        if is_under_way and call.tonnes and call.tonnes_left is not None and call.tonnes_left_at:
            start, share_left = call.tonnes_left_at, call.tonnes_left / call.tonnes
        stoppages, lost = self.stoppages(stay), stay.unloaders_lost
        end = work_end(start, work * share_left, stoppages, stay.unloaders, lost, self.settings)
        return self.leaving(call, replace(stay, work_hours=work / timedelta(hours=1)), end)

    def leaving(self, call: Call, stay: Stay, work_ends_at: datetime) -> Stay:
        """The stay, lasting until its vessel may sail. If it never may, until its work ends."""
        end = max(work_ends_at, stay.berth_at + SECOND)
        sails_at = first_open(self.limits(call, stay, "sailing"), end) or end
        return replace(stay, depart_at=sails_at, work_ends_at=end if end < sails_at else None)

    def stoppages(self, at: Stay | str) -> tuple[Stoppage, ...]:
        closures = list(self.closures("no_work", at))
        return stoppages_from(closures, self.quay(_quay_name(at))) if closures else ()

    def closures(self, kind: ClosureKind, at: Stay | str) -> Iterator[Closure]:
        for closure in self.snapshot.closures:
            if closure.quay not in (None, _quay_name(at)):
                continue
            if isinstance(at, str):
                is_avoided = self._avoids_stretches and is_of_stretch(closure)
                if kind == ("closed" if is_avoided else closure.kind):
                    yield closure
            elif closure.kind == kind and (closure.unloaders_out or closes_stretch(closure, at)):
                yield closure

    def limits(self, call: Call, at: Stay | str, movement: Movement) -> list[Limit]:
        quay, zone = self.quay(_quay_name(at)), self.settings.zone
        limits = [
            closure_limit(closure, words.end_of(closure, zone))
            for closure in self.closures("no_movement", at)
        ]
        limits += (
            hours_limit(rule.name, rule.from_time, rule.to_time, zone)
            for rule in self.snapshot.movement_rules
            if rule.from_time is not None and rule.to_time is not None
            if rule.from_time != rule.to_time and covers(rule, call, quay.name, movement)
        )
        needed_m = height_needed(call, quay, self.settings, movement)
        spans = None if needed_m is None else self._spans_with_water(needed_m)
        if spans is not None:
            limits.append(tide_limit(spans, f"{needed_m:.2f} m of tide on the approach"))
        return limits

    def needs_tide(self, call: Call, quay: str) -> bool:
        limits = *self.limits(call, quay, "berthing"), *self.limits(call, quay, "sailing")
        return any(limit.kind == "tide" for limit in limits)

    def spacings(self, call: Call | None, quay: str) -> dict[MovementRule, timedelta]:
        """The rules that keep the call's berthing apart from others', and by how long."""
        return {
            rule: hours(rule.spacing_minutes / 60)
            for rule in self.snapshot.movement_rules
            if call and rule.spacing_minutes and covers(rule, call, quay, "berthing")
        }


def is_of_stretch(closure: Closure) -> bool:
    """Unloaders are shared along the quay, so a broken one is missed all along it."""
    return closed_stretch(closure) != (0, math.inf) and not closure.unloaders_out


def _quay_name(at: Stay | str) -> str:
    return at if isinstance(at, str) else at.quay
