"""What the demo's stored plans add up to."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import pairwise

from ...db.language import tr
from ..chart.scene import Scene
from ..chart.unloaders import handovers
from ..runs.comparing import moves_between
from .play import Step


@dataclass(frozen=True)
class Setback:
    """A piece of news, and how the plan after it differs from the plan before it."""

    at: datetime
    news: str
    stays_changed: int
    promises_delayed: int
    # By how much demurrage, less despatch, went up for the ships in both plans.
    extra_cost: float


def first_promises(steps: Sequence[Step]) -> dict[str, datetime]:
    """The berthing time to which each call was first committed."""
    return {stay.call_id: stay.berth_at for step in steps[::-1] for stay in step.plan.committed}


def unloader_moves(scene: Scene) -> list[tuple[datetime, str]]:
    """Those after the run, in time order, with the unloaders numbered as in the chart."""
    names = {visit.stay.call_id: visit.stay.vessel_name for visit in scene.visits}
    return sorted(
        (
            new.starts_at,
            tr(
                "Unloader {number} of {quay} goes from {giver} to {taker}.",
                number=new.number,
                quay=quay,
                giver=names[old.call_id],
                taker=names[new.call_id],
            ),
        )
        for quay, turns in scene.unloader_turns.items()
        for old, new in handovers(turns, scene.settings.period_minutes)
        if old.call_id and new.call_id and new.starts_at > scene.run.planned_at
    )


def setbacks(steps: Sequence[Step]) -> Iterator[Setback]:
    for before, after in pairwise(steps):
        if after.news:
            now = after.plan.run.planned_at
            olds, news = ({it.stay.call_id: it for it in step.visits} for step in (before, after))
            both = [(olds[call_id], news[call_id]) for call_id in olds if call_id in news]
            moves = moves_between((old.stay for old, _ in both), (new.stay for _, new in both), now)
            yield Setback(
                at=now,
                news=after.news,
                stays_changed=len(moves),
                promises_delayed=sum(release.breaks_promise for release in after.plan.releases),
                extra_cost=sum((new.demurrage or 0) - (old.demurrage or 0) for old, new in both),
            )
