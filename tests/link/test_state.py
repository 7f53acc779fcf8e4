"""What Home Assistant shows, and how often it is read."""

import asyncio
from collections import Counter
from itertools import pairwise

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from homeassistant.const import EVENT_STATE_CHANGED, EVENT_STATE_REPORTED
from homeassistant.core import callback
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from simulator.faults import Fault

from ..rig import KINDS, WITH_POWER, WITH_VOLUME
from .helpers import POWER_READS, watch

pytestmark = pytest.mark.usefixtures("learned")


def bodies(site, since):
    return Counter(frame[8:-3].decode() for frame in site.heard(since))


async def test_poll_rates_and_only_enabled_entities(rig):
    site = await rig.add("mitsubishi")
    since = rig.clock.now
    await site.settle(590)
    reads = bodies(site, since)
    assert 110 <= reads.pop("01D6") <= 135
    for opcode in ("0060", "0062", "008D"):
        assert 33 <= reads.pop(opcode) <= 42
    for opcode in ("0010", "0012", "008C", "021A", "000C", "00E1", "07", "B1"):
        assert 8 <= reads.pop(opcode) <= 10
    assert reads.keys() <= {"C216", "C217"}


async def test_power_keeps_its_rate_with_every_entity_enabled(rig):
    site = await rig.add("mitsubishi")
    await site.enable(settle=0)
    since = rig.clock.now
    await site.settle(900)
    times = [
        t
        for t, frame in site.bus.heard
        if t > since and frame == POWER_READS["mitsubishi"]
    ]
    # A temperature takes two exchanges, which nothing may come between.
    assert max(b - a for a, b in pairwise(times)) < 6.5


async def test_the_sweep_after_power_on_is_at_full_rate_and_everyday_first(rig):
    site = await rig.add("mitsubishi", power=False)
    await site.enable("gamma")
    await site.call("media_player.turn_on")
    since = rig.clock.now
    await site.settle(7 + 15 * 0.62)
    reads = [body for body in bodies(site, since) if body != "01D6"]
    assert reads[:3] == ["0060", "0062", "008D"]
    assert reads[9:12] == ["07", "B1", "0268"]


@pytest.mark.parametrize("name", WITH_VOLUME)
async def test_update_entity_reads_now(hass, rig, name):
    site = await rig.add(name)
    assert await async_setup_component(hass, "homeassistant", {})
    site.panel.settings |= {"brightness": 7, "volume": 0}
    await site.call("homeassistant.update_entity", "brightness")
    assert site.state("brightness").state == "7"
    await site.call("homeassistant.update_entity")
    assert site.state().attributes["volume_level"] == 0


@pytest.mark.parametrize("name", WITH_VOLUME)
async def test_an_earlier_poll_never_puts_the_old_value_back(hass, rig, name):
    site = await rig.add(name)
    assert await async_setup_component(hass, "homeassistant", {})
    states = watch(site, "brightness")
    site.bus.faults.queued.append(Fault.DELAYED)
    poll = asyncio.create_task(site.call("homeassistant.update_entity", "brightness"))
    await asyncio.sleep(0.7)
    await site.set("brightness", 7)
    await poll
    await site.settle(120)
    assert states == ["7"]


# A Sony that takes connections and withholds its status is adjusting, and is not lost.
@pytest.mark.parametrize("name", [name for name in KINDS if name != "sony_sdcp"])
@pytest.mark.parametrize(("lost", "shown"), [(2, []), (3, ["unavailable", "on"])])
async def test_three_failed_polls_make_a_display_unavailable(rig, name, lost, shown):
    site = await rig.add(name)
    if "mac" in site.subentry().data:
        # With an address for Wake-on-LAN it would show as off.
        await site.reconfigure_display({"mac": ""})
    states = watch(site)
    site.bus.faults.queued.extend([Fault.DROPPED] * lost)
    await site.settle(90)
    assert states == shown


async def test_unreachable_is_not_off(rig):
    site = await rig.add("mitsubishi")
    await site.port.stop()
    await site.settle(30)
    assert site.state().state == "unavailable"


@pytest.mark.parametrize("name", WITH_POWER)
async def test_settings_keep_their_values_in_standby(rig, name):
    site = await rig.add(name)
    await site.set("brightness", 7)
    await site.call("media_player.turn_off")
    assert site.state("brightness").state == "7"
    await site.reload()
    assert site.state("brightness").state == "7"


async def test_a_remembered_value_is_shown_until_it_is_read(rig):
    site = await rig.add("mitsubishi")
    site.panel.settings["brightness"] = 7
    states = watch(site, "brightness")
    await site.reload()
    assert states == ["unavailable", "50", "7"]


async def test_measurements_are_unavailable_in_standby(rig):
    site = await rig.add("mitsubishi")
    assert site.state("self_diagnosis").state == "off"
    await site.call("media_player.turn_off")
    assert site.state("self_diagnosis").state == "unavailable"


async def test_a_new_source_has_its_settings_read_again(rig):
    site = await rig.add("mitsubishi")
    site.panel.settings["brightness"] = 7
    await site.call("media_player.select_source", source="BNC")
    await site.settle(20)
    assert site.state("brightness").state == "7"


@pytest.mark.parametrize("name", WITH_VOLUME)
async def test_state_is_written_only_for_what_changed(hass, rig, name):
    site = await rig.add(name)
    await site.enable(settle=300)
    written = []

    @callback
    def note(data):
        written.append(data["entity_id"])
        return False

    for event in (EVENT_STATE_CHANGED, EVENT_STATE_REPORTED):
        hass.bus.async_listen(event, print, note)
    site.panel.settings["contrast"] = 7
    await site.settle(300)
    assert written == [site.entity_id("contrast")]


@pytest.mark.parametrize("name", KINDS)
async def test_loading_again_leaves_the_registry_alone(hass, rig, name):
    site = await rig.add(name)
    await site.enable(settle=120)
    updates = async_capture_events(hass, er.EVENT_ENTITY_REGISTRY_UPDATED)
    await site.reload(settle=120)
    assert [event.data for event in updates] == []


async def test_polling_can_be_disabled(hass, rig):
    site = await rig.add("planar")
    hass.config_entries.async_update_entry(site.entry, pref_disable_polling=True)
    await site.reload()
    since = rig.clock.now
    await site.settle(300)
    assert (site.state().state, site.heard(since)) == ("on", [])
