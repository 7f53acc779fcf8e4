"""Control professional displays over LAN and RS-232."""

from contextlib import AsyncExitStack
from functools import partial
from typing import Any

from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import CONF_PIN, EVENT_HOMEASSISTANT_STOP, Platform
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import ConfigType
from homeassistant.loader import async_get_integration

from . import backups, dashboard, identity
from .const import CONF_COMMAND_GAP, CONF_DISPLAY_ID, DOMAIN
from .coordinator import DisplayCoordinator, ProDisplayConfigEntry, RuntimeData
from .discovery import async_get_discovery
from .entities import registry, restored_state
from .identity import issues
from .links import LinkConfig, async_get_links, lan_standby
from .services import async_setup_services
from .walls.wall import Wall, WallConfigEntry, is_wall_entry

CONFIG_SCHEMA = cv.config_entry_only_config_schema(DOMAIN)

PLATFORMS = [
    Platform.BINARY_SENSOR,
    Platform.BUTTON,
    Platform.MEDIA_PLAYER,
    Platform.NOTIFY,
    Platform.NUMBER,
    Platform.REMOTE,
    Platform.SELECT,
    Platform.SENSOR,
    Platform.SWITCH,
    Platform.TEXT,
]
WALL_PLATFORMS = [
    Platform.BINARY_SENSOR,
    Platform.MEDIA_PLAYER,
    Platform.NUMBER,
    Platform.SWITCH,
]
_IN_SCENES = set(PLATFORMS) - {
    Platform.BINARY_SENSOR,
    Platform.BUTTON,
    Platform.NOTIFY,
    Platform.SENSOR,
}


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Register the actions and the dashboard, and prepare for scenes."""
    async_setup_services(hass)
    dashboard.async_setup(hass)
    # Home Assistant would load these during the first scene, each in its own time, and
    # that scene's calls would not arrive together.
    for platform in _IN_SCENES:
        integration = await async_get_integration(hass, platform)
        await integration.async_get_platform("reproduce_state")
    return True


async def async_setup_entry(
    hass: HomeAssistant, entry: ProDisplayConfigEntry | WallConfigEntry
) -> bool:
    """Load a link or a wall."""
    if is_wall_entry(entry):
        entry.runtime_data = Wall(hass, entry)
        await entry.runtime_data.async_start()
        await hass.config_entries.async_forward_entry_setups(entry, WALL_PLATFORMS)
    else:
        await _async_setup_link(hass, entry)
    return True


async def _async_setup_link(hass: HomeAssistant, entry: ProDisplayConfigEntry) -> None:
    """Load a link's displays without waiting for any, whatever state they are in."""
    store = await backups.async_get_store(hass)
    await store.async_prune(entry, keep=entry.subentries)
    link_config = LinkConfig(entry.data)
    gap = entry.options.get(CONF_COMMAND_GAP, 0) / 1000
    resources = AsyncExitStack()
    link = await resources.enter_async_context(
        async_get_links(hass).open(
            link_config, gap, partial(_async_ask_for_pin, hass, entry)
        )
    )
    entry.async_on_unload(resources.aclose)

    async def close_link(_: Event) -> None:
        await link.close()

    entry.async_on_unload(hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, close_link))
    entry.async_on_unload(entry.add_update_listener(_async_entry_updated))
    coordinators = {
        subentry_id: DisplayCoordinator(hass, entry, subentry, link)
        for subentry_id, subentry in entry.subentries.items()
    }
    identity.async_check_mismatch(hass, entry)
    with_port = [
        i for i, c in coordinators.items() if c.display.driver.setup.has_lan_port
    ]
    lan_standby.async_prune_issues(hass, entry, keep=with_port)
    registry.async_prune(hass, entry, coordinators)
    entry.runtime_data = RuntimeData(link, coordinators, _configuration(entry))
    for coordinator in coordinators.values():
        identity.async_register_device(hass, entry, coordinator.subentry)
        # Before any entity, since whether each is available depends on it.
        await restored_state.async_restore(
            coordinator, Platform.MEDIA_PLAYER, registry.PLAYER
        )
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    identity.async_update_connections(hass, entry)

    # Only now is it known which entities are enabled, and what they have restored.
    for coordinator in coordinators.values():
        if not coordinator.is_disabled:
            entry.async_create_background_task(
                hass, coordinator.async_refresh(), f"{DOMAIN} first poll"
            )
    backups.async_start_automatic(hass, entry)
    if discovery := async_get_discovery(hass).get(link_config.family.key):
        entry.async_on_unload(discovery.async_subscribe())


async def async_unload_entry(
    hass: HomeAssistant, entry: ProDisplayConfigEntry | WallConfigEntry
) -> bool:
    """Unload a link's displays, or a wall."""
    if is_wall_entry(entry):
        return await hass.config_entries.async_unload_platforms(entry, WALL_PLATFORMS)
    # The link goes first, so that a command in flight is in the state that is stored.
    await entry.runtime_data.link.close()
    for subentry_id in entry.runtime_data.coordinators:
        issues.async_clear(hass, subentry_id)
    if entry.disabled_by:
        lan_standby.async_prune_issues(hass, entry)
    return await hass.config_entries.async_unload_platforms(entry, PLATFORMS)


async def async_remove_entry(hass: HomeAssistant, entry: ProDisplayConfigEntry) -> None:
    """Delete the repair issues that outlast an unload, and the kept backups."""
    lan_standby.async_prune_issues(hass, entry)
    await (await backups.async_get_store(hass)).async_prune(entry, keep=())


@callback
def _async_ask_for_pin(hass: HomeAssistant, entry: ProDisplayConfigEntry) -> None:
    """Forget a PIN that has failed, so that no restart resends it, and ask for one."""
    if CONF_PIN in entry.data:
        data = LinkConfig(entry.data).without_pin().data
        # This reloads the entry, whose display then asks for a PIN again.
        hass.config_entries.async_update_entry(entry, data=data)
    else:
        entry.async_start_reauth(hass)


async def _async_entry_updated(
    hass: HomeAssistant, entry: ProDisplayConfigEntry
) -> None:
    configuration = _configuration(entry)
    # A reload that is under way will see this change too.
    if entry.state is ConfigEntryState.UNLOAD_IN_PROGRESS:
        return
    coordinators = entry.runtime_data.coordinators.values()
    if configuration != entry.runtime_data.loaded_from:
        entry.runtime_data.loaded_from = configuration
        hass.config_entries.async_schedule_reload(entry.entry_id)
    elif any(coordinator.has_lost_profile for coordinator in coordinators):
        hass.config_entries.async_schedule_reload(entry.entry_id)
    else:
        for coordinator in coordinators:
            coordinator.async_follow_subentry()
        identity.async_update_connections(hass, entry)


def _configuration(entry: ProDisplayConfigEntry) -> Any:
    """Return what cannot be changed while the link is open."""
    ids = {
        key: subentry.data[CONF_DISPLAY_ID]
        for key, subentry in entry.subentries.items()
    }
    return entry.data, entry.options, ids
