"""The Mitsubishi MDT652S: both command sets, on RS-232C, LAN or RS-485."""

from .bus import MitsubishiBus
from .panel import Light, MitsubishiPanel, Schedule, Timing

__all__ = ["Light", "MitsubishiBus", "MitsubishiPanel", "Schedule", "Timing"]
