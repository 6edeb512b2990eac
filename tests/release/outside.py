"""berthplan as another program meets it: through SQL, a process and HTTP, with no import of it."""

import base64
import json
import os
import subprocess
import sys
import time
import urllib.error
import urllib.request
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from pathlib import Path

import sqlalchemy as sa

# The start of a planning day, with the default settings.
START = datetime(2026, 3, 2, 6, tzinfo=UTC)
PATIENCE_S = 120

# The command, on a clock that starts at the time in its first argument.
ON_A_SET_CLOCK = """
import sys, time_machine
time_machine.travel(float(sys.argv.pop(1))).start()
from berthplan.daemon.cli import main
sys.exit(main())
"""


def at(hours):
    """So many hours after START, as text that a command and every database take for UTC."""
    return f"{START + timedelta(hours=hours):%Y-%m-%d %H:%M:%S}"


def instant(value):
    """A time as any of the three drivers gives it."""
    moment = datetime.fromisoformat(value) if isinstance(value, str) else value
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)


class Sql:
    """An operator's SQL client."""

    def __init__(self, url):
        self.url = sa.make_url(url)
        self.backend = self.url.get_backend_name().replace("mysql", "mariadb")
        options = {"options": "-c timezone=UTC"} if self.backend == "postgresql" else {}
        self.engine = sa.create_engine(url, poolclass=sa.NullPool, connect_args=options)

    def execute(self, statement, **values):
        with self.engine.begin() as connection:
            connection.execute(sa.text(statement), values)

    def insert(self, table, **values):
        slots = ", ".join(f":{column}" for column in values)
        self.execute(f"INSERT INTO {table} ({', '.join(values)}) VALUES ({slots})", **values)

    def call(self, call_id, eta, hours=10, loa_m=200, **values):
        values = {"vessel_name": f"MV {call_id}", "handling_hours": hours} | values
        self.insert("vessel_calls", call_id=call_id, eta=at(eta), loa_m=loa_m, **values)

    def update(self, call_id, **values):
        changes = ", ".join(f"{column} = :{column}" for column in values)
        self.execute(f"UPDATE vessel_calls SET {changes} WHERE call_id = :id", id=call_id, **values)

    def rows(self, name, where="1 = 1"):
        with self.engine.connect() as connection:
            found = connection.execute(sa.text(f"SELECT * FROM {name} WHERE {where}"))
            return [dict(row) for row in found.mappings()]

    def columns(self, name):
        with self.engine.connect() as connection:
            return list(connection.execute(sa.text(f"SELECT * FROM {name} WHERE 1 = 0")).keys())

    def tables_and_views(self):
        inspector = sa.inspect(self.engine)
        return {*inspector.get_table_names(), *inspector.get_view_names()}


def wait_for(find):
    """What `find` gives, as soon as it gives anything."""
    deadline = time.monotonic() + PATIENCE_S
    while not (found := find()):
        assert time.monotonic() < deadline, "It never came."
        time.sleep(0.05)
    return found


class Service:
    """A running `berthplan run` or `berthplan serve`."""

    def __init__(self, process, log):
        self._process, self._log = process, log

    def events(self, name):
        *whole_lines, _ = self._log.read_text("utf-8").split("\n")
        assert self._process.poll() is None, whole_lines
        logged = (json.loads(line) for line in whole_lines if line.startswith("{"))
        return [event for event in logged if event["event"] == name]

    def get(self, address, login=None, **options):
        """The answer's status, media type and body. A login is `name:password`."""
        (listening,) = wait_for(lambda: self.events("http_listening"))
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        request = urllib.request.Request(listening["url"].rstrip("/") + address, **options)
        if login:
            request.add_header(
                "Authorization", f"Basic {base64.b64encode(login.encode()).decode()}"
            )
        try:
            answer = opener.open(request, timeout=PATIENCE_S)
        except urllib.error.HTTPError as refusal:
            answer = refusal
        with answer:
            return answer.status, answer.headers.get_content_type(), answer.read()

    def patch(self, address, login, **fields):
        """The answer's status and JSON."""
        body, headers = json.dumps(fields).encode(), {"Content-Type": "application/json"}
        status, _, answer = self.get(address, login, method="PATCH", data=body, headers=headers)
        return status, json.loads(answer)

    def metrics(self):
        lines = self.get("/metrics")[2].decode().splitlines()
        pairs = (line.rpartition(" ") for line in lines if line and not line.startswith("#"))
        return {name: float(value) for name, _, value in pairs}


@contextmanager
def serving(command, now, **settings):
    """Runs the command as if it were `now`, with its page on a free port."""
    settings = {"http_port": 0, "tick_s": 0.1} | settings
    variables = {f"BERTHPLAN_{name.upper()}": str(value) for name, value in settings.items()}
    arguments = [sys.executable, "-c", ON_A_SET_CLOCK, str(now.timestamp()), command]
    log = Path(f"{command}.log")
    with (
        log.open("w") as errors,
        subprocess.Popen(arguments, env=os.environ | variables, stderr=errors) as process,
    ):
        try:
            yield Service(process, log)
        finally:
            process.kill()
