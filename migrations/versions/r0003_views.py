"""The views that operators read."""

from alembic import op

revision = "0003"
down_revision = "0002"

LATEST_RUN = "(SELECT run_id FROM runs WHERE status = 'committed' ORDER BY run_id DESC LIMIT 1)"

HOURS_BETWEEN = {
    "sqlite": "(strftime('%s', {last}) - strftime('%s', {first})) / 3600.0",
    "postgresql": "CAST(extract(epoch FROM {last} - {first}) AS double precision) / 3600",
    "mariadb": "timestampdiff(SECOND, {first}, {last}) / 3600e0",
}
MONTH = {
    "sqlite": "substr({time}, 1, 7)",
    "postgresql": "to_char({time}, 'YYYY-MM')",
    "mariadb": "left(CAST({time} AS char), 7)",
}
DAYS_IN_MONTH = {
    "sqlite": "CAST(strftime('%d', {time}, 'start of month', '+1 month', '-1 day') AS integer)",
    "postgresql": "extract(day FROM date_trunc('month', {time}) + interval '1 month - 1 day')",
    "mariadb": "day(last_day({time}))",
}


def _stays(table: str, dialect: str) -> str:
    # The call's present ETA counts; the stored one serves if the call is deleted or unreadable.
    waits = (HOURS_BETWEEN[dialect].format(first=f"{row}.eta", last="s.berth_at") for row in "cs")
    larger = "max" if dialect == "sqlite" else "greatest"
    return f"""
        SELECT s.call_id, coalesce(c.vessel_name, s.vessel_name) AS vessel_name, s.quay,
            s.from_m, s.to_m, s.berth_at, s.depart_at, s.berth_at_local, s.depart_at_local,
            {larger}(0.0, coalesce({", ".join(waits)})) AS wait_hours, s.run_id, s.basis
        FROM {table} s LEFT JOIN vessel_calls c ON c.call_id = s.call_id"""


def _monthly_figures(dialect: str) -> str:
    month = MONTH[dialect].format(time="s.berth_at_local")
    stay_hours = HOURS_BETWEEN[dialect].format(first="s.berth_at", last="s.depart_at")
    return f"""
        SELECT month, count(*) AS calls, avg(wait_hours) AS mean_wait_hours,
            min(CASE WHEN 100 * place >= 95 * places THEN wait_hours END) AS p95_wait_hours,
            max(wait_hours) AS max_wait_hours,
            sum(weight * (wait_hours + stay_hours)) AS weighted_cost,
            sum(hull_m * stay_hours) / (24 * max(days) * (SELECT sum(length_m) FROM quays))
                AS quay_use,
            sum(changes) AS changed_commitments
        FROM (
            SELECT {month} AS month, p.wait_hours, s.weight, s.to_m - s.from_m AS hull_m,
                {stay_hours} AS stay_hours,
                {DAYS_IN_MONTH[dialect].format(time="s.berth_at_local")} AS days,
                row_number() OVER (PARTITION BY {month} ORDER BY p.wait_hours) AS place,
                count(*) OVER (PARTITION BY {month}) AS places,
                (SELECT count(*) FROM commitments old WHERE old.call_id = s.call_id
                    AND old.release_kind IN ('broken', 'operator')) AS changes
            FROM committed_plan p JOIN commitments s ON s.call_id = p.call_id AND s.standing = 1
        ) stays GROUP BY month"""


def views(dialect: str) -> dict[str, str]:
    return {
        "committed_plan": f"{_stays('commitments', dialect)} WHERE s.standing = 1",
        "tentative_plan": f"{_stays('run_tentative', dialect)} WHERE s.run_id = {LATEST_RUN}",
        "carry_over": f"""
            SELECT call_id, vessel_name, state, quay, from_m, to_m, remaining_hours, run_id
            FROM run_carry_over WHERE run_id = {LATEST_RUN}""",
        "unplanned_calls": f"""
            SELECT call_id, vessel_name, reason, run_id
            FROM run_unplanned WHERE run_id = {LATEST_RUN}""",
        "run_history": """
            SELECT run_id, planning_day, status, objective, lower_bound, gap, seconds, revision,
                method, quality, planned_at, day_starts_at, day_ends_at, horizon_starts_at,
                horizon_ends_at, error
            FROM runs""",
        "commitment_history": """
            SELECT s.commitment_id, s.call_id, s.vessel_name, s.quay, s.from_m, s.to_m, s.berth_at,
                s.depart_at, s.berth_at_local, s.depart_at_local, s.basis, s.run_id,
                made.planned_at AS committed_at, s.released_run_id,
                ended.planned_at AS released_at, s.release_kind, s.release_reason
            FROM commitments s JOIN runs made ON made.run_id = s.run_id
                LEFT JOIN runs ended ON ended.run_id = s.released_run_id""",
        "alerts": """
            SELECT alert_id, raised_at, kind, call_id, message FROM alert_log WHERE is_open = 1""",
        "monthly_figures": _monthly_figures(dialect),
    }


def upgrade() -> None:
    connection = op.get_bind()
    dialect = connection.dialect.name.replace("mysql", "mariadb")
    create = "CREATE VIEW IF NOT EXISTS" if dialect == "sqlite" else "CREATE OR REPLACE VIEW"
    for name, query in views(dialect).items():
        op.execute(f"{create} {name} AS {query}")
