"""What one connection after another has shown of its far end."""

from dataclasses import dataclass, field
import math


@dataclass(slots=True)
class HangUps:
    """Tells a far end that closes after each reply from one that may have changed."""

    epoch: int = 1
    """Counts the connections that may lead to other displays than the one before."""
    expected: bool = False
    """Whether the far end has been closing after each reply."""
    _replies: int = 0
    _continues: bool = True

    def opened(self) -> None:
        """Note a new connection."""
        self.epoch += not self._continues
        self._continues, self._replies = False, 0

    def failed_to_open(self) -> None:
        """Note that the far end was away."""
        self._continues = False

    def replied(self) -> None:
        """Note that a request was answered."""
        self._replies += 1
        self.expected &= self._replies == 1

    def closed_by_far_end(self) -> bool:
        """Return whether that was only a hang-up after a reply."""
        self._continues = self._replies == 1
        self.expected |= self._continues
        return self._continues


@dataclass(slots=True)
class Undelivered:
    """The writes that may still be in the kernel, which resends them for minutes.

    TCP keeps its order, so any reply shows that all that was sent before its request
    has arrived.
    """

    _sent: dict[int | None, float] = field(default_factory=dict)
    _unwanted: set[int | None] = field(default_factory=set)

    def __bool__(self) -> bool:
        return bool(self._sent)

    @property
    def oldest(self) -> float:
        """When the first of them was sent."""
        return min(self._sent.values(), default=math.inf)

    @property
    def oldest_unwanted(self) -> float:
        """When the first was sent that must no longer arrive."""
        return min(map(self._sent.__getitem__, self._unwanted), default=math.inf)

    def add(self, address: int | None, now: float) -> None:
        """Note a write to a display, or with None to all."""
        self._sent.setdefault(address, now)

    def cancel(self, address: int) -> None:
        """Note that the call which wrote to a display has failed or was cancelled."""
        self._unwanted |= self._sent.keys() & {address, None}

    def clear(self, until: float = math.inf) -> None:
        """Forget those that were sent up to a time."""
        if self._sent:
            self._sent = {a: sent for a, sent in self._sent.items() if sent > until}
            self._unwanted &= self._sent.keys()
