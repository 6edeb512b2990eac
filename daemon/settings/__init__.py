"""Settings: `berthplan.toml`, overridden by `BERTHPLAN_<NAME>` in the environment."""

from .loading import load_settings, with_values
from .model import Settings

__all__ = ["Settings", "load_settings", "with_values"]
