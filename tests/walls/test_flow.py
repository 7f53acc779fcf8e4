"""Make a wall, check its order, and change it."""

import asyncio

import pytest

from custom_components.pro_display.const import DOMAIN
from custom_components.pro_display.diagnostics import async_get_config_entry_diagnostics
from homeassistant.components.diagnostics import REDACTED
from homeassistant.data_entry_flow import UnknownFlow
from homeassistant.helpers import device_registry as dr, issue_registry as ir

from ..flows.helpers import Dialog
from ..rooms.helpers import all_displays, held, place, players, snapshot
from .helpers import POLLS, make_wall, two_links


async def test_the_grid_is_shown_and_nothing_is_written(hass, rig, complaints):
    top, bottom = await rig.add("planar", (1, 2)), await rig.add("mitsubishi", (1, 2))
    place(top, name="A | *B*", display_id=2)
    before = snapshot(top, bottom)
    dialog = await Dialog.add_link(hass, "wall")
    assert dialog.fields == {"name": "Video wall", "displays": [], "columns": 2}
    form = {"name": " Lobby  wall ", "displays": players(top, bottom), "columns": 2}
    assert await dialog.submit(form) == "wall_layout"
    rows = dialog.placeholders["grid"].splitlines()
    assert rows[:2] == ["| 1 | 2 |", "| :-: | :-: |"]
    assert rows[2].endswith(r" 1 | A \| \*B\* |")
    assert rows[3] == "| Mitsubishi MDT652S 1 | Mitsubishi MDT652S 2 |"

    await dialog.submit(next_step_id="wall")
    assert dialog.fields == form
    await dialog.submit(form)
    await dialog.submit(next_step_id="wall_finish")
    entry = dialog.result["result"]
    await top.settle(POLLS)
    (device,) = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
    assert (entry.title, device.name) == ("Lobby wall", "Lobby wall")
    assert not entry.supports_options
    assert entry.supported_subentry_types == {}
    state = hass.states.get("media_player.lobby_wall")
    assert state.attributes["group_entities"] == players(top, bottom)
    assert snapshot(top, bottom) == before
    assert complaints() == []


async def test_a_bad_layout_names_its_cause(hass, rig):
    site = await rig.add("mitsubishi", (1, 2, 3))
    await site.set_options(all_displays=True)
    wall = await make_wall(site, columns=3, settle=0)
    a, b, c = players(site)
    dialog = await Dialog.add_link(hass, "wall")
    for form, error in [
        ({"name": " \u200b"}, {"name": "no_name"}),
        ({"displays": [a]}, {"displays": "panel_count"}),
        ({"displays": [a, a]}, {"displays": "panel_twice"}),
        ({"displays": [a, wall.entity_id()]}, {"displays": "not_a_panel"}),
        ({"displays": [a, all_displays(site)]}, {"displays": "not_a_panel"}),
        ({"displays": [a, b, c]}, {"columns": "not_rectangular"}),
        ({"displays": [a, b, c], "columns": 1.5}, {"columns": "not_rectangular"}),
    ]:
        assert await dialog.submit({"displays": [a, b]} | form) == error
        assert dialog.fields.items() >= form.items()
    await dialog.submit(displays=[a, b, c], columns=3)
    assert await dialog.submit(next_step_id="wall_finish") == "same_wall"


async def test_identify_flashes_one_panel_after_another(hass, rig):
    sites = [await rig.add("planar") for _ in range(3)]
    sites[1].panel.power = False
    before, began = snapshot(*sites), hass.loop.time()
    dialog = await Dialog.add_link(hass, "wall")
    await dialog.submit(displays=players(*sites), columns=3)
    await dialog.start(next_step_id="wall_identify")
    named = {}
    while dialog.shows == "wall_identify":
        named[dialog.placeholders["panel"]] = None
        await dialog.refresh(after=0.2)
    assert [name[-3] for name in named] == ["1", "2", "3"]
    assert dialog.shows == "wall_layout"
    assert r"column 2\) is off" in dialog.placeholders["problems"]

    def flashes(site):
        # 32 sets the video parameters.
        return [t for t, frame in site.bus.heard if t > began and frame[7] == 0x32]

    assert max(flashes(sites[0])) < min(flashes(sites[2]))
    assert snapshot(*sites) == before


