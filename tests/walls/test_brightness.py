"""A wall's brightness keeps its panels' differences."""

import asyncio

import pytest

from homeassistant.exceptions import HomeAssistantError
from simulator.habits import IgnoresReads

from ..restarting import restart
from ..rooms.helpers import REST, act
from .helpers import POLLS, each, make_wall


@pytest.fixture
async def matched(rig):
    """Return two links whose panels stand at 50, 52, 48 and 50, and their wall."""
    sites = await rig.add("planar", (1, 2)), await rig.add("mitsubishi", (1, 2))
    for site, values in zip(sites, ((50, 52), (48, 50)), strict=True):
        for display_id, value in enumerate(values, 1):
            await site.set("brightness", value, display_id)
    return sites, await make_wall(*sites)


def shown(wall):
    return wall.state("brightness").state


def is_uneven(wall):
    return "brightness" in wall.state("mismatch").attributes["differs"]


async def test_the_match_outlasts_both_ends_and_a_restart(matched, complaints):
    sites, wall = matched
    assert shown(wall) == "50"
    for level, values in [
        (70, [70, 72, 68, 70]),
        (100, [100, 100, 98, 100]),
        (0, [0, 2, 0, 0]),
    ]:
        await wall.dim(level)
        assert (shown(wall), each(sites, "brightness")) == (str(level), values)
        await sites[0].settle(POLLS)
        assert (shown(wall), is_uneven(wall)) == (str(level), False)
    await restart(sites[0], settle=0)
    assert shown(wall) == "0"
    await wall.dim(50)
    assert each(sites, "brightness") == [50, 52, 48, 50]
    assert complaints() == []


@pytest.mark.parametrize("way", ["entity", "remote", "remote, not yet polled"])
async def test_the_match_follows_a_trim(matched, way):
    sites, wall = matched
    if way == "entity":
        await sites[0].set("brightness", 56, 2)
    else:
        sites[0].bus.panel(2).settings["brightness"] = 56
    await sites[0].settle(POLLS if way == "remote" else 4)
    await wall.dim(70)
    assert (shown(wall), each(sites, "brightness")) == ("70", [70, 76, 68, 70])


@pytest.mark.parametrize("polled", [True, False])
async def test_the_level_follows_when_every_panel_is_changed(matched, polled):
    sites, wall = matched
    for site in sites:
        for panel in site.bus.panels:
            panel.settings["brightness"] -= 30
    if polled:
        await sites[0].settle(POLLS)
        assert shown(wall) == "20"
    await wall.dim(40)
    assert (shown(wall), each(sites, "brightness")) == ("40", [40, 42, 38, 40])


async def test_a_dragged_slider_ends_matched_in_few_writes(matched):
    sites, wall = matched
    began, moves = wall.hass.loop.time(), []
    for level in (*range(51, 101), *range(99, 29, -1)):
        moves.append(asyncio.create_task(wall.dim(level)))
        await asyncio.sleep(0.03)
    await asyncio.gather(*moves)
    assert (shown(wall), each(sites, "brightness")) == ("30", [30, 32, 28, 30])
    assert len([f for f in sites[1].heard(began) if f[4:5] == b"E"]) <= 8


async def test_a_panel_that_missed_a_move_catches_up_with_the_next(matched):
    sites, wall = matched
    sites[0].bus.panel(2).power = False
    with pytest.raises(HomeAssistantError, match=r"\(row 1, column 2\) is off"):
        await wall.dim(70)
    assert (shown(wall), each(sites, "brightness")) == ("70", [70, 52, 68, 70])
    sites[0].bus.panel(2).power = True
    await sites[0].settle(POLLS)
    assert is_uneven(wall)
    await wall.dim(60)
    assert each(sites, "brightness") == [60, 62, 58, 60]
    assert not is_uneven(wall)


async def test_a_cancelled_move_loses_no_match(matched):
    sites, wall = matched
    move = asyncio.create_task(wall.dim(90))
    await asyncio.sleep(1)
    move.cancel()
    await sites[0].settle(POLLS)
    assert each(sites, "brightness")[::3] == [90, 50]
    await wall.dim(20)
    assert each(sites, "brightness") == [20, 22, 18, 20]


async def test_a_cancelled_move_that_overtook_another_loses_no_match(matched):
    sites, wall = matched
    first = asyncio.create_task(wall.dim(70))
    await asyncio.sleep(1)
    second = asyncio.create_task(wall.dim(90))
    await asyncio.sleep(0.6)
    second.cancel()
    await first
    await sites[0].settle(POLLS)
    await wall.dim(20)
    assert each(sites, "brightness") == [20, 22, 18, 20]


@pytest.mark.parametrize("wall_first", [True, False])
@pytest.mark.usefixtures("scenes")
async def test_a_panel_in_the_same_scene_keeps_its_own_value(hass, matched, wall_first):
    sites, wall = matched
    entities = [
        (wall.entity_id("brightness"), "70"),
        (sites[0].entity_id("brightness", 2), "80"),
    ]
    await act(hass, "scene.apply", entities=dict(entities[:: 1 if wall_first else -1]))
    assert (shown(wall), each(sites, "brightness")) == ("70", [70, 80, 68, 70])
    await wall.dim(60)
    assert each(sites, "brightness") == [60, 70, 58, 60]


@pytest.mark.usefixtures("scenes")
async def test_a_scene_from_standby_sets_the_new_source_s_brightness(hass, matched):
    sites, wall = matched
    await wall.call("media_player.turn_off")
    await sites[0].settle(REST)
    scene = {
        wall.entity_id(): {"state": "on", "source": "DisplayPort"},
        wall.entity_id("brightness"): "30",
        wall.entity_id("tiling"): "on",
    }
    await act(hass, "scene.apply", entities=scene)
    await sites[0].settle(POLLS)
    assert each(sites, "source") == [0x0A, 0x0A, 9, 9]
    assert sorted(each(sites, "brightness"))[1] == 30
    assert (shown(wall), wall.state("tiling").state) == ("30", "on")


async def test_panels_that_cannot_be_read_start_level(rig):
    sites = await rig.add("sony_sdcp"), await rig.add("sony_sdcp")
    wall = await make_wall(*sites)
    assert shown(wall) == "unknown"
    await wall.dim(40)
    await sites[1].set("brightness", 44)
    await wall.dim(60)
    assert [site.state("brightness").state for site in sites] == ["60", "64"]


async def test_a_panel_that_ignores_reads_is_dimmed_too(matched):
    sites, wall = matched
    IgnoresReads().apply(sites[1].bus, sites[1].port)
    await sites[1].settle(POLLS)
    await wall.dim(70)
    assert each(sites, "brightness") == [70, 72, 68, 70]
