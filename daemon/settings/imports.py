"""The settings for reading calls from files and from another database."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

from .zones import ZoneName

DateOrder = Literal["dmy", "mdy", "ymd"]
DecimalMark = Literal["point", "comma"]
FileKind = Literal["calls", "quays", "closures", "tides", "vessels", "movement_rules", "stocks"]
# The options that are offered for one kind of file alone.
ONLY_FOR = {"whole_list": "calls", "max_withdrawn": "calls", "datum_offset": "tides"}


@dataclass(frozen=True)
class ReadOptions:
    """What a user can say about a file that the file does not say itself. `None`: not said."""

    __pydantic_config__: ClassVar[ConfigDict] = ConfigDict(extra="forbid")

    # A heading, or "#3" for the third column, to a field or "ignore".
    columns: Mapping[str, str] = field(default_factory=dict)
    # Like "Berth=201|21*" or "Cargo!=cars". A row must meet them all.
    where: Sequence[str] = ()
    sheet: str | None = None
    encoding: str | None = None
    date_order: DateOrder | None = None
    decimal: DecimalMark | None = None
    # Of times with no offset. Unset: the terminal's.
    timezone: str | None = None
    # Which of its two meanings a time has when the clocks skip or repeat it.
    clock_change: Literal["earlier", "later"] | None = None
    # How far the ETA of a call with no id may move before it counts as another call.
    match_days: Annotated[float, Field(ge=0, le=365)] | None = None
    skip_bad_rows: bool | None = None
    # A field to the unit of its numbers.
    units: Mapping[str, str] = field(default_factory=dict)
    # A field to its value in new rows that lack it.
    defaults: Mapping[str, str | float] = field(default_factory=dict)
    # Of dates that have none. "nearest" takes the one that brings each date nearest to today.
    year: int | Literal["nearest"] | None = None
    stay_from_etd: bool | None = None
    whole_list: bool | None = None
    # How many calls a whole list may withdraw, in place of the test for one that is cut short.
    max_withdrawn: Annotated[int, Field(ge=0)] | None = None
    # A word of the status column, to the status that it means, "ignore" or "skip".
    statuses: Mapping[str, str] = field(default_factory=dict)
    # A berth as the file writes it, to one of our quays, "ignore" or "skip".
    berths: Mapping[str, str] = field(default_factory=dict)
    # The row that has the headings, or 0 if none has.
    heading_row: Annotated[int, Field(ge=0)] | None = None
    # What to add to each height of a tide table, in metres, to make it one above chart datum.
    datum_offset: Annotated[float, Field(ge=-100, le=100)] | None = None
    # Whether to store a file whose outcome is in doubt.
    yes: bool | None = None

    def over(self, kept: "ReadOptions") -> "ReadOptions":
        """These options, with the kept ones wherever these say nothing."""
        said: dict[str, Any] = {}
        for name in (option.name for option in fields(self)):
            value = getattr(self, name)
            if isinstance(value, Mapping):
                said[name] = {**getattr(kept, name), **value}
            elif value not in (None, (), []):
                said[name] = value
        return replace(kept, **said)


class ImportSettings(BaseModel):
    # Heading in a file or the source, to the field it holds.
    import_columns: dict[str, str] = Field(default_factory=dict)
    import_options: dict[Literal[FileKind, "source"], ReadOptions] = Field(default_factory=dict)
    import_folder: str | None = None
    source_url: str | None = Field(None, repr=False)
    source_query: str | None = None
    # The zone of the source's times that carry no offset. Unset: the terminal's.
    source_timezone: ZoneName | None = None

    @model_validator(mode="after")
    def _source_is_whole(self) -> Self:
        if bool(self.source_url) != bool(self.source_query):
            raise ValueError("source_url and source_query must be set together")
        return self
