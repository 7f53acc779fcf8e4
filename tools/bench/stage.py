"""What the measurements share: displays to measure, and a way to report a figure."""

import asyncio
from collections.abc import Sequence
from dataclasses import dataclass, field
from random import Random
import time
from typing import Any

from ..displays import DOMAIN, Entities, add_link
from ..hass import Client, HomeAssistant
from ..simulators import SimulatedLink, Simulators

NETWORKED = ("mitsubishi", "planar", "sony-sdcp", "qbtm")
# The Mitsubishi manual's pause between exchanges.
GAP = 0.6


@dataclass(frozen=True)
class Figure:
    """One result, beside its target and the least that the protocol allows."""

    work: str
    measured: float
    unit: str
    target: float | None
    floor: str = "none"

    @property
    def met(self) -> bool:
        """Whether it is within its target, if it has one."""
        return self.target is None or self.measured <= self.target

    def __str__(self) -> str:
        target = "none" if self.target is None else f"{self.target:.4g} {self.unit}"
        verdict = "" if self.met else " (missed)"
        measured = f"{self.measured:.4g} {self.unit}{verdict}"
        return f"| {self.work} | {measured} | {target} | {self.floor} |"


@dataclass
class Site:
    """One simulated link, added to Home Assistant."""

    api: Client
    link: SimulatedLink
    displays: list[Entities]

    @property
    def entry_id(self) -> str:
        """The ID of its config entry."""
        return str(self.displays[0]["player"]["config_entry_id"])

    def entity(self, key: str = "player", index: int = 0) -> str:
        """Return an entity ID of one of its displays."""
        return str(self.displays[index][key]["entity_id"])

    async def set_brightness(self, value: int, index: int = 0) -> None:
        """Set a display's brightness."""
        entity_id = self.entity("brightness", index)
        await self.api.call("number.set_value", entity_id=entity_id, value=value)

    async def times_of(self, mark: bytes, since: float) -> list[float]:
        """Return how long after a time each frame with some bytes in it arrived."""
        heard = await self.link.heard(since)
        return [when - since for when, frame in heard if mark in frame]

    async def set_options(self, **options: Any) -> None:
        """Change the entry's options."""
        await self.api.run_flow(self.entry_id, options, kind="options")

    async def reload(self) -> None:
        """Reload the entry."""
        await self.api.call("homeassistant.reload_config_entry", entry_id=self.entry_id)

    async def remove(self) -> None:
        """Remove the entry."""
        path = f"/api/config/config_entries/entry/{self.entry_id}"
        await self.api.request("DELETE", path)


@dataclass
class Stage:
    """A running Home Assistant and its simulators."""

    hass: HomeAssistant
    simulators: Simulators
    random: Random = field(default_factory=lambda: Random(1))

    @property
    def api(self) -> Client:
        """Home Assistant's API."""
        return self.hass.api

    async def restart(self) -> None:
        """Restart Home Assistant."""
        await self.hass.stop()
        await self.hass.start()

    async def add(self, kind: str, ids: Sequence[int] = (1,), **spec: Any) -> Site:
        """Start simulated displays on a TCP port, and add them."""
        link = await self.simulators.add(kind, ids=list(ids), **spec)
        vendor = kind.partition("-")[0]
        form = {**link.address, "display_ids": ",".join(map(str, ids))}
        if vendor == "sony":
            form["model"] = (await link.panel())["model"]
        return Site(self.api, link, await add_link(self.api, vendor, form))

    async def pause(self, at_least: float, spread: float) -> float:
        """Wait so as to meet the polls at a random phase, and return the time."""
        await asyncio.sleep(at_least + self.random.uniform(0, spread))
        return time.monotonic()

    async def probe(self, name: str, **data: Any) -> Any:
        """Take a measurement inside Home Assistant."""
        return await self.api.call(f"bench_probe.{name}", response=True, **data)

    async def unloaded_entries(self) -> int:
        """Return how many of the integration's entries are not loaded."""
        return sum(e["state"] != "loaded" for e in await self.api.entries(DOMAIN))
