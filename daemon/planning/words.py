"""How reasons and alerts name times, vessels and closures."""

from collections.abc import Iterable
from datetime import datetime, tzinfo
from functools import lru_cache

from ...db.records import Call, Closure, Stay

# How the reason begins when nothing but the sharing of the unloaders has changed a stay.
RESHARED = "The unloaders are shared anew"


@lru_cache(maxsize=4096)
def clock(moment: datetime, zone: tzinfo) -> str:
    return f"{moment.astimezone(zone):%Y-%m-%d %H:%M}"


def vessel(item: Call | Stay) -> str:
    return f"{item.vessel_name} ({item.call_id})"


def place(stay: Stay, zone: tzinfo) -> str:
    return (
        f"{stay.quay} {stay.from_m:g}-{stay.to_m:g} m, "
        f"{clock(stay.berth_at, zone)} to {clock(stay.depart_at, zone)}"
    )


def slid_back(stay: Stay, zone: tzinfo) -> str:
    return f"What made it slide has gone, so it goes back to {clock(stay.berth_at, zone)}."


def closure(item: Closure, zone: tzinfo) -> str:
    what = {"closed": "closure of", "no_movement": "stop to movements at", "no_work": "stoppage at"}
    out = f"loss of {count(item.unloaders_out, 'unloader')} at" if item.unloaders_out else None
    reason = f" ({item.reason})" if item.reason else ""
    return (
        f"the {out or what[item.kind]} {item.quay or 'the port'}{reason} "
        f"from {clock(item.starts_at, zone)} to {clock(item.ends_at, zone)}"
    )


def end_of(item: Closure, zone: tzinfo) -> str:
    """What a vessel waits for."""
    if item.kind != "no_movement":
        return f"the end of {closure(item, zone)}"
    reason = f" ({item.reason})" if item.reason else ""
    return f"the stop to movements{reason} to end at {clock(item.ends_at, zone)}"


def count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def unloader_range(stay: Stay) -> str:
    """How many work on the stay, such as "2" or "1 to 3". Empty if its quay counts none.

    Unlike `Stay.unloaders` it takes in breakdowns, so that it agrees with the spells beside it.
    """
    counts = [s.unloaders for s in stay.spells if s.unloaders and s.quay == stay.quay]
    fewest, most = min(counts, default=stay.unloaders or 0), max(counts, default=0)
    return f"{fewest} to {most}" if most > fewest else str(fewest or "")


def unloaders(stay: Stay) -> str:
    """Such as "2 unloaders" or "1 to 3 unloaders"."""
    number = unloader_range(stay) or "0"
    return f"{number} unloader{'' if number == '1' else 's'}"


def listed(items: Iterable[str]) -> str:
    *others, last = [*items] or [""]
    return f"{', '.join(others)} and {last}" if others else last


def money(amount: float, currency: str) -> str:
    return f"{amount:,.0f} {currency}"


def quality(status: str, gap: float) -> str:
    if status == "optimal":
        return "proven optimal"
    # Rounded up, so that the claim stays true.
    within = f"within {-(-gap * 1000 // 1) / 10:g}% of optimal"
    if gap > 1:
        within = "not proven to be near optimal"
    return f"first come, first served, {within}" if status == "fallback" else within
