"""Reading the changes that a dry run takes as options."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import Any, get_args

from ...db.records import Closure, ClosureKind
from ..errors import InputError
from ..runs.trials import Trial
from ..settings import Settings
from .common import parse_time

CLOSURE_FORM = "QUAY,START,END[,FROM_M,TO_M][,KIND[=UNLOADERS_OUT]]"


def read_trial(
    etas: Sequence[str],
    handlings: Sequence[str],
    cancellations: Sequence[str],
    closures: Sequence[str],
    quays: Sequence[str],
    settings: Settings,
) -> Trial:
    calls: dict[str, dict[str, Any]] = defaultdict(dict)
    for text in etas:
        call_id, time = _pair(text, "--eta", "TIME")
        calls[call_id] |= {"eta": parse_time(time, settings, "--eta"), "arrived_at": None}
    for text in handlings:
        call_id, count = _pair(text, "--handling", "HOURS")
        if not (hours := _number(count, "--handling")):
            raise InputError("--handling: the hours must be more than 0.")
        calls[call_id]["handling_hours"] = hours
    for call_id in cancellations:
        calls[call_id]["cancelled"] = True
    return Trial(calls, [_closure(text, quays, settings) for text in closures])


def _pair(text: str, option: str, value: str) -> tuple[str, str]:
    call_id, equals, rest = text.rpartition("=")
    if not equals:
        raise InputError(f"{option}: write '{text}' as CALL_ID={value}.")
    return call_id, rest


def _number(text: str, option: str) -> float:
    try:
        number = float(text)
    except ValueError:
        number = math.nan
    if not 0 <= number < math.inf:
        raise InputError(f"{option}: '{text}' is not a number from 0 up.")
    return number


def _closure(text: str, quays: Sequence[str], settings: Settings) -> Closure:
    # By name rather than by splitting, since a quay's name may hold a comma.
    quay = max(
        (name for name in (*quays, "") if text.startswith(f"{name},")), key=len, default=None
    )
    if quay is None:
        raise InputError(
            f"--close: '{text}' must start with one of the quays: {', '.join(quays)}. "
            "For the whole port, start with the comma."
        )
    parts = text[len(quay) + 1 :].split(",")
    name, _, out = (parts.pop() if len(parts) in (3, 5) else "closed").strip().partition("=")
    kind = next((kind for kind in get_args(ClosureKind) if kind == name), None)
    if (
        len(parts) not in (2, 4)
        or kind is None
        or (out and not (kind == "no_work" and out.isdecimal()))
    ):
        raise InputError(
            f"--close: write '{text}' as {CLOSURE_FORM}; KIND is closed, no_movement or no_work."
        )
    starts_at, ends_at = (parse_time(part, settings, "--close") for part in parts[:2])
    from_m, to_m = [_number(part, "--close") for part in parts[2:]] or [0, math.inf]
    if ends_at <= starts_at or to_m <= from_m:
        raise InputError(f"--close: '{text}' must end after it starts, in time and in metres.")
    return Closure(
        quay or None, starts_at, ends_at, from_m, to_m, "trial", kind, int(out or 0) or None
    )
