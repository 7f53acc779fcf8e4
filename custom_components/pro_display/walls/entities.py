"""A wall's entities. Each shows what the panels have in common."""

import asyncio
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
import time
from typing import Any, override

from homeassistant.components.binary_sensor import (
    BinarySensorDeviceClass,
    BinarySensorEntity,
)
from homeassistant.components.media_player import (
    MediaPlayerEntityFeature as Feature,
    MediaPlayerState,
)
from homeassistant.components.number import NumberEntity
from homeassistant.components.switch import SwitchEntity
from homeassistant.const import PERCENTAGE, EntityCategory
from homeassistant.helpers.device_registry import DeviceInfo
from homeassistant.helpers.entity import Entity
from homeassistant.helpers.group import IntegrationSpecificGroup
from homeassistant.helpers.restore_state import RestoredExtraData, RestoreEntity

from ..const import DOMAIN
from ..entities.player import STATES, Player, features_of, max_volume
from ..entities.registry import CONNECTIVITY, MISMATCH, PLAYER, unique_id
from ..entity import PLAYER_SETTINGS
from ..protocol import chain
from ..protocol.controls import (
    BRIGHTNESS,
    POWER,
    SIGNAL,
    SOURCE,
    TILING,
    TILING_FRAME,
    TILING_KEYS,
    VOLUME,
    Value,
)
from ..protocol.display import Presence
from ..wording import Sources, combine_errors
from . import tiling
from .brightness import FULL
from .commands import Command
from .panel import Panel
from .wall import Choice, Wall, common_value, values_of


class WallEntity(Entity):
    """Shows some controls of all the panels."""

    _attr_has_entity_name = True
    _attr_should_poll = False

    def __init__(self, wall: Wall, name: str, keys: Sequence[str]) -> None:
        self.wall = wall
        self._keys = keys
        layout, entry = wall.layout, wall.entry
        self._attr_unique_id = unique_id(entry.entry_id, name)
        self._attr_translation_key = None if name == PLAYER else name
        self._attr_device_info = DeviceInfo(
            identifiers={(DOMAIN, entry.entry_id)},
            name=entry.title,
            model=f"{layout.columns} \N{MULTIPLICATION SIGN} {layout.rows}",
        )

    @property
    @override
    def available(self) -> bool:
        return any(map(self.wall.reachable, self._keys))

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        self.async_on_remove(self.wall.async_add_listener(self.async_write_ha_state))

    async def async_update(self) -> None:
        """Read the panels, for `homeassistant.update_entity`."""
        await asyncio.gather(*(p.display.refresh(self._keys) for p in self.wall.panels))

    @contextmanager
    def commanding(self, key: str) -> Iterator[Command]:
        """Make a call to the panels, and raise what failed."""
        command = Command(self.wall.places, key, self._context)
        yield command
        if errors := command.errors:
            raise combine_errors(errors)


