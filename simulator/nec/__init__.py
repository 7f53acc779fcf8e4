"""NEC and Sharp NEC MultiSync displays of five generations, on RS-232C or LAN."""

from .bus import NecBus
from .panel import NecPanel, Timing
from .schedules import Event, Schedule

__all__ = ["Event", "NecBus", "NecPanel", "Schedule", "Timing"]
