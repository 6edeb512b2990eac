"""The settings of the page."""

from pydantic import BaseModel, Field


class HttpSettings(BaseModel):
    http_host: str = "127.0.0.1"
    http_port: int = Field(8480, ge=0, le=65535)
    http_enabled: bool = True
    http_password: str | None = Field(None, repr=False)
    http_behind_proxy: bool = False
    http_session_hours: float = Field(12, ge=0.1, le=8760)
    http_secure_cookie: bool = False
