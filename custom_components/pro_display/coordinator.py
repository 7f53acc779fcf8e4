"""Poll one display, and tell its entities what changes."""

from dataclasses import dataclass, replace
from datetime import timedelta
from functools import partial
from typing import Any, override

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.const import CONF_MAC
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator, UpdateFailed

from . import identity
from .adapters import async_get_interfaces
from .const import (
    CONF_DISPLAY_ID,
    CONF_KEY_COMMAND,
    CONF_POLL_INTERVAL,
    CONF_SAVE_CHANGES,
    CONF_UNVERIFIED,
    DOMAIN,
    LOGGER,
)
from .link_config import LinkConfig
from .protocol.controls import Poll
from .protocol.datagrams import wake_on_lan
from .protocol.display import Display
from .protocol.driver import Setup
from .protocol.link import Link
from .protocol.state import Identity
from .sources import Sources

_SHORTEST_INTERVAL = 1.0
# Each poll of a dead display keeps the others off the link for a moment.
_UNREACHABLE_INTERVAL = 10.0
_VANISHED = "%s has left the network, and is taken to be off"
_RETURNED = "%s answers again"


@dataclass
class RuntimeData:
    """What a loaded entry has."""

    link: Link
    coordinators: dict[str, DisplayCoordinator]
    """By subentry ID."""
    disabled: set[str]
    """The unique IDs of the entities that were disabled at set-up."""
    loaded_from: Any
    """The parts of the entry whose change needs a reload."""


type ProDisplayConfigEntry = ConfigEntry[RuntimeData]


class DisplayCoordinator(DataUpdateCoordinator[None]):
    """Reads what enabled entities need. The values live in the display's state."""

    config_entry: ProDisplayConfigEntry

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ProDisplayConfigEntry,
        subentry: ConfigSubentry,
        link: Link,
    ) -> None:
        super().__init__(
            hass, LOGGER, config_entry=entry, name=subentry.title, always_update=False
        )
        self.subentry = subentry
        self.link_config = LinkConfig(entry.data)
        driver = self.link_config.driver(subentry.data[CONF_DISPLAY_ID], self._setup())
        self.display = Display(link, driver)
        fields = identity.device_fields(entry, subentry)
        # With ** into a TypedDict, mypy asks for the optional keys too.
        self.device_info = dr.DeviceInfo(**fields)  # type: ignore[typeddict-item]
        self.sources = Sources(driver.sources(driver.setup), subentry.data)
        self._identity: Identity | None = None
        self._vanished = False
        self.display.state.on_change = self._async_state_changed

    @property
    def title(self) -> str:
        """What the user calls the display."""
        device = dr.async_get(self.hass).async_get_device_by_identifier(
            (DOMAIN, self.subentry.subentry_id), self.config_entry.entry_id
        )
        return (device and device.name_by_user) or self.subentry.title

    def _setup(self) -> Setup:
        options = self.config_entry.options
        key_command = options.get(CONF_KEY_COMMAND)
        heartbeat = Poll.HEARTBEAT.value
        interfaces = partial(async_get_interfaces, self.hass)
        mac = self.subentry.data.get(CONF_MAC)
        return replace(
            self.link_config.setup,
            unverified=options.get(CONF_UNVERIFIED, False),
            pace=options.get(CONF_POLL_INTERVAL, heartbeat) / heartbeat,
            save_changes=options.get(CONF_SAVE_CHANGES, True),
            key_command=int(key_command, 16) if key_command else None,
            wake=partial(wake_on_lan, mac, interfaces) if mac else None,
        )

    @override
    async def _async_update_data(self) -> None:
        """Make the reads that are due, one at a time. Each is shown as it arrives."""
        monitor = self.display.monitor
        queries: frozenset[str] = frozenset().union(*self.async_contexts())
        # On a long chain something is always due, and an update must still end. One
        # that finds the display again ends at once, so that its return is logged.
        reads = 2 * len(self.display.controls) if self.last_update_success else 1
        for _ in range(reads):
            if not await monitor.poll(queries):
                break
        if monitor.vanished != self._vanished:
            self._vanished = monitor.vanished
            LOGGER.info(_VANISHED if self._vanished else _RETURNED, self.title)
        wait = max(monitor.next_poll_in, _SHORTEST_INTERVAL)
        self.update_interval = timedelta(seconds=wait)
        if err := monitor.lost_to:
            raise UpdateFailed(
                translation_domain=DOMAIN,
                translation_key="unreachable",
                translation_placeholders={
                    "reason": err.details.get("reason", err.cause.replace("_", " "))
                },
                retry_after=max(wait, _UNREACHABLE_INTERVAL),
            )

    @callback
    def _async_state_changed(self) -> None:
        found = self.display.state.identity
        if found is not self._identity and found is not None:
            self._identity = found
            if self.subentry.subentry_id in self.config_entry.subentries:
                identity.async_check(self.hass, self.config_entry, self.subentry, found)
        self.async_update_listeners()
