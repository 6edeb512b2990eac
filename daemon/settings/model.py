"""Every setting, with its default and its limits."""

from datetime import time, timedelta
from typing import Any, Literal
from zoneinfo import ZoneInfo

from pydantic import ConfigDict, Field, field_validator

from ...db.language import ENGLISH, languages
from .http import HttpSettings
from .imports import ImportSettings
from .zones import ZoneName, zone_named


class Settings(ImportSettings, HttpSettings):
    """Made directly, it reads neither the file nor the environment; `load_settings` does."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    database_url: str = Field("sqlite:///berthplan.db", repr=False)

    language: str = ENGLISH
    timezone: ZoneName = "UTC"
    day_start: time = time(6)
    lead_minutes: int = Field(60, ge=0, le=1320)
    horizon_hours: int = Field(72, ge=24, le=720)
    outlook_days: int = Field(42, ge=0, le=180)
    keep_days: int | None = Field(None, ge=1, le=36500)
    commit_rule: Literal["start", "arrival"] = "start"
    ageing_hours: float = Field(72, ge=0)
    commitments: Literal["fixed", "live"] = "fixed"
    notice_minutes: int = Field(0, ge=0, le=1440)
    grace_minutes: int = Field(15, ge=0, le=240)

    segment_m: float = Field(10, ge=1, le=500)
    period_minutes: int = Field(60, ge=5, le=720)
    gap_m: float = Field(20, ge=0, le=500)
    gap_minutes: int = Field(60, ge=0, le=1440)
    under_keel_m: float = Field(0.5, ge=0, le=10)
    overstay_hours: float = Field(4, ge=0.1, le=720)
    unloader_efficiency: float = Field(0.95, ge=0.5, le=1)

    currency: str = Field("USD", min_length=1, max_length=12)
    weight_hour_cost: float = Field(100, ge=0.01, le=1e9)

    time_limit_s: float = Field(30, gt=0, le=3600)
    seed: int = Field(0, ge=0, lt=2**31)

    auto_replan: bool = True
    tick_s: float = Field(10, ge=0.05, le=3600)
    lease_s: float = Field(60, ge=1, le=86400)
    webhook_url: str | None = Field(None, repr=False)

    @property
    def zone(self) -> ZoneInfo:
        return zone_named(self.timezone)

    @property
    def horizon(self) -> timedelta:
        return timedelta(hours=self.horizon_hours)

    @property
    def outlook(self) -> timedelta:
        return timedelta(days=self.outlook_days)

    @property
    def gap(self) -> timedelta:
        return timedelta(minutes=self.gap_minutes)

    @property
    def notice(self) -> timedelta:
        return timedelta(minutes=self.notice_minutes)

    @property
    def grace(self) -> timedelta:
        return timedelta(minutes=self.grace_minutes)

    @property
    def is_live(self) -> bool:
        return self.commitments == "live"

    @field_validator("day_start", mode="before")
    @classmethod
    def _clock_time(cls, value: Any) -> time:
        try:
            clock = value if isinstance(value, time) else time.fromisoformat(value.zfill(5))
        except (AttributeError, ValueError):
            clock = None
        if clock is None or clock.tzinfo or clock.second or clock.microsecond:
            raise ValueError(f"'{value}' is not a time of day such as \"06:00\"")
        return clock

    @field_validator("language")
    @classmethod
    def _known_language(cls, value: str) -> str:
        if value not in (known := languages()):
            raise ValueError(f"'{value}' is not one of {', '.join(known)}")
        return value

    @field_validator("webhook_url")
    @classmethod
    def _web_address(cls, value: str | None) -> str | None:
        if value and not value.startswith(("http://", "https://")):
            raise ValueError("it must start with http:// or https://")
        return value or None
