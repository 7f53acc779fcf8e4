"""A link's frames, over a connection that is opened on demand."""

import asyncio
from collections.abc import Callable
import math

from ..driver import Decoder, Framing
from ..errors import CannotConnect, ConnectionLost
from ..transport import Bridge, Connection, Endpoint
from .delivery import HangUps, Undelivered
from .trace import Trace, Traffic

# Short, so that a display whose mains return is back by its next poll.
BACK_OFF = 1.0


class FrameStream:
    """Frames to and from an endpoint, over one connection after another."""

    def __init__(
        self,
        endpoint: Endpoint,
        framing: Framing,
        on_frame: Callable[[bytes], None],
        on_lost: Callable[[], None],
    ) -> None:
        self.bridge = Bridge(endpoint, framing)
        self._on_frame = on_frame
        self._on_lost = on_lost
        self._connection: Connection | None = None
        self._retry_at = -math.inf
        self._error: CannotConnect | None = None
        self.trace = Trace(framing)
        self.decoder = Decoder(
            framing, lambda noise: self.trace.record(Traffic.NOISE, noise)
        )
        self.hang_ups = HangUps()
        self.undelivered = Undelivered()
        self.failures = 0
        """Attempts in a row that did not connect."""
        self.unanswered_exchanges = 0
        """Exchanges since this connection last brought a frame."""

    @property
    def is_open(self) -> bool:
        """Whether there is a connection."""
        return self._connection is not None

    async def open(self, *, urgent: bool) -> None:
        """Connect. Only what is urgent makes an attempt during the back-off."""
        loop = asyncio.get_running_loop()
        if self._error and not urgent and loop.time() < self._retry_at:
            raise type(self._error)(**self._error.details)
        self.decoder.clear()
        try:
            self._connection = await self.bridge.open(self)
        except CannotConnect as err:
            self.trace.counters["failed_connections"] += 1
            self._error = err
            self._retry_at = loop.time() + BACK_OFF
            self.failures += 1
            self.hang_ups.failed_to_open()
            raise
        self.trace.counters["connections"] += 1
        self.hang_ups.opened()
        self.undelivered.clear()
        self.failures = self.unanswered_exchanges = 0
        self._retry_at = -math.inf

    async def send(self, frame: bytes) -> None:
        """Write a frame. A failure is reported like any other lost connection."""
        assert self._connection is not None
        try:
            await self._connection.send(frame)
        except ConnectionLost:
            await self.close()
            self.connection_lost()

    async def close(self) -> None:
        """Close the connection, if there is one."""
        connection, self._connection = self._connection, None
        if connection is not None:
            await connection.close()

    def reset(self) -> bool:
        """Drop the connection with what it has yet to deliver, if it is one of TCP."""
        self.undelivered.clear()
        if self._connection is None or not self._connection.reset():
            return False
        self._connection = None
        return True

    def salvage(self) -> None:
        """Look once more for a reply that is overdue."""
        self._deliver(self.decoder.salvage())

    def data_received(self, data: bytes) -> None:
        """Take bytes from the connection."""
        self._deliver(self.decoder.feed(data))

    def connection_lost(self) -> None:
        """Learn that the connection has gone."""
        self._connection = None
        self.trace.counters["lost_connections"] += 1
        self._on_lost()

    def _deliver(self, frames: list[bytes]) -> None:
        for frame in frames:
            self.unanswered_exchanges = 0
            self._on_frame(frame)
