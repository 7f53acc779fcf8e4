"""Entities' unique IDs, and the removal of entities that are no longer offered."""

from collections.abc import Collection, Iterable, Mapping

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import Platform
from homeassistant.core import Context, HomeAssistant, callback
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.helpers.entity_platform import EntityPlatform, async_get_platforms

from ..const import CONF_ALL_DISPLAYS, DOMAIN
from ..coordinator import DisplayCoordinator
from ..protocol.controls import Choice, Kind, Range, Text, Toggle

# The entities that are not a row of a catalog.
PLAYER = "player"
CONNECTIVITY = "connectivity"
IDENTIFY = "identify"
TICKER = "ticker"
CREATE_BACKUP = "create_backup"
LAST_BACKUP = "last_backup"
ADDRESS = "address"
_NOT_ROWS = (
    PLAYER,
    CONNECTIVITY,
    IDENTIFY,
    TICKER,
    CREATE_BACKUP,
    LAST_BACKUP,
    ADDRESS,
)

# A wall's only.
MISMATCH = "mismatch"


_SETTING_PLATFORMS: dict[type[Kind], str] = {
    Choice: Platform.SELECT,
    Range: Platform.NUMBER,
    Text: Platform.TEXT,
    Toggle: Platform.SWITCH,
}


def unique_id(owner: str, key: str) -> str:
    """Return an entity's unique ID, given the ID of its subentry or entry."""
    return f"{owner}_{key}"


def is_disabled(platform: EntityPlatform, owner: str, key: str) -> bool:
    """Return whether an entity is registered, and as disabled."""
    entities = er.async_get(platform.hass)
    found = entities.async_get_entity_id(platform.domain, DOMAIN, unique_id(owner, key))
    return found is not None and entities.entities[found].disabled


@callback
def async_set_context(
    hass: HomeAssistant,
    context: Context,
    coordinators: Iterable[DisplayCoordinator],
    keys: Collection[str],
) -> None:
    """Have the logbook attribute the next changes of these settings to a call."""
    unique_ids = {
        unique_id(coordinator.subentry.subentry_id, key)
        for coordinator in coordinators
        for key in (PLAYER, *keys)
    }
    for platform in async_get_platforms(hass, DOMAIN):
        for entity in platform.entities.values():
            if entity.unique_id in unique_ids:
                entity.async_set_context(context)


@callback
def async_prune(
    hass: HomeAssistant,
    entry: ConfigEntry,
    coordinators: Mapping[str, DisplayCoordinator],
) -> None:
    """Remove the entities and devices that a new model or option has ruled out."""
    offered = {
        unique_id(subentry_id, key)
        for subentry_id, coordinator in coordinators.items()
        for key in (*_NOT_ROWS, *coordinator.display.possible_keys)
    }
    # In another family or model, the same setting may be a number and not a select.
    platforms = {
        unique_id(subentry_id, key): platform
        for subentry_id, coordinator in coordinators.items()
        for key, control in coordinator.display.driver.candidates.items()
        if (platform := _SETTING_PLATFORMS.get(type(control.kind)))
    }
    devices, entities = dr.async_get(hass), er.async_get(hass)
    if coordinators and entry.options.get(CONF_ALL_DISPLAYS):
        offered.add(unique_id(entry.entry_id, CONF_ALL_DISPLAYS))
    elif device := devices.async_get_device_by_identifier(
        (DOMAIN, entry.entry_id), entry.entry_id
    ):
        devices.async_remove_device(device.id)

    for entity in er.async_entries_for_config_entry(entities, entry.entry_id):
        moved = entity.domain in _SETTING_PLATFORMS.values() and (
            platforms.get(entity.unique_id, entity.domain) != entity.domain
        )
        if moved or entity.unique_id not in offered:
            entities.async_remove(entity.entity_id)
