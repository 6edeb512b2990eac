"""Finding plans: recipes from earlier plans, annealing, and keeping earlier places."""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ...core.work import SLICE, Task
from ...kernels.moving.anneal import Annealing, Recipe, anneal
from ...kernels.moving.model import CHANGE, STAY, Model
from ...kernels.moving.simulate import CHOICE, EARLIER, SCORE, Play, simulate
from ...kernels.records import NEVER, Array
from ...problem import Assignment, Problem
from .build import to_assignment

# Annealing cools from and to so many periods of a typical vessel's cost.
HOTTEST, COLDEST = 4.0, 0.1
# A period for which a rule is broken counts like this many periods of all vessels' cost.
FAULT_PERIODS = 3


def score_of(recipe: Recipe) -> tuple[int, ...]:
    """The faults, the cost, the vessels displaced and the moves. Less is better, in that order."""
    return tuple(recipe.score[0].item()[:4])


def new_play(problem: Problem, earlier: Array, earlier_changes: Array) -> Play:
    count = len(problem.vessels)
    return Play(
        earlier=earlier,
        earlier_changes=earlier_changes,
        stays=np.zeros(count, STAY),
        changes=np.zeros(4 * count, CHANGE),
        score=np.zeros(1, SCORE),
        present=np.zeros(count, np.int64),
        waiting=np.zeros(len(problem.quays), np.int64),
        read=np.zeros(count, np.int64),
        units=np.zeros(count, np.int64),
    )


