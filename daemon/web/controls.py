"""What a planner can do to the ships in a chart."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import partial

from ...db.language import tr
from ...db.records import Call, Closure, Stay
from ..chart.dates import stamp
from ..chart.layout import Drawing
from ..chart.render import element_key
from ..chart.report import Particulars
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
    table: str
    key: str
    texts: dict[str, str]
    # What those fields hold as the page is drawn, as JSON.
    seen: str


@dataclass(frozen=True)
class Buttons:
    call_id: str
    reports: list[Shortcut]
    others: Sequence[Shortcut] = ()
    unloaders: Sequence[Shortcut] = ()
    can_move: bool = False
    can_release: bool = False
    is_working: bool = False


def buttons(scene: Scene, call: Call) -> Buttons:
    def shortcut(label: str, **texts: str) -> Shortcut:
        seen = {name: write_value(getattr(call, name), scene.settings.zone) for name in texts}
        return Shortcut(label, "vessel_calls", call.call_id, texts, json.dumps(seen))

    is_waiting = _is_waiting(scene, call)

    def reports() -> Iterator[Shortcut]:
        if is_waiting and not call.is_in_port:
            yield shortcut(tr("Arrived now"), arrived_at="now")
        if not call.is_reported:
            yield shortcut(tr("Berthed now"), berthed_at="now")
        if not (is_waiting or call.departed_at):
            yield shortcut(tr("Departed now"), departed_at="now")

    def others() -> Iterator[Shortcut]:
        if call.pinned_quay or call.pinned_at:
            yield shortcut(tr("Unpin"), **dict.fromkeys(PIN_FIELDS, ""))
        if call.on_hold:
            yield shortcut(tr("Take off hold"), on_hold="false")
        elif not call.is_reported:
            yield shortcut(tr("Put on hold"), on_hold="true")
        if not call.is_reported:
            yield shortcut(tr("Cancel the call"), cancelled="true")

    def unloaders(stay: Stay) -> Iterator[Shortcut]:
        """A ship's limits act from the run that sees them, so past work stays as it was."""
        count, most = stay.unloaders_at(scene.now), max(s.crew.total for s in stay.spells)
        if 0 < count < most:
            # The other limit moves only if it must, so the plan may still give more later.
            other = {"max_unloaders": str(count + 1)} if call.max_unloaders == count else {}
            yield shortcut(tr("One more unloader…"), min_unloaders=str(count + 1), **other)
        if count > 1:
            other = {"min_unloaders": str(count - 1)} if call.min_unloaders == count else {}
            yield shortcut(tr("One fewer unloader…"), max_unloaders=str(count - 1), **other)
        if call.min_unloaders or call.max_unloaders:
            yield shortcut(tr("Clear its limits…"), min_unloaders="", max_unloaders="")

    if call.cancelled:
        return Buttons(call.call_id, [shortcut(tr("Restore the call"), cancelled="false")])
    if call.departed_at:
        return Buttons(call.call_id, [shortcut(tr("It has not departed"), departed_at="")])
    stay = _commitment(scene, call)
    is_working = bool(stay and not is_waiting and stay.work_end > scene.now)
    return Buttons(
        call.call_id,
        list(reports()),
        list(others()),
        list(unloaders(stay)) if stay and stay.spells and is_working else (),
        can_move=is_waiting,
        can_release=stay is not None and not call.is_reported,
        is_working=is_working,
    )


def closure_ends(scene: Scene) -> dict[int | None, Shortcut]:
    """By each closure's number, the button that ends it now."""

    def end(closure: Closure) -> str:
        """One that was entered a moment ago must still last a minute."""
        soonest = closure.starts_at + timedelta(minutes=1)
        return "now" if soonest <= scene.now else write_value(soonest, scene.settings.zone)

    return {
        closure.closure_id: Shortcut(
            tr("It is over"),
            "closures",
            str(closure.closure_id),
            {"ends_at": end(closure)},
            json.dumps({"ends_at": write_value(closure.ends_at, scene.settings.zone)}),
        )
        for closure in scene.closures
    }


def notice(scene: Scene, vessel: Particulars) -> str | None:
    """What to tell the agent of a ship that has not left, in sentences that stand alone."""
    visit, likely, settings = vessel.visit, vessel.likely, scene.settings
    when = partial(stamp, zone=settings.zone)
    stay = visit.stay if visit else likely
    if stay is None or (visit and visit.look in ("departed", "held")):
        return None
    name, quay = vessel.vessel_name, stay.quay
    berths, sails = when(stay.berth_at), when(stay.depart_at)
    if visit and visit.look == "alongside":
        lines = [tr("{name} berthed at {quay} on {berths}.", name=name, quay=quay, berths=berths)]
    elif visit and visit.look == "committed":
        lines = [
            tr("{name} is to berth at {quay} on {berths}.", name=name, quay=quay, berths=berths)
        ]
    else:
        lines = [
            tr(
                "{name} is expected to berth at {quay} on {berths}, which is not yet confirmed.",
                name=name,
                quay=quay,
                berths=berths,
            )
        ]
    if likely and not (visit and visit.look == "alongside"):
        # The range allows for a ship that comes early, but its agent knows its ETA best.
        due_at = vessel.call.ready_from if vessel.call else likely.berth_early_at
        early = min(max(likely.berth_early_at, due_at), stay.berth_at)
        late = max(likely.berth_late_at, stay.berth_at)
        lines.append(
            tr(
                "It will most likely berth between {early} and {late}.",
                early=when(early),
                late=when(late),
            )
        )
    lines += (
        tr("It is expected to sail on {sails}.", sails=sails),
        tr("Times are in {timezone}.", timezone=settings.timezone),
    )
    return " ".join(lines)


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
        "key": element_key(stay.call_id),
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
