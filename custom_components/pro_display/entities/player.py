"""The base of the media players."""

from abc import abstractmethod
from collections.abc import Iterable
from typing import override

from homeassistant.components.media_player import (
    MediaPlayerDeviceClass,
    MediaPlayerEntity,
    MediaPlayerEntityFeature as Feature,
    MediaPlayerState,
)

from ..protocol.controls import MUTE, POWER, SOURCE, VOLUME, VOLUME_UP, Range, Value
from ..protocol.display import Display
from ..wording import Sources

STATES = {True: MediaPlayerState.ON, False: MediaPlayerState.OFF, None: None}
_FEATURES = {
    POWER: Feature.TURN_ON | Feature.TURN_OFF,
    SOURCE: Feature.SELECT_SOURCE,
    VOLUME: Feature.VOLUME_SET | Feature.VOLUME_STEP,
    VOLUME_UP: Feature.VOLUME_STEP,
    MUTE: Feature.VOLUME_MUTE,
}


def features_of(displays: Iterable[Display]) -> Feature:
    """Return the features that any of some displays has."""
    features = Feature(0)
    for display in displays:
        for key, feature in _FEATURES.items():
            if display.driver.offers(key):
                features |= feature
        if display.only_wakes:
            features |= Feature.TURN_ON
    return features


def max_volume(display: Display) -> int:
    """Return the top of a display's volume range."""
    kind = display.state.kind(VOLUME)
    assert isinstance(kind, Range)
    return kind.maximum


class Player(MediaPlayerEntity):
    """What the players of a display, a link and a wall share."""

    _attr_device_class = MediaPlayerDeviceClass.TV
    _attr_has_entity_name = True
    _attr_name = None

    @property
    @abstractmethod
    def sources(self) -> Sources:
        """The player's sources, under the names that are shown."""

    @abstractmethod
    def _value(self, key: str) -> Value:
        """Return a setting's value, if it is known."""

    @abstractmethod
    async def _async_set(self, key: str, value: Value) -> None:
        """Write a setting."""

    @abstractmethod
    async def _async_step_volume(self, up: bool) -> None:
        """Change the volume by one step."""

    @property
    @override
    def source_list(self) -> list[str]:
        return self.sources.shown

    @property
    @override
    def source(self) -> str | None:
        return self.sources.labels.get(str(self._value(SOURCE)))

    @property
    @override
    def is_volume_muted(self) -> bool | None:
        return muted if isinstance(muted := self._value(MUTE), bool) else None

    @override
    async def async_turn_on(self) -> None:
        await self._async_set(POWER, True)

    @override
    async def async_turn_off(self) -> None:
        await self._async_set(POWER, False)

    @override
    async def async_select_source(self, source: str) -> None:
        await self._async_set(SOURCE, self.sources.resolve(source))

    @override
    async def async_volume_up(self) -> None:
        await self._async_step_volume(True)

    @override
    async def async_volume_down(self) -> None:
        await self._async_step_volume(False)

    @override
    async def async_mute_volume(self, mute: bool) -> None:
        await self._async_set(MUTE, mute)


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
