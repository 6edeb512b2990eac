"""Scratch databases on SQLite and on each server whose URL is in the environment."""

import os
import shutil
import uuid
from contextlib import ExitStack, contextmanager
from functools import cache
from types import SimpleNamespace

import pytest
import sqlalchemy as sa

from berthplan.daemon.cli import main
from berthplan.db import schema
from berthplan.db.engine import Database, parse_url
from berthplan.db.language import ENGLISH, use_language
from tests.terminal import Terminal

SERVERS = {"postgresql": "TEST_POSTGRESQL_URL", "mariadb": "TEST_MARIADB_URL"}
MARIADB_FOLDER_NOT_EMPTY = 1010
# Whatever needs a browser, a database server or processes of its own is slow, and so are these.
SLOW = (
    *("tests/servers/", "tests/solver/test_cache.py", "tests/daemon/test_demo.py"),
    *("test_ninety_days.py", "web/test_server.py", "_service.py", "test_a_year_has_one_run"),
    *("test_an_upgrade_alone", "test_a_month_of_lists", "test_a_changed_day_start"),
    *("planning/test_any_", "test_small_problems_are_proven", "test_a_samples_runs_are_shown"),
    *("test_only_hindsight", "test_every_call_of_a_quarter", "test_chaos.py", "test_processes.py"),
    *("test_no_writing_route_changes", "test_what_is_recorded_could", "test_thirty_days_leave"),
)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        backend = item.callspec.params.get("backend") if hasattr(item, "callspec") else None
        needs_more = backend in SERVERS or {"browser", "planners"} & {*item.fixturenames}
        if needs_more or any(part in item.nodeid for part in SLOW):
            item.add_marker(pytest.mark.slow)


def pytest_terminal_summary(terminalreporter):
    for backend, variable in SERVERS.items():
        if (
            not os.environ.get(variable)
            and "not slow" not in terminalreporter.config.option.markexpr
        ):
            terminalreporter.write_line(f"Skipped the {backend} tests: {variable} is not set.")


@contextmanager
def scratch_url(backend, folder, template=None):
    """The URL of a database that is empty, or a copy of `template`. It is dropped afterwards."""
    if backend == "sqlite":
        file = folder / f"{uuid.uuid4().hex[:8]}.db"
        if template:
            shutil.copy(template.file, file)
        yield f"sqlite:///{file}"
        return
    if not os.environ.get(SERVERS[backend]):
        pytest.skip(f"{SERVERS[backend]} is not set")
    url = parse_url(os.environ[SERVERS[backend]])
    name = f"berthplan_test_{uuid.uuid4().hex[:12]}"
    script = [f"CREATE DATABASE {name}"]
    if template and backend == "postgresql":
        script[0] += f" TEMPLATE {template.url.database}"
    elif template:
        script += [f"USE {name}", *_mariadb_script(template)]
    server = sa.create_engine(url, isolation_level="AUTOCOMMIT", poolclass=sa.NullPool)
    try:
        with server.connect().execution_options(no_parameters=True) as connection:
            for statement in script:
                connection.exec_driver_sql(statement)
        yield url.set(database=name).render_as_string(hide_password=False)
    finally:
        with server.connect() as connection:
            force = " WITH (FORCE)" if backend == "postgresql" else ""
            try:
                connection.exec_driver_sql(f"DROP DATABASE IF EXISTS {name}{force}")
            except sa.exc.OperationalError as error:
                # MariaDB now and then leaves a trigger's backup file, and then the folder too.
                if error.orig.args[0] != MARIADB_FOLDER_NOT_EMPTY:
                    raise


@cache
def _mariadb_script(template):
    """The statements that make the template again, since MariaDB cannot copy a database."""
    with template.read() as connection:
        run, inspector = connection.exec_driver_sql, sa.inspect(connection)
        script = ["SET foreign_key_checks = 0"]
        for table in inspector.get_table_names():
            script.append(run(f"SHOW CREATE TABLE {table}").one()[1])
            script.append(f"INSERT INTO {table} SELECT * FROM {template.url.database}.{table}")
        views = {it: run(f"SHOW CREATE VIEW {it}").one()[1] for it in inspector.get_view_names()}
        # Those that read other views come last.
        script += sorted(views.values(), key=lambda sql: sum(f"`{it}`" in sql for it in views))
        for trigger in run("SHOW TRIGGERS").scalars().all():
            script.append(run(f"SHOW CREATE TRIGGER {trigger}").one()[2])
    return script


@pytest.fixture(scope="session")
def migrated(tmp_path_factory):
    """Gives a backend's one migrated database. Copying it is much quicker than migrating."""
    with ExitStack() as stack:

        @cache
        def template(backend):
            folder = tmp_path_factory.mktemp("template")
            database = Database(stack.enter_context(scratch_url(backend, folder)))
            schema.upgrade(database)
            return database

        yield template


@pytest.fixture(autouse=True)
def _isolated(tmp_path, monkeypatch):
    """No test sees the developer's settings or writes into the checkout."""
    monkeypatch.chdir(tmp_path)
    use_language(ENGLISH)
    for variable in [name for name in os.environ if name.startswith("BERTHPLAN_")]:
        monkeypatch.delenv(variable)


@pytest.fixture(params=["sqlite", *SERVERS])
def backend(request):
    """Runs a test on all three databases. Parametrize `backend` to choose fewer."""
    return request.param


@pytest.fixture
def empty_url(backend, tmp_path, migrated, request):
    """Of an empty database. If the test also takes `database`, it is that one's URL."""
    template = migrated(backend) if "database" in request.fixturenames else None
    with scratch_url(backend, tmp_path, template) as url:
        yield url


@pytest.fixture
def database(empty_url):
    """A database with the current schema and no rows."""
    database = Database(empty_url)
    if database.file:
        # Waiting for the disk would be most of the suite's time.
        no_sync = "PRAGMA synchronous = OFF"
        sa.event.listen(database.engine, "connect", lambda driver, _: driver.execute(no_sync))
    return database


@pytest.fixture
def terminal(database):
    return Terminal(database)


@pytest.fixture
def cli(capsys):
    """Runs a command in this process. Gives its exit `code`, and its `out` and `err` as text."""

    def run(*arguments):
        capsys.readouterr()
        code = main([str(argument) for argument in arguments])
        out, err = capsys.readouterr()
        return SimpleNamespace(code=code, out=out, err=err)

    return run