class WallPlayer(WallEntity, Player, RestoreEntity):
    """The panels' power and source, and the sound of those that have any."""

    def __init__(self, wall: Wall) -> None:
        super().__init__(wall, PLAYER, PLAYER_SETTINGS)
        members = [unique_id(panel, PLAYER) for panel in wall.layout.panels]
        self.group = IntegrationSpecificGroup(self, members)
        self._toggle_lock = asyncio.Lock()

    @property
    @override
    def sources(self) -> Sources:
        return Sources.shared_by([p.coordinator.sources for p in self.wall.panels])

    @property
    @override
    def supported_features(self) -> Feature:
        return features_of(panel.display for panel in self.wall.panels)

    @property
    @override
    def state(self) -> MediaPlayerState | None:
        powers = {panel.display.is_on for panel in self.wall.reachable(POWER)} - {None}
        # Panels that have no standby count only in a wall of nothing else.
        return STATES[any(powers) if powers else bool(self.wall.lit()) or None]

    @property
    @override
    def volume_level(self) -> float | None:
        levels = [
            level / max_volume(panel.display)
            for panel in self.wall.reachable(VOLUME)
            if isinstance(level := panel.display.state.values.get(VOLUME), int)
        ]
        # Often only one or two panels have speakers, and the rest are left at 0.
        return max(levels, default=None)

    @property
    @override
    def extra_restore_state_data(self) -> RestoredExtraData:
        return RestoredExtraData({"choice": list(self.wall.choice)})

    @override
    async def async_toggle(self) -> None:
        with self.commanding(POWER) as command:
            panels = await command.async_unclaimed()
            # The next toggle must start from the state that this toggle leaves.
            async with self._toggle_lock:
                await command.async_toggle_power(panels)

    @override
    async def async_select_source(self, source: str) -> None:
        name = self.sources.resolve(source)
        if name in self.sources.labels:
            self.wall.choice = Choice(name, time.time())
        with self.commanding(SOURCE) as command:
            await command.async_write(
                {p: p.coordinator.sources.resolve(name) for p in command.unclaimed()}
            )

    @override
    async def async_set_volume_level(self, volume: float) -> None:
        with self.commanding(VOLUME) as command:
            await command.async_write(
                {p: volume * max_volume(p.display) for p in command.unclaimed()}
            )

    @override
    def _value(self, key: str) -> Value:
        return common_value(self.wall.lit(), key)

    @override
    async def _async_set(self, key: str, value: Value) -> None:
        with self.commanding(key) as command:
            panels = command.unclaimed()
            if key == POWER and value is True:
                panels += [p for p in command.all_panels if p.display.only_wakes]
            await command.async_write(dict.fromkeys(panels, value))

    @override
    async def _async_step_volume(self, up: bool) -> None:
        with self.commanding(VOLUME) as command:
            displays = [
                panel.display
                for panel in command.all_panels
                if Feature.VOLUME_STEP in features_of([panel.display])
            ]
            command.failures = await chain.step_volume(displays, up, command.call)


class WallBrightness(WallEntity, NumberEntity, RestoreEntity):
    """Moves every panel's brightness, and keeps their differences."""

    _attr_native_min_value = 0
    _attr_native_max_value = FULL
    _attr_native_step = 1
    _attr_native_unit_of_measurement = PERCENTAGE

    def __init__(self, wall: Wall) -> None:
        super().__init__(wall, BRIGHTNESS, [BRIGHTNESS])

    @property
    @override
    def native_value(self) -> int | None:
        return self.wall.dimmer.brightness

    @property
    @override
    def extra_restore_state_data(self) -> RestoredExtraData:
        return RestoredExtraData(self.wall.dimmer.as_data())

    @override
    async def async_set_native_value(self, value: float) -> None:
        with self.commanding(BRIGHTNESS) as command:
            dimmer = self.wall.dimmer
            command.failures = await dimmer.async_set(
                command.panels, value, command.call
            )


class WallSwitch(WallEntity, SwitchEntity):
    """A toggle of every panel. It is unknown while they disagree."""

    # Without a category, turning its area or device on would turn this on too.
    _attr_entity_category = EntityCategory.CONFIG

    def __init__(self, wall: Wall, key: str, details: Sequence[str] = ()) -> None:
        super().__init__(wall, key, [key, *details])
        self._key = key
        self._details = details
        self._toggle_lock = asyncio.Lock()

    @property
    @override
    def is_on(self) -> bool | None:
        return self._state_of(self.wall.reachable(self._key))

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        with self.commanding(self._key) as command:
            await self._async_set(command, True)

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        with self.commanding(self._key) as command:
            await self._async_set(command, False)

    @override
    async def async_toggle(self, **kwargs: Any) -> None:
        with self.commanding(self._key) as command:
            panels = await command.async_unclaimed()
            # The next toggle must start from the state that this toggle leaves.
            async with self._toggle_lock:
                if answered := await command.async_read_switch(panels, self._details):
                    await self._async_set(command, not self._state_of(answered))

    def _state_of(self, panels: list[Panel]) -> bool | None:
        value = common_value(panels, self._key)
        return value if isinstance(value, bool) else None

    async def _async_set(self, command: Command, on: bool) -> None:
        await command.async_write(dict.fromkeys(command.unclaimed(), on))


