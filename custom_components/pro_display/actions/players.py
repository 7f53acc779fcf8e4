"""From a target to media players, and from a media player to its display."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.const import ATTR_ENTITY_ID, CONF_EXCLUDE, ENTITY_MATCH_ALL, Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import device_registry as dr, entity_registry as er, target

from .. import identity
from ..const import CONF_DISPLAY_ID, CONF_PROFILE, DOMAIN
from ..coordinator import DisplayCoordinator
from ..links import LinkConfig
from ..protocol.driver import AnyDriver
from ..protocol.family import Family
from ..walls.layout import panels_of


def find(hass: HomeAssistant, entity_id: str) -> er.RegistryEntry | None:
    """Return the registry's entry for an entity, if it is one display's player."""
    entity = er.async_get(hass).async_get(entity_id)
    if (
        entity
        and (entity.platform, entity.domain) == (DOMAIN, Platform.MEDIA_PLAYER)
        and entity.config_subentry_id
    ):
        return entity
    return None


def resolve(hass: HomeAssistant, data: Mapping[str, Any]) -> set[str]:
    """Return the entities that a target reaches, those of disabled entries too."""

    def extract(selection: Mapping[str, Any]) -> target.SelectedEntities:
        excluded = _expanded(hass, data.get(CONF_EXCLUDE, {}))
        config = _expanded(hass, selection) | {CONF_EXCLUDE: excluded}
        return target.async_extract_referenced_entity_ids(
            hass, target.TargetSelection(config)
        )

    selected = extract(data)
    devices, entities = dr.async_get(hass), er.async_get(hass)
    # Home Assistant leaves out a device's disabled entities, so they are added here.
    # An entity with an area of its own is found through that area.
    of_disabled_entries = [
        entity.entity_id
        for device in filter(None, map(devices.async_get, selected.referenced_devices))
        for entity in er.async_entries_for_device(entities, device.id, True)
        if entity.disabled_by is er.RegistryEntryDisabler.CONFIG_ENTRY
        and not entity.hidden
        and not (entity.area_id and device.area_id in selected.referenced_areas)
        and find(hass, entity.entity_id)
    ]
    reached = selected.referenced | selected.indirectly_referenced
    # A wall that is reached through its device, area or label is not yet expanded.
    return extract({ATTR_ENTITY_ID: [*reached, *of_disabled_entries]}).referenced


def _expanded(hass: HomeAssistant, selection: Mapping[str, Any]) -> dict[str, Any]:
    """Return a selection with `all`, and each wall and group, as its media players.

    Home Assistant expands `all` only in entity actions, and leaves a group to itself.
    """
    given = selection.get(ATTR_ENTITY_ID)
    if given == ENTITY_MATCH_ALL:
        given = hass.states.async_entity_ids(Platform.MEDIA_PLAYER)
        return {ATTR_ENTITY_ID: [e for e in given if find(hass, e)]}
    waiting = list(given) if isinstance(given, list) else []
    seen, entity_ids = set(), []
    while waiting:
        if (entity_id := waiting.pop()) in seen:
            continue
        seen.add(entity_id)
        state = hass.states.get(entity_id)
        if (panels := panels_of(hass, entity_id)) is not None:
            waiting.extend(panels)
        elif (
            state
            and state.domain == Platform.MEDIA_PLAYER
            and ATTR_ENTITY_ID in state.attributes
        ):
            waiting.extend(state.attributes[ATTR_ENTITY_ID])
        else:
            entity_ids.append(entity_id)
    return {**selection, ATTR_ENTITY_ID: entity_ids}


def is_disabled(player: er.RegistryEntry) -> bool:
    """Return whether the user has disabled this display, and not its whole entry."""
    return player.disabled_by not in (None, er.RegistryEntryDisabler.CONFIG_ENTRY)


def _entry(hass: HomeAssistant, player: er.RegistryEntry) -> ConfigEntry:
    return hass.config_entries.async_get_known_entry(str(player.config_entry_id))


def coordinator_of(
    hass: HomeAssistant, player: er.RegistryEntry
) -> DisplayCoordinator | None:
    """Return a display's coordinator, if it is loaded."""
    entry = _entry(hass, player)
    if entry.state is not ConfigEntryState.LOADED:
        return None
    coordinators: dict[str, DisplayCoordinator] = entry.runtime_data.coordinators
    return coordinators.get(str(player.config_subentry_id))


def family_and_driver_of(
    hass: HomeAssistant, player: er.RegistryEntry
) -> tuple[Family, AnyDriver]:
    """Return a display's family and driver, whether or not its entry is loaded."""
    entry = _entry(hass, player)
    config = LinkConfig(entry.data)
    if coordinator := coordinator_of(hass, player):
        return config.family, coordinator.display.driver
    data = entry.subentries[str(player.config_subentry_id)].data
    setup = replace(config.setup, profile=data.get(CONF_PROFILE, {}))
    return config.family, config.driver(data[CONF_DISPLAY_ID], setup)


def title_of(hass: HomeAssistant, player: er.RegistryEntry) -> str:
    """Return what the user calls a display, loaded or not."""
    entry = _entry(hass, player)
    subentry = entry.subentries[str(player.config_subentry_id)]
    return identity.title_of(hass, entry, subentry)
