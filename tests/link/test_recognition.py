"""No write reaches a display that has taken the place of the one that was added."""

import pytest

from ..checks import fails
from ..rooms.helpers import act, all_displays

OTHER = "99887766"


async def test_one_withheld_serial_number_does_not_clear_a_stranger(rig):
    site = await rig.add("mitsubishi")
    site.panel.serial = OTHER
    await site.reload(30)
    site.panel.refused.add("serial")
    await site.settle(130)
    with fails("other_display"):
        await site.set("brightness", 12)
    assert site.panel.settings["brightness"] != 12


@pytest.mark.parametrize("wait", [0, 200])
@pytest.mark.parametrize("name", ["mitsubishi", "planar"])
async def test_one_that_names_itself_only_once_awake(hass, rig, name, wait):
    site = await rig.add(name, power=False)
    site.panel.serial = OTHER
    site.panel.refused.add("model")
    await site.reload(30)
    await site.call("media_player.turn_on")
    hass.loop.call_later(12, site.panel.refused.clear)
    await site.settle(wait)
    with fails("other_display"):
        await site.set("brightness", 12)
    assert site.panel.settings["brightness"] != 12


async def test_one_that_ignores_the_question_in_standby_can_be_turned_on(rig):
    site = await rig.add("mitsubishi", power=False)
    receive = site.bus.receive
    site.bus.receive = lambda data: b"C217" in data or receive(data)
    await site.reload(60)
    await site.call("media_player.turn_on")
    assert site.panel.power


async def test_no_broadcast_is_the_first_frame_after_an_absence(hass, rig):
    site = await rig.add("planar", (1, 2), power=False)
    await site.set_options(all_displays=True)
    await site.port.stop()
    await site.settle(60)
    site.panel.serial = OTHER
    await site.port.start()
    for panel in site.bus.panels:
        panel.power = True
    with fails("other_display"):
        await act(hass, "media_player.turn_off", entity_id=all_displays(site))
    assert [panel.power for panel in site.bus.panels] == [True, False]
