"""Displays whose LAN port can sleep in standby, and Wake-on-LAN."""

from dataclasses import dataclass
from typing import Any, override

from .bus import Bus
from .panel import Panel


@dataclass(kw_only=True)
class WakeablePanel(Panel):
    """A display with a LAN port. `{id}` in its serial or MAC stands for its ID."""

    mac: str = "02:00:00:00:00:{id:02x}"
    lan_sleeps: bool = False
    """Standby takes the LAN port down."""

    def __post_init__(self) -> None:
        self.serial = self.serial.format(id=self.id)
        self.mac = self.mac.format(id=self.id)

    @property
    def mac_bytes(self) -> bytes:
        """The MAC as it travels."""
        return bytes.fromhex(self.mac.replace(":", ""))


class WakeableBus[PanelT: WakeablePanel](Bus[PanelT]):
    """A chain whose first display holds the LAN port."""

    @property
    @override
    def on_network(self) -> bool:
        return not any(
            panel.lan_sleeps and not panel.power for panel in self.panels[:1]
        )

    def wake(self, datagram: bytes) -> None:
        """Switch on the display that a magic packet names."""
        for panel in self.panels:
            if panel.mains and names(datagram, panel):
                panel.switch(True)


def mac_of(panel: Panel) -> str:
    """Return a display's MAC, which is made from its ID if it has no such field."""
    return str(getattr(panel, "mac", WakeablePanel.mac)).format(id=panel.id)


def hear_wake(bus: Bus[Any], datagram: bytes, *, broadcast: bool = False) -> None:
    """Give any chain a Wake-on-LAN datagram, if its network lets that through."""
    network = bus.network
    if network.losing or (broadcast and network.routed):
        return
    if network.always_wakes:
        for panel in bus.panels:
            if panel.mains and not panel.power and names(datagram, panel):
                panel.switch(True)
    elif isinstance(bus, WakeableBus):
        bus.wake(datagram)


def names(datagram: bytes, panel: Panel) -> bool:
    """Return whether a datagram is the magic packet for a display."""
    return b"\xff" * 6 + bytes.fromhex(mac_of(panel).replace(":", "")) * 16 in datagram
