"""Whether a display is within reach, what it detects, and its problems."""

from typing import override

from homeassistant.components.binary_sensor import (
    BinarySensorDeviceClass,
    BinarySensorEntity,
)
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import DisplayCoordinator, ProDisplayConfigEntry
from .entities.registry import CONNECTIVITY
from .entity import DeviceEntity, ReadingEntity, async_add_for_keys, of_kind
from .protocol.controls import SIGNAL, Detected, Faults, Problem
from .protocol.display import Presence
from .walls.entities import WallConnectivity, WallMismatch, WallSignal
from .walls.wall import WallConfigEntry, is_wall_entry

# The link orders and paces commands, and must see them all to merge them.
PARALLEL_UPDATES = 0

_DEVICE_CLASSES = {"presence": BinarySensorDeviceClass.OCCUPANCY}


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProDisplayConfigEntry | WallConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the binary sensor entities."""
    if is_wall_entry(entry):
        wall = entry.runtime_data
        async_add_entities([WallConnectivity(wall), WallMismatch(wall)])
        if wall.may_have(SIGNAL):
            async_add_entities([WallSignal(wall)])
        return
    await async_add_for_keys(
        entry,
        async_add_entities,
        {
            DisplayProblem: of_kind(Problem | Faults),
            DisplayDetector: of_kind(Detected),
            DisplayConnectivity: lambda _: [CONNECTIVITY],
        },
    )


class DisplayConnectivity(DeviceEntity, BinarySensorEntity):
    """On while the display answers, whatever its media player has to show."""

    _attr_device_class = BinarySensorDeviceClass.CONNECTIVITY
    _attr_entity_category = EntityCategory.DIAGNOSTIC

    @property
    @override
    def available(self) -> bool:
        return True

    @property
    @override
    def is_on(self) -> bool | None:
        return None if self.presence is Presence.UNHEARD else self.presence.answers

    @override
    def _fingerprint(self) -> object:
        return self.is_on


class DisplayDetector(ReadingEntity, BinarySensorEntity):
    """On while something is there."""

    def __init__(self, coordinator: DisplayCoordinator, key: str) -> None:
        super().__init__(coordinator, key)
        if key in _DEVICE_CLASSES:
            self._attr_device_class = _DEVICE_CLASSES[key]

    @property
    @override
    def is_on(self) -> bool | None:
        return None if self.control_value is None else bool(self.control_value)


class DisplayProblem(DisplayDetector):
    """On while something is wrong."""

    _attr_device_class = BinarySensorDeviceClass.PROBLEM

    @property
    @override
    def extra_state_attributes(self) -> dict[str, list[str]] | None:
        faults = self.control_value
        return {"faults": list(faults)} if isinstance(faults, tuple) else None
