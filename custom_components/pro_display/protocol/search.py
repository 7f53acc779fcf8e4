"""Listen for a family's displays on some networks."""

import asyncio
from collections.abc import Callable, Collection
from contextlib import ExitStack, suppress
from ipaddress import IPv4Address, IPv4Interface

from .datagrams import Listener, bind
from .family import Announcement, Search


async def listen(
    search: Search,
    interfaces: Collection[IPv4Interface],
    seconds: float,
    on_announcement: Callable[[Announcement], None],
) -> bool:
    """Ask, if displays must be asked, and pass on what is heard for a while.

    Returns False at once if no socket could be opened.
    """

    def on_datagram(data: bytes, sender: str) -> None:
        nearby = any(IPv4Address(sender) in i.network for i in interfaces)
        if nearby and (announcement := search.parse(data, sender)):
            on_announcement(announcement)

    async def open_socket(host: str, port: int) -> asyncio.DatagramTransport:
        transport, _ = await asyncio.get_running_loop().create_datagram_endpoint(
            lambda: Listener(on_datagram), sock=bind(host, port)
        )
        sockets.callback(transport.close)
        return transport

    opened = False
    with ExitStack() as sockets:
        # Only a socket without an address hears broadcasts. Another program may have
        # the port, and the replies to a query can still come to the socket that asked.
        with suppress(OSError):
            await open_socket("", search.port)
            opened = True
        for interface in interfaces if search.query else ():
            with suppress(OSError):
                transport = await open_socket(str(interface.ip), 0)
                destination = str(interface.network.broadcast_address), search.port
                transport.sendto(search.query or b"", destination)
                opened = True
        if opened:
            await asyncio.sleep(seconds)
    return opened
