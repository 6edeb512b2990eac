"""Getting a model ready for the kernels.

On records, `take` and `compress` are much quicker than indexing, which a small solve feels.
"""

import numpy as np

from ..kernels import holds
from ..kernels.layout import placed_words
from ..kernels.model import Model
from ..kernels.obstacles import skip_blocked_starts
from ..kernels.records import NEVER
from .plans import last_end
from .work import CALL_WORK, SLICE, Task


def presolve(rough: Model) -> Task[Model | None]:
    """Sort and index a model, changing it on the way, and drop what cannot be used.

    Vessels that have no option are left out. `None` if obstacles leave some other no start.
    """
    options = rough.options
    options["origin"] = np.arange(len(options))
    options = options.compress(options["earliest"] <= options["latest"])
    wanted = np.count_nonzero(np.bincount(options["vessel"]))
    rough = _index_blocks(rough._replace(options=options))
    done = 0
    while done < len(options):
        done = skip_blocked_starts(rough, done, SLICE)
        yield SLICE if done < len(options) else 10 * CALL_WORK
    options = options.compress(options["earliest"] != NEVER)

    ready = np.full(len(rough.vessels), NEVER, np.int32)
    np.minimum.at(ready, options["vessel"], options["earliest"])
    if np.count_nonzero(ready != NEVER) < wanted:
        return None
    order = ready.argsort(kind="stable")
    options["vessel"] = order.argsort()[options["vessel"]]
    options = options.take(options["vessel"].argsort(kind="stable"))
    order = order[:wanted]
    vessels = rough.vessels.take(order)
    vessels["origin"], vessels["ready"] = order, ready[order]
    edges = options["vessel"].searchsorted(np.arange(wanted + 1))
    vessels["first_option"], vessels["end_option"] = edges[:-1], edges[1:]
    return _index_resources(_index_quays(rough._replace(vessels=vessels, options=options)))


def _index_blocks(model: Model) -> Model:
    quays, blocks, options = model.quays, model.blocks, model.options
    if len(options) and len(blocks):
        first, end = options["earliest"].min(), last_end(model)
        blocks = blocks.compress((blocks["end"] > first) & (blocks["start"] < end))
    blocks = blocks.take(np.lexsort((blocks["low"], blocks["quay"])))
    edges = blocks["quay"].searchsorted(np.arange(len(quays) + 1))
    quays["first_block"], quays["end_block"] = edges[:-1], edges[1:]
    quays["clear"] = quays["symmetric"] = 0
    np.maximum.at(quays["clear"], blocks["quay"], blocks["end"])
    lopsided = blocks.compress(blocks["low"] + blocks["high"] != quays["length"][blocks["quay"]])
    np.maximum.at(quays["symmetric"], lopsided["quay"], lopsided["end"])
    return model._replace(blocks=blocks)


def _index_quays(model: Model) -> Model:
    quays, options = model.quays, model.options
    quays["origin"], quays["quickest"] = np.arange(len(quays)), NEVER
    np.minimum.at(quays["quickest"], options["quay"], options["handling"])
    spread = options["low"] + options["high"] + model.vessels["length"][options["vessel"]]
    quays["symmetric"][options["quay"][spread != quays["length"][options["quay"]]]] = NEVER
    used = quays["quickest"] != NEVER
    numbers = used.cumsum() - 1
    quays, blocks = quays.compress(used), model.blocks.compress(used[model.blocks["quay"]])
    options["quay"], blocks["quay"] = numbers[options["quay"]], numbers[blocks["quay"]]
    edges = blocks["quay"].searchsorted(np.arange(len(quays) + 1))
    quays["first_block"], quays["end_block"] = edges[:-1], edges[1:]
    quays["column"] = quays["length"].cumsum() - quays["length"]
    return model._replace(quays=quays, blocks=blocks)


def _index_resources(model: Model) -> Model:
    if not len(model.resources):
        return model
    resources = model.resources.copy()
    resources["column"] = model.quays["length"].sum() + np.arange(len(resources))
    sizes = holds.HEADER + holds.HOLD * resources["most_holds"]
    resources["holds_at"] = placed_words(len(model.vessels)) + np.cumsum(sizes) - sizes
    return model._replace(resources=resources)
