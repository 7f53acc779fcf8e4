"""A broadcast begins a transition on each display, and only a read confirms it."""

import asyncio

import pytest

from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import area_registry as ar, device_registry as dr
from homeassistant.setup import async_setup_component
from simulator.bus import Message
from simulator.habits import FirstHasThePort, ReportsOldPower

from ..rooms.helpers import (
    REST,
    act,
    all_displays,
    names,
    players,
    rest_in_standby,
)
from .helpers import watch
from .situations import (
    LONG,
    changes,
    give,
    listen_for_wake,
    losing_packets,
    needs_packet_loss,
)

pytestmark = pytest.mark.usefixtures("learned")

families = pytest.mark.parametrize(
    "name", ["mitsubishi", "nec", "planar", "philips", "samsung", "lg"]
)
# By the manuals: where a frame has its address, and what stands there for ID 3.
TO_THIRD = {
    "mitsubishi": (2, ord("C")),
    "nec": (2, ord("C")),
    "planar": (1, 3),
    "philips": (1, 3),
    "samsung": (2, 3),
    "lg": (4, ord("3")),
}


async def add_chain(rig, name, ids=(1, 2, 3), **panel):
    site = await rig.add(name, ids, **panel)
    await site.set_options(all_displays=True)
    await site.settle(REST)
    return site


async def tell_all(site, action, **data):
    await act(site.hass, f"media_player.{action}", entity_id=all_displays(site), **data)


def powers(site):
    return [panel.power for panel in site.bus.panels]


def shown(site, attribute=None):
    """Return the state, or an attribute, of each display's player."""
    states = map(site.hass.states.get, players(site))
    return [s.attributes.get(attribute) if attribute else s.state for s in states]


@needs_packet_loss
@families
async def test_off_fails_while_the_network_drops_packets(rig, name):
    site = await add_chain(rig, name)
    async with losing_packets(site):
        with pytest.raises(HomeAssistantError):
            await tell_all(site, "turn_off")
    await site.settle(LONG)
    assert (powers(site), shown(site)) == ([True] * 3, ["on"] * 3)


@families
async def test_one_display_is_turned_off_while_it_still_reports_standby(rig, name):
    site = await add_chain(rig, name, power=False)
    give(site, ReportsOldPower())
    async with asyncio.TaskGroup() as group:
        group.create_task(tell_all(site, "turn_on"))
        await asyncio.sleep(2)
        assert powers(site) == [True] * 3
        await site.call("media_player.turn_off", display_id=2)
    await site.settle(LONG)
    assert (powers(site), shown(site)) == ([True, False, True], ["on", "off", "on"])


@pytest.mark.parametrize("action", ["media_player.toggle", "homeassistant.toggle"])
@pytest.mark.parametrize("on", [True, False])
@pytest.mark.parametrize("name", ["mitsubishi", "planar"])
async def test_an_area_with_both_kinds_of_player_toggles_once(
    hass, rig, name, on, action
):
    assert await async_setup_component(hass, "homeassistant", {})
    site = await add_chain(rig, name, power=on)
    area = ar.async_get(hass).async_get_or_create("Lobby")
    devices = dr.async_get(hass)
    for device in dr.async_entries_for_config_entry(devices, site.entry.entry_id):
        devices.async_update_device(device.id, area_id=area.id)
    states = [watch(site, "player", n) for n in (1, 2, 3)]
    await act(hass, action, area_id=area.id)
    await site.settle(LONG)
    assert powers(site) == [not on] * 3
    assert list(map(changes, states)) == [["off" if on else "on"]] * 3


CHANGES = pytest.mark.parametrize(
    ("subject", "action", "data", "old", "new"),
    [
        ("power", "turn_on", {}, "off", "on"),
        ("source", "select_source", {"source": "HDMI 2"}, "HDMI 1", "HDMI 2"),
    ],
    ids=["power", "source"],
)


@CHANGES
async def test_four_necs_show_a_change_at_once(rig, *, subject, action, data, old, new):
    site = await add_chain(rig, "nec", range(1, 5), power=subject != "power")
    attribute = next(iter(data), None)
    assert shown(site, attribute) == [old] * 4
    call = asyncio.create_task(tell_all(site, action, **data))
    while not any(frame[2:3] == b"*" for frame in site.heard()):
        assert not call.done()
        await asyncio.sleep(0.1)
    for _ in range(60):
        await asyncio.sleep(1)
        assert shown(site, attribute) == [new] * 4
    await call


@CHANGES
async def test_a_check_that_disagrees_corrects_what_is_shown(
    rig, *, subject, action, data, old, new
):
    site = await add_chain(rig, "nec", range(1, 5), power=subject != "power")
    attribute = next(iter(data), None)

    def third_ignores_it(panel, message, proceed):
        if (panel.id, message) != (3, Message(subject, writes=True)):
            proceed()

    site.bus.wrappers.append(third_ignores_it)
    with pytest.raises(HomeAssistantError) as error:
        await tell_all(site, action, **data)
    assert [n in str(error.value) for n in names(site)] == [False, False, True, False]
    await site.settle(REST)
    assert shown(site, attribute) == [new, new, old, new]


@pytest.mark.parametrize("starts_in", [0, 30])
@pytest.mark.parametrize("name", ["nec", "planar", "philips"])
async def test_on_when_the_first_has_the_port_and_is_asleep(
    rig, monkeypatch, name, starts_in
):
    site = await add_chain(rig, name)
    await site.reconfigure_display({"mac": site.panel.mac}, display_id=1)
    await listen_for_wake(rig, site, monkeypatch)
    await rest_in_standby(site)
    give(site, FirstHasThePort(starts_in))
    await site.settle(LONG)
    await tell_all(site, "turn_on")
    assert powers(site) == [True] * 3
    await site.settle(LONG)
    assert shown(site) == ["on"] * 3


@families
async def test_a_disabled_display_is_left_out(hass, rig, name):
    site = await add_chain(rig, name)
    site.bus.panel(3).mains = False
    dr.async_get(hass).async_update_device(
        site.entities(3)["player"].device_id, disabled_by=dr.DeviceEntryDisabler.USER
    )
    # Home Assistant reloads the entry 30 s later.
    await site.settle(60)
    since = rig.clock.now
    await site.settle(LONG)
    await tell_all(site, "turn_off")
    await site.settle(LONG)
    assert powers(site)[:2] == [False, False]
    assert hass.states.get(all_displays(site)).state == "off"
    at, third = TO_THIRD[name]
    assert [frame for frame in site.heard(since) if frame[at] == third] == []


@families
async def test_update_entity_reads_its_displays(hass, rig, name):
    assert await async_setup_component(hass, "homeassistant", {})
    site = await add_chain(rig, name)
    for panel in site.bus.panels:
        panel.settings |= {"volume": 12, "source": site.kind.sources["DisplayPort"]}
    await act(hass, "homeassistant.update_entity", entity_id=all_displays(site))
    assert shown(site, "volume_level") == [0.12] * 3
    attributes = hass.states.get(all_displays(site)).attributes
    assert (attributes["source"], attributes["volume_level"]) == ("DisplayPort", 0.12)
