"""Planar VM series panels, on RS-232 or LAN."""

from .bus import PlanarBus
from .panel import PlanarPanel

__all__ = ["PlanarBus", "PlanarPanel"]
