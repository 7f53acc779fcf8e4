"""Scenes, which Home Assistant applies as concurrent calls with no delays."""

import pytest

from homeassistant.exceptions import HomeAssistantError

from ..rig import CHAINED, WITH_POWER, WITH_VOLUME
from .helpers import REST, act, held, rest_in_standby, snapshot

pytestmark = pytest.mark.usefixtures("scenes", "learned")

# The volume level 0.4 on the wire.
VOLUMES = dict.fromkeys(WITH_VOLUME, 40) | {"qbtm": 12}
# The Mitsubishi's manual: 7 s after power, 5 s after input, 0.6 s after volume.
REQUIRED_WAITS = 7 + 5 + 0.6


async def apply_scene(site, *, player_first=True):
    """Have one scene turn a whole chain on, with a source, volume and brightness."""
    player = {"state": "on", "source": [*site.kind.sources][-1], "volume_level": 0.4}
    entities = []
    for panel in site.bus.panels:
        entities.append((site.entity_id("player", panel.id), player))
        entities.append((site.entity_id("brightness", panel.id), "83"))
    order = entities if player_first else entities[::-1]
    await act(site.hass, "scene.apply", entities=dict(order))


def assert_scene_stands(site):
    for panel in site.bus.panels:
        assert panel.power
        assert panel.settings["source"] == [*site.kind.sources.values()][-1]
        assert panel.settings["brightness"] == 83
        assert panel.settings.get("volume") == VOLUMES.get(site.kind.vendor)
        assert site.state("player", panel.id).state == "on"


async def remember(site):
    states = site.hass.states.async_all(("media_player", "number", "select", "switch"))
    settings = [state.entity_id for state in states if state.state != "unknown"]
    await act(site.hass, "scene.create", scene_id="before", snapshot_entities=settings)


async def restore(site):
    await act(site.hass, "scene.turn_on", entity_id="scene.before")


@pytest.mark.parametrize("player_first", [True, False])
@pytest.mark.parametrize("name", WITH_POWER)
async def test_from_standby(rig, complaints, name, player_first):
    site = await rig.add(name, power=False)
    await apply_scene(site, player_first=player_first)
    assert_scene_stands(site)
    assert complaints() == []


@pytest.mark.parametrize("player_first", [True, False])
async def test_mitsubishi_takes_little_more_than_its_waits(rig, player_first):
    site = await rig.add("mitsubishi")
    before, times = dict(site.panel.settings), []
    source = site.state().attributes["source"]
    for tenths in range(0, 60, 2):
        await site.call("media_player.select_source", source=source)
        await rest_in_standby(site)
        site.panel.settings.update(before)
        await site.settle(tenths / 10)
        started = rig.clock.now
        await apply_scene(site, player_first=player_first)
        times.append(rig.clock.now - started)
        assert_scene_stands(site)
        await site.set("brightness", before["brightness"])
    assert REQUIRED_WAITS < min(times) <= max(times) <= 1.1 * REQUIRED_WAITS


@pytest.mark.parametrize("player_first", [True, False])
@pytest.mark.parametrize("really_on", [True, False])
@pytest.mark.parametrize("name", WITH_POWER)
async def test_just_after_power_was_switched_by_hand(
    rig, name, really_on, player_first
):
    site = await rig.add(name, power=not really_on)
    site.panel.press_power(really_on)
    await apply_scene(site, player_first=player_first)
    assert_scene_stands(site)


@pytest.mark.parametrize("name", CHAINED)
async def test_on_a_chain_the_warm_ups_overlap(rig, name):
    alone = await rig.add(name, power=False)
    chain = await rig.add(name, range(1, 5), power=False)
    times = []
    for site in (alone, chain):
        started = rig.clock.now
        await apply_scene(site)
        times.append(rig.clock.now - started)
        assert_scene_stands(site)
    assert times[1] < 2 * times[0]


@pytest.mark.parametrize("name", WITH_POWER)
async def test_snapshot_of_a_display_that_is_on(rig, complaints, name):
    site = await rig.add(name)
    first, second = site.kind.sources
    await site.reconfigure_display(sources={first: "Laptop", "hidden_sources": [first]})
    await site.call("media_player.select_source", source=first)
    await site.set("brightness", 21)
    assert site.state().attributes["source"] == "Laptop"
    await remember(site)
    before = snapshot(site)

    await apply_scene(site)
    assert site.state().attributes["source"] == second
    await rest_in_standby(site)
    await restore(site)
    assert (site.panel.power, snapshot(site)) == (True, before)
    assert complaints() == []


@pytest.mark.parametrize("name", WITH_POWER)
async def test_snapshot_of_a_display_that_is_off(rig, name):
    site = await rig.add(name)
    await site.set("brightness", 21)
    await rest_in_standby(site)
    await remember(site)

    await apply_scene(site)
    await restore(site)
    await site.settle(REST)
    assert (site.panel.power, held(site, "brightness")) == (False, [21])
    assert site.state().state == "off"


@pytest.mark.parametrize("muted", [True, False])
@pytest.mark.parametrize("name", WITH_VOLUME)
async def test_snapshot_keeps_mute_and_the_level_behind_it(rig, name, muted):
    site = await rig.add(name)
    await site.call("media_player.volume_set", volume_level=0.4)
    await site.call("media_player.volume_mute", is_volume_muted=muted)
    await remember(site)
    before = snapshot(site)

    await site.call("media_player.volume_set", volume_level=0.9)
    await site.call("media_player.volume_mute", is_volume_muted=not muted)
    await restore(site)
    assert snapshot(site) == before
    await site.call("media_player.volume_mute", is_volume_muted=False)
    assert held(site, "volume") == [VOLUMES[name]]


async def test_settings_alone_do_not_wake_a_display(hass, rig):
    site = await rig.add("mitsubishi", power=False)
    with pytest.raises(HomeAssistantError, match="is off"):
        await act(hass, "scene.apply", entities={site.entity_id("brightness"): "83"})
    assert (site.panel.power, held(site, "brightness")) == (False, [50])


@pytest.mark.parametrize("player_first", [True, False])
@pytest.mark.parametrize("power", [False, True])
async def test_source_goes_before_a_mode_that_needs_it(hass, rig, power, player_first):
    # Cinema is refused on a computer's input, such as DVI-D.
    site = await rig.add("mitsubishi", power=power, settings={"source": 4})
    entities = [
        (site.entity_id(), {"state": "on", "source": "Video"}),
        (site.entity_id("picture_mode"), "cinema"),
    ]
    await act(
        hass, "scene.apply", entities=dict(entities if player_first else entities[::-1])
    )
    assert (held(site, "source"), held(site, "picture_mode")) == ([5], [5])
