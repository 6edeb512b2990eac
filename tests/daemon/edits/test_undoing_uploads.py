"""Undoing an upload puts back the marks on what imports had worked out."""

import pytest

from berthplan.daemon.runs.edits import uploading
from berthplan.daemon.runs.edits.undoing import undo
from berthplan.db import schema
from tests.daemon.files.samples import list_at, store
from tests.daemon.files.test_daily_feed import expected, line_up
from tests.daemon.service.test_deployment import installation  # noqa: F401
from tests.terminal import SQLITE_ONLY, at


def upload(terminal, hours, content):
    def file():
        return list_at(terminal, content, at(hours), whole_list=True)

    previewed = uploading.preview(terminal.database, file(), recognise=False).digest
    return uploading.store(terminal.database, "ana", file(), previewed)[1].edit_id


def take_back(terminal, edit_id):
    undo(terminal.database, terminal.settings, at(20), "ana", edit_id)


def state(terminal):
    return [set(terminal.rows(table)) for table in ("vessel_calls", "import_marks")]


def test_each_undo_leaves_the_calls_and_their_marks_as_they_were(terminal):
    lists = (
        expected("ALBA", "BORA", "CORA"),
        expected("ALBA", "BORA"),
        line_up(("ALBA", 1, "Berthed"), ("BORA", 2, "At anchor"), ("DORA", 3, "At anchor")),
        line_up(("ALBA", 1, "At anchor"), ("BORA", 2, "Sailed"), ("CORA", 12, "Expected")),
    )
    steps = [(state(terminal), upload(terminal, 5 + n, content)) for n, content in enumerate(lists)]
    for before, edit_id in reversed(steps):
        take_back(terminal, edit_id)
        assert state(terminal) == before


@SQLITE_ONLY
def test_a_call_that_is_withdrawn_again_by_an_undo_comes_back_with_the_next_list(terminal):
    upload(terminal, 1, expected("ALBA", "BORA", "CORA"))
    upload(terminal, 2, expected("ALBA", "BORA"))
    take_back(terminal, upload(terminal, 3, expected("ALBA", "BORA", "CORA")))
    upload(terminal, 4, expected("ALBA", "BORA", "CORA"))
    assert not any(row.cancelled for row in terminal.rows("vessel_calls"))


@SQLITE_ONLY
def test_an_undo_leaves_the_mark_of_a_later_import(terminal):
    upload(terminal, 1, line_up(("ALBA", 0, "At anchor")))
    # This states the time that was inferred, so it takes the mark away and leaves the value.
    stated = line_up(
        ("ALBA", 0, "At anchor", f"{at(0):%Y-%m-%d %H:%M}", "9"), more=",arrived_at,Draft"
    )
    edit_id = upload(terminal, 2, stated)
    assert terminal.rows("import_marks") == []
    terminal.execute("UPDATE vessel_calls SET arrived_at = NULL")
    store(terminal, list_at(terminal, line_up(("ALBA", 3, "At anchor")), at(4)))
    later = terminal.rows("import_marks")
    take_back(terminal, edit_id)
    assert terminal.rows("import_marks") == later != []


@pytest.mark.parametrize("backend", ["postgresql", "mariadb"])
def test_an_account_that_could_log_edits_can_log_marks_after_an_upgrade(installation):  # noqa: F811
    owner, writer, reader = installation.roles
    schema.upgrade(owner.database, "0008")
    installation.grant("SELECT, INSERT", ["edit_log"], "berthplan_writer")
    installation.grant("SELECT", ["demurrage"], "berthplan_reader")
    schema.upgrade(installation.admin.database)
    writer.insert("edit_marks", edit_id=1, call_id="A", field="cancelled")
    assert (len(writer.rows("edit_marks")), reader.rows("demurrage")) == (1, [])
