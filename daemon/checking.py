"""The last check before a plan is stored.

The solver's own check saw the grid. This one sees the metres and instants that people will act on.
It may import nothing from `planning/`, and works every rule out again from the tables' values, so
that one mistake cannot pass both.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from datetime import UTC, datetime, timedelta
from itertools import combinations, pairwise

from ..db.records import (
    Call,
    Closure,
    Movement,
    MovementRule,
    Quay,
    Snapshot,
    Stay,
    Unplanned,
    plain_cargo,
)
from .errors import RunError
from .settings import Settings

# Smaller differences are rounding: in metres, and in hours of work.
TOLERANCE = 2e-3
NO_TIME = timedelta()


def check_plan(
    snapshot: Snapshot,
    settings: Settings,
    now: datetime,
    stays: Sequence[Stay],
    promises: Iterable[Stay],
    unplanned: Iterable[Unplanned],
    horizon_end: datetime,
) -> None:
    """Raises `RunError` unless the plan keeps every rule and promise, and forgets no call.

    `stays` are all that take up quay. `promises` are the commitments as the facts left them.
    """
    check = _Check(snapshot, settings, now, stays, promises)
    faults = [f"{_name(stay)} {fault}" for stay in stays for fault in check.faults_of(stay)]
    for one, other in combinations(sorted(stays, key=lambda stay: stay.berth_at), 2):
        faults += (f"{_name(other)} {fault}" for fault in check.faults_between(one, other))
    named = {stay.call_id for stay in stays}
    faults += (
        f"{_name(s)} has lost its commitment" for i, s in check.promises.items() if i not in named
    )
    named.update(item.call_id for item in unplanned)
    for call in snapshot.calls:
        is_open = not (call.cancelled or call.departed_at) and call.arrival < horizon_end
        if is_open and call.call_id not in named:
            faults.append(f"{_name(call)} is forgotten")
    if faults:
        raise RunError(f"The plan failed its check: {'; '.join(faults[:20])}.")


class _Check:
    def __init__(
        self,
        snapshot: Snapshot,
        settings: Settings,
        now: datetime,
        stays: Sequence[Stay],
        promises: Iterable[Stay],
    ) -> None:
        self.snapshot, self.settings, self.now = snapshot, settings, now
        self.calls = {call.call_id: call for call in snapshot.calls if not call.fault}
        self.quays = {quay.name: quay for quay in snapshot.quays}
        self.stays = {stay.call_id: stay for stay in stays}
        self.promises = {stay.call_id: stay for stay in promises}
        self.stored = {s.call_id: s for s in (*snapshot.tentative, *snapshot.commitments)}
        self.spells = [spell for stay in stays for spell in stay.spells if spell.ends_at > now]

    def is_to_come(self, stay: Stay) -> bool:
        """Whether the planner answers for its berthing. What has happened may break any rule."""
        call = self.calls.get(stay.call_id)
        is_planned = stay.basis == "planned" and call is not None and not call.is_reported
        return is_planned and (stay.berth_at >= self.now or self.is_new(stay))

    def is_new(self, stay: Stay) -> bool:
        """Whether the solver chose its berthing just now. Such a stay gets no grace."""
        old = self.promises.get(stay.call_id) or self.stored.get(stay.call_id)
        if old is None or old.stretch != stay.stretch:
            return True
        return not old.berth_at <= stay.berth_at <= old.berth_at + self.settings.grace

    def faults_of(self, stay: Stay) -> Iterator[str]:
        call, quay = self.calls.get(stay.call_id), self.quays.get(stay.quay)
        if promise := self.promises.get(stay.call_id):
            yield from self._broken_promises(stay, promise, call)
        if call is None or (stay.depart_at <= self.now and not self.is_to_come(stay)):
            return
        if self.is_to_come(stay):
            yield from self._berthing_faults(stay, call, quay)
        if quay is None:
            return
        # Of a stay under way, the planner answers only for the time by which it keeps it longer.
        is_to_come = self.is_to_come(stay)
        since = promise.depart_at if promise and not is_to_come else stay.berth_at
        if (is_to_come or promise) and since < stay.depart_at:
            yield from (f"sails {why}" for why in self._why_not_move(stay, call, quay, "sailing"))
            for closure in self._closures(stay, "closed"):
                is_new_to_it = since < closure.ends_at if is_to_come else since <= closure.starts_at
                if is_new_to_it and closure.starts_at < stay.depart_at:
                    yield "lies in a closed stretch"
        if self._must_finish(stay, call) and self._hours_undone(stay, call, quay) > TOLERANCE:
            yield "leaves before its work is done"
        if quay.unloaders and stay.basis != "overstay":
            yield from self._unloader_faults(stay, call, quay)

    def _broken_promises(self, stay: Stay, promise: Stay, call: Call | None) -> Iterator[str]:
        if stay.quay != promise.quay or stay.berth_at > promise.berth_at:
            by = promise.berth_at.astimezone(self.settings.zone)
            yield f"was promised {promise.quay} by {by:%Y-%m-%d %H:%M}"
        has_berthed = promise.basis != "planned" or promise.berth_at < self.now
        if has_berthed and not stay.berths_as(promise):
            yield "is moved after its berthing time"
        if not self.settings.is_live and stay.stretch != promise.stretch:
            yield "is moved from its fixed place"
        if call and call.depart_by and promise.depart_at <= call.depart_by < stay.depart_at:
            yield "no longer meets its latest departure"

    def _berthing_faults(self, stay: Stay, call: Call, quay: Quay | None) -> Iterator[str]:
        if stay.berth_at < self.now:
            yield "is placed in the past"
        if stay.berth_at < call.ready_from or call.on_hold or call.cancelled:
            yield "berths before it is there and ready"
        if quay is None or stay.from_m < 0 or stay.from_m + call.loa_m > quay.length_m + 0.01:
            yield f"lies off the end of {stay.quay}"
            return
        cargoes, needed_m = set(map(plain_cargo, quay.cargoes)), self._water_needed(call.draft_m)
        if (
            (call.quays and quay.name not in call.quays)
            or (call.cargo and cargoes and plain_cargo(call.cargo) not in cargoes)
            or (quay.depth_m and needed_m > quay.depth_m + TOLERANCE)
        ):
            yield f"lies at {quay.name}, which does not suit it"
        yield from (f"berths {why}" for why in self._why_not_move(stay, call, quay, "berthing"))
        leader = self._leader(call)
        if leader and not leader.departed_at:
            ahead = self.stays.get(leader.call_id)
            if ahead is None or stay.berth_at < ahead.depart_at + self._changeover(ahead, stay):
                yield f"does not wait for {_name(leader)}, which it follows"

    def faults_between(self, first: Stay, second: Stay) -> Iterator[str]:
        """Of the second stay, which berths no sooner than the first."""
        promised = self.promises.get(first.call_id, first)
        is_extended_into_it = promised.depart_at <= second.berth_at < first.depart_at
        if not (is_extended_into_it or self.is_to_come(first) or self.is_to_come(second)):
            return
        apart_m = max(first.from_m - second.to_m, second.from_m - first.to_m)
        apart_m = apart_m if first.quay == second.quay else math.inf
        apart = second.berth_at - first.depart_at
        one, other = self.calls.get(first.call_id), self.calls.get(second.call_id)
        is_one_hull = bool(one and other and one.hull and one.hull == other.hull)
        if apart < NO_TIME and (apart_m < -TOLERANCE or is_one_hull):
            yield f"overlaps {_name(first)}"
        # Two stays that are as they were stored may date from when the gaps were set narrower.
        is_old_pair = self._is_as_stored(first) and self._is_as_stored(second)
        is_beside = is_one_hull or apart_m < self.settings.gap_m - TOLERANCE
        if is_beside and apart < self._changeover(first, second) and not is_old_pair:
            yield f"is too close to {_name(first)}"
        grace = NO_TIME if self._has_new(first, second) else self.settings.grace
        for rule in self.snapshot.movement_rules:
            spacing = timedelta(minutes=rule.spacing_minutes or 0) - grace - timedelta(seconds=1)
            is_near = abs(second.work_start - first.work_start) < spacing
            both = (one, first), (other, second)
            if is_near and all(call and _covers(rule, call, stay) for call, stay in both):
                yield f"berths too soon after {_name(first)} for the rule '{rule.name}'"

    def _has_new(self, *stays: Stay) -> bool:
        return any(self.is_to_come(stay) and self.is_new(stay) for stay in stays)

    def _changeover(self, first: Stay, second: Stay) -> timedelta:
        short_by = NO_TIME if self._has_new(first, second) else self.settings.grace
        return max(NO_TIME, self.settings.gap - short_by)

    def _is_as_stored(self, stay: Stay) -> bool:
        old = self.stored.get(stay.call_id)
        return old is not None and stay.berths_as(old) and stay.depart_at <= old.depart_at

    def _leader(self, call: Call) -> Call | None:
        """`follows` does not count if it leads in a circle, or to a cancelled call."""
        calls, passed, ahead = {c.call_id: c for c in self.snapshot.calls}, set(), call.follows
        while ahead in calls and ahead not in passed:
            passed.add(ahead)
            ahead = calls[ahead].follows
        leader = calls.get(call.follows or "")
        return None if leader is None or leader.cancelled or call.call_id in passed else leader

    def _closures(self, stay: Stay, kind: str) -> list[Closure]:
        return [
            closure
            for closure in self.snapshot.closures
            if closure.kind == kind and closure.quay in (None, stay.quay)
            if closure.unloaders_out
            or max(stay.from_m, closure.from_m or 0) + TOLERANCE
            < min(stay.to_m, closure.to_m or math.inf)
        ]

    def _why_not_move(self, stay: Stay, call: Call, quay: Quay, way: Movement) -> Iterator[str]:
        at = stay.berth_at if way == "berthing" else stay.depart_at
        if any(fog.starts_at <= at < fog.ends_at for fog in self._closures(stay, "no_movement")):
            yield "during a stop to movements"
        needed_m = self._water_needed(call.draft_m if way == "berthing" else call.sailing_draft_m)
        if quay.approach_depth_m and needed_m > quay.approach_depth_m + self._tide(at) + TOLERANCE:
            yield "without enough tide"
        late_by = NO_TIME if self.is_to_come(stay) else self.settings.grace
        for rule in self.snapshot.movement_rules:
            if _covers(rule, call, stay, way) and not self._is_in_hours(rule, at, late_by):
                yield f"outside the hours of the rule '{rule.name}'"

    def _water_needed(self, draft_m: float | None) -> float:
        return draft_m + self.settings.under_keel_m if draft_m else -math.inf

    def _tide(self, at: datetime) -> float:
        for before, after in pairwise(self.snapshot.tides):
            hours = (after.at - before.at).total_seconds() / 3600
            if before.at <= at <= after.at and hours <= 8:
                share = (at - before.at) / (after.at - before.at)
                rise = after.height_m - before.height_m
                curved = share if hours <= 2 else math.sin(math.pi * share / 2) ** 2
                return before.height_m + min(share * rise, curved * rise)
        return next((tide.height_m for tide in self.snapshot.tides if tide.at == at), 0.0)

    def _is_in_hours(self, rule: MovementRule, at: datetime, late_by: timedelta) -> bool:
        opens, closes, zone = rule.from_time, rule.to_time, self.settings.zone
        if opens is None or closes is None or opens == closes:
            return True
        for day in (at.astimezone(zone).date() - timedelta(days=back) for back in (0, 1)):
            last_day = day + timedelta(days=1 if closes < opens else 0)
            first = datetime.combine(day, opens, zone).astimezone(UTC)
            if first <= at <= datetime.combine(last_day, closes, zone).astimezone(UTC) + late_by:
                return True
        return False

    def _must_finish(self, stay: Stay, call: Call) -> bool:
        """A report may end a stay sooner: its own, or that of the next vessel in its place."""
        starts = {other.berth_at for other in self.stays.values() if other is not stay}
        is_cut_short = stay.basis == "assumed" and stay.depart_at in starts
        is_given = call.etd or call.departed_at or stay.basis == "overstay" or is_cut_short
        is_promised = stay.call_id in self.promises and stay.work_end > self.now
        return self.is_to_come(stay) or (is_promised and not is_given)

    def _hours_undone(self, stay: Stay, call: Call, quay: Quay) -> float:
        """The hours of work that are left at the stay's end, for one unloader if it has those."""
        hours, is_by_unloaders = _work_hours(call, quay)
        since, left = stay.berth_at, hours * (1 - (stay.work_done or 0))
        # Progress counts only for a vessel that is known, or taken, to have berthed.
        if (
            (stay.basis != "planned" or call.berthed_at)
            and call.tonnes
            and call.tonnes_left is not None
        ):
            since, left = call.tonnes_left_at or since, hours * call.tonnes_left / call.tonnes
        if hours > 2400:
            # A vessel that is reported with an absurd amount of work keeps the time that it had.
            return 0
        stops = self._closures(stay, "no_work")
        edges = {at for stop in stops for at in (stop.starts_at, stop.ends_at)}
        edges |= {at for spell in stay.spells for at in (spell.starts_at, spell.ends_at)}
        times = [since, *sorted(at for at in edges if since < at < stay.work_end), stay.work_end]
        for first, last in pairwise(times):
            pace = float(not any(stop.starts_at <= first < stop.ends_at for stop in stops))
            if quay.unloaders:
                own = [s for s in stay.spells if s.starts_at <= first < s.ends_at]
                pace = sum(self._speed(spell.unloaders) for spell in own)
                pace /= 1 if is_by_unloaders or not own else self._speed(own[0].crew.most)
            left -= pace * (last - first).total_seconds() / 3600
        return left

    def _speed(self, unloaders: int) -> float:
        return unloaders * self.settings.unloader_efficiency ** (unloaders - 1)

    def _unloader_faults(self, stay: Stay, call: Call, quay: Quay) -> Iterator[str]:
        here = [spell for spell in self.spells if spell.quay == quay.name]
        stops = self._closures(stay, "no_work")
        least = min(call.min_unloaders or 1, quay.unloaders or 0)
        most = max(least, call.max_unloaders or int(call.loa_m // 90))
        edges = {s.starts_at for s in here} | {at for c in stops for at in (c.starts_at, c.ends_at)}
        for at in sorted({max(self.now, edge) for edge in edges}):
            own = next((s for s in stay.spells if s.starts_at <= at < s.ends_at), None)
            if own is None or own.quay != quay.name:
                continue
            active = [stop.unloaders_out for stop in stops if stop.starts_at <= at < stop.ends_at]
            running = 0 if None in active else (quay.unloaders or 0) - sum(filter(None, active))
            others = [s for s in here if s.starts_at <= at < s.ends_at and s is not own]
            could_have = running - sum(max(s.unloaders, s.crew.least) for s in others)
            if own.unloaders and own.unloaders + sum(s.unloaders for s in others) > running:
                yield "counts on an unloader that is stopped, or at work on another vessel"
            elif own.unloaders > most or own.unloaders < least <= could_have:
                yield f"cannot be worked by {own.unloaders} of the unloaders"


def _name(item: Call | Stay) -> str:
    return f"{item.vessel_name} ({item.call_id})"


def _covers(rule: MovementRule, call: Call, stay: Stay, way: Movement = "berthing") -> bool:
    draft_m = call.sailing_draft_m if way == "sailing" and call.sailing_draft_m else call.draft_m
    is_large = call.loa_m >= (rule.min_loa_m or 0) and (draft_m or 0) >= (rule.min_draft_m or 0)
    return is_large and rule.applies_to in (way, "both") and rule.quay in (None, stay.quay)


def _work_hours(call: Call, quay: Quay) -> tuple[float, bool]:
    """Also says whether those are the hours of one unloader."""
    if given := call.quays.get(quay.name) or call.handling_hours:
        return given, False
    cargo = plain_cargo(call.cargo)
    by_unloader = {plain_cargo(name): rate for name, rate in quay.cargo_unloader_rates.items()}
    by_quay = {plain_cargo(name): rate for name, rate in quay.cargoes.items()}
    rate = (by_unloader.get(cargo) or quay.unloader_rate_tph) if quay.unloaders else None
    if call.tonnes and rate:
        return call.tonnes / rate, True
    if call.tonnes and (rate := by_quay.get(cargo) or quay.rate_tph):
        return call.tonnes / rate, False
    return quay.default_handling_hours or 0, False
