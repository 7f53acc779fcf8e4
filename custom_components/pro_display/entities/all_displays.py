"""The media player that stands for every display on a link."""

import asyncio
from collections.abc import Collection
from typing import override

from homeassistant.components.media_player import MediaPlayerState
from homeassistant.core import CALLBACK_TYPE, Event, callback
from homeassistant.helpers import device_registry as dr

from ..const import CONF_ALL_DISPLAYS, DOMAIN
from ..coordinator import DisplayCoordinator, ProDisplayConfigEntry
from ..entity import PLAYER_SETTINGS, new_call
from ..protocol import chain
from ..protocol.chain import Broadcast
from ..protocol.controls import POWER, VOLUME, Value
from ..protocol.display import Call, Display, Presence
from ..wording import Sources, raise_failures, translated
from .player import STATES, LinkPlayer
from .registry import unique_id


@callback
def _changes_disabled(data: dr.EventDeviceRegistryUpdatedData) -> bool:
    return data["action"] == "update" and "disabled_by" in data["changes"]


class AllDisplaysPlayer(LinkPlayer):
    """Every display on a link, by broadcast. It shows what they have in common."""

    _attr_should_poll = False
    _shown: object = None

    def __init__(self, entry: ProDisplayConfigEntry) -> None:
        self._coordinators = list(entry.runtime_data.coordinators.values())
        # Only the displays whose devices are enabled.
        self._displays: dict[Display, DisplayCoordinator] = {}
        self._listeners: list[CALLBACK_TYPE] = []
        first = self._coordinators[0]
        self.display = first.display
        self._toggle_lock = asyncio.Lock()
        self._attr_unique_id = unique_id(entry.entry_id, CONF_ALL_DISPLAYS)
        self._attr_device_info = dr.DeviceInfo(
            identifiers={(DOMAIN, entry.entry_id)},
            translation_key="all_displays",
            manufacturer=first.link_config.family.manufacturer,
            entry_type=dr.DeviceEntryType.SERVICE,
        )
        self._find_displays()

    @override
    async def async_added_to_hass(self) -> None:
        self.async_on_remove(self._async_stop_listening)
        self.async_on_remove(
            self.hass.bus.async_listen(
                dr.EVENT_DEVICE_REGISTRY_UPDATED,
                self._async_device_toggled,
                event_filter=_changes_disabled,
            )
        )
        self._async_listen()

    async def async_update(self) -> None:
        """Read the displays, for `homeassistant.update_entity`."""
        await asyncio.gather(*(d.refresh(PLAYER_SETTINGS) for d in self._displays))

    def _find_displays(self) -> None:
        self._displays = {c.display: c for c in self._coordinators if not c.is_disabled}
        self.display = next(iter(self._displays), self.display)

    @callback
    def _async_listen(self) -> None:
        """Listen to each display, which also has it polled."""
        listeners = [
            coordinator.async_add_listener(self._async_changed, PLAYER_SETTINGS)
            for coordinator in self._displays.values()
        ]
        self._async_stop_listening()
        self._listeners = listeners

    @callback
    def _async_stop_listening(self) -> None:
        while self._listeners:
            self._listeners.pop()()

    @callback
    def _async_device_toggled(
        self, _: Event[dr.EventDeviceRegistryUpdatedData]
    ) -> None:
        self._find_displays()
        self._async_listen()
        self._async_changed()

    @callback
    def _async_changed(self) -> None:
        shown = (
            self.available,
            self.state,
            self.supported_features,
            [self._value(key) for key in PLAYER_SETTINGS],
            [coordinator.sources for coordinator in self._displays.values()],
        )
        if shown != self._shown:
            self._shown = shown
            self.async_write_ha_state()

    @property
    def _reachable(self) -> list[Display]:
        return [d for d in self._displays if d.last_presence is not Presence.LOST]

    @property
    @override
    def sources(self) -> Sources:
        return Sources.common_to(
            [c.sources for c in self._displays.values() or self._coordinators]
        )

    @property
    @override
    def available(self) -> bool:
        return bool(self._reachable)

    @property
    @override
    def state(self) -> MediaPlayerState | None:
        powers = {display.is_on for display in self._reachable} - {None}
        return STATES[any(powers) if powers else None]

    @override
    async def async_toggle(self) -> None:
        call = new_call(self._context)
        with translated(self.entity_id, POWER):
            # A display that the action also targets directly must toggle only once.
            await self.display.link.wait_for_batch()
            rest = [d for d in self._displays if not d.is_being_set(POWER, call)]
            # The next toggle must start from the state that this toggle leaves.
            async with self._toggle_lock:
                failures = (
                    await self._broadcast(rest, POWER, call).toggle() if rest else {}
                )
        self._raise(failures, POWER)

    @override
    def _value(self, key: str) -> Value:
        values = {d.state.values.get(key) for d in self._reachable if d.is_on}
        return values.pop() if len(values) == 1 else None

    @override
    async def _async_set(self, key: str, value: Value) -> None:
        call = new_call(self._context)
        with translated(self.entity_id, key):
            failures = await self._broadcast(self._displays, key, call).send(value)
        self._raise(failures, key)

    @override
    async def _async_step_volume(self, up: bool) -> None:
        # No broadcast would do: each display steps from a level of its own.
        call = new_call(self._context)
        awake = [display for display in self._displays if not display.will_be_off]
        self._raise(await chain.step_volume(awake or self._displays, up, call), VOLUME)

    def _broadcast(
        self, displays: Collection[Display], key: str, call: Call
    ) -> Broadcast:
        whole_link = len(displays) == len(self._coordinators)
        return Broadcast(list(displays), key, call, whole_link=whole_link)

    def _raise(self, failures: chain.Failures, key: str) -> None:
        raise_failures(
            ((self._displays[d].title, err) for d, err in failures.items()), key
        )
