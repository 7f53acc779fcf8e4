"""TCP and serial, as one byte stream."""

import asyncio
from collections.abc import Awaitable
from contextlib import suppress
from dataclasses import dataclass, field
import errno
import os
import socket
import ssl
import struct
from typing import Protocol, Self, cast, override

import serialx

from ..errors import CannotConnect, ConnectionLost

CONNECT_TIMEOUT = 5.0
_CLOSE_TIMEOUT = 2.0
# After an ordinary close, the kernel goes on resending what the far end has not taken.
_NO_LINGER = struct.pack("ii", 1, 0)

# RS-485 direction control. A converter is switched to transmit 20 ms before a frame,
# and stays so for at least 70 ms from the frame's start. It must be receiving again 90
# ms after the frame's end, when a reply can begin.
_RS485_LEAD = 0.021
_RS485_HOLD = 0.07
_RS485_MARGIN = 0.02


class Receiver(Protocol):
    """Whoever opened a connection."""

    def data_received(self, data: bytes) -> None:
        """Take bytes from the display."""

    def connection_lost(self) -> None:
        """Learn that the other end closed, or the port vanished."""


class Connection(Protocol):
    """An open way to the displays."""

    async def send(self, frame: bytes) -> None:
        """Write a frame in one piece. Raises ConnectionLost."""

    async def close(self) -> None:
        """Close, without telling the receiver."""

    def reset(self) -> bool:
        """Close at once and discard unsent bytes, or return False if unable to."""


class Endpoint(Protocol):
    """What a link opens to get a connection."""

    async def open(self, receiver: Receiver) -> Connection:
        """Connect. Raises CannotConnect."""


class Stream(asyncio.Protocol):
    """A connection over any asyncio transport."""

    _transport: asyncio.Transport

    def __init__(self, receiver: Receiver) -> None:
        self._receiver: Receiver | None = receiver
        self._closed = asyncio.Event()
        self._used = False

    @override
    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.Transport, transport)

    @override
    def data_received(self, data: bytes) -> None:
        if self._receiver:
            self._receiver.data_received(data)

    @override
    def connection_lost(self, exc: Exception | None) -> None:
        self._closed.set()
        # A close before the first frame is reported by `send`, so the first frame fails
        # whether the port closes at once or a little later.
        if self._receiver and self._used:
            self._receiver.connection_lost()

    @property
    def is_closed(self) -> bool:
        """Whether either end has closed it."""
        return self._closed.is_set()

    async def establish(self, connecting: Awaitable[object]) -> Self:
        """Wait until it is open. Raises CannotConnect."""
        try:
            async with asyncio.timeout(CONNECT_TIMEOUT):
                await connecting
        except Exception as err:  # noqa: BLE001 - each serialx backend has its own
            # The error's message and cause are dropped: a port's URL can hold a key.
            raise CannotConnect(reason=describe(err)) from None
        return self

    async def start_tls(self, context: ssl.SSLContext) -> None:
        """Go on in TLS. Raises CannotConnect."""

        async def shake_hands() -> None:
            loop = asyncio.get_running_loop()
            secured = await loop.start_tls(self._transport, self, context)
            assert secured is not None
            self._transport = secured

        await self.establish(shake_hands())

    async def send(self, frame: bytes) -> None:
        """Write a frame in one piece. Raises ConnectionLost."""
        if self._closed.is_set():
            raise ConnectionLost
        self._used = True
        try:
            await self._write(frame)
        except Exception:  # noqa: BLE001 - as above
            raise ConnectionLost from None

    async def _write(self, frame: bytes) -> None:
        self._transport.write(frame)

    async def close(self) -> None:
        """Close, without telling the receiver."""
        self._receiver = None
        if self._closed.is_set():
            return
        self._transport.close()
        with suppress(TimeoutError):
            async with asyncio.timeout(_CLOSE_TIMEOUT):
                await self._closed.wait()
        if not self._closed.is_set():
            self._transport.abort()

    def reset(self) -> bool:
        """Close at once and discard what is unsent, or return False if it cannot."""
        # serialx gives no public way to the socket under `socket://` or `rfc2217://`.
        tcp = getattr(self._transport, "_tcp_transport", None) or self._transport
        if (sock := tcp.get_extra_info("socket")) is None or self._closed.is_set():
            return False
        self._receiver = None
        with suppress(OSError):
            sock.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, _NO_LINGER)
        self._transport.abort()
        return True


class _HalfDuplexStream(Stream):
    """A serial connection that holds RTS and DTR low while it transmits."""

    @override
    async def _write(self, frame: bytes) -> None:
        port = cast(serialx.BaseSerialTransport, self._transport)
        airtime = len(frame) * 10 / port.baudrate
        async with asyncio.timeout(CONNECT_TIMEOUT):
            await port.set_modem_pins(rts=False, dtr=False)
            await asyncio.sleep(_RS485_LEAD)
            port.write(frame)
            await asyncio.sleep(max(_RS485_HOLD, airtime + _RS485_MARGIN))
            await port.set_modem_pins(rts=True, dtr=True)


@dataclass(frozen=True)
class TcpEndpoint:
    """A display's LAN port, or a serial bridge's."""

    host: str
    port: int

    async def open(self, receiver: Receiver) -> Stream:
        """Connect. Raises CannotConnect."""
        stream = Stream(receiver)
        loop = asyncio.get_running_loop()
        return await stream.establish(
            loop.create_connection(lambda: stream, self.host, self.port)
        )


@dataclass(frozen=True)
class SerialEndpoint:
    """A local serial port, or any address that serialx opens."""

    url: str = field(repr=False)
    baudrate: int
    even_parity: bool = False
    half_duplex: bool = False

    async def open(self, receiver: Receiver) -> Connection:
        """Connect. Raises CannotConnect."""
        stream = (_HalfDuplexStream if self.half_duplex else Stream)(receiver)
        return await stream.establish(
            serialx.create_serial_connection(
                asyncio.get_running_loop(),
                lambda: stream,
                self.url,
                self.baudrate,
                serialx.Parity.EVEN if self.even_parity else serialx.Parity.NONE,
            )
        )


# C libraries word these differently, and translations are looked up by the words.
_USUAL_ERRORS = {
    errno.ECONNREFUSED: "Connection refused",
    errno.EHOSTUNREACH: "No route to host",
    errno.ENETUNREACH: "Network is unreachable",
    errno.ENOENT: "No such file or directory",
    errno.EACCES: "Permission denied",
    errno.EBUSY: "Device or resource busy",
}


def describe(err: Exception) -> str:
    """Return why an endpoint did not open, in words that never include its address."""
    if isinstance(err, socket.gaierror):
        return "Unknown host name"
    if isinstance(err, TimeoutError):
        return "Timed out"
    if isinstance(err, ssl.SSLError):
        return "TLS handshake failed"
    if isinstance(err, OSError) and err.errno:
        return _USUAL_ERRORS.get(err.errno) or os.strerror(err.errno)
    return type(err).__name__
