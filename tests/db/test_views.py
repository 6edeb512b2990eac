import pytest

STAY = "call_id vessel_name quay from_m to_m berth_at depart_at berth_at_local depart_at_local"
COLUMNS = {
    "committed_plan": f"{STAY} wait_hours run_id",
    "tentative_plan": f"{STAY} wait_hours run_id",
    "carry_over": "call_id vessel_name state quay from_m to_m remaining_hours",
    "unplanned_calls": "call_id vessel_name reason",
    "run_history": "run_id planning_day status objective lower_bound gap seconds",
    "alerts": "alert_id raised_at kind call_id message",
}


def test_views_keep_their_columns_in_order(terminal):
    terminal.quay()
    terminal.call("TODAY")
    terminal.call("TOMORROW", eta=30)
    terminal.call("LONG", loa_m=400)
    terminal.plan()
    for view, names in COLUMNS.items():
        assert " ".join(terminal.rows(view)[0]._fields).startswith(names)


def test_monthly_figures(terminal):
    terminal.quay(length_m=250)
    terminal.call("A", weight=3)
    terminal.call("B", hours=20)
    terminal.call("APRIL", eta=24 * 31)
    terminal.plan()
    terminal.update("B", eta=11.5)
    terminal.replan(1)
    terminal.plan(24 * 31)

    march, april = terminal.rows("monthly_figures", "1 = 1 ORDER BY month")
    assert (march.month, april.month) == ("2026-03", "2026-04")
    # Calls; mean, 95th-percentile and longest wait; cost; quay use; changed commitments.
    expected = 2, 0.25, 0.5, 0.5, 3 * 10 + 20.5, 200 * 30 / (250 * 31 * 24), 1
    assert [float(value) for value in march[1:8]] == pytest.approx(expected)
    assert april.quay_use == pytest.approx(200 * 10 / (250 * 30 * 24))
