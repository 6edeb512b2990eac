"""The fork server imports this once, so that no planner forked from it has to."""

import gc
import importlib

from berthplan import solver
from berthplan.daemon.cli.app import make_app

for module in (
    *("tests.daemon.service.child", "alembic.command", "sqlalchemy.dialects.sqlite"),
    *(f"berthplan.daemon.{name}" for name in ("service.doctor", "web.server")),
):
    importlib.import_module(module)
make_app()
solver.prepare()
# Otherwise each planner's first collection copies every page of this process.
gc.freeze()
# Last, since the drivers may not be installed. The fork server ignores that.
for module in ("psycopg", "sqlalchemy.dialects.postgresql", "pymysql", "sqlalchemy.dialects.mysql"):
    importlib.import_module(module)
