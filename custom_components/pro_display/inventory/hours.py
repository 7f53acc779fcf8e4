"""A display's operating hours, whether or not their sensor is enabled."""

import asyncio
from collections.abc import Iterable
from contextlib import suppress

from homeassistant.const import Platform
from homeassistant.core import HomeAssistant

from ..entities.registry import PLAYER
from ..entities.restored_state import async_stored
from ..protocol.controls import OPERATING_HOURS, Poll
from ..protocol.display import Call, Display
from ..protocol.errors import DisplayError
from .records import Record, State

# A display may have died since its last poll, and a long chain takes minutes to read.
_TIMEOUT = 5.0


async def async_read(records: Iterable[Record]) -> None:
    """Read the hours of the displays that are on, for as long as a person will wait."""
    due = [
        display
        for record in records
        if record.state in (State.ON, State.NO_SIGNAL)
        and (display := record.display)
        and display.presence.is_on
        and OPERATING_HOURS in display.controls
        and not display.was_read_within(OPERATING_HOURS, Poll.RARE.value)
    ]
    with suppress(TimeoutError):
        async with asyncio.timeout(_TIMEOUT):
            await asyncio.gather(*map(_async_read_one, due))


async def _async_read_one(display: Display) -> None:
    with suppress(DisplayError):
        await display.read(OPERATING_HOURS, call=Call(bulk=True))


async def async_last_known(hass: HomeAssistant, record: Record) -> int | None:
    """Return the whole hours that a display last gave, before a restart if need be."""
    if display := record.display:
        hours = display.state.values.get(OPERATING_HOURS)
    else:
        owner = record.subentry.subentry_id
        stored = await async_stored(hass, Platform.MEDIA_PLAYER, owner, PLAYER)
        hours = stored.get("settings", {}).get(OPERATING_HOURS, {}).get("value")
    return int(hours) if isinstance(hours, int | float) else None
