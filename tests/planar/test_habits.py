"""Groups, mute, late replies, waking and tiling."""

import asyncio

import pytest

from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import callback
from homeassistant.setup import async_setup_component
from simulator.faults import Fault

from ..checks import fails, refresh
from ..restarting import restart

VIDEO_SET, VOLUME_SET, TILING_SET = 0x32, 0x44, 0x22
WAKING = 65


def written(site, code):
    """Return the data of every frame with a command code."""
    return [list(frame[8:-1]) for frame in site.heard() if frame[7] == code]


def levels(site):
    return site.panel.settings["volume"], site.panel.settings["audio_out_volume"]


def sound(site):
    attributes = site.state().attributes
    return attributes["is_volume_muted"], attributes["volume_level"]


async def mute(site, muted=True):
    await site.call("media_player.volume_mute", is_volume_muted=muted)


async def set_volume(site, level):
    await site.call("media_player.volume_set", volume_level=level)


async def test_changes_merge_and_spare_one_made_at_the_panel(rig):
    site = await rig.add("planar")
    site.panel.settings["color"] = 3
    await asyncio.gather(site.set("brightness", 1), site.set("contrast", 2))
    assert written(site, VIDEO_SET) == [[1, 3, 2, 40, 52, 45, 3]]
    shown = [site.state(key).state for key in ("brightness", "contrast", "color")]
    assert shown == ["1", "2", "3"]


async def test_change_during_another_arrives_too(rig):
    site = await rig.add("planar")
    first = asyncio.create_task(site.set("brightness", 1))
    await site.settle(0.005)
    await asyncio.gather(first, site.set("contrast", 2))
    assert [data[:3] for data in written(site, VIDEO_SET)] == [[1, 55, 50], [1, 55, 2]]


async def test_five_video_values(rig):
    site = await rig.add("planar", video_length=5)
    assert site.state("gamma").state == "unknown"
    gamma, brightness = await asyncio.gather(
        site.set("gamma", "2_4"), site.set("brightness", 1), return_exceptions=True
    )
    assert (gamma.translation_key, brightness) == ("refused", None)
    assert written(site, VIDEO_SET) == [[1, 55, 50, 40, 52]]


@pytest.mark.parametrize("length", [2, 4])
async def test_source_report_lengths(rig, length):
    site = await rig.add("planar", source_report_length=length)
    assert site.state().attributes["source"] == "HDMI 1"
    await site.call("media_player.select_source", source="OPS")
    assert (await refresh(site)).attributes["source"] == "OPS"


async def test_report_that_holds_the_header_byte(rig):
    site = await rig.add("planar", settings={"brightness": 0x21, "color": 0x21})
    assert site.state("brightness").state == site.state("color").state == "33"


async def test_readable_audio_out_is_kept(rig):
    site = await rig.add("planar", volume_report_length=2)
    await site.enable("audio_out_volume")
    site.panel.settings["audio_out_volume"] = 80
    await set_volume(site, 0.1)
    assert levels(site) == (10, 80)
    state = site.state("audio_out_volume")
    assert (state.state, state.attributes.get("assumed_state")) == ("80", None)


async def test_unreadable_audio_out_follows_until_it_is_set(rig):
    site = await rig.add("planar")
    await site.enable("audio_out_volume")
    await set_volume(site, 0.1)
    assert levels(site) == (10, 10)
    await mute(site)
    assert levels(site) == (0, 0)
    assert site.state("audio_out_volume").state == "unknown"

    await site.set("audio_out_volume", 80)
    assert (levels(site), sound(site)) == ((0, 80), (True, 0.1))
    await site.reload()
    await set_volume(site, 0.2)
    assert levels(site) == (20, 80)
    state = site.state("audio_out_volume")
    assert (state.state, state.attributes["assumed_state"]) == ("80", True)


async def test_volume_falls_back_to_one_byte(rig):
    site = await rig.add("planar", volume_set_length=1)
    await site.enable("audio_out_volume")
    audio_out, volume = await asyncio.gather(
        site.set("audio_out_volume", 5), set_volume(site, 0.77), return_exceptions=True
    )
    assert (audio_out.translation_key, volume) == ("refused", None)
    assert site.heard()[-1] == bytes.fromhex("A6 01 00 00 00 04 01 44 4D AB")
    assert (levels(site), sound(site)) == ((77, 30), (False, 0.77))
    assert site.state("audio_out_volume").state == "unknown"


