"""Whether two things want the same place, in metres and instants, apart from any grid."""

import math
from datetime import timedelta

from ....db.records import Closure, Stay

TOLERANCE_M = 1e-3


def share_stretch(one: Stay, other: Stay, gap_m: float = 0) -> bool:
    apart_m = max(one.from_m - other.to_m, other.from_m - one.to_m)
    return one.quay == other.quay and apart_m < gap_m - TOLERANCE_M


def stays_overlap(one: Stay, other: Stay, gap_m: float = 0, gap: timedelta = timedelta()) -> bool:
    """With no gaps given, whether the hulls themselves overlap."""
    is_other = one.call_id != other.call_id
    return is_other and times_overlap(one, other, gap) and share_stretch(one, other, gap_m)


def times_overlap(one: Stay, other: Stay, gap: timedelta = timedelta()) -> bool:
    return one.berth_at < other.depart_at + gap and other.berth_at < one.depart_at + gap


def closed_stretch(closure: Closure) -> tuple[float, float]:
    return closure.from_m or 0.0, math.inf if closure.to_m is None else closure.to_m


def closes_stretch(closure: Closure, stay: Stay, gap_m: float = 0) -> bool:
    from_m, to_m = closed_stretch(closure)
    apart_m = max(from_m - stay.to_m, stay.from_m - to_m)
    return closure.quay in (None, stay.quay) and apart_m < gap_m / 2 - TOLERANCE_M


def closes(closure: Closure, stay: Stay) -> bool:
    """Whether the stay lies where and when no vessel may."""
    return (
        closure.kind == "closed"
        and closure.starts_at < stay.depart_at
        and stay.berth_at < closure.ends_at
        and closes_stretch(closure, stay)
    )
