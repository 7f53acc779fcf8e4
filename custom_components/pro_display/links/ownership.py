"""Open each link for one owner at a time, keeping its waits from one to the next."""

import asyncio
from collections import defaultdict
from collections.abc import AsyncIterator, Callable, Iterable
from contextlib import AsyncExitStack, asynccontextmanager
from copy import deepcopy
from dataclasses import dataclass, field, replace
from functools import partial

from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import ConfigEntryNotReady
from homeassistant.helpers.singleton import singleton
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..protocol.driver import Timing
from ..protocol.link import Link, Pacing
from ..protocol.transport import BroadcastEndpoint, SecuredEndpoint
from .adapters import async_get_interfaces
from .config import LinkAddress, LinkConfig


class LinkInUse(ConfigEntryNotReady):
    """Another entry or flow has the link open."""

    def __init__(self) -> None:
        super().__init__(translation_domain=DOMAIN, translation_key="link_in_use")


@dataclass
class Links:
    """Every link that has been used since Home Assistant started."""

    hass: HomeAssistant
    _open: set[LinkAddress] = field(default_factory=set)
    _closing: dict[LinkAddress, asyncio.Task[None]] = field(default_factory=dict)
    _pacing: defaultdict[LinkAddress, Pacing] = field(
        default_factory=lambda: defaultdict(Pacing)
    )
    _broadcasts: dict[int, Link] = field(default_factory=dict)
    _comparing: asyncio.Lock = field(default_factory=asyncio.Lock)

    @asynccontextmanager
    async def open(
        self,
        config: LinkConfig,
        gap: float = 0.0,
        on_login_failure: Callable[[], None] = lambda: None,
    ) -> AsyncIterator[Link]:
        """Have a link to oneself. Nothing connects until the first job."""
        await self._until_closed([config.address])
        if config.address in self._open:
            raise LinkInUse
        driver = config.driver
        timing = replace(driver.timing, gap=max(gap, driver.timing.gap))
        if isinstance(endpoint := config.endpoint, SecuredEndpoint):
            endpoint.on_failure = on_login_failure
        link = Link(
            endpoint,
            driver.framing,
            timing,
            self._pacing[config.address],
        )
        self._open.add(config.address)
        try:
            yield link
        finally:
            # In a task of its own, so that it ends even if its owner is cancelled.
            self._closing[config.address] = self.hass.async_create_task(
                self._close(config.address, link)
            )
            await asyncio.shield(self._closing[config.address])

    def is_open(self, address: LinkAddress) -> bool:
        """Return whether an entry or a flow has a link, under this very name."""
        return address in self._open

    async def _close(self, address: LinkAddress, link: Link) -> None:
        try:
            await link.close()
        finally:
            self._open.remove(address)

    async def _until_closed(self, addresses: Iterable[LinkAddress]) -> None:
        """Wait for links that were given up with an exchange still in flight."""
        tasks = (self._closing.get(address) for address in addresses)
        if closing := [task for task in tasks if task and not task.done()]:
            await asyncio.wait(closing)

    @asynccontextmanager
    async def open_new(self, config: LinkConfig) -> AsyncIterator[Link]:
        """Have a link that may be in use, or owe a wait, under another name.

        Names take time to look up, so an entry's set-up relies on its flow for this.
        """
        async with AsyncExitStack() as stack:
            async with self._comparing:
                same = await config.address.async_among(self.hass, self._pacing)
                await self._until_closed(same)
                if self._open.intersection(same):
                    raise LinkInUse
                if waits := [self._pacing[address] for address in same]:
                    latest = max(waits, key=lambda pacing: pacing.free_at)
                    self._pacing[config.address] = deepcopy(latest)
                link = await stack.enter_async_context(self.open(config))
            yield link

    def broadcast(self, config: LinkConfig, timing: Timing) -> Link:
        """Return the one link that paces UDP commands to a family's port."""
        port = config.family.ports[0]
        if port not in self._broadcasts:
            endpoint = BroadcastEndpoint(port, partial(async_get_interfaces, self.hass))
            self._broadcasts[port] = Link(endpoint, config.driver.framing, timing)
        return self._broadcasts[port]


_LINKS: HassKey[Links] = HassKey(f"{DOMAIN}_links")


@callback
@singleton(_LINKS)
def async_get_links(hass: HomeAssistant) -> Links:
    """Return the links. A flow needs them before the integration is set up."""
    return Links(hass)
