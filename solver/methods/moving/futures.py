"""Playing many futures of one problem, each with its own arrivals and amounts of work."""

from collections import defaultdict

import numpy as np

from ...kernels.moving.dispatch import CANDIDATE, FATE, ORDERS, QUAY_BITS, Dispatch, dispatch
from ...kernels.moving.model import CHANGE
from ...kernels.moving.simulate import CHOICE, EARLIER
from ...kernels.records import NEVER, Array
from ...problem import Assignment, Policy, Problem, Quay, Vessel
from .build import model_of_all, to_assignment
from .plans import new_play

# How often a future is played to keep its stays clear of closures: one of many, and a single plan.
TRIES_EACH, TRIES_ALONE = 3, 100


class Dispatcher:
    def __init__(self, problem: Problem, policy: Policy) -> None:
        self._problem, self._policy, self._model = problem, policy, model_of_all(problem)
        numbers = {vessel.id: number for number, vessel in enumerate(problem.vessels)}
        ahead, leaders, orders = defaultdict(list), [], []
        for leader, follower in policy.links:
            ahead[follower].append(numbers[leader])
        quays = self._model.options["quay"].tolist()
        bounds = self._model.vessels[["first_option", "end_option"]].tolist()
        for vessel, (first, end) in zip(problem.vessels, bounds, strict=True):
            bits = sum({1 << quay % QUAY_BITS for quay in quays[first:end]})
            # A vessel alongside takes its place before any other is looked at.
            promise = (-1, vessel.position) if vessel.alongside else policy.promises.get(vessel.id)
            leaders += ahead[vessel.id]
            linked = len(leaders) - len(ahead[vessel.id]), len(leaders)
            orders.append((bits, *(promise or (NEVER, 0)), *linked))
        self._orders, self._leaders = np.array(orders, ORDERS), np.array(leaders, np.int64)
        earlier = np.array([(-1, -1, 0, 0, 0)] * len(orders), EARLIER)
        self._play = new_play(problem, earlier, np.zeros(0, CHANGE))

    def new_fates(self, futures: int) -> Array:
        """A `FATE` for each future and vessel, for the caller to fill in."""
        return np.zeros((futures, len(self._orders)), FATE)

    def play(self, fates: Array, tries: int = TRIES_EACH) -> None:
        count, policy = len(self._orders), self._policy
        joins_at = np.where(self._orders["promised_start"] < NEVER, -1, fates["ready"])
        state = Dispatch(
            orders=self._orders,
            leaders=self._leaders,
            fates=fates,
            joining=np.ascontiguousarray(np.argsort(joins_at, axis=1, kind="stable")),
            ageing=float(policy.ageing),
            warning=policy.warning,
            choices=np.zeros(count, CHOICE),
            queue=np.zeros(count, np.int64),
            candidates=np.zeros(count, CANDIDATE),
            in_view=np.zeros(len(self._problem.quays), np.int64),
        )
        dispatch(self._model, self._play, state, tries)

    def quays_in(self, fates: Array) -> Array:
        """The number of the quay of each played fate, or -1."""
        return np.append(self._model.options["quay"], -1)[fates["option"]]

    def plan(self, fates: Array) -> dict[int, Assignment]:
        """Play a single future, in which all work is as given. The places, by vessel number."""
        margins = fates["margin"].copy()
        self.play(fates, TRIES_ALONE)
        if (needed := int(self._play.score["changes"][0])) > len(self._play.changes):
            self._play = self._play._replace(changes=np.zeros(needed, CHANGE))
            fates["margin"] = margins
            self.play(fates, TRIES_ALONE)
        changes = defaultdict(list)
        for vessel, period, units in self._play.changes[:needed].tolist():
            changes[vessel].append((period, units))
        return {
            vessel: to_assignment(self._problem, self._model, option, position, changes[vessel])
            for vessel, (option, position) in enumerate(fates[0][["option", "position"]].tolist())
            if option >= 0
        }


def exercise_futures() -> None:
    """Call the kernel, so that nothing has to wait for it later."""
    problem = Problem((Quay("quay", 1),), (Vessel("a", 0, 1, 1, {"quay": 2}),))
    dispatcher = Dispatcher(problem, Policy({}, (), 0, 0))
    dispatcher.play(dispatcher.new_fates(1))
