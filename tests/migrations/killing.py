"""Kills `init` while it upgrades the first release's sample, and runs it again."""

import signal
import sqlite3
import time
from collections import Counter
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path

import sqlalchemy as sa

from berthplan.db import schema, triggers
from berthplan.db.engine import Database
from tests.conftest import scratch_url
from tests.daemon.service import child
from tests.daemon.service.processes import Planners
from tests.migrations.test_schema import describe

SAMPLES = Path(__file__).with_name("samples")


def load_sample(database, sample):
    script = sample.read_text("utf-8")
    if database.file:
        with closing(sqlite3.connect(database.file)) as connection:
            connection.executescript(script)
        return
    # MariaDB takes several statements at once only with this flag.
    options = {"client_flag": 1 << 16} if database.backend == "mariadb" else {}
    engine = sa.create_engine(database.url, poolclass=sa.NullPool, connect_args=options)
    with closing(engine.raw_connection()) as connection, closing(connection.cursor()) as cursor:
        cursor.execute(script)
        while cursor.nextset():
            pass
        connection.commit()


def kill_upgrades(backend, folder, kills, rng):
    """Each must end as an upgrade that nothing disturbed. Counts the schemas that kills left."""
    with _released(backend, folder) as (database, planners):
        started = time.monotonic()
        undisturbed = planners.start("init", fault=child.counted_statements)
        assert undisturbed.exit_code() == 0, undisturbed.log()
        seconds, expected = time.monotonic() - started, _contents(database)
    left = Counter()
    while left.total() < kills:
        with _released(backend, folder) as (database, planners):
            if rng.random() < 0.5:
                number = rng.randrange(undisturbed.statements())
                init = planners.start("init", fault=partial(child.death_at_statement, number))
            else:
                init = planners.start("init")
                time.sleep(rng.uniform(0, seconds))
                init.signal(signal.SIGKILL)
            if init.exit_code() == 0:
                continue
            assert init.exit_code() == -signal.SIGKILL, init.log()
            left[schema.stored_revision(database)] += 1
            assert planners.start("init").exit_code() == 0
            assert _contents(database) == expected
    return left


@contextmanager
def _released(backend, folder):
    with scratch_url(backend, folder) as url, Planners(folder, url) as planners:
        database = Database(url)
        load_sample(database, SAMPLES / f"0004.{backend}.sql")
        yield database, planners


def _contents(database):
    with database.read() as connection:
        assert triggers.missing(connection, database.backend) == []
        inspector = sa.inspect(connection)
        rows = {
            name: sorted(map(repr, connection.exec_driver_sql(f"SELECT * FROM {name}")))
            for name in (*inspector.get_table_names(), *inspector.get_view_names())
        }
    # Each upgrade draws its own key.
    rows["page_key"] = len(rows.get("page_key", ()))
    return rows, describe(database)
