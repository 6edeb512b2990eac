"""Why a vessel lies where and when it does, and what berthing it earlier would cost."""

import json
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime, timedelta, tzinfo

from ... import solver
from ...db import plans, runs
from ...db.engine import Database
from ...db.facts import read_calls
from ...db.plans import HistoryEntry
from ...db.records import Call, ReleaseRequest, Run, SolverInput, Stay
from ...solver import Assignment, Problem, Vessel
from ..clock import system_clock
from ..errors import InputError
from ..planning import words
from ..planning.days import planning_day
from ..planning.draft import draft_plan
from ..planning.solving import lagrangian
from ..settings import Settings, with_values
from .runner import load_snapshot, prepare_solver

MAX_SECONDS = 10


def explain_call(database: Database, settings: Settings, call_id: str) -> Iterator[str]:
    """The explanation, a line at a time."""
    zone = settings.zone
    with database.read() as connection:
        call = next(iter(read_calls(connection, [call_id])), None)
        history = plans.call_history(connection, call_id)
        if call is None and not history:
            raise InputError(f"There is no call '{call_id}'.")
        latest = run = runs.latest_run(connection)
        plan = plans.read_plan(connection, run) if run else None
        committed = history[-1].stay if history and not history[-1].release else None
        tentative = [stay for stay in plan.tentative if stay.call_id == call_id] if plan else []
        stay = committed or next(iter(tentative), None)
        if committed:
            run = runs.find_run(connection, history[-1].run_id)
        stored = plans.solver_input(connection, run.run_id) if run else None
        names = {}
        if stay and stored:
            vessel_ids = [place["vessel"] for place in json.loads(stored.assignments)]
            names = {
                other.call_id: words.vessel(other) for other in read_calls(connection, vessel_ids)
            }

    name = words.vessel(call or history[-1].stay)
    if stay and run and stored:
        yield f"{name} is {'committed' if committed else 'tentative'}: {words.place(stay, zone)}."
        now_due = replace(stay, eta=call.eta) if call and not call.fault else stay
        yield f"Its ETA is {words.clock(now_due.eta, zone)}: a wait of {now_due.wait_hours:.1f} h."
        yield f"As run {run.run_id} saw it, at {words.clock(run.planned_at, zone)}:"
        alternatives = _Alternatives(run, stored, call_id, names, settings)
        yield from (f"  {line}" for line in (*stay.why.splitlines(), *alternatives.lines()))
        if latest and committed and now_due.wait_hours:
            yield from _if_released(committed, latest, database, settings)
    else:
        reasons = (
            [item.reason for item in plan.unplanned if item.call_id == call_id] if plan else []
        )
        yield f"{name} has no place. {reasons[0] if reasons else _why_absent(call, run, zone)}"
    if history:
        yield ""
        yield "History:"
        yield from (f"  {line}" for entry in history for line in history_lines(entry, zone))


def _if_released(stay: Stay, latest: Run, database: Database, settings: Settings) -> Iterator[str]:
    """A commitment stands when an earlier place comes free, so say if one has."""
    now = system_clock()
    if not latest.planned_at < now < latest.day_ends_at:
        now = latest.planned_at
    if stay.berth_at < now:
        return
    snapshot = load_snapshot(database, settings, now)
    trial = replace(snapshot, release_requests=(ReleaseRequest(0, stay.call_id),))
    quick = with_values(settings, time_limit_s=min(MAX_SECONDS, settings.time_limit_s))
    prepare_solver()
    day = planning_day(latest.planning_day, settings)
    plan = draft_plan(trial, quick, day, now, lagrangian(settings.seed))
    for other in (*plan.committed, *plan.tentative):
        if other.call_id == stay.call_id and other.berth_at < stay.berth_at:
            place = words.place(other, settings.zone)
            yield f"Its commitment stands, but a row in release_requests would give it {place}."


def history_lines(entry: HistoryEntry, zone: tzinfo) -> Iterator[str]:
    verb = "committed" if entry.stay.basis == "planned" else "recorded"
    yield f"{words.clock(entry.committed_at, zone)} {verb}: {words.place(entry.stay, zone)}"
    if entry.release and entry.released_at:
        verb = "amended" if entry.release.kind == "amended" else "released"
        yield f"{words.clock(entry.released_at, zone)} {verb}: {entry.release.reason}"


