"""Search the addresses that a user gave: which ports are open, and who is there."""

import asyncio
from collections.abc import AsyncIterator, Callable, Iterable, Sequence
from contextlib import asynccontextmanager
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from homeassistant.const import CONF_HOST, CONF_MODEL, CONF_PORT
from homeassistant.core import HomeAssistant
from homeassistant.util.network import is_ip_address

from ..const import CONF_COMMAND_SET, CONF_VENDOR
from ..identity import models
from ..links import LinkAddress, LinkConfig, LinkInUse, async_get_links, link_entries
from ..protocol import makes
from ..protocol.chain import Finder, Found
from ..protocol.families import FAMILIES
from ..protocol.family import Family
from ..protocol.transport import is_listening

# Each holds a socket, and a process may have as few as 1,024 files open.
_CONNECTS_AT_ONCE = 192
_LINKS_AT_ONCE = 256
# Each holds one of Home Assistant's threads.
_LOOKUPS_AT_ONCE = 16


class Target(NamedTuple):
    """A host, with the port to try in place of the families' own."""

    host: str
    port: int | None = None


class Probe(NamedTuple):
    """Ports of one host that lead to the same displays, and whose those may be."""

    host: str
    ports: tuple[int, ...]
    families: Sequence[Family]
    silent: Sequence[Family] = ()
    """The families that have been tried there already."""


@dataclass(frozen=True)
class Sighting:
    """A link that answered. It has no displays if it asks for a PIN first."""

    config: LinkConfig
    displays: Found

    @property
    def possible_makes(self) -> list[Family]:
        """Its family, and those that share its frames unless a display has said."""
        family, port = self.config.family, self.config.address.port or 0
        identities = [answer.identity for answer in self.displays.values()]
        if any(each.model or each.firmware for each in identities):
            return [family]
        alike = makes.siblings(family)
        return [
            family,
            *(f for f in alike if port in f.ports or not makes.owners(port)),
        ]

    def is_same_link(self, other: Sighting) -> bool:
        """Return whether two searches have found the same link."""
        return self.config.address == other.config.address


@dataclass
class Outcome:
    """What a search came to."""

    sightings: list[Sighting] = field(default_factory=list)
    skipped: int = 0
    """How many links were left alone, being set up already."""
    unknown_names: list[str] = field(default_factory=list)


def probes_for(target: Target) -> list[Probe]:
    """Return what to try at a target."""
    if target.port:
        return [Probe(target.host, (target.port,), makes.candidates(target.port))]
    usual = dict.fromkeys(family.ports for family in FAMILIES.values())
    return [Probe(target.host, ports, makes.owners(ports[0])) for ports in usual]


