"""A display's ticker."""

from typing import override

from homeassistant.components.notify import NotifyEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import ProDisplayConfigEntry
from .entities.registry import TICKER
from .entity import DeviceEntity, async_add_for_keys
from .protocol.controls import SHOW_TICKER

# The link orders and paces commands, and must see them all to merge them.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: ProDisplayConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the notify entities."""
    await async_add_for_keys(
        entry,
        async_add_entities,
        {Ticker: lambda display: [TICKER] if SHOW_TICKER in display.operations else []},
    )


class Ticker(DeviceEntity, NotifyEntity):
    """Runs a message over the picture, in the style that the display has."""

    @override
    async def async_send_message(self, message: str, title: str | None = None) -> None:
        with self.calling(SHOW_TICKER) as call:
            await self.display.perform(
                SHOW_TICKER, call=call, subject=TICKER, message=message
            )
