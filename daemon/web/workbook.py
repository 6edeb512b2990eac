"""The month's report as a workbook. Its figures are unrounded, so that each sheet adds up."""

from ...db.language import mark, tr
from ..chart import text
from ..files.export import Rows, workbook
from ..runs.month import CAUSE_NAMES, Month
from ..settings import Settings

NOTES = (
    mark("A ship counts in the month in which it departs."),
    mark("Times are in {timezone}, and money is in {currency}."),
    mark("Demurrage that a ship would have owed with no delay goes to its work."),
    mark("Its delays share the rest, in proportion to their hours. Despatch goes to work."),
    mark("These are planning estimates, and no laytime statement."),
)


def month_workbook(month: Month, settings: Settings) -> bytes:
    paying = CAUSE_NAMES if month.has_terms else ()
    money = [tr("Demurrage"), tr("Despatch")] if month.has_terms else []
    headings = [
        tr("Vessel"),
        tr("Call"),
        tr("Quay"),
        tr("Cargo"),
        tr("Arrived"),
        tr("Berthed"),
        tr("Departed"),
        tr("Tonnes"),
    ]
    headings += money
    headings += (tr("{cause}, hours", cause=name) for name in CAUSE_NAMES.values())
    headings += (tr("Demurrage: {cause}", cause=CAUSE_NAMES[cause]) for cause in paying)
    ships: Rows = [
        [
            *(ship.call.vessel_name, ship.call.call_id, ship.stay.quay, ship.call.cargo),
            *(
                at.astimezone(settings.zone)
                for at in (ship.stay.eta, ship.stay.berth_at, ship.stay.depart_at)
            ),
            *(ship.tonnes, ship.demurrage, ship.despatch)[: 1 + len(money)],
            *(ship.hours[cause] for cause in CAUSE_NAMES),
            *(ship.demurrage_by_cause[cause] for cause in paying),
        ]
        for ship in month.ships
    ]
    rates: Rows = [
        [
            quay,
            cargo,
            count,
            tonnes,
            tr("One unloader") if is_per_unloader else tr("The quay"),
            *figures,
        ]
        for quay, cargo, count, tonnes, is_per_unloader, *figures in month.rates
    ]
    rate_headings = [
        tr("Quay"),
        tr("Cargo"),
        tr("Ships"),
        tr("Tonnes"),
        tr("Rate of"),
        tr("Achieved, t/h"),
        tr("Assumed, t/h"),
    ]
    causes: Rows = [[*cause[: 2 + len(money)]] for cause in month.causes]
    notes: Rows = [
        [tr(note, timezone=settings.timezone, currency=settings.currency)] for note in NOTES
    ]
    return workbook(
        {
            tr("Ships"): (_widths(headings), ships),
            tr("Causes"): (_widths([tr("Cause"), tr("Hours"), *money]), causes),
            tr("Rates"): (_widths(rate_headings), rates),
            tr("Notes"): ({tr("How it is counted"): 100}, notes),
        }
    )


def _widths(headings: list[str]) -> dict[str, int]:
    return {heading: max(18, round(text.width(heading, 2)) + 4) for heading in headings}
