"""A virtual clock under a real event loop, so that sockets work and waits are free."""

import asyncio
from contextlib import contextmanager
from itertools import count
from unittest.mock import patch

# The loop's own time is the machine's uptime. Its size decides how sums are rounded,
# and so which of two timers for one instant runs first. Home Assistant times its polls
# from the start of a second, so this is a whole number.
START = 1000.0


class OrderedTimer(asyncio.TimerHandle):
    """Of timers for one instant, the first to be set runs first.

    asyncio leaves that to the shape of its heap, where some timers follow real time.
    """

    __slots__ = ("_order",)
    _numbers = count()

    def __init__(self, when, *args):
        super().__init__(when, *args)
        self._order = when, next(self._numbers)

    def __lt__(self, other):
        if isinstance(other, OrderedTimer):
            return self._order < other._order
        return super().__lt__(other)


class VirtualClock:
    """Jumps to the next timer whenever no socket and no executor job has work."""

    def __init__(self, loop):
        self.now = START
        self.grace = 0.0
        """Real seconds to wait before a jump: a pty does not deliver at once."""
        self._jobs = 0
        self._select = loop._selector.select  # noqa: SLF001
        self._run_in_executor = loop.run_in_executor

    def select(self, timeout):
        if timeout is None or timeout <= 0:
            return self._select(timeout)
        if self._jobs:
            return self._select(0.05)
        if not (events := self._select(self.grace)):
            self.now += timeout
        return events

    def run_in_executor(self, *args):
        future = self._run_in_executor(*args)
        self._jobs += 1
        future.add_done_callback(self._job_done)
        return future

    def _job_done(self, _):
        self._jobs -= 1


@contextmanager
def virtual_clock():
    """Put the running loop on a virtual clock."""
    loop = asyncio.get_running_loop()
    clock = VirtualClock(loop)
    with (
        patch.object(asyncio.events, "TimerHandle", OrderedTimer),
        patch.object(loop, "time", lambda: clock.now),
        patch.object(loop, "run_in_executor", clock.run_in_executor),
        patch.object(loop._selector, "select", clock.select),  # noqa: SLF001
    ):
        yield clock
