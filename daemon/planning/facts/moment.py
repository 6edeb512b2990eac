"""What every step of a review looks at, and the verdict that it gives on a stay."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from ....db.records import Release, ReleaseKind, Stay
from ...settings import Settings
from .. import words
from ..port import Port

# How long after its end a stay is still held against late reports on other vessels.
RECENT = timedelta(days=1)
# A fact that is withdrawn later than this was no slip: the terminal has acted on it.
SLIP = timedelta(hours=3)


@dataclass(frozen=True)
class Moment:
    # Its calls are without the reports that cannot be believed.
    port: Port
    now: datetime
    # When the last run was made. A stay that ended before then was accepted as carried out.
    reviewed_at: datetime
    # Since when commitments have been live. `None` while they are fixed.
    live_since: datetime | None

    @property
    def settings(self) -> Settings:
        return self.port.settings

    def is_recent(self, stay: Stay) -> bool:
        return stay.depart_at + RECENT > self.reviewed_at

    def clock(self, moment: datetime) -> str:
        return words.clock(moment, self.settings.zone)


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

    @property
    def new_row(self) -> Stay | None:
        return None if self.stay is self.stored else self.stay

    @property
    def release(self) -> Release | None:
        stored, stay = self.stored, self.stay
        if stored is None or stay is stored:
            return None
        is_later = self.kind == "moved" and stay is not None and stay.berth_at > stored.berth_at
        return Release(self.call_id, self.kind, self.reason, is_later)


def stands(stored: Stay | None, stay: Stay, reason: str, kind: ReleaseKind = "amended") -> Verdict:
    """The stored row is kept if it says the same as the stay."""
    is_same = stored is not None and says_the_same(stored, stay)
    return Verdict(stay.call_id, stored, stored if is_same else stay, kind, reason)


def released(stored: Stay, kind: ReleaseKind, reason: str) -> Verdict:
    return Verdict(stored.call_id, stored, None, kind, reason)


def says_the_same(one: Stay, other: Stay) -> bool:
    def said(stay: Stay) -> object:
        return stay.place, stay.work_start, stay.work_end, stay.spells, stay.basis == "overstay"

    return said(one) == said(other)
