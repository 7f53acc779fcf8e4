"""A display's choices."""

from typing import Any, override

from homeassistant.components.select import SelectEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import DisplayCoordinator, ProDisplayConfigEntry
from .entity import SettingEntity, async_add_controls
from .protocol.controls import Choice, Control

# The link orders and paces commands, and must see them all to merge them.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProDisplayConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the select entities."""
    await async_add_controls(entry, async_add_entities, DisplaySelect, Choice)


class DisplaySelect(SettingEntity, SelectEntity):
    """One of some options."""

    def __init__(self, coordinator: DisplayCoordinator, control: Control[Any]) -> None:
        super().__init__(coordinator, control)
        assert isinstance(control.kind, Choice)
        self._attr_options = list(control.kind.codes)

    @property
    @override
    def current_option(self) -> str | None:
        return value if isinstance(value := self.control_value, str) else None

    @override
    async def async_select_option(self, option: str) -> None:
        await self.async_write(option)
