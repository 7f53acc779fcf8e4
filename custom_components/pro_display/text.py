"""The texts that a display stores."""

from typing import override

from homeassistant.components.text import TextEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ProDisplayConfigEntry
from .entity import SettingEntity, async_add_for_keys, of_kind
from .protocol.controls import Text

# The link orders and paces commands, and must see them all to merge them.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProDisplayConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the text entities."""
    await async_add_for_keys(entry, async_add_entities, {DisplayText: of_kind(Text)})


class DisplayText(SettingEntity, TextEntity):
    """A text. Its length is left to the control, whose error is translated."""

    @property
    @override
    def native_value(self) -> str | None:
        return value if isinstance(value := self.control_value, str) else None

    @override
    async def async_set_value(self, value: str) -> None:
        await self.async_write(value)
