"""What else the run that placed a vessel could have done, from that run's own solver input."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import timedelta

from ... import solver
from ...db.language import listed, mark, tr
from ...db.records import Call, Run, SolverInput
from ...solver import Assignment, Block, Problem, Reservation, Result, Vessel
from ..planning import words
from ..planning.grid import HOUR, Grid
from ..planning.problem.links import starting_within, with_vessels
from ..settings import Settings
from .comparing import CostChange, total
from .runner import prepare_solver

# By whether the vessel itself saves, and whether the others do.
_EFFECTS = {
    (True, False): mark(
        "Berthing it {when}, on {quay}, would save it {own} and cost the others {others} ({unit})."
    ),
    (True, True): mark(
        "Berthing it {when}, on {quay}, would save it {own} and save the others {others} ({unit})."
    ),
    (False, False): mark(
        "Berthing it {when}, on {quay}, would cost it {own} and cost the others {others} ({unit})."
    ),
    (False, True): mark(
        "Berthing it {when}, on {quay}, would cost it {own} and save the others {others} ({unit})."
    ),
}


class Alternatives:
    def __init__(
        self, run: Run, stored: SolverInput, calls: Mapping[str, Call], settings: Settings
    ) -> None:
        self._run = run
        self._stored, self._calls, self._settings = stored, calls, settings
        self._problem = solver.problem_from_json(stored.problem)
        self._vessels = {vessel.id: vessel for vessel in self._problem.vessels}
        self._places = {it.vessel: it for it in solver.assignments_from_json(stored.assignments)}
        period = timedelta(minutes=stored.period_minutes)
        self._grid = replace(Grid.starting(run.horizon_starts_at, settings), period=period)

    def lines(self, call_id: str) -> Iterator[str]:
        if call_id not in self._places or self._vessels[call_id].alongside:
            return
        vessel, place = self._vessels[call_id], self._places[call_id]
        first_starts, emptied = [place.start], self._with_only_the_settled(call_id)
        for quay in dict.fromkeys([*vessel.handling, *(mode.quay for mode in vessel.modes)]):
            only_there = _on_quay(vessel, quay)
            # The way that ends soonest need not be the one that starts soonest.
            ways = [replace(only_there, modes=(mode,)) for mode in only_there.modes] or [only_there]
            alone = (solver.earliest_place(emptied, way) for way in ways)
            first_starts += (found.start for found in alone if found)
            if quay != place.quay:
                yield self._elsewhere(only_there, quay)
        if min(first_starts) < place.start:
            yield from self._cost_of_starting(vessel, min(first_starts))
        elif place.start > vessel.arrival:
            yield tr("It cannot berth earlier unless a commitment, a closure or a limit is lifted.")

    def _with_only_the_settled(self, call_id: str) -> Problem:
        """The problem in which those that are vessels only for their unloaders' sake are blocks.

        Each stays as briefly as it could, and keeps only its least, so that no start is missed.
        """
        problem = self._problem
        blocked, reserved = list(problem.blocked), list(problem.reserved)
        for vessel in problem.vessels:
            if vessel.id != call_id and _is_settled(vessel):
                place = solver.earliest_place(problem, vessel) or self._places[vessel.id]
                span = place.start, solver.stay_end(vessel, place)
                blocked.append(Block(place.quay, place.position, vessel.length, *span))
                if place.spells and (work := vessel.modes[place.mode or 0].work):
                    done = place.start + sum(periods for _, periods in place.spells)
                    reserved.append(Reservation(work.resource, work.least, place.start, done))
        return replace(problem, blocked=tuple(blocked), reserved=tuple(reserved))

    def _elsewhere(self, vessel: Vessel, quay: str) -> str:
        free = solver.earliest_place(self._problem, vessel, list(self._places.values()))
        if _has_work(vessel):
            quay = tr("{quay}, with only the unloaders that the others leave idle,", quay=quay)
        if free is None:
            return tr("On {quay} no place is left for it.", quay=quay)
        later = self._later(solver.stay_end(vessel, free) - self._end(self._places[vessel.id]))
        time, when = self._clock(free.start), later or tr("at the same time")
        return tr(
            "On {quay} it could berth at {time} and would leave {when}.",
            quay=quay,
            time=time,
            when=when,
        )

    def _solve_starting(self, vessel: Vessel, first: int, last: int) -> Result:
        prepare_solver()
        return solver.solve(
            with_vessels(self._problem, starting_within(vessel, first, last)),
            time_limit=self._settings.time_limit_s,
            seed=self._stored.seed,
            warm_start=list(self._places.values()),
        )

    def _cost_of_starting(self, vessel: Vessel, start: int) -> Iterator[str]:
        result = self._solve_starting(vessel, start, start)
        when = tr("at the earliest, {time}", time=self._berths(vessel, start))
        shares_unloaders = any(map(_has_work, self._problem.vessels))
        if not result.assignments and shares_unloaders:
            # That start counted on every vessel in its way having all the unloaders at once.
            result = self._solve_starting(vessel, start, self._places[vessel.id].start - 1)
            if not result.assignments:
                if result.status == "infeasible":
                    yield tr(
                        "No plan exists that berths it earlier and keeps the others' promises, "
                        "orders and tides."
                    )
                else:
                    yield tr(
                        "No plan was found that berths it earlier and keeps the others' "
                        "promises, orders and tides."
                    )
                return
            start = next(it.start for it in result.assignments if it.vessel == vessel.id)
            when = tr("earlier, {time}", time=self._berths(vessel, start))
        if not result.assignments:
            yield tr(
                "Berthing it {when}, leaves no plan that keeps the others' promises, orders and "
                "tides.",
                when=when,
            )
            return
        places = {place.vessel: place for place in result.assignments}
        hurried = places.pop(vessel.id)
        own, others = self._change(hurried), total(map(self._change, places.values()))
        in_money = any(other.surcharges for other in self._problem.vessels)
        unit, form = (
            (self._settings.currency, ",.0f") if in_money else (tr("weight x hours"), ",.1f")
        )
        amounts = [
            it.in_money(self._settings) if in_money else it.weight_hours for it in (own, others)
        ]
        if not any(amounts):
            yield tr("Berthing it {when}, would have it leave no sooner.", when=when)
            return
        if result.status != "optimal":
            unit = tr("{unit}, in the best plan found", unit=unit)
        own_effect, other_effect = (format(abs(amount), form) for amount in amounts)
        yield tr(
            _EFFECTS[amounts[0] < 0, amounts[1] < 0],
            when=when,
            quay=hurried.quay,
            own=own_effect,
            others=other_effect,
            unit=unit,
        )
        if in_money:
            parts = (f"{abs(it.money or 0):,.0f}" for it in (own, others))
            yield "  " + tr(
                "Of those, {names} are demurrage, despatch and shortage.", names=listed(parts)
            )
        for call_id, place in places.items():
            if later := self._later(self._end(place) - self._end(self._places[call_id])):
                name = words.vessel(self._calls[call_id]) if call_id in self._calls else call_id
                yield "  " + tr("{name} would leave {later}.", name=name, later=later)
        if sum(amounts) < -1e-6 and self._run.quality == "optimal":
            yield tr("The run chose otherwise because a vessel's weight grows as it waits.")
        elif sum(amounts) < -1e-6 and shares_unloaders:
            yield tr(
                "The run's plan was not proven optimal, and a weight grows as its vessel waits."
            )

    def _change(self, new: Assignment) -> CostChange:
        vessel, old = self._vessels[new.vessel], self._places[new.vessel]
        periods, unit = self._end(new) - self._end(old), self._stored.cost_unit
        surcharges = (
            solver.stay_cost(vessel, new) - solver.stay_cost(vessel, old) - vessel.weight * periods
        )
        call = self._calls.get(vessel.id)
        by_weight = (
            call.weight * (periods * self._grid.period / HOUR)
            if call
            else vessel.weight * periods * unit
        )
        return CostChange(by_weight, surcharges * unit * self._settings.weight_hour_cost)

    def _end(self, place: Assignment) -> int:
        return solver.stay_end(self._vessels[place.vessel], place)

    def _later(self, periods: int) -> str:
        hours = round(periods * self._grid.period / HOUR, 2)
        if hours < 0:
            return tr("{hours:g} h earlier", hours=-hours)
        return tr("{hours:g} h later", hours=hours) if hours else ""

    def _berths(self, vessel: Vessel, start: int) -> str:
        """A window of one period may be a tide that opens after that period has begun."""
        windows = [*vessel.quay_start_windows.values(), *(it.start_windows for it in vessel.modes)]
        is_narrow = any((start, start) in (spans or ()) for spans in windows)
        return (
            tr("in the period from {time}", time=self._clock(start))
            if is_narrow
            else self._clock(start)
        )

    def _clock(self, period: int) -> str:
        return words.clock(self._grid.moment(period), self._settings.zone)


def _has_work(vessel: Vessel) -> bool:
    return any(mode.work for mode in vessel.modes)


def _is_settled(vessel: Vessel) -> bool:
    """Whether the run could choose nothing for it but its unloaders."""
    starts = {mode.start_windows for mode in vessel.modes}
    has_one_start = starts == {((vessel.arrival, vessel.arrival),)}
    return _has_work(vessel) and vessel.position is not None and has_one_start


def _on_quay(vessel: Vessel, quay: str) -> Vessel:
    return replace(
        vessel,
        handling={name: periods for name, periods in vessel.handling.items() if name == quay},
        quay_start_windows={
            name: it for name, it in vessel.quay_start_windows.items() if name == quay
        },
        modes=tuple(mode for mode in vessel.modes if mode.quay == quay),
    )
