"""The sockets and ptys through which a client reaches a simulated display."""

from .base import Port
from .pty import PtyPort
from .rfc2217 import Rfc2217Port
from .tcp import TcpPort
from .telnet_mode import Telnet
from .udp import LOOPBACK_BROADCAST, UdpPort
from .wake import WakePort

__all__ = [
    "LOOPBACK_BROADCAST",
    "Port",
    "PtyPort",
    "Rfc2217Port",
    "TcpPort",
    "Telnet",
    "UdpPort",
    "WakePort",
]
