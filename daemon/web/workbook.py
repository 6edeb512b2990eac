"""The month's report as a workbook. Its figures are unrounded, so that each sheet adds up."""

from ..files.export import Rows, workbook
from ..runs.month import CAUSE_NAMES, Month
from ..settings import Settings

NOTES = (
    "A ship counts in the month in which it departs.",
    "Times are in {timezone}, and money is in {currency}.",
    "Demurrage that a ship would have owed with no delay goes to its work.",
    "Its delays share the rest, in proportion to their hours. Despatch goes to work.",
    "These are planning estimates, and no laytime statement.",
)


def month_workbook(month: Month, settings: Settings) -> bytes:
    paying = CAUSE_NAMES if month.has_terms else ()
    money = ["Demurrage", "Despatch"] if month.has_terms else []
    headings = ["Vessel", "Call", "Quay", "Cargo", "Arrived", "Berthed", "Departed", "Tonnes"]
    headings += money
    headings += (f"{name}, hours" for name in CAUSE_NAMES.values())
    headings += (f"Demurrage: {CAUSE_NAMES[cause]}" for cause in paying)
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
        [quay, cargo, count, tonnes, "One unloader" if is_per_unloader else "The quay", *figures]
        for quay, cargo, count, tonnes, is_per_unloader, *figures in month.rates
    ]
    rate_headings = ["Quay", "Cargo", "Ships", "Tonnes", "Rate of", "Achieved, t/h", "Assumed, t/h"]
    causes: Rows = [[*cause[: 2 + len(money)]] for cause in month.causes]
    notes: Rows = [
        [note.format(timezone=settings.timezone, currency=settings.currency)] for note in NOTES
    ]
    return workbook(
        {
            "Ships": (_widths(headings), ships),
            "Causes": (_widths(["Cause", "Hours", *money]), causes),
            "Rates": (_widths(rate_headings), rates),
            "Notes": ({"How it is counted": 100}, notes),
        }
    )


def _widths(headings: list[str]) -> dict[str, int]:
    return {heading: max(18, len(heading) + 4) for heading in headings}
