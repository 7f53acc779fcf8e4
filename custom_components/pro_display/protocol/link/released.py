"""Released names of `Link` that programs may use, and that the package does not."""

from abc import ABC, abstractmethod
from operator import attrgetter

from .pacing import Station
from .trace import Trace
from .transitions import BUSY


class ReleasedNames(ABC):
    """Keeps them working. The parts that they lead to are internal, and may change."""

    _trace: Trace

    arrivals = property(attrgetter("_arrivals"))
    is_in_doubt = property(attrgetter("may_be_half_open"))
    pacing = property(attrgetter("_pacing"))
    sharing = property(attrgetter("_sharing"))
    trace = property(attrgetter("_trace"))

    @abstractmethod
    def now(self) -> float:
        """Return the time on the link's clock."""

    @abstractmethod
    def station(self, address: int) -> Station:
        """Return what the link remembers about one ID."""

    @abstractmethod
    def _pump_soon(self) -> None:
        """Have the queue reconsidered."""

    @property
    def connections(self) -> int:
        """How many there have been."""
        return self._trace.counters["connections"]

    def is_waking(self, address: int) -> bool:
        """Return whether a display is in a transition."""
        return self.station(address).transitions.any_active(self.now())

    is_busy = is_waking

    def set_waking(self, address: int, seconds: float) -> None:
        """Say for how long from now a display's failed commands are tried again."""
        transitions = self.station(address).transitions
        transitions.end(BUSY)
        transitions.begin_busy(self.now(), seconds)

    def unpark(self, address: int) -> None:
        """Have a display's waiting jobs reconsidered now."""
        self._pump_soon()
