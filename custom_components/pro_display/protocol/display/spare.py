"""Read a display in the time that its link has to spare.

These reads are no steps: they have no place in the order, so no call waits for them.

Three displays of a slow family fill a link with polls, though none is far behind. So
a read that finds no idle moment queues among the settings' polls, as long as those are
keeping up. Power and source keep their shares, and a long chain gives up nothing.
"""

import asyncio
from functools import partial
from typing import Any

from ..driver import AnyDriver, Conversation, ConversationFactory
from ..errors import DisplayOff, OtherDisplay
from ..link import Job, Lane, Link
from .monitor import Monitor
from .tracker import Tracker

_PAUSE = 1.0
# How long a read waits for an idle moment, and how overdue the settings' polls may be
# for it to join them then.
_IDLE_WAIT = 20.0
_MAX_LAG = 120.0
_NOT_NOW = object()


class SpareReader:
    """Reads only a display that is on, accepted, and in no transition."""

    def __init__(
        self, link: Link, driver: AnyDriver, tracker: Tracker, monitor: Monitor
    ) -> None:
        self._link = link
        self._address = driver.address
        self._tracker = tracker
        self._monitor = monitor

    @property
    def is_ready(self) -> bool:
        """Whether the display may be read just now."""
        tracker, recognition = self._tracker, self._monitor.recognition
        return tracker.presence.is_on and not (
            tracker.in_transition
            or self._monitor.silences
            or recognition.needs_identifying
            or recognition.identity_changed
        )

    async def run(self, conversation: ConversationFactory[Any], rank: int) -> Any:
        """Make a read, however long the link takes to have room for it."""
        while (result := await self._try(conversation, rank)) is _NOT_NOW:
            if self._monitor.recognition.identity_changed:
                raise OtherDisplay
            if not self._tracker.presence.is_on:
                raise DisplayOff
            await asyncio.sleep(_PAUSE)
        return result

    async def _try(self, conversation: ConversationFactory[Any], rank: int) -> Any:
        job: Job[Any] = Job(
            address=self._address,
            conversation=partial(self._attempt, conversation),
            lane=Lane.SPARE,
            rank=rank,
            # Polls pass between its requests, and may find the display off or silent.
            starts_over=lambda: not self.is_ready,
        )
        loop = asyncio.get_running_loop()
        timer: asyncio.TimerHandle

        def join_polls() -> None:
            nonlocal timer
            if self._link.lag(Lane.SLOW) > _MAX_LAG:
                timer = loop.call_later(_IDLE_WAIT, join_polls)
            else:
                job.lane, job.rank = Lane.SLOW, self._link.now()

        timer = loop.call_later(_IDLE_WAIT, join_polls)
        try:
            return await self._link.run(job)
        finally:
            timer.cancel()
            # A job that has started stays on the link when its caller is cancelled.
            job.conversation, job.starts_over = _give_up, lambda: True

    def _attempt(self, conversation: ConversationFactory[Any]) -> Conversation[Any]:
        if not self.is_ready:
            return _NOT_NOW
        return (yield from conversation())


def _give_up() -> Conversation[None]:
    yield from ()
