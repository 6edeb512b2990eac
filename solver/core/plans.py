"""Questions about a plan, which is an array with a PLACE for each of a model's vessels."""

import numpy as np

from ..kernels.model import PLACE, RECTANGLE, Model
from ..kernels.records import Array
from ..kernels.stays import measure


def empty_plan(model: Model) -> Array:
    plan = np.zeros(len(model.vessels), PLACE)
    plan["option"] = -1
    return plan


def only(plan: Array, vessels: Array) -> Array:
    """The plan with places only for the vessels in this mask."""
    plan = plan.copy()
    plan["option"][~vessels] = -1
    return plan


def is_whole(plan: Array) -> bool:
    return -1 not in plan["option"].tolist()


def stay_ends(model: Model, places: Array) -> Array:
    """The end of each place; 0 for one that has no option."""
    return _measure(model, places)[0]


def stay_costs(model: Model, places: Array) -> Array:
    """The cost of each place; 0 for one that has no option."""
    return _measure(model, places)[1]


def _measure(model: Model, places: Array) -> tuple[Array, Array]:
    ends, costs = np.zeros(len(places), np.int64), np.zeros(len(places), np.int64)
    measure(model, places, ends, costs)
    return ends, costs


def options_at(model: Model, starts: Array) -> Array:
    """A place for each of the model's options, with these starts."""
    places = np.zeros(len(model.options), PLACE)
    places["option"], places["start"] = np.arange(len(places)), starts
    return places


def last_end(model: Model) -> int:
    """No stay of the model ends later."""
    return int(stay_ends(model, options_at(model, model.options["latest"])).max())


def least_costs(model: Model) -> Array:
    """What each vessel would cost if it were alone."""
    costs = stay_costs(model, options_at(model, model.options["earliest"]))
    return np.minimum.reduceat(costs, model.vessels["first_option"])


def greatest_costs(model: Model) -> Array:
    """What each vessel can cost at most."""
    costs = stay_costs(model, options_at(model, model.options["latest"]))
    return np.maximum.reduceat(costs, model.vessels["first_option"])


def typical_handling(model: Model) -> int:
    return int(np.sort(model.options["handling"])[(len(model.options) - 1) // 2])


def rectangles(model: Model, plan: Array) -> Array:
    """The cells that each vessel takes. They mean nothing for one that has no place."""
    cells = np.empty(len(plan), RECTANGLE)
    cells["quay"] = model.options["quay"][plan["option"]]
    cells["low"], cells["high"] = plan["position"], plan["position"] + model.vessels["length"]
    cells["start"], cells["end"] = plan["start"], stay_ends(model, plan)
    return cells


def overlaps(cells: Array, stay: Array) -> Array:
    """Which rectangles share a cell with the stay's."""
    at_once = (cells["start"] < stay["end"]) & (cells["end"] > stay["start"])
    at_one_place = (cells["low"] < stay["high"]) & (cells["high"] > stay["low"])
    return at_once & at_one_place & (cells["quay"] == stay["quay"])
