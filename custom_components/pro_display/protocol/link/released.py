"""Released names of `Link` that programs may use, and that the package does not."""

from abc import ABC, abstractmethod

from .pacing import Pacing
from .transitions import BUSY


class ReleasedNames(ABC):
    """Keeps them working in today's terms."""

    pacing: Pacing

    @abstractmethod
    def now(self) -> float:
        """Return the time on the link's clock."""

    @abstractmethod
    def _pump_soon(self) -> None:
        """Have the queue looked at again."""

    def is_waking(self, address: int) -> bool:
        """Return whether a display is in a transition."""
        return self.pacing.stations[address].transitions.cover(self.now())

    is_busy = is_waking

    def set_waking(self, address: int, seconds: float) -> None:
        """Say for how long from now a display's failed commands are tried again."""
        transitions = self.pacing.stations[address].transitions
        transitions.end(BUSY)
        transitions.allow(self.now(), seconds)

    def unpark(self, address: int) -> None:
        """Have a display's waiting jobs looked at again now."""
        self._pump_soon()
