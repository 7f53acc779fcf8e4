"""Give an entry another address, model or family. Its entities stay as they are."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import replace
from typing import Any

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.const import CONF_MODEL
from homeassistant.core import HomeAssistant, callback

from ..const import (
    CONF_ALL_DISPLAYS,
    CONF_COMMAND_GAP,
    CONF_DISPLAY_ID,
    CONF_PROFILE,
    CONF_UNVERIFIED,
)
from ..links import LinkConfig
from . import devices, models


@asynccontextmanager
async def async_unloaded(
    hass: HomeAssistant, *entries: ConfigEntry
) -> AsyncIterator[None]:
    """Unload some entries, which closes their links, and load them again afterwards."""
    manager = hass.config_entries
    try:
        # An unload that is cancelled half-way leaves its entry unusable.
        await asyncio.shield(
            asyncio.gather(*(manager.async_unload(e.entry_id) for e in entries))
        )
        yield
    finally:
        for entry in entries:
            if manager.async_get_entry(entry.entry_id):
                manager.async_schedule_reload(entry.entry_id)


@callback
def async_relink(
    hass: HomeAssistant, entry: ConfigEntry, config: LinkConfig, **changes: Any
) -> None:
    """Store how an entry's displays are reached, in its titles too.

    A loaded entry then reloads itself.
    """
    manager, old = hass.config_entries, LinkConfig(entry.data)
    for subentry in list(entry.subentries.values()):
        title = config.retitle(subentry.title, old)
        manager.async_update_subentry(entry, subentry, title=title)
    title = config.retitle(entry.title, old)
    manager.async_update_entry(entry, data=config.data, title=title, **changes)


async def async_swap_links(
    hass: HomeAssistant, one: ConfigEntry, other: ConfigEntry
) -> None:
    """Give each of two entries the other's address."""
    ours, theirs = LinkConfig(one.data), LinkConfig(other.data)
    configs = {
        one: await ours.at_address_of(theirs).async_with_stable_path(hass),
        other: await theirs.at_address_of(ours).async_with_stable_path(hass),
    }
    async with async_unloaded(hass, *configs):
        for entry, config in configs.items():
            async_relink(hass, entry, config)


async def async_swap_ids(
    hass: HomeAssistant, entry: ConfigEntry, one: ConfigSubentry, other: ConfigSubentry
) -> None:
    """Reach each of two displays on a link at the other's ID."""
    async with async_unloaded(hass, entry):
        ids = other.data[CONF_DISPLAY_ID], one.data[CONF_DISPLAY_ID]
        for subentry, display_id in zip((one, other), ids, strict=True):
            data = {**subentry.data, CONF_DISPLAY_ID: display_id}
            hass.config_entries.async_update_subentry(entry, subentry, data=data)


@callback
def async_fix_mismatch(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Set an unloaded entry up for the family or model that its displays report."""
    config, displays = LinkConfig(entry.data), devices.all_stored(entry)
    if family := models.better_family(config, displays):
        _async_change_family(hass, entry, config.for_family(family))
    for identity in displays.values():
        if model := models.better_model(config, identity):
            async_relink(hass, entry, LinkConfig({**entry.data, CONF_MODEL: model}))
            devices.async_confirm_model(hass, entry, identity)


@callback
def _async_change_family(
    hass: HomeAssistant, entry: ConfigEntry, config: LinkConfig
) -> None:
    options = dict(entry.options)
    if not config.driver.broadcasts:
        options.pop(CONF_ALL_DISPLAYS, None)
    # Each family has its own unverified commands, and its own minimum gap.
    options.pop(CONF_UNVERIFIED, None)
    if options.get(CONF_COMMAND_GAP, 0) < config.driver.timing.gap * 1000:
        options.pop(CONF_COMMAND_GAP, None)
    async_relink(hass, entry, config, options=options)
    for subentry in list(entry.subentries.values()):
        identity = replace(devices.stored(subentry), foreign=False)
        data = devices.with_identity(config, subentry.data, identity)
        data.pop(CONF_PROFILE, None)
        hass.config_entries.async_update_subentry(entry, subentry, data=data)
