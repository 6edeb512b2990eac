"""The `berthplan` command."""

import os
import signal
import sys
from collections.abc import Sequence


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command and return its exit code."""
    words = _config_first(sys.argv[1:] if arguments is None else arguments)
    options = (
        2 if words[:1] == ["--config"] else sum(word.startswith("--config=") for word in words[:1])
    )
    if arguments is None and words[options:] == ["run"]:
        # The imports take a second, and a stop during them is as clean as any.
        signal.signal(signal.SIGTERM, lambda *_: os._exit(0))
    from .app import run_command

    return run_command("".join(words[options : options + 1]), words)


def _config_first(arguments: Sequence[str]) -> list[str]:
    """Lets `--config` follow the command as well as precede it."""
    words = list(arguments)
    for index, word in enumerate(words):
        if word == "--":
            break
        if word.partition("=")[0] == "--config":
            end = index + (1 if "=" in word else 2)
            return words[index:end] + words[:index] + words[end:]
    return words
