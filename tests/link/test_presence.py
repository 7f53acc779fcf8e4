"""Only what is known is shown, and what is remembered decides nothing."""

import asyncio
from contextlib import nullcontext

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import device_registry as dr

from ..checks import fails
from ..restarting import restarting
from ..rig import CHAINED, KINDS, WITH_POWER, WITH_VOLUME
from .helpers import timed, until, watch

pytestmark = pytest.mark.usefixtures("learned")

MAC = {"mac": "02:00:00:aa:bb:cc"}


def shown(site):
    return {state.entity_id: state.state for state in site.hass.states.async_all()}


@pytest.mark.parametrize("state", ["on", "standby", "unplugged"])
@pytest.mark.parametrize("name", KINDS)
async def test_a_restart_is_no_change_of_state(rig, name, state):
    site = await rig.add(name)
    await site.settle(120)
    if state == "standby" and name in WITH_POWER:
        await site.call("media_player.turn_off")
    elif state == "unplugged":
        await site.port.stop()
    await site.settle(60)
    before = shown(site)
    async with restarting(site):
        events = async_capture_events(site.hass, EVENT_STATE_CHANGED)
    await site.settle(120)
    seen = {(e.data["entity_id"], e.data["new_state"].state) for e in events}
    assert seen == set(before.items())


@pytest.mark.parametrize("remembered", [True, False])
@pytest.mark.parametrize("on", [True, False])
@pytest.mark.parametrize("name", WITH_POWER)
async def test_a_toggle_goes_by_a_fresh_read(rig, name, on, remembered):
    site = await rig.add(name, power=remembered)
    async with restarting(site):
        site.panel.press_power(on)
    await site.call("media_player.toggle")
    assert site.panel.power is not on


@pytest.mark.parametrize("name", WITH_POWER)
async def test_two_toggles_are_two_changes(rig, name):
    site = await rig.add(name)
    await asyncio.gather(*(site.call("media_player.toggle") for _ in range(2)))
    await site.settle(60)
    assert site.panel.power


async def test_a_switch_is_toggled_from_a_fresh_read(rig):
    site = await rig.add("qbtm")
    site.panel.settings["marker_enable"] = 1
    assert site.state("markers").state == "off"
    await site.call("switch.toggle", "markers")
    assert site.panel.settings["marker_enable"] == 0


@pytest.mark.parametrize("name", WITH_VOLUME)
async def test_a_step_after_a_restart_starts_from_a_fresh_read(rig, name):
    site = await rig.add(name, settings={"volume": 20})
    async with restarting(site):
        site.panel.settings["volume"] = 0
    await site.call("media_player.volume_up")
    assert site.panel.settings["volume"] == (1 if name == "qbtm" else 5)


@pytest.mark.parametrize("restarted", [False, True])
@pytest.mark.parametrize("wait", [0, 120])
@pytest.mark.parametrize("name", ["planar", "qbtm"])
async def test_turning_off_what_left_the_network_while_on(rig, name, wait, restarted):
    site = await rig.add(name)
    await site.reconfigure_display(MAC)
    await site.port.stop()
    await site.settle(wait)
    if restarted:
        async with restarting(site):
            pass
    with fails("cannot_connect"):
        await site.call("media_player.turn_off")
    await site.settle(60)
    assert (site.state().state, site.state("connectivity").state) == ("off", "off")


@pytest.mark.parametrize("name", ["planar", "qbtm"])
async def test_turning_off_what_left_the_network_while_off(rig, name):
    site = await rig.add(name, power=False)
    await site.reconfigure_display(MAC)
    await site.port.stop()
    await site.settle(120)
    await site.call("media_player.turn_off")
    assert (site.state().state, site.state("connectivity").state) == ("off", "off")


async def test_a_read_that_the_new_source_refuses_is_unknown(rig):
    site = await rig.add("planar", refused_on={0x06: {"zoom"}})
    before = site.state("zoom").state
    await site.call("media_player.select_source", source="HDMI 2")
    await site.settle(5)
    assert site.state("zoom").state == "unknown" != before
    await site.call("media_player.select_source", source="HDMI 1")
    await site.settle(5)
    assert site.state("zoom").state == before


@pytest.mark.parametrize("name", WITH_VOLUME)
async def test_reads_that_standby_refuses_leave_the_values(rig, name):
    site = await rig.add(name)
    for tenths in range(0, 150, 7):
        await site.settle(60 + tenths / 10)
        site.panel.press_power(False)
        await site.settle(20)
        assert site.state("source").state != "unknown"
        site.panel.press_power(True)


@pytest.mark.parametrize("name", ["mitsubishi", "planar", "sony_sdcp"])
async def test_a_refused_power_read_is_unknown_and_commands_still_go(rig, name):
    site = await rig.add(name, power=False)
    site.panel.refused.add("power")
    site.panel.press_power(True)
    await site.settle(60)
    assert (site.state().state, site.state("connectivity").state) == ("unknown", "on")
    await site.set("brightness", 12)
    assert site.panel.settings["brightness"] == 12
    site.panel.refused.clear()
    await site.settle(10)
    assert site.state().state == "on"


