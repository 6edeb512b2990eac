"""What has changed from one run to a later one, and why."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from ...db.language import details, tr
from ...db.plans import StoredPlan
from ...db.records import Call, Release, Stay
from ..planning import words
from ..planning.grid import HOUR
from ..planning.laytime import laytime_of
from ..runs.comparing import moves_between
from ..runs.history import release_verb


@dataclass(frozen=True)
class PlanChange:
    call_id: str
    vessel_name: str
    verb: str
    old: Stay | None
    new: Stay | None
    # Sentences, of which the first matter most.
    reasons: Sequence[str] = ()
    # Set if the old stay was a commitment.
    release: Release | None = None

    @property
    def reason(self) -> str | None:
        return " ".join(self.reasons) or None

    @property
    def hours_later(self) -> float:
        """Of its berthing."""
        return (self.new.work_start - self.old.work_start) / HOUR if self.old and self.new else 0.0

    def extra_cost(self, calls: Mapping[str, Call]) -> float:
        """By how much it raises the call's demurrage, less despatch, on its present terms."""
        call = calls.get(self.call_id)
        if call and self.old and self.new and (laytime := laytime_of(call, self.new)):
            return laytime.amount(self.new.work_end) - laytime.amount(self.old.work_end)
        return 0.0


def changes_between(
    before: StoredPlan, after: StoredPlan, releases: Sequence[Release]
) -> Iterator[PlanChange]:
    """Changes to commitments first, since people have acted on those.

    Of a call's `releases` on the way, the one that mattered most is told, and of equals the last.
    """
    olds, news = (
        {stay.call_id: stay for stay in (*plan.committed, *plan.tentative)}
        for plan in (before, after)
    )
    by_weight = sorted(
        releases, key=lambda it: (it.breaks_promise or it.kind == "cancelled", not it.was_reshared)
    )
    firm = {stay.call_id for stay in before.committed}
    told = {release.call_id: release for release in by_weight if release.call_id in firm}
    for release in sorted(told.values(), key=lambda release: release.was_reshared):
        old, new = olds.get(release.call_id), news.get(release.call_id)
        if old and new and old.place == new.place and old.work_spells == new.work_spells:
            continue
        name = stay.vessel_name if (stay := new or old) else release.call_id
        reasons = [release.reason, *_last_move_after(release, releases)]
        yield PlanChange(release.call_id, name, release_verb(release), old, new, reasons, release)

    committed = {stay.call_id for stay in after.committed}
    unplanned = {item.call_id: [item.reason] for item in after.unplanned}
    moves = moves_between(olds.values(), news.values(), before.run.planned_at)
    for move in (move for move in moves if move.call_id not in told):
        verb = tr("dropped") if not move.new else tr("moved") if move.old else tr("new")
        if move.call_id in committed:
            verb = details(verb, tr("committed"))
        why = _what_is_new(move.old, move.new) if move.old and move.new else []
        # It may have been committed, and then put off, on the way.
        setbacks = [it.reason for it in by_weight if it.call_id == move.call_id and it.was_delayed]
        reasons = unplanned.get(move.call_id, setbacks[-1:] or why)
        yield PlanChange(move.call_id, move.vessel_name, verb, move.old, move.new, reasons)

    unmoved = {stay.call_id for stay in before.tentative} - {move.call_id for move in moves}
    for stay in after.committed:
        if stay.call_id in unmoved:
            yield PlanChange(stay.call_id, stay.vessel_name, tr("committed"), None, stay)


def _last_move_after(release: Release, releases: Sequence[Release]) -> list[str]:
    """A reason may name a time that no longer holds, as when fog lifts early."""
    later = releases[releases.index(release) + 1 :]
    own = (other for other in later if other.call_id == release.call_id and other.kind == "moved")
    moves = [move for move in own if not (move.was_delayed or move.was_reshared)]
    return [tr("Later, this changed. {reason}", reason=move.reason) for move in moves[-1:]]


def _what_is_new(old: Stay, new: Stay) -> list[str]:
    """A tentative stay's move has no stored reason, but both its places have."""
    before, after = old.why.splitlines(), new.why.splitlines()
    new_lines = [line for line in after if line not in before]
    if new.berths_as(old) and new.unloaders and not new_lines and old.work_hours == new.work_hours:
        return [
            tr("The unloaders are shared anew: it has {unloaders}.", unloaders=words.unloaders(new))
        ]
    return new_lines or after
