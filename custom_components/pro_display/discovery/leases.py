"""Follow a display to the address that DHCP has given it."""

import asyncio
from contextlib import suppress

from homeassistant.config_entries import ConfigEntryState, ConfigSubentry
from homeassistant.const import CONF_HOST, CONF_MAC
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.device_registry import format_mac
from homeassistant.util.hass_dict import HassKey
from homeassistant.util.network import is_ip_address

from .. import identity
from ..const import CONF_DISPLAY_ID, DOMAIN, LOGGER
from ..coordinator import ProDisplayConfigEntry
from ..identity import models
from ..identity.relinking import async_relink
from ..links import LinkConfig, LinkInUse, async_get_links, link_entries
from ..protocol.chain import Finder
from ..protocol.driver import Identity, real_serial
from ..protocol.errors import DisplayError, LoginFailed, PinUnanswered
from ..protocol.link import Link

# A display takes its lease early in its start, well before its port opens.
_INTERVAL = 30.0
_MOST_SILENCES = 6
# By entry ID and MAC address, since each display of a chain may take a lease.
_FOLLOWING: HassKey[dict[tuple[str, str], asyncio.Task[None]]] = HassKey(
    f"{DOMAIN}_following"
)


@callback
def async_follow_lease(hass: HomeAssistant, mac: str, host: str) -> None:
    """Start to check the links whose display has a MAC address, at a new address."""
    following, mac = hass.data.setdefault(_FOLLOWING, {}), format_mac(mac)
    for entry in link_entries(hass):
        macs = {subentry.data.get(CONF_MAC) for subentry in entry.subentries.values()}
        # A name follows the lease by itself, and a serial port has no host.
        old = entry.data.get(CONF_HOST, "")
        if mac not in macs or not is_ip_address(old):
            continue
        if earlier := following.pop((entry.entry_id, mac), None):
            earlier.cancel()
        if old != host:
            # Home Assistant reports a lease once, so the task must outlast a reload.
            following[entry.entry_id, mac] = hass.async_create_background_task(
                _async_follow(hass, entry, host), f"{DOMAIN} new lease"
            )


async def _async_follow(
    hass: HomeAssistant, entry: ProDisplayConfigEntry, host: str
) -> None:
    """Move an entry once its first display has shown itself at a new address.

    A display further down a chain may have a LAN port too, which does not lead to
    those before it. One that withholds its identity in standby is asked until it is on.
    """
    old_host, silences = entry.data[CONF_HOST], 0
    while silences < _MOST_SILENCES and entry.data[CONF_HOST] == old_host:
        silences += 1
        if (link := _link_of(entry)) and entry.subentries:
            first = min(
                entry.subentries.values(), key=lambda each: each.data[CONF_DISPLAY_ID]
            )
            old, known = LinkConfig(entry.data), identity.stored(first)
            with suppress(DisplayError):
                stayed = await _async_identify(link, old, first)
                if stayed and _is_same(known, stayed) is not False:
                    return
            new, found = LinkConfig({**old.data, CONF_HOST: host}), None
            try:
                async with async_get_links(hass).open_new(new) as new_link:
                    found = await _async_identify(new_link, new, first)
            except LoginFailed, PinUnanswered:
                # Displays block after a few wrong PINs.
                return
            except (DisplayError, LinkInUse) as err:
                LOGGER.debug("%s is not at %s yet: %s", entry.title, host, err)
            if found:
                silences = 0
                if (same := _is_same(known, found)) is False:
                    return
                # A link that was closed meanwhile has shown nothing of the old address.
                if same and _link_of(entry) is link and entry.data == old.data:
                    LOGGER.info("%s has moved to %s", entry.title, host)
                    async_relink(hass, entry, new)
                    return
        await asyncio.sleep(_INTERVAL)


def _link_of(entry: ProDisplayConfigEntry) -> Link | None:
    return entry.runtime_data.link if entry.state is ConfigEntryState.LOADED else None


async def _async_identify(
    link: Link, config: LinkConfig, subentry: ConfigSubentry
) -> Identity | None:
    display_id = subentry.data[CONF_DISPLAY_ID]
    found = await Finder(link, config.driver, config.setup).ask(display_id)
    return found[display_id].identity if found else None


def _is_same(known: Identity, found: Identity) -> bool | None:
    """Return whether a display is the one that was added, or None if it did not say."""
    if known.model and found.model and not models.is_same(known.model, found.model):
        return False
    if real_serial(known.serial):
        return found.serial == known.serial if found.serial else None
    return None if known.model and not found.model else True
