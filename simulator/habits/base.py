"""What every habit has, and the pieces that several are made of."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, ClassVar, override

from ..bus import Bus, Message
from ..panel import Panel, now
from ..ports import Port, TcpPort

type AnyBus = Bus[Any]


class Habit(ABC):
    """One way in which a real display or network departs from the manual."""

    name: ClassVar[str]
    needs: ClassVar[tuple[str, ...]] = ()
    """What the protocol must be able to read, of `power` and `source`."""

    def fits(self, bus: AnyBus, port: Port) -> bool:
        """Return whether a link's protocol and port allow the habit."""
        return set(self.needs) <= set(bus.readable)

    def apply(self, bus: AnyBus, port: Port) -> None:
        """Give a link the habit from now on."""
        if not self.fits(bus, port):
            raise ValueError(f"{self.name} does not fit this protocol or transport")
        self._install(bus, port)

    @abstractmethod
    def _install(self, bus: AnyBus, port: Port) -> None:
        """Attach the habit to a link that it fits."""


class LanHabit(Habit):
    """A habit that only a link over TCP can have."""

    @override
    def fits(self, bus: AnyBus, port: Port) -> bool:
        return isinstance(port, TcpPort) and super().fits(bus, port)


def just_switched(panel: Panel, seconds: float) -> bool:
    """Return whether a display's power changed within the last few seconds."""
    return now() < panel.switched_at + seconds


def starting(panel: Panel, seconds: float) -> bool:
    """Return whether a display came on within the last few seconds."""
    return panel.power and just_switched(panel, seconds)


@contextmanager
def refusing(panel: Panel, message: Message, *, but: str = "") -> Iterator[None]:
    """Have a display refuse a message, in whatever way its protocol refuses."""
    usual = panel.refused
    # One frame may carry several settings, and be refused by the name of any.
    panel.refused = usual | ({message.subject, *panel.settings} - {but})
    try:
        yield
    finally:
        panel.refused = usual
