"""What every route works with."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from urllib.parse import urlencode

import sqlalchemy as sa
from flask import Response, g

from ...db import schema
from ...db.engine import Database
from ..chart import render
from ..clock import Clock
from ..settings import Settings

MEDIA_TYPES = {
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "json": "application/json",
    "svg": "image/svg+xml",
    "html": "text/html",
}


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
            values,
            present=self.clock(),
            address=address,
            has_outlook=self.settings.outlook_days > 0,
            hour_cost=self.settings.weight_hour_cost,
        )


def address(run_id: int | None = None, call_id: str | None = None, since: str | None = None) -> str:
    """Of the plan's page. Relative, so that a proxy may serve the page under any path."""
    query = {name: it for name, it in (("run", run_id), ("call", call_id), ("since", since)) if it}
    return f"./?{urlencode(query)}" if query else "./"


def download(content: bytes, name: str, kind: str) -> Response:
    disposition = "inline" if kind == "json" else "attachment"
    headers = {"Content-Disposition": f'{disposition}; filename="{name}.{kind}"'}
    return Response(content, mimetype=MEDIA_TYPES[kind], headers=headers)


def plain(message: str, status: int) -> Response:
    return Response(f"{message}\n", status, mimetype="text/plain")
