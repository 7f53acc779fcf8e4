"""What iiyama displays do beside their manual."""

import pytest

from simulator.faults import Fault

from ..checks import fails, refresh, send_raw
from ..sicp.helpers import tell_all


def sound(site):
    attributes = site.state().attributes
    return attributes["is_volume_muted"], attributes["volume_level"]


async def test_mute_is_volume_0_and_spares_the_audio_out(rig):
    site = await rig.add("iiyama", settings={"volume": 22, "audio_out_volume": 22})
    await site.call("media_player.volume_mute", is_volume_muted=True)
    await site.reload()
    assert (site.panel.sets, sound(site)) == (["44 00 16"], (True, 0.22))
    await site.call("media_player.volume_mute", is_volume_muted=False)
    assert (site.panel.sets[1:], sound(site)) == (["44 16 16"], (False, 0.22))


async def test_a_source_that_is_not_listed_shows_and_stays(rig):
    site = await rig.add("iiyama")
    site.panel.settings["source"] = 0x1F
    assert (await refresh(site)).attributes["source"] == "Source 1F"
    site.panel.settings["source"] = 0x0D
    await site.reload()
    assert site.state().attributes["source_list"][-1] == "Source 1F"
    site.panel.allowed.add(0xAC)
    with fails("refused"):
        await site.call("media_player.select_source", source="Source 1F")
    assert site.panel.sets == ["AC 1F 00 00 00"]


async def test_offsets_read_0_and_are_not_written_back_so(rig):
    site = await rig.add("iiyama")
    await site.enable("red_offset", "red_gain")
    assert site.state("red_offset").state == "unknown"
    await site.set("red_offset", 99)
    await site.set("red_gain", 7)
    await site.settle(120)
    assert (site.panel.settings["red_offset"], site.panel.settings["red_gain"]) == (
        99,
        7,
    )
    state = site.state("red_offset")
    assert (state.state, state.attributes["assumed_state"]) == ("99", True)


async def test_turning_automatic_pixel_shift_off_keeps_an_interval(rig):
    site = await rig.add("iiyama", settings={"pixel_shift": 0x5B})
    await site.enable("pixel_shift", "pixel_shift_auto")
    assert site.state("pixel_shift").state == "unknown"
    await site.set("pixel_shift", 30)
    assert site.state("pixel_shift_auto").state == "off"
    await site.set("pixel_shift_auto", False)
    assert site.panel.settings["pixel_shift"] == 3


async def test_no_second_off_after_one_by_hand(rig):
    site = await rig.add("iiyama", wakes_on_second_off=True)
    site.panel.press_power(False)
    await site.call("media_player.turn_off")
    assert (site.panel.power, site.panel.sets) == (False, [])


async def test_no_second_off_after_a_lost_acceptance(rig):
    site = await rig.add("iiyama", wakes_on_second_off=True)
    switch = site.panel.switch

    def switch_unheard(on):
        switch(on)
        site.bus.faults.queued.append(Fault.DROPPED)

    site.panel.switch = switch_unheard
    await site.call("media_player.turn_off")
    assert (site.panel.power, site.panel.sets) == (False, ["18 01"])


async def test_no_second_off_by_send_raw(rig):
    site = await rig.add("iiyama", wakes_on_second_off=True)
    await site.call("media_player.turn_off")
    with fails("display_off"):
        await send_raw(site, "18 01")
    assert (site.panel.power, site.panel.sets) == (False, ["18 01"])


async def test_no_second_off_by_broadcast(rig):
    site = await rig.add("iiyama", (1, 2), "socket", wakes_on_second_off=True)
    await site.set_options(all_displays=True)
    site.bus.panels[1].press_power(False)
    await tell_all(site, "turn_off")
    assert [(p.power, p.sets) for p in site.bus.panels] == [
        (False, ["18 01"]),
        (False, []),
    ]


@pytest.mark.parametrize("status", [1, 2, 3])
async def test_only_a_malformed_frame_is_sent_again(rig, status):
    site = await rig.add("iiyama", damaged_writes=[4, status])
    with fails("refused"):
        await site.set("zoom", "real")
    site.panel.damaged_writes = [status]
    with fails("refused"):
        await site.set("zoom", "real")
    assert site.panel.sets == ["3A 02"] * 3
