"""A display's LAN port, or a bridge to its serial one."""

import asyncio
from collections.abc import Callable
import socket
from typing import Any, override

from ..bus import Bus
from ..panel import now
from .base import LOOPBACK
from .server import Server
from .telnet_mode import Telnet, TelnetSession

NETWORK_CHECK_INTERVAL = 0.5
"""A bus does not announce that it has left the network or returned, so it is asked."""


class TcpPort(Server):
    """A TCP port that closes idle connections, and can leave the network."""

    def __init__(self, bus: Bus[Any], host: str = LOOPBACK, port: int = 0) -> None:
        super().__init__(bus, host, port)
        self.telnet: Telnet | None = None
        """How the next connection departs from a raw one."""
        self.overheard: list[tuple[float, bytes]] = []
        """Replies to another client, and how long after each request ours gets them."""
        self.byte_time = 0.0
        """If set, each byte reaches the client alone, this long after the last."""
        self.watchers: list[Callable[[], None]] = []
        """Called at each check of the network, for as long as it is plugged in."""
        self._sent_until = 0.0
        self._session: TelnetSession | None = None
        self._timers: list[asyncio.TimerHandle] = []
        self._listening = False
        self._idle_timer: asyncio.TimerHandle | None = None
        self._network_timer: asyncio.TimerHandle | None = None

    @override
    async def start(self) -> None:
        if self._network_timer is None:
            self._bind(listen=self.bus.reachable)
            self._watch_network()

    @override
    async def stop(self) -> None:
        if self._network_timer is not None:
            self._network_timer.cancel()
            self._network_timer = None
        await super().stop()

    @override
    def write(self, data: bytes) -> None:
        super().write(self._session.to_client(data) if self._session else data)
        self._on_traffic()

    @override
    def lose_packets(self, losing: bool) -> None:
        super().lose_packets(losing)
        # The filter cannot stop what the port sends, so an idle close would get out.
        self._restart_idle_timer()

    def overhear(self, reply: bytes, after: float = 0.0) -> None:
        """Give the client a reply that was meant for another."""
        self._at(now() + after, self.write, reply)

    @override
    def _send(self, data: bytes) -> None:
        if not self.byte_time:
            super()._send(data)
            return
        for byte in data:
            self._sent_until = max(self._sent_until, now()) + self.byte_time
            self._at(self._sent_until, super()._send, bytes([byte]))

    def _at(self, when: float, deliver: Callable[[bytes], None], data: bytes) -> None:
        """Deliver bytes later, unless the connection has closed by then."""
        self._timers = [timer for timer in self._timers if timer.when() >= now()]
        self._timers.append(asyncio.get_running_loop().call_at(when, deliver, data))

    @override
    def _on_connection(self) -> None:
        super()._on_connection()
        self._session = TelnetSession(self.telnet, self._send) if self.telnet else None
        self._on_traffic()

    @override
    def _on_data(self, data: bytes) -> None:
        if self._session:
            data = self._session.from_client(data)
        if data and self.bus.reachable:
            for after, reply in self.overheard:
                self.overhear(reply, after)
            super()._on_data(data)
        self._on_traffic()

    @override
    def _bind(self, *, listen: bool) -> None:
        super()._bind(listen=listen)
        self._listening = listen

    @override
    def _detach(self) -> socket.socket | None:
        self._cancel_idle_timer()
        while self._timers:
            self._timers.pop().cancel()
        return super()._detach()

    def _on_traffic(self) -> None:
        self._follow_network()
        self._restart_idle_timer()

    def _restart_idle_timer(self) -> None:
        self._cancel_idle_timer()
        if self.bus.network.losing:
            return
        if self.connected and self.bus.idle_timeout is not None:
            self._idle_timer = asyncio.get_running_loop().call_later(
                self.bus.idle_timeout, self.drop
            )

    def _cancel_idle_timer(self) -> None:
        if self._idle_timer is not None:
            self._idle_timer.cancel()
            self._idle_timer = None

    def _watch_network(self) -> None:
        self._network_timer = asyncio.get_running_loop().call_later(
            NETWORK_CHECK_INTERVAL, self._watch_network
        )
        for watcher in self.watchers:
            watcher()
        self._follow_network()

    def _follow_network(self) -> None:
        up = self.bus.reachable
        if up != self._listening:
            self._bind(listen=up)
        # The command that takes a display off the network is still acknowledged.
        if not up and not self.bus.replying:
            self.drop()
