"""What a driver hands to the link.

A driver does no I/O and never waits. It writes a conversation: a generator that yields
requests and is sent their replies. The link starts it only when its turn has come, so
it works from the newest values, and starts it afresh if it must be repeated.
"""

import asyncio
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any

from .conversation import Conversation, Request, Talk
from .errors import DisplayError

BROADCAST = None


class Priority(IntEnum):
    """Whose turn comes first."""

    COMMAND = 0
    PROMPT = 1
    """Not a user's command, but wanted now."""
    SWEEP = 2
    """A poll at the link's full rate."""
    POLL = 3
    """A poll that leaves the link idle for as long as it took."""


@dataclass(eq=False, kw_only=True, slots=True)
class Job[T]:
    """A conversation with one display, and how far it has come."""

    address: int | None
    talk: Talk[T]
    priority: Priority = Priority.COMMAND
    name: str | None = None
    """A newer job replaces a waiting one of the same name."""
    changes: dict[str, Any] = field(default_factory=dict)
    """What `talk` is to write. It gains the changes of a job that it replaces."""
    delay: float = 0.0
    """For how long later jobs may go first."""
    parked: bool = False
    """It waits for its display to be turned on, or has waited."""
    overtakes: Callable[[Job[Any]], object] | None = None
    """Picks out the waiting jobs of its display that it goes before."""
    attempts: int = 3

    queued_at: float = field(default=0.0, init=False)
    due: float = field(default=0.0, init=False)
    first_sent: float | None = field(default=None, init=False)
    committed: bool = field(default=False, init=False)
    """It has sent something that must not be sent again."""
    request: Request | None = field(default=None, init=False)
    """The request that is next to go, or that awaits its reply."""
    waiters: list[asyncio.Future[T]] = field(default_factory=list, init=False)
    _conversation: Conversation[T] | None = field(default=None, init=False)

    @property
    def started(self) -> bool:
        """Whether the conversation is under way."""
        return self._conversation is not None

    @property
    def abandoned(self) -> bool:
        """Whether everyone who waited for it has been cancelled."""
        return bool(self.waiters) and all(waiter.done() for waiter in self.waiters)

    def step(self, outcome: bytes | DisplayError) -> None:
        """Run to the next request. Raises StopIteration at the end."""
        if self._conversation is None:
            self._conversation = self.talk()
            self.request = next(self._conversation)
        elif isinstance(outcome, DisplayError):
            self.request = self._conversation.throw(outcome)
        else:
            self.request = self._conversation.send(outcome)

    def rewind(self) -> None:
        """Go back to the beginning."""
        self._conversation = self.request = None

    def absorb(self, older: Job[T]) -> None:
        """Take over the callers and the other changes of a job that this replaces."""
        self.waiters += older.waiters
        for key, value in older.changes.items():
            self.changes.setdefault(key, value)

    def succeed(self, result: T) -> None:
        """Return to every caller."""
        for waiter in self.waiters:
            if not waiter.done():
                waiter.set_result(result)

    def fail(self, error: Exception) -> None:
        """Raise in every caller."""
        for waiter in self.waiters:
            if not waiter.done():
                waiter.set_exception(error)


def broadcast(requests: Sequence[Request]) -> Job[None]:
    """Return the job that sends requests to every display on a link. None replies."""

    def talk() -> Conversation[None]:
        for request in requests:  # noqa: UP028 - a sequence cannot be sent replies
            yield request

    return Job(address=BROADCAST, talk=talk)
