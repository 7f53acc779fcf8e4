"""Ask displays who they are, on behalf of a flow."""

from collections.abc import AsyncIterator, Collection, Mapping
from contextlib import asynccontextmanager

from homeassistant.config_entries import (
    ConfigEntry,
    ConfigEntryState,
    ConfigSubentryData,
)
from homeassistant.const import CONF_MODEL
from homeassistant.core import HomeAssistant

from .. import identity
from ..const import CONF_DISPLAY_ID, CONF_IDENTITY, DOMAIN, SUBENTRY_DISPLAY
from ..escaping import plain
from ..link_config import LinkAddress, LinkConfig
from ..links import LinkInUse, async_get_links
from ..protocol import chain
from ..protocol.errors import CannotConnect, LinkClosed, QueueFull
from ..protocol.link import Link
from ..protocol.state import Identity, real_serial
from .parsing import FormError

type Found = Mapping[int, Identity]


@asynccontextmanager
async def borrow_link(
    hass: HomeAssistant, config: LinkConfig, entry: ConfigEntry | None = None
) -> AsyncIterator[Link]:
    """Use an entry's link if it is loaded, or else open one for a moment."""
    try:
        if entry and entry.state is ConfigEntryState.LOADED:
            yield entry.runtime_data.link
        else:
            async with async_get_links(hass).open_new(config) as link:
                yield link
    except CannotConnect as err:
        reason = err.details["reason"]
        if config.is_serial:
            raise FormError("cannot_open", reason=reason) from err
        raise FormError("cannot_connect", reason=reason) from err
    except (LinkInUse, LinkClosed, QueueFull) as err:
        raise FormError("link_in_use") from err


async def identify_all(link: Link, config: LinkConfig, ids: Collection[int]) -> Found:
    """Return who is at each ID, stopping at the first where nothing answers."""
    found = {}
    for display_id in ids:
        who = await chain.find(link, config.driver, config.setup, display_id)
        if who is None:
            raise FormError("no_response", id=display_id)
        found[display_id] = who
    return found


async def async_entries_on(
    hass: HomeAssistant, config: LinkConfig
) -> list[ConfigEntry]:
    """Return the entries that already use a cable."""
    while True:
        cables = _cables(hass)
        same = await config.address.async_among(hass, cables.values())
        # Another flow may have finished while the names were looked up.
        if cables == _cables(hass):
            return [entry for entry, address in cables.items() if address in same]


def _cables(hass: HomeAssistant) -> dict[ConfigEntry, LinkAddress]:
    entries = hass.config_entries.async_entries(DOMAIN, include_ignore=False)
    return {entry: LinkConfig(entry.data).address for entry in entries}


def foreign_models(found: Found) -> str:
    """Return the models that the driver was not written for, for a dialog."""
    models = {who.model for who in found.values() if who.foreign and who.model}
    return plain(", ".join(sorted(models)))


def already_added(hass: HomeAssistant, config: LinkConfig, found: Found) -> str:
    """Return the displays on other links with these serial numbers, for a dialog."""
    serials = {real_serial(who.serial) for who in found.values()} - {None}
    return plain(
        ", ".join(
            subentry.title
            for entry in hass.config_entries.async_entries(DOMAIN, include_ignore=False)
            if LinkConfig(entry.data).family is config.family
            for subentry in entry.subentries.values()
            if identity.stored(subentry).serial in serials
        )
    )


def model_name(config: LinkConfig, who: Identity) -> str:
    """Return what to call a display."""
    family = config.family
    model = config.data.get(CONF_MODEL) or who.model
    if not model or not family.manufacturer:
        return family.name
    if who.foreign or model.casefold().startswith(family.manufacturer.casefold()):
        return model
    return f"{family.manufacturer} {model}"


def subentries(
    config: LinkConfig, found: Found, *, numbered: bool
) -> list[ConfigSubentryData]:
    """Return a subentry for each display."""
    return [
        ConfigSubentryData(
            data={CONF_DISPLAY_ID: display_id, CONF_IDENTITY: identity.as_data(who)},
            subentry_type=SUBENTRY_DISPLAY,
            title=model_name(config, who) + (f" {display_id}" if numbered else ""),
            # IDs can be swapped, which unique ones could not be, one at a time.
            unique_id=None,
        )
        for display_id, who in found.items()
    ]
