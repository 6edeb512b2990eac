"""The entry points that solve. They import Numba, but only when they are called."""

import math
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Literal, get_args

from .core.work import Deadline
from .limits import check_limits
from .problem import Assignment, Policy, Problem, Result
from .stays import has_plain_stays
from .validation import ProblemError

if TYPE_CHECKING:
    from .methods.moving.futures import Dispatcher

Method = Literal["lr", "paper"]


def prepare(method: Method = "lr", on_compile: Callable[[], None] | None = None) -> None:
    """Load the method's kernels. If they must be compiled, `on_compile` is called once first."""
    if method not in get_args(Method):
        raise ValueError(f"The method must be 'lr' or 'paper', but is {method!r}.")
    from .methods.run import load

    load(method, on_compile)


def solve(
    problem: Problem,
    *,
    method: Method = "lr",
    time_limit: float = 30.0,
    seed: int = 0,
    stop: Callable[[], bool] | None = None,
    warm_start: Sequence[Assignment] = (),
    effort: float = 1.0,
) -> Result:
    """The best plan found within `time_limit` seconds, or before `stop` returns true.

    `stop` is called in the caller's thread, about every 50 ms. `warm_start` is an earlier plan,
    which may be partial or no longer feasible; its places are kept where that costs nothing.
    Where units move, a search that finds no proof ends after a counted amount of work, which
    `effort` multiplies. Raises `ProblemError` for a problem past the limits.
    """
    if math.isnan(time_limit) or time_limit < 0:
        raise ValueError(f"The time limit must be 0 seconds or more, but is {time_limit}.")
    if not 0 <= effort <= 1000:
        raise ValueError(f"The effort must be from 0 to 1000, but is {effort}.")
    check_limits(problem)
    if method == "paper" and not has_plain_stays(problem):
        raise ProblemError(
            "The paper's method takes no modes, sailing windows or surcharges, "
            "and no vessel that is alongside."
        )
    prepare(method)
    from .methods.run import run

    deadline = Deadline(time_limit, stop)
    return run(problem, method, deadline, int(seed) % 2**62, warm_start, effort=effort)


def prepare_futures(on_compile: Callable[[], None] | None = None) -> None:
    """Load only the kernel that `dispatcher` needs, which is much quicker than `prepare`."""
    from .methods.run import load

    load("futures", on_compile)


def dispatcher(problem: Problem, policy: Policy) -> "Dispatcher":
    """For playing futures of the problem with no search. It is not part of the public API."""
    prepare_futures()
    from .methods.moving.futures import Dispatcher

    return Dispatcher(problem, policy)
