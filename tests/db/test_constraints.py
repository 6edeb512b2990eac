"""What the tables accept and refuse from a plain INSERT, on every database."""

import pytest

from berthplan.db.engine import DatabaseError

CALL = "INSERT INTO vessel_calls (call_id, vessel_name, loa_m, eta{}) VALUES ({})"
CLOSURE = "INSERT INTO closures (quay, starts_at, ends_at{}) VALUES ({})"
QUAY = "INSERT INTO quays (name, length_m{}) VALUES ({})"
NO_SUCH_ROW = "foreign key constraint"
# Each statement, and what its refusal must name: the check, or the three databases' own words.
NONSENSE = {
    QUAY.format("", "'q', 0"): "length_m_is_a_positive_number",
    QUAY.format("", "'q', '300m'"): "length_m_is_a_positive|type double|truncated.*length_m",
    QUAY.format("", "' ', 300"): "name_is_not_blank",
    QUAY.format("", "'main', 300"): "unique constraint|duplicate entry",
    QUAY.format(", rate_tph", "'q', 300, -1"): "rate_tph_is_a_positive_number",
    CALL.format("", "'', 'x', 100, '2026-03-02'"): "call_id_is_not_blank",
    CALL.format("", "'B', 'x', -100, '2026-03-02'"): "loa_m_is_a_positive_number",
    CALL.format("", "'B', 'x', 'NaN', '2026-03-02'"): "loa_m_is_a_positive|incorrect double.*loa_m",
    CALL.format("", "'B', 'x', 100, NULL"): "null.*eta|'eta' cannot be null",
    CALL.format(", weight", "'B', 'x', 100, '2026-03-02', 0"): "weight_is_a_positive_number",
    CALL.format(", handling_hours", "'B', 'x', 100, '2026-03-02', 0"): "handling_hours_is_a_pos",
    CALL.format(", cancelled", "'B', 'x', 100, '2026-03-02', 'maybe'"): (
        "cancelled_is_true_or_false|type boolean|incorrect integer.*cancelled"
    ),
    CALL.format(", cancelled", "'B', 'x', 100, '2026-03-02', 2"): (
        "cancelled_is_true_or_false|type boolean"
    ),
    CALL.format(", pinned_from_m", "'B', 'x', 100, '2026-03-02', 10"): "needs_pinned_quay",
    CALL.format(", berthed_quay", "'B', 'x', 100, '2026-03-02', 'nowhere'"): NO_SUCH_ROW,
    "UPDATE vessel_calls SET berthed_at = '2026-03-03', departed_at = '2026-03-02'": (
        "departed_at_is_after_berthed_at"
    ),
    "INSERT INTO call_quays (call_id, quay) VALUES ('A', 'nowhere')": NO_SUCH_ROW,
    "INSERT INTO call_quays (call_id, quay) VALUES ('nobody', 'main')": NO_SUCH_ROW,
    CLOSURE.format("", "'main', '2026-03-03', '2026-03-02'"): "ends_at_is_after_starts_at",
    CLOSURE.format(", from_m, to_m", "'main', '2026-03-02', '2026-03-03', 50, 50"): (
        "to_m_is_past_from_m"
    ),
    "INSERT INTO tides (at, height_m) VALUES ('2026-03-02', 350)": "height_m_is_within_30_m",
    "UPDATE commitments SET standing = NULL": "release_has_reason",
    "UPDATE runs SET revision = NULL": "only_committed_has_revision",
}


def test_the_bold_columns_are_enough(terminal):
    terminal.execute("INSERT INTO quays (name, length_m) VALUES ('main', 300)")
    terminal.execute(CALL.format("", "'A', 'MV A', 100, '2026-03-02'"))
    terminal.execute("INSERT INTO call_quays (call_id, quay) VALUES ('A', 'main')")
    terminal.execute(CLOSURE.format("", "'main', '2026-03-02', '2026-03-03'"))
    (call,) = terminal.rows("vessel_calls")
    assert (call.weight, bool(call.cancelled)) == (1, False)


def test_nonsense_is_refused_for_its_own_fault(terminal):
    terminal.quay()
    terminal.call("A")
    terminal.plan()
    for statement, cause in NONSENSE.items():
        with pytest.raises(DatabaseError, match=f"(?i){cause}"):
            terminal.execute(statement)


def test_keys_that_differ_in_case_or_a_trailing_space_are_different(terminal):
    terminal.quay("b1", 900)
    terminal.quay("B1", 900)
    for call_id in ("c", "C", "c "):
        terminal.call(call_id, quays={"B1": 5})
    terminal.plan()
    assert {call_id: stay[0] for call_id, stay in terminal.stays().items()} == dict.fromkeys(
        ("c", "C", "c "), "B1"
    )


@pytest.mark.parametrize("backend", ["postgresql"])
def test_postgresql_refuses_a_time_that_its_driver_could_not_fetch(terminal):
    with pytest.raises(DatabaseError, match="eta_is_finite"):
        terminal.execute(CALL.format("", "'B', 'x', 100, 'infinity'"))


@pytest.mark.parametrize("backend", ["sqlite"])
def test_sqlite_text_in_another_encoding_stops_nothing(terminal):
    terminal.quay()
    terminal.execute(
        CALL.format(", handling_hours", "'A', CAST(x'4dd656' AS text), 100, '2026-03-02', 5")
    )
    terminal.plan()
    assert terminal.rows("committed_plan")[0].vessel_name == "M\ufffdV"

    terminal.execute(CALL.format("", "CAST(x'c931' AS text), 'x', 100, '2026-03-02'"))
    terminal.replan()
    assert terminal.unplanned() == {"\ufffd1": "Its call_id is not UTF-8 text."}
