"""A display's power, source and volume."""

import asyncio
from collections.abc import Collection
from typing import Any, override

from homeassistant.components.media_player import (
    ATTR_INPUT_SOURCE,
    ATTR_MEDIA_ANNOUNCE,
    MediaPlayerEntityFeature as Feature,
    MediaPlayerState,
    MediaType,
)
from homeassistant.core import CALLBACK_TYPE, Event, HomeAssistant, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.restore_state import RestoredExtraData

from .actions import pages
from .const import CONF_ALL_DISPLAYS, DOMAIN
from .coordinator import DisplayCoordinator, ProDisplayConfigEntry
from .entities import restored_state
from .entities.player import STATES, Player, features_of, max_volume
from .entities.registry import PLAYER, unique_id
from .entity import PLAYER_SETTINGS, RestoringEntity, new_call
from .protocol import chain
from .protocol.chain import Broadcast
from .protocol.controls import (
    OPERATING_HOURS,
    PLAY_MEDIA,
    POWER,
    TILING_KEYS,
    VOLUME,
    Value,
)
from .protocol.display import Call, Display, Presence
from .walls.entities import WallPlayer
from .walls.wall import WallConfigEntry, is_wall_entry
from .wording import Sources, invalid, raise_failures, translated

# The link orders and paces commands, and must see them all to merge them.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProDisplayConfigEntry | WallConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up a media player for each display, and one for all if it is wanted."""
    if is_wall_entry(entry):
        async_add_entities([WallPlayer(entry.runtime_data)])
        return
    coordinators = entry.runtime_data.coordinators
    for subentry_id, coordinator in coordinators.items():
        async_add_entities([DisplayPlayer(coordinator)], config_subentry_id=subentry_id)
    if coordinators and entry.options.get(CONF_ALL_DISPLAYS):
        async_add_entities([AllDisplaysPlayer(entry)])


@callback
def _changes_disabled(data: dr.EventDeviceRegistryUpdatedData) -> bool:
    return data["action"] == "update" and "disabled_by" in data["changes"]


class LinkPlayer(Player):
    """A player on one link, whose displays are all of one family."""

    display: Display
    """The display whose catalog gives the features and the volume range."""

    @property
    @override
    def supported_features(self) -> Feature:
        return features_of([self.display])

    @property
    @override
    def volume_level(self) -> float | None:
        level = self._value(VOLUME)
        return level / max_volume(self.display) if isinstance(level, int) else None

    @override
    async def async_set_volume_level(self, volume: float) -> None:
        await self._async_set(VOLUME, volume * max_volume(self.display))


class DisplayPlayer(RestoringEntity, LinkPlayer):
    """One display."""

    def __init__(self, coordinator: DisplayCoordinator) -> None:
        super().__init__(coordinator, PLAYER, PLAYER_SETTINGS)

    @property
    @override
    def sources(self) -> Sources:
        return self.coordinator.sources

    @property
    @override
    def supported_features(self) -> Feature:
        features = super().supported_features
        if PLAY_MEDIA in self.display.operations:
            features |= Feature.PLAY_MEDIA
        return features

    @property
    @override
    def state(self) -> MediaPlayerState | None:
        return STATES[self.display.is_on]

    @property
    @override
    def assumed_state(self) -> bool:
        return any(map(self.display.driver.is_assumed, self._keys))

    @property
    @override
    def extra_state_attributes(self) -> dict[str, str] | None:
        # Home Assistant hides the source of a player that is off. A display in power
        # save waits for a signal on that source, and an automation may choose another.
        if self.presence is Presence.POWER_SAVE and self.source:
            return {ATTR_INPUT_SOURCE: self.source}
        return None

    @property
    @override
    def extra_restore_state_data(self) -> RestoredExtraData:
        # A wall shows its panels' tiling, and the inventory their hours. The entities
        # for those are mostly disabled.
        extra = (*TILING_KEYS, OPERATING_HOURS)
        known = filter(self.display.state.values.__contains__, extra)
        stored = restored_state.of_controls(self.display, [*self._keys, *known])
        return RestoredExtraData(stored | restored_state.of_display(self.display))

    @override
    async def async_toggle(self) -> None:
        with self.calling(POWER) as call:
            await self.display.toggle(POWER, call=call)

    @override
    async def async_play_media(
        self, media_type: MediaType | str, media_id: str, **kwargs: Any
    ) -> None:
        # Sound that is sent to a whole area must not replace a display's page.
        is_sound = media_type == MediaType.MUSIC or media_type.startswith("audio/")
        if is_sound or kwargs.get(ATTR_MEDIA_ANNOUNCE):
            raise invalid("not_a_page", display=self.coordinator.title)
        with self.calling(PLAY_MEDIA) as call:
            url = pages.full_url(self.hass, media_id)
            await pages.async_show(self.display, url, call)

    @override
    def _value(self, key: str) -> Value:
        return self.display.state.values.get(key)

    @override
    async def _async_set(self, key: str, value: Value) -> None:
        with self.calling(key) as call:
            await self.display.write({key: value}, call=call)

    @override
    async def _async_step_volume(self, up: bool) -> None:
        with self.calling(VOLUME) as call:
            await self.display.step_volume(up, call=call)

    @override
    def _fingerprint(self) -> object:
        shown = self.state, self.source, self.source_list, self.extra_state_attributes
        return super()._fingerprint(), shown, self.supported_features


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
