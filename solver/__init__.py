"""The berth planning solver: a problem in; a plan, its cost, a bound and a status out.

Importing this package does not import Numba; `solve` and `prepare` do.
"""

from .api import Method, prepare, solve
from .check import InfeasiblePlan, check_plan
from .files import assignments_from_json, assignments_to_json, problem_from_json, problem_to_json
from .greedy import earliest_place, first_come_first_served
from .limits import check_limits
from .problem import (
    Assignment,
    Block,
    Mode,
    Problem,
    Quay,
    Reservation,
    Resource,
    Result,
    Spells,
    Status,
    Surcharge,
    Use,
    Vessel,
    Windows,
    Work,
)
from .stays import stay_cost, stay_end, stay_finish
from .validation import ProblemError

__all__ = [
    "Assignment",
    "Block",
    "InfeasiblePlan",
    "Method",
    "Mode",
    "Problem",
    "ProblemError",
    "Quay",
    "Reservation",
    "Resource",
    "Result",
    "Spells",
    "Status",
    "Surcharge",
    "Use",
    "Vessel",
    "Windows",
    "Work",
    "assignments_from_json",
    "assignments_to_json",
    "check_limits",
    "check_plan",
    "earliest_place",
    "first_come_first_served",
    "prepare",
    "problem_from_json",
    "problem_to_json",
    "solve",
    "stay_cost",
    "stay_end",
    "stay_finish",
]
