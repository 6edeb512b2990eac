"""What the demo's stored plans add up to."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import pairwise

from ..planning.moves import moves_between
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
