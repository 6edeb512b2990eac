"""What one run changed, and why."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from ...db.plans import StoredPlan
from ...db.records import Call, Release, Stay
from ..planning import words
from ..planning.laytime import laytime_of
from ..runs.comparing import moves_between
from ..runs.history import is_resharing


@dataclass(frozen=True)
class PlanChange:
    call_id: str
    vessel_name: str
    verb: str
    old: Stay | None
    new: Stay | None
    reason: str | None = None
    # Set if the old stay was a commitment.
    release: Release | None = None

    def extra_cost(self, calls: Mapping[str, Call]) -> float:
        """By how much it raises the call's demurrage, less despatch, on its present terms."""
        call = calls.get(self.call_id)
        if call and self.old and self.new and (laytime := laytime_of(call, self.new)):
            return laytime.amount(self.new.work_end) - laytime.amount(self.old.work_end)
        return 0.0


def release_verb(release: Release) -> str:
    if is_resharing(release):
        return "reshared"
    if release.kind == "moved":
        return "delayed" if release.was_delayed else "moved"
    return "amended" if release.kind == "amended" else "released"


def changes_between(before: StoredPlan, after: StoredPlan) -> Iterator[PlanChange]:
    """Changes to commitments first, since people have acted on those."""
    olds, news = (
        {stay.call_id: stay for stay in (*plan.committed, *plan.tentative)}
        for plan in (before, after)
    )
    for release in sorted(after.releases, key=is_resharing):
        old, new = olds.get(release.call_id), news.get(release.call_id)
        name = stay.vessel_name if (stay := new or old) else release.call_id
        yield PlanChange(
            release.call_id, name, release_verb(release), old, new, release.reason, release
        )

    released = {release.call_id for release in after.releases}
    committed = {stay.call_id for stay in after.committed}
    unplanned = {item.call_id: item.reason for item in after.unplanned}
    moves = moves_between(olds.values(), news.values(), after.run.planned_at)
    for move in (move for move in moves if move.call_id not in released):
        verb = "dropped" if not move.new else "moved" if move.old else "new"
        verb += ", committed" if move.call_id in committed else ""
        why = _what_is_new(move.old, move.new) if move.old and move.new else None
        reason = unplanned.get(move.call_id, why)
        yield PlanChange(move.call_id, move.vessel_name, verb, move.old, move.new, reason)

    unmoved = {stay.call_id for stay in before.tentative} - {move.call_id for move in moves}
    for stay in after.committed:
        if stay.call_id in unmoved:
            yield PlanChange(stay.call_id, stay.vessel_name, "committed", None, stay)


def _what_is_new(old: Stay, new: Stay) -> str:
    """A tentative stay's move has no stored reason, but both its places have."""
    before, after = old.why.splitlines(), new.why.splitlines()
    new_lines = [line for line in after if line not in before]
    if new.berths_as(old) and new.unloaders and not new_lines and old.work_hours == new.work_hours:
        return f"{words.RESHARED}: it has {words.unloaders(new)}."
    return " ".join(new_lines or after)
