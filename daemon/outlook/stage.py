"""The weeks ahead as one problem for the solver's simulation, built by the planner's own rules."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime

import numpy as np

from ...db.records import Call, Stay, Unplanned
from ...solver.problem import Policy, Problem
from ..planning import stock
from ..planning.cost import rates_of
from ..planning.days import ONE_DAY, day_holding
from ..planning.facts.review import Review
from ..planning.grid import FOREVER, HOUR, REACH, Grid
from ..planning.port.orders import leader_of
from ..planning.port.unloaders import worked
from ..planning.problem.building import DayProblem, links_between, why_no_place
from ..planning.problem.limits import Limits, QuayChoice, Times, choose_quays, limits_of
from ..planning.problem.requests import Request, has_given_end, may_share, under_way, why_left_out
from ..planning.problem.room import Room
from ..planning.problem.vessels import GridCall, on_grid
from ..planning.problem.weights import priced
from . import chance
from .chance import Floats
from .far_port import FarPort, with_work_counted

# A ship is urgent from this long before its demurrage, or a shortage of its cargo, would begin.
WARNING = ONE_DAY


@dataclass(frozen=True)
class Stage:
    """All that is the same in every future."""

    review: Review
    port: FarPort
    grid: Grid
    problem: Problem
    policy: Policy
    # In the order of the problem's vessels: each call, and by future how many hours late it comes.
    calls: Sequence[GridCall]
    late_hours: Sequence[Floats]
    # The stays that no future changes.
    fixed: Sequence[Stay]
    no_place: Sequence[Unplanned]


@dataclass
class Stager:
    """Sets stages that differ little, as a quote's do, without building each ship's modes anew."""

    # The calls that are due by then are played.
    until: datetime
    # The factor on the published errors of ETAs.
    scale: float = 1.0
    _built: dict[str, tuple[object, QuayChoice, GridCall | None]] = field(default_factory=dict)

    def after_plan(
        self, review: Review, planned: Sequence[Stay], left_out: Sequence[Unplanned]
    ) -> Stage:
        """The `planned` stays stand as they are, and only the later calls are played."""
        settled = {stay.call_id for stay in planned} | {item.call_id for item in left_out}
        calls = [call for call in review.waiting if call.call_id not in settled]
        stage = self._stage(review, _far_port(review), planned, [], calls, {})
        return replace(stage, no_place=[*left_out, *stage.no_place])

    def from_now(self, review: Review) -> Stage:
        """Every ship is played. Those alongside keep their places, and promises go first."""
        facts, port, grid = review.facts, _far_port(review), _grid(review)
        fixed, alongside, calls, promises = list(review.holds), [], [], {}
        for stay in review.standing.values():
            call = facts.calls.get(stay.call_id)
            if call is None or has_given_end(call, stay, facts):
                fixed.append(stay)
            elif not is_alongside(stay, review):
                # Only a live commitment may come forward.
                ready_at = call.ready_at if facts.is_live(stay) else stay.berth_at
                calls.append(replace(call, pinned_quay=stay.quay, ready_at=ready_at))
                promises[call.call_id] = stay.berth_at, stay.from_m
            elif at_work := _at_work(call, stay, review, port, grid):
                alongside.append(at_work)
            else:
                fixed.append(stay)
        promises |= {
            c.call_id: (c.pinned_at, c.pinned_from_m or 0) for c in review.waiting if c.pinned_at
        }
        return self._stage(review, port, fixed, alongside, [*calls, *review.waiting], promises)

    def _stage(
        self,
        review: Review,
        port: FarPort,
        fixed: Sequence[Stay],
        alongside: Sequence[GridCall],
        calls: Sequence[Call],
        promises: Mapping[str, tuple[datetime, float]],
    ) -> Stage:
        settings, grid, no_place = port.settings, _grid(review), []
        played = {call.vessel.id: call for call in alongside}
        late, choices = dict.fromkeys(played, np.zeros(chance.FUTURES)), {}
        for call in (c for c in calls if c.arrival <= self.until or c.call_id in promises):
            if reason := why_left_out(call, 0):
                no_place.append(Unplanned(call.call_id, call.vessel_name, reason))
                continue
            late[call.call_id] = self._late_hours(call, review)
            earliest = call.arrival + float(late[call.call_id].min()) * HOUR
            ready_at = max(earliest, call.ready_at or earliest)
            choices[call.call_id], built = self._on_grid(call, ready_at, fixed, review, port, grid)
            played |= {call.call_id: built} if built else {}
        has_stay = {stay.call_id for stay in fixed}
        followers = set(_drop_those_without_leader(played, has_stay, port))
        for call_id in (call_id for call_id in choices if call_id not in played):
            call = port.calls[call_id]
            reason = why_no_place(call, choices[call_id], port, call_id in followers)
            no_place.append(Unplanned(call_id, call.vessel_name, reason))

        requests = [call.request for call in played.values()]
        problem = Room(port, grid, fixed).problem([call.vessel for call in played.values()])
        day = DayProblem(problem, (), played, {}, (), tuple(fixed), ())
        rates = rates_of([r.call for r in requests], _needs(day, review), played, FOREVER, port)
        policy = Policy(
            promises={
                call_id: (
                    max(0, grid.period_from(at)),
                    grid.segment_holding(from_m - grid.gap_m / 2),
                )
                for call_id, (at, from_m) in promises.items()
            },
            links=[link[:2] for link in links_between(requests, port)],
            ageing=settings.ageing_hours * (HOUR / grid.period),
            warning=WARNING // grid.period,
        )
        problem = priced(day, rates, grid, settings).problem
        lateness = [late[call_id] for call_id in played]
        return Stage(
            review, port, grid, problem, policy, [*played.values()], lateness, fixed, no_place
        )

    def _late_hours(self, call: Call, review: Review) -> Floats:
        facts = review.facts
        # Under fixed commitments, a ship of which nothing is heard is taken to have come.
        if call.is_in_port or (call.eta <= facts.now and not facts.awaits_arrival(call)):
            return np.zeros(chance.FUTURES)
        # The legs of one ship come together.
        first = call
        while (leg := leader_of(first, facts.calls)) and first.is_leg_after(leg):
            first = leg
        lead_hours = (call.eta - facts.now) / HOUR
        return chance.late_hours(first.call_id, lead_hours, self.scale, facts.settings.seed)

    def _on_grid(
        self,
        call: Call,
        ready_at: datetime,
        fixed: Sequence[Stay],
        review: Review,
        port: FarPort,
        grid: Grid,
    ) -> tuple[QuayChoice, GridCall | None]:
        """A pinned time still means "not before". A deadline is not looked at."""
        fog = [
            c for c in port.snapshot.closures if c.kind == "no_movement" and c.ends_at > ready_at
        ]
        key = call, ready_at, fog, fixed if call.hull or call.follows else None
        if (built := self._built.get(call.call_id)) is None or built[0] != key:
            request = Request(replace(call, depart_by=None), ready_at, review.facts.earliest_start)
            choice = choose_quays(request, port, grid)
            *_, fewest_orders = limits_of(request, choice.usable, fixed, (), port, grid)
            grid_call = on_grid(request, fewest_orders, FOREVER, port, grid)
            built = self._built[call.call_id] = key, choice, grid_call
        return built[1:]


def is_alongside(stay: Stay, review: Review) -> bool:
    """Whether the stay is a commitment, or a hold, that has begun."""
    facts = review.facts
    is_assumed = stay.call_id in review.standing and facts.has_begun(stay)
    return is_assumed or facts.port.call_of(stay).is_reported


def _far_port(review: Review) -> FarPort:
    facts = review.facts
    return FarPort(with_work_counted(facts.snapshot), facts.settings, facts.now)


def _grid(review: Review) -> Grid:
    facts = review.facts
    return Grid.for_day(day_holding(facts.now, facts.settings), facts.not_before, facts.settings)


def _at_work(call: Call, stay: Stay, review: Review, port: FarPort, grid: Grid) -> GridCall | None:
    """A ship alongside, with the work that it has left. `None` if its end cannot be played."""
    facts, origin = review.facts, grid.origin
    stay = under_way(call, stay, facts)
    stay = stay if stay.unloaders else worked(port, call, stay, (), facts.now)
    if not (stay.unloaders and stay.quay in port.quays and may_share(call, stay, facts, grid)):
        return None
    request = Request(call, origin, origin, stay, keeps_place=True, stands_until=origin)
    limits = Limits([port.quays[stay.quay]], stay.from_m, [Times(origin, origin, None, True)])
    return on_grid(request, limits, origin + REACH, port, grid)


def _drop_those_without_leader(
    played: dict[str, GridCall], has_stay: set[str], port: FarPort
) -> Iterator[str]:
    def lacks_leader(call: GridCall) -> bool:
        leader = None if call.vessel.alongside else leader_of(call.request.call, port.calls)
        return bool(leader and not (leader.departed_at or leader.call_id in has_stay)) and (
            call.request.call.follows not in played
        )

    while dropped := [call_id for call_id, call in played.items() if lacks_leader(call)]:
        for call_id in dropped:
            del played[call_id]
        yield from dropped


def _needs(day: DayProblem, review: Review) -> dict[str, stock.Need]:
    """Ships meet a cargo's need in the order in which they are due."""
    port, requests = review.facts.port, [call.request for call in day.calls.values()]
    if not port.snapshot.stocks:
        return {}
    stays = {
        stay.call_id: stay for stay in (*day.occupied, *(r.promise for r in requests if r.promise))
    }
    settled = [*port.snapshot.landings, *stock.landings_of(port.calls.values(), stays, port)]
    queue = sorted((r.call for r in requests if not r.promise), key=lambda call: call.ready_from)
    return stock.needs(port.snapshot.stocks, settled, queue, review.facts.now)
