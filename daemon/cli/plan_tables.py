"""A plan, or the difference between two, as tables in the terminal."""

from collections.abc import Sequence
from datetime import datetime, tzinfo

from ...db.language import Words, details, tr
from ...db.plans import StoredPlan
from ...db.records import Run, Stay, StockOutlook
from ..chart.visits import Visit, demurrage_and_despatch
from ..planning import words
from ..runs.comparing import Move
from .output import print_table, say

# One row of a table, by heading.
Cells = dict[str, object]
RELEASES = Words(
    {
        "broken": "broken",
        "operator": "operator",
        "cancelled": "cancelled",
        "amended": "amended",
        "moved": "moved",
    }
)
CARRIED = Words({"alongside": "alongside", "waiting": "waiting"})


def print_run(run: Run) -> None:
    number = tr("run {run_id}", run_id=run.run_id) if run.run_id else tr("dry run")
    if run.revision:
        number = details(number, tr("revision {revision}", revision=run.revision))
    say(
        tr(
            "Day {planning_day} ({number}): {quality}",
            planning_day=run.planning_day,
            number=number,
            quality=words.quality(run.quality, run.gap),
        )
    )


def print_plan(plan: StoredPlan, zone: tzinfo, visits: Sequence[Visit], currency: str) -> None:
    """States, unloaders, money and stock appear only where the terminal uses them."""
    print_run(plan.run)
    if not (plan.committed or plan.tentative or plan.unplanned):
        say(tr("No vessel is alongside or expected."))
    releases = [
        (release.call_id, RELEASES[release.kind], release.reason) for release in plan.releases
    ]
    print_table(tr("Released or amended"), (tr("Call"), tr("Kind"), tr("Reason")), releases)
    for title, footing in (
        (tr("Committed (times in {zone})", zone=zone), "committed"),
        (tr("Tentative"), "tentative"),
    ):
        rows = [
            _visit_cells(it, plan.run, zone, currency) for it in visits if it.footing == footing
        ]
        print_used_columns(title, rows)
    print_table(
        tr("Carried over"),
        (tr("Call"), tr("Vessel"), tr("State"), tr("Quay"), tr("Hours left")),
        (
            (
                item.call_id,
                item.vessel_name,
                CARRIED[item.state],
                item.quay,
                _tenths(item.remaining_hours),
            )
            for item in plan.carry_over
        ),
    )
    unplanned = [(item.call_id, item.vessel_name, item.reason) for item in plan.unplanned]
    print_table(tr("Unplanned"), (tr("Call"), tr("Vessel"), tr("Reason")), unplanned)
    print_used_columns(tr("Stock"), [_stock_cells(stock, zone) for stock in plan.stocks])
    if any(visit.laytime for visit in visits):
        demurrage, despatch = (words.money(it, currency) for it in demurrage_and_despatch(visits))
        say()
        say(
            tr(
                "Estimated for these stays: demurrage {demurrage}, despatch {despatch}.",
                demurrage=demurrage,
                despatch=despatch,
            )
        )


def print_moves(moves: Sequence[Move], against: str, zone: tzinfo) -> None:
    def place(stay: Stay | None) -> str:
        if stay is None:
            return tr("not planned")
        where = words.place(stay, zone)
        return details(where, words.unloaders(stay)) if stay.unloaders else where

    rows = [(move.call_id, move.vessel_name, place(move.old), place(move.new)) for move in moves]
    print_table(
        tr("Would move, against {against}", against=against),
        (tr("Call"), tr("Vessel"), tr("Was"), tr("Would be")),
        rows,
    )
    say()
    if not moves:
        say(tr("Nothing would move, against {against}.", against=against))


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
        tr("Call"): stay.call_id,
        tr("Vessel"): stay.vessel_name,
        tr("Quay"): stay.quay,
        tr("Metres"): f"{stay.from_m:g}-{stay.to_m:g}",
        tr("Berths"): words.clock(stay.berth_at, zone),
        tr("Departs"): words.clock(stay.depart_at, zone),
        tr("Wait h"): _tenths(stay.wait_hours),
        tr("Unloaders"): words.unloader_range(stay) or None,
        tr("Work ends"): _clock(stay.work_ends_at, zone),
        tr("To pay, {currency}", currency=currency): amount(visit.demurrage),
        tr("State"): visit.state.words if run.live_since else None,
    }


def _stock_cells(stock: StockOutlook, zone: tzinfo) -> Cells:
    return {
        tr("Cargo"): stock.cargo,
        tr("Days of cover"): _tenths(stock.days_of_cover),
        tr("Minimum t"): amount(stock.minimum_tonnes),
        tr("Lowest t"): amount(stock.lowest_tonnes),
        tr("Lowest at"): words.clock(stock.lowest_at, zone),
        tr("Short from"): _clock(stock.short_from, zone),
    }


def _clock(moment: datetime | None, zone: tzinfo) -> str | None:
    return words.clock(moment, zone) if moment else None


def _tenths(count: float | None) -> str:
    return "" if count is None else f"{count:.1f}"
