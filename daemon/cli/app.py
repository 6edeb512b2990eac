"""Gathers the commands, and turns errors into one sentence and an exit code."""

import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module, metadata
from pathlib import Path
from typing import Annotated

import typer

from ...db.engine import DatabaseError, DatabaseUrlError
from ...db.errors import PrunedRun
from ...solver import ProblemError
from .. import logs
from ..errors import InputError, RunError
from .common import config_path
from .output import complain, say

_MODULES = ("service", "planning", "outlook", "edits", "files", "web", "replay", "solve", "demo")
# Loading all the modules takes longer than these commands do.
_MODULE_OF = {"import": "files", "export": "files"}


def make_app(command: str = "") -> typer.Typer:
    """With every command, or at least with this one."""
    app = typer.Typer(
        help="Plan a bulk terminal's berths, every day.",
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    app.callback()(_options)
    for name in [_MODULE_OF[command]] if command in _MODULE_OF else _MODULES:
        import_module(f".{name}", __package__).register(app)
    return app


def _show_version(wanted: bool) -> None:
    if wanted:
        say(f"berthplan {metadata.version('berthplan')}")
        raise typer.Exit


def _options(
    config: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Settings file. Default: berthplan.toml.")
    ] = None,
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Print the version.")
    ] = False,
) -> None:
    config_path.set(config)


def run_command(command: str, arguments: Sequence[str]) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    logs.configure()
    try:
        make_app(command)(arguments, prog_name="berthplan")
    except SystemExit as end:
        return end.code if isinstance(end.code, int) else 1
    except (InputError, ProblemError, DatabaseUrlError, PrunedRun) as error:
        complain(logs.redact(str(error)))
        return 2
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except (RunError, DatabaseError, OSError) as error:
        complain(logs.redact(str(error)))
        return 1
    return 0
