"""An automatic adjustment is neither a refusal nor a lost display."""

import pytest

from homeassistant.const import STATE_UNAVAILABLE, STATE_UNKNOWN
from homeassistant.core import callback

from ..checks import fails
from .manuals import SDCP, SERIAL

ADJUSTMENT = 20


async def by_button(site):
    await site.call("button.press", "auto_chroma_adjust")


async def by_apa(site):
    await site.call("media_player.select_source", source="HD15")
    await site.set("auto_pixel_alignment", True)


async def by_source(site):
    site.panel.settings["apa"] = "on"
    await site.call("media_player.select_source", source="HD15")
    assert site.state().attributes["source"] == "HD15"


async def by_hand(site):
    site.panel.adjust()


async def add(rig, link, seconds=ADJUSTMENT):
    site = await rig.add(link, adjust_time=seconds)
    await site.enable("auto_chroma_adjust", "auto_pixel_alignment", "edid_update")
    return site


@pytest.mark.parametrize("start", [by_button, by_apa, by_source, by_hand])
@pytest.mark.parametrize("link", [SERIAL, SDCP])
async def test_nothing_is_lost_meanwhile(hass, rig, complaints, link, start):
    site = await add(rig, link)
    states = []
    hass.bus.async_listen(
        "state_changed", callback(lambda e: states.append(e.data["new_state"].state))
    )
    # The second finds that the first has used nothing up.
    for _ in range(2):
        await start(site)
        await site.settle(ADJUSTMENT + 15)
    assert site.panel.adjusting_until > 0
    assert not {STATE_UNAVAILABLE, STATE_UNKNOWN} & set(states)
    assert complaints() == []


@pytest.mark.parametrize("after", [0, 9])
@pytest.mark.parametrize("start", [by_button, by_apa, by_hand])
@pytest.mark.parametrize("link", [SERIAL, SDCP])
async def test_write_waits_for_it(rig, link, start, after):
    site = await add(rig, link)
    await start(site)
    await site.settle(after)
    await site.set("contrast", 10)
    assert (site.state("contrast").state, site.panel.settings["contrast"]) == ("10", 10)


@pytest.mark.parametrize("link", [SERIAL, SDCP])
async def test_button_waits_for_it_and_fires_once(rig, link):
    site = await add(rig, link)
    site.panel.adjust()
    await site.call("button.press", "edid_update")
    assert site.panel.operations == ["edid_update"]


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
