"""When a stored plan must be made again."""

from .due import quiet_until, still_holds, why_revise
from .storing import after

__all__ = ["after", "quiet_until", "still_holds", "why_revise"]
