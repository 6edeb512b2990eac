"""Stays to rows and back. A stay's spells of work are rows of their own, under its run and call."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import tzinfo
from typing import Any

import sqlalchemy as sa

from .batches import batches
from .records import Crew, Spell, Stay
from .rows import values_for
from .tables import run_spells


def stays_from(connection: sa.Connection, rows: Iterable[sa.RowMapping]) -> list[Stay]:
    """The rows are of `commitments`, `run_tentative` or `run_holds`."""
    rows = list(rows)
    # One that has shifted may have had unloaders at its earlier quay.
    run_ids = sorted({row["run_id"] for row in rows if row["unloaders"] or row["began_at"]})
    spells = defaultdict(list)
    for batch in batches(run_ids):
        query = sa.select(run_spells).where(run_spells.c.run_id.in_(batch))
        for it in connection.execute(query.order_by(run_spells.c.starts_at)):
            crew = Crew(it.min_unloaders, it.max_unloaders, it.quay_unloaders, it.unloaders_out)
            spell = Spell(
                it.starts_at, it.ends_at, it.unloaders, it.quay, crew, it.planned_unloaders
            )
            spells[it.run_id, it.call_id].append(spell)
    return [
        Stay(**values_for(Stay, row), spells=tuple(spells.get((row["run_id"], row["call_id"]), ())))
        for row in rows
    ]


def stay_row(stay: Stay, zone: tzinfo) -> dict[str, Any]:
    return {name: value for name, value in vars(stay).items() if name != "spells"} | {
        "berth_at_local": stay.berth_at.astimezone(zone),
        "depart_at_local": stay.depart_at.astimezone(zone),
    }


def spell_rows(stays: Iterable[Stay], zone: tzinfo) -> Iterator[dict[str, Any]]:
    for stay in stays:
        joined = {first: last for first, last, _ in stay.work_spells}
        for spell in stay.spells:
            last = joined.get(spell.starts_at)
            yield {
                "call_id": stay.call_id,
                "starts_at": spell.starts_at,
                "ends_at": spell.ends_at,
                "starts_at_local": spell.starts_at.astimezone(zone),
                "joined_ends_at": last,
                "joined_ends_at_local": last and last.astimezone(zone),
                "quay": spell.quay,
                "unloaders": spell.unloaders,
                "min_unloaders": spell.crew.least,
                "max_unloaders": spell.crew.most,
                "quay_unloaders": spell.crew.total,
                "unloaders_out": spell.crew.out,
                "planned_unloaders": spell.planned,
            }
