from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from berthplan.daemon.chart.dates import PRESENT, as_iso, stamp
from berthplan.daemon.chart.wording import plain

NOW = datetime(2026, 12, 30, 20, tzinfo=UTC)
SHANGHAI = ZoneInfo("Asia/Shanghai")


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("2 Jan 08:00", "2027-01-02 08:00"),
        ("Sat 26 december, 8.05", "2026-12-26 08:05"),
        ("2 Jan 2026 08:00", "2026-01-02 08:00"),
        ("07:30", "2026-12-31 07:30"),
        ("30 Feb 08:00", "30 Feb 08:00"),
        ("2 Jan 25:00", "2 Jan 25:00"),
    ],
)
def test_a_typed_time_is_the_nearest_one_on_the_terminal_s_clock(typed, read):
    assert as_iso(typed, NOW, SHANGHAI) == read


def test_a_time_as_the_page_writes_it_is_read_back_the_same():
    token = PRESENT.set(NOW)
    for days in range(-800, 800, 7):
        moment = (NOW + timedelta(days=days)).astimezone(SHANGHAI)
        assert as_iso(stamp(moment, SHANGHAI), NOW, SHANGHAI) == f"{moment:%Y-%m-%d %H:%M}"
    PRESENT.reset(token)


def test_columns_and_times_are_put_in_the_page_s_words_but_users_text_is_not():
    sentence = "berthed_at of 'loa_m 2026-12-31 08:00' is before 2026-12-31 09:00, 2027-01-01."
    assert plain(sentence, SHANGHAI) == (
        "“Berthed” of 'loa_m 2026-12-31 08:00' is before Thu 31 Dec 09:00, Fri 1 Jan."
    )
