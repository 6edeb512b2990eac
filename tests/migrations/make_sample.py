"""Has berthplan fill a synthetic database of each kind, and writes their dumps to `samples/`.

Run it once for each released schema, and never change the samples afterwards. It needs the tests'
servers, `pg_dump` and `mariadb-dump`. PROGRAM is the `berthplan` command, by default that beside
this Python.

python -m tests.migrations.make_sample [PROGRAM]
"""

import os
import re
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from pathlib import Path

from tests.conftest import SERVERS, scratch_url
from tests.release.outside import Sql, at

SAMPLES = Path(__file__).parent / "samples"


def fill(sql, berthplan):
    """Two days that leave a row in every table and view."""
    berthplan("init")
    sql.insert("quays", name="main", length_m=900, depth_m=18.5, rate_tph=4500, approach_depth_m=16)
    sql.insert("quays", name="二号", length_m=240, default_handling_hours=12)
    sql.insert("quay_cargoes", quay="二号", cargo="coal", rate_tph=2000)
    sql.insert("closures", quay="main", starts_at=at(44), ends_at=at(52), to_m=300, reason="works")
    sql.insert("closures", quay="二号", starts_at=at(80), ends_at=at(90))
    for hours in range(0, 144, 6):
        sql.insert("tides", at=at(hours), height_m=3.5 if hours % 12 else 0.5)
    sql.call("deep", 1, None, 290, draft_m=17.5, tonnes=170_000, cargo="ore", weight=8.5)
    sql.call("overstays", 2, cargo="coal", vessel_name="海丰 O'Neill")
    sql.insert("call_quays", call_id="overstays", quay="二号", handling_hours=30)
    sql.call("sailed", 0, 2, 100)
    sql.call("late", 4, imo="9336062")
    sql.call("cancelled", 8)
    sql.call("slower", 16, 4, 100)
    sql.call("released", 20, 3, 100, depart_by=at(21))
    sql.call("pinned", 30, pinned_quay="main", pinned_from_m=650, pinned_at=at(32))
    sql.call("requested", 33, 6, 120, depart_by=at(60))
    sql.call("queued", 42, 20, 700)
    sql.call("giant", 5, loa_m=2000)
    sql.call("expected", 70)
    fill_later_tables(sql, berthplan)
    fill_unloaders(sql)
    berthplan("plan", "--at", at(0))

    sql.update("sailed", berthed_at=at(0.25), departed_at=at(2.5))
    sql.update("overstays", berthed_at=at(2.5), berthed_quay="二号", berthed_from_m=12, etd=at(22))
    sql.update("unloaded", berthed_at=at(0), departed_at=at(2.75))
    sql.update("late", eta=at(15))
    sql.update("cancelled", cancelled=True)
    sql.update("slower", handling_hours=4.5)
    sql.update("released", depart_by=None)
    sql.insert("release_requests", call_id="released", reason="pilot unavailable")
    berthplan("replan", "--at", at(3))
    sql.update("unloading", arrived_at=at(15), berthed_at=at(16))
    berthplan("plan", "--at", at(24))

    sql.update("deep", berthed_at=at(4), etd=at(41))
    sql.update("unloading", tonnes_left=100_000, tonnes_left_at=at(24))
    berthplan("replan", "--at", at(24.5))
    sql.insert("release_requests", call_id="requested", reason="not yet handled")


def fill_later_tables(sql, berthplan):
    """What schemas 0008 and 0010 added."""
    sql.execute("UPDATE quays SET unloaders = 9, unloader_rate_tph = 2000 WHERE name = 'main'")
    sql.insert("quays", name="spare", length_m=60)
    sql.call("somewhere", 0, 90, 30, berthed_at=at(0), berthed_quay="spare")
    sql.insert("closures", starts_at=at(100), ends_at=at(104), kind="no_movement", reason="fog")
    sql.insert("movement_rules", name="day", min_loa_m=800, from_time="06:00", to_time="18:00")
    sql.insert("stocks", cargo="ore", tonnes=300_000, counted_at=at(0), use_tpd=40_000)
    berthplan("set", "deep", "demurrage_per_day=24000", "laytime_hours=30")
    berthplan("user", "add", "sample", "--role", "planner", input=b"a synthetic password\n")
    sql.insert("vessels", vessel_name="MV late", imo="9336062", loa_m=200)
    sql.insert("page_sessions", token_hash="0" * 64, user_name="sample", expires_at=at(1))
    sql.execute("DELETE FROM page_key")
    sql.insert("page_key", secret="synthetic")
    mark = {"field": "berthed_at", "origin": "status", "value": at(0), "marked_at": at(0)}
    sql.insert("import_marks", call_id="somewhere", **mark)
    sql.insert("edit_marks", edit_id=1, call_id="somewhere", **mark)
    digests = dict.fromkeys(("name_digest", "content_digest"), "0" * 64)
    outcome = {"tried_at": at(0), "is_stored": True, "outcome": "1 added"}
    sql.insert("imported_files", file_name="lineup.csv", **digests, **outcome)
    content = {"kind": "calls", "is_whole_list": True, "imported_at": at(0), "modified_at": at(0)}
    sql.insert("imported_contents", digest="0" * 64, file_name="lineup.csv", **content)
    mapping = {"headings": '["선명", "ETA"]', "options": '{"columns": {"선명": "vessel_name"}}'}
    sql.insert(
        "import_mappings", name="Agent", kind="calls", sheets="[]", saved_at=at(0), **mapping
    )


