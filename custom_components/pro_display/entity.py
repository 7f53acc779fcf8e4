"""What the entities of every platform share."""

import asyncio
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from types import UnionType
from typing import Any, override

from homeassistant.const import EntityCategory
from homeassistant.core import Context, callback
from homeassistant.helpers.entity_platform import (
    AddConfigEntryEntitiesCallback,
    async_get_current_platform,
)
from homeassistant.helpers.restore_state import RestoredExtraData, RestoreEntity
from homeassistant.helpers.update_coordinator import CoordinatorEntity

from .coordinator import DisplayCoordinator, ProDisplayConfigEntry
from .entities import restored_state
from .entities.registry import is_disabled, unique_id
from .protocol.controls import (
    MUTE,
    POWER,
    SOURCE,
    VOLUME,
    VOLUME_DOWN,
    VOLUME_UP,
    Control,
    Trigger,
    Value,
)
from .protocol.display import Call, Display, Presence
from .wording import translated

# These controls make up the media player, and are not offered as other rows are.
PLAYER_SETTINGS = (POWER, SOURCE, VOLUME, MUTE)
PLAYER_CONTROLS = (*PLAYER_SETTINGS, VOLUME_UP, VOLUME_DOWN)


type EntityFactory = Callable[[DisplayCoordinator, str], DisplayEntity]
type KeysOf = Callable[[Display], Iterable[str]]


def of_kind(kind: type | UnionType) -> KeysOf:
    """Return a function that lists the keys of a display's controls of a kind."""
    return lambda display: (
        key
        for key, control in display.controls.items()
        if isinstance(control.kind, kind) and key not in PLAYER_CONTROLS
    )


async def async_add_for_keys(
    entry: ProDisplayConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
    table: Mapping[EntityFactory, KeysOf],
) -> None:
    """Add each class of entity for its keys, now and as displays' profiles grow.

    Most entities are disabled. Those already registered as disabled are not created,
    since enabling an entity reloads the entry.
    """
    platform = async_get_current_platform()

    @callback
    def add_new(coordinator: DisplayCoordinator, seen: set[str]) -> bool:
        owner = coordinator.subentry.subentry_id
        new = {
            key: entity
            for entity, keys_of in table.items()
            for key in keys_of(coordinator.display)
            if key not in seen
        }
        seen.update(new)
        if entities := [
            entity(coordinator, key)
            for key, entity in new.items()
            if not is_disabled(platform, owner, key)
        ]:
            async_add_entities(entities, config_subentry_id=owner)
        return bool(entities)

    for coordinator in entry.runtime_data.coordinators.values():
        add = partial(add_new, coordinator, set())
        if coordinator.display.learns:
            coordinator.on_new_controls.append(add)
        if add():
            # Registering entities never yields, and a new chain has thousands of them.
            await asyncio.sleep(0)


def new_call(context: Context | None) -> Call:
    """Return a call whose cause is the context, which a scene's calls all share."""
    return Call(cause=context.id if context else None)


class DisplayEntity(CoordinatorEntity[DisplayCoordinator]):
    """Shows some of a display's controls, which are polled while it is enabled."""

    _attr_has_entity_name = True
    _shown: object = None

    def __init__(
        self, coordinator: DisplayCoordinator, name: str, keys: Sequence[str]
    ) -> None:
        super().__init__(coordinator, keys)
        self.display = coordinator.display
        self._attr_unique_id = unique_id(coordinator.subentry.subentry_id, name)
        # Given device_info, Home Assistant would register the device for each entity.
        self.device_entry = coordinator.device

    @property
    def _keys(self) -> list[str]:
        return [key for key in self.coordinator_context if key in self.display.controls]

    @property
    def presence(self) -> Presence:
        """The display's last known presence, which may date from before a restart."""
        return self.display.last_presence

    @property
    @override
    def available(self) -> bool:
        return self.presence is not Presence.LOST

    @override
    async def async_update(self) -> None:
        await self.display.refresh(self._keys)

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        self._shown = self._fingerprint()

    @callback
    @override
    def _handle_coordinator_update(self) -> None:
        if (fingerprint := self._fingerprint()) != self._shown:
            self._shown = fingerprint
            self.async_write_ha_state()

    def _fingerprint(self) -> object:
        """Return everything that the entity's state is made from."""
        state, driver = self.display.state, self.display.driver
        return self.available, [
            (state.values.get(key), state.kind(key), driver.is_assumed(key))
            for key in self._keys
        ]

    @contextmanager
    def calling(self, function: str) -> Iterator[Call]:
        """Make a call to the display, and translate its errors."""
        with translated(self.coordinator.title, function):
            yield new_call(self._context)


class DeviceEntity(DisplayEntity):
    """An entity that is no row of a catalog, and so has nothing polled."""

    def __init__(self, coordinator: DisplayCoordinator, key: str) -> None:
        super().__init__(coordinator, key, ())
        self._attr_translation_key = key


class RestoringEntity(DisplayEntity, RestoreEntity):
    """Shows its state from before a restart, until the display has been read."""

    @property
    @override
    def extra_restore_state_data(self) -> RestoredExtraData:
        return RestoredExtraData(restored_state.of_controls(self.display, self._keys))


class ControlEntity(DisplayEntity):
    """One row of a catalog."""

    def __init__(self, coordinator: DisplayCoordinator, key: str) -> None:
        super().__init__(coordinator, key, (key,))
        self.key = self._attr_translation_key = key
        control = self.control
        self._attr_entity_registry_enabled_default = control.everyday
        if not control.is_setting and not isinstance(control.kind, Trigger):
            self._attr_entity_category = EntityCategory.DIAGNOSTIC
        elif not control.everyday:
            self._attr_entity_category = EntityCategory.CONFIG

    @property
    def control(self) -> Control[Any]:
        """The row."""
        return self.display.controls[self.key]


class ValueEntity(ControlEntity, RestoringEntity):
    """A row that has a value."""

    @property
    def control_value(self) -> Value:
        """The value, unless it is unknown."""
        return self.display.state.values.get(self.key)

    @override
    async def async_prepare_to_add_to_hass(self) -> None:
        await super().async_prepare_to_add_to_hass()
        await restored_state.async_restore(
            self.coordinator, self.platform.domain, self.key
        )


class SettingEntity(ValueEntity):
    """A setting. It stays available in standby, or scenes would skip it."""

    @property
    @override
    def assumed_state(self) -> bool:
        return self.display.driver.is_assumed(self.key)

    async def async_write(self, value: object) -> None:
        """Write the setting."""
        with self.calling(self.key) as call:
            await self.display.write({self.key: value}, call=call)


class ReadingEntity(ValueEntity):
    """A measurement, which a display in standby mostly does not make."""

    @property
    @override
    def available(self) -> bool:
        return super().available and self.display.is_measuring(self.key)
