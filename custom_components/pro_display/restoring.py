"""What displays remember over a restart, in their entities' restored state."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.restore_state import RestoreEntity

from .const import DOMAIN
from .protocol.controls import POWER
from .protocol.display import Display, Presence


def of_controls(display: Display, keys: Iterable[str]) -> dict[str, Any]:
    """Return what an entity stores of its controls."""
    return {"settings": {key: display.state.memo(key) for key in keys}}


def of_display(display: Display) -> dict[str, Any]:
    """Return what a media player stores beside that."""
    return {
        "notes": dict(display.state.notes),
        "presence": display.tracker.last_known.value,
    }


async def async_restore(
    hass: HomeAssistant, display: Display, platform: str, unique_id: str
) -> None:
    """Give a display back what one of its entities stored. That sends nothing."""
    entity_id = er.async_get(hass).async_get_entity_id(platform, DOMAIN, unique_id)
    if entity_id is None:
        return
    # The entity itself cannot be asked until it has been added, which is too late: its
    # ranges and features depend on this, and so does the first state that it shows.
    previous = RestoreEntity()
    previous.hass, previous.entity_id = hass, entity_id
    if (extra := await previous.async_get_last_extra_data()) is None:
        return
    stored = extra.as_dict()
    display.state.notes.update(stored.get("notes", {}))
    for key, memo in stored.get("settings", {}).items():
        if key in display.controls:
            display.state.restore(key, memo)
    if "notes" in stored:
        off = display.tracker.reads_power and display.state.values.get(POWER) is False
        # Version 1 stored no presence.
        guess = Presence.STANDBY if off else Presence.UNHEARD
        with suppress(ValueError):
            display.tracker.restore(Presence(stored.get("presence", guess)))
