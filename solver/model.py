"""From a problem to the kernels' arrays, and from their plans back to assignments."""

from collections.abc import Sequence
from math import gcd

import numpy as np

from .clock import CALL, SLICE, Task
from .kernels.arrays import (
    NEVER,
    OPTION,
    PLACE,
    QUAY,
    RECTANGLE,
    SPAN,
    VESSEL,
    Array,
    Model,
    skip_blocked_starts,
)
from .limits import last_period
from .problem import Assignment, Mode, Problem
from .rules import TimeRules, allowed_positions


def cost_unit(problem: Problem) -> int:
    """The model counts costs in this unit, which divides every weight."""
    return gcd(*(vessel.weight for vessel in problem.vessels)) or 1


def build_model(problem: Problem) -> Task[Model | None]:
    """The problem's model; `None` if some vessel has no place even when it is alone."""
    unit, rules = cost_unit(problem), TimeRules(last_period(problem))
    numbers = {quay.id: number for number, quay in enumerate(problem.quays)}
    vessels, options = [], []
    for index, vessel in enumerate(problem.vessels):
        length = min(vessel.length, NEVER)
        vessels.append((vessel.arrival, length, vessel.weight // unit, 0, 0, 0, 0))
        for number in sorted(numbers[name] for name in vessel.handling):
            quay = problem.quays[number]
            handling, positions = vessel.handling[quay.id], allowed_positions(vessel, quay)
            if positions and (starts := rules.allowed(vessel, Mode(quay.id, handling))):
                options.append(
                    (index, number, handling, positions[0], positions[-1], *starts[:4], 0)
                )
        yield CALL
    blocks = [
        (number, block.position, high, max(block.start, 0), block.end)
        for block in problem.blocked
        for number in [numbers[block.quay]]
        for high in [min(block.position + block.length, problem.quays[number].length)]
        if block.position < high and block.end > 0
    ]
    quays = np.zeros(len(problem.quays), QUAY)
    quays["length"] = [quay.length for quay in problem.quays]
    rough = Model(
        np.array(vessels, VESSEL),
        np.array(options, OPTION),
        np.array(rules.spans, SPAN),
        quays,
        np.array(blocks, RECTANGLE),
    )
    return (yield from tidy(rough))


def tidy(rough: Model) -> Task[Model | None]:
    """Sort and index a model, changing it on the way, and drop what cannot be used.

    Vessels that have no option are left out. `None` if blocks rule out all of a vessel's options.
    """
    options = rough.options
    options["origin"] = np.arange(len(options))
    options = options[options["earliest"] <= options["latest"]]
    wanted = np.count_nonzero(np.bincount(options["vessel"]))
    rough = _index_blocks(rough._replace(options=options))
    done = 0
    while done < len(options):
        done = skip_blocked_starts(rough, done, SLICE)
        yield SLICE if done < len(options) else 10 * CALL
    options = options[options["earliest"] != NEVER]

    ready = np.full(len(rough.vessels), NEVER, np.int32)
    np.minimum.at(ready, options["vessel"], options["earliest"])
    if np.count_nonzero(ready != NEVER) < wanted:
        return None
    order = np.argsort(ready, kind="stable")
    options["vessel"] = np.argsort(order)[options["vessel"]]
    options = options[np.argsort(options["vessel"], kind="stable")]
    order = order[:wanted]
    vessels = rough.vessels[order]
    vessels["origin"], vessels["ready"] = order, ready[order]
    edges = np.searchsorted(options["vessel"], np.arange(wanted + 1))
    vessels["first_option"], vessels["end_option"] = edges[:-1], edges[1:]
    return _index_quays(rough._replace(vessels=vessels, options=options))


def _index_blocks(model: Model) -> Model:
    quays, blocks, options = model.quays, model.blocks, model.options
    if len(options):
        last_end = (options["latest"] + options["handling"]).max()
        blocks = blocks[(blocks["end"] > options["earliest"].min()) & (blocks["start"] < last_end)]
    blocks = blocks[np.lexsort((blocks["low"], blocks["quay"]))]
    edges = np.searchsorted(blocks["quay"], np.arange(len(quays) + 1))
    quays["first_block"], quays["end_block"] = edges[:-1], edges[1:]
    quays["clear"] = quays["symmetric"] = 0
    np.maximum.at(quays["clear"], blocks["quay"], blocks["end"])
    lopsided = blocks[blocks["low"] + blocks["high"] != quays["length"][blocks["quay"]]]
    np.maximum.at(quays["symmetric"], lopsided["quay"], lopsided["end"])
    return model._replace(blocks=blocks)


def _index_quays(model: Model) -> Model:
    quays, options = model.quays, model.options
    quays["origin"], quays["quickest"] = np.arange(len(quays)), NEVER
    np.minimum.at(quays["quickest"], options["quay"], options["handling"])
    spread = options["low"] + options["high"] + model.vessels["length"][options["vessel"]]
    quays["symmetric"][options["quay"][spread != quays["length"][options["quay"]]]] = NEVER
    used = quays["quickest"] != NEVER
    numbers = np.cumsum(used) - 1
    quays, blocks = quays[used], model.blocks[used[model.blocks["quay"]]]
    options["quay"], blocks["quay"] = numbers[options["quay"]], numbers[blocks["quay"]]
    edges = np.searchsorted(blocks["quay"], np.arange(len(quays) + 1))
    quays["first_block"], quays["end_block"] = edges[:-1], edges[1:]
    quays["column"] = np.cumsum(quays["length"]) - quays["length"]
    return model._replace(quays=quays, blocks=blocks)


def cut(model: Model, first: Array, last: Array, blocks: Array | None = None) -> Task[Model | None]:
    """A model with each option's starts kept within `first..last`, and with more blocks.

    A vessel left with no option is left out.
    """
    options = model.options.copy()
    options["earliest"] = np.maximum(options["earliest"], first)
    options["latest"] = np.minimum(options["latest"], last)
    blocks = model.blocks if blocks is None else np.concatenate([model.blocks, blocks])
    return tidy(Model(model.vessels, options, model.spans, model.quays.copy(), blocks))


def paste(part: Model, places: Array, plan: Array) -> None:
    """Write the plan of a cut model into a plan of the model that it was cut from."""
    vessels = part.vessels["origin"]
    plan[vessels] = places
    plan["option"][vessels] = part.options["origin"][places["option"]]


def empty_plan(model: Model) -> Array:
    plan = np.zeros(len(model.vessels), PLACE)
    plan["option"] = -1
    return plan


def is_whole(plan: Array) -> bool:
    return bool(plan["option"].min() >= 0)


def plan_ends(model: Model, plan: Array) -> Array:
    return plan["start"] + model.options["handling"][plan["option"]]


def stay_costs(model: Model, plan: Array) -> Array:
    return model.vessels["weight"] * (plan_ends(model, plan) - model.vessels["arrival"])


def least_costs(model: Model) -> Array:
    """What each vessel would cost if it were alone."""
    ends = model.options["earliest"] + model.options["handling"]
    ends = np.minimum.reduceat(ends, model.vessels["first_option"])
    return model.vessels["weight"] * (ends - model.vessels["arrival"])


def rectangles(model: Model, plan: Array) -> Array:
    """The cells that each vessel of a whole plan takes."""
    cells = np.empty(len(plan), RECTANGLE)
    cells["quay"] = model.options["quay"][plan["option"]]
    cells["low"], cells["high"] = plan["position"], plan["position"] + model.vessels["length"]
    cells["start"], cells["end"] = plan["start"], plan_ends(model, plan)
    return cells


def meets(cells: Array, stay: Array) -> Array:
    """Which rectangles lie on the stay's quay during some of its periods."""
    at_once = (cells["start"] < stay["end"]) & (cells["end"] > stay["start"])
    return at_once & (cells["quay"] == stay["quay"])


def overlaps(cells: Array, stay: Array) -> Array:
    return meets(cells, stay) & (cells["low"] < stay["high"]) & (cells["high"] > stay["low"])


def typical_handling(model: Model) -> int:
    return int(np.sort(model.options["handling"])[(len(model.options) - 1) // 2])


def to_assignments(problem: Problem, model: Model, plan: Array) -> tuple[Assignment, ...]:
    """A whole plan, in the order of the problem's vessels."""
    quays = model.quays["origin"][model.options["quay"][plan["option"]]].tolist()
    rows = sorted(zip(model.vessels["origin"].tolist(), quays, plan.tolist(), strict=True))
    return tuple(
        Assignment(problem.vessels[vessel].id, problem.quays[quay].id, position, start)
        for vessel, quay, (_, position, start) in rows
    )


def to_plan(problem: Problem, model: Model, assignments: Sequence[Assignment]) -> Array:
    """The assignments that their vessels' own rules allow. They may still overlap."""
    plan = empty_plan(model)
    places = {place.vessel: place for place in assignments}
    quays = [problem.quays[origin].id for origin in model.quays["origin"].tolist()]
    vessels = [problem.vessels[origin].id for origin in model.vessels["origin"].tolist()]
    for choice, (vessel, quay) in enumerate(model.options[["vessel", "quay"]].tolist()):
        place = places.get(vessels[vessel])
        if place and place.quay == quays[quay]:
            _, _, _, low, high, earliest, latest, first, end, _ = model.options[choice].item()
            spans = model.spans[first:end].tolist()
            if (
                low <= place.position <= high
                and earliest <= place.start <= latest
                and any(since <= place.start <= until for since, until in spans)
            ):
                plan[vessel] = (choice, place.position, place.start)
    return plan
