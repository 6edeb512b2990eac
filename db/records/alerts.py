"""What can need a person. The kinds' names are public, and `docs/sql.md` explains each."""

import hashlib
from dataclasses import dataclass
from enum import StrEnum, auto


class AlertKind(StrEnum):
    # Reports, and where vessels lie.
    BERTHING_IN_DOUBT = auto()
    BERTHING_UNREPORTED = auto()
    CANNOT_SAIL = auto()
    CLOSURE_OVER_VESSEL = auto()
    DOES_NOT_FIT = auto()
    OVERSTAY = auto()
    RELEASE_REFUSED = auto()
    REPORT_CONFLICT = auto()
    STAYS_OVERLAP = auto()
    UNKNOWN_PLACE = auto()
    UNKNOWN_QUAY = auto()
    UNREADABLE_CALL = auto()
    UNREADABLE_ROW = auto()
    TERMS_IGNORED = auto()

    # The plan.
    BERTH_IDLE = auto()
    DEADLINE_NOT_MET = auto()
    NO_QUAYS = auto()
    PIN_NOT_MET = auto()
    SOLVER_FALLBACK = auto()
    STALE_CALLS = auto()
    STOCK_COUNT_STALE = auto()
    STOCK_RUNS_LOW = auto()
    TIDE_DATA_ENDS = auto()
    TIDES_UNUSED = auto()
    UNPLANNED_CALL = auto()

    # The service.
    DATABASE_UNAVAILABLE = auto()
    DAYS_MISSED = auto()
    INSTALLATION_FAULT = auto()
    PLAN_OVERDUE = auto()
    PLANNED_AHEAD = auto()
    RUN_FAILED = auto()
    TICK_FAILED = auto()
    WEBHOOK_FAILING = auto()

    # Calls that come in unattended.
    IMPORT_FAILED = auto()
    IMPORT_SILENT = auto()
    SOURCE_BAD_ROW = auto()
    SOURCE_BAD_ROWS = auto()
    SOURCE_DOWN = auto()
    UNLISTED_ALONGSIDE = auto()


@dataclass(frozen=True)
class Alert:
    """Something that needs a person. Kind and subject tell one alert from another."""

    kind: AlertKind
    subject: str
    message: str
    call_id: str | None = None


def subject_of(name: str, *cause: object) -> str:
    """A subject that differs for each cause, so that a second one is a second alert."""
    if not cause:
        return name
    # In front, since a long subject is cut short when it is stored.
    return f"{hashlib.sha256(repr(cause).encode()).hexdigest()[:12]} {name}"
