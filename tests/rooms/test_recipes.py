"""The YAML in docs/recipes.md, run as it is printed."""

import asyncio
import re

import pytest
from pytest_homeassistant_custom_component.common import async_mock_service

from homeassistant.exceptions import HomeAssistantError
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import parse_yaml

from .helpers import REST, ROOT, act, held, name, say, snapshot

pytestmark = pytest.mark.usefixtures("blueprints", "assist")

CORNERS = ["Top left", "Top right", "Bottom left", "Bottom right"]
RECIPES = (ROOT / "docs/recipes.md").read_text()


def configuration():
    config = {}
    for number, block in enumerate(
        re.findall(r"```yaml\n(.*?)```", RECIPES, re.DOTALL)
    ):
        ((domain, content),) = parse_yaml(block).items()
        config[f"{domain} {number}"] = content
    return config


async def atrium(rig):
    site = await rig.add("planar", range(1, 5))
    for display_id, title in enumerate(CORNERS, 1):
        name(site, title, "Atrium", display_id)
    return site


async def load(hass, *domains):
    await hass.async_block_till_done()
    for domain in domains:
        assert await async_setup_component(hass, domain, configuration())
    await hass.async_block_till_done()


async def test_scenes_and_sources(hass, rig, complaints):
    site = await rig.add("planar")
    name(site, "Lobby")
    await site.reconfigure_display(sources={"HDMI 2": "Laptop"})
    await load(hass, "scene", "script")

    await act(hass, "script.laptop")
    await act(hass, "script.turn_on", entity_id="script.announcement")
    await asyncio.sleep(30)
    settings = ("source", "volume", "brightness")
    assert [site.panel.settings[key] for key in settings] == [0x0A, 30, 80]
    await site.settle(60)
    assert [site.panel.settings[key] for key in settings] == [0x06, 30, 70]
    assert complaints() == []


async def test_chains_walls_and_backups(hass, rig, complaints):
    site = await atrium(rig)
    await site.set_options(all_displays=True)
    await load(hass, "script")

    await act(hass, "script.wall")
    site.panel.settings["red_gain"] = 201
    await act(hass, "script.match_wall")
    assert held(site, "red_gain") == [201] * 4
    assert held(site, "tiling_position") == [1, 2, 3, 4]
    await act(hass, "script.single_pictures")
    await act(hass, "script.restore_panel")
    assert held(site, "tiling") == [0, 0, 0, 1]
    assert held(site, "brightness") == [70, 70, 70, 64]
    await act(hass, "script.chain_off")
    assert not any(panel.power for panel in site.bus.panels)
    assert complaints() == []


async def test_blueprints(hass, rig, freezer, complaints):
    lobby, studio = await rig.add("planar", power=False), await rig.add("sony_sdcp")
    name(lobby, "Lobby")
    name(studio, "Studio")
    await hass.config.async_set_time_zone("UTC")
    freezer.move_to("2027-01-01 17:59:55+00:00")
    await load(hass, "automation")

    freezer.tick(6)
    await lobby.settle(REST)
    assert (lobby.panel.power, held(lobby, "source")) == (True, [0x0A])
    assert await say(hass, "Switch Lobby to HDMI two") == "Switched Lobby to HDMI 2."
    dark = held(studio, "tally_green")
    hass.states.async_set("sensor.program_input", "Camera 1")
    await studio.settle()
    assert held(studio, "tally_green") != dark
    assert complaints() == []


async def test_a_wall_is_backed_up_and_restored(hass, rig):
    site = await atrium(rig)
    await load(hass, "script")
    await act(hass, "script.wall")
    site.bus.panel(3).settings["red_gain"] = 201
    before = snapshot(site)
    await act(hass, "script.back_up_wall")

    # A panel that does not answer keeps the backup that it has.
    site.panel.mains = False
    with pytest.raises(HomeAssistantError, match="Top left"):
        await act(hass, "script.back_up_wall")
    site.panel.mains = True
    await site.settle()
    await act(hass, "script.single_pictures")
    await act(hass, "script.match_wall")
    await site.settle()
    await act(hass, "script.restore_wall")
    assert snapshot(site) == before


@pytest.mark.parametrize("trouble", [None, "off", "refusal"])
async def test_a_failed_apply_stops_the_script(hass, rig, trouble):
    site = await atrium(rig)
    await load(hass, "persistent_notification", "script")
    notices = async_mock_service(hass, "persistent_notification", "create")
    if trouble == "off":
        await site.call("media_player.turn_off")
    elif trouble == "refusal":
        site.panel.refused.add("color_temperature")
    await act(hass, "script.evening_look")
    assert held(site, "brightness")[1:] == [40] * 3
    assert held(site, "source") == [0x0D if trouble else 0x06] * 4
    assert ["Top left" in n.data["message"] for n in notices] == [True] * bool(trouble)
