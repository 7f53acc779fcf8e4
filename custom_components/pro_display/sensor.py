"""What a display measures."""

from datetime import datetime
from functools import partial
from typing import override

from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorEntity,
    SensorStateClass,
)
from homeassistant.const import MAX_LENGTH_STATE_STATE, EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.util import dt as dt_util

from . import backups
from .coordinator import DisplayCoordinator, ProDisplayConfigEntry
from .entities.registry import ADDRESS, LAST_BACKUP
from .entity import DeviceEntity, ReadingEntity, async_add_for_keys, of_kind
from .protocol.controls import Label, Moment, Reading, Status, Unit
from .wording import phrase

# The link orders and paces commands, and must see them all to merge them.
PARALLEL_UPDATES = 0

_DEVICE_CLASSES = {
    Unit.CELSIUS: SensorDeviceClass.TEMPERATURE,
    Unit.HERTZ: SensorDeviceClass.FREQUENCY,
    Unit.HOURS: SensorDeviceClass.DURATION,
    Unit.KILOGRAMS: SensorDeviceClass.WEIGHT,
    Unit.KILOHERTZ: SensorDeviceClass.FREQUENCY,
    Unit.LUX: SensorDeviceClass.ILLUMINANCE,
    Unit.MINUTES: SensorDeviceClass.DURATION,
}
_DECIMALS: dict[Unit | None, int] = {Unit.CELSIUS: 1, Unit.HERTZ: 2, Unit.KILOHERTZ: 2}


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProDisplayConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the sensor entities."""
    last_backup = partial(LastBackupSensor, await backups.async_get_store(hass))
    await async_add_for_keys(
        entry,
        async_add_entities,
        {
            DisplaySensor: of_kind(Reading | Status | Moment | Label),
            last_backup: lambda d: [LAST_BACKUP] if backups.has_backups(d) else [],
            AddressSensor: lambda _: [ADDRESS],
        },
    )


class DisplaySensor(ReadingEntity, SensorEntity):
    """A number, a status, a time or a text."""

    def __init__(self, coordinator: DisplayCoordinator, key: str) -> None:
        super().__init__(coordinator, key)
        match self.control.kind:
            case Reading(unit, cumulative=cumulative):
                self._attr_state_class = (
                    SensorStateClass.TOTAL_INCREASING
                    if cumulative
                    else SensorStateClass.MEASUREMENT
                )
                if unit:
                    self._attr_native_unit_of_measurement = unit.value
                    self._attr_device_class = _DEVICE_CLASSES.get(unit)
                self._attr_suggested_display_precision = _DECIMALS.get(unit, 0)
            case Status(options):
                self._attr_device_class = SensorDeviceClass.ENUM
                self._attr_options = list(options)
            case Moment():
                self._attr_device_class = SensorDeviceClass.TIMESTAMP

    @property
    @override
    def native_value(self) -> float | str | datetime | None:
        value = self.control_value
        if isinstance(value, datetime):
            return value.replace(tzinfo=dt_util.get_default_time_zone())
        return value if isinstance(value, int | float | str) else None


class LastBackupSensor(DeviceEntity, SensorEntity):
    """When the newest kept backup was made."""

    _attr_device_class = SensorDeviceClass.TIMESTAMP
    _attr_entity_category = EntityCategory.DIAGNOSTIC

    def __init__(
        self, store: backups.BackupStore, coordinator: DisplayCoordinator, key: str
    ) -> None:
        super().__init__(coordinator, key)
        self._store = store

    @property
    @override
    def available(self) -> bool:
        # A backup matters most when its display has died.
        return True

    @property
    @override
    def native_value(self) -> datetime | None:
        return self._store.last_made(self.coordinator.subentry.subentry_id)

    @override
    def _fingerprint(self) -> object:
        return self.native_value


class AddressSensor(DeviceEntity, SensorEntity):
    """Where a display is reached. A change of its address or ID reloads the entry."""

    _attr_entity_category = EntityCategory.DIAGNOSTIC

    def __init__(self, coordinator: DisplayCoordinator, key: str) -> None:
        super().__init__(coordinator, key)
        text = coordinator.link_config.label
        if len(self.display.driver.ids) > 1:
            text = phrase("address_and_id", address=text, id=self.display.address)
        # The end of a long path is the part that tells two adapters apart.
        self._attr_native_value = text[-MAX_LENGTH_STATE_STATE:]

    @property
    @override
    def available(self) -> bool:
        # It says where to look for a display that does not answer.
        return True
