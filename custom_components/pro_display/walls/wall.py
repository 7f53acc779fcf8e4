"""Follow a wall's panels, across reloads of their links."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, NamedTuple, TypeIs

from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
)
from homeassistant.const import Platform
from homeassistant.core import CALLBACK_TYPE, Event, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er, issue_registry as ir
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from ..const import DOMAIN
from ..entities.registry import PLAYER
from ..entities.restored_state import async_stored
from ..entity import PLAYER_SETTINGS
from ..protocol.controls import BRIGHTNESS, SIGNAL, TILING_KEYS, Value
from ..wording import escape_markdown, phrase
from .brightness import Dimmer
from .layout import Layout, is_wall
from .panel import Panel, Place, find_places

PANEL_DELETED = "panel_deleted"
# These are polled on every panel, whichever of the panel's own entities are enabled.
_POLLED = (*PLAYER_SETTINGS, BRIGHTNESS, SIGNAL, *TILING_KEYS)

type WallConfigEntry = ConfigEntry[Wall]


def is_wall_entry(entry: ConfigEntry[Any]) -> TypeIs[WallConfigEntry]:
    """Return whether a config entry is a wall, in a way that narrows its type.

    `is_wall` serves the modules that this one imports, which cannot name that type.
    """
    return is_wall(entry)


def values_of(panels: Iterable[Panel], key: str) -> set[Value]:
    """Return the different values that some panels are known to have for a control."""
    return {panel.display.state.values.get(key) for panel in panels} - {None}


def common_value(panels: Iterable[Panel], key: str) -> Value:
    """Return a control's value, unless some panels disagree on it."""
    values = values_of(panels, key)
    return values.pop() if len(values) == 1 else None


class Choice(NamedTuple):
    """A source that was selected for a whole wall, and the timestamp of that."""

    source: str | None = None
    selected_at: float = 0.0


class Wall:
    """A wall's places as they are now. It tells its entities when a panel changes."""

    def __init__(self, hass: HomeAssistant, entry: WallConfigEntry) -> None:
        self.hass = hass
        self.entry = entry
        self.layout = Layout.from_data(entry.data)
        self.places: list[Place] = []
        self.dimmer = Dimmer(self.async_notify)
        self.choice = Choice()
        self._listeners: list[Callable[[], None]] = []
        self._subscriptions: list[CALLBACK_TYPE] = []
        self._notification_due = False

    @property
    def panels(self) -> list[Panel]:
        """The places whose displays are loaded."""
        return [place for place in self.places if isinstance(place, Panel)]

    def may_have(self, key: str) -> bool:
        """Return whether any panel has a control, or may turn out to have it."""
        return any(place.may_have(key) for place in self.places)

    def reachable(self, key: str | None = None) -> list[Panel]:
        """Return the panels that can be reached, or those of them with a control."""
        return [
            panel
            for panel in self.panels
            if panel.is_reachable and (key is None or panel.display.driver.offers(key))
        ]

    def lit(self) -> list[Panel]:
        """Return the panels that are on."""
        return [panel for panel in self.reachable() if panel.display.is_on]

    async def async_start(self) -> None:
        """Find the panels, and follow them until the entry is unloaded."""
        owner = self.entry.entry_id
        stored = await async_stored(self.hass, Platform.NUMBER, owner, BRIGHTNESS)
        self.dimmer.restore(stored, self.layout.panels)
        stored = await async_stored(self.hass, Platform.MEDIA_PLAYER, owner, PLAYER)
        self.choice = Choice(*stored.get("choice", ()))
        for stop in (
            async_dispatcher_connect(
                self.hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._async_entry_changed
            ),
            self.hass.bus.async_listen(
                er.EVENT_ENTITY_REGISTRY_UPDATED,
                self._async_find_panels_soon,
                event_filter=self._is_about_a_panel,
            ),
            self._async_unsubscribe,
            partial(ir.async_delete_issue, self.hass, DOMAIN, self._issue_id),
        ):
            self.entry.async_on_unload(stop)
        await self._async_find_panels()

    @callback
    def async_add_listener(self, listener: Callable[[], None]) -> CALLBACK_TYPE:
        """Call something after each change of a panel. Returns what ends that."""
        self._listeners.append(listener)
        return partial(self._listeners.remove, listener)

    @callback
    def async_notify(self) -> None:
        """Call the listeners."""
        self._notification_due = False
        for listener in list(self._listeners):
            listener()

    @callback
    def _async_panel_changed(self, panel: Panel) -> None:
        self.dimmer.follow(panel)
        # A broadcast changes every panel at once, and the entities look at them all.
        if not self._notification_due:
            self._notification_due = True
            self.hass.loop.call_soon(self.async_notify)

    @callback
    def _is_about_a_panel(self, data: er.EventEntityRegistryUpdatedData) -> bool:
        entity_id = data.get("old_entity_id", data["entity_id"])
        return any(p.player and p.player.entity_id == entity_id for p in self.places)

    @callback
    def _async_entry_changed(self, _: ConfigEntryChange, entry: ConfigEntry) -> None:
        if not entry.subentries.keys().isdisjoint(self.layout.panels):
            self._async_find_panels_soon()

    @callback
    def _async_find_panels_soon(
        self, _: Event[er.EventEntityRegistryUpdatedData] | None = None
    ) -> None:
        self.entry.async_create_background_task(
            self.hass, self._async_find_panels(), f"{DOMAIN} wall", eager_start=False
        )

    async def _async_find_panels(self) -> None:
        # A link that is being set up or reloaded has not lost its panels.
        for link in self.hass.config_entries.async_entries(DOMAIN):
            if not link.subentries.keys().isdisjoint(self.layout.panels):
                async with link.setup_lock:
                    pass
        self.places = find_places(self.hass, self.layout)
        # The old ones go last, since a coordinator without listeners stops polling.
        subscriptions = [
            panel.coordinator.async_add_listener(
                partial(self._async_panel_changed, panel), _POLLED
            )
            for panel in self.panels
        ]
        self._async_unsubscribe()
        self._subscriptions = subscriptions
        for panel in self.panels:
            self.dimmer.follow(panel)
        self._async_update_issue()
        self.async_notify()

    @callback
    def _async_unsubscribe(self) -> None:
        while self._subscriptions:
            self._subscriptions.pop()()

    @property
    def _issue_id(self) -> str:
        return f"{PANEL_DELETED}_{self.entry.entry_id}"

    @callback
    def _async_update_issue(self) -> None:
        deleted = [
            self.layout.row_and_column(place.position)
            for place in self.places
            if place.player is None
        ]
        if not deleted:
            ir.async_delete_issue(self.hass, DOMAIN, self._issue_id)
            return
        ir.async_create_issue(
            self.hass,
            DOMAIN,
            self._issue_id,
            is_fixable=False,
            severity=ir.IssueSeverity.WARNING,
            translation_key=PANEL_DELETED,
            translation_placeholders={
                "name": self.entry.title,
                "wall": escape_markdown(self.entry.title),
                "places": "\n".join(
                    "- " + phrase("row_and_column", row=row, column=column)
                    for row, column in deleted
                ),
            },
        )
