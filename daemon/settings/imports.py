"""The settings for reading calls from files and from another database."""

from typing import Self

from pydantic import BaseModel, Field, model_validator

from .zones import ZoneName


class ImportSettings(BaseModel):
    # Heading in a file or the source, to the field it holds.
    import_columns: dict[str, str] = Field(default_factory=dict)
    source_url: str | None = Field(None, repr=False)
    source_query: str | None = None
    # The zone of the source's times that carry no offset. Unset: the terminal's.
    source_timezone: ZoneName | None = None

    @model_validator(mode="after")
    def _source_is_whole(self) -> Self:
        if bool(self.source_url) != bool(self.source_query):
            raise ValueError("source_url and source_query must be set together")
        return self
