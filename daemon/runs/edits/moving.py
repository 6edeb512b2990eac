"""Moving a ship by hand: the edit that does it, and what that edit would do to the plan."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from ....db import edits, plans, runs
from ....db.edits import Values
from ....db.engine import Database
from ....db.facts import read_calls
from ....db.language import tr
from ....db.records import Call, Stay
from ....db.records.facts import call_columns
from ...errors import InputError
from ...planning import words
from ...planning.facts.known import has_begun
from ...planning.port import Port
from ...planning.port.obstacles import Obstacle, obstacles
from ...planning.port.orders import as_pinned
from ...planning.port.suitability import why_unsuited
from ...settings import Settings
from ..comparing import Move
from ..runner import current_day, load_snapshot
from ..trials import Trial, TrialResult, what_if
from ..turns import Busy, in_turn
from .saving import Editor, RowEdit, facts_after

PIN_FIELDS = call_columns("pin")
# A weight that outweighs all others.
FIRST_WEIGHT = 100_000
# For each of a preview's two solves, and for the whole of it.
SOLVE_LIMIT_S, PREVIEW_LIMIT_S = 2, 8
# The share of a run's work that each solve may do where unloaders move. A person is waiting.
EFFORT = 0.1


@dataclass(frozen=True)
class Proposal:
    # The call that is moved.
    call_id: str
    rows: Sequence[RowEdit]
    releases: Sequence[str] = ()


@dataclass(frozen=True)
class Preview:
    result: TrialResult
    # Where the call would lie, if anywhere.
    stay: Stay | None
    # Whether that is what was asked for.
    is_met: bool
    # The latest run when the preview was made.
    run_id: int
    # If not: why, in sentences, and the commitments whose release would help.
    why_not: Sequence[str] = ()
    in_the_way: Sequence[Stay] = ()


def put_before(database: Database, now: datetime, call_id: str, other: RowEdit) -> Proposal:
    """`other` names the call that is to follow. Both are released, so that they can swap."""
    with database.read() as connection:
        call = edits.read_row(connection, "vessel_calls", call_id) or {}
    rows = [replace(other, texts={"follows": call_id})]
    if call.get("follows") == other.key:
        rows.insert(0, RowEdit("vessel_calls", call_id, {"follows": ""}))
    waiting = {stay.call_id for stay in _waiting_commitments(database, now)}
    return Proposal(call_id, rows, [key for key in (call_id, other.key) if key and key in waiting])


def preview(database: Database, settings: Settings, now: datetime, proposal: Proposal) -> Preview:
    """Stores nothing. Raises `Busy` rather than compete with a run, or with another preview."""
    changes = dict(_checked(database, settings, now, proposal))
    snapshot = load_snapshot(database, settings, now)
    changes.setdefault(proposal.call_id, {})
    trial = Trial(changes, releases=proposal.releases)
    result = _bounded(database, settings, now, trial)
    call, stays = result.calls[proposal.call_id], (*result.plan.committed, *result.plan.tentative)
    # A call past the horizon has no stay, and is not unplanned either.
    stay = next((stay for stay in stays if stay.call_id == call.call_id), None)
    run_id = snapshot.latest_run.run_id if snapshot.latest_run else 0
    unplanned = [
        tr("{vessel} would have no place. {reason}", vessel=item.vessel_name, reason=item.reason)
        for item in result.plan.unplanned
        if item.call_id in changes
    ]
    is_pin = not changes[call.call_id].keys().isdisjoint(PIN_FIELDS)
    if not is_pin or (stay and as_pinned(stay, call).place == stay.place):
        return Preview(result, stay, not unplanned, run_id, unplanned)
    port = Port(trial.applied_to(snapshot), settings)
    why_not = list(_why_never(port, call)) or unplanned
    if why_not or not stay:
        return Preview(result, stay, not why_not, run_id, why_not)

    firm = [it for it in snapshot.commitments if it.call_id not in proposal.releases]
    wanted = as_pinned(stay, call)

    def clashes(without: Stay | None) -> list[str]:
        others = [other for other in (*firm, *result.plan.holds) if other != without]
        return [_sentence(obstacle) for obstacle in obstacles(port, call, wanted, others)]

    why_not, waiting = clashes(None), _waiting_commitments(database, now)
    in_the_way = [other for other in waiting if set(why_not) - set(clashes(other))]
    return Preview(result, stay, False, run_id, why_not, in_the_way)


def preview_edit(
    database: Database, settings: Settings, now: datetime, rows: Sequence[RowEdit]
) -> TrialResult:
    """What any edit would do to the plan. It stores nothing, and may raise `Busy` too."""
    return _bounded(database, settings, now, facts_after(database, settings, now, rows))


def soonest_place(
    database: Database, settings: Settings, now: datetime, call_id: str
) -> tuple[Stay, list[str]]:
    """Where the call would berth if it went before all that wait, and whose commitments that
    would put off."""
    waiting = [stay.call_id for stay in _waiting_commitments(database, now)]
    first = {"weight": FIRST_WEIGHT, **dict.fromkeys(PIN_FIELDS)}
    result = _bounded(database, settings, now, Trial({call_id: first}, releases=waiting))
    for stay in (*result.plan.committed, *result.plan.tentative):
        if stay.call_id == call_id:
            put_off = [move.call_id for move in result.moves if _is_put_off(move)]
            return stay, [other for other in put_off if other in waiting]
    reasons = [item.reason for item in result.plan.unplanned if item.call_id == call_id]
    raise InputError(
        " ".join([tr("It cannot berth next."), *(reasons or [tr("It is not due for days.")])])
    )


def _is_put_off(move: Move) -> bool:
    old, new = move.old, move.new
    return old is not None and (new is None or new.berth_at > old.berth_at or new.quay != old.quay)


def _sentence(obstacle: Obstacle) -> str:
    if obstacle.kind in ("tide", "movement"):
        return tr("It would have to wait for {what}.", what=obstacle.what)
    return tr("It clashes with {what}.", what=obstacle.what)


def _why_never(port: Port, call: Call) -> Iterator[str]:
    """What is wrong with its pin whatever the other ships do."""
    settings = port.settings
    if quay := port.quays.get(call.pinned_quay or ""):
        if cause := why_unsuited(call, quay, settings):
            yield tr("It cannot use {quay}: {cause}.", quay=quay.name, cause=cause)
        elif (call.pinned_from_m or 0) + call.loa_m > quay.length_m:
            yield tr(
                "Its {loa_m:g} m would reach past the end of {quay}.",
                loa_m=call.loa_m,
                quay=quay.name,
            )
    if call.pinned_at and call.pinned_at < call.ready_from:
        yield tr(
            "It is not here and ready until {time}.",
            time=words.clock(call.ready_from, settings.zone),
        )


def _checked(
    database: Database, settings: Settings, now: datetime, proposal: Proposal
) -> Iterator[tuple[str, Values]]:
    """Each call's new values, once they have passed the checks of a real edit."""
    with database.read() as connection:
        editor = Editor(connection, settings, now, user="", edit_id=0)
        for row in proposal.rows:
            old = editor.read(row.table, row.key, lock=False)
            if old is None:
                raise InputError(tr("There is no call '{key}'.", key=row.key))
            if old["berthed_at"] or old["departed_at"]:
                raise InputError(
                    tr(
                        "{vessel_name} is reported berthed or departed, so it cannot be moved.",
                        vessel_name=old["vessel_name"],
                    )
                )
            new = editor.unsaved[old["call_id"]] = editor.checked(row, old)
            if "pinned_at" in row.texts and new["pinned_at"] and new["pinned_at"] < now:
                raise InputError(tr("That time has passed. If it berthed then, report that."))
            yield old["call_id"], {name: new[name] for name in row.texts}


def _waiting_commitments(database: Database, now: datetime) -> list[Stay]:
    with database.read() as connection:
        run, stays = runs.latest_run(connection), plans.committed_stays(connection, now)
        calls = read_calls(connection, [stay.call_id for stay in stays])
    unreported = {call.call_id for call in calls if not call.is_reported}
    stays = tuple(stay for stay in stays if stay.call_id in unreported)
    return [stay for stay in stays if not has_begun(stay, now, run.live_since if run else None)]


def _bounded(database: Database, settings: Settings, now: datetime, trial: Trial) -> TrialResult:
    quick = settings.model_copy(update={"time_limit_s": min(settings.time_limit_s, SOLVE_LIMIT_S)})

    def solve(must_stop: Callable[[], bool]) -> TrialResult:
        day = current_day(database, settings, now)
        return what_if(database, quick, day, now, trial, must_stop, EFFORT)

    slow = Busy(tr("This is taking long. The first time, the solver needs a minute to compile."))
    return in_turn(database, solve, PREVIEW_LIMIT_S, slow)
