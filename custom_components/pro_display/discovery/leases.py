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
_FOLLOWING: HassKey[dict[str, asyncio.Task[None]]] = HassKey(f"{DOMAIN}_following")


@callback
def async_follow_lease(hass: HomeAssistant, mac: str, host: str) -> None:
    """Start to check the links whose display has a MAC address, at a new address."""
    following = hass.data.setdefault(_FOLLOWING, {})
    for entry in link_entries(hass):
        subentries = [
            subentry
            for subentry in entry.subentries.values()
            if subentry.data.get(CONF_MAC) == format_mac(mac)
        ]
        # A name follows the lease by itself, and a serial port has no host.
        old = entry.data.get(CONF_HOST, "")
        if not subentries or not is_ip_address(old):
            continue
        if earlier := following.pop(entry.entry_id, None):
            earlier.cancel()
        if old != host and entry.state is ConfigEntryState.LOADED:
            first = min(subentries, key=lambda each: each.data[CONF_DISPLAY_ID])
            following[entry.entry_id] = entry.async_create_background_task(
                hass, _async_follow(hass, entry, first, host), f"{DOMAIN} new lease"
            )


async def _async_follow(
    hass: HomeAssistant,
    entry: ProDisplayConfigEntry,
    subentry: ConfigSubentry,
    host: str,
) -> None:
    """Move an entry once its display has shown itself at a new address.

    One that withholds its identity in standby is asked until it is on.
    """
    old, new = LinkConfig(entry.data), LinkConfig({**entry.data, CONF_HOST: host})
    known, silences = identity.stored(subentry), 0
    while silences < _MOST_SILENCES:
        with suppress(DisplayError):
            stayed = await _async_identify(entry.runtime_data.link, old, subentry)
            if stayed and _is_same(known, stayed) is not False:
                return
        found = None
        try:
            async with async_get_links(hass).open_new(new) as link:
                found = await _async_identify(link, new, subentry)
        except LoginFailed, PinUnanswered:
            # Displays block after a few wrong PINs.
            return
        except (DisplayError, LinkInUse) as err:
            LOGGER.debug("%s is not at %s yet: %s", entry.title, host, err)
        same = _is_same(known, found) if found else None
        if same and entry.data == old.data:
            LOGGER.info("%s has moved to %s", entry.title, host)
            # This reloads the entry.
            async_relink(hass, entry, new)
        if same is not None:
            return
        silences = 0 if found else silences + 1
        await asyncio.sleep(_INTERVAL)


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
