"""Where one link stands against its protocol's timing."""

from collections import defaultdict
from dataclasses import dataclass, field
import math
from typing import Any

from .transitions import Transitions

# After this many unanswered requests in a row, nothing waits for a display.
MAX_SILENCES = 3


@dataclass(slots=True)
class Station:
    """What the link must remember about one display ID."""

    held_until: float = -math.inf
    written_at: float = -math.inf
    """When it was last sent anything but a read."""
    heard_at: float = -math.inf
    """When it answered, unless it has left a request unanswered since."""
    silences: int = 0
    """Requests in a row that went unanswered."""
    transitions: Transitions = field(default_factory=Transitions)
    retained: Any = None
    """What `display/` keeps over a reload, and from a config flow for the set-up."""

    @property
    def is_silent(self) -> bool:
        """Whether it has stopped answering."""
        return self.silences >= MAX_SILENCES


@dataclass(slots=True)
class Pacing:
    """The waits that are running on one link, on the event loop's clock.

    Hand it to the Link that next opens the same port, and they carry over.
    """

    free_at: float = -math.inf
    held_until: float = -math.inf
    """A broadcast's hold-off, which applies to every display."""
    stations: defaultdict[int, Station] = field(
        default_factory=lambda: defaultdict(Station)
    )

    def hold(self, address: int | None, until: float) -> None:
        """Keep frames from one display, or with None from all, until a time."""
        held = self if address is None else self.stations[address]
        held.held_until = max(held.held_until, until)

    def discount_silences(self) -> None:
        """Have no display count as silent. Each still has its heartbeat read first."""
        for station in self.stations.values():
            station.silences = min(station.silences, 1)

    def ready_at(self, address: int | None) -> float:
        """Return when one display, or with None the last of all, is ready."""
        if address is not None:
            return max(self.held_until, self.stations[address].held_until)
        return max((self.held_until, *(s.held_until for s in self.stations.values())))

    def heard_since(self, time: float) -> bool:
        """Return whether any display was answering when last asked, since a time."""
        return any(station.heard_at > time for station in self.stations.values())
