"""Daisy chains, and the player for all of a link's displays."""

import asyncio

import pytest

from homeassistant.core import callback
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import device_registry as dr, entity_registry as er

from .helpers import REST, act, all_displays, held, names, players

BROADCASTING = ["mitsubishi", "planar"]
# Where a frame has its address, and the address that means every display.
TO_ALL = {"mitsubishi": (2, ord("*")), "planar": (1, 0)}
GAP = 0.6


async def add_chain(rig, name, ids=(1, 2, 3), **options):
    site = await rig.add(name, ids, **options)
    await site.set_options(all_displays=True)
    await site.settle(REST)
    return site


async def tell_all(site, action, **data):
    await act(site.hass, f"media_player.{action}", entity_id=all_displays(site), **data)


def broadcasts(site):
    at, everyone = TO_ALL[site.kind.vendor]
    return [frame for frame in site.heard() if frame[at] == everyone]


def power_commands(site):
    mitsubishi = site.kind.vendor == "mitsubishi"
    return [f for f in site.heard() if (b"C203D6" in f if mitsubishi else f[7] == 0x18)]


def powers(site):
    return [panel.power for panel in site.bus.panels]


def shown(site):
    return site.hass.states.get(all_displays(site))


async def test_26_mitsubishis_warm_up_together(hass, rig, complaints):
    site = await rig.add("mitsubishi", range(1, 27), power=False)
    started = rig.clock.now
    await act(hass, "media_player.turn_on", entity_id=players(site))
    assert all(powers(site))
    assert rig.clock.now - started <= 1.05 * 26 * GAP
    assert complaints() == []


@pytest.mark.parametrize("name", BROADCASTING)
async def test_one_frame_turns_26_on(hass, rig, complaints, name):
    site = await add_chain(rig, name, range(1, 27), power=False)
    assert shown(site).state == "off"
    await tell_all(site, "turn_on")
    assert all(powers(site))
    assert len(broadcasts(site)) == 1
    assert power_commands(site) == broadcasts(site)
    assert {hass.states.get(player).state for player in players(site)} == {"on"}
    assert shown(site).state == "on"
    assert complaints() == []


@pytest.mark.parametrize("name", BROADCASTING)
async def test_a_scene_from_standby_and_off_again(hass, rig, scenes, name):
    site = await add_chain(rig, name, power=False)
    wanted = {"source": "DisplayPort", "volume_level": 0.4, "is_volume_muted": True}
    entities = {all_displays(site): {"state": "on", **wanted}}
    await act(hass, "scene.apply", entities=entities)
    assert held(site, "source") == [site.kind.sources["DisplayPort"]] * 3
    assert wanted.items() <= shown(site).attributes.items()
    await tell_all(site, "volume_mute", is_volume_muted=False)
    assert held(site, "volume") == [40] * 3

    await tell_all(site, "turn_off")
    assert (powers(site), shown(site).state) == ([False] * 3, "off")


@pytest.mark.parametrize("name", BROADCASTING)
async def test_a_display_that_missed_the_broadcast_is_mended(rig, name):
    site = await add_chain(rig, name)
    hear = site.bus.hear

    def miss_broadcasts(frame):
        hear(frame)
        if frame in broadcasts(site):
            site.bus.panel(2).reboot(0.001)

    site.bus.hear = miss_broadcasts
    await tell_all(site, "select_source", source="DisplayPort")
    assert held(site, "source") == [site.kind.sources["DisplayPort"]] * 3
    await tell_all(site, "turn_off")
    assert powers(site) == [False] * 3
    assert len(power_commands(site)) == 2


@pytest.mark.parametrize("name", BROADCASTING)
async def test_failures_are_named(rig, name):
    site = await add_chain(rig, name)
    site.bus.panel(1).refused.add("source")
    site.bus.panel(3).mains = False
    with pytest.raises(HomeAssistantError, match="2 failures") as error:
        await tell_all(site, "select_source", source="DisplayPort")
    assert [n in str(error.value) for n in names(site)] == [True, False, True]
    assert held(site, "source")[1] == site.kind.sources["DisplayPort"]


