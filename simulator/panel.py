"""What every simulated display has, whatever its protocol."""

import asyncio
from dataclasses import dataclass, field
import math


def now() -> float:
    """Return the event loop's time, which tests replace with a virtual clock."""
    return asyncio.get_running_loop().time()


@dataclass(kw_only=True)
class Panel:
    """One display: its state, and what a person standing at it can do."""

    id: int = 1
    model: str = ""
    serial: str = ""
    power: bool = True
    mains: bool = True
    """Without mains it hears nothing, and the chain passes through it."""
    settings: dict[str, int | str] = field(default_factory=dict)
    """Wire values by the manual's names. Assigning one is a change at the panel."""
    refused: set[str] = field(default_factory=set)
    """Settings that it refuses to read or write, as if the input ruled them out."""
    boot_silence: float = 0.0
    """For how long it hears nothing after power-on, beyond what its manual admits."""
    deaf_until: float = -math.inf
    switched_at: float = field(default=-math.inf, init=False)
    """When its power last changed."""
    misreporting: bool = field(default=False, init=False)
    """The power that it is reporting is false, so a client learns nothing from it."""
    blanks: int = field(default=0, init=False)
    """How often a needless command has blanked its picture."""

    @property
    def listening(self) -> bool:
        """Whether a frame that arrives now is heard."""
        return self.mains and now() >= self.deaf_until

    def switch(self, on: bool) -> None:
        """Enter or leave standby, by command or by hand."""
        if on and not self.power:
            self.deaf_until = now() + self.boot_silence
        if on != self.power:
            self.switched_at = now()
        self.power = on

    def press_power(self, on: bool) -> None:
        """Switch at the front panel, unknown to the client."""
        self.switch(on)

    def reboot(self, seconds: float) -> None:
        """Restart, hearing nothing meanwhile."""
        self.deaf_until = now() + seconds
