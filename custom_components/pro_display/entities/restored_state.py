"""What displays remember over a restart, in their entities' restored state."""

from collections.abc import Iterable
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers.restore_state import RestoreEntity

from ..coordinator import DisplayCoordinator
from ..protocol.controls import POWER
from ..protocol.display import Display, Presence
from .registry import find_entity

# The presences of a display that was changing power. All but the first are stored only
# by earlier releases.
_IN_TRANSITION = (Presence.WAKING, "starting", "called_on", "called_off")


def of_controls(display: Display, keys: Iterable[str]) -> dict[str, Any]:
    """Return what an entity stores of its controls."""
    return {"settings": {key: display.state.memo(key) for key in keys}}


def of_display(display: Display) -> dict[str, Any]:
    """Return what a media player stores in addition to its controls."""
    return {
        "notes": dict(display.state.notes),
        "presence": display.last_presence.value,
    }


async def async_stored(
    hass: HomeAssistant, platform: str, owner: str, key: str
) -> dict[str, Any]:
    """Return what an entity stored, before that entity has been added."""
    if (entity := find_entity(hass, platform, owner, key)) is None:
        return {}
    # The real entity gets its stored data only once it has been added, which is too
    # late: its ranges, its features and its first state depend on that data.
    previous = RestoreEntity()
    previous.hass, previous.entity_id = hass, entity.entity_id
    extra = await previous.async_get_last_extra_data()
    return extra.as_dict() if extra else {}


async def async_restore(
    coordinator: DisplayCoordinator, platform: str, key: str
) -> None:
    """Give a display back what one of its entities stored. That sends nothing."""
    display, owner = coordinator.display, coordinator.subentry.subentry_id
    stored = await async_stored(coordinator.hass, platform, owner, key)
    display.state.notes.update(stored.get("notes", {}))
    for setting, memo in stored.get("settings", {}).items():
        if setting in display.controls:
            display.state.restore(setting, memo)
    if "notes" in stored:
        display.restore_presence(_presence(display, stored.get("presence")))


def _presence(display: Display, stored: str | None) -> Presence:
    """Return the presence to begin with. Version 1 stored none."""
    off = display.reads_power and display.state.values.get(POWER) is False
    if stored in _IN_TRANSITION:
        return Presence.STANDBY if off else Presence.ON
    if stored is None or stored not in Presence:
        return Presence.STANDBY if off else Presence.UNHEARD
    return Presence.ASLEEP if off and stored == Presence.LOST else Presence(stored)
