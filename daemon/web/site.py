"""What every route works with."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import sqlalchemy as sa
from flask import Response, g

from ...db import schema
from ...db.engine import Database
from ..chart import render
from ..clock import Clock
from ..settings import Settings


class Site:
    def __init__(self, database: Database, settings: Settings, clock: Clock) -> None:
        self._database, self.settings, self.clock = database, settings, clock
        self._templates = render.environment(settings, __name__.rpartition(".")[0])

    @property
    def database(self) -> Database:
        """Its schema is checked once in each request."""
        if "has_schema" not in g:
            schema.require_current(self._database)
            g.has_schema = True
        return self._database

    @contextmanager
    def read(self) -> Iterator[sa.Connection]:
        with self.database.read() as connection:
            yield connection

    def render(self, template: str, **values: Any) -> str:
        return self._templates.get_template(template).render(
            values, has_outlook=self.settings.outlook_days > 0
        )


def plain(message: str, status: int) -> Response:
    return Response(f"{message}\n", status, mimetype="text/plain")