class Sweep:
    """One search. Cancelling it closes every connection that it has open."""

    def __init__(
        self, hass: HomeAssistant, on_progress: Callable[[float], None] = lambda _: None
    ) -> None:
        self._hass = hass
        self._on_progress = on_progress
        self._connects = asyncio.Semaphore(_CONNECTS_AT_ONCE)
        self._links = asyncio.Semaphore(_LINKS_AT_ONCE)
        self._lookups = asyncio.Semaphore(_LOOKUPS_AT_ONCE)
        self._done = 0

    async def async_run(self, probes: Sequence[Probe]) -> Outcome:
        """Return what answers, in the order of the hosts."""
        outcome = Outcome()
        hosts = list(dict.fromkeys(probe.host for probe in probes))
        wanted = await self._async_select(probes, hosts, outcome)
        # A port that several families share takes longest, so it starts first.
        wanted.sort(key=lambda probe: -len(probe.families))
        async with asyncio.TaskGroup() as group:
            tasks = [group.create_task(self._async_try(p, len(wanted))) for p in wanted]
        outcome.sightings = sorted(
            filter(None, (task.result() for task in tasks)),
            key=lambda sighting: hosts.index(sighting.config.data[CONF_HOST]),
        )
        return outcome

    async def _async_select(
        self, probes: Sequence[Probe], hosts: list[str], outcome: Outcome
    ) -> list[Probe]:
        """Leave out the links that are set up, and those given under a second name."""
        configs = [LinkConfig(entry.data) for entry in link_entries(self._hass)]
        addresses = [config.address for config in configs if config.address.port]
        aliases = await self._async_look_up([*hosts, *(a.name for a in addresses)])
        set_up = {
            (alias, port): address
            for address in addresses
            for alias in aliases[address.name]
            for port in _same_ports(address.port or 0)
        }
        outcome.unknown_names = [
            host for host in hosts if not any(map(is_ip_address, aliases[host]))
        ]
        wanted: list[Probe] = []
        skipped: set[LinkAddress] = set()
        seen: set[tuple[str, int]] = set()
        # A name goes before its address, since it outlasts a new lease.
        for probe in sorted(probes, key=lambda probe: is_ip_address(probe.host)):
            ports = _same_ports(probe.ports[0])
            places = {(alias, port) for alias in aliases[probe.host] for port in ports}
            if taken := {set_up[place] for place in places if place in set_up}:
                skipped |= taken
            elif probe.host not in outcome.unknown_names and seen.isdisjoint(places):
                seen |= places
                wanted.append(probe)
        outcome.skipped = len(skipped)
        return wanted

    async def _async_look_up(self, hosts: Iterable[str]) -> dict[str, set[str]]:
        async def look_up(host: str) -> tuple[str, set[str]]:
            async with self._lookups:
                return host, await LinkAddress(host, 0).async_aliases(self._hass)

        return dict(await asyncio.gather(*map(look_up, set(hosts))))

    async def _async_try(self, probe: Probe, total: int) -> Sighting | None:
        port = await self._async_open_port(probe)
        sighting = await self._async_identify(probe, port) if port else None
        self._done += 1
        # Each report is a message to the browser, so only whole percents are sent.
        if self._done * 100 // total > (self._done - 1) * 100 // total:
            self._on_progress(self._done / total)
        return sighting

    async def _async_open_port(self, probe: Probe) -> int | None:
        address = LinkAddress(probe.host, _same_ports(probe.ports[0])[0])
        async with self._connects:
            for port in probe.ports:
                # Another dialog may have it, and a new client can displace the old.
                if async_get_links(self._hass).is_open(address):
                    break
                if await is_listening(probe.host, port):
                    return port
        return None

    async def _async_identify(self, probe: Probe, port: int) -> Sighting | None:
        borrow = partial(self._borrow, probe.host, port)
        try:
            async with self._links:
                make = await makes.identify_make(
                    borrow, port, probe.families, probe.silent
                )
        except LinkInUse:
            return None
        if make is None:
            return None
        config = _config(probe.host, port, make.family)
        for answer in make.displays.values():
            if model := models.better_model(config, answer.identity):
                config = LinkConfig({**config.data, CONF_MODEL: model})
        return Sighting(config, make.displays)

    @asynccontextmanager
    async def _borrow(
        self, host: str, port: int, family: Family
    ) -> AsyncIterator[Finder]:
        config = _config(host, port, family)
        async with async_get_links(self._hass).open_new(config) as link:
            yield Finder(link, config.driver, config.setup)


def _same_ports(port: int) -> tuple[int, ...]:
    """Return the ports that lead to the same display as one."""
    return next((family.ports for family in makes.owners(port)), (port,))


def _config(host: str, port: int, family: Family) -> LinkConfig:
    """Return a link as its family's form would make it, with the first choices."""
    data = {CONF_VENDOR: family.key, CONF_HOST: host, CONF_PORT: port}
    if family.models:
        data[CONF_MODEL] = family.models[0]
    if family.command_sets:
        data[CONF_COMMAND_SET] = next(iter(family.command_sets))
    return LinkConfig(data)
