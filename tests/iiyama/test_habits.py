"""What iiyama displays do beside their manual."""

import pytest

from simulator.faults import Fault

from ..checks import fails, refresh, send_raw
from ..sicp.helpers import tell_all


def sound(site):
    attributes = site.state().attributes
    return attributes["is_volume_muted"], attributes["volume_level"]


async def test_mute_is_volume_0_on_both_outputs(rig):
    site = await rig.add("iiyama", settings={"volume": 22, "audio_out_volume": 40})
    await site.call("media_player.volume_mute", is_volume_muted=True)
    await site.reload()
    assert (site.panel.sets, sound(site)) == (["44 00 00"], (True, 0.22))
    await site.call("media_player.volume_mute", is_volume_muted=False)
    assert (site.panel.sets[1:], sound(site)) == (["44 16 28"], (False, 0.22))


async def test_the_audio_out_is_shown_and_set_silently_during_a_mute(rig):
    site = await rig.add("iiyama")
    await site.enable("audio_out_volume")
    await site.call("media_player.volume_mute", is_volume_muted=True)
    assert (await refresh(site, "audio_out_volume")).state == "30"
    await site.set("audio_out_volume", 64)
    await site.call("media_player.volume_set", volume_level=0.16)
    assert site.panel.sets == ["44 00 00", "44 00 00", "44 10 40"]


async def test_the_audio_out_returns_after_a_mute_that_was_ended_by_hand(rig):
    site = await rig.add("iiyama")
    await site.enable("audio_out_volume")
    await site.call("media_player.volume_mute", is_volume_muted=True)
    site.panel.settings["volume"] = 1
    assert (await refresh(site, "audio_out_volume")).state == "0"
    await site.call("media_player.volume_mute", is_volume_muted=False)
    assert site.panel.sets[-1] == "44 01 1E"


async def test_the_tone_goes_to_100_once_it_is_seen_above_10(rig):
    site = await rig.add("iiyama", wide_tone=True)
    await site.enable("treble", settle=90)
    assert site.state("treble").state == "50"
    await site.set("treble", 2)
    site.panel.settings["bass"] = 2
    await site.reload()
    await site.set("treble", 100)
    assert site.panel.sets[-1] == "42 64 02"


async def test_a_wide_tone_is_restored_to_a_display_whose_tone_was_never_read(rig):
    site = await rig.add("iiyama", wide_tone=True)
    backup = {"version": 1, "vendor": "iiyama", "settings": {"treble": 80}}
    await site.call("pro_display.apply_settings", backup=backup)
    assert site.panel.settings["treble"] == 80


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
