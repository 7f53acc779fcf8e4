"""Which calls on a link arrive together."""

import asyncio
from collections import Counter
from collections.abc import Callable, Hashable

# The calls of a scene, and a call that waited for the one before, are at most this
# many turns of the event loop apart. Turns are counted and not seconds, since a busy
# loop delays the count exactly as it delays the calls.
LULL = 10


class Arrivals:
    """Gives calls the number of their batch, and keeps the link waiting for the rest.

    Calls are of one batch if there is no lull between them, or if they have the same
    cause and the first has not yet returned.
    """

    def __init__(self, on_lull: Callable[[], None]) -> None:
        self._loop = asyncio.get_running_loop()
        self._on_lull = on_lull
        self._turns_left = 0
        self._batch = 0
        self._batches: dict[Hashable, int] = {}
        self._waiting: Counter[Hashable] = Counter()

    @property
    def expected(self) -> bool:
        """Whether more calls may be on their way."""
        return self._turns_left > 0

    def expect(self) -> None:
        """Start the count again."""
        if not self.expected:
            self._loop.call_soon(self._count)
        self._turns_left = LULL

    async def lull(self) -> None:
        """Return once the calls that arrive with the present one have all arrived."""
        self.expect()
        while self.expected:  # noqa: ASYNC110 - it counts turns of the event loop
            await asyncio.sleep(0)

    def join(self, cause: Hashable) -> int:
        """Return the batch of a call that arrives now."""
        self.expect()
        self._waiting[cause] += 1
        return self._batches.setdefault(cause, self._batch)

    def leave(self, cause: Hashable) -> None:
        """Note that a call has returned."""
        self._waiting[cause] -= 1
        if not self._waiting[cause]:
            del self._waiting[cause], self._batches[cause]

    def _count(self) -> None:
        self._turns_left -= 1
        if self.expected:
            self._loop.call_soon(self._count)
        else:
            self._batch += 1
            self._on_lull()
