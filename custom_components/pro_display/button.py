"""What a display can be told to do, where that can be undone."""

from typing import override

from homeassistant.components.button import ButtonEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ProDisplayConfigEntry
from .entity import ControlEntity, async_add_controls
from .protocol.controls import Trigger

# The link orders and paces commands, and must see them all to merge them.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProDisplayConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the button entities."""
    await async_add_controls(entry, async_add_entities, DisplayButton, Trigger)


class DisplayButton(ControlEntity, ButtonEntity):
    """A trigger."""

    @override
    async def async_press(self) -> None:
        with self.errors(str(self.name)):
            await self.display.trigger(self.control.key)
