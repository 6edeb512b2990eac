"""A stay's end: its work, the stoppages it meets, and its wait to sail.

Where a quay counts its unloaders, `unloaders.py` times the work.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime, timedelta
from functools import cache, cached_property, partial

from ....db.language import tr
from ....db.records import (
    Call,
    Closure,
    ClosureKind,
    Movement,
    MovementRule,
    Quay,
    Snapshot,
    Stay,
    spells_between,
)
from ....db.records.copying import replace
from ...settings import Settings
from ..days import ONE_DAY
from ..grid import HOUR, SECOND, Span, hours
from . import movements
from .movements import MovementLimit, covers, first_open
from .overlaps import closed_stretch, closes_stretch
from .suitability import MAX_HANDLING_HOURS, Handling, handling_of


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
        self.commitments = {stay.call_id: stay for stay in snapshot.commitments}
        self._spans_with_water = cache(partial(movements.spans_with_water, snapshot.tides))
        # By the id of a call. Holding on to the call keeps its id from being used again.
        self._standing_limits: dict[tuple[int, str, str], tuple[Call, list[MovementLimit]]] = {}
        self._handlings: dict[tuple[int, str], tuple[Call, Handling]] = {}

    @cached_property
    def calls_by_hull(self) -> Mapping[str, list[Call]]:
        found = defaultdict(list)
        for call in self.calls.values():
            found[call.hull].append(call)
        return found

    def quay(self, name: str) -> Quay:
        """A vessel may still lie at a quay that has been deleted."""
        return self.quays.get(name) or Quay(name, 0)

    def call_of(self, stay: Stay) -> Call:
        return self.calls.get(stay.call_id) or stand_in_for(stay)

    def berthing_order(self, stay: Stay) -> tuple[object, ...]:
        return stay.work_start, precedence(self.call_of(stay))

    def work(self, call: Call, quay: str) -> timedelta | None:
        """The least time that the call's work needs: with all its unloaders, and no stoppage."""
        count = self._quickest_hours(call, quay)
        return hours(count) if count else None

    def least_work(self, call: Call) -> timedelta:
        """The same at its quickest quay. A day, if no quay has a handling time for it."""
        return min(filter(None, (self.work(call, quay) for quay in self.quays)), default=ONE_DAY)

    def work_seconds(self, call: Call, stay: Stay) -> float:
        """The least time that its work needs, unrounded. Failing that, what the stay was given."""
        count = self._quickest_hours(call, stay.quay)
        return 3600 * (count or stay.work_hours or stay.handling_hours)

    def handling(self, call: Call, quay: str) -> Handling:
        key = id(call), quay
        if key not in self._handlings:
            self._handlings[key] = call, handling_of(call, self.quay(quay), self.settings)
        return self._handlings[key][1]

    def _quickest_hours(self, call: Call, quay: str) -> float | None:
        count = self.handling(call, quay).hours
        return count if count and count <= MAX_HANDLING_HOURS else None

    @staticmethod
    def progress(call: Call, stay: Stay) -> tuple[datetime, float] | None:
        """When the share of its cargo still aboard was last reported, and that share."""
        # A report of progress says nothing of a stay that is still to come.
        is_under_way = stay.basis != "planned"
        if is_under_way and call.tonnes and call.tonnes_left is not None and call.tonnes_left_at:
            return call.tonnes_left_at, call.tonnes_left / call.tonnes
        return None

    def timed(self, call: Call, stay: Stay) -> Stay:
        """A stay at a quay that counts no unloaders, ending as its call's facts have it."""
        work = hours(self.work_seconds(call, stay) / 3600)
        start, share_left = self.progress(call, stay) or (stay.berth_at, 1 - (stay.work_done or 0))
        end = work_end(start, work * share_left, self.stoppages(stay))
        earlier = spells_between(stay.spells, stay.work_start, stay.berth_at)
        stay = replace(stay, work_hours=work / HOUR, unloaders=None, spells=earlier)
        return self.leaving(call, stay, end)

    def leaving(self, call: Call, stay: Stay, work_ends_at: datetime) -> Stay:
        """The stay, lasting until its vessel may sail. If it never may, until its work ends."""
        end = max(work_ends_at, stay.berth_at + SECOND)
        limits = self.limits(call, stay, "sailing")
        sails_at = first_open(limits, end) or end
        if sails_at > end and self._just_missed_its_hours(stay, end, limits):
            sails_at = end
        return replace(stay, depart_at=sails_at, work_ends_at=end if end < sails_at else None)

    def _just_missed_its_hours(
        self, stay: Stay, end: datetime, limits: list[MovementLimit]
    ) -> bool:
        """A rule's hours stretch for a vessel alongside that was to sail in them, and is done
        within the grace. The tide and the weather do not."""
        stored, since = self.commitments.get(stay.call_id), end - self.settings.grace
        if stay.basis == "planned" or not (stored and since <= stored.depart_at <= end):
            return False
        spans = (limit.next_span(since if limit.kind == "hours" else end) for limit in limits)
        return all(span and span[0] <= end for span in spans)

    def stoppages(self, at: Stay | str) -> list[Span]:
        """When work stops there, in order, with the closures that overlap joined."""
        stoppages: list[Span] = []
        for first, last in sorted((c.starts_at, c.ends_at) for c in self.closures("no_work", at)):
            if stoppages and first <= stoppages[-1][1]:
                first, last = stoppages[-1][0], max(last, stoppages.pop()[1])
            stoppages.append((first, last))
        return stoppages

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

    def limits(self, call: Call, at: Stay | str, movement: Movement) -> list[MovementLimit]:
        key = id(call), _quay_name(at), movement
        if key not in self._standing_limits:
            self._standing_limits[key] = call, self._rules_and_tide(call, key[1], movement)
        fog = self.closures("no_movement", at)
        limits = [movements.closure_limit(stop, self.settings.zone) for stop in fog]
        return limits + self._standing_limits[key][1]

    def _rules_and_tide(self, call: Call, name: str, movement: Movement) -> list[MovementLimit]:
        quay, zone = self.quay(name), self.settings.zone
        limits = [
            movements.hours_limit(rule.name, rule.from_time, rule.to_time, zone)
            for rule in self.snapshot.movement_rules
            if rule.from_time is not None and rule.to_time is not None
            if rule.from_time != rule.to_time and covers(rule, call, quay.name, movement)
        ]
        needed_m = movements.height_needed(call, quay, self.settings, movement)
        spans = None if needed_m is None else self._spans_with_water(needed_m)
        if spans is not None:
            limits.append(
                movements.tide_limit(
                    spans, tr("{needed_m:.2f} m of tide on the approach", needed_m=needed_m)
                )
            )
        return limits

    def needs_tide(self, call: Call, quay: str) -> bool:
        limits = *self.limits(call, quay, "berthing"), *self.limits(call, quay, "sailing")
        return any(limit.kind == "tide" for limit in limits)

    def spacings(self, call: Call, quay: str) -> dict[MovementRule, timedelta]:
        """The rules that keep the call's berthing apart from others', and by how long."""
        return {
            rule: hours(rule.spacing_minutes / 60)
            for rule in self.snapshot.movement_rules
            if rule.spacing_minutes and covers(rule, call, quay, "berthing")
        }


def stand_in_for(stay: Stay) -> Call:
    """In place of a call that is deleted or unreadable: one that needs just what it was given."""
    return Call(stay.call_id, stay.vessel_name, stay.to_m - stay.from_m, stay.eta)


def precedence(call: Call) -> tuple[object, ...]:
    """The order of calls where no rule gives one. The id comes last, so that it decides only
    between calls that are alike."""
    size = call.loa_m, call.tonnes or 0, call.handling_hours or 0, call.demurrage_per_day or 0
    return call.arrival, -call.weight, size, call.call_id


def work_end(start: datetime, work: timedelta, stoppages: Sequence[Span]) -> datetime:
    """When work that would take `work` without a break is over."""
    for first, last in stoppages:
        if start + work <= first:
            break
        if last > start:
            start, work = last, work - max(first - start, timedelta())
    return start + timedelta(seconds=round(work.total_seconds()))


def is_of_stretch(closure: Closure) -> bool:
    """Whether it covers only a part of its quay. A broken unloader is missed all along it."""
    return closed_stretch(closure) != (0, math.inf) and not closure.unloaders_out


def _quay_name(at: Stay | str) -> str:
    return at if isinstance(at, str) else at.quay
