"""Follow one display for a trigger, across reloads of its entry."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Any, override

from homeassistant.const import ATTR_DEVICE_ID, ATTR_ENTITY_ID, ATTR_NAME
from homeassistant.core import CALLBACK_TYPE, Context, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.trigger import TriggerActionRunner

from ..coordinator import DisplayCoordinator
from ..protocol.display import Display


class Watch(ABC):
    """Fires a trigger for one display."""

    def __init__(
        self, hass: HomeAssistant, registry_id: str, run: TriggerActionRunner
    ) -> None:
        self.hass = hass
        self._registry_id = registry_id
        self._run = run
        self._subscribed_to: DisplayCoordinator | None = None
        self._unsubscribe: CALLBACK_TYPE | None = None

    @property
    def _player(self) -> er.RegistryEntry | None:
        """The display's media player, unless it has been deleted."""
        return er.async_get(self.hass).async_get(self._registry_id)

    @abstractmethod
    def _subscribe(self, coordinator: DisplayCoordinator) -> CALLBACK_TYPE:
        """Begin to watch through a coordinator, and return what ends that."""

    @callback
    def async_subscribe(self) -> None:
        """Listen to the display's coordinator, which a reload replaces."""
        coordinator = self._coordinator()
        if coordinator is None or coordinator is self._subscribed_to:
            return
        if self._unsubscribe:
            self._unsubscribe()
        self._subscribed_to = coordinator
        self._unsubscribe = self._subscribe(coordinator)

    @callback
    def async_stop(self) -> None:
        """Stop watching."""
        if self._unsubscribe:
            self._unsubscribe()

    def _coordinator(self) -> DisplayCoordinator | None:
        """Return the display's coordinator, if its entry is loaded."""
        entity = self._player
        if entity is None or entity.config_entry_id is None:
            return None
        entry = self.hass.config_entries.async_get_entry(entity.config_entry_id)
        data = getattr(entry, "runtime_data", None)
        return data.coordinators.get(entity.config_subentry_id) if data else None

    def _fire(
        self,
        coordinator: DisplayCoordinator,
        event: str,
        variables: dict[str, Any],
        context: Context | None = None,
    ) -> None:
        if player := self._player:
            display = {
                ATTR_ENTITY_ID: player.entity_id,
                ATTR_DEVICE_ID: player.device_id,
                ATTR_NAME: coordinator.title,
            }
            self._run(display | variables, f"{event} of {player.entity_id}", context)


class StateWatch(Watch):
    """Uses the display's own state, so that no sensor has to be enabled."""

    @abstractmethod
    def _keys(self, display: Display) -> Iterable[str]:
        """Return the controls that must be polled for this watch."""

    @abstractmethod
    def _check(self, coordinator: DisplayCoordinator) -> None:
        """Fire if the display's state calls for it. Runs after every update."""

    @override
    def _subscribe(self, coordinator: DisplayCoordinator) -> CALLBACK_TYPE:
        polled: list[str] = []

        @callback
        def changed() -> None:
            # A display's controls can grow at any time.
            polled[:] = self._keys(coordinator.display)
            self._check(coordinator)

        unsubscribe = coordinator.async_add_listener(changed, polled)
        changed()
        return unsubscribe
