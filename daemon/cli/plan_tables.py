"""A plan, or the difference between two, as tables in the terminal."""

from collections.abc import Sequence
from datetime import datetime, tzinfo

from ...db.plans import StoredPlan
from ...db.records import Run, Stay, StockOutlook
from ..chart.visits import Visit, demurrage_and_despatch
from ..planning import words
from ..runs.comparing import Move
from .output import print_table, say

# One row of a table, by heading.
Cells = dict[str, object]


def print_run(run: Run) -> None:
    number = f"run {run.run_id}" if run.run_id else "dry run"
    revision = f", revision {run.revision}" if run.revision else ""
    say(f"Day {run.planning_day} ({number}{revision}): {words.quality(run.quality, run.gap)}")


def print_plan(plan: StoredPlan, zone: tzinfo, visits: Sequence[Visit], currency: str) -> None:
    """States, unloaders, money and stock appear only where the terminal uses them."""
    print_run(plan.run)
    if not (plan.committed or plan.tentative or plan.unplanned):
        say("No vessel is alongside or expected.")
    releases = [(release.call_id, release.kind, release.reason) for release in plan.releases]
    print_table("Released or amended", ("Call", "Kind", "Reason"), releases)
    for title, footing in (
        (f"Committed (times in {zone})", "committed"),
        ("Tentative", "tentative"),
    ):
        rows = [
            _visit_cells(it, plan.run, zone, currency) for it in visits if it.footing == footing
        ]
        print_used_columns(title, rows)
    print_table(
        "Carried over",
        ("Call", "Vessel", "State", "Quay", "Hours left"),
        (
            (item.call_id, item.vessel_name, item.state, item.quay, _tenths(item.remaining_hours))
            for item in plan.carry_over
        ),
    )
    unplanned = [(item.call_id, item.vessel_name, item.reason) for item in plan.unplanned]
    print_table("Unplanned", ("Call", "Vessel", "Reason"), unplanned)
    print_used_columns("Stock", [_stock_cells(stock, zone) for stock in plan.stocks])
    if any(visit.laytime for visit in visits):
        demurrage, despatch = (words.money(it, currency) for it in demurrage_and_despatch(visits))
        say()
        say(f"Estimated for these stays: demurrage {demurrage}, despatch {despatch}.")


def print_moves(moves: Sequence[Move], against: str, zone: tzinfo) -> None:
    def place(stay: Stay | None) -> str:
        if stay is None:
            return "not planned"
        unloaders = f", {words.unloaders(stay)}" if stay.unloaders else ""
        return words.place(stay, zone) + unloaders

    rows = [(move.call_id, move.vessel_name, place(move.old), place(move.new)) for move in moves]
    print_table(f"Would move, against {against}", ("Call", "Vessel", "From", "To"), rows)
    say()
    if not moves:
        say(f"Nothing would move, against {against}.")


def amount(value: float | None) -> str | None:
    """Money or tonnes, in whole units."""
    return None if value is None else f"{round(value):,}"


def print_used_columns(title: str, rows: Sequence[Cells]) -> None:
    """Leaves out each column that is `None` in every row."""
    headings = dict.fromkeys(heading for row in rows for heading in row)
    used = [heading for heading in headings if any(row.get(heading) is not None for row in rows)]
    print_table(title, used, ([row.get(heading) for heading in used] for row in rows))


def _visit_cells(visit: Visit, run: Run, zone: tzinfo, currency: str) -> Cells:
    stay = visit.stay
    return {
        "Call": stay.call_id,
        "Vessel": stay.vessel_name,
        "Quay": stay.quay,
        "Metres": f"{stay.from_m:g}-{stay.to_m:g}",
        "Berths": words.clock(stay.berth_at, zone),
        "Departs": words.clock(stay.depart_at, zone),
        "Wait h": _tenths(stay.wait_hours),
        "Unloaders": words.unloader_range(stay) or None,
        "Work ends": _clock(stay.work_ends_at, zone),
        f"To pay, {currency}": amount(visit.demurrage),
        "State": visit.state.words if run.live_since else None,
    }


def _stock_cells(stock: StockOutlook, zone: tzinfo) -> Cells:
    return {
        "Cargo": stock.cargo,
        "Days of cover": _tenths(stock.days_of_cover),
        "Minimum t": amount(stock.minimum_tonnes),
        "Lowest t": amount(stock.lowest_tonnes),
        "Lowest at": words.clock(stock.lowest_at, zone),
        "Short from": _clock(stock.short_from, zone),
    }


def _clock(moment: datetime | None, zone: tzinfo) -> str | None:
    return words.clock(moment, zone) if moment else None


def _tenths(count: float | None) -> str:
    return "" if count is None else f"{count:.1f}"
