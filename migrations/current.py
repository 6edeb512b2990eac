"""The parts of the newest schema that are written in SQL, for `init` and `doctor` to compare.

A revision that adds or replaces a view must be named here. A test fails until it is.
"""

from .versions import (
    r0002_guards,
    r0003_views,
    r0006_views,
    r0008_people,
    r0009_spells,
    r0010_legs_and_undoing,
    r0011_outlook,
    r0012_port_time,
)

NO_OVERLAP = r0002_guards.NO_OVERLAP


def views(dialect: str) -> dict[str, str]:
    """Each one's query. A view comes after those that it reads."""
    found = r0003_views.views(dialect) | r0006_views.views(dialect)
    monthly_figures = found.pop("monthly_figures")
    return found | {
        "edits": r0008_people.EDITS.partition(" AS")[2],
        "unloader_plan": r0009_spells.VIEW,
        "demurrage": r0010_legs_and_undoing.demurrage(dialect),
        "outlook": r0011_outlook.VIEW,
        "port_time": r0012_port_time.port_time(dialect),
        "monthly_figures": monthly_figures,
    }
