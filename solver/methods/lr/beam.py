"""Running one pass of the beam search, and reading its plan."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...core.dual import root_bound
from ...core.plans import empty_plan, stay_ends
from ...core.work import CALL_WORK, SLICE, Task
from ...kernels import holds
from ...kernels.beam import CURSOR, VIEW, Beam, search
from ...kernels.bound import OUTLOOK, STEP, Findings
from ...kernels.frontier import MOVE, NODE, Frontier
from ...kernels.layout import placed_words, quay_size
from ...kernels.model import Model
from ...kernels.pricing import Prices
from ...kernels.records import UNAFFORDABLE, Array
from ...limits import MAX_VESSELS
from .parameters import Parameters

_KEYS = np.random.default_rng(0).integers(0, 2**62, MAX_VESSELS)


class PassResult(NamedTuple):
    plan: Array | None  # One that is cheaper than the cutoff, if the pass found any.
    cost: int  # Its cost, or else the cutoff.
    bound: int  # No plan costs less.
    nodes: int = 0  # How many the pass kept, over all depths.


class BeamSearch:
    def __init__(self, model: Model, parameters: Parameters) -> None:
        self._model = model
        self._parameters = parameters
        alongside = most_alongside(model)
        self._size = placed_words(len(model.vessels)) + sum(map(quay_size, alongside))
        self._steps = len(model.quays) + sum(alongside)
        for resource in model.resources:
            self._size += holds.HEADER + holds.HOLD * int(resource["most_holds"])
            self._steps += resource["most_holds"] + resource["end_level"] - resource["first_level"]
        per_node = 2 * (4 * self._size + NODE.itemsize + MOVE.itemsize + 24)
        per_node += len(model.vessels) * MOVE.itemsize
        self.max_width = max(1, min(parameters.widest, parameters.pass_bytes // per_node))

    def run(self, prices: Prices, width: int, cutoff: int) -> Task[PassResult]:
        """Look for a plan cheaper than `cutoff`, keeping `width` nodes at each depth."""
        model, vessels, quays = self._model, len(self._model.vessels), len(self._model.quays)
        width = min(width, self.max_width)
        frontiers = self._frontier(width), self._frontier(width)
        root = frontiers[0].nodes[0]
        root["bound"], root["rest"] = root_bound(prices), prices.alone.sum()
        root["next_turn"] = model.vessels["ready"][0] * quays
        frontiers[0].layouts[0] = 0
        beam = Beam(
            cursor=np.zeros(1, CURSOR),
            trail=np.empty((vessels, width), MOVE),
            keys=_KEYS,
            present=np.empty(self._size, np.int32),
            draft=np.empty(self._size, np.int32),
            views=np.empty(quays, VIEW),
            terms=np.empty(vessels, np.int64),
            match=np.empty(vessels, np.int64),
        )
        found = Findings(
            terms=np.empty(vessels, np.int64),
            usable=np.empty(quays + len(model.resources), np.int64),
            outlooks=np.empty(quays + len(model.resources), OUTLOOK),
            steps=np.empty(self._steps, STEP),
        )
        cursor = beam.cursor[0]
        cursor["parents"], cursor["dropped"] = 1, UNAFFORDABLE
        cursor["ceiling"] = min((cutoff - 1) * prices.per_cost, UNAFFORDABLE - 1)
        cursor["rivals"], cursor["work_limit"] = self._parameters.rivals, self._parameters.node_work
        while cursor["parents"] and cursor["depth"] < vessels:
            cursor["work"] = 0
            search(model, prices, beam, *frontiers, found, SLICE)
            yield 3 * CALL_WORK + int(cursor["work"])

        plan, cost = None, cutoff
        if cursor["parents"]:
            last = frontiers[vessels & 1]
            costs = last.nodes["cost"][last.heap[: cursor["parents"]]]
            plan, cost = _read_plan(model, beam.trail, int(costs.argmin())), int(costs.min())
        dropped = int(cursor["dropped"])
        # A cheaper plan can only continue a node that was dropped.
        bound = cost if dropped == UNAFFORDABLE else min(cost, -(-dropped // prices.per_cost))
        return PassResult(plan, cost, bound, nodes=int(cursor["kept"]))

    def _frontier(self, width: int) -> Frontier:
        entries = width + 1
        return Frontier(
            nodes=np.zeros(entries, NODE),
            moves=np.empty(entries, MOVE),
            layouts=np.empty((entries, self._size), np.int32),
            heap=np.arange(entries, dtype=np.int32),
            chains=np.full(1 << entries.bit_length(), -1, np.int32),
        )


def most_alongside(model: Model) -> list[int]:
    """By quay: how many vessels it can hold at once."""
    may_use = np.zeros((len(model.quays), len(model.vessels)), bool)
    may_use[model.options["quay"], model.options["vessel"]] = True
    order = model.vessels["length"].argsort()
    may_use, lengths = may_use[:, order], model.vessels["length"][order]
    fits = (may_use * lengths).cumsum(axis=1) <= model.quays["length"][:, None]
    counts: list[int] = (fits & may_use).sum(axis=1).tolist()
    return counts


def _read_plan(model: Model, trail: Array, rank: int) -> Array:
    """Follow the moves back from a last node, then give each stay its lowest position.

    In a pooled model the positions mean nothing.
    """
    ranks, parents = [rank], trail["parent"]
    for depth in range(len(trail) - 1, 0, -1):
        ranks.append(parents[depth, ranks[-1]])
    moves = trail[np.arange(len(trail)), ranks[::-1]]
    options, plan = model.options.take(moves["option"]), empty_plan(model)
    for field, source in (("option", "option"), ("start", "start"), ("position", "low")):
        plan[field][options["vessel"]] = moves[source]

    lengths, positions = model.vessels["length"].tolist(), plan["position"].tolist()
    starts, ends = plan["start"].tolist(), stay_ends(model, plan).tolist()
    alongside: list[list[int]] = [[] for _ in model.quays]
    neighbours: list[tuple[int, int]] = []
    turns = (options["vessel"].tolist(), options["quay"].tolist(), moves["slot"].tolist())
    for vessel, quay, slot in zip(*turns, strict=True):
        row = alongside[quay] = [other for other in alongside[quay] if ends[other] > starts[vessel]]
        row.insert(slot, vessel)
        neighbours += pairwise(row[max(slot - 1, 0) : slot + 2])
    pushed = True
    while pushed:
        pushed = False
        for left, right in neighbours:
            if positions[right] < positions[left] + lengths[left]:
                positions[right], pushed = positions[left] + lengths[left], True
    plan["position"] = positions
    return plan
