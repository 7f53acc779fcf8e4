"""A display's power, source and volume."""

from typing import Any, override

from homeassistant.components.media_player import (
    ATTR_INPUT_SOURCE,
    ATTR_MEDIA_ANNOUNCE,
    MediaPlayerEntityFeature as Feature,
    MediaPlayerState,
    MediaType,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.restore_state import RestoredExtraData

from .actions import pages
from .const import CONF_ALL_DISPLAYS
from .coordinator import DisplayCoordinator, ProDisplayConfigEntry
from .entities import restored_state
from .entities.all_displays import AllDisplaysPlayer
from .entities.player import STATES, LinkPlayer
from .entities.registry import PLAYER
from .entity import PLAYER_SETTINGS, RestoringEntity
from .protocol.controls import (
    OPERATING_HOURS,
    PLAY_MEDIA,
    POWER,
    TILING_KEYS,
    VOLUME,
    Value,
)
from .protocol.display import Presence
from .walls.entities import WallPlayer
from .walls.wall import WallConfigEntry, is_wall_entry
from .wording import Sources, invalid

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
