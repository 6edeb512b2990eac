"""Why a vessel lies where and when it does, and what berthing it earlier would cost."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import datetime, tzinfo

from ... import solver
from ...db import plans, runs
from ...db.engine import Database
from ...db.facts import read_calls
from ...db.language import tr
from ...db.plans import HistoryEntry
from ...db.records import Call, Run, Stay
from ..clock import system_clock
from ..errors import InputError
from ..planning import words
from ..planning.facts.known import has_begun, needs_report
from ..planning.laytime import charged_on, laytime_of
from ..settings import Settings, with_values
from .alternatives import Alternatives
from .history import condensed, placing, release_verb
from .legs import read_joined_calls
from .states import State, state_of
from .timing import day_at
from .trials import Trial, what_if

MAX_SECONDS = 10


def explain_call(database: Database, settings: Settings, call_id: str) -> Iterator[str]:
    """The explanation, a line at a time."""
    settings = with_values(settings, time_limit_s=min(MAX_SECONDS, settings.time_limit_s))
    zone = settings.zone
    with database.read() as connection:
        call = read_joined_calls(connection, [call_id]).get(call_id)
        history = plans.call_history(connection, call_id)
        if call is None and not history:
            raise InputError(tr("There is no call '{call_id}'.", call_id=call_id))
        latest = runs.latest_run(connection)
        plan = plans.read_plan(connection, latest) if latest else None
        # After a `rewind`, the row that stands need not be the newest.
        standing = next((entry for entry in history if not entry.release), None)
        tentative = (stay for stay in (plan.tentative if plan else ()) if stay.call_id == call_id)
        stay = standing.stay if standing else next(tentative, None)
        chosen = placing(history, standing) if standing else None
        run = runs.find_run(connection, chosen.run_id) if chosen else latest
        stored = plans.solver_input(connection, run.run_id) if run and stay else None
        placed = solver.assignments_from_json(stored.assignments) if stored else ()
        calls = {it.call_id: it for it in read_calls(connection, [it.vessel for it in placed])}

    name = words.vessel(call or history[-1].stay)
    if stay and run and latest:
        now = _present(latest)
        place = words.place(stay, zone)
        yield (
            tr("{name} is committed: {place}.", name=name, place=place)
            if standing
            else tr("{name} is tentative: {place}.", name=name, place=place)
        )
        yield from _state_lines(call, stay, bool(standing), latest, now, settings)
        yield from _spell_lines(stay, zone)
        yield tr(
            "As run {run_id} saw it, at {time}:",
            run_id=run.run_id,
            time=words.clock(run.planned_at, zone),
        )
        alternatives: Iterable[str] = [
            tr("That run was pruned, so its alternatives are not known.")
        ]
        if stored:
            alternatives = Alternatives(run, stored, calls, settings).lines(call_id)
        why = (chosen.stay if chosen else stay).why
        yield from (f"  {line}" for line in (*why.splitlines(), *alternatives))
        if standing and call and not call.is_reported and call.arrival < stay.berth_at >= now:
            yield from _if_released(stay, latest, now, database, settings)
    else:
        reasons = (it.reason for it in (plan.unplanned if plan else ()) if it.call_id == call_id)
        reason = next(reasons, None) or _why_absent(call, latest, zone)
        yield tr("{name} has no place. {reason}", name=name, reason=reason)
    if history:
        yield ""
        yield tr("History:")
        for entry in condensed(history):
            yield from (f"  {line}" for line in _history_lines(entry, zone))


def _present(latest: Run) -> datetime:
    """Now or, if the latest run's day is over or still to come, that run's time."""
    now = system_clock()
    return now if latest.planned_at < now < latest.day_ends_at else latest.planned_at


def _state_lines(
    call: Call | None,
    stay: Stay,
    is_committed: bool,
    latest: Run,
    now: datetime,
    settings: Settings,
) -> Iterator[str]:
    zone, live_since = settings.zone, latest.live_since
    if call and not call.fault:
        stay = replace(stay, eta=call.arrival)
    time, hours = words.clock(stay.eta, zone), stay.wait_hours
    if call and call.arrived_at:
        yield tr("It arrived at {time}: a wait of {hours:.1f} h.", time=time, hours=hours)
    else:
        yield tr("Its ETA is {time}: a wait of {hours:.1f} h.", time=time, hours=hours)
    state = state_of(call, stay if is_committed else None, now, live_since)
    yield tr("Its state at {time}: {state}.", time=words.clock(now, zone), state=state.words)
    is_waiting = not (call and call.is_reported) and not has_begun(stay, now, live_since)
    if is_committed and is_waiting and needs_report(stay, live_since):
        yield tr(
            "It is promised {quay}, no later than {time}.",
            quay=stay.quay,
            time=words.clock(stay.berth_at, zone),
        )
    elif not is_committed and live_since and state in (State.EXPECTED, State.OVERDUE):
        yield tr("It is committed only once its arrival is reported.")
    if laytime := call and laytime_of(call, stay):
        amount = laytime.amount(stay.work_end)
        time, money = (
            words.clock(laytime.ends_at, zone),
            words.money(abs(amount), settings.currency),
        )
        if amount >= 0:
            yield tr(
                "Its laytime ends at {time}: an estimated {money} of demurrage.",
                time=time,
                money=money,
            )
        else:
            yield tr(
                "Its laytime ends at {time}: an estimated {money} of despatch.",
                time=time,
                money=money,
            )
    elif last_leg := call and charged_on(call):
        yield tr("Its laytime is counted on its last leg, {last_leg}.", last_leg=last_leg)


def _spell_lines(stay: Stay, zone: tzinfo) -> Iterator[str]:
    if stay.work_spells:
        yield tr("It is worked by:")
    for first, last, count in stay.work_spells:
        unloaders, start, end = (
            words.unloader_count(count),
            words.clock(first, zone),
            words.clock(last, zone),
        )
        yield "  " + tr(
            "{unloaders} from {start} to {end}", unloaders=unloaders, start=start, end=end
        )


def _if_released(
    stay: Stay, latest: Run, now: datetime, database: Database, settings: Settings
) -> Iterator[str]:
    """A commitment stands when an earlier place comes free, so say if one has."""
    trial = Trial(releases=[stay.call_id])
    plan = what_if(
        database, settings, day_at(latest.day_starts_at, latest, settings), now, trial
    ).plan
    for other in (*plan.committed, *plan.tentative):
        if other.call_id == stay.call_id and other.berth_at < stay.berth_at:
            place = words.place(other, settings.zone)
            yield (
                tr(
                    "Its commitment stands, but `berthplan release` or a row in release_requests "
                    "would give it {place}.",
                    place=place,
                )
            )


def _history_lines(entry: HistoryEntry, zone: tzinfo) -> Iterator[str]:
    def line(moment: datetime, verb: str, text: str) -> str:
        return tr("{subject}: {text}", subject=f"{words.clock(moment, zone)} {verb}", text=text)

    verb = tr("committed") if entry.stay.basis == "planned" else tr("recorded")
    yield line(entry.committed_at, verb, words.place(entry.stay, zone))
    if entry.release and entry.released_at:
        yield line(entry.released_at, release_verb(entry.release), entry.release.reason)


def _why_absent(call: Call | None, latest: Run | None, zone: tzinfo) -> str:
    if call is None:
        return tr("The call was deleted.")
    if call.cancelled:
        return tr("The call is cancelled.")
    if call.departed_at:
        return tr("It departed at {time}.", time=words.clock(call.departed_at, zone))
    if call.on_hold:
        return tr("It is on hold.")
    if latest is None:
        return tr("No day is planned yet.")
    if call.arrival >= latest.horizon_ends_at:
        end = words.clock(latest.horizon_ends_at, zone)
        return tr(
            "Its ETA, {time}, is past the horizon's end at {end}.",
            time=words.clock(call.arrival, zone),
            end=end,
        )
    return tr("It was entered or changed after the latest run; `berthplan replan` takes it in.")
