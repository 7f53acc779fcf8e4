"""A display's keys."""

import asyncio
from collections.abc import Iterable
from typing import Any, override

from homeassistant.components.remote import (
    ATTR_DELAY_SECS,
    ATTR_NUM_REPEATS,
    DEFAULT_DELAY_SECS,
    RemoteEntity,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import DisplayCoordinator, ProDisplayConfigEntry
from .entity import DisplayEntity, async_add_for_keys, of_kind
from .protocol.controls import KEYS, POWER, Keys
from .protocol.display import MAX_WAITING, Call
from .protocol.errors import QueueFull
from .wording import invalid

# The link orders and paces commands, and must see them all to merge them.
PARALLEL_UPDATES = 0

# Enough to turn a wheel from one end of any range to the other.
MAX_PRESSES = 1000


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProDisplayConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the remote entities."""
    await async_add_for_keys(entry, async_add_entities, {DisplayRemote: of_kind(Keys)})


class DisplayRemote(DisplayEntity, RemoteEntity):
    """Presses keys. It is on while its display is."""

    def __init__(self, coordinator: DisplayCoordinator, key: str) -> None:
        super().__init__(coordinator, key, (POWER,))
        self._attr_translation_key = key
        self._sequence_lock = asyncio.Lock()
        self._pending_sequences = 0

    @property
    @override
    def is_on(self) -> bool | None:
        return self.display.is_on

    @property
    @override
    def assumed_state(self) -> bool:
        return not self.display.reads_power

    @override
    def _fingerprint(self) -> object:
        return self.available, self.is_on, self.assumed_state

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        with self.calling(POWER) as call:
            await self.display.set_power(True, call=call)

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        with self.calling(POWER) as call:
            await self.display.set_power(False, call=call)

    @override
    async def async_toggle(self, **kwargs: Any) -> None:
        with self.calling(POWER) as call:
            await self.display.toggle(POWER, call=call)

    @override
    async def async_send_command(self, command: Iterable[str], **kwargs: Any) -> None:
        keys = [key.strip().lower() for key in command]
        repeats = kwargs[ATTR_NUM_REPEATS]
        if len(keys) * repeats > MAX_PRESSES:
            raise invalid("too_many_presses", limit=MAX_PRESSES)
        with self.calling(KEYS) as call:
            for key in keys:
                self.display.check_key(key)
            presses = keys * repeats
            if len(presses) == 1 and not self._pending_sequences:
                await self.display.press(keys[0], call=call)
            else:
                delay = kwargs.get(ATTR_DELAY_SECS, DEFAULT_DELAY_SECS)
                await self._async_press_sequence(presses, delay, call)

    async def _async_press_sequence(
        self, keys: list[str], delay: float, call: Call
    ) -> None:
        """Press keys with no others between them, as navigating a menu requires."""
        if self._pending_sequences >= MAX_WAITING:
            raise QueueFull(limit=MAX_WAITING)
        self._pending_sequences += 1
        try:
            async with self._sequence_lock:
                for index, key in enumerate(keys):
                    if index:
                        await asyncio.sleep(delay)
                    await self.display.press(key, call=call)
        finally:
            self._pending_sequences -= 1
