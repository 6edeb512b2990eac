"""The unit file, grants and backup commands, as docs/deployment.md gives them."""

import os
import re
import shutil
import subprocess
import sys
import uuid
from pathlib import Path

import pytest
import sqlalchemy as sa

from berthplan.daemon.runs.health import installation_faults
from berthplan.db import schema, tables
from berthplan.db.engine import Database, DatabaseError
from tests.conftest import scratch_url
from tests.daemon.service.processes import ROOT
from tests.daemon.service.simulation import Simulation, health, plain_solve
from tests.terminal import Terminal

GUIDE = (ROOT / "docs" / "deployment.md").read_text("utf-8")
TITLES = {"sqlite": "SQLite", "postgresql": "PostgreSQL", "mariadb": "MariaDB"}
PASSWORDS = {"": "choose-one", "_writer": "choose-two", "_reader": "choose-three"}


def blocks(language, after=""):
    return re.findall(rf"```{language}\n(.*?)```", GUIDE[GUIDE.index(after) :], re.DOTALL)


def require(program):
    if not shutil.which(program):
        pytest.skip(f"{program} is not installed")


def test_the_unit_passes_systemd_analyze():
    require("systemd-analyze")
    unit = Path("berthplan.service").resolve()
    unit.write_text(blocks("ini")[0].replace("/opt/berthplan/bin/berthplan", sys.executable))
    verify = subprocess.run(["systemd-analyze", "verify", unit], capture_output=True, text=True)
    assert verify.returncode == 0
    assert unit.name not in verify.stderr


class Installation:
    """A database and roles as the guide sets them up, under other names."""

    def __init__(self, admin_url, backend):
        self.backend, self.name = backend, f"berthplan_test_{uuid.uuid4().hex[:12]}"
        self.server = sa.make_url(admin_url)
        self.before_init, self.after_init = blocks("sql", f"### {TITLES[backend]}")[:2]
        self.admin = self._terminal()
        self.roles = [
            self._terminal(username=self.name + role, password=password)
            for role, password in PASSWORDS.items()
        ]

    def execute(self, script, url=None):
        url = url or self.admin.database.url
        engine = sa.create_engine(url, isolation_level="AUTOCOMMIT", poolclass=sa.NullPool)
        script = re.sub(r"\b(berthplan|berths)(?=\b|_writer|_reader)", self.name, script)
        with engine.connect() as connection:
            for statement in filter(str.strip, script.split(";")):
                connection.execute(sa.text(statement))

    def grant(self, rights, names, role):
        host = "@'%'" if self.backend == "mariadb" else ""
        self.execute(";".join(f"GRANT {rights} ON {name} TO {role}{host}" for name in names))

    def _terminal(self, **login):
        url = self.server.set(database=self.name, **login)
        return Terminal(Database(url.render_as_string(hide_password=False)))


@pytest.fixture
def installation(empty_url, backend):
    """As it is before `init`."""
    it = Installation(empty_url, backend)
    try:
        it.execute(it.before_init, it.server)
        yield it
    finally:
        force = " WITH (FORCE)" if backend == "postgresql" else ""
        it.execute(f"DROP DATABASE IF EXISTS berths{force}", it.server)
        it.execute("DROP USER IF EXISTS berthplan, berthplan_writer, berthplan_reader", it.server)


@pytest.fixture
def roles(installation):
    """The daemon, a writer and a reader."""
    schema.upgrade(installation.roles[0].database)
    installation.execute(installation.after_init)
    return installation.roles


@pytest.mark.parametrize("backend", ["postgresql", "mariadb"])
@pytest.mark.parametrize("upgrader", ["owner", "administrator"])
def test_accounts_keep_working_after_an_upgrade(installation, cli, monkeypatch, backend, upgrader):
    owner, writer, reader = installation.roles
    schema.upgrade(owner.database, "0004")
    inspector = sa.inspect(owner.database.engine)
    old_tables, old_views = inspector.get_table_names(), inspector.get_view_names()
    old = [*old_tables, *old_views, "closures_closure_id_seq", "release_requests_request_id_seq"]
    # The guide's grants, as far as that schema had their tables and the writer needed them.
    grants = re.findall(r"GRANT (.*?) ON (.*?)\s+TO (\w+)", installation.after_init, re.DOTALL)
    for rights, names, role in grants:
        named = set(re.split(r",\s*", names)) - {"commitments", "runs"}
        installation.grant(rights, named.intersection(old), role)
    planner = owner
    if (backend, upgrader) != ("mariadb", "owner"):
        # A planner that does not own the schema, and has its rights table by table.
        planner = reader
        installation.grant("SELECT, INSERT, UPDATE, DELETE", old_tables, "berthplan_reader")
        if backend == "postgresql":
            installation.grant("USAGE", ["ALL SEQUENCES IN SCHEMA public"], "berthplan_reader")

    schema.upgrade(owner.database if upgrader == "owner" else installation.admin.database)
    owner.quay()
    owner.insert("stocks", cargo="ore", tonnes=1e6, counted_at=0, use_tpd=1)
    monkeypatch.setenv("BERTHPLAN_DATABASE_URL", writer.url)
    Path("calls.csv").write_text(
        "call_id,vessel_name,loa_m,eta,handling_hours\nA,ALBA,200,2026-03-02 08:00,10\n"
    )
    assert (result := cli("import", "calls", "calls.csv")).code == 0, result.err
    writer.close(0, 4)
    Simulation(planner).tick(0)
    assert (reader.times(), reader.alerts()) == ({"A": (4, 14)}, set())
    for view in old_views:
        assert reader.rows(view) == owner.rows(view)
    # The owner still owns it all.
    installation.execute(f"DROP TRIGGER watch_stocks_insert{' ON stocks' * (backend != 'mariadb')}")
    schema.upgrade(owner.database)
    with pytest.raises(DatabaseError, match="denied"):
        writer.rows("run_stocks")