@pytest.mark.parametrize("name", BROADCASTING)
async def test_dead_displays(rig, name):
    site = await add_chain(rig, name)
    site.bus.panel(2).mains = False
    await site.settle(120)
    with pytest.raises(HomeAssistantError, match=f"{names(site)[1]}: Power"):
        await tell_all(site, "turn_off")
    assert (powers(site), shown(site).state) == ([False, True, False], "off")

    # Those that were last seen off stay off, so that they can be sent a turn-on.
    for panel in site.bus.panels:
        panel.mains = False
    await site.settle(120)
    assert shown(site).state == "off"


@pytest.mark.parametrize("name", BROADCASTING)
async def test_unavailable_when_all_are(rig, name):
    site = await add_chain(rig, name)
    for panel in site.bus.panels:
        panel.mains = False
    await site.settle(120)
    assert shown(site).state == "unavailable"


async def test_planar_does_not_pass_a_broadcast_on_from_its_lan_port(rig):
    site = await add_chain(rig, "planar", (1, 2))
    site.bus.lan = True
    with pytest.raises(HomeAssistantError, match=f"^{names(site)[1]}: Power"):
        await tell_all(site, "turn_off")
    assert powers(site) == [False, True]


async def test_planar_that_left_the_network_in_standby(rig):
    site = await add_chain(rig, "planar", (1,), lan_sleeps=True)
    await site.call("media_player.turn_off")
    await site.settle(REST)
    await tell_all(site, "turn_off")
    with pytest.raises(HomeAssistantError, match="Wake-on-LAN"):
        await tell_all(site, "turn_on")


@pytest.mark.parametrize("name", BROADCASTING)
async def test_volume_steps_from_each_level_and_passes_over_standby(rig, name):
    site = await add_chain(rig, name, settings={"volume": 20})
    await site.call("media_player.volume_set", display_id=2, volume_level=0.5)
    await site.call("media_player.turn_off", display_id=3)
    assert "volume_level" not in shown(site).attributes
    await tell_all(site, "volume_up")
    assert held(site, "volume") == [25, 55, 20]
    await tell_all(site, "volume_set", volume_level=0.1)
    await tell_all(site, "volume_down")
    assert held(site, "volume") == [5, 5, 20]


async def test_a_dragged_slider_is_a_few_broadcasts(rig):
    site = await add_chain(rig, "mitsubishi")
    async with asyncio.TaskGroup() as group:
        for level in range(30, 50):
            group.create_task(tell_all(site, "volume_set", volume_level=level / 100))
            await asyncio.sleep(0.04)
    assert held(site, "volume") == [49] * 3
    writes = [frame for frame in site.heard() if frame[4:5] == b"E"]
    assert writes == broadcasts(site)
    assert len(writes) <= 3


async def test_only_labels_that_all_displays_share_are_used(rig):
    site = await add_chain(rig, "planar", (1, 2))
    shared = {"DisplayPort": "Player", "hidden_sources": ["CMS"]}
    await site.reconfigure_display(sources=shared | {"VGA": "Laptop"}, display_id=1)
    await site.reconfigure_display(sources=shared | {"OPS": "Laptop"}, display_id=2)
    listed = set(shown(site).attributes["source_list"])
    assert listed & {"Player", "Laptop", "VGA", "CMS"} == {"Player", "VGA"}

    await tell_all(site, "select_source", source="Player")
    assert shown(site).attributes["source"] == "Player"
    with pytest.raises(ServiceValidationError, match="Laptop is not valid"):
        await tell_all(site, "select_source", source="Laptop")
    assert held(site, "source") == [0x0A, 0x0A]


async def test_the_player_exists_only_while_its_option_is_on(hass, rig):
    site = await rig.add("planar", (1, 2))
    for wanted in (None, True, False):
        if wanted is not None:
            await site.set_options(all_displays=wanted)
        devices = dr.async_entries_for_config_entry(
            dr.async_get(hass), site.entry.entry_id
        )
        assert bool(all_displays(site)) is bool(wanted)
        assert len(devices) == len(hass.states.async_all("media_player"))
        assert len(devices) == (3 if wanted else 2)


async def test_a_new_chain_is_registered_a_display_at_a_time(hass, rig):
    site = await rig.start("mitsubishi", range(1, 9))
    turns, this_turn = [], []

    def end_turn():
        turns.append(len(this_turn))
        this_turn.clear()

    @callback
    def registered(event):
        if not this_turn:
            hass.loop.call_soon(end_turn)
        this_turn.append(event)

    hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, registered)
    await site.connect()
    assert sum(turns) >= 8 * len(site.entities())
    assert max(turns) < 2 * len(site.entities())
