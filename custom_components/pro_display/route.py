"""What an entry's data says about how its displays are reached."""

import asyncio
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
import os
import socket
from typing import Any, NamedTuple
from urllib.parse import parse_qsl, urlsplit

from homeassistant.const import CONF_DEVICE, CONF_HOST, CONF_MODEL, CONF_PORT
from homeassistant.core import HomeAssistant

from .const import CONF_COMMAND_SET, CONF_RS485, CONF_VENDOR
from .protocol.driver import AnyDriver, Setup
from .protocol.families import FAMILIES
from .protocol.family import Family
from .protocol.transport import Endpoint, SerialEndpoint, TcpEndpoint

_LOOKUP_TIMEOUT = 3.0
_TCP_SCHEMES = ("socket", "tcp", "rfc2217")
_SECRET_PARAMETERS = ("key", "noise_psk", "password")


class Address(NamedTuple):
    """One cable: a host and a TCP port, or a serial port's name without its secrets."""

    name: str
    port: int | None = None


@dataclass(frozen=True)
class Route:
    """A way to a family's displays."""

    data: Mapping[str, Any] = field(repr=False)

    @property
    def family(self) -> Family:
        """The displays' family."""
        return FAMILIES[self.data[CONF_VENDOR]]

    @property
    def is_serial(self) -> bool:
        """Whether it is a serial port, local or not, and not a LAN port."""
        return CONF_DEVICE in self.data

    @property
    def driver(self) -> type[AnyDriver]:
        """The driver for its displays."""
        return self.family.driver_for(
            serial=self.is_serial, command_set=self.data.get(CONF_COMMAND_SET)
        )

    @property
    def setup(self) -> Setup:
        """What drivers must know about it, before any options."""
        return Setup(
            model=self.data.get(CONF_MODEL),
            networked=not self.is_serial,
            half_duplex=self.data.get(CONF_RS485, False),
        )

    @property
    def endpoint(self) -> Endpoint:
        """What to open."""
        if (port := self.family.serial) is None or not self.is_serial:
            return TcpEndpoint(self.data[CONF_HOST], self.data[CONF_PORT])
        return SerialEndpoint(
            self.data[CONF_DEVICE],
            port.baudrate,
            even_parity=port.even_parity,
            half_duplex=self.setup.half_duplex,
        )

    @cached_property
    def address(self) -> Address:
        """The cable, spelled the same way however it was entered."""
        if not self.is_serial:
            return self._tcp(self.data[CONF_HOST], self.data[CONF_PORT])
        if "://" not in (device := self.data[CONF_DEVICE]):
            return Address(device)
        url = urlsplit(device)
        if url.scheme in _TCP_SCHEMES and url.hostname and url.port:
            return self._tcp(url.hostname, url.port)
        query = [
            f"{k}={v}" for k, v in parse_qsl(url.query) if k not in _SECRET_PARAMETERS
        ]
        name = f"{url.scheme}://{url.netloc.rpartition('@')[2]}{url.path}"
        return Address(f"{name}?{'&'.join(sorted(query))}" if query else name)

    @property
    def label(self) -> str:
        """The cable's name for a title, which cannot hold a key."""
        name, port = self.address
        if port is None:
            return name.partition("?")[0]
        if port == self.family.ports[0]:
            return name
        return f"[{name}]:{port}" if ":" in name else f"{name}:{port}"

    def retitle(self, title: str, old: Route) -> str:
        """Return an entry's title with this cable in place of its old one."""
        return title.replace(f"({old.label})", f"({self.label})")

    async def async_shares_cable(self, hass: HomeAssistant, other: Route) -> bool:
        """Return whether two routes lead to one cable, under whatever names."""
        if self.address.port != other.address.port:
            return False
        ours, theirs = await asyncio.gather(
            _async_aliases(hass, self.address), _async_aliases(hass, other.address)
        )
        return not ours.isdisjoint(theirs)

    def _tcp(self, host: str, port: int) -> Address:
        ports = self.family.ports
        return Address(host, ports[0] if port in ports else port)


async def _async_aliases(hass: HomeAssistant, address: Address) -> set[str]:
    aliases = {address.name}
    if address.port is not None:
        with suppress(OSError, UnicodeError):
            async with asyncio.timeout(_LOOKUP_TIMEOUT):
                found = await hass.loop.getaddrinfo(*address, type=socket.SOCK_STREAM)
            aliases.update(str(info[4][0]) for info in found)
    elif address.name.startswith("/"):
        aliases.add(await hass.async_add_executor_job(os.path.realpath, address.name))
    return aliases
