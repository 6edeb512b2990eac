"""Where and until when a vessel lies, by the reports on its call."""

from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta

from ...db.records import Basis, Call, Quay, ReleasedStay, Stay
from ..settings import Settings
from .grid import hours
from .suitability import handling_time, why_unsuited

WHY = "It lies where and when it was reported."


def expected_stay(
    call: Call, planned: Stay | None, released: Sequence[ReleasedStay]
) -> Stay | None:
    """The place the vessel had when it berthed. A late report may be older than its present one."""
    if planned and planned.is_reported:
        return planned
    left_at = call.departed_at
    left_before_plan = left_at and (planned is None or left_at <= planned.berth_at)
    for stay, released_at in (
        (r.stay, r.released_at) for r in released if r.kind in ("broken", "operator")
    ):
        if call.berthed_at:
            was_standing = call.berthed_at < released_at
        else:
            was_standing = bool(
                left_at and left_before_plan and stay.berth_at < min(left_at, released_at)
            )
        if was_standing:
            return stay
    return planned


def reported_stay(
    call: Call, expected: Stay | None, quays: Mapping[str, Quay], settings: Settings, now: datetime
) -> tuple[Stay | None, bool]:
    """The call's stay, with `expected` filling in what the reports leave out.

    Also says whether its position is known. If not, the stay covers the whole quay. There is no
    stay if the quay or the berthing time is unknown too.
    """
    name = call.berthed_quay or (expected.quay if expected else _only_quay(call, quays, settings))
    berth_at = call.berthed_at or (expected.berth_at if expected else None)
    if name is None or berth_at is None or (call.departed_at and call.departed_at <= berth_at):
        return None, False
    quay = quays.get(name)
    from_m = call.berthed_from_m
    if from_m is None and expected and expected.quay == name:
        from_m = expected.from_m
    hull_m = call.loa_m or (expected.to_m - expected.from_m if expected else 0)
    if from_m is not None and hull_m:
        located, to_m = True, round(from_m + hull_m, 6)
    elif quay:
        located, from_m, to_m = False, 0.0, quay.length_m
    else:
        return None, False
    depart_at, basis = _departure(call, berth_at, quay, expected, settings, now, is_stored=located)
    stay = Stay(
        call.call_id,
        call.vessel_name,
        name,
        from_m,
        to_m,
        berth_at,
        depart_at,
        call.eta,
        call.weight,
        basis,
        why=WHY,
    )
    return stay, located


def _only_quay(call: Call, quays: Mapping[str, Quay], settings: Settings) -> str | None:
    suited = [name for name, quay in quays.items() if not why_unsuited(call, quay, settings)]
    names = list(quays) if len(quays) == 1 else suited
    return call.pinned_quay or (names[0] if len(names) == 1 else None)


def _departure(
    call: Call,
    berth_at: datetime,
    quay: Quay | None,
    expected: Stay | None,
    settings: Settings,
    now: datetime,
    *,
    is_stored: bool,
) -> tuple[datetime, Basis]:
    if call.departed_at:
        return call.departed_at, "reported"
    overstaying = expected if expected and expected.basis == "overstay" else None
    planned = expected.depart_at - expected.berth_at if expected and not overstaying else None
    due = berth_at + (handling_time(call, quay) or planned or timedelta(seconds=1))
    if call.etd and call.etd > berth_at:
        due = call.etd
    if due > now:
        return due, "reported"
    # Renewed only when it runs out, or every tick would push the next vessel a little further.
    if overstaying and overstaying.depart_at > max(now, berth_at):
        return overstaying.depart_at, "overstay"
    step = hours(settings.overstay_hours)
    # With no stored stay to remember it, the end moves in whole steps from the time it was due.
    return (now + step if is_stored else due + step * ((now - due) // step + 1)), "overstay"
