"""The problems that a display reports."""

from typing import override

from homeassistant.components.binary_sensor import (
    BinarySensorDeviceClass,
    BinarySensorEntity,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ProDisplayConfigEntry
from .entity import ReadingEntity, async_add_controls
from .protocol.controls import Faults, Problem

# The link orders and paces commands, and must see them all to merge them.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProDisplayConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the binary sensor entities."""
    await async_add_controls(
        entry, async_add_entities, DisplayProblem, Problem | Faults
    )


class DisplayProblem(ReadingEntity, BinarySensorEntity):
    """On while something is wrong."""

    _attr_device_class = BinarySensorDeviceClass.PROBLEM

    @property
    @override
    def is_on(self) -> bool | None:
        return None if self.control_value is None else bool(self.control_value)

    @property
    @override
    def extra_state_attributes(self) -> dict[str, list[str]] | None:
        faults = self.control_value
        return {"faults": list(faults)} if isinstance(faults, tuple) else None
