"""Refusing a file: briefly, and with the command to try next."""

import shlex
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path

from ...db.language import ntr, tr
from ..errors import InputError
from ..settings.imports import ReadOptions
from .fields import Kind
from .findings import Doubted, Refusal, describe
from .phrases import advised, headed, indented, message_of, sentence
from .rows import Reading
from .text import tidy

_FLAGS = {"columns": "--map", "units": "--unit", "defaults": "--default"}
_FLAGS |= {"statuses": "--status", "berths": "--berth"}


def refuse_errors(reading: Reading) -> None:
    if not reading.errors or (reading.options.skip_bad_rows and not reading.is_in_doubt):
        return
    count = len(reading.bad_rows())
    fact = ntr(
        "{count:,} row is bad, so nothing is stored",
        "{count:,} rows are bad, so nothing is stored",
        count,
    )
    first = sentence(fact)
    helps = list(dict.fromkeys(error.options for error in reading.errors if error.options))
    if not helps and not reading.has_disagreement and 2 * count <= len(reading.rows):
        first = advised(fact, tr("correct the file, or use --skip-bad-rows to take the others"))
        helps = [("--skip-bad-rows",)]
    # Only the user can choose among alternatives, so one such choice is put at a time.
    certain = [options[0] for options in helps if len(options) == 1]
    choice = next((options for options in helps if len(options) > 1), ("",))
    cures = (" ".join([*certain, one]).strip() for one in choice)
    raise Refusal(indented([first, *describe(reading.errors)]), *filter(None, cures))


def refuse_doubts(reading: Reading) -> None:
    if reading.doubts and not reading.options.yes:
        lines: list[str] = [
            advised(
                tr("its outcome is hard to believe, so nothing is stored"),
                tr("if it is right, use --yes"),
            )
        ]
        lines += (doubt.text for doubt in reading.doubts)
        cures = dict.fromkeys(cure for doubt in reading.doubts for cure in doubt.cures)
        raise Doubted(indented(lines), *cures, "--yes")


def refuse_cut_off(reading: Reading) -> None:
    if reading.table.remarks.is_cut_off:
        raise Refusal(tr("it looks cut short, as it stops in the middle of a row; get it again."))


@contextmanager
def naming(path: Path | str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise Refusal(headed(tidy(path), message_of(error)), *getattr(error, "cures", ())) from None


@contextmanager
def advising(
    path: Path, kind: Callable[[], Kind], options: ReadOptions, *more: str
) -> Iterator[None]:
    """Start a refusal with the file's name, and end it with a command.

    The file's `kind` may be known only once it is read.
    """
    try:
        with naming(path):
            yield
    except Refusal as error:
        command = shlex.join(
            ["berthplan", "import", kind(), tidy(path), *_arguments(options), *more]
        )
        tries = [
            tr("Or: {command}", command=f"{command} {cure}")
            if index
            else tr("Try: {command}", command=f"{command} {cure}")
            for index, cure in enumerate(error.cures)
        ]
        lines = tries or [tr("Once that is mended, try: {command}", command=command)]
        raise InputError("\n".join([str(error), *lines])) from None


def _arguments(options: ReadOptions) -> Iterator[str]:
    for name, value in asdict(options).items():
        flag = _FLAGS.get(name, f"--{name.replace('_', '-')}")
        if isinstance(value, bool):
            yield flag if value else flag.replace("--", "--no-")
        elif isinstance(value, Mapping):
            for key, entry in value.items():
                yield from (flag, f"{key}={entry}")
        elif value is not None:
            for entry in value if isinstance(value, list | tuple) else [value]:
                yield from (flag, tidy(entry))
