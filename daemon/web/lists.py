"""The pages beside the plan and the outlook: the calls, the month's report, and the terminal."""

import re
from datetime import date, datetime, time, timedelta
from urllib.parse import urlencode

from flask import Flask, Response, abort, request

from ...db import edits, facts
from ...db.import_memory import read_mappings
from ...db.language import Words, tr
from ...db.users import all_users
from ..planning.port.movements import known_until
from ..runs.edits.words import describe
from ..runs.month import CAUSE_NAMES, next_month, read_month
from . import answers, calls
from .door import Door
from .site import Site, download
from .uploads import KINDS
from .workbook import month_workbook

LATEST_EDITS = 15
# The tides of so long are listed. The table's end is looked for in the second time.
TIDES_LISTED, TIDES_READ = timedelta(days=3), timedelta(days=45)
# The settings that shape a plan, and so the only ones that a page may show.
SETTINGS = Words(
    {
        "timezone": "Time zone",
        "day_start": "A planning day starts at",
        "lead_minutes": "Minutes before that at which it is planned",
        "horizon_hours": "Hours that a plan covers",
        "outlook_days": "Days that the outlook covers",
        "commitments": "Commitments",
        "commit_rule": "A ship is committed on the day of its",
        "notice_minutes": "Minutes of notice for a new berthing time",
        "grace_minutes": "Minutes of lateness that delay nobody",
        "gap_m": "Metres between two ships",
        "gap_minutes": "Minutes from a sailing to the next berthing there",
        "under_keel_m": "Metres of water under the keel",
        "overstay_hours": "Hours for which a late ship is waited for",
        "ageing_hours": "Hours of waiting that double a ship's priority",
        "unloader_efficiency": "Share of its rate that an unloader keeps for each other one",
        "currency": "Currency",
        "weight_hour_cost": "Cost of an hour in port, at priority 1",
        "period_minutes": "Minutes in a step of the plan",
        "segment_m": "Metres in a step along a quay",
    }
)
VALUES = Words({"fixed": "fixed", "live": "live", "start": "berthing", "arrival": "arrival"})


class Lists:
    def __init__(self, site: Site, door: Door) -> None:
        self.site, self.door, self.settings = site, door, site.settings

    def register(self, app: Flask) -> None:
        app.get("/calls")(app.get("/line-up")(self.calls))
        app.get("/report")(self.report)
        app.get("/report.xlsx")(self.workbook)
        app.get("/terminal")(self.terminal)

    def calls(self) -> str:
        now, text = self.site.clock(), request.args.get("q", "").strip()[:200]
        sort, is_whole = request.args.get("sort", ""), "all" in request.args
        with self.site.read() as connection:
            desk = self.door.desk(connection)
            if text:
                listed, is_whole = calls.found_calls(connection, text, now, in_all_years=is_whole)
            else:
                listed = calls.open_calls(connection, now)
            closures = [] if text else edits.current_closures(connection, now)
            stocks = () if text else facts.read_stocks(connection)
            latest = [] if text else edits.latest_edits(connection, LATEST_EDITS)
            words = answers.field_words(self.site)
            described = [
                (e, describe(connection, e.changes, self.settings.zone, words)) for e in latest
            ]
        if key := calls.ORDERS.get(sort.removeprefix("-")):
            listed.sort(key=key, reverse=sort.startswith("-"))
        return self.site.render(
            "calls.html",
            desk=desk,
            calls=listed,
            text=text,
            sort=sort,
            is_whole=is_whole,
            is_cut=bool(text) and len(listed) == calls.MOST_FOUND,
            changed=lambda **values: f"calls?{urlencode(request.args.to_dict() | values)}",
            closures=closures,
            stocks=stocks,
            edits=described,
        )

    def report(self) -> str:
        with self.site.read() as connection:
            desk = self.door.desk(connection)
            month = read_month(connection, self.settings, self._month())
        return self.site.render(
            "report.html",
            desk=desk,
            month=month,
            cause_names=CAUSE_NAMES,
            earlier=month.first_day - timedelta(days=1),
            later=next_month(month.first_day),
        )

    def workbook(self) -> Response:
        with self.site.read() as connection:
            month = read_month(connection, self.settings, self._month())
        name = f"berthplan-{month.first_day:%Y-%m}"
        return download(month_workbook(month, self.settings), name, "xlsx")

    def terminal(self) -> str:
        now = self.site.clock()
        with self.site.read() as connection:
            desk = self.door.desk(connection)
            rows = {
                name: edits.all_rows(connection, name)
                for name in ("quays", "quay_cargoes", "movement_rules")
            }
            tides = facts.read_tides(connection, now, now + TIDES_READ)
            stocks = facts.read_stocks(connection)
            mappings = read_mappings(connection)
            users = all_users(connection) if desk.may_edit else []
        ends_at = known_until(tides, now)
        listed = (tide for tide in tides if now <= tide.at <= now + TIDES_LISTED)
        return self.site.render(
            "terminal.html",
            desk=desk,
            **rows,
            stocks=stocks,
            mappings=mappings,
            kinds=KINDS,
            users=[(user.name, user.role) for user in users],
            tides=[(edits.key_of("tides", tide._asdict()), tide) for tide in listed],
            tides_end_at=ends_at if now < ends_at < now + TIDES_READ else None,
            has_tides=ends_at > now,
            settings=[(label, self._shown(name)) for name, label in SETTINGS.items()],
        )

    def _shown(self, name: str) -> str:
        value = getattr(self.settings, name)
        if isinstance(value, time):
            return f"{value:%H:%M}"
        return f"{value:g}" if isinstance(value, float) else str(VALUES.get(value, value))

    def _month(self) -> date:
        today = self.site.clock().astimezone(self.settings.zone)
        text = request.args.get("month") or f"{today:%Y-%m}"
        if not re.fullmatch(r"(19[7-9]|2[01][0-9])[0-9]-(0[1-9]|1[0-2])", text):
            abort(400, tr("month must be a month such as 2026-03."))
        return datetime.fromisoformat(f"{text}-01").date()
