"""What every port has.

Ports read plain descriptors from loop callbacks, not through asyncio's transports, so
that opening and closing take effect at once and leave nothing scheduled.
"""

from abc import ABC, abstractmethod
import asyncio
import socket
from typing import Self

LOOPBACK = "127.0.0.1"
READ_SIZE = 65536


class Port(ABC):
    """Something that can be plugged in, unplugged, and plugged in again."""

    @abstractmethod
    async def start(self) -> None:
        """Plug in, at the same address as before; do nothing if plugged in."""

    @abstractmethod
    async def stop(self) -> None:
        """Unplug; do nothing if unplugged."""

    async def __aenter__(self) -> Self:
        await self.start()
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.stop()


def bind(kind: socket.SocketKind, host: str, port: int) -> socket.socket:
    """Return a non-blocking socket whose address can be bound again."""
    sock = socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET, kind)
    try:
        sock.setblocking(False)
        # Set before the kernel picks a port, it could pick one that is in use.
        sock.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, port != 0)
        sock.bind((host, port))
        sock.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, True)
    except OSError:
        sock.close()
        raise
    return sock


def release(sock: socket.socket) -> None:
    """Stop reading a socket, and close it."""
    asyncio.get_running_loop().remove_reader(sock)
    sock.close()
