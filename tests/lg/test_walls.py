"""Tiling, whose size and switch are one command."""

import pytest

from ..checks import fails, refresh
from ..rooms.helpers import act, players
from .helpers import VX1D, answer_with

KEYS = "tiling", "tiling_columns", "tiling_rows", "tiling_position"


def layout(panel):
    return tuple(panel.settings[key] for key in KEYS)


async def add(rig, *numbers, **panel):
    settings = dict(zip(KEYS, numbers, strict=True))
    site = await rig.add("lg", model=VX1D, settings=settings, **panel)
    await site.enable(*KEYS)
    return site


@pytest.mark.parametrize("rows_first", [False, True])
async def test_create_and_clear(hass, rig, rows_first):
    site = await rig.add("lg", (1, 2, 3), model=VX1D, rows_first=rows_first)
    await act(
        hass, "create_wall", displays=players(site), columns=3, frame_compensation=True
    )
    for n, panel in enumerate(site.bus.panels, 1):
        assert panel.sets == ["dd 31", f"di 0{n}", "dj 01"]
    await site.enable(*KEYS)
    assert [site.state(key, 2).state for key in KEYS] == ["on", "3", "1", "2"]
    await act(hass, "clear_wall", entity_id=players(site))
    assert [panel.sets[3:] for panel in site.bus.panels] == [["dd 00"]] * 3


@pytest.mark.parametrize("rows_first", [False, True])
async def test_one_side_changes_whichever_is_reported_first(rig, rows_first):
    site = await add(rig, 1, 3, 2, 1, rows_first=rows_first)
    await site.set("tiling_columns", 2)
    assert layout(site.panel) == (1, 2, 2, 1)


@pytest.mark.parametrize("on", [0, 1])
async def test_a_row_becomes_a_column(rig, on):
    site = await add(rig, on, 2, 1, 1)
    await site.set("tiling_columns", 1)
    assert (await refresh(site, "tiling_columns")).state == "1"
    await site.set("tiling_rows", 2)
    await site.set("tiling_position", 2)
    assert layout(site.panel) == (on, 1, 2, 2)


async def test_one_panel_is_no_wall(rig):
    site = await add(rig, 1, 2, 1, 1)
    await site.set("tiling_columns", 1)
    await site.set("tiling", False)
    with fails("refused"):
        await site.set("tiling", True)
    await site.set("tiling_rows", 3)
    assert layout(site.panel) == (0, 1, 3, 1)


@pytest.mark.parametrize("on", [0, 1])
async def test_a_failure_leaves_the_switch_as_it_was(rig, on):
    site = await add(rig, on, 2, 2, 1)
    with fails("out_of_range"):
        await site.set("tiling_position", 5)
    site.panel.refused.add("tiling_position")
    with fails("refused"):
        await site.set("tiling_position", 2)
    assert layout(site.panel) == (on, 2, 2, 1)


async def test_a_firmware_version_is_no_layout(rig):
    site = await add(rig, 0, 2, 2, 1)
    answer_with(site, {b"dz 01 ff\r": b"z 01 OK033070x"})
    with fails("bad_reply"):
        await site.set("tiling", True)
    assert site.panel.sets == []


@pytest.mark.parametrize("on", [0, 1])
@pytest.mark.parametrize("rows_first", [False, True])
async def test_a_position_beyond_the_wall_leaves_its_shape(rig, on, rows_first):
    site = await add(rig, on, 3, 2, 1, rows_first=rows_first)
    with fails("out_of_range"):
        await site.set("tiling_position", 7)
    assert layout(site.panel) == (on, 3, 2, 1)
    assert [sent for sent in site.panel.sets if sent != "dd 00"][-1] == "dd 32"
