"""What lies between a client and a chain's LAN port."""

from collections.abc import Callable
from dataclasses import dataclass, field


@dataclass
class Network:
    """The ways in which one link's network departs from a perfect one."""

    outages: list[Callable[[], bool]] = field(default_factory=list)
    """While any of these holds, the LAN port is down."""
    losing: bool = False
    """Every packet to the display is dropped. A port's `lose_packets` sets this."""
    routed: bool = False
    """A router keeps broadcasts from the display."""
    hangs_up: bool = False
    """The far end closes the connection after each reply."""
    always_wakes: bool = False
    """Wake-on-LAN ends standby, whatever the display's manual and menu say."""
