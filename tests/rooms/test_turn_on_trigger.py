"""An automation wakes a display that nothing else can."""

import asyncio
from itertools import product

import pytest

from homeassistant.core import Context
from homeassistant.exceptions import HomeAssistantError
from homeassistant.setup import async_setup_component

from ..restarting import restarting
from ..walls.helpers import make_wall
from .helpers import act, all_displays
from .test_targets import needs_exclude

GONE = 100


async def plug(site, *, boot=50, target=None):
    """Attach an automation that brings mains back, and return the calls it makes."""
    hass, calls = site.hass, []

    def power_up():
        for panel in site.bus.panels:
            if not panel.mains:
                panel.mains, panel.power = True, site.transport != "tcp"

    async def switch(call):
        calls.append(call)
        if boot is not None:
            hass.loop.call_later(boot, power_up)

    hass.services.async_register("test", "plug", switch)
    automation = {
        "mode": "parallel",
        "triggers": {"trigger": "pro_display.turn_on", "target": target or {}},
        "actions": {"action": "test.plug", "data": {"for": "{{ trigger.entity_id }}"}},
    }
    assert await async_setup_component(hass, "automation", {"automation": automation})
    await hass.async_block_till_done()
    return calls


async def cut(site):
    site.panel.mains = False
    await site.settle(GONE)


def shown(site):
    return site.state().state, site.state("connectivity").state


# Home Assistant toggles no media player that cannot be turned off.
@pytest.mark.parametrize(
    ("name", "action"),
    [
        *product(["planar", "mitsubishi", "qbtm"], ["turn_on", "toggle"]),
        ("sony_serial", "turn_on"),
    ],
)
async def test_a_plug_wakes_it(hass, rig, name, action):
    site = await rig.add(name)
    calls = await plug(site)
    await cut(site)
    assert shown(site) == ("off", "off")
    context, target = Context(), {"entity_id": site.entity_id()}
    await hass.services.async_call("media_player", action, target, True, context)
    assert (site.panel.mains, site.panel.power) == (True, True)
    assert [(c.data["for"], c.context.parent_id) for c in calls] == [
        (site.entity_id(), context.id)
    ]
    await site.settle()
    assert shown(site) == ("on", "on")


@pytest.mark.parametrize("route", ["wall", "all_displays", "scene"])
async def test_other_routes_wake_only_the_missing_display(hass, rig, scenes, route):
    site = await rig.add("planar", (1, 2), power=False)
    await site.set_options(all_displays=True)
    wall = await make_wall(site, settle=1)
    player = wall.entity_id() if route == "wall" else all_displays(site)
    calls = await plug(site, target={"entity_id": wall.entity_id()})
    site.bus.panel(2).mains = False
    await site.settle(GONE)
    if route == "scene":
        await act(hass, "scene.apply", entities={site.entity_id("player", 2): "on"})
    else:
        await act(hass, "media_player.turn_on", entity_id=player)
    assert site.bus.panel(2).power
    assert [call.data["for"] for call in calls] == [site.entity_id("player", 2)]


async def test_a_display_that_heard_the_command_is_not_woken(rig):
    site = await rig.add("planar", power=False, boot_silence=40)
    calls = await plug(site)
    await site.call("media_player.turn_on")
    await site.call("media_player.turn_on")
    assert (site.panel.power, calls) == (True, [])


@pytest.mark.parametrize("noticed_after", [0, GONE])
async def test_overlapping_calls_fire_once_and_fail(rig, noticed_after):
    site = await rig.add("planar")
    calls = await plug(site, boot=None)
    await site.port.stop()
    await site.settle(noticed_after)
    first = asyncio.create_task(site.call("media_player.turn_on"))
    await asyncio.sleep(10)
    for call in (site.call("media_player.turn_on"), first):
        with pytest.raises(HomeAssistantError, match="Check the automation"):
            await call
    assert len(calls) == 1


async def test_off_for_as_long_as_it_is_attached(hass, rig):
    site = await rig.add("planar")
    await cut(site)
    assert shown(site) == ("unavailable", "off")
    calls = await plug(site)
    assert shown(site) == ("off", "off")
    await site.reload(GONE)
    assert shown(site) == ("off", "off")
    async with restarting(site, automations_after=60):
        pass
    assert shown(site) == ("off", "off")
    await act(hass, "automation.turn_off", entity_id="all")
    assert shown(site) == ("unavailable", "off")
    await site.reload(settle=0)
    await act(hass, "automation.turn_on", entity_id="all")
    assert shown(site) == ("off", "off")

    await site.call("media_player.turn_on")
    assert (site.panel.power, len(calls)) == (True, 1)


async def test_a_display_that_loads_before_its_automation_stays_off(hass, rig):
    site = await rig.add("planar")
    await plug(site)
    await cut(site)
    assert await hass.config_entries.async_unload(site.entry.entry_id)
    await act(hass, "automation.turn_off", entity_id="all")
    assert await hass.config_entries.async_setup(site.entry.entry_id)
    await site.settle(GONE)
    assert shown(site) == ("off", "off")
    await site.settle(GONE)
    assert shown(site) == ("unavailable", "off")


async def test_a_wall_wakes_a_panel_that_has_no_power_command(rig):
    sony, planar = await rig.add("sony_serial"), await rig.add("planar")
    wall = await make_wall(sony, planar, settle=1)
    calls = await plug(sony)
    await cut(sony)
    for _ in range(2):
        await wall.call("media_player.turn_on")
        assert (sony.panel.mains, len(calls)) == (True, 1)


@pytest.mark.parametrize("noticed_after", [0, 10, 25])
async def test_mains_that_went_just_after_a_turn_off(rig, noticed_after):
    site = await rig.add("planar")
    calls = await plug(site)
    await site.call("media_player.turn_off")
    site.panel.mains = False
    await site.settle(noticed_after)
    await site.call("media_player.turn_on")
    assert (site.panel.mains, site.panel.power, len(calls)) == (True, True, 1)


async def test_a_display_whose_port_closes_without_mains(hass, rig):
    site = await rig.add("nec", power=False)
    calls = await plug(site, boot=None)
    await site.port.stop()
    await site.settle(GONE)
    turn_on = asyncio.create_task(site.call("remote.turn_on", "keys"))
    await asyncio.sleep(80)
    await site.port.start()
    await turn_on
    assert (site.panel.power, len(calls)) == (True, 1)


@needs_exclude
async def test_an_excluded_display_is_not_watched(rig):
    site = await rig.add("planar", (1, 2))
    both = [site.entity_id("player", n) for n in (1, 2)]
    await plug(site, target={"entity_id": both, "exclude": {"entity_id": both[1]}})
    for panel in site.bus.panels:
        panel.mains = False
    await site.settle(GONE)
    assert [site.state(display_id=n).state for n in (1, 2)] == ["off", "unavailable"]
