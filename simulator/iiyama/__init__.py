"""iiyama ProLite displays, on RS-232 or LAN."""

from .bus import IiyamaBus
from .panel import IiyamaPanel

__all__ = ["IiyamaBus", "IiyamaPanel"]
