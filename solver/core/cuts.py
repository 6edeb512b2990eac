"""A cut is a model for part of another: some of its vessels, with some of their starts."""

import numpy as np

from ..kernels.model import Model
from ..kernels.records import NEVER, Array
from .board import new_board
from .plans import only, rectangles
from .presolve import presolve
from .work import Task


def cut(model: Model, first: Array, last: Array, frozen: Array | None = None) -> Task[Model | None]:
    """A model with each option's starts kept within `first..last`.

    A vessel left with no option is left out. The stays of the partial plan `frozen`, which must fit
    together, become blocks and reservations. `None` if they leave some other vessel no place.
    """
    options = model.options.copy()
    options["earliest"] = np.maximum(options["earliest"], first)
    options["latest"] = np.minimum(options["latest"], last)
    part = model._replace(options=options, quays=model.quays.copy())
    if frozen is not None:
        stays = rectangles(model, frozen)[frozen["option"] >= 0]
        part = part._replace(blocks=np.concatenate([model.blocks, stays], dtype=stays.dtype))
        if len(model.resources):
            board = new_board(model, frozen)
            part = part._replace(resources=board.resources, levels=board.levels)
    return presolve(part)


def cut_around(model: Model, plan: Array, free: Array) -> Task[Model | None]:
    """The model of the vessels in the mask `free`, with the others frozen in their places."""
    return cut(model, 0, np.where(free[model.options["vessel"]], NEVER, -1), only(plan, ~free))


def paste(part: Model, places: Array, plan: Array) -> None:
    """Write the plan of a cut model into a plan of the model that it was cut from."""
    vessels = part.vessels["origin"]
    plan[vessels] = places
    plan["option"][vessels] = part.options["origin"][places["option"]]
