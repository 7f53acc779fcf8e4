"""The action with which an automation finds displays by their spoken names."""

from typing import Any

from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import CONF_NAME, Platform
from homeassistant.core import HomeAssistant, ServiceCall, ServiceResponse
from homeassistant.helpers import entity_registry as er, intent

from ..const import DOMAIN
from ..protocol.controls import SOURCE
from ..protocol.display import Call
from ..walls.wall import is_wall_entry
from ..wording import Sources, normalize_name
from .targets import async_permission_check

_ASSIST = "conversation"


async def async_find_displays(service_call: ServiceCall, _: Call) -> ServiceResponse:
    """Return the players that Assist knows by a name, each with the source meant.

    A blueprint cannot do this itself: templates see neither aliases nor exposure.
    """
    hass, name = service_call.hass, normalize_name(service_call.data[CONF_NAME])
    may_control = await async_permission_check(service_call)
    exposed = intent.MatchTargetsConstraints(
        domains=[Platform.MEDIA_PLAYER], assistant=_ASSIST
    )
    found: list[Any] = []
    for state in intent.async_match_targets(hass, exposed).states:
        entity = er.async_get(hass).async_get(state.entity_id)
        if not entity or entity.platform != DOMAIN or not may_control(state.entity_id):
            continue
        if name in map(
            normalize_name, intent.async_get_entity_aliases(hass, entity, state=state)
        ):
            source = _label(hass, entity, service_call.data.get(SOURCE, ""))
            found.append({"entity_id": state.entity_id, SOURCE: source})
    return {"displays": found}


def _label(hass: HomeAssistant, entity: er.RegistryEntry, text: str) -> str | None:
    """Return a source as a player shows it, or None if it has no such source."""
    entry = hass.config_entries.async_get_known_entry(str(entity.config_entry_id))
    if entry.state is not ConfigEntryState.LOADED:
        return None
    if is_wall_entry(entry):
        panels = entry.runtime_data.panels
        sources = Sources.shared_by([panel.coordinator.sources for panel in panels])
    else:
        sources = Sources.common_to(
            [
                coordinator.sources
                for subentry_id, coordinator in entry.runtime_data.coordinators.items()
                if entity.config_subentry_id in (subentry_id, None)
            ]
        )
    return sources.labels.get(sources.resolve(text))