class WallTiling(WallSwitch):
    """On for one picture over all the panels, and off for each its own."""

    def __init__(self, wall: Wall) -> None:
        super().__init__(wall, TILING, list(wall.layout.settings_at(1)))

    @override
    def _state_of(self, panels: list[Panel]) -> bool | None:
        return tiling.state_of(panels)

    @override
    async def _async_set(self, command: Command, on: bool) -> None:
        await tiling.async_set(command, on)


class WallConnectivity(WallEntity, BinarySensorEntity):
    """On while every panel answers."""

    _attr_device_class = BinarySensorDeviceClass.CONNECTIVITY
    _attr_entity_category = EntityCategory.DIAGNOSTIC

    def __init__(self, wall: Wall) -> None:
        super().__init__(wall, CONNECTIVITY, ())

    @property
    @override
    def available(self) -> bool:
        return True

    @property
    def _missing(self) -> list[str]:
        return [
            place.name
            for place in self.wall.places
            if not isinstance(place, Panel) or place.display.last_presence.is_missing
        ]

    @property
    @override
    def is_on(self) -> bool | None:
        if self._missing:
            return False
        presences = {panel.display.last_presence for panel in self.wall.panels}
        return None if Presence.UNHEARD in presences else True

    @property
    @override
    def extra_state_attributes(self) -> dict[str, list[str]]:
        return {"missing": self._missing}


class WallMismatch(WallEntity, BinarySensorEntity):
    """On while the panels disagree, or one does not show its part of the picture."""

    _attr_device_class = BinarySensorDeviceClass.PROBLEM
    _attr_entity_category = EntityCategory.DIAGNOSTIC

    def __init__(self, wall: Wall) -> None:
        super().__init__(wall, MISMATCH, (*PLAYER_SETTINGS, BRIGHTNESS, *TILING_KEYS))

    @property
    @override
    def is_on(self) -> bool:
        return any(self.extra_state_attributes.values())

    @property
    @override
    def extra_state_attributes(self) -> dict[str, list[str]]:
        wall = self.wall
        lit = wall.lit()
        tiled = [panel for panel in lit if panel.display.driver.offers(TILING)]
        out_of_place = tiling.out_of_place(tiled)
        differs = {
            POWER: len(values_of(wall.reachable(), POWER)) > 1,
            SOURCE: len(values_of(lit, SOURCE)) > 1,
            BRIGHTNESS: wall.dimmer.is_uneven(lit),
            TILING: bool(out_of_place),
            TILING_FRAME: bool(tiling.state_of(tiled))
            and len(values_of(tiled, TILING_FRAME)) > 1,
        }
        return {
            "differs": [key for key, differ in differs.items() if differ],
            "out_of_place": [panel.name for panel in out_of_place],
        }


class WallSignal(WallEntity, BinarySensorEntity):
    """On while every panel that is lit, and can tell, has a signal."""

    _attr_entity_category = EntityCategory.DIAGNOSTIC

    def __init__(self, wall: Wall) -> None:
        super().__init__(wall, SIGNAL, [SIGNAL])

    @property
    def _signals(self) -> list[Value]:
        displays = (panel.display for panel in self.wall.reachable(SIGNAL))
        return [d.state.values.get(SIGNAL) for d in displays if d.is_measuring(SIGNAL)]

    @property
    @override
    def available(self) -> bool:
        return bool(self._signals)

    @property
    @override
    def is_on(self) -> bool | None:
        known = [signal for signal in self._signals if signal is not None]
        return all(known) if known else None
