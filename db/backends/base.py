"""What each kind of database must provide."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from pathlib import Path
from typing import Any, ClassVar

import sqlalchemy as sa

from ..errors import UnsuitableDatabase

CONNECT_TIMEOUT_S = 10
QUERY_TIMEOUT_S = 120
LOCK_TIMEOUT_S = 30
GRANT_IT = "use the planner's account, or have an administrator grant the right"
RESTORE_IT = "if it is one of berthplan's, restore it from a backup"


class Backend(ABC):
    title: ClassVar[str]
    oldest_version: ClassVar[tuple[int, ...]]
    file: Path | None = None

    def __init__(self, url: sa.URL) -> None:
        self.url = url

    @abstractmethod
    def connect_args(self) -> dict[str, Any]:
        """For the driver, beyond what the URL says."""

    @abstractmethod
    def prepare(self, driver_connection: Any) -> None:
        """Ready a new connection to the planner's own database, or refuse the server."""

    @abstractmethod
    def begin(self, connection: sa.Connection, idle_limit_s: int | None) -> None:
        """Start a transaction: one that writes if it has an idle limit, else one that reads."""

    @abstractmethod
    def is_passing(self, error: BaseException) -> bool:
        """Whether the driver's error is a lock not granted, a deadlock or a statement cut off."""

    @abstractmethod
    def refusals(self, connection: sa.Connection) -> Iterator[str]:
        """The settings under which no run can be stored, each with its cure."""

    @abstractmethod
    def risks(self, connection: sa.Connection) -> Iterator[str]:
        """The settings that work until one day they do not, each with its cure."""

    @abstractmethod
    def size(self, connection: sa.Connection) -> int:
        """In bytes."""

    def explain(self, error: BaseException) -> str:
        """The driver's error, with the cure where one is known."""
        return str(error)

    def require_version(self, version: tuple[int, ...]) -> None:
        if version < self.oldest_version:
            raise UnsuitableDatabase(
                f"{self.title} {dotted(version)} is too old; "
                f"berthplan needs {dotted(self.oldest_version)} or later."
            )

    def _unless_in_url(self, **defaults: Any) -> dict[str, Any]:
        return {name: value for name, value in defaults.items() if name not in self.url.query}


def dotted(version: tuple[object, ...]) -> str:
    return ".".join(map(str, version))
