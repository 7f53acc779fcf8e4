"""Displays whose LAN port can sleep in standby, and Wake-on-LAN."""

from dataclasses import dataclass
from typing import override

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
            if panel.mains and b"\xff" * 6 + panel.mac_bytes * 16 in datagram:
                panel.switch(True)