@pytest.mark.parametrize("backend", ["postgresql", "mariadb"])
def test_a_right_that_is_taken_away_is_named(installation, roles, backend):
    daemon = Simulation(roles[0])
    roles[0].quay()
    daemon.tick(0)
    on = "run_holds FROM berthplan" if backend == "postgresql" else "berths.* FROM berthplan@'%'"
    right = "INSERT" if backend == "postgresql" else "DELETE"
    installation.execute(f"REVOKE {right} ON {on}")
    daemon.tick(1)
    assert f"cannot plan without {right} on " in health(roles[0], 1).problems[0]


@pytest.mark.parametrize("backend", ["postgresql", "mariadb"])
def test_each_role_can_do_its_job_and_no_more(roles):
    daemon, writer, reader = roles
    daemon.quay()
    writer.call("A", eta=2, quays={"main": None})
    writer.close(0, 4)
    writer.insert("tides", at=0, height_m=1)
    writer.insert("stocks", cargo="ore", tonnes=1e6, counted_at=0, use_tpd=1)
    Simulation(daemon).tick(0)
    assert reader.times() == {"A": (4, 14)}
    writer.update("A", eta=6)
    writer.insert("release_requests", call_id="A")
    Simulation(daemon).tick(1)
    assert reader.times() == {"A": (6, 16)}
    writer.execute("DELETE FROM vessel_calls")
    for view in tables.VIEWS:
        assert reader.rows(view) == daemon.rows(view)

    for role, statement in (
        (writer, "DELETE FROM commitments"),
        (writer, "DELETE FROM watched_calls"),
        (writer, "UPDATE quays SET length_m = 1"),
        (reader, "SELECT * FROM vessel_calls"),
        (reader, "DELETE FROM alerts"),
    ):
        with pytest.raises(DatabaseError, match="denied"):
            role.execute(statement)


def run_client(command, url):
    """One of the guide's commands, pointed at a scratch database."""
    program, environment = command.split()[0], dict(os.environ)
    require(program)
    command = re.sub(r"\bberths\b|berthplan\.db", url.database, command)
    if program.startswith("pg_"):
        login = {"PGHOST": url.host, "PGPORT": url.port, "PGUSER": url.username}
        login["PGPASSWORD"] = url.password
        environment |= {name: str(value) for name, value in login.items() if value}
    elif program.startswith("mariadb"):
        login = f"--host={url.host} --port={url.port or 3306} --user={url.username}"
        command = command.replace(program, f"{program} {login}", 1)
        environment["MYSQL_PWD"] = url.password or ""
    subprocess.run(command, shell=True, env=environment, check=True)


def test_a_backup_is_restored_whole_and_planning_goes_on(one_call, backend, tmp_path):
    [commands] = re.findall(rf"\| {TITLES[backend]} \| `(.*)` \| `(.*)` \|", GUIDE)
    one_call.plan(solve=plain_solve)
    for _ in range(2):
        run_client(commands[0], one_call.database.url)
    with scratch_url(backend, tmp_path) as url:
        restored = Terminal(Database(url))
        run_client(commands[1], restored.database.url)
        for name in (*tables.metadata.tables, *tables.VIEWS):
            assert restored.rows(name) == one_call.rows(name)
        with restored.database.read() as connection:
            assert list(restored.database.server.risks(connection)) == []
            assert installation_faults(restored.database, connection) == []
        restored.call("B", eta=30)
        Simulation(restored).tick(23)
        assert restored.times() == {"A": (2, 12), "B": (30, 40)}
