"""Samsung signage, by the MDC manual 13.7c, on RS-232 or LAN.

The bus cuts frames and records breaches. `commands` says what a frame may hold,
`conditions` when a display refuses it, and `execution` what a display does with it.
"""

from .bus import SamsungBus
from .panel import SamsungPanel

__all__ = ["SamsungBus", "SamsungPanel"]
