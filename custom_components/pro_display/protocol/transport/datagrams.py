"""UDP on the local networks: Wake-on-LAN, group commands and discovery."""

import asyncio
from collections.abc import Awaitable, Callable, Collection
from contextlib import suppress
from dataclasses import dataclass
from ipaddress import IPv4Interface
import socket
from typing import override

from ..errors import CannotConnect, ConnectionLost
from .endpoints import Connection, Receiver, describe

WAKE_ON_LAN_PORT = 9

type Networks = Callable[[], Awaitable[Collection[IPv4Interface]]]


class Listener(asyncio.DatagramProtocol):
    """Hands each datagram on with its sender's address."""

    def __init__(self, on_datagram: Callable[[bytes, str], None]) -> None:
        self._on_datagram = on_datagram

    @override
    def datagram_received(self, data: bytes, addr: tuple[str, int]) -> None:
        self._on_datagram(data, addr[0])


def bind(host: str, port: int = 0) -> socket.socket:
    """Return a socket that may broadcast, and share its port with other programs."""
    sock = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    try:
        sock.setblocking(False)
        sock.setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, 1)
        if port:
            sock.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        sock.bind((host, port))
    except OSError:
        sock.close()
        raise
    return sock


def broadcast(data: bytes, port: int, interfaces: Collection[IPv4Interface]) -> None:
    """Send a datagram once on each network. Raises CannotConnect if all sends fail."""
    reason, sent = "No network adapter is enabled", False
    for network, interface in {i.network: i for i in interfaces}.items():
        try:
            with bind(str(interface.ip)) as sock:
                sock.sendto(data, (str(network.broadcast_address), port))
        except OSError as err:
            reason = describe(err)
        else:
            sent = True
    if not sent:
        raise CannotConnect(reason=reason)


async def wake_on_lan(
    mac: str, networks: Networks, host: str | None = None, address: str | None = None
) -> None:
    """Send a magic packet. Errors are ignored, as the power command may still arrive.

    No router passes a broadcast on, so the packet also goes to the display's own
    address, and to any other `address`, which may be a distant network's broadcast.
    """
    packet = b"\xff" * 6 + bytes.fromhex(mac.replace(":", "")) * 16
    with suppress(CannotConnect):
        broadcast(packet, WAKE_ON_LAN_PORT, await networks())
    if address is not None:
        with suppress(OSError), bind("") as sock:
            sock.sendto(packet, (address, WAKE_ON_LAN_PORT))
    if host is not None and host != address:
        with suppress(OSError, UnicodeError):
            transport, _ = await asyncio.get_running_loop().create_datagram_endpoint(
                asyncio.DatagramProtocol, remote_addr=(host, WAKE_ON_LAN_PORT)
            )
            transport.sendto(packet)
            transport.close()


@dataclass(frozen=True)
class BroadcastEndpoint:
    """A link's endpoint for commands that go to a whole network, unanswered."""

    port: int
    networks: Networks

    async def open(self, receiver: Receiver) -> Connection:
        """Return itself: each frame has a socket of its own."""
        return self

    async def send(self, frame: bytes) -> None:
        """Broadcast a frame."""
        try:
            broadcast(frame, self.port, await self.networks())
        except CannotConnect as err:
            raise ConnectionLost from err

    async def close(self) -> None:
        """Do nothing, as nothing is open."""

    def reset(self) -> bool:
        """Do nothing, as no datagram is ever resent."""
        return False
