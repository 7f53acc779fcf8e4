"""What displays do by UDP: advertise, answer searches, take group commands, wake."""

import asyncio
from collections.abc import Callable
from contextlib import AsyncExitStack
from functools import partial
from ipaddress import ip_address
import logging

from ..ports import TcpPort, UdpPort
from ..qbtm import QbtmBus
from ..sony import SonySdcpBus
from ..wake import WakeableBus, hear_wake
from .link import Link

type Handler = Callable[[bytes], bytes | None]
type Listeners = list[tuple[Link, Handler, Handler]]
"""Each link, with its handlers of datagrams to its address and of broadcasts."""

ADVERTISE_INTERVAL = 15.0

_LOGGER = logging.getLogger(__name__)


class Datagrams:
    """Serves links' datagrams, with one socket for all the links at an address."""

    def __init__(self, broadcast: str, stack: AsyncExitStack) -> None:
        self._broadcast = broadcast
        self._stack = stack
        self._ports: dict[tuple[str, int], tuple[UdpPort, Listeners]] = {}
        self._advertisements: dict[Link, asyncio.TimerHandle] = {}
        stack.callback(self._stop_advertising)

    async def serve(self, link: Link) -> None:
        """Start the services that a link has."""
        if not isinstance(link.port, TcpPort):
            return
        bus, spec = link.bus, link.spec
        if isinstance(bus, SonySdcpBus):
            port = await self._listen(link, link.port.port, bus.receive_datagram)
            if port and spec.advertise_port:
                self._advertise(link, bus, port, spec.advertise_port)
        if isinstance(bus, QbtmBus) and spec.search_port:
            await self._listen(link, spec.search_port, bus.search_reply)
        wakes = isinstance(bus, WakeableBus) or bus.network.always_wakes
        if wakes and spec.wake_port:
            hear = partial(hear_wake, bus)
            await self._listen(
                link, spec.wake_port, hear, partial(hear, broadcast=True)
            )

    async def _listen(
        self,
        link: Link,
        number: int,
        handler: Handler,
        on_broadcast: Handler | None = None,
    ) -> UdpPort | None:
        address = (link.spec.host, number)
        if address not in self._ports:
            try:
                self._ports[address] = await self._open(*address)
            except OSError as error:
                # Wake-on-LAN's port needs root, and the link is of use without it.
                _LOGGER.warning("%s: not on UDP %s: %s", link.name, number, error)
                return None
        port, handlers = self._ports[address]
        handlers.append((link, handler, on_broadcast or handler))
        return port

    async def _open(self, host: str, number: int) -> tuple[UdpPort, Listeners]:
        handlers: Listeners = []

        def handle(data: bytes, broadcast: bool = False) -> bytes | None:
            replies = [
                (on_broadcast if broadcast else handler)(data)
                for link, handler, on_broadcast in handlers
                if link.plugged
            ]
            return next(filter(None, replies), None)

        broadcasts = {self._broadcast}
        if not ip_address(host).is_loopback:
            broadcasts.add("255.255.255.255")
        port = UdpPort(
            handle,
            host,
            number,
            broadcasts=broadcasts,
            broadcast_handler=partial(handle, broadcast=True),
        )
        return await self._stack.enter_async_context(port), handlers

    def _advertise(self, link: Link, bus: SonySdcpBus, port: UdpPort, to: int) -> None:
        if link.plugged and bus.reachable:
            try:
                port.send(bus.advertisement(), (self._broadcast, to))
            except OSError as error:
                _LOGGER.warning("%s: cannot advertise: %s", link.name, error)
                return
        self._advertisements[link] = asyncio.get_running_loop().call_later(
            ADVERTISE_INTERVAL, self._advertise, link, bus, port, to
        )

    def _stop_advertising(self) -> None:
        for timer in self._advertisements.values():
            timer.cancel()
