"""Entities' unique IDs, and the removal of entities that are no longer offered."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import Platform
from homeassistant.core import Context, HomeAssistant, callback
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.helpers.entity_platform import EntityPlatform, async_get_platforms

from .. import identity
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


def find_entity(
    hass: HomeAssistant, platform: str, owner: str, key: str
) -> er.RegistryEntry | None:
    """Return an entity, given the ID of its subentry or entry, if it is registered."""
    entities = er.async_get(hass)
    found = entities.async_get_entity_id(platform, DOMAIN, unique_id(owner, key))
    return entities.entities[found] if found else None


def find_player(hass: HomeAssistant, owner: str) -> er.RegistryEntry | None:
    """Return the media player of a display or a wall, if it is registered."""
    return find_entity(hass, Platform.MEDIA_PLAYER, owner, PLAYER)


def is_disabled(platform: EntityPlatform, owner: str, key: str) -> bool:
    """Return whether an entity is registered, and as disabled."""
    entity = find_entity(platform.hass, platform.domain, owner, key)
    return entity is not None and entity.disabled


@callback
def async_set_context(
    hass: HomeAssistant,
    context: Context,
    coordinators: Iterable[DisplayCoordinator],
    keys: Collection[str],
) -> None:
    """Have the logbook attribute the next changes of these settings to a call."""
    by_entry: dict[ConfigEntry | None, set[str]] = defaultdict(set)
    for coordinator in coordinators:
        owner = coordinator.subentry.subentry_id
        by_entry[coordinator.config_entry] |= {
            unique_id(owner, key) for key in (PLAYER, *keys)
        }
    for platform in async_get_platforms(hass, DOMAIN):
        if unique_ids := by_entry.get(platform.config_entry):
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
    entities = er.async_get(hass)
    if coordinators and entry.options.get(CONF_ALL_DISPLAYS):
        offered.add(unique_id(entry.entry_id, CONF_ALL_DISPLAYS))
    elif device := identity.device_of(hass, entry, entry.entry_id):
        dr.async_get(hass).async_remove_device(device.id)

    for entity in er.async_entries_for_config_entry(entities, entry.entry_id):
        moved = entity.domain in _SETTING_PLATFORMS.values() and (
            platforms.get(entity.unique_id, entity.domain) != entity.domain
        )
        if moved or entity.unique_id not in offered:
            entities.async_remove(entity.entity_id)
