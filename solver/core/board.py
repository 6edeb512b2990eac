"""Plans built one vessel at a time."""

import numpy as np

from ..kernels.model import LEVEL, PLACE, RECTANGLE, Model
from ..kernels.placing import EXTENT, PROGRESS, Board, fill, keep_free
from ..kernels.records import Array
from ..kernels.recreate import ruin_and_recreate
from .plans import empty_plan
from .work import CALL_WORK, SLICE, Task


def new_board(model: Model, places: Array | None = None) -> Board:
    """A board with the blocks and reservations, and as many of the places as fit together."""
    quays, blocks = model.quays, model.blocks
    room = np.bincount(model.options["quay"])
    before = room.cumsum() - room
    extents = np.empty(len(quays), EXTENT)
    extents["first"], extents["end"] = quays["first_block"] + before, quays["end_block"] + before
    taken = np.empty(len(blocks) + len(model.options), RECTANGLE)
    taken.put(np.arange(len(blocks)) + before[blocks["quay"]], blocks)
    resources, levels = _spread_levels(model)
    board = Board(
        plan=empty_plan(model),
        taken=taken,
        extents=extents,
        nearby=np.empty(len(blocks) + len(model.vessels), RECTANGLE),
        resources=resources,
        levels=levels,
        progress=np.zeros(1, PROGRESS),
    )
    if places is not None:
        keep_free(model, board, places)
    return board


def _spread_levels(model: Model) -> tuple[Array, Array]:
    """A copy of the resources and their levels, with room for two more levels for every use."""
    if not len(model.resources):
        return model.resources, model.levels
    resources = model.resources.copy()
    counts = resources["end_level"] - resources["first_level"]
    room = counts + 2 * np.bincount(model.uses["resource"], minlength=len(resources)) + 2
    resources["first_level"] = room.cumsum() - room
    resources["end_level"] = resources["first_level"] + counts
    levels = np.zeros(room.sum(), LEVEL)
    moves = zip(model.resources["first_level"], resources["first_level"], counts, strict=True)
    for old, new, count in moves:
        levels[new : new + count] = model.levels[old : old + count]
    return resources, levels


def fit_together(model: Model, places: Array) -> bool:
    """Whether the places, of which there may be few, leave each other room and resources."""
    return bool((new_board(model, places).plan["option"] == places["option"]).all())


def complete(model: Model, board: Board) -> Task[None]:
    """Give each vessel that has no place the cheapest that is left, if there is one."""
    while board.progress["filled"][0] < len(model.vessels):
        board.progress["work"] = 0
        fill(model, board, SLICE)
        yield CALL_WORK + int(board.progress["work"][0])


def recreate(model: Model, board: Board, work: int, seed: int, most_removed: int) -> Task[None]:
    """Improve the board's plan by ruin and recreate."""
    removed, saved = np.empty(most_removed, np.int64), np.empty(most_removed, PLACE)
    board.progress["random"] = seed
    while work > 0:
        board.progress["work"] = 0
        ruin_and_recreate(model, board, removed, saved, min(work, SLICE))
        work -= (done := int(board.progress["work"][0]))
        yield CALL_WORK + done
