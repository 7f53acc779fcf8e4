"""A display's datagram port: searches, advertisements, group commands, Wake-on-LAN."""

import asyncio
from collections.abc import Callable, Iterable
import errno
import socket
from typing import override

from .base import LOOPBACK, READ_SIZE, Port, bind, release

LOOPBACK_BROADCAST = "127.255.255.255"


class UdpPort(Port):
    """Hears datagrams to `host` or to one of `broadcasts`, and answers from `host`.

    Ports on different hosts may share a number; each of them hears a broadcast.
    """

    def __init__(
        self,
        handler: Callable[[bytes], bytes | None],
        host: str = LOOPBACK,
        port: int = 0,
        *,
        reply_port: int | None = None,
        broadcasts: Iterable[str] = (LOOPBACK_BROADCAST,),
        broadcast_handler: Callable[[bytes], bytes | None] | None = None,
    ) -> None:
        self.host = host
        self.port = port
        self.reply_port = reply_port
        """Where answers go, if not to the port that asked."""
        self._handler = handler
        self._broadcast_handler = broadcast_handler or handler
        # A socket on every address hears broadcasts already.
        self._broadcasts = () if host == "0.0.0.0" else tuple(broadcasts)
        self._sockets: list[socket.socket] = []

    @override
    async def start(self) -> None:
        if self._sockets:
            return
        self._listen(self.host)
        self._sockets[0].setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, True)
        self.port = self._sockets[0].getsockname()[1]
        for address in self._broadcasts:
            try:
                self._listen(address)
            except OSError as error:
                # Only Linux has a broadcast address on loopback.
                if (address, error.errno) != (LOOPBACK_BROADCAST, errno.EADDRNOTAVAIL):
                    await self.stop()
                    raise

    @override
    async def stop(self) -> None:
        while self._sockets:
            release(self._sockets.pop())

    def send(self, data: bytes, address: tuple[str, int]) -> None:
        """Send a datagram from this port, unless it is unplugged."""
        if self._sockets:
            self._sockets[0].sendto(data, address)

    def _listen(self, address: str) -> None:
        sock = bind(socket.SOCK_DGRAM, address, self.port)
        self._sockets.append(sock)
        asyncio.get_running_loop().add_reader(sock, self._read, sock)

    def _read(self, sock: socket.socket) -> None:
        try:
            data, (host, port, *_) = sock.recvfrom(READ_SIZE)
        except BlockingIOError, ConnectionError:
            return
        handler = self._handler if sock is self._sockets[0] else self._broadcast_handler
        if (reply := handler(data)) is not None:
            self.send(reply, (host, self.reply_port or port))
