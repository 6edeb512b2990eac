"""The last check before a plan is stored. The solver's own saw the grid; this sees the metres and
instants that people will act on."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from ....db.records import Call, Stay
from ...errors import RunError
from .. import words
from ..port import Port
from ..port.obstacles import obstacles
from ..port.overlaps import TOLERANCE_M
from ..port.suitability import unloader_counts, why_unsuited
from ..port.unloaders import uses_broken_unloaders


def check_stays(stays: Sequence[Stay], occupied: Sequence[Stay], port: Port, now: datetime) -> None:
    """Raises `RunError` unless the new `stays` keep every rule, beside each other and the rest."""
    everyone = [*occupied, *stays]
    faults = [
        f"{words.vessel(stay)} {fault}"
        for stay in stays
        for fault in _faults(port.calls[stay.call_id], stay, everyone, port, now)
    ]
    if faults:
        raise RunError(f"The plan failed its check: {'; '.join(faults[:20])}.")


def _faults(
    call: Call, stay: Stay, others: Sequence[Stay], port: Port, now: datetime
) -> Iterator[str]:
    quay = port.quay(stay.quay)
    if stay.berth_at < now:
        yield "is placed in the past"
    if stay.berth_at < call.ready_from:
        yield "berths before it is there and ready"
    if stay.from_m < 0 or stay.to_m > quay.length_m + 10 * TOLERANCE_M:
        yield f"lies off the end of {quay.name}"
    if unsuited := why_unsuited(call, quay, port.settings):
        yield f"lies at {quay.name}, but {unsuited}"
    if stay.unloaders not in unloader_counts(call, quay):
        yield f"cannot be worked by {stay.unloaders} unloaders"
    if uses_broken_unloaders(port, stay, others):
        yield "counts on an unloader that is out of order"
    if stay.work_end < port.timed(call, stay).work_end:
        yield "leaves before its work is done"
    for limit in port.limits(call, stay, "sailing"):
        if not limit.allows(stay.depart_at):
            yield f"sails without waiting for {limit.name}"
    for obstacle in obstacles(port, call, stay, others):
        yield f"clashes with {obstacle.what}"
