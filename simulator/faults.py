"""What a bad cable, bridge or firmware does to a reply."""

from collections import deque
from dataclasses import dataclass, field
from enum import StrEnum, auto
from random import Random


class Fault(StrEnum):
    """One thing that can happen to one reply."""

    SPLIT = auto()  # Arrives a few bytes at a time.
    MERGED = auto()  # Arrives in one read with the tail of an earlier reply.
    DOUBLED = auto()
    DELAYED = auto()
    DROPPED = auto()
    CORRUPTED = auto()
    OTHER_ID = auto()  # Bears another display's address.
    NOISE = auto()  # Follows random bytes.
    CLOSED = auto()  # The connection closes in its place.


@dataclass
class Faults:
    """The faults that are switched on for one link."""

    queued: deque[Fault] = field(default_factory=deque)
    """Applied to the next replies, one each."""
    rate: float = 0.0
    """The share of the other replies that meet one of `kinds`."""
    kinds: tuple[Fault, ...] = tuple(Fault)
    delay: float = 2.5
    """How late a delayed reply is, in seconds."""
    silent: bool = False
    """Commands are carried out, and every reply is dropped."""
    random: Random = field(default_factory=lambda: Random(0))

    def draw(self) -> Fault | None:
        """Return what happens to the next reply."""
        if self.silent:
            return Fault.DROPPED
        if self.queued:
            return self.queued.popleft()
        if self.rate and self.random.random() < self.rate:
            return self.random.choice(self.kinds)
        return None
