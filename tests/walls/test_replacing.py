"""A replaced panel gets the old one's picture, and its present place in the wall."""

import pytest

from ..flows.helpers import Dialog
from ..restarting import restart
from ..rooms.helpers import held
from .helpers import POLLS, each, make_wall


@pytest.mark.parametrize("backed_up", ["before the wall was made", "just now"])
async def test_a_new_panel_fits_in(rig, backed_up):
    top, bottom = await rig.add("planar", (1, 2)), await rig.add("planar", (1, 2))
    await top.set("brightness", 50, 1)
    for key, value in (("brightness", 74), ("contrast", 33)):
        await bottom.set(key, value, 2)
    await bottom.call("pro_display.create_backup", display_id=2)
    wall = await make_wall(top, bottom)
    await wall.call("media_player.select_source", source="HDMI 1")
    await wall.call("switch.turn_on", "tiling")
    await wall.call("switch.turn_on", "tiling_frame_compensation")
    await wall.dim(30)
    if backed_up == "just now":
        await bottom.set("brightness", 37, 2)
        await wall.call("pro_display.create_backup")
    old = dict(bottom.bus.panel(2).settings)

    # So quick a swap shows its brightness before its serial number.
    bottom.bus.panels[1] = bottom.kind.panel(id=2, serial="NEW1")
    await bottom.settle(700)
    repair = await Dialog.repair(bottom, 2)
    assert await repair.submit(next_step_id="restore") == "restored"
    await bottom.settle(POLLS)
    assert bottom.bus.panel(2).settings == old
    assert held(bottom, "tiling_position") == [3, 4]
    assert (wall.state("tiling").state, wall.state("mismatch").state) == ("on", "off")
    await wall.dim(40)
    assert each((top, bottom), "brightness") == [20, 40, 40, old["brightness"] + 10]


async def replace(site):
    site.bus.panels[0] = site.kind.panel(id=1, serial="NEW1")
    await site.settle(700)
    repair = await Dialog.repair(site, 1)
    assert await repair.submit(next_step_id="restore") == "restored"


@pytest.mark.parametrize("wall_switched", [False, True])
async def test_the_head_of_a_daisy_chain_keeps_its_source(rig, wall_switched):
    site = await rig.add("planar", (1, 2, 3))
    wall = await make_wall(site, columns=3)
    await wall.call("switch.turn_on", "tiling")
    await wall.call("media_player.select_source", source="DisplayPort")
    await site.call("media_player.select_source", display_id=1, source="HDMI 2")
    await wall.call("pro_display.create_backup")
    if wall_switched:
        await wall.call("media_player.select_source", source="DisplayPort")
    await restart(site, settle=POLLS)
    await replace(site)
    assert held(site, "source") == [0x0A if wall_switched else 0x06, 0x0A, 0x0A]


@pytest.mark.parametrize("tiled", [0, 1])
async def test_a_panel_of_two_walls_joins_the_one_that_is_tiled(rig, tiled):
    shared, *others = [await rig.add("planar") for _ in range(3)]
    walls = [await make_wall(other, shared) for other in others]
    await walls[tiled].call("switch.turn_on", "tiling")
    await shared.call("pro_display.create_backup")
    await replace(shared)
    await shared.settle(POLLS)
    assert walls[tiled].state("tiling").state == "on"
