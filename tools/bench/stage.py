"""What a measurement is given: a Home Assistant, simulators, and its cue."""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass, field
import itertools
from random import Random
import socket
import time
from typing import Any

from simulator.ports.base import LOOPBACK, bind

from ..displays import DOMAIN
from ..hass import ApiError, Client, HomeAssistant
from ..simulators import Simulators
from .kinds import Kind
from .site import Site

_versions = itertools.count(10)


@dataclass
class Stage:
    """One measurement's view of a running Home Assistant and its simulators."""

    hass: HomeAssistant
    simulators: Simulators
    kinds: Sequence[Kind]
    """The kinds to measure."""
    quick: bool
    begin: Callable[[], Awaitable[None]]
    """To await between adding displays and measuring, which adding would disturb."""
    random: Random = field(default_factory=lambda: Random(1))

    @property
    def api(self) -> Client:
        """Home Assistant's API."""
        return self.hass.api

    @property
    def kind(self) -> Kind:
        """The kind, for a measurement that is run once for each."""
        (kind,) = self.kinds
        return kind

    @property
    def chain(self) -> int:
        """How many displays a long chain has."""
        return self.size(26, 5)

    def size(self, full: int, quick: int) -> int:
        """Return a count or a duration, which a quick run cuts short."""
        return quick if self.quick else full

    async def restart(self) -> None:
        """Restart Home Assistant."""
        await self.hass.stop()
        await self.hass.start()

    async def add(self, count: int = 1, **panel: Any) -> Site:
        """Add displays of the kind, which reply promptly, and list their entities."""
        prompt = self.kind.pace.prompt if self.kind.pace else {}
        site = await self.connect(self.kind, count, **prompt, **panel)
        await site.list_entities()
        return site

    async def connect(
        self, kind: Kind, count: int = 1, wake_port: int | None = None, **panel: Any
    ) -> Site:
        """Start simulated displays on a TCP port, and go through the config flow."""
        ids = list(range(1, count + 1))
        link = await self.simulators.add(
            kind.key, ids=ids, panel=panel, wake_port=wake_port
        )
        form = {**link.address, "display_ids": ",".join(map(str, ids))}
        if kind.vendor == "sony":
            form["model"] = (await link.panel())["model"]
        way = f"{kind.vendor}_network"
        result = await self.api.run_flow(DOMAIN, kind.vendor, way, form)
        if result["type"] != "create_entry":
            raise ApiError(f"The {kind.name} was not added: {result}")
        entry_id = result["result"]["entry_id"]
        return Site(self.api, kind, link, entry_id, ids, self.size(600, 240))

    async def connect_unique(self, kind: Kind) -> Site:
        """Add a display whose firmware no other has, so that it learns by itself."""
        return await self.connect(kind, firmware=f"V{next(_versions)}.00")

    async def move_wake_port(self) -> int:
        """Have Wake-on-LAN go to a free port, since only root may listen on its own."""
        with bind(socket.SOCK_DGRAM, LOOPBACK, 0) as sock:
            port: int = sock.getsockname()[1]
        await self.probe("wake_port", port=port)
        return port

    async def pause(self, at_least: float, spread: float) -> float:
        """Wait so as to meet the polls at a random phase, and return the time."""
        await asyncio.sleep(at_least + self.random.uniform(0, spread))
        return time.monotonic()

    async def probe(self, name: str, **data: Any) -> Any:
        """Take a measurement inside Home Assistant."""
        return await self.api.call(f"bench_probe.{name}", response=True, **data)

    async def loaded_entries(self) -> int:
        """Return how many of the integration's entries are loaded."""
        return sum(e["state"] == "loaded" for e in await self.api.entries(DOMAIN))
