"""Finds the messages in the source, and brings each catalogue up to date with them.

python -m tests.messages        # adds new messages to every catalogue, and drops unused ones
python -m tests.messages pt     # also starts a catalogue for this language
"""

import ast
import sys
from pathlib import Path
from typing import NamedTuple

import jinja2
from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

from berthplan.db.records.facts import CALL_COLUMNS

ROOT = Path(__file__).parent.parent
FOLDER = ROOT / "db" / "language"
# How many of a function's first arguments are messages.
FUNCTIONS = {"tr": 1, "ntr": 2, "mark": 1}


class Use(NamedTuple):
    # The message, and its plural if it has one.
    forms: tuple[str, ...]
    file: str
    # The names of the values that fill it. `None` if they are given elsewhere.
    values: set[str] | None


def uses():
    for column in CALL_COLUMNS.values():
        yield Use((column.label,), "db/records/facts.py", None)
    for path in sorted(
        path for folder in ("daemon", "db") for path in (ROOT / folder).rglob("*.*")
    ):
        file = path.relative_to(ROOT).as_posix()
        if path.suffix == ".py":
            yield from _in_python(path.read_text("utf-8"), file)
        elif "templates" in path.parts:
            yield from _in_template(path.read_text("utf-8"), file)


def _in_python(source, file):
    calls = (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call))
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        function = call.func.value if isinstance(call.func, ast.Subscript) else call.func
        name = getattr(function, "id", None)
        if name == "Words":
            tables = (node for node in ast.walk(call) if isinstance(node, ast.Dict))
            texts = (text for table in tables for text in table.values)
            yield from (Use((t.value,), file, None) for t in texts if isinstance(t, ast.Constant))
        elif name in FUNCTIONS:
            texts = call.args[: FUNCTIONS[name]]
            # These would be made in English, and so never be found in a catalogue.
            made = ast.JoinedStr | ast.BinOp | ast.IfExp
            assert not any(isinstance(text, made) for text in texts), f"{file}:{call.lineno}"
            if all(isinstance(text, ast.Constant) for text in texts):
                names = {keyword.arg for keyword in call.keywords}
                values = None if name == "mark" or None in names else names
                yield Use(tuple(text.value for text in texts), file, values)


def _in_template(source, file):
    for call in jinja2.Environment().parse(source).find_all(jinja2.nodes.Call):
        if (name := getattr(call.node, "name", None)) in FUNCTIONS:
            forms = tuple(text.value for text in call.args[: FUNCTIONS[name]])
            yield Use(forms, file, None if name == "mark" else {pair.key for pair in call.kwargs})


def read(code):
    with (FOLDER / f"{code}.po").open("rb") as file:
        return read_po(file, abort_invalid=True)


def update(code):
    path = FOLDER / f"{code}.po"
    catalogue = read(code) if path.exists() else Catalog(code, project="berthplan", fuzzy=False)
    wanted = Catalog(creation_date=catalogue.creation_date)
    for forms, file, _ in uses():
        wanted.add(forms if forms[1:] else forms[0], locations=[(file, None)])
    for message in wanted:
        # Babel takes the "% o" of "1% of optimal" for a placeholder.
        message.flags.clear()
    catalogue.update(wanted, no_fuzzy_matching=True, update_creation_date=False)
    for message in catalogue:
        message.flags.discard("python-format")
        message.flags.discard("python-brace-format")
    with path.open("wb") as file:
        write_po(file, catalogue, width=0, ignore_obsolete=True)


if __name__ == "__main__":
    for code in sorted({*sys.argv[1:], *(path.stem for path in FOLDER.glob("*.po"))}):
        update(code)
