"""What the port allows, in metres and instants: when a stay ends, and what can be in its way."""

from .timing import Port

__all__ = ["Port"]