async def test_reconfigure_retiles_a_tiled_wall(hass, rig):
    top, bottom, wall = await two_links(rig)
    spare = await rig.add("planar")
    known = {key: entity.id for key, entity in wall.entities().items()}
    await wall.call("switch.turn_on", "tiling")
    dialog = await wall.reconfigure()
    old = players(top, bottom)
    assert dialog.fields == {"name": "Lobby wall", "displays": old, "columns": 2}
    await dialog.submit(name="Strip", displays=[*old[1:], spare.entity_id()], columns=4)
    assert await dialog.submit(next_step_id="wall_finish") == "wall_changed"
    assert held(top, "tiling") == [0, 1]
    assert held(top, "tiling_position")[1] == 1
    assert held(bottom, "tiling_position") == [2, 3]
    assert held(bottom, "tiling_h_monitor") == [4, 4]
    assert held(spare, "tiling_position") == [4]
    await top.settle(1)
    assert wall.state("tiling").state == "on"
    assert wall.state().name == "Strip"
    assert {key: entity.id for key, entity in wall.entities().items()} == known


@pytest.mark.parametrize("tiled", [True, False])
async def test_reconfigure_says_which_panel_missed_the_layout(hass, rig, tiled):
    site = await rig.add("planar", (1, 2))
    wall = await make_wall(site)
    if tiled:
        await wall.call("switch.turn_on", "tiling")
    site.bus.panel(2).power = False
    dialog = await wall.reconfigure()
    await dialog.submit(dialog.fields | {"columns": 1})
    ended = await dialog.submit(next_step_id="wall_finish")
    assert wall.entry.data["columns"] == 1
    if tiled:
        assert ended == "layout_not_shown"
        assert r"row 2\, column 1\) is off" in dialog.placeholders["problems"]
    else:
        assert (ended, held(site, "tiling")) == ("wall_changed", [0, 0])


async def test_a_deleted_panel_raises_a_repair_until_its_place_is_filled(hass, rig):
    top, bottom, wall = await two_links(rig)
    issue_id = f"panel_deleted_{wall.entry.entry_id}"
    hass.config_entries.async_remove_subentry(top.entry, top.subentry(2).subentry_id)
    await top.settle()
    issue = ir.async_get(hass).async_get_issue(DOMAIN, issue_id)
    assert issue.translation_placeholders["places"] == "- Row 1, column 2"
    missing = wall.state("connectivity").attributes["missing"]
    assert missing == ["Deleted panel (row 1, column 2)"]
    await wall.dim(20)
    assert bottom.state("brightness").state != "unknown"

    await hass.config_entries.async_reload(wall.entry.entry_id)
    assert ir.async_get(hass).async_get_issue(DOMAIN, issue_id)
    spare = await rig.add("planar")
    dialog = await wall.reconfigure()
    first, *rest = dialog.fields["displays"]
    await dialog.submit(displays=[first, spare.entity_id(), *rest])
    await dialog.submit(next_step_id="wall_finish")
    assert ir.async_get(hass).async_get_issue(DOMAIN, issue_id) is None
    assert wall.state("connectivity").state == "on"

    await hass.config_entries.async_remove(bottom.entry.entry_id)
    await top.settle()
    issue = ir.async_get(hass).async_get_issue(DOMAIN, issue_id)
    assert issue.translation_placeholders["places"].count("Row 2") == 2
    await hass.config_entries.async_remove(wall.entry.entry_id)
    assert ir.async_get(hass).issues == {}


async def test_diagnostics(hass, rig):
    *_, wall = await two_links(rig)
    report = await async_get_config_entry_diagnostics(hass, wall.entry)
    assert report["data"]["columns"] == 2
    assert [p["identity"]["serial"] for p in report["panels"].values()] == [
        REDACTED
    ] * 4


async def test_a_new_layout_outlasts_its_dialog(hass, rig):
    top, bottom, wall = await two_links(rig)
    await wall.call("switch.turn_on", "tiling")
    dialog = await wall.reconfigure()
    await dialog.submit(name="Row", displays=players(bottom, top), columns=4)
    saving = asyncio.create_task(dialog.submit(next_step_id="wall_finish"))
    await asyncio.sleep(1)
    hass.config_entries.flow.async_abort(dialog.result["flow_id"])
    with pytest.raises(UnknownFlow):
        await saving
    await top.settle(POLLS)
    assert (wall.state("tiling").state, held(top, "tiling_position")) == ("on", [3, 4])
