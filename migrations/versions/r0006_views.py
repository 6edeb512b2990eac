"""The views of unloaders, money and stock. Released columns keep their places."""

from alembic import op

from berthplan.migrations.versions.r0003_views import (
    DAYS_IN_MONTH,
    HOURS_BETWEEN,
    LATEST_RUN,
    MONTH,
)

revision = "0006"
down_revision = "0005"

PLUS_HOURS = {
    "sqlite": "datetime(strftime('%s', {time}) + round(({hours}) * 3600), 'unixepoch')",
    "postgresql": "{time} + round(({hours}) * 3600) * interval '1 second'",
    "mariadb": "{time} + INTERVAL round(({hours}) * 3600) SECOND",
}
TO_THE_CENT = {
    "sqlite": "round({}, 2)",
    "postgresql": "CAST(round(CAST({} AS numeric), 2) AS double precision)",
    "mariadb": "round({}, 2)",
}
WORK_START = "coalesce(s.began_at, s.berth_at)"
WORK_COLUMNS = "s.unloaders, coalesce(s.work_ends_at, s.depart_at) AS work_ends_at"


def _stays(table: str, dialect: str) -> str:
    # The call's present arrival counts; the stored one serves if the call is deleted or unreadable.
    # A reported arrival that is later than the berthing cannot be right, and is passed over.
    reported, due, stored = (
        HOURS_BETWEEN[dialect].format(first=arrival, last=WORK_START)
        for arrival in ("c.arrived_at", "c.eta", "s.eta")
    )
    wait = f"coalesce(CASE WHEN {reported} >= 0 THEN {reported} END, {due}, {stored})"
    return f"""
        SELECT s.call_id, coalesce(c.vessel_name, s.vessel_name) AS vessel_name, s.quay,
            s.from_m, s.to_m, s.berth_at, s.depart_at, s.berth_at_local, s.depart_at_local,
            {"max" if dialect == "sqlite" else "greatest"}(0.0, {wait}) AS wait_hours,
            s.run_id, s.basis, {WORK_COLUMNS}
        FROM {table} s LEFT JOIN vessel_calls c ON c.call_id = s.call_id"""


def _demurrage(dialect: str) -> str:
    """The same sum as daemon/planning/laytime.py, from the calls as they stand."""
    over = HOURS_BETWEEN[dialect].format(first="counts_from", last="work_ends_at") + " - allowed"
    rate = f"CASE WHEN {over} > 0 THEN demurrage_per_day ELSE despatch_per_day END"
    ends_at = PLUS_HOURS[dialect].format(time="counts_from", hours="allowed")
    # A vessel has come by the time it berths, whatever its other times say.
    began_at = "coalesce(s.began_at, s.berth_at, t.berth_at, c.berthed_at)"
    reported, due = (
        HOURS_BETWEEN[dialect].format(first=it, last=began_at) for it in ("c.arrived_at", "c.eta")
    )
    arrival = f"""CASE WHEN c.arrived_at IS NOT NULL AND coalesce({reported}, 0) >= 0
        THEN c.arrived_at WHEN {due} < 0 THEN {began_at} ELSE c.eta END"""
    laytime = "coalesce(c.laytime_hours, 24 * nullif(c.tonnes, 0) / c.laytime_tpd)"
    return f"""
        SELECT call_id, vessel_name, {ends_at} AS laytime_ends_at, work_ends_at,
            {TO_THE_CENT[dialect].format(f"({over}) / 24 * {rate} + 0")} AS amount
        FROM (
            SELECT c.call_id, c.vessel_name, c.demurrage_per_day,
                coalesce(c.despatch_per_day, 0) AS despatch_per_day,
                coalesce(c.laytime_ends_at, c.nor_at, {arrival}) AS counts_from,
                CASE WHEN c.laytime_ends_at IS NULL THEN coalesce(c.turn_hours, 0) + {laytime}
                    ELSE 0 END AS allowed,
                coalesce(s.work_ends_at, s.depart_at, t.work_ends_at, t.depart_at, c.departed_at)
                    AS work_ends_at
            FROM vessel_calls c
                LEFT JOIN commitments s ON s.call_id = c.call_id AND s.standing = 1
                LEFT JOIN run_tentative t ON t.call_id = c.call_id AND t.run_id = {LATEST_RUN}
            WHERE c.demurrage_per_day >= coalesce(c.despatch_per_day, 0)
        ) terms WHERE allowed <= 87600 AND {over} IS NOT NULL"""


