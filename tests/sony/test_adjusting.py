"""An automatic adjustment is neither a refusal nor a lost display."""


from homeassistant.const import STATE_UNAVAILABLE

from ..checks import fails
from .manuals import SDCP, SERIAL

ADJUSTMENT = 20


async def add(rig, link, seconds=ADJUSTMENT):
    site = await rig.add(link, adjust_time=seconds)
    await site.enable("auto_chroma_adjust", "auto_pixel_alignment", "edid_update")
    return site


async def test_write_does_not_wait_for_ever(rig):
    site = await add(rig, SERIAL, seconds=100)
    site.panel.adjust()
    start = rig.clock.now
    with fails("busy"):
        await site.set("contrast", 10)
    assert rig.clock.now - start < 35
    await site.settle(100)
    assert site.panel.settings["contrast"] != 10


async def test_monitor_that_stays_silent_is_lost(rig):
    site = await add(rig, SDCP, seconds=600)
    site.panel.adjust()
    await site.settle(70)
    assert site.state().state == STATE_UNAVAILABLE
