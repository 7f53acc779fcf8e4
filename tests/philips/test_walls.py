"""A wall's size, which some displays count in fives and others in fifteens."""

import pytest

from ..checks import fails

SIZE = ("tiling_columns", "tiling_rows")
KEEP_ALL = "22 00 02 00 00"
# Five by five, by the formula for fifteens: (5 - 1) x 15 + 5.
TRIAL = "22 00 02 00 41"
UNDONE = "22 00 02 01 01"
FIVES = [KEEP_ALL, TRIAL, TRIAL]
FIFTEENS = [KEEP_ALL, TRIAL, UNDONE]


async def add(rig, ids=(1,), **panel):
    # A display that counts in fives is sent a size that it must refuse.
    site = await rig.start("philips", ids, "socket", allowed={0x22}, **panel)
    return await site.connect(settle=60)


# The manuals' example is 3 wide and 2 high: 08 in fives, and 12 in fifteens.
@pytest.mark.parametrize(
    ("panel", "trial", "geometry"),
    [
        ({}, [], "12"),
        ({"model": "BDL4988XL", "version": "1.99"}, [], "12"),
        ({"model": "BDL4675XU", "settings": {"tiling_geometry": 33}}, [], "12"),
        ({"model": "BDL4771V", "version": "1.6"}, [], "08"),
        # These two name no model, and the same platform.
        ({"model": "BDL4230E"}, FIVES, "08"),
        ({"model": "BDL4675XU"}, FIFTEENS, "12"),
        ({"model": "BDL8470EU"}, FIVES, "08"),
        ({"model": "BDL8470EU", "row_length": 15}, FIFTEENS, "12"),
        ({"model": "65BDL3550Q", "row_length": 5}, FIVES, "08"),
    ],
)
async def test_create_wall(rig, panel, trial, geometry):
    ids = (1, 2, 3, 4, 5, 6)
    site = await add(rig, ids, **panel)
    await site.settle(60)
    wall = {"displays": [site.entity_id(display_id=n) for n in ids], "columns": 3}
    for _ in range(2):
        await rig.hass.services.async_call(
            "pro_display", "create_wall", wall, blocking=True
        )
    assert [panel.sets for panel in site.bus.panels] == [
        [*trial, *[f"22 01 00 {place:02X} {geometry}"] * 2] for place in ids
    ]


@pytest.mark.parametrize(
    ("model", "shown", "sent"), [("BDL4230E", "3", 0x0D), ("BDL4675XU", "8", 0x26)]
)
async def test_a_size_that_can_be_either_is_unknown(rig, model, shown, sent):
    site = await add(rig, model=model, settings={"tiling_geometry": 0x08})
    await site.enable(*SIZE)
    assert [site.state(key).state for key in SIZE] == ["unknown", "unknown"]
    await site.set("tiling_rows", 3)
    await site.reload()
    assert [site.state(key).state for key in SIZE] == [shown, "3"]
    assert site.panel.settings["tiling_geometry"] == sent


async def test_a_wall_too_large_for_fives(rig):
    site = await add(rig, model="BDL4230E")
    await site.enable(*SIZE)
    with fails("out_of_range"):
        await site.set("tiling_columns", 6)
    assert site.panel.settings["tiling_geometry"] == 1


async def test_a_display_that_refuses_all_tiling_shows_nothing_by_it(rig):
    site = await add(rig, model="BDL4675XU")
    await site.enable(*SIZE)
    site.panel.damaged_writes = [0x18, 0x18]
    with fails("refused"):
        await site.set("tiling_rows", 2)
    await site.set("tiling_rows", 2)
    assert site.panel.settings["tiling_geometry"] == 0x10
