"""A conversation that waits for its turn on a link."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from enum import IntEnum, auto
import math

from ..driver import Conversation, ConversationFactory, Request
from ..errors import DisplayError

BROADCAST = None


class Lane(IntEnum):
    """What a job is for. `queue.py` says how the lanes share the link."""

    COMMAND = auto()
    REFRESH = auto()
    """A read that someone waits for."""
    HEARTBEAT = auto()
    SOURCE = auto()
    FAST = auto()
    SLOW = auto()
    BULK = auto()
    """A backup, a scan, the checks after a broadcast."""
    LEARNING = auto()
    SPARE = auto()
    """Reads that go only when nothing else is ready to, such as a daily backup."""

    @property
    def is_routine(self) -> bool:
        """Whether nobody has asked for it."""
        return self not in (Lane.COMMAND, Lane.REFRESH, Lane.BULK)


@dataclass(eq=False, kw_only=True, slots=True)
class Job[T]:
    """One attempt at a conversation with one display, and how far it has come."""

    address: int | None
    conversation: ConversationFactory[T]
    lane: Lane = Lane.COMMAND
    rank: float = math.inf
    """The lowest of a lane goes first, and of equals the first to come."""
    due: float = -math.inf
    on_done: Callable[[T | Exception], None] = lambda _: None
    starts_over: Callable[[], bool] = lambda: False
    """Is asked before each request but the first, whether to begin again instead."""

    began: float = field(default=math.inf, init=False)
    """When the link last began it, or tried to connect for it."""
    exchanges: int = field(default=0, init=False)
    """How many requests the conversation has made."""
    sent_unrepeatable: bool = field(default=False, init=False)
    """It has sent something that must not be sent again."""
    request: Request | None = field(default=None, init=False)
    """The request that is next to go, or that awaits its reply."""
    _running: Conversation[T] | None = field(default=None, init=False)

    @property
    def started(self) -> bool:
        """Whether the conversation is under way."""
        return self._running is not None

    def advance(self, outcome: bytes | DisplayError) -> None:
        """Run to the next request. Raises StopIteration at the end."""
        self.exchanges += 1
        if self._running is None:
            self._running = self.conversation()
            self.request = next(self._running)
        elif isinstance(outcome, DisplayError):
            self.request = self._running.throw(outcome)
        else:
            self.request = self._running.send(outcome)

    def rewind(self) -> None:
        """Go back to the beginning."""
        self._running = self.request = None
        self.exchanges = 0


def broadcast(requests: Sequence[Request]) -> Job[None]:
    """Return the job that sends requests to every display on a link. None replies."""

    def conversation() -> Conversation[None]:
        for request in requests:  # noqa: UP028 - a sequence cannot be sent replies
            yield request

    return Job(address=BROADCAST, conversation=conversation)
