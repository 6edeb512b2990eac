"""What is written on a hull, on a closure and in the legend."""

from collections.abc import Iterator
from datetime import timedelta, tzinfo

from ...db.language import Words, details, ntr, tr
from ...db.records import Closure, Stay
from ..planning import words
from ..runs.states import State
from . import dates, text
from .axis import TimeScale
from .labels import Note
from .scene import Scene
from .visits import Visit

# Less than this is the planning grid's rounding, too short to show as a wait.
SHORTEST_WAIT = timedelta(minutes=20)
CLOSURE_NAMES = Words(
    {
        "closed": "Closed",
        "no_movement": "No movements",
        "no_work": "No work",
        "unloaders_out": "Unloaders out",
    }
)
LOOKS = Words(
    {
        "alongside": "alongside",
        "committed": "committed",
        "tentative": "tentative",
        "departed": "departed",
        "held": "held",
    }
)


def hull_notes(scene: Scene, scale: TimeScale, visit: Visit) -> Iterator[Note]:
    """Those that matter most come first, since a small hull has no room for the rest."""
    stay, call, zone = visit.stay, scene.calls.get(visit.stay.call_id), scene.settings.zone
    if visit.look == "held":
        yield [tr("position unknown: whole quay held"), tr("whole quay held")]
    if stay.basis == "overstay":
        yield [tr("past its departure time"), tr("overstaying")]
    if visit.is_late:
        yield [
            visit.state.words,
            tr("overdue") if visit.state is State.OVERDUE else tr("unreported"),
        ]
    if visit.look == "alongside" and stay.work_end <= scene.now:
        yield [tr("done, waits to sail"), tr("done")]
    elif visit.look == "alongside":
        yield [tr("{percent}% done", percent=int(100 * scene.share_done(visit)))]
    yield _times(stay, scale, zone)
    # Colour alone must never be what tells the cargo.
    if call and call.cargo:
        cargo = text.one_line(call.cargo)
        tonnes = text.number(call.tonnes or 0)
        yield (
            [tr("{tonnes} t {cargo}", tonnes=tonnes, cargo=cargo), cargo]
            if call.tonnes
            else [cargo]
        )
    if stay.unloaders:
        number = "–".join(map(str, dict.fromkeys(words.fewest_and_most(stay))))
        yield [words.unloaders(stay), tr("{number} unl.", number=number)]
    if stay.work_start - stay.eta >= SHORTEST_WAIT:
        yield [
            tr("wait {hours} h", hours=hours)
            for hours in (text.number(stay.wait_hours), round(stay.wait_hours))
        ]
    if visit.demurrage and round(visit.demurrage) > 0:
        amount = round(visit.demurrage)
        yield [
            text.one_line(text.charge(amount, scene.settings.currency)),
            tr("dem. {amount:,}", amount=amount),
        ]
    if visit.laytime and visit.laytime.ends_at > stay.depart_at:
        ends_at = visit.laytime.ends_at
        times = dates.when(ends_at, zone), dates.day_of_month(ends_at, zone)
        yield [tr("laytime to {time}", time=time) for time in times]


def _times(stay: Stay, scale: TimeScale, zone: tzinfo) -> Note:
    if stay.depart_at > scale.end:
        ends = dates.when(stay.depart_at, zone), dates.day_of_month(stay.depart_at, zone)
        if stay.berth_at < scale.start:
            return [tr("to {last}", last=last) for last in ends]
        first = dates.hour(stay.berth_at, zone)
        return [*(words.span(first, last) for last in ends), tr("at {first}", first=first)]
    first, last = dates.hour(stay.berth_at, zone), dates.hour(stay.depart_at, zone)
    if dates.day(stay.depart_at, zone) != dates.day(max(stay.berth_at, scale.start), zone):
        last = f"{dates.weekday(stay.depart_at, zone)} {last}"
    if stay.berth_at < scale.start:
        return [tr("to {last}", last=last)]
    return [words.span(first, last), f"{first}–{last}", tr("at {first}", first=first)]


def closure_look(closure: Closure) -> str:
    return "unloaders_out" if closure.unloaders_out else closure.kind


def closure_name(closure: Closure) -> str:
    out = closure.unloaders_out
    name = (
        ntr("{count} unloader out", "{count} unloaders out", out)
        if out
        else CLOSURE_NAMES[closure.kind]
    )
    return tr("{subject}: {text}", subject=name, text=closure.reason) if closure.reason else name


def status(scene: Scene, visit: Visit) -> str:
    if not scene.tells_states:
        return LOOKS[visit.look]
    if visit.look in ("alongside", "departed"):
        return visit.state.words
    return details(LOOKS[visit.look], visit.state.words)


def legend(scene: Scene) -> list[tuple[str, str]]:
    """Each entry's swatch and name. Beyond the basics, only what this chart uses."""
    visits = scene.visits
    looks = {visit.look for visit in visits} | set(map(closure_look, scene.closures))
    entries = (
        *(
            (colour, text.shorten(text.one_line(name), 11, 160), True)
            for name, colour in scene.cargo_colours.items()
        ),
        ("alongside", tr("Alongside"), "alongside" in looks),
        ("committed", tr("Committed"), True),
        ("tentative", tr("Tentative"), True),
        ("departed", tr("departed").capitalize(), "departed" in looks),
        ("held", tr("Quay held"), "held" in looks),
        *((look, name, look in looks) for look, name in CLOSURE_NAMES.items()),
        ("track", tr("Unloader"), any(quay.unloaders for quay in scene.quays)),
        ("tide", tr("Tide window"), scene.tides or any(q.approach_depth_m for q in scene.quays)),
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
