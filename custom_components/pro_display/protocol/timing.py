"""A protocol's timing rules, and where one cable stands against them."""

from collections import defaultdict
from dataclasses import dataclass, field
import math


@dataclass(frozen=True, kw_only=True)
class Timing:
    """What a family requires of its link, in seconds."""

    gap: float
    """From the end of one exchange to the next frame."""
    reply: float
    """For how long an unanswered request keeps the other displays off the link."""
    read_wait: float
    """For how long a read's reply is awaited; its display gets nothing meanwhile."""
    write_wait: float
    """The same for a write."""
    power_on: float = 0.0
    """The hold-off after a display comes on."""
    power_off: float = 0.0
    waking: float = 0.0
    """For how long after power-on a failed command is tried again."""
    byte: float = 0.0
    """How long one byte takes on the slowest stretch of the cable."""
    reopen_after: int = 2
    """After how many exchanges in dead silence the connection is presumed half-open."""

    def power(self, on: bool) -> float:
        """Return the hold-off after a change of power."""
        return self.power_on if on else self.power_off


@dataclass(slots=True)
class Station:
    """What the link must remember about one display ID."""

    held_until: float = -math.inf
    waking_until: float = -math.inf
    silences: int = 0
    """Requests in a row that went unanswered."""
    power: bool | None = None
    """The last state seen, so that a change is noticed across a reload."""
    announced: bool | None = None
    """The power state that a broadcast asked for, whose hold-off is already running."""
    booting: bool = False
    """It acknowledged a power-on, and has not yet reported being on."""

    def is_waking(self, now: float) -> bool:
        """Return whether the display is still being given time to wake."""
        return now < self.waking_until


@dataclass(slots=True)
class Pacing:
    """The waits that are running on one cable, on the event loop's clock.

    It outlives a link: hand it to the next one on that cable, and the gaps and
    hold-offs carry over.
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

    def ready_at(self, address: int | None) -> float:
        """Return when one display, or with None the last of all, is ready."""
        if address is not None:
            return max(self.held_until, self.stations[address].held_until)
        return max((self.held_until, *(s.held_until for s in self.stations.values())))
