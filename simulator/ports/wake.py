"""A display's Wake-on-LAN port."""

from functools import partial
from typing import Any

from ..bus import Bus
from ..wake import hear_wake
from .base import LOOPBACK
from .udp import UdpPort


class WakePort(UdpPort):
    """Hears magic packets at the display's address and, with no router, broadcast."""

    def __init__(self, bus: Bus[Any], host: str = LOOPBACK, port: int = 0) -> None:
        super().__init__(
            partial(hear_wake, bus),
            host,
            port,
            broadcast_handler=partial(hear_wake, bus, broadcast=True),
        )
