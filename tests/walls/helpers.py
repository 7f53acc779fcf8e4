"""Make a wall through its flow, and look at it."""

import asyncio
from dataclasses import dataclass

from custom_components.pro_display.const import DOMAIN
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er

from ..flows.helpers import Dialog
from ..rooms.helpers import act, players

# Long enough for a slow poll of every setting that a wall shows.
POLLS = 100


@dataclass
class Wall:
    hass: HomeAssistant
    entry: ConfigEntry

    def entities(self):
        registry = er.async_get(self.hass)
        own = er.async_entries_for_config_entry(registry, self.entry.entry_id)
        return {entity.translation_key or "player": entity for entity in own}

    def entity_id(self, key="player"):
        return self.entities()[key].entity_id

    def state(self, key="player"):
        return self.hass.states.get(self.entity_id(key))

    async def call(self, action, key="player", **data):
        return await act(self.hass, action, entity_id=self.entity_id(key), **data)

    async def dim(self, value):
        await self.call("number.set_value", "brightness", value=value)

    async def reconfigure(self):
        flows = self.hass.config_entries.flow
        context = {"source": "reconfigure", "entry_id": self.entry.entry_id}
        return Dialog(flows, await flows.async_init(DOMAIN, context=context))


async def make_wall(*sites, columns=2, name="Lobby wall", settle=POLLS):
    hass = sites[0].hass
    dialog = await Dialog.add_link(hass, "wall")
    await dialog.submit(name=name, displays=players(*sites), columns=columns)
    assert await dialog.submit(next_step_id="wall_finish") == "create_entry"
    await hass.async_block_till_done()
    await asyncio.sleep(settle)
    return Wall(hass, dialog.result["result"])


async def two_links(rig):
    """Return two Planars, two Mitsubishis, and the wall that they make."""
    top = await rig.add("planar", (1, 2))
    bottom = await rig.add("mitsubishi", (1, 2))
    return top, bottom, await make_wall(top, bottom)


def each(sites, setting):
    return [p.settings[setting] for site in sites for p in site.bus.panels]


def powers(*sites):
    return [panel.power for site in sites for panel in site.bus.panels]
