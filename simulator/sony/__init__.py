"""Sony LMD-1951MD, 1750W, 2050W and 2450W, over RS-232C and over SDCP."""

from .panel import SonyPanel
from .sdcp_bus import SonySdcpBus
from .serial_bus import SonySerialBus

__all__ = ["SonyPanel", "SonySdcpBus", "SonySerialBus"]
