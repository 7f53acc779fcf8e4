"""What a display measures."""

from datetime import datetime
from typing import Any, override

from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorEntity,
    SensorStateClass,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.util import dt as dt_util

from .coordinator import DisplayCoordinator, ProDisplayConfigEntry
from .entity import ReadingEntity, async_add_controls
from .protocol.controls import Control, Moment, Reading, Status, Unit

# The link orders and paces commands, and must see them all to merge them.
PARALLEL_UPDATES = 0

_DEVICE_CLASSES = {
    Unit.CELSIUS: SensorDeviceClass.TEMPERATURE,
    Unit.HERTZ: SensorDeviceClass.FREQUENCY,
    Unit.HOURS: SensorDeviceClass.DURATION,
    Unit.KILOHERTZ: SensorDeviceClass.FREQUENCY,
}


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProDisplayConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the sensor entities."""
    await async_add_controls(
        entry, async_add_entities, DisplaySensor, Reading | Status | Moment
    )


class DisplaySensor(ReadingEntity, SensorEntity):
    """A number, a status or a time."""

    def __init__(self, coordinator: DisplayCoordinator, control: Control[Any]) -> None:
        super().__init__(coordinator, control)
        match control.kind:
            case Reading(unit, cumulative=cumulative):
                self._attr_state_class = (
                    SensorStateClass.TOTAL_INCREASING
                    if cumulative
                    else SensorStateClass.MEASUREMENT
                )
                if unit:
                    self._attr_native_unit_of_measurement = unit.value
                    self._attr_device_class = _DEVICE_CLASSES.get(unit)
                hundredths = unit in (Unit.HERTZ, Unit.KILOHERTZ)
                self._attr_suggested_display_precision = 2 if hundredths else 0
            case Status(options):
                self._attr_device_class = SensorDeviceClass.ENUM
                self._attr_options = list(options)
            case _:
                self._attr_device_class = SensorDeviceClass.TIMESTAMP

    @property
    @override
    def native_value(self) -> float | str | datetime | None:
        value = self.control_value
        if isinstance(value, datetime):
            return value.replace(tzinfo=dt_util.get_default_time_zone())
        return value if isinstance(value, int | float | str) else None
