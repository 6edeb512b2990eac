"""The declared schema. A change here needs a revision in `migrations/`; a test compares them."""

from . import imports, people, planner
from .columns import metadata
from .inputs import (
    call_quays,
    closures,
    movement_rules,
    quay_cargoes,
    quays,
    release_requests,
    stocks,
    tides,
    vessel_calls,
)
from .planner import (
    alert_log,
    call_causes,
    claim,
    commitments,
    daemon_state,
    outlook_details,
    outlook_stays,
    run_carry_over,
    run_holds,
    run_inputs,
    run_spells,
    run_stocks,
    run_tentative,
    run_unplanned,
    runs,
    watched_calls,
)

VIEWS = (*planner.VIEWS, *people.VIEWS)

__all__ = [
    "VIEWS",
    "alert_log",
    "call_causes",
    "call_quays",
    "claim",
    "closures",
    "commitments",
    "daemon_state",
    "imports",
    "metadata",
    "movement_rules",
    "outlook_details",
    "outlook_stays",
    "people",
    "quay_cargoes",
    "quays",
    "release_requests",
    "run_carry_over",
    "run_holds",
    "run_inputs",
    "run_spells",
    "run_stocks",
    "run_tentative",
    "run_unplanned",
    "runs",
    "stocks",
    "tides",
    "vessel_calls",
    "watched_calls",
]
