"""MariaDB as others set it up. Each set-up works, or `init` refuses it in a sentence."""

import sys

import pytest
import sqlalchemy as sa

from berthplan.daemon.source.fetching import fetch
from tests.servers import private


@pytest.fixture(scope="module")
def files():
    with private.own_folder() as folder:
        yield private.MariaDB(folder)


@pytest.fixture
def server(files):
    with files.running("--log-bin=log", "--server-id=1") as server:
        yield server


def account(server, name, login, password):
    """The URL of a new database, for a new account with every right on it and no others."""
    url = sa.make_url(server.new_url())
    server.execute(f"GRANT ALL ON {url.database}.* TO {name}@localhost IDENTIFIED {login}")
    return url.set(username=name, password=password).render_as_string(hide_password=False)


def test_other_defaults_change_nothing(server, works):
    url = server.new_url()
    server.execute(
        "SET GLOBAL sql_mode = 'ORACLE,EMPTY_STRING_IS_NULL,NO_BACKSLASH_ESCAPES',"
        " sql_safe_updates = 1, time_zone = '+05:45', autocommit = 0, completion_type = 'RELEASE',"
        " default_storage_engine = MyISAM, binlog_format = ROW, sql_select_limit = 1"
    )
    works(url)
    assert len(fetch(url, "SELECT call_id FROM vessel_calls", "UTC").rows) == 2


def test_a_password_beyond_ascii_and_the_binary_log(server, works, refused):
    url = account(server, "accented", "BY 'pâté密码'", "pâté密码")
    assert "log_bin_trust_function_creators" in refused(url)
    server.execute("SET GLOBAL log_bin_trust_function_creators = 1")
    works(url)


def test_statement_logging_is_refused_before_anything_is_made(server, refused):
    url = server.new_url()
    server.execute("SET GLOBAL binlog_format = STATEMENT")
    assert "set binlog_format to MIXED or ROW" in refused(url)
    assert private.execute(url, "SHOW TABLES") == []


def test_an_ed25519_account_is_told_which_package_it_needs(server, refused, monkeypatch):
    monkeypatch.setitem(sys.modules, "nacl", None)
    server.execute("INSTALL SONAME 'auth_ed25519'")
    url = account(server, "curved", "VIA ed25519 USING PASSWORD('secret')", "secret")
    assert "pip install pynacl" in refused(url)


def test_a_server_that_cannot_be_written_is_never_healthy(server, works, command):
    server.execute("SET GLOBAL log_bin_trust_function_creators = 1")
    url = works(account(server, "plain", "BY 'secret'", "secret")).url
    server.execute("SET GLOBAL read_only = 1")
    for name in ("status", "doctor"):
        result = command(url, name)
        assert (result.code, "read_only" in result.out) == (1, True)


@pytest.mark.parametrize(
    ("version", "words"), [("8.0.36", "is MySQL 8.0.36"), ("10.3.39-MariaDB", "10.5 or later")]
)
def test_a_server_that_says_it_is_mysql_or_too_old_is_refused(files, refused, version, words):
    with files.running(f"--version={version}") as server:
        for scheme in ("mariadb", "mysql"):
            assert words in refused(server.url.replace("mariadb", scheme))
