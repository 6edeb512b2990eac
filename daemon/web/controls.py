"""What a planner can do to the ships in a chart."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from ...db.records import Call, Stay
from ..chart.layout import Drawing
from ..chart.render import element_key
from ..chart.scene import Scene
from ..runs.edits.moving import PIN_FIELDS
from ..runs.edits.values import write_value
from ..runs.states import State, state_of

NOT_YET_ALONGSIDE = (
    State.EXPECTED,
    State.OVERDUE,
    State.AT_ANCHOR,
    State.IN_PORT,
    State.BERTHING_UNREPORTED,
)


@dataclass(frozen=True)
class Shortcut:
    """A button that sets some fields at one click."""

    label: str
    texts: dict[str, str]
    # What those fields hold as the page is drawn, as JSON.
    seen: str


@dataclass(frozen=True)
class Buttons:
    call_id: str
    reports: list[Shortcut]
    others: list[Shortcut]
    can_move: bool
    can_release: bool


def buttons(scene: Scene, call: Call) -> Buttons:
    def shortcut(label: str, **texts: str) -> Shortcut:
        seen = {name: write_value(getattr(call, name), scene.settings.zone) for name in texts}
        return Shortcut(label, texts, json.dumps(seen))

    is_waiting = _is_waiting(scene, call)

    def reports() -> Iterator[Shortcut]:
        if is_waiting and not call.is_in_port:
            yield shortcut("Arrived now", arrived_at="now")
        if not call.is_reported:
            yield shortcut("Berthed now", berthed_at="now")
        if not (is_waiting or call.departed_at):
            yield shortcut("Departed now", departed_at="now")

    def others() -> Iterator[Shortcut]:
        if call.pinned_quay or call.pinned_at:
            yield shortcut("Unpin", **dict.fromkeys(PIN_FIELDS, ""))
        if call.on_hold:
            yield shortcut("Take off hold", on_hold="false")
        elif not call.is_reported:
            yield shortcut("Put on hold", on_hold="true")
        if not call.is_reported:
            yield shortcut("Cancel the call", cancelled="true")

    if call.cancelled:
        restore = shortcut("Restore the call", cancelled="false")
        return Buttons(call.call_id, [restore], [], can_move=False, can_release=False)
    can_release = _commitment(scene, call) is not None and not call.is_reported
    return Buttons(call.call_id, list(reports()), list(others()), is_waiting, can_release)


def geometry(scene: Scene, drawing: Drawing) -> str:
    """What the script needs to turn pixels into metres and times, as JSON."""
    scale, settings = drawing.scale, scene.settings
    stays = (visit.stay for visit in scene.visits)
    return json.dumps(
        {
            "run": scene.run.run_id,
            "zone": settings.timezone,
            "start": milliseconds(scale.start),
            "end": milliseconds(scale.end),
            "top": scale.top,
            "perHour": scale.per_hour,
            "gridStart": milliseconds(scene.run.horizon_starts_at),
            "period": settings.period_minutes * 60_000,
            "segment": settings.segment_m,
            "quays": [
                {
                    "name": panel.quay.name,
                    "length": panel.quay.length_m,
                    "left": panel.plot.left,
                    "width": panel.plot.width,
                }
                for panel in drawing.panels
            ],
            "movable": {
                element_key(stay.call_id): outline(stay)
                for stay in stays
                if (call := scene.calls.get(stay.call_id)) and _is_waiting(scene, call)
            },
        }
    )


def outline(stay: Stay) -> dict[str, object]:
    return {
        "call": stay.call_id,
        "name": stay.vessel_name,
        "quay": stay.quay,
        "from": stay.from_m,
        "length": stay.to_m - stay.from_m,
        "at": milliseconds(stay.berth_at),
        "lasts": milliseconds(stay.depart_at) - milliseconds(stay.berth_at),
    }


def milliseconds(moment: datetime) -> int:
    return round(moment.timestamp() * 1000)


def _commitment(scene: Scene, call: Call) -> Stay | None:
    stays = (*scene.plan.committed, *scene.plan.holds)
    return next((stay for stay in stays if stay.call_id == call.call_id), None)


def _is_waiting(scene: Scene, call: Call) -> bool:
    state = state_of(call, _commitment(scene, call), scene.now, scene.run.live_since)
    return state in NOT_YET_ALONGSIDE and not call.is_reported
