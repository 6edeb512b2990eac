"""Errors and warnings about rows, kept so that they can be reported together."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..errors import InputError
from .text import Cell, quote

# Rows are spelt out up to here, and after that only the first with each new fault.
SPELT_OUT = 20
# Of the rest, so many with each fault are listed by number.
NUMBERED = 10

_PARTICULARS = re.compile(r"(?<=row )\d+|(?<!\w)'[^']*'")


class BadCellError(ValueError):
    """Its arguments: the rest of a sentence that starts with the cell, and an option that helps."""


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
    # One that helps, or several joined by " or ".
    option: str = ""

    @property
    def what(self) -> str:
        return self.cause if self.cell is None else f"{quote(self.cell)} {self.cause}"

    def __str__(self) -> str:
        column = f", column {quote(self.column)}" if self.column else ""
        option = f"; use {self.option}" if self.option else ""
        return f"row {self.row}{column}: {self.what}{option}."


def describe(findings: Iterable[Finding], spelt_out: int = SPELT_OUT) -> list[str]:
    """A line for each, in the file's order, with long runs of one fault shortened."""
    lines: list[str] = []
    unlisted: dict[tuple[str, str], list[int]] = {}
    for finding in sorted(findings, key=lambda finding: finding.row):
        fault = finding.column, _PARTICULARS.sub("...", finding.cause)
        if len(lines) < spelt_out or fault not in unlisted:
            lines.append(str(finding))
            unlisted.setdefault(fault, [])
        else:
            unlisted[fault].append(finding.row)
    for (column, cause), rows in unlisted.items():
        if rows:
            place = f", column {quote(column)}" if column else ""
            lines.append(f"{counted(len(rows), 'more row')}{place} ({cause}): {some(rows)}")
    return lines


def some(items: Sequence[object]) -> str:
    return ", ".join(map(str, items[:NUMBERED])) + ", ..." * (len(items) > NUMBERED)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