def _why_absent(call: Call | None, latest: Run | None, zone: tzinfo) -> str:
    if call is None:
        return "The call was deleted."
    if call.cancelled:
        return "The call is cancelled."
    if call.departed_at:
        return f"It departed at {words.clock(call.departed_at, zone)}."
    if latest is None:
        return "No day is planned yet."
    if call.eta >= latest.horizon_ends_at:
        end = words.clock(latest.horizon_ends_at, zone)
        return f"Its ETA, {words.clock(call.eta, zone)}, is past the horizon's end at {end}."
    return "It was entered or changed after the latest run; `berthplan replan` takes it in."


class _Alternatives:
    """What else the run that placed a vessel could have done, from that run's own input."""

    def __init__(
        self, run: Run, stored: SolverInput, call_id: str, names: dict[str, str], settings: Settings
    ) -> None:
        self.run, self.stored, self.names, self.settings = run, stored, names, settings
        self.call_id = call_id
        self.problem = solver.problem_from_json(stored.problem)
        self.vessels = {vessel.id: vessel for vessel in self.problem.vessels}
        self.places = {p["vessel"]: Assignment(**p) for p in json.loads(stored.assignments)}
        self.period = timedelta(minutes=stored.period_minutes)

    def lines(self) -> Iterator[str]:
        if self.call_id not in self.places:
            return
        vessel, place = self.vessels[self.call_id], self.places[self.call_id]
        others = [other for other in self.places.values() if other is not place]
        first_starts = []
        for quay, handling in vessel.handling.items():
            only_there = _on_quay(vessel, quay)
            if alone := solver.earliest_place(self.problem, only_there):
                first_starts.append(alone.start)
            if quay == place.quay:
                continue
            if free := solver.earliest_place(self.problem, only_there, others):
                later = self._hours(free.start + handling - self._end(place))
                ends = f"{abs(later):g} h {'later' if later > 0 else 'earlier'}"
                yield (
                    f"On {quay} it could berth at {self._clock(free.start)} "
                    f"and would leave {ends if later else 'at the same time'}."
                )
            else:
                yield f"On {quay} no place is left for it."
        if min(first_starts) < place.start:
            yield from self._cost_of_starting(vessel, min(first_starts))
        elif place.start > vessel.arrival:
            yield "It cannot berth earlier unless a commitment, a closure or a limit is lifted."

    def _cost_of_starting(self, vessel: Vessel, start: int) -> Iterator[str]:
        hurried = replace(vessel, start_windows=((start, start),))
        problem = _with_vessel(self.problem, hurried)
        prepare_solver()
        result = solver.solve(
            problem,
            time_limit=min(MAX_SECONDS, self.settings.time_limit_s),
            seed=self.stored.seed,
            warm_start=list(self.places.values()),
        )
        earliest = f"Berthing it at the earliest, {self._clock(start)},"
        if not result.assignments:
            yield f"{earliest} leaves no plan that was found to meet the others' pins and tides."
            return
        delays = {
            a.vessel: self._end(a) - self._end(self.places[a.vessel]) for a in result.assignments
        }
        costs = {
            v: delay * self.vessels[v].weight * self.stored.cost_unit for v, delay in delays.items()
        }
        own = costs.pop(vessel.id)
        proof = "" if result.status == "optimal" else ", in the best plan found"
        quay = next(place.quay for place in result.assignments if place.vessel == vessel.id)
        yield (
            f"{earliest} on {quay}, would {_effect('it', own)} and "
            f"{_effect('the others', sum(costs.values()))} (weight x hours{proof})."
        )
        for other in costs:
            if later := self._hours(delays[other]):
                change = f"{abs(later):g} h {'later' if later > 0 else 'earlier'}"
                yield f"  {self.names.get(other, other)} would leave {change}."

    def _end(self, place: Assignment) -> int:
        return place.start + self.vessels[place.vessel].handling[place.quay]

    def _hours(self, periods: int) -> float:
        return round(periods * self.period / timedelta(hours=1), 2)

    def _clock(self, period: int) -> str:
        moment: datetime = self.run.horizon_starts_at + period * self.period
        return words.clock(moment, self.settings.zone)


def _effect(whom: str, cost: float) -> str:
    return f"{'save' if cost < 0 else 'cost'} {whom} {abs(cost):,.1f}"


def _on_quay(vessel: Vessel, quay: str) -> Vessel:
    windows = {name: w for name, w in vessel.quay_start_windows.items() if name == quay}
    return replace(vessel, handling={quay: vessel.handling[quay]}, quay_start_windows=windows)


def _with_vessel(problem: Problem, changed: Vessel) -> Problem:
    vessels = (changed if vessel.id == changed.id else vessel for vessel in problem.vessels)
    return replace(problem, vessels=tuple(vessels))
