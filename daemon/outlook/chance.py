"""How wrong ETAs and handling times are taken to be. `docs/rules.md` gives the sources."""

import hashlib
from collections.abc import Sequence
from functools import lru_cache
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

from ...db.records import EtaRecord, ToldEta
from ..planning.days import ONE_DAY
from ..planning.grid import HOUR

Floats = NDArray[np.float64]

FUTURES = 128
# Days until a ship is due, and the median hours by which it then misses its ETA.
LEAD_DAYS = (0, 1.5, 5, 10.5, 21, 42)
MEDIAN_MISS_HOURS = (4, 7, 9, 19, 39, 55)
# Shares of ships, and the most by which they are late, in those medians. Late outweighs early.
SHARES = (0, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 1)
LATENESS = (-4, -2.6, -1.9, -1, 0, 1, 4, 7, 12)
# The spread of the lognormal factor by which a ship's work is misjudged.
WORK_SPREAD = 0.2

# How far back a terminal's record reaches.
RECORD_SPAN = 90 * ONE_DAY
# A record is compared with the published errors at the miss that this share of ships stay within.
COMPARED_SHARE = 0.8
# The published errors count for as much as a record of so many calls.
PUBLISHED_CALLS = 5
LEAST_SCALE, MOST_SCALE = 0.05, 5

# One share for each future, evenly spaced, so that no ship's sample is lucky or unlucky.
_EVEN = (np.arange(FUTURES) + 0.5) / FUTURES
_LATENESS: Floats = np.interp(_EVEN, SHARES, LATENESS)
_OVERDUE: Floats = np.interp((1 + _EVEN) / 2, SHARES, LATENESS)
_NORMAL = np.array([NormalDist().inv_cdf(share) for share in _EVEN])
_SLOWER: Floats = np.exp(WORK_SPREAD * _NORMAL - WORK_SPREAD**2 / 2)


def median_miss_hours(lead_hours: float) -> float:
    return float(np.interp(lead_hours / 24, LEAD_DAYS, MEDIAN_MISS_HOURS))


def late_hours(call_id: str, lead_hours: float, scale: float, seed: int) -> Floats:
    """By future, how much later than its ETA a ship comes that is due in `lead_hours`."""
    order = _orders(call_id, seed)[0]
    if lead_hours >= 0:
        return np.maximum(-lead_hours, scale * median_miss_hours(lead_hours) * _LATENESS[order])
    # It is overdue, so it is one of the late ones. The longer it has kept away, the longer it may.
    further = max(scale * median_miss_hours(36), -lead_hours / 2)
    return -lead_hours + further * _OVERDUE[order]


def work_factors(call_id: str, seed: int) -> Floats:
    """By future, how many times as long as told its work takes. Their mean is 1."""
    return _SLOWER[_orders(call_id, seed)[1]]


@lru_cache(maxsize=4096)
def _orders(call_id: str, seed: int) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Seeded by call, so that a ship meets the same futures whatever else is changed."""
    digest = hashlib.blake2s(f"{seed}/{call_id}".encode(errors="replace"), digest_size=8).digest()
    chance = np.random.default_rng(int.from_bytes(digest))
    return chance.permutation(FUTURES), chance.permutation(FUTURES)


def eta_record(told: Sequence[ToldEta]) -> EtaRecord:
    """How a terminal's ETAs compare with the published ones. A short record counts for little."""
    told = [each for each in told if each.told_at <= each.eta and each.told_at < each.arrived_at]
    if not told:
        return EtaRecord()
    misses = [
        abs(each.arrived_at - each.eta) / HOUR / median_miss_hours((each.eta - each.told_at) / HOUR)
        for each in told
    ]
    ratio = np.quantile(misses, COMPARED_SHARE) / np.quantile(abs(_LATENESS), COMPARED_SHARE)
    calls = len({each.call_id for each in told})
    trust = calls / (calls + PUBLISHED_CALLS)
    return EtaRecord(calls, round(float(np.clip(ratio, LEAST_SCALE, MOST_SCALE) ** trust), 3))
