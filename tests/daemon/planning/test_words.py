from berthplan.daemon.planning import words


def test_a_huge_gap_is_said_in_plain_words():
    assert words.quality("feasible", 217.74) == "not proven to be near optimal"
    assert words.quality("feasible", 0.0101) == "within 1.1% of optimal"
