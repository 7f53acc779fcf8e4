"""One display on a link: whether it is there, what it holds, and what it is told."""

from .display import Display
from .presence import Presence
from .steps import Call, Outcome

__all__ = ["Call", "Display", "Outcome", "Presence"]