@pytest.mark.parametrize("standby", [False, True])
async def test_mute_survives_a_restart(rig, standby):
    site = await rig.add("planar")
    await mute(site)
    site.panel.press_power(not standby)
    await restart(site)
    site.panel.press_power(True)
    await site.settle(40)
    assert (written(site, VOLUME_SET), sound(site)) == ([[0, 0]], (True, 0.3))
    await mute(site, False)
    assert (levels(site), sound(site)) == ((30, 30), (False, 0.3))


async def test_mute_and_unmute_with_a_lost_ack(rig):
    site = await rig.add("planar")
    for muted, level in ((True, 0), (False, 30)):
        site.bus.faults.queued.extend([Fault.SPLIT, Fault.DROPPED])
        await mute(site, muted)
        assert written(site, VOLUME_SET)[-2:] == [[level, level]] * 2
        assert sound(site) == (muted, 0.3)


@pytest.mark.parametrize("muted", [False, True])
async def test_refusal_leaves_mute_as_it_was(rig, muted):
    site = await rig.add("planar")
    await mute(site, muted)
    # The read is answered, and the write that follows it is refused.
    asyncio.get_running_loop().call_later(0.045, site.panel.refused.add, "volume")
    with fails("refused"):
        await mute(site, not muted)
    assert [len(data) for data in written(site, VOLUME_SET)] == [2, 2, 2, 1, 1]

    site.panel.refused.clear()
    site.panel.settings["volume"] = 0
    await refresh(site)
    assert sound(site) == ((True, 0.3) if muted else (False, 0))


async def test_mute_and_the_volume_keys_at_the_panel(rig):
    site = await rig.add("planar")
    site.panel.settings["volume"] = 60
    await mute(site)
    assert sound(site) == (True, 0.6)

    site.panel.settings["volume"] = 5
    await site.settle(20)
    assert sound(site) == (False, 0.05)

    await mute(site)
    site.panel.settings["volume"] = 7
    await mute(site, False)
    assert (levels(site), sound(site)) == ((7, 7), (False, 0.07))


async def test_ack_before_a_report(rig):
    site = await rig.add("planar", ack_before_report=True)
    assert site.state("contrast").state == "50"
    await site.set("brightness", 1)
    assert written(site, VIDEO_SET) == [[1, 55, 50, 40, 52, 45, 3]]


@pytest.mark.parametrize(
    ("fault", "delay"),
    [(Fault.DOUBLED, 0), *((Fault.DELAYED, delay) for delay in (0.7, 3, 4.5, 9, 13))],
)
async def test_late_ack_never_confirms_the_next_write(rig, fault, delay):
    site = await rig.add("planar")
    site.panel.refused.add("color_temperature")
    site.bus.faults.delay = delay
    site.bus.faults.queued.append(fault)
    await asyncio.gather(site.set("zoom", "real"), return_exceptions=True)
    with fails("refused"):
        await site.set("color_temperature", "native")
    assert site.panel.settings["zoom"] == 2
    assert site.state("color_temperature").state == "6500k"


@pytest.mark.parametrize("wake_time", [8, 18, 28])
async def test_source_is_retried_while_waking(rig, wake_time):
    site = await rig.add("planar", power=False, wake_time=wake_time)
    start = rig.clock.now
    await site.call("media_player.turn_on")
    await site.call("media_player.select_source", source="OPS")
    assert site.panel.settings["source"] == 0x0B
    assert rig.clock.now - start < wake_time + 2


async def test_retries_end_after_the_stated_time(rig):
    site = await rig.add("planar", power=False, wake_time=90)
    start = rig.clock.now
    await site.call("media_player.turn_on")
    with fails("refused"):
        await site.call("media_player.select_source", source="OPS")
    # The last attempt is refused twice, and then the power is read.
    assert WAKING <= rig.clock.now - start < WAKING + 3
    await site.settle(60)
    assert site.panel.settings["source"] == 0x0D


