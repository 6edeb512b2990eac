"""Time zones, by name, under the newer of the machine's rules and the `tzdata` package's."""

import re
import zoneinfo
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Annotated
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import tzdata  # type: ignore[import-untyped]
from pydantic import AfterValidator


def zone_named(name: str) -> ZoneInfo:
    use_newest_rules()
    return ZoneInfo(name)


@cache
def use_newest_rules() -> str:
    """Returns their version, such as 2026a. Left alone, Python takes the machine's, however old."""
    machines = _machines_version()
    if machines >= tzdata.IANA_VERSION:
        return machines
    zoneinfo.reset_tzpath([Path(tzdata.__file__).with_name("zoneinfo"), *zoneinfo.TZPATH])
    ZoneInfo.clear_cache()
    return str(tzdata.IANA_VERSION)


def _machines_version() -> str:
    """Empty if its rules do not say."""
    folder = next((Path(it) for it in zoneinfo.TZPATH if Path(it).is_dir()), None)
    for name in ("tzdata.zi", "+VERSION") if folder else ():
        with suppress(OSError), open(f"{folder}/{name}", errors="replace") as stream:
            if version := re.search(r"\d{4}[a-z]+", stream.readline()):
                return version[0]
    return ""


def _known_zone(name: str) -> str:
    try:
        zone_named(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise ValueError(f"'{name}' is not a time zone such as Asia/Shanghai") from None
    return name


ZoneName = Annotated[str, AfterValidator(_known_zone)]
