"""A display's ranges."""

from typing import override

from homeassistant.components.number import NumberDeviceClass, NumberEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import DisplayCoordinator, ProDisplayConfigEntry
from .entity import SettingEntity, async_add_for_keys, of_kind
from .protocol.controls import Range, Unit
from .walls.entities import WallBrightness
from .walls.wall import WallConfigEntry, is_wall_entry

# The link orders and paces commands, and must see them all to merge them.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProDisplayConfigEntry | WallConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the number entities."""
    if is_wall_entry(entry):
        async_add_entities([WallBrightness(entry.runtime_data)])
        return
    await async_add_for_keys(entry, async_add_entities, {DisplayNumber: of_kind(Range)})


class DisplayNumber(SettingEntity, NumberEntity):
    """A number, up to the maximum that the display reports."""

    def __init__(self, coordinator: DisplayCoordinator, key: str) -> None:
        super().__init__(coordinator, key)
        self._attr_native_step = self._range.step
        if unit := self._range.unit:
            self._attr_native_unit_of_measurement = unit.value
        if unit in (Unit.SECONDS, Unit.MINUTES, Unit.HOURS):
            self._attr_device_class = NumberDeviceClass.DURATION

    @property
    def _range(self) -> Range:
        kind = self.display.state.kind(self.key)
        assert isinstance(kind, Range)
        return kind

    @property
    @override
    def native_min_value(self) -> int:
        return self._range.minimum

    @property
    @override
    def native_max_value(self) -> int:
        return self._range.maximum

    @property
    @override
    def native_value(self) -> int | None:
        return value if isinstance(value := self.control_value, int) else None

    @override
    async def async_set_native_value(self, value: float) -> None:
        await self.async_write(value)
