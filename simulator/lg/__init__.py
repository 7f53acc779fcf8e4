"""LG signage, by pages of several owner's manuals, on RS-232 or LAN.

The bus cuts frames and records breaches. `commands` says what a frame may hold,
`models` what each product has, and `execution` what a display does with a frame.
"""

from .bus import LgBus
from .panel import LgPanel

__all__ = ["LgBus", "LgPanel"]
