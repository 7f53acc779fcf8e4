"""Ways to watch a site."""

import asyncio

from homeassistant.core import callback
from homeassistant.helpers.event import async_track_state_change_event

# To ID 1, from the manuals.
POWER_READS = {
    "mitsubishi": b"\x010A0A06\x0201D6\x03\x74\r",
    "nec": b"\x010A0A06\x0201D6\x03\x74\r",
    "iiyama": bytes.fromhex("A6 01 00 00 00 03 01 19 BC"),
    "philips": bytes.fromhex("05 01 00 19 1D"),
    "planar": bytes.fromhex("A6 01 00 00 00 03 01 19 BC"),
    "samsung": bytes.fromhex("AA 11 01 00 12"),
    "lg": b"ka 01 ff\r",
    "sony_sdcp": b"\x03\x0bSONY\x00\x01\x00\xb0\x00\x00\x0dSTATget POWER",
    "qbtm": b"QBTM\xf4\x8b\x01\xfe\xfe",
}


async def timed(awaitable):
    """Return how long something takes on the virtual clock."""
    loop = asyncio.get_running_loop()
    start = loop.time()
    await awaitable
    return loop.time() - start


async def until(condition, seconds=60, every=0.01):
    """Wait on the virtual clock for something to become true."""
    async with asyncio.timeout(seconds):
        while not condition():  # noqa: ASYNC110 - simulators have no events
            await asyncio.sleep(every)


def watch(site, key="player", display_id=None):
    """Return a list that collects each state that an entity shows from now on."""
    states = []

    @callback
    def note(event):
        states.append(event.data["new_state"].state)

    async_track_state_change_event(site.hass, site.entity_id(key, display_id), note)
    return states
