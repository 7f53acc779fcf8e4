"""What the entities of every platform share."""

import asyncio
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from types import UnionType
from typing import Any, override

from homeassistant.const import EntityCategory
from homeassistant.core import callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.restore_state import RestoredExtraData, RestoreEntity
from homeassistant.helpers.update_coordinator import CoordinatorEntity

from .const import DOMAIN
from .coordinator import DisplayCoordinator, ProDisplayConfigEntry
from .errors import translated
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
from .registry import unique_id

# These controls make up the media player, and have no entity of their own.
PLAYER_SETTINGS = (POWER, SOURCE, VOLUME, MUTE)
PLAYER_CONTROLS = (*PLAYER_SETTINGS, VOLUME_UP, VOLUME_DOWN)


async def async_add_controls(
    entry: ProDisplayConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
    entity: Callable[[DisplayCoordinator, Control[Any]], DisplayEntity],
    kind: type | UnionType,
) -> None:
    """Add an entity for each of the displays' controls of a kind.

    Those already registered as disabled are most of them, and are not even made:
    enabling one reloads the entry.
    """
    for subentry_id, coordinator in entry.runtime_data.coordinators.items():
        if entities := [
            entity(coordinator, control)
            for key, control in coordinator.display.controls.items()
            if isinstance(control.kind, kind)
            and key not in PLAYER_CONTROLS
            and unique_id(subentry_id, key) not in entry.runtime_data.disabled
        ]:
            async_add_entities(entities, config_subentry_id=subentry_id)
            # Registering never waits, and a new chain has thousands to register.
            await asyncio.sleep(0)


class DisplayEntity(CoordinatorEntity[DisplayCoordinator]):
    """Shows some of a display's controls, which are polled while it is enabled."""

    _attr_has_entity_name = True
    _shown: object = None

    def __init__(
        self, coordinator: DisplayCoordinator, name: str, keys: Sequence[str]
    ) -> None:
        super().__init__(coordinator, coordinator.display.driver.queries(keys))
        self.display = coordinator.display
        self._keys = keys
        self._attr_unique_id = unique_id(coordinator.subentry.subentry_id, name)
        self._attr_device_info = coordinator.device_info

    @property
    @override
    def available(self) -> bool:
        return self.display.monitor.lost_to is None

    @override
    async def async_update(self) -> None:
        await self.display.monitor.refresh(self.coordinator_context)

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

    def errors(self, function: str) -> AbstractContextManager[None]:
        """Translate the errors of a command."""
        return translated(self.coordinator.title, function)


class RestoringEntity(DisplayEntity, RestoreEntity):
    """Keeps its settings over a restart. Restoring them sends nothing."""

    @override
    async def async_prepare_to_add_to_hass(self) -> None:
        """Restore this early, since ranges and features depend on what is restored.

        Otherwise the registry would be told the wrong ones first, at every start.
        """
        await super().async_prepare_to_add_to_hass()
        entity_id = er.async_get(self.hass).async_get_entity_id(
            self.platform.domain, DOMAIN, str(self.unique_id)
        )
        if entity_id is None:
            return
        # Given its ID now, this entity would be registered as having suggested it.
        previous = RestoreEntity()
        previous.hass, previous.entity_id = self.hass, entity_id
        if stored := await previous.async_get_last_extra_data():
            self._restore(stored.as_dict())

    @property
    @override
    def extra_restore_state_data(self) -> RestoredExtraData:
        return RestoredExtraData(self._to_store())

    def _to_store(self) -> dict[str, Any]:
        return {"settings": {key: self.display.state.memo(key) for key in self._keys}}

    def _restore(self, stored: dict[str, Any]) -> None:
        for key in self._keys:
            if memo := stored.get("settings", {}).get(key):
                assumed = self.display.driver.is_assumed(key)
                self.display.state.restore(key, memo, assumed=assumed)


class ControlEntity(DisplayEntity):
    """One row of a catalog."""

    def __init__(self, coordinator: DisplayCoordinator, control: Control[Any]) -> None:
        super().__init__(coordinator, control.key, (control.key,))
        self.control = control
        self._attr_translation_key = control.key
        self._attr_entity_registry_enabled_default = control.everyday
        if not control.is_setting and not isinstance(control.kind, Trigger):
            self._attr_entity_category = EntityCategory.DIAGNOSTIC
        elif not control.everyday:
            self._attr_entity_category = EntityCategory.CONFIG

    @property
    def control_value(self) -> Value:
        """The control's value, if it is known."""
        return self.display.state.values.get(self.control.key)


class SettingEntity(ControlEntity, RestoringEntity):
    """A setting. It stays available in standby, or scenes would skip it."""

    @property
    @override
    def assumed_state(self) -> bool:
        return self.display.driver.is_assumed(self.control.key)

    async def async_write(self, value: object) -> None:
        """Write the setting."""
        with self.errors(str(self.name)):
            await self.display.write({self.control.key: value})


class ReadingEntity(ControlEntity):
    """A measurement, which a display in standby does not make."""

    @property
    @override
    def available(self) -> bool:
        return super().available and not self.display.monitor.in_standby
