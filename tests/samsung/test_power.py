"""A start takes 30 s, in which the display drops the connection and falls silent."""

import asyncio

import pytest

from simulator.panel import now

from ..checks import fails
from .helpers import add, summed


async def scene(site):
    await asyncio.gather(
        site.set("brightness", 25),
        site.call("media_player.volume_set", volume_level=0.5),
        site.call("media_player.select_source", source="HDMI 2"),
        site.call("media_player.turn_on"),
    )


@pytest.mark.parametrize("start_time", [28, 29, 30, 31])
@pytest.mark.parametrize(
    "panel",
    [{}, {"lan_sleeps": True}, {"transport": "socket", "bus": {"bridged": True}}],
    ids=["network_standby", "wake_on_lan", "bridge"],
)
async def test_a_scene_from_standby(rig, panel, start_time, complaints):
    site = await add(rig, start_time=start_time, **panel)
    await site.call("media_player.turn_off")
    await site.settle(200)
    assert site.state().state == "off"
    began = now()
    await scene(site)
    assert now() - began < start_time + 7
    settings = site.panel.settings
    assert [settings[n] for n in ("source", "volume", "brightness")] == [0x23, 50, 25]
    await site.settle(90)
    assert (site.state().state, complaints()) == ("on", [])


async def test_without_a_mac_the_error_names_the_menu_item(rig):
    site = await add(rig, lan_sleeps=True, lacks={"mac"})
    await site.call("media_player.turn_off")
    await site.settle(200)
    with fails("off_network") as caught:
        await site.call("media_player.turn_on")
    assert "Network Standby" in str(caught.value)


async def test_all_displays(rig):
    site = await add(rig, ids=(0, 1, 2))
    await site.set_options(all_displays=True)

    async def call(action, **data):
        data["entity_id"] = "media_player.all_displays"
        await site.hass.services.async_call("media_player", action, data, blocking=True)
        await site.settle(70)

    await call("select_source", source="DisplayPort")
    await call("volume_set", volume_level=0.1)
    await call("volume_mute", is_volume_muted=True)
    await call("turn_off")
    await call("turn_on")
    sets = ["14 25", "12 0A", "13 01", "11 00", "11 01"]
    assert [frame for frame in site.heard() if frame[2] == 0xFE] == [
        summed(f"{own[:2]} FE 01 {own[3:]}") for own in sets
    ]
    for panel in site.bus.panels:
        assert (panel.sets, site.state(display_id=panel.id).state) == (sets, "on")


async def test_a_restart_is_no_fault(rig, complaints):
    site = await add(rig)
    await site.call("pro_display.restart")
    await site.set("brightness", 5)
    assert site.panel.sets == ["11 02", "58 05"]
    assert (site.state().state, complaints()) == ("on", [])
