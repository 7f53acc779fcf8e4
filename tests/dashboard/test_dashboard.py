"""The dashboard's configuration, as the frontend asks for it."""

import json
import re

from homeassistant.components import frontend
from homeassistant.const import EVENT_COMPONENT_LOADED
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from simulator.mitsubishi.panel import Timing

from ..rooms.helpers import place, players, rest_in_standby
from ..walls.helpers import make_wall

WELL = "success: No display needs attention."


def entities(config):
    return re.findall(r'"entity": "(.*?)"', json.dumps(config))


async def test_with_no_displays_it_says_how_to_add_one(
    open_page, hass_read_only_access_token
):
    assert "add?domain=pro_display" in str(await (await open_page()).ask())
    other = str(await (await open_page(hass_read_only_access_token)).ask())
    assert "An administrator can add one" in other
    assert "/config/" not in other


async def test_the_script_is_offered_once_there_is_a_frontend(hass, rig, hass_client):
    assert await async_setup_component(hass, "pro_display", {})
    # The oldest release's test environment has no frontend to set up.
    urls = hass.data[frontend.DATA_EXTRA_MODULE_URL] = set()
    hass.bus.async_fire(EVENT_COMPONENT_LOADED, {"component": "frontend"})
    await hass.async_block_till_done()
    (url,) = urls
    reply = await (await hass_client()).get(url)
    assert "ll-strategy-dashboard-pro-display" in await reply.text()


async def test_an_unplugged_display_rises_though_it_shows_as_off(rig, open_page):
    site = await rig.add("planar")
    await site.reconfigure_display({"mac": "00:11:22:33:44:55"})
    place(site, "Shop", "{{ 1 + 1 }} [a](b) <i>")
    page = await open_page()
    await page.ask("attention")
    await site.set("brightness", 12)
    await site.settle()
    assert (await page.attention(), page.changes) == ([WELL], 0)

    await site.port.stop()
    await site.settle(60)
    assert (site.state().state, page.changes) == ("off", 1)
    assert await page.attention() == [
        "error: Unreachable: {{ 1 + 1 }} [a](b) <i> (Shop)"
    ]
    assert "mdi:alert" in str(await page.ask())

    await site.port.start()
    await site.settle(60)
    assert (await page.attention(), page.changes) == ([WELL], 2)


async def test_a_silent_standby_is_only_noted(rig, open_page):
    site = await rig.add("planar")
    place(site, name="Lobby")
    await rest_in_standby(site)
    await site.port.stop()
    await site.settle(120)
    page = await open_page()
    assert await page.attention() == [WELL, "In standby and not answering: Lobby"]


async def test_each_reason_is_given(rig, open_page):
    faulty, dark = await rig.add("mitsubishi"), await rig.add("mitsubishi")
    unloaded, swapped = await rig.add("planar"), await rig.add("planar")
    for site, name in zip(rig.sites, "ABCD", strict=True):
        place(site, name=name)
    faulty.panel.diagnosis = [0x80]
    dark.panel.timing = Timing(0, 0, 0)
    swapped.panel.serial = "987654"
    await swapped.reload()
    await rig.hass.config_entries.async_unload(unloaded.entry.entry_id)
    await faulty.settle(120)
    assert await (await open_page()).attention() == [
        "error: Not loaded: C",
        "error: Fault: Cooling fan 1: A",
        "warning: Another display answers, and must be accepted under Repairs: D",
        "warning: No signal: B",
    ]


async def test_a_wall_is_a_grid_that_keeps_its_places(hass, rig, open_page):
    site = await rig.add("planar", (1, 2, 3, 4))
    wall, panels = await make_wall(site), players(site)
    page = await open_page()
    await site.call("media_player.turn_off", display_id=1)
    await site.settle()
    assert await page.attention() == ["warning: Panels differ: Power: Lobby wall"]
    own = [wall.entity_id(key) for key in ("player", "brightness", "tiling")]
    assert entities(await page.ask()) == [*panels, *own]

    hass.config_entries.async_remove_subentry(site.entry, site.subentry(2).subentry_id)
    await site.settle()
    grid = (await page.ask())["views"][0]["sections"][1]["cards"][1]
    assert grid["columns"] == 2
    assert [card.get("entity") for card in grid["cards"]] == [
        panels[0],
        None,
        *panels[2:],
    ]
    assert "warning: Deleted panel: Lobby wall" in await page.attention()


async def test_hidden_and_disabled_entities_have_no_card(hass, rig, open_page):
    site = await rig.add("planar", (1, 2, 3))
    place(site, "Shop", display_id=3)
    update = er.async_get(hass).async_update_entity
    update(site.entity_id("player", 1), hidden_by=er.RegistryEntryHider.USER)
    update(site.entity_id("brightness", 2), disabled_by=er.RegistryEntryDisabler.USER)
    config = await (await open_page()).ask(language="../no such language")
    assert entities(config) == [
        site.entity_id(*key)
        for key in (("player", 3), ("brightness", 3), ("player", 2))
    ]
    assert re.findall(r"'heading': '(.*?)'", str(config)) == ["Shop", "No area"]


async def test_a_user_sees_only_what_is_allowed(
    rig, open_page, hass_read_only_user, hass_read_only_access_token
):
    site = await rig.add("planar", (1, 2))
    place(site, name="Lobby", display_id=1)
    place(site, name="Vault", display_id=2)
    await make_wall(site, name="Vault wall", settle=1)
    allowed = site.entity_id("player", 1)
    hass_read_only_user.mock_policy({"entities": {"entity_ids": {allowed: True}}})
    await site.port.stop()
    await site.settle(60)
    page = await open_page(hass_read_only_access_token)
    assert await page.attention() == ["error: Unreachable: Lobby"]
    config, table = await page.ask(), str(await page.ask("inventory"))
    assert entities(config) == [allowed]
    assert "Lobby" in table
    assert not re.search("Vault|download|/config/", f"{config}{table}")
    assert "download" in str(await (await open_page()).ask("inventory"))


async def test_a_large_site_has_subviews(rig, open_page):
    site = await rig.start("planar", range(1, 31))
    await site.connect(settle=1)
    place(site, "Shop", display_id=1)
    await rest_in_standby(site)
    await site.port.stop()
    await site.settle(120)
    page = await open_page()
    first, _, *subviews = (await page.ask())["views"]
    assert entities(first) == []
    assert [(view["title"], len(entities(view))) for view in subviews] == [
        ("Shop", 2),
        ("No area (1/2)", 48),
        ("No area (2/2)", 10),
    ]
    links = re.findall(r"'navigation_path': '(.*?)'", str(first))
    assert links == [view["path"] for view in subviews]
    assert await page.attention() == [WELL, "In standby and not answering: 30 in all"]


async def test_a_wide_wall_has_icons_and_a_hidden_one_gives_its_panels_back(
    hass, rig, open_page
):
    site = await rig.add("planar", range(1, 6))
    wall = await make_wall(site, columns=5, settle=1)
    page = await open_page()
    grid = (await page.ask())["views"][0]["sections"][1]["cards"][1]
    assert [card["type"] for card in grid["cards"]] == ["button"] * 5
    er.async_get(hass).async_update_entity(
        wall.entity_id(), hidden_by=er.RegistryEntryHider.USER
    )
    assert entities(await page.ask())[::2] == players(site)
