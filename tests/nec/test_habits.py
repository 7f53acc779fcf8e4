"""What real displays have been seen to do, and the waits that they need."""

import asyncio

import pytest

from homeassistant.exceptions import HomeAssistantError
from homeassistant.setup import async_setup_component
from simulator.nec import NecPanel

from ..checks import refresh
from ..mitsubishi.helpers import answer, following, intercept, timeline
from ..rooms.test_chains import tell_all
from .helpers import add, select

READ_POWER = "AA01D6"


async def scene(site):
    """Apply a scene that turns the display on, and return how long that takes."""
    assert await async_setup_component(site.hass, "scene", {})
    await site.hass.async_block_till_done()
    player = {"state": "on", "source": "HDMI 2", "volume_level": 0.4}
    entities = {site.entity_id(): player, site.entity_id("brightness"): "80"}
    started = asyncio.get_running_loop().time()
    await site.hass.services.async_call(
        "scene", "apply", {"entities": entities}, blocking=True
    )
    settings = site.panel.settings
    assert (settings["source"], settings["volume"], settings["brightness"]) == (
        0x12,
        40,
        80,
    )
    return asyncio.get_running_loop().time() - started


async def in_standby(rig, **panel):
    site = await add(rig, **panel)
    await site.call("media_player.turn_off")
    await site.settle(32)
    return site


async def test_a_scene_from_standby_takes_little_more_than_its_waits(rig):
    assert await scene(await in_standby(rig)) < 28.6


@pytest.mark.parametrize("silence", [15.5, 22, 30])
async def test_requests_are_dropped_for_up_to_30_s_after_power_on(
    rig, complaints, silence
):
    site = await in_standby(rig, boot_silence=silence)
    assert await scene(site) < silence + 25
    assert (site.state().state, complaints()) == ("on", [])


async def test_null_is_never_off(rig):
    site = await rig.add("nec")
    intercept(site, READ_POWER, lambda _: answer("B", "BE"))
    for _ in range(12):
        await site.settle(5)
        assert site.state().state in ("on", "unknown")
    await site.call("media_player.volume_set", volume_level=0.5)
    assert site.panel.settings["volume"] == 50


async def test_null_to_a_read_back_does_not_repeat_the_write(rig):
    site = await add(rig)
    nulls = iter([answer("B", "BE")] * 2)
    intercept(site, "AC0010", lambda frame: next(nulls, frame))
    await site.set("brightness", 80)
    assert site.panel.sets == [("brightness", 80)]


@pytest.mark.parametrize("mode", [2, 3, 4])
async def test_power_saving_is_off(rig, mode):
    site = await rig.add("nec", power=False, off_mode=mode)
    assert site.state().state == "off"
    # One that only saves power would light up again with the signal.
    for _ in range(2):
        await site.call("media_player.turn_off")
    assert site.panel.power_mode == 4
    assert sum(b"C203D60004" in frame for frame in site.heard()) == (mode != 4)


@pytest.mark.parametrize("type_field", [0, 1])
async def test_the_type_field_means_nothing(rig, type_field):
    site = await rig.add("nec", type_field=type_field)
    assert site.state().attributes["source"] == "HDMI 1"


async def test_a_check_code_can_be_any_control_character(rig):
    site = await add(rig)
    checks = set()

    def note(frame):
        checks.add(frame[-2])
        return frame

    intercept(site, "AC0010", note)
    for level in range(0x20):
        site.panel.settings["brightness"] = level
        assert (await refresh(site, "brightness")).state == str(level)
    assert checks >= set(b"\x00\x01\x02\x03\r")


async def test_the_others_carry_on_during_a_hold_off(rig):
    site = await add(rig, (1, 2))
    selecting = asyncio.ensure_future(select(site, "HDMI 2"))
    await site.settle(2)
    asked = rig.clock.now
    await site.set("brightness", 10, display_id=2)
    assert rig.clock.now - asked < 2.5
    await selecting
    assert following(site, "AE00600012")[0] > 10


async def test_standby_can_take_the_network_down(rig, complaints):
    site = await add(rig, model="P461", lan_sleeps=True)
    await site.call("media_player.turn_off")
    await site.settle(120)
    assert (site.state().state, complaints()) == ("off", [])
    with pytest.raises(HomeAssistantError, match="STANDBY MODE"):
        await site.call("media_player.turn_on")


@pytest.mark.parametrize("answered", [True, False])
async def test_all_displays(rig, answered):
    site = await add(rig, (1, 2, 100), answers_broadcast_writes=answered)
    await site.set_options(all_displays=True)
    await tell_all(site, "select_source", source="HDMI 2")
    await tell_all(site, "turn_off")
    held = [(panel.settings["source"], panel.power) for panel in site.bus.panels]
    assert held == [(0x12, False)] * 3
    sent = [message for _, message in timeline(site) if message[0] == "*"]
    assert sent == ["*E00600012", "*AC203D60004"]


async def test_a_code_that_means_two_things_is_not_broadcast(rig):
    site = await rig.start("nec", (1, 2), model="P461", settings={"source": 3})
    site.bus.panels[1] = NecPanel(id=2, model="X841UHD", settings={"source": 3})
    await site.connect()
    await site.set_options(all_displays=True)
    with pytest.raises(HomeAssistantError):
        await tell_all(site, "select_source", source="HDMI")
    assert site.bus.panels[1].settings["source"] == 3
