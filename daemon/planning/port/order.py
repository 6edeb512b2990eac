"""Which calls must wait for which: an operator's `follows`, and one hull in one place at a time."""

from collections.abc import Mapping
from itertools import takewhile

from ....db.records import Call


def leader_of(call: Call, calls: Mapping[str, Call]) -> Call | None:
    """The call that this one follows, unless that is unknown, cancelled, or leads back to it."""
    leader = calls.get(call.follows or "")
    if leader is None or leader.cancelled or call in _chain(call, calls):
        return None
    return leader


def why_no_leader(call: Call, calls: Mapping[str, Call]) -> str | None:
    """What is wrong with the call's `follows`."""
    if call.follows and call.follows not in calls:
        return f"it follows {call.follows}, which is no call"
    if call in _chain(call, calls):
        return f"it follows {call.follows}, which leads back to it"
    return None


def hull_of(call: Call) -> str:
    """Its IMO number, however it is written, or '' if it has none."""
    digits = "".join(filter(str.isdigit, call.imo or ""))
    return digits if digits.strip("0") else ""


def is_in_port(call: Call, calls: Mapping[str, Call]) -> bool:
    """Whether it is reported to have come. A second leg has come with the first."""
    legs = [call, *takewhile(lambda ahead: _is_same_hull(call, ahead), _chain(call, calls))]
    return any(leg.arrived_at or leg.is_reported for leg in legs)


def _is_same_hull(one: Call, other: Call) -> bool:
    hull = hull_of(one)
    return hull == hull_of(other) and (bool(hull) or one.vessel_name == other.vessel_name)


def depth(call: Call, calls: Mapping[str, Call]) -> int:
    """How many calls it follows, one through another. A leader has fewer than its follower."""
    return len(_chain(call, calls))


def _chain(call: Call, calls: Mapping[str, Call]) -> list[Call]:
    """The call that it follows, the one which that follows, and so on, each once."""
    chain: dict[str, Call] = {}
    while (ahead := calls.get(call.follows or "")) and ahead.call_id not in chain:
        chain[ahead.call_id] = call = ahead
    return list(chain.values())
