"""Find displays on the network: offer new ones, and follow known ones that move."""

import asyncio
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import NamedTuple

from homeassistant.config_entries import SOURCE_INTEGRATION_DISCOVERY, ConfigEntryState
from homeassistant.const import CONF_HOST
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers import discovery_flow
from homeassistant.helpers.singleton import singleton
from homeassistant.helpers.start import async_at_started
from homeassistant.util.hass_dict import HassKey
from homeassistant.util.network import is_ip_address

from .. import identity
from ..const import CONF_VENDOR, DOMAIN, LOGGER
from ..coordinator import ProDisplayConfigEntry
from ..identity.relinking import async_relink
from ..links import LinkConfig, async_get_interfaces
from ..protocol.controls import Value
from ..protocol.families import FAMILIES
from ..protocol.family import Family
from ..protocol.transport import Announcement, Search, listen

# Anyone on the network can send a datagram, so flows and remembered hosts are limited.
MAX_FLOWS = 20
MAX_HEARD = 256
# The background search repeats its query, and lists the adapters again, this often.
SEARCH_INTERVAL = 60.0
# A display that has not been heard for this long is no longer offered.
OFFER_TIMEOUT = 3 * SEARCH_INTERVAL
# A display's announced readings become unknown after this many missed announcements.
MAX_MISSED = 3


class Offer(NamedTuple):
    """What a discovered display's flow starts with."""

    family: Family
    announcement: Announcement


class _Heard(NamedTuple):
    announcement: Announcement
    first: float
    last: float


def unique_id_of(family: Family, announcement: Announcement) -> str:
    """Return the unique ID for a discovered display's flow and entry."""
    return f"{family.key}-{announcement.hardware_id or announcement.host}"


@callback
def _async_set_values(
    entry: ProDisplayConfigEntry, values: Mapping[str, Value]
) -> None:
    if entry.state is ConfigEntryState.LOADED:
        for coordinator in entry.runtime_data.coordinators.values():
            coordinator.display.state.update(values)


