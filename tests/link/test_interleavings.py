"""Interleavings of commands, polls and restarts."""

import asyncio
from unittest.mock import patch

import pytest

from homeassistant.setup import async_setup_component
from simulator.faults import Fault
from simulator.ports import UdpPort

from ..rig import WITH_VOLUME
from ..rooms.helpers import act, all_displays
from .helpers import watch

pytestmark = pytest.mark.usefixtures("learned")

SAVE = b"\x020C\x03"


async def in_turn(*calls):
    """Make calls a moment apart, none waiting for the one before."""
    tasks = []
    for call in calls:
        tasks.append(asyncio.create_task(call))
        await asyncio.sleep(0.005)
    await asyncio.gather(*tasks)


async def add_chain(rig, name, **panel):
    site = await rig.add(name, (1, 2), **panel)
    await site.set_options(all_displays=True)
    await site.settle(60)
    return site


def tell_all(site, action, **data):
    return act(
        site.hass, f"media_player.{action}", entity_id=all_displays(site), **data
    )


@pytest.mark.parametrize("name", WITH_VOLUME)
async def test_a_turn_on_does_not_overtake_a_turn_off(rig, name):
    site = await rig.add(name)
    await in_turn(
        site.call("media_player.turn_off"),
        site.call("media_player.volume_up"),
        site.call("media_player.turn_on"),
    )
    assert site.panel.power


@pytest.mark.parametrize("name", WITH_VOLUME)
async def test_a_source_does_not_overtake_an_older_source(rig, name):
    site = await rig.add(name, power=False)
    older, newer = site.kind.sources
    waiting = asyncio.gather(
        site.call("media_player.select_source", source=older),
        site.call("media_player.volume_up"),
    )
    await site.call("media_player.turn_on")
    await asyncio.sleep(2)
    await site.call("media_player.select_source", source=newer)
    await waiting
    assert site.state().attributes["source"] == newer


@pytest.mark.parametrize("name", ["mitsubishi", "planar"])
async def test_checking_a_broadcast_does_not_undo_a_newer_command(rig, name):
    site = await add_chain(rig, name, power=False)
    await site.call("media_player.turn_on", display_id=1)
    await site.call("media_player.turn_on", display_id=2)
    older, newer = site.kind.sources
    everyone = asyncio.create_task(tell_all(site, "select_source", source=older))
    await asyncio.sleep(2)
    await site.call("media_player.select_source", source=newer, display_id=2)
    await everyone
    shown = [site.state("player", n).attributes["source"] for n in (1, 2)]
    assert shown == [older, newer]


async def test_one_lost_reply_to_a_shared_read_is_one_failure(hass, rig):
    site = await rig.add("planar")
    await async_setup_component(hass, "homeassistant", {})
    states = watch(site)
    await site.settle(1)
    await site.call("media_player.volume_set", volume_level=0.1)
    site.bus.faults.queued.append(Fault.DROPPED)
    keys = ("brightness", "contrast", "color")
    await act(
        hass, "homeassistant.update_entity", entity_id=list(map(site.entity_id, keys))
    )
    await site.settle()
    assert "unavailable" not in states


@pytest.mark.parametrize("name", ["mitsubishi", "planar", "sony_sdcp"])
async def test_one_failed_connection_is_one_failure(hass, rig, name):
    site = await rig.add(name)
    await async_setup_component(hass, "homeassistant", {})
    states = watch(site)
    await site.port.stop()
    await asyncio.sleep(0.01)
    keys = ("player", "brightness", "contrast")
    await act(
        hass, "homeassistant.update_entity", entity_id=list(map(site.entity_id, keys))
    )
    await site.port.start()
    await site.settle()
    assert "unavailable" not in states


@pytest.mark.parametrize("together", [False, True])
async def test_a_broadcast_turn_on_allows_for_the_warm_up(rig, together):
    site = await add_chain(rig, "planar", power=False, boot_silence=28)
    states = watch(site)
    if together:
        await tell_all(site, "turn_on")
    else:
        await site.call("media_player.turn_on")
    await site.settle(60)
    assert set(states) == {"on"}


@pytest.mark.parametrize("name", ["planar", "qbtm"])
async def test_wake_on_lan_when_the_state_is_stale(rig, name):
    mac = "02:00:00:aa:bb:cc"
    site = await rig.add(name, lan_sleeps=True, mac=mac, boot_silence=9)
    udp = await rig.ports.enter_async_context(UdpPort(site.bus.wake))
    await site.reconfigure_display({"mac": mac})
    site.panel.press_power(False)
    await site.settle(6)
    with patch(
        "custom_components.pro_display.protocol.transport.datagrams.WAKE_ON_LAN_PORT",
        udp.port,
    ):
        await site.call("media_player.turn_on")
    assert site.panel.power


async def test_a_save_that_standby_prevented_is_made_later(rig):
    site = await rig.add("mitsubishi")
    await site.set("brightness", 12)
    site.panel.press_power(False)
    await site.settle(120)
    await site.call("media_player.turn_on")
    await site.settle(600)
    assert any(SAVE in frame for frame in site.heard())


async def test_changes_are_saved_before_a_broadcast_turn_off(rig):
    site = await add_chain(rig, "mitsubishi")
    await site.set("brightness", 12)
    await tell_all(site, "turn_off")
    assert any(SAVE in frame for frame in site.heard())
