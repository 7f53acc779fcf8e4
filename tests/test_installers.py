"""What whoever looks after the screens needs: is it there, and which one is it."""

import asyncio

import pytest

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import entity_registry as er
from simulator.faults import Fault

from .checks import fails
from .link.helpers import until, watch
from .rig import KINDS, WITH_POWER, WITH_VOLUME

pytestmark = pytest.mark.usefixtures("learned")


def settings_seen(site):
    """Return a list that collects each state that the display passes through."""
    seen, receive = [], site.bus.receive

    def note(data):
        before = dict(site.panel.settings)
        receive(data)
        if site.panel.settings != before:
            seen.append(dict(site.panel.settings))

    site.bus.receive = note
    return seen


@pytest.mark.parametrize("name", KINDS)
async def test_connectivity(rig, name):
    site = await rig.add(name)
    states = watch(site, "connectivity")
    assert site.state("connectivity").attributes["device_class"] == "connectivity"
    if name in WITH_POWER:
        await site.call("media_player.turn_off")
    site.bus.faults.queued.append(Fault.DROPPED)
    await site.settle(60)
    assert (site.state("connectivity").state, states) == ("on", [])
    await site.port.stop()
    await site.settle(3 * 5 + 1)
    assert states == ["off"]
    await site.port.start()
    await site.settle(7)
    assert states == ["off", "on"]


@pytest.mark.parametrize("name", KINDS)
async def test_the_source_select_and_the_player_are_one_setting(rig, name):
    site = await rig.add(name)
    (first, first_code), (second, _) = site.kind.sources.items()
    hidden = next(
        s for s in site.state().attributes["source_list"] if s not in site.kind.sources
    )
    await site.reconfigure_display(
        sources={first: "Laptop", "hidden_sources": [hidden]}
    )
    options = site.state("source").attributes["options"]
    assert options == site.state().attributes["source_list"]
    assert ("Laptop" in options, hidden in options) == (True, False)

    await site.set("source", "Laptop")
    assert site.panel.settings["source"] == first_code
    assert site.state().attributes["source"] == "Laptop"
    await site.call("media_player.select_source", source=second)
    assert site.state("source").state == second


@pytest.mark.parametrize("name", KINDS)
async def test_no_switch_is_without_a_category(hass, rig, name):
    site = await rig.add(name)
    entities = er.async_entries_for_config_entry(
        er.async_get(hass), site.entry.entry_id
    )
    assert {e.entity_category for e in entities if e.domain == "switch"} == {"config"}


@pytest.mark.parametrize("name", KINDS)
async def test_identify_flashes_and_puts_everything_back(rig, name):
    site = await rig.add(name)
    await site.set("contrast", 33)
    await site.settle(60)
    before, seen = dict(site.panel.settings), settings_seen(site)
    await site.call("button.press", "identify")
    # A Samsung shows its ID, and does not flash.
    assert len(seen) >= (2 if name == "samsung" else 5)
    assert site.panel.settings == before


@pytest.mark.parametrize(
    "mishap", ["lost reply", "outage", "reload", "cancelled", "off"]
)
@pytest.mark.parametrize("name", KINDS)
async def test_identify_puts_back_after_a_mishap(rig, name, mishap):
    site = await rig.add(name)
    await site.set("contrast", 33)
    await site.settle(60)
    before = dict(site.panel.settings)
    press = asyncio.create_task(site.call("button.press", "identify"))
    await until(lambda: site.panel.settings != before)
    if mishap == "lost reply":
        site.bus.faults.queued.append(Fault.DROPPED)
    elif mishap == "outage":
        await site.port.stop()
        with pytest.raises(HomeAssistantError, match="Identify"):
            await press
        await site.settle(60)
        await site.port.start()
    elif mishap == "reload":
        await site.reload()
    elif mishap == "cancelled":
        press.cancel()
    elif name in WITH_POWER:
        await site.call("media_player.turn_off")
    await asyncio.gather(press, return_exceptions=True)
    await site.settle(60)
    assert site.panel.settings == before


@pytest.mark.parametrize("name", WITH_VOLUME)
async def test_a_later_call_beats_identify(rig, name):
    site = await rig.add(name)
    press = asyncio.create_task(site.call("button.press", "identify"))
    await asyncio.sleep(2)
    await site.set("brightness", 42)
    await press
    await site.settle(60)
    assert site.panel.settings["brightness"] == 42


@pytest.mark.parametrize("name", ["sony_sdcp", "qbtm"])
async def test_the_remote(rig, name):
    site = await rig.add(name)
    with pytest.raises(ServiceValidationError, match=r"choices are: .*menu, up, down"):
        await site.call("remote.send_command", "keys", command=["menu", "sideways"])
    await site.call(
        "remote.send_command", "keys", command=["Menu", "up"], num_repeats=2
    )
    assert len(site.panel.keys) == 4
    for state in ("off", "on"):
        await site.call("remote.toggle", "keys")
        assert site.state("keys").state == site.state().state == state


async def test_identify_changes_nothing_that_it_could_not_put_back(rig):
    site = await rig.add("planar")
    site.panel.settings["brightness"] = 0xEE
    seen = settings_seen(site)
    with fails("bad_reply"):
        await site.call("button.press", "identify")
    assert seen == []


@pytest.mark.parametrize("why", ["switched off", "refused"])
async def test_identify_that_cannot_be_put_back_says_so(rig, why):
    site = await rig.add("planar")
    before, seen = site.panel.settings["brightness"], settings_seen(site)
    press = asyncio.create_task(site.call("button.press", "identify"))
    await until(lambda: len(seen) == 6)
    await asyncio.sleep(0.1)
    if why == "refused":
        site.panel.refused.add("brightness")
    else:
        site.panel.press_power(False)
    with fails("refused" if why == "refused" else "display_off"):
        await press
    site.panel.refused.clear()
    site.panel.press_power(True)
    await site.settle(90)
    assert site.panel.settings["brightness"] == before


async def test_a_value_set_after_a_failed_identify_stands(rig):
    site = await rig.add("planar")
    seen = settings_seen(site)
    press = asyncio.create_task(site.call("button.press", "identify"))
    await until(lambda: seen)
    await site.port.stop()
    with fails("cannot_connect"):
        await press
    await site.port.start()
    await site.set("brightness", 42)
    await site.settle(60)
    assert site.panel.settings["brightness"] == 42
