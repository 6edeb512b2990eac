"""Servers of a test's own, on loopback, so that their settings can be changed."""

import os
import pwd
import shutil
import socket
import subprocess
import tempfile
import uuid
from contextlib import contextmanager
from pathlib import Path

import pytest
import sqlalchemy as sa

from berthplan.db.engine import parse_url
from tests.daemon.service.processes import wait_until

# None of them will run as root.
USER = pwd.getpwnam("nobody").pw_uid if os.geteuid() == 0 else None


def program(name):
    folders = [os.environ["PATH"], "/usr/sbin", *sorted(Path("/usr/lib/postgresql").glob("*/bin"))]
    found = shutil.which(name, path=os.pathsep.join(map(str, folders)))
    return found or pytest.skip(f"{name} is not installed")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as free:
        return free.getsockname()[1]


@contextmanager
def own_folder():
    with tempfile.TemporaryDirectory() as folder:
        os.chown(folder, USER or -1, -1)
        yield Path(folder)


def execute(url, *statements):
    """As another program would. Returns the rows of the last statement."""
    engine = sa.create_engine(parse_url(url), isolation_level="AUTOCOMMIT", poolclass=sa.NullPool)
    with engine.connect().execution_options(no_parameters=True) as connection:
        for statement in statements:
            result = connection.exec_driver_sql(statement)
        return result.all() if result.returns_rows else []


class Server:
    url: str

    def execute(self, *statements):
        return execute(self.url, *statements)

    def new_url(self, options=""):
        """Of a new, empty database."""
        name = f"d{uuid.uuid4().hex[:12]}"
        self.execute(f"CREATE DATABASE {name} {options}")
        return sa.make_url(self.url).set(database=name).render_as_string(hide_password=False)


class PostgreSQL(Server):
    def __init__(self, folder):
        pytest.importorskip("psycopg")
        self.folder, self.port = folder, free_port()
        self.url = f"postgresql://planner@127.0.0.1:{self.port}/postgres"
        self._run("initdb", "--username=planner", "--auth=trust", "--encoding=UTF8", "--no-sync")

    def start(self):
        options = f"-p {self.port} -h 127.0.0.1 -k '' -c fsync=off -c wal_level=logical"
        self._run("pg_ctl", "start", "--log=log", f"--options={options}")

    def crash(self):
        if (self.folder / "data" / "postmaster.pid").exists():
            self._run("pg_ctl", "stop", "--mode=immediate")

    def _run(self, name, *arguments):
        command = [program(name), "--pgdata=data", *arguments]
        subprocess.run(command, cwd=self.folder, user=USER, env={"LC_ALL": "C"}, check=True)


class MariaDB(Server):
    def __init__(self, folder):
        pytest.importorskip("pymysql")
        self.folder = folder
        self._options = ["--no-defaults", f"--datadir={folder}/data", "--innodb-log-file-size=8M"]
        self._options += ["--innodb-flush-method=nosync", "--debug-no-sync"]
        install = [program("mariadb-install-db"), *self._options, "--skip-test-db"]
        install.append("--auth-root-authentication-method=normal")
        subprocess.run(install, cwd=folder, user=USER, check=True, capture_output=True)

    @contextmanager
    def running(self, *options):
        port = free_port()
        self.url = f"mariadb://root@127.0.0.1:{port}/mysql?ssl_disabled=true"
        place = ["--bind-address=127.0.0.1", f"--port={port}", f"--socket={self.folder}/socket"]
        with _listening([program("mariadbd"), *self._options, *place, *options], self.folder, port):
            yield self


@contextmanager
def pgbouncer(server, mode):
    """Gives its port. With two sessions in turn, nothing left in one can be relied on."""
    port = free_port()
    with own_folder() as folder:
        (folder / "users").write_text('"planner" ""\n')
        (folder / "pgbouncer.ini").write_text(
            f"[databases]\n* = host=127.0.0.1 port={server.port}\n[pgbouncer]\n"
            f"listen_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\n"
            f"auth_type = trust\nauth_file = users\npool_mode = {mode}\n"
            "min_pool_size = 2\nserver_round_robin = 1\n"
        )
        with _listening([program("pgbouncer"), "pgbouncer.ini"], folder, port):
            yield port


@contextmanager
def _listening(command, folder, port):
    def answers():
        assert process.poll() is None, log.read_text()
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    log = folder / "output"
    with log.open("w") as stream:
        process = subprocess.Popen(command, cwd=folder, user=USER, stdout=stream, stderr=stream)
    try:
        wait_until(answers)
        yield
    finally:
        process.terminate()
        process.wait()
