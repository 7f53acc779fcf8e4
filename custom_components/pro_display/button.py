"""What a display can be told to do, where that can be undone."""

from typing import override

from homeassistant.components.button import ButtonDeviceClass, ButtonEntity
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from . import backups
from .coordinator import ProDisplayConfigEntry
from .entities.registry import CREATE_BACKUP, IDENTIFY
from .entity import ControlEntity, DeviceEntity, async_add_for_keys, of_kind
from .protocol.controls import Trigger
from .protocol.display import Call
from .wording import translated

# The link orders and paces commands, and must see them all to merge them.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProDisplayConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the button entities."""
    await async_add_for_keys(
        entry,
        async_add_entities,
        {
            DisplayButton: of_kind(Trigger),
            IdentifyButton: lambda display: [IDENTIFY] if display.can_blink else [],
            BackupButton: lambda d: [CREATE_BACKUP] if backups.has_backups(d) else [],
        },
    )


class DisplayButton(ControlEntity, ButtonEntity):
    """Sends a command that has no value."""

    @override
    async def async_press(self) -> None:
        with self.calling(self.key) as call:
            await self.display.trigger(self.key, call=call)


class IdentifyButton(DeviceEntity, ButtonEntity):
    """Has the display flash for a few seconds."""

    _attr_device_class = ButtonDeviceClass.IDENTIFY
    _attr_entity_category = EntityCategory.CONFIG

    @override
    async def async_press(self) -> None:
        with self.calling(IDENTIFY) as call:
            await self.display.blink(call)


class BackupButton(DeviceEntity, ButtonEntity):
    """Keeps a backup, named by its time."""

    _attr_entity_category = EntityCategory.CONFIG

    @override
    async def async_press(self) -> None:
        coordinator, call = self.coordinator, Call(bulk=True)
        with (
            translated(coordinator.title, CREATE_BACKUP),
            backups.showing_progress(self.hass, CREATE_BACKUP, [coordinator]) as jobs,
        ):
            await backups.async_create(coordinator, None, call, jobs[coordinator])
