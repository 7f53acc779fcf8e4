"""A display's toggles."""

from typing import Any, override

from homeassistant.components.switch import SwitchEntity
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ProDisplayConfigEntry
from .entity import SettingEntity, async_add_for_keys, of_kind
from .protocol.controls import TILING_FRAME, Toggle
from .walls.entities import WallSwitch, WallTiling
from .walls.wall import WallConfigEntry, is_wall_entry

# The link orders and paces commands, and must see them all to merge them.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProDisplayConfigEntry | WallConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the switch entities."""
    if is_wall_entry(entry):
        wall = entry.runtime_data
        async_add_entities([WallTiling(wall)])
        if wall.may_have(TILING_FRAME):
            async_add_entities([WallSwitch(wall, TILING_FRAME)])
        return
    await async_add_for_keys(
        entry, async_add_entities, {DisplaySwitch: of_kind(Toggle)}
    )


class DisplaySwitch(SettingEntity, SwitchEntity):
    """Something that is on or off."""

    # Without a category, turning its area or device on would turn this on too.
    _attr_entity_category = EntityCategory.CONFIG

    @property
    @override
    def is_on(self) -> bool | None:
        return value if isinstance(value := self.control_value, bool) else None

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        await self.async_write(True)

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        await self.async_write(False)

    @override
    async def async_toggle(self, **kwargs: Any) -> None:
        with self.calling(self.key) as call:
            await self.display.toggle(self.key, call=call)
