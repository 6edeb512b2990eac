"""How reasons and alerts name times, vessels and closures."""

from datetime import datetime, tzinfo
from functools import lru_cache

from ...db.language import mark, ntr, tr
from ...db.records import Call, Closure, Stay

_CLOSURES = {
    "closed": mark("the closure of {quay}{reason} from {start} to {end}"),
    "no_movement": mark("the stop to movements at {quay}{reason} from {start} to {end}"),
    "no_work": mark("the stoppage at {quay}{reason} from {start} to {end}"),
}


@lru_cache(maxsize=4096)
def clock(moment: datetime, zone: tzinfo) -> str:
    return f"{moment.astimezone(zone):%Y-%m-%d %H:%M}"


def vessel(item: Call | Stay) -> str:
    return f"{item.vessel_name} ({item.call_id})"


def place(stay: Stay, zone: tzinfo) -> str:
    return tr(
        "{quay} {from_m:g}-{to_m:g} m, {start} to {end}",
        quay=stay.quay,
        from_m=stay.from_m,
        to_m=stay.to_m,
        start=clock(stay.berth_at, zone),
        end=clock(stay.depart_at, zone),
    )


def vessel_at(stay: Stay, zone: tzinfo) -> str:
    return tr("{vessel}, at {place}", vessel=vessel(stay), place=place(stay, zone))


def slid_back(stay: Stay, zone: tzinfo) -> str:
    time = clock(stay.berth_at, zone)
    return tr("What made it slide has gone, so it goes back to {time}.", time=time)


def now_leaves(stay: Stay, zone: tzinfo) -> str:
    return tr("It now leaves at {time}.", time=clock(stay.depart_at, zone))


def closure(item: Closure, zone: tzinfo) -> str:
    values = {
        "quay": item.quay or tr("the port"),
        "reason": _bracketed(item.reason),
        "start": clock(item.starts_at, zone),
        "end": clock(item.ends_at, zone),
    }
    if item.unloaders_out:
        values["unloaders"] = unloader_count(item.unloaders_out)
        return tr("the loss of {unloaders} at {quay}{reason} from {start} to {end}", **values)
    return tr(_CLOSURES[item.kind], **values)


def end_of(item: Closure, zone: tzinfo) -> str:
    """What a vessel waits for."""
    if item.kind != "no_movement":
        return tr("the end of {closure}", closure=closure(item, zone))
    reason, time = _bracketed(item.reason), clock(item.ends_at, zone)
    return tr("the stop to movements{reason} to end at {time}", reason=reason, time=time)


def _bracketed(remark: str | None) -> str:
    return tr(" ({remark})", remark=remark) if remark else ""


def unloader_count(count: int) -> str:
    return ntr("{count} unloader", "{count} unloaders", count)


def fewest_and_most(stay: Stay) -> tuple[int, int]:
    """How many unloaders work on the stay. Both are 0 if its quay counts none.

    Unlike `Stay.unloaders` it takes in breakdowns, so that it agrees with the spells beside it.
    """
    counts = [s.unloaders for s in stay.spells if s.unloaders and s.quay == stay.quay]
    return min(counts, default=stay.unloaders or 0), max(counts, default=stay.unloaders or 0)


def unloader_range(stay: Stay) -> str:
    """Such as "2" or "1 to 3". Empty if its quay counts none."""
    fewest, most = fewest_and_most(stay)
    return span(fewest, most) if most > fewest else str(fewest or "")


def unloaders(stay: Stay) -> str:
    """Such as "2 unloaders" or "1 to 3 unloaders"."""
    fewest, most = fewest_and_most(stay)
    if most > fewest:
        return tr("{fewest} to {most} unloaders", fewest=fewest, most=most)
    return unloader_count(fewest)


def span(first: object, last: object) -> str:
    return tr("{first} to {last}", first=first, last=last)


def money(amount: float, currency: str) -> str:
    return f"{amount:,.0f} {currency}"


def quality(status: str, gap: float) -> str:
    if status == "optimal":
        return tr("proven optimal")
    # Rounded up, so that the claim stays true.
    within = tr("within {percent:g}% of optimal", percent=-(-gap * 1000 // 1) / 10)
    if gap > 1:
        within = tr("not proven to be near optimal")
    if status == "fallback":
        return tr("first come, first served, {quality}", quality=within)
    return within
