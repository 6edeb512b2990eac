"""A synthetic steel works' terminal, played through the three days up to the present."""

from .play import Demo, Step

__all__ = ["Demo", "Step"]
