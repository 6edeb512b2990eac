"""The numbers that tune the default method.

They decide how soon a plan or a proof is found, never whether a claim is true. Work is counted in
units of about a nanosecond; a width is how many nodes a pass of the beam keeps at each depth.
"""

from dataclasses import dataclass, fields

from ...core.work import SLICE
from ...problem import Problem

# At 0, these turn their step always on, or always off.
_MAY_BE_0 = {
    "few_vessels",
    "many_vessels",
    "recreate_work",
    "rivals",
    "solo_work",
    "pooling_width",
    "diving_width",
}


@dataclass(frozen=True)
class Parameters:
    # Before there are prices.
    few_vessels: int = 9  # So few are usually settled before prices would have paid for themselves,
    unpriced_width: int = 100  # by one pass this wide.
    recreate_work: int = 30_000  # For each vessel, on the first ruin and recreate.
    most_removed: int = 8  # Vessels that one ruin takes out.

    # Prices. Each fit takes twice the subgradient steps of the last.
    first_iterations: int = 200
    most_iterations: int = 4000

    # Passes over the whole problem.
    first_width: int = 16
    widening: int = 3  # Each pass is so many times as wide as the last,
    widest: int = 250_000  # up to this width,
    pass_bytes: int = 300_000_000  # or this much memory.
    rivals: int = 48  # How many nodes a new one is compared with, for dominance.
    node_work: int = 60_000_000  # Past this, a node of a huge problem is dropped half expanded.
    many_vessels: int = 60  # With so many, a pass leaves out what the prices speak against,
    first_core_width: int = 4  # and the first is only this wide.

    # The two lanes.
    solo_work: int = 5 * SLICE  # Most days are proven within this, and start no second thread.
    help_share: int = 8  # After a hopeless pass, this many times its work goes to neighbourhoods.

    # Pooled quays.
    pooling_width: int = 400  # They are tried once passes this wide have brought no proof.
    pooled_widening: int = 3  # A pooled pass is so many times as wide as a real one.
    pooled_iterations: int = 500
    pooled_blocks: int = 30  # Later blocks are left out.

    # Dives, on discrete berths.
    diving_width: int = 10  # One comes before each pass that is wider: all but the first.
    dive_batch: int = 4  # Placements fixed at once,
    dive_tries: int = 4  # and how many are then tried alone if that raises the bound.
    dive_iterations: int = 300  # After each choice.
    dive_last_vessels: int = 60  # The beam places these,
    dive_last_width: int = 300  # in a pass this wide.

    # Neighbourhoods.
    freed_stretch: int = 20  # How many vessels each kind frees at first: a stretch of time,
    freed_elastic: int = 15  # one whose neighbours may shift,
    freed_quays: int = 40  # and whole quays.
    fewest_freed: int = 6  # They then adapt, within these.
    most_freed: int = 300
    widest_part: int = 2_000
    fewest_part_iterations: int = 50  # A part gets three for each vessel, within these.
    most_part_iterations: int = 400

    # Going back to the warm start's places.
    most_returns: int = 100  # How many vessels may try,
    most_moved: int = 8  # and how many others may move for each.

    def __post_init__(self) -> None:
        for field in fields(self):
            name, value = field.name, getattr(self, field.name)
            least = 0 if name in _MAY_BE_0 else 2 if name in ("widening", "most_removed") else 1
            if type(value) is not int or value < least:
                raise ValueError(f"{name} must be a whole number from {least}, not {value!r}.")


def tuned_for(problem: Problem) -> Parameters:
    return _WITH_RESOURCES if problem.resources else _WITHOUT_RESOURCES


_WITHOUT_RESOURCES = Parameters()
# It is then mostly resources that run short, not quay, so pooling loses little and proves sooner.
_WITH_RESOURCES = Parameters(
    pooling_width=100, pooled_widening=9, many_vessels=100, solo_work=15 * SLICE
)
