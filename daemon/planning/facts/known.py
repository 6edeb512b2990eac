"""What every step of a review looks at, and what the steps hand to each other."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta

from ....db.records import Call, Release, ReleaseKind, Snapshot, Stay, subject_of
from ....db.snapshot import longest_spacing
from ...settings import Settings
from .. import words
from ..grid import hours
from ..port import Port

# For this long after its end, a stay can still be changed by a late report on another vessel.
RECENT = timedelta(days=1)
# A live commitment whose berthing is not reported raises an alert this long after its time.
UNREPORTED_AFTER = timedelta(minutes=15)
# The cause of the alert for a vessel that left while it was waiting for its berth.
NEVER_BERTHED = "never berthed"


def needs_report(stay: Stay, live_since: datetime | None) -> bool:
    """Whether only a report can show that it began. One from before the switch needs none."""
    return live_since is not None and stay.berth_at >= live_since


def has_begun(stay: Stay, now: datetime, live_since: datetime | None) -> bool:
    """Whether a commitment's vessel is, or was, alongside: by a report, or by the fixed rule."""
    if stay.basis != "planned":
        return True
    return stay.berth_at < now and not needs_report(stay, live_since)


@dataclass(frozen=True)
class Facts:
    """The facts that a run believes, and the time at which it looks at them."""

    # Its calls lack the reports that cannot be right.
    port: Port
    now: datetime
    # When the last run was made. That run accepted every stay that had ended as carried out.
    reviewed_at: datetime
    # Since when commitments have been live. `None` while they are fixed.
    live_since: datetime | None
    # The first whole minute at which people could act on this run's plan.
    not_before: datetime

    @property
    def earliest_start(self) -> datetime:
        """No stay is newly placed, or moved, to start before this."""
        return max(self.not_before, self.now + self.settings.notice)

    @property
    def settings(self) -> Settings:
        return self.port.settings

    @property
    def snapshot(self) -> Snapshot:
        return self.port.snapshot

    @property
    def calls(self) -> Mapping[str, Call]:
        return self.port.calls

    def clock(self, moment: datetime) -> str:
        return words.clock(moment, self.settings.zone)

    def has_alert(self, call: Call, cause: str) -> bool:
        """Whether that alert is open. Some doubts can be seen only once, so it remembers them."""
        # A long subject is cut short when it is stored.
        subject = subject_of(call.call_id, cause)
        own = (alert for alert in self.snapshot.alerts if alert.call_id == call.call_id)
        return any(subject.startswith(alert.subject) for alert in own)

    def is_recent(self, stay: Stay) -> bool:
        return stay.depart_at + RECENT > self.reviewed_at

    def is_forgotten(self, left_at: datetime) -> bool:
        """Whether a vessel that left then is beyond every late report and every spacing."""
        return left_at + max(RECENT, longest_spacing(self.snapshot.movement_rules)) < self.now

    def is_history(self, stay: Stay) -> bool:
        """Whether the last run saw the stay end."""
        return self.has_begun(stay) and stay.depart_at <= self.reviewed_at

    # The methods below hold most of what differs between fixed and live commitments.

    def has_begun(self, stay: Stay, by: datetime | None = None) -> bool:
        """Whether the vessel has berthed. Under fixed commitments, its time passing is enough."""
        return has_begun(stay, by or self.now, self.live_since)

    def is_live(self, stay: Stay) -> bool:
        """Whether only a report shows that the stay began. Until then it may come forward."""
        return needs_report(stay, self.live_since)

    def awaits_arrival(self, call: Call) -> bool:
        """Whether the call cannot be committed until its arrival is reported."""
        return self.live_since is not None and not call.is_in_port

    def overdue_from(self, call: Call) -> datetime | None:
        """When a vessel that has not come is overdue. One with a pinned time is due only then."""
        due_at = max(call.eta, call.pinned_at or call.eta)
        return due_at + self.settings.grace if self.awaits_arrival(call) else None

    def is_overdue(self, call: Call) -> bool:
        overdue_from = self.overdue_from(call)
        return overdue_from is not None and overdue_from <= self.now

    def expected_at(self, call: Call) -> datetime:
        """An overdue vessel is expected again in steps, so that the plan can rest in between."""
        if not self.is_overdue(call):
            return call.arrival
        step = hours(self.settings.overstay_hours)
        return call.eta + step * ((self.now - call.eta) // step + 1)

    def unreported_from(self, stay: Stay) -> datetime:
        """When a live commitment with no berthing reported raises an alert."""
        return stay.berth_at + max(UNREPORTED_AFTER, self.settings.grace)

    def turn_ends_at(self, stay: Stay) -> datetime:
        """Until when a live commitment with no berthing reported keeps its place."""
        patience = min(hours(self.settings.overstay_hours), stay.depart_at - stay.berth_at)
        return max(stay.berth_at + patience, self.unreported_from(stay))

    def has_lost_turn(self, stay: Stay) -> bool:
        is_silent = stay.basis == "planned" and self.is_live(stay)
        return is_silent and self.turn_ends_at(stay) <= self.now


@dataclass(frozen=True)
class Verdict:
    """What becomes of one call's commitment."""

    call_id: str
    # The row that stood before the run, if one did.
    stored: Stay | None
    # The stay that stands from now on. `None` if it is released.
    stay: Stay | None
    kind: ReleaseKind
    reason: str
    # What took its place or its time, as a sentence, if that is why it slides or is released.
    pushed_by: str = ""
    # The earlier stay that a vessel alongside has got back, as that stay was.
    restored: Stay | None = None
    was_reshared: bool = False

    @property
    def new_row(self) -> Stay | None:
        return None if self.stay is self.stored else self.stay

    @property
    def release(self) -> Release | None:
        stored, stay = self.stored, self.stay
        if stored is None or stay is stored:
            return None
        is_later = self.kind == "moved" and stay is not None and stay.berth_at > stored.berth_at
        return Release(self.call_id, self.kind, self.reason, is_later, self.was_reshared)


@dataclass(frozen=True)
class Reported:
    """Where the reports put the vessels that have them."""

    verdicts: tuple[Verdict, ...]
    # Stays that take up quay but are no commitment: gone, or of unknown position.
    holds: tuple[Stay, ...]
    # The vessels alongside at an unknown position, each with the whole quay held for it, if any.
    lost: tuple[tuple[Call, Stay | None], ...]
    # The calls that were waiting for their berth when they were reported to have left.
    never_berthed: tuple[Call, ...]
    # By call: the stays that were timed together with the reported ones, unreported ones too.
    neighbours: Mapping[str, Stay]


def stands(stored: Stay | None, stay: Stay, reason: str, kind: ReleaseKind = "amended") -> Verdict:
    """The verdict that `stay` stands. The stored row is kept if it says the same."""
    is_same = stored is not None and says_the_same(stored, stay)
    return Verdict(stay.call_id, stored, stored if is_same else stay, kind, reason)


def says_the_same(one: Stay, other: Stay) -> bool:
    """Whether people at the quay would do the same by either stay."""

    def said(stay: Stay) -> object:
        return stay.place, stay.work_start, stay.work_end, stay.spells, stay.basis == "overstay"

    return said(one) == said(other)
