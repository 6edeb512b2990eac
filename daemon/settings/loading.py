"""Reading the settings from their file and the environment."""

import os
import re
import tomllib
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from pydantic_settings import BaseSettings, EnvSettingsSource, SettingsError

from ..errors import InputError
from .model import Settings

DEFAULT_FILE = Path("berthplan.toml")
ENV_PREFIX = "BERTHPLAN_"
# Kubernetes sets such variables for each Service whose name starts with "berthplan".
_OF_A_SERVICE = re.compile(r".*_(SERVICE_(HOST|PORT(_\w+)?)|PORT_\d+_(TCP|UDP|SCTP)(_[A-Z]+)?)")
_SERVICE_ADDRESS = re.compile(r"(tcp|udp|sctp)://\S+")


class _Environment(BaseSettings, Settings):  # type: ignore[misc]
    """Gives the environment reader the fields and their types."""


def load_settings(path: Path | None = None) -> Settings:
    """Read `path`, or `berthplan.toml` if there is one, and then the environment."""
    values = _read_file(path or DEFAULT_FILE) if path or DEFAULT_FILE.exists() else {}
    for key in values.keys() - Settings.model_fields.keys():
        raise InputError(_unknown(key, f"in {path or DEFAULT_FILE}"))
    _refuse_misspelt_variables()
    try:
        given = EnvSettingsSource(_Environment, env_prefix=ENV_PREFIX, env_ignore_empty=True)()
    except SettingsError as error:
        raise InputError(f"Bad setting in the environment: {error}.") from None
    own = {key: value for key, value in given.items() if not _is_platforms(key.upper(), str(value))}
    return _validated(values | own)


def with_values(settings: Settings, **values: Any) -> Settings:
    """The settings, with those of the values that are not `None`."""
    given = {name: value for name, value in values.items() if value is not None}
    return _validated(settings.model_dump() | given)


def _validated(values: dict[str, Any]) -> Settings:
    try:
        return Settings(**values)
    except ValidationError as error:
        # Pydantic's own text quotes the input, which may hold a password.
        causes = (
            ": ".join([*map(str, fault["loc"]), fault["msg"].removeprefix("Value error, ")])
            for fault in error.errors()
        )
        raise InputError(f"Bad setting {'; '.join(causes)}.") from None


def _read_file(path: Path) -> dict[str, Any]:
    try:
        raw = path.read_bytes()
        is_utf16 = raw[:2] in (b"\xff\xfe", b"\xfe\xff")
        return tomllib.loads(raw.decode("utf-16" if is_utf16 else "utf-8-sig"))
    except OSError as error:
        raise InputError(f"Cannot read the settings file {path}: {error.strerror}.") from None
    except UnicodeDecodeError:
        raise InputError(f"The settings file {path} is not UTF-8; save it as UTF-8.") from None
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"The settings file {path} is not valid TOML: {error}.") from None


def _refuse_misspelt_variables() -> None:
    # Only near misses, since others may have uses of their own for the prefix.
    for variable, value in os.environ.items():
        key = variable.removeprefix(ENV_PREFIX).lower()
        is_ours = variable.startswith(ENV_PREFIX) and not _is_platforms(variable, value)
        if is_ours and key not in Settings.model_fields and _nearest(key):
            raise InputError(_unknown(variable, "in the environment", key))


def _is_platforms(variable: str, value: str) -> bool:
    is_address = variable.endswith("_PORT") and _SERVICE_ADDRESS.fullmatch(value)
    return bool(is_address or _OF_A_SERVICE.fullmatch(variable))


def _nearest(key: str) -> list[str]:
    return get_close_matches(key, Settings.model_fields, n=1, cutoff=0.68)


def _unknown(name: str, where: str, key: str | None = None) -> str:
    nearest = _nearest(key or name)
    hint = f"; did you mean {nearest[0]}?" if nearest else "."
    return f"Unknown setting {name} {where}{hint}"
