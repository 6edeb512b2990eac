"""The tables, views and columns that the release with schema 0008 added."""

from tests.release import test_tables as first
from tests.release.outside import at, instant

WORK = "unloaders work_ends_at"
# These columns follow those of the first release.
VIEWS = {
    **dict.fromkeys(("committed_plan", "tentative_plan", "commitment_history"), WORK),
    "monthly_figures": "demurrage despatch",
    "demurrage": "call_id vessel_name laytime_ends_at work_ends_at amount",
    "stock_outlook": "cargo days_of_cover lowest_tonnes lowest_at short_from",
    "edits": """edited_at user_name call_id field old_value new_value table_name row_key edit_id
        undoes""",
}
TABLES = {
    "quays": ("unloaders unloader_rate_tph", (3, 1600)),
    "quay_cargoes": ("unloader_rate_tph", (1200,)),
    "vessel_calls": (
        """on_hold follows arrived_at ready_at shifted_at tonnes_left_at nor_at laytime_ends_at
        sailing_draft_m laytime_hours laytime_tpd tonnes_left demurrage_per_day despatch_per_day
        turn_hours min_unloaders max_unloaders""",
        (
            *(False, "Z", at(0), at(1), at(4), at(5), at(0), at(36)),
            *(9.5, 30, 40_000, 9000, 24_000, 12_000),
            *(6, 1, 2),
        ),
    ),
    "closures": ("kind unloaders_out", ("no_work", 1)),
    "movement_rules": (
        "name applies_to quay min_loa_m min_draft_m from_time to_time spacing_minutes",
        ("tugs", "berthing", "main", 250, 14, "06:00", "18:00", 90),
    ),
    "stocks": (
        "cargo tonnes counted_at use_tpd minimum_tonnes shortage_cost_per_day",
        ("ore", 300_000, at(0), 40_000, 100_000, 500_000),
    ),
    "vessels": ("vessel_id imo vessel_name loa_m", (1, "9336062", "ALBA", 200)),
}


def test_the_views_have_the_released_columns_and_meanings(works):
    for view, names in VIEWS.items():
        columns = f"{first.VIEWS.get(view, '')} {names}".split()
        assert works.columns(view)[: len(columns)] == columns

    def read(view, names):
        return sorted(
            tuple(
                f"{instant(row[name]):%F %T}" if name.endswith(("_at", "_from")) else row[name]
                for name in names.split()
            )
            for row in works.rows(view)
        )

    for view in ("committed_plan", "commitment_history"):
        assert read(view, f"call_id {WORK} depart_at") == [("A", 2, at(10), at(12))]
    assert read("tentative_plan", f"call_id {WORK}") == [("B", 1, at(36))]
    assert read("demurrage", VIEWS["demurrage"]) == [
        ("A", "MV A", at(6), at(10), 4000),
        ("B", "MV B", at(42), at(36), -3000),
    ]
    assert read("monthly_figures", "demurrage despatch") == [(4000, 0)]
    assert read("stock_outlook", VIEWS["stock_outlook"]) == [("coal", 4, -36_000, at(168), at(72))]


def test_the_tables_take_the_released_columns_alone(sql):
    for table, (names, row) in TABLES.items():
        old_names, old_row = first.TABLES.get(table, ("", ()))
        columns = f"{old_names} {names}".split()
        assert sql.columns(table)[: len(columns)] == columns
        sql.insert(table, **dict(zip(columns, old_row + row, strict=True)))
        assert len(sql.rows(table)) == 1
