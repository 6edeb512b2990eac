"""Which quays suit a call, and how much work it is at each."""

from collections.abc import Mapping
from typing import NamedTuple

from ....db.language import tr
from ....db.records import Call, Crew, Quay, plain_cargo
from ...settings import Settings
from ..grid import SLACK
from .sharing import speed

MAX_HANDLING_HOURS = 2400
# By default, one unloader can work on each whole stretch of hull this long.
HULL_M_PER_UNLOADER = 90


class Handling(NamedTuple):
    """How a call is worked at one quay."""

    # The least time that it takes, if that is known.
    hours: float | None
    # How many unloaders it may have. `None` if the quay does not count them.
    crew: Crew | None = None
    # Whether its time comes from their rate.
    is_by_rate: bool = False


def handling_of(call: Call, quay: Quay, settings: Settings) -> Handling:
    if not quay.unloaders:
        return Handling(handling_hours(call, quay))
    # A vessel may be reported at a quay that has fewer than it needs.
    most = least = min(call.min_unloaders or 1, quay.unloaders)
    efficiency = settings.unloader_efficiency
    if is_by_rate := bool(
        call.tonnes and not _own_hours(call, quay) and _unloader_rate(call, quay)
    ):
        allowed = min(call.max_unloaders or int(call.loa_m // HULL_M_PER_UNLOADER), quay.unloaders)
        while most < allowed and speed(most + 1, efficiency) > speed(most, efficiency):
            most += 1
    quickest = handling_hours(call, quay, speed(most, efficiency))
    return Handling(quickest, Crew(least, most, quay.unloaders), is_by_rate)


def handling_hours(call: Call, quay: Quay, unloaders_speed: float = 1.0) -> float | None:
    """The first that is known, from the most specific source to the least."""
    if given := _own_hours(call, quay):
        return given
    rate_tph = (_unloader_rate(call, quay) or 0) * unloaders_speed
    rate_tph = rate_tph or _for_cargo(quay.cargoes, call) or quay.rate_tph or 0
    if call.tonnes and rate_tph:
        return call.tonnes / rate_tph
    return quay.default_handling_hours


def why_unsuited(call: Call, quay: Quay, settings: Settings) -> str | None:
    """Why the call may not use the quay, whatever the time and position."""
    if call.quays and quay.name not in call.quays:
        return tr("it is not among the call's quays")
    if call.loa_m > quay.length_m:
        return tr(
            "it is {length_m:g} m long and the vessel {loa_m:g} m",
            length_m=quay.length_m,
            loa_m=call.loa_m,
        )
    if too_shallow := why_too_shallow(call, quay, settings):
        return too_shallow
    if quay.cargoes and plain_cargo(call.cargo) not in map(plain_cargo, quay.cargoes):
        if call.cargo:
            return tr("it does not take {cargo}", cargo=call.cargo)
        if quay.name not in (*call.quays, call.pinned_quay):
            return tr("it takes only certain cargoes, and the call names none")
    if quay.unloaders and (call.min_unloaders or 1) > quay.unloaders:
        return tr(
            "the vessel needs {min_unloaders} unloaders, and it has {unloaders}",
            min_unloaders=call.min_unloaders,
            unloaders=quay.unloaders,
        )
    count = handling_of(call, quay, settings).hours
    if not count:
        return tr(
            "no handling time is known (give handling_hours, or tonnes and the quay's rate_tph)"
        )
    if count > MAX_HANDLING_HOURS:
        return tr(
            "a handling time of {hours:g} h is past the limit of {max_handling_hours} h",
            hours=count,
            max_handling_hours=MAX_HANDLING_HOURS,
        )
    return None


def why_too_shallow(call: Call, quay: Quay, settings: Settings) -> str | None:
    needed_m = (call.draft_m or 0) + settings.under_keel_m
    if call.draft_m and quay.depth_m and needed_m > quay.depth_m + SLACK:
        return tr(
            "it is {depth_m:g} m deep, and a draft of {draft_m:g} m needs {needed_m:g} m",
            depth_m=quay.depth_m,
            draft_m=call.draft_m,
            needed_m=needed_m,
        )
    return None


def _own_hours(call: Call, quay: Quay) -> float | None:
    return call.quays.get(quay.name) or call.handling_hours


def _unloader_rate(call: Call, quay: Quay) -> float | None:
    if not quay.unloaders:
        return None
    return _for_cargo(quay.cargo_unloader_rates, call) or quay.unloader_rate_tph


def _for_cargo(rates: Mapping[str, float | None], call: Call) -> float | None:
    return {plain_cargo(name): rate for name, rate in rates.items()}.get(plain_cargo(call.cargo))
