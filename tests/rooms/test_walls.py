"""Video walls."""

import asyncio
from functools import partial

import pytest

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from .helpers import act, held, names, place, players, snapshot


async def test_a_wall_across_entries_and_families(hass, rig, complaints):
    planar = await rig.add("planar", (1, 2, 3))
    mitsubishi = await rig.add("mitsubishi", (1, 2, 3))
    displays = players(planar, mitsubishi)[::-1]
    await act(
        hass,
        "create_wall",
        displays=displays,
        columns=3,
        frame_compensation=True,
        source="display port",
    )
    # Planar's geometry is (rows - 1) * 15 + columns.
    on_planar = {"tiling": 1, "frame_compensation": 1, "tiling_geometry": 18}
    on_mitsubishi = {"tiling_mode": 2, "tiling_frame_comp": 2}
    on_mitsubishi |= {"tiling_h_monitor": 3, "tiling_v_monitor": 2}
    for site, wanted in ((planar, on_planar), (mitsubishi, on_mitsubishi)):
        assert all(wanted.items() <= settings.items() for settings in snapshot(site))
        assert held(site, "source") == [site.kind.sources["DisplayPort"]] * 3
    assert held(mitsubishi, "tiling_position") == [3, 2, 1]
    assert held(planar, "tiling_position") == [6, 5, 4]
    assert planar.state("tiling").state == "on"

    await act(hass, "clear_wall", entity_id=displays)
    assert (held(planar, "tiling"), held(mitsubishi, "tiling_mode")) == (
        [0] * 3,
        [1] * 3,
    )
    assert complaints() == []


async def test_a_smaller_wall_replaces_a_larger_and_keeps_the_source(hass, rig):
    large = {"tiling": 1, "tiling_geometry": 225, "tiling_position": 200}
    site = await rig.add("planar", (1, 2), settings=large | {"frame_compensation": 1})
    await act(hass, "create_wall", displays=players(site), columns=1)
    assert held(site, "tiling_geometry") == [16, 16]
    assert held(site, "tiling_position") == [1, 2]
    assert held(site, "frame_compensation") == [0, 0]
    assert held(site, "source") == [0x0D, 0x0D]


async def test_nothing_is_sent_unless_the_whole_layout_is_valid(hass, rig):
    sites = [await rig.add("planar", range(1, 6)), await rig.add("mitsubishi")]
    six, qbtm = players(*sites), await rig.add("qbtm")
    before = snapshot(*sites)
    for displays, data, message in [
        (six, {"columns": 4}, "6 displays do not fill rows of 4"),
        (six, {"columns": 6}, "Tiling columns must be from 1 to 5, not 6"),
        (six, {"columns": 1}, "Tiling rows must be from 1 to 5, not 6"),
        (six, {"source": "HDMI 2"}, "HDMI 2 is not valid for Source"),
        ([*six[:5], six[0]], {}, f"{six[0]} is in the wall twice"),
        ([*six[:5], "media_player.radio"], {}, "media_player.radio is not"),
        ([*six[:5], qbtm.entity_id()], {"source": "VGA"}, "does not have Tiling"),
    ]:
        with pytest.raises(ServiceValidationError, match=message):
            await act(hass, "create_wall", displays=displays, **{"columns": 3} | data)
    await qbtm.settle()
    assert snapshot(*sites) == before


@pytest.mark.parametrize(
    ("name", "setting", "on", "off"),
    [("planar", "tiling", 1, 0), ("mitsubishi", "tiling_mode", 2, 1)],
)
async def test_failed_panels_are_reported(hass, rig, name, setting, on, off):
    site = await rig.add(name, range(1, 5))
    site.bus.panel(1).mains = False
    site.bus.panel(2).refused.add(setting)
    await site.call("media_player.turn_off", display_id=3)
    for action, data, last in [
        ("create_wall", {"displays": players(site), "columns": 2}, on),
        ("clear_wall", {"entity_id": players(site)}, off),
    ]:
        with pytest.raises(HomeAssistantError, match="3 failures") as error:
            await act(hass, action, **data)
        assert [n in str(error.value) for n in names(site)] == [True] * 3 + [False]
        assert held(site, setting) == [off, off, off, last]


async def test_clearing_an_area_passes_over_displays_without_tiling(hass, rig):
    planar = await rig.add("planar", settings={"tiling": 1})
    qbtm = await rig.add("qbtm")
    place(qbtm, "Atrium")
    with pytest.raises(ServiceValidationError, match="does not have Tiling"):
        await act(hass, "clear_wall", area_id="atrium")
    place(planar, "Atrium")
    with pytest.raises(ServiceValidationError, match="does not have Tiling"):
        await act(hass, "clear_wall", area_id="atrium", entity_id=qbtm.entity_id())
    assert held(planar, "tiling") == [1]
    await act(hass, "clear_wall", area_id="atrium")
    assert held(planar, "tiling") == [0]


async def test_an_unloaded_panel_keeps_its_place_in_the_layout(hass, rig):
    gone, kept = await rig.add("planar"), await rig.add("planar", (1, 2))
    await hass.config_entries.async_unload(gone.entry.entry_id)
    with pytest.raises(HomeAssistantError, match="not loaded"):
        await act(hass, "create_wall", displays=players(gone, kept), columns=3)
    assert (held(kept, "tiling_position"), held(kept, "tiling")) == ([2, 3], [1, 1])


@pytest.mark.parametrize("delay", [0, 2])
@pytest.mark.parametrize(
    ("name", "setting", "on", "off"),
    [("planar", "tiling", 1, 0), ("mitsubishi", "tiling_mode", 2, 1)],
)
async def test_the_last_call_wins(hass, rig, name, setting, on, off, delay):
    site = await rig.add(name, range(1, 5))
    create = partial(act, hass, "create_wall", displays=players(site), columns=2)
    clear = partial(act, hass, "clear_wall", entity_id=players(site))
    for first, second, wanted in ((create, clear, off), (clear, create, on)):
        earlier = asyncio.create_task(first())
        await asyncio.sleep(delay)
        await asyncio.gather(second(), earlier)
        await site.settle()
        assert held(site, setting) == [wanted] * 4
