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
        """Note a close. Returns whether the connection had exactly one reply."""
        self._continues = self._replies == 1
        self.expected |= self._continues
        return self._continues


@dataclass(slots=True)
class _Write:
    address: int | None
    sent: float
    unwanted: bool = False


@dataclass(slots=True)
class Undelivered:
    """The writes that may still be in the kernel, which resends them for minutes.

    TCP keeps its order, so any reply shows that all that was sent before its request
    has arrived.
    """

    _writes: list[_Write] = field(default_factory=list)

    def __bool__(self) -> bool:
        return bool(self._writes)

    @property
    def oldest(self) -> float:
        """When the first of the writes was sent."""
        return min((write.sent for write in self._writes), default=math.inf)

    @property
    def oldest_unwanted(self) -> float:
        """When the first write was sent that must no longer arrive."""
        return min((w.sent for w in self._writes if w.unwanted), default=math.inf)

    def add(self, address: int | None, now: float) -> None:
        """Note a write to a display, or with None to all."""
        # Of one display's writes only the first and the last matter. This bounds the
        # list on a link that never replies, as one for broadcasts does not.
        own = [write for write in self._writes if write.address == address]
        if len(own) > 1:
            own[-1].sent = now
        else:
            self._writes.append(_Write(address, now))

    def cancel(self, address: int) -> None:
        """Note that the call which wrote to a display has failed or was cancelled."""
        for write in self._writes:
            write.unwanted |= write.address in (address, None)

    def clear(self, until: float = math.inf) -> None:
        """Forget the writes that were sent up to a time."""
        self._writes = [write for write in self._writes if write.sent > until]
