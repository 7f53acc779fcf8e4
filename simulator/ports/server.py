"""A TCP server that gives a bus to one client at a time."""

import asyncio
from contextlib import suppress
import socket
from typing import Any, override

from ..bus import Bus
from .base import LOOPBACK, READ_SIZE, Port, bind, release
from .loss import set_loss


class Server(Port):
    """Passes bytes between a bus and the newest connection."""

    def __init__(self, bus: Bus[Any], host: str = LOOPBACK, port: int = 0) -> None:
        self.bus = bus
        self.host = host
        self.port = port
        self.connections = 0
        """How many have been accepted."""
        self.one_client = False
        """A second client is accepted and closed, and does not replace the first."""
        self.taken = False
        """Another controller is that first client."""
        self._listener: socket.socket | None = None
        self._client: socket.socket | None = None
        self._half_open: set[socket.socket] = set()

    @property
    def connected(self) -> bool:
        """Whether a client has the bus."""
        return self._client is not None

    @override
    async def start(self) -> None:
        if self._listener is None:
            self._bind(listen=True)

    @override
    async def stop(self) -> None:
        self._unbind()
        self.drop()
        while self._half_open:
            release(self._half_open.pop())

    def drop(self) -> None:
        """Close the connection."""
        if client := self._detach():
            release(client)

    def go_half_open(self) -> None:
        """Make the connection swallow everything for ever; new ones still work."""
        if client := self._detach():
            self._half_open.add(client)

    def lose_packets(self, losing: bool) -> None:
        """Start or stop dropping every packet from the client, and close nothing."""
        self.bus.network.losing = losing
        for sock in (self._listener, self._client, *self._half_open):
            if sock is not None:
                set_loss(sock, losing)

    def write(self, data: bytes) -> None:
        """Deliver the bus's bytes to the client."""
        self._send(data)

    def close(self) -> None:
        """Close the connection at the bus's request."""
        self.drop()

    def _on_connection(self) -> None:
        self.bus.attach(self)

    def _on_data(self, data: bytes) -> None:
        self.bus.receive(data)

    def _send(self, data: bytes) -> None:
        # As with a UART, what the client leaves no room for is lost.
        if self._client is not None:
            with suppress(BlockingIOError, ConnectionError):
                self._client.send(data)

    def _bind(self, *, listen: bool) -> None:
        """Take the address. Held without listening, it refuses connections."""
        self._unbind()
        self._listener = listener = bind(socket.SOCK_STREAM, self.host, self.port)
        self.port = listener.getsockname()[1]
        if self.bus.network.losing:
            set_loss(listener, True)
        if listen:
            listener.listen()
            asyncio.get_running_loop().add_reader(listener, self._accept, listener)

    def _unbind(self) -> None:
        if self._listener is not None:
            release(self._listener)
            self._listener = None

    def _accept(self, listener: socket.socket) -> None:
        try:
            client, _ = listener.accept()
        except BlockingIOError, ConnectionError:
            return
        client.setblocking(False)
        if self.bus.network.losing:
            set_loss(client, True)
        client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)
        if self._client is not None:
            # What the old client sent before it was replaced still counts.
            self._read(self._client)
        self.connections += 1
        if self.taken or (self.one_client and self.connected):
            client.close()
            return
        self.drop()
        self._client = client
        asyncio.get_running_loop().add_reader(client, self._read, client)
        self._on_connection()

    def _read(self, client: socket.socket) -> None:
        try:
            data = client.recv(READ_SIZE)
        except BlockingIOError:
            return
        except OSError:
            data = b""
        if client is not self._client:
            if not data:
                self._half_open.remove(client)
                release(client)
        elif data:
            self._on_data(data)
        else:
            self.drop()

    def _detach(self) -> socket.socket | None:
        client, self._client = self._client, None
        if client is not None:
            self.bus.detach()
        return client