def _monthly_figures(dialect: str) -> str:
    month = MONTH[dialect].format(time="s.berth_at_local")
    stay_hours = HOURS_BETWEEN[dialect].format(first=WORK_START, last="s.depart_at")
    return f"""
        SELECT month, count(*) AS calls, avg(wait_hours) AS mean_wait_hours,
            min(CASE WHEN 100 * place >= 95 * places THEN wait_hours END) AS p95_wait_hours,
            max(wait_hours) AS max_wait_hours,
            sum(weight * (wait_hours + stay_hours)) AS weighted_cost,
            sum(hull_m * stay_hours) / (24 * max(days) * (SELECT sum(length_m) FROM quays))
                AS quay_use,
            sum(changes) AS changed_commitments,
            sum(CASE WHEN amount > 0 THEN amount ELSE 0 END) AS demurrage,
            sum(CASE WHEN amount < 0 THEN -amount ELSE 0 END) AS despatch
        FROM (
            SELECT {month} AS month, p.wait_hours, s.weight, s.to_m - s.from_m AS hull_m,
                {stay_hours} AS stay_hours, d.amount,
                {DAYS_IN_MONTH[dialect].format(time="s.berth_at_local")} AS days,
                row_number() OVER (PARTITION BY {month} ORDER BY p.wait_hours) AS place,
                count(*) OVER (PARTITION BY {month}) AS places,
                (SELECT count(*) FROM commitments old WHERE old.call_id = s.call_id
                    AND (old.release_kind IN ('broken', 'operator') OR old.was_delayed = 1))
                    AS changes
            FROM committed_plan p JOIN commitments s ON s.call_id = p.call_id AND s.standing = 1
                LEFT JOIN demurrage d ON d.call_id = s.call_id
        ) stays GROUP BY month"""


def views(dialect: str) -> dict[str, str]:
    return {
        "committed_plan": f"{_stays('commitments', dialect)} WHERE s.standing = 1",
        "tentative_plan": f"{_stays('run_tentative', dialect)} WHERE s.run_id = {LATEST_RUN}",
        "commitment_history": f"""
            SELECT s.commitment_id, s.call_id, s.vessel_name, s.quay, s.from_m, s.to_m, s.berth_at,
                s.depart_at, s.berth_at_local, s.depart_at_local, s.basis, s.run_id,
                made.planned_at AS committed_at, s.released_run_id,
                ended.planned_at AS released_at, s.release_kind, s.release_reason, {WORK_COLUMNS}
            FROM commitments s JOIN runs made ON made.run_id = s.run_id
                LEFT JOIN runs ended ON ended.run_id = s.released_run_id""",
        "demurrage": _demurrage(dialect),
        "stock_outlook": f"""
            SELECT cargo, days_of_cover, lowest_tonnes, lowest_at, short_from
            FROM run_stocks WHERE run_id = {LATEST_RUN}""",
        "monthly_figures": _monthly_figures(dialect),
    }


def upgrade() -> None:
    dialect = op.get_bind().dialect.name.replace("mysql", "mariadb")
    for name, query in views(dialect).items():
        if dialect == "sqlite":
            op.execute(f"DROP VIEW IF EXISTS {name}")
        # On the servers, replacing a view keeps its grants.
        op.execute(f"CREATE {'' if dialect == 'sqlite' else 'OR REPLACE '}VIEW {name} AS {query}")