@pytest.mark.parametrize(("mode", "state"), [(0x0F, "off"), (0x09, "unknown")])
async def test_power_modes_beyond_the_manual(rig, mode, state):
    site = await rig.add("mitsubishi", off_mode=mode)
    site.panel.press_power(False)
    await until(lambda: site.state().state != "on")
    assert site.state().state == state
    site.panel.power = True


async def test_renaming_one_display_leaves_the_others_alone(hass, rig):
    site = await rig.add("planar", range(1, 6))
    others = [watch(site, "player", n) for n in range(1, 6)]
    link = site.entry.runtime_data.link
    await site.reconfigure_display(
        {"name": "Left", **MAC}, {"HDMI 1": "Laptop"}, display_id=1
    )
    assert (set(others[0]), others[1:]) == ({"on"}, [[]] * 4)
    assert site.entry.runtime_data.link is link
    device = dr.async_get(hass).async_get(site.entities(1)["player"].device_id)
    assert device.name == site.state("player", 1).name == "Left"
    assert site.state("player", 1).attributes["source"] == "Laptop"
    assert site.state("source", 1).state == "Laptop"


@pytest.mark.parametrize("name", CHAINED)
async def test_a_break_in_the_chain_does_not_reopen_the_connection(rig, name):
    site = await rig.add(name, range(1, 21))
    counters = site.entry.runtime_data.link.trace.counters
    for panel in site.bus.panels[10:]:
        panel.mains = False
    await site.settle(900)
    assert counters["connections"] == 1
    states = [site.state("connectivity", n).state for n in range(1, 21)]
    assert states == ["on"] * 10 + ["off"] * 10


async def test_a_half_open_connection_to_a_long_chain_costs_no_command(rig):
    site = await rig.add("planar", range(1, 21))
    site.port.go_half_open()
    await site.set("brightness", 12, display_id=7)
    assert site.bus.panel(7).settings["brightness"] == 12


@pytest.mark.parametrize("outage", [95, 96.3, 97.6, 98.9])
@pytest.mark.parametrize("name", WITH_POWER)
async def test_mains_returns(rig, name, outage):
    site = await rig.add(name)
    await site.port.stop()
    await site.settle(outage)
    site.panel.power = False
    await site.port.start()
    await site.settle(7)
    assert site.state().state == "off"
    await site.settle(3)
    await site.call("media_player.turn_on")
    assert site.panel.power


@pytest.mark.parametrize("habit", ["boot_nulls", "boot_silence"])
async def test_a_mitsubishi_that_takes_14_seconds_to_start(rig, habit):
    site = await rig.add("mitsubishi", power=False, **{habit: 14})
    states = watch(site)
    await site.call("media_player.turn_on")
    assert await timed(site.set("brightness", 12)) < 45
    await site.settle(60)
    assert (set(states), site.panel.settings["brightness"]) == ({"on"}, 12)


async def test_an_unconfirmed_write_makes_an_assumed_setting_unknown(rig):
    site = await rig.add("sony_sdcp")
    await site.set("brightness", 12)
    site.bus.faults.silent = True
    with pytest.raises(HomeAssistantError, match="not confirmed"):
        await site.set("brightness", 13)
    site.bus.faults.silent = False
    await site.settle(60)
    assert site.state("brightness").state == "unknown"


@pytest.mark.parametrize("already", [True, False])
async def test_a_refused_change_of_power_counts_only_if_it_was_needless(rig, already):
    site = await rig.add("planar", power=False)
    site.panel.power = already
    site.panel.damaged_writes = [3, 3]
    with nullcontext() if already else fails("refused"):
        await site.call("media_player.turn_on")
    assert site.state().state == ("on" if already else "off")


async def test_a_display_switched_off_by_hand_is_not_saved_or_told_again(rig):
    site = await rig.add("mitsubishi")
    await site.set("brightness", 12)
    site.panel.power = False
    await site.call("media_player.turn_off")
    assert site.panel.saves == 0
    assert not any(b"C203D6" in frame for frame in site.heard())


async def test_a_toggle_that_could_not_wake_a_display_is_no_success(rig):
    site = await rig.add("planar", power=False)
    await site.port.stop()
    await site.settle(60)
    off, toggle = await asyncio.gather(
        site.call("media_player.turn_off"),
        site.call("media_player.toggle"),
        return_exceptions=True,
    )
    assert (off, toggle.translation_key) == (None, "cannot_connect")
    with fails("off_network"):
        await site.call("media_player.toggle")


async def test_a_step_says_that_a_display_was_just_switched_off(rig):
    site = await rig.add("planar")
    site.panel.power = False
    with pytest.raises(HomeAssistantError, match="is off"):
        await site.call("media_player.volume_up")
