"""Hold one write on each of several displays until a single frame can do them all."""

import asyncio
from typing import Protocol


class Member(Protocol):
    """One display's write, as a barrier sees it."""

    def is_wanted(self) -> bool:
        """Return whether no later call has replaced it."""

    def release(self, *, sent: bool) -> None:
        """Have it check the frame that was sent, or else be written by itself."""


class Barrier:
    """Opens once each write is at the front of its display's queue, or has left."""

    def __init__(self) -> None:
        self._members: dict[object, Member] = {}
        self._on_their_way: set[object] = set()
        self._complete = asyncio.Event()
        self._complete.set()

    @property
    def is_wanted(self) -> bool:
        """Whether any write is left for the frame to do."""
        return any(member.is_wanted() for member in self._members.values())

    def join(self, step: object, member: Member) -> None:
        """Wait for one more write."""
        self._members[step] = member
        self._on_their_way.add(step)
        self._complete.clear()

    def arrive(self, step: object) -> None:
        """Note that nothing has to go before a write any more."""
        self._on_their_way.discard(step)
        if not self._on_their_way:
            self._complete.set()

    def leave(self, step: object) -> None:
        """Note that a write will not take part."""
        self._members.pop(step, None)
        self.arrive(step)

    def has_arrived(self, step: object) -> bool:
        """Return whether a write waits only for the frame."""
        return step not in self._on_their_way

    async def wait(self) -> None:
        """Return when every write has arrived or left."""
        await self._complete.wait()

    def release(self, *, sent: bool) -> None:
        """Let the writes go on, whether or not the frame was sent."""
        members, self._members = self._members, {}
        for member in members.values():
            member.release(sent=sent)
