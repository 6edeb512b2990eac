"""A plan, or the difference between two, as tables in the terminal."""

from collections.abc import Iterable, Sequence
from datetime import tzinfo

from ...db.plans import StoredPlan
from ...db.records import Run, Stay
from ..planning import words
from ..planning.moves import Move
from .output import print_table, say


def print_run(run: Run) -> None:
    number = f"run {run.run_id}" if run.run_id else "dry run"
    revision = f", revision {run.revision}" if run.revision else ""
    say(f"Day {run.planning_day} ({number}{revision}): {words.quality(run.quality, run.gap)}")


def print_plan(plan: StoredPlan, zone: tzinfo) -> None:
    print_run(plan.run)
    if not (plan.committed or plan.tentative or plan.unplanned):
        say("No vessel is alongside or expected.")
    releases = [(release.call_id, release.kind, release.reason) for release in plan.releases]
    print_table("Released or amended", ("Call", "Kind", "Reason"), releases)
    _print_stays(f"Committed (times in {zone})", plan.committed, zone)
    _print_stays("Tentative", plan.tentative, zone)
    print_table(
        "Carried over",
        ("Call", "Vessel", "State", "Quay", "Hours left"),
        (
            (item.call_id, item.vessel_name, item.state, item.quay, _hours(item.remaining_hours))
            for item in plan.carry_over
        ),
    )
    unplanned = [(item.call_id, item.vessel_name, item.reason) for item in plan.unplanned]
    print_table("Unplanned", ("Call", "Vessel", "Reason"), unplanned)


def print_moves(moves: Sequence[Move], against: str, zone: tzinfo) -> None:
    def place(stay: Stay | None) -> str:
        return words.place(stay, zone) if stay else "not planned"

    rows = [(move.call_id, move.vessel_name, place(move.old), place(move.new)) for move in moves]
    print_table(f"Would move, against {against}", ("Call", "Vessel", "From", "To"), rows)
    say()
    if not moves:
        say(f"Nothing would move, against {against}.")


def _print_stays(title: str, stays: Iterable[Stay], zone: tzinfo) -> None:
    rows = (
        (
            stay.call_id,
            stay.vessel_name,
            stay.quay,
            f"{stay.from_m:g}-{stay.to_m:g}",
            words.clock(stay.berth_at, zone),
            words.clock(stay.depart_at, zone),
            _hours(stay.wait_hours),
        )
        for stay in stays
    )
    print_table(title, ("Call", "Vessel", "Quay", "Metres", "Berths", "Departs", "Wait h"), rows)


def _hours(count: float | None) -> str:
    return "" if count is None else f"{count:.1f}"
