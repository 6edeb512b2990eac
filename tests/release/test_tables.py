"""The released tables and views. Their columns stay first and in order; new ones follow."""

from tests.release.outside import at, instant

STAY = "call_id vessel_name quay from_m to_m berth_at depart_at berth_at_local depart_at_local"
VIEWS = {
    "committed_plan": f"{STAY} wait_hours run_id basis",
    "tentative_plan": f"{STAY} wait_hours run_id basis",
    "carry_over": "call_id vessel_name state quay from_m to_m remaining_hours run_id",
    "unplanned_calls": "call_id vessel_name reason run_id",
    "commitment_history": f"""commitment_id {STAY} basis run_id committed_at released_run_id
        released_at release_kind release_reason""",
    "run_history": """run_id planning_day status objective lower_bound gap seconds revision method
        quality planned_at day_starts_at day_ends_at horizon_starts_at horizon_ends_at error""",
    "alerts": "alert_id raised_at kind call_id message",
    "monthly_figures": """month calls mean_wait_hours p95_wait_hours max_wait_hours weighted_cost
        quay_use changed_commitments""",
}
# For each table that users write, its columns and a row.
TABLES = {
    "quays": (
        "name length_m depth_m rate_tph approach_depth_m default_handling_hours",
        ("main", 640, 18.5, 4500, 16, 12),
    ),
    "quay_cargoes": ("quay cargo rate_tph", ("main", "ore", 5000)),
    "vessel_calls": (
        """call_id vessel_name loa_m eta weight handling_hours imo cargo tonnes draft_m cancelled
        berthed_at berthed_quay berthed_from_m etd departed_at
        pinned_quay pinned_from_m pinned_at depart_by""",
        (
            *("A", "ALBA", 200, at(0), 2, 10, "9336062", "ore", 50_000, 12, False),
            *(at(1), "main", 10, at(11), at(12)),
            *("main", 10, at(1), at(20)),
        ),
    ),
    "call_quays": ("call_id quay handling_hours", ("A", "main", 9)),
    "closures": (
        "closure_id quay starts_at ends_at from_m to_m reason",
        (1, "main", at(30), at(40), 0, 200, "dredging"),
    ),
    "tides": ("at height_m", (at(0), 3.5)),
    "release_requests": ("request_id call_id reason handled_run_id", (1, "A", "no pilot", None)),
}


def test_the_tables_take_the_released_columns_alone(sql):
    for table, (names, row) in TABLES.items():
        columns = names.split()
        assert sql.columns(table)[: len(columns)] == columns
        sql.insert(table, **dict(zip(columns, row, strict=True)))
        assert len(sql.rows(table)) == 1


def test_the_views_have_the_released_columns_and_meanings(planned):
    for view, names in VIEWS.items():
        assert planned.columns(view)[: len(names.split())] == names.split()

    def read(view, names):
        return sorted(tuple(row[name] for name in names.split()) for row in planned.rows(view))

    assert read("committed_plan", "call_id quay wait_hours run_id basis") == [
        ("A", "main", 7, 1, "planned"),
        ("B", "main", 0, 1, "planned"),
    ]
    (stay,) = planned.rows("tentative_plan")
    assert (stay["call_id"], stay["to_m"] - stay["from_m"]) == ("C", 200)
    assert instant(stay["berth_at"]) == instant(at(30))
    assert instant(stay["depart_at"]) == instant(at(40))
    assert read("unplanned_calls", "call_id vessel_name") == [("D", "MV D")]
    assert ("C", "waiting") in read("carry_over", "call_id state")
    assert read("run_history", "status revision method quality objective lower_bound gap") == [
        ("committed", 0, "lr", "optimal", 89, 89, 0)
    ]
    assert read("monthly_figures", "calls max_wait_hours weighted_cost") == [(2, 7, 67)]
    assert read("run_inputs", "run_id") == [(1,)]
    assert "problem" in planned.columns("run_inputs")
