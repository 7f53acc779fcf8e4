"""Carry frames intact through a bridge that may be in telnet mode.

Some bridges greet in telnet and then pass bytes unchanged, so a telnet command sent as
a test could reach a display. The dialect is inferred instead: from the greeting, from
which decoding of the replies gives valid frames, and from frames that end in FF. A
connection that does not begin with a greeting is left alone.
"""

import asyncio
from contextlib import suppress
import logging

from ..driver import Framing
from ..errors import NoReply, TelnetMode
from . import telnet
from .endpoints import Connection, Endpoint, Receiver, SerialEndpoint, TcpEndpoint
from .secured import SecuredEndpoint
from .telnet import IAC, Dialect, Greeting

_LOGGER = logging.getLogger(__name__)

# Long enough for a greeting or most replies, and shorter than a display's timeout for
# an unfinished frame.
_DATA_TIMEOUT = 0.3
# Bytes that can be decoded in two ways wait this long for more, which may decide.
_FLUSH_DELAY = 0.1
_MAX_BUFFER = 512


class Bridge:
    """An endpoint, and what its connections have shown of its dialect."""

    def __init__(self, endpoint: Endpoint, framing: Framing) -> None:
        self._endpoint = endpoint
        self.framing = framing
        self.greeting = Greeting(())
        self.dialects = set(Dialect)
        """The dialects that are not yet ruled out, if the bridge sends a greeting."""
        self.seems_to_escape = False
        """Whether a reply's timing suggests that FF must be doubled. It is no proof."""
        self._warned = False

    @property
    def escapes(self) -> bool | None:
        """Whether FF must be doubled, or None while that is unknown."""
        if not self.greeting.offers or self.dialects == {Dialect.RAW}:
            return False
        if self.greeting.expects_answer or Dialect.RAW not in self.dialects:
            return True
        return None

    @property
    def pads(self) -> bool | None:
        """Whether a CR must be padded, or None while that is unknown."""
        greeting = self.greeting
        if not greeting.offers or telnet.WILL_BINARY in greeting.answers:
            return False
        if Dialect.TEXT not in self.dialects:
            return False
        return True if len(self.dialects) == 1 else None

    async def open(self, receiver: Receiver) -> Connection:
        """Connect. Raises CannotConnect."""
        if not _is_plain_tcp(self._endpoint):
            return await self._endpoint.open(receiver)
        return await _Session(self, receiver).connect(self._endpoint)

    def set_greeting(self, greeting: Greeting) -> None:
        """Record a greeting. A different one means that the bridge's mode changed."""
        if greeting != self.greeting:
            self.greeting, self.seems_to_escape = greeting, False
            self.dialects = set(Dialect)

    def no_reply(self, frame: bytes) -> NoReply:
        """Return the error for a frame that went unanswered."""
        if self.escapes is None and IAC in frame[:-1]:
            self.seems_to_escape = False
        elif self.pads is not None or telnet.pad(frame) == frame:
            return NoReply()
        if not self._warned:
            self._warned = True
            _LOGGER.warning(
                "A bridge in telnet mode may have damaged a command, which went"
                " unanswered. Set the bridge's port to raw TCP"
            )
        return TelnetMode()


class _Session:
    """One connection to a bridge."""

    _connection: Connection

    def __init__(self, bridge: Bridge, receiver: Receiver) -> None:
        self._bridge = bridge
        self._receiver = receiver
        self._buffer = b""
        self._flush_timer: asyncio.TimerHandle | None = None
        self._greeting = Greeting(())
        self._past_greeting = False
        self._answers: list[bytes] = []
        self._data_arrived = asyncio.Event()
        self._lost = False

    async def connect(self, endpoint: Endpoint) -> Connection:
        self._connection = await endpoint.open(self)
        return self

    async def send(self, frame: bytes) -> None:
        bridge = self._bridge
        if not self._past_greeting:
            if telnet.escape(telnet.pad(frame)) != frame:
                await self._wait_for_data()
            # The last connection's greeting says nothing of this one.
            if not self._greeting.offers:
                await self._write(frame)
                return
            bridge.set_greeting(self._greeting)
        if bridge.escapes is None and frame.find(IAC) == len(frame) - 1:
            await self._send_ending_in_iac(frame)
            return
        if bridge.pads:
            frame = telnet.pad(frame)
        if bridge.escapes or (bridge.escapes is None and bridge.seems_to_escape):
            frame = telnet.escape(frame)
        await self._write(frame)

    async def close(self) -> None:
        self._cancel_flush()
        await self._connection.close()

    def reset(self) -> bool:
        self._cancel_flush()
        return self._connection.reset()

    def data_received(self, data: bytes) -> None:
        self._data_arrived.set()
        self._buffer += data
        if not self._past_greeting:
            self._greeting, rest = telnet.split_greeting(self._buffer)
            if not rest:
                return
            self._bridge.set_greeting(self._greeting)
            self._buffer, self._past_greeting = rest, True
        self._cancel_flush()
        if not self._greeting.offers:
            self._deliver(self._buffer)
        elif self._is_unambiguous() or len(self._buffer) > _MAX_BUFFER:
            self._flush()
        else:
            self._flush_timer = asyncio.get_running_loop().call_later(
                _FLUSH_DELAY, self._flush
            )

    def connection_lost(self) -> None:
        if self._flush_timer:
            self._flush()
        self._lost = True
        self._data_arrived.set()
        self._receiver.connection_lost()

    async def _send_ending_in_iac(self, frame: bytes) -> None:
        """Send the second FF only if the display does not answer without it.

        A bridge that escapes holds the first FF back, so either way the display gets a
        whole frame.
        """
        self._data_arrived.clear()
        await self._write(frame)
        if await self._wait_for_data():
            self._bridge.seems_to_escape = False
            return
        await self._write(IAC)
        self._bridge.seems_to_escape = await self._wait_for_data()

    async def _write(self, data: bytes) -> None:
        if self._greeting.offers:
            unsent = [a for a in self._greeting.answers if a not in self._answers]
            self._answers += unsent
            data = b"".join(unsent) + data
        if not self._lost:
            await self._connection.send(data)

    async def _wait_for_data(self) -> bool:
        with suppress(TimeoutError):
            async with asyncio.timeout(_DATA_TIMEOUT):
                await self._data_arrived.wait()
        return self._data_arrived.is_set() and not self._lost

    def _is_unambiguous(self) -> bool:
        """Return whether the buffer is valid frames in every possible dialect."""
        bridge = self._bridge
        return bridge.dialects <= telnet.fitting(self._buffer, bridge.framing)

    def _flush(self) -> None:
        self._cancel_flush()
        bridge = self._bridge
        if fitting := telnet.fitting(self._buffer, bridge.framing):
            bridge.dialects = bridge.dialects & fitting or fitting
        self._deliver(
            telnet.best_decoding(self._buffer, bridge.framing, bridge.dialects)
        )

    def _deliver(self, data: bytes) -> None:
        self._buffer = b""
        self._receiver.data_received(data)

    def _cancel_flush(self) -> None:
        if self._flush_timer:
            self._flush_timer.cancel()
            self._flush_timer = None


def _is_plain_tcp(endpoint: Endpoint) -> bool:
    """Return whether nothing but TCP lies between an endpoint and its far end."""
    if isinstance(endpoint, SerialEndpoint):
        return endpoint.url.lower().startswith(("socket://", "tcp://"))
    return isinstance(endpoint, TcpEndpoint | SecuredEndpoint)