async def test_off_reported_while_waking(rig):
    site = await rig.add("planar", power=False, wake_time=18, off_while_waking=True)
    states = set()

    @callback
    def note(_):
        states.add(site.state().state)

    rig.hass.bus.async_listen(EVENT_STATE_CHANGED, note)
    await site.call("media_player.turn_on")
    await site.call("media_player.select_source", source="OPS")
    await site.settle(60)
    assert (states, site.state().attributes["source"]) == ({"on"}, "OPS")


async def test_tiling_keeps_what_is_not_changed(rig):
    site = await rig.add("planar")
    await site.enable()
    # At the panel: the last of a wall 4 wide and 3 high.
    site.panel.settings |= {"tiling": 1, "tiling_geometry": 34, "tiling_position": 12}
    for key, value, data in (
        ("tiling_frame_compensation", True, [1, 1, 0, 0]),
        ("tiling_columns", 5, [1, 2, 0, 35]),
        ("tiling_rows", 2, [1, 2, 10, 20]),
        ("tiling_position", 7, [1, 2, 7, 0]),
        ("tiling", False, [0, 2, 0, 0]),
    ):
        await site.set(key, value)
        assert written(site, TILING_SET)[-1] == data


async def test_position_outside_the_wall_is_not_written(rig):
    site = await rig.add("planar", settings={"tiling_geometry": 18})
    await site.enable()
    with fails("out_of_range") as caught:
        await site.set("tiling_position", 7)
    assert "from 1 to 6" in str(caught.value)
    assert written(site, TILING_SET) == []


async def test_scene_may_name_the_position_before_the_wall(rig):
    site = await rig.add("planar")
    await site.enable()
    assert await async_setup_component(rig.hass, "scene", {})
    await rig.hass.async_block_till_done()
    wall = {"tiling_position": "6", "tiling_rows": "2", "tiling_columns": "3"}
    entities = {site.entity_id(key): state for key, state in wall.items()}
    await rig.hass.services.async_call(
        "scene", "apply", {"entities": entities}, blocking=True
    )
    assert written(site, TILING_SET) == [[0, 2, 6, 18]]


async def test_wall_of_no_size(rig):
    site = await rig.add("planar", settings={"tiling_geometry": 0})
    await site.enable()
    await site.set("tiling_position", 7)
    assert site.state("tiling_rows").state == "unknown"
    await site.set("tiling_columns", 8)
    assert written(site, TILING_SET) == [[0, 2, 7, 0], [0, 2, 0, 8]]
    assert site.state("tiling_rows").state == "1"


async def test_ten_presets(rig):
    site = await rig.add("planar", settings={"tiling_geometry": 225})
    await site.enable("tiling_position")
    for slot in range(1, 11):
        await site.set("tiling_position", 100 + slot)
        await site.call("pro_display.save_tiling_preset", slot=slot)
        assert site.panel.presets[slot - 1]["tiling_position"] == 100 + slot
    for slot in range(1, 11):
        await site.call("pro_display.load_tiling_preset", slot=slot)
        await site.settle(7)
        assert site.state("tiling_position").state == str(100 + slot)


async def test_preset_is_loaded_once_the_panel_has_woken(rig):
    site = await rig.add("planar", power=False, wake_time=18)
    await site.call("media_player.turn_on")
    await site.call("pro_display.load_tiling_preset", slot=2)
    assert site.panel.operations == ["recall_preset_2"]


@pytest.mark.parametrize("status", [3, 4])
async def test_a_damaged_write_gets_one_more_try(rig, status):
    site = await rig.add("planar", damaged_writes=[status])
    await site.set("zoom", "real")
    assert (site.panel.sets, site.state("zoom").state) == (["3A 02"] * 2, "real")

    site.panel.damaged_writes = [status] * 3
    with fails("refused"):
        await site.set("brightness", 1)
    assert len(written(site, VIDEO_SET)) == 2


async def test_what_is_not_absolute_gets_no_second_try(rig):
    site = await rig.add("planar", damaged_writes=[4])
    with fails("refused"):
        await site.call("pro_display.save_tiling_preset", slot=1)
    assert site.panel.sets == ["24 00 00"]
