"""What an entry's data says about how its displays are reached."""

import asyncio
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
import os
import socket
from typing import Any, NamedTuple
from urllib.parse import parse_qsl, urlsplit

from homeassistant.components import usb
from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_DEVICE, CONF_HOST, CONF_MODEL, CONF_PIN, CONF_PORT
from homeassistant.core import HomeAssistant
from homeassistant.util.network import is_ip_address

from ..const import CONF_BAUDRATE, CONF_COMMAND_SET, CONF_RS485, CONF_VENDOR, DOMAIN
from ..protocol.driver import AnyDriver, Setup
from ..protocol.families import FAMILIES
from ..protocol.family import Family
from ..protocol.transport import Endpoint, SecuredEndpoint, SerialEndpoint, TcpEndpoint

_LOOKUP_TIMEOUT = 3.0
TCP_SCHEMES = ("socket", "tcp", "rfc2217")
_ADDRESS = (CONF_HOST, CONF_PORT, CONF_DEVICE)
_SECRET_PARAMETERS = ("key", "noise_psk", "password")


class LinkAddress(NamedTuple):
    """A host and a TCP port, or a serial port's name without its secrets."""

    name: str
    port: int | None = None

    async def async_aliases(self, hass: HomeAssistant) -> set[str]:
        """Return its name, and the IP addresses or the file that the name leads to."""
        aliases = {self.name}
        if self.name.startswith("/"):
            aliases.add(await hass.async_add_executor_job(os.path.realpath, self.name))
        elif self.port is not None and not is_ip_address(self.name):
            with suppress(OSError, UnicodeError):
                async with asyncio.timeout(_LOOKUP_TIMEOUT):
                    found = await hass.loop.getaddrinfo(*self, type=socket.SOCK_STREAM)
                aliases.update(str(info[4][0]) for info in found)
        return aliases

    async def async_among(
        self, hass: HomeAssistant, addresses: Iterable[LinkAddress]
    ) -> list[LinkAddress]:
        """Return those of some addresses that are this link, under whatever name."""
        others = [other for other in addresses if other.port == self.port]
        if is_ip_address(self.name):
            # A search opens hundreds of links, and two addresses need no look-up.
            others = [o for o in others if o == self or not is_ip_address(o.name)]
        if not others:
            return []
        ours, *theirs = await asyncio.gather(
            *(address.async_aliases(hass) for address in (self, *others))
        )
        return [o for o, names in zip(others, theirs, strict=True) if names & ours]


@dataclass(frozen=True)
class LinkConfig:
    """A link as an entry describes it: where it is, and whose displays are on it."""

    data: Mapping[str, Any] = field(repr=False)

    @property
    def family(self) -> Family:
        """The displays' family."""
        return FAMILIES[self.data[CONF_VENDOR]]

    @property
    def model_or_family(self) -> str:
        """The model that the user chose for it, or else its family's name."""
        return str(self.data.get(CONF_MODEL, self.family.name))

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
            tcp = TcpEndpoint(self.data[CONF_HOST], self.data[CONF_PORT])
            login = self.family.login
            return (
                SecuredEndpoint(tcp, login, self.data.get(CONF_PIN)) if login else tcp
            )
        return SerialEndpoint(
            self.data[CONF_DEVICE],
            self.data.get(CONF_BAUDRATE, port.baudrate),
            even_parity=port.even_parity,
            half_duplex=self.setup.half_duplex,
        )

    @cached_property
    def address(self) -> LinkAddress:
        """Where the link is, spelled the same way however it was entered."""
        if not self.is_serial:
            return self._tcp(self.data[CONF_HOST], self.data[CONF_PORT])
        if "://" not in (device := self.data[CONF_DEVICE]):
            return LinkAddress(device)
        url = urlsplit(device)
        if not url.netloc:
            return LinkAddress(url.path)
        if url.scheme in TCP_SCHEMES and url.hostname and url.port:
            return self._tcp(url.hostname, url.port)
        query = [
            f"{k}={v}" for k, v in parse_qsl(url.query) if k not in _SECRET_PARAMETERS
        ]
        name = f"{url.scheme}://{url.netloc.rpartition('@')[2]}{url.path}"
        return LinkAddress(f"{name}?{'&'.join(sorted(query))}" if query else name)

    @property
    def label(self) -> str:
        """The link's name for a title, which cannot hold a key."""
        name, port = self.address
        if port is None:
            return name.partition("?")[0]
        if port == self.family.ports[0]:
            return name
        return f"[{name}]:{port}" if ":" in name else f"{name}:{port}"

    def retitle(self, title: str, old: LinkConfig) -> str:
        """Return a title with this address and model in place of the old ones."""
        if model := old.data.get(CONF_MODEL):
            title = title.replace(model, self.data[CONF_MODEL])
        return title.replace(f"({old.label})", f"({self.label})")

    def without_pin(self) -> LinkConfig:
        """Return this link with its PIN forgotten."""
        return LinkConfig({k: v for k, v in self.data.items() if k != CONF_PIN})

    def at_address_of(self, other: LinkConfig) -> LinkConfig:
        """Return this link at the address of another of its kind."""
        address = {key: other.data[key] for key in _ADDRESS if key in other.data}
        return LinkConfig({**self.data, **address})

    def for_family(self, family: Family) -> LinkConfig:
        """Return this link, wired as it is, with another family's displays on it."""
        data = {key: self.data[key] for key in _ADDRESS if key in self.data}
        if self.data.get(CONF_RS485):
            data[CONF_RS485] = True
        if isinstance(port := self.endpoint, SerialEndpoint):
            data[CONF_BAUDRATE] = port.baudrate
        return LinkConfig({CONF_VENDOR: family.key, **data})

    async def async_with_stable_path(self, hass: HomeAssistant) -> LinkConfig:
        """Return this link under a name that its USB adapter keeps over a reboot."""
        if not self.data.get(CONF_DEVICE, "").startswith("/"):
            return self
        by_id = await hass.async_add_executor_job(
            usb.get_serial_by_id, self.data[CONF_DEVICE]
        )
        return LinkConfig({**self.data, CONF_DEVICE: by_id})

    def _tcp(self, host: str, port: int) -> LinkAddress:
        ports = self.family.ports
        return LinkAddress(host, ports[0] if port in ports else port)


def link_entries(hass: HomeAssistant) -> list[ConfigEntry]:
    """Return the entries that are links, and so neither walls nor ignored."""
    entries = hass.config_entries.async_entries(DOMAIN)
    return [entry for entry in entries if CONF_VENDOR in entry.data]