def fill_unloaders(sql):
    """Stays timed by their unloaders, which end up finished, alongside, committed and tentative."""
    sql.insert("quays", name="bulk", length_m=700, unloaders=4, unloader_rate_tph=800)
    sql.insert("quay_cargoes", quay="bulk", cargo="pellets", unloader_rate_tph=1000)
    breakdown = {"kind": "no_work", "unloaders_out": 1, "reason": "grab repair"}
    sql.insert("closures", quay="bulk", starts_at=at(30), ends_at=at(34), **breakdown)
    terms = {"demurrage_per_day": 18_000, "despatch_per_day": 9000, "laytime_tpd": 30_000}
    sql.call("unloaded", 0, None, 200, cargo="pellets", tonnes=4750, **terms)
    sql.call("unloading", 16, None, 280, cargo="pellets", tonnes=120_000, min_unloaders=2)
    sql.call("promised", 40, None, 200, cargo="pellets", tonnes=9000, max_unloaders=1)
    sql.call("following", 60, None, 200, cargo="pellets", tonnes=38_000, follows="unloading")
    for call_id in ("unloaded", "unloading", "promised", "following"):
        sql.insert("call_quays", call_id=call_id, quay="bulk")


def dump(sql):
    """SQL that makes the database again, with nothing in it of this machine."""
    url = sql.url
    if sql.backend == "sqlite":
        with closing(sqlite3.connect(url.database)) as connection:
            return "".join(f"{statement}\n" for statement in connection.iterdump())
    login = {"host": url.host, "port": url.port, "user": url.username}
    options = [f"--{name}={value}" for name, value in login.items() if value]
    if sql.backend == "postgresql":
        command, password = ["pg_dump", "--no-owner", "--inserts"], "PGPASSWORD"
    else:
        command, password = ["mariadb-dump", "--skip-comments", "--skip-add-locks"], "MYSQL_PWD"
    text = subprocess.check_output(
        [*command, *options, url.database],
        env=os.environ | {password: url.password or ""},
        encoding="utf-8",
    )
    # A driver sends the dump, so what only the vendors' own clients understand is left out.
    text = re.sub(r"(?m)^(--|\\|DELIMITER|/\*M!999999|SET transaction_timeout).*\n", "", text)
    text = re.sub(r"DEFINER=\S+`", "", text).replace(";;\n", ";\n")
    return re.sub(r"\n{2,}", "\n", text)


def write_sample(program, url, folder):
    def berthplan(*arguments, **options):
        variables = {"PATH": os.environ["PATH"], "BERTHPLAN_DATABASE_URL": url}
        command = [program, *arguments]
        subprocess.run(
            command, env=variables, cwd=folder, stdout=subprocess.DEVNULL, check=True, **options
        )

    sql = Sql(url)
    fill(sql, berthplan)
    (version,) = sql.rows("berthplan_version")
    (SAMPLES / f"{version['version_num']}.{sql.backend}.sql").write_text(dump(sql), "utf-8")


def main():
    program = Path(sys.argv[1] if sys.argv[1:] else Path(sys.executable).with_name("berthplan"))
    if unset := [variable for variable in SERVERS.values() if not os.environ.get(variable)]:
        sys.exit(f"Set {' and '.join(unset)}, as for the tests.")
    for backend in ("sqlite", *SERVERS):
        with tempfile.TemporaryDirectory() as folder, scratch_url(backend, Path(folder)) as url:
            write_sample(program.absolute(), url, folder)


if __name__ == "__main__":
    main()
