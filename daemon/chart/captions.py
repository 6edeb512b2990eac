"""What is written on a hull, on a closure and in the legend."""

from collections.abc import Iterator
from datetime import timedelta, tzinfo

from ...db.records import Closure, Stay
from ..planning import words
from . import text
from .axis import TimeScale
from .labels import Note
from .scene import Scene
from .visits import Visit

# Less than this is the planning grid's rounding, too short to show as a wait.
SHORTEST_WAIT = timedelta(minutes=20)
CLOSURE_NAMES = {
    "closed": "Closed",
    "no_movement": "No movements",
    "no_work": "No work",
    "unloaders_out": "Unloaders out",
}


def hull_notes(scene: Scene, scale: TimeScale, visit: Visit) -> Iterator[Note]:
    """Those that matter most come first, since a small hull has no room for the rest."""
    stay, call, zone = visit.stay, scene.calls.get(visit.stay.call_id), scene.settings.zone
    if visit.look == "held":
        yield ["position unknown: whole quay held", "whole quay held"]
    if stay.basis == "overstay":
        yield ["past its departure time", "overstaying"]
    if visit.is_late:
        yield [visit.state.words, visit.state.words.split()[-1]]
    if visit.look == "alongside" and stay.work_end <= scene.now:
        yield ["done, waits to sail", "done"]
    elif visit.look == "alongside":
        yield [f"{int(100 * scene.share_done(visit))}% done"]
    yield _times(stay, scale, zone)
    # Colour alone must never be what tells the cargo.
    if call and call.cargo:
        cargo = text.one_line(call.cargo)
        yield [f"{text.number(call.tonnes)} t {cargo}", cargo] if call.tonnes else [cargo]
    if stay.unloaders:
        yield [words.unloaders(stay), f"{words.unloader_range(stay).replace(' to ', '–')} unl."]
    if stay.work_start - stay.eta >= SHORTEST_WAIT:
        yield [f"wait {text.number(stay.wait_hours)} h", f"wait {stay.wait_hours:.0f} h"]
    if visit.demurrage and round(visit.demurrage) > 0:
        amount = round(visit.demurrage)
        yield [text.one_line(text.charge(amount, scene.settings.currency)), f"dem. {amount:,}"]
    if visit.laytime and visit.laytime.ends_at > stay.depart_at:
        ends_at = visit.laytime.ends_at
        date = text.day(ends_at, zone).partition(" ")[2]
        yield [f"laytime to {text.when(ends_at, zone)}", f"laytime to {date}"]


def _times(stay: Stay, scale: TimeScale, zone: tzinfo) -> Note:
    if stay.depart_at > scale.end:
        day = text.day(stay.depart_at, zone)
        ends = [f"to {text.when(stay.depart_at, zone)}", f"to {day.partition(' ')[2]}"]
        if stay.berth_at < scale.start:
            return ends
        first = text.hour(stay.berth_at, zone)
        return [*(f"{first} {end}" for end in ends), f"at {first}"]
    first, last = text.hour(stay.berth_at, zone), text.hour(stay.depart_at, zone)
    if text.day(stay.depart_at, zone) != text.day(max(stay.berth_at, scale.start), zone):
        last = f"{stay.depart_at.astimezone(zone):%a} {last}"
    if stay.berth_at < scale.start:
        return [f"to {last}"]
    return [f"{first} to {last}", f"{first}–{last}", f"at {first}"]


def closure_look(closure: Closure) -> str:
    return "unloaders_out" if closure.unloaders_out else closure.kind


def closure_name(closure: Closure) -> str:
    out = closure.unloaders_out
    name = f"{words.count(out, 'unloader')} out" if out else CLOSURE_NAMES[closure.kind]
    return f"{name}: {closure.reason}" if closure.reason else name


def status(scene: Scene, visit: Visit) -> str:
    if not scene.tells_states:
        return visit.look
    if visit.look in ("alongside", "departed"):
        return visit.state.words
    return f"{visit.look}, {visit.state.words}"


def legend(scene: Scene) -> list[tuple[str, str]]:
    """Each entry's swatch and name. Beyond the basics, only what this chart uses."""
    visits = scene.visits
    looks = {visit.look for visit in visits} | set(map(closure_look, scene.closures))
    entries = (
        *(
            (colour, text.shorten(text.one_line(name), 11, 160), True)
            for name, colour in scene.cargo_colours.items()
        ),
        ("alongside", "Alongside", "alongside" in looks),
        ("committed", "Committed", True),
        ("tentative", "Tentative", True),
        ("departed", "Departed", "departed" in looks),
        ("held", "Quay held", "held" in looks),
        *((look, name, look in looks) for look, name in CLOSURE_NAMES.items()),
        ("track", "Unloader", any(quay.unloaders for quay in scene.quays)),
        ("tide", "Tide window", scene.tides or any(q.approach_depth_m for q in scene.quays)),
    )
    return [(swatch, name) for swatch, name, is_shown in entries if is_shown]


def legend_rows(scene: Scene, room: float) -> list[list[tuple[str, str, float]]]:
    """The legend broken into rows, with each entry's position in its row."""
    rows: list[list[tuple[str, str, float]]] = [[]]
    x = 0.0
    for swatch, name in legend(scene):
        width = text.width(name, 11) + 30
        if x + width > room:
            rows.append([])
            x = 0.0
        rows[-1].append((swatch, name, x))
        x += width
    return rows