class Planner:
    """Holds the best recipe so far. Among equally cheap ones it prefers the `earlier` places."""

    def __init__(
        self, problem: Problem, model: Model, earlier: Sequence[Assignment], seed: int
    ) -> None:
        self._problem, self._model = problem, model
        self._options = {
            key: index
            for index, key in enumerate(model.options[["vessel", "quay", "mode"]].tolist())
        }
        places, changes = self._as_earlier(earlier)
        self._play = new_play(problem, places, changes)
        self._random = np.array([seed % (2**31 - 2) + 1], np.int64)
        self.rates = np.array(
            [it.weight + sum(extra.rate for extra in it.surcharges) for it in problem.vessels],
            float,
        )
        self.best = self._recipe_like(places)
        # The recipe that gave the best plan may follow other units than the earlier plan's.
        self._best_play = self._play

    @property
    def has_plan(self) -> bool:
        return score_of(self.best)[0] == 0

    @property
    def cost(self) -> int:
        return score_of(self.best)[1]

    def offer(self, plan: Sequence[Assignment]) -> None:
        """Take the plan, with any idle units put to work, if it is better than the best."""
        places, changes = self._as_earlier(plan)
        usual, earlier = self._play, self._play.earlier
        # Only a position that is the earlier one is taken exactly, so the plan is played first
        # as if it were the earlier plan.
        self._play = usual._replace(earlier=places, earlier_changes=changes)
        recipe = self._recipe_like(places)
        fields = ["option", "position", "start"]
        moved = (recipe.stays[fields] != earlier[fields]) & (earlier["option"] >= 0)
        recipe.score["displaced"] = moved.sum()
        if score_of(recipe) < score_of(self.best):
            self.best, self._best_play = recipe, self._play
        self._play = usual

    def anneal(self, work: int, unit: int) -> Task[None]:
        """Go on from the best recipe. `unit` is the cost unit of the model."""
        rates = self.rates / unit
        typical = max(1.0, float(np.sort(rates)[len(rates) // 2]))
        current = self._played(self.best.order, self.best.choices)
        state = Annealing(_copy(current), current, _copy(current), self._random)
        fault_cost = FAULT_PERIODS * max(1.0, float(rates.sum()))
        tie_cost, cooling = typical * COLDEST / 8, math.log(HOTTEST / COLDEST) / max(1, work)
        try:
            for done in range(0, work, SLICE):
                temperature, part = (
                    typical * HOTTEST * math.exp(-cooling * done),
                    min(SLICE, work - done),
                )
                anneal(
                    self._model, self._play, state, temperature, cooling, fault_cost, tie_cost, part
                )
                yield part
        finally:
            if score_of(state.best) < score_of(self.best):
                self.best, self._best_play = state.best, self._play

    def hurry(self) -> None:
        """Let each vessel stop waiting for its earlier start, where that does no harm."""
        if len(waiting := np.flatnonzero(self.best.choices["not_before"])) == 0:
            return
        for vessels in (waiting, *waiting[:30]):
            choices = self.best.choices.copy()
            choices["not_before"][vessels] = 0
            recipe = self._played(self.best.order, choices)
            if score_of(recipe) <= score_of(self.best):
                self.best, self._best_play = recipe, self._play
                if vessels is waiting:
                    return

    def restore(self, most: int) -> Task[None]:
        """Give vessels their earlier places back, one at a time, where that costs nothing."""
        earlier, fields = self._play.earlier, ["option", "position", "start"]
        moved = (self.best.stays[fields] != earlier[fields]) & (earlier["option"] >= 0)
        if moved.any():
            plan = list(self.assignments())
            for vessel in np.flatnonzero(moved)[:most].tolist():
                if self.best.stays["option"][vessel] == earlier["option"][vessel]:
                    place = vars(plan[vessel]) | {"position": int(earlier["position"][vessel])}
                    before = self.best
                    self.offer([*plan[:vessel], Assignment(**place), *plan[vessel + 1 :]])
                    plan = plan if self.best is before else list(self.assignments())
                    yield int(self.best.score["work"][0])

    def assignments(self) -> tuple[Assignment, ...]:
        play, needed = self._best_play, int(self.best.score["changes"][0])
        play = play._replace(changes=np.zeros(needed, CHANGE))
        simulate(self._model, play, self.best.order, self.best.choices)
        changes = defaultdict(list)
        for vessel, period, units in play.changes.tolist():
            changes[vessel].append((period, units))
        return tuple(
            to_assignment(self._problem, self._model, option, position, changes[vessel])
            for vessel, (option, position) in enumerate(play.stays[["option", "position"]].tolist())
        )

    def _as_earlier(self, plan: Sequence[Assignment]) -> tuple[Array, Array]:
        """The places that the model has an option for, and their changes of units."""
        quays = {quay.id: number for number, quay in enumerate(self._problem.quays)}
        by_vessel = {place.vessel: place for place in plan}
        places, changes = [], list[tuple[int, int, int]]()
        for number, vessel in enumerate(self._problem.vessels):
            place, first = by_vessel.get(vessel.id), len(changes)
            key = place and (
                number,
                quays.get(place.quay),
                -1 if place.mode is None else place.mode,
            )
            if not (place and key in self._options and _is_in_range(place)):
                places.append((-1, -1, 0, first, first))
                continue
            period = place.start
            for units, periods in place.spells or ():
                changes.append((number, min(period, NEVER), min(units, NEVER)))
                period += periods
            places.append((self._options[key], place.position, place.start, first, len(changes)))
        return np.array(places, EARLIER), np.array(changes, CHANGE)

    def _recipe_like(self, places: Array) -> Recipe:
        """Vessels with no place come as they arrive, in their quickest mode."""
        options, rows, turns = self._model.options, [], []
        quickest = (options["earliest"] + options["quickest"]).tolist()
        facts = options[["earliest", "latest", "alongside", "quickest"]].tolist()
        bounds = self._model.vessels[["first_option", "end_option"]].tolist()
        for (option, position, start, _, _), own in zip(places.tolist(), bounds, strict=True):
            is_known = option >= 0
            option = option if is_known else min(range(*own), key=quickest.__getitem__)
            earliest, latest, is_alongside, periods = facts[option]
            start = min(max(start, earliest), latest)
            turns.append((start, not is_alongside, not is_known))
            rows.append((option, max(0, position), start * is_known, periods, 0, 0, is_known))
        choices = np.array(rows, CHOICE)
        # Units go first to the vessel that costs most for each period of its work.
        choices["rank"] = np.argsort(np.argsort(-self.rates / choices["rank"], kind="stable"))
        order = np.array(sorted(range(len(rows)), key=turns.__getitem__), np.int64)
        return self._played(order, choices)

    def _played(self, order: Array, choices: Array) -> Recipe:
        simulate(self._model, self._play, order, choices)
        return _copy(Recipe(order, choices, self._play.score, self._play.stays))


def _copy(recipe: Recipe) -> Recipe:
    return Recipe(*(array.copy() for array in recipe))


def _is_in_range(place: Assignment) -> bool:
    return all(type(value) is int and 0 <= value < NEVER for value in (place.position, place.start))
