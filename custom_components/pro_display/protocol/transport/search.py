"""Listen for a family's displays on some networks."""

import asyncio
from collections.abc import Callable, Collection, Mapping
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from ipaddress import IPv4Address, IPv4Interface

from ..controls import Value
from .datagrams import Listener, bind


@dataclass(frozen=True, kw_only=True)
class Announcement:
    """What a display says about itself on the network. No field can be trusted."""

    host: str
    hardware_id: str | None
    """The serial number or MAC, unless that is blank."""
    name: str
    model: str | None = None
    """One of the family's models, if the name is recognisable as one."""
    display_id: int | None = None
    group: int | None = None
    values: Mapping[str, Value] = field(default_factory=dict)
    """Readings that only an announcement carries, by the keys of their controls."""


@dataclass(frozen=True, kw_only=True)
class Search:
    """How a family's displays are found on a network."""

    port: int
    parse: Callable[[bytes, str], Announcement | None]
    """Given a datagram and its sender, returns what it announces, if anything."""
    query: bytes | None = None
    """What to broadcast, unless the displays announce themselves unasked."""
    duration: float
    """How long it takes to hear from every display."""


async def listen(
    search: Search,
    interfaces: Collection[IPv4Interface],
    seconds: float,
    on_announcement: Callable[[Announcement], None],
) -> bool:
    """Broadcast the search's query, if any, and pass on announcements for a while.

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
