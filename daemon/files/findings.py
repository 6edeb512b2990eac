"""Errors and warnings about rows, kept so that they can be reported together."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...db.language import commas, mark, ntr, tr
from ..errors import InputError
from .phrases import advised, either, general, headed, phrase, sentence
from .text import Cell, quote

# Rows are spelt out up to here, and after that only the first with each new fault.
SPELT_OUT = 20
# Of the rest, so many with each fault are listed by number.
NUMBERED = 10


class BadCellError(ValueError):
    """Its arguments: the rest of a sentence that starts with the cell, then options that help."""


class Refusal(InputError):
    """Nothing of a file is taken. Each of `cures` is what the command could have added to it."""

    def __init__(self, message: str, *cures: str) -> None:
        super().__init__(message)
        self.cures = cures


class Doubt(NamedTuple):
    """A sentence, and the options that might remove its cause."""

    text: str
    cures: Sequence[str] = ()


class Doubted(Refusal):
    """The file could be stored, if a person says that its outcome is right."""


@dataclass(frozen=True, slots=True)
class Finding:
    row: int
    column: str
    cell: Cell
    cause: str
    # Any one of them might help.
    options: tuple[str, ...] = ()

    @property
    def what(self) -> str:
        if self.cell is None:
            return self.cause
        return phrase(mark("{cell} {fault}"), cell=quote(self.cell), fault=self.cause)

    @property
    def line(self) -> str:
        fact = headed(_place(tr("row {row}", row=self.row), self.column), self.what)
        if self.options:
            return advised(fact, tr("use {options}", options=either(self.options)))
        return sentence(fact)


def describe(findings: Iterable[Finding], spelt_out: int = SPELT_OUT) -> list[str]:
    """A line for each, in the file's order, with long runs of one fault shortened."""
    lines: list[str] = []
    unlisted: dict[tuple[str, str], list[int]] = {}
    for finding in sorted(findings, key=lambda finding: finding.row):
        fault = finding.column, general(finding.cause)
        if len(lines) < spelt_out or fault not in unlisted:
            lines.append(finding.line)
            unlisted.setdefault(fault, [])
        else:
            unlisted[fault].append(finding.row)
    for (column, cause), rows in unlisted.items():
        if rows:
            more = ntr("{count:,} more row", "{count:,} more rows", len(rows))
            message = mark("{place} ({fault}): {rows}")
            lines.append(phrase(message, place=_place(more, column), fault=cause, rows=some(rows)))
    return lines


def some(items: Sequence[object]) -> str:
    shown = list(map(str, items[:NUMBERED]))
    return commas([*shown, "..."] if len(items) > NUMBERED else shown)


def _place(rows: str, column: str) -> str:
    return tr("{rows}, column {column}", rows=rows, column=quote(column)) if column else rows
