"""Refusing a file: briefly, and with the command to try next."""

import shlex
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path

from ..errors import InputError
from ..settings.imports import ReadOptions
from .fields import Kind
from .findings import Doubted, Refusal, describe
from .rows import Reading
from .text import tidy

_FLAGS = {"columns": "--map", "units": "--unit", "defaults": "--default"}
_FLAGS |= {"statuses": "--status", "berths": "--berth"}


def refuse_errors(reading: Reading) -> None:
    if not reading.errors or (reading.options.skip_bad_rows and not reading.is_in_doubt):
        return
    count = len(reading.bad_rows())
    rows = "1 row is" if count == 1 else f"{count:,} rows are"
    options = list(dict.fromkeys(error.option for error in reading.errors if error.option))
    advice = ""
    if not options and not reading.has_disagreement and 2 * count <= len(reading.rows):
        advice = "; correct the file, or use --skip-bad-rows to take the others"
        options = ["--skip-bad-rows"]
    lines = [f"{rows} bad, so nothing is stored{advice}.", *describe(reading.errors)]
    # Only the user can choose among alternatives, so one such choice is put at a time.
    certain = [option for option in options if " or --" not in option]
    choice = next((option for option in options if option not in certain), "")
    cures = (
        " ".join([*certain, one]).strip() for one in choice.replace(" or --", "\n--").split("\n")
    )
    raise Refusal("\n  ".join(lines), *filter(None, cures))


def refuse_doubts(reading: Reading) -> None:
    if reading.doubts and not reading.options.yes:
        lines = ["its outcome is hard to believe, so nothing is stored; if it is right, use --yes."]
        lines += (doubt.text for doubt in reading.doubts)
        cures = dict.fromkeys(cure for doubt in reading.doubts for cure in doubt.cures)
        raise Doubted("\n  ".join(lines), *cures, "--yes")


def refuse_cut_off(reading: Reading) -> None:
    if reading.table.remarks.is_cut_off:
        raise Refusal("it looks cut short, as it stops in the middle of a row; get it again.")


@contextmanager
def naming(path: Path | str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise Refusal(f"{tidy(path)}: {error}", *getattr(error, "cures", ())) from None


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
        leads = ["Try:", *["Or:"] * len(error.cures)]
        tries = [f"{lead} {command} {cure}" for lead, cure in zip(leads, error.cures, strict=False)]
        lines = tries or [f"Once that is mended, try: {command}"]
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
