"""What the tests of rooms share."""

from pathlib import Path

from custom_components.pro_display.const import DOMAIN
from homeassistant.components import conversation
from homeassistant.core import Context
from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
)
from homeassistant.setup import async_setup_component

ROOT = Path(__file__).parents[2]
# Longer than any family's hold-offs, and than the sweep that follows power-on.
REST = 45


async def act(hass, action, /, *, response=False, user_id=None, **data):
    """Call an action, such as `scene.apply` or this integration's `clear_wall`."""
    domain, _, name = action.rpartition(".")
    return await hass.services.async_call(
        domain or DOMAIN,
        name,
        data,
        blocking=True,
        return_response=response,
        context=Context(user_id=user_id),
    )


async def say(hass, sentence, device_id=None):
    """Speak to Home Assistant's own agent, and return its answer."""
    result = await conversation.async_converse(
        hass, sentence, None, Context(), device_id=device_id
    )
    await hass.async_block_till_done()
    return result.response.speech["plain"]["speech"]


async def automate(hass, blueprint, **inputs):
    """Make an automation from one of the blueprints."""
    use = {"path": f"pro_display/{blueprint}.yaml", "input": inputs}
    config = {"automation": {"use_blueprint": use}}
    assert await async_setup_component(hass, "automation", config)
    await hass.async_block_till_done()
    assert [state.state for state in hass.states.async_all("automation")] == ["on"]


def place(site, area=None, name=None, display_id=None):
    """Put a display's device in an area, and name it."""
    area_id = area and ar.async_get(site.hass).async_get_or_create(area).id
    return dr.async_get(site.hass).async_update_device(
        site.entities(display_id)["player"].device_id,
        area_id=area_id,
        name_by_user=name,
    )


def all_displays(site):
    """Return the entity ID of a link's "All displays" player, if it has one."""
    unique_id = f"{site.entry.entry_id}_all_displays"
    registry = er.async_get(site.hass)
    return registry.async_get_entity_id("media_player", DOMAIN, unique_id)


def players(*sites):
    return [site.entity_id("player", p.id) for site in sites for p in site.bus.panels]


def names(site):
    return [site.state("player", panel.id).name for panel in site.bus.panels]


def held(site, setting):
    """Return a setting's wire value in each display of a chain."""
    return [panel.settings[setting] for panel in site.bus.panels]


def snapshot(*sites):
    return [dict(panel.settings) for site in sites for panel in site.bus.panels]


async def rest_in_standby(site):
    await act(site.hass, "media_player.turn_off", entity_id=players(site))
    await site.settle(REST)


def name(site, title, area=None, display_id=None):
    """Name a display, and give its entities the IDs that follow from the name."""
    place(site, None, title, display_id)
    registry = er.async_get(site.hass)
    for entity in site.entities(display_id).values():
        new_id = registry.async_regenerate_entity_id(entity)
        registry.async_update_entity(entity.entity_id, new_entity_id=new_id)
    place(site, area, title, display_id)