class Discovery:
    """The search for one family's displays."""

    def __init__(self, hass: HomeAssistant, family: Family, search: Search) -> None:
        self._hass = hass
        self._family = family
        self._search = search
        self._heard: dict[str, _Heard] = {}
        self._offered: set[str] = set()
        self._aliases: dict[str, set[str]] = {}
        self._expiries: dict[str, asyncio.TimerHandle] = {}
        self._subscribers = 0
        self._task: asyncio.Task[None] | None = None

    def group_of(self, host: str) -> int | None:
        """Return the group that the display at an address last announced."""
        heard = self._heard.get(host)
        return heard.announcement.group if heard else None

    async def async_search(self) -> list[Announcement] | None:
        """Return the displays that are not set up, or None if no port would open."""
        started = self._hass.loop.time()
        if not await self._async_listen(self._search.duration, self._remember):
            return None
        return [
            announcement
            for announcement, _, last in self._heard.values()
            if last >= started and not self._entries_at(announcement.host)
        ]

    @callback
    def async_subscribe(self) -> CALLBACK_TYPE:
        """Search in the background until every subscriber has left."""
        self._subscribers += 1
        cancel_start = async_at_started(self._hass, self._async_start)

        @callback
        def unsubscribe() -> None:
            cancel_start()
            self._subscribers -= 1
            if self._task and not self._subscribers:
                self._task.cancel()
                self._task = None
                while self._expiries:
                    self._expiries.popitem()[1].cancel()

        return unsubscribe

    @callback
    def _async_start(self, _: HomeAssistant) -> None:
        self._task = self._task or self._hass.async_create_background_task(
            self._async_run(), f"{DOMAIN} {self._family.key} discovery"
        )

    async def _async_run(self) -> None:
        while True:
            self._offered.clear()
            if not await self._async_listen(SEARCH_INTERVAL, self._async_announced):
                LOGGER.debug("Cannot listen on UDP port %d", self._search.port)
                await asyncio.sleep(SEARCH_INTERVAL)
            flows = self._hass.config_entries.flow
            flows.async_dismiss_discovery_flows(Offer, self._is_stale)

    async def _async_listen(
        self, seconds: float, on_announcement: Callable[[Announcement], None]
    ) -> bool:
        await self._async_look_up_names()
        interfaces = await async_get_interfaces(self._hass)
        return await listen(self._search, interfaces, seconds, on_announcement)

    async def _async_look_up_names(self) -> None:
        """Learn the addresses of the displays that were added by name."""
        named = {
            LinkConfig(entry.data).address
            for entry in self._entries()
            if not is_ip_address(entry.data[CONF_HOST])
        }
        found = await asyncio.gather(*(a.async_aliases(self._hass) for a in named))
        self._aliases = {a.name: ips for a, ips in zip(named, found, strict=True)}

    def _remember(self, announcement: Announcement) -> None:
        first = now = self._hass.loop.time()
        before = self._heard.pop(announcement.host, None)
        if before and before.announcement.hardware_id == announcement.hardware_id:
            first = before.first
        self._heard[announcement.host] = _Heard(announcement, first, now)
        if len(self._heard) > MAX_HEARD:
            del self._heard[next(iter(self._heard))]

    @callback
    def _async_announced(self, announcement: Announcement) -> None:
        self._remember(announcement)
        unique_id = unique_id_of(self._family, announcement)
        known_entry = self._entry_with_unique_id(unique_id)
        if entries := self._entries_at(announcement.host):
            # If several entries share the address, the sender could be any of them.
            if announcement.hardware_id and len(entries) == 1:
                self._async_check_unique_id(entries[0], unique_id)
            if len(entries) == 1 and entries[0].unique_id in (None, unique_id):
                self._async_update_readings(entries[0], announcement.values)
        elif not known_entry:
            self._async_offer(announcement)
        elif self._is_duplicate(announcement, known_entry):
            self._async_offer(replace(announcement, hardware_id=None))
        else:
            self._async_follow(known_entry, announcement.host)

    @callback
    def _async_check_unique_id(
        self, entry: ProDisplayConfigEntry, unique_id: str
    ) -> None:
        """Store or check the unique ID by which an entry follows its display."""
        if entry.unique_id is None:
            if not self._entry_with_unique_id(unique_id):
                self._hass.config_entries.async_update_entry(entry, unique_id=unique_id)
        elif entry.state is ConfigEntryState.LOADED:
            identity.async_check_announced(self._hass, entry, unique_id)

    @callback
    def _async_update_readings(
        self, entry: ProDisplayConfigEntry, values: Mapping[str, Value]
    ) -> None:
        """Show the readings that a display announced, until it falls silent."""
        if not values:
            return
        if expiry := self._expiries.pop(entry.entry_id, None):
            expiry.cancel()
        _async_set_values(entry, values)
        self._expiries[entry.entry_id] = self._hass.loop.call_later(
            MAX_MISSED * self._search.duration,
            _async_set_values,
            entry,
            dict.fromkeys(values),
        )

    def _is_duplicate(self, other: Announcement, entry: ProDisplayConfigEntry) -> bool:
        """Return whether a second display has the hardware ID of an entry's display.

        The entry's display has not moved if it was heard at its own address after the
        other address first appeared.
        """
        return any(
            heard.announcement.hardware_id == other.hardware_id
            and heard.last > self._heard[other.host].first
            for host in self._hosts_of(entry)
            if (heard := self._heard.get(host))
        )

    @callback
    def _async_follow(self, entry: ProDisplayConfigEntry, host: str) -> None:
        """Move an entry to a new host, only if all its displays stopped answering."""
        if entry.state is not ConfigEntryState.LOADED:
            return
        coordinators = entry.runtime_data.coordinators.values()
        if coordinators and all(
            c.display.presence.is_missing and c.link_config.data == entry.data
            for c in coordinators
        ):
            LOGGER.info("%s has moved to %s", entry.title, host)
            for old in self._hosts_of(entry):
                self._heard.pop(old, None)
            async_relink(self._hass, entry, LinkConfig({**entry.data, CONF_HOST: host}))

    @callback
    def _async_offer(self, announcement: Announcement) -> None:
        unique_id = unique_id_of(self._family, announcement)
        if unique_id in self._offered or len(self._offered) >= MAX_FLOWS:
            return
        flows = self._hass.config_entries.flow.async_progress_by_handler(
            DOMAIN, match_context={"source": SOURCE_INTEGRATION_DISCOVERY}
        )
        open_flows = self._offered | {
            flow["context"].get("unique_id") for flow in flows
        }
        if unique_id not in open_flows and len(open_flows) < MAX_FLOWS:
            self._offered.add(unique_id)
            discovery_flow.async_create_flow(
                self._hass,
                DOMAIN,
                {"source": SOURCE_INTEGRATION_DISCOVERY},
                Offer(self._family, announcement),
            )

    def _is_stale(self, offer: Offer) -> bool:
        """Return whether an offered display has gone, moved, or been added by hand."""
        if offer.family is not self._family:
            return False
        heard = self._heard.get(host := offer.announcement.host)
        gone = heard is None or heard.last < self._hass.loop.time() - OFFER_TIMEOUT
        return gone or bool(self._entries_at(host))

    def _entries(self) -> list[ProDisplayConfigEntry]:
        return [
            entry
            for entry in self._hass.config_entries.async_entries(DOMAIN)
            if entry.data.get(CONF_VENDOR) == self._family.key
            and CONF_HOST in entry.data
        ]

    def _entries_at(self, host: str) -> list[ProDisplayConfigEntry]:
        return [entry for entry in self._entries() if host in self._hosts_of(entry)]

    def _entry_with_unique_id(self, unique_id: str) -> ProDisplayConfigEntry | None:
        entries = self._hass.config_entries
        return entries.async_entry_for_domain_unique_id(DOMAIN, unique_id)

    def _hosts_of(self, entry: ProDisplayConfigEntry) -> set[str]:
        host = entry.data.get(CONF_HOST, "")
        return self._aliases.get(host, {host})


_DISCOVERY: HassKey[dict[str, Discovery]] = HassKey(f"{DOMAIN}_discovery")


@callback
@singleton(_DISCOVERY)
def async_get_discovery(hass: HomeAssistant) -> dict[str, Discovery]:
    """Return the search of each family that has one."""
    return {
        key: Discovery(hass, family, family.search)
        for key, family in FAMILIES.items()
        if family.search
    }
